//! Dispatches the intrinsic functions that are not elemental, and lowers those with no file of their own.

use super::assumed_rank::array_inquiry_of_any_rank;
use super::inquiry::{bounds_or_extents, scalar_inquiry, vector_of};
use super::kinds::selected_kind;
use super::matmul::matmul;
use super::packing::{pack, unpack};
use super::reduction::along::array_reduction;
use super::reduction::operation::reduce;
use super::reduction::whole::scalar_reduction;
use super::type_inquiry::dynamic_type_of;
use crate::codegen::calls::addresses::procedure_address;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::{Operand, Value};
use crate::codegen::elemental::elemental;
use crate::codegen::generator::Generator;
use crate::codegen::ieee::functions::ieee_support;
use crate::codegen::ir::Register;
use crate::intrinsic::{Class, Intrinsic};
use crate::scalarize::CopyBack;
use crate::typed::Expression;
use crate::value::Type;

type Arguments<'a> = &'a [Option<Expression>];

fn required(arguments: Arguments<'_>, slot: usize) -> &Expression {
    arguments[slot]
        .as_ref()
        .expect("semantic analysis checked the required arguments")
}

/// An intrinsic with a scalar result. `call` is the whole reference.
pub fn scalar_intrinsic<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    arguments: Arguments<'a>,
    call: &'a Expression,
) -> Value<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let argument = |slot| required(arguments, slot);
    match intrinsic {
        Intrinsic::CAssociated => {
            Value::Simple(c_associated(generator, argument(0), arguments[1].as_ref()))
        }
        // C_PTR and C_FUNPTR are derived types, so the address goes in memory as their one component.
        Intrinsic::CLoc => {
            let address = generator.variable_place(argument(0)).address;
            Value::borrowed_structure(ir.spill(address, "c_loc"))
        }
        Intrinsic::CFunloc => {
            let address = procedure_address(generator, argument(0));
            Value::borrowed_structure(ir.spill(address, "c_funloc"))
        }
        Intrinsic::Loc => {
            let address = match argument(0).ty {
                Type::Procedure => procedure_address(generator, argument(0)),
                _ => generator.stored(argument(0)).address,
            };
            Value::Simple(ir.to_index(address))
        }
        Intrinsic::CommandArgumentCount => {
            let count = ir.call("_gfortran_iargc", ir.int_type(), &[]);
            Value::Simple(ir.convert(count, emitter.ir_type(call.ty)))
        }
        Intrinsic::Ieee(procedure) => ieee_support(generator, procedure, arguments),
        Intrinsic::Trim => {
            let text = generator.scalar(argument(0)).text();
            let length = text.trimmed_length(emitter);
            Value::Text(Text { length, ..text })
        }
        Intrinsic::Repeat => Value::Text(repeat_text(generator, argument(0), argument(1))),
        Intrinsic::SelectedIntKind
        | Intrinsic::SelectedLogicalKind
        | Intrinsic::SelectedRealKind
        | Intrinsic::SelectedCharKind => {
            Value::Simple(selected_kind(generator, intrinsic, arguments, call.ty))
        }
        Intrinsic::Transfer => {
            let place = transfer(generator, arguments, call);
            place.load(emitter)
        }
        Intrinsic::Reduce => {
            let place = reduce(generator, arguments);
            place.load(emitter)
        }
        _ if intrinsic.class() == Class::Inquiry => {
            scalar_inquiry(generator, intrinsic, arguments, call)
        }
        _ => scalar_reduction(generator, call),
    }
}

/// An intrinsic whose whole result is computed at once.
pub fn array_intrinsic<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    arguments: Arguments<'a>,
    call: &'a Expression,
) -> Place<'a> {
    let argument = |slot| required(arguments, slot);
    match intrinsic {
        Intrinsic::Lbound | Intrinsic::Ubound | Intrinsic::Shape => {
            let array = argument(0);
            if let Some(result) = array_inquiry_of_any_rank(generator, intrinsic, array, call.ty) {
                return result;
            }
            let values = bounds_or_extents(generator, intrinsic, array);
            vector_of(generator.emitter, &values, call.ty)
        }
        Intrinsic::Matmul => matmul(generator, argument(0), argument(1), call.ty),
        Intrinsic::Pack => pack(generator, argument(0), argument(1), arguments[2].as_ref()),
        Intrinsic::Reduce => reduce(generator, arguments),
        Intrinsic::Unpack => unpack(generator, argument(0), argument(1), argument(2)),
        Intrinsic::Transfer => transfer(generator, arguments, call),
        Intrinsic::BesselJnRange => bessel_range(generator, Intrinsic::BesselJn, arguments),
        Intrinsic::BesselYnRange => bessel_range(generator, Intrinsic::BesselYn, arguments),
        _ => array_reduction(generator, call),
    }
}

/// Whether the first C pointer is not null and, if there is a second, equals it.
fn c_associated<'a>(
    generator: &Generator<'_, 'a>,
    first: &'a Expression,
    second: Option<&'a Expression>,
) -> Register<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let address_in = |pointer| {
        let structure = generator.stored(pointer);
        ir.load(ir.index_type(), structure.address, "address")
    };
    let first = address_in(first);
    let Some(second) = second else {
        return ir.is_not_zero(first);
    };
    let given = generator.is_given(Some(second));
    // If the second is an absent dummy, the first is compared with itself.
    let read_second = || vec![address_in(second)];
    let second = emitter.either_list(given, "given", read_second, || vec![first])[0];
    let is_not_null = ir.is_not_zero(first);
    let is_same = ir.equal(first, second);
    ir.and(is_not_null, is_same)
}

fn repeat_text<'a>(
    generator: &Generator<'_, 'a>,
    text: &'a Expression,
    copies: &'a Expression,
) -> Text<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let text = generator.scalar(text).text();
    let copies = generator.index(copies);
    let is_negative = ir.less(copies, ir.index(0));
    emitter.fail_if(is_negative, "NCOPIES of REPEAT is negative: {}", &[copies]);
    // `repeat('', huge(0))` need not loop.
    let is_empty = ir.is_zero(text.length);
    let copies = ir.at_least_zero(copies);
    let copies = ir.select(is_empty, ir.index(0), copies);
    let length = ir.saturating_product(&[text.length, copies]);
    let result = Text::temporary(emitter, text.kind, length);
    emitter.repeat(copies, "copy", |number| {
        let start = ir.multiply(number, text.length);
        let copy = result.address_of(ir, start, "copy");
        ir.copy(copy, text.address, text.bytes(ir, text.length));
    });
    result
}

/// The bytes of SOURCE with the type of MOLD. Any that SOURCE is too short to give are zero.
fn transfer<'a>(
    generator: &Generator<'_, 'a>,
    arguments: Arguments<'a>,
    call: &'a Expression,
) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let mold = required(arguments, 1);
    let source = generator.stored(required(arguments, 0));
    let source = source.made_contiguous(emitter, CopyBack::Nothing);
    let length = match (mold.ty, mold.length) {
        (Type::Character(_), None) => generator.array(mold).length,
        (Type::Class(_) | Type::Unlimited, _) if call.ty.is_polymorphic() => {
            Some(dynamic_type_of(generator, mold).word)
        }
        (_, length) => length.map(|length| ir.size(length)),
    };
    let available = source.byte_count(emitter);
    let size = emitter.element_size(call.ty, length);
    let extent = (call.rank() > 0).then(|| {
        // Without SIZE, the result has the fewest elements that hold all of SOURCE.
        let rounded_up = ir.add(available, ir.plus(size, -1));
        let divisor = ir.maximum(size, ir.index(1));
        let enough = ir.divide(rounded_up, divisor);
        let extent = generator.scalar_or(arguments[2].as_ref(), enough);
        ir.at_least_zero(extent)
    });
    let result = Place::temporary(emitter, call.ty, length, extent.as_slice());
    let wanted = result.byte_count(emitter);
    let copied = ir.minimum(available, wanted);
    ir.copy(result.address, source.address, copied);
    let rest = ir.offset(result.address, copied, "rest");
    let missing = ir.subtract(wanted, copied);
    ir.fill(rest, 0, missing);
    result
}

/// `bessel_jn(first, last, x)` or its like: the elemental `function` for each order in turn.
fn bessel_range<'a>(
    generator: &Generator<'_, 'a>,
    function: Intrinsic,
    arguments: Arguments<'a>,
) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let x = required(arguments, 2);
    let first = generator.index(required(arguments, 0));
    let last = generator.index(required(arguments, 1));
    let x = Operand {
        value: generator.scalar(x),
        ty: x.ty,
    };
    let count = ir.extent(first, last);
    let result = Place::temporary(emitter, x.ty, None, &[count]);
    emitter.repeat(result.axes[0].extent, "order", |number| {
        let order = Operand {
            value: Value::Simple(ir.add(first, number)),
            ty: Type::INDEX,
        };
        let value = elemental(emitter, function, &[Some(order), Some(x)], x.ty);
        let element = result.element(emitter, &[number]);
        initialize(emitter, &element, value);
    });
    result
}

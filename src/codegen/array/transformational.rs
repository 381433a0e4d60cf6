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
        Intrinsic::CLoc => Value::borrowed_structure(
            ir.spill(generator.variable_place(argument(0)).address, "c_loc"),
        ),
        Intrinsic::CFunloc => Value::borrowed_structure(
            ir.spill(procedure_address(generator, argument(0)), "c_funloc"),
        ),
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
            Value::Text(Text {
                length: text.trimmed_length(emitter),
                ..text
            })
        }
        Intrinsic::Repeat => Value::Text(repeat_text(generator, argument(0), argument(1))),
        Intrinsic::SelectedIntKind | Intrinsic::SelectedRealKind | Intrinsic::SelectedCharKind => {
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
            if let Some(result) =
                array_inquiry_of_any_rank(generator, intrinsic, argument(0), call.ty)
            {
                return result;
            }
            let values = bounds_or_extents(generator, intrinsic, argument(0));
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

fn c_associated<'a>(
    generator: &Generator<'_, 'a>,
    first: &'a Expression,
    second: Option<&'a Expression>,
) -> Register<'a> {
    let ir = generator.ir;
    let address_in = |pointer| {
        ir.load(
            ir.index_type(),
            generator.stored(pointer).address,
            "address",
        )
    };
    let first = address_in(first);
    let Some(second) = second else {
        return ir.is_not_zero(first);
    };
    let given = generator.is_given(Some(second));
    let second =
        generator
            .emitter
            .either_list(given, "given", || vec![address_in(second)], || vec![first])[0];
    ir.and(ir.is_not_zero(first), ir.equal(first, second))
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
    emitter.fail_if(
        ir.less(copies, ir.index(0)),
        "NCOPIES of REPEAT is negative: {}",
        &[copies],
    );
    let copies = ir.select(
        ir.is_zero(text.length),
        ir.index(0),
        ir.at_least_zero(copies),
    );
    let result = Text::temporary(
        emitter,
        text.kind,
        ir.saturating_product(&[text.length, copies]),
    );
    emitter.repeat(copies, "copy", |number| {
        let copy = result.address_of(ir, ir.multiply(number, text.length), "copy");
        ir.copy(copy, text.address, text.bytes(ir, text.length));
    });
    result
}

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
        let enough = ir.divide(
            ir.add(available, ir.plus(size, -1)),
            ir.maximum(size, ir.index(1)),
        );
        ir.at_least_zero(generator.scalar_or(arguments[2].as_ref(), enough))
    });
    let result = Place::temporary(emitter, call.ty, length, extent.as_slice());
    let wanted = result.byte_count(emitter);
    let copied = ir.minimum(available, wanted);
    ir.copy(result.address, source.address, copied);
    ir.fill(
        ir.offset(result.address, copied, "rest"),
        0,
        ir.subtract(wanted, copied),
    );
    result
}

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
    let result = Place::temporary(emitter, x.ty, None, &[ir.extent(first, last)]);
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

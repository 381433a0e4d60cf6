//! The inquiry functions that were not folded: their answer is known only at run time, or folding is off.

use super::assumed_rank::scalar_inquiry_of_any_rank;
use super::position::dimension_argument;
use super::type_inquiry::{dynamic_type_of, extends_type_of, same_type_as};
use crate::codegen::calls::addresses::procedure_address;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::fold::type_inquiry;
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};
use crate::value::Type;

pub fn scalar_inquiry<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    arguments: &'a [Option<Expression>],
    call: &'a Expression,
) -> Value<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let object = arguments[0].as_ref().expect("an inquiry has an object");
    if let Some(answer) = type_inquiry(intrinsic, object.ty, call.ty) {
        return Value::constant(emitter, &answer);
    }
    if let Some(answer) = scalar_inquiry_of_any_rank(generator, intrinsic, arguments) {
        return Value::Simple(match call.ty {
            Type::Logical(_) => answer,
            ty => ir.convert(answer, emitter.ir_type(ty)),
        });
    }
    let answer = match (intrinsic, arguments.get(1).and_then(Option::as_ref)) {
        (Intrinsic::Present, _) => {
            return Value::Simple(generator.presence(object).unwrap_or(ir.flag(true)));
        }
        (Intrinsic::Allocated | Intrinsic::Associated, target) => {
            return Value::Simple(associated(generator, object, target));
        }
        (Intrinsic::SameTypeAs, Some(other)) => {
            return Value::Simple(same_type_as(generator, object, other));
        }
        (Intrinsic::ExtendsTypeOf, Some(mold)) => {
            return Value::Simple(extends_type_of(generator, object, mold));
        }
        (Intrinsic::IsContiguous, _) => {
            let contiguity = object.contiguity(generator.program, &mut Expression::as_integer);
            if let Some(answer) = contiguity.answer() {
                return Value::Simple(ir.flag(answer));
            }
            let place = generator.variable_place(object);
            return Value::Simple(place.is_contiguous(emitter));
        }
        (Intrinsic::Size | Intrinsic::Lbound | Intrinsic::Ubound, Some(dimension)) => {
            let values = bounds_or_extents(generator, intrinsic, object);
            let chosen = ir.pick(
                dimension_argument(generator, Some(dimension), values.len()),
                &values,
            );
            match generator.is_given(Some(dimension)) {
                given if ir.is_constant(given) => chosen,
                given => ir.select(given, chosen, ir.product(&values)),
            }
        }
        (Intrinsic::Size, None) => {
            let extents = bounds_or_extents(generator, intrinsic, object);
            ir.product(&extents)
        }
        (Intrinsic::Len, _) => length_of(generator, object),
        (Intrinsic::StorageSize, _) => ir.multiply(size_of_element(generator, object), ir.index(8)),
        (Intrinsic::Sizeof | Intrinsic::CSizeof, _) if let Some(size) = object.shape.size() => {
            ir.multiply(ir.size(size), size_of_element(generator, object))
        }
        (Intrinsic::Sizeof | Intrinsic::CSizeof, _) => {
            let array = generator.array(object);
            ir.multiply(
                ir.product(&array.extents),
                emitter.element_size(array.ty, array.length),
            )
        }
        _ => ir.size(object.rank() as u64),
    };
    Value::Simple(ir.convert(answer, emitter.ir_type(call.ty)))
}

/// In characters.
fn length_of<'a>(generator: &Generator<'_, 'a>, text: &'a Expression) -> Register<'a> {
    let ir = generator.ir;
    match text.length {
        Some(length) => ir.size(length),
        None if text.rank() == 0 && text.as_designator().is_none() => {
            Text::total_length(ir, &generator.pieces(text))
        }
        None => generator.array(text).length.unwrap_or(ir.index(0)),
    }
}

/// In bytes.
fn size_of_element<'a>(generator: &Generator<'_, 'a>, object: &'a Expression) -> Register<'a> {
    let emitter = generator.emitter;
    if object.ty.is_polymorphic() {
        return dynamic_type_of(generator, object).size(emitter);
    }
    let length = object
        .ty
        .is_character()
        .then(|| length_of(generator, object));
    emitter.element_size(object.ty, length)
}

/// What LBOUND, UBOUND, SHAPE or SIZE says of each dimension.
pub fn bounds_or_extents<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    array: &'a Expression,
) -> Vec<Register<'a>> {
    let ir = generator.ir;
    let one = ir.index(1);
    let designator = array.unfolded().as_designator();
    let has_own_bounds = designator.is_some_and(|own| own.whole(generator.program).is_some());
    let dimensions: Vec<_> = match designator {
        _ if !has_own_bounds && let Some(extents) = array.shape.constant() => extents
            .into_iter()
            .map(|extent| (one, ir.size(extent)))
            .collect(),
        Some(designator) => generator
            .place(designator)
            .axes
            .iter()
            .map(|axis| (axis.lower, axis.extent))
            .collect(),
        None => generator
            .array(array)
            .extents
            .into_iter()
            .map(|extent| (one, extent))
            .collect(),
    };
    let answer = |(lower, extent)| {
        let lower = || {
            if lower == one {
                one
            } else {
                ir.select(ir.is_zero(extent), one, lower)
            }
        };
        match intrinsic {
            Intrinsic::Lbound => lower(),
            Intrinsic::Ubound => ir.add(extent, ir.plus(lower(), -1)),
            _ => extent,
        }
    };
    dimensions.into_iter().map(answer).collect()
}

pub fn vector_of<'a>(emitter: &Emitter<'a>, values: &[Register<'a>], ty: Type) -> Place<'a> {
    let ir = &emitter.ir;
    let vector = Place::temporary(emitter, ty, None, &[ir.size(values.len() as u64)]);
    for (number, &value) in (0..).zip(values) {
        let element = vector.element(emitter, &[ir.index(number)]);
        initialize(
            emitter,
            &element,
            Value::Simple(ir.convert(value, emitter.ir_type(ty))),
        );
    }
    vector
}

fn associated<'a>(
    generator: &Generator<'_, 'a>,
    pointer: &'a Expression,
    target: Option<&'a Expression>,
) -> Register<'a> {
    let ir = generator.ir;
    let Some(slot) = generator.slot(pointer) else {
        return ir.flag(false);
    };
    let has_data = slot.has_data(ir);
    let Some(target) = target else {
        return has_data;
    };
    let present = generator.presence(target).unwrap_or(ir.flag(true));
    let same = match (&target.kind, target.ty) {
        (ExpressionKind::Null, _) => ir.flag(false),
        (_, Type::Procedure) => {
            ir.equal(slot.data_address(ir), procedure_address(generator, target))
        }
        _ => {
            let one = slot.dereference(generator.emitter);
            let other = generator.variable_place(target);
            let mut same = ir.and(
                ir.equal(one.address, other.address),
                ir.is_not_zero(one.element_count(ir)),
            );
            if let (Some(length), Some(other_length)) = (one.length, other.length)
                && one.ty.is_character()
            {
                same = ir.and(
                    same,
                    ir.and(ir.equal(length, other_length), ir.is_not_zero(length)),
                );
            }
            for (axis, other_axis) in one.axes.iter().zip(&other.axes) {
                let in_step = ir.equal(
                    ir.multiply(axis.stride, one.unit),
                    ir.multiply(other_axis.stride, other.unit),
                );
                let in_step = ir.or(in_step, ir.equal(axis.extent, ir.index(1)));
                same = ir.and(
                    same,
                    ir.and(ir.equal(axis.extent, other_axis.extent), in_step),
                );
            }
            same
        }
    };
    // The rest of a disassociated pointer is undefined.
    ir.select(
        has_data,
        ir.select(present, same, ir.flag(true)),
        ir.flag(false),
    )
}

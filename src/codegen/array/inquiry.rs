//! The inquiry functions that were not folded: their answer is known only at run time, or folding is off.

use super::assumed_rank::{points_to, scalar_inquiry_of_any_rank};
use super::position::dimension_argument;
use super::type_inquiry::{dynamic_type_of, extends_type_of, same_type_as};
use crate::codegen::calls::addresses::procedure_address;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::fold::type_inquiry;
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};
use crate::value::Type;

const BITS_IN_BYTE: i64 = 8;

/// The answer to an inquiry with a scalar result. `call` is the whole reference.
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
    let second = arguments.get(1).and_then(Option::as_ref);
    if let Some(answer) = logical_inquiry(generator, intrinsic, object, second) {
        return Value::Simple(answer);
    }
    let answer = integer_inquiry(generator, intrinsic, object, second);
    Value::Simple(ir.convert(answer, emitter.ir_type(call.ty)))
}

/// The answer as a flag, or `None` if the inquiry's result is not LOGICAL.
fn logical_inquiry<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    object: &'a Expression,
    second: Option<&'a Expression>,
) -> Option<Register<'a>> {
    let ir = generator.ir;
    let answer = match (intrinsic, second) {
        (Intrinsic::Present, _) => generator.presence(object).unwrap_or(ir.flag(true)),
        (Intrinsic::Allocated | Intrinsic::Associated, target) => {
            associated(generator, object, target)
        }
        (Intrinsic::SameTypeAs, Some(other)) => same_type_as(generator, object, other),
        (Intrinsic::ExtendsTypeOf, Some(mold)) => extends_type_of(generator, object, mold),
        (Intrinsic::IsContiguous, _) => is_contiguous(generator, object),
        _ => return None,
    };
    Some(answer)
}

/// The answer as an index, whatever the kind of the result.
fn integer_inquiry<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    object: &'a Expression,
    second: Option<&'a Expression>,
) -> Register<'a> {
    let ir = generator.ir;
    match (intrinsic, second) {
        (Intrinsic::Size | Intrinsic::Lbound | Intrinsic::Ubound, Some(dimension)) => {
            bound_or_extent(generator, intrinsic, object, dimension)
        }
        (Intrinsic::Size, None) => {
            let extents = bounds_or_extents(generator, intrinsic, object);
            ir.product(&extents)
        }
        (Intrinsic::Len, _) => length_of(generator, object),
        (Intrinsic::StorageSize, _) => {
            let bytes = size_of_element(generator, object);
            ir.multiply(bytes, ir.index(BITS_IN_BYTE))
        }
        (Intrinsic::Sizeof | Intrinsic::CSizeof, _) => size_of_object(generator, object),
        // Only RANK is left.
        _ => ir.size(object.rank() as u64),
    }
}

fn is_contiguous<'a>(generator: &Generator<'_, 'a>, array: &'a Expression) -> Register<'a> {
    let contiguity = array.contiguity(generator.program, &mut Expression::as_integer);
    if let Some(answer) = contiguity.answer() {
        return generator.ir.flag(answer);
    }
    let place = generator.variable_place(array);
    place.is_contiguous(generator.emitter)
}

/// LBOUND, UBOUND or SIZE with DIM.
fn bound_or_extent<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    array: &'a Expression,
    dimension: &'a Expression,
) -> Register<'a> {
    let ir = generator.ir;
    let values = bounds_or_extents(generator, intrinsic, array);
    let position = dimension_argument(generator, Some(dimension), values.len());
    let chosen = ir.pick(position, &values);
    let is_given = generator.is_given(Some(dimension));
    if ir.is_constant(is_given) {
        return chosen;
    }
    // `size(a, dim)` is `size(a)` if `dim` is an absent dummy.
    let whole_size = ir.product(&values);
    ir.select(is_given, chosen, whole_size)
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

/// In bytes, for all the elements.
fn size_of_object<'a>(generator: &Generator<'_, 'a>, object: &'a Expression) -> Register<'a> {
    let ir = generator.ir;
    if let Some(count) = object.shape.size() {
        let element_size = size_of_element(generator, object);
        return ir.multiply(ir.size(count), element_size);
    }
    let array = generator.array(object);
    let count = ir.product(&array.extents);
    let element_size = generator.emitter.element_size(array.ty, array.length);
    ir.multiply(count, element_size)
}

/// What LBOUND, UBOUND, SHAPE or SIZE says of each dimension.
pub fn bounds_or_extents<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    array: &'a Expression,
) -> Vec<Register<'a>> {
    let ir = generator.ir;
    let one = ir.index(1);
    let answer = |(lower, extent)| {
        // An empty dimension has the bounds 1 and 0, even if it is declared as `a(5:4)`.
        let lower_bound = || {
            if lower == one {
                one
            } else {
                ir.select(ir.is_zero(extent), one, lower)
            }
        };
        match intrinsic {
            Intrinsic::Lbound => lower_bound(),
            Intrinsic::Ubound => {
                let before_first = ir.plus(lower_bound(), -1);
                ir.add(extent, before_first)
            }
            _ => extent,
        }
    };
    let dimensions = lower_bounds_and_extents(generator, array);
    dimensions.into_iter().map(answer).collect()
}

/// Only a whole array has lower bounds of its own. Those of `a(2:5)` and of `a + 1` are one.
fn lower_bounds_and_extents<'a>(
    generator: &Generator<'_, 'a>,
    array: &'a Expression,
) -> Vec<(Register<'a>, Register<'a>)> {
    let ir = generator.ir;
    let one = ir.index(1);
    let designator = array.unfolded().as_designator();
    let has_own_bounds = designator.is_some_and(|named| named.whole(generator.program).is_some());
    if !has_own_bounds && let Some(extents) = array.shape.constant() {
        let from_one = |extent| (one, ir.size(extent));
        return extents.into_iter().map(from_one).collect();
    }
    if let Some(designator) = designator {
        let axes = generator.place(designator).axes;
        return axes.iter().map(|axis| (axis.lower, axis.extent)).collect();
    }
    let extents = generator.array(array).extents;
    extents.into_iter().map(|extent| (one, extent)).collect()
}

/// A temporary array of rank one that holds the integers, converted to `ty`.
pub fn vector_of<'a>(emitter: &Emitter<'a>, values: &[Register<'a>], ty: Type) -> Place<'a> {
    let ir = &emitter.ir;
    let vector = Place::temporary(emitter, ty, None, &[ir.size(values.len() as u64)]);
    for (number, &value) in (0..).zip(values) {
        let element = vector.element(emitter, &[ir.index(number)]);
        let converted = ir.convert(value, emitter.ir_type(ty));
        initialize(emitter, &element, Value::Simple(converted));
    }
    vector
}

/// ASSOCIATED, and also ALLOCATED, which is the same test without a target.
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
            let current = slot.data_address(ir);
            let wanted = procedure_address(generator, target);
            ir.equal(current, wanted)
        }
        _ if let Some((array, _)) = generator.any_rank(pointer) => {
            let compare = || points_to(generator, array, slot.ty, target);
            generator
                .emitter
                .either(ir.and(has_data, present), "associated", compare, || {
                    ir.flag(false)
                })
        }
        _ => {
            let current = slot.dereference(generator.emitter);
            let wanted = generator.variable_place(target);
            is_same_storage(ir, &current, &wanted)
        }
    };
    let matches_target = ir.select(present, same, ir.flag(true));
    // The rest of a disassociated pointer is undefined, and `select`, unlike `and`, does not pass poison on.
    ir.select(has_data, matches_target, ir.flag(false))
}

/// Whether two places have the same elements in the same order. One of size zero matches nothing.
fn is_same_storage<'a>(ir: &Builder<'a>, one: &Place<'a>, other: &Place<'a>) -> Register<'a> {
    let same_start = ir.equal(one.address, other.address);
    let has_elements = ir.is_not_zero(one.element_count(ir));
    let mut same = ir.and(same_start, has_elements);
    if let (Some(length), Some(other_length)) = (one.length, other.length)
        && one.ty.is_character()
    {
        let same_length = ir.equal(length, other_length);
        let has_characters = ir.is_not_zero(length);
        let same_characters = ir.and(same_length, has_characters);
        same = ir.and(same, same_characters);
    }
    for (axis, other_axis) in one.axes.iter().zip(&other.axes) {
        let step = ir.multiply(axis.stride, one.unit);
        let other_step = ir.multiply(other_axis.stride, other.unit);
        let same_step = ir.equal(step, other_step);
        // The stride of a single element means nothing: `a(1:1:2)` is `a(1:1)`.
        let is_single = ir.equal(axis.extent, ir.index(1));
        let in_step = ir.or(same_step, is_single);
        let same_extent = ir.equal(axis.extent, other_axis.extent);
        let same_axis = ir.and(same_extent, in_step);
        same = ir.and(same, same_axis);
    }
    same
}

//! The inquiries about a dummy that only its descriptor describes: one of assumed rank, or an
//! assumed-shape one of assumed type.

use crate::codegen::data::any_rank::AnyRank;
use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::intrinsic::Intrinsic;
use crate::typed::{ASSUMED_RANK, Bounds, Expression};
use crate::value::Type;

impl<'a> Generator<'_, 'a> {
    /// The descriptor of such a dummy, if an expression is one. The dummy is bound to a scalar slot
    /// on that descriptor, which is all that ALLOCATED, LEN, C_LOC and their like need.
    pub fn any_rank(&self, expression: &Expression) -> Option<(AnyRank<'a>, Slot<'a>)> {
        let variable = expression.as_designator()?.variable;
        let declared = &self.program[variable].declared;
        if !declared.stays_in_descriptor() {
            return None;
        }
        let Reference::Slot(slot) = self.binding(variable).reference else {
            return None;
        };
        Some((AnyRank::of(self.ir, slot.address, declared), slot))
    }
}

/// `None` if the first argument is no such dummy, or the answer does not depend on its dimensions.
pub(super) fn scalar_inquiry_of_any_rank<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    arguments: &'a [Option<Expression>],
) -> Option<Register<'a>> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let object = arguments[0].as_ref()?;
    let (array, _) = generator.any_rank(object)?;
    let second = arguments.get(1).and_then(Option::as_ref);
    let in_dimension = || {
        let given = generator.index(second.expect("DIM is given"));
        let number = ir.plus(given, -1);
        if generator.options.checks.bounds {
            let is_outside = ir.not(ir.below(number, array.rank));
            let message = "DIM is {}, which is not between 1 and {}";
            emitter.fail_if(is_outside, message, &[given, array.rank]);
        }
        bound_or_extent(generator, intrinsic, object, array, number)
    };
    let count = || array.element_count(emitter);
    Some(match intrinsic {
        Intrinsic::Rank => array.rank,
        Intrinsic::IsContiguous => array.is_contiguous(emitter),
        Intrinsic::Lbound | Intrinsic::Ubound => in_dimension(),
        Intrinsic::Size => emitter.either(generator.is_given(second), "given", in_dimension, count),
        Intrinsic::Sizeof | Intrinsic::CSizeof => ir.multiply(count(), array.element_size(ir)),
        _ => return None,
    })
}

/// LBOUND, UBOUND or SHAPE without DIM.
pub(super) fn array_inquiry_of_any_rank<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    object: &'a Expression,
    ty: Type,
) -> Option<Place<'a>> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let (array, _) = generator.any_rank(object)?;
    let mut result = Place::temporary(emitter, ty, None, &[ir.size(ASSUMED_RANK as u64)]);
    result.axes[0].extent = array.rank;
    emitter.repeat(array.rank, "dimension", |number| {
        let answer = bound_or_extent(generator, intrinsic, object, array, number);
        let answer = Value::Simple(ir.convert(answer, emitter.ir_type(ty)));
        initialize(emitter, &result.element(emitter, &[number]), answer);
    });
    Some(result)
}

/// ASSOCIATED of a pointer of type `ty` that has data, and a target of any rank.
pub(super) fn points_to<'a>(
    generator: &Generator<'_, 'a>,
    pointer: AnyRank<'a>,
    ty: Type,
    target: &'a Expression,
) -> Register<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let target = match generator.any_rank(target) {
        Some((array, _)) => array,
        None => AnyRank::of_place(emitter, &generator.variable_place(target)),
    };
    let same = pointer.is_same_storage(emitter, target);
    if !ty.is_character() {
        return same;
    }
    let size = pointer.element_size(ir);
    let same_length = ir.equal(size, target.element_size(ir));
    ir.select(same, ir.and(same_length, ir.is_not_zero(size)), same)
}

fn bound_or_extent<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    object: &'a Expression,
    array: AnyRank<'a>,
    number: Register<'a>,
) -> Register<'a> {
    let ir = generator.ir;
    let mut dimension = array.dimension(ir, number);
    if let Some(Bounds::Assumed(declared)) = object.whole(generator.program).map(|it| &it.bounds) {
        let lower_bounds: Vec<_> = declared.iter().map(|it| generator.index(it)).collect();
        dimension.lower = ir.pick(number, &lower_bounds);
    }
    // LBOUND of a dimension without elements is 1.
    let lower = ir.select(ir.is_zero(dimension.extent), ir.index(1), dimension.lower);
    match intrinsic {
        Intrinsic::Lbound => lower,
        Intrinsic::Ubound => ir.add(lower, ir.plus(dimension.extent, -1)),
        _ => dimension.extent,
    }
}

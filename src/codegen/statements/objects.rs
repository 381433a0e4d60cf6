//! Assignment to a variable that is polymorphic or finalizable, or has components with a defined assignment.
//!
//! The program's own subroutines run in the middle of it. So the whole value is computed first, then the
//! variable is finalized as a whole, and only then is it assigned.

use super::reallocation::lower_bounds_to_take;
use super::target::{is_allocatable, target_place};
use crate::codegen::checks::check_shapes;
use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::lifetime::deallocate;
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::objects::assignment::{allocate_like, allocate_uninitialized, assign_objects};
use crate::codegen::objects::finalization::finalize;
use crate::scalarize::reads_target;
use crate::typed::{Expression, ExpressionKind};

pub fn object_assignment<'a>(
    generator: &Generator<'_, 'a>,
    target: &'a Expression,
    value: &'a Expression,
) {
    let emitter = generator.emitter;
    let program = generator.program;
    let is_new = match &value.kind {
        ExpressionKind::Call(call) => !call.returns_pointer(program),
        ExpressionKind::StructureConstructor(_) | ExpressionKind::ArrayConstructor { .. } => true,
        _ => false,
    };
    let mut from = stored_with_bounds(generator, value);
    if !is_new && reads_target(program, value, target) {
        let copy = generator.materialize(&from.clone().into());
        from = with_lower_bounds_of(copy, &from);
    }
    if is_allocatable(program, target)
        && let Some(slot) = generator.slot(target)
    {
        return reallocate_and_assign(emitter, &slot, &from);
    }
    let to = target_place(generator, target);
    check_shapes(
        emitter,
        generator.ir.flag(true),
        &to.extents(),
        &from.extents(),
    );
    finalize(emitter, &to);
    assign_objects(emitter, &to, &from);
}

/// Gives an allocatable component of a new structure a copy of a value. No defined assignment is called.
pub fn allocate_copy<'a>(
    generator: &Generator<'_, 'a>,
    component: &Slot<'a>,
    value: &'a Expression,
) {
    let from = stored_with_bounds(generator, value);
    let place = allocate_uninitialized(generator.emitter, component, &from);
    generator.initialize_array(&place, &from.into());
}

/// A value in memory, with the lower bounds that an allocatable takes from it.
fn stored_with_bounds<'a>(generator: &Generator<'_, 'a>, value: &'a Expression) -> Place<'a> {
    let array = generator.array(value);
    let mut place = generator.stored_array(&array);
    place.reset_lower_bounds(generator.ir);
    for (axis, lower) in place
        .axes
        .iter_mut()
        .zip(lower_bounds_to_take(generator, value, &array))
    {
        axis.lower = lower;
    }
    place
}

fn with_lower_bounds_of<'a>(mut place: Place<'a>, model: &Place<'a>) -> Place<'a> {
    for (axis, given) in place.axes.iter_mut().zip(&model.axes) {
        axis.lower = given.lower;
    }
    place
}

/// The variable keeps its memory, and so its pointers, if it already has the shape and dynamic type of the value.
fn reallocate_and_assign<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>, from: &Place<'a>) {
    let ir = &emitter.ir;
    let old = slot.dereference(emitter);
    let mut model = from.seen_as(emitter, slot.ty);
    // A scalar goes to each element that an array has now.
    if model.axes.len() < slot.rank {
        model.axes = old.axes.clone();
    }
    let is_allocated = ir.is_not_zero(old.address);
    emitter.when(is_allocated, "allocated", || finalize(emitter, &old));
    let mut same = ir.flag(true);
    let extents = old.extents().into_iter().zip(model.extents());
    for (old, new) in extents.chain(old.length.zip(model.length)) {
        same = ir.and(same, ir.equal(old, new));
    }
    // The bounds of what is unallocated are undefined.
    let fits = ir.select(is_allocated, same, ir.flag(false));
    emitter.when(ir.not(fits), "reallocate", || {
        deallocate(emitter, slot);
        allocate_like(emitter, slot, &model);
    });
    assign_objects(emitter, &slot.dereference(emitter), from);
}

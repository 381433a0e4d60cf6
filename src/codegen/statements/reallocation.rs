//! Assignment to an allocatable, which first takes the shape and length of its value.

use super::elements::{Control, store_elements};
use crate::codegen::array::{Array, Node};
use crate::codegen::data::descriptor::{Slot, SlotLength};
use crate::codegen::data::lifetime::{copy_to_temporary, destroy};
use crate::codegen::data::place::{Axis, Place};
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::scalarize::{Formula, Plan, plan};
use crate::typed::{Expression, ExpressionKind};

/// `target` is absent for the component of a new structure, which nothing can be reading.
pub fn assign_allocatable<'a>(
    generator: &Generator<'_, 'a>,
    slot: &Slot<'a>,
    target: Option<&'a Expression>,
    expression: &'a Expression,
) {
    let emitter = generator.emitter;
    let formula = Formula::of(generator.program, expression);
    let mut plan = match target {
        Some(target) if slot.rank > 0 => plan(generator.program, target, &formula),
        _ => Plan::FORWARD,
    };
    let mut value = generator.prepare(&formula);
    let lower_bounds = lower_bounds_to_take(generator, expression, &value);
    // What may read the target through its name must be finished before the target changes.
    if let Plan::Temporary { .. } = plan {
        value = generator.materialize(&value).into();
        plan = Plan::FORWARD;
    } else if let Node::Scalar(scalar) = value.node
        && slot.rank == 0
        && generator.program.owns_memory(slot.ty)
    {
        // In `list = list%next`, the value lies inside what is about to be freed.
        value = copy_to_temporary(emitter, scalar, slot.ty).into();
    }
    let keeps_shape = value.extents.len() < slot.rank
        || target.is_some_and(|target| formula.has_shape_of(target));
    if !keeps_shape || matches!(slot.length, SlotLength::Deferred(_)) {
        return reallocate_and_store(generator, slot, value, lower_bounds, &plan);
    }
    let place = slot.dereference(emitter);
    if generator.options.checks.shape {
        let message = format!("`{}` is not allocated", slot.name);
        emitter.fail_if(generator.ir.is_zero(place.address), &message, &[]);
    }
    store_elements(generator, &place, value, &plan, Control::default());
}

/// A whole array hands on its lower bounds, even through an implicit conversion. Others give none.
pub(super) fn lower_bounds_to_take<'a>(
    generator: &Generator<'_, 'a>,
    expression: &'a Expression,
    value: &Array<'a>,
) -> Vec<Register<'a>> {
    let ir = generator.ir;
    let place = match (&expression.unfolded().kind, &value.node) {
        (ExpressionKind::Convert(inner), Node::Elemental(_, operands)) => {
            return lower_bounds_to_take(generator, inner, &operands[0]);
        }
        (ExpressionKind::Convert(inner), _) => {
            return lower_bounds_to_take(generator, inner, value);
        }
        (_, Node::Stored(place, Some(read))) if read.as_designator().is_some() => place.clone(),
        // A named constant, which may have been folded together with its conversion.
        (ExpressionKind::Designator(named), _)
            if named.whole(generator.program).is_some() && expression.rank() > 0 =>
        {
            generator.place(named)
        }
        _ => return Vec::new(),
    };
    // LBOUND of a dimension without elements is 1.
    let lower_bound = |axis: &Axis<'a>| ir.select(ir.is_zero(axis.extent), ir.index(1), axis.lower);
    place.axes.iter().map(lower_bound).collect()
}

/// The old data is freed last, since the value may still be reading it.
pub(super) fn reallocate_and_store<'a>(
    generator: &Generator<'_, 'a>,
    slot: &Slot<'a>,
    value: Array<'a>,
    mut lower_bounds: Vec<Register<'a>>,
    plan: &Plan,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let old = slot.dereference(emitter);
    let mut extents = value.extents.clone();
    // A scalar that is assigned to an array leaves it its bounds.
    if extents.len() < slot.rank {
        extents = old.extents();
        lower_bounds = old.axes.iter().map(|axis| axis.lower).collect();
    }
    let length = match slot.length {
        SlotLength::Deferred(_) => value.length,
        _ => old.length,
    };
    let mut is_same = ir.flag(true);
    for (axis, &extent) in old.axes.iter().zip(&extents) {
        is_same = ir.and(is_same, ir.equal(axis.extent, extent));
    }
    if let Some((old_length, length)) = old.length.zip(length) {
        is_same = ir.and(is_same, ir.equal(old_length, length));
    }
    // The bounds of an unallocated array are undefined, which `select` passes over and `or` does not.
    let differs = ir.select(ir.is_zero(old.address), ir.flag(true), ir.not(is_same));
    emitter.when(differs, "reallocate", || {
        let mut new = Place::new(emitter, ir.null(), slot.ty, length, &extents, &slot.name);
        let bytes = emitter.allocation_size(slot.ty, length, &extents);
        new.address = emitter.allocate(bytes);
        if generator.program.owns_memory(slot.ty) {
            // Assigning to an element frees what it held.
            ir.fill(new.address, 0, bytes);
        }
        for (axis, lower) in new.axes.iter_mut().zip(lower_bounds) {
            axis.lower = lower;
        }
        slot.point_to(emitter, &new);
    });
    // The length and extents are now those of the value either way, and LLVM does better with those than with
    // loaded ones. A string also needs no test for padding then.
    let mut place = slot.dereference(emitter);
    if slot.ty.is_character() {
        place.length = length;
    }
    for (axis, &extent) in place.axes.iter_mut().zip(&extents) {
        axis.extent = extent;
    }
    store_elements(generator, &place, value, plan, Control::default());
    let was_replaced = ir.select(differs, ir.is_not_zero(old.address), ir.flag(false));
    emitter.when(was_replaced, "release", || {
        destroy(emitter, &old);
        emitter.free(old.address);
    });
}

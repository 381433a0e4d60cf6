//! Assignment to an allocatable, which first takes the shape and length of its value.

use super::elements::{Control, store_elements};
use crate::codegen::array::{Array, Node};
use crate::codegen::data::descriptor::{Slot, SlotLength};
use crate::codegen::data::lifetime::{copy_to_temporary, destroy};
use crate::codegen::data::place::Place;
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
    let mut plan = target
        .filter(|_| slot.rank > 0)
        .map_or(Plan::FORWARD, |target| {
            plan(generator.program, target, &formula)
        });
    let mut value = generator.prepare(&formula);
    let lower_bounds = lower_bounds_to_take(generator, expression, &value);
    // What may read the target through its name must be finished before the target changes.
    if let Plan::Temporary { .. } = plan {
        (value, plan) = (generator.materialize(&value).into(), Plan::FORWARD);
    } else if let (0, Node::Scalar(scalar), true) = (
        slot.rank,
        &value.node,
        generator.program.owns_memory(slot.ty),
    ) {
        value = copy_to_temporary(emitter, *scalar, slot.ty).into();
    }
    let keeps_shape = value.extents.len() < slot.rank
        || target.is_some_and(|target| formula.has_shape_of(target));
    if !keeps_shape || matches!(slot.length, SlotLength::Deferred(_)) {
        return reallocate_and_store(generator, slot, value, lower_bounds, &plan);
    }
    let place = slot.dereference(emitter);
    if generator.options.checks.shape {
        emitter.fail_if(
            generator.ir.is_zero(place.address),
            &format!("`{}` is not allocated", slot.name),
            &[],
        );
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
    place
        .axes
        .iter()
        .map(|axis| ir.select(ir.is_zero(axis.extent), ir.index(1), axis.lower))
        .collect()
}

/// The old data is freed last, since the value may still be reading it.
pub(super) fn reallocate_and_store<'a>(
    generator: &Generator<'_, 'a>,
    slot: &Slot<'a>,
    value: Array<'a>,
    lower_bounds: Vec<Register<'a>>,
    plan: &Plan,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let old = slot.dereference(emitter);
    let (extents, lower_bounds) = match value.extents.len() < slot.rank {
        true => (
            old.extents(),
            old.axes.iter().map(|axis| axis.lower).collect(),
        ),
        false => (value.extents.clone(), lower_bounds),
    };
    let length = if let SlotLength::Deferred(_) = slot.length {
        value.length
    } else {
        old.length
    };
    let sizes = old
        .extents()
        .into_iter()
        .zip(extents.iter().copied())
        .chain(old.length.zip(length));
    let same = sizes.fold(ir.flag(true), |same, (old, new)| {
        ir.and(same, ir.equal(old, new))
    });
    let differs = ir.select(ir.is_zero(old.address), ir.flag(true), ir.not(same));
    emitter.when(differs, "reallocate", || {
        let mut new = Place::new(emitter, ir.null(), slot.ty, length, &extents, &slot.name);
        let bytes = emitter.allocation_size(slot.ty, length, &extents);
        new.address = emitter.allocate(bytes);
        if generator.program.owns_memory(slot.ty) {
            ir.fill(new.address, 0, bytes);
        }
        new.axes
            .iter_mut()
            .zip(lower_bounds)
            .for_each(|(axis, lower)| axis.lower = lower);
        slot.point_to(emitter, &new);
    });
    let mut place = slot.dereference(emitter);
    place
        .axes
        .iter_mut()
        .zip(&extents)
        .for_each(|(axis, &extent)| axis.extent = extent);
    store_elements(generator, &place, value, plan, Control::default());
    emitter.when(
        ir.select(differs, ir.is_not_zero(old.address), ir.flag(false)),
        "release",
        || {
            destroy(emitter, &old);
            emitter.free(old.address);
        },
    );
}

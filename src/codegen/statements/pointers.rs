//! Pointer assignment.

use crate::codegen::calls::addresses::procedure_address;
use crate::codegen::data::descriptor::{Slot, SlotLength};
use crate::codegen::data::place::{Axis, Place};
use crate::codegen::generator::Generator;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Scalar, Type};

/// The lower bounds of `p(0:) => a`, or the lower and upper bounds of `p(1:2, 1:3) => a`.
type Bounds = [(Expression, Option<Expression>)];

pub fn pointer_assignment<'a>(
    generator: &Generator<'_, 'a>,
    pointer: &'a Expression,
    target: &'a Expression,
    bounds: &'a Bounds,
) {
    if let Some(slot) = generator.slot(pointer) {
        point_at(generator, &slot, target, bounds);
    }
}

/// Associates the pointer in `slot` with `target`.
pub fn point_at<'a>(
    generator: &Generator<'_, 'a>,
    slot: &Slot<'a>,
    target: &'a Expression,
    bounds: &'a Bounds,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let constant = target.value().and_then(|value| value.uniform());
    if let Some(Scalar::Target(id)) = constant {
        return point_at(generator, slot, &generator.program[id], bounds);
    }
    if matches!(target.kind, ExpressionKind::Null) || constant.is_some() {
        return slot.nullify(ir);
    }
    if slot.ty == Type::Procedure {
        let address = procedure_address(generator, target);
        let code = Place::new(emitter, address, slot.ty, None, &[], &slot.name);
        return slot.point_to(emitter, &code);
    }
    let mut place = generator.variable_place(target).seen_as(emitter, slot.ty);
    if generator.options.checks.shape {
        check_length(generator, slot, &place);
    }
    let is_remapping = bounds.iter().any(|(_, upper)| upper.is_some());
    if is_remapping {
        remap(generator, &mut place, bounds);
    } else {
        for (axis, (lower, _)) in place.axes.iter_mut().zip(bounds) {
            axis.lower = generator.index(lower);
        }
    }
    slot.point_to(emitter, &place);
}

/// A pointer whose length is not deferred needs a target of that length, unless the target is disassociated.
fn check_length<'a>(generator: &Generator<'_, 'a>, pointer: &Slot<'a>, target: &Place<'a>) {
    let ir = generator.ir;
    if let SlotLength::Fixed(declared) = pointer.length
        && let Some(given) = target.length
    {
        let has_data = ir.is_not_zero(target.address);
        let lengths_differ = ir.not(ir.equal(declared, given));
        let failed = ir.and(has_data, lengths_differ);
        let message = "a pointer of length {} has a target of length {}";
        generator
            .emitter
            .fail_if(failed, message, &[declared, given]);
    }
}

/// Deals the target's elements out in order to new dimensions: `matrix(1:2, 1:3) => vector`.
fn remap<'a>(generator: &Generator<'_, 'a>, place: &mut Place<'a>, bounds: &'a Bounds) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let available = place.element_count(ir);
    let mut stride = place.axes[0].stride;
    place.axes.clear();
    for (lower, upper) in bounds {
        let lower = generator.bound(lower);
        let upper = upper.as_ref().map_or(lower, |upper| generator.bound(upper));
        let extent = ir.extent(lower, upper);
        let lower = ir.clamp_to_index(lower);
        place.axes.push(Axis::new(lower, extent, stride));
        stride = ir.multiply_sizes(stride, extent);
    }
    if generator.options.checks.bounds {
        let needed = place.element_count(ir);
        let is_too_small = ir.less(available, needed);
        let message = "a pointer of {} elements has a target of {}";
        emitter.fail_if(is_too_small, message, &[needed, available]);
    }
}

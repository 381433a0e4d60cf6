//! Pointer assignment.

use crate::codegen::calls::addresses::procedure_address;
use crate::codegen::data::descriptor::{Slot, SlotLength};
use crate::codegen::data::place::{Axis, Place};
use crate::codegen::generator::Generator;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Scalar, Type};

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
    if let (SlotLength::Fixed(own), Some(given), true) =
        (slot.length, place.length, generator.options.checks.shape)
    {
        let failed = ir.and(ir.is_not_zero(place.address), ir.not(ir.equal(own, given)));
        emitter.fail_if(
            failed,
            "a pointer of length {} has a target of length {}",
            &[own, given],
        );
    }
    if bounds.iter().all(|(_, upper)| upper.is_none()) {
        place
            .axes
            .iter_mut()
            .zip(bounds)
            .for_each(|(axis, (lower, _))| axis.lower = generator.index(lower));
        return slot.point_to(emitter, &place);
    }
    // Remapping deals the target's elements out in order.
    let available = place.element_count(ir);
    let mut stride = place.axes[0].stride;
    place.axes.clear();
    for (lower, upper) in bounds {
        let lower = generator.bound(lower);
        let upper = upper.as_ref().map_or(lower, |upper| generator.bound(upper));
        let extent = ir.extent(lower, upper);
        place.axes.push(Axis {
            lower: ir.clamp_to_index(lower),
            extent,
            stride,
            vector: None,
        });
        stride = ir.multiply_sizes(stride, extent);
    }
    if generator.options.checks.bounds {
        let needed = place.element_count(ir);
        emitter.fail_if(
            ir.less(available, needed),
            "a pointer of {} elements has a target of {}",
            &[needed, available],
        );
    }
    slot.point_to(emitter, &place);
}

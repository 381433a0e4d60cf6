//! Pointer assignment.

use crate::codegen::Generator;
use crate::codegen::storage::{Axis, Slot, SlotLength};
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Scalar, Type};

type Bounds = [(Expression, Option<Expression>)];

impl<'a> Generator<'a> {
    pub fn pointer_assignment(
        &mut self,
        pointer: &'a Expression,
        target: &'a Expression,
        bounds: &'a Bounds,
    ) {
        if let Some(slot) = self.slot(pointer) {
            self.point_at(&slot, target, bounds);
        }
    }

    pub fn point_at(&mut self, slot: &Slot, target: &'a Expression, bounds: &'a Bounds) {
        let ir = self.ir;
        let constant = target.value().and_then(|value| value.uniform());
        if let Some(Scalar::Target(id)) = constant {
            return self.point_at(slot, &self.program[id], bounds);
        }
        if matches!(target.kind, ExpressionKind::Null) || constant.is_some() {
            return self.nullify(slot);
        }
        if slot.ty == Type::Procedure {
            let address = self.procedure_address(target);
            let code = self.place_at(address, slot.ty, None, &[], &slot.name);
            return self.point(slot, &code);
        }
        let mut place = self.variable_place(target);
        if let (SlotLength::Fixed(own), Some(given), true) =
            (slot.length, place.length, self.options.checks.shape)
        {
            let failed = ir.and(ir.is_not_zero(place.address), ir.not(ir.equal(own, given)));
            self.fail_if(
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
                .for_each(|(axis, (lower, _))| axis.lower = self.index(lower));
            return self.point(slot, &place);
        }
        // Remapping deals the target's elements out in order.
        let available = self.element_count(&place);
        let mut stride = place.axes[0].stride;
        place.axes.clear();
        for (lower, upper) in bounds {
            let lower = self.bound(lower);
            let upper = upper.as_ref().map_or(lower, |upper| self.bound(upper));
            let extent = self.extent(lower, upper);
            place.axes.push(Axis {
                lower: ir.clamp_to_index(lower),
                extent,
                stride,
                vector: None,
            });
            stride = ir.multiply_sizes(stride, extent);
        }
        if self.options.checks.bounds {
            let needed = self.element_count(&place);
            self.fail_if(
                ir.less(available, needed),
                "a pointer of {} elements has a target of {}",
                &[needed, available],
            );
        }
        self.point(slot, &place);
    }
}

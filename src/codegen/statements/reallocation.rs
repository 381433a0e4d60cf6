//! Assignment to an allocatable, which first takes the shape and length of its value.

use super::elements::Control;
use crate::codegen::Generator;
use crate::codegen::array::{Array, Node};
use crate::codegen::ir::Register;
use crate::codegen::storage::{Slot, SlotLength};
use crate::scalarize::{Formula, Plan, plan};
use crate::typed::{Expression, ExpressionKind};

impl<'a> Generator<'a> {
    /// `target` is absent for the component of a new structure, which nothing can be reading.
    pub fn assign_allocatable(
        &mut self,
        slot: &Slot,
        target: Option<&'a Expression>,
        expression: &'a Expression,
    ) {
        let formula = Formula::of(self.program, expression);
        let mut plan = target
            .filter(|_| slot.rank > 0)
            .map_or(Plan::FORWARD, |target| plan(self.program, target, &formula));
        let mut value = self.prepare(&formula);
        let lower_bounds = self.lower_bounds_to_take(expression, &value);
        // What may read the target through its name must be finished before the target changes.
        if let Plan::Temporary { .. } = plan {
            (value, plan) = (self.materialize(&value).into(), Plan::FORWARD);
        } else if let (0, Node::Scalar(scalar), true) =
            (slot.rank, &value.node, self.program.owns_memory(slot.ty))
        {
            value = self.copy_to_temporary(*scalar, slot.ty).into();
        }
        let keeps_shape = value.extents.len() < slot.rank
            || target.is_some_and(|target| formula.has_shape_of(target));
        if !keeps_shape || matches!(slot.length, SlotLength::Deferred(_)) {
            return self.reallocate_and_store(slot, value, lower_bounds, &plan);
        }
        let place = self.dereference(slot);
        if self.options.checks.shape {
            self.fail_if(
                self.ir.is_zero(place.address),
                &format!("`{}` is not allocated", slot.name),
                &[],
            );
        }
        self.store_elements(&place, value, &plan, Control::default());
    }

    /// A whole array hands on its lower bounds, even through an implicit conversion. Others give none.
    pub(super) fn lower_bounds_to_take(
        &mut self,
        expression: &'a Expression,
        value: &Array<'a>,
    ) -> Vec<Register> {
        let ir = self.ir;
        let place = match (&expression.unfolded().kind, &value.node) {
            (ExpressionKind::Convert(inner), Node::Elemental(_, operands)) => {
                return self.lower_bounds_to_take(inner, &operands[0]);
            }
            (ExpressionKind::Convert(inner), _) => return self.lower_bounds_to_take(inner, value),
            (_, Node::Stored(place, Some(read))) if read.as_designator().is_some() => place.clone(),
            // A named constant, which may have been folded together with its conversion.
            (ExpressionKind::Designator(named), _)
                if named.whole(self.program).is_some() && expression.rank() > 0 =>
            {
                self.place(named)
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
    pub(super) fn reallocate_and_store(
        &mut self,
        slot: &Slot,
        value: Array<'a>,
        lower_bounds: Vec<Register>,
        plan: &Plan,
    ) {
        let (ir, old) = (self.ir, self.dereference(slot));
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
        self.when(differs, "reallocate", |this| {
            let mut new = this.place_at(ir.null(), slot.ty, length, &extents, &slot.name);
            let bytes = this.allocation_size(slot.ty, length, &extents);
            new.address = this.allocate(bytes);
            if this.program.owns_memory(slot.ty) {
                ir.fill(new.address, 0, bytes);
            }
            new.axes
                .iter_mut()
                .zip(lower_bounds)
                .for_each(|(axis, lower)| axis.lower = lower);
            this.point(slot, &new);
        });
        let mut place = self.dereference(slot);
        place
            .axes
            .iter_mut()
            .zip(&extents)
            .for_each(|(axis, &extent)| axis.extent = extent);
        self.store_elements(&place, value, plan, Control::default());
        self.when(
            ir.select(differs, ir.is_not_zero(old.address), ir.flag(false)),
            "release",
            |this| {
                this.free_components(&old);
                this.free(old.address);
            },
        );
    }
}

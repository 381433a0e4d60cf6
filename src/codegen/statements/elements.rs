//! Assigns an array element by element, as its [`Plan`] says.

use super::assignment::Assignment;
use crate::codegen::Generator;
use crate::codegen::array::{Array, Buffer, Mask, Order};
use crate::codegen::ir::Register;
use crate::codegen::storage::Place;
use crate::scalarize::{Formula, Plan, plan, plan_defined_assignment};
use crate::typed::Call;

/// What WHERE, FORALL and a defined assignment add to an intrinsic one.
#[derive(Clone, Copy, Default)]
pub struct Control<'a> {
    pub mask: Option<Mask>,
    /// Where to note each element's assignment, to be made later.
    pub postponed: Option<Buffer>,
    pub call: Option<&'a Call>,
}

impl<'a> Generator<'a> {
    /// Assigns to a variable that already has its shape.
    pub fn assign_elements(&mut self, assignment: Assignment<'a>, control: Control<'a>) {
        let program = self.program;
        let formula = match control.mask {
            Some(_) => Formula::masked(program, assignment.value),
            None => Formula::of(program, assignment.value),
        };
        let plan = match assignment.call {
            _ if control.postponed.is_some() => Plan::FORWARD,
            Some(call) => plan_defined_assignment(program, call, &formula),
            None => plan(program, assignment.target, &formula),
        };
        let value = self.prepare_masked(&formula, control.mask);
        let place = match assignment.call {
            Some(call) => self.defined_target_place(assignment.target, call),
            None => self.target_place(assignment.target),
        };
        let control = Control {
            call: assignment.call,
            ..control
        };
        self.store_elements(&place, value, &plan, control);
    }

    pub(super) fn store_elements(
        &mut self,
        place: &Place,
        value: Array<'a>,
        plan: &Plan,
        control: Control<'a>,
    ) {
        let target = Array::from(place.clone());
        let extents = self.common_extents(&[&target, &value]);
        self.check_mask_size(control.mask, &extents);
        let is_plain = control.mask.is_none() && control.call.is_none();
        let mut backward = Vec::new();
        let value = match plan {
            Plan::Direct {
                backward: operands, ..
            } => {
                backward.extend(operands.iter().map(Option::is_some));
                value
            }
            Plan::Temporary {
                look_behind: Some(distance),
                ..
            } if is_plain && self.suits_lagging(place, &extents) => {
                return self.store_lagging(&target, &value, &extents, *distance);
            }
            Plan::Temporary { .. } => self.copy_chosen(&value, control.mask, &extents).into(),
        };
        let order = Order {
            backward: &backward,
            ..Order::default()
        };
        self.loop_nest(&extents, order, &[&target, &value], &mut |this, at| {
            let store = |this: &mut Self| {
                let given = this.element(&value, at);
                let element = this.place_of_element(place, at);
                match control.postponed {
                    Some(buffer) => this.postpone(buffer, &element, given, value.ty),
                    None => this.assign_element(&element, given, value.ty, control.call),
                }
            };
            if control.mask.is_none() {
                return store(this);
            }
            let is_chosen = this.is_chosen(control.mask, &extents, at);
            this.when(is_chosen, "active", store);
        });
    }

    fn check_mask_size(&mut self, mask: Option<Mask>, extents: &[Register]) {
        let ir = self.ir;
        let Some(mask) = mask.filter(|_| self.options.checks.shape) else {
            return;
        };
        let count = self.product(extents);
        self.fail_if(
            ir.not(ir.equal(count, mask.states.count)),
            "the mask has {} elements, but the variable has {}",
            &[mask.states.count, count],
        );
    }
}

//! Assigns an array element by element, as its [`Plan`] says.

use super::assignment::Assignment;
use crate::codegen::Generator;
use crate::codegen::array::{Array, Buffer, Node, Order, Position};
use crate::codegen::ir::Register;
use crate::codegen::storage::Place;
use crate::scalarize::{Formula, Plan, plan};
use crate::typed::Call;
use crate::value::Type;

/// The state in a mask of an element that is to be assigned.
pub const ACTIVE: i32 = 1;

/// The address of a byte of state for each element, and their number.
pub type States = (Register, Register);

/// What WHERE, FORALL and a defined assignment add to an intrinsic one.
#[derive(Clone, Copy, Default)]
pub struct Control<'a> {
    pub mask: Option<States>,
    /// Where to note each element's assignment, to be made later.
    pub postponed: Option<Buffer>,
    pub call: Option<&'a Call>,
}

impl<'a> Generator<'a> {
    /// Assigns to a variable that already has its shape.
    pub fn assign_elements(
        &mut self,
        Assignment {
            target,
            value,
            call,
        }: Assignment<'a>,
        control: Control<'a>,
    ) {
        let formula = if control.mask.is_some() {
            Formula::masked
        } else {
            Formula::of
        }(self.program, value);
        let plan = match plan(self.program, target, &formula) {
            _ if control.postponed.is_some() => Plan::FORWARD,
            Plan::Direct {
                overlapping: Some(operand),
                ..
            } if call.is_some() => Plan::Temporary {
                operand,
                reason: "may be changed by the subroutine before it is read",
                lag: None,
            },
            plan => plan,
        };
        let (value, place) = (self.prepare(&formula), self.target_place(target));
        self.store_elements(&place, value, &plan, Control { call, ..control });
    }

    pub(super) fn store_elements(
        &mut self,
        place: &Place,
        value: Array<'a>,
        plan: &Plan,
        control: Control<'a>,
    ) {
        let (ir, target) = (self.ir, Array::from(place.clone()));
        let extents = self.common_extents(&[&target, &value]);
        if let Some((_, size)) = control.mask.filter(|_| self.options.checks.shape) {
            let own = self.product(&extents);
            self.fail_if(
                ir.not(ir.equal(own, size)),
                "the mask has {} elements, but the variable has {}",
                &[size, own],
            );
        }
        let mask = control
            .mask
            .map(|(address, _)| self.place_at(address, Type::Integer(1), None, &extents, "mask"));
        let (value, backward) = match plan {
            Plan::Direct { backward, .. } => {
                (value, backward.iter().map(Option::is_some).collect())
            }
            Plan::Temporary { lag: Some(lag), .. }
                if mask.is_none()
                    && control.call.is_none()
                    && self.suits_lagging(place, &extents) =>
            {
                return self.store_lagging(&target, &value, &extents, *lag);
            }
            Plan::Temporary { .. } => (self.copy_active(&value, mask.as_ref()).into(), Vec::new()),
        };
        self.loop_nest(
            &extents,
            Order {
                backward: &backward,
                ..Order::default()
            },
            &[&target, &value],
            &mut |this, at| {
                this.if_active(mask.as_ref(), at, |this| {
                    let (given, element) =
                        (this.element(&value, at), this.place_of_element(place, at));
                    match control.postponed {
                        Some(buffer) => this.postpone(buffer, &element, given, value.ty),
                        None => this.assign_element(&element, given, value.ty, control.call),
                    }
                });
            },
        );
    }

    fn if_active(&mut self, mask: Option<&Place>, at: &[Position], body: impl FnOnce(&mut Self)) {
        let Some(mask) = mask else { return body(self) };
        let state = self.place_of_element(mask, at);
        let state = self.load(&state).simple();
        self.when(
            self.ir.equal(state, self.ir.like(state, ACTIVE)),
            "active",
            body,
        );
    }

    /// A temporary with the elements of `value` that the mask chooses. No other is computed.
    fn copy_active(&mut self, value: &Array<'a>, mask: Option<&Place>) -> Place {
        let is_evaluated = value.extents.is_empty() && !matches!(value.node, Node::Elemental(..));
        let Some(mask) = mask.filter(|_| !is_evaluated) else {
            return self.materialize(value);
        };
        let copy = self.temporary(value.ty, value.length, &mask.extents());
        if self.program.owns_memory(copy.ty) {
            self.ir.fill(copy.address, 0, self.byte_count(&copy));
            self.own(&copy);
        }
        self.for_each_position(&mask.extents(), &[value], &mut |this, at| {
            this.if_active(Some(mask), at, |this| {
                let (value, element) = (this.element(value, at), this.place_of_element(&copy, at));
                this.initialize(&element, value);
            });
        });
        copy
    }
}

//! Computes only the elements that a WHERE has chosen.

use super::{Array, Node, Position};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::Place;
use crate::value::Type;

/// What a WHERE construct has decided about an element so far. It takes one byte.
#[derive(Clone, Copy)]
pub enum ElementState {
    /// An earlier mask chose it, or an enclosing WHERE did not.
    Finished = 0,
    /// The statements that are running now assign it.
    Active = 1,
    /// No mask so far has chosen it.
    Pending = 2,
}

/// The state of each element, in array element order.
#[derive(Clone, Copy)]
pub struct States {
    pub address: Register,
    pub count: Register,
}

/// The elements that are in one state.
#[derive(Clone, Copy)]
pub struct Mask {
    pub states: States,
    pub wanted: ElementState,
}

impl States {
    pub fn those(self, wanted: ElementState) -> Mask {
        Mask {
            states: self,
            wanted,
        }
    }
}

impl<'a> Generator<'a> {
    pub fn state_code(&self, state: ElementState) -> Register {
        self.ir.integer(self.ir.byte_type(), state as i128)
    }

    /// Where the state of the element at `at` is, in an array with these extents.
    pub fn state_place(&mut self, states: States, extents: &[Register], at: &[Position]) -> Place {
        let all = self.place_at(states.address, Type::Integer(1), None, extents, "state");
        self.place_of_element(&all, at)
    }

    /// Without a mask, every element is chosen.
    pub fn is_chosen(
        &mut self,
        mask: Option<Mask>,
        extents: &[Register],
        at: &[Position],
    ) -> Register {
        let Some(mask) = mask else {
            return self.ir.flag(true);
        };
        let state = self.state_place(mask.states, extents, at);
        let state = self.load(&state).simple();
        self.ir.equal(state, self.state_code(mask.wanted))
    }

    /// A temporary with the elements of `value` that the mask chooses. No other is computed, since
    /// that might trap, or call an impure function.
    pub fn copy_chosen(
        &mut self,
        value: &Array<'a>,
        mask: Option<Mask>,
        extents: &[Register],
    ) -> Place {
        let is_evaluated = value.extents.is_empty() && !matches!(value.node, Node::Elemental(..));
        if mask.is_none() || is_evaluated {
            return self.materialize(value);
        }
        let copy = self.temporary(value.ty, value.length, extents);
        if self.program.owns_memory(copy.ty) {
            // The elements that are left out must have nothing to free.
            self.ir.fill(copy.address, 0, self.byte_count(&copy));
            self.own(&copy);
        }
        self.for_each_position(extents, &[value], &mut |this, at| {
            let is_chosen = this.is_chosen(mask, extents, at);
            this.when(is_chosen, "active", |this| {
                let element = this.element(value, at);
                let room = this.place_of_element(&copy, at);
                this.initialize(&room, element);
            });
        });
        copy
    }
}

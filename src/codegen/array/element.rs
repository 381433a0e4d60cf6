//! Computes one element of a prepared array.

use super::position::{Region, indices};
use super::{Array, Node, Position};
use crate::codegen::Generator;
use crate::codegen::scalar::Value;
use crate::codegen::storage::Place;
use crate::scalarize::{Overlap, overlap};
use crate::typed::ExpressionKind;

impl<'a> Generator<'a> {
    pub fn element(&mut self, array: &Array<'a>, at: &[Position]) -> Value {
        match &array.node {
            Node::Scalar(value) => *value,
            Node::Stored(place, designator) => {
                let is_it = |target| {
                    designator.is_some_and(|read| {
                        overlap(self.program, target, read) == Overlap::Identical
                    })
                };
                if let Some((_, value)) = self
                    .local
                    .pending_stores
                    .iter()
                    .find(|(target, _)| is_it(target))
                {
                    return *value;
                }
                let element = self.place_of_element(place, at);
                self.load(&element)
            }
            Node::Elemental(expression, operands) => match &expression.kind {
                ExpressionKind::Call(call) => self.call_elemental_function(call, operands, at),
                _ => self.operate(expression, &mut |this, position, _| {
                    this.element(&operands[position], at)
                }),
            },
            Node::Transpose(source) => self.element(source, &[at[1], at[0]]),
            Node::Spread(source, dimension) => {
                self.element(source, &self.without_dimension(at, *dimension))
            }
            Node::Shift(shift) => self.shifted_element(shift, at),
            Node::Reshape(reshape) => self.reshaped_element(reshape, at),
            Node::Reduce(reduction) => self.reduce_column(reduction, at),
            Node::Sequence(range, item) => {
                self.set_variable(range.variable, self.value_after(range, at[0].index));
                self.scalar(item)
            }
        }
    }

    /// A scalar is the same place at every position.
    pub fn place_of_element(&mut self, place: &Place, at: &[Position]) -> Place {
        let positions = indices(at);
        if at
            .first()
            .is_some_and(|first| first.region == Region::Interior)
            && self.has_unknown_stride(place)
        {
            return self.element_place(&self.with_unit_stride(place), &positions);
        }
        self.element_place(place, &positions)
    }

    /// An element in memory: where it is if it is stored, and else in a temporary.
    pub fn element_in_memory(&mut self, array: &Array<'a>, at: &[Position]) -> Place {
        match array.place() {
            Some(place) => {
                self.mark_volatile_use(place);
                self.place_of_element(place, at)
            }
            None => {
                let value = self.element(array, at);
                self.in_memory(value, array.ty)
            }
        }
    }
}

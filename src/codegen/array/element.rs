//! Computes one element of a prepared array.

use super::conditional::{element_of_branch, element_of_branch_in_memory};
use super::position::{Position, without_dimension};
use super::shift::shifted_element;
use super::strides::place_of_element;
use super::{Array, Node};
use crate::codegen::calls::elemental::call_elemental_function;
use crate::codegen::data::lifetime::in_memory;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::scalar::operation::operate;
use crate::scalarize::{Overlap, overlap};
use crate::typed::{Expression, ExpressionKind};

impl<'a> Generator<'_, 'a> {
    pub fn element(&self, array: &Array<'a>, at: &[Position<'a>]) -> Value<'a> {
        let _origin = array.expression.map(|it| self.attribute_to(it));
        let emitter = self.emitter;
        let ir = self.ir;
        match &array.node {
            Node::Scalar(value) => *value,
            Node::Stored(place, designator) => {
                if let Some(value) = designator.and_then(|read| self.pending_value(read)) {
                    return value;
                }
                let element = place_of_element(emitter, place, at);
                element.load(emitter)
            }
            Node::Elemental(expression, operands) => match &expression.kind {
                ExpressionKind::Call(call) => call_elemental_function(self, call, operands, at),
                _ => operate(self, expression, &|position, _| {
                    self.element(&operands[position], at)
                }),
            },
            Node::Transpose(source) => self.element(source, &[at[1], at[0]]),
            Node::Spread(source, dimension) => {
                self.element(source, &without_dimension(ir, at, *dimension))
            }
            Node::Shift(shift) => shifted_element(self, shift, at),
            Node::Reshape(reshape) => reshape.element(self, at),
            Node::Reduce(reduction) => reduction.column(self, at),
            Node::Choice(choice) => choice.element(self, at),
            Node::Branch(branch) => element_of_branch(self, branch, array.ty, at),
            Node::Sequence(range, item) => {
                self.set_variable(range.variable, range.value_after(ir, at[0].index));
                self.scalar(item)
            }
        }
    }

    /// What a branch-free WHERE has assigned to this very element, but not yet stored.
    fn pending_value(&self, read: &Expression) -> Option<Value<'a>> {
        self.pending_stores
            .iter()
            .find(|(target, _)| overlap(self.program, target, read) == Overlap::Identical)
            .map(|(_, value)| *value)
    }

    /// An element in memory: where it is if it is stored, and else in a temporary.
    pub fn element_in_memory(&self, array: &Array<'a>, at: &[Position<'a>]) -> Place<'a> {
        let _origin = array.expression.map(|it| self.attribute_to(it));
        let emitter = self.emitter;
        match &array.node {
            Node::Choice(choice) => choice.element_in_memory(self, at),
            Node::Branch(branch) => element_of_branch_in_memory(self, branch, array.ty, at),
            Node::Stored(place, _) => {
                place.mark_volatile_use(self.ir);
                place_of_element(emitter, place, at)
            }
            _ => {
                let value = self.element(array, at);
                in_memory(emitter, value, array.ty)
            }
        }
    }
}

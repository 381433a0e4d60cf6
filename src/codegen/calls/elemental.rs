//! Elemental procedures applied to arrays.

use super::Passed;
use super::convention::takes_copy;
use crate::codegen::Generator;
use crate::codegen::array::{Array, Node, Position};
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::Place;
use crate::intrinsic::Intrinsic;
use crate::scalarize::{elemental_arguments, intrinsic_arguments};
use crate::typed::{Argument, Call, Expression};

impl<'a> Generator<'a> {
    pub fn call_elemental_subroutine(&mut self, call: &'a Call) {
        let formulas = elemental_arguments(self.program, call, self.local.span);
        let arguments = self.prepare_call_arguments(call, &formulas, None);
        self.for_each_element(&arguments, |this, elements| {
            let presence = arguments.iter().map(|argument| argument.present);
            let passed = this.pass_elements(call, elements.iter().cloned().zip(presence));
            this.invoke(call, &passed);
        });
    }

    /// Runs `body` on each element of the arguments of an elemental intrinsic subroutine.
    pub fn elemental_intrinsic_subroutine(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &'a [Option<Expression>],
        body: impl FnMut(&mut Self, &[Place]),
    ) {
        let formulas = intrinsic_arguments(self.program, intrinsic, arguments);
        let arguments: Vec<_> = formulas.iter().map(|it| self.prepare(it)).collect();
        self.for_each_element(&arguments, body);
    }

    /// One element of the result.
    pub fn call_elemental_function(
        &mut self,
        call: &'a Call,
        operands: &[Array<'a>],
        at: &[Position],
    ) -> Value {
        let elements: Vec<_> = operands
            .iter()
            .map(|operand| (self.element_in_memory(operand, at), operand.present))
            .collect();
        let passed = self.pass_elements(call, elements);
        let outcome = self.invoke(call, &passed);
        self.value_of(outcome)
    }

    /// Passes one element for each expression of a call, each with whether it is present if it may not be.
    pub fn pass_elements(
        &mut self,
        call: &'a Call,
        elements: impl IntoIterator<Item = (Place, Option<Register>)>,
    ) -> Vec<Passed> {
        let ir = self.ir;
        let dummies = call.pairs(self.program).map(|(_, dummy)| dummy);
        let mut given = Vec::new();
        for ((mut element, present), dummy) in elements.into_iter().zip(dummies) {
            if dummy.is_some_and(takes_copy) {
                element = self.copy_argument(element, present);
            }
            let address = match present {
                Some(present) => ir.select(present, element.address, ir.null()),
                None => element.address,
            };
            given.push(Passed {
                address,
                length: element.length,
                present,
            });
        }
        self.with_absent_arguments(call, given)
    }

    /// The length of a result may depend on the lengths of the arguments, but not on their elements.
    pub fn elemental_result_length(&mut self, call: &'a Call, operands: &[Array<'a>]) -> Register {
        let (ir, procedure) = (self.ir, &self.program[call.procedure()]);
        let mut given = Vec::new();
        for operand in operands {
            let address = match &operand.node {
                Node::Scalar(value) => self.in_memory(*value, operand.ty).address,
                Node::Stored(place, _) => place.address,
                _ => self.empty_descriptor(),
            };
            given.push(Passed {
                address,
                length: operand.length,
                present: operand.present,
            });
        }
        let passed = self.with_absent_arguments(call, given);
        let length = procedure
            .result
            .map(|result| &self.program[result].declared)
            .and_then(|result| {
                self.as_callee(procedure, result, &passed, |this| {
                    this.declared_length(result, None)
                })
            });
        length.unwrap_or(ir.index(0))
    }

    /// Spreads what is passed for each expression over all the positions of a call.
    fn with_absent_arguments(&self, call: &Call, given: Vec<Passed>) -> Vec<Passed> {
        let mut given = given.into_iter();
        let next = |argument: &Argument| match argument {
            Argument::Value(_) => given.next().unwrap_or(self.absent()),
            Argument::Absent | Argument::AlternateReturn(_) => self.absent(),
        };
        call.arguments.iter().map(next).collect()
    }

    fn for_each_element(
        &mut self,
        arrays: &[Array<'a>],
        mut body: impl FnMut(&mut Self, &[Place]),
    ) {
        let extents = self.common_extents(&arrays.iter().collect::<Vec<_>>());
        self.for_each_position(&extents, &[], &mut |this, at| {
            let elements: Vec<_> = arrays
                .iter()
                .map(|array| this.element_in_memory(array, at))
                .collect();
            body(this, &elements);
        });
    }
}

//! Elemental procedures applied to arrays.

use super::Passed;
use super::signature::takes_copy;
use crate::codegen::Generator;
use crate::codegen::array::{Array, Node, Position};
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::Place;
use crate::scalarize::{Formula, Plan, plan};
use crate::typed::Variable;
use crate::typed::{Argument, Call, Expression, Intent};

impl<'a> Generator<'a> {
    /// Spreads what is passed for each expression over all the positions of a call.
    fn by_position(&self, call: &Call, given: impl IntoIterator<Item = Passed>) -> Vec<Passed> {
        let mut given = given.into_iter();
        let next = |argument: &Argument| {
            matches!(argument, Argument::Value(_))
                .then(|| given.next())
                .flatten()
                .unwrap_or(self.absent())
        };
        call.arguments.iter().map(next).collect()
    }

    /// Passes one element for each expression of a call, each with whether it is present if it may not be.
    pub fn pass_elements(
        &mut self,
        call: &'a Call,
        elements: impl IntoIterator<Item = (Place, Option<Register>)>,
    ) -> Vec<Passed> {
        let (ir, program) = (self.ir, self.program);
        let pass = |((element, present), (_, dummy)): (
            (Place, Option<Register>),
            (_, Option<&Variable>),
        )| {
            let element = if dummy.is_some_and(takes_copy) {
                self.copy_argument(element, present)
            } else {
                element
            };
            let address = present.map_or(element.address, |present| {
                ir.select(present, element.address, ir.null())
            });
            Passed {
                address,
                length: element.length,
                present,
            }
        };
        let given: Vec<_> = elements
            .into_iter()
            .zip(call.pairs(program))
            .map(pass)
            .collect();
        self.by_position(call, given)
    }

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
        let length = procedure
            .result
            .map(|result| &self.program[result].declared)
            .and_then(|result| {
                self.as_callee(procedure, result, &self.by_position(call, given), |this| {
                    this.declared_length(result, None)
                })
            });
        length.unwrap_or(ir.index(0))
    }

    pub fn call_elemental_subroutine(&mut self, call: &'a Call) {
        let pairs = || call.pairs(self.program);
        let is_written = |dummy: Option<&Variable>| {
            dummy.is_some_and(|dummy| dummy.intent != Some(Intent::In) && !dummy.by_value)
        };
        let arguments: Vec<_> = pairs()
            .map(|(actual, dummy)| (actual, is_written(dummy)))
            .collect();
        let optional: Vec<_> = pairs()
            .map(|(_, dummy)| dummy.is_some_and(|dummy| dummy.optional))
            .collect();
        let arrays = self.prepare_elementwise(&arguments, &optional);
        self.for_each_element(&arrays, |this, elements| {
            let passed = this.pass_elements(
                call,
                elements
                    .iter()
                    .cloned()
                    .zip(arrays.iter().map(|array| array.present)),
            );
            this.invoke(call, &passed);
        });
    }

    /// Runs `body` on each element of the arguments, each of which is marked if it is written. What is
    /// only read keeps the value that it had before the first element.
    pub fn elementwise(
        &mut self,
        arguments: &[(&'a Expression, bool)],
        body: impl FnMut(&mut Self, &[Place]),
    ) {
        let arrays = self.prepare_elementwise(arguments, &vec![false; arguments.len()]);
        self.for_each_element(&arrays, body);
    }

    fn prepare_elementwise(
        &mut self,
        arguments: &[(&'a Expression, bool)],
        optional: &[bool],
    ) -> Vec<Array<'a>> {
        let program = self.program;
        let prepare = |(&(actual, written), &optional): (&(&'a Expression, bool), &bool)| {
            let formula = Formula::of(program, actual);
            let is_indirect = actual
                .as_designator()
                .and_then(|named| named.whole(program))
                .is_some_and(|whole| whole.is_indirect());
            if written && !(optional && is_indirect) {
                return Array {
                    present: self.presence(actual),
                    ..self.variable_place(actual).into()
                };
            }
            let array = self.prepare_argument(&formula, optional);
            let is_disturbed = |&(other, written): &(&Expression, bool)| {
                written
                    && !matches!(
                        plan(program, other, &formula),
                        Plan::Direct {
                            overlapping: None,
                            ..
                        }
                    )
            };
            if !written && array.present.is_none() && arguments.iter().any(is_disturbed) {
                self.materialize(&array).into()
            } else {
                array
            }
        };
        arguments.iter().zip(optional).map(prepare).collect()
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

//! Calls of subroutines and functions.

use super::Passed;
use super::abi::{Parameters, Remaining};
use super::signature::{Returned, has_hidden_length, is_passed_by_value, returned};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::{Place, Reference};
use crate::typed::Bounds;
use crate::typed::{
    Argument, Call, Callee, Expression, Intent, Mechanism, ProcedureKind, VariableId,
};
use crate::value::Type;

/// What a call gives.
pub enum Outcome {
    Nothing,
    Value(Value),
    Stored(Reference),
}

impl<'a> Generator<'a> {
    /// Evaluates the arguments. The one at position `copied` is passed as if in parentheses.
    pub fn pass_all(&mut self, call: &'a Call, copied: Option<usize>) -> Vec<Passed> {
        let pass = |(position, argument): (usize, &'a Argument)| match argument {
            Argument::Value(actual) => self.pass(
                actual,
                call.dummy(self.program, position),
                copied == Some(position),
            ),
            Argument::Absent | Argument::AlternateReturn(_) => (self.absent(), None),
        };
        let (passed, arrays): (Vec<_>, Vec<_>) =
            call.arguments.iter().enumerate().map(pass).unzip();
        if self.options.checks.shape {
            for (position, array) in arrays.iter().enumerate() {
                array
                    .iter()
                    .for_each(|array| self.check_fills_dummy(call, &passed, position, array));
            }
        }
        passed
    }

    /// Checks that an array is no smaller than the explicit-shape dummy that it goes to.
    fn check_fills_dummy(
        &mut self,
        call: &'a Call,
        passed: &[Passed],
        position: usize,
        array: &Place,
    ) {
        let (ir, Some(dummy)) = (self.ir, call.dummy(self.program, position)) else {
            return;
        };
        let (declared, own) = (&dummy.declared, passed[position]);
        if !matches!(declared.bounds, Bounds::Explicit(_)) || declared.is_assumed_size() {
            return;
        }
        let describe = |this: &mut Self| this.describe(dummy, own.address, own.length);
        let wanted = self.as_callee(&self.program[call.procedure()], declared, passed, describe);
        let wanted = self.data_of(wanted);
        // Strings of another length are dealt out character by character.
        let (unit, size): (_, fn(&Self, &Place) -> Register) = match array.ty {
            Type::Character(_) => ("characters", Self::byte_count),
            _ => ("elements", Self::element_count),
        };
        let (given, needed) = (size(self, array), size(self, &wanted));
        let failed = ir.and(own.present.unwrap_or(ir.flag(true)), ir.less(given, needed));
        self.fail_if(
            failed,
            &format!(
                "the argument for `{}` has {{}} {unit}, but it needs {{}}",
                dummy.name
            ),
            &[given, needed],
        );
    }

    pub fn call_subroutine(&mut self, call: &'a Call) {
        if self.program[call.procedure()].elemental && call.values().any(|value| value.rank() > 0) {
            return self.call_elemental_subroutine(call);
        }
        let outcome = self.scoped(|this| {
            let passed = this.pass_all(call, None);
            this.invoke(call, &passed)
        });
        if let Outcome::Value(number) = outcome {
            let labels = call.arguments.iter().filter_map(|argument| match argument {
                Argument::AlternateReturn(label) => Some(*label),
                _ => None,
            });
            self.branch_on(number.simple(), &(1..).zip(labels).collect::<Vec<_>>());
        }
    }

    pub fn call_scalar_function(&mut self, call: &'a Call) -> Value {
        if let ProcedureKind::StatementFunction(value) = &self.program[call.procedure()].kind {
            return self.statement_function(call, value);
        }
        let outcome = self.call_function(call);
        self.value_of(outcome)
    }

    pub fn value_of(&self, outcome: Outcome) -> Value {
        match outcome {
            Outcome::Value(value) => value,
            Outcome::Stored(reference) => self.load(&self.data_of(reference)),
            Outcome::Nothing => panic!("a function has a result"),
        }
    }

    /// An array, pointer or allocatable result.
    pub fn function_result(&mut self, call: &'a Call) -> Reference {
        match self.call_function(call) {
            Outcome::Stored(reference) => reference,
            _ => panic!("this result is passed in memory"),
        }
    }

    /// Copies that arguments needed go back right after the call, but the result lives on.
    fn call_function(&mut self, call: &'a Call) -> Outcome {
        let start = self.cleanup_mark();
        let passed = self.pass_all(call, None);
        let outcome = self.invoke(call, &passed);
        self.copy_back_since(start);
        outcome
    }

    /// A statement function is written out where it is used.
    fn statement_function(&mut self, call: &'a Call, value: &'a Expression) -> Value {
        let (program, function) = (self.program, &self.program[call.procedure()]);
        let fitted = |this: &mut Self, value: Value, id: VariableId| match (
            value,
            program[id].declared.constant_length(),
        ) {
            (Value::Text(text), Some(length)) => {
                Value::Text(this.resize(text, this.ir.size(length)))
            }
            _ => value,
        };
        let mut copies = Vec::new();
        for (actual, &dummy) in call.values().zip(function.dummies.iter().flatten()) {
            let given = self.scalar(actual);
            let given = fitted(self, given, dummy);
            copies.push((
                dummy,
                Place {
                    name: program[dummy].name,
                    ..self.copy_to_temporary(given, actual.ty)
                },
            ));
        }
        copies
            .into_iter()
            .for_each(|(dummy, copy)| self.bind(dummy, Reference::Data(copy)));
        let result = self.scalar(value);
        function
            .result
            .map_or(result, |variable| fitted(self, result, variable))
    }

    pub fn invoke(&mut self, call: &'a Call, passed: &[Passed]) -> Outcome {
        let (ir, program, procedure) = (self.ir, self.program, &self.program[call.procedure()]);
        let has_labels = call
            .arguments
            .iter()
            .any(|argument| matches!(argument, Argument::AlternateReturn(_)));
        let returned = if has_labels {
            Returned::Alternate
        } else {
            returned(program, procedure)
        };
        let (mut arguments, mut remaining) = (Parameters::new(), Remaining::default());
        let storage = match (returned, procedure.result) {
            (Returned::Hidden | Returned::Address, Some(result)) => {
                Some(self.result_storage(call, &program[result], passed))
            }
            _ => None,
        };
        match (returned, &storage) {
            (Returned::Value(ty), _) => self.result_argument(ty, &mut arguments, &mut remaining),
            (Returned::Hidden, Some(storage)) => {
                let (address, length) = self.hidden_result(storage);
                for hidden in std::iter::once(address).chain(length) {
                    arguments.push(hidden, None);
                    remaining.take_address();
                }
            }
            _ => {}
        }
        self.add_arguments(call, passed, &mut arguments, &mut remaining);
        let callee = match &call.callee {
            Callee::Indirect { pointer, .. } => self.procedure_address(pointer),
            Callee::Direct(_) => {
                if self.takes_frame(call.procedure()) {
                    arguments.push(self.local.frame.unwrap_or(ir.null()), None);
                }
                ir.address_of(self.function_for(call.procedure()))
            }
        };
        if let Returned::Value(ty) = returned {
            let value = self.call_for_value(callee, &arguments, ty, &procedure.name);
            if let Value::Structure(address) = value {
                self.own(&self.place_at(address, ty, None, &[], &procedure.name));
            }
            return Outcome::Value(value);
        }
        let register = self.call_with(
            callee,
            &arguments,
            self.returned_type(returned),
            &procedure.name,
        );
        match (storage, register) {
            (Some(storage), _) => {
                self.take_result(&storage, register);
                Outcome::Stored(storage)
            }
            (None, Some(number)) => Outcome::Value(Value::Simple(number)),
            (None, None) => Outcome::Nothing,
        }
    }

    fn add_arguments(
        &mut self,
        call: &'a Call,
        passed: &[Passed],
        arguments: &mut Parameters<Register>,
        remaining: &mut Remaining,
    ) {
        let (ir, program, procedure) = (self.ir, self.program, &self.program[call.procedure()]);
        let mut hidden = Vec::new();
        for (position, (argument, passed)) in call.arguments.iter().zip(passed).enumerate() {
            if let Argument::AlternateReturn(_) = argument {
                continue;
            }
            let dummy = call.dummy(program, position);
            let mechanism = call
                .mechanisms
                .iter()
                .find(|(at, _)| *at == position)
                .map(|(_, mechanism)| *mechanism);
            let by_value = match (dummy, mechanism, argument) {
                (Some(dummy), ..) => is_passed_by_value(dummy).then_some(dummy.declared.ty),
                (None, Some(Mechanism::Value), Argument::Value(actual)) => Some(actual.ty),
                _ => None,
            };
            if let Some(ty) = by_value {
                let present = dummy
                    .filter(|dummy| dummy.optional)
                    .map(|_| passed.present.unwrap_or(ir.flag(true)));
                self.add_value(passed.address, ty, present, arguments, remaining);
                hidden.extend(present.map(|present| (present, Some(ir.attribute("zeroext")))));
            } else {
                arguments.push(passed.address, None);
                remaining.take_address();
            }
            let length = match dummy {
                Some(dummy) => has_hidden_length(program, dummy).then(|| {
                    passed
                        .length
                        .unwrap_or_else(|| self.length_type(dummy).const_zero())
                }),
                None => passed.length.filter(|_| mechanism.is_none()),
            };
            hidden.extend(length.map(|length| (length, None)));
            // gfortran leaves it to the caller to deallocate an INTENT(OUT) allocatable.
            if let Some(dummy) = dummy
                .filter(|dummy| dummy.declared.allocatable && dummy.intent == Some(Intent::Out))
                && procedure.body.is_none()
            {
                self.when(ir.is_not_zero(passed.address), "present", |this| {
                    this.deallocate(&this.slot_at(
                        passed.address,
                        &dummy.declared,
                        passed.length,
                        dummy.name,
                    ));
                });
            }
        }
        if procedure.binding_label.is_none() {
            hidden
                .into_iter()
                .for_each(|(register, attribute)| arguments.push(register, attribute));
        }
    }

    /// Passes the value at `address`, or any value if it is not present.
    fn add_value(
        &mut self,
        address: Register,
        ty: Type,
        present: Option<Register>,
        arguments: &mut Parameters<Register>,
        remaining: &mut Remaining,
    ) {
        let (ir, length) = (self.ir, ty.is_character().then(|| self.ir.index(1)));
        let address = present.map_or(address, |present| {
            ir.select(present, address, self.temporary(ty, length, &[]).address)
        });
        let (place, passing) = (
            self.place_at(address, ty, length, &[], "value"),
            self.passing(ty, Some(remaining)),
        );
        arguments.push(
            self.pack_value(&place, passing),
            self.value_attribute(ty, passing),
        );
    }
}

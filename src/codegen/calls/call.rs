//! Calls of subroutines and functions, and the storage for their results.

use super::Passed;
use super::abi::{Parameters, Remaining};
use super::signature::{Returned, has_hidden_length, is_passed_by_value, returned};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::{Cleanup, Place, Reference, SlotLength};
use crate::typed::{
    Argument, Call, Expression, Intent, Length, Mechanism, Procedure, ProcedureKind, Variable, VariableId,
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
            Argument::Value(actual) => self.pass(actual, call.dummy(self.program, position), copied == Some(position)),
            Argument::Absent | Argument::AlternateReturn(_) => self.absent(),
        };
        call.arguments.iter().enumerate().map(pass).collect()
    }

    pub fn call_subroutine(&mut self, call: &'a Call) {
        if self.program[call.procedure].elemental && call.values().any(|value| value.rank() > 0) {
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
        if let ProcedureKind::StatementFunction(value) = &self.program[call.procedure].kind {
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
        let (program, function) = (self.program, &self.program[call.procedure]);
        let fitted =
            |this: &mut Self, value: Value, id: VariableId| match (value, program[id].declared.constant_length()) {
                (Value::Text(text), Some(length)) => Value::Text(this.resize(text, this.ir.size(length))),
                _ => value,
            };
        let mut copies = Vec::new();
        for (actual, &dummy) in call.values().zip(function.dummies.iter().flatten()) {
            let given = self.scalar(actual);
            let given = fitted(self, given, dummy);
            copies.push((dummy, Place { name: program[dummy].name, ..self.copy_to_temporary(given, actual.ty) }));
        }
        copies.into_iter().for_each(|(dummy, copy)| self.bind(dummy, Reference::Data(copy)));
        let result = self.scalar(value);
        function.result.map_or(result, |variable| fitted(self, result, variable))
    }

    /// Evaluates a result's specification as the callee would, with its dummies standing for these arguments.
    pub fn as_callee<T>(
        &mut self,
        procedure: &Procedure,
        passed: &[Passed],
        evaluate: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let mut outer = Vec::new();
        for (dummy, passed) in procedure.dummies.iter().zip(passed) {
            if let Some(dummy) = *dummy {
                outer.push((dummy, self.local.bindings.remove(&dummy), self.local.passed.insert(dummy, *passed)));
            }
        }
        let missing = std::mem::take(&mut self.local.missing);
        // Bound here, where the registers dominate all that follows.
        let result = procedure.result.map(|result| &self.program[result].declared);
        let mut used = Vec::new();
        result.into_iter().for_each(|result| {
            result.for_each_specification(&mut |value| super::host::variables_in(self.program, value, &mut used))
        });
        used.into_iter().filter(|id| procedure.dummies.contains(&Some(*id))).for_each(|id| drop(self.binding(id)));
        let value = evaluate(self);
        self.local.missing = missing;
        for (dummy, binding, passed) in outer {
            self.local.bindings.remove(&dummy);
            self.local.passed.remove(&dummy);
            self.local.bindings.extend(binding.map(|binding| (dummy, binding)));
            self.local.passed.extend(passed.map(|passed| (dummy, passed)));
        }
        value
    }

    /// Makes room for a result that is not passed by value.
    fn result_storage(&mut self, call: &'a Call, result: &'a Variable, passed: &[Passed]) -> Reference {
        let (ir, declared) = (self.ir, &result.declared);
        let address = if declared.is_indirect() { self.empty_slot_storage(declared, &result.name) } else { ir.null() };
        let assumed = call.through.as_ref().filter(|_| matches!(declared.length, Length::Assumed));
        let length = assumed.and_then(|through| self.passed_length(through));
        match self.as_callee(&self.program[call.procedure], passed, |this| this.describe(result, address, length)) {
            Reference::Data(place) => Reference::Data(self.temporary(place.ty, place.length, &place.extents())),
            slot => slot,
        }
    }

    pub fn invoke(&mut self, call: &'a Call, passed: &[Passed]) -> Outcome {
        let (ir, program, procedure) = (self.ir, self.program, &self.program[call.procedure]);
        let has_labels = call.arguments.iter().any(|argument| matches!(argument, Argument::AlternateReturn(_)));
        let returned = if has_labels { Returned::Alternate } else { returned(program, procedure) };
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
                let (address, length) = match storage {
                    Reference::Data(place) if place.axes.is_empty() => (place.address, place.length),
                    Reference::Data(place) => (self.descriptor(place), place.length),
                    Reference::Slot(slot) => match slot.length {
                        SlotLength::Deferred(at) => (slot.address, Some(at)),
                        _ => (slot.address, self.slot_length(slot)),
                    },
                };
                for hidden in std::iter::once(address).chain(length) {
                    arguments.push(hidden, None);
                    remaining.take_address();
                }
            }
            _ => {}
        }
        self.add_arguments(call, passed, &mut arguments, &mut remaining);
        let callee = match &call.through {
            Some(through) => self.procedure_address(through),
            None => {
                if self.takes_frame(call.procedure) {
                    arguments.push(self.local.frame.unwrap_or(ir.null()), None);
                }
                ir.address_of(self.function_for(call.procedure))
            }
        };
        if let Returned::Value(ty) = returned {
            let value = self.call_for_value(callee, &arguments, ty, &procedure.name);
            if let Value::Structure(address) = value {
                self.own(&self.place_at(address, ty, None, &[], &procedure.name));
            }
            return Outcome::Value(value);
        }
        let register = self.call_with(callee, &arguments, self.returned_type(returned), &procedure.name);
        match (storage, register) {
            (Some(storage), _) => {
                match &storage {
                    Reference::Data(place) => self.own(place),
                    Reference::Slot(slot) => {
                        register.into_iter().for_each(|address| ir.store(slot.address, address));
                        if slot.allocatable {
                            self.defer(Cleanup::Deallocate(*slot));
                        }
                    }
                }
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
        let (ir, program, procedure) = (self.ir, self.program, &self.program[call.procedure]);
        let mut hidden = Vec::new();
        for (position, (argument, passed)) in call.arguments.iter().zip(passed).enumerate() {
            if let Argument::AlternateReturn(_) = argument {
                continue;
            }
            let dummy = call.dummy(program, position);
            let mechanism = call.mechanisms.iter().find(|(at, _)| *at == position).map(|(_, mechanism)| *mechanism);
            match dummy.filter(|dummy| is_passed_by_value(dummy)) {
                None if let (Some(Mechanism::Value), Argument::Value(Expression { ty, .. })) =
                    (mechanism, argument) =>
                {
                    let place = self.place_at(passed.address, *ty, None, &[], "value");
                    let passing = self.passing(*ty, Some(remaining));
                    arguments.push(self.pack_value(&place, passing), self.value_attribute(*ty, passing));
                }
                Some(dummy) => {
                    let (ty, present) = (dummy.declared.ty, passed.present.unwrap_or(ir.flag(true)));
                    let length = (ty == Type::Character).then(|| ir.index(1));
                    let mut place = self.place_at(passed.address, ty, length, &[], &dummy.name);
                    if dummy.optional {
                        place.address = ir.select(present, place.address, self.temporary(ty, length, &[]).address);
                        hidden.push((present, Some(ir.attribute("zeroext"))));
                    }
                    let passing = self.passing(ty, Some(remaining));
                    arguments.push(self.pack_value(&place, passing), self.value_attribute(ty, passing));
                }
                None => {
                    arguments.push(passed.address, None);
                    remaining.take_address();
                }
            }
            let length = match dummy {
                Some(dummy) if has_hidden_length(program, dummy) => {
                    Some(passed.length.unwrap_or_else(|| self.length_type(dummy).const_zero()))
                }
                Some(dummy) if dummy.declared.ty != Type::Procedure => None,
                _ => passed.length.filter(|_| dummy.is_none() && mechanism.is_none()),
            };
            hidden.extend(length.map(|length| (length, None)));
            // gfortran leaves it to the caller to deallocate an INTENT(OUT) allocatable.
            if let Some(dummy) = dummy.filter(|dummy| dummy.declared.allocatable && dummy.intent == Some(Intent::Out))
                && procedure.body.is_none()
            {
                self.when(ir.is_not_zero(passed.address), "present", |this| {
                    this.deallocate(&this.slot_at(passed.address, &dummy.declared, passed.length, dummy.name));
                });
            }
        }
        if procedure.binding_label.is_none() {
            hidden.into_iter().for_each(|(register, attribute)| arguments.push(register, attribute));
        }
    }
}

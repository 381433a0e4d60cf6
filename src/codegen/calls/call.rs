//! Calls of subroutines and functions.

use super::Passed;
use super::abi::{Passing, ValueType};
use super::convention::{self, Content, Returned, Signature, character_result, returned};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::{Operand, Text, Value};
use crate::codegen::storage::{Place, Reference};
use crate::typed::Bounds;
use crate::typed::{
    Argument, Call, Callee, Expression, Intent, Mechanism, ProcedureKind, VariableId,
};
use crate::value::Type;
use inkwell::attributes::AttributeLoc;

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
        let result = match function.result {
            Some(variable) => fitted(self, result, variable),
            None => result,
        };
        if !value.ty.is_aggregate() {
            return result;
        }
        // In `f() = name`, the result must not change with `name`.
        let copy = self.copy_to_temporary(result, value.ty);
        self.load(&copy)
    }

    pub fn invoke(&mut self, call: &'a Call, passed: &[Passed]) -> Outcome {
        let ir = self.ir;
        let procedure = &self.program[call.procedure()];
        let signature = self.signature_of_call(call, passed);
        let storage = match (signature.returned, procedure.result) {
            (Returned::Hidden | Returned::Address, Some(result)) => {
                Some(self.result_storage(call, &self.program[result], passed))
            }
            _ => None,
        };
        let mut arguments = self.arguments(call, &signature, storage.as_ref(), passed);
        if procedure.body.is_none() {
            self.deallocate_intent_out(call, passed);
        }
        let callee = match &call.callee {
            Callee::Direct(id) => {
                if self.takes_frame(*id) {
                    arguments.push(self.local.frame.unwrap_or(ir.null()));
                }
                ir.address_of(self.function_for(*id))
            }
            Callee::Indirect { pointer, .. } => {
                self.check_interoperable(procedure);
                self.procedure_address(pointer)
            }
        };
        let register = signature.call(self.abi(), callee, &arguments, &procedure.name);
        if let Returned::Value(ty, passing) = signature.returned {
            let register = register.unwrap_or_else(|| arguments[0]);
            let value = self.returned_value(register, ty, passing, &procedure.name);
            if let Value::Structure(address) = value {
                self.own(&self.place_at(address, ty.ty, None, &[], &procedure.name));
            }
            return Outcome::Value(value);
        }
        match (storage, register) {
            (Some(storage), _) => {
                self.take_result(&storage, register);
                Outcome::Stored(storage)
            }
            (None, Some(number)) => Outcome::Value(Value::Simple(number)),
            (None, None) => Outcome::Nothing,
        }
    }

    /// Without an explicit interface, the actual arguments tell the signature.
    fn signature_of_call(&self, call: &Call, passed: &[Passed]) -> Signature {
        let program = self.program;
        let procedure = &program[call.procedure()];
        let mut returned = returned(self.abi(), procedure);
        let mut arguments = Vec::new();
        for (position, argument) in call.arguments.iter().enumerate() {
            let mechanism = call.mechanisms.iter().find(|(at, _)| *at == position);
            arguments.push(match (argument, call.dummy(program, position), mechanism) {
                (Argument::AlternateReturn(_), ..) => {
                    returned = Returned::Alternate;
                    continue;
                }
                (_, Some(dummy), _) => convention::Argument::of_dummy(program, position, dummy),
                (Argument::Value(actual), _, Some((_, Mechanism::Value))) => {
                    convention::Argument::value(position, actual.ty)
                }
                (.., None) if passed[position].length.is_some() => {
                    convention::Argument::text(position)
                }
                _ => convention::Argument::address(position),
            });
        }
        Signature::with_arguments(self.abi(), procedure, returned, &arguments)
    }

    /// One register for each parameter. `storage` is that of a result that is not passed by value.
    fn arguments(
        &mut self,
        call: &Call,
        signature: &Signature,
        storage: Option<&Reference>,
        passed: &[Passed],
    ) -> Vec<Register> {
        let ir = self.ir;
        let (result, result_length) = match (signature.returned, storage) {
            (Returned::Hidden, Some(storage)) => self.hidden_result(storage),
            (Returned::Value(value, Passing::Indirect), _) => {
                (self.temporary(value.ty, None, &[]).address, None)
            }
            _ => (ir.null(), None),
        };
        let mut arguments = Vec::new();
        for parameter in &signature.parameters {
            let unknown = parameter.ty.const_zero();
            arguments.push(match parameter.content {
                Content::Result => result,
                Content::ResultLength => result_length.unwrap_or(unknown),
                Content::Address(position) => passed[position].address,
                Content::Value(position, ty, passing) => {
                    let dummy = call.dummy(self.program, position);
                    let is_optional = dummy.is_some_and(|dummy| dummy.optional);
                    let present = passed[position].present.filter(|_| is_optional);
                    let address = self.value_to_pass(passed[position], present, ty);
                    self.abi().pack(address, ty, passing, "value")
                }
                Content::Presence(position) => passed[position].present.unwrap_or(ir.flag(true)),
                Content::Length(position) => {
                    // A procedure pointer has no length but that of its interface.
                    let of_interface = || {
                        let dummy = call.dummy(self.program, position)?;
                        let result = character_result(self.program, dummy)?;
                        Some(ir.size(result.declared.constant_length()?))
                    };
                    let length = passed[position].length.or_else(of_interface);
                    length.unwrap_or(unknown)
                }
            });
        }
        arguments
    }

    /// The address of a value of the dummy's size. If the argument is absent, any value will do.
    fn value_to_pass(
        &mut self,
        passed: Passed,
        present: Option<Register>,
        ty: ValueType,
    ) -> Register {
        let ir = self.ir;
        if let Some(length) = ty.length {
            let given = passed.length.unwrap_or(ir.index(0));
            let text = Text {
                address: passed.address,
                length: ir.select(present.unwrap_or(ir.flag(true)), given, ir.index(0)),
            };
            return self.resize(text, ir.size(length)).address;
        }
        let Some(present) = present else {
            return passed.address;
        };
        let any = self.temporary(ty.ty, None, &[]);
        ir.select(present, passed.address, any.address)
    }

    /// gfortran's procedures leave it to their caller to deallocate an INTENT(OUT) allocatable.
    fn deallocate_intent_out(&mut self, call: &Call, passed: &[Passed]) {
        for (position, passed) in passed.iter().enumerate() {
            if let Some(dummy) = call.dummy(self.program, position)
                && dummy.declared.allocatable
                && dummy.intent == Some(Intent::Out)
            {
                self.when(self.ir.is_not_zero(passed.address), "present", |this| {
                    let declared = &dummy.declared;
                    let slot = this.slot_at(passed.address, declared, passed.length, dummy.name);
                    this.deallocate(&slot);
                });
            }
        }
    }

    /// The value in the register that a call gave, or at the address that it was given.
    fn returned_value(
        &self,
        register: Register,
        ty: ValueType,
        passing: Passing,
        name: &str,
    ) -> Value {
        if matches!(passing, Passing::Direct(_)) && !ty.ty.is_character() {
            return Value::Simple(register);
        }
        let address = self.abi().unpack(register, ty, passing, name);
        let length = ty.length.map(|length| self.ir.size(length));
        self.load(&self.place_at(address, ty.ty, length, &[], name))
    }

    /// Calls a function of libm that takes and returns numbers, COMPLEX ones among them.
    pub fn call_c(&mut self, name: &str, result: Type, operands: &[Operand]) -> Value {
        let ir = self.ir;
        let abi = self.abi();
        let types = operands.iter().map(|operand| operand.ty);
        let signature = Signature::of_c_function(abi, result, types);
        let mut arguments = Vec::new();
        for parameter in &signature.parameters {
            arguments.push(match parameter.content {
                Content::Value(position, ty, passing) => {
                    let place = self.in_memory(operands[position].value, ty.ty);
                    abi.pack(place.address, ty, passing, &place.name)
                }
                _ => self.temporary(result, None, &[]).address,
            });
        }
        let function = ir.external(name, ir.type_of_call(signature.result_type, &arguments));
        function.add_attribute(AttributeLoc::Function, ir.attribute("nobuiltin"));
        let register = signature.call(abi, ir.address_of(function), &arguments, name);
        let register = register.unwrap_or_else(|| arguments[0]);
        let result = ValueType::of(result);
        self.returned_value(register, result, abi.result(result), name)
    }
}

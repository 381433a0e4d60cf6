//! Compares calls through implicit interfaces with the definitions that the same file has for them.

use super::prelude::*;

/// A call through an implicit interface, with just the type and rank of each argument.
pub(super) struct UncheckedCall {
    procedure: ProcedureId,
    arguments: Vec<Option<(Type, Span)>>,
    span: Span,
}

impl Analysis<'_> {
    pub fn note_unchecked_call(&mut self, call: &Call, span: Span) {
        let summary = |argument: &Argument| match argument {
            Argument::Value(value) if !self.holleriths.contains(&value.span) => Some((value.ty, value.span)),
            _ => None,
        };
        if call.through.is_none() {
            let arguments = call.arguments.iter().map(summary).collect();
            self.unchecked_calls.push(UncheckedCall { procedure: call.procedure, arguments, span });
        }
    }

    pub fn check_external_calls(&mut self) {
        for call in std::mem::take(&mut self.unchecked_calls) {
            let name = self.program[call.procedure].name;
            let Some(&definition) = self.tables.definitions.get(&format!("{name}_")) else { continue };
            let help = "put the procedure in a module, so that its callers see its interface";
            let defined_here = |diagnostic: Diagnostic, this: &Self| {
                diagnostic.label(this.program[definition].span, format!("`{name}` is defined here"))
            };
            if let Some(cause) = self.needs_interface(definition) {
                let message = format!("`{name}` needs an explicit interface, since it has {cause}");
                self.report(defined_here(problem(&ARGUMENT_MISMATCH, call.span, message, help), self));
            } else if let Some((span, fault)) = self.disagreement(&call, definition) {
                self.tolerate(defined_here(
                    problem(&ARGUMENT_MISMATCH, span, format!("this call does not match `{name}`: {fault}"), help),
                    self,
                ));
            }
        }
    }

    /// What would make a call without the interface pass or receive something else than the procedure expects.
    fn needs_interface(&self, id: ProcedureId) -> Option<&'static str> {
        let result = self.program[id].result.map(|result| &self.program[result].declared);
        if result.is_some_and(|result| result.rank() > 0 || result.is_indirect()) {
            return Some("a result that is an array, a pointer or allocatable");
        }
        self.dummies(id).into_iter().find_map(|dummy| match dummy.declared.bounds {
            Bounds::Assumed(_) => Some("an assumed-shape dummy"),
            _ if dummy.declared.is_indirect() => Some("a POINTER or ALLOCATABLE dummy"),
            _ => dummy.by_value.then_some("a VALUE dummy"),
        })
    }

    fn disagreement(&self, call: &UncheckedCall, definition: ProcedureId) -> Option<(Span, String)> {
        let result = |id: ProcedureId| self.program[id].result.map(|result| self.program[result].declared.ty);
        let spell = |result: Option<Type>| {
            result.map_or("a subroutine".to_owned(), |ty| format!("a function of type {}", self.program.type_name(ty)))
        };
        // Each scope may define its own copy of a derived type.
        let differ = |one: Type, other: Type| one != other && one.kind().is_some() && other.kind().is_some();
        let (own, expected) = (result(definition), result(call.procedure));
        if own.zip(expected).map_or(own != expected, |(own, expected)| differ(own, expected)) {
            return Some((call.span, format!("it is {}, but is used as {}", spell(own), spell(expected))));
        }
        let dummies = &self.program[definition].dummies;
        if dummies.len() != call.arguments.len() {
            return Some((
                call.span,
                format!("it takes {} arguments, but is given {}", dummies.len(), call.arguments.len()),
            ));
        }
        dummies.iter().zip(&call.arguments).find_map(|(dummy, argument)| {
            let (dummy, (ty, span)) = (&self.program[(*dummy)?], (*argument)?);
            let (wanted, given) = (self.program.type_name(dummy.declared.ty), self.program.type_name(ty));
            differ(dummy.declared.ty, ty).then(|| (span, format!("`{}` is {wanted}, but is given {given}", dummy.name)))
        })
    }
}

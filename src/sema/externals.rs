//! Holds what is said of an external procedure, by a call or an interface, against its definition.

use super::prelude::*;

/// What matters of an actual argument to the definition that it must suit.
#[derive(Clone, Copy)]
enum Summary {
    Data(Data),
    Procedure(ProcedureId, Span),
    AlternateReturn(Span),
    /// Old programs give a Hollerith constant to a dummy of any type.
    Anything,
}

#[derive(Clone, Copy)]
struct Data {
    ty: Type,
    is_array: bool,
    starts_sequence: bool,
    is_variable: bool,
    span: Span,
}

/// A call through an implicit interface.
pub(super) struct UncheckedCall {
    procedure: ProcedureId,
    arguments: Vec<Summary>,
    span: Span,
}

/// Each scope may define its own copy of a SEQUENCE or BIND(C) type, so two of those pass.
fn types_differ(program: &Program, one: Type, other: Type) -> bool {
    match (one, other) {
        (Type::Derived(one), Type::Derived(other))
            if [one, other]
                .iter()
                .all(|&id| program[id].sequence || program[id].bind_c) =>
        {
            false
        }
        (Type::Error, _) | (_, Type::Error) => false,
        _ => one != other,
    }
}
impl Analysis<'_> {
    pub fn note_unchecked_call(&mut self, call: &Call, span: Span) {
        for value in call.values() {
            if let ExpressionKind::Procedure(id) = value.kind
                && !self.program[id].explicit_interface
            {
                self.described_externals.push((id, id, value.span));
            }
        }
        let summary = |argument: &Argument| match argument {
            Argument::Value(value) if let Some(id) = self.interface_of_value(value) => {
                Summary::Procedure(id, value.span)
            }
            Argument::Value(value) if !value.is_hollerith() => Summary::Data(Data {
                ty: value.ty,
                is_array: value.rank() > 0,
                starts_sequence: self.starts_sequence(value),
                is_variable: self.is_target(value)
                    || value
                        .as_designator()
                        .is_some_and(|own| self.is_variable(own.variable)),
                span: value.span,
            }),
            Argument::AlternateReturn(_) => Summary::AlternateReturn(span),
            Argument::Value(_) | Argument::Absent => Summary::Anything,
        };
        if call.callee.pointer().is_none() && call.mechanisms.is_empty() {
            let arguments = call.arguments.iter().map(summary).collect();
            self.unchecked_calls.push(UncheckedCall {
                procedure: call.procedure(),
                arguments,
                span,
            });
        }
    }

    pub fn check_external_calls(&mut self) {
        let (calls, mut first_calls) = (
            std::mem::take(&mut self.unchecked_calls),
            FxHashMap::default(),
        );
        for call in &calls {
            self.check_called_symbol(call.procedure, call.span);
            let name = self.program[call.procedure].name;
            let Some(&(_, Some(definition))) = self.tables.definitions.get(&format!("{name}_"))
            else {
                self.check_alike(first_calls.entry(name).or_insert(call), call);
                continue;
            };
            let help = "put the procedure in a module, so that its callers see its interface";
            let defined_here = |diagnostic: Diagnostic, this: &Self| {
                diagnostic.label(
                    this.program[definition].span,
                    format!("`{name}` is defined here"),
                )
            };
            if let Some(cause) = self.needs_interface(definition) {
                let message = format!("`{name}` needs an explicit interface, since it has {cause}");
                self.report(defined_here(
                    problem(&ARGUMENT_MISMATCH, call.span, message, help),
                    self,
                ));
            } else if let Some(cause) = self.deserves_interface(definition) {
                let message = format!("`{name}` needs an explicit interface, since it has {cause}");
                self.tolerate(defined_here(
                    problem(&ARGUMENT_MISMATCH, call.span, message, help),
                    self,
                ));
            } else if let Some((span, fault)) = self.disagreement(call, definition) {
                self.tolerate(defined_here(
                    problem(
                        &ARGUMENT_MISMATCH,
                        span,
                        format!("this call does not match `{name}`: {fault}"),
                        help,
                    ),
                    self,
                ));
            }
        }
    }

    /// Without the definition, at least one of two calls that differ is wrong.
    fn check_alike(&mut self, first: &UncheckedCall, call: &UncheckedCall) {
        let is_only_scalar = |data: &Data| !data.is_array && !data.starts_sequence;
        let differ = |pair: (&Summary, &Summary)| match pair {
            (Summary::Data(one), Summary::Data(other)) => {
                types_differ(self.program, one.ty, other.ty)
                    || one.is_array && is_only_scalar(other)
                    || other.is_array && is_only_scalar(one)
            }
            (Summary::Procedure(one, _), Summary::Procedure(other, _)) => {
                self.results_differ(*one, *other)
            }
            (Summary::AlternateReturn(_), Summary::AlternateReturn(_))
            | (Summary::Anything, _)
            | (_, Summary::Anything) => false,
            _ => true,
        };
        if first.arguments.len() != call.arguments.len()
            || first.arguments.iter().zip(&call.arguments).any(differ)
        {
            let name = self.program[call.procedure].name;
            let message = format!(
                "this call of `{name}` differs from an earlier one in the number, types or ranks of its arguments"
            );
            let diagnostic = problem(
                &ARGUMENT_MISMATCH,
                call.span,
                message,
                "pass what the procedure takes in both",
            );
            self.tolerate(diagnostic.label(first.span, "the earlier call"));
        }
    }
    pub fn check_external_interfaces(&mut self) {
        for (external, interface, span) in std::mem::take(&mut self.described_externals) {
            if self.program[external].explicit_interface {
                self.mention_procedure(external, span);
            }
            let Procedure {
                name,
                binding_label,
                ..
            } = &self.program[external];
            let symbol = binding_label.clone().unwrap_or_else(|| format!("{name}_"));
            let (defined, fault) = match self.tables.definitions.get(&symbol) {
                Some(&(defined, None)) => (defined, "its binding label is that of a variable"),
                Some(&(defined, Some(definition)))
                    if self.program[definition].name == *name
                        && let Some(fault) =
                            self.characteristics_mismatch(interface, definition) =>
                {
                    (defined, fault)
                }
                _ => continue,
            };
            let message =
                format!("the interface here does not match the definition of `{name}`: {fault}");
            let diagnostic = problem(
                &ARGUMENT_MISMATCH,
                span,
                message,
                "declare both alike, or use a module",
            );
            self.tolerate(diagnostic.label(defined, "defined here"));
        }
    }

    /// What else makes the standard demand an explicit interface, though the call would work without one.
    fn deserves_interface(&self, id: ProcedureId) -> Option<&'static str> {
        let Procedure {
            elemental, result, ..
        } = self.program[id];
        let length = result.map(|result| &self.program[result].declared.length);
        match length {
            _ if elemental => Some("the prefix ELEMENTAL"),
            Some(Length::Explicit(length)) if length.value().is_none() => {
                Some("a result whose length is not constant")
            }
            _ => (self
                .dummies(id)
                .iter()
                .any(|dummy| dummy.optional || dummy.target || dummy.volatile))
            .then_some("an OPTIONAL, TARGET or VOLATILE dummy"),
        }
    }
    /// What would make a call without the interface pass or receive something else than the procedure expects.
    pub fn needs_interface(&self, id: ProcedureId) -> Option<&'static str> {
        let result = self.program[id]
            .result
            .map(|result| &self.program[result].declared);
        if result.is_some_and(|result| result.rank() > 0 || result.is_indirect()) {
            return Some("a result that is an array, a pointer or allocatable");
        }
        self.dummies(id)
            .into_iter()
            .find_map(|dummy| match dummy.declared.bounds {
                Bounds::Assumed(_) => Some("an assumed-shape dummy"),
                _ if dummy.declared.is_indirect() => Some("a POINTER or ALLOCATABLE dummy"),
                _ => dummy.by_value.then_some("a VALUE dummy"),
            })
    }

    fn disagreement(
        &self,
        call: &UncheckedCall,
        definition: ProcedureId,
    ) -> Option<(Span, String)> {
        let result = |id: ProcedureId| {
            self.program[id]
                .result
                .map(|result| self.program[result].declared.ty)
        };
        let (own, expected) = (result(definition), result(call.procedure));
        if own
            .zip(expected)
            .map_or(own != expected, |(own, expected)| {
                types_differ(self.program, own, expected)
            })
        {
            let [own, expected] = [definition, call.procedure].map(|id| self.sort_of_procedure(id));
            return Some((call.span, format!("it is {own}, but is used as {expected}")));
        }
        let length = |id: ProcedureId| {
            self.program[self.program[id].result?]
                .declared
                .constant_length()
        };
        if let Some((own, expected)) = length(definition)
            .zip(length(call.procedure))
            .filter(|(own, expected)| own != expected)
        {
            return Some((
                call.span,
                format!("its result has length {own}, but is declared here with length {expected}"),
            ));
        }
        let dummies = &self.program[definition].dummies;
        if dummies.len() != call.arguments.len() {
            return Some((
                call.span,
                format!(
                    "it takes {} arguments, but is given {}",
                    dummies.len(),
                    call.arguments.len()
                ),
            ));
        }
        dummies
            .iter()
            .zip(&call.arguments)
            .find_map(|(dummy, argument)| self.unsuited(*dummy, *argument))
    }

    /// Where an actual argument stands and what is wrong with it, if it does not suit its dummy.
    fn unsuited(&self, dummy: Option<VariableId>, argument: Summary) -> Option<(Span, String)> {
        let dummy = match (dummy, argument) {
            (Some(dummy), _) => &self.program[dummy],
            (None, Summary::Data(Data { span, .. }) | Summary::Procedure(_, span)) => {
                return Some((span, "a `*` dummy needs a label, such as `*10`".to_owned()));
            }
            (None, _) => return None,
        };
        let fault = |span, wanted: &str, given: &str| {
            Some((
                span,
                format!("`{}` is {wanted}, but is given {given}", dummy.name),
            ))
        };
        let wanted = self.program.type_name(dummy.declared.ty);
        let Data {
            ty,
            is_array,
            starts_sequence,
            is_variable,
            span,
        } = match (argument, dummy.declared.interface) {
            _ if dummy.declared.ty == Type::Error => return None,
            (Summary::Data(data), _) => data,
            (Summary::AlternateReturn(span), _) => return fault(span, &wanted, "a label"),
            (Summary::Procedure(_, span), None) => return fault(span, &wanted, "a procedure"),
            (Summary::Procedure(own, span), Some(interface))
                if self.results_differ(interface, own) =>
            {
                return fault(
                    span,
                    &self.sort_of_procedure(interface),
                    &self.sort_of_procedure(own),
                );
            }
            (Summary::Procedure(..) | Summary::Anything, _) => return None,
        };
        match dummy.declared.rank() {
            _ if types_differ(self.program, dummy.declared.ty, ty) => {
                fault(span, &wanted, &self.program.type_name(ty))
            }
            _ if !is_variable && dummy.intent.is_some_and(|intent| intent != Intent::In) => {
                fault(span, "defined by it", "no variable")
            }
            0 if is_array && (!ty.is_character() || self.is_strict()) => {
                fault(span, "a scalar", "an array")
            }
            1.. if !is_array && !starts_sequence => fault(span, "an array", "a scalar"),
            _ => None,
        }
    }

    fn sort_of_procedure(&self, id: ProcedureId) -> String {
        let ty = self.program[id]
            .result
            .map(|result| self.program.type_name(self.program[result].declared.ty));
        ty.map_or("a subroutine".to_owned(), |ty| {
            format!("a function of type {ty}")
        })
    }
}

//! Global names: each is defined once, and a call through an implicit interface must suit the definition.

use super::prelude::*;

#[derive(Clone, Copy)]
struct Summary {
    ty: Type,
    is_array: bool,
    starts_sequence: bool,
    is_variable: bool,
    span: Span,
}

/// A call through an implicit interface.
pub(super) struct UncheckedCall {
    procedure: ProcedureId,
    arguments: Vec<Option<Summary>>,
    span: Span,
}

/// Each scope may define its own copy of a SEQUENCE or BIND(C) type, so two of those pass.
fn types_differ(program: &Program, one: Type, other: Type) -> bool {
    match (one, other) {
        (Type::Derived(one), Type::Derived(other))
            if [one, other].iter().all(|&id| program[id].sequence || program[id].bind_c) =>
        {
            false
        }
        (Type::Error, _) | (_, Type::Error) => false,
        _ => one != other,
    }
}
impl Analysis<'_> {
    pub fn claim_procedure_symbol(&mut self, id: ProcedureId) {
        let procedure = &self.program[id];
        let holder =
            if let ProcedureKind::Entry { within } = procedure.kind { &self.program[within] } else { procedure };
        let (symbol, what) = match (&procedure.binding_label, &holder.kind) {
            (Some(label), _) => (label.clone(), format!("the binding label `{label}`")),
            (_, ProcedureKind::MainProgram) => ("main".to_owned(), "the main program".to_owned()),
            (_, ProcedureKind::External) => (format!("{}_", procedure.name), format!("`{}`", procedure.name)),
            _ => return,
        };
        self.claim_symbol(symbol, &what, procedure.span, Some(id));
    }

    pub fn claim_variable_symbols(&mut self) {
        for id in self.here().variables.clone() {
            if let Some(label) = self.program[id].binding_label.clone() {
                let what = format!("the binding label `{label}`");
                self.claim_symbol(label, &what, self.program[id].span, None);
            }
        }
    }

    fn claim_symbol(&mut self, symbol: String, what: &str, span: Span, procedure: Option<ProcedureId>) {
        if let Some((earlier, _)) = self.tables.definitions.insert(symbol, (span, procedure)) {
            let diagnostic =
                problem(&DECLARED_TWICE, span, format!("{what} is defined twice"), "remove or rename one of the two");
            self.report(diagnostic.label(earlier, "first defined here"));
        }
    }

    /// A COMMON block has the same sort of linker symbol as an external procedure.
    pub fn check_common_symbols(&mut self, first: usize) {
        for index in first..self.program.shared_storage.len() {
            let SharedStorage { common: Some(name), binding_label, members, .. } = &self.program.shared_storage[index]
            else {
                continue;
            };
            let symbol = binding_label.clone().unwrap_or_else(|| format!("{name}_"));
            if let Some(((other, _), member)) = self.tables.definitions.get(&symbol).zip(members.first()) {
                let message = format!("the COMMON block `{name}` has the global name of something else");
                let diagnostic = problem(&DECLARED_TWICE, self.program[*member].span, message, "rename one of the two");
                self.report(diagnostic.label(*other, "defined here"));
            }
        }
    }

    pub fn note_unchecked_call(&mut self, call: &Call, span: Span) {
        let summary = |argument: &Argument| match argument {
            Argument::Value(value) if !self.holleriths.contains(&value.span) => Some(Summary {
                ty: value.ty,
                is_array: value.rank() > 0,
                starts_sequence: self.starts_sequence(value),
                is_variable: self.is_target(value)
                    || value.as_designator().is_some_and(|own| self.sort_is_data(own.variable)),
                span: value.span,
            }),
            _ => None,
        };
        if call.through.is_none() && call.mechanisms.is_empty() {
            let arguments = call.arguments.iter().map(summary).collect();
            self.unchecked_calls.push(UncheckedCall { procedure: call.procedure, arguments, span });
        }
    }

    pub fn check_external_calls(&mut self) {
        let (calls, mut first_calls) = (std::mem::take(&mut self.unchecked_calls), FxHashMap::default());
        for call in &calls {
            let name = self.program[call.procedure].name;
            let Some(&(_, Some(definition))) = self.tables.definitions.get(&format!("{name}_")) else {
                self.check_alike(first_calls.entry(name).or_insert(call), call);
                continue;
            };
            let help = "put the procedure in a module, so that its callers see its interface";
            let defined_here = |diagnostic: Diagnostic, this: &Self| {
                diagnostic.label(this.program[definition].span, format!("`{name}` is defined here"))
            };
            if let Some(cause) = self.needs_interface(definition) {
                let message = format!("`{name}` needs an explicit interface, since it has {cause}");
                self.report(defined_here(problem(&ARGUMENT_MISMATCH, call.span, message, help), self));
            } else if let Some(cause) = self.deserves_interface(definition) {
                let message = format!("`{name}` needs an explicit interface, since it has {cause}");
                self.tolerate(defined_here(problem(&ARGUMENT_MISMATCH, call.span, message, help), self));
            } else if let Some((span, fault)) = self.disagreement(call, definition) {
                self.tolerate(defined_here(
                    problem(&ARGUMENT_MISMATCH, span, format!("this call does not match `{name}`: {fault}"), help),
                    self,
                ));
            }
        }
    }

    /// Without the definition, at least one of two calls that differ is wrong.
    fn check_alike(&mut self, first: &UncheckedCall, call: &UncheckedCall) {
        let differ = |pair: (&Option<Summary>, &Option<Summary>)| {
            pair.0.zip(*pair.1).is_some_and(|(one, other)| types_differ(self.program, one.ty, other.ty))
        };
        if first.arguments.len() != call.arguments.len() || first.arguments.iter().zip(&call.arguments).any(differ) {
            let name = self.program[call.procedure].name;
            let message =
                format!("this call of `{name}` differs from an earlier one in the number or types of its arguments");
            let diagnostic = problem(&ARGUMENT_MISMATCH, call.span, message, "pass what the procedure takes in both");
            self.tolerate(diagnostic.label(first.span, "the earlier call"));
        }
    }
    pub fn check_external_interfaces(&mut self) {
        for (external, interface, span) in std::mem::take(&mut self.described_externals) {
            let Procedure { name, binding_label, .. } = &self.program[external];
            let symbol = binding_label.clone().unwrap_or_else(|| format!("{name}_"));
            if let Some(&(defined, Some(definition))) = self.tables.definitions.get(&symbol)
                && self.program[definition].name == *name
                && let Some(fault) = self.characteristics_mismatch(interface, definition)
            {
                let message = format!("the interface here does not match the definition of `{name}`: {fault}");
                let diagnostic = problem(&ARGUMENT_MISMATCH, span, message, "declare both alike, or use a module");
                self.tolerate(diagnostic.label(defined, "defined here"));
            }
        }
    }

    /// What else makes the standard demand an explicit interface, though the call would work without one.
    fn deserves_interface(&self, id: ProcedureId) -> Option<&'static str> {
        let Procedure { elemental, result, .. } = self.program[id];
        let length = result.map(|result| &self.program[result].declared.length);
        match length {
            _ if elemental => Some("the prefix ELEMENTAL"),
            Some(Length::Explicit(length)) if length.value().is_none() => Some("a result whose length is not constant"),
            _ => (self.dummies(id).iter().any(|dummy| dummy.optional || dummy.target || dummy.volatile))
                .then_some("an OPTIONAL, TARGET or VOLATILE dummy"),
        }
    }
    /// What would make a call without the interface pass or receive something else than the procedure expects.
    pub fn needs_interface(&self, id: ProcedureId) -> Option<&'static str> {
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

        let (own, expected) = (result(definition), result(call.procedure));
        if own.zip(expected).map_or(own != expected, |(own, expected)| types_differ(self.program, own, expected)) {
            return Some((call.span, format!("it is {}, but is used as {}", spell(own), spell(expected))));
        }
        let length = |id: ProcedureId| self.program[self.program[id].result?].declared.constant_length();
        if let Some((own, expected)) =
            length(definition).zip(length(call.procedure)).filter(|(own, expected)| own != expected)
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
                format!("it takes {} arguments, but is given {}", dummies.len(), call.arguments.len()),
            ));
        }
        dummies.iter().zip(&call.arguments).find_map(|(dummy, argument)| {
            let (dummy, Summary { ty, is_array, starts_sequence, is_variable, span }) =
                (&self.program[(*dummy)?], (*argument)?);
            let (wanted, given) = (self.program.type_name(dummy.declared.ty), self.program.type_name(ty));
            let (wanted, given) = match dummy.declared.rank() {
                _ if types_differ(self.program, dummy.declared.ty, ty) => (wanted.as_str(), given.as_str()),
                _ if !is_variable && dummy.intent.is_some_and(|intent| intent != Intent::In) => {
                    ("defined by it", "no variable")
                }
                0 if is_array && (ty != Type::Character || self.is_strict()) => ("a scalar", "an array"),
                1.. if !is_array && !starts_sequence => ("an array", "a scalar"),
                _ => return None,
            };
            Some((span, format!("`{}` is {wanted}, but is given {given}", dummy.name)))
        })
    }
}

//! What a procedure's prefixes, BIND(C) and ENTRY statements demand of its dummies and result.

use super::prelude::*;
use crate::intrinsic::Class;
use ast::Prefix;

impl Analysis<'_> {
    pub fn check_characteristics(&mut self, id: ProcedureId) {
        let Procedure {
            name,
            span,
            pure,
            elemental,
            result,
            ..
        } = self.program[id];
        let is_bound = self.program[id].binding_label.is_some();
        if self.program[id].dummies.contains(&None) && (result.is_some() || elemental || is_bound) {
            self.error(
                &UNFIT_DUMMY,
                span,
                format!("`{name}` cannot have an alternate return"),
                "return a status instead",
            );
        }
        if is_bound && elemental {
            self.error(
                &CONFLICTING_ATTRIBUTES,
                span,
                format!("`{name}` cannot be both ELEMENTAL and BIND(C)"),
                "remove one of the two",
            );
        }
        self.check_entry_result(id);
        if elemental && self.is_strict() {
            self.check_elemental_specifications(result);
        }
        for own in self.program[id]
            .dummies
            .iter()
            .flatten()
            .copied()
            .chain(result)
            .collect::<Vec<_>>()
        {
            let Variable {
                declared,
                intent,
                by_value,
                role,
                ..
            } = &self.program[own];
            let is_data = *role == Role::Dummy
                && !declared.pointer
                && !by_value
                && declared.ty != Type::Procedure;
            let fault = match declared.interface {
                _ if declared.ty == Type::Error => continue,
                Some(_) if elemental => "an elemental procedure cannot have a dummy procedure",
                Some(interface)
                    if pure && *role == Role::Dummy && !self.program[interface].pure =>
                {
                    "a dummy procedure of a pure procedure must be pure"
                }
                _ if elemental && (declared.rank() > 0 || declared.is_indirect()) => {
                    "the dummies and result of an elemental procedure are plain scalars"
                }
                _ if pure && is_data && result.is_some() && *intent != Some(Intent::In) => {
                    "a dummy of a pure function must be INTENT(IN)"
                }
                _ if (pure || elemental) && is_data && intent.is_none() => {
                    "a dummy of a pure or elemental procedure must have an INTENT"
                }
                _ if is_bound && let Some(fault) = self.foreign_argument(&self.program[own]) => {
                    fault
                }
                _ if *intent == Some(Intent::Out)
                    && declared.is_assumed_size()
                    && self.program.has_default_initialization(declared.ty) =>
                {
                    "an assumed-size INTENT(OUT) array cannot be given its default initialization"
                }
                _ if *by_value && declared.is_assumed_size() => {
                    "an assumed-size array cannot be passed by VALUE"
                }
                _ if *role == Role::Result
                    && matches!(declared.length, Length::Assumed)
                    && !self.may_assume_result_length(id) =>
                {
                    "only a scalar external function that is neither pure nor RECURSIVE may take its length from its caller"
                }
                _ => continue,
            };
            let message = format!(
                "`{}` does not suit `{name}`: {fault}",
                self.program[own].name
            );
            self.error(
                &UNFIT_DUMMY,
                self.program[own].span,
                message,
                "change this declaration, or the prefix of the procedure",
            );
        }
    }

    pub fn check_heading(&mut self, name: Identifier, heading: &ast::Heading, is_function: bool) {
        let find = |wanted| {
            heading
                .prefixes
                .iter()
                .find(|(prefix, _)| *prefix == wanted)
                .map(|(_, span)| *span)
        };
        for (one, other) in [
            (Prefix::Pure, Prefix::Impure),
            (Prefix::Recursive, Prefix::NonRecursive),
        ] {
            if let Some((one, other)) = find(one).zip(find(other)) {
                self.error(
                    &CONFLICTING_ATTRIBUTES,
                    one.to(other),
                    "these prefixes contradict each other",
                    "remove one of the two",
                );
            }
        }
        if let Some(span) = find(Prefix::Elemental).and(find(Prefix::Recursive)) {
            self.after_fortran_95(span, "a RECURSIVE ELEMENTAL procedure");
        }
        // A function without RESULT has a variable of its name, which reports the clash itself.
        let is_variable = is_function && heading.result.is_none();
        if let Some(own) = heading
            .dummies
            .iter()
            .flatten()
            .chain(&heading.result)
            .find(|own| own.name == name.name)
            && !is_variable
        {
            let message = format!("`{}` is the name of the procedure itself", own.name);
            self.error(&DECLARED_TWICE, own.span, message, "choose another name");
        }
        let may_have_label = self
            .current_procedure()
            .is_none_or(|own| !matches!(own.kind, ProcedureKind::Internal { .. }));
        if let Some(label) = heading
            .binding
            .as_ref()
            .and_then(|binding| binding.name.as_ref())
            .filter(|_| !may_have_label)
        {
            self.error(
                &CONFLICTING_ATTRIBUTES,
                label.span,
                "an internal procedure has no binding label",
                "remove NAME=",
            );
        }
    }

    /// All elements of an elemental result have one length, so it cannot depend on the value of a dummy.
    /// Fortran 95 says the same of every bound and length in the procedure.
    fn check_elemental_specifications(&mut self, result: Option<VariableId>) {
        for id in self.here().variables.clone() {
            let mut used = None;
            self.program[id]
                .declared
                .for_each_specification(&mut |value| used = used.or(self.dummy_value_in(value)));
            match used {
                Some(span) if Some(id) == result => self.error(
                    &NOT_SPECIFICATION,
                    span,
                    "the length of an elemental result cannot depend on the value of a dummy",
                    "use a constant, or an inquiry such as LEN",
                ),
                Some(span) if self.options.standard == Standard::F95 => self.error(
                    &NOT_SPECIFICATION,
                    span,
                    "in Fortran 95 a bound or length of an elemental procedure cannot use the value of a dummy",
                    "Fortran 2018 allows it: use `--std=f2018`",
                ),
                _ => {}
            }
        }
    }

    /// Where an expression uses a dummy of this scope other than to inquire about it.
    fn dummy_value_in(&self, value: &Expression) -> Option<Span> {
        match &value.kind {
            ExpressionKind::Designator(Designator { variable, .. })
                if self.program[*variable].role == Role::Dummy
                    && self.details(*variable).scope == self.scope =>
            {
                Some(value.span)
            }
            ExpressionKind::Intrinsic(intrinsic, arguments)
                if intrinsic.class() == Class::Inquiry
                    && matches!(arguments.first(), Some(Some(object)) if object.as_designator().is_some()) =>
            {
                None
            }
            _ => {
                let mut found = None;
                value.for_each_operand(&mut |operand| {
                    found = found.or_else(|| self.dummy_value_in(operand))
                });
                found
            }
        }
    }
    fn may_assume_result_length(&self, id: ProcedureId) -> bool {
        let is_plain = |result: VariableId| {
            self.program[result].declared.rank() == 0
                && !self.program[result].declared.is_indirect()
        };
        (self.here().parent.is_none() || self.here().kind == ScopeKind::InterfaceBody)
            && self.program[id].result.is_some_and(is_plain)
            && !(self.is_strict() && (self.program[id].pure || self.program[id].recursive))
    }

    /// The results of a function and its ENTRY statements share storage.
    fn check_entry_result(&mut self, id: ProcedureId) {
        let ProcedureKind::Entry { within } = self.program[id].kind else {
            return;
        };
        let Some((own, first)) = self.program[id].result.zip(self.program[within].result) else {
            return;
        };
        let (own, first) = (&self.program[own], &self.program[first]);
        let facts = |declared: &Declared| {
            (
                declared.ty,
                declared.shape(),
                declared.constant_length(),
                declared.pointer,
                declared.allocatable,
            )
        };
        let is_plain = |declared: &Declared| {
            declared.ty == Type::Error
                || declared.ty.kind().is_some()
                    && !declared.ty.is_character()
                    && declared.rank() == 0
                    && !declared.is_indirect()
        };
        if facts(&own.declared) == facts(&first.declared)
            || is_plain(&own.declared) && is_plain(&first.declared)
        {
            return;
        }
        let message = format!(
            "the results `{}` and `{}` differ, so both must be plain numeric or LOGICAL scalars",
            first.name, own.name
        );
        let diagnostic = problem(&UNFIT_DUMMY, own.span, message, "declare them alike")
            .label(first.span, "the function's own result");
        if own.declared.ty.is_character()
            && first.declared.ty.is_character()
            && own.declared.shape() == first.declared.shape()
        {
            self.tolerate(diagnostic);
        } else {
            self.report(diagnostic);
        }
    }
}

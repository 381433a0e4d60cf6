//! What a procedure's prefixes, BIND(C) and ENTRY statements demand of its dummies and result.

use super::prelude::*;

impl Analysis<'_> {
    pub fn check_characteristics(&mut self, id: ProcedureId) {
        let Procedure { name, span, pure, elemental, result, .. } = self.program[id];
        if self.program[id].dummies.contains(&None) && (result.is_some() || elemental) {
            self.error(
                &UNFIT_DUMMY,
                span,
                format!("`{name}` cannot have an alternate return"),
                "return a status instead",
            );
        }
        let is_bound = self.program[id].binding_label.is_some();
        if is_bound && elemental {
            self.error(
                &CONFLICTING_ATTRIBUTES,
                span,
                format!("`{name}` cannot be both ELEMENTAL and BIND(C)"),
                "remove one of the two",
            );
        }
        self.check_entry_result(id);
        for own in self.program[id].dummies.iter().flatten().copied().chain(result).collect::<Vec<_>>() {
            let Variable { declared, intent, by_value, role, .. } = &self.program[own];
            let is_data = *role == Role::Dummy && !declared.pointer && !by_value && declared.ty != Type::Procedure;
            let fault = match declared.interface {
                _ if declared.ty == Type::Error => continue,
                Some(_) if elemental => "an elemental procedure cannot have a dummy procedure",
                Some(interface) if pure && *role == Role::Dummy && !self.program[interface].pure => {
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
                _ if is_bound && let Some(fault) = self.foreign_to_c(&self.program[own]) => fault,
                _ if *intent == Some(Intent::Out)
                    && declared.is_assumed_size()
                    && self.program.has_default_initialization(declared.ty) =>
                {
                    "an assumed-size INTENT(OUT) array cannot be given its default initialization"
                }
                _ if *by_value && declared.is_assumed_size() => "an assumed-size array cannot be passed by VALUE",
                _ if *role == Role::Result
                    && matches!(declared.length, Length::Assumed)
                    && !self.may_assume_result_length(id) =>
                {
                    "only a scalar external function may take its length from its caller"
                }
                _ => continue,
            };
            let message = format!("`{}` does not suit `{name}`: {fault}", self.program[own].name);
            self.error(
                &UNFIT_DUMMY,
                self.program[own].span,
                message,
                "change this declaration, or the prefix of the procedure",
            );
        }
    }

    fn may_assume_result_length(&self, id: ProcedureId) -> bool {
        let is_plain = |result: VariableId| {
            self.program[result].declared.rank() == 0 && !self.program[result].declared.is_indirect()
        };
        (self.here().parent.is_none() || self.here().kind == ScopeKind::InterfaceBody)
            && self.program[id].result.is_some_and(is_plain)
    }

    /// Why C could not pass or receive this dummy or result.
    fn foreign_to_c(&self, variable: &Variable) -> Option<&'static str> {
        let declared = &variable.declared;
        let is_result = variable.role == Role::Result;
        if is_result && (declared.rank() > 0 || declared.is_indirect()) {
            Some("the result of a BIND(C) function is a plain scalar")
        } else if declared.ty == Type::Character && declared.constant_length().map_or(is_result, |length| length != 1) {
            Some("a CHARACTER of a BIND(C) procedure has length 1")
        } else {
            None
        }
    }

    /// The results of a function and its ENTRY statements share storage.
    fn check_entry_result(&mut self, id: ProcedureId) {
        let ProcedureKind::Entry { within } = self.program[id].kind else { return };
        let Some((own, first)) = self.program[id].result.zip(self.program[within].result) else { return };
        let (own, first) = (&self.program[own], &self.program[first]);
        let facts = |declared: &Declared| {
            (declared.ty, declared.shape(), declared.constant_length(), declared.pointer, declared.allocatable)
        };
        let is_plain = |declared: &Declared| {
            declared.ty == Type::Error
                || declared.ty.kind().is_some()
                    && declared.ty != Type::Character
                    && declared.rank() == 0
                    && !declared.is_indirect()
        };
        if facts(&own.declared) == facts(&first.declared) || is_plain(&own.declared) && is_plain(&first.declared) {
            return;
        }
        let message = format!(
            "the results `{}` and `{}` differ, so both must be plain numeric or LOGICAL scalars",
            first.name, own.name
        );
        let diagnostic = problem(&UNFIT_DUMMY, own.span, message, "declare them alike")
            .label(first.span, "the function's own result");
        if own.declared.ty == Type::Character
            && first.declared.ty == Type::Character
            && own.declared.shape() == first.declared.shape()
        {
            self.tolerate(diagnostic);
        } else {
            self.report(diagnostic);
        }
    }
}

//! What a pure procedure, FORALL and DO CONCURRENT may not do.

use crate::sema::prelude::*;

impl Analysis<'_> {
    /// Whether a change to this variable would be a side effect of the pure procedure being analysed.
    pub(super) fn outlives_pure_call(&self, id: VariableId) -> bool {
        let variable = &self.program[id];
        let in_function = || {
            self.current_procedure()
                .is_some_and(|procedure| procedure.result.is_some())
        };
        let is_input = || {
            variable.role == Role::Dummy
                && !variable.by_value
                && (variable.intent == Some(Intent::In) || in_function())
        };
        self.here().pure
            && (variable.owner != self.here().owner || self.details(id).common || is_input())
    }

    /// Reports an action that would give a pure procedure a way to define what it may not.
    pub fn check_stays_pure(&mut self, value: &Expression, action: &str) {
        if let Some(id) = value.as_designator().map(|designator| designator.variable)
            && self.is_variable(id)
            && value.ty != Type::Procedure
            && self.outlives_pure_call(id)
        {
            let message = format!(
                "a pure procedure may not define `{}`, so it cannot {action}",
                self.program[id].name
            );
            self.error(
                &IMPURE,
                value.span,
                message,
                "copy only the values, or remove PURE",
            );
        }
    }

    /// Copying a structure copies its pointers.
    pub fn check_copied_pointers(&mut self, value: &Expression) {
        if self.here().pure
            && self
                .program
                .has_component(value.ty, &|component| component.declared.pointer)
        {
            self.check_stays_pure(value, "copy its pointer components");
        }
    }

    /// Reports something with side effects in a pure procedure, FORALL or DO CONCURRENT.
    pub fn require_impure_context(&mut self, span: Span, action: &str) {
        if let Some(context) = self
            .concurrent
            .or(self.here().pure.then_some("a pure procedure"))
        {
            let help = "declare the procedure PURE if it is, or move this to where side effects are allowed";
            self.error(
                &IMPURE,
                span,
                format!("{action} is not allowed in {context}"),
                help,
            );
        }
    }
}

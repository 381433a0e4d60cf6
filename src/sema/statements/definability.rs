//! What a statement may define, and what a pure context may do.

use crate::sema::prelude::*;

impl Analysis<'_> {
    /// Why an expression may not be defined here. With `association`, it is a pointer that is to
    /// point elsewhere, and its target does not matter.
    pub fn definition_fault(&self, value: &Expression, subject: &str, association: bool) -> Option<Diagnostic> {
        let designator = match &value.kind {
            _ if value.ty == Type::Error => return None,
            ExpressionKind::Designator(designator) => designator,
            ExpressionKind::Call(_)
                if !association && self.object_declared(value).is_some_and(|result| result.pointer) =>
            {
                return None;
            }
            _ => {
                return Some(problem(
                    &NOT_DEFINABLE,
                    value.span,
                    format!("{subject} must be a variable"),
                    "use a variable that can receive the value",
                ));
            }
        };
        let (id, variable) = (designator.variable, &self.program[designator.variable]);
        // What a pointer points at is no part of the object that holds the pointer.
        let is_own = designator.declarations(self.program).filter(|declared| declared.pointer).count()
            <= usize::from(association);
        let running = self.flow.loop_variables.iter().find(|(running, _)| *running == id);
        let (fault, help) = match variable.role {
            Role::Constant(_) => ("is a named constant", "remove PARAMETER, or use a variable"),
            Role::Index => ("is the index of an enclosing construct", "use another variable"),
            _ if running.is_some() => {
                ("is the variable of a running DO loop", "use another variable, or a DO WHILE loop")
            }
            _ if self.details(id).read_only && is_own => {
                ("is associated with something that cannot be defined", "associate it with a variable")
            }
            _ if variable.intent == Some(Intent::In) && is_own => {
                ("is INTENT(IN)", "make it INTENT(INOUT), or work on a copy")
            }
            _ if variable.protected && is_own && self.here().module.map(Owner::Module) != Some(variable.owner) => {
                ("is PROTECTED", "change it through a procedure of its module")
            }
            _ if self.outlives_pure_call(id) => {
                ("is not local to this pure procedure", "use a local variable or an INTENT(OUT) dummy, or remove PURE")
            }
            _ => return None,
        };
        let diagnostic = problem(
            &NOT_DEFINABLE,
            value.span,
            format!("{subject} cannot be defined, since `{}` {fault}", variable.name),
            help,
        );
        Some(match running {
            Some((_, place)) => diagnostic.label(*place, "the loop starts here"),
            None if variable.span == Span::NOWHERE => diagnostic,
            None => diagnostic.label(variable.span, "declared here"),
        })
    }

    /// Whether a change to this variable would be a side effect of the pure procedure being analysed.
    pub(super) fn outlives_pure_call(&self, id: VariableId) -> bool {
        let variable = &self.program[id];
        let in_function = || self.current_procedure().is_some_and(|procedure| procedure.result.is_some());
        let is_input = || {
            variable.role == Role::Dummy && !variable.by_value && (variable.intent == Some(Intent::In) || in_function())
        };
        self.here().pure && (variable.owner != self.here().owner || self.details(id).common || is_input())
    }

    pub fn require_definable(&mut self, value: &Expression, subject: &str, association: bool) -> Option<()> {
        match self.definition_fault(value, subject, association) {
            Some(fault) => self.report(fault),
            None if value.ty != Type::Error => return Some(()),
            None => {}
        }
        None
    }

    /// Reports something with side effects in a pure procedure, FORALL or DO CONCURRENT.
    pub fn require_impure_context(&mut self, span: Span, action: &str) {
        if let Some(context) = self.concurrent.or(self.here().pure.then_some("a pure procedure")) {
            let help = "declare the procedure PURE if it is, or move this to where side effects are allowed";
            self.error(&IMPURE, span, format!("{action} is not allowed in {context}"), help);
        }
    }
}

//! What a statement may define.

use crate::sema::prelude::*;

impl Analysis<'_> {
    /// Why an expression may not be defined here. With `association`, it is a pointer that is to
    /// point elsewhere, and its target does not matter.
    pub fn definition_fault(
        &self,
        value: &Expression,
        subject: &str,
        association: bool,
    ) -> Option<Diagnostic> {
        let designator = match &value.kind {
            _ if value.ty == Type::Error => return None,
            ExpressionKind::Designator(designator) => designator,
            ExpressionKind::Call(call) if !association && call.returns_pointer(self.program) => {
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
        let is_own = designator
            .declarations(self.program)
            .filter(|declared| declared.pointer)
            .count()
            <= usize::from(association);
        let running = self
            .flow
            .loop_variables
            .iter()
            .find(|(running, _)| *running == id);
        let (fault, help) = match variable.role {
            Role::Constant(_) => ("is a named constant", "remove PARAMETER, or use a variable"),
            Role::Index => (
                "is the index of an enclosing construct",
                "use another variable",
            ),
            _ if running.is_some() => (
                "is the variable of a running DO loop",
                "use another variable, or a DO WHILE loop",
            ),
            _ if self.details(id).read_only && is_own => (
                "is associated with something that cannot be defined",
                "associate it with a variable",
            ),
            _ if variable.intent == Some(Intent::In) && is_own => {
                ("is INTENT(IN)", "make it INTENT(INOUT), or work on a copy")
            }
            _ if variable.protected
                && is_own
                && self.here().module.map(Owner::Module) != Some(variable.owner) =>
            {
                (
                    "is PROTECTED",
                    "change it through a procedure of its module",
                )
            }
            _ if self.outlives_pure_call(id) => (
                "is not local to this pure procedure",
                "use a local variable or an INTENT(OUT) dummy, or remove PURE",
            ),
            _ => return None,
        };
        let diagnostic = problem(
            &NOT_DEFINABLE,
            value.span,
            format!(
                "{subject} cannot be defined, since `{}` {fault}",
                variable.name
            ),
            help,
        );
        Some(match running {
            Some((_, place)) => diagnostic.label(*place, "the loop starts here"),
            None if variable.span == Span::NOWHERE => diagnostic,
            None => diagnostic.label(variable.span, "declared here"),
        })
    }

    pub fn require_definable(
        &mut self,
        value: &Expression,
        subject: &str,
        association: bool,
    ) -> Option<()> {
        match self.definition_fault(value, subject, association) {
            Some(fault) => self.report(fault),
            None if value.ty != Type::Error => {
                if let ExpressionKind::Call(_) = value.kind {
                    self.after_fortran_95(value.span, "defining the target of a function's result");
                }
                self.check_repeated_subscripts(value);
                return Some(());
            }
            None => {}
        }
        None
    }

    /// An element may not be assigned twice at once.
    fn check_repeated_subscripts(&mut self, target: &Expression) {
        let Some(designator) = target.as_designator().filter(|_| target.rank() > 0) else {
            return;
        };
        for part in &designator.parts {
            let Part::Subscripts(subscripts) = part else {
                continue;
            };
            for subscript in subscripts {
                let mut seen = FxHashSet::default();
                if let Subscript::Vector(vector) = subscript
                    && let Some(numbers) = self.known(vector)
                    && let Some(repeated) = numbers
                        .elements()
                        .filter_map(|number| number.integer())
                        .find(|&number| !seen.insert(number))
                {
                    let message = format!(
                        "this vector subscript has {repeated} twice, so the section cannot be defined"
                    );
                    self.error(
                        &NOT_DEFINABLE,
                        vector.span,
                        message,
                        "name each element once",
                    );
                }
            }
        }
    }
}

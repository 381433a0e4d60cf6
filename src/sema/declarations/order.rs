//! Uses that come before a declaration. Under `--std`, that declaration may only confirm the implicit type:
//!
//! ```fortran
//! real :: a(n)
//! integer :: n       ! allowed, but `integer(8) :: n` is not
//! ```

use crate::diagnostic::codes::declarations::USED_TOO_EARLY;
use crate::sema::analysis::Analysis;
use crate::sema::checks::order::{OrderCheck, report_too_early};
use crate::sema::reporter::problem;
use crate::sema::state::scope::{DeclaredAt, Details};
use crate::sema::survey::stands_after;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{Declared, VariableId};
use crate::value::Type;

impl Analysis<'_> {
    pub fn order(&self) -> OrderCheck<'_> {
        OrderCheck::new(self.view(), &self.pending.parts)
    }

    /// Checks any use of a variable or a named constant.
    pub fn check_specified_before(&mut self, id: VariableId, used: Span) {
        let variable = &self.program[id];
        let Details {
            scope, declared_at, ..
        } = *self.details(id);
        // A pointer may be initialized to a target that is declared later.
        let may_come_later = variable.target || variable.declared.ty == Type::Procedure;
        if self.order().is_undefined_at(id, used) {
            report_too_early(
                &self.reporter,
                variable.name,
                used,
                declared_at.defined,
                "it is defined",
            );
        } else if self.options.is_strict()
            && !may_come_later
            && self.order().is_too_early(used, declared_at.typed, scope)
        {
            self.check_confirms_type(id, used);
        }
    }

    /// The same for a use in a statement function, which is not among the specifications.
    pub fn check_specified_before_statement(
        &mut self,
        id: VariableId,
        used: Span,
        unit: &ast::Unit,
    ) {
        if !self.options.is_strict() {
            return;
        }
        let DeclaredAt { typed, defined, .. } = self.details(id).declared_at;
        if stands_after(unit, used, defined) {
            report_too_early(
                &self.reporter,
                self.program[id].name,
                used,
                defined,
                "it is defined",
            );
        } else if stands_after(unit, used, typed) {
            self.check_confirms_type(id, used);
        }
    }

    fn check_confirms_type(&mut self, id: VariableId, used: Span) {
        let name = self.program[id].name;
        let implicit = self.allowed_implicit_type(Identifier { name, span: used });
        let own = &self.program[id].declared;
        let confirms = implicit.is_some_and(|implicit| {
            implicit.ty == own.ty && implicit.constant_length() == own.constant_length()
        });
        if !confirms && own.ty != Type::Error {
            report_too_early(
                &self.reporter,
                name,
                used,
                self.details(id).declared_at.typed,
                "it is given its type",
            );
        }
    }

    /// The implicit type of a name, unless IMPLICIT NONE leaves it without one.
    pub fn allowed_implicit_type(&mut self, name: Identifier) -> Option<Declared> {
        self.view()
            .has_implicit_type(name.name)
            .then(|| self.implicit_type(name))
    }

    /// A PARAMETER statement fixes the type and shape of its constants.
    pub(super) fn check_complete_before_value(&mut self, id: VariableId) {
        if !self.options.is_strict() {
            return;
        }
        let name = self.program[id].name;
        let Details {
            scope, declared_at, ..
        } = *self.details(id);
        let DeclaredAt {
            typed,
            shaped,
            defined,
        } = declared_at;
        let (what, late, blamed) = if self.order().is_too_early(defined, shaped, scope) {
            ("bounds", shaped, shaped)
        } else if self.order().is_too_early(defined, typed, scope) {
            match self.allowed_implicit_type(Identifier { name, span: typed }) {
                Some(implicit) if implicit.ty == self.program[id].declared.ty => return,
                Some(_) => ("a new type", typed, typed),
                // The PARAMETER statement is already wrong on its own.
                None => ("a new type", typed, defined),
            }
        } else {
            return;
        };
        let message = format!("`{name}` is given {what} after its value");
        let help = "move the declaration above the PARAMETER statement";
        let diagnostic = problem(&USED_TOO_EARLY, blamed, message, help)
            .label(defined, "the value")
            .label(late, "this comes too late");
        self.reporter.report(diagnostic);
    }
}

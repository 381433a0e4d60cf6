//! Which dummies exist at each statement of a procedure that has ENTRY statements.

use super::scope::ScopeId;
use crate::diagnostic::codes::declarations::USED_TOO_EARLY;
use crate::sema::queries::each_part;
use crate::sema::reporter::problem;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{Designator, Owner, ProcedureId, Program, Role, VariableId};
use rustc_hash::FxHashSet;

/// Empty for a procedure without ENTRY statements.
#[derive(Default)]
pub struct EntryPoints {
    scope: Option<ScopeId>,
    /// The procedure itself, and each ENTRY.
    all: Vec<ProcedureId>,
    /// Those from which control can reach the current statement.
    reaching: Vec<ProcedureId>,
    /// Dummies that only ENTRY statements further down have.
    awaited: FxHashSet<VariableId>,
    /// Statement functions may use any dummy, so nothing is checked before the first executable statement.
    is_executing: bool,
}

impl EntryPoints {
    pub fn new(view: Viewpoint, entries: &[ProcedureId]) -> Self {
        let (Owner::Procedure(own), [_, ..]) = (view.here().owner(), entries) else {
            return Self::default();
        };
        let mut awaited = FxHashSet::default();
        for &entry in entries {
            awaited.extend(view.program[entry].dummies.iter().flatten());
        }
        for dummy in view.program[own].dummies.iter().flatten() {
            awaited.remove(dummy);
        }
        Self {
            scope: Some(view.scope),
            all: [&[own], entries].concat(),
            reaching: vec![own],
            awaited,
            is_executing: false,
        }
    }

    /// Comes before a statement that is outside every construct.
    pub fn arrive_at(&mut self, statement: &ast::Statement) {
        self.is_executing |= is_executable(statement);
        // A branch may come from anywhere.
        if statement.label.is_some() && !matches!(statement.kind, ast::StatementKind::Format(_)) {
            self.reaching.clone_from(&self.all);
        }
    }

    /// Comes after that statement.
    pub fn depart_from(&mut self, statement: &ast::Statement) {
        use ast::StatementKind::{GoTo, Return, Stop};
        if matches!(statement.kind, Return(_) | Stop { .. } | GoTo(_)) {
            self.reaching.clear();
        }
    }

    /// Passes the ENTRY statement that has this name. Gives its procedure, unless it stands where none may.
    pub fn enter(&mut self, program: &Program, name: Identifier) -> Option<ProcedureId> {
        let id = *self
            .all
            .iter()
            .skip(1)
            .find(|&&id| program[id].span == name.span)?;
        for dummy in program[id].dummies.iter().flatten() {
            self.awaited.remove(dummy);
        }
        self.reaching.push(id);
        Some(id)
    }

    pub fn check_use(&self, view: Viewpoint, id: VariableId, span: Span) {
        if !self.is_executing || self.all.is_empty() {
            return;
        }
        let needed = dummies_in_specifications(view, id);
        if self.scope == Some(view.scope) {
            self.check_has_appeared(view, id, &needed, span);
        }
        if self.scope == Some(view.details(id).scope) && view.options.is_strict() {
            self.check_is_supplied(view, id, needed, span);
        }
    }

    /// A dummy may not be used above the first statement that lists it.
    fn check_has_appeared(
        &self,
        view: Viewpoint,
        id: VariableId,
        needed: &[VariableId],
        span: Span,
    ) {
        let cause = if self.awaited.contains(&id) {
            "has it as a dummy"
        } else if needed.iter().any(|dummy| self.awaited.contains(dummy)) {
            "has the dummy that gives its size"
        } else {
            return;
        };
        let name = view.program[id].name;
        let message = format!("`{name}` is used before the ENTRY statement that {cause}");
        let help = "move this after the ENTRY, or add the dummy above";
        view.reporter
            .tolerate(problem(&USED_TOO_EARLY, span, message, help));
    }

    /// With `real a(n)`, the array exists only in a call that has `n`.
    fn check_is_supplied(
        &self,
        view: Viewpoint,
        id: VariableId,
        mut needed: Vec<VariableId>,
        span: Span,
    ) {
        let program = view.program;
        let Some(&first) = needed.first() else { return };
        if program[id].role == Role::Dummy {
            needed.push(id);
        }
        let supplies_all = |&entry: &ProcedureId| {
            needed
                .iter()
                .all(|&dummy| program[entry].dummies.contains(&Some(dummy)))
        };
        if !self.reaching.is_empty() && !self.reaching.iter().any(supplies_all) {
            let name = program[id].name;
            let example = program[first].name;
            let message = format!(
                "no call that reaches this statement has all the dummies that `{name}` needs, such as `{example}`"
            );
            let help = "give each ENTRY the dummies that the bounds of its arrays use";
            view.reporter.error(&USED_TOO_EARLY, span, message, help);
        }
    }
}

/// The dummies of its own scope that the bounds and length of a variable use.
fn dummies_in_specifications(view: Viewpoint, id: VariableId) -> Vec<VariableId> {
    let mut dummies = Vec::new();
    view.program[id]
        .declared
        .for_each_specification(&mut |value| {
            each_part(value, &mut |part| {
                if let Some(&Designator { variable, .. }) = part.as_designator()
                    && view.program[variable].role == Role::Dummy
                    && view.details(variable).scope == view.details(id).scope
                {
                    dummies.push(variable);
                }
            });
        });
    dummies
}

pub fn is_executable(statement: &ast::Statement) -> bool {
    use ast::StatementKind::{Entry, Error, Format};
    !matches!(statement.kind, Format(_) | Entry(..) | Error)
}

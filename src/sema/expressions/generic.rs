//! Picks the specific procedure that a generic name, operator or assignment refers to.

use crate::sema::analysis::Analysis;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::resolution::{
    Candidate, check_unambiguous, matching_specifics, prefer_dummies,
};
use crate::sema::queries::{dummies_of, interface_of_value, result_of};
use crate::sema::state::scope::Symbol;
use crate::source::Span;
use crate::syntax::ast::Identifier;
use crate::typed::{Expression, ProcedureId};
use crate::value::Type;

/// A message lists no more specifics than this.
const MOST_LISTED: usize = 8;

impl Analysis<'_> {
    /// `levels` holds the specifics of each scope, innermost first. The first scope that has a match decides.
    pub fn resolve_generic(
        &mut self,
        levels: &[Vec<Symbol>],
        actuals: &[ActualArgument],
        span: Span,
    ) -> Option<Symbol> {
        for level in levels {
            let candidates: Vec<_> = level
                .iter()
                .filter_map(|&symbol| Some((symbol, self.interface_of(symbol)?)))
                .collect();
            let mut found = matching_specifics(self.program, self.comparer(), &candidates, actuals);
            // A dummy whose type is in error suits every argument.
            let is_sound = |&(_, id): &Candidate| {
                let dummies = dummies_of(self.program, id);
                dummies.iter().all(|dummy| dummy.declared.ty != Type::Error)
            };
            if found.len() > 1 && !found.iter().all(is_sound) {
                return Some(Symbol::Error);
            }
            if found.len() > 1 {
                self.break_ties(&mut found, actuals);
            }
            if let Some(&(symbol, _)) = found.first() {
                check_unambiguous(self.context(), &found, span);
                return Some(symbol);
            }
        }
        // A specific that is in error might have matched.
        levels
            .iter()
            .flatten()
            .copied()
            .find(|&symbol| symbol == Symbol::Error)
    }

    /// Two sorts of argument suit more dummies than they select.
    fn break_ties(&mut self, found: &mut Vec<Candidate>, actuals: &[ActualArgument]) {
        for (position, actual) in actuals.iter().enumerate() {
            let mut branches = actual
                .value()
                .into_iter()
                .flat_map(Expression::alternatives);
            let Some(value) = branches.find(|branch| !branch.is_nil()) else {
                continue;
            };
            if value
                .declaration(self.program)
                .is_some_and(|own| own.allocatable)
            {
                // An allocatable, or NULL of one, may also go to a pointer dummy.
                prefer_dummies(self.program, found, actuals, position, |dummy| {
                    dummy.allocatable
                });
            } else if let Some(id) = interface_of_value(self.program, value)
                && !self.program[id].explicit_interface
                && self.program[id].result.is_none()
            {
                // After `external five`, the name is a subroutine or a function of its implicit type.
                let name = Identifier {
                    name: self.program[id].name,
                    span: actual.span,
                };
                let scope = self.view().scope_of_procedure(id);
                let implicit = self
                    .within(scope, |this| this.allowed_implicit_type(name))
                    .map(|own| own.ty);
                let program = &*self.program;
                prefer_dummies(program, found, actuals, position, |dummy| {
                    let wanted = dummy.interface.and_then(|id| result_of(program, id));
                    wanted.is_none_or(|wanted| Some(wanted.ty) == implicit && wanted.rank() == 0)
                });
            }
        }
    }

    /// The interfaces of the first few specifics, for a message.
    pub(super) fn specifics_to_list(&mut self, levels: &[Vec<Symbol>]) -> Vec<ProcedureId> {
        let first = levels.iter().flatten().take(MOST_LISTED);
        first
            .filter_map(|&symbol| self.interface_of(symbol))
            .collect()
    }
}

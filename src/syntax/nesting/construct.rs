//! Fills the blocks of an executable construct.

use super::{Nester, Open, misplaced};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::UNBALANCED_CONSTRUCT;
use crate::source::Standard;
use crate::syntax::ast::{Branch, Construct, ConstructKind, Label, Statement, StatementKind};
use crate::syntax::flat::{Block, Flat, FlatStatement};
use crate::syntax::lexer::Place;

impl Nester<'_, '_> {
    /// The construct that begins with `first`, through its END.
    pub(super) fn construct(&mut self, first: FlatStatement) -> StatementKind {
        let name = first.construct_name;
        let Flat::Open(mut kind, last_label) = first.kind else {
            return StatementKind::Error;
        };
        let open = Open {
            block: Block::of_construct(&kind),
            name: name.map(Into::into),
            span: first.span,
            last_label,
            failed: first.failed,
        };
        self.enter(open);
        match &mut kind {
            ConstructKind::If(branches) | ConstructKind::Where(branches) => {
                self.branches(&open, branches);
            }
            ConstructKind::Select { cases, .. } => *cases = self.cases(&open),
            ConstructKind::SelectType { guards, .. } => *guards = self.type_guards(&open),
            ConstructKind::SelectRank { guards, .. } => *guards = self.rank_guards(&open),
            ConstructKind::Block(body) => *body = self.body(),
            ConstructKind::Do { body, .. }
            | ConstructKind::Forall { body, .. }
            | ConstructKind::Associate { body, .. } => *body = self.statements(),
        }
        let end_label = match &kind {
            ConstructKind::Do { body, .. } if self.ends_loop(open.last_label) => {
                self.open.pop();
                self.check_last_statement(&open, body.last());
                None
            }
            _ => self.end_construct(&open),
        };
        self.keep_only_assignments(&mut kind);
        StatementKind::Construct(Box::new(Construct {
            name,
            kind,
            end_label,
        }))
    }

    /// Takes the END statement, and gives its label.
    fn end_construct(&mut self, open: &Open) -> Option<Label> {
        let end = self.leave(Place::InBody)?;
        if let Some(named) = open.last_label
            && !self.ends_loop(open.last_label)
        {
            let message = format!("this END DO needs the label {}", named.number);
            let error = Diagnostic::error(&UNBALANCED_CONSTRUCT, end.span, message)
                .label(named.span, "the loop names it here")
                .help("label the END DO, or remove the label from the DO statement");
            self.report_nesting(error);
        }
        end.label
    }

    /// Checks a labelled DO loop that ends on something other than its own END DO.
    fn check_last_statement(&mut self, open: &Open, last: Option<&Statement>) {
        let span = self.last_span;
        self.check_unnamed_end(open, span);
        let findings = self.findings();
        // Loops that share their last statement also share one error.
        let latest = findings.diagnostics.last();
        if latest.is_some_and(|latest| latest.span == span) {
            return;
        }
        let help = "end each loop with its own END DO";
        match last.map(|last| (&last.kind, last.span)) {
            Some((StatementKind::Continue | StatementKind::Error, _)) => {}
            Some((StatementKind::Construct(inner), _))
                if matches!(inner.kind, ConstructKind::Do { .. }) =>
            {
                let what = "sharing the last statement of DO loops";
                findings.deleted(span, Standard::F2018, what, help);
            }
            Some((kind, last_span)) if last_span == span && !always_branches(kind) => {
                let what = "ending a DO loop on a statement other than END DO or CONTINUE";
                findings.deleted(span, Standard::F2018, what, help);
            }
            _ => findings.extension(span, "ending a DO loop on this statement", help),
        }
    }

    /// The blocks of R1134 if-construct or R1042 where-construct. `branches` holds the first.
    fn branches(&mut self, open: &Open, branches: &mut Vec<Branch>) {
        let mut unconditional = None;
        loop {
            let body = self.statements();
            if let Some(branch) = branches.last_mut() {
                branch.body.extend(body);
            }
            let Some(statement) = self.next(Place::InBody) else {
                return;
            };
            let span = statement.span;
            let (condition, name) = match statement.kind {
                Flat::Branch(block, condition, name) if block == open.block => (condition, name),
                _ => return self.give_back(statement),
            };
            if let Some(name) = name {
                self.check_name(open, name.into());
            }
            if let Some(earlier) = unconditional {
                let message = "no branch can follow one without a condition";
                let error = Diagnostic::error(&UNBALANCED_CONSTRUCT, span, message)
                    .label(earlier, "this takes all that remains")
                    .help("make the branch without a condition the last");
                self.report_nesting(error);
            } else {
                unconditional = condition.is_none().then_some(span);
                let body = Vec::new();
                branches.push(Branch { condition, body });
            }
        }
    }

    /// Reports and removes the statements that a WHERE or a FORALL cannot hold.
    fn keep_only_assignments(&mut self, kind: &mut ConstructKind) {
        match kind {
            ConstructKind::Where(branches) => {
                let message = "WHERE holds only assignments and WHERE";
                for branch in branches {
                    self.keep_only(&mut branch.body, fits_in_where, message);
                }
            }
            ConstructKind::Forall { body, .. } => {
                let message =
                    "FORALL holds only assignments, pointer assignments, WHERE and FORALL";
                self.keep_only(body, fits_in_forall, message);
            }
            _ => {}
        }
    }

    fn keep_only(&mut self, body: &mut [Statement], fits: fn(&StatementKind) -> bool, rule: &str) {
        for statement in body.iter_mut().filter(|statement| !fits(&statement.kind)) {
            self.report(misplaced(statement.span, rule, "use a DO loop"));
            statement.kind = StatementKind::Error;
        }
    }
}

/// R1044 where-body-construct
fn fits_in_where(kind: &StatementKind) -> bool {
    match kind {
        StatementKind::Assign { .. } | StatementKind::Error => true,
        StatementKind::Construct(inner) => matches!(inner.kind, ConstructKind::Where(_)),
        _ => false,
    }
}

/// R1052 forall-body-construct
fn fits_in_forall(kind: &StatementKind) -> bool {
    match kind {
        StatementKind::PointerAssign { .. } => true,
        StatementKind::Construct(inner) if matches!(inner.kind, ConstructKind::Forall { .. }) => {
            true
        }
        _ => fits_in_where(kind),
    }
}

/// Whether control never passes from a statement to the next.
fn always_branches(statement: &StatementKind) -> bool {
    matches!(
        statement,
        StatementKind::GoTo(_)
            | StatementKind::AssignedGoTo { .. }
            | StatementKind::ArithmeticIf { .. }
            | StatementKind::Return(_)
            | StatementKind::Stop { .. }
            | StatementKind::Exit(_)
            | StatementKind::Cycle(_)
    )
}

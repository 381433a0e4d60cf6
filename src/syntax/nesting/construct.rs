//! Fills the blocks of an executable construct.

use super::{Nester, Open, generic};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Standard;
use crate::syntax::ast::*;
use crate::syntax::findings::Findings;
use crate::syntax::flat::{Block, Flat, FlatStatement};
use crate::syntax::lexer::Place;

impl Nester<'_, '_> {
    pub(super) fn construct(&mut self, first: FlatStatement) -> StatementKind {
        let name = first.construct_name;
        let FlatStatement {
            kind: Flat::Open(mut kind, last_label),
            span,
            failed,
            ..
        } = first
        else {
            return StatementKind::Error;
        };
        let open = Open {
            block: Block::of_construct(&kind),
            name: name.map(generic),
            span,
            last_label,
            failed,
        };
        self.enter(open);
        match &mut kind {
            ConstructKind::If(branches) | ConstructKind::Where(branches) => {
                self.branches(open, branches)
            }
            ConstructKind::Select { cases, .. } => self.cases(open, cases),
            ConstructKind::Block(body) => *body = self.body(),
            ConstructKind::Do { body, .. }
            | ConstructKind::Forall { body, .. }
            | ConstructKind::Associate { body, .. } => {
                *body = self.statements();
            }
        }
        let end_label = match &kind {
            ConstructKind::Do { body, .. } if self.ends_loop(last_label) => {
                self.open.pop();
                self.check_last_statement(open, body.last());
                None
            }
            _ => self.end_construct(open),
        };
        let kind = with_only_assignments(kind, self.stream.findings());
        StatementKind::Construct(Box::new(Construct {
            name,
            kind,
            end_label,
        }))
    }

    fn end_construct(&mut self, open: Open) -> Option<Label> {
        let (span, label) = self.leave(Place::InBody)?;
        if let Some(named) = open.last_label.filter(|_| !self.ends_loop(open.last_label)) {
            let message = format!("this END DO needs the label {}", named.number);
            let error = Diagnostic::error(&codes::UNBALANCED_CONSTRUCT, span, message)
                .label(named.span, "the loop names it here");
            self.report_nesting(
                error.help("label the END DO, or remove the label from the DO statement"),
            );
        }
        label
    }

    /// Checks a labelled DO loop that ends on something other than its own END DO.
    fn check_last_statement(&mut self, open: Open, last: Option<&Statement>) {
        let (span, help) = (self.last_span, "end each loop with its own END DO");
        self.check_name(open, None, span, true);
        let findings = self.stream.findings();
        let reported = findings
            .diagnostics
            .last()
            .is_some_and(|last| last.span == span);
        match last {
            _ if reported => {}
            Some(Statement {
                kind: StatementKind::Continue | StatementKind::Error,
                ..
            }) => {}
            Some(Statement {
                kind: StatementKind::Construct(inner),
                ..
            }) if matches!(inner.kind, ConstructKind::Do { .. }) => {
                findings.deleted(
                    span,
                    Standard::F2018,
                    "sharing the last statement of DO loops",
                    help,
                );
            }
            Some(last) if last.span == span && !always_branches(&last.kind) => {
                findings.deleted(
                    span,
                    Standard::F2018,
                    "ending a DO loop on a statement other than END DO or CONTINUE",
                    help,
                );
            }
            _ => findings.extension(span, "ending a DO loop on this statement", help),
        }
    }

    fn branches(&mut self, open: Open, branches: &mut Vec<Branch>) {
        let mut otherwise = None;
        loop {
            let body = self.statements();
            if let Some(branch) = branches.last_mut() {
                branch.body.extend(body);
            }
            match self.next(Place::InBody) {
                Some(FlatStatement {
                    kind: Flat::Branch(block, condition, name),
                    span,
                    ..
                }) if block == open.block => {
                    self.check_name(open, name.map(generic), span, false);
                    if let Some(earlier) = otherwise {
                        let error = Diagnostic::error(
                            &codes::UNBALANCED_CONSTRUCT,
                            span,
                            "no branch can follow one without a condition",
                        )
                        .label(earlier, "this takes all that remains");
                        self.report_nesting(
                            error.help("make the branch without a condition the last"),
                        );
                    } else {
                        otherwise = condition.is_none().then_some(span);
                        branches.push(Branch {
                            condition,
                            body: Vec::new(),
                        });
                    }
                }
                other => return self.returned = other,
            }
        }
    }

    fn cases(&mut self, open: Open, cases: &mut Vec<Case>) {
        let runs = |statement: &&Statement| !matches!(statement.kind, StatementKind::Error);
        if let Some(early) = self.statements().iter().find(runs) {
            let error = Diagnostic::error(
                &codes::MISPLACED_STATEMENT,
                early.span,
                "only CASE can follow SELECT CASE",
            );
            self.report_nesting(
                error.help("move the statement before SELECT CASE, or into a case"),
            );
        }
        loop {
            match self.next(Place::InBody) {
                Some(FlatStatement {
                    kind: Flat::Case(values, name),
                    span,
                    ..
                }) => {
                    self.check_name(open, name.map(generic), span, false);
                    cases.push(Case {
                        values,
                        body: self.statements(),
                        span,
                    });
                }
                other => return self.returned = other,
            }
        }
    }
}

/// Reports and removes the statements that a WHERE or a FORALL cannot hold.
fn with_only_assignments(mut kind: ConstructKind, findings: &mut Findings) -> ConstructKind {
    let (bodies, is_forall): (Vec<_>, _) = match &mut kind {
        ConstructKind::Where(branches) => (
            branches.iter_mut().map(|branch| &mut branch.body).collect(),
            false,
        ),
        ConstructKind::Forall { body, .. } => (vec![body], true),
        _ => return kind,
    };
    for statement in bodies.into_iter().flatten() {
        let allowed = match &statement.kind {
            StatementKind::Assign { .. } | StatementKind::Error => true,
            StatementKind::PointerAssign { .. } => is_forall,
            StatementKind::Construct(inner) => match inner.kind {
                ConstructKind::Where(_) => true,
                ConstructKind::Forall { .. } => is_forall,
                _ => false,
            },
            _ => false,
        };
        if !allowed {
            let message = match is_forall {
                true => "FORALL holds only assignments, pointer assignments, WHERE and FORALL",
                false => "WHERE holds only assignments and WHERE",
            };
            findings.push(
                Diagnostic::error(&codes::MISPLACED_STATEMENT, statement.span, message)
                    .help("use a DO loop"),
            );
            statement.kind = StatementKind::Error;
        }
    }
    kind
}

fn always_branches(statement: &StatementKind) -> bool {
    use StatementKind::*;
    matches!(
        statement,
        GoTo(_)
            | AssignedGoTo { .. }
            | ArithmeticIf { .. }
            | Return(_)
            | Stop { .. }
            | Exit(_)
            | Cycle(_)
    )
}

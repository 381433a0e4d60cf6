//! Runs of statements, and the order in which they may come.

use super::Nester;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::flat::{Block, Flat, FlatStatement};
use crate::syntax::lexer::Place;

/// The parts of a unit, in their order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    #[default]
    Use,
    Import,
    Implicit,
    Declarations,
    Executable,
}

/// What is known of a unit or a BLOCK while it is read.
#[derive(Default)]
pub(super) struct Scope {
    specifications: Vec<Specification>,
    part: Part,
    /// The statement that began `part`.
    since: Span,
}

impl Scope {
    fn reach(&mut self, part: Part, span: Span) {
        if part > self.part {
            (self.part, self.since) = (part, span);
        }
    }
}

impl Nester<'_, '_> {
    /// The statements of a unit or a BLOCK.
    pub(super) fn body(&mut self) -> Body {
        let outer = std::mem::take(&mut self.scope);
        let statements = self.statements();
        Body {
            specifications: std::mem::replace(&mut self.scope, outer).specifications,
            statements,
        }
    }

    /// Declarations alone, as typed at the prompt.
    pub fn declarations(mut self) -> Vec<Specification> {
        let body = self.body();
        let executable = body
            .statements
            .iter()
            .find(|statement| !matches!(statement.kind, StatementKind::Error));
        if let Some(span) = executable
            .map(|statement| statement.span)
            .or(self.returned.as_ref().map(|other| other.span))
        {
            let error = Diagnostic::error(
                &codes::MISPLACED_STATEMENT,
                span,
                "expected a declaration or an expression",
            );
            self.report(
                error.help("to name a value, declare a constant: `integer, parameter :: n = 3`"),
            );
        }
        body.specifications
    }

    /// Reads up to a statement that ends or divides something open, or through the one that ends a labelled DO.
    pub(super) fn statements(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        let last_label = self.open.last().and_then(|open| open.last_label);
        while let Some(flat) = self.next(Place::InBody) {
            if self.is_boundary(&flat.kind) {
                self.give_back(flat);
                break;
            }
            statements.extend(self.statement(flat));
            if self.ends_loop(last_label) {
                break;
            }
        }
        statements
    }

    /// Whether the last statement taken has the label that a DO statement named.
    pub(super) fn ends_loop(&self, named: Option<Label>) -> bool {
        self.returned.is_none()
            && named
                .zip(self.last_label)
                .is_some_and(|(named, last)| named.number == last.number)
    }

    /// Gives nothing for a specification, which goes to the scope.
    fn statement(&mut self, flat: FlatStatement) -> Option<Statement> {
        let FlatStatement { label, span, .. } = flat;
        let kind = match flat.kind {
            Flat::Action(kind) => {
                self.note_action(&kind, label, span);
                kind
            }
            Flat::Open(..) => {
                self.scope.reach(Part::Executable, span);
                self.construct(flat)
            }
            Flat::Specification(_) => {
                self.specification(flat);
                return None;
            }
            Flat::Unknown(names) => {
                self.scope.specifications.push(Specification {
                    kind: SpecificationKind::Error(names),
                    span,
                });
                StatementKind::Error
            }
            Flat::Unsupported(Block::Submodule) => {
                self.abandon();
                return None;
            }
            Flat::Unsupported(block) => {
                self.skip(block);
                StatementKind::Error
            }
            _ => {
                self.stray(&flat);
                StatementKind::Error
            }
        };
        // Among declarations, an error node would look like the first executable statement.
        let is_needed = !matches!(kind, StatementKind::Error)
            || label.is_some()
            || self.scope.part == Part::Executable;
        is_needed.then_some(Statement { label, kind, span })
    }

    fn note_action(&mut self, kind: &StatementKind, label: Option<Label>, span: Span) {
        match kind {
            StatementKind::Format(_) if label.is_none() => {
                let error = Diagnostic::error(
                    &codes::SYNTAX_ERROR,
                    span,
                    "a FORMAT statement needs a label",
                );
                self.report(
                    error
                        .help("put a number before it, by which READ, WRITE and PRINT can name it"),
                );
            }
            StatementKind::Entry(..)
                if self.open.last().is_some_and(|open| !open.block.is_unit()) =>
            {
                let error = Diagnostic::error(
                    &codes::MISPLACED_STATEMENT,
                    span,
                    "ENTRY cannot stand within a construct",
                );
                self.report_nesting(error.help("move it before or after the construct"));
            }
            StatementKind::Format(_) | StatementKind::Entry(..) => {
                self.scope.reach(Part::Implicit, span)
            }
            StatementKind::Error => {}
            StatementKind::Assign { target, .. } if may_be_statement_function(target) => {
                self.scope.reach(Part::Declarations, span)
            }
            _ => self.scope.reach(Part::Executable, span),
        }
    }

    fn specification(&mut self, flat: FlatStatement) {
        let span = flat.span;
        let Some(kind) = self.definition(flat) else {
            return;
        };
        let (what, first, last) = match kind {
            SpecificationKind::Use(_) => ("USE", Part::Use, Part::Use),
            SpecificationKind::Import(_) => ("IMPORT", Part::Import, Part::Import),
            SpecificationKind::Implicit(_) | SpecificationKind::ImplicitNone { .. } => {
                ("IMPLICIT", Part::Implicit, Part::Implicit)
            }
            SpecificationKind::Parameter(_) => ("PARAMETER", Part::Implicit, Part::Declarations),
            SpecificationKind::Data(_) => ("DATA", Part::Declarations, Part::Executable),
            SpecificationKind::Error(_) => ("", Part::Use, Part::Executable),
            _ => ("a declaration", Part::Declarations, Part::Declarations),
        };
        if self.scope.part > last && !self.in_doubt {
            let other = match self.scope.part {
                Part::Executable => "an executable statement",
                Part::Declarations => "a declaration",
                _ => "an IMPORT, IMPLICIT, PARAMETER or FORMAT statement",
            };
            let error = Diagnostic::error(
                &codes::MISPLACED_STATEMENT,
                span,
                format!("{what} cannot come after {other}"),
            )
            .label(self.scope.since, "it must come before this")
            .note("the order is USE, IMPORT, IMPLICIT, declarations, executable statements");
            self.report(error.help("move it up"));
        }
        self.scope.reach(first, span);
        self.scope.specifications.push(Specification { kind, span });
    }

    /// Reports a statement that belongs within something that is not open.
    pub(super) fn stray(&mut self, flat: &FlatStatement) {
        let (what, block) = match flat.kind {
            Flat::End(block, _) => (block.end(), block),
            Flat::Branch(Block::If, ..) => ("ELSE".to_owned(), Block::If),
            Flat::Branch(block, ..) => ("ELSEWHERE".to_owned(), block),
            Flat::Case(..) => ("CASE".to_owned(), Block::Select),
            Flat::Sequence => ("SEQUENCE".to_owned(), Block::Type),
            Flat::Enumerators(_) => ("ENUMERATOR".to_owned(), Block::Enum),
            _ => ("this PROCEDURE statement".to_owned(), Block::Interface),
        };
        let error = Diagnostic::error(
            &codes::UNBALANCED_CONSTRUCT,
            flat.span,
            format!("{what} has no open {} to belong to", block.keyword()),
        );
        let help = match block {
            Block::If => "remove it, or check that the IF statement ends in THEN",
            _ => "remove it, or add the statement that opens it",
        };
        if !flat.failed {
            self.report_nesting(error.help(help));
        }
    }
}

/// Whether an assignment to this looks like `f(x, y) =`.
fn may_be_statement_function(target: &Expression) -> bool {
    let is_name = |expression: &Expression| matches!(expression.kind, ExpressionKind::Name(_));
    let is_dummy = |argument: &Argument| matches!(&argument.value, ArgumentValue::Expression(value) if is_name(value));
    matches!(&target.kind, ExpressionKind::Apply(base, arguments) if is_name(base) && arguments.iter().all(is_dummy))
}

//! Runs of statements: the body of a unit, or one block of a construct.

use super::order::Part;
use super::{Nester, misplaced};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::UNBALANCED_CONSTRUCT;
use crate::source::Span;
use crate::syntax::ast::{
    Access, Body, Generic, Interface, Label, Specific, Specification, SpecificationKind, Statement,
    StatementKind,
};
use crate::syntax::flat::{Block, Flat, FlatStatement, Guard};
use crate::syntax::lexer::Place;

/// The first statement that is not an error node.
pub(super) fn first_sound(statements: &[Statement]) -> Option<&Statement> {
    statements
        .iter()
        .find(|statement| !matches!(statement.kind, StatementKind::Error))
}

impl Nester<'_, '_> {
    /// The statements of a unit or a BLOCK.
    pub(super) fn body(&mut self) -> Body {
        let outer = std::mem::take(&mut self.scope);
        let statements = self.statements();
        let own = std::mem::replace(&mut self.scope, outer);
        Body {
            specifications: own.into_specifications(),
            statements,
        }
    }

    /// Declarations alone, as typed at the prompt.
    pub fn declarations(mut self) -> Vec<Specification> {
        let body = self.body();
        let executable = first_sound(&body.statements).map(|statement| statement.span);
        let unread = self.returned.as_ref().map(|statement| statement.span);
        if let Some(span) = executable.or(unread) {
            let message = "expected a declaration or an expression";
            let help = "to name a value, declare a constant: `integer, parameter :: n = 3`";
            self.report(misplaced(span, message, help));
        }
        body.specifications
    }

    /// Reads up to a statement that ends or divides something open, or through the one that ends a
    /// labelled DO.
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
        match (named, self.last_label) {
            (Some(named), Some(last)) => self.returned.is_none() && named.number == last.number,
            _ => false,
        }
    }

    /// Gives nothing for a specification, which goes to the scope.
    fn statement(&mut self, flat: FlatStatement) -> Option<Statement> {
        let FlatStatement { label, span, .. } = flat;
        let kind = match flat.kind {
            Flat::Action(kind) => {
                self.check_action(&kind, label, span);
                kind
            }
            Flat::Open(..) => {
                self.scope.reach(Part::Executable, span);
                self.construct(flat)
            }
            Flat::Specification(_) => {
                let kind = self.definition(flat)?;
                self.specification(kind, span);
                return None;
            }
            Flat::Generic(generic) => {
                self.generic(generic, span);
                return None;
            }
            Flat::Unknown(mut suspects) => {
                if self.scope.part() == Part::Executable {
                    *suspects = suspects.among_executables();
                }
                self.scope.add(SpecificationKind::Error(suspects), span);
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
                self.report_stray(&flat);
                StatementKind::Error
            }
        };
        // Among declarations, an error node would look like the first executable statement.
        let is_needed = !matches!(kind, StatementKind::Error)
            || label.is_some()
            || self.scope.part() == Part::Executable;
        is_needed.then_some(Statement { label, kind, span })
    }

    fn check_action(&mut self, kind: &StatementKind, label: Option<Label>, span: Span) {
        let in_construct = self.open.last().is_some_and(|open| !open.block.is_unit());
        match kind {
            StatementKind::Format(_) if label.is_none() => {
                let message = "a FORMAT statement needs a label";
                let help = "put a number before it, by which READ, WRITE and PRINT can name it";
                self.findings().syntax_error(span, message, help);
            }
            StatementKind::Entry(..) if in_construct => {
                let message = "ENTRY cannot stand within a construct";
                let help = "move it before or after the construct";
                self.report_nesting(misplaced(span, message, help));
            }
            _ => self.scope.note_action(kind, span),
        }
    }

    /// Spells out `generic, public :: g => a, b` as an interface block and `public g`.
    fn generic(&mut self, generic: Generic, span: Span) {
        let specific = |name| Specific {
            name,
            in_module: false,
        };
        let interface = Interface {
            generic: Some(generic.spec),
            procedures: generic.specifics.into_iter().map(specific).collect(),
            ..Interface::default()
        };
        self.specification(SpecificationKind::Interface(interface), span);
        if let Some(access) = generic.access {
            let statement = SpecificationKind::Access {
                public: access == Access::Public,
                names: vec![generic.spec],
            };
            self.scope.add(statement, span);
        }
    }

    fn specification(&mut self, kind: SpecificationKind, span: Span) {
        if !self.in_doubt
            && let Some(error) = self.scope.check_order(&kind, span)
        {
            self.report(error);
        }
        self.scope.add(kind, span);
    }

    /// Reports a statement that belongs within something that is not open.
    fn report_stray(&mut self, flat: &FlatStatement) {
        if flat.failed {
            return;
        }
        let (what, block) = match flat.kind {
            Flat::End(block, _) => (block.end(), block),
            Flat::Branch(Block::If, ..) => ("ELSE".to_owned(), Block::If),
            Flat::Branch(block, ..) => ("ELSEWHERE".to_owned(), block),
            Flat::Guard(Guard::Case(_), _) => ("CASE".to_owned(), Block::Select),
            Flat::Guard(Guard::Type(_), _) => ("this type guard".to_owned(), Block::Select),
            Flat::Guard(Guard::Rank(_), _) => ("RANK".to_owned(), Block::Select),
            Flat::Finals(_) => ("FINAL".to_owned(), Block::Type),
            Flat::Sequence => ("SEQUENCE".to_owned(), Block::Type),
            Flat::Enumerators(_) => ("ENUMERATOR".to_owned(), Block::Enum),
            _ => ("this PROCEDURE statement".to_owned(), Block::Interface),
        };
        let message = format!("{what} has no open {} to belong to", block.keyword());
        let help = match block {
            Block::If => "remove it, or check that the IF statement ends in THEN",
            _ => "remove it, or add the statement that opens it",
        };
        let error = Diagnostic::error(&UNBALANCED_CONSTRUCT, flat.span, message);
        self.report_nesting(error.help(help));
    }
}

//! Program units and the subprograms that they contain.

use super::{Nester, Open};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::syntax::ast::*;
use crate::syntax::findings::Feature;
use crate::syntax::flat::{Block, Flat, FlatStatement};
use crate::syntax::lexer::Place;

/// What a unit stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Host {
    File,
    Module,
    /// A main program or a subprogram.
    Procedure,
    Interface,
}

fn is_subprogram(statement: &Flat) -> bool {
    matches!(
        statement,
        Flat::Heading(UnitKind::Subroutine(_) | UnitKind::Function(_), _)
    )
}

impl Nester<'_, '_> {
    pub fn units(mut self) -> Vec<Unit> {
        let mut units = Vec::new();
        while let Some(first) = self.next(Place::BetweenUnits) {
            let begins_well = matches!(
                first.kind,
                Flat::Heading(..) | Flat::Specification(_) | Flat::Action(_) | Flat::Open(..)
            );
            let reported = self.stream.findings().diagnostics.len();
            let unknown = matches!(first.kind, Flat::Unknown(_));
            let unit = self.unit(first, Host::File);
            // What follows a misspelled heading, or a stray END, is not really a main program.
            let is_debris = !begins_well
                && (unknown
                    || self.abandoned
                    || self.stream.findings().diagnostics.len() > reported);
            if !is_debris {
                units.push(unit);
            }
            self.in_doubt = false;
        }
        units
    }

    pub(super) fn unit(&mut self, first: FlatStatement, host: Host) -> Unit {
        let outer_doubt =
            std::mem::replace(&mut self.in_doubt, matches!(first.kind, Flat::Unknown(_)));
        let (span, failed) = (first.span, first.failed);
        let (kind, name) = match first.kind {
            Flat::Heading(kind, name) => (kind, name),
            _ => {
                self.give_back(first);
                (UnitKind::Program, None)
            }
        };
        let block = Block::of_unit(&kind);
        self.enter(Open {
            block,
            name: name.map(super::generic),
            span,
            last_label: None,
            failed,
        });
        let mut body = self.body();
        match (block, host) {
            (_, Host::Interface) => self.forbid_statements(&mut body, "an interface body"),
            (Block::Module, _) => self.forbid_statements(&mut body, "a module"),
            (Block::Data, _) => self.forbid_statements(&mut body, "BLOCK DATA"),
            _ => {}
        }
        let contains = self.subprograms(block, host);
        let (end, end_label) = self
            .leave(Place::BetweenSubprograms)
            .unwrap_or((self.last_span, None));
        self.in_doubt = outer_doubt;
        Unit {
            kind,
            name,
            span,
            body,
            contains,
            end,
            end_label,
        }
    }

    fn forbid_statements(&mut self, body: &mut Body, place: &str) {
        let statements = std::mem::take(&mut body.statements);
        if let Some(first) = statements
            .iter()
            .find(|statement| !matches!(statement.kind, StatementKind::Error))
        {
            let message = format!("{place} holds only declarations, not this statement");
            let error = Diagnostic::error(&codes::MISPLACED_STATEMENT, first.span, message);
            self.report_nesting(
                error.help("move it into a procedure, or give the value in a declaration"),
            );
        }
    }

    /// CONTAINS and the subprograms after it.
    fn subprograms(&mut self, block: Block, host: Host) -> Vec<Unit> {
        let mut units = Vec::new();
        let Some(first) = self.next(Place::InBody) else {
            return units;
        };
        let (span, is_contains) = (first.span, matches!(first.kind, Flat::Contains));
        let may_contain = matches!(host, Host::File | Host::Module) && block != Block::Data;
        if is_contains && !may_contain {
            let message =
                "an internal procedure, an interface body or BLOCK DATA cannot contain subprograms";
            self.misplaced(&first, message, "move the subprograms out one level");
        } else if host == Host::File && may_contain && is_subprogram(&first.kind) {
            let error = Diagnostic::error(
                &codes::UNBALANCED_CONSTRUCT,
                span,
                "END or CONTAINS is missing before this subprogram",
            );
            self.report_nesting(
                error.help("end the unit before it with END, or put CONTAINS before it"),
            );
            self.give_back(first);
        } else if !is_contains {
            self.give_back(first);
            return units;
        }
        let inner = if block == Block::Module {
            Host::Module
        } else {
            Host::Procedure
        };
        while let Some(statement) = self.next(Place::BetweenSubprograms) {
            match statement.kind {
                _ if is_subprogram(&statement.kind) => units.push(self.unit(statement, inner)),
                Flat::Heading(..) => {
                    self.give_back(statement);
                    break;
                }
                Flat::End(ended, _) if ended.is_unit() => {
                    self.give_back(statement);
                    break;
                }
                Flat::Unknown(_) => self.skip_unrecognized_subprogram(),
                Flat::Procedures(_) => {
                    self.stream
                        .findings()
                        .unsupported(statement.span, Feature::Submodules);
                    self.abandon();
                }
                _ => self.misplaced(
                    &statement,
                    "only subprograms can follow CONTAINS",
                    "move it before CONTAINS",
                ),
            }
        }
        if units.is_empty() && !self.in_doubt {
            self.stream
                .findings()
                .later(span, "CONTAINS with no subprogram after it");
        }
        if may_contain { units } else { Vec::new() }
    }

    /// After a statement that may be a misspelled heading, skips what would be that subprogram.
    pub(super) fn skip_unrecognized_subprogram(&mut self) {
        while let Some(statement) = self.next(Place::BetweenSubprograms) {
            match statement.kind {
                Flat::End(Block::Subroutine | Block::Function | Block::Unit, _) => return,
                Flat::Heading(..)
                | Flat::Procedures(_)
                | Flat::End(Block::Interface | Block::Module | Block::Program, _) => {
                    return self.give_back(statement);
                }
                _ => {}
            }
        }
    }
}

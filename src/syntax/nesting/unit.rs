//! Program units and the subprograms that they contain.

use super::body::first_sound;
use super::{Nester, Open, misplaced};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::UNBALANCED_CONSTRUCT;
use crate::syntax::ast::{Body, Specific, Specification, SpecificationKind, Unit, UnitKind};
use crate::syntax::flat::{Block, Flat, FlatStatement};
use crate::syntax::lexer::Place;

/// What a unit stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Host {
    File,
    /// Or a submodule.
    Module,
    /// A main program or a subprogram.
    Procedure,
    Interface,
}

impl Nester<'_, '_> {
    /// R501 program
    pub fn units(mut self) -> Vec<Unit> {
        let mut units = Vec::new();
        while let Some(first) = self.next(Place::BetweenUnits) {
            let begins_well = matches!(
                first.kind,
                Flat::Heading(..) | Flat::Specification(_) | Flat::Action(_) | Flat::Open(..)
            );
            let reported = self.findings().diagnostics.len();
            let is_unknown = matches!(first.kind, Flat::Unknown(_));
            let unit = self.unit(first, Host::File);
            // What follows a misspelled heading, or a stray END, is not really a main program.
            let has_errors = self.findings().diagnostics.len() > reported;
            let is_debris = !begins_well && (is_unknown || self.abandoned || has_errors);
            if !is_debris {
                units.push(unit);
            }
            self.in_doubt = false;
        }
        units
    }

    /// R502 program-unit, or a subprogram within one. A main program needs no heading.
    pub(super) fn unit(&mut self, first: FlatStatement, host: Host) -> Unit {
        let outer_doubt = self.in_doubt;
        self.in_doubt = matches!(first.kind, Flat::Unknown(_));
        let FlatStatement { span, failed, .. } = first;
        let (kind, name) = match first.kind {
            Flat::Heading(kind, name) => (*kind, name),
            _ => {
                self.give_back(first);
                (UnitKind::Program, None)
            }
        };
        let block = Block::of_unit(&kind);
        self.enter(Open {
            block,
            name: name.map(Into::into),
            span,
            last_label: None,
            failed,
        });
        let mut body = self.body();
        match (block, host) {
            (_, Host::Interface) => self.forbid_statements(&mut body, "an interface body"),
            (Block::Module, _) => self.forbid_statements(&mut body, "a module"),
            (Block::Submodule, _) => self.forbid_statements(&mut body, "a submodule"),
            (Block::Data, _) => self.forbid_statements(&mut body, "BLOCK DATA"),
            _ => {}
        }
        let contains = self.subprogram_part(block, host, &mut body);
        let end = self.leave(Place::BetweenSubprograms);
        self.in_doubt = outer_doubt;
        Unit {
            kind,
            name,
            span,
            body,
            contains,
            end: end.as_ref().map_or(self.last_span, |end| end.span),
            end_label: end.and_then(|end| end.label),
        }
    }

    fn forbid_statements(&mut self, body: &mut Body, place: &str) {
        let statements = std::mem::take(&mut body.statements);
        if let Some(first) = first_sound(&statements) {
            let message = format!("{place} holds only declarations, not this statement");
            let help = "move it into a procedure, or give the value in a declaration";
            self.report_nesting(misplaced(first.span, &message, help));
        }
    }

    /// R511 internal-subprogram-part or R1407 module-subprogram-part, of a `block` within `host`
    fn subprogram_part(&mut self, block: Block, host: Host, body: &mut Body) -> Vec<Unit> {
        let Some(first) = self.next(Place::InBody) else {
            return Vec::new();
        };
        let span = first.span;
        let may_contain = matches!(host, Host::File | Host::Module) && block != Block::Data;
        match first.kind {
            Flat::Contains if may_contain => {}
            Flat::Contains => {
                let message = "an internal procedure, an interface body or BLOCK DATA cannot \
                    contain subprograms";
                self.report_misplaced(&first, message, "move the subprograms out one level");
            }
            _ if host == Host::File && may_contain && first.kind.is_subprogram_heading() => {
                let message = "END or CONTAINS is missing before this subprogram";
                let error = Diagnostic::error(&UNBALANCED_CONSTRUCT, span, message)
                    .help("end the unit before it with END, or put CONTAINS before it");
                self.report_nesting(error);
                self.give_back(first);
            }
            _ => {
                self.give_back(first);
                return Vec::new();
            }
        }
        let inner_host = match block {
            Block::Module | Block::Submodule => Host::Module,
            _ => Host::Procedure,
        };
        let units = self.subprograms(inner_host, body);
        if units.is_empty() && !self.in_doubt {
            let what = "CONTAINS with no subprogram after it";
            self.findings().later(span, what);
        }
        if may_contain { units } else { Vec::new() }
    }

    /// The subprograms after CONTAINS, up to the END of their host. The name of one that is skipped goes to its `body`.
    fn subprograms(&mut self, host: Host, body: &mut Body) -> Vec<Unit> {
        let mut units = Vec::new();
        while let Some(statement) = self.next(Place::BetweenSubprograms) {
            match statement.kind {
                _ if statement.kind.is_subprogram_heading() => {
                    units.push(self.unit(statement, host));
                }
                Flat::Heading(..) => {
                    self.give_back(statement);
                    break;
                }
                Flat::End(ended, _) if ended.is_unit() => {
                    self.give_back(statement);
                    break;
                }
                // `real funtion f(x)` looks like a faulty declaration.
                Flat::Unknown(suspects)
                | Flat::Specification(SpecificationKind::Error(suspects)) => {
                    body.specifications.push(Specification {
                        kind: SpecificationKind::Error(suspects.without_mentions().into()),
                        span: statement.span,
                    });
                    self.skip_unrecognized_subprogram();
                }
                Flat::Procedures(_) => units.extend(self.module_procedure(statement, host)),
                _ => {
                    let message = "only subprograms can follow CONTAINS";
                    self.report_misplaced(&statement, message, "move it before CONTAINS");
                }
            }
        }
        units
    }

    /// R1538 separate-module-subprogram, from its `module procedure name`
    fn module_procedure(&mut self, first: FlatStatement, host: Host) -> Option<Unit> {
        self.findings()
            .later(first.span, "a separate module procedure");
        let name = match &first.kind {
            Flat::Procedures(names) if host == Host::Module => match names[..] {
                [Specific { name, in_module }] => in_module.then_some(name),
                _ => None,
            },
            _ => None,
        };
        if name.is_none() {
            let message = "only `module procedure` with one name can begin a subprogram, and only \
                in a module or a submodule";
            self.report_misplaced(&first, message, "begin it with SUBROUTINE or FUNCTION");
        }
        let heading = FlatStatement {
            kind: Flat::heading(UnitKind::ModuleProcedure, name),
            failed: name.is_none(),
            ..first
        };
        let unit = self.unit(heading, host);
        name.is_some().then_some(unit)
    }

    /// After a statement that may be a misspelled heading, skips what would be that subprogram.
    pub(super) fn skip_unrecognized_subprogram(&mut self) {
        while let Some(statement) = self.next(Place::BetweenSubprograms) {
            match statement.kind {
                Flat::End(
                    Block::Subroutine | Block::Function | Block::Procedure | Block::Unit,
                    _,
                ) => return,
                Flat::Heading(..)
                | Flat::Procedures(_)
                | Flat::End(
                    Block::Interface | Block::Module | Block::Submodule | Block::Program,
                    _,
                ) => {
                    return self.give_back(statement);
                }
                _ => {}
            }
        }
    }
}

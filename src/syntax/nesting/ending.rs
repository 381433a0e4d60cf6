//! Matches an END statement, and the name on it, to what it closes.

use super::{Nester, Open};
use crate::diagnostic::codes::syntax::{MISMATCHED_NAME, UNBALANCED_CONSTRUCT};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ast::{GenericSpec, Label};
use crate::syntax::flat::{Block, Flat, FlatStatement};
use crate::syntax::lexer::Place;

pub(super) struct End {
    pub span: Span,
    pub label: Option<Label>,
}

impl Nester<'_, '_> {
    /// Takes the END of the innermost open thing, or reports that it is missing.
    pub(super) fn leave(&mut self, place: Place) -> Option<End> {
        let open = self.open.pop()?;
        let next = self.next(place);
        // END FUNCTION for a subroutine is wrong, but ends it all the same.
        let closes = |block: Block| block == open.block || block.is_unit() && open.block.is_unit();
        if let Some(statement) = &next
            && let Flat::End(block, name) = statement.kind
            && closes(block)
        {
            self.check_end(&open, block, name, statement);
            return Some(End {
                span: statement.span,
                label: statement.label,
            });
        }
        self.report_missing_end(&open, next.as_ref());
        self.returned = next;
        None
    }

    fn check_end(
        &mut self,
        open: &Open,
        block: Block,
        name: Option<GenericSpec>,
        statement: &FlatStatement,
    ) {
        let span = statement.span;
        if block != open.block && block != Block::Unit {
            let message = format!("expected {}, found {}", open.block.end(), block.end());
            let error = Diagnostic::error(&UNBALANCED_CONSTRUCT, span, message)
                .label(open.span, "it would close this")
                .help(format!("write {}", open.block.end()));
            self.report_nesting(error);
        } else if !statement.failed {
            match name {
                Some(name) => self.check_name(open, name),
                None => self.check_unnamed_end(open, span),
            }
        }
        let has_host = self.open.last().is_some_and(|host| host.block.is_unit());
        if block == Block::Unit && has_host {
            let what = "ending a module or internal procedure with a bare END";
            self.findings().later(span, what);
        }
    }

    fn report_missing_end(&mut self, open: &Open, found: Option<&FlatStatement>) {
        if open.failed {
            return;
        }
        let end = match open.last_label {
            Some(label) => format!("the statement labelled {}", label.number),
            None => open.block.end(),
        };
        let error = match found {
            Some(found) => {
                let message = format!("{end} is missing before this statement");
                Diagnostic::error(&UNBALANCED_CONSTRUCT, found.span, message)
                    .label(found.span, format!("expected {end} first"))
            }
            None => {
                let message = format!("the file ends before {end}");
                Diagnostic::error(&UNBALANCED_CONSTRUCT, self.last_span, message)
            }
        };
        let label = format!("this {} is still open", open.block.keyword());
        self.report_nesting(error.label(open.span, label).help(format!("add {end}")));
    }

    /// Checks the name on a statement that divides or ends `open`.
    pub(super) fn check_name(&mut self, open: &Open, found: GenericSpec) {
        if open.failed || self.in_doubt {
            return;
        }
        let error = match open.name {
            Some(given) if given.name == found.name => return,
            Some(given) => {
                let message = format!("expected the name `{}`, found `{}`", given.name, found.name);
                let edit = Edit::replace(found.span, given.name.to_string());
                Diagnostic::error(&MISMATCHED_NAME, found.span, message)
                    .label(given.span, "named here")
                    .help(format!("write `{}`", given.name))
                    .repair(format!("Write `{}`", given.name), [edit])
            }
            None => {
                let keyword = open.block.keyword();
                let message = format!("this {keyword} has no name, so none can follow here");
                Diagnostic::error(&MISMATCHED_NAME, found.span, message)
                    .label(open.span, "it begins here")
                    .help("remove the name, or name its first statement too")
            }
        };
        self.report(error);
    }

    /// `outer: do` needs `end do outer`. A unit, a type or an interface need not repeat its name.
    pub(super) fn check_unnamed_end(&mut self, open: &Open, span: Span) {
        let is_construct =
            !open.block.is_unit() && !matches!(open.block, Block::Type | Block::Interface);
        if open.failed || self.in_doubt || !is_construct {
            return;
        }
        if let Some(given) = open.name {
            let message = format!("{} must repeat the name `{}`", open.block.end(), given.name);
            let edit = Edit::after(span, format!(" {}", given.name));
            let error = Diagnostic::error(&MISMATCHED_NAME, span, message)
                .label(given.span, "named here")
                .help(format!("add `{}` at the end", given.name))
                .repair(format!("Add `{}`", given.name), [edit]);
            self.report(error);
        }
    }
}

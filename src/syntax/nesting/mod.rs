//! Gathers flat statements into constructs, definitions and program units.
//!
//! This is recursive descent over whole statements. It is no part of the chumsky grammar because it
//! tells the lexer where each statement stands, and because `do 10` ends at a label, not a keyword.

mod body;
mod construct;
mod definition;
mod ending;
mod order;
mod select;
mod unit;

use super::ast::{GenericSpec, Label};
use super::findings::Findings;
use super::flat::{Block, Flat, FlatStatement};
use super::lexer::Place;
use super::limits::CONSTRUCTS;
use super::stream::Stream;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Span;
use order::Scope;

/// Something whose END has not come yet.
#[derive(Clone, Copy)]
struct Open {
    block: Block,
    name: Option<GenericSpec>,
    /// Its first statement.
    span: Span,
    /// The label in `DO 10`.
    last_label: Option<Label>,
    /// Its first statement did not parse, so its name may be unknown.
    failed: bool,
}

fn misplaced(span: Span, message: &str, help: &str) -> Diagnostic {
    Diagnostic::error(&codes::MISPLACED_STATEMENT, span, message).help(help)
}

pub(super) struct Nester<'stream, 'run> {
    stream: &'stream mut Stream<'run>,
    /// A statement that was read and given back.
    returned: Option<FlatStatement>,
    /// Outermost first.
    open: Vec<Open>,
    /// The innermost unit or BLOCK.
    scope: Scope,
    /// After one error in the nesting of a unit, further complaints about it would be guesses.
    in_doubt: bool,
    /// The rest of the file is skipped, so nothing more is missing.
    abandoned: bool,
    /// Those of the last statement read.
    last_span: Span,
    last_label: Option<Label>,
}

impl<'stream, 'run> Nester<'stream, 'run> {
    pub fn new(stream: &'stream mut Stream<'run>) -> Self {
        Nester {
            stream,
            returned: None,
            open: Vec::new(),
            scope: Scope::default(),
            in_doubt: false,
            abandoned: false,
            last_span: Span::NOWHERE,
            last_label: None,
        }
    }

    fn next(&mut self, place: Place) -> Option<FlatStatement> {
        if self.returned.is_some() {
            return self.returned.take();
        }
        let statement = self.stream.next(place)?;
        self.last_span = statement.span;
        self.last_label = statement.label;
        self.in_doubt |= matches!(statement.kind, Flat::Unknown(_));
        if let Some(name) = statement.construct_name
            && !statement.failed
            && !matches!(statement.kind, Flat::Open(..) | Flat::Unsupported(_))
        {
            let message = "only the first statement of a construct takes `name:`";
            let help = "remove the name; a label for GO TO is a number";
            self.findings().syntax_error(name.span, message, help);
        }
        Some(statement)
    }

    fn give_back(&mut self, statement: FlatStatement) {
        self.returned = Some(statement);
    }

    fn findings(&mut self) -> &mut Findings {
        self.stream.findings()
    }

    fn report(&mut self, error: Diagnostic) {
        self.findings().push(error);
    }

    /// Reports the first error in the nesting of a unit.
    fn report_nesting(&mut self, error: Diagnostic) {
        if !self.in_doubt && !self.abandoned {
            self.report(error);
        }
        self.in_doubt = true;
    }

    fn report_misplaced(&mut self, statement: &FlatStatement, message: &str, help: &str) {
        if !statement.failed {
            self.report_nesting(misplaced(statement.span, message, help));
        }
    }

    /// Skips the rest of the file.
    fn abandon(&mut self) {
        self.stream.abandon();
        self.returned = None;
        self.abandoned = true;
    }

    fn enter(&mut self, open: Open) {
        self.open.push(open);
        if self.open.len() > CONSTRUCTS.most {
            self.report(CONSTRUCTS.passed(open.span));
            self.abandon();
        }
    }

    /// Whether a statement ends or divides something that is open, and so ends the current block.
    fn is_boundary(&self, statement: &Flat) -> bool {
        let is_open = |block| {
            self.open
                .iter()
                .rev()
                .take_while(|open| !open.block.is_unit())
                .any(|open| open.block == block)
        };
        match statement {
            Flat::Heading(..) | Flat::Contains => true,
            Flat::End(block, _) => block.is_unit() || is_open(*block),
            Flat::Branch(block, ..) => is_open(*block),
            Flat::Guard(..) => is_open(Block::Select),
            _ => false,
        }
    }

    /// Skips, without diagnostics, past the END of `block` or else up to the end of the unit.
    fn skip(&mut self, block: Block) {
        let reported = self.findings().diagnostics.len();
        let mut depth = 1;
        while depth > 0
            && let Some(statement) = self.next(Place::InBody)
        {
            match &statement.kind {
                Flat::End(ended, _) if *ended == block => depth -= 1,
                Flat::End(ended, _) if ended.is_unit() => {
                    self.give_back(statement);
                    break;
                }
                Flat::Unsupported(opened) if *opened == block => depth += 1,
                Flat::Open(kind, _) if Block::of_construct(kind) == block => depth += 1,
                _ => {}
            }
        }
        self.findings().diagnostics.truncate(reported);
    }
}

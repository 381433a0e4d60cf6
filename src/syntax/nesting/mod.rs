//! Gathers flat statements into constructs, definitions and program units.

mod body;
mod construct;
mod definition;
mod unit;

use super::ast::{GenericName, GenericSpec, Identifier, Label};
use super::flat::{Block, Flat, FlatStatement};
use super::lexer::Place;
use super::limits;
use super::stream::Stream;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Span;
use body::Scope;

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

fn generic(name: Identifier) -> GenericSpec {
    GenericSpec {
        name: GenericName::Name(name.name),
        span: name.span,
    }
}

pub(super) struct Nester<'stream, 'run> {
    stream: &'stream mut Stream<'run>,
    /// A statement that was read and given back.
    returned: Option<FlatStatement>,
    /// Outermost first.
    open: Vec<Open>,
    /// The innermost unit or BLOCK.
    scope: Scope,
    /// An error in this unit leaves its nesting in doubt, so further complaints about that would be guesses.
    in_doubt: bool,
    /// The rest of the file is skipped, so nothing more is missing.
    abandoned: bool,
    /// Those of the last statement read.
    last_span: Span,
    last_label: Option<Label>,
}

impl<'stream, 'run> Nester<'stream, 'run> {
    pub fn new(stream: &'stream mut Stream<'run>) -> Self {
        let (open, scope) = (Vec::new(), Scope::default());
        Nester {
            stream,
            returned: None,
            open,
            scope,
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
        (self.last_span, self.last_label) = (statement.span, statement.label);
        self.in_doubt |= matches!(statement.kind, Flat::Unknown(_));
        if let Some(name) = statement.construct_name
            && !statement.failed
            && !matches!(statement.kind, Flat::Open(..) | Flat::Unsupported(_))
        {
            let error = Diagnostic::error(
                &codes::SYNTAX_ERROR,
                name.span,
                "only the first statement of a construct takes `name:`",
            );
            self.report(error.help("remove the name; a label for GO TO is a number"));
        }
        Some(statement)
    }

    fn give_back(&mut self, statement: FlatStatement) {
        self.returned = Some(statement);
    }

    fn report(&mut self, error: Diagnostic) {
        self.stream.findings().push(error);
    }

    /// Reports the first error in the nesting of a unit.
    fn report_nesting(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.in_doubt, true) && !self.abandoned {
            self.report(error);
        }
    }

    fn misplaced(&mut self, statement: &FlatStatement, message: &str, help: &str) {
        if !statement.failed {
            self.report_nesting(
                Diagnostic::error(&codes::MISPLACED_STATEMENT, statement.span, message).help(help),
            );
        }
    }

    fn abandon(&mut self) {
        self.stream.abandon();
        (self.returned, self.abandoned) = (None, true);
    }

    fn enter(&mut self, open: Open) {
        self.open.push(open);
        if self.open.len() > limits::CONSTRUCTS.most {
            self.report(limits::CONSTRUCTS.passed(open.span));
            self.abandon();
        }
    }

    /// Whether a statement ends or divides something that is open, and so is not for the current block.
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
            Flat::Case(..) => is_open(Block::Select),
            _ => false,
        }
    }

    /// Takes the END of the innermost open thing and returns its span and label, or reports that it is missing.
    fn leave(&mut self, place: Place) -> Option<(Span, Option<Label>)> {
        let open = self.open.pop()?;
        let statement = self.next(place);
        let Some(&FlatStatement {
            kind: Flat::End(block, name),
            span,
            label,
            failed,
            ..
        }) = statement.as_ref()
        else {
            return self.missing_end(open, statement);
        };
        if block != open.block && !(block.is_unit() && open.block.is_unit()) {
            return self.missing_end(open, statement);
        }
        if block != open.block && block != Block::Unit {
            let message = format!("expected {}, found {}", open.block.end(), block.end());
            let error = Diagnostic::error(&codes::UNBALANCED_CONSTRUCT, span, message)
                .label(open.span, "it would close this");
            self.report_nesting(error.help(format!("write {}", open.block.end())));
        } else if !failed {
            self.check_name(open, name, span, true);
        }
        if block == Block::Unit && self.open.last().is_some_and(|host| host.block.is_unit()) {
            self.stream.findings().later(
                span,
                "ending a module or internal procedure with a bare END",
            );
        }
        Some((span, label))
    }

    fn missing_end<Never>(&mut self, open: Open, found: Option<FlatStatement>) -> Option<Never> {
        let end = match open.last_label {
            Some(label) => format!("the statement labelled {}", label.number),
            None => open.block.end(),
        };
        let error = match &found {
            Some(found) => Diagnostic::error(
                &codes::UNBALANCED_CONSTRUCT,
                found.span,
                format!("{end} is missing before this statement"),
            )
            .label(found.span, format!("expected {end} first")),
            None => Diagnostic::error(
                &codes::UNBALANCED_CONSTRUCT,
                self.last_span,
                format!("the file ends before {end}"),
            ),
        };
        if !open.failed {
            let label = format!("this {} is still open", open.block.keyword());
            self.report_nesting(error.label(open.span, label).help(format!("add {end}")));
        }
        self.returned = found;
        None
    }

    /// Checks the name on a statement that divides or ends `open`.
    fn check_name(&mut self, open: Open, found: Option<GenericSpec>, span: Span, is_end: bool) {
        let spelled = |generic: GenericSpec| format!("`{}`", generic.name);
        let error = |span, message| Diagnostic::error(&codes::MISMATCHED_NAME, span, message);
        let is_construct =
            !open.block.is_unit() && !matches!(open.block, Block::Type | Block::Interface);
        let error = match (open.name, found) {
            _ if open.failed || self.in_doubt => return,
            (Some(name), Some(found)) if name.name != found.name => error(
                found.span,
                format!(
                    "expected the name {}, found {}",
                    spelled(name),
                    spelled(found)
                ),
            )
            .label(name.span, "named here")
            .help(format!("write {}", spelled(name))),
            (None, Some(found)) => error(
                found.span,
                format!(
                    "this {} has no name, so none can follow here",
                    open.block.keyword()
                ),
            )
            .label(open.span, "it begins here")
            .help("remove the name, or name its first statement too"),
            (Some(name), None) if is_end && is_construct => error(
                span,
                format!(
                    "{} must repeat the name {}",
                    open.block.end(),
                    spelled(name)
                ),
            )
            .label(name.span, "named here")
            .help(format!("add {} at the end", spelled(name))),
            _ => return,
        };
        self.report(error);
    }

    /// Skips, without diagnostics, up to the END of `block`, or to the end of the unit if that comes first.
    fn skip(&mut self, block: Block) {
        let reported = self.stream.findings().diagnostics.len();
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
        self.stream.findings().diagnostics.truncate(reported);
    }
}

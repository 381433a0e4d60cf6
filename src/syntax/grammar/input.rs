//! What chumsky reads, and the state that productions share.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::INVALID_TOKEN;
use crate::source::{Backslash, Encoding, Span, Standard};
use crate::syntax::findings::Findings;
use crate::syntax::token::Token;
use chumsky::error::EmptyErr;
use chumsky::input::{Checkpoint, Cursor, Input, InputRef, ValueInput};
use chumsky::inspector::Inspector;
use std::ops::Range;
use std::rc::Rc;

/// The tokens of one statement. They are shared rather than borrowed, so one grammar outlives them all.
pub(in crate::syntax) struct Tokens(pub Rc<Vec<Token>>);

/// Errors carry nothing, which keeps a correct program quick. See [`State::expect`].
pub(super) type Extra = chumsky::extra::Full<EmptyErr, State, ()>;
pub(super) type Reader<'parse> = InputRef<'static, 'parse, Tokens, Extra>;
/// Boxing each production keeps the types small, and so the build short.
pub(in crate::syntax) type Production<Output> =
    chumsky::Boxed<'static, 'static, Tokens, Output, Extra>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::syntax) enum Expected {
    Spelled(&'static str),
    Described(&'static str),
}

/// The furthest token that any production reached, and what would have fitted there.
#[derive(Default)]
pub(in crate::syntax) struct Failure {
    pub position: usize,
    pub expected: Vec<Expected>,
}

pub(in crate::syntax) struct State {
    pub findings: Findings,
    pub tokens: Rc<Vec<Token>>,
    pub encoding: Encoding,
    pub backslash: Backslash,
    /// Present only while a failed statement is parsed again for its message.
    pub failure: Option<Failure>,
    /// The error for a limit that was passed. Unlike the findings, it survives backtracking.
    pub refusal: Option<Diagnostic>,
    /// How many operations enclose the one being parsed.
    pub depth: usize,
    /// The height of the tallest expression finished within the current primary.
    pub height: usize,
}

impl State {
    pub fn new(standard: Standard) -> Self {
        let (findings, tokens, encoding) =
            (Findings::new(standard), Rc::default(), Encoding::default());
        State {
            findings,
            tokens,
            encoding,
            backslash: Backslash::default(),
            failure: None,
            refusal: None,
            depth: 0,
            height: 0,
        }
    }

    /// The bytes that the program sees for a character literal or a format.
    pub fn literal_bytes(&mut self, text: &str, span: Span) -> Box<[u8]> {
        let written = self.encoding.encode(text);
        self.backslash.interpret(written).unwrap_or_else(|code| {
            let message = format!("the escape for U+{code:04X} does not fit in a character");
            let error = Diagnostic::error(&INVALID_TOKEN, span, message)
                .label(span, "a character here holds one byte")
                .help("write the character itself, or `\\\\` for a backslash");
            self.findings.push(error);
            Box::default()
        })
    }

    pub fn expect(&mut self, position: usize, expected: Expected) {
        let Some(failure) = &mut self.failure else {
            return;
        };
        if position > failure.position {
            *failure = Failure {
                position,
                expected: Vec::new(),
            };
        }
        if position == failure.position && !failure.expected.contains(&expected) {
            failure.expected.push(expected);
        }
    }
}

/// Backtracking takes back the findings of the abandoned path.
impl Inspector<'static, Tokens> for State {
    type Checkpoint = usize;

    fn on_token(&mut self, _: &Token) {}

    fn on_save(&self, _: &Cursor<'static, '_, Tokens>) -> usize {
        self.findings.diagnostics.len()
    }

    fn on_rewind(&mut self, checkpoint: &Checkpoint<'static, '_, Tokens, usize>) {
        if self.findings.diagnostics.len() > *checkpoint.inspector() {
            self.findings.diagnostics.truncate(*checkpoint.inspector());
        }
    }
}

// chumsky declares these methods unsafe so that an input may skip bounds checks. This one does not.
impl Input<'static> for Tokens {
    type Span = Span;
    type Token = Token;
    type MaybeToken = Token;
    type Cursor = usize;
    type Cache = Self;

    fn begin(self) -> (usize, Self) {
        (0, self)
    }

    fn cursor_location(cursor: &usize) -> usize {
        *cursor
    }

    unsafe fn next_maybe(tokens: &mut Self, cursor: &mut usize) -> Option<Token> {
        tokens.next(cursor)
    }

    unsafe fn span(tokens: &mut Self, range: Range<&usize>) -> Span {
        let end = tokens.0[..*range.end]
            .last()
            .map_or(0, |token| token.span.end);
        Span {
            start: tokens
                .0
                .get(*range.start)
                .map_or(end, |token| token.span.start.min(end)),
            end,
        }
    }
}

impl ValueInput<'static> for Tokens {
    unsafe fn next(tokens: &mut Self, cursor: &mut usize) -> Option<Token> {
        tokens.next(cursor)
    }
}

impl Tokens {
    fn next(&self, cursor: &mut usize) -> Option<Token> {
        let token = self.0.get(*cursor)?.clone();
        *cursor += 1;
        Some(token)
    }
}

impl chumsky::span::Span for Span {
    type Context = ();
    type Offset = u32;

    fn new((): (), range: Range<u32>) -> Self {
        Span {
            start: range.start,
            end: range.end,
        }
    }

    fn context(&self) {}

    fn start(&self) -> u32 {
        self.start
    }

    fn end(&self) -> u32 {
        self.end
    }
}

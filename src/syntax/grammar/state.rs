//! What the productions share while they parse one statement.

use super::depth::Depth;
use crate::source::{Backslash, Dialect, Encoding, Source, Span};
use crate::syntax::ast::{Expression, ExpressionKind, KindPrefix};
use crate::syntax::findings::{Findings, escape_too_wide};
use crate::syntax::limits::OPERATIONS;
use crate::syntax::token::Token;
use std::ops::Range;

/// What an error message may offer in place of the token that it found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::syntax) enum Expected {
    /// Shown as code, such as `)`.
    Spelled(&'static str),
    /// Shown as words, such as "a name".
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
    pub tokens: Vec<Token>,
    pub encoding: Encoding,
    backslash: Backslash,
    dialect: Dialect,
    /// Present only while a failed statement is parsed again for its message.
    pub(super) failure: Option<Failure>,
    pub(super) depth: Depth,
    /// The last position where an operand was needed and none could be parsed.
    pub(super) failed_operand: Option<usize>,
    /// Whether the statement has no operators but `+`, `-`, `*`, `/` and `**`.
    pub(super) is_arithmetic: bool,
}

impl State {
    pub fn new(source: &Source) -> Self {
        let mut findings = Findings::new(source.standard);
        findings.revision = source.revision;
        State {
            findings,
            tokens: Vec::new(),
            encoding: Encoding::default(),
            backslash: source.backslash,
            dialect: source.dialect,
            failure: None,
            depth: Depth::default(),
            failed_operand: None,
            is_arithmetic: false,
        }
    }

    /// Where the tokens at these positions are in the source.
    pub(super) fn span(&self, positions: Range<usize>) -> Span {
        let last = self.tokens[..positions.end].last();
        let end = last.map_or(0, |token| token.span.end);
        let first = self.tokens.get(positions.start);
        let start = first.map_or(end, |token| token.span.start.min(end));
        Span { start, end }
    }

    /// The expression for the tokens at `positions`, which holds other expressions.
    pub(super) fn compound(&mut self, kind: ExpressionKind, positions: Range<usize>) -> Expression {
        let span = self.span(positions.clone());
        // Each node has a token of its own, so only a very long statement can pass the limit.
        if self.tokens.len() <= OPERATIONS.most {
            return Expression { kind, span };
        }
        let blamed = match kind {
            ExpressionKind::Unary(_, operator, _) | ExpressionKind::Binary(_, operator, ..) => {
                operator
            }
            _ => self.tokens[positions.start].span,
        };
        match self.depth.add_node(positions, blamed) {
            Some(()) => Expression { kind, span },
            // Dropping the tree here keeps it from growing too tall to drop.
            None => Expression::error(span),
        }
    }

    /// The bytes that the program sees for a character literal or a format.
    pub(super) fn literal_bytes(&mut self, text: &str, span: Span) -> Box<[u8]> {
        self.bytes_of(text).unwrap_or_else(|code| {
            self.findings.push(escape_too_wide(code, span));
            Box::default()
        })
    }

    /// A character literal after `kind_`. Only semantic analysis will know which kind that is.
    pub(super) fn literal_of_kind(&self, text: &str, kind: Expression) -> ExpressionKind {
        let bytes = self.bytes_of(text);
        let written = match self.dialect {
            Dialect::Fexprc => text.chars().map(u32::from).collect(),
            // gfortran does not decode its source, so to it `4_'é'` is two characters.
            Dialect::Gfortran => self
                .encoding
                .encode(text)
                .into_iter()
                .map(u32::from)
                .collect(),
        };
        let prefix = KindPrefix {
            kind,
            codes: self.backslash.interpret(written).into(),
            wide_escape: bytes.as_ref().err().copied(),
        };
        ExpressionKind::Character(bytes.unwrap_or_default(), Some(Box::new(prefix)))
    }

    fn bytes_of(&self, text: &str) -> Result<Box<[u8]>, u32> {
        self.backslash.interpret_bytes(self.encoding.encode(text))
    }

    /// Notes what would have fitted at `position`, if a message is wanted and no production has
    /// got further.
    pub(super) fn expect(&mut self, position: usize, expected: Expected) {
        if let Some(failure) = &mut self.failure {
            failure.add(position, expected);
        }
    }
}

impl Failure {
    fn add(&mut self, position: usize, expected: Expected) {
        if position > self.position {
            self.position = position;
            self.expected.clear();
        }
        if position == self.position && !self.expected.contains(&expected) {
            self.expected.push(expected);
        }
    }
}

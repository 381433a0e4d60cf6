//! From the text of a statement to its tokens.
//!
//! Fortran reserves no words, and fixed form has no blanks: `do10i=1,5` begins a loop, while
//! `do10i=1.5` assigns. So the lexer first decides whether a statement is an assignment, and only if
//! it is not splits off the keywords. After that the two source forms are alike.

mod checks;
mod keywords;
mod leading;
mod scan;

use super::ast::{Identifier, Label};
use super::findings::Findings;
use super::limits::PARENTHESES;
use super::token::{StatementTokens, Symbol, Token, TokenKind};
use crate::source::{Form, LogicalStatement, Name, Source, Span};
pub(super) use checks::{is_boz, label};
pub(super) use keywords::{Keywords, PREFIXES, Place, TYPES};
use smallvec::SmallVec;

pub(super) struct Lexer<'text> {
    statement: &'text LogicalStatement,
    text: &'text str,
    /// The text without the blanks at its end.
    bytes: &'text [u8],
    form: Form,
    position: usize,
    tokens: Vec<Token>,
    /// The indices of the brackets not yet closed.
    open: SmallVec<[usize; 8]>,
    /// The first bracket past the limit on nesting. Lexing stops there.
    too_deep: Option<Span>,
    /// The words that are too long to be names, each with its length.
    too_long: Vec<(Span, usize)>,
}

impl<'text> Lexer<'text> {
    pub fn new(source: &'text Source, statement: &'text LogicalStatement) -> Self {
        let text = source.text(statement);
        // A Hollerith constant may end in blanks.
        let hollerith_end = statement.holleriths.last().map_or(0, |last| last.end);
        let length = text.trim_end_matches(' ').len().max(hollerith_end);
        Lexer {
            statement,
            text,
            bytes: &text.as_bytes()[..length],
            form: source.form,
            position: 0,
            tokens: Vec::with_capacity(length / 2 + 4),
            open: SmallVec::new(),
            too_deep: None,
            too_long: Vec::new(),
        }
    }

    pub fn statement(
        mut self,
        keywords: &Keywords,
        place: Place,
        findings: &mut Findings,
    ) -> StatementTokens {
        let label = self.label(findings);
        self.skip_blanks();
        let start = self.position;
        let construct_name = self.construct_name();
        self.leading_keywords(keywords, place);
        self.finish(start, label, construct_name, findings)
    }

    /// Like `statement`, for text with no label and no keywords.
    pub fn expression(self, findings: &mut Findings) -> StatementTokens {
        self.finish(0, None, None, findings)
    }

    fn finish(
        mut self,
        start: usize,
        label: Option<Label>,
        construct_name: Option<Identifier>,
        findings: &mut Findings,
    ) -> StatementTokens {
        while self.token() {}
        for &(span, length) in &self.too_long {
            findings.push(checks::name_too_long(span, length));
        }
        checks::tokens(&self.tokens, findings);
        if let Some(span) = self.too_deep {
            findings.push(PARENTHESES.passed(span));
        }
        StatementTokens {
            span: self.statement.span(start..self.bytes.len()),
            label,
            construct_name,
            tokens: self.tokens,
            damaged: self.too_deep.is_some() || self.statement.damaged,
        }
    }

    /// The `10` in `10 continue`.
    fn label(&mut self, findings: &mut Findings) -> Option<Label> {
        let end = self.run_end(0, |byte| byte.is_ascii_digit());
        if end == 0 || !matches!(self.byte(end), b' ' | 0) {
            return None;
        }
        self.position = end;
        let span = self.statement.span(0..end);
        Some(label(&self.text[..end], span, findings))
    }

    /// The `outer:` in `outer: do`.
    fn construct_name(&mut self) -> Option<Identifier> {
        let end = self.name_end(self.position)?;
        let colon = self.after_blanks(end);
        if self.byte(colon) != b':' || self.byte(colon + 1) == b':' {
            return None;
        }
        let name = Identifier {
            name: self.checked_name(&self.text[self.position..end], end),
            span: self.statement.span(self.position..end),
        };
        self.position = colon + 1;
        Some(name)
    }

    /// Zero past the end.
    fn byte(&self, index: usize) -> u8 {
        self.bytes.get(index).copied().unwrap_or(0)
    }

    /// The end of the run of bytes from `start` that all belong.
    fn run_end(&self, start: usize, belongs: impl Fn(u8) -> bool) -> usize {
        let rest = self.bytes.get(start..).unwrap_or_default();
        start + rest.iter().take_while(|&&byte| belongs(byte)).count()
    }

    fn after_blanks(&self, index: usize) -> usize {
        self.run_end(index, |byte| byte == b' ')
    }

    fn skip_blanks(&mut self) {
        self.position = self.after_blanks(self.position);
    }

    fn name_end(&self, start: usize) -> Option<usize> {
        self.byte(start)
            .is_ascii_alphabetic()
            .then(|| self.run_end(start, is_name_byte))
    }

    /// The name that `word` is, in the token that reaches from the position to `end`.
    fn checked_name(&mut self, word: &str, end: usize) -> Name {
        if word.len() > Name::LONGEST {
            let span = self.statement.span(self.position..end);
            self.too_long.push((span, word.len()));
        }
        Name::lower_case(word)
    }

    /// Adds the name that reaches from the position to `end`.
    fn push_name(&mut self, end: usize) {
        let name = self.checked_name(&self.text[self.position..end], end);
        self.push(TokenKind::Name(name), end);
    }

    /// Adds the token that reaches from the position to `end`.
    fn push(&mut self, kind: TokenKind, end: usize) {
        let span = self.statement.span(self.position..end);
        self.tokens.push(Token {
            kind,
            span,
            holds_equals: false,
            holds_type: false,
        });
        self.position = end;
    }

    fn push_symbol(&mut self, symbol: Symbol) {
        let end = self.position + symbol.spelling().len();
        self.push(TokenKind::Symbol(symbol), end);
        if symbol.opens() {
            self.open.push(self.tokens.len() - 1);
            if self.open.len() > PARENTHESES.most {
                self.too_deep = self.tokens.last().map(|token| token.span);
            }
        } else if symbol.closes() {
            self.open.pop();
        } else if let Some(&index) = self.open.last() {
            self.tokens[index].holds_equals |= symbol == Symbol::Equals;
            self.tokens[index].holds_type |= symbol == Symbol::DoubleColon;
        }
    }
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$'
}

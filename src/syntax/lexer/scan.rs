//! Scans one token.

use super::{Lexer, is_name_byte};
use crate::syntax::ast::{Digits, Operator};
use crate::syntax::operators::SPELLINGS;
use crate::syntax::token::{Symbol, TokenKind};
use smol_str::{SmolStr, StrExt};

impl Lexer<'_> {
    /// Adds the next token, if there is one.
    pub(super) fn token(&mut self) -> bool {
        self.skip_blanks();
        let start = self.position;
        if start >= self.bytes.len() || self.too_deep.is_some() {
            return false;
        }
        match (self.byte(start), self.byte(start + 1)) {
            (b'a'..=b'z' | b'A'..=b'Z', _) => self.name(),
            (b'0'..=b'9', _) | (b'.', b'0'..=b'9') => self.number(),
            (b'\'' | b'"', _) => self.character(),
            (b'(', b'/') if self.opens_constructor() => self.push_symbol(Symbol::OpenConstructor),
            (b'/', b')') if self.in_constructor() => self.push_symbol(Symbol::CloseConstructor),
            (b'(', _) => self.push_symbol(Symbol::Open),
            (b')', _) => self.push_symbol(Symbol::Close),
            (b'[', _) => self.push_symbol(Symbol::OpenBracket),
            (b']', _) => self.push_symbol(Symbol::CloseBracket),
            (b',', _) => self.push_symbol(Symbol::Comma),
            (b':', b':') => self.push_symbol(Symbol::DoubleColon),
            (b':', _) => self.push_symbol(Symbol::Colon),
            (b'.', b'.') => self.push_symbol(Symbol::DoubleDot),
            (b'%', _) => self.push_symbol(Symbol::Percent),
            (b'?', _) => self.push_symbol(Symbol::Question),
            (b'=', b'>') => self.push_symbol(Symbol::Arrow),
            (b'=', next) if next != b'=' => self.push_symbol(Symbol::Equals),
            _ => self.operator(),
        }
        true
    }

    /// `(/` is not a bracket in `operator(/)`, `operator(//)` and `operator(/=)`.
    fn opens_constructor(&self) -> bool {
        let next = self.byte(self.after_blanks(self.position + 2));
        !matches!(next, b')' | b'/' | b'=')
    }

    fn in_constructor(&self) -> bool {
        self.open
            .last()
            .is_some_and(|&index| self.tokens[index].is(Symbol::OpenConstructor))
    }

    /// An operator, a LOGICAL literal, or else an invalid character.
    fn operator(&mut self) {
        let start = self.position;
        if let Some((spelling, operator)) = intrinsic_operator(&self.bytes[start..]) {
            self.push(TokenKind::Operator(*operator), start + spelling.len());
        } else if let Some(end) = self.dotted_word_end(start) {
            self.dotted_word(end);
        } else {
            let character = self.text[start..].chars().next().unwrap_or_default();
            self.push(TokenKind::Invalid(character), start + character.len_utf8());
        }
    }

    /// `.true.`, `.false.` or a defined operator, which reaches to `end`.
    fn dotted_word(&mut self, end: usize) {
        let word = self.checked_name(&self.text[self.position + 1..end - 1], end);
        if word == "true" || word == "false" {
            self.push(TokenKind::Logical(word == "true"), end);
            self.kind_suffix();
        } else {
            self.push(TokenKind::Operator(Operator::Defined(word)), end);
        }
    }

    /// The end of `.word.`
    fn dotted_word_end(&self, dot: usize) -> Option<usize> {
        if self.byte(dot) != b'.' || !self.byte(dot + 1).is_ascii_alphabetic() {
            return None;
        }
        let end = self.run_end(dot + 1, |byte| byte.is_ascii_alphabetic() || byte == b'_');
        (self.byte(end) == b'.').then_some(end + 1)
    }

    /// A name, or what begins like one: a BOZ literal, or the kind of a character literal.
    fn name(&mut self) {
        let start = self.position;
        let end = self.run_end(start, is_name_byte);
        if !matches!(self.byte(end), b'\'' | b'"') {
            return self.push_name(end);
        }
        if end == start + 1
            && let Some(radix) = radix(self.byte(start))
        {
            let (digits, literal_end) = self.quoted(end);
            let literal = TokenKind::Boz {
                radix,
                digits: boz_digits(&digits),
                standard: !self.byte(start).eq_ignore_ascii_case(&b'x'),
            };
            self.push(literal, literal_end);
        } else if self.byte(end - 1) == b'_' {
            self.push_name(end - 1);
            self.push_symbol(Symbol::Underscore);
        } else {
            self.push_name(end);
        }
    }

    /// A character literal, or a BOZ literal with its letter last, as in `'ff'z`.
    fn character(&mut self) {
        let (text, end) = self.quoted(self.position);
        if let Some(radix) = radix(self.byte(end))
            && !is_name_byte(self.byte(end + 1))
        {
            let literal = TokenKind::Boz {
                radix,
                digits: boz_digits(&text),
                standard: false,
            };
            self.push(literal, end + 1);
        } else {
            self.push(TokenKind::Character(text), end);
        }
    }

    /// The text between the quotes with doubled quotes undone, and the end of the literal.
    fn quoted(&self, start: usize) -> (SmolStr, usize) {
        let end = self.quoted_end(start);
        let quote = &self.text[start..=start];
        let rest = &self.text[start + 1..end];
        let text = rest.strip_suffix(quote).unwrap_or(rest);
        (text.replace(&quote.repeat(2), quote).into(), end)
    }

    pub(super) fn quoted_end(&self, start: usize) -> usize {
        let quote = self.byte(start);
        let mut end = start;
        // `'it''s'` reads as two literals with nothing between them.
        while self.byte(end) == quote {
            end = self.run_end(end + 1, |byte| byte != quote) + 1;
        }
        end.min(self.bytes.len())
    }

    pub(super) fn hollerith_end(&self, start: usize) -> Option<usize> {
        let constants = &self.statement.holleriths;
        constants
            .binary_search_by_key(&start, |range| range.start)
            .ok()
            .map(|index| constants[index].end)
    }

    pub(super) fn digits_end(&self, start: usize) -> usize {
        self.run_end(start, |byte| byte.is_ascii_digit())
    }

    fn number(&mut self) {
        let digits_end = self.digits_end(self.position);
        if let Some(end) = self.hollerith_end(self.position) {
            let text = &self.text[digits_end + 1..end];
            return self.push(TokenKind::Hollerith(text.into()), end);
        }
        let end = self.exponent_end(self.fraction_end(digits_end));
        let text = self.text[self.position..end].to_ascii_lowercase_smolstr();
        if end == digits_end {
            self.push(TokenKind::Integer(text), end);
        } else {
            self.push(TokenKind::Real(text), end);
        }
        self.kind_suffix();
    }

    /// The end of the `.5` at `start`, or `start` if there is none.
    fn fraction_end(&self, start: usize) -> usize {
        // In `1.eq.2` the dot belongs to the operator.
        if self.byte(start) == b'.' && self.dotted_word_end(start).is_none() {
            self.digits_end(start + 1)
        } else {
            start
        }
    }

    /// The end of the `e-3` at `start`, or `start` if there is none.
    fn exponent_end(&self, start: usize) -> usize {
        let has_letter = matches!(self.byte(start).to_ascii_lowercase(), b'e' | b'd' | b'q');
        let has_sign = matches!(self.byte(start + 1), b'+' | b'-');
        let digits = start + 1 + usize::from(has_sign);
        if has_letter && self.byte(digits).is_ascii_digit() {
            self.digits_end(digits)
        } else {
            start
        }
    }

    fn kind_suffix(&mut self) {
        if self.byte(self.position) == b'_' {
            self.push_symbol(Symbol::Underscore);
            self.digits();
        }
    }

    /// Adds an integer if digits come next, where what follows them cannot be an exponent.
    pub(super) fn digits(&mut self) {
        self.skip_blanks();
        let end = self.digits_end(self.position);
        if end > self.position {
            self.push(
                TokenKind::Integer(self.text[self.position..end].into()),
                end,
            );
        }
    }
}

/// The intrinsic operator that `text` begins with.
fn intrinsic_operator(text: &[u8]) -> Option<&'static (&'static str, Operator)> {
    SPELLINGS.iter().find(|(spelling, _)| {
        let spelling = spelling.as_bytes();
        let start = text.get(..spelling.len());
        spelling[0] == text[0] && start.is_some_and(|start| start.eq_ignore_ascii_case(spelling))
    })
}

fn radix(letter: u8) -> Option<u32> {
    match letter.to_ascii_lowercase() {
        b'b' => Some(2),
        b'o' => Some(8),
        b'z' | b'x' => Some(16),
        _ => None,
    }
}

fn boz_digits(text: &str) -> Digits {
    text.replace(' ', "").to_ascii_lowercase_smolstr()
}

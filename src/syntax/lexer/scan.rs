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
            (b'=', b'>') => self.push_symbol(Symbol::Arrow),
            (b'=', next) if next != b'=' => self.push_symbol(Symbol::Equals),
            _ => self.operator(),
        }
        true
    }

    /// `(/` is not a bracket in `operator(/)`, `operator(//)` and `operator(/=)`.
    fn opens_constructor(&self) -> bool {
        !matches!(
            self.byte(self.after_blanks(self.position + 2)),
            b')' | b'/' | b'='
        )
    }

    fn in_constructor(&self) -> bool {
        self.open
            .last()
            .is_some_and(|&index| self.tokens[index].is(Symbol::OpenConstructor))
    }

    fn operator(&mut self) {
        let (start, rest) = (self.position, &self.bytes[self.position..]);
        let spelled = |spelling: &str| {
            rest.get(..spelling.len())
                .is_some_and(|text| text.eq_ignore_ascii_case(spelling.as_bytes()))
        };
        let known = SPELLINGS
            .iter()
            .find(|(spelling, _)| spelling.as_bytes()[0] == rest[0] && spelled(spelling));
        if let Some(&(spelling, operator)) = known {
            self.push(TokenKind::Operator(operator), start + spelling.len());
        } else if let Some(end) = self.dotted_word_end(start) {
            match self.text[start + 1..end - 1].to_ascii_lowercase().as_str() {
                word @ ("true" | "false") => {
                    self.push(TokenKind::Logical(word == "true"), end);
                    self.kind_suffix();
                }
                word => {
                    let name = self.checked_name(word, end);
                    self.push(TokenKind::Operator(Operator::Defined(name)), end);
                }
            }
        } else {
            let character = self.text[start..].chars().next().unwrap_or_default();
            self.push(TokenKind::Invalid(character), start + character.len_utf8());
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
        if matches!(self.byte(end), b'\'' | b'"') {
            if let Some(radix) = radix(self.byte(start)).filter(|_| end == start + 1) {
                let (digits, after) = self.quoted(end);
                let standard = !self.byte(start).eq_ignore_ascii_case(&b'x');
                return self.push(
                    TokenKind::Boz {
                        radix,
                        digits: boz_digits(&digits),
                        standard,
                    },
                    after,
                );
            } else if self.byte(end - 1) == b'_' {
                self.push_name(end - 1);
                return self.push_symbol(Symbol::Underscore);
            }
        }
        self.push_name(end);
    }

    fn character(&mut self) {
        let (text, end) = self.quoted(self.position);
        match radix(self.byte(end)).filter(|_| !is_name_byte(self.byte(end + 1))) {
            Some(radix) => self.push(
                TokenKind::Boz {
                    radix,
                    digits: boz_digits(&text),
                    standard: false,
                },
                end + 1,
            ),
            None => self.push(TokenKind::Character(text), end),
        }
    }

    /// The text between the quotes, and the end of the literal.
    fn quoted(&self, start: usize) -> (SmolStr, usize) {
        let end = self.quoted_end(start);
        let quote = &self.text[start..=start];
        let text = &self.text[start + 1..end];
        (
            SmolStr::from(
                text.strip_suffix(quote)
                    .unwrap_or(text)
                    .replace(&quote.repeat(2), quote),
            ),
            end,
        )
    }

    pub(super) fn quoted_end(&self, start: usize) -> usize {
        let (quote, mut end) = (self.byte(start), start);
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
        let whole = self.digits_end(self.position);
        if let Some(end) = self.hollerith_end(self.position) {
            return self.push(TokenKind::Hollerith(self.text[whole + 1..end].into()), end);
        }
        let mut end = whole;
        // In `1.eq.2` the dot belongs to the operator.
        if self.byte(end) == b'.' && self.dotted_word_end(end).is_none() {
            end = self.digits_end(end + 1);
        }
        if matches!(self.byte(end).to_ascii_lowercase(), b'e' | b'd' | b'q') {
            let digits = end + 1 + usize::from(matches!(self.byte(end + 1), b'+' | b'-'));
            if self.byte(digits).is_ascii_digit() {
                end = self.digits_end(digits);
            }
        }
        let text = self.text[self.position..end].to_ascii_lowercase_smolstr();
        self.push(
            if end == whole {
                TokenKind::Integer(text)
            } else {
                TokenKind::Real(text)
            },
            end,
        );
        self.kind_suffix();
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

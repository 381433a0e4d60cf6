//! Splits off the keywords that say what kind of statement this is.

use super::{Lexer, is_name_byte};
use crate::source::Form;
use crate::syntax::token::{Token, TokenKind};

/// The keywords that begin a type.
pub(in crate::syntax) const TYPES: &[&str] = &[
    "integer",
    "real",
    "double precision",
    "complex",
    "double complex",
    "logical",
    "character",
    "byte",
    "type",
    "class",
];

/// The keywords besides a type that may come before FUNCTION or SUBROUTINE.
pub(in crate::syntax) const PREFIXES: &[&str] = &[
    "elemental",
    "impure",
    "non_recursive",
    "pure",
    "recursive",
    "module",
];

/// What may come next in the file. In fixed form, `real functionf(x)` is a function or an array by this alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::syntax) enum Place {
    BetweenUnits,
    /// After CONTAINS, or in an interface block.
    BetweenSubprograms,
    InBody,
}

/// The keywords that begin statements, by first letter and longest first. A blank in one is optional.
pub(in crate::syntax) struct Keywords([Vec<&'static str>; 26]);

impl Keywords {
    pub fn new(keywords: impl Iterator<Item = &'static str>) -> Self {
        let mut by_letter: [Vec<&str>; 26] = Default::default();
        for keyword in keywords {
            by_letter[usize::from(keyword.as_bytes()[0] - b'a')].push(keyword);
        }
        for bucket in &mut by_letter {
            bucket.sort_by_key(|&keyword| (std::cmp::Reverse(keyword.len()), keyword));
        }
        Self(by_letter)
    }

    pub fn starting_with(&self, letter: u8) -> &[&'static str] {
        self.0
            .get(usize::from(letter.to_ascii_lowercase().wrapping_sub(b'a')))
            .map_or(&[], Vec::as_slice)
    }
}

impl Lexer<'_> {
    pub(super) fn leading_keywords(&mut self, keywords: &Keywords, place: Place) {
        // A logical IF holds another statement, which may be an arithmetic IF, a WHERE or a FORALL.
        for _ in 0..2 {
            self.skip_blanks();
            if self.is_assignment() {
                return;
            }
            let candidates = keywords
                .starting_with(self.byte(self.position))
                .iter()
                .copied();
            let possible =
                |&keyword: &&str| place != Place::BetweenUnits || keyword != "module procedure";
            match self.keyword(candidates.filter(possible)) {
                Some("if") => self.group(),
                Some(keyword) => return self.after_keyword(keyword, place),
                None => return,
            }
        }
    }

    /// Splits what would otherwise run together in fixed form.
    fn after_keyword(&mut self, keyword: &'static str, place: Place) {
        match keyword {
            "do" => self.digits(),
            "assign" => {
                self.digits();
                self.keyword(["to"]);
            }
            "else if" => {
                self.group();
                self.keyword(["then"]);
            }
            "format" => {
                self.skip_blanks();
                let text = &self.text[self.position..self.bytes.len()];
                self.push(TokenKind::Format(text.into()), self.bytes.len());
            }
            "module" if place == Place::BetweenUnits => {}
            _ if TYPES.contains(&keyword) || PREFIXES.contains(&keyword) => {
                self.type_selector(keyword);
                let position = self.position;
                let count = self.tokens.len();
                let long_names = self.too_long.len();
                let possible =
                    self.form == Form::Free || place != Place::InBody || !TYPES.contains(&keyword);
                if possible && self.open.is_empty() && !self.rest_of_prefix() {
                    self.position = position;
                    self.tokens.truncate(count);
                    self.too_long.truncate(long_names);
                    self.open.clear();
                }
            }
            _ => {}
        }
    }

    /// Splits off prefixes up to FUNCTION or SUBROUTINE, and says whether this is such a statement.
    fn rest_of_prefix(&mut self) -> bool {
        while let Some(keyword) = self.keyword(PREFIXES.iter().chain(TYPES).copied()) {
            self.type_selector(keyword);
        }
        let Some(keyword) = self.keyword(["function", "subroutine"]) else {
            return false;
        };
        let Some(end) = self.name_end(self.after_blanks(self.position)) else {
            return false;
        };
        // `real functions(10)` and `real subroutines` may begin a main program in fixed form.
        let has_dummies = self.byte(end) == b'*'
            || (self.byte(end) == b'(' && !self.byte(end + 1).is_ascii_digit());
        let typed = self
            .tokens
            .first()
            .and_then(Token::word)
            .is_some_and(|first| TYPES.contains(&first));
        self.form == Form::Free || !typed || (keyword == "function" && has_dummies)
    }

    fn type_selector(&mut self, keyword: &str) {
        if TYPES.contains(&keyword) {
            self.skip_blanks();
            if self.byte(self.position) == b'*' {
                self.token();
                self.digits();
            }
            self.group();
        }
    }

    /// Adds the tokens from `(` to its `)`, if one comes next.
    fn group(&mut self) {
        self.skip_blanks();
        if self.byte(self.position) == b'(' {
            while self.token() && !self.open.is_empty() {}
        }
    }

    /// Adds the first of `candidates` that comes next.
    fn keyword(
        &mut self,
        candidates: impl IntoIterator<Item = &'static str>,
    ) -> Option<&'static str> {
        self.skip_blanks();
        if !self.byte(self.position).is_ascii_alphabetic() {
            return None;
        }
        let (keyword, end) = candidates
            .into_iter()
            .find_map(|keyword| Some((keyword, self.keyword_end(keyword)?)))?;
        self.push(TokenKind::Keyword(keyword), end);
        Some(keyword)
    }

    fn keyword_end(&self, keyword: &str) -> Option<usize> {
        let mut end = self.position;
        for letter in keyword.bytes() {
            match letter {
                b' ' => end = self.after_blanks(end),
                _ if letter == self.byte(end).to_ascii_lowercase() => end += 1,
                _ => return None,
            }
        }
        let before_number =
            matches!(keyword, "go to" | "stop" | "error stop") && self.byte(end).is_ascii_digit();
        (self.form == Form::Fixed || !is_name_byte(self.byte(end)) || before_number).then_some(end)
    }

    /// Whether a variable and `=` or `=>` come next, and no comma follows as in DO or in PARAMETER without parentheses.
    fn is_assignment(&self) -> bool {
        let Some(mut index) = self.name_end(self.position) else {
            return false;
        };
        loop {
            index = self.after_blanks(index);
            index = match self.byte(index) {
                b'(' | b'[' => self.find_outside_brackets(index + 1, b")]") + 1,
                b'%' => self.run_end(self.after_blanks(index + 1), is_name_byte),
                b'=' if self.form == Form::Fixed
                    && ["do", "parameter"]
                        .iter()
                        .any(|it| self.keyword_end(it).is_some()) =>
                {
                    return self.find_outside_brackets(index, b",") == self.bytes.len();
                }
                other => return other == b'=',
            };
        }
    }

    /// The first of `wanted` that is in no literal and no further bracket, or else the end.
    fn find_outside_brackets(&self, mut index: usize, wanted: &[u8]) -> usize {
        let mut depth = 0_usize;
        while let Some(&byte) = self.bytes.get(index) {
            match byte {
                _ if depth == 0 && wanted.contains(&byte) => break,
                b'(' | b'[' => depth += 1,
                b')' | b']' => depth = depth.saturating_sub(1),
                _ => {}
            }
            index = match byte {
                b'\'' | b'"' => self.quoted_end(index),
                b'0'..=b'9' => self.hollerith_end(index).unwrap_or(index + 1),
                _ => index + 1,
            };
        }
        index
    }
}

//! Splits off the keywords that begin a statement.

use super::keywords::{Keywords, PREFIXES, Place, TYPES};
use super::{Lexer, is_name_byte};
use crate::source::Form;
use crate::syntax::token::{Token, TokenKind};

impl Lexer<'_> {
    pub(super) fn leading_keywords(&mut self, keywords: &Keywords, place: Place) {
        // A one-line IF holds a second statement, which may be an arithmetic IF.
        for _ in 0..2 {
            self.skip_blanks();
            if self.is_assignment() {
                return;
            }
            let candidates = keywords.starting_with(self.byte(self.position));
            let found = candidates
                .iter()
                .find(|keyword| self.begins_statement(keyword, place));
            match self.keyword(found.copied()) {
                Some("if") => self.group(),
                Some(keyword) => return self.after_keyword(keyword, place),
                None => return,
            }
        }
    }

    /// Whether `keyword` comes next, and is not a shorter keyword and the start of a name.
    fn begins_statement(&self, keyword: &str, place: Place) -> bool {
        self.keyword_end(keyword).is_some_and(|end| match keyword {
            // In fixed form, `moduleprocedures` may begin the module `procedures`.
            "module procedure" => place != Place::BetweenUnits,
            // And `typeisotope` and `typeoffice` define types.
            "type is" | "typeof" => self.byte(self.after_blanks(end)) == b'(',
            _ => true,
        })
    }

    /// Splits what would otherwise run together in fixed form, as in `do10e1=1,5` and
    /// `assign10ton`.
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
                // A body holds no FUNCTION statement, so there `realfunctionf(x)` is an array.
                let may_be_heading =
                    self.form == Form::Free || place != Place::InBody || !TYPES.contains(&keyword);
                if may_be_heading && self.open.is_empty() {
                    self.try_subprogram_heading();
                }
            }
            _ => {}
        }
    }

    /// Goes back if the words that follow turn out to be names, as in `real pure`.
    fn try_subprogram_heading(&mut self) {
        let position = self.position;
        let token_count = self.tokens.len();
        let long_name_count = self.too_long.len();
        if !self.rest_of_prefix() {
            self.position = position;
            self.tokens.truncate(token_count);
            self.too_long.truncate(long_name_count);
            self.open.clear();
        }
    }

    /// Splits off prefixes up to FUNCTION or SUBROUTINE, and says whether it found one of those.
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
        let is_typed = self
            .tokens
            .first()
            .and_then(Token::word)
            .is_some_and(|first| TYPES.contains(&first));
        self.form == Form::Free || !is_typed || (keyword == "function" && has_dummies)
    }

    /// Adds the `*8` or `(kind=8)` after a type.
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

    /// Where `keyword` ends, if it comes next.
    fn keyword_end(&self, keyword: &str) -> Option<usize> {
        let mut end = self.position;
        for letter in keyword.bytes() {
            match letter {
                b' ' => end = self.after_blanks(end),
                _ if letter == self.byte(end).to_ascii_lowercase() => end += 1,
                _ => return None,
            }
        }
        // `goto10` and `stop1` are common even in free form.
        let before_number =
            matches!(keyword, "go to" | "stop" | "error stop") && self.byte(end).is_ascii_digit();
        let ends_word = self.form == Form::Fixed || !is_name_byte(self.byte(end));
        (ends_word || before_number).then_some(end)
    }

    /// Whether a variable and `=` or `=>` come next.
    fn is_assignment(&self) -> bool {
        let Some(mut index) = self.name_end(self.position) else {
            return false;
        };
        loop {
            index = self.after_blanks(index);
            index = match self.byte(index) {
                b'(' | b'[' => self.find_outside_brackets(index + 1, b")]") + 1,
                b'%' => self.run_end(self.after_blanks(index + 1), is_name_byte),
                b'=' if self.may_only_look_like_assignment() => {
                    return self.find_outside_brackets(index, b",") == self.bytes.len();
                }
                other => return other == b'=',
            };
        }
    }

    /// In fixed form, only a later comma shows that `do10i=1,5` and `parametera=1,b=2` do not
    /// assign.
    fn may_only_look_like_assignment(&self) -> bool {
        self.form == Form::Fixed
            && (self.keyword_end("do").is_some() || self.keyword_end("parameter").is_some())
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

//! The table from a statement's keyword to its production.

use super::combinators::Combinators;
use super::input::{Extra, Positions, Production};
use super::terminals::{ahead, expecting, word};
use crate::syntax::flat::Flat;
use crate::syntax::token::Token;
use chumsky::Parser;
use chumsky::input::InputRef;
use chumsky::primitive::custom;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Rules(FxHashMap<&'static str, Production<Flat>>);

impl Rules {
    /// A statement that is `keyword` and then `rest`.
    pub fn add<Output: Into<Flat> + 'static>(
        &mut self,
        keyword: &'static str,
        rest: Production<Output>,
    ) {
        self.add_whole(keyword, word(keyword).ignore_then(rest).boxed());
    }

    /// Like `add`, for a statement that came after Fortran 95 and is called `what`.
    pub fn add_later<Output: Into<Flat> + 'static>(
        &mut self,
        keyword: &'static str,
        what: &'static str,
        rest: Production<Output>,
    ) {
        self.add_whole(keyword, word(keyword).later(what).ignore_then(rest).boxed());
    }

    /// A statement whose production reads the keyword too.
    pub fn add_whole<Output: Into<Flat> + 'static>(
        &mut self,
        keyword: &'static str,
        whole: Production<Output>,
    ) {
        self.0.insert(keyword, whole.map(Into::into).boxed());
    }

    pub fn keywords(&self) -> impl Iterator<Item = &'static str> {
        self.0.keys().copied()
    }

    /// statement = keyword ... | assignment
    pub fn into_statement(self, assignment: Production<Flat>) -> Production<Flat> {
        let is_word = |tokens: &[Token]| {
            tokens
                .first()
                .is_some_and(|first| first.is_name() || first.keyword().is_some())
        };
        // This is the grammar's one `custom`. As a `choice` of over 100 keywords, it made a file of
        // 20,000 declarations take a tenth more instructions to check.
        let by_keyword = custom(move |input: &mut InputRef<'static, '_, Positions, Extra>| {
            let position = *input.cursor().inner();
            let keyword = input.state().tokens[position].keyword();
            let production = keyword.and_then(|keyword| self.0.get(keyword));
            input.parse(production.unwrap_or(&assignment))
        });
        ahead(is_word)
            .ignore_then(by_keyword)
            .or(expecting("a statement"))
            .boxed()
    }
}

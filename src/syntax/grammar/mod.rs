//! The grammar of single statements, as chumsky parsers over tokens.
//!
//! Each function is named for a production and has its rule above it: `[x]` is optional, `[x]...`
//! repeats, and a plural is a list with commas. To add a statement, write its function and list it
//! with its keyword in that file's `rules`. The lexer learns the keyword from there.

mod action;
mod construct;
mod declaration;
mod expression;
mod input;
mod input_output;
mod literal;
mod precedence;
mod specification;
mod terminals;
mod types;
mod unit;
mod unsupported;

use super::ast::Expression;
use super::flat::Flat;
use super::lexer::Keywords;
use super::token::{Token, TokenKind};
use chumsky::recursive::recursive;
use expression::Expressions;
use input::Reader;
pub(super) use input::{Expected, Failure, Production, State};
use rustc_hash::FxHashMap;
use terminals::*;

pub(super) struct Grammar {
    pub keywords: Keywords,
    pub statement: Production<Flat>,
    pub expression: Production<Expression>,
}

/// The production for each keyword that begins a statement.
#[derive(Default)]
struct Rules(FxHashMap<&'static str, Production<Flat>>);

impl Rules {
    /// A statement that is `keyword` and then `rest`.
    fn add(&mut self, keyword: &'static str, rest: Production<Flat>) {
        self.add_whole(keyword, word(keyword).ignore_then(rest).boxed());
    }

    /// A statement whose production reads the keyword too.
    fn add_whole(&mut self, keyword: &'static str, whole: Production<Flat>) {
        self.0.insert(keyword, whole);
    }
}

impl Grammar {
    pub fn new() -> Self {
        let parts = Expressions::new();
        let declared_type = types::declared_type(&parts.intrinsic_type);
        let assignment = action::assignment(&parts);
        let mut keywords = Vec::new();
        let statement = recursive(|statement| {
            let mut rules = Rules::default();
            let heading = unit::subprogram_heading(&parts, &declared_type);
            unit::rules(&mut rules, &parts, &heading);
            declaration::rules(&mut rules, &parts, &declared_type, &heading);
            specification::rules(&mut rules, &parts, &declared_type);
            construct::rules(&mut rules, &parts, &statement.boxed(), &assignment);
            action::rules(&mut rules, &parts);
            input_output::rules(&mut rules, &parts);
            unsupported::rules(&mut rules);
            keywords.extend(rules.0.keys().copied());
            custom(
                move |reader: &mut Reader<'_>| match remaining(reader).first() {
                    Some(Token {
                        kind: TokenKind::Keyword(keyword),
                        ..
                    }) => {
                        let production = rules.0.get(keyword).unwrap_or(&assignment);
                        reader.parse(production)
                    }
                    Some(Token {
                        kind: TokenKind::Name(_),
                        ..
                    }) => reader.parse(&assignment),
                    _ => fail(reader, Expected::Described("a statement")),
                },
            )
        });
        Grammar {
            keywords: Keywords::new(keywords.into_iter()),
            statement: statement.then_ignore(end_of_statement()).boxed(),
            expression: parts.expression.then_ignore(end_of_statement()).boxed(),
        }
    }
}

impl State {
    /// Parses the whole of `self.tokens`. A failure leaves no findings.
    pub fn run<Output>(&mut self, production: &Production<Output>) -> Option<Output> {
        let count = self.findings.diagnostics.len();
        (self.depth, self.height) = (0, 0);
        let output = production
            .parse_with_state(input::Tokens(self.tokens.clone()), self)
            .into_output();
        let output = output.filter(|_| self.refusal.is_none());
        if output.is_none() {
            self.findings.diagnostics.truncate(count);
        }
        output
    }
}

//! The productions for single tokens, and the few combinators that all rules use.

use super::input::{Expected, Extra, Production, Reader, Tokens};
use crate::source::Span;
use crate::syntax::ast::{Identifier, Label, Operator};
use crate::syntax::findings::{Feature, Findings};
use crate::syntax::lexer;
pub(super) use crate::syntax::token::Symbol::*;
use crate::syntax::token::{Symbol, Token, TokenKind};
use chumsky::error::EmptyErr;
pub(super) use chumsky::primitive::{choice, custom, group};
pub(super) use chumsky::{IterParser, Parser};

/// Any parser of statements' tokens, with the combinators of this grammar.
pub(super) trait Syntax<Output: 'static>:
    Parser<'static, Tokens, Output, Extra> + Clone + 'static
{
    /// `self [, self]...`
    fn list(self) -> Production<Vec<Output>> {
        self.boxed()
            .separated_by(symbol(Comma))
            .at_least(1)
            .collect()
            .map(exact)
            .boxed()
    }

    /// `[self [, self]...]`
    fn optional_list(self) -> Production<Vec<Output>> {
        self.boxed()
            .separated_by(symbol(Comma))
            .collect()
            .map(exact)
            .boxed()
    }

    /// `( self )`
    fn parenthesized(self) -> Production<Output> {
        self.boxed()
            .delimited_by(symbol(Open), symbol(Close))
            .boxed()
    }

    /// Builds a node from the output and its span, and may report on it.
    fn node<Node: 'static>(
        self,
        build: impl Fn(Output, Span, &mut Findings) -> Node + 'static,
    ) -> Production<Node> {
        self.validate(move |output, extra, _| {
            build(output, extra.span(), &mut extra.state().findings)
        })
        .boxed()
    }

    /// Marks syntax that came after Fortran 95.
    fn later(self, what: &'static str) -> Production<Output> {
        self.boxed().node(move |output, span, findings| {
            findings.later(span, what);
            output
        })
    }

    /// Marks syntax that no standard has.
    fn extension(self, what: &'static str, help: &'static str) -> Production<Output> {
        self.boxed().node(move |output, span, findings| {
            findings.extension(span, what, help);
            output
        })
    }

    /// Marks syntax outside the subset.
    fn unsupported(self, feature: Feature) -> Production<()> {
        self.ignored()
            .boxed()
            .node(move |(), span, findings| findings.unsupported(span, feature))
    }
}

impl<Output: 'static, Any: Parser<'static, Tokens, Output, Extra> + Clone + 'static> Syntax<Output>
    for Any
{
}

/// Most lists have one or two members, and spare room in them would double the size of the tree.
pub(super) fn exact<Member>(mut list: Vec<Member>) -> Vec<Member> {
    let mut exact = Vec::with_capacity(list.len());
    exact.append(&mut list);
    exact
}

pub(super) fn position(reader: &Reader<'_>) -> usize {
    *reader.cursor().inner()
}

/// The tokens not yet read.
pub(super) fn remaining<'reader>(reader: &'reader mut Reader<'_>) -> &'reader [Token] {
    let position = position(reader);
    &reader.state().tokens[position..]
}

pub(super) fn fail<Output>(
    reader: &mut Reader<'_>,
    expected: Expected,
) -> Result<Output, EmptyErr> {
    let position = position(reader);
    reader.state().expect(position, expected);
    Err(EmptyErr::default())
}

/// One token, from which `accept` takes a value.
pub(super) fn terminal<Output: 'static>(
    expected: Expected,
    accept: impl Fn(&Token) -> Option<Output> + Clone + 'static,
) -> impl Syntax<Output> {
    custom(
        move |reader: &mut Reader<'_>| match remaining(reader).first().and_then(&accept) {
            Some(output) => {
                reader.skip();
                Ok(output)
            }
            None => fail(reader, expected),
        },
    )
}

pub(super) fn symbol(symbol: Symbol) -> impl Syntax<()> {
    terminal(Expected::Spelled(symbol.spelling()), move |token| {
        token.is(symbol).then_some(())
    })
}

fn operator(operator: Operator, spelling: &'static str) -> impl Syntax<()> {
    terminal(Expected::Spelled(spelling), move |token| {
        (token.kind == TokenKind::Operator(operator)).then_some(())
    })
}

pub(super) fn star() -> impl Syntax<()> {
    operator(Operator::Times, "*")
}

pub(super) fn slash() -> impl Syntax<()> {
    operator(Operator::Divide, "/")
}

pub(super) fn double_slash() -> impl Syntax<()> {
    operator(Operator::Concatenate, "//")
}

pub(super) fn minus() -> impl Syntax<()> {
    operator(Operator::Minus, "-")
}

pub(super) fn name() -> impl Syntax<Identifier> {
    terminal(Expected::Described("a name"), Token::identifier)
}

pub(super) fn label() -> Production<Label> {
    let digits = terminal(Expected::Described("a label"), |token| match &token.kind {
        TokenKind::Integer(digits) => Some(digits.clone()),
        _ => None,
    });
    digits.node(|digits, span, findings| lexer::label(&digits, span, findings))
}

/// A keyword, or a name that serves as one. A blank in `text` is optional.
pub(super) fn word(text: &'static str) -> impl Syntax<()> {
    custom(
        move |reader: &mut Reader<'_>| match word_length(remaining(reader), text) {
            Some(count) => {
                (0..count).for_each(|_| reader.skip());
                Ok(())
            }
            None => fail(reader, Expected::Spelled(text)),
        },
    )
}

/// How many of the tokens spell `text`.
fn word_length(tokens: &[Token], text: &str) -> Option<usize> {
    let first = tokens
        .first()?
        .word()
        .filter(|first| first.as_bytes()[0] == text.as_bytes()[0])?;
    if first == text {
        return Some(1);
    }
    let (head, tail) = text.split_once(' ')?;
    match first.strip_prefix(head)? {
        "" => (tokens.get(1)?.word()? == tail).then_some(2),
        rest => (rest == tail).then_some(1),
    }
}

/// Whether `name =` comes next.
pub(super) fn is_assignment(tokens: &[Token]) -> bool {
    matches!(tokens, [Token { kind: TokenKind::Name(_), .. }, next, ..] if next.is(Equals))
}

pub(super) fn is_star(tokens: &[Token]) -> bool {
    tokens
        .first()
        .is_some_and(|next| next.kind == TokenKind::Operator(Operator::Times))
}

/// `text =`
pub(super) fn specifier(text: &'static str) -> Production<()> {
    ahead(is_assignment)
        .then(word(text))
        .ignore_then(symbol(Equals))
        .boxed()
}

/// Reads nothing, and succeeds if the remaining tokens pass the test. It guards a choice that would be
/// costly to undo, or that no error message should suggest.
pub(super) fn ahead(test: fn(&[Token]) -> bool) -> impl Syntax<()> {
    custom(move |reader: &mut Reader<'_>| {
        if test(remaining(reader)) {
            Ok(())
        } else {
            Err(EmptyErr::default())
        }
    })
}

/// Like `ahead`, for one symbol.
pub(super) fn before(symbol: Symbol) -> impl Syntax<()> {
    custom(move |reader: &mut Reader<'_>| match remaining(reader) {
        [next, ..] if next.is(symbol) => Ok(()),
        _ => Err(EmptyErr::default()),
    })
}

/// Like `word`, but no error message suggests it.
pub(super) fn unlisted_word(text: &'static str) -> Production<()> {
    let comes_next = custom(move |reader: &mut Reader<'_>| {
        word_length(remaining(reader), text).ok_or_else(EmptyErr::default)
    });
    comes_next.ignore_then(word(text)).boxed()
}

/// Only names `what` as expected. It speaks for a choice of alternatives that are not listed.
pub(super) fn expecting<Output: 'static>(what: &'static str) -> impl Syntax<Output> {
    custom(move |reader: &mut Reader<'_>| fail(reader, Expected::Described(what)))
}

/// Whether `parser` matched.
pub(super) fn present(parser: impl Syntax<()>) -> Production<bool> {
    parser.or_not().map(|found| found.is_some()).boxed()
}

pub(super) fn end_of_statement() -> impl Syntax<()> {
    custom(|reader: &mut Reader<'_>| match remaining(reader) {
        [] => Ok(()),
        _ => fail(reader, Expected::Described("the end of the statement")),
    })
}

/// The rest of the statement, whatever it is.
pub(super) fn anything() -> impl Syntax<()> {
    custom(|reader: &mut Reader<'_>| {
        while reader.next().is_some() {}
        Ok(())
    })
}

/// From `opening` to its closing bracket, whatever is between.
pub(super) fn anything_within(opening: Symbol) -> Production<()> {
    let skip = custom(|reader: &mut Reader<'_>| {
        let mut depth = 0;
        while let Some(token) = reader.next() {
            depth += token.nesting();
            if depth == 0 {
                return Ok(());
            }
        }
        fail(reader, Expected::Described("a closing bracket"))
    });
    before(opening).ignore_then(skip).boxed()
}

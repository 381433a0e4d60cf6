//! The parsers of single tokens, and those that look ahead or skip.
//!
//! A terminal that fails offers itself to the error message: "expected `,` or `)`". An *unlisted*
//! one does not. It serves where the message would grow long, or would suggest something rare.

use super::input::{Extra, Matched, Positions, Production};
use super::state::{Expected, State};
use crate::syntax::ast::{Identifier, Label, Operator};
use crate::syntax::lexer;
use crate::syntax::token::{Symbol, Token, TokenKind};
use chumsky::primitive::{any, select};
use chumsky::recursive::recursive;
use chumsky::{IterParser, Parser};

/// A parser that is small enough to need no box.
pub(super) trait Terminal<Output>:
    Parser<'static, Positions, Output, Extra> + Clone + 'static
{
}

impl<Output, Any> Terminal<Output> for Any where
    Any: Parser<'static, Positions, Output, Extra> + Clone + 'static
{
}

/// Takes one position, if `read` makes something of it. All other terminals are built on this.
pub(super) fn step<Output: 'static>(
    read: impl Fn(usize, &mut State) -> Option<Output> + Clone + 'static,
) -> impl Terminal<Output> {
    select(move |position, matched: &mut Matched<'_>| read(position, matched.state()))
}

/// One token, from which `accept` takes a value.
pub(super) fn terminal<Output: 'static>(
    expected: Expected,
    accept: impl Fn(&Token) -> Option<Output> + Clone + 'static,
) -> impl Terminal<Output> {
    step(move |position, state| {
        let output = state.tokens.get(position).and_then(&accept);
        if output.is_none() {
            state.expect(position, expected);
        }
        output
    })
}

pub(super) fn unlisted_terminal<Output: 'static>(
    accept: impl Fn(&Token) -> Option<Output> + Clone + 'static,
) -> impl Terminal<Output> {
    step(move |position, state| state.tokens.get(position).and_then(&accept))
}

/// Always fails, and names `what` as expected. It speaks for a choice of unlisted alternatives.
pub(super) fn expecting<Output: 'static>(what: &'static str) -> impl Terminal<Output> {
    terminal(Expected::Described(what), |_| None)
}

pub(super) fn symbol(symbol: Symbol) -> impl Terminal<()> {
    let expected = Expected::Spelled(symbol.spelling());
    terminal(expected, move |token| token.is(symbol).then_some(()))
}

pub(super) fn unlisted_symbol(symbol: Symbol) -> impl Terminal<()> {
    unlisted_terminal(move |token| token.is(symbol).then_some(()))
}

/// An operator that serves as punctuation.
fn operator(operator: &'static Operator, spelling: &'static str) -> impl Terminal<()> {
    terminal(Expected::Spelled(spelling), move |token| {
        (token.operator() == Some(operator)).then_some(())
    })
}

pub(super) fn star() -> impl Terminal<()> {
    operator(&Operator::Times, "*")
}

pub(super) fn unlisted_star() -> impl Terminal<()> {
    unlisted_terminal(|token| token.is_operator(Operator::Times).then_some(()))
}

pub(super) fn slash() -> impl Terminal<()> {
    operator(&Operator::Divide, "/")
}

pub(super) fn double_slash() -> impl Terminal<()> {
    operator(&Operator::Concatenate, "//")
}

pub(super) fn minus() -> impl Terminal<()> {
    operator(&Operator::Minus, "-")
}

/// R603 name
pub(super) fn name() -> impl Terminal<Identifier> {
    terminal(Expected::Described("a name"), Token::identifier)
}

pub(super) fn unlisted_name() -> impl Terminal<Identifier> {
    unlisted_terminal(Token::identifier)
}

/// R611 label = digit [digit]...
pub(super) fn label() -> Production<Label> {
    let label = step(|position, state| {
        if let Some(token) = state.tokens.get(position)
            && let TokenKind::Integer(digits) = &token.kind
        {
            return Some(lexer::label(digits, token.span, &mut state.findings));
        }
        state.expect(position, Expected::Described("a label"));
        None
    });
    label.boxed()
}

/// A keyword, or a name that serves as one. A blank in `text` is optional.
pub(super) fn word(text: &'static str) -> Production<()> {
    let offer = terminal(Expected::Spelled(text), |_| None);
    unlisted_word(text).or(offer).boxed()
}

pub(super) fn unlisted_word(text: &'static str) -> Production<()> {
    let whole = unlisted_terminal(move |token| token.is_word(text).then_some(()));
    let Some((head, tail)) = text.split_once(' ') else {
        return whole.boxed();
    };
    // The lexer makes one token of a statement's keyword, but not of `intent(in out)`.
    let joined = format!("{head}{tail}");
    let joined = unlisted_terminal(move |token| token.is_word(&joined).then_some(()));
    let apart = unlisted_word(head).ignore_then(unlisted_word(tail));
    whole.or(joined).or(apart).boxed()
}

/// `text =`, as in `kind=8`. Without the `=`, the word is an ordinary name.
pub(super) fn specifier(text: &'static str) -> Production<()> {
    ahead(is_name_and_equals)
        .then(word(text))
        .ignore_then(symbol(Symbol::Equals))
        .boxed()
}

/// Reads nothing, and succeeds if the remaining tokens pass the test. It guards a choice that would
/// be costly to undo, or that no error message should suggest.
pub(super) fn ahead(test: impl Fn(&[Token]) -> bool + Clone + 'static) -> impl Terminal<()> {
    step(move |position, state| test(&state.tokens[position..]).then_some(())).rewind()
}

/// Like `ahead`, for one symbol.
pub(super) fn before(symbol: Symbol) -> impl Terminal<()> {
    unlisted_symbol(symbol).rewind()
}

pub(super) fn is_name_and_equals(tokens: &[Token]) -> bool {
    matches!(tokens, [name, next, ..] if next.is(Symbol::Equals) && name.is_name())
}

/// Whether the next token opens brackets that begin with `type-spec ::`.
pub(super) fn holds_type(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|next| next.holds_type)
}

/// Reads nothing, and succeeds if no token is left.
pub(super) fn end_of_statement() -> impl Terminal<()> {
    let end = step(|position, state| {
        if position == state.tokens.len() {
            return Some(());
        }
        state.expect(position, Expected::Described("the end of the statement"));
        None
    });
    end.rewind()
}

/// `production`, as all that a statement holds.
pub(super) fn whole_statement<Output: 'static>(
    production: Production<Output>,
) -> Production<Output> {
    // chumsky requires that every position is read, and the end has one too.
    production
        .then_ignore(end_of_statement())
        .then_ignore(any())
        .boxed()
}

/// The rest of the statement, whatever it is.
pub(super) fn anything() -> Production<()> {
    unlisted_terminal(|_| Some(())).repeated().boxed()
}

/// The rest of the statement, of which only the names are kept.
pub(super) fn remaining_names() -> Production<Vec<Identifier>> {
    unlisted_terminal(|token| Some(token.identifier()))
        .repeated()
        .collect::<Vec<_>>()
        .map(|names| names.into_iter().flatten().collect())
        .boxed()
}

/// From `opening` to its closing bracket, whatever is between.
pub(super) fn anything_within(opening: Symbol) -> Production<()> {
    let of_nesting =
        |nesting| unlisted_terminal(move |token| (token.nesting() == nesting).then_some(()));
    let brackets = recursive(|brackets| {
        let closing = of_nesting(-1).or(expecting("a closing bracket"));
        let contents = of_nesting(0).or(brackets).repeated();
        contents.delimited_by(of_nesting(1), closing)
    });
    before(opening).ignore_then(brackets).boxed()
}

//! Quick ways to the commonest expressions. The grammar accepts the same without them.
//!
//! Every alternative that chumsky tries in vain costs some 50 instructions, and after an operand
//! `pratt` tries one for each level of precedence. Without this file, checking the `scalars`
//! benchmark takes about a sixth more instructions.

use super::terminals::{Terminal, step};
use crate::syntax::ast::{Expression, ExpressionKind};
use crate::syntax::operators::{self, Level};
use crate::syntax::token::Symbol::{Open, OpenBracket, Percent, Underscore};
use crate::syntax::token::{Token, TokenKind};
use std::ops::RangeInclusive;

/// Most statements have no other operators, and so can do with a short table for `pratt`.
pub(super) const ARITHMETIC: RangeInclusive<Level> = Level::Sum..=Level::Power;

pub(super) fn is_arithmetic(tokens: &[Token]) -> bool {
    tokens.iter().filter_map(Token::operator).all(|operator| {
        operators::binary(operator).is_some_and(|(level, _)| ARITHMETIC.contains(&level))
    })
}

/// A primary that is one token, such as the `x` and the `2` in `x + 2`.
pub(super) fn one_token_primary() -> impl Terminal<Expression> {
    step(|position, state| leaf(&state.tokens[position..]))
}

/// An expression that is one token, such as the `i` in `a(i)`.
pub(super) fn one_token_expression() -> impl Terminal<Expression> {
    step(|position, state| match &state.tokens[position..] {
        [_, next, ..] if next.operator().is_some() => None,
        tokens => leaf(tokens),
    })
}

/// The name or the number that `tokens` begin with, unless a selector or a kind follows it.
fn leaf(tokens: &[Token]) -> Option<Expression> {
    if let Some(next) = tokens.get(1)
        && let TokenKind::Symbol(Open | OpenBracket | Percent | Underscore) = next.kind
    {
        return None;
    }
    let first = tokens.first()?;
    let kind = match &first.kind {
        TokenKind::Name(name) => ExpressionKind::Name(*name),
        TokenKind::Integer(digits) => ExpressionKind::Integer(digits.clone(), None),
        TokenKind::Real(digits) if !digits.contains('q') => {
            ExpressionKind::Real(digits.clone(), None)
        }
        _ => return None,
    };
    let span = first.span;
    Some(Expression { kind, span })
}

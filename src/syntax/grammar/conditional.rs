//! The conditional expressions and conditional arguments of Fortran 2023. Semantic analysis tells the two apart.

use super::combinators::Combinators;
use super::input::{Matched, Production};
use super::state::State;
use super::terminals::{step, symbol, unlisted_symbol};
use crate::syntax::ast::{Conditional, Expression, ExpressionKind, Operator};
use crate::syntax::token::Symbol::{Close, Colon, Question};
use chumsky::{IterParser, Parser};
use std::ops::Range;

/// `? then : next`, where `next` is the following condition, or else the last branch.
pub(super) struct Choice {
    then: Expression,
    next: Expression,
    /// The position of the first token of `next`.
    next_start: usize,
}

/// conditional-expr = ( condition ? expr [: condition ? expr]... : expr )
///
/// This reads what lies between the first condition and the closing parenthesis.
pub(super) fn choices(expression: &Production<Expression>) -> Production<Vec<Choice>> {
    let branch = nil().or(expression.clone()).boxed();
    let next = branch
        .clone()
        .map_with(|next, matched: &mut Matched<'_>| (next, matched.span().start));
    let question = unlisted_symbol(Question).node(|(), span, findings| {
        findings.since_fortran_2023(span, "a conditional expression");
    });
    question
        .ignore_then(branch)
        .then_ignore(symbol(Colon))
        .then(next)
        .map(|(then, (next, next_start))| Choice {
            then,
            next,
            next_start,
        })
        .repeated()
        .at_least(1)
        .collect()
        .boxed()
}

/// `.nil.` as a whole branch. Before an operand it is a defined operator, as it always was.
fn nil() -> Production<Expression> {
    let nil = step(|position, state| {
        let [token, next, ..] = &state.tokens[position..] else {
            return None;
        };
        let is_nil = matches!(token.operator(), Some(Operator::Defined(name)) if name == "nil");
        (is_nil && (next.is(Colon) || next.is(Close))).then_some(Expression {
            kind: ExpressionKind::Nil,
            span: token.span,
        })
    });
    nil.boxed()
}

/// Nests a chain of choices from its end. `positions` are those of the whole, with its parentheses.
pub(super) fn nested(
    first_condition: Expression,
    choices: Vec<Choice>,
    positions: Range<usize>,
    state: &mut State,
) -> Expression {
    let mut links = Vec::new();
    let mut last = first_condition;
    let mut extent = positions.clone();
    for choice in choices {
        links.push((last, choice.then, extent));
        last = choice.next;
        extent = choice.next_start..positions.end - 1;
    }
    let mut otherwise = last;
    for (condition, then, extent) in links.into_iter().rev() {
        let conditional = Conditional {
            condition,
            then,
            otherwise,
        };
        otherwise = state.compound(ExpressionKind::Conditional(conditional.into()), extent);
    }
    otherwise
}

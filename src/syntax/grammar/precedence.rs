//! Groups primaries and operators into an expression, with chumsky's Pratt parser.
//!
//! The standard has one rule for each level of precedence:
//!
//! ```text
//! R1002 level-1-expr  = [defined-unary-op] primary
//! R1004 mult-operand  = level-1-expr [** mult-operand]
//! R1005 add-operand   = [add-operand mult-op] mult-operand
//! R1006 level-2-expr  = [[level-2-expr] add-op] add-operand
//! R1010 level-3-expr  = [level-3-expr //] level-2-expr
//! R1012 level-4-expr  = [level-3-expr rel-op] level-3-expr
//! R1014 and-operand   = [.NOT.] level-4-expr
//! R1015 or-operand    = [or-operand .AND.] and-operand
//! R1016 equiv-operand = [equiv-operand .OR.] or-operand
//! R1017 level-5-expr  = [level-5-expr equiv-op] equiv-operand
//! R1022 expr          = [expr defined-binary-op] level-5-expr
//! ```
//!
//! Here each level is one entry for `pratt`, made from the table in `operators`. That accepts more
//! than the rules do, such as `a < b < c` and `a * -b`, so that `adjacent` can say what is wrong.

use super::adjacent::{self, WrittenOperator};
use super::depth::PendingOperator;
use super::input::{Matched, Production};
use super::shortcuts;
use super::state::{Expected, State};
use super::terminals::{Terminal, step};
use crate::source::Span;
use crate::syntax::ast::{Expression, ExpressionKind, Operator};
use crate::syntax::operators::{self, Associativity, Level};
use chumsky::Parser;
use chumsky::pratt::{infix, left, prefix, right};
use chumsky::primitive::choice;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// R1022 expr
pub(super) fn expression(primary: Production<Expression>) -> Production<Expression> {
    let arithmetic = operations(primary.clone(), shortcuts::ARITHMETIC);
    let general = operations(primary, Level::DefinedBinary..=Level::DefinedUnary);
    let if_arithmetic = step(|_, state| state.is_arithmetic.then_some(())).rewind();
    let otherwise = step(|_, state| (!state.is_arithmetic).then_some(())).rewind();
    choice((
        shortcuts::one_token_expression(),
        if_arithmetic.ignore_then(arithmetic),
        otherwise.ignore_then(general),
    ))
    .boxed()
}

/// Primaries joined by the operators of these levels.
fn operations(
    primary: Production<Expression>,
    levels: RangeInclusive<Level>,
) -> Production<Expression> {
    let binary_levels = binary_levels(&levels);
    let unary_precedences = unary_operand_precedences(&levels);
    let unary = unary_precedences
        .into_iter()
        .map(|precedence| prefix(precedence, unary_operator(precedence), unary_operation));
    let binary = binary_levels.into_iter().map(|(level, associativity)| {
        let grouping = match associativity {
            Associativity::Left | Associativity::Neither => left(precedence(level)),
            Associativity::Right => right(precedence(level)),
        };
        infix(grouping, binary_operator(level), binary_operation)
    });
    shortcuts::one_token_primary()
        .or(primary)
        .map(Operand::new)
        .or(missing_operand())
        .pratt((Vec::from_iter(unary), Vec::from_iter(binary)))
        .map(|operand| *operand.expression)
        .boxed()
}

struct Operand {
    expression: Box<Expression>,
    /// Its outermost operator, if that is relational.
    comparison: Option<Span>,
}

impl Operand {
    fn new(expression: Expression) -> Self {
        Operand {
            expression: Box::new(expression),
            comparison: None,
        }
    }
}

/// A level as the number that `pratt` takes.
fn precedence(level: Level) -> u16 {
    level as u16
}

fn tighter_than(level: Level) -> u16 {
    precedence(level) + 1
}

fn right_operand_precedence((level, associativity): (Level, Associativity)) -> u16 {
    match associativity {
        Associativity::Left | Associativity::Neither => tighter_than(level),
        Associativity::Right => precedence(level),
    }
}

fn binary_levels(levels: &RangeInclusive<Level>) -> BTreeMap<Level, Associativity> {
    operators::all()
        .filter_map(|operator| operators::binary(&operator))
        .filter(|(level, _)| levels.contains(level))
        .collect()
}

/// All that [`unary_operand_precedence`] can give for the operators of these levels.
fn unary_operand_precedences(levels: &RangeInclusive<Level>) -> BTreeSet<u16> {
    let usual = operators::all()
        .filter_map(|operator| operators::unary(&operator))
        .filter(|level| levels.contains(level))
        .map(tighter_than);
    let of_signs = binary_levels(levels)
        .into_iter()
        .filter(|&(level, _)| level > Level::Sum)
        .map(right_operand_precedence);
    usual.chain(of_signs).collect()
}

/// How far the operand of a unary operator reaches.
///
/// As in gfortran, a sign after another operator reaches no further than that one's operand would:
/// `-b*c` is `-(b*c)`, but `a/-b*c` is `(a/(-b))*c`.
fn unary_operand_precedence(level: Level, after: Option<PendingOperator>) -> u16 {
    match after {
        Some(first) if level == Level::Sum => tighter_than(level).max(first.operand_precedence),
        _ => tighter_than(level),
    }
}

/// A unary operator whose operand has this precedence.
fn unary_operator(operand_precedence: u16) -> impl Terminal<PendingOperator> {
    step(move |position, state| {
        let level = operators::unary(state.tokens.get(position)?.operator()?)?;
        let after = state.depth.operator_before(position);
        if unary_operand_precedence(level, after) != operand_precedence {
            return None;
        }
        await_operand(position, operand_precedence, state)
    })
}

/// A binary operator of this level.
fn binary_operator(level: Level) -> impl Terminal<PendingOperator> {
    step(move |position, state| {
        let binding = operators::binary(state.tokens.get(position)?.operator()?)?;
        if binding.0 != level {
            return None;
        }
        await_operand(position, right_operand_precedence(binding), state)
    })
}

/// Accepts the operator at `position`, unless its operand has failed before or lies too deep.
///
/// When an operand fails, `pratt` tries its operator again at each looser level. In
/// `a + b*(a + b*(...` the time would double with each parenthesis.
fn await_operand(
    position: usize,
    operand_precedence: u16,
    state: &mut State,
) -> Option<PendingOperator> {
    if state.failed_operand == Some(position + 1) {
        return None;
    }
    let operator = PendingOperator {
        position,
        operand_precedence,
    };
    let span = state.tokens[position].span;
    state.depth.open_operator(operator, span)?;
    Some(operator)
}

/// Always fails. It speaks for all the primaries, and tells [`await_operand`].
fn missing_operand() -> impl Terminal<Operand> {
    step(|position, state| {
        state.expect(position, Expected::Described("an expression"));
        state.failed_operand = Some(position);
        None
    })
}

fn unary_operation(
    operator: PendingOperator,
    mut operand: Operand,
    matched: &mut Matched<'_>,
) -> Operand {
    let positions = matched.span();
    let state = matched.state();
    let written = finish_operator(operator, &mut operand.expression, positions.end, state);
    let kind = ExpressionKind::Unary(written.operator, written.span, operand.expression);
    Operand::new(state.compound(kind, positions))
}

fn binary_operation(
    left: Operand,
    operator: PendingOperator,
    mut right: Operand,
    matched: &mut Matched<'_>,
) -> Operand {
    let positions = matched.span();
    let state = matched.state();
    let written = finish_operator(operator, &mut right.expression, positions.end, state);
    let WrittenOperator { operator, span } = written;
    let is_relation = matches!(
        operators::binary(&operator),
        Some((_, Associativity::Neither))
    );
    let kind = match left.comparison.filter(|_| is_relation) {
        None => ExpressionKind::Binary(operator, span, left.expression, right.expression),
        // In `a < b < c < d`, one error is enough.
        Some(_) if matches!(left.expression.kind, ExpressionKind::Error) => ExpressionKind::Error,
        Some(first) => {
            state.findings.push(adjacent::chained_relation(first, span));
            ExpressionKind::Error
        }
    };
    Operand {
        expression: Box::new(state.compound(kind, positions)),
        comparison: is_relation.then_some(span),
    }
}

/// Checks the right operand of an operator, which reaches up to the position `end`.
fn finish_operator(
    pending: PendingOperator,
    operand: &mut Expression,
    end: usize,
    state: &mut State,
) -> WrittenOperator {
    state.depth.close_operator(pending.position);
    let token = &state.tokens[pending.position];
    let first = WrittenOperator {
        operator: *token.operator().expect("only an operator is pending"),
        span: token.span,
    };
    let is_too_loose = |operator: &Operator| {
        operators::unary(operator)
            .is_some_and(|level| precedence(level) < pending.operand_precedence)
    };
    if let ExpressionKind::Unary(operator, span, _) = operand.kind
        && is_too_loose(&operator)
    {
        let second = WrittenOperator { operator, span };
        let next = state.tokens.get(end).and_then(|token| token.operator());
        adjacent::report_operators(&first, &second, operand, next, &mut state.findings);
    }
    first
}

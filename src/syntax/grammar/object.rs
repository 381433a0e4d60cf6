//! A name with its bounds, as declarations, attribute statements and COMMON write it.

use super::combinators::Combinators;
use super::expression::Expressions;
use super::input::Production;
use super::terminals::{anything_within, before, name, star, symbol, unlisted_symbol};
use crate::syntax::ast::{Dimension, Entity, UpperBound};
use crate::syntax::findings::Feature;
use crate::syntax::token::Symbol::{Colon, DoubleDot, Open, OpenBracket};
use chumsky::Parser;

/// object = name [( array-spec )] ['[' coarray-spec ']']
pub(super) fn object(parts: &Expressions) -> Production<Entity> {
    let dimensions = before(Open).ignore_then(array_spec(parts));
    let codimensions = anything_within(OpenBracket).unsupported(Feature::Coarrays);
    name()
        .then(dimensions.or_not())
        .then_ignore(codimensions.or_not())
        .node(|(name, dimensions), span, _| Entity {
            name,
            dimensions: dimensions.unwrap_or_default().into(),
            length: None,
            initializer: None,
            span,
        })
}

/// ( array-spec ), where R815 array-spec = dimension-list | assumed-rank-spec
///
/// dimension = [expr :] ( expr | * ) | [expr] :
pub(super) fn array_spec(parts: &Expressions) -> Production<Vec<Dimension>> {
    let upper = parts
        .expression()
        .map(UpperBound::Explicit)
        .or(star().to(UpperBound::Star));
    let after_lower = symbol(Colon)
        .ignore_then(upper.or_not())
        .map(|upper| upper.unwrap_or(UpperBound::Colon));
    let with_expression = parts
        .expression()
        .then(after_lower.or_not())
        .map(|(first, upper)| match upper {
            Some(upper) => (Some(first), upper),
            None => (None, UpperBound::Explicit(first)),
        });
    let without_expression = star()
        .to(UpperBound::Star)
        .or(symbol(Colon).to(UpperBound::Colon));
    let dimensions = with_expression
        .or(without_expression.map(|upper| (None, upper)))
        .node(|(lower, upper), span, _| Dimension { lower, upper, span })
        .list();
    dimensions.or(assumed_rank()).parenthesized()
}

/// R825 assumed-rank-spec = ..
fn assumed_rank() -> Production<Vec<Dimension>> {
    unlisted_symbol(DoubleDot)
        .later("assumed rank")
        .node(|(), span, _| {
            vec![Dimension {
                lower: None,
                upper: UpperBound::AssumedRank,
                span,
            }]
        })
}

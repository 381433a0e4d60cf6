//! Designators, and the lists in parentheses that hold subscripts or actual arguments.

use super::combinators::Combinators;
use super::input::Production;
use super::terminals::{
    ahead, anything_within, before, is_name_and_equals, label, name, symbol, unlisted_name,
    unlisted_star, unlisted_symbol,
};
use crate::syntax::ast::{Argument, ArgumentValue, Expression, ExpressionKind, Identifier};
use crate::syntax::findings::Feature;
use crate::syntax::token::Symbol::{Close, Colon, DoubleColon, Equals, Open, OpenBracket, Percent};
use chumsky::Parser;
use chumsky::primitive::choice;

/// What may follow a name in a designator.
enum Selector {
    Arguments(Vec<Argument>),
    Component(Identifier),
    /// Already reported.
    Image,
}

/// R901 designator = name [ ( arguments ) | % name | image-selector ]...
///
/// This is looser than the standard's R911 data-ref, as it covers substrings and function
/// references too.
pub(super) fn designator(arguments: &Production<Vec<Argument>>) -> Production<Expression> {
    let component = unlisted_symbol(Percent).ignore_then(name());
    let image_selector = anything_within(OpenBracket).unsupported(Feature::Coarrays);
    let selector = choice((
        arguments.clone().map(Selector::Arguments),
        component.map(Selector::Component),
        before(OpenBracket)
            .ignore_then(image_selector)
            .map(|()| Selector::Image),
    ));
    unlisted_name()
        .map(Expression::from)
        .foldl_with(selector.repeated(), |base, selector, matched| {
            let kind = match selector {
                Selector::Arguments(arguments) => ExpressionKind::Apply(Box::new(base), arguments),
                Selector::Component(name) => ExpressionKind::Component(Box::new(base), name),
                Selector::Image => ExpressionKind::Error,
            };
            let positions = matched.span();
            matched.state().compound(kind, positions)
        })
        .boxed()
}

/// arguments = ( [argument-list] )
pub(super) fn arguments(argument: &Production<Argument>) -> Production<Vec<Argument>> {
    argument
        .clone()
        .optional_list()
        .delimited_by(unlisted_symbol(Open), symbol(Close))
        .boxed()
}

/// argument = [keyword =] ( expr | subscript-triplet | * [label] )
///
/// This one rule serves for R920 section-subscript, R1523 actual-arg-spec and the specifiers of
/// statements. Semantic analysis checks that each has a form that its place allows.
pub(super) fn argument(expression: &Production<Expression>) -> Production<Argument> {
    let keyword = ahead(is_name_and_equals)
        .ignore_then(name())
        .then_ignore(symbol(Equals));
    let star = unlisted_star()
        .ignore_then(label().or_not())
        .map(|label| label.map_or(ArgumentValue::Star, ArgumentValue::AlternateReturn));
    keyword
        .or_not()
        .then(expression_or_triplet(expression).or(star))
        .node(|(keyword, value), span, _| Argument {
            keyword,
            value,
            span,
        })
}

/// expr | R921 subscript-triplet = [subscript] : [subscript] [: stride]
fn expression_or_triplet(expression: &Production<Expression>) -> Production<ArgumentValue> {
    let subscript = expression.clone().map(Box::new).boxed();
    let stride = symbol(Colon).ignore_then(subscript.clone());
    let end_and_stride = unlisted_symbol(Colon)
        .ignore_then(subscript.clone().or_not())
        .then(stride.or_not());
    // The lexer makes one token of the colons in `a(1::2)`.
    let only_stride = unlisted_symbol(DoubleColon)
        .ignore_then(subscript)
        .map(|stride| (None, Some(stride)));
    let rest = end_and_stride.or(only_stride).boxed();
    let triplet = |start, (end, stride)| ArgumentValue::Range { start, end, stride };
    let with_start = expression
        .clone()
        .then(rest.clone().or_not())
        .map(move |(first, rest)| match rest {
            Some(rest) => triplet(Some(Box::new(first)), rest),
            None => ArgumentValue::Expression(first),
        });
    let without_start = rest.map(move |rest| triplet(None, rest));
    with_start.or(without_start).boxed()
}

//! The DATA statement.

use super::combinators::Combinators;
use super::constructor::item;
use super::expression::Expressions;
use super::input::Production;
use super::rules::Rules;
use super::terminals::{slash, star, symbol, unlisted_terminal};
use crate::syntax::ast::{
    DataSet, DataValue, Expression, ExpressionKind, Operator, SpecificationKind,
};
use crate::syntax::token::Symbol::Comma;
use chumsky::{IterParser, Parser};

pub(super) fn add_rules(rules: &mut Rules, parts: &Expressions) {
    rules.add("data", data_statement(parts));
}

/// R837 data-stmt = DATA data-stmt-set [[,] data-stmt-set]...
///
/// R838 data-stmt-set = data-stmt-object-list / data-stmt-value-list /
fn data_statement(parts: &Expressions) -> Production<SpecificationKind> {
    let object = item(
        &parts.designator(),
        &parts.expression(),
        &parts.type_prefix(),
    );
    let set = object.list().then(data_values(parts));
    let set = set.node(|(objects, values), span, _| DataSet {
        objects,
        values,
        span,
    });
    set.separated_by(symbol(Comma).or_not())
        .at_least(1)
        .collect()
        .map(SpecificationKind::Data)
        .boxed()
}

/// / data-stmt-value-list /
///
/// R843 data-stmt-value = [data-stmt-repeat *] data-stmt-constant
pub(super) fn data_values(parts: &Expressions) -> Production<Vec<DataValue>> {
    let constant = data_constant(parts);
    let after_repeat = star().ignore_then(constant.clone());
    let value = constant
        .then(after_repeat.or_not())
        .map(|(first, second)| match second {
            Some(value) => DataValue {
                repeat: Some(first),
                value,
            },
            None => DataValue {
                repeat: None,
                value: first,
            },
        });
    value.list().delimited_by(slash(), slash()).boxed()
}

/// R845 data-stmt-constant = [sign] primary
///
/// It cannot be any expression, since `*` and `/` are punctuation here.
fn data_constant(parts: &Expressions) -> Production<Expression> {
    let sign = unlisted_terminal(|token| match token.operator()? {
        &sign @ (Operator::Plus | Operator::Minus) => Some((sign, token.span)),
        _ => None,
    });
    let signed = sign
        .then(parts.primary())
        .compound(|((sign, span), value)| ExpressionKind::Unary(sign, span, Box::new(value)));
    signed.or(parts.primary()).boxed()
}

//! The statements of the SELECT constructs. `unsupported` has SELECT TYPE and SELECT RANK.

use super::combinators::Combinators;
use super::expression::Expressions;
use super::input::Production;
use super::rules::Rules;
use super::terminals::{name, symbol};
use crate::syntax::ast::{Argument, ArgumentValue, ConstructKind};
use crate::syntax::flat::Flat;
use crate::syntax::token::Symbol::Colon;
use chumsky::Parser;

pub(super) fn add_rules(rules: &mut Rules, parts: &Expressions) {
    rules.add("select case", select_case_statement(parts));
    rules.add("case", case_statement(parts));
    rules.add("case default", case_default_statement());
}

/// R1141 select-case-stmt = SELECT CASE ( case-expr )
fn select_case_statement(parts: &Expressions) -> Production<ConstructKind> {
    let selector = parts.expression().parenthesized();
    selector
        .map(|selector| ConstructKind::Select {
            selector,
            cases: Vec::new(),
        })
        .boxed()
}

/// R1142 case-stmt = CASE ( case-value-range-list ) [case-construct-name]
fn case_statement(parts: &Expressions) -> Production<Flat> {
    let values = case_value_range(parts).list().parenthesized();
    values
        .then(name().or_not())
        .map(|(values, name)| Flat::Case(Some(values), name))
        .boxed()
}

/// R1142 case-stmt = CASE DEFAULT [case-construct-name]
fn case_default_statement() -> Production<Flat> {
    name().or_not().map(|name| Flat::Case(None, name)).boxed()
}

/// R1146 case-value-range = expr | expr : [expr] | : expr
fn case_value_range(parts: &Expressions) -> Production<Argument> {
    let bound = parts.expression().map(Box::new).boxed();
    let range = |start, end| ArgumentValue::Range {
        start,
        end,
        stride: None,
    };
    let rest = symbol(Colon).ignore_then(bound.clone().or_not());
    let with_start = parts
        .expression()
        .then(rest.or_not())
        .map(move |(first, rest)| match rest {
            Some(end) => range(Some(Box::new(first)), end),
            None => ArgumentValue::Expression(first),
        });
    let without_start = symbol(Colon)
        .ignore_then(bound)
        .map(move |end| range(None, Some(end)));
    with_start
        .or(without_start)
        .node(|value, span, _| Argument::positional(value, span))
}

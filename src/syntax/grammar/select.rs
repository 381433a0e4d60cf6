//! The statements of the SELECT constructs.

use super::combinators::Combinators;
use super::expression::Expressions;
use super::input::Production;
use super::rules::Rules;
use super::terminals::{name, star, symbol, unlisted_name, unlisted_symbol, word};
use super::types::{derived_type, type_spec};
use crate::syntax::ast::{
    Argument, ArgumentValue, ConstructKind, ExpressionKind, Identifier, RankTest, Selector,
    TypeTest,
};
use crate::syntax::flat::{Flat, Guard};
use crate::syntax::token::Symbol::{Arrow, Colon};
use chumsky::Parser;
use chumsky::primitive::empty;

pub(super) fn add_rules(rules: &mut Rules, parts: &Expressions) {
    rules.add("select case", select_case_statement(parts));
    rules.add("case", guard(case_selector(parts)));
    rules.add(
        "case default",
        guard(empty().map(|()| Guard::Case(None)).boxed()),
    );

    rules.add_whole("select type", select_type_statement(parts));
    rules.add("type is", guard(type_is(parts)));
    rules.add("class is", guard(class_is()));
    let class_default = empty().map(|()| Guard::Type(TypeTest::Default));
    rules.add("class default", guard(class_default.boxed()));

    rules.add_whole("select rank", select_rank_statement(parts));
    rules.add("rank", guard(rank(parts)));
    let rank_default = empty().map(|()| Guard::Rank(RankTest::Default));
    rules.add("rank default", guard(rank_default.boxed()));
}

/// R1142 case-stmt, R1154 type-guard-stmt and R1150 select-rank-case-stmt are all a keyword, a
/// test, and perhaps the name of the construct.
fn guard(test: Production<Guard>) -> Production<Flat> {
    test.then(name().or_not())
        .map(|(guard, name)| Flat::Guard(guard, name))
        .boxed()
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

/// R1145 case-selector = ( case-value-range-list )
fn case_selector(parts: &Expressions) -> Production<Guard> {
    let values = case_value_range(parts).list().parenthesized();
    values.map(Some).map(Guard::Case).boxed()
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

/// R1153 select-type-stmt = SELECT TYPE ( [associate-name =>] selector )
fn select_type_statement(parts: &Expressions) -> Production<ConstructKind> {
    word("select type")
        .later("SELECT TYPE")
        .ignore_then(selector(parts))
        .map(|selector| ConstructKind::SelectType {
            selector,
            guards: Vec::new(),
        })
        .boxed()
}

/// TYPE IS ( type-spec )
fn type_is(parts: &Expressions) -> Production<Guard> {
    let tested = type_spec(&parts.intrinsic_type()).parenthesized();
    tested.map(TypeTest::TypeIs).map(Guard::Type).boxed()
}

/// CLASS IS ( derived-type-spec )
fn class_is() -> Production<Guard> {
    let tested = derived_type().parenthesized();
    tested.map(TypeTest::ClassIs).map(Guard::Type).boxed()
}

/// R1149 select-rank-stmt = SELECT RANK ( [associate-name =>] selector )
fn select_rank_statement(parts: &Expressions) -> Production<ConstructKind> {
    word("select rank")
        .later("SELECT RANK")
        .ignore_then(selector(parts))
        .map(|selector| ConstructKind::SelectRank {
            selector,
            guards: Vec::new(),
        })
        .boxed()
}

/// RANK ( expr | * )
fn rank(parts: &Expressions) -> Production<Guard> {
    let number = parts.expression().map(RankTest::Rank);
    let test = number.or(star().to(RankTest::AssumedSize));
    test.parenthesized().map(Guard::Rank).boxed()
}

/// ( [associate-name =>] selector )
fn selector(parts: &Expressions) -> Production<Selector> {
    let associate_name = unlisted_name().then_ignore(unlisted_symbol(Arrow));
    let selector = associate_name.or_not().then(parts.expression());
    selector.parenthesized().node(|(name, value), _, findings| {
        let span = value.span;
        let name = name.unwrap_or_else(|| match value.kind {
            ExpressionKind::Name(name) => Identifier { name, span },
            _ => {
                let message = "a selector that is not a name needs an associate name";
                findings.syntax_error(span, message, "write `name =>` before it");
                Identifier::stand_in(span)
            }
        });
        Selector { name, value }
    })
}

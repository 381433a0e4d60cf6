//! The input and output statements.

use super::Rules;
use super::action::later_specifiers;
use super::expression::Expressions;
use super::input::{Expected, Production};
use super::terminals::*;
use crate::syntax::ast::*;
use crate::syntax::flat::Flat;
use crate::syntax::format;
use crate::syntax::token::{Token, TokenKind};

/// The specifiers and the items.
type Lists = (Vec<Argument>, Vec<Item>);

/// The specifiers that no statement of Fortran 95 has.
const LATER_SPECIFIERS: &[&str] = &[
    "asynchronous",
    "decimal",
    "encoding",
    "id",
    "iomsg",
    "newunit",
    "pending",
    "pos",
    "round",
    "sign",
    "stream",
];

pub(super) fn rules(rules: &mut Rules, parts: &Expressions) {
    use InputOutputKeyword::{
        Backspace, EndFile, Flush, Inquire, Print, Read, Rewind, Wait, Write,
    };
    let specifiers = parts.argument.clone().list().parenthesized();
    let without_items = specifiers
        .clone()
        .map(|specifiers| (specifiers, Vec::new()))
        .boxed();
    let (transfer, short, position) = (
        transfer(&specifiers, parts),
        short_transfer(parts),
        positioning(&without_items, parts),
    );
    // `read ('(a)'), line` has a format in parentheses, not a unit.
    let is_format = |tokens: &[Token]| matches!(tokens, [_, Token { kind: TokenKind::Character(_), .. }, close, comma, ..] if close.is(Close) && comma.is(Comma));
    let read = choice((
        ahead(is_format).ignore_then(short.clone()),
        transfer.clone(),
        short.clone(),
    ))
    .boxed();
    let statements = [
        ("read", Read, read),
        ("write", Write, transfer.clone()),
        ("print", Print, short),
        ("open", InputOutputKeyword::Open, without_items.clone()),
        ("close", InputOutputKeyword::Close, without_items.clone()),
        ("inquire", Inquire, transfer),
        ("backspace", Backspace, position.clone()),
        ("end file", EndFile, position.clone()),
        ("rewind", Rewind, position.clone()),
        ("flush", Flush, position.later("FLUSH")),
        ("wait", Wait, without_items.later("WAIT")),
    ];
    for (text, keyword, lists) in statements {
        rules.add(
            text,
            lists.node(move |(specifiers, items), _, findings| {
                later_specifiers(&specifiers, LATER_SPECIFIERS, findings);
                match keyword {
                    Read | Write => {
                        later_specifiers(&specifiers, &["blank", "delim", "pad"], findings)
                    }
                    Inquire => later_specifiers(&specifiers, &["size"], findings),
                    _ => {}
                }
                Flat::Action(StatementKind::InputOutput {
                    keyword,
                    specifiers,
                    items,
                })
            }),
        );
    }
    rules.add("format", format_statement());
}

/// transfer = ( specifiers ) [items]
fn transfer(specifiers: &Production<Vec<Argument>>, parts: &Expressions) -> Production<Lists> {
    let items = parts.item.clone().list();
    let comma = before(Comma)
        .ignore_then(symbol(Comma))
        .extension("a comma before the first item", "remove the comma");
    let items = comma
        .or_not()
        .ignore_then(items)
        .or_not()
        .map(Option::unwrap_or_default);
    specifiers
        .clone()
        .then(items)
        .then_ignore(end_of_statement())
        .boxed()
}

/// short-transfer = ( * | expression ) [, items]
fn short_transfer(parts: &Expressions) -> Production<Lists> {
    let format = star()
        .to(ArgumentValue::Star)
        .or(parts.expression.clone().map(ArgumentValue::Expression));
    let specifiers = format.node(|format, span, _| {
        [ArgumentValue::Star, format]
            .into_iter()
            .map(|value| Argument {
                keyword: None,
                value,
                span,
            })
            .collect()
    });
    specifiers
        .then(
            symbol(Comma)
                .ignore_then(parts.item.clone().list())
                .or_not()
                .map(Option::unwrap_or_default),
        )
        .boxed()
}

/// positioning = ( specifiers ) | expression
fn positioning(specifiers: &Production<Lists>, parts: &Expressions) -> Production<Lists> {
    let unit = parts.expression.clone().node(|unit, span, _| {
        (
            vec![Argument {
                keyword: None,
                value: ArgumentValue::Expression(unit),
                span,
            }],
            Vec::new(),
        )
    });
    specifiers
        .clone()
        .then_ignore(end_of_statement())
        .or(unit)
        .boxed()
}

/// FORMAT ( format-items )
fn format_statement() -> Production<Flat> {
    let text = terminal(Expected::Described("a format"), |token| match &token.kind {
        TokenKind::Format(text) => Some(text.clone()),
        _ => None,
    });
    let statement = text.validate(|text, extra, _| {
        let span = extra.span();
        let state: &mut super::State = extra.state();
        let bytes = state.literal_bytes(&text, span);
        state.findings.diagnostics.extend(format::check_statement(
            &bytes,
            span,
            state.findings.standard,
        ));
        Flat::Action(StatementKind::Format(bytes))
    });
    statement.boxed()
}

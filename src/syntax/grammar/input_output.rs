//! The input and output statements. Semantic analysis knows which specifiers each one takes.

use super::action::report_later_specifiers;
use super::combinators::Combinators;
use super::expression::Expressions;
use super::input::{Matched, Production};
use super::rules::Rules;
use super::state::Expected;
use super::terminals::{ahead, end_of_statement, star, symbol, terminal, unlisted_symbol};
use crate::syntax::ast::{
    Argument, ArgumentValue, InputOutputKeyword as Keyword, Item, StatementKind,
};
use crate::syntax::format::check_format_statement;
use crate::syntax::token::Symbol::{Close, Comma};
use crate::syntax::token::{Token, TokenKind};
use chumsky::Parser;
use chumsky::primitive::choice;

/// What follows the keyword: the specifiers and the items.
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

/// The specifiers that Fortran 95 has, but only in other statements.
fn specifiers_added_to(keyword: Keyword) -> &'static [&'static str] {
    match keyword {
        Keyword::Read | Keyword::Write => &["blank", "delim", "pad"],
        Keyword::Inquire => &["size"],
        _ => &[],
    }
}

pub(super) fn add_rules(rules: &mut Rules, parts: &Expressions) {
    let transfer = specifiers_and_items(parts);
    let short_transfer = format_and_items(parts);
    let specifiers = only_specifiers(parts);
    let position = specifiers_or_unit(parts);
    let statements = [
        ("read", Keyword::Read, read(&transfer, &short_transfer)),
        ("write", Keyword::Write, transfer.clone()),
        ("print", Keyword::Print, short_transfer),
        ("open", Keyword::Open, specifiers.clone()),
        ("close", Keyword::Close, specifiers.clone()),
        ("inquire", Keyword::Inquire, transfer),
        ("backspace", Keyword::Backspace, position.clone()),
        ("end file", Keyword::EndFile, position.clone()),
        ("rewind", Keyword::Rewind, position.clone()),
        ("flush", Keyword::Flush, position.later("FLUSH")),
        ("wait", Keyword::Wait, specifiers.later("WAIT")),
    ];
    for (text, keyword, lists) in statements {
        rules.add(text, statement(keyword, lists));
    }
    rules.add("format", format_statement());
}

fn statement(keyword: Keyword, lists: Production<Lists>) -> Production<StatementKind> {
    lists.node(move |(specifiers, items), _, findings| {
        report_later_specifiers(&specifiers, LATER_SPECIFIERS, findings);
        report_later_specifiers(&specifiers, specifiers_added_to(keyword), findings);
        StatementKind::InputOutput {
            keyword,
            specifiers,
            items,
        }
    })
}

/// R1210 read-stmt = READ ( io-control-spec-list ) [input-item-list]
///                 | READ format [, input-item-list]
fn read(transfer: &Production<Lists>, short_transfer: &Production<Lists>) -> Production<Lists> {
    // `read ('(a)'), line` has a format in parentheses, not a unit.
    let is_format = |tokens: &[Token]| {
        let [_, text, close, comma, ..] = tokens else {
            return false;
        };
        matches!(text.kind, TokenKind::Character(_)) && close.is(Close) && comma.is(Comma)
    };
    let parenthesized_format = ahead(is_format).ignore_then(short_transfer.clone());
    choice((
        parenthesized_format,
        transfer.clone(),
        short_transfer.clone(),
    ))
    .boxed()
}

/// ( specifier-list ) [item-list], as in R1211 write-stmt and R1230 inquire-stmt
fn specifiers_and_items(parts: &Expressions) -> Production<Lists> {
    let specifiers = parts.argument().list().parenthesized();
    let comma =
        unlisted_symbol(Comma).extension("a comma before the first item", "remove the comma");
    let items = comma
        .or_not()
        .ignore_then(parts.item().list())
        .or_not()
        .map(Option::unwrap_or_default);
    specifiers
        .then(items)
        .then_ignore(end_of_statement())
        .boxed()
}

/// format [, item-list], as in R1212 print-stmt, where R1215 format = expr | label | *
fn format_and_items(parts: &Expressions) -> Production<Lists> {
    let list_directed = star().to(ArgumentValue::Star);
    let format = list_directed.or(parts.expression().map(ArgumentValue::Expression));
    let specifiers = format.node(|format, span, _| {
        let unit = Argument::positional(ArgumentValue::Star, span);
        vec![unit, Argument::positional(format, span)]
    });
    let items = symbol(Comma)
        .ignore_then(parts.item().list())
        .or_not()
        .map(Option::unwrap_or_default);
    specifiers.then(items).boxed()
}

/// ( specifier-list ), as in R1204 open-stmt, R1208 close-stmt and R1222 wait-stmt
fn only_specifiers(parts: &Expressions) -> Production<Lists> {
    let specifiers = parts.argument().list().parenthesized();
    specifiers
        .map(|specifiers| (specifiers, Vec::new()))
        .boxed()
}

/// ( specifier-list ) | file-unit-number, as in R1224 backspace-stmt and R1226 rewind-stmt
fn specifiers_or_unit(parts: &Expressions) -> Production<Lists> {
    let unit = parts.expression().node(|unit, span, _| {
        let unit = Argument::positional(ArgumentValue::Expression(unit), span);
        (vec![unit], Vec::new())
    });
    // In `rewind (n) + 1` the parentheses begin the unit.
    let specifiers = only_specifiers(parts).then_ignore(end_of_statement());
    specifiers.or(unit).boxed()
}

/// R1301 format-stmt = FORMAT format-specification
fn format_statement() -> Production<StatementKind> {
    let text = terminal(Expected::Described("a format"), |token| match &token.kind {
        TokenKind::Format(text) => Some(text.clone()),
        _ => None,
    });
    text.map_with(|text, matched: &mut Matched<'_>| {
        let positions = matched.span();
        let state = matched.state();
        let span = state.span(positions);
        let bytes = state.literal_bytes(&text, span);
        if let Some(error) = check_format_statement(&bytes, span, state.findings.standard) {
            state.findings.push(error);
        }
        StatementKind::Format(bytes)
    })
    .boxed()
}

//! Array constructors, and the implied-do that they share with DATA and with input and output.

use super::combinators::Combinators;
use super::input::Production;
use super::terminals::{ahead, holds_type, is_name_and_equals, name, symbol, unlisted_symbol};
use crate::syntax::ast::{Expression, ExpressionKind, ImpliedDo, Item, LoopControl, TypeSpec};
use crate::syntax::token::Symbol::{
    CloseBracket, CloseConstructor, Comma, DoubleColon, Equals, Open, OpenBracket, OpenConstructor,
};
use crate::syntax::token::{Symbol, Token, after_group};
use chumsky::primitive::group;
use chumsky::recursive::recursive;
use chumsky::{IterParser, Parser};

/// R769 array-constructor = (/ ac-spec /) | '[' ac-spec ']'
///
/// R770 ac-spec = type-spec :: | [type-spec ::] ac-value-list
pub(super) fn array_constructor(
    item: &Production<Item>,
    type_prefix: &Production<TypeSpec>,
) -> Production<Expression> {
    let typed = type_prefix
        .clone()
        .later("a type in an array constructor")
        .map(|type_spec| Some(Box::new(type_spec)))
        .then(item.clone().optional_list())
        .boxed();
    let untyped = item.clone().list().map(|items| (None, items)).boxed();
    // `real(8)` may be a type or a value. The lexer has seen whether `::` follows.
    let between = |opening, closing| {
        let with_type = ahead(holds_type)
            .then(unlisted_symbol(opening))
            .ignore_then(typed.clone());
        let without_type = ahead(|tokens| !holds_type(tokens))
            .then(unlisted_symbol(opening))
            .ignore_then(untyped.clone());
        with_type
            .or(without_type)
            .then_ignore(symbol(closing))
            .boxed()
    };
    let bracketed =
        between(OpenBracket, CloseBracket).later("an array constructor in square brackets");
    between(OpenConstructor, CloseConstructor)
        .or(bracketed)
        .compound(|(type_spec, items)| ExpressionKind::ArrayConstructor(type_spec, items))
}

/// item = value | ( item-list , [integer-type-spec ::] loop-control )
///
/// This is R773 ac-value, R839 data-stmt-object, R1216 input-item and R1217 output-item.
pub(super) fn item(
    value: &Production<Expression>,
    expression: &Production<Expression>,
    type_prefix: &Production<TypeSpec>,
) -> Production<Item> {
    let value = ahead(|tokens| !is_implied_do(tokens))
        .ignore_then(value.clone())
        .map(Item::Value);
    let integer_type = ahead(|tokens| !is_name_and_equals(tokens))
        .ignore_then(type_prefix.clone())
        .later("a type in an implied-do");
    let control = integer_type.or_not().then(loop_control(expression, Comma));
    let item = recursive(|item| {
        let items = ahead(|tokens| !is_loop_control(tokens))
            .ignore_then(item)
            .then_ignore(symbol(Comma))
            .repeated()
            .at_least(1)
            .collect();
        let implied_do = items.then(control).parenthesized();
        let implied_do = implied_do.map(|(items, (type_spec, control))| {
            Item::ImpliedDo(Box::new(ImpliedDo {
                items,
                type_spec,
                control,
            }))
        });
        value.or(ahead(is_implied_do).ignore_then(implied_do))
    });
    item.boxed()
}

/// Whether the next token opens `(a(i), i = 1, n)` rather than `(a(i), 0)`.
fn is_implied_do(tokens: &[Token]) -> bool {
    tokens
        .first()
        .is_some_and(|next| next.holds_equals && next.is(Open))
}

/// Whether `name =` or `integer [(kind)] ::` comes next.
fn is_loop_control(tokens: &[Token]) -> bool {
    match tokens {
        _ if is_name_and_equals(tokens) => true,
        [first, rest @ ..] if first.is_word("integer") => after_group(rest)
            .first()
            .is_some_and(|next| next.is(DoubleColon)),
        _ => false,
    }
}

/// loop-control = name = expr separator expr [separator expr]
///
/// The separator is a comma in R1123 loop-control, and a colon in R1126 concurrent-control.
pub(super) fn loop_control(
    expression: &Production<Expression>,
    separator: Symbol,
) -> Production<LoopControl> {
    let variable = name().then_ignore(symbol(Equals));
    let next = symbol(separator).ignore_then(expression.clone()).boxed();
    group((variable, expression.clone(), next.clone(), next.or_not()))
        .map(|(variable, start, end, step)| LoopControl {
            variable,
            start,
            end,
            step,
        })
        .boxed()
}

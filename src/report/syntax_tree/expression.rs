//! Expressions, and the types that they and declarations name, as trees.

use super::parts::{group, named};
use crate::report::style::words;
use crate::report::tree::Tree;
use crate::syntax::ast::{
    Argument, ArgumentValue, BaseType, Expression, ExpressionKind, Item, KindSelector, Length,
    LoopControl, TypeSpec,
};

pub fn expression(node: &Expression) -> Tree {
    let literal = |text: String, ty: &str, kind: &Option<Box<Expression>>| {
        Tree::leaf(text)
            .detail(ty)
            .with(group("kind", kind.as_deref().map(expression)))
    };
    let quoted = |bytes: &[u8]| format!("'{}'", String::from_utf8_lossy(bytes).replace('\'', "''"));
    let tree = match &node.kind {
        ExpressionKind::Integer(digits, kind) => literal(digits.to_string(), "integer", kind),
        ExpressionKind::Real(digits, kind) => literal(digits.to_string(), "real", kind),
        ExpressionKind::Logical(value, kind) => literal(format!(".{value}."), "logical", kind),
        ExpressionKind::Character(bytes, prefix) => {
            let kind = prefix.as_deref().map(|prefix| expression(&prefix.kind));
            literal(quoted(bytes), "character", &None).with(group("kind", kind))
        }
        ExpressionKind::Hollerith(bytes) => literal(quoted(bytes), "hollerith", &None),
        ExpressionKind::Boz { radix, digits } => {
            literal(digits.to_string(), &format!("base {radix}"), &None)
        }
        ExpressionKind::Complex(real, imaginary) => {
            Tree::operation("complex", [expression(real), expression(imaginary)])
        }
        ExpressionKind::Name(name) => Tree::leaf(name),
        ExpressionKind::Apply(base, list) => {
            Tree::operation("apply", [expression(base)]).with(list.iter().map(argument))
        }
        ExpressionKind::Component(base, component) => {
            Tree::operation(format!("%{}", component.name), [expression(base)])
        }
        ExpressionKind::Parentheses(inner) => Tree::operation("( )", [expression(inner)]),
        ExpressionKind::Conditional(parts) => Tree::operation(
            "? :",
            [&parts.condition, &parts.then, &parts.otherwise].map(expression),
        ),
        ExpressionKind::Nil => Tree::leaf(".nil."),
        ExpressionKind::ArrayConstructor(ty, items) => {
            Tree::operation("[ ]", ty.as_deref().map(type_spec)).with(items.iter().map(item))
        }
        ExpressionKind::Unary(operator, _, operand) => {
            Tree::operation(operator, [expression(operand)])
        }
        ExpressionKind::Binary(operator, _, left, right) => {
            Tree::operation(operator, [expression(left), expression(right)])
        }
        ExpressionKind::Error => Tree::leaf("(error)"),
    };
    tree.at(node.span)
}

pub fn argument(argument: &Argument) -> Tree {
    let value = match &argument.value {
        ArgumentValue::Expression(value) => expression(value),
        ArgumentValue::Range { start, end, stride } => {
            Tree::operation(":", group("start", start.as_deref().map(expression)))
                .with(group("end", end.as_deref().map(expression)))
                .with(group("stride", stride.as_deref().map(expression)))
        }
        ArgumentValue::Star => Tree::leaf("*"),
        ArgumentValue::AlternateReturn(label) => Tree::leaf(format!("*{}", label.number)),
    };
    match argument.keyword {
        Some(keyword) => Tree::operation(format!("{}=", keyword.name), [value]),
        None => value,
    }
}

pub fn item(node: &Item) -> Tree {
    match node {
        Item::Value(value) => expression(value),
        Item::ImpliedDo(implied) => {
            Tree::operation("implied do", implied.type_spec.iter().map(type_spec))
                .with([control(&implied.control)])
                .with(implied.items.iter().map(item))
        }
    }
}

pub fn control(control: &LoopControl) -> Tree {
    let limits = [&control.start, &control.end]
        .into_iter()
        .chain(&control.step);
    Tree::operation(
        format!("{} =", control.variable.name),
        limits.map(expression),
    )
}

pub fn type_spec(spec: &TypeSpec) -> Tree {
    let base = match &spec.base {
        BaseType::Derived(name) => Tree::leaf(format!("type({})", name.name)),
        BaseType::Class(name) => Tree::leaf(format!("class({})", name.name)),
        BaseType::Unlimited => Tree::leaf("class(*)"),
        BaseType::Assumed => Tree::leaf("type(*)"),
        BaseType::Procedure { interface, result } => {
            Tree::leaf(named("procedure", *interface)).with(result.as_deref().map(type_spec))
        }
        keyword => Tree::leaf(words(keyword)),
    };
    let kind = spec.kind.as_ref().map(|selector| match selector {
        KindSelector::Kind(kind) => Tree::operation("kind", [expression(kind)]),
        KindSelector::Bytes(bytes) => Tree::leaf(format!("*{bytes}")),
    });
    base.detail("type")
        .with(kind)
        .with(spec.length.iter().map(length))
}

pub fn length(length: &Length) -> Tree {
    let value = match length {
        Length::Explicit(value) => expression(value),
        Length::Assumed => Tree::leaf("*"),
        Length::Deferred => Tree::leaf(":"),
    };
    Tree::operation("len", [value])
}

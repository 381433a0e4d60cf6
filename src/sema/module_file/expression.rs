//! Spells expressions and type-specs as source. The tree keeps the parentheses that were written, so none are added.

use super::list;
use crate::syntax::ast::*;

pub(super) fn expression(value: &Expression) -> String {
    let mut text = String::new();
    append(value, &mut text);
    text
}

/// Appends, so that a long sum is not copied once for each term.
fn append(value: &Expression, text: &mut String) {
    let suffix = |kind: &Option<Box<Expression>>| {
        kind.as_deref()
            .map_or(String::new(), |kind| format!("_{}", expression(kind)))
    };
    let last = match &value.kind {
        ExpressionKind::Integer(digits, kind) | ExpressionKind::Real(digits, kind) => {
            format!("{digits}{}", suffix(kind))
        }
        ExpressionKind::Complex(real, imaginary) => {
            format!("({}, {})", expression(real), expression(imaginary))
        }
        ExpressionKind::Logical(value, kind) => format!(".{value}.{}", suffix(kind)),
        ExpressionKind::Character(bytes, _) => format!("'{}'", letters(bytes).replace('\'', "''")),
        ExpressionKind::Hollerith(bytes) => format!("{}h{}", bytes.len(), letters(bytes)),
        ExpressionKind::Boz { radix: 2, digits } => format!("b'{digits}'"),
        ExpressionKind::Boz { radix: 8, digits } => format!("o'{digits}'"),
        ExpressionKind::Boz { digits, .. } => format!("z'{digits}'"),
        ExpressionKind::Name(name) => name.to_string(),
        ExpressionKind::Apply(base, arguments) => {
            format!("{}({})", expression(base), list(arguments, argument))
        }
        ExpressionKind::Component(base, name) => format!("{}%{}", expression(base), name.name),
        ExpressionKind::Parentheses(inner) => format!("({})", expression(inner)),
        ExpressionKind::ArrayConstructor(ty, items) => {
            format!("[{}{}]", type_prefix(ty.as_deref()), list(items, item))
        }
        ExpressionKind::Unary(operator, _, operand) => {
            format!("{operator} {}", expression(operand))
        }
        ExpressionKind::Binary(operator, _, left, right) => {
            append(left, text);
            text.push_str(&format!(" {operator} "));
            return append(right, text);
        }
        ExpressionKind::Error => String::new(),
    };
    text.push_str(&last);
}

/// A literal may be in any encoding, so each of its bytes stands as the character with that number.
fn letters(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

fn argument(argument: &Argument) -> String {
    let optional =
        |value: &Option<Box<Expression>>| value.as_deref().map(expression).unwrap_or_default();
    let value = match &argument.value {
        ArgumentValue::Expression(value) => expression(value),
        ArgumentValue::Range {
            start,
            end,
            stride: None,
        } => format!("{}:{}", optional(start), optional(end)),
        ArgumentValue::Range { start, end, stride } => {
            format!(
                "{}:{} :{}",
                optional(start),
                optional(end),
                optional(stride)
            )
        }
        ArgumentValue::Star | ArgumentValue::AlternateReturn(_) => "*".to_owned(),
    };
    argument
        .keyword
        .map_or(String::new(), |keyword| format!("{}=", keyword.name))
        + &value
}

fn item(written: &Item) -> String {
    match written {
        Item::Value(value) => expression(value),
        Item::ImpliedDo(implied) => {
            let LoopControl {
                variable,
                start,
                end,
                step,
            } = &implied.control;
            let limits = list([start, end].into_iter().chain(step), expression);
            let (items, ty) = (
                list(&implied.items, item),
                type_prefix(implied.type_spec.as_ref()),
            );
            format!("({items}, {ty}{} = {limits})", variable.name)
        }
    }
}

fn type_prefix(ty: Option<&TypeSpec>) -> String {
    match ty {
        Some(TypeSpec {
            base: BaseType::Derived(name),
            ..
        }) => format!("{} :: ", name.name),
        Some(ty) => format!("{} :: ", type_spec(ty)),
        None => String::new(),
    }
}

pub(super) fn length(length: &Length) -> String {
    match length {
        Length::Explicit(value) => expression(value),
        Length::Assumed => "*".to_owned(),
        Length::Deferred => ":".to_owned(),
    }
}

pub(super) fn type_spec(ty: &TypeSpec) -> String {
    let base = match &ty.base {
        BaseType::Integer => "integer",
        BaseType::Real => "real",
        BaseType::DoublePrecision => "double precision",
        BaseType::Complex => "complex",
        BaseType::DoubleComplex => "double complex",
        BaseType::Logical => "logical",
        BaseType::Character => {
            return format!(
                "character(len={})",
                ty.length.as_ref().map_or("1".to_owned(), length)
            );
        }
        BaseType::Derived(name) => return format!("type({})", name.name),
        BaseType::Procedure {
            interface: Some(name),
            ..
        } => return format!("procedure({})", name.name),
        BaseType::Procedure { result, .. } => {
            return format!(
                "procedure({})",
                result.as_deref().map(type_spec).unwrap_or_default()
            );
        }
        BaseType::Error => "",
    };
    match &ty.kind {
        Some(KindSelector::Kind(kind)) => format!("{base}(kind={})", expression(kind)),
        Some(KindSelector::Bytes(bytes)) => format!("{base}*{bytes}"),
        None => base.to_owned(),
    }
}

//! Implicit conversions, and the types that BOZ and Hollerith constants take from their place.

use super::traps::{check_conversion, check_truncation};
use crate::diagnostic::codes::statements::ASSIGNMENT_TYPES;
use crate::sema::context::Context;
use crate::sema::reporter::problem;
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Constant, Scalar, Type};

const LOOSE_BOZ: &str = "a BOZ literal outside DATA and the bit and conversion intrinsics";

/// Whether intrinsic assignment is defined for these types.
pub fn is_assignable(from: Type, to: Type) -> bool {
    from.declared() == to
        || from.is_numeric() && to.is_numeric()
        || matches!((from, to), (Type::Logical(_), Type::Logical(_)))
        || from.is_character() && to.is_character()
}

/// Converts without question. The caller has checked the types.
pub fn convert(context: Context, value: Expression, to: Type) -> Expression {
    match value.ty {
        from if from == to => value,
        _ if value.ty == Type::Error || to == Type::Error => Expression::error(value.span),
        Type::Boz => {
            let Some(bits) = boz_bits(context, &value) else {
                return Expression::error(value.span);
            };
            let size = to.size().unwrap_or(0).min(16) as usize;
            let constant = Constant::from_bytes(to, 0, &[], &bits.to_le_bytes()[..size]);
            Expression::constant(constant, value.span)
        }
        _ => value.converted(to),
    }
}

fn boz_bits(context: Context, literal: &Expression) -> Option<i128> {
    match context.known(literal)?.element(0) {
        Scalar::Integer(bits) => Some(bits),
        _ => None,
    }
}

/// Converts as intrinsic assignment does, or reports that it cannot. `target` is what receives the value.
pub fn convert_as_assigned(
    context: Context,
    value: Expression,
    to: Type,
    target: Span,
) -> Expression {
    let program = context.program;
    match (value.ty, to) {
        (Type::Error, _) | (_, Type::Error) => return Expression::error(value.span),
        // What is polymorphic takes the type of its value.
        (from, _) if to.is_polymorphic() && program.is_type_compatible(to, from) => return value,
        (from, _) if is_assignable(from, to) => check_conversion(context, &value, to),
        (Type::Boz, Type::Integer(_) | Type::Real(_)) => {
            context.reporter.extension(value.span, LOOSE_BOZ)
        }
        (Type::Integer(_), Type::Logical(_)) | (Type::Logical(_), Type::Integer(_))
            if !context.options.is_strict() =>
        {
            let message = format!(
                "{} is converted to {}",
                program.type_name(value.ty),
                program.type_name(to)
            );
            let help = "use a comparison, or MERGE";
            context
                .reporter
                .tolerate(problem(&ASSIGNMENT_TYPES, value.span, message, help));
        }
        (Type::Character(_), _) if to.kind().is_some() && value.is_hollerith() => {
            return reinterpret_text(value, to);
        }
        _ => {
            report_unassignable(context, &value, to, target);
            return Expression::error(value.span);
        }
    }
    convert(context, value, to)
}

fn report_unassignable(context: Context, value: &Expression, to: Type, target: Span) {
    let from = context.program.type_name(value.ty);
    let wanted = context.program.type_name(to);
    let help = if value.ty.is_polymorphic() || to.is_polymorphic() {
        "use SELECT TYPE, or define ASSIGNMENT(=) for these types"
    } else if value.ty.kind().is_some() && to.kind().is_some() {
        "convert it with an intrinsic function, a comparison or an internal READ or WRITE"
    } else {
        "use a structure constructor or a component, or define ASSIGNMENT(=) for these types"
    };
    let message = format!("cannot convert {from} to {wanted}");
    let diagnostic = context.show(problem(&ASSIGNMENT_TYPES, value.span, message, help), value);
    context
        .reporter
        .report(diagnostic.label(target, format!("this needs {wanted}")));
}

/// Pads or truncates a CHARACTER to a length, if that is known.
pub fn fit_length(context: Context, value: Expression, length: Option<u64>) -> Expression {
    if !value.ty.is_character() || length.is_none() || value.length == length {
        return value;
    }
    check_truncation(context, &value, length);
    let span = value.span;
    Expression {
        length,
        ..value.wrapped(span, ExpressionKind::Convert)
    }
}

/// The bytes of a literal text, padded with blanks, as a value of another intrinsic type: `data i /4habcd/`.
pub fn reinterpret_text(text: Expression, to: Type) -> Expression {
    match (text.value(), to.size()) {
        (Some(literal), Some(size)) if !to.is_character() => {
            let mut bytes = literal.to_bytes();
            bytes.resize(size as usize, b' ');
            Expression::constant(Constant::from_bytes(to, 0, &[], &bytes), text.span)
        }
        _ => text,
    }
}

/// For a place that has no type to give a BOZ literal, which then takes the least INTEGER that holds it.
pub fn type_loose_boz(context: Context, value: Expression) -> Expression {
    if value.ty != Type::Boz {
        return value;
    }
    context.reporter.extension(value.span, LOOSE_BOZ);
    let width = boz_bits(context, &value).map_or(0, |bits| 128 - bits.leading_zeros());
    let kind = match width {
        ..32 => 4,
        32..64 => 8,
        _ => 16,
    };
    convert(context, value, Type::Integer(kind))
}

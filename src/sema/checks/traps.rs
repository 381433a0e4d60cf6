//! Warnings for valid expressions that seldom mean what they seem to.

use crate::diagnostic::codes::folding::DIVISION_BY_ZERO;
use crate::diagnostic::codes::traps::{
    NARROW_CMPLX, NARROW_LITERAL, TRUNCATED_TEXT, TRUNCATING_DIVISION,
};
use crate::diagnostic::{Diagnostic, Edit};
use crate::intrinsic::Intrinsic;
use crate::sema::context::{Context, Usage};
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind, Form, Item};
use crate::value::{Binary, Constant, Kind, Scalar, Type};

const CORRECT_DIVISOR: &str = "test the divisor first, or correct it";

/// Looks at a value that is about to be converted implicitly.
pub fn check_conversion(context: Context, value: &Expression, to: Type) {
    match (value.ty, to) {
        (Type::Real(own) | Type::Complex(own), Type::Real(kind) | Type::Complex(kind))
            if own == context.options.default_kinds.real
                && kind > own
                && context.usage != Usage::Ordering =>
        {
            // In `0.1*x` with a default REAL `x`, a default literal is what was meant.
            let mut is_variable = |part: &Expression| {
                matches!(
                    part.kind,
                    ExpressionKind::Designator(_) | ExpressionKind::Call(_)
                )
            };
            if matches!(value.kind, ExpressionKind::ArrayConstructor { .. })
                || !value.contains(&mut is_variable)
            {
                context
                    .reporter
                    .report_all(widened_literal(context, value, kind));
            }
        }
        (Type::Integer(_), Type::Real(_) | Type::Complex(_)) => check_divisions(context, value),
        _ => {}
    }
}

/// What a default REAL literal becomes in a wider kind, if its digits would give another value there.
fn widened_with_loss(context: Context, digits: &str, kind: Kind) -> Option<Constant> {
    let narrow = Constant::real_literal(digits, context.options.default_kinds.real)?;
    let conversion = Expression::constant(narrow, Span::NOWHERE).converted(Type::Real(kind));
    let widened = context.known(&conversion)?;
    (Some(&widened) != Constant::real_literal(digits, kind).as_ref()).then_some(widened)
}

/// The form of a part of a COMPLEX literal, if it is a default REAL literal that widening would not keep.
pub fn inexact_default_real<'v>(context: Context, part: &'v Expression) -> Option<&'v Form> {
    let unsigned = match &part.kind {
        ExpressionKind::Unary(_, operand) => operand,
        _ => part,
    };
    match unsigned.form()? {
        form @ Form::DefaultReal(digits) => widened_with_loss(context, digits, 16).map(|_| form),
        _ => None,
    }
}

/// Finds a default REAL literal, behind any operators and brackets, that a wider kind would round otherwise.
/// One warning for an expression is enough.
fn widened_literal(context: Context, value: &Expression, kind: Kind) -> Option<Diagnostic> {
    let check = |operand: &Expression| widened_literal(context, operand, kind);
    match (&value.kind, value.form()) {
        (ExpressionKind::Parentheses(operand) | ExpressionKind::Unary(_, operand), _) => {
            check(operand)
        }
        (ExpressionKind::ArrayConstructor { items, .. }, _) => {
            let warning = items.iter().find_map(|item| match item {
                Item::Value(value) => check(value),
                Item::ImpliedDo(..) => None,
            })?;
            let title = format!("Give each literal the kind {kind}");
            Some(warning.repair(title, kind_suffixes(value, kind).unwrap_or_default()))
        }
        (ExpressionKind::Binary(_, left, right), _) => check(left).or_else(|| check(right)),
        (ExpressionKind::Constant(_), Some(Form::DefaultReal(digits))) => {
            let widened = widened_with_loss(context, digits, kind)?;
            let default = context.options.default_kinds.real;
            let shown = crate::fold::display(context.program, &widened, 1);
            let message = format!(
                "`{digits}` is rounded to REAL({default}) before it is widened, and becomes {shown}"
            );
            let edits = kind_suffixes(value, kind).unwrap_or_default();
            let warning = Diagnostic::warning(&NARROW_LITERAL, value.span, message)
                .help(format!("give the literal its kind: `{digits}_{kind}`"))
                .repair(format!("Write `{digits}_{kind}`"), edits);
            Some(warning)
        }
        _ => None,
    }
}

/// The edits that give a kind to a default REAL literal, or to an array constructor of nothing else.
///
/// The values of a constructor must agree in kind, so all change or none. In `[real :: 0.1]` a suffix would not help.
fn kind_suffixes(value: &Expression, kind: Kind) -> Option<Vec<Edit>> {
    match (&value.kind, value.form(), value.ty) {
        (ExpressionKind::Constant(_), Some(Form::DefaultReal(_)), Type::Real(_)) => {
            Some(vec![Edit::after(value.span, format!("_{kind}"))])
        }
        (ExpressionKind::Unary(_, operand), ..) => kind_suffixes(operand, kind),
        (ExpressionKind::ArrayConstructor { items, .. }, None, _) => {
            let mut edits = Vec::new();
            for item in items {
                let Item::Value(value) = item else {
                    return None;
                };
                edits.extend(kind_suffixes(value, kind)?);
            }
            Some(edits)
        }
        _ => None,
    }
}

/// Finds a constant INTEGER division with a remainder in a product, as in `1/2*n` where a REAL is wanted.
fn check_divisions(context: Context, value: &Expression) {
    match &value.kind {
        ExpressionKind::Parentheses(operand) | ExpressionKind::Unary(_, operand) => {
            check_divisions(context, operand)
        }
        ExpressionKind::Binary(Binary::Multiply, left, right) => {
            check_divisions(context, left);
            check_divisions(context, right);
        }
        ExpressionKind::Binary(Binary::Divide, left, right) if value.rank() == 0 => {
            if let Some(divisor) = context.known_integer(right)
                && let Some(dividend) = context.known_integer(left)
                && dividend
                    .checked_rem(divisor)
                    .is_some_and(|remainder| remainder != 0)
            {
                let quotient = dividend / divisor;
                let message =
                    format!("{dividend}/{divisor} is an INTEGER division, which gives {quotient}");
                let help = "make an operand REAL, as in `1.0/3`, or wrap the division in INT if it is meant to \
                    truncate";
                context
                    .reporter
                    .warning(&TRUNCATING_DIVISION, value.span, message, help);
            }
        }
        _ => {}
    }
}

/// Warns of a quotient or remainder that has no value whatever its dividend. The folder tells of a constant one.
pub fn check_divisor(context: Context, dividend: &Expression, divisor: &Expression) {
    let is_simple = divisor.value().is_some() || divisor.as_designator().is_some();
    if is_simple
        && matches!(
            (dividend.ty, divisor.ty),
            (Type::Integer(_), Type::Integer(_))
        )
        && divisor.rank() == 0
        && context.known_integer(divisor) == Some(0)
        && context.known(dividend).is_none()
    {
        let message = "an INTEGER is divided by zero";
        context
            .reporter
            .warning(&DIVISION_BY_ZERO, divisor.span, message, CORRECT_DIVISOR);
    }
}

/// Looks at a reference to an intrinsic function.
pub fn check_intrinsic_traps(context: Context, call: &Expression) {
    let ExpressionKind::Intrinsic(intrinsic, arguments) = &call.kind else {
        return;
    };
    match (intrinsic, arguments.as_slice()) {
        (Intrinsic::Cmplx, [parts @ .., None]) => check_cmplx_without_kind(context, call, parts),
        (Intrinsic::Mod | Intrinsic::Modulo, [Some(dividend), Some(divisor)]) => {
            check_modulus(context, dividend, divisor)
        }
        _ => {}
    }
}

/// A REAL quotient by zero is a way to get an infinity, but a remainder is of no use.
fn check_modulus(context: Context, dividend: &Expression, divisor: &Expression) {
    if !matches!(divisor.ty, Type::Real(_)) {
        return check_divisor(context, dividend, divisor);
    }
    let is_zero =
        |value: Constant| matches!(value.uniform(), Some(Scalar::Real(real)) if real.is_zero());
    if divisor.rank() == 0
        && context.known(divisor).is_some_and(is_zero)
        && context.known(dividend).is_none()
    {
        let message = "a division by zero has no remainder";
        context
            .reporter
            .warning(&DIVISION_BY_ZERO, divisor.span, message, CORRECT_DIVISOR);
    }
}

fn check_cmplx_without_kind(context: Context, call: &Expression, parts: &[Option<Expression>]) {
    let Some(wide) = parts
        .iter()
        .flatten()
        .find(|part| loses_digits(context, part))
    else {
        return;
    };
    let ty = context.program.type_name(wide.ty);
    let kind = wide.ty.kind().unwrap_or(8);
    let default = context.options.default_kinds.real;
    let message = format!("CMPLX without KIND rounds its {ty} argument to the default kind");
    let help = format!("add `kind={kind}`, or `kind={default}` if that is meant");
    context.report_showing(
        Diagnostic::warning(&NARROW_CMPLX, call.span, message).help(help),
        [wide],
    );
}

/// Whether rounding to the default kind may change a value.
fn loses_digits(context: Context, value: &Expression) -> bool {
    let defaults = context.options.default_kinds;
    if !matches!(value.ty, Type::Real(kind) | Type::Complex(kind) if kind > defaults.real) {
        return false;
    }
    let Some(exact) = context.known(value) else {
        return true;
    };
    let rounded =
        Expression::constant(exact.clone(), value.span).converted(defaults.complex_type());
    context.known(&rounded.converted(value.ty)) != Some(exact)
}

/// Looks at a value that is about to be cut to a length. Losing only blanks is harmless.
pub fn check_truncation(context: Context, value: &Expression, length: Option<u64>) {
    let Some((length, own)) = length
        .zip(value.length)
        .filter(|(length, own)| own > length)
    else {
        return;
    };
    let Some(text) = context.known(value) else {
        return;
    };
    let loses_text = |element| match element {
        Scalar::Character(text) => text.trimmed_length() as u64 > length,
        _ => false,
    };
    let is_cut = match text.uniform() {
        Some(element) => loses_text(element),
        None => text.elements().any(loses_text),
    };
    if is_cut {
        let message = format!("this constant of length {own} is cut to length {length}");
        let help = "declare a greater length, or shorten the text";
        context
            .reporter
            .warning(&TRUNCATED_TEXT, value.span, message, help);
    }
}

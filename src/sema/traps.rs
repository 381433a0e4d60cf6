//! Warnings for valid expressions that seldom mean what they seem to.

use super::prelude::*;
use crate::diagnostic::codes::folding::DIVISION_BY_ZERO;
use crate::diagnostic::codes::traps::*;
use crate::intrinsic::Intrinsic;
use crate::value::{Binary, Kind};

impl Analysis<'_> {
    /// Looks at a value that is about to be converted implicitly.
    pub fn check_conversion(&mut self, value: &Expression, to: Type) {
        match (value.ty, to) {
            (Type::Real(own) | Type::Complex(own), Type::Real(kind) | Type::Complex(kind))
                if own == self.options.default_kinds.real && kind > own && !self.ordering =>
            {
                // Beside a variable of default kind, a default literal is what was meant.
                let is_variable = |part: &Expression| {
                    part.as_designator().is_some() || matches!(part.kind, ExpressionKind::Call(_))
                };
                if matches!(value.kind, ExpressionKind::ArrayConstructor { .. })
                    || !value.contains(&mut |part| is_variable(part))
                {
                    self.check_widened(value, kind);
                }
            }
            (Type::Integer(_), Type::Real(_) | Type::Complex(_)) => self.check_divisions(value),
            _ => {}
        }
    }

    /// What a default REAL literal becomes in a wider kind, if its digits would give another value there.
    fn widened_with_loss(&self, digits: &str, kind: Kind) -> Option<Constant> {
        let default = self.options.default_kinds.real;
        let narrow = Expression::constant(Constant::real_literal(digits, default)?, Span::NOWHERE);
        let widened = self.known(&narrow.converted(Type::Real(kind)))?;
        (Some(&widened) != Constant::real_literal(digits, kind).as_ref()).then_some(widened)
    }

    /// The form of a part of a COMPLEX literal, if it is a default REAL literal that widening would not keep.
    pub fn inexact_default_real<'v>(&self, part: &'v Expression) -> Option<&'v Form> {
        let unsigned = match &part.kind {
            ExpressionKind::Unary(_, operand) => operand,
            _ => part,
        };
        unsigned.form().filter(|form| matches!(form, Form::DefaultReal(digits) if self.widened_with_loss(digits, 16).is_some()))
    }

    /// Finds a default REAL literal, behind any operators and brackets, that a wider kind would round otherwise.
    fn check_widened(&mut self, value: &Expression, kind: Kind) -> bool {
        match &value.kind {
            ExpressionKind::Parentheses(operand) | ExpressionKind::Unary(_, operand) => {
                self.check_widened(operand, kind)
            }
            ExpressionKind::ArrayConstructor { items, .. } => items
                .iter()
                .any(|item| matches!(item, Item::Value(value) if self.check_widened(value, kind))),
            ExpressionKind::Binary(_, left, right) => {
                self.check_widened(left, kind) || self.check_widened(right, kind)
            }
            ExpressionKind::Constant(_) => {
                let Some(Form::DefaultReal(digits)) = value.form() else {
                    return false;
                };
                let Some(widened) = self.widened_with_loss(digits, kind) else {
                    return false;
                };
                let (shown, suffixed) = (
                    crate::fold::display(self.program, &widened, 1),
                    format!("{digits}_{kind}"),
                );
                let message = format!(
                    "`{digits}` is rounded to REAL({}) before it is widened, and becomes {shown}",
                    self.options.default_kinds.real
                );
                self.report(
                    Diagnostic::warning(&NARROW_LITERAL, value.span, message)
                        .help(format!("give the literal its kind: `{suffixed}`")),
                );
                true
            }
            _ => false,
        }
    }

    /// Finds a constant INTEGER division with a remainder in the arithmetic that makes up a value.
    pub fn check_divisions(&mut self, value: &Expression) {
        match &value.kind {
            ExpressionKind::Parentheses(operand) | ExpressionKind::Unary(_, operand) => {
                self.check_divisions(operand)
            }
            ExpressionKind::Binary(Binary::Multiply, left, right) => {
                self.check_divisions(left);
                self.check_divisions(right);
            }
            ExpressionKind::Binary(Binary::Divide, left, right) if value.rank() == 0 => {
                let divisor = self.known_integer(right);
                if let Some((divisor, dividend)) =
                    divisor.and_then(|divisor| Some((divisor, self.known_integer(left)?)))
                    && dividend
                        .checked_rem(divisor)
                        .is_some_and(|remainder| remainder != 0)
                {
                    let message = format!(
                        "{dividend}/{divisor} is an INTEGER division, which gives {}",
                        dividend / divisor
                    );
                    let help = "make an operand REAL, as in `1.0/3`, or wrap the division in INT if it is meant to truncate";
                    self.report(
                        Diagnostic::warning(&TRUNCATING_DIVISION, value.span, message).help(help),
                    );
                }
            }
            _ => {}
        }
    }

    /// Warns of a quotient or remainder that has no value whatever its dividend. The folder tells of a constant one.
    pub fn check_divisor(&mut self, dividend: &Expression, divisor: &Expression) {
        let is_simple = divisor.value().is_some() || divisor.as_designator().is_some();
        if is_simple
            && matches!(divisor.ty, Type::Integer(_))
            && matches!(dividend.ty, Type::Integer(_))
            && divisor.rank() == 0
            && self.known_integer(divisor) == Some(0)
            && self.known(dividend).is_none()
        {
            let warning = Diagnostic::warning(
                &DIVISION_BY_ZERO,
                divisor.span,
                "an INTEGER is divided by zero",
            );
            self.report(warning.help("test the divisor first, or correct it"));
        }
    }

    /// The same for MOD and MODULO. A REAL quotient by zero is a way to get an infinity, but a remainder is of no use.
    pub fn check_modulus(&mut self, dividend: &Expression, divisor: &Expression) {
        if !matches!(divisor.ty, Type::Real(_)) {
            return self.check_divisor(dividend, divisor);
        }
        let is_zero =
            |value: Constant| matches!(value.uniform(), Some(Scalar::Real(real)) if real.is_zero());
        if divisor.rank() == 0
            && self.known(divisor).is_some_and(is_zero)
            && self.known(dividend).is_none()
        {
            let warning = Diagnostic::warning(
                &DIVISION_BY_ZERO,
                divisor.span,
                "a division by zero has no remainder",
            );
            self.report(warning.help("test the divisor first, or correct it"));
        }
    }

    /// Whether rounding to the default kind may change a value.
    fn loses_digits(&self, value: &Expression) -> bool {
        let is_wide = matches!(value.ty, Type::Real(kind) | Type::Complex(kind) if kind > self.options.default_kinds.real);
        is_wide
            && self.known(value).is_none_or(|exact| {
                let rounded = Expression::constant(exact.clone(), value.span)
                    .converted(self.options.default_kinds.complex_type());
                self.known(&rounded.converted(value.ty)) != Some(exact)
            })
    }

    pub fn check_cmplx(&mut self, call: &Expression) {
        if let ExpressionKind::Intrinsic(Intrinsic::Cmplx, arguments) = &call.kind
            && let [parts @ .., None] = arguments.as_slice()
            && let Some(wide) = parts.iter().flatten().find(|part| self.loses_digits(part))
        {
            let message = format!(
                "CMPLX without KIND rounds its {} argument to the default kind",
                self.program.type_name(wide.ty)
            );
            let help = format!(
                "add `kind={}`, or `kind={}` if that is meant",
                wide.ty.kind().unwrap_or(8),
                self.options.default_kinds.real
            );
            self.report(self.show(
                Diagnostic::warning(&NARROW_CMPLX, call.span, message).help(help),
                wide,
            ));
        }
    }

    /// Looks at a value that is about to be cut to a length. Losing only blanks is harmless.
    pub fn check_truncation(&mut self, value: &Expression, length: Option<u64>) {
        let Some((length, own)) = length
            .zip(value.length)
            .filter(|(length, own)| own > length)
        else {
            return;
        };
        let Some(text) = self.known(value) else {
            return;
        };
        let loses = |element| matches!(element, Scalar::Character(bytes) if bytes.iter().skip(length as usize).any(|&byte| byte != b' '));
        if text.uniform().map_or_else(
            || (0..text.size()).any(|index| loses(text.element(index))),
            loses,
        ) {
            let message = format!("this constant of length {own} is cut to length {length}");
            self.report(
                Diagnostic::warning(&TRUNCATED_TEXT, value.span, message)
                    .help("declare a greater length, or shorten the text"),
            );
        }
    }
}

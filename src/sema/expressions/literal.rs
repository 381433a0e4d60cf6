//! Literal constants.

use crate::sema::demands::{Wanted, not_constant};
use crate::sema::prelude::*;
use crate::value::{INTEGER_KINDS, Kind, RangeCheck, Real, huge_integer, wrap};

impl Analysis<'_> {
    fn literal_type(
        &mut self,
        family: fn(Kind) -> Type,
        default: Kind,
        kind: Option<&ast::Expression>,
    ) -> Type {
        let Some(kind) = kind else {
            return family(default);
        };
        let value = self.scalar(kind, Wanted::Integer, "kind");
        let number = self
            .folded_constant(value, "kind".into())
            .and_then(|value| value.as_integer());
        number.map_or(Type::Error, |number| {
            self.with_kind(family, number, kind.span)
        })
    }

    /// `negated` takes in a minus sign, so that the most negative INTEGER can be written.
    pub(super) fn integer_literal(
        &mut self,
        digits: &str,
        kind: Option<&ast::Expression>,
        negated: bool,
        span: Span,
    ) -> Expression {
        let has_suffix = kind.is_some();
        let default = self.options.default_kinds.integer;
        let Type::Integer(kind) = self.literal_type(Type::Integer, default, kind) else {
            return Expression::error(span);
        };
        let limit = |kind: Kind| huge_integer(kind).unsigned_abs() + u128::from(negated);
        let magnitude = digits
            .parse::<u64>()
            .map(u128::from)
            .or_else(|_| digits.parse())
            .unwrap_or(u128::MAX);
        let value = if negated {
            (magnitude as i128).wrapping_neg()
        } else {
            magnitude as i128
        };
        if magnitude <= limit(kind) {
            return Expression::constant(Constant::integer(value, kind), span);
        }
        let wider = INTEGER_KINDS
            .iter()
            .copied()
            .find(|&wider| magnitude <= limit(wider));
        if let Some(wider) = wider
            && self.options.limits.range_check == RangeCheck::Off
        {
            // Without a suffix all the digits are kept, so that `big = 12345678901` loses none.
            let kind = if has_suffix { kind } else { wider };
            return Expression::constant(Constant::integer(wrap(value, kind), kind), span);
        }
        let help = match wider {
            Some(wider) => format!("give it a wider kind: `{digits}_{wider}`"),
            None => "no INTEGER kind is wide enough; use a REAL".to_owned(),
        };
        self.invalid(
            &LITERAL,
            span,
            format!("{digits} is too large for INTEGER({kind})"),
            &help,
        )
    }

    pub(super) fn real_literal(
        &mut self,
        digits: &str,
        kind: Option<&ast::Expression>,
        span: Span,
    ) -> Expression {
        let is_double = digits.contains('d');
        if is_double && kind.is_some() {
            return self.invalid(
                &LITERAL,
                span,
                "a literal with a `d` exponent cannot also have a kind",
                "write the exponent with `e`",
            );
        }
        let defaults = self.options.default_kinds;
        let default = if is_double {
            defaults.double
        } else {
            defaults.real
        };
        let Type::Real(number) = self.literal_type(Type::Real, default, kind) else {
            return Expression::error(span);
        };
        let infinity = || {
            let is_allowed = self.options.limits.range_check == RangeCheck::Off;
            is_allowed
                .then(|| Constant::scalar(Type::Real(number), Scalar::Real(Real::infinity(number))))
        };
        let Some(value) = Constant::real_literal(digits, number).or_else(infinity) else {
            return self.invalid(
                &LITERAL,
                span,
                format!("{digits} is too large for REAL({number})"),
                "give it a wider kind",
            );
        };

        let has_digits = digits
            .bytes()
            .take_while(|byte| !byte.is_ascii_alphabetic())
            .any(|byte| (b'1'..=b'9').contains(&byte));
        if has_digits && matches!(value.element(0), Scalar::Real(real) if real.bits == 0) {
            let message = format!("{digits} is too small for REAL({number}), and becomes zero");
            self.report(
                Diagnostic::warning(&crate::diagnostic::codes::folding::UNDERFLOW, span, message)
                    .help("give it a wider kind"),
            );
        }
        let literal = Expression::constant(value, span);
        match kind {
            None if !is_double => literal.with_form(Form::DefaultReal(digits.into())),
            _ => literal,
        }
    }

    pub(super) fn complex_literal(
        &mut self,
        real: &ast::Expression,
        imaginary: &ast::Expression,
        span: Span,
    ) -> Expression {
        let (Some(real), Some(imaginary)) = (self.complex_part(real), self.complex_part(imaginary))
        else {
            return Expression::error(span);
        };
        let kind = [real.ty, imaginary.ty]
            .into_iter()
            .filter_map(|ty| {
                if let Type::Real(kind) = ty {
                    Some(kind)
                } else {
                    None
                }
            })
            .max()
            .unwrap_or(self.options.default_kinds.real);
        let inexact = [&real, &imaginary]
            .into_iter()
            .find_map(|part| self.inexact_default_real(part));
        let form = inexact
            .filter(|_| kind == self.options.default_kinds.real)
            .cloned()
            .map(Box::new);
        let parts = [real, imaginary].map(|part| {
            self.check_conversion(&part, Type::Real(kind));
            let part = self.convert(part, Type::Real(kind));
            self.evaluate(&part, &[]).map(|value| value.element(0))
        });
        match parts {
            [Some(Scalar::Real(real)), Some(Scalar::Real(imaginary))] => Expression {
                form,
                ..Expression::constant(
                    Constant::scalar(Type::Complex(kind), Scalar::Complex(real, imaginary)),
                    span,
                )
            },
            _ => Expression::error(span),
        }
    }

    fn complex_part(&mut self, written: &ast::Expression) -> Option<Expression> {
        use ast::ExpressionKind::{Integer, Name, Real, Unary};
        let part = self.scalar(written, Wanted::IntegerOrReal, "part of a complex literal");
        if let Err(reason) = self.rules().constant(&part) {
            self.report(
                not_constant("each part of a complex literal", &reason)
                    .help("use `cmplx(real, imaginary, kind)`"),
            );
            return None;
        }
        match &written.kind {
            Integer(..) | Real(..) => {}
            Unary(_, _, operand) if matches!(operand.kind, Integer(..) | Real(..)) => {}
            Name(_) => self.after_fortran_95(part.span, "a named constant in a complex literal"),
            _ => self.extension(part.span, "an expression in a complex literal"),
        }
        (part.ty != Type::Error).then_some(part)
    }

    pub(super) fn logical_literal(
        &mut self,
        value: bool,
        kind: Option<&ast::Expression>,
        span: Span,
    ) -> Expression {
        match self.literal_type(Type::Logical, self.options.default_kinds.integer, kind) {
            Type::Logical(kind) => Expression::constant(Constant::logical(value, kind), span),
            _ => Expression::error(span),
        }
    }

    pub(super) fn character_literal(
        &mut self,
        text: &[u8],
        kind: Option<&ast::Expression>,
        span: Span,
    ) -> Expression {
        match self.literal_type(Type::Character, 1, kind) {
            Type::Character(_) => Expression::constant(Constant::character(text), span),
            _ => Expression::error(span),
        }
    }

    pub(super) fn boz_literal(&mut self, radix: u32, digits: &str, span: Span) -> Expression {
        match u128::from_str_radix(digits, radix) {
            Ok(bits) => Expression::constant(
                Constant::scalar(Type::Boz, Scalar::Integer(bits as i128)),
                span,
            ),
            Err(_) => self.invalid(
                &LITERAL,
                span,
                format!("`{digits}` is not a number of at most 128 bits in base {radix}"),
                "check its digits",
            ),
        }
    }
}

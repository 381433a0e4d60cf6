//! Literal constants.

use super::Expressions;
use crate::diagnostic::Edit;
use crate::diagnostic::codes::expressions::LITERAL;
use crate::diagnostic::codes::folding::UNDERFLOW;
use crate::fold::exact::Literal;
use crate::sema::checks::conversion::convert;
use crate::sema::checks::traps::{check_conversion, inexact_default_real};
use crate::sema::checks::values::{Wanted, require_kind};
use crate::sema::classification::{Rules, not_constant};
use crate::sema::context::Context;
use crate::sema::reporter::{Reporter, problem};
use crate::source::Span;
use crate::syntax::{ast, escape_too_wide};
use crate::typed::{Expression, Form};
use crate::value::{
    Constant, INTEGER_KINDS, Kind, RangeCheck, Real, Scalar, Sign, Text, Type, huge_integer, wrap,
};

impl Expressions<'_, '_> {
    /// The type of a literal, given the kind after its `_` if it has one.
    fn literal_type(
        &mut self,
        family: fn(Kind) -> Type,
        default: Kind,
        suffix: Option<&ast::Expression>,
    ) -> Type {
        let Some(suffix) = suffix else {
            return family(default);
        };
        let value = self.analysis.demanding_constant(suffix.span, |analysis| {
            analysis.scalar(suffix, Wanted::Integer, "kind")
        });
        let value = self.analysis.folded_constant(value, "kind".into());
        match value.and_then(|value| value.as_integer()) {
            Some(number) => require_kind(self.context(), family, number, suffix.span),
            None => Type::Error,
        }
    }

    /// A minus sign may be taken in, so that the most negative INTEGER can be written.
    pub(super) fn integer_literal(
        &mut self,
        digits: &str,
        suffix: Option<&ast::Expression>,
        sign: Sign,
        span: Span,
    ) -> Expression {
        let default = self.analysis.options.default_kinds.integer;
        let Type::Integer(kind) = self.literal_type(Type::Integer, default, suffix) else {
            return Expression::error(span);
        };
        // Most literals are short, and 64 bits parse much faster.
        let magnitude = digits
            .parse::<u64>()
            .map(u128::from)
            .or_else(|_| digits.parse())
            .unwrap_or(u128::MAX);
        let value = match sign {
            Sign::Positive => magnitude as i128,
            Sign::Negative => (magnitude as i128).wrapping_neg(),
        };
        let fits = |kind: Kind| {
            magnitude <= huge_integer(kind).unsigned_abs() + u128::from(sign == Sign::Negative)
        };
        if fits(kind) {
            return Expression::constant(Constant::integer(value, kind), span);
        }
        let wider = INTEGER_KINDS.iter().copied().find(|&wider| fits(wider));
        let help = match wider {
            Some(wider) if self.analysis.options.limits.range_check == RangeCheck::Off => {
                // Without a suffix all the digits are kept, so that `big = 12345678901` loses none.
                let kind = if suffix.is_some() { kind } else { wider };
                return Expression::constant(Constant::integer(wrap(value, kind), kind), span);
            }
            Some(wider) => format!("give it a wider kind: `{digits}_{wider}`"),
            None => "no INTEGER kind is wide enough; use a REAL".to_owned(),
        };
        let message = format!("{digits} is too large for INTEGER({kind})");
        let mut error = problem(&LITERAL, span, message, &help);
        if let (Some(wider), None) = (wider, suffix) {
            let edit = Edit::after(span, format!("_{wider}"));
            error = error.repair(format!("Write `{digits}_{wider}`"), [edit]);
        }
        self.reporter().report(error);
        Expression::error(span)
    }

    pub(super) fn real_literal(
        &mut self,
        digits: &str,
        suffix: Option<&ast::Expression>,
        span: Span,
    ) -> Expression {
        let is_double = digits.contains('d');
        if is_double && let Some(suffix) = suffix {
            let message = "a literal with a `d` exponent cannot also have a kind";
            let before_kind = Span {
                end: suffix.span.start,
                ..span
            };
            let edit = Edit::replace(before_kind, digits.replace('d', "e") + "_");
            let error = problem(&LITERAL, span, message, "write the exponent with `e`")
                .repair("Write the exponent with `e`", [edit]);
            self.reporter().report(error);
            return Expression::error(span);
        }
        let defaults = self.analysis.options.default_kinds;
        let default = if is_double {
            defaults.double
        } else {
            defaults.real
        };
        let Type::Real(kind) = self.literal_type(Type::Real, default, suffix) else {
            return Expression::error(span);
        };
        let Some(value) = rounded_literal(self.context(), digits, kind, span) else {
            return Expression::error(span);
        };
        self.analysis
            .keep_literal(span, || Literal::Real(digits.into(), kind));
        let literal = Expression::constant(value, span);
        match suffix {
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
        let real = self.complex_part(real);
        let imaginary = self.complex_part(imaginary);
        if let (Some(real), Some(imaginary)) = (&real, &imaginary) {
            let parts = || Literal::Complex(Box::new([real.clone(), imaginary.clone()]));
            self.analysis.keep_literal(span, parts);
        }
        let literal = real
            .zip(imaginary)
            .and_then(|parts| join_parts(self.context(), parts.into(), span));
        literal.unwrap_or(Expression::error(span))
    }

    fn complex_part(&mut self, written: &ast::Expression) -> Option<Expression> {
        use ast::ExpressionKind as Written;
        let part = self.scalar(
            written,
            Wanted::IntegerOrReal,
            "part of a complex literal".into(),
        );
        if let Err(reason) = Rules::new(self.view()).constant(&part) {
            let diagnostic = not_constant("each part of a complex literal", &reason);
            self.reporter()
                .report(diagnostic.help("use `cmplx(real, imaginary, kind)`"));
            return None;
        }
        let is_number = |written: &ast::Expression| {
            matches!(written.kind, Written::Integer(..) | Written::Real(..))
        };
        match &written.kind {
            _ if is_number(written) => {}
            Written::Unary(_, _, operand) if is_number(operand) => {}
            Written::Name(_) => self
                .reporter()
                .after_fortran_95(part.span, "a named constant in a complex literal"),
            _ => self
                .reporter()
                .extension(part.span, "an expression in a complex literal"),
        }
        (part.ty != Type::Error).then_some(part)
    }

    pub(super) fn logical_literal(
        &mut self,
        value: bool,
        suffix: Option<&ast::Expression>,
        span: Span,
    ) -> Expression {
        let default = self.analysis.options.default_kinds.integer;
        match self.literal_type(Type::Logical, default, suffix) {
            Type::Logical(kind) => Expression::constant(Constant::logical(value, kind), span),
            _ => Expression::error(span),
        }
    }

    pub(super) fn character_literal(
        &mut self,
        bytes: &[u8],
        prefix: Option<&ast::KindPrefix>,
        span: Span,
    ) -> Expression {
        let Some(prefix) = prefix else {
            return Expression::constant(Constant::character(bytes), span);
        };
        let Type::Character(kind) = self.literal_type(Type::Character, 1, Some(&prefix.kind))
        else {
            return Expression::error(span);
        };
        let text = match (kind, prefix.wide_escape) {
            (1, None) => Text::from_bytes(kind, bytes),
            (1, Some(code)) => {
                self.reporter().report(escape_too_wide(code, span));
                return Expression::error(span);
            }
            _ => Text::from_codes(kind, prefix.codes.iter().copied()),
        };
        Expression::constant(Constant::text(text), span)
    }
}

/// The nearest value of a kind. Reports one that is out of range.
fn rounded_literal(context: Context, digits: &str, kind: Kind, span: Span) -> Option<Constant> {
    let Some(value) = Constant::real_literal(digits, kind) else {
        if context.options.limits.range_check == RangeCheck::Off {
            return Some(Constant::scalar(
                Type::Real(kind),
                Scalar::Real(Real::infinity(kind)),
            ));
        }
        let message = format!("{digits} is too large for REAL({kind})");
        return context
            .reporter
            .refuse(&LITERAL, span, message, "give it a wider kind");
    };
    let mut significand = digits
        .bytes()
        .take_while(|byte| !byte.is_ascii_alphabetic());
    let is_zero = matches!(value.element(0), Scalar::Real(real) if real.bits == 0);
    if is_zero && significand.any(|byte| (b'1'..=b'9').contains(&byte)) {
        let message = format!("{digits} is too small for REAL({kind}), and becomes zero");
        context
            .reporter
            .warning(&UNDERFLOW, span, message, "give it a wider kind");
    }
    Some(value)
}

/// A COMPLEX literal has the kind of its more precise REAL part.
fn join_parts(context: Context, parts: [Expression; 2], span: Span) -> Option<Expression> {
    let default = context.options.default_kinds.real;
    let reals = parts.iter().filter(|part| matches!(part.ty, Type::Real(_)));
    let kind = reals
        .filter_map(|part| part.ty.kind())
        .max()
        .unwrap_or(default);
    // `(0.1, 0.0)` is widened as a whole, so it stands for the part that would lose by that.
    let inexact = parts
        .iter()
        .find_map(|part| inexact_default_real(context, part));
    let form = inexact.filter(|_| kind == default).cloned().map(Box::new);
    let values = parts.map(|part| {
        check_conversion(context, &part, Type::Real(kind));
        let value = context.evaluate(&convert(context, part, Type::Real(kind)))?;
        Some(value.element(0))
    });
    let [Some(Scalar::Real(real)), Some(Scalar::Real(imaginary))] = values else {
        return None;
    };
    let value = Constant::scalar(Type::Complex(kind), Scalar::Complex(real, imaginary));
    Some(Expression {
        form,
        ..Expression::constant(value, span)
    })
}

pub fn boz_literal(reporter: &Reporter, radix: u32, digits: &str, span: Span) -> Expression {
    let Ok(bits) = u128::from_str_radix(digits, radix) else {
        let message = format!("`{digits}` is not a number of at most 128 bits in base {radix}");
        return reporter.invalid(&LITERAL, span, message, "check its digits");
    };
    Expression::constant(
        Constant::scalar(Type::Boz, Scalar::Integer(bits as i128)),
        span,
    )
}

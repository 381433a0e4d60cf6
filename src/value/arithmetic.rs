//! The intrinsic operators and conversions on scalars of any type.

use super::{Binary, Kind, Real, Relation, Scalar, Sign, Toward, Type, Unary, integer};
use std::cmp::Ordering;

/// Why an operation has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Overflow,
    DivisionByZero,
    /// An argument breaks this rule.
    Domain(&'static str),
    /// The value exists but would take too long to find, for this reason.
    TooCostly(&'static str),
    /// The operands' types do not suit the operation, which semantic analysis reports.
    Mistyped,
}

/// What becomes of a result that its kind cannot hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RangeCheck {
    /// It is a [`Fault`].
    #[default]
    On,
    /// As the processor has it, for `-fno-range-check`: an INTEGER wraps around, and a REAL
    /// becomes an infinity or, for `0./0.`, a NaN.
    Off,
}

/// Does arithmetic, and notes what became of the results.
#[derive(Clone, Copy, Debug, Default)]
pub struct Arithmetic {
    /// Makes `rounded` reliable. The host's arithmetic cannot tell whether it rounded, so MPFR then does everything.
    pub watch_rounding: bool,
    pub range_check: RangeCheck,
    /// A result was inexact.
    pub rounded: bool,
    /// A result that is not zero was rounded to zero.
    pub underflowed: bool,
}

impl Relation {
    /// `None` stands for unordered operands.
    #[inline]
    pub fn holds(self, order: Option<Ordering>) -> bool {
        match self {
            Relation::Equal => order.is_some_and(Ordering::is_eq),
            Relation::NotEqual => order.is_none_or(Ordering::is_ne),
            Relation::Less => order.is_some_and(Ordering::is_lt),
            Relation::LessOrEqual => order.is_some_and(Ordering::is_le),
            Relation::Greater => order.is_some_and(Ordering::is_gt),
            Relation::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        }
    }
}

impl Binary {
    /// `None` unless this is a logical operator.
    #[inline]
    pub(super) fn apply_logical(self, left: bool, right: bool) -> Option<bool> {
        match self {
            Binary::And => Some(left & right),
            Binary::Or => Some(left | right),
            Binary::Equivalent => Some(left == right),
            Binary::NotEquivalent => Some(left != right),
            _ => None,
        }
    }
}

impl Scalar {
    /// Orders two values of one type and kind. NaNs and unequal COMPLEX values are unordered.
    pub fn compare(&self, other: &Scalar) -> Option<Ordering> {
        match (self, other) {
            (Scalar::Integer(left), Scalar::Integer(right)) => Some(left.cmp(right)),
            (Scalar::Real(left), Scalar::Real(right)) => left.compare(*right),
            (Scalar::Complex(a, b), Scalar::Complex(c, d)) => {
                let are_equal = a.compare(*c)?.is_eq() && b.compare(*d)?.is_eq();
                are_equal.then_some(Ordering::Equal)
            }
            (Scalar::Logical(_), Scalar::Logical(_)) => Some(self.logical().cmp(&other.logical())),
            (Scalar::Character(left), Scalar::Character(right)) => Some(left.compare(right)),
            _ => None,
        }
    }

    /// Zero, false or no characters.
    pub fn zero(ty: Type) -> Self {
        Self::read(ty, &[])
    }

    /// Gives the bits of a BOZ literal a type, dropping those on the left that it has no room for.
    pub fn from_boz(bits: i128, ty: Type) -> Self {
        match ty {
            Type::Complex(kind) => {
                Scalar::Complex(Real::from_bits(bits as u128, kind), Real::zero(kind))
            }
            _ => Self::read(ty, &bits.to_le_bytes()),
        }
    }
}

impl Arithmetic {
    /// `ty` is the type of the result.
    pub fn unary(&mut self, operator: Unary, operand: &Scalar, ty: Type) -> Result<Scalar, Fault> {
        match (operator, operand) {
            (Unary::Plus, _) => Ok(operand.clone()),
            (Unary::Negate, Scalar::Integer(value)) => {
                self.integer_binary(Binary::Subtract, 0, *value, ty)
            }
            (Unary::Negate, Scalar::Real(value)) => Ok(Scalar::Real(value.negated())),
            (Unary::Negate, Scalar::Complex(real, imaginary)) => {
                Ok(Scalar::Complex(real.negated(), imaginary.negated()))
            }
            (Unary::Not, Scalar::Logical(bits)) => Ok((*bits == 0).into()),
            _ => Err(Fault::Mistyped),
        }
    }

    /// `ty` is the type of the result.
    pub fn binary(
        &mut self,
        operator: Binary,
        left: &Scalar,
        right: &Scalar,
        ty: Type,
    ) -> Result<Scalar, Fault> {
        match (operator, left, right) {
            (Binary::Compare(relation), _, _) => Ok(relation.holds(left.compare(right)).into()),
            (_, Scalar::Integer(left), Scalar::Integer(right)) => {
                self.integer_binary(operator, *left, *right, ty)
            }
            (Binary::Power, _, Scalar::Integer(exponent)) => {
                self.integer_power(left, *exponent, ty)
            }
            (_, Scalar::Real(left), Scalar::Real(right)) => {
                self.real_binary(operator, *left, *right).map(Scalar::Real)
            }
            (_, Scalar::Complex(a, b), Scalar::Complex(c, d)) => {
                self.complex_binary(operator, [*a, *b], [*c, *d])
            }
            (_, Scalar::Logical(left), Scalar::Logical(right)) => operator
                .apply_logical(*left != 0, *right != 0)
                .map(Scalar::from)
                .ok_or(Fault::Mistyped),
            (Binary::Concatenate, Scalar::Character(left), Scalar::Character(right)) => {
                Ok(Scalar::Character(left.concatenated(right)))
            }
            _ => Err(Fault::Mistyped),
        }
    }

    #[inline]
    fn integer_binary(
        &self,
        operator: Binary,
        left: i128,
        right: i128,
        ty: Type,
    ) -> Result<Scalar, Fault> {
        match integer::binary(operator, left, right, ty) {
            Err(Fault::Overflow) if self.range_check == RangeCheck::Off => {
                integer::wrapping(operator, left, right, ty)
            }
            result => result,
        }
    }

    /// Exponentiation by squaring, from the exponent's lowest bit and with each step rounded, as generated code does it.
    fn integer_power(&mut self, base: &Scalar, exponent: i128, ty: Type) -> Result<Scalar, Fault> {
        let one = self.convert(&Scalar::Integer(1), ty)?;
        let count = exponent.unsigned_abs();
        if exponent >= 0 {
            return Ok(self.repeated_product(base, count, ty)?.unwrap_or(one));
        }
        // An underflow of the divisor is none of the result, so it is noted apart.
        let mut divisor_steps = Arithmetic {
            underflowed: false,
            ..*self
        };
        let divisor = divisor_steps.repeated_product(base, count, ty);
        self.rounded |= divisor_steps.rounded;
        match divisor {
            // `2.0**149` is too large to hold, yet `2.0**(-149)` is a subnormal.
            Err(Fault::Overflow) => {
                let reciprocal = self.binary(Binary::Divide, &one, base, ty)?;
                Ok(self
                    .repeated_product(&reciprocal, count, ty)?
                    .unwrap_or(one))
            }
            Ok(_) if divisor_steps.underflowed => Err(Fault::Overflow),
            divisor => self.binary(Binary::Divide, &one, divisor?.as_ref().unwrap_or(&one), ty),
        }
    }

    /// `None` for no factors. Starting from the first factor, not from one, keeps the signs of its zeros.
    fn repeated_product(
        &mut self,
        base: &Scalar,
        mut count: u128,
        ty: Type,
    ) -> Result<Option<Scalar>, Fault> {
        let mut square = base.clone();
        let mut product = None;
        while count != 0 {
            if count & 1 == 1 {
                product = Some(match product {
                    Some(product) => self.binary(Binary::Multiply, &product, &square, ty)?,
                    None => square.clone(),
                });
            }
            count >>= 1;
            if count != 0 {
                square = self.binary(Binary::Multiply, &square, &square, ty)?;
            }
        }
        Ok(product)
    }

    /// Converts as assignment does, between numeric types, LOGICAL kinds, or INTEGER and LOGICAL.
    pub fn convert(&mut self, value: &Scalar, ty: Type) -> Result<Scalar, Fault> {
        match (value, ty) {
            // Adding nothing checks the range, or wraps, as any operation would.
            (Scalar::Integer(value), Type::Integer(_)) => {
                self.integer_binary(Binary::Add, *value, 0, ty)
            }
            (Scalar::Real(value) | Scalar::Complex(value, _), Type::Integer(_)) => {
                self.real_to_integer(*value, Toward::Zero, ty)
            }
            (_, Type::Real(kind)) => self.real_part(value, kind).map(Scalar::Real),
            (_, Type::Complex(kind)) => {
                let real = self.real_part(value, kind)?;
                let imaginary = match value {
                    Scalar::Complex(_, imaginary) => self.real_to_kind(*imaginary, kind)?,
                    _ => Real::zero(kind),
                };
                Ok(Scalar::Complex(real, imaginary))
            }
            (Scalar::Logical(bits) | Scalar::Integer(bits), Type::Logical(_)) => {
                Ok((*bits != 0).into())
            }
            (Scalar::Logical(bits), Type::Integer(_)) => Ok(Scalar::Integer((*bits != 0).into())),
            (Scalar::Character(text), Type::Character(kind)) => {
                Ok(Scalar::Character(text.converted(kind, text.length())))
            }
            (Scalar::Structure(_) | Scalar::Null | Scalar::Target(_), _) => Ok(value.clone()),
            _ => Err(Fault::Mistyped),
        }
    }

    /// A number, or the real part of a COMPLEX, as a REAL of this kind.
    pub fn real_part(&mut self, value: &Scalar, kind: Kind) -> Result<Real, Fault> {
        match value {
            Scalar::Integer(value) => {
                let magnitude = Real::round(value.unsigned_abs(), 0, kind);
                self.note_rounding(magnitude.with_sign(Sign::negative_if(*value < 0)))
            }
            Scalar::Real(value) | Scalar::Complex(value, _) => self.real_to_kind(*value, kind),
            _ => Err(Fault::Mistyped),
        }
    }

    fn real_to_kind(&mut self, value: Real, kind: Kind) -> Result<Real, Fault> {
        self.note_rounding(value.converted(kind))
    }
}

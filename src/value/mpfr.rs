//! REAL values to and from MPFR's numbers, which have no subnormals and a far wider range.

use super::real::Rounded;
use super::{Kind, Real, Sign};
use rug::Float;
use rug::float::Round;
use rug::ops::AssignRound;
use std::cmp::Ordering;

impl Real {
    /// The exact value, for MPFR.
    pub(super) fn to_float(self) -> Float {
        let digits = Self::digits(self.kind);
        let magnitude = if self.is_finite() {
            let (significand, exponent) = self.split();
            Float::with_val(digits, significand) << exponent as i32
        } else if self.is_nan() {
            Float::with_val(digits, f64::NAN)
        } else {
            Float::with_val(digits, f64::INFINITY)
        };
        match self.sign() {
            Sign::Positive => magnitude,
            Sign::Negative => -magnitude,
        }
    }

    /// The exact value, with room for a result of its own kind.
    pub(super) fn to_working(self) -> Float {
        let mut value = self.to_float();
        value.set_prec(Self::working_precision(self.kind));
        value
    }

    /// The precision to compute in for [`Self::from_truncated`]: the kind's, and a guard bit that tells a half.
    fn working_precision(kind: Kind) -> u32 {
        Self::digits(kind) + 1
    }

    /// Rounds a number, or an operation that MPFR has yet to do.
    pub(super) fn nearest<Exact>(exact: Exact, kind: Kind) -> Rounded
    where
        Float: AssignRound<Exact, Round = Round, Ordering = Ordering>,
    {
        let precision = Self::working_precision(kind);
        let (truncated, direction) = Float::with_val_round(precision, exact, Round::Zero);
        Self::from_truncated(&truncated, direction, kind)
    }

    /// Rounds an exact result, given that result rounded toward zero at the working precision. `direction` is what
    /// MPFR returns: how the one compares with the other.
    ///
    /// A sticky bit stands for everything that was cut off. So this is the only rounding to nearest, even for a
    /// subnormal, where MPFR's own would round twice.
    pub(super) fn from_truncated(value: &Float, direction: Ordering, kind: Kind) -> Rounded {
        let is_inexact = direction.is_ne();
        let magnitude = match value.to_integer_exp() {
            None if value.is_nan() => return Rounded::exact(Self::nan(kind)),
            None => Rounded::exact(Self::infinity(kind)),
            Some(_) if value.is_zero() => Rounded {
                value: Self::zero(kind),
                is_inexact,
            },
            Some((significand, exponent)) => {
                let sticky_bit = u128::from(is_inexact);
                let significand = significand.abs().to_u128_wrapping() << 1 | sticky_bit;
                Self::round(significand, i64::from(exponent) - 1, kind)
            }
        };
        magnitude.with_sign(Sign::negative_if(value.is_sign_negative()))
    }
}

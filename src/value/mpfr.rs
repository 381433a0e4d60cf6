//! REAL values to and from MPFR's numbers, which have no subnormals and a far wider range.

use super::{Kind, Real};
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
        } else {
            Float::with_val(
                digits,
                if self.is_nan() {
                    f64::NAN
                } else {
                    f64::INFINITY
                },
            )
        };
        if self.is_negative() {
            -magnitude
        } else {
            magnitude
        }
    }

    /// The exact value, with room for a result of its own kind.
    pub(super) fn to_working(self) -> Float {
        let mut value = self.to_float();
        value.set_prec(Self::working_precision(self.kind));
        value
    }

    /// The precision to compute in for [`Self::from_truncated`]: the kind's, and the bit that tells a half.
    fn working_precision(kind: Kind) -> u32 {
        Self::digits(kind) + 1
    }

    /// Rounds a number, or an operation that MPFR has yet to do, and says whether that changed it.
    pub(super) fn nearest<Exact>(exact: Exact, kind: Kind) -> (Self, bool)
    where
        Float: AssignRound<Exact, Round = Round, Ordering = Ordering>,
    {
        let (truncated, direction) =
            Float::with_val_round(Self::working_precision(kind), exact, Round::Zero);
        Self::from_truncated(&truncated, direction.is_ne(), kind)
    }

    /// Rounds an exact result, given that result rounded toward zero at the working precision.
    ///
    /// One more bit stands for everything that was cut off. So this is the only rounding to nearest,
    /// even for a subnormal.
    pub(super) fn from_truncated(value: &Float, inexact: bool, kind: Kind) -> (Self, bool) {
        let (magnitude, rounded) = match value.to_integer_exp() {
            None if value.is_nan() => return (Self::nan(kind), false),
            None => (Self::infinity(kind), false),
            Some(_) if value.is_zero() => (Self::zero(kind), inexact),
            Some((significand, exponent)) => {
                let significand = significand.abs().to_u128_wrapping() << 1 | u128::from(inexact);
                Self::round(significand, i64::from(exponent) - 1, kind)
            }
        };
        (magnitude.with_sign(value.is_sign_negative()), rounded)
    }
}

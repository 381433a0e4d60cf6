//! REAL arithmetic of kinds 4 and 8 in the host's `f64`, which is much faster than MPFR.
//!
//! It serves REAL(4) too. An `f64` has more than twice the bits plus two, so rounding its sum, product,
//! quotient or root again gives the same as rounding once.

use super::{Binary, Kind, Real};

/// A result of the host's, which may hide an overflow, an underflow or a NaN.
#[derive(Clone, Copy)]
pub(super) struct Native {
    value: f64,
    /// Whether a result of zero is sure to be no underflow.
    zero_is_exact: bool,
}

impl Native {
    /// The result of an operation that cannot underflow to zero, such as a sum or a square root.
    #[inline]
    pub fn without_underflow(value: f64) -> Self {
        Self {
            value,
            zero_is_exact: true,
        }
    }

    /// `None` for any operator but `+`, `-`, `*` and `/`.
    #[inline]
    pub fn binary(operator: Binary, left: f64, right: f64) -> Option<Self> {
        match operator {
            Binary::Add => Some(Self::without_underflow(left + right)),
            Binary::Subtract => Some(Self::without_underflow(left - right)),
            Binary::Multiply => Some(Self {
                value: left * right,
                zero_is_exact: left == 0.0 || right == 0.0,
            }),
            Binary::Divide => Some(Self {
                value: left / right,
                zero_is_exact: left == 0.0,
            }),
            _ => None,
        }
    }

    /// Rounds to kind 4 or 8. Gives `None` if that may be a fault or an underflow, which only MPFR can tell.
    #[inline]
    pub fn rounded(self, kind: Kind) -> Option<Real> {
        let (real, narrowed) = if kind == 4 {
            let single = self.value as f32;
            (Real::from(single), f64::from(single))
        } else {
            (Real::from(self.value), self.value)
        };
        let is_ordinary = narrowed.is_finite() && (narrowed != 0.0 || self.zero_is_exact);
        is_ordinary.then_some(real)
    }
}

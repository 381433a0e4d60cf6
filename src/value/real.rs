//! The four REAL formats: taking a value apart, and the one place where one is rounded and put together.

use super::{Kind, ones};
use std::cmp::Ordering;

/// A REAL, as its bits in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Real {
    pub kind: Kind,
    pub bits: u128,
}

/// The widths of a format's fields. Only REAL(10) stores the leading bit of its significand.
const fn fields(kind: Kind) -> (u32, u32) {
    match kind {
        4 => (8, 23),
        8 => (11, 52),
        10 => (15, 64),
        _ => (15, 112),
    }
}

impl From<f32> for Real {
    fn from(value: f32) -> Self {
        Self {
            kind: 4,
            bits: value.to_bits().into(),
        }
    }
}

impl From<f64> for Real {
    fn from(value: f64) -> Self {
        Self {
            kind: 8,
            bits: value.to_bits().into(),
        }
    }
}

impl Real {
    /// Bits in the significand: 24, 53, 64 or 113.
    pub fn digits(kind: Kind) -> u32 {
        fields(kind).1 + u32::from(kind != 10)
    }

    /// MINEXPONENT and MAXEXPONENT.
    pub fn exponent_range(kind: Kind) -> (i32, i32) {
        let most = 1 << (fields(kind).0 - 1);
        (3 - most, most)
    }

    /// PRECISION and RANGE, in decimal digits.
    pub fn decimal_model(kind: Kind) -> (u32, u32) {
        let decimal = |binary: u32| (f64::from(binary) * std::f64::consts::LOG10_2) as u32;
        (
            decimal(Self::digits(kind) - 1),
            decimal(Self::exponent_range(kind).0.unsigned_abs() + 1),
        )
    }

    /// Drops the bits that the kind has no room for.
    #[inline]
    pub fn from_bits(bits: u128, kind: Kind) -> Self {
        let (exponent, fraction) = fields(kind);
        Self {
            kind,
            bits: bits & ones(1 + exponent + fraction),
        }
    }

    /// The nearest value of the kind.
    pub fn from_f64(value: f64, kind: Kind) -> Self {
        Self::from(value).converted(kind).0
    }

    pub fn zero(kind: Kind) -> Self {
        Self { kind, bits: 0 }
    }

    /// Two to the power `exponent`.
    pub fn power_of_two(exponent: i32, kind: Kind) -> Self {
        Self::round(1, exponent.into(), kind).0
    }

    pub fn huge(kind: Kind) -> Self {
        let digits = Self::digits(kind);
        Self::round(
            ones(digits),
            i64::from(Self::exponent_range(kind).1) - i64::from(digits),
            kind,
        )
        .0
    }

    pub fn tiny(kind: Kind) -> Self {
        Self::power_of_two(Self::exponent_range(kind).0 - 1, kind)
    }

    pub fn infinity(kind: Kind) -> Self {
        Self::assemble(ones(fields(kind).0), 1 << (Self::digits(kind) - 1), kind)
    }

    pub fn nan(kind: Kind) -> Self {
        Self::assemble(ones(fields(kind).0), 3 << (Self::digits(kind) - 2), kind)
    }

    fn assemble(biased_exponent: u128, significand: u128, kind: Kind) -> Self {
        let fraction = fields(kind).1;
        Self {
            kind,
            bits: biased_exponent << fraction | significand & ones(fraction),
        }
    }

    fn sign_bit(self) -> u128 {
        let (exponent, fraction) = fields(self.kind);
        1 << (exponent + fraction)
    }

    fn biased_exponent(self) -> u128 {
        self.abs().bits >> fields(self.kind).1
    }

    /// The sign, the biased exponent and the stored significand, each with its width in bits.
    pub fn bit_fields(self) -> [(u128, u32); 3] {
        let (exponent, fraction) = fields(self.kind);
        [
            (self.is_negative().into(), 1),
            (self.biased_exponent(), exponent),
            (self.bits & ones(fraction), fraction),
        ]
    }

    /// Whether the sign bit is set, as it is in negative zero.
    pub fn is_negative(self) -> bool {
        self.bits & self.sign_bit() != 0
    }

    pub fn is_zero(self) -> bool {
        self.abs().bits == 0
    }

    pub fn is_finite(self) -> bool {
        self.biased_exponent() != ones(fields(self.kind).0)
    }

    pub fn is_nan(self) -> bool {
        !self.is_finite() && self.abs() != Self::infinity(self.kind)
    }

    pub fn abs(self) -> Self {
        self.with_sign(false)
    }

    pub fn negated(self) -> Self {
        self.with_sign(!self.is_negative())
    }

    pub fn with_sign(self, negative: bool) -> Self {
        Self {
            bits: if negative {
                self.bits | self.sign_bit()
            } else {
                self.bits & !self.sign_bit()
            },
            ..self
        }
    }

    /// Compares with a value of the same kind. A NaN is unordered, and the two zeros are equal.
    pub fn compare(self, other: Real) -> Option<Ordering> {
        let rank = |real: Real| {
            if real.is_negative() {
                -(real.abs().bits as i128)
            } else {
                real.bits as i128
            }
        };
        (!self.is_nan() && !other.is_nan()).then(|| rank(self).cmp(&rank(other)))
    }

    /// The number of steps from one value of the kind to another. Both zeros are one value, and a NaN has no distance.
    pub fn steps_to(self, other: Real) -> Option<u128> {
        let fraction = Self::digits(self.kind) - 1;
        let rank = |real: Real| {
            let magnitude =
                (real.biased_exponent() << fraction | real.bits & ones(fraction)).cast_signed();
            if real.is_negative() {
                -magnitude
            } else {
                magnitude
            }
        };
        (!self.is_nan() && !other.is_nan()).then(|| rank(self).abs_diff(rank(other)))
    }

    /// The magnitude of a finite value, as `significand * 2**exponent`.
    pub fn split(self) -> (u128, i64) {
        let (biased, digits) = (self.biased_exponent(), Self::digits(self.kind));
        let significand =
            self.bits & ones(fields(self.kind).1) | u128::from(biased != 0) << (digits - 1);
        (
            significand,
            biased.max(1) as i64 - 1 + Self::least_exponent(self.kind),
        )
    }

    /// The smallest subnormal is two to this power.
    fn least_exponent(kind: Kind) -> i64 {
        i64::from(Self::exponent_range(kind).0) - i64::from(Self::digits(kind))
    }

    /// Rounds `significand * 2**exponent` to nearest, ties to even, and says whether that changed it.
    pub fn round(significand: u128, exponent: i64, kind: Kind) -> (Self, bool) {
        if significand == 0 {
            return (Self::zero(kind), false);
        }
        let (digits, least) = (Self::digits(kind), Self::least_exponent(kind));
        let mut last_place =
            (exponent + i64::from(significand.ilog2() + 1) - i64::from(digits)).max(least);
        let (mut kept, rounded) = match last_place - exponent {
            dropped @ ..=0 => (significand << -dropped, false),
            dropped @ 1..=128 => {
                let dropped = dropped as u32;
                let (kept, rest) = (
                    significand.unbounded_shr(dropped),
                    significand & ones(dropped),
                );
                let half = 1 << (dropped - 1);
                (
                    kept + u128::from(rest > half || rest == half && kept & 1 == 1),
                    rest != 0,
                )
            }
            _ => (0, true),
        };
        if kept >> digits != 0 {
            (kept, last_place) = (kept >> 1, last_place + 1);
        }
        let biased = if kept >> (digits - 1) == 0 {
            0
        } else {
            (last_place - least + 1) as u128
        };
        if biased >= ones(fields(kind).0) {
            return (Self::infinity(kind), true);
        }
        (Self::assemble(biased, kept, kind), rounded)
    }

    /// The nearest value of another kind, and whether it differs.
    pub fn converted(self, kind: Kind) -> (Self, bool) {
        let (magnitude, rounded) = if kind == self.kind {
            (self, false)
        } else if self.is_finite() {
            let (significand, exponent) = self.split();
            Self::round(significand, exponent, kind)
        } else {
            (
                if self.is_nan() {
                    Self::nan(kind)
                } else {
                    Self::infinity(kind)
                },
                false,
            )
        };
        (magnitude.with_sign(self.is_negative()), rounded)
    }

    /// The value of a REAL(4) or REAL(8), which the host's `f64` holds exactly.
    #[inline]
    pub(super) fn native(self) -> Option<f64> {
        match self.kind {
            4 => Some(f32::from_bits(self.bits as u32).into()),
            8 => Some(f64::from_bits(self.bits as u64)),
            _ => None,
        }
    }
}

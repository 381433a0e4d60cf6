//! The four REAL formats: taking a value apart, and the one place where one is rounded and put together.

use super::{Kind, ones};
use std::cmp::Ordering;

/// A REAL, as its bits in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Real {
    pub kind: Kind,
    pub bits: u128,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Positive,
    Negative,
}

impl Sign {
    pub fn negative_if(condition: bool) -> Self {
        if condition {
            Sign::Negative
        } else {
            Sign::Positive
        }
    }
}

/// The REAL nearest to some exact value.
#[derive(Clone, Copy)]
pub struct Rounded {
    pub value: Real,
    /// Whether it differs from the exact value.
    pub is_inexact: bool,
}

impl Rounded {
    pub(super) fn exact(value: Real) -> Self {
        Self {
            value,
            is_inexact: false,
        }
    }

    pub(super) fn with_sign(self, sign: Sign) -> Self {
        Self {
            value: self.value.with_sign(sign),
            ..self
        }
    }
}

/// The width of the exponent field.
const fn exponent_bits(kind: Kind) -> u32 {
    match kind {
        4 => 8,
        8 => 11,
        _ => 15,
    }
}

/// The width of the field below the exponent. Only REAL(10) stores the leading bit of its significand there.
const fn fraction_bits(kind: Kind) -> u32 {
    match kind {
        4 => 23,
        8 => 52,
        10 => 64,
        _ => 112,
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
        fraction_bits(kind) + u32::from(kind != 10)
    }

    /// MINEXPONENT and MAXEXPONENT.
    pub fn exponent_range(kind: Kind) -> (i32, i32) {
        let most = 1 << (exponent_bits(kind) - 1);
        (3 - most, most)
    }

    /// PRECISION and RANGE, in decimal digits.
    pub fn decimal_model(kind: Kind) -> (u32, u32) {
        let decimal = |binary: u32| (f64::from(binary) * std::f64::consts::LOG10_2) as u32;
        let (least_exponent, _) = Self::exponent_range(kind);
        let precision = decimal(Self::digits(kind) - 1);
        let range = decimal(least_exponent.unsigned_abs() + 1);
        (precision, range)
    }

    /// Drops the bits that the kind has no room for.
    #[inline]
    pub fn from_bits(bits: u128, kind: Kind) -> Self {
        Self {
            kind,
            bits: bits & ones(1 + exponent_bits(kind) + fraction_bits(kind)),
        }
    }

    /// The nearest value of the kind.
    pub fn from_f64(value: f64, kind: Kind) -> Self {
        Self::from(value).converted(kind).value
    }

    pub fn zero(kind: Kind) -> Self {
        Self { kind, bits: 0 }
    }

    /// Two to the power `exponent`.
    pub fn power_of_two(exponent: i32, kind: Kind) -> Self {
        Self::round(1, exponent.into(), kind).value
    }

    pub fn huge(kind: Kind) -> Self {
        let digits = Self::digits(kind);
        let (_, most) = Self::exponent_range(kind);
        Self::round(ones(digits), i64::from(most) - i64::from(digits), kind).value
    }

    pub fn tiny(kind: Kind) -> Self {
        let (least, _) = Self::exponent_range(kind);
        Self::power_of_two(least - 1, kind)
    }

    pub fn infinity(kind: Kind) -> Self {
        Self::assemble(
            ones(exponent_bits(kind)),
            1 << (Self::digits(kind) - 1),
            kind,
        )
    }

    /// The quiet NaN without a payload.
    pub fn nan(kind: Kind) -> Self {
        Self::assemble(
            ones(exponent_bits(kind)),
            3 << (Self::digits(kind) - 2),
            kind,
        )
    }

    fn assemble(biased_exponent: u128, significand: u128, kind: Kind) -> Self {
        let fraction = fraction_bits(kind);
        Self {
            kind,
            bits: biased_exponent << fraction | significand & ones(fraction),
        }
    }

    fn sign_bit(self) -> u128 {
        1 << (exponent_bits(self.kind) + fraction_bits(self.kind))
    }

    fn biased_exponent(self) -> u128 {
        self.abs().bits >> fraction_bits(self.kind)
    }

    /// The sign, the biased exponent and the stored significand, each with its width in bits.
    pub fn bit_fields(self) -> [(u128, u32); 3] {
        let fraction = fraction_bits(self.kind);
        [
            (self.is_negative().into(), 1),
            (self.biased_exponent(), exponent_bits(self.kind)),
            (self.bits & ones(fraction), fraction),
        ]
    }

    /// Whether the sign bit is set, as it is in negative zero.
    pub fn is_negative(self) -> bool {
        self.bits & self.sign_bit() != 0
    }

    pub fn sign(self) -> Sign {
        Sign::negative_if(self.is_negative())
    }

    pub fn is_zero(self) -> bool {
        self.abs().bits == 0
    }

    pub fn is_finite(self) -> bool {
        self.biased_exponent() != ones(exponent_bits(self.kind))
    }

    pub fn is_nan(self) -> bool {
        !self.is_finite() && self.abs() != Self::infinity(self.kind)
    }

    pub fn abs(self) -> Self {
        self.with_sign(Sign::Positive)
    }

    pub fn negated(self) -> Self {
        Self {
            bits: self.bits ^ self.sign_bit(),
            ..self
        }
    }

    pub fn with_sign(self, sign: Sign) -> Self {
        let bits = match sign {
            Sign::Positive => self.bits & !self.sign_bit(),
            Sign::Negative => self.bits | self.sign_bit(),
        };
        Self { bits, ..self }
    }

    /// Gives a magnitude the sign of this value.
    fn signed(self, magnitude: u128) -> i128 {
        match self.sign() {
            Sign::Positive => magnitude.cast_signed(),
            Sign::Negative => -magnitude.cast_signed(),
        }
    }

    /// Compares with a value of the same kind. A NaN is unordered, and the two zeros are equal.
    pub fn compare(self, other: Real) -> Option<Ordering> {
        // The exponent lies above the fraction, so a greater magnitude has greater bits.
        let key = |real: Real| real.signed(real.abs().bits);
        (!self.is_nan() && !other.is_nan()).then(|| key(self).cmp(&key(other)))
    }

    /// The distance in ulps to another value of the kind. Both zeros are one value, and a NaN has no distance.
    pub fn steps_to(self, other: Real) -> Option<u128> {
        // Without the leading bit of REAL(10), neighbours have consecutive numbers.
        let width = Self::digits(self.kind) - 1;
        let number =
            |real: Real| real.signed(real.biased_exponent() << width | real.bits & ones(width));
        (!self.is_nan() && !other.is_nan()).then(|| number(self).abs_diff(number(other)))
    }

    /// The magnitude of a finite value, as `significand * 2**exponent`.
    pub fn split(self) -> (u128, i64) {
        let biased = self.biased_exponent();
        let fraction = self.bits & ones(fraction_bits(self.kind));
        // A subnormal has no leading bit, and the exponent of the least normal number.
        let leading_bit = u128::from(biased != 0) << (Self::digits(self.kind) - 1);
        let exponent = biased.max(1) as i64 - 1 + Self::least_exponent(self.kind);
        (leading_bit | fraction, exponent)
    }

    /// The smallest subnormal is two to this power.
    fn least_exponent(kind: Kind) -> i64 {
        let (least_normal, _) = Self::exponent_range(kind);
        i64::from(least_normal) - i64::from(Self::digits(kind))
    }

    /// Rounds `significand * 2**exponent` to nearest, ties to even.
    pub fn round(significand: u128, exponent: i64, kind: Kind) -> Rounded {
        if significand == 0 {
            return Rounded::exact(Self::zero(kind));
        }
        let digits = Self::digits(kind);
        let least = Self::least_exponent(kind);
        // The exponent of the result's last bit. A subnormal has fewer digits, as that cannot go below `least`.
        let excess = i64::from(significand.ilog2() + 1) - i64::from(digits);
        let mut last_place = (exponent + excess).max(least);
        let (mut kept, is_inexact) = drop_bits(significand, last_place - exponent);
        // Rounding up may carry into a new digit, as 9.99 becomes 10.0.
        if kept >> digits != 0 {
            kept >>= 1;
            last_place += 1;
        }
        let is_subnormal = kept >> (digits - 1) == 0;
        let biased = if is_subnormal {
            0
        } else {
            (last_place - least + 1) as u128
        };
        if biased >= ones(exponent_bits(kind)) {
            return Rounded {
                value: Self::infinity(kind),
                is_inexact: true,
            };
        }
        Rounded {
            value: Self::assemble(biased, kept, kind),
            is_inexact,
        }
    }

    /// The nearest value of another kind.
    pub fn converted(self, kind: Kind) -> Rounded {
        let magnitude = if kind == self.kind {
            Rounded::exact(self)
        } else if self.is_finite() {
            let (significand, exponent) = self.split();
            Self::round(significand, exponent, kind)
        } else if self.is_nan() {
            Rounded::exact(Self::nan(kind))
        } else {
            Rounded::exact(Self::infinity(kind))
        };
        magnitude.with_sign(self.sign())
    }

    /// The value of a REAL(4) or REAL(8), which the host's `f64` holds exactly.
    #[inline]
    pub(super) fn to_f64(self) -> Option<f64> {
        match self.kind {
            4 => Some(f32::from_bits(self.bits as u32).into()),
            8 => Some(f64::from_bits(self.bits as u64)),
            _ => None,
        }
    }
}

/// Shifts right by `count`, rounding to nearest with ties to even, and says whether any set bit was lost.
#[inline]
fn drop_bits(bits: u128, count: i64) -> (u128, bool) {
    let count = match count {
        ..=0 => return (bits << -count, false),
        1..=128 => count as u32,
        _ => return (0, true),
    };
    let kept = bits.unbounded_shr(count);
    let lost = bits & ones(count);
    let half = 1 << (count - 1);
    let rounds_up = lost > half || lost == half && kept & 1 == 1;
    (kept + u128::from(rounds_up), lost != 0)
}

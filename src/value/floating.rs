//! REAL operators, and the operations that take a REAL apart.

use super::native::Native;
use super::real::Rounded;
use super::{
    Arithmetic, Binary, Fault, Kind, RangeCheck, Real, Scalar, Sign, Type, fast, integer, ones,
};
use rug::Float;
use rug::float::Round;
use rug::ops::{
    AddAssignRound, DivAssignRound, MulAssignRound, PowAssignRound, RemAssignRound, SubAssignRound,
};
use std::cmp::Ordering;

/// Scaling by more than this overflows or vanishes in every kind.
const FURTHEST_SCALING: i128 = 99_999;

/// Which whole number to take.
#[derive(Clone, Copy, Debug)]
pub enum Toward {
    Zero,
    /// Halves go away from zero.
    Nearest,
    Up,
    Down,
}

impl Real {
    /// AINT and ANINT, and the REAL value of CEILING and FLOOR.
    pub fn to_integral(self, toward: Toward) -> Real {
        let (significand, exponent) = self.split();
        if exponent >= 0 || !self.is_finite() {
            return self;
        }
        let fraction_bits = (-exponent).min(127) as u32;
        let whole = significand >> fraction_bits;
        let fraction = significand & ones(fraction_bits);
        let goes_away_from_zero = match toward {
            Toward::Zero => false,
            Toward::Nearest => fraction >> (fraction_bits - 1) != 0,
            Toward::Up => fraction != 0 && !self.is_negative(),
            Toward::Down => fraction != 0 && self.is_negative(),
        };
        let magnitude = Real::round(whole + u128::from(goes_away_from_zero), 0, self.kind);
        magnitude.value.with_sign(self.sign())
    }

    /// The power of two that brings a finite value to at least a half and less than one. Zero for zero.
    pub fn exponent(self) -> i64 {
        let (significand, exponent) = self.split();
        match significand.checked_ilog2() {
            Some(highest_bit) => i64::from(highest_bit) + 1 + exponent,
            None => 0,
        }
    }
}

impl Arithmetic {
    /// The value as an `f64`, if it is of kind 4 or 8 and the host's arithmetic may be used.
    #[inline]
    pub(super) fn native(&self, value: Real) -> Option<f64> {
        value.to_f64().filter(|_| !self.watch_rounding)
    }

    #[inline]
    pub(super) fn real_binary(
        &mut self,
        operator: Binary,
        left: Real,
        right: Real,
    ) -> Result<Real, Fault> {
        if let Some(x) = self.native(left)
            && let Some(y) = right.to_f64()
            && let Some(result) = native_binary(operator, x, y, left.kind)
        {
            return Ok(result);
        }
        self.mpfr_binary(operator, left, right)
    }

    fn mpfr_binary(&mut self, operator: Binary, left: Real, right: Real) -> Result<Real, Fault> {
        let is_below_zero = left.is_negative() && !left.is_zero();
        let compute: fn(&mut Float, Float, Round) -> Ordering = match operator {
            Binary::Add => Float::add_assign_round,
            Binary::Subtract => Float::sub_assign_round,
            Binary::Multiply => Float::mul_assign_round,
            Binary::Divide => Float::div_assign_round,
            Binary::Power if is_below_zero && left.is_finite() && right.is_finite() => {
                return Err(Fault::Domain("a negative REAL has no REAL power"));
            }
            Binary::Power => Float::pow_assign_round,
            _ => return Err(Fault::Mistyped),
        };
        self.with_mpfr(left, right, Fault::DivisionByZero, |value| {
            compute(value, right.to_float(), Round::Zero)
        })
    }

    /// Has MPFR replace `first` with a result rounded toward zero, and rounds that to the kind.
    ///
    /// Finite operands that give a NaN or a true infinity cause `fault`. Others flow as IEEE 754 says.
    pub(super) fn with_mpfr(
        &mut self,
        first: Real,
        second: Real,
        fault: Fault,
        compute: impl FnOnce(&mut Float) -> Ordering,
    ) -> Result<Real, Fault> {
        let mut value = first.to_working();
        let direction = compute(&mut value);
        let result = self.note_rounding(Real::from_truncated(&value, direction, first.kind))?;
        if let Some(nan) = [first, second].into_iter().find(|it| it.is_nan()) {
            // MPFR has one NaN. The processor would keep the operand's sign and payload.
            let payload = if result.is_nan() { nan.bits } else { 0 };
            return Ok(Real {
                bits: result.bits | payload,
                ..result
            });
        }
        let is_fault = !result.is_finite() && first.is_finite() && second.is_finite();
        let is_allowed = fault == Fault::DivisionByZero && self.range_check == RangeCheck::Off;
        if is_fault && !is_allowed {
            return Err(fault);
        }
        Ok(result)
    }

    /// MOD, which is always exact.
    pub fn remainder(&mut self, dividend: Real, divisor: Real) -> Result<Real, Fault> {
        if let Some(x) = dividend.to_f64()
            && let Some(y) = divisor.to_f64()
            && let Some(result) = Native::without_underflow(x % y).rounded(dividend.kind)
        {
            return Ok(result);
        }
        self.with_mpfr(dividend, divisor, Fault::DivisionByZero, |value| {
            value.rem_assign_round(divisor.to_float(), Round::Zero)
        })
    }

    pub fn real_to_integer(
        &mut self,
        value: Real,
        toward: Toward,
        ty: Type,
    ) -> Result<Scalar, Fault> {
        if value.is_nan() {
            return Err(Fault::Domain("a NaN has no INTEGER value"));
        }
        let whole = value.to_integral(toward);
        if whole.exponent() > 128 || !whole.is_finite() {
            return Err(Fault::Overflow);
        }
        let (significand, exponent) = whole.split();
        let shift = exponent.unsigned_abs() as u32;
        let magnitude = if exponent < 0 {
            significand.unbounded_shr(shift)
        } else {
            significand << shift
        };
        let signed = match whole.sign() {
            Sign::Negative => 0_i128.checked_sub_unsigned(magnitude),
            Sign::Positive => magnitude.try_into().ok(),
        };
        integer::fit(signed, ty)
    }

    /// Multiplies by two to the power `count`.
    pub fn scale(&mut self, value: Real, count: i128) -> Result<Real, Fault> {
        if !value.is_finite() {
            return Ok(value);
        }
        let (significand, exponent) = value.split();
        let count = count.clamp(-FURTHEST_SCALING, FURTHEST_SCALING) as i64;
        let magnitude = Real::round(significand, exponent + count, value.kind);
        self.note_rounding(magnitude.with_sign(value.sign()))
    }

    /// NEAREST: the next value of the kind, toward the infinity that has the sign `direction`.
    pub fn neighbour(&mut self, value: Real, direction: Sign) -> Result<Real, Fault> {
        let grows = value.is_zero() || value.sign() == direction;
        if value.is_nan() || !value.is_finite() && grows {
            return Ok(value);
        }
        if !value.is_finite() {
            return Ok(Real::huge(value.kind).with_sign(value.sign()));
        }
        let (significand, exponent) = value.split();
        if grows {
            let magnitude = Real::round(significand + 1, exponent, value.kind);
            return self.note_rounding(magnitude.with_sign(direction));
        }
        // Just below a power of two, the values lie twice as close.
        let mut magnitude = Real::round(2 * significand - 1, exponent - 1, value.kind);
        if magnitude.is_inexact {
            magnitude = Real::round(significand - 1, exponent, value.kind);
        }
        self.note_rounding(magnitude.with_sign(value.sign()))
    }

    /// NORM2: the square root of the exact sum of the squares. Each value comes with how often it counts.
    pub fn norm(
        &mut self,
        values: impl Iterator<Item = (Real, u64)>,
        kind: Kind,
    ) -> Result<Real, Fault> {
        let (least, most) = Real::exponent_range(kind);
        let square_precision = 2 * Real::digits(kind) + 64;
        // Enough bits to add the smallest square to the largest and lose nothing.
        let mut sum = Float::new(2 * most.abs_diff(least) + square_precision);
        for (value, count) in values {
            sum += Float::with_val(square_precision, value.to_float().square_ref()) * count;
        }
        self.note_rounding(Real::nearest(sum.sqrt_ref(), kind))
    }

    /// Keeps track of what rounding did. Rounding to infinity is overflow, and to zero underflow.
    pub(super) fn note_rounding(&mut self, result: Rounded) -> Result<Real, Fault> {
        let Rounded { value, is_inexact } = result;
        if is_inexact {
            if !value.is_finite() && self.range_check == RangeCheck::On {
                return Err(Fault::Overflow);
            }
            self.rounded = true;
            self.underflowed |= value.is_zero();
        }
        Ok(value)
    }
}

#[inline]
fn native_binary(operator: Binary, x: f64, y: f64, kind: Kind) -> Option<Real> {
    match operator {
        Binary::Power => fast::power(x, y, kind),
        _ => Native::binary(operator, x, y)?.rounded(kind),
    }
}

//! REAL operators, and the operations that take a REAL apart.

use super::{Arithmetic, Binary, Fault, Kind, RangeCheck, Real, Scalar, Type, fast, integer};
use rug::Float;
use rug::float::Round;
use rug::ops::{
    AddAssignRound, DivAssignRound, MulAssignRound, PowAssignRound, RemAssignRound, SubAssignRound,
};
use std::cmp::Ordering;

/// Which whole number to take.
#[derive(Clone, Copy, Debug)]
pub enum Toward {
    Zero,
    /// Halves go away from zero.
    Nearest,
    Up,
    Down,
}

/// `+`, `-`, `*` or `/` in the host's arithmetic, and whether a zero result is sure to be exact.
///
/// It also serves REAL(4): `f64` has more than twice the bits plus two, so that rounding its result
/// again gives the same as rounding once.
#[inline]
pub(super) fn native(operator: Binary, left: f64, right: f64) -> Option<(f64, bool)> {
    match operator {
        Binary::Add => Some((left + right, true)),
        Binary::Subtract => Some((left - right, true)),
        Binary::Multiply => Some((left * right, left == 0.0 || right == 0.0)),
        Binary::Divide => Some((left / right, left == 0.0)),
        _ => None,
    }
}

/// Rounds the result of [`native`] to kind 4 or 8, unless it needs a closer look for a fault or underflow.
#[inline]
pub(super) fn ordinary((value, zero_is_exact): (f64, bool), kind: Kind) -> Option<Real> {
    let narrowed = if kind == 4 {
        f64::from(value as f32)
    } else {
        value
    };
    let real = if kind == 4 {
        Real::from(value as f32)
    } else {
        Real::from(value)
    };
    (narrowed.is_finite() && (narrowed != 0.0 || zero_is_exact)).then_some(real)
}

impl Real {
    /// AINT and ANINT, and the REAL value of CEILING and FLOOR.
    pub fn whole(self, toward: Toward) -> Real {
        let (significand, exponent) = self.split();
        if exponent >= 0 || !self.is_finite() {
            return self;
        }
        let dropped = (-exponent).min(127) as u32;
        let (whole, fraction) = (significand >> dropped, significand & ((1 << dropped) - 1));
        let away = match toward {
            Toward::Zero => false,
            Toward::Nearest => fraction >> (dropped - 1) != 0,
            Toward::Up => fraction != 0 && !self.is_negative(),
            Toward::Down => fraction != 0 && self.is_negative(),
        };
        Real::round(whole + u128::from(away), 0, self.kind)
            .0
            .with_sign(self.is_negative())
    }

    /// The power of two that brings a finite value to at least a half and less than one. Zero for zero.
    pub fn exponent(self) -> i64 {
        let (significand, exponent) = self.split();
        significand
            .checked_ilog2()
            .map_or(0, |top| i64::from(top) + 1 + exponent)
    }
}

impl Arithmetic {
    /// The operand of an operation that the host may do.
    #[inline]
    pub(super) fn host(&self, value: Real) -> Option<f64> {
        value.native().filter(|_| !self.watch_rounding)
    }

    #[inline]
    pub(super) fn real_binary(
        &mut self,
        operator: Binary,
        left: Real,
        right: Real,
    ) -> Result<Real, Fault> {
        let quick = self
            .host(left)
            .zip(right.native())
            .and_then(|(x, y)| match operator {
                Binary::Power => fast::power(x, y, left.kind),
                _ => ordinary(native(operator, x, y)?, left.kind),
            });
        quick.map_or_else(|| self.exact_binary(operator, left, right), Ok)
    }

    fn exact_binary(&mut self, operator: Binary, left: Real, right: Real) -> Result<Real, Fault> {
        let compute: fn(&mut Float, Float, Round) -> Ordering = match operator {
            Binary::Add => Float::add_assign_round,
            Binary::Subtract => Float::sub_assign_round,
            Binary::Multiply => Float::mul_assign_round,
            Binary::Divide => Float::div_assign_round,
            Binary::Power
                if left.is_negative()
                    && !left.is_zero()
                    && left.is_finite()
                    && right.is_finite() =>
            {
                return Err(Fault::Domain("a negative REAL has no REAL power"));
            }
            Binary::Power => Float::pow_assign_round,
            _ => return Err(Fault::Mistyped),
        };
        self.exactly(left, right, Fault::DivisionByZero, |value| {
            compute(value, right.to_float(), Round::Zero)
        })
    }

    /// Has MPFR replace `first` with a result rounded toward zero, and rounds that to the kind.
    ///
    /// Finite operands that give a NaN or a true infinity cause `fault`. Others flow as IEEE 754 says.
    pub(super) fn exactly(
        &mut self,
        first: Real,
        second: Real,
        fault: Fault,
        compute: impl FnOnce(&mut Float) -> Ordering,
    ) -> Result<Real, Fault> {
        let mut value = first.to_working();
        let inexact = compute(&mut value).is_ne();
        let result = self.settle(Real::from_truncated(&value, inexact, first.kind))?;
        match [first, second].into_iter().find(|operand| operand.is_nan()) {
            Some(operand) if result.is_nan() => Ok(Real {
                bits: operand.bits | result.bits,
                ..result
            }),
            None if fault == Fault::DivisionByZero && self.range_check == RangeCheck::Off => {
                Ok(result)
            }
            None if !result.is_finite() && first.is_finite() && second.is_finite() => Err(fault),
            _ => Ok(result),
        }
    }

    /// MOD, which is always exact.
    pub fn remainder(&mut self, dividend: Real, divisor: Real) -> Result<Real, Fault> {
        let quick = dividend
            .native()
            .zip(divisor.native())
            .and_then(|(x, y)| ordinary((x % y, true), dividend.kind));
        let compute = |value: &mut Float| value.rem_assign_round(divisor.to_float(), Round::Zero);
        quick.map_or_else(
            || self.exactly(dividend, divisor, Fault::DivisionByZero, compute),
            Ok,
        )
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
        let whole = value.whole(toward);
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
        let signed = if whole.is_negative() {
            0_i128.checked_sub_unsigned(magnitude)
        } else {
            magnitude.try_into().ok()
        };
        integer::fit(signed, ty)
    }

    /// Multiplies by two to the power `count`.
    pub fn scale(&mut self, value: Real, count: i128) -> Result<Real, Fault> {
        if !value.is_finite() {
            return Ok(value);
        }
        let (significand, exponent) = value.split();
        let (magnitude, rounded) = Real::round(
            significand,
            exponent + count.clamp(-99_999, 99_999) as i64,
            value.kind,
        );
        self.settle((magnitude.with_sign(value.is_negative()), rounded))
    }

    /// The next value of the kind, above or below.
    pub fn neighbour(&mut self, value: Real, downward: bool) -> Result<Real, Fault> {
        let outward = value.is_zero() || value.is_negative() == downward;
        if !value.is_finite() {
            let stays = outward || value.is_nan();
            return Ok(if stays {
                value
            } else {
                Real::huge(value.kind).with_sign(value.is_negative())
            });
        }
        let (significand, exponent) = value.split();
        let (magnitude, rounded) = if outward {
            Real::round(significand + 1, exponent, value.kind)
        } else {
            // Below a power of two, values may lie twice as close.
            let half_step = Real::round(2 * significand - 1, exponent - 1, value.kind);
            if half_step.1 {
                Real::round(significand - 1, exponent, value.kind)
            } else {
                half_step
            }
        };
        self.settle((magnitude.with_sign(downward == outward), rounded))
    }

    /// The square root of the exact sum of the squares, each value counted as often as it says.
    pub fn norm(
        &mut self,
        values: impl Iterator<Item = (Real, u64)>,
        kind: Kind,
    ) -> Result<Real, Fault> {
        let (least, most) = Real::exponent_range(kind);
        let square_precision = 2 * Real::digits(kind) + 64;
        let mut sum = Float::new(2 * most.abs_diff(least) + square_precision);
        for (value, count) in values {
            sum += Float::with_val(square_precision, value.to_float().square_ref()) * count;
        }
        self.settle(Real::nearest(sum.sqrt_ref(), kind))
    }
}

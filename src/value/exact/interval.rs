//! Intervals of MPFR's numbers. The ends are rounded outward, so the true value always lies within.

use super::fraction::Fraction;
use super::{Doubt, Enclosed};
use rug::Float;
use rug::float::Round;
use rug::ops::DivAssignRound;
use std::cmp::Ordering;

/// Both ends are finite, and have the working precision.
#[derive(Clone, Debug)]
pub struct Interval {
    pub low: Float,
    pub high: Float,
}

impl Interval {
    pub fn point(value: Float) -> Self {
        Self {
            low: value.clone(),
            high: value,
        }
    }

    pub fn of_fraction(fraction: &Fraction, precision: u32) -> Self {
        let bits = fraction.numerator.significant_bits().max(precision);
        let end = |round| {
            let mut value = Float::with_val(bits, &fraction.numerator);
            value.div_assign_round(&fraction.denominator, round);
            value.set_prec_round(precision, round);
            value
        };
        Self {
            low: end(Round::Down),
            high: end(Round::Up),
        }
    }

    /// Encloses a function's value at one point. `compute` works in place, as MPFR's functions do.
    pub fn at(point: &Float, compute: impl Fn(&mut Float, Round) -> Ordering) -> Enclosed<Self> {
        let mut low = point.clone();
        let is_exact = compute(&mut low, Round::Down).is_eq();
        let mut high = low.clone();
        if !is_exact {
            high.next_up();
        }
        if low.is_finite() && high.is_finite() {
            Ok(Self { low, high })
        } else if is_exact {
            Err(Doubt::Undefined)
        } else {
            // The value is beyond even MPFR's range.
            Err(Doubt::Imprecise)
        }
    }

    /// Applies a function that only rises or only falls, and whose domain is an interval that holds 1 or ends there.
    pub fn monotonic(&self, compute: impl Fn(&mut Float, Round) -> Ordering) -> Enclosed<Self> {
        if self.is_point() {
            return Self::at(&self.low, compute);
        }
        match (
            Self::at(&self.low, &compute),
            Self::at(&self.high, &compute),
        ) {
            (Ok(one), Ok(other)) => Ok(one.hull(&other)),
            (Err(Doubt::Undefined), Err(Doubt::Undefined)) if self.low > 1 || self.high < 1 => {
                Err(Doubt::Undefined)
            }
            _ => Err(Doubt::Imprecise),
        }
    }

    /// Applies a function of two arguments whose extremes lie where each argument is at an end.
    pub fn at_corners(
        &self,
        other: &Self,
        compute: impl Fn(&mut Float, &Float, Round) -> Ordering,
    ) -> Enclosed<Self> {
        let mut result: Option<Self> = None;
        for left in self.ends() {
            for right in other.ends() {
                let corner = Self::at(left, |value, round| compute(value, right, round))?;
                result = Some(match result {
                    Some(earlier) => earlier.hull(&corner),
                    None => corner,
                });
            }
        }
        result.ok_or(Doubt::Imprecise)
    }

    fn ends(&self) -> impl Iterator<Item = &Float> {
        let high = (!self.is_point()).then_some(&self.high);
        std::iter::once(&self.low).chain(high)
    }

    pub fn hull(self, other: &Self) -> Self {
        Self {
            low: self.low.min(&other.low),
            high: self.high.max(&other.high),
        }
    }

    /// Encloses the greater of two values.
    pub fn max(self, other: &Self) -> Self {
        Self {
            low: self.low.max(&other.low),
            high: self.high.max(&other.high),
        }
    }

    pub fn negated(&self) -> Self {
        Self {
            low: -self.high.clone(),
            high: -self.low.clone(),
        }
    }

    pub fn abs(&self) -> Self {
        let zero = Self::point(Float::new(self.low.prec()));
        self.negated().max(self).max(&zero)
    }

    /// Moves each end outward by `margin`.
    pub fn widened(&self, margin: &Float) -> Self {
        let precision = self.low.prec();
        Self {
            low: Float::with_val_round(precision, &self.low - margin, Round::Down).0,
            high: Float::with_val_round(precision, &self.high + margin, Round::Up).0,
        }
    }

    /// Rounded up.
    pub fn width(&self) -> Float {
        Float::with_val_round(self.low.prec(), &self.high - &self.low, Round::Up).0
    }

    pub fn is_point(&self) -> bool {
        self.low == self.high
    }

    /// How the value compares with zero, if that is certain.
    pub fn sign(&self) -> Enclosed<Ordering> {
        let sign = self.low.cmp0().filter(|low| Some(*low) == self.high.cmp0());
        sign.ok_or(Doubt::Imprecise)
    }

    /// Whether each value within is less than two to this power, in magnitude.
    pub fn is_below_power_of_two(&self, exponent: i32) -> bool {
        self.ends()
            .all(|end| end.get_exp().is_none_or(|own| own <= exponent))
    }
}

//! Real numbers, and their arithmetic.

use super::fraction::Fraction;
use super::interval::Interval;
use super::{Doubt, Enclosed};
use crate::value::{Real, Toward};
use rug::float::Round;
use rug::ops::{AddAssignRound, DivAssignRound, MulAssignRound, PowAssignRound};
use rug::{Float, Integer};
use std::cmp::Ordering;

/// A fraction may have this many times the bits of an interval's end. A longer one gives way to an interval.
const FRACTION_ALLOWANCE: u32 = 16;

/// A real number.
#[derive(Clone, Debug)]
pub struct Exact(pub(super) Form);

#[derive(Clone, Debug)]
pub(super) enum Form {
    Fraction(Fraction),
    Interval(Interval),
}

impl From<i128> for Exact {
    fn from(number: i128) -> Self {
        Exact(Form::Fraction(Fraction::whole(number)))
    }
}

impl Exact {
    pub fn negated(&self) -> Self {
        Exact(match &self.0 {
            Form::Fraction(fraction) => Form::Fraction(fraction.negated()),
            Form::Interval(interval) => Form::Interval(interval.negated()),
        })
    }

    pub fn abs(&self) -> Self {
        match &self.0 {
            Form::Fraction(fraction) if fraction.sign().is_lt() => self.negated(),
            Form::Fraction(_) => self.clone(),
            Form::Interval(interval) => Exact(Form::Interval(interval.abs())),
        }
    }

    /// How it compares with zero.
    pub fn sign(&self) -> Enclosed<Ordering> {
        match &self.0 {
            Form::Fraction(fraction) => Ok(fraction.sign()),
            Form::Interval(interval) => interval.sign(),
        }
    }

    /// Whether it is known to be zero.
    pub fn is_zero(&self) -> bool {
        self.sign() == Ok(Ordering::Equal)
    }

    /// Its value, if that is known to be a whole number that an INTEGER can hold.
    pub fn as_integer(&self) -> Option<i128> {
        match &self.0 {
            Form::Fraction(fraction) => fraction.as_whole()?.to_i128(),
            Form::Interval(_) => None,
        }
    }
}

/// Operations whose intervals have ends of so many bits, which must be more than any REAL has.
#[derive(Clone, Copy, Debug)]
pub struct ExactArithmetic {
    pub precision: u32,
}

impl ExactArithmetic {
    pub fn real(self, value: Real) -> Enclosed {
        if !value.is_finite() {
            return Err(Doubt::NotFinite);
        }
        let value = Float::with_val(self.precision, value.to_float());
        Ok(self.within(Interval::point(value)))
    }

    /// The value of unsigned digits such as `1.5` or `.5d-3`.
    pub fn decimal(self, text: &str) -> Enclosed {
        let (significand, exponent) = text.split_once(['e', 'd', 'q']).unwrap_or((text, "0"));
        let (whole, decimals) = significand.split_once('.').unwrap_or((significand, ""));
        let digits: Integer = [whole, decimals]
            .concat()
            .parse()
            .map_err(|_| Doubt::Undefined)?;
        let exponent: i32 = exponent.parse().map_err(|_| Doubt::TooCostly)?;
        let shift = i128::from(exponent) - decimals.len() as i128;
        let scale = self.integer_power(&Exact::from(10), shift)?;
        self.multiply(&self.fraction(Fraction::whole(digits)), &scale)
    }

    fn fraction(self, fraction: Fraction) -> Exact {
        if fraction.bits() <= FRACTION_ALLOWANCE * self.precision {
            return Exact(Form::Fraction(fraction));
        }
        let interval = Interval::of_fraction(&fraction, self.precision);
        Exact(Form::Interval(interval))
    }

    /// The number that an interval encloses. A single point becomes a fraction, so `sqrt(4.0)/3` stays one.
    pub(super) fn within(self, interval: Interval) -> Exact {
        if interval.is_point()
            && let Some(fraction) =
                Fraction::of_float(&interval.low, FRACTION_ALLOWANCE * self.precision)
        {
            return Exact(Form::Fraction(fraction));
        }
        Exact(Form::Interval(interval))
    }

    pub(super) fn interval(self, number: &Exact) -> Interval {
        match &number.0 {
            Form::Fraction(fraction) => Interval::of_fraction(fraction, self.precision),
            Form::Interval(interval) => interval.clone(),
        }
    }

    pub(super) fn at_corners(
        self,
        left: &Exact,
        right: &Exact,
        compute: impl Fn(&mut Float, &Float, Round) -> Ordering,
    ) -> Enclosed {
        let right = self.interval(right);
        Ok(self.within(self.interval(left).at_corners(&right, compute)?))
    }

    pub fn add(self, left: &Exact, right: &Exact) -> Enclosed {
        if let (Form::Fraction(left), Form::Fraction(right)) = (&left.0, &right.0) {
            return Ok(self.fraction(left.sum(right)));
        }
        self.at_corners(left, right, |sum, term, round| {
            sum.add_assign_round(term, round)
        })
    }

    pub fn subtract(self, left: &Exact, right: &Exact) -> Enclosed {
        self.add(left, &right.negated())
    }

    pub fn multiply(self, left: &Exact, right: &Exact) -> Enclosed {
        if let (Form::Fraction(left), Form::Fraction(right)) = (&left.0, &right.0) {
            return Ok(self.fraction(left.product(right)));
        }
        self.at_corners(left, right, |product, factor, round| {
            product.mul_assign_round(factor, round)
        })
    }

    /// Never reaches below zero, as the product of an interval with itself may.
    pub fn square(self, number: &Exact) -> Enclosed {
        let magnitude = number.abs();
        self.multiply(&magnitude, &magnitude)
    }

    pub fn divide(self, left: &Exact, right: &Exact) -> Enclosed {
        if right.sign()?.is_eq() {
            return Err(Doubt::Undefined);
        }
        if let (Form::Fraction(left), Form::Fraction(right)) = (&left.0, &right.0) {
            let reciprocal = right.reciprocal().ok_or(Doubt::Undefined)?;
            return Ok(self.fraction(left.product(&reciprocal)));
        }
        self.at_corners(left, right, |quotient, divisor, round| {
            quotient.div_assign_round(divisor, round)
        })
    }

    pub(super) fn half(self, number: &Exact) -> Enclosed {
        self.divide(number, &Exact::from(2))
    }

    pub fn integer_power(self, base: &Exact, exponent: i128) -> Enclosed {
        let one = Exact::from(1);
        let base = if exponent < 0 {
            self.divide(&one, base)?
        } else {
            base.clone()
        };
        repeated_product(base, exponent.unsigned_abs(), one, |left, right| {
            self.multiply(left, right)
        })
    }

    pub fn power(self, base: &Exact, exponent: &Exact) -> Enclosed {
        if let Some(exponent) = exponent.as_integer() {
            return self.integer_power(base, exponent);
        }
        match base.sign()? {
            Ordering::Greater => self.at_corners(base, exponent, |power, exponent, round| {
                power.pow_assign_round(exponent, round)
            }),
            Ordering::Equal if exponent.sign()?.is_gt() => Ok(Exact::from(0)),
            // The exponent may yet be a whole number.
            Ordering::Less if matches!(exponent.0, Form::Interval(_)) => Err(Doubt::Imprecise),
            _ => Err(Doubt::Undefined),
        }
    }

    pub fn compare(self, left: &Exact, right: &Exact) -> Enclosed<Ordering> {
        self.subtract(left, right)?.sign()
    }

    /// Needs no decision, so it also serves for numbers that cannot be told apart.
    pub fn max(self, left: &Exact, right: &Exact) -> Exact {
        match self.compare(left, right) {
            Ok(Ordering::Less) => right.clone(),
            Ok(_) => left.clone(),
            Err(_) => self.within(self.interval(left).max(&self.interval(right))),
        }
    }

    pub fn min(self, left: &Exact, right: &Exact) -> Exact {
        self.max(&left.negated(), &right.negated()).negated()
    }

    pub fn to_integral(self, number: &Exact, toward: Toward) -> Enclosed {
        let interval = match &number.0 {
            Form::Fraction(fraction) => return Ok(self.fraction(fraction.to_integral(toward))),
            Form::Interval(interval) => interval,
        };
        let integral = |end: &Float| match toward {
            Toward::Zero => end.clone().trunc(),
            Toward::Nearest => end.clone().round(),
            Toward::Up => end.clone().ceil(),
            Toward::Down => end.clone().floor(),
        };
        let low = integral(&interval.low);
        if low != integral(&interval.high) {
            return Err(Doubt::Imprecise);
        }
        Ok(self.within(Interval::point(low)))
    }

    /// MOD if the quotient is taken toward zero, and MODULO if it is taken down.
    pub fn remainder(self, dividend: &Exact, divisor: &Exact, toward: Toward) -> Enclosed {
        let quotient = self.to_integral(&self.divide(dividend, divisor)?, toward)?;
        self.subtract(dividend, &self.multiply(&quotient, divisor)?)
    }
}

/// Raises to a power by squaring.
pub(super) fn repeated_product<Number>(
    mut base: Number,
    mut count: u128,
    one: Number,
    multiply: impl Fn(&Number, &Number) -> Enclosed<Number>,
) -> Enclosed<Number> {
    let mut product = one;
    while count > 0 {
        if count & 1 == 1 {
            product = multiply(&product, &base)?;
        }
        count >>= 1;
        if count > 0 {
            base = multiply(&base, &base)?;
        }
    }
    Ok(product)
}

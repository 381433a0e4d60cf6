//! Quotients of integers. They prove what no interval can, such as that `0.1 + 0.2 - 0.3` is zero.

use crate::value::Toward;
use rug::ops::DivRounding;
use rug::{Float, Integer};
use std::cmp::Ordering;

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub numerator: Integer,
    pub denominator: Integer,
}

impl Fraction {
    /// The denominator is not zero.
    fn new(numerator: Integer, denominator: Integer) -> Self {
        let mut divisor = Integer::from(numerator.gcd_ref(&denominator));
        if denominator.is_negative() {
            divisor = -divisor;
        }
        Self {
            numerator: numerator.div_exact(&divisor),
            denominator: denominator.div_exact(&divisor),
        }
    }

    pub fn whole(number: impl Into<Integer>) -> Self {
        Self {
            numerator: number.into(),
            denominator: Integer::from(1),
        }
    }

    /// `None` if it would take more than about `most_bits`.
    pub fn of_float(value: &Float, most_bits: u32) -> Option<Self> {
        if value.is_zero() {
            return Some(Self::whole(0));
        }
        if value.get_exp()?.unsigned_abs() > most_bits {
            return None;
        }
        let (significand, exponent) = value.to_integer_exp()?;
        let numerator = significand << exponent.max(0);
        let denominator = Integer::from(1) << (-exponent).max(0);
        Some(Self::new(numerator, denominator))
    }

    pub fn bits(&self) -> u32 {
        self.numerator.significant_bits() + self.denominator.significant_bits()
    }

    pub fn as_whole(&self) -> Option<&Integer> {
        (self.denominator == 1).then_some(&self.numerator)
    }

    pub fn sign(&self) -> Ordering {
        self.numerator.cmp0()
    }

    pub fn negated(&self) -> Self {
        Self {
            numerator: -self.numerator.clone(),
            denominator: self.denominator.clone(),
        }
    }

    pub fn sum(&self, other: &Self) -> Self {
        let left = Integer::from(&self.numerator * &other.denominator);
        let right = Integer::from(&other.numerator * &self.denominator);
        let denominator = Integer::from(&self.denominator * &other.denominator);
        Self::new(left + right, denominator)
    }

    pub fn product(&self, other: &Self) -> Self {
        let numerator = Integer::from(&self.numerator * &other.numerator);
        let denominator = Integer::from(&self.denominator * &other.denominator);
        Self::new(numerator, denominator)
    }

    /// `None` for zero.
    pub fn reciprocal(&self) -> Option<Self> {
        let inverted = || Self::new(self.denominator.clone(), self.numerator.clone());
        self.sign().is_ne().then(inverted)
    }

    /// `None` unless the root is a fraction too.
    pub fn square_root(&self) -> Option<Self> {
        let is_square = self.numerator.is_perfect_square() && self.denominator.is_perfect_square();
        is_square.then(|| Self {
            numerator: self.numerator.clone().sqrt(),
            denominator: self.denominator.clone().sqrt(),
        })
    }

    pub fn to_integral(&self, toward: Toward) -> Self {
        let numerator = self.numerator.clone();
        Self::whole(match toward {
            Toward::Zero => numerator.div_trunc(&self.denominator),
            Toward::Up => numerator.div_ceil(&self.denominator),
            Toward::Down => numerator.div_floor(&self.denominator),
            Toward::Nearest => numerator.div_rem_round(self.denominator.clone()).0,
        })
    }
}

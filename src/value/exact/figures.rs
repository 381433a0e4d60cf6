//! How far a rounded value is from the exact one, in digits and in ulps.
//!
//! For a COMPLEX, the error is that of the worse part, and the size that of the larger part.

use super::interval::Interval;
use super::{Doubt, Enclosed, Exact, ExactArithmetic, ExactScalar};
use crate::value::decimal::with_point;
use crate::value::{Binary, Kind, Real, Scalar};
use rug::Float;
use std::fmt;

/// An interval must be right to so many bits before figures are read from it: those of REAL(16), and some to spare.
const SETTLED_BITS: u32 = 140;

/// The exact value is shown with so many more digits than its kind has.
const EXTRA_DIGITS: u32 = 3;

#[derive(Clone, Debug)]
pub struct Figures {
    /// The greatest `n` for which the relative error is below `10**(-n)`, from 0 to [`full_digits`].
    pub digits: u32,
    pub ulps: Ulps,
    /// In decimal, unless it cannot be told from zero.
    pub exact: Option<String>,
}

/// An error, in units of the last place of the REAL that is nearest to the exact value.
#[derive(Clone, Debug)]
pub enum Ulps {
    /// The value is proved to be exact.
    Zero,
    Count(Float),
    /// The exact value is zero, and the rounded one is not.
    Infinite,
    /// The exact value cannot be told from zero, though it is far from the rounded one.
    Unknown,
}

impl Ulps {
    /// For comparing errors.
    pub fn size(&self) -> f64 {
        match self {
            Ulps::Zero => 0.0,
            Ulps::Count(count) => count.to_f64().clamp(f64::MIN_POSITIVE, f64::MAX),
            Ulps::Infinite | Ulps::Unknown => f64::INFINITY,
        }
    }
}

impl fmt::Display for Ulps {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Ulps::Zero => formatter.write_str("0"),
            Ulps::Count(count) if *count < 1000 => write!(formatter, "{:.2}", count.to_f64()),
            Ulps::Count(count) => {
                let (_, digits, point) = count.to_sign_string_exp(10, Some(3));
                let (first, rest) = digits.split_at(1);
                write!(formatter, "{first}.{rest}e{}", point.unwrap_or(1) - 1)
            }
            Ulps::Infinite => formatter.write_str("infinite"),
            Ulps::Unknown => formatter.write_str("unknown"),
        }
    }
}

/// So many digits tell any two values of the kind apart: 9, 17, 21 or 36.
pub fn full_digits(kind: Kind) -> u32 {
    (f64::from(Real::digits(kind)) * std::f64::consts::LOG10_2).ceil() as u32 + 1
}

impl ExactArithmetic {
    /// Compares a REAL or COMPLEX of this kind with its exact value.
    pub fn figures(self, rounded: &Scalar, kind: Kind, exact: &ExactScalar) -> Enclosed<Figures> {
        let (error, size) = self.error_and_size(rounded, exact)?;
        let most = full_digits(kind);
        let figures = |digits, ulps| {
            let spell = |part| spell(&self.interval(part), most + EXTRA_DIGITS);
            let text = match rounded {
                Scalar::Complex(..) => {
                    format!("({}, {})", spell(&exact.real), spell(&exact.imaginary))
                }
                _ => spell(&exact.real),
            };
            Ok(Figures {
                digits,
                ulps,
                exact: Some(text),
            })
        };
        if error.high.is_zero() {
            return figures(most, Ulps::Zero);
        }
        if size.high.is_zero() {
            return figures(0, Ulps::Infinite);
        }
        if size.low.is_zero() && error.low > size.high {
            return Ok(Figures {
                digits: 0,
                ulps: Ulps::Unknown,
                exact: None,
            });
        }
        let tolerance = size.low.clone() >> SETTLED_BITS;
        let is_settled = |part: &Exact| self.interval(part).width() <= tolerance;
        let unit = last_place(&size.low, kind);
        if !is_settled(&exact.real)
            || !is_settled(&exact.imaginary)
            || unit != last_place(&size.high, kind)
        {
            return Err(Doubt::Imprecise);
        }
        let digits = (binary_logarithm(&size.low) - binary_logarithm(&error.high))
            * std::f64::consts::LOG10_2;
        figures((digits as u32).min(most), Ulps::Count(error.high >> unit))
    }

    /// Roughly how many of the last bits of a value of this kind are wrong.
    pub fn wrong_bits(self, rounded: &Scalar, kind: Kind, exact: &ExactScalar) -> Enclosed<f64> {
        let (error, size) = self.error_and_size(rounded, exact)?;
        if error.low.is_zero() {
            return Ok(0.0);
        }
        let all = f64::from(Real::digits(kind));
        let right = binary_logarithm(&size.high) - binary_logarithm(&error.low);
        Ok((all - right).clamp(0.0, all))
    }

    fn error_and_size(
        self,
        rounded: &Scalar,
        exact: &ExactScalar,
    ) -> Enclosed<(Interval, Interval)> {
        let larger_part = |number: &ExactScalar| {
            let real = self.interval(&number.real).abs();
            if number.imaginary.is_zero() {
                return real;
            }
            real.max(&self.interval(&number.imaginary).abs())
        };
        let difference = self.binary(Binary::Subtract, &self.scalar(rounded)?, exact)?;
        Ok((larger_part(&difference), larger_part(exact)))
    }
}

fn binary_logarithm(magnitude: &Float) -> f64 {
    let (fraction, exponent) = magnitude.to_f64_exp();
    fraction.log2() + f64::from(exponent)
}

/// The exponent of the last bit of the REAL that is nearest to a magnitude.
fn last_place(magnitude: &Float, kind: Kind) -> i32 {
    let nearest = Real::nearest(magnitude, kind).value;
    let finite = if nearest.is_finite() {
        nearest
    } else {
        Real::huge(kind)
    };
    finite.split().1 as i32
}

/// As many of `most` digits as both ends agree on. A part of a COMPLEX that has none is negligible beside the other.
fn spell(interval: &Interval, most: u32) -> String {
    let agreed = (1..=most as usize).rev().find_map(|count| {
        let low = interval.low.to_sign_string_exp(10, Some(count));
        (low == interval.high.to_sign_string_exp(10, Some(count))).then_some(low)
    });
    match agreed {
        Some((is_negative, digits, Some(point))) => {
            let sign = if is_negative { "-" } else { "" };
            format!("{sign}{}", with_point(&digits, point - 1))
        }
        _ => "0.0".to_owned(),
    }
}

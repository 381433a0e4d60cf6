//! The mathematical functions of a real number.

use super::interval::Interval;
use super::real::Form;
use super::{Doubt, Enclosed, Exact, ExactArithmetic};
use crate::value::{Bessel, Function, Sign};
use rug::Float;
use rug::float::Round;
use std::cmp::Ordering;

/// Every REAL is less than two to this power. Reducing a larger angle could take minutes.
const LARGEST_EXPONENT: i32 = 16_384;

/// MPFR is slow at a Bessel function of a higher order than this, or of an order above 1 and an argument beyond two
/// to that power.
const HIGHEST_BESSEL_ORDER: i32 = 500;
const LARGEST_BESSEL_EXPONENT: i32 = 10;

/// The unit of an angle.
#[derive(Clone, Copy, Debug)]
pub enum Angle {
    Radians,
    Degrees,
    HalfTurns,
}

impl Angle {
    /// How many make a full turn, if that is a whole number.
    fn in_full_turn(self) -> Option<u32> {
        match self {
            Angle::Radians => None,
            Angle::Degrees => Some(360),
            Angle::HalfTurns => Some(2),
        }
    }
}

impl ExactArithmetic {
    pub fn real_function(self, function: Function, x: &Exact) -> Enclosed {
        let monotonic: fn(&mut Float, Round) -> Ordering = match function {
            Function::Acos => Float::acos_round,
            Function::Acosd => |value, round| value.acos_u_round(360, round),
            Function::Acosh => Float::acosh_round,
            Function::Acospi => Float::acos_pi_round,
            Function::Asin => Float::asin_round,
            Function::Asind => |value, round| value.asin_u_round(360, round),
            Function::Asinh => Float::asinh_round,
            Function::Asinpi => Float::asin_pi_round,
            Function::Atan => Float::atan_round,
            Function::Atand => |value, round| value.atan_u_round(360, round),
            Function::Atanh => Float::atanh_round,
            Function::Atanpi => Float::atan_pi_round,
            Function::Erf => Float::erf_round,
            Function::Erfc => Float::erfc_round,
            Function::Exp => Float::exp_round,
            Function::Log => Float::ln_round,
            Function::Log10 => Float::log10_round,
            Function::Sinh => Float::sinh_round,
            Function::Tanh => Float::tanh_round,
            Function::Sqrt => return self.square_root(x),
            Function::Cosh => return self.monotonic(&x.abs(), Float::cosh_round),
            Function::Sin => return self.sine(x, Angle::Radians),
            Function::Sind => return self.sine(x, Angle::Degrees),
            Function::Sinpi => return self.sine(x, Angle::HalfTurns),
            Function::Cos => return self.cosine(x, Angle::Radians),
            Function::Cosd => return self.cosine(x, Angle::Degrees),
            Function::Cospi => return self.cosine(x, Angle::HalfTurns),
            Function::Tan => return self.tangent(x, Angle::Radians),
            Function::Tand => return self.tangent(x, Angle::Degrees),
            Function::Tanpi => return self.tangent(x, Angle::HalfTurns),
            Function::BesselJ0 => return self.bessel(Bessel::J, 0, x),
            Function::BesselJ1 => return self.bessel(Bessel::J, 1, x),
            Function::BesselY0 => return self.bessel(Bessel::Y, 0, x),
            Function::BesselY1 => return self.bessel(Bessel::Y, 1, x),
            Function::ErfcScaled => return self.erfc_scaled(x),
            Function::Gamma => return self.between_poles(x, Float::gamma_round),
            Function::LogGamma => {
                return self.between_poles(x, |value, round| value.ln_abs_gamma_round(round).1);
            }
        };
        self.monotonic(x, monotonic)
    }

    fn monotonic(self, x: &Exact, compute: impl Fn(&mut Float, Round) -> Ordering) -> Enclosed {
        Ok(self.within(self.interval(x).monotonic(compute)?))
    }

    pub fn square_root(self, x: &Exact) -> Enclosed {
        if let Form::Fraction(fraction) = &x.0
            && let Some(root) = fraction.square_root()
        {
            return Ok(Exact(Form::Fraction(root)));
        }
        self.monotonic(x, Float::sqrt_round)
    }

    pub fn hypot(self, x: &Exact, y: &Exact) -> Enclosed {
        if y.is_zero() {
            return Ok(x.abs());
        }
        self.square_root(&self.add(&self.square(x)?, &self.square(y)?)?)
    }

    fn sine(self, x: &Exact, angle: Angle) -> Enclosed {
        self.wave(x, |value, round| match angle.in_full_turn() {
            None => value.sin_round(round),
            Some(turn) => value.sin_u_round(turn, round),
        })
    }

    fn cosine(self, x: &Exact, angle: Angle) -> Enclosed {
        self.wave(x, |value, round| match angle.in_full_turn() {
            None => value.cos_round(round),
            Some(turn) => value.cos_u_round(turn, round),
        })
    }

    fn tangent(self, x: &Exact, angle: Angle) -> Enclosed {
        self.divide(&self.sine(x, angle)?, &self.cosine(x, angle)?)
    }

    /// Applies a function that stays from -1 to 1, and whose slope is never steeper than 4.
    fn wave(self, x: &Exact, compute: impl Fn(&mut Float, Round) -> Ordering) -> Enclosed {
        let x = self.interval(x);
        if !x.is_below_power_of_two(LARGEST_EXPONENT) {
            return Err(Doubt::TooCostly);
        }
        let value = Interval::at(&x.low, compute)?.widened(&(x.width() << 2_u32));
        Ok(self.clamped_to_unit(&self.within(value)))
    }

    /// Trims the interval of a number that is known to lie from -1 to 1.
    pub(super) fn clamped_to_unit(self, x: &Exact) -> Exact {
        self.max(&self.min(x, &Exact::from(1)), &Exact::from(-1))
    }

    /// If `y` is zero and `x` negative, the result has the sign `side`.
    pub fn atan2(self, y: &Exact, x: &Exact, side: Sign, angle: Angle) -> Enclosed {
        let mut rise = self.interval(y);
        if y.is_zero() {
            if x.sign()?.is_eq() {
                return Err(Doubt::Undefined);
            }
            let zero = Float::new(self.precision);
            rise = Interval::point(match side {
                Sign::Positive => zero,
                Sign::Negative => -zero,
            });
        } else if x.sign() != Ok(Ordering::Greater) {
            // The angle jumps where `y` passes zero.
            y.sign()?;
        }
        let compute = |value: &mut Float, run: &Float, round| match angle.in_full_turn() {
            None => value.atan2_round(run, round),
            Some(turn) => value.atan2_u_round(run, turn, round),
        };
        Ok(self.within(rise.at_corners(&self.interval(x), compute)?))
    }

    fn erfc_scaled(self, x: &Exact) -> Enclosed {
        let scale = self.real_function(Function::Exp, &self.square(x)?)?;
        self.multiply(&scale, &self.real_function(Function::Erfc, x)?)
    }

    /// GAMMA and LOG_GAMMA. Between two poles the digamma function rises, and they turn only where it is zero.
    fn between_poles(self, x: &Exact, compute: impl Fn(&mut Float, Round) -> Ordering) -> Enclosed {
        let x = self.interval(x);
        let at_low = Interval::at(&x.low, &compute);
        if x.is_point() {
            return Ok(self.within(at_low?));
        }
        let may_hold_pole = x.low <= 0 && x.low.clone().ceil() <= x.high;
        // Only the sign is wanted, which a short result tells as well as a long one.
        let rises = |end: &Float| Float::with_val(16, end.digamma_ref()).is_sign_positive();
        if may_hold_pole || rises(&x.low) != rises(&x.high) {
            return Err(Doubt::Imprecise);
        }
        Ok(self.within(at_low?.hull(&Interval::at(&x.high, &compute)?)))
    }

    pub fn bessel(self, bessel: Bessel, order: i128, x: &Exact) -> Enclosed {
        let interval = self.interval(x);
        let order = i32::try_from(order).map_err(|_| Doubt::TooCostly)?;
        let is_affordable = order <= 1 || interval.is_below_power_of_two(LARGEST_BESSEL_EXPONENT);
        if order > HIGHEST_BESSEL_ORDER || !is_affordable {
            return Err(Doubt::TooCostly);
        }
        if bessel == Bessel::J {
            return self.wave(x, |value, round| value.jn_round(order, round));
        }
        if x.sign()?.is_le() {
            return Err(Doubt::Undefined);
        }
        if !interval.is_below_power_of_two(LARGEST_EXPONENT) {
            return Err(Doubt::TooCostly);
        }
        let of_order = |order| Interval::at(&interval.low, |it, round| it.yn_round(order, round));
        // The slope is (Y(n-1) - Y(n+1))/2. The modulus hypot(J, Y) falls as x grows and rises with the order, so that
        // of order n+1 at the low end bounds the slope. The doubling covers the rounding of this bound.
        let slope = (of_order(order + 1)?.abs().high + 1_u32) << 1_u32;
        let margin: Float = interval.width() * slope;
        if !margin.is_finite() {
            return Err(Doubt::Imprecise);
        }
        Ok(self.within(of_order(order)?.widened(&margin)))
    }
}

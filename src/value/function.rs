//! The mathematical functions of a REAL, correctly rounded.

use super::native::Native;
use super::{Arithmetic, Fault, Real, Scalar, fast};
use rug::Float;
use rug::float::Round;
use std::cmp::Ordering;

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Acos,
    Acosd,
    Acosh,
    Acospi,
    Asin,
    Asind,
    Asinh,
    Asinpi,
    Atan,
    Atand,
    Atanh,
    Atanpi,
    BesselJ0,
    BesselJ1,
    BesselY0,
    BesselY1,
    Cos,
    Cosd,
    Cosh,
    Cospi,
    Erf,
    Erfc,
    ErfcScaled,
    Exp,
    Gamma,
    Log,
    Log10,
    LogGamma,
    Sin,
    Sind,
    Sinh,
    Sinpi,
    Sqrt,
    Tan,
    Tand,
    Tanh,
    Tanpi,
}

/// In degrees.
const FULL_TURN: u32 = 360;

const AT_ORIGIN: Fault = Fault::Domain("the arguments must not both be zero");

pub(super) const POSITIVE: &str = "the argument must be greater than zero";

impl Function {
    /// Whether it is one of the special functions of analysis, which cost far more than a sine.
    pub fn is_special(self) -> bool {
        matches!(
            self,
            Function::BesselJ0
                | Function::BesselJ1
                | Function::BesselY0
                | Function::BesselY1
                | Function::Erf
                | Function::Erfc
                | Function::ErfcScaled
                | Function::Gamma
                | Function::LogGamma
        )
    }

    /// The rule that a REAL argument must keep.
    fn domain(self) -> &'static str {
        match self {
            Function::Tand => "the argument must not be an odd multiple of 90",
            Function::Tanpi => "the argument must not be an odd multiple of one half",
            Function::Acos
            | Function::Acosd
            | Function::Acospi
            | Function::Asin
            | Function::Asind
            | Function::Asinpi => "the argument must be from -1 to 1",
            Function::Acosh => "the argument must be at least 1",
            Function::Atanh => "the argument must lie strictly between -1 and 1",
            Function::Gamma | Function::LogGamma => {
                "the argument must not be zero or a negative whole number"
            }
            Function::Sqrt => "a REAL argument must not be negative",
            _ => POSITIVE,
        }
    }
}

impl Arithmetic {
    pub fn function(&mut self, function: Function, argument: &Scalar) -> Result<Scalar, Fault> {
        match argument {
            Scalar::Real(value) => self.real_function(function, *value).map(Scalar::Real),
            Scalar::Complex(real, imaginary) => {
                self.complex_function(function, [*real, *imaginary])
            }
            _ => Err(Fault::Mistyped),
        }
    }

    fn real_function(&mut self, function: Function, argument: Real) -> Result<Real, Fault> {
        let quick = self.native(argument).and_then(|value| match function {
            Function::Sqrt => Native::without_underflow(value.sqrt()).rounded(argument.kind),
            _ => fast::function(function, value, argument.kind),
        });
        if let Some(result) = quick {
            return Ok(result);
        }
        let compute: fn(&mut Float, Round) -> Ordering = match function {
            Function::Acos => Float::acos_round,
            Function::Acosd => |value, round| value.acos_u_round(FULL_TURN, round),
            Function::Acosh => Float::acosh_round,
            Function::Acospi => Float::acos_pi_round,
            Function::Asin => Float::asin_round,
            Function::Asind => |value, round| value.asin_u_round(FULL_TURN, round),
            Function::Asinh => Float::asinh_round,
            Function::Asinpi => Float::asin_pi_round,
            Function::Atan => Float::atan_round,
            Function::Atand => |value, round| value.atan_u_round(FULL_TURN, round),
            Function::Atanh => Float::atanh_round,
            Function::Atanpi => Float::atan_pi_round,
            Function::BesselJ0 => Float::j0_round,
            Function::BesselJ1 => Float::j1_round,
            Function::BesselY0 => Float::y0_round,
            Function::BesselY1 => Float::y1_round,
            Function::Cos => Float::cos_round,
            Function::Cosd => |value, round| value.cos_u_round(FULL_TURN, round),
            Function::Cosh => Float::cosh_round,
            Function::Cospi => Float::cos_pi_round,
            Function::Erf => Float::erf_round,
            Function::Erfc => Float::erfc_round,
            Function::ErfcScaled => return self.erfc_scaled(argument),
            Function::Exp => Float::exp_round,
            Function::Gamma => Float::gamma_round,
            Function::Log => Float::ln_round,
            Function::Log10 => Float::log10_round,
            Function::LogGamma => |value, round| value.ln_abs_gamma_round(round).1,
            Function::Sin => Float::sin_round,
            Function::Sind => |value, round| value.sin_u_round(FULL_TURN, round),
            Function::Sinh => Float::sinh_round,
            Function::Sinpi => Float::sin_pi_round,
            Function::Sqrt => Float::sqrt_round,
            Function::Tan => Float::tan_round,
            Function::Tand => |value, round| value.tan_u_round(FULL_TURN, round),
            Function::Tanh => Float::tanh_round,
            Function::Tanpi => Float::tan_pi_round,
        };
        let fault = Fault::Domain(function.domain());
        self.with_mpfr(argument, argument, fault, |value| {
            compute(value, Round::Zero)
        })
    }

    pub fn atan2(&mut self, y: Real, x: Real) -> Result<Real, Fault> {
        if y.is_zero() && x.is_zero() {
            return Err(AT_ORIGIN);
        }
        if let Some(rise) = self.native(y)
            && let Some(run) = x.to_f64()
            && let Some(result) = fast::atan2(rise, run, y.kind)
        {
            return Ok(result);
        }
        self.with_mpfr(y, x, AT_ORIGIN, |value| {
            value.atan2_round(&x.to_float(), Round::Zero)
        })
    }

    pub fn atan2d(&mut self, y: Real, x: Real) -> Result<Real, Fault> {
        self.atan2_in_units(y, x, FULL_TURN)
    }

    pub fn atan2pi(&mut self, y: Real, x: Real) -> Result<Real, Fault> {
        self.atan2_in_units(y, x, 2)
    }

    /// `full_turn` is how many of the result's units make one.
    fn atan2_in_units(&mut self, y: Real, x: Real, full_turn: u32) -> Result<Real, Fault> {
        if y.is_zero() && x.is_zero() {
            return Err(AT_ORIGIN);
        }
        self.with_mpfr(y, x, AT_ORIGIN, |value| {
            value.atan2_u_round(&x.to_float(), full_turn, Round::Zero)
        })
    }

    pub fn hypot(&mut self, x: Real, y: Real) -> Result<Real, Fault> {
        if let Some(run) = self.native(x)
            && let Some(rise) = y.to_f64()
            && let Some(result) = fast::hypot(run, rise, x.kind)
        {
            return Ok(result);
        }
        self.with_mpfr(x, y, Fault::Overflow, |value| {
            value.hypot_round(&y.to_float(), Round::Zero)
        })
    }
}

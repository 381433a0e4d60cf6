//! The mathematical functions of a REAL, correctly rounded.

use super::floating::ordinary;
use super::{Arithmetic, Fault, Kind, Real, Scalar, fast};
use rug::Float;
use rug::float::{Constant, Round};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Acos,
    Acosh,
    Asin,
    Asinh,
    Atan,
    Atanh,
    BesselJ0,
    BesselJ1,
    BesselY0,
    BesselY1,
    Cos,
    Cosh,
    Erf,
    Erfc,
    ErfcScaled,
    Exp,
    Gamma,
    Log,
    Log10,
    LogGamma,
    Sin,
    Sinh,
    Sqrt,
    Tan,
    Tanh,
}

const POSITIVE: &str = "the argument must be greater than zero";

/// MPFR's time for a Bessel function grows faster than the square of the order.
const HIGHEST_BESSEL_ORDER: i128 = 5000;

/// No kind holds e to a power beyond this, either way.
const BEYOND_EVERY_KIND: f64 = 12_000.0;

impl Function {
    /// The rule that a REAL argument must keep.
    fn domain(self) -> &'static str {
        match self {
            Function::Acos | Function::Asin => "the argument must be from -1 to 1",
            Function::Acosh => "the argument must be at least 1",
            Function::Atanh => "the argument must lie strictly between -1 and 1",
            Function::Gamma | Function::LogGamma => "the argument must not be zero or a negative whole number",
            Function::Sqrt => "a REAL argument must not be negative",
            _ => POSITIVE,
        }
    }
}

impl Arithmetic {
    pub fn function(&mut self, function: Function, argument: &Scalar) -> Result<Scalar, Fault> {
        match argument {
            Scalar::Real(value) => self.real_function(function, *value).map(Scalar::Real),
            Scalar::Complex(real, imaginary) => self.complex_function(function, [*real, *imaginary]),
            _ => Err(Fault::Mistyped),
        }
    }

    fn real_function(&mut self, function: Function, argument: Real) -> Result<Real, Fault> {
        let quick = self.host(argument).and_then(|value| match function {
            Function::Sqrt => ordinary((value.sqrt(), true), argument.kind),
            _ => fast::function(function, value, argument.kind),
        });
        if let Some(result) = quick {
            return Ok(result);
        }
        let compute: fn(&mut Float, Round) -> Ordering = match function {
            Function::Acos => Float::acos_round,
            Function::Acosh => Float::acosh_round,
            Function::Asin => Float::asin_round,
            Function::Asinh => Float::asinh_round,
            Function::Atan => Float::atan_round,
            Function::Atanh => Float::atanh_round,
            Function::BesselJ0 => Float::j0_round,
            Function::BesselJ1 => Float::j1_round,
            Function::BesselY0 => Float::y0_round,
            Function::BesselY1 => Float::y1_round,
            Function::Cos => Float::cos_round,
            Function::Cosh => Float::cosh_round,
            Function::Erf => Float::erf_round,
            Function::Erfc => Float::erfc_round,
            Function::ErfcScaled => return self.erfc_scaled(argument),
            Function::Exp => Float::exp_round,
            Function::Gamma => Float::gamma_round,
            Function::Log => Float::ln_round,
            Function::Log10 => Float::log10_round,
            Function::LogGamma => |value, round| value.ln_abs_gamma_round(round).1,
            Function::Sin => Float::sin_round,
            Function::Sinh => Float::sinh_round,
            Function::Sqrt => Float::sqrt_round,
            Function::Tan => Float::tan_round,
            Function::Tanh => Float::tanh_round,
        };
        self.exactly(argument, argument, Fault::Domain(function.domain()), |value| compute(value, Round::Zero))
    }

    pub fn atan2(&mut self, y: Real, x: Real) -> Result<Real, Fault> {
        let fault = Fault::Domain("the arguments must not both be zero");
        if y.is_zero() && x.is_zero() {
            return Err(fault);
        }
        self.exactly(y, x, fault, |value| value.atan2_round(&x.to_float(), Round::Zero))
    }

    pub fn hypot(&mut self, x: Real, y: Real) -> Result<Real, Fault> {
        self.exactly(x, y, Fault::Overflow, |value| value.hypot_round(&y.to_float(), Round::Zero))
    }

    /// A Bessel function of the first kind, or of the second.
    pub fn bessel(&mut self, second_kind: bool, order: i128, x: Real) -> Result<Real, Fault> {
        if order < 0 {
            return Err(Fault::Domain("the order must not be negative"));
        }
        if second_kind && (x.is_zero() || x.is_negative()) && x.is_finite() {
            return Err(Fault::Domain(POSITIVE));
        }
        // |J| is at most (e x / 2n)**n. Where that is minute, |Y| is near its reciprocal.
        let (n, log_x) = (order as f64, x.abs().to_float().ln().to_f64());
        if order > 0 && n * (1.0 + log_x - (2.0 * n).ln()) < -BEYOND_EVERY_KIND {
            let zero = Real::zero(x.kind).with_sign(x.is_negative() && order & 1 == 1);
            return if second_kind { Err(Fault::Overflow) } else { self.settle((zero, !x.is_zero())) };
        }
        if order > HIGHEST_BESSEL_ORDER {
            return Err(Fault::TooCostly("the limit on the order of a Bessel function is 5000"));
        }
        let compute = if second_kind { Float::yn_round } else { Float::jn_round };
        self.exactly(x, x, Fault::Domain(POSITIVE), |value| compute(value, order as i32, Round::Zero))
    }

    /// MPFR lacks this function, so raise the precision until both ends of the error interval round alike.
    fn erfc_scaled(&mut self, argument: Real) -> Result<Real, Fault> {
        let (x, kind) = (argument.to_float(), argument.kind);
        if argument.is_nan() {
            return Ok(argument);
        }
        if !argument.is_finite() {
            return Ok(if argument.is_negative() { argument.abs() } else { Real::zero(kind) });
        }
        if x < -BEYOND_EVERY_KIND.sqrt() {
            return Err(Fault::Overflow);
        }
        let mut precision = Real::digits(kind) + 40;
        loop {
            let value = approximate_erfc_scaled(&x, precision);
            let error = value.clone() >> (precision - 16);
            let (low, high) = (nearest(&(value.clone() - &error), kind), nearest(&(value + error), kind));
            if low == high || precision > 4000 {
                return self.settle((low, !argument.is_zero()));
            }
            precision *= 2;
        }
    }
}

fn nearest(value: &Float, kind: Kind) -> Real {
    let (truncated, direction) = Float::with_val_round(Real::working_precision(kind), value, Round::Zero);
    Real::from_truncated(&truncated, direction.is_ne(), kind).0
}

/// Within 2**15 units in the last place, for a precision below 10,000 bits.
fn approximate_erfc_scaled(x: &Float, precision: u32) -> Float {
    let square = Float::with_val(2 * x.prec(), x.square_ref());
    if *x < 100 {
        return Float::with_val(precision, square.exp_ref()) * Float::with_val(precision, x.erfc_ref());
    }
    // The asymptotic series alternates, so its error is less than the first term left out.
    let (mut sum, mut term, mut odd) = (Float::new(precision), Float::with_val(precision, 1), 1);
    while term.get_exp().is_some_and(|exponent| exponent > -(precision as i32)) {
        sum += &term;
        term = (term * -odd / &square) >> 1;
        odd += 2;
    }
    sum / x / Float::with_val(precision, Constant::Pi).sqrt()
}

//! COMPLEX operators and functions, correctly rounded in each part.

use super::{Arithmetic, Binary, Fault, Function, Real, Scalar, fast};
use rug::float::Round;
use rug::ops::{DivAssignRound, MulAssignRound, PowAssignRound};
use rug::{Complex, Float};
use std::cmp::Ordering;

type Parts = [Real; 2];
type Rounds = (Round, Round);
type Directions = (Ordering, Ordering);

const TOWARD_ZERO: Rounds = (Round::Zero, Round::Zero);

/// Beyond this, e to the power overflows or vanishes in every kind even when multiplied by a subnormal.
const EXPONENTIAL_CAP: f64 = 24_000.0;

/// Beyond this, TANH rounds to (±1, ±0) in every kind.
const TANGENT_CAP: f64 = 6_000.0;

fn to_complex([real, imaginary]: Parts) -> Complex {
    Complex::from((real.to_working(), imaginary.to_working()))
}

fn is_zero(parts: Parts) -> bool {
    parts.iter().all(|part| part.is_zero())
}

fn is_finite(parts: Parts) -> bool {
    parts.iter().all(|part| part.is_finite())
}

/// MPC works at a precision that grows with the argument, so one that cannot change the result is cut down.
fn capped(part: Real, cap: f64) -> Real {
    let cap = Real::from_f64(cap, part.kind);
    if part.is_finite() && part.abs().compare(cap) == Some(Ordering::Greater) {
        return cap.with_sign(part.is_negative());
    }
    part
}

impl Arithmetic {
    pub(super) fn complex_binary(
        &mut self,
        operator: Binary,
        left: Parts,
        right: Parts,
    ) -> Result<Scalar, Fault> {
        let host = |[real, imaginary]: Parts| Some([self.host(real)?, self.host(imaginary)?]);
        if let (Binary::Multiply | Binary::Divide, Some(first), Some(second)) =
            (operator, host(left), host(right))
            && let Some((real, imaginary)) =
                fast::complex(operator == Binary::Divide, first, second, left[0].kind)
        {
            return Ok(Scalar::Complex(real, imaginary));
        }
        let finite = is_finite(left) && is_finite(right);
        let compute: fn(&mut Complex, Complex, Rounds) -> Directions = match operator {
            Binary::Add | Binary::Subtract => {
                let real = self.real_binary(operator, left[0], right[0])?;
                return Ok(Scalar::Complex(
                    real,
                    self.real_binary(operator, left[1], right[1])?,
                ));
            }
            Binary::Multiply => Complex::mul_assign_round,
            Binary::Divide => Complex::div_assign_round,
            Binary::Power if finite && !is_zero(left) => return self.complex_power(left, right),
            Binary::Power => Complex::pow_assign_round,
            _ => return Err(Fault::Mistyped),
        };
        let fault = finite.then_some(Fault::DivisionByZero);
        self.in_each_part(left, fault, |value| {
            compute(value, to_complex(right), TOWARD_ZERO)
        })
    }

    /// Settles a power far outside every kind's range from its logarithm, and leaves the rest to MPC.
    fn complex_power(&mut self, base: Parts, exponent: Parts) -> Result<Scalar, Fault> {
        let precision = 64
            + exponent
                .iter()
                .fold(0, |most, part| part.exponent().max(most)) as u32;
        let logarithm =
            Complex::with_val(precision, to_complex(base).ln_ref()) * to_complex(exponent);
        if *logarithm.real() > EXPONENTIAL_CAP {
            return Err(Fault::Overflow);
        }
        if *logarithm.real() < -EXPONENTIAL_CAP {
            (self.rounded, self.underflowed) = (true, true);
            let (sine, cosine) = logarithm.imag().clone().sin_cos(Float::new(precision));
            let zero = |like: Float| Real::zero(base[0].kind).with_sign(like.is_sign_negative());
            return Ok(Scalar::Complex(zero(cosine), zero(sine)));
        }
        self.in_each_part(base, Some(Fault::Overflow), |value| {
            value.pow_assign_round(to_complex(exponent), TOWARD_ZERO)
        })
    }

    pub(super) fn complex_function(
        &mut self,
        function: Function,
        [x, y]: Parts,
    ) -> Result<Scalar, Fault> {
        if let (Function::Exp, Some(real), Some(imaginary)) = (function, self.host(x), self.host(y))
            && let Some((real, imaginary)) = fast::complex_exponential([real, imaginary], x.kind)
        {
            return Ok(Scalar::Complex(real, imaginary));
        }
        let compute: fn(&mut Complex, Rounds) -> Directions = match function {
            Function::Acos => Complex::acos_round,
            Function::Acosh => Complex::acosh_round,
            Function::Asin => Complex::asin_round,
            Function::Asinh => Complex::asinh_round,
            Function::Atan => Complex::atan_round,
            Function::Atanh => Complex::atanh_round,
            Function::Cos => Complex::cos_round,
            Function::Cosh => Complex::cosh_round,
            Function::Exp => Complex::exp_round,
            Function::Log => Complex::ln_round,
            Function::Sin => Complex::sin_round,
            Function::Sinh => Complex::sinh_round,
            Function::Sqrt => Complex::sqrt_round,
            Function::Tan => Complex::tan_round,
            Function::Tanh => Complex::tanh_round,
            _ => return Err(Fault::Mistyped),
        };
        let argument = match function {
            Function::Exp | Function::Cosh | Function::Sinh => [capped(x, EXPONENTIAL_CAP), y],
            Function::Cos | Function::Sin => [x, capped(y, EXPONENTIAL_CAP)],
            Function::Tanh => [capped(x, TANGENT_CAP), y],
            Function::Tan => [x, capped(y, TANGENT_CAP)],
            _ => [x, y],
        };
        let fault = is_finite(argument).then_some(Fault::Domain("the function is infinite there"));
        self.in_each_part(argument, fault, |value| compute(value, TOWARD_ZERO))
    }

    /// Has MPC replace `first` with a result rounded toward zero, and rounds each part to the kind.
    /// A NaN or a true infinity causes `fault`, if there is one.
    fn in_each_part(
        &mut self,
        first: Parts,
        fault: Option<Fault>,
        compute: impl FnOnce(&mut Complex) -> Directions,
    ) -> Result<Scalar, Fault> {
        let (mut value, kind, underflowed) = (to_complex(first), first[0].kind, self.underflowed);
        let directions = compute(&mut value);
        let real = self.settle(Real::from_truncated(
            value.real(),
            directions.0.is_ne(),
            kind,
        ))?;
        let imaginary = self.settle(Real::from_truncated(
            value.imag(),
            directions.1.is_ne(),
            kind,
        ))?;
        // A part that vanishes beside the other loses nothing worth a warning.
        self.underflowed &= underflowed || is_zero([real, imaginary]);
        match fault {
            Some(fault) if !is_finite([real, imaginary]) => Err(fault),
            _ => Ok(Scalar::Complex(real, imaginary)),
        }
    }
}

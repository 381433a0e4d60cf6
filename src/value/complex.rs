//! COMPLEX operators and functions, correctly rounded in each part.

use super::{Arithmetic, Binary, Fault, Function, Real, Scalar, Sign, fast};
use rug::float::Round;
use rug::ops::{DivAssignRound, MulAssignRound, PowAssignRound};
use rug::{Complex, Float};
use std::cmp::Ordering;

/// The real and the imaginary part.
type Parts = [Real; 2];
type Rounds = (Round, Round);
/// For each part, how MPC's result compares with the exact one.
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
        return cap.with_sign(part.sign());
    }
    part
}

impl Arithmetic {
    fn native_parts(&self, [real, imaginary]: Parts) -> Option<[f64; 2]> {
        Some([self.native(real)?, self.native(imaginary)?])
    }

    pub(super) fn complex_binary(
        &mut self,
        operator: Binary,
        left: Parts,
        right: Parts,
    ) -> Result<Scalar, Fault> {
        if let Some([real, imaginary]) = self.fast_complex_binary(operator, left, right) {
            return Ok(Scalar::Complex(real, imaginary));
        }
        let are_finite = is_finite(left) && is_finite(right);
        let compute: fn(&mut Complex, Complex, Rounds) -> Directions = match operator {
            Binary::Add | Binary::Subtract => {
                let real = self.real_binary(operator, left[0], right[0])?;
                let imaginary = self.real_binary(operator, left[1], right[1])?;
                return Ok(Scalar::Complex(real, imaginary));
            }
            Binary::Multiply => Complex::mul_assign_round,
            Binary::Divide => Complex::div_assign_round,
            Binary::Power if are_finite && !is_zero(left) => {
                return self.complex_power(left, right);
            }
            Binary::Power => Complex::pow_assign_round,
            _ => return Err(Fault::Mistyped),
        };
        let fault = are_finite.then_some(Fault::DivisionByZero);
        self.with_mpc(left, fault, |value| {
            compute(value, to_complex(right), TOWARD_ZERO)
        })
    }

    fn fast_complex_binary(&self, operator: Binary, left: Parts, right: Parts) -> Option<Parts> {
        let kind = left[0].kind;
        let left = self.native_parts(left)?;
        let right = self.native_parts(right)?;
        match operator {
            Binary::Multiply => fast::complex_product(left, right, kind),
            Binary::Divide => fast::complex_quotient(left, right, kind),
            _ => None,
        }
    }

    /// MPC is slow at a power far outside every kind's range, which its logarithm reveals at once.
    fn complex_power(&mut self, base: Parts, exponent: Parts) -> Result<Scalar, Fault> {
        let magnitude_bits = exponent[0].exponent().max(exponent[1].exponent()).max(0);
        let precision = 64 + magnitude_bits as u32;
        let logarithm_of_base = Complex::with_val(precision, to_complex(base).ln_ref());
        let logarithm = logarithm_of_base * to_complex(exponent);
        if *logarithm.real() > EXPONENTIAL_CAP {
            return Err(Fault::Overflow);
        }
        if *logarithm.real() < -EXPONENTIAL_CAP {
            self.rounded = true;
            self.underflowed = true;
            let (sine, cosine) = logarithm.imag().clone().sin_cos(Float::new(precision));
            let zero = Real::zero(base[0].kind);
            let zero_like =
                |part: Float| zero.with_sign(Sign::negative_if(part.is_sign_negative()));
            return Ok(Scalar::Complex(zero_like(cosine), zero_like(sine)));
        }
        self.with_mpc(base, Some(Fault::Overflow), |value| {
            value.pow_assign_round(to_complex(exponent), TOWARD_ZERO)
        })
    }

    pub(super) fn complex_function(
        &mut self,
        function: Function,
        [x, y]: Parts,
    ) -> Result<Scalar, Fault> {
        if function == Function::Exp
            && let Some(argument) = self.native_parts([x, y])
            && let Some([real, imaginary]) = fast::complex_exponential(argument, x.kind)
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
        self.with_mpc(argument, fault, |value| compute(value, TOWARD_ZERO))
    }

    /// Has MPC replace `first` with a result rounded toward zero, and rounds each part to the kind.
    /// A NaN or a true infinity causes `fault`, if there is one.
    fn with_mpc(
        &mut self,
        first: Parts,
        fault: Option<Fault>,
        compute: impl FnOnce(&mut Complex) -> Directions,
    ) -> Result<Scalar, Fault> {
        let kind = first[0].kind;
        let had_underflowed = self.underflowed;
        let mut value = to_complex(first);
        let (real_direction, imaginary_direction) = compute(&mut value);
        let real = Real::from_truncated(value.real(), real_direction, kind);
        let real = self.note_rounding(real)?;
        let imaginary = Real::from_truncated(value.imag(), imaginary_direction, kind);
        let imaginary = self.note_rounding(imaginary)?;
        // One part that is tiny next to the other loses nothing worth a warning when it vanishes.
        self.underflowed &= had_underflowed || is_zero([real, imaginary]);
        match fault {
            Some(fault) if !is_finite([real, imaginary]) => Err(fault),
            _ => Ok(Scalar::Complex(real, imaginary)),
        }
    }
}

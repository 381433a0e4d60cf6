//! Complex numbers, as two real ones. The textbook formulas serve, since more bits make up for any cancellation.

use super::real::repeated_product;
use super::{Angle, Doubt, Enclosed, Exact, ExactArithmetic};
use crate::value::{Binary, Function, Scalar, Sign};
use std::cmp::Ordering;

/// A real or complex number. A real one has an imaginary part of zero.
#[derive(Clone, Debug)]
pub struct ExactScalar {
    pub real: Exact,
    pub imaginary: Exact,
}

/// Zero has no sign, so on a branch cut the signs of the rounded operand pick the side.
#[derive(Clone, Copy, Debug)]
pub struct Sides {
    pub real: Sign,
    pub imaginary: Sign,
}

impl Sides {
    pub fn of(rounded: &Scalar) -> Self {
        let (real, imaginary) = match rounded {
            Scalar::Complex(real, imaginary) => (real.sign(), imaginary.sign()),
            Scalar::Real(real) => (real.sign(), Sign::Positive),
            _ => (Sign::Positive, Sign::Positive),
        };
        Self { real, imaginary }
    }
}

impl From<Exact> for ExactScalar {
    fn from(real: Exact) -> Self {
        Self::new(real, Exact::from(0))
    }
}

impl ExactScalar {
    pub fn new(real: Exact, imaginary: Exact) -> Self {
        Self { real, imaginary }
    }

    pub fn negated(&self) -> Self {
        Self::new(self.real.negated(), self.imaginary.negated())
    }

    pub fn conjugate(&self) -> Self {
        Self::new(self.real.clone(), self.imaginary.negated())
    }

    pub fn is_zero(&self) -> bool {
        self.real.is_zero() && self.imaginary.is_zero()
    }

    /// `i*conjg(z)`. It turns each circular function into its hyperbolic one, as in `sin(z) = swap(sinh(swap(z)))`.
    fn swapped(&self) -> Self {
        Self::new(self.imaginary.clone(), self.real.clone())
    }
}

impl ExactArithmetic {
    /// The number that an INTEGER, REAL or COMPLEX holds.
    pub fn scalar(self, value: &Scalar) -> Enclosed<ExactScalar> {
        match value {
            Scalar::Integer(number) => Ok(Exact::from(*number).into()),
            Scalar::Real(real) => Ok(self.real(*real)?.into()),
            Scalar::Complex(real, imaginary) => {
                Ok(ExactScalar::new(self.real(*real)?, self.real(*imaginary)?))
            }
            _ => Err(Doubt::Undefined),
        }
    }

    /// `+`, `-`, `*` or `/`.
    pub fn binary(
        self,
        operator: Binary,
        z: &ExactScalar,
        w: &ExactScalar,
    ) -> Enclosed<ExactScalar> {
        let apply = match operator {
            Binary::Add => Self::add,
            Binary::Subtract => Self::subtract,
            Binary::Multiply => Self::multiply,
            Binary::Divide => Self::divide,
            _ => return Err(Doubt::Undefined),
        };
        if z.imaginary.is_zero() && w.imaginary.is_zero() {
            return Ok(apply(self, &z.real, &w.real)?.into());
        }
        match operator {
            Binary::Multiply => self.complex_product(z, w),
            Binary::Divide => self.complex_quotient(z, w),
            _ => Ok(ExactScalar::new(
                apply(self, &z.real, &w.real)?,
                apply(self, &z.imaginary, &w.imaginary)?,
            )),
        }
    }

    fn complex_product(self, z: &ExactScalar, w: &ExactScalar) -> Enclosed<ExactScalar> {
        let real = self.subtract(
            &self.multiply(&z.real, &w.real)?,
            &self.multiply(&z.imaginary, &w.imaginary)?,
        )?;
        let imaginary = self.add(
            &self.multiply(&z.real, &w.imaginary)?,
            &self.multiply(&z.imaginary, &w.real)?,
        )?;
        Ok(ExactScalar::new(real, imaginary))
    }

    fn complex_quotient(self, z: &ExactScalar, w: &ExactScalar) -> Enclosed<ExactScalar> {
        let norm = self.add(&self.square(&w.real)?, &self.square(&w.imaginary)?)?;
        let product = self.complex_product(z, &w.conjugate())?;
        Ok(ExactScalar::new(
            self.divide(&product.real, &norm)?,
            self.divide(&product.imaginary, &norm)?,
        ))
    }

    pub fn complex_power(
        self,
        base: &ExactScalar,
        exponent: &ExactScalar,
        sides: Sides,
    ) -> Enclosed<ExactScalar> {
        if exponent.imaginary.is_zero()
            && let Some(count) = exponent.real.as_integer()
        {
            let one = ExactScalar::from(Exact::from(1));
            let factor = if count < 0 {
                self.complex_quotient(&one, base)?
            } else {
                base.clone()
            };
            return repeated_product(factor, count.unsigned_abs(), one, |z, w| {
                self.complex_product(z, w)
            });
        }
        if base.is_zero() && exponent.real.sign()?.is_gt() {
            return Ok(base.clone());
        }
        let logarithm = self.logarithm(base, sides.imaginary)?;
        self.exponential(&self.complex_product(exponent, &logarithm)?)
    }

    pub fn complex_function(
        self,
        function: Function,
        z: &ExactScalar,
        sides: Sides,
    ) -> Enclosed<ExactScalar> {
        let side = sides.imaginary;
        let through_swap = |counterpart| {
            let sides = Sides {
                real: sides.imaginary,
                imaginary: sides.real,
            };
            let value = self.complex_function(counterpart, &z.swapped(), sides)?;
            Ok(value.swapped())
        };
        match function {
            Function::Exp => self.exponential(z),
            Function::Log => self.logarithm(z, side),
            Function::Sqrt => self.complex_root(z, side),
            Function::Sinh => self.hyperbolic(z, Function::Sinh, Function::Cosh),
            Function::Cosh => self.hyperbolic(z, Function::Cosh, Function::Sinh),
            Function::Tanh => self.complex_quotient(
                &self.complex_function(Function::Sinh, z, sides)?,
                &self.complex_function(Function::Cosh, z, sides)?,
            ),
            Function::Cos => self.complex_function(Function::Cosh, &z.swapped().conjugate(), sides),
            Function::Sin => through_swap(Function::Sinh),
            Function::Tan => through_swap(Function::Tanh),
            Function::Asinh => through_swap(Function::Asin),
            Function::Atan => through_swap(Function::Atanh),
            Function::Asin | Function::Acos | Function::Acosh => self.inverse(function, z, side),
            Function::Atanh => self.inverse_tanh(z, side),
            _ => Err(Doubt::Undefined),
        }
    }

    /// `(a*cos(y), b*sin(y))`
    fn along_angle(self, a: &Exact, b: &Exact, y: &Exact) -> Enclosed<ExactScalar> {
        Ok(ExactScalar::new(
            self.multiply(a, &self.real_function(Function::Cos, y)?)?,
            self.multiply(b, &self.real_function(Function::Sin, y)?)?,
        ))
    }

    fn exponential(self, z: &ExactScalar) -> Enclosed<ExactScalar> {
        let modulus = self.real_function(Function::Exp, &z.real)?;
        self.along_angle(&modulus, &modulus, &z.imaginary)
    }

    fn hyperbolic(self, z: &ExactScalar, own: Function, other: Function) -> Enclosed<ExactScalar> {
        let own = self.real_function(own, &z.real)?;
        let other = self.real_function(other, &z.real)?;
        self.along_angle(&own, &other, &z.imaginary)
    }

    fn logarithm(self, z: &ExactScalar, side: Sign) -> Enclosed<ExactScalar> {
        let modulus = self.hypot(&z.real, &z.imaginary)?;
        Ok(ExactScalar::new(
            self.real_function(Function::Log, &modulus)?,
            self.atan2(&z.imaginary, &z.real, side, Angle::Radians)?,
        ))
    }

    fn complex_root(self, z: &ExactScalar, side: Sign) -> Enclosed<ExactScalar> {
        if z.is_zero() {
            return Ok(z.clone());
        }
        let modulus = self.hypot(&z.real, &z.imaginary)?;
        let root_of_mean = |x: &Exact| self.square_root(&self.half(&self.add(&modulus, x)?)?.abs());
        let other_part = |part: &Exact| self.half(&self.divide(&z.imaginary, part)?);
        if z.real.sign() == Ok(Ordering::Less) {
            let imaginary =
                self.with_sign_of(&root_of_mean(&z.real.negated())?, &z.imaginary, side);
            return Ok(ExactScalar::new(other_part(&imaginary)?, imaginary));
        }
        let real = root_of_mean(&z.real)?;
        let imaginary = other_part(&real)?;
        Ok(ExactScalar::new(real, imaginary))
    }

    /// ASIN, ACOS or ACOSH, from the distances of `z` to -1 and to 1.
    fn inverse(self, function: Function, z: &ExactScalar, side: Sign) -> Enclosed<ExactScalar> {
        let one = Exact::from(1);
        let to_left = self.hypot(&self.add(&z.real, &one)?, &z.imaginary)?;
        let to_right = self.hypot(&self.subtract(&z.real, &one)?, &z.imaginary)?;
        let mean = self.max(&self.half(&self.add(&to_left, &to_right)?)?, &one);
        let ratio = self.clamped_to_unit(&self.divide(&z.real, &mean)?);
        let hyperbolic = self.real_function(Function::Acosh, &mean)?;
        let signed = |magnitude: &Exact| self.with_sign_of(magnitude, &z.imaginary, side);
        if function == Function::Asin {
            let circular = self.real_function(Function::Asin, &ratio)?;
            return Ok(ExactScalar::new(circular, signed(&hyperbolic)));
        }
        let circular = self.real_function(Function::Acos, &ratio)?;
        Ok(match function {
            Function::Acos => ExactScalar::new(circular, signed(&hyperbolic).negated()),
            _ => ExactScalar::new(hyperbolic, signed(&circular)),
        })
    }

    /// `(log(1 + z) - log(1 - z))/2`
    fn inverse_tanh(self, z: &ExactScalar, side: Sign) -> Enclosed<ExactScalar> {
        let one = ExactScalar::from(Exact::from(1));
        let other_side = Sign::negative_if(side == Sign::Positive);
        let above = self.logarithm(&self.binary(Binary::Add, &one, z)?, side)?;
        let below = self.logarithm(&self.binary(Binary::Subtract, &one, z)?, other_side)?;
        let difference = self.binary(Binary::Subtract, &above, &below)?;
        self.binary(Binary::Divide, &difference, &Exact::from(2).into())
    }

    /// SIGN. If `model` is zero, `side` is its sign. If its sign is in doubt, the result encloses both values.
    pub fn with_sign_of(self, magnitude: &Exact, model: &Exact, side: Sign) -> Exact {
        let magnitude = magnitude.abs();
        match (model.sign(), side) {
            (Ok(Ordering::Greater), _) | (Ok(Ordering::Equal), Sign::Positive) => magnitude,
            (Ok(_), _) => magnitude.negated(),
            (Err(_), _) => {
                let positive = self.interval(&magnitude);
                self.within(positive.negated().hull(&positive))
            }
        }
    }
}

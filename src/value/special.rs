//! The special functions that MPFR lacks, or is too slow at for some arguments.

use super::function::POSITIVE;
use super::real::Rounded;
use super::{Arithmetic, Fault, Kind, Real, Sign};
use rug::Float;
use rug::float::{Constant, Round};

/// Beyond this order, one value may take seconds.
const HIGHEST_BESSEL_ORDER: i128 = 5000;

/// No kind holds e to a power beyond this, either way.
const BEYOND_EVERY_KIND: f64 = 12_000.0;

/// Ziv's loop gives up here. Only a value all but exactly between two REALs could need more bits.
const HIGHEST_PRECISION: u32 = 4000;

/// The Bessel functions of the first kind, and of the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bessel {
    J,
    Y,
}

impl Bessel {
    /// How many terms or steps [`Arithmetic::bessel`] takes, roughly. It ends at once where J vanishes.
    pub fn steps(self, order: i128, x: Real) -> u64 {
        let order = order.clamp(0, HIGHEST_BESSEL_ORDER) as u64;
        match self {
            Bessel::J => order.min(1 << x.exponent().clamp(0, 32)),
            Bessel::Y => order,
        }
    }
}

/// A value, and a bound on how far it is from the true one.
struct Approximation {
    value: Float,
    error: Float,
}

impl Arithmetic {
    pub fn bessel(&mut self, bessel: Bessel, order: i128, x: Real) -> Result<Real, Fault> {
        if order < 0 {
            return Err(Fault::Domain("the order must not be negative"));
        }
        if bessel == Bessel::Y && (x.is_zero() || x.is_negative()) && x.is_finite() {
            return Err(Fault::Domain(POSITIVE));
        }
        // |J| is at most (e x / 2n)**n. Where that is minute, |Y| is near its reciprocal.
        let n = order as f64;
        let log_x = x.abs().to_float().ln().to_f64();
        if order > 0 && n * (1.0 + log_x - (2.0 * n).ln()) < -BEYOND_EVERY_KIND {
            if bessel == Bessel::Y {
                return Err(Fault::Overflow);
            }
            let sign = Sign::negative_if(x.is_negative() && order & 1 == 1);
            return self.note_rounding(Rounded {
                value: Real::zero(x.kind).with_sign(sign),
                is_inexact: !x.is_zero(),
            });
        }
        if order > HIGHEST_BESSEL_ORDER {
            return Err(Fault::TooCostly(
                "the limit on the order of a Bessel function is 5000",
            ));
        }
        // MPFR's power series takes time that grows with the cube of x.
        let recurrence_is_stable = bessel == Bessel::Y || log_x > n.ln();
        if order > 1 && x.is_finite() && log_x > 4.0 && recurrence_is_stable {
            let argument = x.to_float();
            let value = converge(x.kind, |precision| {
                recur_upward(bessel, order as u32, &argument, precision)
            });
            return self.note_rounding(Rounded {
                value,
                is_inexact: true,
            });
        }
        let compute = match bessel {
            Bessel::J => Float::jn_round,
            Bessel::Y => Float::yn_round,
        };
        self.with_mpfr(x, x, Fault::Domain(POSITIVE), |value| {
            compute(value, order as i32, Round::Zero)
        })
    }

    pub(super) fn erfc_scaled(&mut self, argument: Real) -> Result<Real, Fault> {
        if argument.is_nan() {
            return Ok(argument);
        }
        if !argument.is_finite() {
            return Ok(match argument.sign() {
                Sign::Negative => argument.abs(),
                Sign::Positive => Real::zero(argument.kind),
            });
        }
        let x = argument.to_float();
        if x < -BEYOND_EVERY_KIND.sqrt() {
            return Err(Fault::Overflow);
        }
        let value = converge(argument.kind, |precision| {
            let value = approximate_erfc_scaled(&x, precision);
            let error = value.clone() >> (precision - 16);
            Approximation { value, error }
        });
        self.note_rounding(Rounded {
            value,
            is_inexact: !argument.is_zero(),
        })
    }
}

/// Ziv's strategy: raises the precision until both ends of the error interval round to the same value.
fn converge(kind: Kind, approximate: impl Fn(u32) -> Approximation) -> Real {
    let mut precision = Real::digits(kind) + 64;
    loop {
        let Approximation { value, error } = approximate(precision);
        let low = Real::nearest(&(value.clone() - &error), kind).value;
        let high = Real::nearest(&(value + error), kind).value;
        if low == high || precision > HIGHEST_PRECISION {
            return low;
        }
        precision *= 2;
    }
}

/// Climbs from orders 0 and 1, which is stable for Y, and for J while the order is below x.
///
/// By the Wronskian of J and Y, each step's error reaches the result magnified less than `order` times.
fn recur_upward(bessel: Bessel, order: u32, x: &Float, precision: u32) -> Approximation {
    let of_order = |order| match bessel {
        Bessel::J => Float::with_val(precision, x.jn_ref(order)),
        Bessel::Y => Float::with_val(precision, x.yn_ref(order)),
    };
    let mut previous = of_order(0);
    let mut value = of_order(1);
    let mut largest = previous.clone().hypot(&value);
    for step in 1..order {
        let next = Float::with_val(precision, &value * (2 * step)) / x - previous;
        previous = std::mem::replace(&mut value, next);
        largest.max_mut(&value.as_abs());
    }
    let error = (largest * order * order) >> (precision - 16);
    Approximation { value, error }
}

/// Within 2**15 units in the last place, for a precision below 10,000 bits.
fn approximate_erfc_scaled(x: &Float, precision: u32) -> Float {
    let square = Float::with_val(2 * x.prec(), x.square_ref());
    if *x < 100 {
        let scale = Float::with_val(precision, square.exp_ref());
        return scale * Float::with_val(precision, x.erfc_ref());
    }
    // The asymptotic series alternates, so its error is less than the first term left out.
    let is_significant = |term: &Float| term.get_exp().is_some_and(|it| it > -(precision as i32));
    let mut sum = Float::new(precision);
    let mut term = Float::with_val(precision, 1);
    let mut odd = 1;
    while is_significant(&term) {
        sum += &term;
        term = (term * -odd / &square) >> 1;
        odd += 2;
    }
    sum / x / Float::with_val(precision, Constant::Pi).sqrt()
}

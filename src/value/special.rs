//! The special functions that MPFR lacks, or is too slow at for some arguments.

use super::function::POSITIVE;
use super::{Arithmetic, Fault, Kind, Real};
use rug::Float;
use rug::float::{Constant, Round};

/// Beyond this order, one value may take seconds.
const HIGHEST_BESSEL_ORDER: i128 = 5000;

/// No kind holds e to a power beyond this, either way.
const BEYOND_EVERY_KIND: f64 = 12_000.0;

/// How many terms or steps [`Arithmetic::bessel`] takes, roughly. It ends at once where the value vanishes.
pub fn bessel_steps(second_kind: bool, order: i128, x: Real) -> u64 {
    let order = order.clamp(0, HIGHEST_BESSEL_ORDER) as u64;
    if second_kind {
        order
    } else {
        order.min(1 << x.exponent().clamp(0, 32))
    }
}

impl Arithmetic {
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
            return if second_kind {
                Err(Fault::Overflow)
            } else {
                self.settle((zero, !x.is_zero()))
            };
        }
        if order > HIGHEST_BESSEL_ORDER {
            return Err(Fault::TooCostly(
                "the limit on the order of a Bessel function is 5000",
            ));
        }
        // MPFR's power series takes time that grows with the cube of x.
        if order > 1 && x.is_finite() && log_x > 4.0 && (second_kind || log_x > n.ln()) {
            let argument = x.to_float();
            let value = converge(x.kind, |precision| {
                recur_upward(second_kind, order as u32, &argument, precision)
            });
            return self.settle((value, true));
        }
        let compute = if second_kind {
            Float::yn_round
        } else {
            Float::jn_round
        };
        self.exactly(x, x, Fault::Domain(POSITIVE), |value| {
            compute(value, order as i32, Round::Zero)
        })
    }

    pub(super) fn erfc_scaled(&mut self, argument: Real) -> Result<Real, Fault> {
        let (x, kind) = (argument.to_float(), argument.kind);
        if argument.is_nan() {
            return Ok(argument);
        }
        if !argument.is_finite() {
            return Ok(if argument.is_negative() {
                argument.abs()
            } else {
                Real::zero(kind)
            });
        }
        if x < -BEYOND_EVERY_KIND.sqrt() {
            return Err(Fault::Overflow);
        }
        let value = converge(kind, |precision| {
            let value = approximate_erfc_scaled(&x, precision);
            (value.clone() >> (precision - 16), value)
        });
        self.settle((value, !argument.is_zero()))
    }
}

/// Raises the precision until both ends of the error interval round alike. `approximate` gives a bound
/// on the error, and the value.
fn converge(kind: Kind, approximate: impl Fn(u32) -> (Float, Float)) -> Real {
    let mut precision = Real::digits(kind) + 64;
    loop {
        let (error, value) = approximate(precision);
        let [low, high] =
            [value.clone() - &error, value + error].map(|end| Real::nearest(&end, kind).0);
        if low == high || precision > 4000 {
            return low;
        }
        precision *= 2;
    }
}

/// Climbs from orders 0 and 1, which is stable for the second kind, and for the first while the order is below x.
///
/// By the Wronskian of J and Y, each step's error reaches the result magnified less than `order` times.
fn recur_upward(second_kind: bool, order: u32, x: &Float, precision: u32) -> (Float, Float) {
    let start = |order| match second_kind {
        true => Float::with_val(precision, x.yn_ref(order)),
        false => Float::with_val(precision, x.jn_ref(order)),
    };
    let (mut previous, mut value) = (start(0), start(1));
    let mut largest = previous.clone().hypot(&value);
    for step in 1..order {
        previous = Float::with_val(precision, &value * (2 * step)) / x - previous;
        std::mem::swap(&mut previous, &mut value);
        largest.max_mut(&value.as_abs());
    }
    ((largest * order * order) >> (precision - 16), value)
}

/// Within 2**15 units in the last place, for a precision below 10,000 bits.
fn approximate_erfc_scaled(x: &Float, precision: u32) -> Float {
    let square = Float::with_val(2 * x.prec(), x.square_ref());
    if *x < 100 {
        return Float::with_val(precision, square.exp_ref())
            * Float::with_val(precision, x.erfc_ref());
    }
    // The asymptotic series alternates, so its error is less than the first term left out.
    let (mut sum, mut term, mut odd) = (Float::new(precision), Float::with_val(precision, 1), 1);
    while term
        .get_exp()
        .is_some_and(|exponent| exponent > -(precision as i32))
    {
        sum += &term;
        term = (term * -odd / &square) >> 1;
        odd += 2;
    }
    sum / x / Float::with_val(precision, Constant::Pi).sqrt()
}

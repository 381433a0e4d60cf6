//! A fast path to the correctly rounded value of common functions, in kinds 4 and 8.
//!
//! Each function is approximated in double-double arithmetic, with a relative error below 2**-71 that the
//! comments add up. Then comes Ziv's rounding test: if every number within 2**-68 of the approximation rounds to
//! the same value, that value is the answer. Otherwise, and for unusual arguments, the caller asks MPFR.
//! Only IEEE 754's basic operations are trusted, so every host finds the same.

use super::double_double::DoubleDouble;
use super::native::Native;
use super::{Binary, Function, Kind, Real};
use std::f64::consts;

const ONE: DoubleDouble = DoubleDouble::ONE;
const HALF_PI: DoubleDouble = DoubleDouble {
    high: consts::FRAC_PI_2,
    low: 6.123233995736766e-17,
};
const LOG_OF_TWO: DoubleDouble = DoubleDouble {
    high: consts::LN_2,
    low: 2.3190468138462996e-17,
};
const LOG_OF_TEN: DoubleDouble = DoubleDouble {
    high: consts::LN_10,
    low: -2.1707562233822494e-16,
};

/// 1/0!, 1/1!, 1/2!, ...
const INVERSE_FACTORIALS: [DoubleDouble; 24] = {
    let mut table = [ONE; 24];
    let mut index = 1;
    while index < table.len() {
        table[index] = table[index - 1].over(wide(index as f64));
        index += 1;
    }
    table
};

/// 1, 1/3, 1/5, ...
const INVERSE_ODDS: [DoubleDouble; 17] = {
    let mut table = [ONE; 17];
    let mut index = 1;
    while index < table.len() {
        table[index] = ONE.over(wide((2 * index + 1) as f64));
        index += 1;
    }
    table
};

const fn wide(value: f64) -> DoubleDouble {
    DoubleDouble::of(value)
}

const fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// Whether products of such numbers keep clear of overflow and underflow, as the error bounds need.
fn is_moderate(value: f64) -> bool {
    (two_to(-300)..two_to(300)).contains(&value.abs())
}

/// The nearest whole number, for a magnitude below 2**51. The sum has no room for a fraction.
fn nearest_whole(value: f64) -> f64 {
    const SHIFT: f64 = 1.5 * two_to(52);
    value + SHIFT - SHIFT
}

pub fn function(function: Function, x: f64, kind: Kind) -> Option<Real> {
    if !is_moderate(x) {
        return None;
    }
    let value = match function {
        Function::Sin => sine(x)?,
        Function::Cos => cosine(x)?,
        Function::Tan => sine(x)?.over(cosine(x)?),
        Function::Atan => angle(wide(x), ONE)?,
        Function::Asin if x.abs() < 1.0 => angle(wide(x), other_leg(x))?,
        Function::Acos if x.abs() < 1.0 => angle(other_leg(x), wide(x))?,
        Function::Exp => exponential(wide(x))?,
        Function::Log => logarithm(x)?,
        Function::Log10 => logarithm(x)?.over(LOG_OF_TEN),
        Function::Sinh | Function::Cosh | Function::Tanh => hyperbolic(function, x)?,
        Function::Asinh => {
            let magnitude = wide(x.abs());
            let root = magnitude.times(magnitude).plus(ONE).root();
            wide_logarithm(magnitude.plus(root))?.scaled(x.signum())
        }
        Function::Acosh if x > 1.0 => {
            let below = wide(x).plus(wide(-1.0));
            let above = wide(x).plus(ONE);
            wide_logarithm(wide(x).plus(below.times(above).root()))?
        }
        Function::Atanh if x.abs() < 1.0 => {
            let ratio = ONE.plus(wide(x)).over(ONE.plus(wide(-x)));
            wide_logarithm(ratio)?.scaled(0.5)
        }
        _ => return None,
    };
    round_if_sure(value, kind)
}

/// sqrt(1 - x**2), as a product so that nothing cancels.
fn other_leg(x: f64) -> DoubleDouble {
    ONE.plus(wide(-x)).times(ONE.plus(wide(x))).root()
}

fn hyperbolic(function: Function, x: f64) -> Option<DoubleDouble> {
    // From 1/16 on, the subtraction magnifies the exponential's error at most 17 times.
    if x.abs() < 0.0625 {
        return None;
    }
    let rising = exponential(wide(x))?;
    let falling = ONE.over(rising);
    let sum = rising.plus(falling);
    let difference = rising.plus(falling.negated());
    Some(match function {
        Function::Sinh => difference.scaled(0.5),
        Function::Cosh => sum.scaled(0.5),
        _ => difference.over(sum),
    })
}

/// `y * log(x)` is below 600, so the logarithm's 2**-82 grows to less than 2**-72.
pub fn power(x: f64, y: f64, kind: Kind) -> Option<Real> {
    if !is_moderate(x) || !is_moderate(y) {
        return None;
    }
    let exponent = logarithm(x)?.times(wide(y));
    round_if_sure(exponential(exponent)?, kind)
}

pub fn atan2(y: f64, x: f64, kind: Kind) -> Option<Real> {
    if !is_moderate(y) || !is_moderate(x) {
        return None;
    }
    round_if_sure(angle(wide(y), wide(x))?, kind)
}

pub fn hypot(x: f64, y: f64, kind: Kind) -> Option<Real> {
    round_if_sure(sum_of_products([x, x], [y, y])?.root(), kind)
}

/// The COMPLEX exponential of (x, y), within 2**-73 in each part.
pub fn complex_exponential([x, y]: [f64; 2], kind: Kind) -> Option<[Real; 2]> {
    let has_moderate_modulus = x == 0.0 || is_moderate(x) && x.abs() < 200.0;
    if !is_moderate(y) || !has_moderate_modulus {
        return None;
    }
    let modulus = exponential(wide(x))?;
    let real = round_if_sure(modulus.times(cosine(y)?), kind)?;
    let imaginary = round_if_sure(modulus.times(sine(y)?), kind)?;
    Some([real, imaginary])
}

/// (a, b) times (c, d). A part that cancels is left to MPC.
pub fn complex_product([a, b]: [f64; 2], [c, d]: [f64; 2], kind: Kind) -> Option<[Real; 2]> {
    if ![a, b, c, d].contains(&0.0) {
        return product_over([a, b], [c, d], ONE, kind);
    }
    // Each part has one product at most that is not an exact zero, so the host rounds it once.
    let product = |x, y| {
        Native::binary(Binary::Multiply, x, y)?
            .rounded(kind)?
            .to_f64()
    };
    let sum = |x: f64, y: f64| Native::without_underflow(x + y).rounded(kind);
    let real = sum(product(a, c)?, -product(b, d)?)?;
    let imaginary = sum(product(a, d)?, product(b, c)?)?;
    Some([real, imaginary])
}

/// The product with the conjugate of (c, d), over the square of its modulus.
pub fn complex_quotient(dividend: [f64; 2], [c, d]: [f64; 2], kind: Kind) -> Option<[Real; 2]> {
    let square = sum_of_products([c, c], [d, d])?;
    product_over(dividend, [c, -d], square, kind)
}

fn product_over(
    [a, b]: [f64; 2],
    [c, d]: [f64; 2],
    divisor: DoubleDouble,
    kind: Kind,
) -> Option<[Real; 2]> {
    let real = sum_of_products([a, c], [-b, d])?;
    let imaginary = sum_of_products([a, d], [b, c])?;
    let real = round_if_sure(real.over(divisor), kind)?;
    let imaginary = round_if_sure(imaginary.over(divisor), kind)?;
    Some([real, imaginary])
}

/// a*b + c*d, within 2**-78: the products are exact, and their sum is refused if more than 25 bits cancel.
fn sum_of_products([a, b]: [f64; 2], [c, d]: [f64; 2]) -> Option<DoubleDouble> {
    let is_usable = |factor: f64| factor == 0.0 || is_moderate(factor * factor);
    let first = wide(a).times(wide(b));
    let sum = first.plus(wide(c).times(wide(d)));
    let keeps_its_bits = sum.high.abs() > first.high.abs() * two_to(-24);
    ([a, b, c, d].into_iter().all(is_usable) && keeps_its_bits).then_some(sum)
}

/// The rounding test. It also refuses a subnormal, whose rounding the margin does not cover.
fn round_if_sure(DoubleDouble { high, low }: DoubleDouble, kind: Kind) -> Option<Real> {
    if kind == 4 {
        let margin = high * two_to(-50);
        let below = (high - margin) as f32;
        let above = (high + margin) as f32;
        return (below == above && below.is_normal()).then(|| below.into());
    }
    let margin = high * two_to(-68);
    let below = high + (low - margin);
    let above = high + (low + margin);
    (below == above && below.is_normal()).then(|| below.into())
}

/// Sums `count` terms by Horner's rule. Only the first `head` are large enough to need double-doubles. The
/// others, the tail, are summed in `f64`, to within 2**-51 of the first of them.
#[inline]
fn series(
    x: DoubleDouble,
    head: usize,
    count: usize,
    coefficient: impl Fn(usize) -> DoubleDouble,
) -> DoubleDouble {
    let mut tail = 0.0;
    for index in (head..count).rev() {
        tail = tail * x.high + coefficient(index).high;
    }
    let mut sum = wide(tail);
    for index in (0..head).rev() {
        sum = sum.times(x).plus(coefficient(index));
    }
    sum
}

fn sine(x: f64) -> Option<DoubleDouble> {
    shifted_sine(x, 0)
}

fn cosine(x: f64) -> Option<DoubleDouble> {
    shifted_sine(x, 1)
}

/// sin(x + quarter_turns * pi/2), within 2**-74.
///
/// Argument reduction errs by less than |x| * 2**-102, which the test on the remainder keeps below 2**-75 of
/// it. With a remainder below 0.786, the tail starts below 2**-33 and the terms left out below 2**-87.
fn shifted_sine(x: f64, quarter_turns: i64) -> Option<DoubleDouble> {
    if x.abs() > two_to(26) {
        return None;
    }
    let turns_in_x = nearest_whole(x * consts::FRAC_2_PI);
    let remainder = wide(x).plus(HALF_PI.times(wide(-turns_in_x)));
    if remainder.high.abs() < x.abs() * two_to(-27) {
        return None;
    }
    let quadrant = turns_in_x as i64 + quarter_turns;
    let minus_square = remainder.times(remainder).negated();
    let value = if quadrant & 1 == 0 {
        let odd_terms = |index: usize| INVERSE_FACTORIALS[2 * index + 1];
        remainder.times(series(minus_square, 6, 12, odd_terms))
    } else {
        let even_terms = |index: usize| INVERSE_FACTORIALS[2 * index];
        series(minus_square, 6, 12, even_terms)
    };
    Some(if quadrant & 2 == 0 {
        value
    } else {
        value.negated()
    })
}

/// The angle of the point (x, y), within 2**-72. The host's arctangent is only a guess: the tangent of
/// its error is computed, and used only if so small that it equals that error to 2**-80.
fn angle(y: DoubleDouble, x: DoubleDouble) -> Option<DoubleDouble> {
    let guess = y.high.atan2(x.high);
    if !is_moderate(guess) {
        return None;
    }
    // The point's coordinates when the axes are turned by the guess.
    let sin = sine(guess)?;
    let cos = cosine(guess)?;
    let along = x.times(cos).plus(y.times(sin));
    let across = y.times(cos).plus(x.times(sin).negated());
    let error = across.over(along);
    let is_close = along.high > 0.0 && error.high.abs() < guess.abs() * two_to(-42);
    is_close.then(|| wide(guess).plus(error))
}

/// Within 2**-77. Argument reduction errs by less than 2**-92. With a remainder below 0.347, the tail starts
/// below 2**-27 and the terms left out below 2**-85.
fn exponential(x: DoubleDouble) -> Option<DoubleDouble> {
    if x.high.abs() > 600.0 {
        return None;
    }
    let doublings = nearest_whole(x.high * consts::LOG2_E);
    let remainder = x.plus(LOG_OF_TWO.times(wide(-doublings)));
    let near_one = series(remainder, 8, 19, |index| INVERSE_FACTORIALS[index]);
    Some(near_one.scaled(two_to(doublings as i64)))
}

/// Within 2**-78, of an argument that is within 2**-99. That error and the low part's are absolute
/// ones in the result, which is therefore refused below 2**-20.
fn wide_logarithm(x: DoubleDouble) -> Option<DoubleDouble> {
    let value = logarithm(x.high)?.plus(wide(x.low / x.high));
    (value.high.abs() > two_to(-20)).then_some(value)
}

/// Within 2**-82, as 2 atanh((m - 1)/(m + 1)) for m within a factor sqrt(2) of one. The square of that
/// ratio is below 2**-5, so the tail starts below 2**-34 and the terms left out below 2**-90.
fn logarithm(x: f64) -> Option<DoubleDouble> {
    if x <= 0.0 {
        return None;
    }
    let doublings = ((x * consts::SQRT_2).to_bits() >> 52) as i64 - 1023;
    let near_one = x * two_to(-doublings);
    let ratio = wide(near_one - 1.0).over(wide(near_one).plus(ONE));
    let sum = series(ratio.times(ratio), 6, 17, |index| INVERSE_ODDS[index]);
    let fraction = ratio.times(sum).scaled(2.0);
    Some(LOG_OF_TWO.times(wide(doublings as f64)).plus(fraction))
}

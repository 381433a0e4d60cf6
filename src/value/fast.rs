//! A fast path to the correctly rounded value of common functions, in kinds 4 and 8.
//!
//! Each function is approximated in pairs of `f64`, with a relative error below 2**-71 that the
//! comments add up. If every number within 2**-68 of the approximation rounds to the same value,
//! that value is the answer. Otherwise, and for unusual arguments, the caller asks MPFR.
//! Only IEEE 754's basic operations are trusted, so every host finds the same.

use super::floating::{native, ordinary};
use super::pair::Pair;
use super::{Binary, Function, Kind, Real};
use std::f64::consts;

const HALF_PI: Pair = Pair(consts::FRAC_PI_2, 6.123233995736766e-17);
const LOG_OF_TWO: Pair = Pair(consts::LN_2, 2.3190468138462996e-17);
const LOG_OF_TEN: Pair = Pair(consts::LN_10, -2.1707562233822494e-16);

/// 1/0!, 1/1!, 1/2!, ...
const INVERSE_FACTORIALS: [Pair; 24] = {
    let (mut table, mut index) = ([Pair::ONE; 24], 1);
    while index < table.len() {
        table[index] = table[index - 1].over(Pair::of(index as f64));
        index += 1;
    }
    table
};

/// 1, 1/3, 1/5, ...
const INVERSE_ODDS: [Pair; 17] = {
    let (mut table, mut index) = ([Pair::ONE; 17], 1);
    while index < table.len() {
        table[index] = Pair::ONE.over(Pair::of((2 * index + 1) as f64));
        index += 1;
    }
    table
};

const fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// Whether products of such numbers keep clear of overflow and underflow, as exact pairs need.
fn is_moderate(value: f64) -> bool {
    (two_to(-300)..two_to(300)).contains(&value.abs())
}

/// The nearest whole number, for a magnitude below 2**51.
fn nearest_whole(value: f64) -> f64 {
    const SHIFT: f64 = 1.5 * two_to(52);
    value + SHIFT - SHIFT
}

pub fn function(function: Function, x: f64, kind: Kind) -> Option<Real> {
    if !is_moderate(x) {
        return None;
    }
    let value = match function {
        Function::Sin => sine(x, 0)?,
        Function::Cos => sine(x, 1)?,
        Function::Tan => sine(x, 0)?.over(sine(x, 1)?),
        Function::Atan => angle(Pair::of(x), Pair::ONE)?,
        Function::Asin | Function::Acos if x.abs() < 1.0 => {
            let other = Pair::ONE
                .plus(Pair::of(-x))
                .times(Pair::ONE.plus(Pair::of(x)))
                .root();
            if function == Function::Asin {
                angle(Pair::of(x), other)?
            } else {
                angle(other, Pair::of(x))?
            }
        }
        Function::Exp => exponential(Pair::of(x))?,
        Function::Log => logarithm(x)?,
        Function::Log10 => logarithm(x)?.over(LOG_OF_TEN),
        // From 1/16 on, the subtraction magnifies the exponential's error at most 17 times.
        Function::Sinh | Function::Cosh | Function::Tanh if x.abs() >= 0.0625 => {
            let rising = exponential(Pair::of(x))?;
            let falling = Pair::ONE.over(rising);
            let (sum, difference) = (rising.plus(falling), rising.plus(falling.scaled(-1.0)));
            match function {
                Function::Sinh => difference.scaled(0.5),
                Function::Cosh => sum.scaled(0.5),
                _ => difference.over(sum),
            }
        }
        Function::Asinh => {
            let magnitude = Pair::of(x.abs());
            logarithm_of_pair(magnitude.plus(magnitude.times(magnitude).plus(Pair::ONE).root()))?
                .scaled(x.signum())
        }
        Function::Acosh if x > 1.0 => {
            let root = Pair::of(x)
                .plus(Pair::of(-1.0))
                .times(Pair::of(x).plus(Pair::ONE))
                .root();
            logarithm_of_pair(Pair::of(x).plus(root))?
        }
        Function::Atanh if x.abs() < 1.0 => logarithm_of_pair(
            Pair::ONE
                .plus(Pair::of(x))
                .over(Pair::ONE.plus(Pair::of(-x))),
        )?
        .scaled(0.5),
        _ => return None,
    };
    certain(value, kind)
}

/// The product is below 600, so the logarithm's 2**-82 grows to less than 2**-72.
pub fn power(x: f64, y: f64, kind: Kind) -> Option<Real> {
    if !is_moderate(x) || !is_moderate(y) {
        return None;
    }
    certain(exponential(logarithm(x)?.times(Pair::of(y)))?, kind)
}

pub fn atan2(y: f64, x: f64, kind: Kind) -> Option<Real> {
    if is_moderate(y) && is_moderate(x) {
        certain(angle(Pair::of(y), Pair::of(x))?, kind)
    } else {
        None
    }
}

pub fn hypot(x: f64, y: f64, kind: Kind) -> Option<Real> {
    certain(sum_of_products([x, x], [y, y])?.root(), kind)
}

/// The COMPLEX exponential of (x, y), within 2**-73 in each part.
pub fn complex_exponential([x, y]: [f64; 2], kind: Kind) -> Option<(Real, Real)> {
    if !is_moderate(y) || !(x == 0.0 || is_moderate(x) && x.abs() < 200.0) {
        return None;
    }
    let modulus = exponential(Pair::of(x))?;
    Some((
        certain(modulus.times(sine(y, 1)?), kind)?,
        certain(modulus.times(sine(y, 0)?), kind)?,
    ))
}

/// The COMPLEX product or quotient of (a, b) and (c, d). A part that cancels is left to MPC.
pub fn complex(
    divide: bool,
    [a, b]: [f64; 2],
    [c, d]: [f64; 2],
    kind: Kind,
) -> Option<(Real, Real)> {
    if !divide && (b == 0.0 || d == 0.0 || a == 0.0 || c == 0.0) {
        // Each part has one product at most that is not an exact zero, so the host rounds it once.
        let product = |x, y| ordinary(native(Binary::Multiply, x, y)?, kind)?.native();
        let sum = |x: f64, y: f64| ordinary((x + y, true), kind);
        return Some((
            sum(product(a, c)?, -product(b, d)?)?,
            sum(product(a, d)?, product(b, c)?)?,
        ));
    }
    let (d, divisor) = if divide {
        (-d, sum_of_products([c, c], [d, d])?)
    } else {
        (d, Pair::ONE)
    };
    let (real, imaginary) = (
        sum_of_products([a, c], [-b, d])?,
        sum_of_products([a, d], [b, c])?,
    );
    Some((
        certain(real.over(divisor), kind)?,
        certain(imaginary.over(divisor), kind)?,
    ))
}

/// Within 2**-78: the products are exact, and their sum is refused if more than 25 bits cancel.
fn sum_of_products(first: [f64; 2], second: [f64; 2]) -> Option<Pair> {
    let usable = |factor: &f64| *factor == 0.0 || is_moderate(factor * factor);
    let [left, right] = [first, second].map(|[x, y]| Pair::of(x).times(Pair::of(y)));
    let sum = left.plus(right);
    (first.iter().chain(&second).all(usable) && sum.0.abs() > left.0.abs() * two_to(-24))
        .then_some(sum)
}

fn certain(Pair(high, low): Pair, kind: Kind) -> Option<Real> {
    if kind == 4 {
        let margin = high * two_to(-50);
        let (below, above) = ((high - margin) as f32, (high + margin) as f32);
        return (below == above && below.is_normal()).then(|| below.into());
    }
    let margin = high * two_to(-68);
    let (below, above) = (high + (low - margin), high + (low + margin));
    (below == above && below.is_normal()).then(|| below.into())
}

/// Sums `count` terms by Horner's rule. Only the first `head` are large enough to need pairs. The
/// rest are summed in `f64`, to within 2**-51 of the first of them.
#[inline]
fn series(x: Pair, head: usize, count: usize, coefficient: impl Fn(usize) -> Pair) -> Pair {
    let tail = (head..count)
        .rev()
        .fold(0.0, |sum, index| sum * x.0 + coefficient(index).0);
    (0..head).rev().fold(Pair::of(tail), |sum, index| {
        sum.times(x).plus(coefficient(index))
    })
}

/// sin(x + quarter_turns * pi/2), within 2**-74.
///
/// Reduction errs by less than |x| * 2**-102, which the test on the remainder keeps below 2**-75 of
/// it. With a remainder below 0.786, the tail starts below 2**-33 and the terms left out below 2**-87.
fn sine(x: f64, quarter_turns: i64) -> Option<Pair> {
    if x.abs() > two_to(26) {
        return None;
    }
    let quadrant = nearest_whole(x * consts::FRAC_2_PI);
    let remainder = Pair::of(x).plus(HALF_PI.times(Pair::of(-quadrant)));
    if remainder.0.abs() < x.abs() * two_to(-27) {
        return None;
    }
    let (quadrant, square) = (
        quadrant as i64 + quarter_turns,
        remainder.times(remainder).scaled(-1.0),
    );
    let value = match quadrant & 1 {
        0 => remainder.times(series(square, 6, 12, |index| {
            INVERSE_FACTORIALS[2 * index + 1]
        })),
        _ => series(square, 6, 12, |index| INVERSE_FACTORIALS[2 * index]),
    };
    Some(value.scaled(if quadrant & 2 == 0 { 1.0 } else { -1.0 }))
}

/// The angle of the point (x, y), within 2**-72. The host's arctangent is only a guess: the tangent of
/// its error is computed, and used only if so small that it equals that error to 2**-80.
fn angle(y: Pair, x: Pair) -> Option<Pair> {
    let guess = y.0.atan2(x.0);
    if !is_moderate(guess) {
        return None;
    }
    let (sin, cos) = (sine(guess, 0)?, sine(guess, 1)?);
    let along = x.times(cos).plus(y.times(sin));
    let error = y.times(cos).plus(x.times(sin).scaled(-1.0)).over(along);
    (along.0 > 0.0 && error.0.abs() < guess.abs() * two_to(-42))
        .then(|| Pair::of(guess).plus(error))
}

/// Within 2**-77. Reduction errs by less than 2**-92. With a remainder below 0.347, the tail starts
/// below 2**-27 and the terms left out below 2**-85.
fn exponential(x: Pair) -> Option<Pair> {
    if x.0.abs() > 600.0 {
        return None;
    }
    let doublings = nearest_whole(x.0 * consts::LOG2_E);
    let remainder = x.plus(LOG_OF_TWO.times(Pair::of(-doublings)));
    Some(
        series(remainder, 8, 19, |index| INVERSE_FACTORIALS[index])
            .scaled(two_to(doublings as i64)),
    )
}

/// Within 2**-78, of an argument that is within 2**-99. That error and the low part's are absolute
/// ones in the result, which is therefore refused below 2**-20.
fn logarithm_of_pair(x: Pair) -> Option<Pair> {
    Some(logarithm(x.0)?.plus(Pair::of(x.1 / x.0))).filter(|value| value.0.abs() > two_to(-20))
}

/// Within 2**-82, as 2 atanh((m - 1)/(m + 1)) for m within a factor sqrt(2) of one. The square of that
/// ratio is below 2**-5, so the tail starts below 2**-34 and the terms left out below 2**-90.
fn logarithm(x: f64) -> Option<Pair> {
    if x <= 0.0 {
        return None;
    }
    let doublings = ((x * consts::SQRT_2).to_bits() >> 52) as i64 - 1023;
    let near_one = x * two_to(-doublings);
    let ratio = Pair::of(near_one - 1.0).over(Pair::of(near_one).plus(Pair::ONE));
    let fraction = ratio
        .times(series(ratio.times(ratio), 6, 17, |index| {
            INVERSE_ODDS[index]
        }))
        .scaled(2.0);
    Some(LOG_OF_TWO.times(Pair::of(doublings as f64)).plus(fraction))
}

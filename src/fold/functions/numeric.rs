//! One element of each elemental numeric function.

use crate::fold::element::{Computed, Element};
use crate::value::{Binary, Fault, RangeCheck, Scalar, Toward, fit};
use std::cmp::Ordering;

/// IOSTAT_END and IOSTAT_EOR of ISO_FORTRAN_ENV.
const END_OF_FILE: i128 = -1;
const END_OF_RECORD: i128 = -2;

pub fn abs(element: &mut Element) -> Computed {
    match element.value(0)? {
        Scalar::Integer(value) => element.integer_result(value.unsigned_abs()),
        Scalar::Real(value) => Ok(Scalar::Real(value.abs())),
        Scalar::Complex(real, imaginary) => {
            element.arithmetic.hypot(real, imaginary).map(Scalar::Real)
        }
        _ => Err(Fault::Mistyped),
    }
}

pub fn aimag(element: &mut Element) -> Computed {
    match element.value(0)? {
        Scalar::Complex(_, imaginary) => Ok(Scalar::Real(imaginary)),
        _ => Err(Fault::Mistyped),
    }
}

pub fn conjg(element: &mut Element) -> Computed {
    Ok(element.value(0)?.conjugate())
}

/// INT, REAL, DBLE and LOGICAL.
pub fn convert(element: &mut Element) -> Computed {
    element.converted(element.value(0)?)
}

pub fn cmplx(element: &mut Element) -> Computed {
    let x = element.value(0)?;
    let Ok(y) = element.value(1) else {
        return element.converted(x);
    };
    let kind = element.kind()?;
    let real = element.arithmetic.real_part(&x, kind)?;
    let imaginary = element.arithmetic.real_part(&y, kind)?;
    Ok(Scalar::Complex(real, imaginary))
}

fn integral_real(element: &mut Element, toward: Toward) -> Computed {
    let integral = element.real(0)?.to_integral(toward);
    element.converted(Scalar::Real(integral))
}

pub fn aint(element: &mut Element) -> Computed {
    integral_real(element, Toward::Zero)
}

pub fn anint(element: &mut Element) -> Computed {
    integral_real(element, Toward::Nearest)
}

fn to_integer(element: &mut Element, toward: Toward) -> Computed {
    let value = element.real(0)?;
    element
        .arithmetic
        .real_to_integer(value, toward, element.ty)
}

pub fn ceiling(element: &mut Element) -> Computed {
    to_integer(element, Toward::Up)
}

pub fn floor(element: &mut Element) -> Computed {
    to_integer(element, Toward::Down)
}

pub fn nint(element: &mut Element) -> Computed {
    to_integer(element, Toward::Nearest)
}

pub fn dim(element: &mut Element) -> Computed {
    let x = element.value(0)?;
    let y = element.value(1)?;
    if x.compare(&y).is_some_and(Ordering::is_le) {
        return Ok(Scalar::zero(element.ty));
    }
    element
        .arithmetic
        .binary(Binary::Subtract, &x, &y, element.ty)
}

pub fn dprod(element: &mut Element) -> Computed {
    let x = element.converted(element.value(0)?)?;
    let y = element.converted(element.value(1)?)?;
    element
        .arithmetic
        .binary(Binary::Multiply, &x, &y, element.ty)
}

/// Whether `rival` takes the place of `best` as the greatest or least so far. Any number beats a NaN.
pub fn beats(rival: &Scalar, best: &Scalar, wanted: Ordering) -> bool {
    match rival.compare(best) {
        Some(order) => order == wanted,
        None => !rival.is_nan(),
    }
}

fn extreme(element: &mut Element, wanted: Ordering) -> Computed {
    let mut best = element.value(0)?;
    for position in 1..element.operands.len() {
        let rival = element.value(position)?;
        if beats(&rival, &best, wanted) {
            best = rival;
        }
    }
    // A CHARACTER result is as long as the longest argument.
    element.converted(best)
}

pub fn max(element: &mut Element) -> Computed {
    extreme(element, Ordering::Greater)
}

pub fn min(element: &mut Element) -> Computed {
    extreme(element, Ordering::Less)
}

pub fn merge(element: &mut Element) -> Computed {
    if element.operand(0)?.length() != element.operand(1)?.length() {
        return Err(Fault::Domain(
            "TSOURCE and FSOURCE must have the same length",
        ));
    }
    let chosen = if element.is_true(2) { 0 } else { 1 };
    element.value(chosen)
}

/// MOD, which has the sign of A.
pub fn remainder(element: &mut Element) -> Computed {
    match (element.value(0)?, element.value(1)?) {
        (Scalar::Integer(_), Scalar::Integer(0)) => Err(Fault::DivisionByZero),
        (Scalar::Integer(a), Scalar::Integer(p)) => Ok(Scalar::Integer(a.wrapping_rem(p))),
        (Scalar::Real(a), Scalar::Real(p)) => element.arithmetic.remainder(a, p).map(Scalar::Real),
        _ => Err(Fault::Mistyped),
    }
}

/// The remainder, moved to the sign of P: `mod(-7, 3)` is -1, and `modulo(-7, 3)` is 2.
pub fn modulo(element: &mut Element) -> Computed {
    let rest = remainder(element)?;
    let p = element.value(1)?;
    let signs_differ = match (&rest, &p) {
        (Scalar::Integer(rest), Scalar::Integer(p)) => *rest != 0 && (*rest < 0) != (*p < 0),
        (Scalar::Real(rest), Scalar::Real(p)) if rest.is_zero() => {
            return Ok(Scalar::Real(rest.with_sign(p.sign())));
        }
        (Scalar::Real(rest), Scalar::Real(p)) => rest.sign() != p.sign(),
        _ => false,
    };
    if !signs_differ {
        return Ok(rest);
    }
    element
        .arithmetic
        .binary(Binary::Add, &rest, &p, element.ty)
}

pub fn sign(element: &mut Element) -> Computed {
    match (element.value(0)?, element.value(1)?) {
        (Scalar::Integer(a), Scalar::Integer(b)) if (a < 0) == (b < 0) => fit(Some(a), element.ty),
        (Scalar::Integer(a), Scalar::Integer(_)) => fit(a.checked_neg(), element.ty),
        (Scalar::Real(a), Scalar::Real(b)) => Ok(Scalar::Real(a.with_sign(b.sign()))),
        _ => Err(Fault::Mistyped),
    }
}

pub fn out_of_range(element: &mut Element) -> Computed {
    let mold = element.operand(1)?.ty();
    let x = match element.value(0)? {
        Scalar::Real(x) if element.is_true(2) => Scalar::Real(x.to_integral(Toward::Nearest)),
        x => x,
    };
    // The conversion is only tried. It must leave no trace, and must fail even under `-fno-range-check`.
    let mut trial = element.arithmetic;
    trial.range_check = RangeCheck::On;
    Ok(trial.convert(&x, mold).is_err().into())
}

pub fn isnan(element: &mut Element) -> Computed {
    Ok(element.value(0)?.is_nan().into())
}

pub fn is_iostat_end(element: &mut Element) -> Computed {
    Ok((element.integer(0)? == END_OF_FILE).into())
}

pub fn is_iostat_eor(element: &mut Element) -> Computed {
    Ok((element.integer(0)? == END_OF_RECORD).into())
}

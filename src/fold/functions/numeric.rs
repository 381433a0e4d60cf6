//! One element of each elemental numeric function.

use crate::fold::element::{Computed, Element};
use crate::value::{Binary, Fault, Real, Scalar, Toward, fit};
use std::cmp::Ordering;

pub fn abs(element: &mut Element) -> Computed {
    match element.value(0)? {
        Scalar::Integer(value) => element.whole_number(value.unsigned_abs()),
        Scalar::Real(value) => Ok(Scalar::Real(value.abs())),
        Scalar::Complex(real, imaginary) => {
            element.arithmetic.hypot(real, imaginary).map(Scalar::Real)
        }
        _ => Err(Fault::Mistyped),
    }
}

pub fn aimag(element: &mut Element) -> Computed {
    let Scalar::Complex(_, imaginary) = element.value(0)? else {
        return Err(Fault::Mistyped);
    };
    Ok(Scalar::Real(imaginary))
}

pub fn whole(element: &mut Element, toward: Toward) -> Computed {
    element.converted(Scalar::Real(element.real(0)?.whole(toward)))
}

pub fn to_integer(element: &mut Element, toward: Toward) -> Computed {
    element
        .arithmetic
        .real_to_integer(element.real(0)?, toward, element.ty)
}

pub fn cmplx(element: &mut Element) -> Computed {
    let (first, kind) = (element.value(0)?, element.kind()?);
    let Ok(second) = element.value(1) else {
        return element.converted(first);
    };
    Ok(Scalar::Complex(
        element.arithmetic.real_part(&first, kind)?,
        element.arithmetic.real_part(&second, kind)?,
    ))
}

pub fn dim(element: &mut Element) -> Computed {
    let (x, y) = (element.value(0)?, element.value(1)?);
    if x.compare(&y).is_some_and(Ordering::is_le) {
        return Ok(Scalar::zero(element.ty));
    }
    element
        .arithmetic
        .binary(Binary::Subtract, &x, &y, element.ty)
}

pub fn dprod(element: &mut Element) -> Computed {
    let (x, y) = (
        element.converted(element.value(0)?)?,
        element.converted(element.value(1)?)?,
    );
    element
        .arithmetic
        .binary(Binary::Multiply, &x, &y, element.ty)
}

/// Whether `rival` takes the place of `best` as the greatest or least so far. Any number beats a NaN.
pub fn beats(rival: &Scalar, best: &Scalar, wanted: Ordering) -> bool {
    rival
        .compare(best)
        .map_or_else(|| !rival.is_nan(), |order| order == wanted)
}

pub fn extreme(element: &mut Element, wanted: Ordering) -> Computed {
    let mut best = element.value(0)?;
    for position in 1..element.count() {
        let rival = element.value(position)?;
        if beats(&rival, &best, wanted) {
            best = rival;
        }
    }
    element.converted(best)
}

pub fn merge(element: &mut Element) -> Computed {
    if element.length_of(0) != element.length_of(1) {
        return Err(Fault::Domain(
            "TSOURCE and FSOURCE must have the same length",
        ));
    }
    element.value(usize::from(!element.flag(2)))
}

pub fn remainder(element: &mut Element) -> Computed {
    match (element.value(0)?, element.value(1)?) {
        (Scalar::Integer(_), Scalar::Integer(0)) => Err(Fault::DivisionByZero),
        (Scalar::Integer(a), Scalar::Integer(p)) => Ok(Scalar::Integer(a.wrapping_rem(p))),
        (Scalar::Real(a), Scalar::Real(p)) => element.arithmetic.remainder(a, p).map(Scalar::Real),
        _ => Err(Fault::Mistyped),
    }
}

/// The remainder, moved to the sign of P.
pub fn modulo(element: &mut Element) -> Computed {
    let (rest, p) = (remainder(element)?, element.value(1)?);
    let signs_differ = match (&rest, &p) {
        (Scalar::Integer(rest), Scalar::Integer(p)) => *rest != 0 && (*rest < 0) != (*p < 0),
        (Scalar::Real(rest), Scalar::Real(p)) if rest.is_zero() => {
            return Ok(Scalar::Real(rest.with_sign(p.is_negative())));
        }
        (Scalar::Real(rest), Scalar::Real(p)) => rest.is_negative() != p.is_negative(),
        _ => false,
    };
    if signs_differ {
        element
            .arithmetic
            .binary(Binary::Add, &rest, &p, element.ty)
    } else {
        Ok(rest)
    }
}

pub fn sign(element: &mut Element) -> Computed {
    match (element.value(0)?, element.value(1)?) {
        (Scalar::Integer(a), Scalar::Integer(b)) => fit(
            if (a < 0) == (b < 0) {
                Some(a)
            } else {
                a.checked_neg()
            },
            element.ty,
        ),
        (Scalar::Real(a), Scalar::Real(b)) => Ok(Scalar::Real(a.with_sign(b.is_negative()))),
        _ => Err(Fault::Mistyped),
    }
}

pub fn out_of_range(element: &mut Element) -> Computed {
    let (x, mold, mut trial) = (element.value(0)?, element.type_of(1)?, element.arithmetic);
    let converted = match x {
        Scalar::Real(x) if element.flag(2) => {
            trial.convert(&Scalar::Real(Real::whole(x, Toward::Nearest)), mold)
        }
        _ => trial.convert(&x, mold),
    };
    Ok(converted.is_err().into())
}

pub fn bessel(element: &mut Element, second_kind: bool) -> Computed {
    element
        .arithmetic
        .bessel(second_kind, element.integer(0)?, element.real(1)?)
        .map(Scalar::Real)
}

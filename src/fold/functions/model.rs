//! The functions that the standard defines by its models of INTEGER and REAL numbers.

use super::call::Call;
use super::inquiry::Inquiry;
use super::text;
use crate::fold::element::{Computed, Element};
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::intrinsic::Intrinsic;
use crate::value::selection::{
    self, CHARACTER_SETS, NO_KIND, NO_PRECISION_OR_RANGE, NO_RADIX, RADIX,
};
use crate::value::{Constant, Fault, Real, Scalar, Text, Type, huge_integer};

pub fn inquire(_: &mut Folder, inquiry: &Inquiry) -> Outcome {
    let answer = type_inquiry(inquiry.intrinsic, inquiry.subject.ty, inquiry.node.ty);
    answer.ok_or(Failure::AlreadyReported)
}

/// The answer of an inquiry that needs only the type of its argument, such as HUGE. `None` for any other function.
pub fn type_inquiry(intrinsic: Intrinsic, ty: Type, result: Type) -> Option<Constant> {
    let kind = ty.kind()?;
    let real = |value| Some(Constant::scalar(ty, Scalar::Real(value)));
    let answer = match (intrinsic, ty) {
        (Intrinsic::Kind, _) => kind.into(),
        (Intrinsic::Radix, _) => 2,
        (Intrinsic::NewLine, _) => {
            let line_feed = [u32::from(b'\n')].into_iter();
            return Some(Constant::text(Text::from_codes(kind, line_feed)));
        }
        (Intrinsic::BitSize, _) => 8 * i128::from(kind),
        (Intrinsic::Digits, Type::Integer(_)) => 8 * i128::from(kind) - 1,
        (Intrinsic::Huge, Type::Integer(_)) => huge_integer(kind),
        (Intrinsic::Range, Type::Integer(_)) => huge_integer(kind).ilog10().into(),
        (Intrinsic::Digits, _) => Real::digits(kind).into(),
        (Intrinsic::Huge, _) => return real(Real::huge(kind)),
        (Intrinsic::Tiny, _) => return real(Real::tiny(kind)),
        (Intrinsic::Epsilon, _) => {
            return real(Real::power_of_two(1 - Real::digits(kind) as i32, kind));
        }
        (Intrinsic::MinExponent, _) => Real::exponent_range(kind).0.into(),
        (Intrinsic::MaxExponent, _) => Real::exponent_range(kind).1.into(),
        (Intrinsic::Precision, _) => Real::decimal_model(kind).0.into(),
        (Intrinsic::Range, _) => Real::decimal_model(kind).1.into(),
        _ => return None,
    };
    Some(Constant::scalar(result, Scalar::Integer(answer)))
}

pub fn exponent(element: &mut Element) -> Computed {
    let x = element.real(0)?;
    if !x.is_finite() {
        return element.integer_result(huge_integer(element.kind()?));
    }
    element.integer_result(x.exponent())
}

/// The fraction of `x`, times two to the power `exponent`. An infinity has no fraction, and gives a NaN.
fn with_exponent(element: &mut Element, x: Real, exponent: i128) -> Computed {
    if x.is_nan() {
        return Ok(Scalar::Real(x));
    }
    if !x.is_finite() {
        return Ok(Scalar::Real(Real::nan(x.kind)));
    }
    let count = exponent.saturating_sub(x.exponent().into());
    element.arithmetic.scale(x, count).map(Scalar::Real)
}

pub fn fraction(element: &mut Element) -> Computed {
    with_exponent(element, element.real(0)?, 0)
}

pub fn set_exponent(element: &mut Element) -> Computed {
    with_exponent(element, element.real(0)?, element.integer(1)?)
}

pub fn rrspacing(element: &mut Element) -> Computed {
    let x = element.real(0)?;
    with_exponent(element, x.abs(), Real::digits(x.kind).into())
}

pub fn scale(element: &mut Element) -> Computed {
    let x = element.real(0)?;
    let count = element.integer(1)?;
    element.arithmetic.scale(x, count).map(Scalar::Real)
}

/// One unit in the last place, but never less than TINY: the model has no subnormals.
pub fn spacing(element: &mut Element) -> Computed {
    let x = element.real(0)?;
    if !x.is_finite() {
        return with_exponent(element, x, 0);
    }
    if x.is_zero() {
        return Ok(Scalar::Real(Real::tiny(x.kind)));
    }
    let (least_exponent, _) = Real::exponent_range(x.kind);
    let last_place = x.exponent() as i32 - Real::digits(x.kind) as i32;
    let exponent = last_place.max(least_exponent - 1);
    Ok(Scalar::Real(Real::power_of_two(exponent, x.kind)))
}

pub fn nearest(element: &mut Element) -> Computed {
    let x = element.real(0)?;
    let direction = element.real(1)?;
    if direction.is_zero() {
        return Err(Fault::Domain("S must not be zero"));
    }
    let neighbour = element.arithmetic.neighbour(x, direction.sign())?;
    Ok(Scalar::Real(neighbour))
}

pub fn selected_char_kind(_: &mut Folder, call: &mut Call) -> Outcome {
    let name = text::first_string(call)?.trimmed();
    let found = CHARACTER_SETS
        .iter()
        .find(|(known, _)| known.as_bytes().eq_ignore_ascii_case(name.bytes()));
    let result = found.map_or(NO_KIND, |&(_, kind)| kind);
    Ok(Constant::scalar(call.node.ty, Scalar::Integer(result)))
}

pub fn selected_int_kind(_: &mut Folder, call: &mut Call) -> Outcome {
    let range = call.integer("r").ok_or(Failure::AlreadyReported)?;
    let answers = selection::integer_answers();
    let found = answers.iter().find(|answer| answer.applies(0, range));
    let result = found.map_or(NO_KIND, |answer| answer.result);
    Ok(Constant::scalar(call.node.ty, Scalar::Integer(result)))
}

pub fn selected_logical_kind(_: &mut Folder, call: &mut Call) -> Outcome {
    let bits = call.integer("bits").ok_or(Failure::AlreadyReported)?;
    let answers = selection::logical_answers();
    let found = answers.iter().find(|answer| answer.applies(bits, 0));
    let result = found.map_or(NO_KIND, |answer| answer.result);
    Ok(Constant::scalar(call.node.ty, Scalar::Integer(result)))
}

pub fn selected_real_kind(folder: &mut Folder, call: &mut Call) -> Outcome {
    let precision = call.integer("p").unwrap_or(0);
    let range = call.integer("r").unwrap_or(0);
    let answers = selection::real_answers(folder.limits.extended_real);
    let found = answers
        .iter()
        .find(|answer| answer.applies(precision, range));
    let result = match call.integer("radix") {
        None | Some(RADIX) => found.map_or(NO_PRECISION_OR_RANGE, |answer| answer.result),
        Some(_) => NO_RADIX,
    };
    Ok(Constant::scalar(call.node.ty, Scalar::Integer(result)))
}

//! One element of each bit function. An INTEGER is its two's complement.

use crate::fold::element::{Computed, Element};
use crate::value::{Fault, Relation, Scalar, ones, wrap};
use std::ops::RangeInclusive;

const SHIFT_RULE: &str = "SHIFT must be from 0 to the number of bits";

/// An argument's bits with zeros to their left, and how many it has.
fn unsigned(element: &Element, position: usize) -> Result<(u128, u32), Fault> {
    let width = 8 * u32::from(element.type_of(position)?.kind().unwrap_or(16));
    Ok((element.integer(position)? as u128 & ones(width), width))
}

/// An argument that counts bits.
fn within(
    element: &Element,
    position: usize,
    range: RangeInclusive<u32>,
    rule: &'static str,
) -> Result<u32, Fault> {
    u32::try_from(element.integer(position)?)
        .ok()
        .filter(|count| range.contains(count))
        .ok_or(Fault::Domain(rule))
}

/// The result that has the low bits of `bits`.
pub fn result(element: &Element, bits: i128) -> Computed {
    Ok(Scalar::Integer(wrap(bits, element.kind()?)))
}

/// The bit that the POS argument names.
pub fn bit(element: &Element) -> Result<i128, Fault> {
    let (_, width) = unsigned(element, 0)?;
    Ok(1 << within(
        element,
        1,
        0..=width - 1,
        "POS must be at least 0 and less than the number of bits",
    )?)
}

pub fn compare(element: &mut Element, relation: Relation) -> Computed {
    Ok(relation
        .holds(Some(unsigned(element, 0)?.0.cmp(&unsigned(element, 1)?.0)))
        .into())
}

pub fn count(element: &mut Element, count: fn(u128, u32) -> u32) -> Computed {
    let (bits, width) = unsigned(element, 0)?;
    element.whole_number(count(bits, width))
}

pub fn shift(element: &mut Element, shift: fn(u128, u32) -> u128) -> Computed {
    let (bits, width) = unsigned(element, 0)?;
    result(
        element,
        shift(bits, within(element, 1, 0..=width, SHIFT_RULE)?) as i128,
    )
}

pub fn shifta(element: &mut Element) -> Computed {
    let (_, width) = unsigned(element, 0)?;
    result(
        element,
        element
            .integer(0)?
            .unbounded_shr(within(element, 1, 0..=width, SHIFT_RULE)?),
    )
}

pub fn ishft(element: &mut Element) -> Computed {
    let ((bits, width), shift) = (unsigned(element, 0)?, element.integer(1)?);
    if shift.unsigned_abs() > u128::from(width) {
        return Err(Fault::Domain(
            "the magnitude of SHIFT must not exceed the number of bits",
        ));
    }
    let count = shift.unsigned_abs() as u32;
    result(
        element,
        if shift < 0 {
            bits.unbounded_shr(count)
        } else {
            bits.unbounded_shl(count)
        } as i128,
    )
}

pub fn ishftc(element: &mut Element) -> Computed {
    let ((bits, width), shift) = (unsigned(element, 0)?, element.integer(1)?);
    let size = match element.count() {
        ..=2 => width,
        _ => within(
            element,
            2,
            1..=width,
            "SIZE must be from 1 to the number of bits",
        )?,
    };
    if shift.unsigned_abs() > u128::from(size) {
        return Err(Fault::Domain(
            "the magnitude of SHIFT must not exceed the number of bits rotated",
        ));
    }
    let (field, left) = (bits & ones(size), shift.rem_euclid(size.into()) as u32);
    let rotated = (field << left | field.unbounded_shr(size - left)) & ones(size);
    result(element, (bits & !ones(size) | rotated) as i128)
}

pub fn double_shift(element: &mut Element, leftward: bool) -> Computed {
    let ((high, width), (low, _)) = (unsigned(element, 0)?, unsigned(element, 1)?);
    let shift = within(element, 2, 0..=width, SHIFT_RULE)?;
    let left = if leftward { shift } else { width - shift };
    result(
        element,
        (high.unbounded_shl(left) | low.unbounded_shr(width - left)) as i128,
    )
}

pub fn ibits(element: &mut Element) -> Computed {
    const RULE: &str =
        "POS and LEN must not be negative, and their sum must not exceed the number of bits";
    let (bits, width) = unsigned(element, 0)?;
    let position = within(element, 1, 0..=width, RULE)?;
    let length = within(element, 2, 0..=width - position, RULE)?;
    result(
        element,
        (bits.unbounded_shr(position) & ones(length)) as i128,
    )
}

pub fn mask(element: &mut Element, on_the_left: bool) -> Computed {
    let width = 8 * u32::from(element.kind()?);
    let count = within(
        element,
        0,
        0..=width,
        "I must be from 0 to the number of bits in the result",
    )?;
    result(
        element,
        if on_the_left {
            !ones(width - count)
        } else {
            ones(count)
        } as i128,
    )
}

pub fn merge_bits(element: &mut Element) -> Computed {
    let mask = element.integer(2)?;
    result(
        element,
        element.integer(0)? & mask | element.integer(1)? & !mask,
    )
}

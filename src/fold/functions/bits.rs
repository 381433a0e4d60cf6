//! One element of each bit function. An INTEGER is its two's complement, and its rightmost bit is bit 0.

use crate::fold::element::{Computed, Element};
use crate::value::{Fault, Relation, Scalar, ones, wrap};
use std::ops::RangeInclusive;

/// The BIT_SIZE of an argument. A BOZ literal has as many bits as the widest kind.
fn width(element: &Element, position: usize) -> Result<u32, Fault> {
    let kind = element.operand(position)?.ty().kind().unwrap_or(16);
    Ok(8 * u32::from(kind))
}

/// An argument's bits, with zeros to their left.
fn unsigned(element: &Element, position: usize) -> Result<u128, Fault> {
    Ok(element.integer(position)? as u128 & ones(width(element, position)?))
}

/// An argument that counts bits. One outside the range breaks `rule`.
fn bit_count(
    element: &Element,
    position: usize,
    range: RangeInclusive<u32>,
    rule: &'static str,
) -> Result<u32, Fault> {
    match u32::try_from(element.integer(position)?) {
        Ok(count) if range.contains(&count) => Ok(count),
        _ => Err(Fault::Domain(rule)),
    }
}

/// A SHIFT argument that has no direction.
fn shift_count(element: &Element, position: usize) -> Result<u32, Fault> {
    const RULE: &str = "SHIFT must be from 0 to the number of bits";
    bit_count(element, position, 0..=width(element, 0)?, RULE)
}

/// The bit that the POS argument names.
fn bit(element: &Element) -> Result<u128, Fault> {
    const RULE: &str = "POS must be at least 0 and less than the number of bits";
    let highest = width(element, 0)? - 1;
    Ok(1 << bit_count(element, 1, 0..=highest, RULE)?)
}

/// The result that has the low bits of `bits`.
fn result(element: &Element, bits: u128) -> Computed {
    Ok(Scalar::Integer(wrap(bits as i128, element.kind()?)))
}

fn compare(element: &Element, relation: Relation) -> Computed {
    let order = unsigned(element, 0)?.cmp(&unsigned(element, 1)?);
    Ok(relation.holds(Some(order)).into())
}

pub fn bge(element: &mut Element) -> Computed {
    compare(element, Relation::GreaterOrEqual)
}

pub fn bgt(element: &mut Element) -> Computed {
    compare(element, Relation::Greater)
}

pub fn ble(element: &mut Element) -> Computed {
    compare(element, Relation::LessOrEqual)
}

pub fn blt(element: &mut Element) -> Computed {
    compare(element, Relation::Less)
}

/// A bitwise operation on the first two arguments, which have the kind of the result.
fn combine(element: &Element, operation: impl Fn(i128, i128) -> i128) -> Computed {
    let bits = operation(element.integer(0)?, element.integer(1)?);
    result(element, bits as u128)
}

pub fn iand(element: &mut Element) -> Computed {
    combine(element, |i, j| i & j)
}

pub fn ior(element: &mut Element) -> Computed {
    combine(element, |i, j| i | j)
}

pub fn ieor(element: &mut Element) -> Computed {
    combine(element, |i, j| i ^ j)
}

pub fn not(element: &mut Element) -> Computed {
    result(element, !unsigned(element, 0)?)
}

pub fn merge_bits(element: &mut Element) -> Computed {
    let mask = element.integer(2)?;
    combine(element, |i, j| i & mask | j & !mask)
}

pub fn btest(element: &mut Element) -> Computed {
    Ok((unsigned(element, 0)? & bit(element)? != 0).into())
}

pub fn ibset(element: &mut Element) -> Computed {
    result(element, unsigned(element, 0)? | bit(element)?)
}

pub fn ibclr(element: &mut Element) -> Computed {
    result(element, unsigned(element, 0)? & !bit(element)?)
}

pub fn ibits(element: &mut Element) -> Computed {
    const RULE: &str =
        "POS and LEN must not be negative, and their sum must not exceed the number of bits";
    let width = width(element, 0)?;
    let position = bit_count(element, 1, 0..=width, RULE)?;
    let length = bit_count(element, 2, 0..=width - position, RULE)?;
    let field = unsigned(element, 0)?.unbounded_shr(position) & ones(length);
    result(element, field)
}

pub fn leadz(element: &mut Element) -> Computed {
    let unused = u128::BITS - width(element, 0)?;
    element.integer_result(unsigned(element, 0)?.leading_zeros() - unused)
}

pub fn trailz(element: &mut Element) -> Computed {
    let zeros = unsigned(element, 0)?.trailing_zeros();
    element.integer_result(zeros.min(width(element, 0)?))
}

pub fn popcnt(element: &mut Element) -> Computed {
    element.integer_result(unsigned(element, 0)?.count_ones())
}

pub fn poppar(element: &mut Element) -> Computed {
    element.integer_result(unsigned(element, 0)?.count_ones() & 1)
}

pub fn shiftl(element: &mut Element) -> Computed {
    let shift = shift_count(element, 1)?;
    result(element, unsigned(element, 0)?.unbounded_shl(shift))
}

pub fn shiftr(element: &mut Element) -> Computed {
    let shift = shift_count(element, 1)?;
    result(element, unsigned(element, 0)?.unbounded_shr(shift))
}

/// Copies of the sign bit come in on the left.
pub fn shifta(element: &mut Element) -> Computed {
    let shift = shift_count(element, 1)?;
    result(element, element.integer(0)?.unbounded_shr(shift) as u128)
}

/// To the left for a positive SHIFT, and to the right for a negative one.
pub fn ishft(element: &mut Element) -> Computed {
    const RULE: &str = "the magnitude of SHIFT must not exceed the number of bits";
    let bits = unsigned(element, 0)?;
    let shift = element.integer(1)?;
    if shift.unsigned_abs() > u128::from(width(element, 0)?) {
        return Err(Fault::Domain(RULE));
    }
    let count = shift.unsigned_abs() as u32;
    match shift {
        ..0 => result(element, bits.unbounded_shr(count)),
        _ => result(element, bits.unbounded_shl(count)),
    }
}

/// Rotates the rightmost SIZE bits, and leaves the others.
pub fn ishftc(element: &mut Element) -> Computed {
    const SIZE_RULE: &str = "SIZE must be from 1 to the number of bits";
    const SHIFT_RULE: &str = "the magnitude of SHIFT must not exceed the number of bits rotated";
    let bits = unsigned(element, 0)?;
    let width = width(element, 0)?;
    let shift = element.integer(1)?;
    let size = match element.operand(2) {
        Ok(_) => bit_count(element, 2, 1..=width, SIZE_RULE)?,
        Err(_) => width,
    };
    if shift.unsigned_abs() > u128::from(size) {
        return Err(Fault::Domain(SHIFT_RULE));
    }
    let leftward = shift.rem_euclid(size.into()) as u32;
    let field = bits & ones(size);
    let rotated = (field << leftward | field.unbounded_shr(size - leftward)) & ones(size);
    result(element, bits & !ones(size) | rotated)
}

/// Sets I and J side by side, shifts both to the left, and takes the left half.
fn double_shift(element: &Element, leftward: u32) -> Computed {
    let from_i = unsigned(element, 0)?.unbounded_shl(leftward);
    let from_j = unsigned(element, 1)?.unbounded_shr(width(element, 0)? - leftward);
    result(element, from_i | from_j)
}

pub fn dshiftl(element: &mut Element) -> Computed {
    double_shift(element, shift_count(element, 2)?)
}

pub fn dshiftr(element: &mut Element) -> Computed {
    double_shift(element, width(element, 0)? - shift_count(element, 2)?)
}

/// The argument of MASKL or MASKR.
fn mask_length(element: &Element) -> Result<u32, Fault> {
    const RULE: &str = "I must be from 0 to the number of bits in the result";
    bit_count(element, 0, 0..=result_width(element)?, RULE)
}

fn result_width(element: &Element) -> Result<u32, Fault> {
    Ok(8 * u32::from(element.kind()?))
}

pub fn maskl(element: &mut Element) -> Computed {
    let zeros = result_width(element)? - mask_length(element)?;
    result(element, !ones(zeros))
}

pub fn maskr(element: &mut Element) -> Computed {
    result(element, ones(mask_length(element)?))
}

//! INTEGER arithmetic, which is exact or a fault.

use super::{Binary, Fault, Kind, Scalar, Type};

pub fn huge_integer(kind: Kind) -> i128 {
    i128::MAX >> (128 - 8 * u32::from(kind))
}

/// A mask of the lowest `count` bits, from none to all 128.
pub const fn ones(count: u32) -> u128 {
    u128::MAX.unbounded_shr(128 - count)
}

/// The INTEGER of this kind that has the low bits of `value`.
pub fn wrap(value: i128, kind: Kind) -> i128 {
    let unused = 128 - 8 * u32::from(kind);
    value << unused >> unused
}

/// Makes an INTEGER of type `ty`. `None` stands for a value too large for any kind.
#[inline]
pub fn fit(value: Option<i128>, ty: Type) -> Result<Scalar, Fault> {
    let Type::Integer(kind) = ty else {
        return Err(Fault::Mistyped);
    };
    value
        .filter(|value| wrap(*value, kind) == *value)
        .map(Scalar::Integer)
        .ok_or(Fault::Overflow)
}

pub(super) fn binary(operator: Binary, left: i128, right: i128, ty: Type) -> Result<Scalar, Fault> {
    let value = match operator {
        Binary::Add => left.checked_add(right),
        Binary::Subtract => left.checked_sub(right),
        Binary::Multiply => left.checked_mul(right),
        Binary::Divide if right == 0 => return Err(Fault::DivisionByZero),
        Binary::Divide => left.checked_div(right),
        Binary::Power if left == 0 && right < 0 => return Err(Fault::DivisionByZero),
        Binary::Power => power(left, right),
        _ => return Err(Fault::Mistyped),
    };
    fit(value, ty)
}

/// `None` for an overflow. `2**(-1)` is `1/2`, which is zero.
fn power(base: i128, exponent: i128) -> Option<i128> {
    match (base, exponent) {
        (_, 0) | (1, _) => Some(1),
        (-1, _) => Some(if exponent & 1 == 0 { 1 } else { -1 }),
        (0, _) | (_, ..0) => Some(0),
        _ => base.checked_pow(exponent.try_into().ok()?),
    }
}

/// The low bits of a result for which [`binary`] found an overflow.
pub(super) fn wrapping(
    operator: Binary,
    left: i128,
    right: i128,
    ty: Type,
) -> Result<Scalar, Fault> {
    let value = match operator {
        Binary::Add => left.wrapping_add(right),
        Binary::Subtract => left.wrapping_sub(right),
        Binary::Multiply => left.wrapping_mul(right),
        Binary::Divide => left.wrapping_div(right),
        Binary::Power => left.wrapping_pow(u32::try_from(right).map_err(|_| Fault::Overflow)?),
        _ => return Err(Fault::Mistyped),
    };
    let kind = ty.kind().ok_or(Fault::Mistyped)?;
    Ok(Scalar::Integer(wrap(value, kind)))
}

//! One element of a constant, and its image in memory.

use super::{Constant, Kind, Real, Type};
use std::sync::Arc;

/// Names the initial target of a pointer in [`Program::initial_targets`](crate::typed::Program).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TargetId(pub u32);

/// One element of a constant. Equality is equality of bits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    /// Also the bits of a BOZ literal.
    Integer(i128),
    Real(Real),
    Complex(Real, Real),
    /// Zero is false. The other bits are kept so that TRANSFER can give them back.
    Logical(i128),
    Character(Arc<[u8]>),
    /// One constant for each component, in order.
    Structure(Arc<[Constant]>),
    /// A disassociated pointer or unallocated allocatable. Its constant is a scalar whatever the rank.
    Null,
    /// A pointer with an initial target. Its constant is a scalar whatever the rank.
    Target(TargetId),
}

impl From<bool> for Scalar {
    fn from(value: bool) -> Self {
        Scalar::Logical(value.into())
    }
}

impl Scalar {
    pub fn integer(&self) -> Option<i128> {
        if let Scalar::Integer(value) = self {
            Some(*value)
        } else {
            None
        }
    }

    pub fn logical(&self) -> Option<bool> {
        if let Scalar::Logical(bits) = self {
            Some(*bits != 0)
        } else {
            None
        }
    }

    pub fn text(&self) -> Option<&[u8]> {
        if let Scalar::Character(text) = self {
            Some(text)
        } else {
            None
        }
    }

    pub fn is_nan(&self) -> bool {
        matches!(self, Scalar::Real(real) if real.is_nan())
    }

    /// The conjugate of a COMPLEX. Any other value is its own.
    pub fn conjugate(self) -> Self {
        if let Scalar::Complex(real, imaginary) = self {
            Scalar::Complex(real, imaginary.negated())
        } else {
            self
        }
    }

    /// A CHARACTER cut or padded with blanks to `length`.
    pub fn padded(text: &[u8], length: u64) -> Self {
        Scalar::Character(
            text.iter()
                .copied()
                .chain(std::iter::repeat(b' '))
                .take(length as usize)
                .collect(),
        )
    }

    /// Reads a value of intrinsic type from the start of `bytes`. A CHARACTER takes them all.
    #[inline]
    pub(super) fn read(ty: Type, bytes: &[u8]) -> Self {
        let real = |bytes: &[u8], kind| Real::from_bits(signed(bytes, kind) as u128, kind);
        match ty {
            Type::Integer(kind) => Scalar::Integer(signed(bytes, kind)),
            Type::Logical(kind) => Scalar::Logical(signed(bytes, kind)),
            Type::Real(kind) => Scalar::Real(real(bytes, kind)),
            Type::Complex(kind) => {
                let imaginary = bytes
                    .get(usize::from(kind.next_power_of_two())..)
                    .unwrap_or_default();
                Scalar::Complex(real(bytes, kind), real(imaginary, kind))
            }
            Type::Character(_) => Scalar::Character(bytes.into()),
            Type::Boz => Scalar::Integer(signed(bytes, 16)),
            Type::Derived(_) | Type::Procedure | Type::Error => Scalar::Null,
        }
    }

    /// Appends exactly `width` bytes. A CHARACTER is cut or padded with blanks.
    #[inline]
    pub(super) fn write(&self, width: usize, image: &mut Vec<u8>) {
        let end = image.len() + width;
        match self {
            Scalar::Integer(bits) | Scalar::Logical(bits) => append(*bits as u128, width, image),
            Scalar::Real(real) => append(real.bits, width, image),
            Scalar::Complex(real, imaginary) => {
                append(real.bits, width / 2, image);
                append(imaginary.bits, width / 2, image);
            }
            Scalar::Character(text) => {
                image.extend_from_slice(&text[..width.min(text.len())]);
                image.resize(end, b' ');
            }
            Scalar::Structure(_) | Scalar::Null | Scalar::Target(_) => image.resize(end, 0),
        }
    }
}

#[inline]
fn signed(bytes: &[u8], kind: Kind) -> i128 {
    let value = match kind {
        1 => bytes
            .first_chunk()
            .map(|bytes| i8::from_le_bytes(*bytes).into()),
        2 => bytes
            .first_chunk()
            .map(|bytes| i16::from_le_bytes(*bytes).into()),
        4 => bytes
            .first_chunk()
            .map(|bytes| i32::from_le_bytes(*bytes).into()),
        8 => bytes
            .first_chunk()
            .map(|bytes| i64::from_le_bytes(*bytes).into()),
        _ => bytes.first_chunk().map(|bytes| i128::from_le_bytes(*bytes)),
    };
    value.unwrap_or(0)
}

#[inline]
fn append(bits: u128, width: usize, image: &mut Vec<u8>) {
    match width {
        4 => image.extend_from_slice(&(bits as u32).to_le_bytes()),
        8 => image.extend_from_slice(&(bits as u64).to_le_bytes()),
        _ => image.extend(
            bits.to_le_bytes()
                .into_iter()
                .chain(std::iter::repeat(0))
                .take(width),
        ),
    }
}

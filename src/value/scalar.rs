//! One element of a constant, and its image in memory.

use super::{Constant, Kind, Real, Text, Type};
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
    Character(Text),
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
        match self {
            Scalar::Integer(value) => Some(*value),
            _ => None,
        }
    }

    pub fn logical(&self) -> Option<bool> {
        match self {
            Scalar::Logical(bits) => Some(*bits != 0),
            _ => None,
        }
    }

    pub fn text(&self) -> Option<&Text> {
        match self {
            Scalar::Character(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_nan(&self) -> bool {
        matches!(self, Scalar::Real(real) if real.is_nan())
    }

    /// The conjugate of a COMPLEX. Any other value is its own.
    pub fn conjugate(self) -> Self {
        match self {
            Scalar::Complex(real, imaginary) => Scalar::Complex(real, imaginary.negated()),
            other => other,
        }
    }

    /// Reads a value of intrinsic type from the start of `bytes`. A CHARACTER takes them all.
    #[inline]
    pub(super) fn read(ty: Type, bytes: &[u8]) -> Self {
        let real = |bytes: &[u8], kind| Real::from_bits(read_integer(bytes, kind) as u128, kind);
        match ty {
            Type::Integer(kind) => Scalar::Integer(read_integer(bytes, kind)),
            Type::Logical(kind) => Scalar::Logical(read_integer(bytes, kind)),
            Type::Real(kind) => Scalar::Real(real(bytes, kind)),
            Type::Complex(kind) => {
                // A part of kind 10 is padded to 16 bytes.
                let part_size = usize::from(kind.next_power_of_two());
                let imaginary = bytes.get(part_size..).unwrap_or_default();
                Scalar::Complex(real(bytes, kind), real(imaginary, kind))
            }
            Type::Character(kind) => Scalar::Character(Text::from_bytes(kind, bytes)),
            Type::Boz => Scalar::Integer(read_integer(bytes, 16)),
            Type::Derived(_)
            | Type::Class(_)
            | Type::Unlimited
            | Type::Assumed
            | Type::Procedure
            | Type::Error => Scalar::Null,
        }
    }

    /// Appends exactly `width` bytes. A CHARACTER is cut or padded with blanks.
    #[inline]
    pub(super) fn write(&self, width: usize, image: &mut Vec<u8>) {
        let end = image.len() + width;
        match self {
            Scalar::Integer(bits) | Scalar::Logical(bits) => {
                append_bits(*bits as u128, width, image)
            }
            Scalar::Real(real) => append_bits(real.bits, width, image),
            Scalar::Complex(real, imaginary) => {
                append_bits(real.bits, width / 2, image);
                append_bits(imaginary.bits, width / 2, image);
            }
            Scalar::Character(text) => text.write(width, image),
            Scalar::Structure(_) | Scalar::Null | Scalar::Target(_) => image.resize(end, 0),
        }
    }
}

/// The first `kind` bytes, with their sign extended. Zero if there are too few.
#[inline]
fn read_integer(bytes: &[u8], kind: Kind) -> i128 {
    fn first<const COUNT: usize>(bytes: &[u8]) -> [u8; COUNT] {
        bytes.first_chunk().copied().unwrap_or([0; COUNT])
    }
    match kind {
        1 => i8::from_le_bytes(first(bytes)).into(),
        2 => i16::from_le_bytes(first(bytes)).into(),
        4 => i32::from_le_bytes(first(bytes)).into(),
        8 => i64::from_le_bytes(first(bytes)).into(),
        _ => i128::from_le_bytes(first(bytes)),
    }
}

/// The commonest widths have arms of their own, which compile to one store.
#[inline]
fn append_bits(bits: u128, width: usize, image: &mut Vec<u8>) {
    match width {
        4 => image.extend_from_slice(&(bits as u32).to_le_bytes()),
        8 => image.extend_from_slice(&(bits as u64).to_le_bytes()),
        _ => {
            let endless = bits.to_le_bytes().into_iter().chain(std::iter::repeat(0));
            image.extend(endless.take(width));
        }
    }
}

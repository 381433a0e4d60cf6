//! Constant scalars and arrays.

use super::{Kind, Type};
use std::sync::Arc;

/// A REAL, as its bits in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Real {
    pub kind: Kind,
    pub bits: u128,
}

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

/// A scalar or array value. Cloning shares the elements.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constant {
    ty: Type,
}

#[allow(unused_variables)]
impl Constant {
    pub fn scalar(ty: Type, value: Scalar) -> Self {
        todo!()
    }
    /// `length` is the length of a CHARACTER, which an array of no elements also has.
    pub fn array(ty: Type, length: u64, shape: &[u64], elements: impl IntoIterator<Item = Scalar>) -> Self {
        todo!()
    }
    pub fn integer(value: i128, kind: Kind) -> Self {
        todo!()
    }
    pub fn logical(value: bool, kind: Kind) -> Self {
        todo!()
    }
    pub fn character(text: &[u8]) -> Self {
        todo!()
    }
    /// Correctly rounds unsigned digits such as `1.5`, `.5e-3` or `1d0` (exponent letter `e`, `d` or `q`).
    /// Overflow gives `None`.
    pub fn real_literal(text: &str, kind: Kind) -> Option<Self> {
        todo!()
    }
    /// An array with this scalar in every element, at no cost for each.
    pub fn broadcast(&self, shape: &[u64]) -> Self {
        todo!()
    }
    pub fn ty(&self) -> Type {
        self.ty
    }
    /// Empty for a scalar.
    pub fn shape(&self) -> &[u64] {
        todo!()
    }
    /// The number of elements.
    pub fn size(&self) -> u64 {
        todo!()
    }
    /// The length of a CHARACTER, else 0.
    pub fn length(&self) -> u64 {
        todo!()
    }
    /// Counts from 0, in array element order.
    pub fn element(&self, index: u64) -> Scalar {
        todo!()
    }
    /// The one value of a scalar or of a broadcast scalar.
    pub fn uniform(&self) -> Option<Scalar> {
        todo!()
    }
    /// The value of a scalar INTEGER.
    pub fn as_integer(&self) -> Option<i128> {
        todo!()
    }
    pub fn as_logical(&self) -> Option<bool> {
        todo!()
    }
    /// The elements of an INTEGER of any rank.
    pub fn integers(&self) -> Option<Vec<i128>> {
        todo!()
    }
    /// The memory image of a value of intrinsic type, little-endian.
    pub fn to_bytes(&self) -> Vec<u8> {
        todo!()
    }
    /// The inverse of [`Self::to_bytes`]. Missing bytes are zero.
    pub fn from_bytes(ty: Type, length: u64, shape: &[u64], bytes: &[u8]) -> Self {
        todo!()
    }
}

#[allow(unused_variables)]
impl Real {
    /// The nearest value of the kind.
    pub fn from_f64(value: f64, kind: Kind) -> Self {
        todo!()
    }
    pub fn huge(kind: Kind) -> Self {
        todo!()
    }
    pub fn tiny(kind: Kind) -> Self {
        todo!()
    }
    /// Bits in the significand: 24, 53, 64 or 113.
    pub fn digits(kind: Kind) -> u32 {
        todo!()
    }
    /// MINEXPONENT and MAXEXPONENT.
    pub fn exponent_range(kind: Kind) -> (i32, i32) {
        todo!()
    }
}

/// The shortest digits that read back exactly, as `0.1` or `1.5e-40`, without a kind suffix.
impl std::fmt::Display for Real {
    fn fmt(&self, _formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        todo!()
    }
}

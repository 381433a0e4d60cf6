//! Constant scalars and arrays.

use super::account::Charge;
use super::{Builder, Kind, MemoryAccount, Real, Scalar, Text, Type, element_count};
use smallvec::SmallVec;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

/// A smaller constant is not charged to an account, which keeps it cheap.
const LEAST_CHARGED: u64 = 1 << 16;

/// A scalar or array value. Cloning shares the elements. Equality is equality of type, shape and bits.
#[derive(Clone, Debug)]
pub struct Constant {
    ty: Type,
    body: Body,
}

#[derive(Clone, Debug)]
enum Body {
    /// The memory image of a scalar number or LOGICAL that is small enough to need no allocation.
    Inline([u8; 16]),
    Shared(Arc<Shared>),
}

#[derive(Debug)]
struct Shared {
    shape: SmallVec<[u64; 2]>,
    size: u64,
    length: u64,
    elements: Elements,
    /// Set by [`Constant::charge_to`].
    charge: OnceLock<Charge>,
}

impl Shared {
    /// Roughly the memory that the elements take.
    fn bytes(&self) -> u64 {
        match &self.elements {
            Elements::Uniform(value) => value.text().map_or(0, |text| text.bytes().len()) as u64,
            Elements::Packed(image) => image.len() as u64,
            // As much again for the components.
            Elements::Structures(values) => (2 * size_of_val(&values[..])) as u64,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Elements {
    /// One value that stands for every element.
    Uniform(Scalar),
    /// The memory image of an array of intrinsic type.
    Packed(Arc<Vec<u8>>),
    Structures(Arc<Vec<Scalar>>),
}

impl Constant {
    pub(super) fn new(ty: Type, length: u64, shape: &[u64], elements: Elements) -> Self {
        let length = if ty.is_character() { length } else { 0 };
        let shared = Shared {
            shape: shape.into(),
            size: element_count(shape),
            length,
            elements,
            charge: OnceLock::new(),
        };
        Self {
            ty,
            body: Body::Shared(Arc::new(shared)),
        }
    }

    /// Counts a large constant's memory in `account`, until its last clone is dropped. Only the first call counts.
    #[inline]
    pub fn charge_to(&self, account: &MemoryAccount) {
        if let Some(shared) = self.shared()
            && shared.bytes() >= LEAST_CHARGED
        {
            shared.charge.get_or_init(|| account.charge(shared.bytes()));
        }
    }

    #[inline]
    pub fn scalar(ty: Type, value: Scalar) -> Self {
        let bits = match (ty, &value) {
            (Type::Integer(_) | Type::Boz, Scalar::Integer(bits))
            | (Type::Logical(_), Scalar::Logical(bits)) => *bits as u128,
            (Type::Real(_), Scalar::Real(real)) => real.bits,
            (Type::Complex(kind @ (4 | 8)), Scalar::Complex(real, imaginary)) => {
                real.bits | imaginary.bits << (8 * kind)
            }
            _ => {
                let length = value.text().map_or(0, Text::length) as u64;
                return Self::new(ty, length, &[], Elements::Uniform(value));
            }
        };
        Self {
            ty,
            body: Body::Inline(bits.to_le_bytes()),
        }
    }

    /// `length` is the length of a CHARACTER, which an array of no elements also has.
    pub fn array(
        ty: Type,
        length: u64,
        shape: &[u64],
        elements: impl IntoIterator<Item = Scalar>,
    ) -> Self {
        let mut builder = Builder::new(ty, length, 0);
        for element in elements {
            builder.push(&element);
        }
        builder.finish(shape)
    }

    pub fn integer(value: i128, kind: Kind) -> Self {
        Self::scalar(Type::Integer(kind), Scalar::Integer(value))
    }

    pub fn logical(value: bool, kind: Kind) -> Self {
        Self::scalar(Type::Logical(kind), value.into())
    }

    /// A scalar of the default CHARACTER kind.
    pub fn character(bytes: &[u8]) -> Self {
        Self::text(Text::from_bytes(1, bytes))
    }

    pub fn text(text: Text) -> Self {
        Self::scalar(Type::Character(text.kind()), Scalar::Character(text))
    }

    /// Correctly rounds unsigned digits such as `1.5`, `.5e-3` or `1d0` (exponent letter `e`, `d` or `q`).
    /// Overflow gives `None`.
    pub fn real_literal(text: &str, kind: Kind) -> Option<Self> {
        let value = Real::parse(text, kind)?;
        Some(Self::scalar(Type::Real(kind), Scalar::Real(value)))
    }

    /// An array with this scalar in every element, at no cost for each.
    pub fn broadcast(&self, shape: &[u64]) -> Self {
        if shape.is_empty() {
            return Self::scalar(self.ty, self.element(0));
        }
        let elements = Elements::Uniform(self.element(0));
        Self::new(self.ty, self.length(), shape, elements)
    }

    /// The same elements, shared, in another shape of the same size.
    pub fn reshaped(&self, shape: &[u64]) -> Self {
        match self.shared() {
            Some(shared) if !shape.is_empty() => {
                Self::new(self.ty, shared.length, shape, shared.elements.clone())
            }
            _ => self.broadcast(shape),
        }
    }

    fn shared(&self) -> Option<&Shared> {
        match &self.body {
            Body::Inline(_) => None,
            Body::Shared(shared) => Some(shared),
        }
    }

    pub fn ty(&self) -> Type {
        self.ty
    }

    /// Empty for a scalar.
    pub fn shape(&self) -> &[u64] {
        self.shared().map_or(&[], |shared| &shared.shape)
    }

    pub fn rank(&self) -> usize {
        self.shape().len()
    }

    /// The number of elements.
    pub fn size(&self) -> u64 {
        self.shared().map_or(1, |shared| shared.size)
    }

    /// The length of a CHARACTER, else 0.
    pub fn length(&self) -> u64 {
        self.shared().map_or(0, |shared| shared.length)
    }

    /// Counts from 0, in array element order. A scalar gives its value at every index.
    #[inline]
    pub fn element(&self, index: u64) -> Scalar {
        match &self.body {
            Body::Inline(bytes) => match self.ty {
                Type::Integer(_) | Type::Boz => Scalar::Integer(i128::from_le_bytes(*bytes)),
                Type::Real(kind) => Scalar::Real(Real {
                    kind,
                    bits: u128::from_le_bytes(*bytes),
                }),
                ty => Scalar::read(ty, bytes),
            },
            Body::Shared(shared) => match &shared.elements {
                Elements::Uniform(value) => value.clone(),
                Elements::Packed(bytes) => {
                    let width = self.width();
                    Scalar::read(self.ty, &bytes[index as usize * width..][..width])
                }
                Elements::Structures(values) => values[index as usize].clone(),
            },
        }
    }

    pub fn elements(&self) -> impl Iterator<Item = Scalar> {
        (0..self.size()).map(|index| self.element(index))
    }

    /// Whether an element of a LOGICAL is true.
    #[inline]
    pub fn is_true(&self, index: u64) -> bool {
        match (self.ty, self.packed()) {
            // The usual mask, read without making a scalar of each element.
            (Type::LOGICAL, Some(bytes)) => bytes.as_chunks().0[index as usize] != [0; 4],
            _ => self.element(index).logical() == Some(true),
        }
    }

    /// Whether this is a scalar or a broadcast scalar.
    pub fn is_uniform(&self) -> bool {
        self.shared()
            .is_none_or(|shared| matches!(shared.elements, Elements::Uniform(_)))
    }

    /// The one value of a scalar or of a broadcast scalar.
    pub fn uniform(&self) -> Option<Scalar> {
        self.is_uniform().then(|| self.element(0))
    }

    /// Whether this is the value of a pointer or an allocatable.
    pub fn is_address(&self) -> bool {
        matches!(self.uniform(), Some(Scalar::Null | Scalar::Target(_)))
    }

    /// The value of a scalar INTEGER.
    pub fn as_integer(&self) -> Option<i128> {
        match (self.ty, &self.body) {
            (Type::Integer(_) | Type::Boz, Body::Inline(bytes)) => {
                Some(i128::from_le_bytes(*bytes))
            }
            _ => None,
        }
    }

    pub fn as_logical(&self) -> Option<bool> {
        if self.rank() == 0 {
            self.element(0).logical()
        } else {
            None
        }
    }

    /// The elements of an INTEGER of any rank.
    pub fn integers(&self) -> Option<Vec<i128>> {
        let Type::Integer(_) = self.ty else {
            return None;
        };
        self.elements().map(|element| element.integer()).collect()
    }

    /// Bytes in one element of intrinsic type.
    pub(super) fn width(&self) -> usize {
        width(self.ty, self.length())
    }

    /// The memory image of an array of intrinsic type, without a copy, unless it is a broadcast scalar.
    pub fn packed(&self) -> Option<&[u8]> {
        match &self.shared()?.elements {
            Elements::Packed(bytes) => Some(bytes),
            _ => None,
        }
    }

    /// The memory image of a value of intrinsic type, little-endian.
    pub fn to_bytes(&self) -> Vec<u8> {
        if let Some(bytes) = self.packed() {
            return bytes.to_vec();
        }
        let mut bytes = Vec::new();
        if let Some(value) = self.uniform() {
            value.write(self.width(), &mut bytes);
        }
        if self.size() == 1 {
            bytes
        } else {
            bytes.repeat(self.size() as usize)
        }
    }

    /// The same without a copy, for a scalar number or LOGICAL of at most 16 bytes.
    #[inline]
    pub fn inline_bytes(&self) -> Option<&[u8]> {
        match &self.body {
            Body::Inline(bytes) => bytes.get(..self.ty.size()? as usize),
            Body::Shared(_) => None,
        }
    }

    /// A scalar of intrinsic type, from all of its memory image.
    #[inline]
    pub fn scalar_from_bytes(ty: Type, bytes: &[u8]) -> Self {
        Self::scalar(ty, Scalar::read(ty, bytes))
    }

    /// The inverse of [`Self::to_bytes`]. Missing bytes are zero.
    pub fn from_bytes(ty: Type, length: u64, shape: &[u64], bytes: &[u8]) -> Self {
        let size = width(ty, length) * element_count(shape) as usize;
        let mut image = bytes[..size.min(bytes.len())].to_vec();
        image.resize(size, 0);
        Self::from_image(ty, length, shape, image)
    }

    pub(super) fn from_image(ty: Type, length: u64, shape: &[u64], image: Vec<u8>) -> Self {
        if shape.is_empty() {
            return Self::scalar(ty, Scalar::read(ty, &image));
        }
        Self::new(ty, length, shape, Elements::Packed(Arc::new(image)))
    }
}

/// Bytes in one element of intrinsic type.
pub(super) fn width(ty: Type, length: u64) -> usize {
    // A BOZ literal has as many bits as the widest INTEGER.
    ty.element_bytes(length).unwrap_or(16) as usize
}

impl PartialEq for Constant {
    fn eq(&self, other: &Self) -> bool {
        if self.ty != other.ty || self.length() != other.length() || self.shape() != other.shape() {
            return false;
        }
        if let (Some(left), Some(right)) = (self.packed(), other.packed()) {
            return std::ptr::eq(left, right) || left == right;
        }
        let count = if self.is_uniform() && other.is_uniform() {
            self.size().min(1)
        } else {
            self.size()
        };
        (0..count).all(|index| self.element(index) == other.element(index))
    }
}

impl Eq for Constant {}

/// Hashes a sample of the elements, so that a large array is as cheap a key as a small one.
impl Hash for Constant {
    fn hash<State: Hasher>(&self, state: &mut State) {
        (self.ty, self.shape()).hash(state);
        let step = (self.size() / 16).max(1) as usize;
        for index in (0..self.size()).step_by(step) {
            self.element(index).hash(state);
        }
    }
}

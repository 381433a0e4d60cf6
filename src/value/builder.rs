//! Collects the elements of a new array in one flat buffer.

use super::constant::{Elements, width};
use super::{Constant, Scalar, Type, element_count};
use std::sync::Arc;

/// Elements must have the builder's type. A CHARACTER is cut or padded to the builder's length.
pub struct Builder {
    ty: Type,
    length: u64,
    /// Bytes in one element of `image`.
    width: usize,
    count: u64,
    /// The elements so far, if the type is intrinsic.
    image: Vec<u8>,
    /// The elements so far, if it is not.
    structures: Vec<Scalar>,
}

impl Builder {
    /// Reserves room for `capacity` elements.
    pub fn new(ty: Type, length: u64, capacity: u64) -> Self {
        let mut builder = Self {
            ty,
            length,
            width: width(ty, length),
            count: 0,
            image: Vec::new(),
            structures: Vec::new(),
        };
        let capacity = capacity as usize;
        if builder.is_packed() {
            builder.image.reserve_exact(builder.width * capacity);
        } else {
            builder.structures.reserve_exact(capacity);
        }
        builder
    }

    fn is_packed(&self) -> bool {
        !matches!(self.ty, Type::Derived(_) | Type::Procedure | Type::Error)
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn length(&self) -> u64 {
        self.length
    }

    #[inline]
    pub fn push(&mut self, element: &Scalar) {
        self.count += 1;
        if self.is_packed() {
            element.write(self.width, &mut self.image)
        } else {
            self.structures.push(element.clone())
        }
    }

    /// Appends `count` consecutive elements of `source`, from the index `start`.
    #[inline]
    pub fn copy(&mut self, source: &Constant, start: u64, count: u64) {
        match source.packed() {
            Some(bytes) if source.width() == self.width => {
                let first = start as usize * self.width;
                let end = first + count as usize * self.width;
                self.image.extend_from_slice(&bytes[first..end]);
                self.count += count;
            }
            _ => {
                for index in start..start + count {
                    self.push(&source.element(index));
                }
            }
        }
    }

    pub fn append(&mut self, source: &Constant) {
        self.copy(source, 0, source.size());
    }

    /// Elements that the shape has and the builder lacks are zero.
    pub fn finish(mut self, shape: &[u64]) -> Constant {
        let size = element_count(shape) as usize;
        if self.is_packed() {
            self.image.resize(size * self.width, 0);
            self.image.shrink_to_fit();
            return Constant::from_image(self.ty, self.length, shape, self.image);
        }
        self.structures.resize(size, Scalar::Null);
        if shape.is_empty() {
            return Constant::scalar(self.ty, self.structures.swap_remove(0));
        }
        let elements = Elements::Structures(Arc::new(self.structures));
        Constant::new(self.ty, 0, shape, elements)
    }
}

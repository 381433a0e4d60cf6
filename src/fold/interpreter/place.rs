//! Where data lies. Offsets and strides count bytes, and wrap around, so that a stride may be negative.

use super::storage::{Association, Storage};
use crate::value::Type;
use smallvec::SmallVec;
use std::rc::Rc;

/// A lower bound and an extent for each dimension.
pub type Bounds = SmallVec<[(i128, u64); 2]>;

pub fn from_one(shape: &[u64]) -> Bounds {
    shape.iter().map(|&extent| (1, extent)).collect()
}

/// The type of each element. For polymorphic data it is the dynamic type.
#[derive(Clone, Copy, PartialEq)]
pub struct Element {
    pub ty: Type,
    /// Of a CHARACTER, and otherwise 0.
    pub length: u64,
    pub bytes: u64,
}

#[derive(Clone)]
pub struct Axis {
    pub lower: i128,
    pub extent: u64,
    pub stride: u64,
    /// The offset of each element, where a vector subscript or a mask has chosen them.
    pub listed: Option<Rc<[u64]>>,
}

/// A scalar, an array or a section. A clone stands for the same data.
#[derive(Clone)]
pub struct Place {
    pub storage: Rc<Storage>,
    pub offset: u64,
    pub element: Element,
    /// `None` for a scalar, which is then cheap to clone.
    pub axes: Option<Rc<[Axis]>>,
    /// Where the array ends that this is an element of. Sequence association may reach so far.
    pub sequence_end: u64,
}

impl Place {
    /// Elements that lie one after another.
    pub fn new(storage: Rc<Storage>, offset: u64, element: Element, bounds: &Bounds) -> Self {
        let mut size = element.bytes;
        let mut axis = |&(lower, extent): &(i128, u64)| {
            let stride = size;
            size = size.saturating_mul(extent);
            Axis {
                lower,
                extent,
                stride,
                listed: None,
            }
        };
        let axes = (!bounds.is_empty()).then(|| bounds.iter().map(&mut axis).collect());
        Self {
            storage,
            offset,
            element,
            axes,
            sequence_end: offset.saturating_add(size),
        }
    }

    #[inline]
    pub fn axes(&self) -> &[Axis] {
        self.axes.as_deref().unwrap_or_default()
    }

    #[inline]
    pub fn rank(&self) -> usize {
        self.axes().len()
    }

    pub fn shape(&self) -> SmallVec<[u64; 4]> {
        self.axes().iter().map(|axis| axis.extent).collect()
    }

    pub fn bounds(&self) -> Bounds {
        let axes = self.axes().iter();
        axes.map(|axis| (axis.lower, axis.extent)).collect()
    }

    pub fn size(&self) -> u64 {
        let extents = self.axes().iter().map(|axis| axis.extent);
        extents.fold(1, u64::saturating_mul)
    }

    pub fn total_bytes(&self) -> u64 {
        self.size().saturating_mul(self.element.bytes)
    }

    /// `index` counts from 0, in array element order. A scalar has its one element at every index.
    #[inline]
    pub fn offset_of(&self, mut index: u64) -> u64 {
        let mut offset = self.offset;
        for axis in self.axes() {
            let position = index % axis.extent;
            index /= axis.extent;
            offset = offset.wrapping_add(match &axis.listed {
                Some(offsets) => offsets[position as usize],
                None => axis.stride.wrapping_mul(position),
            });
        }
        offset
    }

    pub fn at(&self, index: u64) -> Place {
        let offset = self.offset_of(index);
        Place::new(self.storage.clone(), offset, self.element, &Bounds::new())
    }

    /// The elements at these indices, as a vector.
    pub fn selected(&self, indices: &[u64]) -> Place {
        let axis = Axis {
            lower: 1,
            extent: indices.len() as u64,
            stride: 0,
            listed: Some(indices.iter().map(|&index| self.offset_of(index)).collect()),
        };
        Place {
            offset: 0,
            axes: Some([axis].into()),
            ..self.clone()
        }
    }

    pub fn is_listed(&self) -> bool {
        self.axes().iter().any(|axis| axis.listed.is_some())
    }

    pub fn is_contiguous(&self) -> bool {
        let mut next = self.element.bytes;
        self.axes().iter().all(|axis| {
            let follows = axis.listed.is_none() && (axis.stride == next || axis.extent <= 1);
            next = next.saturating_mul(axis.extent);
            follows
        })
    }

    /// The same data with other lower bounds, or with 1 where `lower` runs out.
    pub fn rebased(mut self, lower: &[i128]) -> Place {
        let rebase = |(position, axis): (usize, &Axis)| Axis {
            lower: lower.get(position).copied().unwrap_or(1),
            ..axis.clone()
        };
        self.axes = self
            .axes
            .map(|axes| axes.iter().enumerate().map(rebase).collect());
        self
    }
}

/// A pointer or an allocatable itself, as against its data.
#[derive(Clone)]
pub struct Slot {
    pub storage: Rc<Storage>,
    pub offset: u64,
    /// The CHARACTER length, unless that is deferred.
    pub length: Option<u64>,
}

impl Slot {
    pub fn get(&self) -> Option<Association> {
        self.storage.association(self.offset)
    }

    /// The data, if it is allocated or associated.
    pub fn data(&self) -> Option<Place> {
        match self.get()? {
            Association::Owned(place) | Association::Target(place) => Some(place),
            Association::Procedure(_) | Association::Null => None,
        }
    }

    /// Leaves it unallocated or undefined, and gives what it held.
    pub fn take(&self) -> Option<Association> {
        self.storage.exchange(self.offset, None)
    }

    /// Deallocates what an allocatable held before.
    pub fn set(&self, new: Option<Association>) {
        if let Some(Association::Owned(old)) = self.storage.exchange(self.offset, new) {
            old.storage.release();
        }
    }
}

//! Array expressions. An [`Array`] is a formula whose scalars, bounds and temporaries have been
//! evaluated, so that asking for an element writes only the work that belongs inside a loop.

mod buffer;
mod constructor;
mod copying;
mod element;
mod indexed;
mod inquiry;
mod interior;
mod kinds;
mod loops;
mod masking;
mod matmul;
mod packing;
mod position;
mod prepare;
mod reduction;
mod reshape;
mod shift;
mod transformational;

pub use buffer::Buffer;
pub use loops::Order;
pub use masking::{ElementState, Mask, States};
pub use position::{Position, Region, indices};

use super::ir::{Builder, Register};
use super::scalar::Value;
use super::statements::Range;
use super::storage::Place;
use crate::typed::Expression;
use crate::value::Type;

pub struct Array<'a> {
    pub ty: Type,
    pub length: Option<Register>,
    /// Empty for a scalar, which gives its value at every position.
    pub extents: Vec<Register>,
    /// Set for an optional dummy, whose elements must not be read unless it holds.
    pub present: Option<Register>,
    pub node: Node<'a>,
}

pub enum Node<'a> {
    Scalar(Value),
    /// With the designator that named it, if there is one.
    Stored(Place, Option<&'a Expression>),
    Elemental(&'a Expression, Vec<Array<'a>>),
    Transpose(Box<Array<'a>>),
    /// The source, and the added dimension counted from zero.
    Spread(Box<Array<'a>>, Register),
    Shift(Box<shift::Shift<'a>>),
    Reshape(Box<reshape::Reshape<'a>>),
    /// Along the first dimension.
    Reduce(Box<reduction::Reduction<'a>>),
    Sequence(Range, &'a Expression),
}

impl From<Place> for Array<'_> {
    fn from(place: Place) -> Self {
        Array {
            ty: place.ty,
            length: place.length,
            extents: place.extents(),
            present: None,
            node: Node::Stored(place, None),
        }
    }
}

impl Array<'_> {
    pub fn scalar(value: Value, ty: Type) -> Self {
        Array {
            ty,
            length: value.length(),
            extents: Vec::new(),
            present: None,
            node: Node::Scalar(value),
        }
    }

    pub fn is_present(&self, ir: &Builder) -> Register {
        self.present.unwrap_or(ir.flag(true))
    }

    pub fn place(&self) -> Option<&Place> {
        match &self.node {
            Node::Stored(place, _) => Some(place),
            _ => None,
        }
    }
}

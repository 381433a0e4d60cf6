//! Array expressions. An [`Array`] is a formula whose scalars, bounds and temporaries have been
//! evaluated, so that asking for an element writes only the work that belongs inside a loop.

pub mod assumed_rank;
pub mod buffer;
pub mod conditional;
pub mod conformance;
pub mod constructor;
pub mod copying;
pub mod element;
pub mod indexed;
pub mod inquiry;
pub mod interior;
pub mod kinds;
pub mod loops;
pub mod masking;
pub mod matmul;
pub mod packing;
pub mod position;
pub mod prepare;
pub mod reduction;
pub mod reshape;
pub mod shift;
pub mod strides;
mod tiles;
pub mod transformational;
pub mod type_inquiry;
pub mod versioning;

use super::data::place::Place;
use super::data::value::Value;
use super::ir::{Builder, Register};
use super::ranges::Range;
use crate::typed::Expression;
use crate::value::Type;

pub struct Array<'a> {
    pub ty: Type,
    pub length: Option<Register<'a>>,
    /// Empty for a scalar, which gives its value at every position.
    pub extents: Vec<Register<'a>>,
    /// Set for an optional dummy, whose elements must not be read unless it holds.
    pub present: Option<Register<'a>>,
    /// What it is the value of. A listing shows the work for an element as that expression's.
    pub expression: Option<&'a Expression>,
    pub node: Node<'a>,
}

pub enum Node<'a> {
    Scalar(Value<'a>),
    /// With the designator that named it, if there is one.
    Stored(Place<'a>, Option<&'a Expression>),
    Elemental(&'a Expression, Vec<Array<'a>>),
    Transpose(Box<Array<'a>>),
    /// The source, and the added dimension counted from zero.
    Spread(Box<Array<'a>>, Register<'a>),
    Shift(Box<shift::Shift<'a>>),
    Reshape(Box<reshape::Reshape<'a>>),
    /// Along the first dimension.
    Reduce(Box<reduction::Reduction<'a>>),
    Sequence(Range<'a>, &'a Expression),
    Choice(Box<conditional::Choice<'a>>),
    /// A branch of a conditional, seen with the type of that.
    Branch(Box<Array<'a>>),
}

impl<'a> From<Place<'a>> for Array<'a> {
    fn from(place: Place<'a>) -> Self {
        Array {
            ty: place.ty,
            length: place.length,
            extents: place.extents(),
            present: None,
            expression: None,
            node: Node::Stored(place, None),
        }
    }
}

impl<'a> Array<'a> {
    pub fn scalar(value: Value<'a>, ty: Type) -> Self {
        Array {
            ty,
            length: value.length(),
            extents: Vec::new(),
            present: None,
            expression: None,
            node: Node::Scalar(value),
        }
    }

    pub fn is_present(&self, ir: &Builder<'a>) -> Register<'a> {
        self.present.unwrap_or(ir.flag(true))
    }

    pub fn place(&self) -> Option<&Place<'a>> {
        match &self.node {
            Node::Stored(place, _) => Some(place),
            _ => None,
        }
    }
}

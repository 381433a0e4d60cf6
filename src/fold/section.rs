//! The elements of a constant array that a list of subscripts selects.
//!
//! An offset counts elements in array element order. Offsets may wrap around, but only in a broadcast scalar, which can
//! have any size and ignores them.

use super::designator::Entity;
use super::failure::{Failure, Outcome};
use super::folder::Folder;
use super::measure::{constant_lower_bound, constant_upper_bound};
use crate::diagnostic::codes::folding::SUBSCRIPT_OUT_OF_BOUNDS;
use crate::source::{Name, Span};
use crate::typed::{Expression, Subscript};
use crate::value::{Builder, Constant, Type, element_count, trip_count};
use smallvec::SmallVec;

/// One dimension of the array.
pub(super) struct Dimension<'a> {
    pub array: &'a Name,
    /// Counts from one. Absent in a vector, where a message need not say it.
    pub number: Option<usize>,
    pub lower: i128,
    pub upper: i128,
    /// The distance between the offsets of neighbours.
    pub stride: u64,
}

/// What one subscript selects.
pub(super) enum Selection {
    One { offset: u64 },
    Many(Axis),
}

/// The offsets that one subscript of a section selects.
pub(super) enum Axis {
    Triplet { first: u64, step: i128, count: u64 },
    Vector(Vec<u64>),
}

impl Axis {
    fn count(&self) -> u64 {
        match self {
            Axis::Triplet { count, .. } => *count,
            Axis::Vector(offsets) => offsets.len() as u64,
        }
    }

    fn offset(&self, position: u64) -> u64 {
        match self {
            Axis::Triplet { first, step, .. } => {
                first.wrapping_add((*step as u64).wrapping_mul(position))
            }
            Axis::Vector(offsets) => offsets[position as usize],
        }
    }
}

/// Copies in array element order, so the last axis varies slowest.
fn copy_section(result: &mut Builder, array: &Constant, base: u64, axes: &[Axis]) {
    let [inner @ .., last] = axes else {
        return result.copy(array, base, 1);
    };
    if let Axis::Triplet {
        first,
        step: 1,
        count,
    } = last
        && inner.is_empty()
    {
        return result.copy(array, base + first, *count);
    }
    for position in 0..last.count() {
        copy_section(result, array, base + last.offset(position), inner);
    }
}

impl Folder<'_> {
    pub(super) fn section(
        &mut self,
        node: &Expression,
        array: &Constant,
        entity: Entity,
        subscripts: &[Subscript],
    ) -> Outcome {
        if subscripts.len() != array.rank() {
            return Err(Failure::AlreadyReported);
        }
        let mut base = 0_u64;
        let mut stride = 1_u64;
        let mut axes = SmallVec::<[Axis; 2]>::new();
        for (position, (subscript, &extent)) in subscripts.iter().zip(array.shape()).enumerate() {
            let lower = constant_lower_bound(entity.declared, position).unwrap_or(1);
            // An empty dimension may be declared as `5:0`, which a message should show.
            let declared_upper = constant_upper_bound(entity.declared, position);
            let upper = lower.saturating_add(i128::from(extent) - 1);
            let dimension = Dimension {
                array: entity.name,
                number: (array.rank() > 1).then_some(position + 1),
                lower,
                upper: upper.min(declared_upper.unwrap_or(upper)),
                stride,
            };
            match self.selection(node, &dimension, subscript)? {
                Selection::One { offset } => base = base.wrapping_add(offset),
                Selection::Many(axis) => axes.push(axis),
            }
            stride = stride.wrapping_mul(extent);
        }
        if axes.is_empty() {
            return Ok(Constant::scalar(array.ty(), array.element(base)));
        }
        let shape: SmallVec<[u64; 4]> = axes.iter().map(Axis::count).collect();
        if array.is_uniform() {
            return Ok(array.broadcast(&shape));
        }
        let size = element_count(&shape);
        let mut result = self.budget.builder_like(node.span, array, size)?;
        if size > 0 {
            copy_section(&mut result, array, base, &axes);
        }
        Ok(result.finish(&shape))
    }

    pub(super) fn selection(
        &mut self,
        node: &Expression,
        dimension: &Dimension,
        subscript: &Subscript,
    ) -> Outcome<Selection> {
        match subscript {
            // The value decides, since in a batch of an implied-do the `i` of `a(i)` is a vector.
            Subscript::Element(given) | Subscript::Vector(given) => self.listed(dimension, given),
            Subscript::Triplet { start, end, stride } => {
                let limits = [start, end, stride].map(Option::as_deref);
                Ok(Selection::Many(self.triplet(node, dimension, limits)?))
            }
        }
    }

    fn listed(&mut self, dimension: &Dimension, given: &Expression) -> Outcome<Selection> {
        let subscripts = self.value(given)?;
        if let Some(subscript) = subscripts.as_integer() {
            let offset = self.offset(dimension, subscript, given.span)?;
            return Ok(Selection::One { offset });
        }
        self.budget
            .reserve(given.span, Type::INDEX, 0, subscripts.size())?;
        let mut offsets = Vec::with_capacity(subscripts.size() as usize);
        for subscript in subscripts.elements() {
            let subscript = subscript.integer().ok_or(Failure::AlreadyReported)?;
            offsets.push(self.offset(dimension, subscript, given.span)?);
        }
        Ok(Selection::Many(Axis::Vector(offsets)))
    }

    fn triplet(
        &mut self,
        node: &Expression,
        dimension: &Dimension,
        [start, end, stride]: [Option<&Expression>; 3],
    ) -> Outcome<Axis> {
        let from = self.integer_or(start, dimension.lower)?;
        let to = self.integer_or(end, dimension.upper)?;
        let step = self.stride(stride)?;
        let count = trip_count(from, to, step);
        // Only the subscripts that are taken must be within the bounds: `a(1:99:100)` is `a(1:1)`.
        let mut first = 0;
        if count > 0 {
            let last = from.wrapping_add(step.wrapping_mul((count - 1).into()));
            first = self.offset(dimension, from, start.unwrap_or(node).span)?;
            self.offset(dimension, last, end.unwrap_or(node).span)?;
        }
        Ok(Axis::Triplet {
            first,
            step: step.wrapping_mul(dimension.stride.into()),
            count,
        })
    }

    /// Checks a subscript against its bounds.
    fn offset(&self, dimension: &Dimension, subscript: i128, span: Span) -> Outcome<u64> {
        if !(dimension.lower..=dimension.upper).contains(&subscript) {
            return Err(self.out_of_bounds(dimension, subscript, span));
        }
        let position = (subscript - dimension.lower) as u64;
        Ok(position.wrapping_mul(dimension.stride))
    }

    #[cold]
    fn out_of_bounds(&self, dimension: &Dimension, subscript: i128, span: Span) -> Failure {
        let Dimension {
            array,
            lower,
            upper,
            ..
        } = dimension;
        let mut message =
            format!("subscript {subscript} is outside the bounds {lower}:{upper} of `{array}`");
        if let Some(number) = dimension.number {
            message += &format!(" in dimension {number}");
        }
        self.error(&SUBSCRIPT_OUT_OF_BOUNDS, span, message)
            .label(span, format!("this is {subscript}"))
            .help(format!("use a subscript from {lower} to {upper}"))
            .into()
    }
}

//! The elements of a constant array that a list of subscripts selects.

use super::designator::Entity;
use super::measure::declared_bounds;
use super::{Failure, Folder, Outcome};
use crate::diagnostic::codes::folding::SUBSCRIPT_OUT_OF_BOUNDS;
use crate::source::{Name, Span};
use crate::typed::{Expression, Subscript};
use crate::value::{Builder, Constant, Scalar, Type, element_count, trip_count};
use smallvec::SmallVec;

/// One dimension of the array.
struct Dimension {
    array: Name,
    /// Counts from one. Absent in a vector, where a message need not say it.
    number: Option<usize>,
    lower: i128,
    upper: i128,
    /// The distance between neighbours, in array element order.
    stride: u64,
}

/// What one subscript selects.
enum Selection {
    /// An offset in array element order.
    One(u64),
    Many(Axis),
}

/// The elements that one subscript of a section selects, as offsets in array element order.
enum Axis {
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

/// Copies the section whose last axis varies slowest.
fn copy_section(result: &mut Builder, array: &Constant, base: u64, axes: &[Axis]) {
    match axes {
        [] => result.copy(array, base, 1),
        [
            Axis::Triplet {
                first,
                step: 1,
                count,
            },
        ] => result.copy(array, base + first, *count),
        [inner @ .., last] => {
            (0..last.count()).for_each(|position| {
                copy_section(result, array, base + last.offset(position), inner)
            });
        }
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
        // Only a broadcast scalar can have offsets that wrap, and it ignores them.
        let (mut base, mut stride, mut axes) = (0_u64, 1_u64, SmallVec::<[Axis; 2]>::new());
        for (position, (subscript, extent)) in subscripts.iter().zip(array.shape()).enumerate() {
            let (lower, upper) = declared_bounds(entity.declared, position);
            let lower = lower.unwrap_or(1);
            let upper = upper
                .unwrap_or(i128::MAX)
                .min(lower.saturating_add(i128::from(*extent) - 1));
            let number = (array.rank() > 1).then_some(position + 1);
            match self.selection(
                node,
                &Dimension {
                    array: entity.name,
                    number,
                    lower,
                    upper,
                    stride,
                },
                subscript,
            )? {
                Selection::One(offset) => base = base.wrapping_add(offset),
                Selection::Many(axis) => axes.push(axis),
            }
            stride = stride.wrapping_mul(*extent);
        }
        if axes.is_empty() {
            return Ok(Constant::scalar(array.ty(), array.element(base)));
        }
        let shape: SmallVec<[u64; 4]> = axes.iter().map(Axis::count).collect();
        if array.is_uniform() {
            return Ok(array.broadcast(&shape));
        }
        let size = element_count(&shape);
        let mut result = self.builder_like(node.span, array, size)?;
        if size > 0 {
            copy_section(&mut result, array, base, &axes);
        }
        Ok(result.finish(&shape))
    }

    fn selection(
        &mut self,
        node: &Expression,
        dimension: &Dimension,
        subscript: &Subscript,
    ) -> Outcome<Selection> {
        match subscript {
            Subscript::Element(given) | Subscript::Vector(given) => {
                let values = self.value(given)?;
                // The variable of a batched implied-do turns an element subscript into a vector.
                if let Some(value) = values.as_integer() {
                    return self
                        .offset(dimension, value, given.span)
                        .map(Selection::One);
                }
                self.reserve(given.span, Type::INDEX, 0, values.size())?;
                let offset = |value: Scalar| {
                    self.offset(
                        dimension,
                        value.integer().ok_or(Failure::AlreadyReported)?,
                        given.span,
                    )
                };
                Ok(Selection::Many(Axis::Vector(
                    values.elements().map(offset).collect::<Outcome<_>>()?,
                )))
            }
            Subscript::Triplet { start, end, stride } => {
                let (start, end) = (start.as_deref(), end.as_deref());
                let (from, to) = (
                    self.integer_or(start, dimension.lower)?,
                    self.integer_or(end, dimension.upper)?,
                );
                let step = self.stride(stride.as_deref())?;
                let (count, mut first) = (trip_count(from, to, step), 0);
                if count > 0 {
                    let last = from.wrapping_add(step.wrapping_mul((count - 1).into()));
                    first = self.offset(dimension, from, start.unwrap_or(node).span)?;
                    self.offset(dimension, last, end.unwrap_or(node).span)?;
                }
                Ok(Selection::Many(Axis::Triplet {
                    first,
                    step: step.wrapping_mul(dimension.stride.into()),
                    count,
                }))
            }
        }
    }

    /// Checks a subscript against its bounds.
    fn offset(&self, dimension: &Dimension, subscript: i128, span: Span) -> Outcome<u64> {
        let Dimension {
            array,
            number,
            lower,
            upper,
            stride,
        } = *dimension;
        if (lower..=upper).contains(&subscript) {
            return Ok(((subscript - lower) as u64).wrapping_mul(stride));
        }
        let which = number.map_or(String::new(), |number| format!(" in dimension {number}"));
        let message = format!(
            "subscript {subscript} is outside the bounds {lower}:{upper} of `{array}`{which}"
        );
        let help = format!("use a subscript from {lower} to {upper}");
        Err(self.invalid(
            &SUBSCRIPT_OUT_OF_BOUNDS,
            span,
            &message,
            &format!("this is {subscript}"),
            &help,
        ))
    }
}

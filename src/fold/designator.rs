//! Named constants and their elements, sections, components and substrings.

use super::constructor::trip_count;
use super::measure::declared_bounds;
use super::{Failure, Folder};
use crate::diagnostic::codes::folding::{SUBSCRIPT_OUT_OF_BOUNDS, SUBSTRING_OUT_OF_RANGE};
use crate::source::Name;
use crate::typed::{Declared, Designator, Expression, Part, Role, Subscript};
use crate::value::{Builder, Constant, Scalar, Type, element_count};
use smallvec::SmallVec;

type Outcome = Result<Constant, Failure>;

/// The variable or component that the next part applies to.
#[derive(Clone, Copy)]
struct Entity<'a> {
    name: Name,
    declared: &'a Declared,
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
            Axis::Triplet { first, step, .. } => first.wrapping_add((*step as u64).wrapping_mul(position)),
            Axis::Vector(offsets) => offsets[position as usize],
        }
    }
}

/// Copies the section whose last axis varies slowest.
fn copy_section(result: &mut Builder, array: &Constant, base: u64, axes: &[Axis]) {
    match axes {
        [] => result.copy(array, base, 1),
        [Axis::Triplet { first, step: 1, count }] => result.copy(array, base + first, *count),
        [inner @ .., last] => {
            (0..last.count()).for_each(|position| copy_section(result, array, base + last.offset(position), inner));
        }
    }
}

impl<'a> Folder<'a> {
    pub(super) fn designator(&mut self, node: &Expression, designator: &Designator) -> Outcome {
        let variable = &self.program[designator.variable];
        if let Role::Constant(value) = &variable.role {
            let entity = Entity { name: variable.name, declared: &variable.declared };
            return match &designator.parts[..] {
                _ if value.ty() == Type::Error => Err(Failure::AlreadyReported),
                [] => Ok(value.clone()),
                parts => self.select(node, value, entity, parts),
            };
        }
        let position = self.indices.iter().rposition(|(index, _)| *index == designator.variable);
        let position = position.ok_or(Failure::NotConstant(node.span))?;
        self.outermost_read = self.outermost_read.min(position);
        match &self.batch {
            Some((index, values)) if *index == designator.variable => Ok(values.clone()),
            _ => Ok(Constant::scalar(node.ty, Scalar::Integer(self.indices[position].1))),
        }
    }

    fn select(&mut self, node: &Expression, value: &Constant, entity: Entity<'a>, parts: &[Part]) -> Outcome {
        let [part, rest @ ..] = parts else { return Ok(value.clone()) };
        // What a pointer component points at is no part of the constant.
        if entity.declared.is_indirect() {
            return Err(Failure::NotConstant(node.span));
        }
        let (selected, entity) = match (part, value.uniform()) {
            (Part::Subscripts(subscripts), _) => (self.section(node, value, entity, subscripts)?, entity),
            _ if value.rank() > 0 => return self.select_in_each(node, value, entity, parts),
            (Part::Component(ty, index), Some(Scalar::Structure(components))) => {
                let component = &self.program[*ty].components[*index];
                let selected = components.get(*index).ok_or(Failure::AlreadyReported)?.clone();
                (selected, Entity { name: component.name, declared: &component.declared })
            }
            (Part::Substring { start, end }, Some(Scalar::Character(text))) => {
                (self.substring(node, &text, start.as_deref(), end.as_deref())?, entity)
            }
            (Part::Real, Some(Scalar::Complex(part, _))) | (Part::Imaginary, Some(Scalar::Complex(_, part))) => {
                (Constant::scalar(node.ty, Scalar::Real(part)), entity)
            }
            _ => return Err(Failure::AlreadyReported),
        };
        self.select(node, &selected, entity, rest)
    }

    /// Only one part of a designator has a rank, so the parts give a scalar for each element.
    fn select_in_each(&mut self, node: &Expression, array: &Constant, entity: Entity<'a>, parts: &[Part]) -> Outcome {
        if array.size() == 0 {
            let is_substring = matches!(parts.last(), Some(Part::Substring { .. }));
            let length = if is_substring { self.length(node)? } else { node.length.unwrap_or(0) };
            return Ok(Builder::new(node.ty, length, 0).finish(array.shape()));
        }
        let element = |index| Constant::scalar(array.ty(), array.element(index));
        let first = self.select(node, &element(0), entity, parts)?;
        if array.is_uniform() {
            return Ok(first.broadcast(array.shape()));
        }
        let mut result = self.builder_like(node.span, &first, array.size())?;
        for index in 0..array.size() {
            result.push(&self.select(node, &element(index), entity, parts)?.element(0));
        }
        Ok(result.finish(array.shape()))
    }

    fn substring(
        &mut self,
        node: &Expression,
        text: &[u8],
        start: Option<&Expression>,
        end: Option<&Expression>,
    ) -> Outcome {
        let length = text.len() as i128;
        let (start, end) = (self.integer_or(start, 1)?, self.integer_or(end, length)?);
        if start > end {
            return Ok(Constant::character(b""));
        }
        if start < 1 || end > length {
            let message = format!("substring ({start}:{end}) lies outside a string of length {length}");
            let help = format!("keep both ends from 1 to {length}");
            return Err(self.invalid(&SUBSTRING_OUT_OF_RANGE, node.span, &message, "out of range", &help));
        }
        self.reserve(node.span, Type::Character, (end - start + 1) as u64, 1)?;
        Ok(Constant::character(&text[start as usize - 1..end as usize]))
    }

    fn section(&mut self, node: &Expression, array: &Constant, entity: Entity, subscripts: &[Subscript]) -> Outcome {
        if subscripts.len() != array.rank() {
            return Err(Failure::AlreadyReported);
        }
        let (mut base, mut stride, mut axes) = (0_u64, 1_u64, SmallVec::<[Axis; 2]>::new());
        for (dimension, (subscript, extent)) in subscripts.iter().zip(array.shape()).enumerate() {
            let (lower, upper) = declared_bounds(entity.declared, dimension);
            let lower = lower.unwrap_or(1);
            let upper = upper.unwrap_or(i128::MAX).min(lower.saturating_add(i128::from(*extent) - 1));
            // Only a broadcast scalar can have offsets that wrap, and it ignores them.
            let offset = |folder: &Self, value: i128, given: Option<&Expression>| {
                if (lower..=upper).contains(&value) {
                    return Ok(((value - lower) as u64).wrapping_mul(stride));
                }
                let which = if array.rank() > 1 { format!(" in dimension {}", dimension + 1) } else { String::new() };
                let message =
                    format!("subscript {value} is outside the bounds {lower}:{upper} of `{}`{which}", entity.name);
                let (span, help) = (given.unwrap_or(node).span, format!("use a subscript from {lower} to {upper}"));
                Err(folder.invalid(&SUBSCRIPT_OUT_OF_BOUNDS, span, &message, &format!("this is {value}"), &help))
            };
            match subscript {
                Subscript::Element(given) | Subscript::Vector(given) => {
                    let values = self.value(given)?;
                    if let Some(value) = values.as_integer() {
                        base = base.wrapping_add(offset(self, value, Some(given))?);
                    } else {
                        self.reserve(given.span, Type::INDEX, 0, values.size())?;
                        let each =
                            |value: Scalar| offset(self, value.integer().ok_or(Failure::AlreadyReported)?, Some(given));
                        axes.push(Axis::Vector(values.elements().map(each).collect::<Result<_, _>>()?));
                    }
                }
                Subscript::Triplet { start, end, stride: step } => {
                    let (start, end) = (start.as_deref(), end.as_deref());
                    let (from, to) = (self.integer_or(start, lower)?, self.integer_or(end, upper)?);
                    let step = self.stride(step.as_deref())?;
                    let (count, mut first) = (trip_count(from, to, step), 0);
                    if count > 0 {
                        first = offset(self, from, start)?;
                        offset(self, from.wrapping_add(step.wrapping_mul((count - 1).into())), end)?;
                    }
                    axes.push(Axis::Triplet { first, step: step.wrapping_mul(stride.into()), count });
                }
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
}

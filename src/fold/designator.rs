//! Named constants and their parts, and implied-do variables.

use super::failure::{Failure, Outcome};
use super::folder::Folder;
use crate::diagnostic::codes::folding::SUBSTRING_OUT_OF_RANGE;
use crate::source::Name;
use crate::typed::{Declared, Designator, Expression, Part, Role, VariableId};
use crate::value::{Builder, Constant, Scalar, Text, Type};
use std::ops::Range;

/// The variable or component that the next part applies to.
#[derive(Clone, Copy)]
pub(super) struct Entity<'a> {
    pub name: &'a Name,
    pub declared: &'a Declared,
}

impl<'a> Folder<'a> {
    pub(super) fn designator(&mut self, node: &Expression, designator: &Designator) -> Outcome {
        let variable = &self.program[designator.variable];
        let Role::Constant(value) = &variable.role else {
            return self.loop_variable(node, designator.variable);
        };
        if value.ty() == Type::Error {
            return Err(Failure::AlreadyReported);
        }
        let entity = Entity {
            name: &variable.name,
            declared: &variable.declared,
        };
        match &designator.parts[..] {
            [] => Ok(value.clone()),
            parts => self.select(node, value, entity, parts),
        }
    }

    /// No other variable has a value at compile time.
    fn loop_variable(&mut self, node: &Expression, variable: VariableId) -> Outcome {
        let depth = self.indices.iter().rposition(|(own, _)| *own == variable);
        let depth = depth.ok_or(Failure::NotConstant(node.span))?;
        self.invariants.note_read(depth);
        if let Some((batched, values)) = &self.batch
            && *batched == variable
        {
            return Ok(values.clone());
        }
        let (_, value) = self.indices[depth];
        Ok(Constant::scalar(node.ty, Scalar::Integer(value)))
    }

    /// Applies the parts from left to right.
    fn select(
        &mut self,
        node: &Expression,
        value: &Constant,
        mut entity: Entity<'a>,
        parts: &[Part],
    ) -> Outcome {
        let [part, rest @ ..] = parts else {
            return Ok(value.clone());
        };
        // What a pointer component points at is no part of the constant.
        if entity.declared.is_indirect() {
            return Err(Failure::NotConstant(node.span));
        }
        let selected = match (part, value.uniform()) {
            (Part::Subscripts(subscripts), _) => self.section(node, value, entity, subscripts)?,
            _ if value.rank() > 0 => return self.select_in_each(node, value, entity, parts),
            (Part::Component(ty, position), Some(Scalar::Structure(values))) => {
                let component = &self.program[*ty].components[*position];
                entity = Entity {
                    name: &component.name,
                    declared: &component.declared,
                };
                values
                    .get(*position)
                    .ok_or(Failure::AlreadyReported)?
                    .clone()
            }
            (Part::Substring { start, end }, Some(Scalar::Character(text))) => {
                self.substring(node, &text, start.as_deref(), end.as_deref())?
            }
            (Part::Real, Some(Scalar::Complex(part, _)))
            | (Part::Imaginary, Some(Scalar::Complex(_, part))) => {
                Constant::scalar(node.ty, Scalar::Real(part))
            }
            _ => return Err(Failure::AlreadyReported),
        };
        self.select(node, &selected, entity, rest)
    }

    /// As in `points%x`. Only one part of a designator has a rank, so the parts give a scalar for each element.
    fn select_in_each(
        &mut self,
        node: &Expression,
        array: &Constant,
        entity: Entity<'a>,
        parts: &[Part],
    ) -> Outcome {
        if array.size() == 0 {
            let length = match parts.last() {
                Some(Part::Substring { .. }) => self.length(node)?,
                _ => node.length.unwrap_or(0),
            };
            return Ok(Builder::new(node.ty, length, 0).finish(array.shape()));
        }
        let element = |index| Constant::scalar(array.ty(), array.element(index));
        let first = self.select(node, &element(0), entity, parts)?;
        if array.is_uniform() {
            return Ok(first.broadcast(array.shape()));
        }
        let mut result = self.budget.builder_like(node.span, &first, array.size())?;
        for index in 0..array.size() {
            let selected = self.select(node, &element(index), entity, parts)?;
            result.push(&selected.element(0));
        }
        Ok(result.finish(array.shape()))
    }

    fn substring(
        &mut self,
        node: &Expression,
        text: &Text,
        start: Option<&Expression>,
        end: Option<&Expression>,
    ) -> Outcome {
        let selected = self.substring_range(node, text.length(), start, end)?;
        if !selected.is_empty() {
            self.budget
                .reserve(node.span, node.ty, selected.len() as u64, 1)?;
        }
        Ok(Constant::text(text.slice(selected)))
    }

    /// The positions, counted from 0, that a substring takes from a string of this length.
    pub(super) fn substring_range(
        &mut self,
        node: &Expression,
        length: usize,
        start: Option<&Expression>,
        end: Option<&Expression>,
    ) -> Outcome<Range<usize>> {
        let length = length as i128;
        let start = self.integer_or(start, 1)?;
        let end = self.integer_or(end, length)?;
        // An empty substring may lie anywhere: `'abc'(9:8)` is valid.
        if start > end {
            return Ok(0..0);
        }
        if start < 1 || end > length {
            let message =
                format!("substring ({start}:{end}) lies outside a string of length {length}");
            let error = self
                .error(&SUBSTRING_OUT_OF_RANGE, node.span, message)
                .label(node.span, "out of range")
                .help(format!("keep both ends from 1 to {length}"));
            return Err(error.into());
        }
        Ok(start as usize - 1..end as usize)
    }
}

//! Named constants and their parts, and implied-do variables.

use super::{Failure, Folder, Outcome};
use crate::diagnostic::codes::folding::SUBSTRING_OUT_OF_RANGE;
use crate::source::Name;
use crate::typed::{Declared, Designator, Expression, Part, Role};
use crate::value::{Builder, Constant, Scalar, Type};

/// The variable or component that the next part applies to.
#[derive(Clone, Copy)]
pub(super) struct Entity<'a> {
    pub name: Name,
    pub declared: &'a Declared,
}

impl<'a> Folder<'a> {
    pub(super) fn designator(&mut self, node: &Expression, designator: &Designator) -> Outcome {
        let variable = &self.program[designator.variable];
        if let Role::Constant(value) = &variable.role {
            let entity = Entity {
                name: variable.name,
                declared: &variable.declared,
            };
            return match &designator.parts[..] {
                _ if value.ty() == Type::Error => Err(Failure::AlreadyReported),
                [] => Ok(value.clone()),
                parts => self.select(node, value, entity, parts),
            };
        }
        let position = self
            .indices
            .iter()
            .rposition(|(index, _)| *index == designator.variable);
        let position = position.ok_or(Failure::NotConstant(node.span))?;
        self.outermost_read = self.outermost_read.min(position);
        match &self.batch {
            Some((index, values)) if *index == designator.variable => Ok(values.clone()),
            _ => Ok(Constant::scalar(
                node.ty,
                Scalar::Integer(self.indices[position].1),
            )),
        }
    }

    fn select(
        &mut self,
        node: &Expression,
        value: &Constant,
        entity: Entity<'a>,
        parts: &[Part],
    ) -> Outcome {
        let [part, rest @ ..] = parts else {
            return Ok(value.clone());
        };
        // What a pointer component points at is no part of the constant.
        if entity.declared.is_indirect() {
            return Err(Failure::NotConstant(node.span));
        }
        let (selected, entity) = match (part, value.uniform()) {
            (Part::Subscripts(subscripts), _) => {
                (self.section(node, value, entity, subscripts)?, entity)
            }
            _ if value.rank() > 0 => return self.select_in_each(node, value, entity, parts),
            (Part::Component(ty, index), Some(Scalar::Structure(components))) => {
                let component = &self.program[*ty].components[*index];
                let selected = components
                    .get(*index)
                    .ok_or(Failure::AlreadyReported)?
                    .clone();
                (
                    selected,
                    Entity {
                        name: component.name,
                        declared: &component.declared,
                    },
                )
            }
            (Part::Substring { start, end }, Some(Scalar::Character(text))) => (
                self.substring(node, &text, start.as_deref(), end.as_deref())?,
                entity,
            ),
            (Part::Real, Some(Scalar::Complex(part, _)))
            | (Part::Imaginary, Some(Scalar::Complex(_, part))) => {
                (Constant::scalar(node.ty, Scalar::Real(part)), entity)
            }
            _ => return Err(Failure::AlreadyReported),
        };
        self.select(node, &selected, entity, rest)
    }

    /// Only one part of a designator has a rank, so the parts give a scalar for each element.
    fn select_in_each(
        &mut self,
        node: &Expression,
        array: &Constant,
        entity: Entity<'a>,
        parts: &[Part],
    ) -> Outcome {
        if array.size() == 0 {
            let is_substring = matches!(parts.last(), Some(Part::Substring { .. }));
            let length = if is_substring {
                self.length(node)?
            } else {
                node.length.unwrap_or(0)
            };
            return Ok(Builder::new(node.ty, length, 0).finish(array.shape()));
        }
        let element = |index| Constant::scalar(array.ty(), array.element(index));
        let first = self.select(node, &element(0), entity, parts)?;
        if array.is_uniform() {
            return Ok(first.broadcast(array.shape()));
        }
        let mut result = self.builder_like(node.span, &first, array.size())?;
        for index in 0..array.size() {
            result.push(
                &self
                    .select(node, &element(index), entity, parts)?
                    .element(0),
            );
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
            let message =
                format!("substring ({start}:{end}) lies outside a string of length {length}");
            let help = format!("keep both ends from 1 to {length}");
            return Err(self.invalid(
                &SUBSTRING_OUT_OF_RANGE,
                node.span,
                &message,
                "out of range",
                &help,
            ));
        }
        self.reserve(node.span, node.ty, (end - start + 1) as u64, 1)?;
        Ok(Constant::character(&text[start as usize - 1..end as usize]))
    }
}

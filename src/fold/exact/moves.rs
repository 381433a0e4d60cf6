//! Constructors, designators, and the functions that only move elements about.
//!
//! Where each element goes is the folder's knowledge. So it is given the positions of the elements in place of their
//! values, and its result says where to find each one.

use super::tracked::{Element, Number, Tracked, Unknown};
use super::walk::{Walk, like};
use crate::fold::designator::Entity;
use crate::intrinsic::Intrinsic;
use crate::typed::{Designator, Expression, ExpressionKind, Item, LoopControl, Part};
use crate::value::{Constant, Scalar, Type, kernel, trip_count};
use std::rc::Rc;

/// If a function only moves elements, the positions of the arguments that they come from.
pub fn moved_arguments(intrinsic: Intrinsic) -> Option<&'static [usize]> {
    match intrinsic {
        Intrinsic::Cshift | Intrinsic::Spread | Intrinsic::Transpose => Some(&[0]),
        Intrinsic::Eoshift | Intrinsic::Pack | Intrinsic::Reshape | Intrinsic::Unpack => {
            Some(&[0, 2])
        }
        Intrinsic::Merge => Some(&[0, 1]),
        _ => None,
    }
}

/// The elements of an array of positions, or just one if all are the same.
fn distinct_positions(positions: &Constant) -> impl Iterator<Item = u64> {
    let count = if positions.is_uniform() {
        positions.size().min(1)
    } else {
        positions.size()
    };
    (0..count).map(|index| positions.element(index).integer().unwrap_or(0) as u64)
}

impl<'a> Walk<'a> {
    /// The arguments in `call` are constants.
    pub(super) fn rearrangement(
        &mut self,
        call: &Expression,
        moved: &[usize],
        values: &[Option<Tracked>],
    ) -> Result<Tracked, Unknown> {
        let folded = self.fold(call)?;
        let ExpressionKind::Intrinsic(intrinsic, arguments) = &call.kind else {
            return Err(Unknown::Unsupported(call.span));
        };
        let mut arguments = arguments.clone();
        // Position 0 is for the zeros that EOSHIFT fills in.
        let mut pool = vec![Element::AsFolded];
        for (slot, pair) in arguments.iter_mut().zip(values).enumerate() {
            let (Some(argument), Some(value)) = pair else {
                continue;
            };
            if !moved.contains(&slot) {
                value.require_as_folded(argument.span)?;
                continue;
            }
            let first = pool.len() as i128;
            let count = value.elements.len() as u64;
            self.spend(count)?;
            let shape = value.folded.shape();
            let positions = match count {
                1 => Constant::scalar(Type::INDEX, Scalar::Integer(first)).broadcast(shape),
                _ => kernel::progression(Type::INDEX, first, 1, count).reshaped(shape),
            };
            *argument = Expression::constant(positions, argument.span);
            pool.extend_from_slice(&value.elements);
        }
        if pool.iter().all(Element::is_as_folded) {
            return Ok(Tracked::as_folded(folded));
        }
        let positions = self.fold(&Expression {
            ty: Type::INDEX,
            length: None,
            ..like(call, ExpressionKind::Intrinsic(*intrinsic, arguments))
        })?;
        if !positions.is_uniform() {
            self.spend(positions.size())?;
        }
        let elements = distinct_positions(&positions).map(|it| pool[it as usize].clone());
        Ok(Tracked::new(folded, elements.collect()))
    }

    pub(super) fn array_constructor(
        &mut self,
        node: &Expression,
        items: &[Item],
    ) -> Result<Tracked, Unknown> {
        let folded = self.fold(node)?;
        self.spend(folded.size())?;
        let mut elements = Vec::new();
        self.append_items(&mut elements, items)?;
        Ok(Tracked::new(folded, elements))
    }

    fn append_items(&mut self, elements: &mut Vec<Element>, items: &[Item]) -> Result<(), Unknown> {
        for item in items {
            match item {
                Item::Value(item) => {
                    let value = self.track(item)?;
                    elements.extend((0..value.folded.size()).map(|it| value.element(it).clone()));
                }
                Item::ImpliedDo(control, items) => self.implied_do(elements, control, items)?,
            }
        }
        Ok(())
    }

    fn implied_do(
        &mut self,
        elements: &mut Vec<Element>,
        control: &LoopControl,
        items: &[Item],
    ) -> Result<(), Unknown> {
        let mut integer = |node: &Expression| {
            let value = self.control(node)?.as_integer();
            value.ok_or(Unknown::Unsupported(node.span))
        };
        let mut index = integer(&control.start)?;
        let end = integer(&control.end)?;
        let step = control.step.as_ref().map_or(Ok(1), integer)?;
        let trips = trip_count(index, end, step);
        self.spend(trips)?;
        for _ in 0..trips {
            self.folder.indices.push((control.variable, index));
            let outcome = self.append_items(elements, items);
            self.folder.indices.pop();
            outcome?;
            index = index.wrapping_add(step);
        }
        Ok(())
    }

    pub(super) fn structure_constructor(
        &mut self,
        node: &Expression,
        values: &[Expression],
    ) -> Result<Tracked, Unknown> {
        let folded = self.fold(node)?;
        let Scalar::Structure(parts) = folded.element(0) else {
            return Err(Unknown::Unsupported(node.span));
        };
        let mut components = Vec::new();
        for (position, (given, part)) in values.iter().zip(parts.iter()).enumerate() {
            if part.is_address() {
                components.push(Tracked::as_folded(part.clone()));
                continue;
            }
            let default = self.default_taken(node, position, given);
            components.push(Tracked {
                folded: part.clone(),
                elements: self.track(default.unwrap_or(given))?.elements,
            });
        }
        if components.iter().all(Tracked::is_as_folded) {
            return Ok(Tracked::as_folded(folded));
        }
        Ok(Tracked::uniform(
            folded,
            Element::Structure(components.into()),
        ))
    }

    /// The default initializer of a component that a constructor leaves out. Its value then has the constructor's place.
    pub(super) fn default_taken(
        &self,
        constructor: &Expression,
        position: usize,
        given: &Expression,
    ) -> Option<&'a Expression> {
        let component = self.program[constructor.ty.derived_id()?]
            .components
            .get(position)?;
        let default = *self.definitions.defaults.get(&component.span)?;
        let is_left_out =
            matches!(given.kind, ExpressionKind::Constant(_)) && given.span == constructor.span;
        is_left_out.then_some(default)
    }

    pub(super) fn designator(
        &mut self,
        node: &Expression,
        designator: &Designator,
    ) -> Result<Tracked, Unknown> {
        let whole = self.named_constant(designator.variable, node.span)?;
        if designator.parts.is_empty() {
            return Ok(whole);
        }
        let mut subscripts = Vec::new();
        node.for_each_operand(&mut |subscript| subscripts.push(subscript));
        for subscript in subscripts {
            self.control(subscript)?;
        }
        let variable = &self.program[designator.variable];
        let entity = Entity {
            name: &variable.name,
            declared: &variable.declared,
        };
        let folded = self.fold(node)?;
        let elements = self.select(node, &whole, entity, &designator.parts)?;
        Ok(Tracked::new(folded, elements))
    }

    /// Applies the parts from left to right. Only one of them has a rank, so the others give one element each.
    fn select(
        &mut self,
        node: &Expression,
        value: &Tracked,
        entity: Entity<'a>,
        parts: &[Part],
    ) -> Result<Vec<Element>, Unknown> {
        let (positions, rest) = match (parts, &value.elements[..]) {
            ([], elements) | (_, elements @ [Element::AsFolded | Element::Unknown(_)]) => {
                self.spend(elements.len() as u64)?;
                return Ok(elements.to_vec());
            }
            ([Part::Subscripts(_), rest @ ..], [_]) => (vec![0], rest),
            ([Part::Subscripts(subscripts), rest @ ..], _) => {
                let size = value.folded.size();
                let all = self.positions.entry(size);
                let all = all.or_insert_with(|| kernel::progression(Type::INDEX, 0, 1, size));
                let all = all.reshaped(value.folded.shape());
                let section = self.folder.section(node, &all, entity, subscripts);
                let section = section.map_err(|_| Unknown::TooMuchWork)?;
                (distinct_positions(&section).collect(), rest)
            }
            (_, elements) => ((0..elements.len() as u64).collect(), parts),
        };
        self.spend(positions.len() as u64)?;
        let mut selected = Vec::new();
        for position in positions {
            selected.extend(self.select_in_element(node, value.element(position), rest)?);
        }
        Ok(selected)
    }

    fn select_in_element(
        &mut self,
        node: &Expression,
        element: &Element,
        parts: &[Part],
    ) -> Result<Vec<Element>, Unknown> {
        let (number, part) = match (element, parts) {
            (Element::Structure(components), [Part::Component(ty, position), rest @ ..]) => {
                let component = &self.program[*ty].components[*position];
                let entity = Entity {
                    name: &component.name,
                    declared: &component.declared,
                };
                return self.select(node, &components[*position], entity, rest);
            }
            (Element::Number(number), [Part::Real]) => (number, &number.exact.real),
            (Element::Number(number), [Part::Imaginary]) => (number, &number.exact.imaginary),
            _ => return Ok(vec![element.clone()]),
        };
        Ok(vec![Element::Number(Rc::new(Number {
            exact: part.clone().into(),
            error: number.error,
        }))])
    }
}

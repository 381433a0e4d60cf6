//! Array constructors and structure constructors.

use super::operation::Operation;
use super::{Failure, Folder, Outcome, cost};
use crate::diagnostic::codes::folding::LENGTHS_DIFFER;
use crate::typed::{Declared, Expression, Item, LoopControl};
use crate::value::{Builder, Constant, Scalar, Type, as_count};

/// The elements of a constructor so far.
struct Elements<'a> {
    node: &'a Expression,
    /// Absent until the length is known.
    builder: Option<Builder>,
    /// Whether a type-spec gives the length, so that values may have others.
    pads: bool,
}

impl Folder<'_> {
    pub(super) fn array_constructor(
        &mut self,
        node: &Expression,
        items: &[Item],
        length: Option<&Expression>,
    ) -> Outcome {
        let length = length
            .map(|length| self.integer(length).map(as_count))
            .transpose()?;
        if let (None, [Item::Value(only)]) = (length, items) {
            let value = self.value(only)?;
            return Ok(value.reshaped(&[value.size()]));
        }
        let size = node.shape.size().unwrap_or(0);
        self.make_room(
            node.span,
            node.ty,
            length.or(node.length).unwrap_or(0),
            size,
        )?;
        let known_length = if node.ty.is_character() {
            length
        } else {
            Some(0)
        };
        let builder = known_length.map(|length| Builder::new(node.ty, length, size));
        let mut elements = Elements {
            node,
            builder,
            pads: length.is_some(),
        };
        self.append_items(&mut elements, items)?;
        let builder = elements
            .builder
            .unwrap_or_else(|| Builder::new(node.ty, node.length.unwrap_or(0), 0));
        let count = builder.count();
        Ok(builder.finish(&[count]))
    }

    fn append_items(&mut self, elements: &mut Elements, items: &[Item]) -> Outcome<()> {
        items.iter().try_for_each(|item| match item {
            Item::Value(item) => {
                let value = self.value(item)?;
                self.append(elements, item, &value)
            }
            Item::ImpliedDo(control, items) => {
                // Remembered values last as long as the outermost loop.
                let outermost = self.invariants.is_none();
                self.invariants.get_or_insert_default();
                let outcome = self.implied_do(elements, control, items);
                self.invariants.take_if(|_| outermost);
                outcome
            }
        })
    }

    fn append(
        &mut self,
        elements: &mut Elements,
        item: &Expression,
        value: &Constant,
    ) -> Outcome<()> {
        let Elements { node, pads, .. } = *elements;
        if value.ty() != node.ty {
            return Err(Failure::AlreadyReported);
        }
        let builder = elements
            .builder
            .get_or_insert_with(|| Builder::new(node.ty, value.length(), 0));
        let length = builder.length();
        if value.length() != length && !pads {
            let message = format!(
                "this value has length {}, but those before it have {length}",
                value.length()
            );
            let help = "give the length in a type-spec, as in `[character(len=8) :: ...]`";
            return Err(self.invalid(
                &LENGTHS_DIFFER,
                item.span,
                &message,
                "a different length",
                help,
            ));
        }
        self.make_room(
            node.span,
            node.ty,
            length,
            builder.count().saturating_add(value.size()),
        )?;
        self.spend(
            node.span,
            value.size().saturating_mul(cost::KERNEL + length / 8),
        )?;
        builder.append(value);
        Ok(())
    }

    fn implied_do(
        &mut self,
        elements: &mut Elements,
        control: &LoopControl,
        items: &[Item],
    ) -> Outcome<()> {
        let (trips, node) = (self.trips(control)?, elements.node);
        let sizes = items.iter().filter_map(|item| {
            if let Item::Value(value) = item {
                value.shape.size()
            } else {
                None
            }
        });
        self.make_room(
            node.span,
            node.ty,
            0,
            sizes
                .fold(0, u64::saturating_add)
                .saturating_mul(trips.count),
        )?;
        let Some(item) = self.batched(control.variable, trips, items) else {
            return self.iterate(control, trips, |folder| {
                folder.append_items(elements, items)
            });
        };
        for part in trips.batches() {
            match self.all_at_once(control.variable, part, item) {
                Some(values) => self.append(elements, item, &values)?,
                None => {
                    self.iterate(control, part, |folder| folder.append_items(elements, items))?
                }
            }
        }
        Ok(())
    }

    pub(super) fn structure_constructor(
        &mut self,
        node: &Expression,
        values: &[Expression],
    ) -> Outcome {
        let Type::Derived(id) = node.ty else {
            return Err(Failure::AlreadyReported);
        };
        let components = self.program[id].components.iter().zip(values);
        let values =
            components.map(|(component, given)| self.component(&component.declared, given));
        Ok(Constant::scalar(
            node.ty,
            Scalar::Structure(values.collect::<Outcome<_>>()?),
        ))
    }

    /// Gives a value the length and shape of its component, as assignment would.
    fn component(&mut self, declared: &Declared, given: &Expression) -> Outcome {
        if declared.is_indirect() {
            let address = self.value(given).ok().filter(Constant::is_address);
            return Ok(Constant::scalar(
                declared.ty,
                address.ok_or(Failure::NotConstant(given.span))?.element(0),
            ));
        }
        let mut value = self.value(given)?;
        if let Some(length) = declared
            .constant_length()
            .filter(|length| *length != value.length())
        {
            let padded = Expression {
                length: Some(length),
                ..Expression::constant(value.clone(), given.span)
            };
            value = self.elemental(&padded, Operation::Convert, &[value])?;
        }
        if declared.rank() == 0 {
            return Ok(value);
        }
        let shape = declared
            .shape()
            .constant()
            .ok_or(Failure::AlreadyReported)?;
        self.conform(given.span, &shape, &value)?;
        Ok(if value.rank() == 0 {
            value.broadcast(&shape)
        } else {
            value
        })
    }
}

//! Array constructors and structure constructors.

use super::cost;
use super::failure::{Failure, Outcome};
use super::folder::Folder;
use super::operation::Operation;
use crate::diagnostic::codes::folding::LENGTHS_DIFFER;
use crate::typed::{Declared, Expression, Item, LoopControl};
use crate::value::{Builder, Constant, Scalar, Type, as_count};

/// The elements of an array constructor so far.
struct Elements<'a> {
    node: &'a Expression,
    /// Absent while the first item has yet to tell the length.
    builder: Option<Builder>,
    /// The length that a type-spec gives. The items may then have others.
    stated_length: Option<u64>,
}

impl Folder<'_> {
    pub(super) fn array_constructor(
        &mut self,
        node: &Expression,
        items: &[Item],
        length: Option<&Expression>,
    ) -> Outcome {
        let stated_length = match length {
            Some(length) => Some(as_count(self.integer(length)?)),
            None => None,
        };
        // `[matrix]` shares the elements of its only item.
        if let (None, [Item::Value(only)]) = (stated_length, items) {
            let value = self.value(only)?;
            return Ok(value.reshaped(&[value.size()]));
        }
        let size = node.shape.size().unwrap_or(0);
        let expected_length = stated_length.or(node.length).unwrap_or(0);
        self.budget
            .check_room(node.span, node.ty, expected_length, size)?;
        let known_length = if node.ty.is_character() {
            stated_length
        } else {
            Some(0)
        };
        let mut elements = Elements {
            node,
            builder: known_length.map(|length| Builder::new(node.ty, length, size)),
            stated_length,
        };
        self.append_items(&mut elements, items)?;
        let empty = || Builder::new(node.ty, expected_length, 0);
        let builder = elements.builder.unwrap_or_else(empty);
        let count = builder.count();
        Ok(builder.finish(&[count]))
    }

    fn append_items(&mut self, elements: &mut Elements, items: &[Item]) -> Outcome<()> {
        for item in items {
            match item {
                Item::Value(item) => {
                    let value = self.value(item)?;
                    self.append(elements, item, &value)?;
                }
                Item::ImpliedDo(control, items) => {
                    self.invariants.enter_loop();
                    let outcome = self.implied_do(elements, control, items);
                    self.invariants.leave_loop();
                    outcome?;
                }
            }
        }
        Ok(())
    }

    fn append(
        &mut self,
        elements: &mut Elements,
        item: &Expression,
        value: &Constant,
    ) -> Outcome<()> {
        let node = elements.node;
        if value.ty() != node.ty {
            return Err(Failure::AlreadyReported);
        }
        let first_builder = || Builder::new(node.ty, value.length(), 0);
        let builder = elements.builder.get_or_insert_with(first_builder);
        let length = builder.length();
        if value.length() != length && elements.stated_length.is_none() {
            return Err(self.lengths_differ(item, value.length(), length));
        }
        let count = builder.count().saturating_add(value.size());
        self.budget.check_room(node.span, node.ty, length, count)?;
        let work = value.size().saturating_mul(cost::KERNEL + length / 8);
        self.budget.spend(node.span, work)?;
        builder.append(value);
        Ok(())
    }

    fn lengths_differ(&self, item: &Expression, own: u64, others: u64) -> Failure {
        let message = format!("this value has length {own}, but those before it have {others}");
        self.error(&LENGTHS_DIFFER, item.span, message)
            .label(item.span, "a different length")
            .help("give the length in a type-spec, as in `[character(len=8) :: ...]`")
            .into()
    }

    fn implied_do(
        &mut self,
        elements: &mut Elements,
        control: &LoopControl,
        items: &[Item],
    ) -> Outcome<()> {
        let trips = self.trips(control)?;
        // A loop that is sure to give too many elements fails before it starts.
        let node = elements.node;
        let fewest = fewest_elements(items).saturating_mul(trips.count);
        self.budget.check_room(node.span, node.ty, 0, fewest)?;
        let Some(item) = self.item_for_batches(control.variable, trips, items) else {
            return self.iterate(control, trips, |folder| {
                folder.append_items(elements, items)
            });
        };
        for batch in trips.batches() {
            match self.fold_batch(control.variable, batch, item) {
                Some(values) => self.append(elements, item, &values)?,
                None => self.iterate(control, batch, |folder| {
                    folder.append_items(elements, items)
                })?,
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
        let pairs = self.program[id].components.iter().zip(values);
        let components = pairs.map(|(component, given)| self.component(&component.declared, given));
        let structure = Scalar::Structure(components.collect::<Outcome<_>>()?);
        Ok(Constant::scalar(node.ty, structure))
    }

    /// Gives a value the length and shape of its component, as assignment would.
    fn component(&mut self, declared: &Declared, given: &Expression) -> Outcome {
        if declared.is_indirect() {
            return match self.value(given) {
                Ok(value) if value.is_address() => {
                    Ok(Constant::scalar(declared.ty, value.element(0)))
                }
                _ => Err(Failure::NotConstant(given.span)),
            };
        }
        let mut value = self.value(given)?;
        if let Some(length) = declared
            .constant_length()
            .filter(|it| *it != value.length())
        {
            let padded = Expression {
                length: Some(length),
                ..Expression::constant(value.clone(), given.span)
            };
            value = self.elemental(&padded, Operation::Convert, &[value])?;
            self.limits.hold(&value);
        }
        if declared.rank() == 0 {
            return Ok(value);
        }
        let shape = declared
            .shape()
            .constant()
            .ok_or(Failure::AlreadyReported)?;
        self.conform(given.span, &shape, &value)?;
        Ok(match value.rank() {
            0 => value.broadcast(&shape),
            _ => value,
        })
    }
}

/// Counts only the items whose size is known without folding.
fn fewest_elements(items: &[Item]) -> u64 {
    let sizes = items.iter().filter_map(|item| match item {
        Item::Value(value) => value.shape.size(),
        Item::ImpliedDo(..) => None,
    });
    sizes.fold(0, u64::saturating_add)
}

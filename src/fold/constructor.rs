//! Array constructors with their implied-do loops, and structure constructors.

use super::elemental::Operation;
use super::{Failure, Folder, cost};
use crate::diagnostic::codes::folding::{LENGTHS_DIFFER, ZERO_STEP};
use crate::intrinsic::Class;
use crate::typed::{Expression, ExpressionKind, Item, LoopControl, Part, Subscript, VariableId};
use crate::value::{Builder, Constant, Scalar, Type, kernel};

/// The number of values from `start` to `end`, or `u64::MAX` if there are more. `step` is not zero.
pub(super) fn trip_count(start: i128, end: i128, step: i128) -> u64 {
    if start != end && (end < start) != (step < 0) {
        return 0;
    }
    u64::try_from(end.abs_diff(start) / step.unsigned_abs()).map_or(u64::MAX, |steps| steps.saturating_add(1))
}

/// The values of an implied-do variable.
#[derive(Clone, Copy)]
pub(super) struct Trips {
    first: i128,
    step: i128,
    count: u64,
}

impl Trips {
    /// At most `most` trips, after `skipped` others.
    fn part(self, skipped: u64, most: u64) -> Trips {
        let first = self.first.wrapping_add(self.step.wrapping_mul(skipped.into()));
        Trips { first, count: most.min(self.count - skipped), ..self }
    }
}

/// The fewest and most trips that are taken at once. The most keeps the arrays in the cache.
const BATCH: std::ops::RangeInclusive<u64> = 12..=1 << 14;

/// How an expression uses an implied-do variable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Dependence {
    None,
    /// Given an array of the variable's values, it gives the array of its own.
    Elemental,
    Other,
}

fn dependence(node: &Expression, variable: VariableId) -> Dependence {
    let (mut greatest, mut dependents) = (Dependence::None, 0);
    node.for_each_operand(&mut |operand| {
        let own = dependence(operand, variable);
        (greatest, dependents) = (greatest.max(own), dependents + usize::from(own != Dependence::None));
    });
    let elemental = match &node.kind {
        ExpressionKind::Designator(designator) if designator.variable == variable => return Dependence::Elemental,
        _ if greatest == Dependence::None => return greatest,
        // One subscript that varies acts as a vector subscript.
        ExpressionKind::Designator(designator) => {
            let is_element = |each: &Subscript| matches!(each, Subscript::Element(_));
            dependents == 1 && matches!(&designator.parts[..], [Part::Subscripts(all)] if all.iter().all(is_element))
        }
        ExpressionKind::Intrinsic(intrinsic, _) => intrinsic.class() == Class::Elemental,
        ExpressionKind::Parentheses(_)
        | ExpressionKind::Unary(..)
        | ExpressionKind::Binary(..)
        | ExpressionKind::Convert(_) => true,
        _ => false,
    };
    if elemental && node.rank() == 0 { greatest } else { Dependence::Other }
}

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
    ) -> Result<Constant, Failure> {
        let length = length.map(|length| self.integer(length)).transpose()?;
        let length = length.map(|length| length.clamp(0, u64::MAX.into()) as u64);
        if let (None, [Item::Value(only)]) = (length, items) {
            let value = self.value(only)?;
            return Ok(value.reshaped(&[value.size()]));
        }
        let size = node.shape.size().unwrap_or(0);
        self.make_room(node.span, node.ty, length.or(node.length).unwrap_or(0), size)?;
        let known_length = if node.ty == Type::Character { length } else { Some(0) };
        let builder = known_length.map(|length| Builder::new(node.ty, length, size));
        let mut elements = Elements { node, builder, pads: length.is_some() };
        self.append_items(&mut elements, items)?;
        let builder = elements.builder.unwrap_or_else(|| Builder::new(node.ty, node.length.unwrap_or(0), 0));
        let count = builder.count();
        Ok(builder.finish(&[count]))
    }

    fn append_items(&mut self, elements: &mut Elements, items: &[Item]) -> Result<(), Failure> {
        items.iter().try_for_each(|item| match item {
            Item::Value(item) => {
                let value = self.value(item)?;
                self.append(elements, item, &value)
            }
            Item::ImpliedDo(control, items) => {
                let outermost = self.invariants.is_none();
                self.invariants.get_or_insert_default();
                let outcome = self.implied_do(elements, control, items);
                self.invariants.take_if(|_| outermost);
                outcome
            }
        })
    }

    fn append(&mut self, elements: &mut Elements, item: &Expression, value: &Constant) -> Result<(), Failure> {
        let Elements { node, pads, .. } = *elements;
        if value.ty() != node.ty {
            return Err(Failure::AlreadyReported);
        }
        let builder = elements.builder.get_or_insert_with(|| Builder::new(node.ty, value.length(), 0));
        let length = builder.length();
        if value.length() != length && !pads {
            let message = format!("this value has length {}, but those before it have {length}", value.length());
            let help = "give the length in a type-spec, as in `[character(len=8) :: ...]`";
            return Err(self.invalid(&LENGTHS_DIFFER, item.span, &message, "a different length", help));
        }
        self.make_room(node.span, node.ty, length, builder.count().saturating_add(value.size()))?;
        self.spend(node.span, value.size().saturating_mul(cost::KERNEL + length / 8))?;
        builder.append(value);
        Ok(())
    }

    fn implied_do(&mut self, elements: &mut Elements, control: &LoopControl, items: &[Item]) -> Result<(), Failure> {
        let (trips, node) = (self.trips(control)?, elements.node);
        let sizes =
            items.iter().filter_map(|item| if let Item::Value(value) = item { value.shape.size() } else { None });
        self.make_room(node.span, node.ty, 0, sizes.fold(0, u64::saturating_add).saturating_mul(trips.count))?;
        let batched = match items {
            [Item::Value(item)] if trips.count >= *BATCH.start() && item.rank() == 0 && self.trace.is_none() => {
                Some(item).filter(|item| dependence(item, control.variable) != Dependence::Other)
            }
            _ => None,
        };
        let Some(item) = batched else {
            return self.iterate(control, trips, |folder| folder.append_items(elements, items));
        };
        for skipped in (0..trips.count).step_by(*BATCH.end() as usize) {
            let part = trips.part(skipped, *BATCH.end());
            match self.all_at_once(control.variable, part, item) {
                Some(values) => self.append(elements, item, &values)?,
                None => self.iterate(control, part, |folder| folder.append_items(elements, items))?,
            }
        }
        Ok(())
    }

    /// The item's value on each trip. Gives up at a fault or warning, so that single trips can say where it is.
    fn all_at_once(&mut self, variable: VariableId, trips: Trips, item: &Expression) -> Option<Constant> {
        let values = kernel::progression(self.program[variable].declared.ty, trips.first, trips.step, trips.count);
        let (outer, warnings) = (self.batch.replace((variable, values)), self.warnings.len());
        self.indices.push((variable, trips.first));
        let values = self.value(item);
        self.indices.pop();
        self.batch = outer;
        if self.warnings.len() > warnings {
            self.warnings.truncate(warnings);
            // A remembered value would not give its warning again.
            self.invariants.iter_mut().for_each(|known| known.clear());
            return None;
        }
        values.ok().map(|values| values.reshaped(&[trips.count]))
    }

    /// The step of an implied-do or the stride of a section.
    pub(super) fn stride(&mut self, given: Option<&Expression>) -> Result<i128, Failure> {
        match (self.integer_or(given, 1)?, given) {
            (0, Some(given)) => Err(self.invalid(
                &ZERO_STEP,
                given.span,
                "a step or stride is zero",
                "zero",
                "use a value other than zero",
            )),
            (stride, _) => Ok(stride),
        }
    }

    pub(super) fn trips(&mut self, control: &LoopControl) -> Result<Trips, Failure> {
        let (first, end) = (self.integer(&control.start)?, self.integer(&control.end)?);
        let step = self.stride(control.step.as_ref())?;
        Ok(Trips { first, step, count: trip_count(first, end, step) })
    }

    pub(super) fn iterate(
        &mut self,
        control: &LoopControl,
        trips: Trips,
        mut body: impl FnMut(&mut Self) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let span = control.start.span.to(control.end.span);
        self.afford(span, trips.count.saturating_mul(cost::NODE))?;
        (0..trips.count).try_for_each(|trip| {
            self.indices.push((control.variable, trips.part(trip, 1).first));
            let outcome = self.spend(span, cost::KERNEL).and_then(|()| body(self));
            self.indices.pop();
            outcome
        })
    }

    pub(super) fn structure_constructor(
        &mut self,
        node: &Expression,
        values: &[Expression],
    ) -> Result<Constant, Failure> {
        let Type::Derived(id) = node.ty else { return Err(Failure::AlreadyReported) };
        let components = self.program[id].components.iter().zip(values).map(|(component, given)| {
            let declared = &component.declared;
            if declared.is_indirect() {
                let address = self
                    .value(given)
                    .ok()
                    .filter(|value| matches!(value.uniform(), Some(Scalar::Null | Scalar::Target(_))));
                return Ok(Constant::scalar(declared.ty, address.ok_or(Failure::NotConstant(given.span))?.element(0)));
            }
            let mut value = self.value(given)?;
            if let Some(length) = declared.constant_length().filter(|length| *length != value.length()) {
                let padded = Expression { length: Some(length), ..Expression::constant(value.clone(), given.span) };
                value = self.elemental(&padded, Operation::Convert, &[value])?;
            }
            if declared.rank() == 0 {
                return Ok(value);
            }
            let shape = declared.shape().constant().ok_or(Failure::AlreadyReported)?;
            self.conform(given.span, &shape, &value)?;
            Ok(if value.rank() == 0 { value.broadcast(&shape) } else { value })
        });
        Ok(Constant::scalar(node.ty, Scalar::Structure(components.collect::<Result<_, Failure>>()?)))
    }
}

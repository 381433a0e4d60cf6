//! The trips of an implied-do, taken one by one or many at once.

use super::{Folder, Outcome, cost};
use crate::diagnostic::codes::folding::ZERO_STEP;
use crate::intrinsic::Class;
use crate::typed::{Expression, ExpressionKind, Item, LoopControl, Part, Subscript, VariableId};
use crate::value::{Constant, kernel, trip_count};

/// The values of an implied-do variable.
#[derive(Clone, Copy)]
pub(super) struct Trips {
    first: i128,
    step: i128,
    pub count: u64,
}

impl Trips {
    /// The trips in groups for [`Folder::all_at_once`].
    pub fn batches(self) -> impl Iterator<Item = Trips> {
        (0..self.count)
            .step_by(*BATCH.end() as usize)
            .map(move |skipped| self.part(skipped, *BATCH.end()))
    }

    /// At most `most` trips, after `skipped` others.
    fn part(self, skipped: u64, most: u64) -> Trips {
        let first = self
            .first
            .wrapping_add(self.step.wrapping_mul(skipped.into()));
        Trips {
            first,
            count: most.min(self.count - skipped),
            ..self
        }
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
        (greatest, dependents) = (
            greatest.max(own),
            dependents + usize::from(own != Dependence::None),
        );
    });
    let elemental = match &node.kind {
        ExpressionKind::Designator(designator) if designator.variable == variable => {
            return Dependence::Elemental;
        }
        _ if greatest == Dependence::None => return greatest,
        // One subscript that varies acts as a vector subscript.
        ExpressionKind::Designator(designator) => {
            let is_element = |each: &Subscript| matches!(each, Subscript::Element(_));
            dependents == 1
                && matches!(&designator.parts[..], [Part::Subscripts(all)] if all.iter().all(is_element))
        }
        ExpressionKind::Intrinsic(intrinsic, _) => intrinsic.class() == Class::Elemental,
        ExpressionKind::Parentheses(_)
        | ExpressionKind::Unary(..)
        | ExpressionKind::Binary(..)
        | ExpressionKind::Convert(_) => true,
        _ => false,
    };
    if elemental && node.rank() == 0 {
        greatest
    } else {
        Dependence::Other
    }
}

impl Folder<'_> {
    /// The loop's only item, if it is right and worthwhile to compute that for many trips at once.
    pub(super) fn batched<'i>(
        &self,
        variable: VariableId,
        trips: Trips,
        items: &'i [Item],
    ) -> Option<&'i Expression> {
        let [Item::Value(item)] = items else {
            return None;
        };
        let is_worthwhile =
            trips.count >= *BATCH.start() && item.rank() == 0 && self.trace.is_none();
        (is_worthwhile && dependence(item, variable) != Dependence::Other).then_some(item)
    }

    /// The item's value on each trip. Gives up at a fault or warning, so that single trips can say where it is.
    pub(super) fn all_at_once(
        &mut self,
        variable: VariableId,
        trips: Trips,
        item: &Expression,
    ) -> Option<Constant> {
        let values = kernel::progression(
            self.program[variable].declared.ty,
            trips.first,
            trips.step,
            trips.count,
        );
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
    pub(super) fn stride(&mut self, given: Option<&Expression>) -> Outcome<i128> {
        match (self.integer_or(given, 1)?, given) {
            (0, Some(given)) => {
                let help = "use a value other than zero";
                Err(self.invalid(
                    &ZERO_STEP,
                    given.span,
                    "a step or stride is zero",
                    "zero",
                    help,
                ))
            }
            (stride, _) => Ok(stride),
        }
    }

    pub(super) fn trips(&mut self, control: &LoopControl) -> Outcome<Trips> {
        let (first, end) = (self.integer(&control.start)?, self.integer(&control.end)?);
        let step = self.stride(control.step.as_ref())?;
        Ok(Trips {
            first,
            step,
            count: trip_count(first, end, step),
        })
    }

    pub(super) fn iterate(
        &mut self,
        control: &LoopControl,
        trips: Trips,
        mut body: impl FnMut(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        let span = control.start.span.to(control.end.span);
        self.afford(span, trips.count.saturating_mul(cost::NODE))?;
        (0..trips.count).try_for_each(|trip| {
            self.indices
                .push((control.variable, trips.part(trip, 1).first));
            let outcome = self.spend(span, cost::KERNEL).and_then(|()| body(self));
            self.indices.pop();
            outcome
        })
    }
}

//! The trips of an implied-do, taken one by one or in batches.
//!
//! In a batch the variable stands for an array of its values. So `[(2*i + 1, i = 1, n)]` is folded as `2*v + 1` would
//! be, with one visit to each node and the speed of the array kernels.

use super::cost;
use super::failure::Outcome;
use super::folder::Folder;
use crate::diagnostic::codes::folding::ZERO_STEP;
use crate::intrinsic::Class;
use crate::typed::{Expression, ExpressionKind, Item, LoopControl, Part, Subscript, VariableId};
use crate::value::{Constant, kernel, trip_count};

/// Fewer trips are quicker one by one.
const SMALLEST_BATCH: u64 = 12;
/// The arrays of a larger batch would not stay in the cache.
const LARGEST_BATCH: u64 = 1 << 14;

/// The values of an implied-do variable.
#[derive(Clone, Copy)]
pub(super) struct Trips {
    first: i128,
    step: i128,
    pub count: u64,
}

impl Trips {
    /// The trips in groups for [`Folder::fold_batch`].
    pub fn batches(self) -> impl Iterator<Item = Trips> {
        let starts = (0..self.count).step_by(LARGEST_BATCH as usize);
        starts.map(move |start| Trips {
            first: self.value(start),
            step: self.step,
            count: LARGEST_BATCH.min(self.count - start),
        })
    }

    /// The variable's value on a trip, counted from 0. The product may wrap, but the sum then wraps back.
    pub fn value(self, trip: u64) -> i128 {
        self.first.wrapping_add(self.step.wrapping_mul(trip.into()))
    }
}

/// How an expression uses an implied-do variable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Dependence {
    None,
    /// Given an array of the variable's values, it gives the array of its own.
    Elemental,
    /// As `sum(a(1:i))` does.
    Other,
}

fn dependence(node: &Expression, variable: VariableId) -> Dependence {
    let mut of_operands = Dependence::None;
    let mut dependent_operands = 0;
    node.for_each_operand(&mut |operand| {
        let own = dependence(operand, variable);
        of_operands = of_operands.max(own);
        dependent_operands += usize::from(own != Dependence::None);
    });
    let is_elemental = match &node.kind {
        ExpressionKind::Designator(designator) if designator.variable == variable => {
            return Dependence::Elemental;
        }
        _ if of_operands == Dependence::None => return Dependence::None,
        // In `a(i, 2)` the variable acts as a vector subscript. `a(i, i)` would give a matrix, not its diagonal.
        ExpressionKind::Designator(designator) => {
            dependent_operands == 1 && is_array_element(&designator.parts)
        }
        ExpressionKind::Intrinsic(intrinsic, _) => intrinsic.class() == Class::Elemental,
        ExpressionKind::Parentheses(_)
        | ExpressionKind::Unary(..)
        | ExpressionKind::Binary(..)
        | ExpressionKind::Convert(_) => true,
        _ => false,
    };
    if is_elemental && node.rank() == 0 {
        of_operands
    } else {
        Dependence::Other
    }
}

fn is_array_element(parts: &[Part]) -> bool {
    let [Part::Subscripts(subscripts)] = parts else {
        return false;
    };
    subscripts
        .iter()
        .all(|it| matches!(it, Subscript::Element(_)))
}

impl Folder<'_> {
    /// The loop's only item, if it is right and worthwhile to fold that in batches.
    pub(super) fn item_for_batches<'i>(
        &self,
        variable: VariableId,
        trips: Trips,
        items: &'i [Item],
    ) -> Option<&'i Expression> {
        let [Item::Value(item)] = items else {
            return None;
        };
        let is_worthwhile = trips.count >= SMALLEST_BATCH && item.rank() == 0 && !self.is_tracing();
        (is_worthwhile && dependence(item, variable) != Dependence::Other).then_some(item)
    }

    /// The item's value on each trip. Gives up at a fault or warning, so that single trips can say where it is.
    pub(super) fn fold_batch(
        &mut self,
        variable: VariableId,
        trips: Trips,
        item: &Expression,
    ) -> Option<Constant> {
        let ty = self.program[variable].declared.ty;
        let progression = kernel::progression(ty, trips.first, trips.step, trips.count);
        let earlier_warnings = self.warnings.len();
        let outer_batch = self.batch.replace((variable, progression));
        self.indices.push((variable, trips.first));
        let values = self.value(item);
        self.indices.pop();
        self.batch = outer_batch;
        if self.warnings.len() > earlier_warnings {
            self.warnings.truncate(earlier_warnings);
            // A remembered value would not give its warning again.
            self.invariants.forget_values();
            return None;
        }
        // An item that does not use the variable gives a scalar, which this broadcasts.
        Some(values.ok()?.reshaped(&[trips.count]))
    }

    /// The step of an implied-do or the stride of a section.
    pub(super) fn stride(&mut self, given: Option<&Expression>) -> Outcome<i128> {
        let Some(given) = given else { return Ok(1) };
        let stride = self.integer(given)?;
        if stride != 0 {
            return Ok(stride);
        }
        let error = self
            .error(&ZERO_STEP, given.span, "a step or stride is zero")
            .label(given.span, "zero")
            .help("use a value other than zero");
        Err(error.into())
    }

    pub(super) fn trips(&mut self, control: &LoopControl) -> Outcome<Trips> {
        let first = self.integer(&control.start)?;
        let end = self.integer(&control.end)?;
        let step = self.stride(control.step.as_ref())?;
        Ok(Trips {
            first,
            step,
            count: trip_count(first, end, step),
        })
    }

    /// Takes the trips one by one.
    pub(super) fn iterate(
        &mut self,
        control: &LoopControl,
        trips: Trips,
        mut body: impl FnMut(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        let span = control.start.span.to(control.end.span);
        self.budget
            .check_work(span, trips.count.saturating_mul(cost::NODE))?;
        for trip in 0..trips.count {
            self.budget.spend(span, cost::KERNEL)?;
            self.indices.push((control.variable, trips.value(trip)));
            let outcome = body(self);
            self.indices.pop();
            outcome?;
        }
        Ok(())
    }
}

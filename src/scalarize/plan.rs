//! Plans an assignment so that no element is overwritten before it is read.

use super::arguments::interferes_with;
use super::dependence::{first_conflict, interfere};
use super::formula::{Formula, Read};
use super::overlap::{Overlap, overlap};
use crate::source::Span;
use crate::typed::effects::{Access, Effects};
use crate::typed::{Call, Expression, Program};

pub enum Plan {
    /// One loop nest, the first dimension innermost.
    Direct {
        /// For each dimension, the operand that makes its loop run backward.
        backward: Vec<Option<Span>>,
        /// The first operand that shares memory with the target.
        overlapping: Option<Span>,
    },
    /// The value goes to a temporary first.
    Temporary {
        operand: Span,
        /// Completes a sentence that starts with the operand.
        reason: &'static str,
        /// How many positions back in the last dimension the value reads the target, if that is
        /// known. In `a(2:9) = a(1:8) + a(3:10)` it is 1, so each store need only wait one step.
        look_behind: Option<u32>,
    },
}

impl Plan {
    pub const FORWARD: Plan = Plan::Direct {
        backward: Vec::new(),
        overlapping: None,
    };
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forward,
    Backward,
}

/// What the operands seen so far demand of the loops.
struct Demands {
    /// For each dimension, the way that its loop must run, and the first operand that says so.
    directions: Vec<Option<(Direction, Span)>>,
    overlapping: Option<Span>,
    /// The first operand that no direction satisfies, and why.
    conflict: Option<(Span, &'static str)>,
    look_behind: Option<u32>,
}

/// The plan of an intrinsic assignment to an array.
pub fn plan<'a>(program: &'a Program, target: &Expression, value: &Formula<'a>) -> Plan {
    let mut demands = Demands {
        directions: vec![None; target.rank()],
        overlapping: None,
        conflict: None,
        look_behind: Some(0),
    };
    value.for_each_read(program, &mut |operand, read| {
        demands.add_read(program, target, operand, read);
    });
    let backward: Vec<_> = demands
        .directions
        .iter()
        .map(|demand| match demand {
            Some((Direction::Backward, operand)) => Some(*operand),
            Some((Direction::Forward, _)) | None => None,
        })
        .collect();
    if value.is_impure()
        && let Some(&operand) = backward.iter().flatten().next()
    {
        demands.need_temporary(
            operand,
            "needs the loop to run backward, which would call an impure function out of order",
        );
    }
    match demands.conflict {
        Some((operand, reason)) => Plan::Temporary {
            operand,
            reason,
            look_behind: demands.look_behind,
        },
        None => Plan::Direct {
            backward,
            overlapping: demands.overlapping,
        },
    }
}

/// The plan of an elemental defined assignment to an array. The value counts as if it were in
/// parentheses, so the subroutine must not change it, even the element that it is being given.
pub fn plan_defined_assignment<'a>(
    program: &'a Program,
    call: &'a Call,
    value: &Formula<'a>,
) -> Plan {
    let operand = value.expression.span;
    let invocation = Effects::of_invocation(program, call, operand);
    if !interferes_with(program, value, &invocation) {
        return Plan::FORWARD;
    }
    Plan::Temporary {
        operand,
        reason: "may be changed by the subroutine before it is read",
        look_behind: None,
    }
}

/// Whether a defined assignment that takes its operands whole must be given a copy of its value,
/// as it must in `x = x%next`.
pub fn defined_assignment_needs_copy(
    program: &Program,
    call: &Call,
    target: &Expression,
    value: &Expression,
) -> bool {
    if !value.is_variable(program) {
        return false;
    }
    let read = Effects::of_expression(program, value);
    if first_conflict(program, &read, Access::assigning(program, target)).is_some() {
        return true;
    }
    // A subroutine that keeps a pointer to its second argument counts on getting the variable.
    let keeps_address = call.dummy(program, 1).is_some_and(|dummy| dummy.target);
    let invocation = Effects::of_invocation(program, call, value.span);
    !keeps_address && interfere(program, &read, &invocation)
}

impl Demands {
    fn add_read(
        &mut self,
        program: &Program,
        target: &Expression,
        operand: &Expression,
        read: Read,
    ) {
        let assignment = Access::assigning(program, target);
        match read {
            Read::Before => {}
            Read::Invocation(call) => {
                let effects = Effects::of_invocation(program, call, operand.span);
                if first_conflict(program, &effects, assignment).is_some() {
                    self.read_anywhere(operand.span, "calls a function that may read the target");
                }
            }
            Read::Anywhere => {
                let effects = Effects::of_expression(program, operand);
                if let Some(part) = first_conflict(program, &effects, assignment) {
                    self.read_anywhere(
                        part,
                        "may read elements of the target other than the one being assigned",
                    );
                }
            }
            Read::SamePosition => match overlap(program, target, operand) {
                Overlap::None => {}
                Overlap::Identical => self.read_shifted(operand.span, &[]),
                Overlap::Shifted(distances) => self.read_shifted(operand.span, &distances),
                Overlap::Unknown => self.read_anywhere(
                    operand.span,
                    "may share memory with the target, in an order that is not known",
                ),
            },
        }
    }

    fn need_temporary(&mut self, operand: Span, reason: &'static str) {
        self.conflict.get_or_insert((operand, reason));
    }

    fn read_anywhere(&mut self, operand: Span, reason: &'static str) {
        self.need_temporary(operand, reason);
        self.look_behind = None;
    }

    /// `distances` is as in [`Overlap::Shifted`].
    fn read_shifted(&mut self, operand: Span, distances: &[Option<i128>]) {
        self.overlapping.get_or_insert(operand);
        if let Some(&last) = distances.last() {
            self.look_at(last);
        }
        // The outermost loop in which the two differ decides which comes first.
        let Some(axis) = distances.iter().rposition(|distance| *distance != Some(0)) else {
            return;
        };
        let needed = match distances[axis] {
            Some(..0) => Direction::Backward,
            Some(_) => Direction::Forward,
            None => {
                let reason = "overlaps the target by a distance that is not constant";
                return self.need_temporary(operand, reason);
            }
        };
        let (chosen, _) = *self.directions[axis].get_or_insert((needed, operand));
        if chosen != needed {
            let reason = "needs the loop to run one way, and another operand the other way";
            self.need_temporary(operand, reason);
        }
    }

    /// Takes in one more distance in the last dimension.
    fn look_at(&mut self, distance: Option<i128>) {
        let behind = distance.map(|distance| distance.min(0).unsigned_abs());
        let behind = behind.and_then(|behind| u32::try_from(behind).ok());
        self.look_behind = match (self.look_behind, behind) {
            (Some(so_far), Some(behind)) => Some(so_far.max(behind)),
            _ => None,
        };
    }
}

//! Plans an array assignment so that no element is overwritten before it is read.

use super::formula::{Formula, Read};
use super::overlap::{Overlap, overlap};
use super::uses::{callee_may_use, first_use};
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind, Program};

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
        reason: &'static str,
        /// How many positions back in the last dimension the value reads the target, if that is known.
        /// Only that much of the value need be waiting at any time.
        lag: Option<u32>,
    },
}

impl Plan {
    pub const FORWARD: Plan = Plan::Direct {
        backward: Vec::new(),
        overlapping: None,
    };
}

/// What the operands seen so far demand.
struct Demands {
    /// For each dimension, whether its loop must run backward, and the first operand that says so.
    directions: Vec<Option<(bool, Span)>>,
    overlapping: Option<Span>,
    /// The first operand that no direction satisfies, and why.
    conflict: Option<(Span, &'static str)>,
    lag: Option<u32>,
}

pub fn plan(program: &Program, target: &Expression, value: &Formula) -> Plan {
    let mut demands = Demands {
        directions: vec![None; target.rank()],
        overlapping: None,
        conflict: None,
        lag: Some(0),
    };
    value.for_each_read(
        program,
        true,
        &mut |expression, read| match (read, &expression.kind) {
            (Read::Callee, ExpressionKind::Call(call)) if callee_may_use(program, call, target) => {
                demands.read_anywhere(expression.span, "calls a function that may read the target");
            }
            (Read::Anywhere, _) => {
                if let Some(operand) = first_use(program, expression, target) {
                    demands.read_anywhere(
                        operand.span,
                        "may read elements of the target other than the one being assigned",
                    );
                }
            }
            (Read::InStep, _) => match overlap(program, target, expression) {
                Overlap::None => {}
                Overlap::Identical => demands.read_shifted(expression.span, &[]),
                Overlap::Shifted(distances) => demands.read_shifted(expression.span, &distances),
                Overlap::Unknown => {
                    demands.read_anywhere(
                        expression.span,
                        "may share memory with the target, in an order that is not known",
                    );
                }
            },
            _ => {}
        },
    );
    let backward: Vec<_> = demands
        .directions
        .iter()
        .map(|direction| direction.filter(|(back, _)| *back).map(|(_, span)| span))
        .collect();
    if let Some(&operand) = backward
        .iter()
        .flatten()
        .next()
        .filter(|_| value.is_impure(program))
    {
        demands.refuse(
            operand,
            "needs the loop to run backward, which would call an impure function out of order",
        );
    }
    match demands.conflict {
        Some((operand, reason)) => Plan::Temporary {
            operand,
            reason,
            lag: demands.lag,
        },
        None => Plan::Direct {
            backward,
            overlapping: demands.overlapping,
        },
    }
}

impl Demands {
    fn refuse(&mut self, operand: Span, reason: &'static str) {
        self.conflict.get_or_insert((operand, reason));
    }

    fn read_anywhere(&mut self, operand: Span, reason: &'static str) {
        self.refuse(operand, reason);
        self.lag = None;
    }

    /// `distances` is as in [`Overlap::Shifted`].
    fn read_shifted(&mut self, operand: Span, distances: &[Option<i128>]) {
        self.overlapping.get_or_insert(operand);
        if let Some(last) = distances.last() {
            let behind =
                last.and_then(|distance| u32::try_from(distance.min(0).unsigned_abs()).ok());
            self.lag = self.lag.zip(behind).map(|(lag, behind)| lag.max(behind));
        }
        // The outermost loop in which the two differ decides which comes first.
        match distances
            .iter()
            .enumerate()
            .rfind(|(_, distance)| **distance != Some(0))
        {
            None => {}
            Some((_, None)) => self.refuse(
                operand,
                "overlaps the target by a distance that is not constant",
            ),
            Some((axis, Some(distance))) => {
                let (backward, _) = *self.directions[axis].get_or_insert((*distance < 0, operand));
                if backward != (*distance < 0) {
                    self.refuse(
                        operand,
                        "needs the loop to run one way, and another operand the other way",
                    );
                }
            }
        }
    }
}

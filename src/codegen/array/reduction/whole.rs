//! The loops of reductions over a whole array: one alone, or several in one pass.

use super::{Notes, Reduction, State, argument};
use crate::codegen::array::Order;
use crate::codegen::ir::Hint;
use crate::codegen::scalar::Value;
use crate::codegen::storage::Place;
use crate::codegen::{Checks, Generator};
use crate::intrinsic::Intrinsic;
use crate::scalarize::{Following, reductions_to_fuse};
use crate::typed::Expression;
use crate::value::Type;

/// A reduction of no more elements than this gains nothing from vectors.
const SHORT: i64 = 16;

impl<'a> Generator<'a> {
    pub fn scalar_reduction(&mut self, call: &'a Expression) -> Value {
        let reduction = [self.reduction(call)];
        self.dimension(argument(call, "dim"), 1);
        let states = self.reduce_whole(&reduction);
        self.finish_reduction(&reduction[0], &states[0], 0)
    }

    /// Computes the reductions that can share a pass, for their expressions to pick up later. For an
    /// assignment, `following` has its target and the statements after it.
    pub fn compute_reductions_together(
        &mut self,
        expression: &'a Expression,
        following: Option<Following<'a>>,
    ) {
        // A failed check should name its own statement, after those before it have run.
        if !self.ir.optimizing || self.options.checks != Checks::default() {
            return;
        }
        for mut calls in reductions_to_fuse(self.program, expression, following) {
            calls.retain(|call| !self.local.computed.contains_key(&std::ptr::from_ref(*call)));
            if calls.len() < 2 {
                continue;
            }
            let reductions: Vec<_> = calls.iter().map(|call| self.reduction(call)).collect();
            let states = self.reduce_whole(&reductions);
            for ((call, reduction), state) in calls.into_iter().zip(&reductions).zip(&states) {
                let value = self.finish_reduction(reduction, state, 0);
                self.local.computed.insert(call, value);
            }
        }
    }

    /// Runs reductions of one shape over all their elements, in one pass.
    pub(super) fn reduce_whole(&mut self, reductions: &[Reduction<'a>]) -> Vec<State> {
        let (ir, first) = (self.ir, &reductions[0]);
        let mut states: Vec<_> = reductions
            .iter()
            .map(|reduction| self.start_reduction(reduction, first.extents.len()))
            .collect();
        let is_short = ir
            .known(first.extents[0])
            .is_some_and(|extent| extent <= SHORT);
        let mut order = Order::default();
        if self.vectorizes() && !is_short && reductions.iter().all(Reduction::is_unordered) {
            order.hint = Hint::Reduction;
            let in_vectors =
                |(reduction, _): &(&Reduction, _)| matches!(reduction.result, Type::Real(4 | 8));
            reductions
                .iter()
                .zip(&mut states)
                .filter(in_vectors)
                .for_each(|(_, state)| state.notes = Notes::Unordered);
        }
        match first.intrinsic {
            Intrinsic::All | Intrinsic::Any => self.reduce_until_decided(first, &states[0], order),
            Intrinsic::Findloc if ir.known(first.back) == Some(0) => {
                self.reduce_until_decided(first, &states[0], order)
            }
            _ => {
                let arrays: Vec<_> = reductions.iter().flat_map(Reduction::arrays).collect();
                self.loop_nest(&first.extents, order, &arrays, &mut |this, at| {
                    for (reduction, state) in reductions.iter().zip(&states) {
                        this.scoped(|this| this.reduce_element(reduction, state, at, at));
                    }
                });
            }
        }
        for (reduction, state) in reductions.iter().zip(&states) {
            if let Notes::Unordered = state.notes {
                self.settle_extreme(reduction, &state.value);
            }
        }
        states
    }

    /// Stops at the first element that decides ALL, ANY or FINDLOC.
    fn reduce_until_decided(
        &mut self,
        reduction: &Reduction<'a>,
        state: &State,
        order: Order<'_, 'a>,
    ) {
        let (ir, decided) = (self.ir, self.ir.block("decided"));
        let check = |this: &mut Self| {
            let so_far = this.finish_reduction(reduction, state, 0);
            let holds = this.truth(so_far);
            ir.leave_if(
                if reduction.intrinsic == Intrinsic::All {
                    ir.not(holds)
                } else {
                    holds
                },
                decided,
                "undecided",
            );
        };
        // A loop that can only stop between stretches still vectorizes.
        let order = Order {
            between_stretches: reduction.speculate.then_some(&check),
            ..order
        };
        self.loop_nest(
            &reduction.extents,
            order,
            &reduction.arrays(),
            &mut |this, at| {
                this.scoped(|this| this.reduce_element(reduction, state, at, at));
                if !reduction.speculate {
                    check(this);
                }
            },
        );
        ir.fall_into(decided);
    }

    /// An extreme that was found in any order is right unless it is a zero or no better than HUGE. Then it is
    /// found again in order, as far as the first zero.
    fn settle_extreme(&mut self, reduction: &Reduction<'a>, extreme: &Place) {
        let (ir, found) = (self.ir, self.load(extreme).simple());
        let is_good = ir.compare(
            reduction.better(),
            found,
            self.extreme_without_number(reduction, ir.flag(false)),
        );
        self.when(
            ir.or(ir.is_zero(found), ir.not(is_good)),
            "settle",
            |this| {
                let (state, settled) = (this.start_reduction(reduction, 0), ir.block("settled"));
                this.loop_nest(
                    &reduction.extents,
                    Order {
                        hint: Hint::Rare,
                        ..Order::default()
                    },
                    &[],
                    &mut |this, at| {
                        this.scoped(|this| this.reduce_element(reduction, &state, at, at));
                        ir.leave_if(
                            ir.is_zero(this.load(&state.value).simple()),
                            settled,
                            "other",
                        );
                    },
                );
                ir.fall_into(settled);
                let value = this.finish_reduction(reduction, &state, 0);
                this.initialize(extreme, value);
            },
        );
    }
}

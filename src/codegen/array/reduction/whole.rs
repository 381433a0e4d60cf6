//! The loops of reductions over a whole array: one alone, or several in one pass.

use super::{Accumulator, Extra, Reduction, argument};
use crate::codegen::array::loops::{Order, loop_nest, vectorizes};
use crate::codegen::array::position::dimension_argument;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Hint};
use crate::codegen::options::Checks;
use crate::intrinsic::Intrinsic;
use crate::scalarize::{Following, reductions_to_fuse};
use crate::typed::Expression;
use crate::value::Type;

/// A reduction of no more elements than this gains nothing from vectors.
const SHORT: i64 = 16;

pub fn scalar_reduction<'a>(generator: &Generator<'_, 'a>, call: &'a Expression) -> Value<'a> {
    let reduction = Reduction::prepare(generator, call);
    // For a vector, DIM can only be 1. It is evaluated so that it can be checked.
    dimension_argument(generator, argument(call, "dim"), 1);
    let accumulators = reduce_whole(generator, std::slice::from_ref(&reduction));
    reduction.finish(generator.emitter, &accumulators[0], 0)
}

/// Computes the reductions that can share a pass, for their expressions to pick up later. For an
/// assignment, `following` has its target and the statements after it.
pub fn compute_reductions_together<'a>(
    generator: &Generator<'_, 'a>,
    expression: &'a Expression,
    following: Option<Following<'a>>,
) {
    // A failed check should name its own statement, after those before it have run.
    if !generator.ir.optimizing || generator.options.checks != Checks::default() {
        return;
    }
    for mut calls in reductions_to_fuse(generator.program, expression, following) {
        calls.retain(|call| !generator.shared_reductions.contains(call));
        if calls.len() < 2 {
            continue;
        }
        let prepare = |call: &&'a Expression| Reduction::prepare(generator, call);
        let reductions: Vec<_> = calls.iter().map(prepare).collect();
        let accumulators = reduce_whole(generator, &reductions);
        for (number, call) in calls.into_iter().enumerate() {
            let _origin = generator.attribute_to(call);
            let value = reductions[number].finish(generator.emitter, &accumulators[number], 0);
            generator.shared_reductions.keep(call, value);
        }
    }
}

/// Runs reductions of one shape over all their elements, in one pass.
pub(super) fn reduce_whole<'a>(
    generator: &Generator<'_, 'a>,
    reductions: &[Reduction<'a>],
) -> Vec<Accumulator<'a>> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let first = &reductions[0];
    let start = |reduction: &Reduction<'a>| {
        let _origin = generator.attribute_to(reduction.call);
        reduction.start(emitter, first.extents.len())
    };
    let mut accumulators: Vec<_> = reductions.iter().map(start).collect();

    let mut order = Order::default();
    let is_short = ir.known(first.extents[0]).is_some_and(|it| it <= SHORT);
    if vectorizes(emitter) && !is_short && reductions.iter().all(Reduction::is_unordered) {
        order.hint = Hint::Reduction;
        for (reduction, accumulator) in reductions.iter().zip(&mut accumulators) {
            // The other kinds have no vector instructions.
            if matches!(reduction.result, Type::Real(4 | 8)) {
                accumulator.extra = Extra::Unordered;
            }
        }
    }

    if first.can_stop_early(ir) {
        first.run_until_decided(generator, &accumulators[0], order);
    } else {
        let arrays: Vec<_> = reductions.iter().flat_map(Reduction::arrays).collect();
        loop_nest(generator, &first.extents, order, &arrays, &mut |at| {
            for (reduction, accumulator) in reductions.iter().zip(&accumulators) {
                let _origin = generator.attribute_to(reduction.call);
                emitter.scoped(|| reduction.step(generator, accumulator, at, at));
            }
        });
    }
    for (reduction, accumulator) in reductions.iter().zip(&accumulators) {
        if let Extra::Unordered = accumulator.extra {
            let _origin = generator.attribute_to(reduction.call);
            reduction.confirm_extreme(generator, &accumulator.value);
        }
    }
    accumulators
}

impl<'a> Reduction<'a> {
    fn can_stop_early(&self, ir: &Builder<'a>) -> bool {
        match self.intrinsic {
            Intrinsic::All | Intrinsic::Any => true,
            Intrinsic::Findloc => ir.known(self.back) == Some(0),
            _ => false,
        }
    }

    /// Stops at the first element that decides ALL, ANY or FINDLOC.
    fn run_until_decided(
        &self,
        generator: &Generator<'_, 'a>,
        accumulator: &Accumulator<'a>,
        order: Order<'_, 'a>,
    ) {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let decided = ir.block("decided");
        let leave_if_decided = || {
            let so_far = self.finish(emitter, accumulator, 0).truth(ir);
            let is_decided = match self.intrinsic {
                Intrinsic::All => ir.not(so_far),
                _ => so_far,
            };
            ir.leave_if(is_decided, decided, "undecided");
        };
        // A loop that can only stop between strips still vectorizes.
        let order = Order {
            between_strips: self.speculates.then_some(&leave_if_decided),
            ..order
        };
        loop_nest(generator, &self.extents, order, &self.arrays(), &mut |at| {
            emitter.scoped(|| self.step(generator, accumulator, at, at));
            if !self.speculates {
                leave_if_decided();
            }
        });
        ir.fall_into(decided);
    }

    /// A vectorized MAXVAL may give either zero for `[-0.0, 0.0]`, and gives `-huge(x)` for NaNs and
    /// for minus infinity. So if its result is one of those, a plain loop finds it again in order.
    pub(super) fn confirm_extreme(&self, generator: &Generator<'_, 'a>, extreme: &Place<'a>) {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let found = extreme.load(emitter).simple();
        let beats_huge = ir.compare(self.better(), found, self.extreme_of_nothing(ir));
        let is_doubtful = ir.or(ir.is_zero(found), ir.not(beats_huge));
        emitter.when(is_doubtful, "confirm", || {
            let accumulator = self.start(emitter, 0);
            let confirmed = ir.block("confirmed");
            let order = Order {
                hint: Hint::Rare,
                ..Order::default()
            };
            loop_nest(generator, &self.extents, order, &[], &mut |at| {
                emitter.scoped(|| self.step(generator, &accumulator, at, at));
                // Nothing beats the first zero, since the extreme is no better than a zero.
                let best = accumulator.value.load(emitter).simple();
                ir.leave_if(ir.is_zero(best), confirmed, "other");
            });
            ir.fall_into(confirmed);
            let value = self.finish(emitter, &accumulator, 0);
            initialize(emitter, extreme, value);
        });
    }
}

//! The loops of reductions over a whole array: one alone, or several in one pass.

use super::steps::{extreme_without_number, finish_reduction, reduce_element, start_reduction};
use super::{Notes, Reduction, State, argument, prepare_reduction};
use crate::codegen::array::loops::{Order, loop_nest, vectorizes};
use crate::codegen::array::position::dimension_argument;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Hint;
use crate::codegen::options::Checks;
use crate::intrinsic::Intrinsic;
use crate::scalarize::{Following, reductions_to_fuse};
use crate::typed::Expression;
use crate::value::Type;

/// A reduction of no more elements than this gains nothing from vectors.
const SHORT: i64 = 16;

pub fn scalar_reduction<'a>(generator: &Generator<'_, 'a>, call: &'a Expression) -> Value<'a> {
    let reduction = [prepare_reduction(generator, call)];
    dimension_argument(generator, argument(call, "dim"), 1);
    let states = reduce_whole(generator, &reduction);
    finish_reduction(generator.emitter, &reduction[0], &states[0], 0)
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
        let reductions: Vec<_> = calls
            .iter()
            .map(|call| prepare_reduction(generator, call))
            .collect();
        let states = reduce_whole(generator, &reductions);
        for ((call, reduction), state) in calls.into_iter().zip(&reductions).zip(&states) {
            let value = finish_reduction(generator.emitter, reduction, state, 0);
            generator.shared_reductions.keep(call, value);
        }
    }
}

/// Runs reductions of one shape over all their elements, in one pass.
pub(super) fn reduce_whole<'a>(
    generator: &Generator<'_, 'a>,
    reductions: &[Reduction<'a>],
) -> Vec<State<'a>> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let first = &reductions[0];
    let mut states: Vec<_> = reductions
        .iter()
        .map(|reduction| start_reduction(emitter, reduction, first.extents.len()))
        .collect();
    let is_short = ir
        .known(first.extents[0])
        .is_some_and(|extent| extent <= SHORT);
    let mut order = Order::default();
    if vectorizes(emitter) && !is_short && reductions.iter().all(Reduction::is_unordered) {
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
        Intrinsic::All | Intrinsic::Any => {
            reduce_until_decided(generator, first, &states[0], order)
        }
        Intrinsic::Findloc if ir.known(first.back) == Some(0) => {
            reduce_until_decided(generator, first, &states[0], order)
        }
        _ => {
            let arrays: Vec<_> = reductions.iter().flat_map(Reduction::arrays).collect();
            loop_nest(generator, &first.extents, order, &arrays, &mut |at| {
                for (reduction, state) in reductions.iter().zip(&states) {
                    emitter.scoped(|| reduce_element(generator, reduction, state, at, at));
                }
            });
        }
    }
    for (reduction, state) in reductions.iter().zip(&states) {
        if let Notes::Unordered = state.notes {
            confirm_extreme(generator, reduction, &state.value);
        }
    }
    states
}

/// Stops at the first element that decides ALL, ANY or FINDLOC.
fn reduce_until_decided<'a>(
    generator: &Generator<'_, 'a>,
    reduction: &Reduction<'a>,
    state: &State<'a>,
    order: Order<'_, 'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let decided = ir.block("decided");
    let check = || {
        let so_far = finish_reduction(emitter, reduction, state, 0);
        let holds = so_far.truth(ir);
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
    loop_nest(
        generator,
        &reduction.extents,
        order,
        &reduction.arrays(),
        &mut |at| {
            emitter.scoped(|| reduce_element(generator, reduction, state, at, at));
            if !reduction.speculate {
                check();
            }
        },
    );
    ir.fall_into(decided);
}

/// An extreme that was found in any order is right unless it is a zero or no better than HUGE. Then it is
/// found again in order, as far as the first zero.
fn confirm_extreme<'a>(
    generator: &Generator<'_, 'a>,
    reduction: &Reduction<'a>,
    extreme: &Place<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let found = extreme.load(emitter).simple();
    let is_good = ir.compare(
        reduction.better(),
        found,
        extreme_without_number(ir, reduction, ir.flag(false)),
    );
    emitter.when(ir.or(ir.is_zero(found), ir.not(is_good)), "settle", || {
        let state = start_reduction(emitter, reduction, 0);
        let settled = ir.block("settled");
        loop_nest(
            generator,
            &reduction.extents,
            Order {
                hint: Hint::Rare,
                ..Order::default()
            },
            &[],
            &mut |at| {
                emitter.scoped(|| reduce_element(generator, reduction, &state, at, at));
                ir.leave_if(
                    ir.is_zero(state.value.load(emitter).simple()),
                    settled,
                    "other",
                );
            },
        );
        ir.fall_into(settled);
        let value = finish_reduction(emitter, reduction, &state, 0);
        initialize(emitter, extreme, value);
    });
}

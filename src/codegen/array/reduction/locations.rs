//! The step of MAXLOC, MINLOC and FINDLOC.

use super::{Notes, Reduction, State};
use crate::codegen::array::position::Position;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;
use crate::codegen::operators::arithmetic::compare;
use crate::value::{Relation, Type};

/// One comparison that rules out most elements. The best so far starts as the worst possible value.
pub(super) fn may_be_best<'a>(
    emitter: &Emitter<'a>,
    reduction: &Reduction<'a>,
    state: &State<'a>,
    value: Value<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let (Value::Simple(value), None, true) = (value, &reduction.other, ir.optimizing) else {
        return ir.flag(true);
    };
    let is_worse = ir.compare(
        reduction.better(),
        state.value.load(emitter).simple(),
        value,
    );
    ir.intrinsic("llvm.expect", &[ir.not(is_worse), ir.flag(false)])
}

pub(super) fn consider_location<'a>(
    emitter: &Emitter<'a>,
    reduction: &Reduction<'a>,
    state: &State<'a>,
    value: Value<'a>,
    wanted: Option<Value<'a>>,
    location: &[Position<'a>],
) {
    let ir = &emitter.ir;
    let Notes::Location(kept) = &state.notes else {
        return;
    };
    let is_first = ir.is_zero(ir.load(ir.index_type(), kept[0], "location"));
    let take = match (wanted, reduction.source.ty) {
        (Some(wanted), ty) => {
            let matches = match ty {
                Type::Logical(_) => ir.equal(value.truth(ir), wanted.truth(ir)),
                _ => compare(emitter, Relation::Equal, value, wanted),
            };
            ir.and(matches, ir.or(is_first, reduction.back))
        }
        (None, ty) => {
            let best = state.value.load(emitter);
            let mut is_better = compare(emitter, reduction.better(), value, best);
            if ir.known(reduction.back) != Some(0) {
                is_better = ir.or(
                    is_better,
                    ir.and(
                        reduction.back,
                        compare(emitter, Relation::Equal, value, best),
                    ),
                );
            }
            if let Type::Real(_) = ty {
                is_better = ir.or(
                    is_better,
                    ir.and(ir.is_nan(best.simple()), ir.not(ir.is_nan(value.simple()))),
                );
            }
            ir.or(is_first, is_better)
        }
    };
    emitter.when(take, "better", || {
        if wanted.is_none() {
            initialize(emitter, &state.value, value);
        }
        kept.iter()
            .zip(location)
            .for_each(|(&kept, position)| ir.store(kept, ir.plus(position.index, 1)));
    });
}

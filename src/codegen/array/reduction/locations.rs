//! The step of MAXLOC, MINLOC and FINDLOC.

use super::{Notes, Reduction, State};
use crate::codegen::Generator;
use crate::codegen::array::Position;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::value::{Relation, Type};

impl<'a> Generator<'a> {
    /// One comparison that rules out most elements. The best so far starts as the worst possible value.
    pub(super) fn may_be_best(
        &mut self,
        reduction: &Reduction<'a>,
        state: &State,
        value: Value,
    ) -> Register {
        let ir = self.ir;
        let (Value::Simple(value), None, true) = (value, &reduction.other, ir.optimizing) else {
            return ir.flag(true);
        };
        let is_worse = ir.compare(reduction.better(), self.load(&state.value).simple(), value);
        ir.intrinsic("llvm.expect", &[ir.not(is_worse), ir.flag(false)])
    }

    pub(super) fn consider_location(
        &mut self,
        reduction: &Reduction<'a>,
        state: &State,
        value: Value,
        wanted: Option<Value>,
        location: &[Position],
    ) {
        let ir = self.ir;
        let Notes::Location(kept) = &state.notes else {
            return;
        };
        let is_first = ir.is_zero(ir.load(ir.index_type(), kept[0], "location"));
        let take = match (wanted, reduction.source.ty) {
            (Some(wanted), ty) => {
                let matches = match ty {
                    Type::Logical(_) => ir.equal(self.truth(value), self.truth(wanted)),
                    _ => self.compare(Relation::Equal, value, wanted),
                };
                ir.and(matches, ir.or(is_first, reduction.back))
            }
            (None, ty) => {
                let best = self.load(&state.value);
                let mut is_better = self.compare(reduction.better(), value, best);
                if ir.known(reduction.back) != Some(0) {
                    is_better = ir.or(
                        is_better,
                        ir.and(reduction.back, self.compare(Relation::Equal, value, best)),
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
        self.when(take, "better", |this| {
            if wanted.is_none() {
                this.initialize(&state.value, value);
            }
            kept.iter()
                .zip(location)
                .for_each(|(&kept, position)| ir.store(kept, ir.plus(position.index, 1)));
        });
    }
}

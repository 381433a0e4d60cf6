//! The step of MAXLOC, MINLOC and FINDLOC.

use super::{Accumulator, Extra, Reduction};
use crate::codegen::array::position::Position;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;
use crate::codegen::operators::arithmetic::compare;
use crate::value::{Relation, Type};

impl<'a> Reduction<'a> {
    /// One comparison that rules out most elements. The best so far starts as the worst possible value.
    pub(super) fn may_be_best(
        &self,
        emitter: &Emitter<'a>,
        accumulator: &Accumulator<'a>,
        value: Value<'a>,
    ) -> Register<'a> {
        let ir = &emitter.ir;
        let Value::Simple(value) = value else {
            return ir.flag(true);
        };
        if self.other.is_some() || !ir.optimizing {
            return ir.flag(true);
        }
        let best = accumulator.value.load(emitter).simple();
        let is_worse = ir.compare(self.better(), best, value);
        ir.intrinsic("llvm.expect", &[ir.not(is_worse), ir.flag(false)])
    }

    /// Records `location` if its element is the best so far or, for FINDLOC, is the one `sought`.
    pub(super) fn consider_location(
        &self,
        emitter: &Emitter<'a>,
        accumulator: &Accumulator<'a>,
        value: Value<'a>,
        sought: Option<Value<'a>>,
        location: &[Position<'a>],
    ) {
        let ir = &emitter.ir;
        let Extra::Location(kept) = &accumulator.extra else {
            return;
        };
        let is_first = ir.is_zero(ir.load(ir.index_type(), kept[0], "location"));
        let is_taken = match sought {
            Some(sought) => {
                let matches = self.equals(emitter, value, sought);
                ir.and(matches, ir.or(is_first, self.back))
            }
            None => {
                let best = accumulator.value.load(emitter);
                ir.or(is_first, self.beats(emitter, value, best))
            }
        };
        emitter.when(is_taken, "better", || {
            if sought.is_none() {
                initialize(emitter, &accumulator.value, value);
            }
            for (&kept, position) in kept.iter().zip(location) {
                ir.store(kept, ir.plus(position.index, 1));
            }
        });
    }

    fn equals(&self, emitter: &Emitter<'a>, value: Value<'a>, sought: Value<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        match self.source.ty {
            Type::Logical(_) => ir.equal(value.truth(ir), sought.truth(ir)),
            _ => compare(emitter, Relation::Equal, value, sought),
        }
    }

    /// With BACK, a later element wins a tie. Any number beats a NaN.
    fn beats(&self, emitter: &Emitter<'a>, value: Value<'a>, best: Value<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let mut wins = compare(emitter, self.better(), value, best);
        if ir.known(self.back) != Some(0) {
            let ties = compare(emitter, Relation::Equal, value, best);
            wins = ir.or(wins, ir.and(self.back, ties));
        }
        if let Type::Real(_) = self.source.ty {
            let best_is_nan = ir.is_nan(best.simple());
            let is_number = ir.not(ir.is_nan(value.simple()));
            wins = ir.or(wins, ir.and(best_is_nan, is_number));
        }
        wins
    }
}

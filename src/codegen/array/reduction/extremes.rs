//! MAXVAL and MINVAL of reals, which pass over NaNs unless there is nothing else.

use super::{Accumulator, Extra, Reduction};
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::value::{Real, Relation, Sign, Type, huge_integer};

impl<'a> Reduction<'a> {
    /// The INTEGER or REAL that every other beats.
    pub(super) fn worst_value(&self, emitter: &Emitter<'a>, ty: Type) -> Register<'a> {
        let ir = &emitter.ir;
        let seeks_greatest = self.better() == Relation::Greater;
        if let Type::Real(kind) = ty {
            return ir.real(Real::infinity(kind).with_sign(Sign::negative_if(seeks_greatest)));
        }
        let huge = huge_integer(ty.kind().unwrap_or(4));
        let worst = if seeks_greatest { -huge - 1 } else { huge };
        ir.integer(emitter.ir_type(ty), worst)
    }

    /// The result for no elements: `-huge(x)` for MAXVAL, and `huge(x)` for MINVAL.
    pub(super) fn extreme_of_nothing(&self, ir: &Builder<'a>) -> Register<'a> {
        let huge = ir.real(Real::huge(self.result.kind().unwrap_or(4)));
        match self.better() {
            Relation::Greater => ir.negate(huge),
            _ => huge,
        }
    }

    /// The result if no element is a number. It is a NaN if there are `any` elements at all.
    pub(super) fn extreme_without_number(
        &self,
        ir: &Builder<'a>,
        any: Register<'a>,
    ) -> Register<'a> {
        let of_nothing = self.extreme_of_nothing(ir);
        let ty = of_nothing.get_type().into_float_type();
        ir.select(any, ty.const_float(f64::NAN).into(), of_nothing)
    }

    /// The step for one element, which counts only if it is `wanted`.
    pub(super) fn take_real_extreme(
        &self,
        emitter: &Emitter<'a>,
        accumulator: &Accumulator<'a>,
        value: Register<'a>,
        wanted: Register<'a>,
    ) {
        let ir = &emitter.ir;
        let better = self.better();
        let best = accumulator.value.load(emitter).simple();
        let next = match accumulator.extra {
            Extra::Unordered => {
                // A NaN is replaced, but not by an infinity, which LLVM would turn back into a
                // condition on the whole step.
                let worst = self.extreme_of_nothing(ir);
                let number = ir.select(ir.compare(better, value, worst), value, worst);
                let candidate = ir.select(wanted, number, worst);
                ir.extreme_in_any_order(better, best, candidate)
            }
            Extra::Seen { any, number } => {
                let is_number = ir.select(wanted, ir.not(ir.is_nan(value)), ir.flag(false));
                for (flag, holds) in [(any, wanted), (number, is_number)] {
                    let so_far = ir.load(ir.flag_type(), flag, "so.far");
                    ir.store(flag, ir.or(so_far, holds));
                }
                let candidate = ir.select(wanted, value, self.worst_value(emitter, self.result));
                ir.select(ir.compare(better, candidate, best), candidate, best)
            }
            // There is no mask then, and the start is a NaN that the first element replaces.
            _ => {
                let is_better = ir.compare(better, value, best);
                ir.select(ir.or(is_better, ir.is_nan(best)), value, best)
            }
        };
        initialize(emitter, &accumulator.value, Value::Simple(next));
    }
}

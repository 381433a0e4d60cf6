//! Optional arguments, which may turn out to be absent only when the program runs.

use crate::codegen::data::value::{Operand, Value};
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ieee::functions::present_rounding;
use crate::codegen::ir::Register;
use crate::codegen::operators::conversion::convert;
use crate::intrinsic::{IeeeProcedure, Intrinsic};
use crate::typed::{Expression, ExpressionKind};
use crate::value::Type;

impl<'a> Generator<'_, 'a> {
    /// Whether an optional dummy is present, if the expression is one, or a conversion of one.
    pub fn presence(&self, expression: &Expression) -> Option<Register<'a>> {
        match &expression.kind {
            ExpressionKind::Convert(inner) => self.presence(inner),
            ExpressionKind::Designator(designator)
                if designator.parts.is_empty() && self.program[designator.variable].optional =>
            {
                self.binding(designator.variable).present
            }
            _ => None,
        }
    }

    /// Whether an intrinsic gets this optional argument: not from an absent dummy, nor from a pointer or
    /// allocatable without data.
    pub fn is_given(&self, argument: Option<&'a Expression>) -> Register<'a> {
        let ir = self.ir;
        let Some(argument) = argument else {
            return ir.flag(false);
        };
        let present = self.presence(argument).unwrap_or(ir.flag(true));
        match argument.as_designator().and_then(|_| self.slot(argument)) {
            // An absent one has an empty descriptor, which may be read.
            Some(slot) => ir.and(present, slot.has_data(ir)),
            None => present,
        }
    }

    /// The value of an intrinsic's optional argument in the type of `default`, or that unless it is given.
    pub fn scalar_or(
        &self,
        argument: Option<&'a Expression>,
        default: Register<'a>,
    ) -> Register<'a> {
        let ir = self.ir;
        let Some(argument) = argument else {
            return default;
        };
        let given = || {
            let value = self.scalar(argument);
            if default.get_type() == ir.flag_type() {
                value.truth(ir)
            } else if default.get_type() == ir.index_type() {
                ir.clamp_to_index(value.simple())
            } else {
                ir.convert(value.simple(), default.get_type())
            }
        };
        self.emitter
            .either(self.is_given(Some(argument)), "present", given, || default)
    }
}

/// Whether an elemental intrinsic can do without the argument in this slot. KIND is always a constant.
pub fn may_be_absent(intrinsic: Intrinsic, slot: usize) -> bool {
    use Intrinsic::{Cmplx, Dcmplx, Index, Ishftc, Max, Min, OutOfRange, Scan, Verify};
    matches!(
        (intrinsic, slot),
        (Intrinsic::Ieee(IeeeProcedure::Rint), 1)
            | (Max | Min, 2..)
            | (Cmplx | Dcmplx, 1)
            | (Index | Ishftc | OutOfRange | Scan | Verify, 2)
    )
}

/// What an argument that [`may_be_absent`] amounts to when it is: `max(a, b, c)` without `c` is `max(a, b, a)`.
pub fn value_if_absent<'a>(
    emitter: &Emitter<'a>,
    intrinsic: Intrinsic,
    first: Operand<'a>,
    ty: Type,
) -> Value<'a> {
    match intrinsic {
        Intrinsic::Max | Intrinsic::Min => convert(emitter, first, ty),
        Intrinsic::Ieee(_) => present_rounding(&emitter.ir),
        Intrinsic::Ishftc => {
            Value::number(emitter, ty, emitter.ir.bits(first.value.simple()) as i32)
        }
        _ => Value::number(emitter, ty, 0),
    }
}

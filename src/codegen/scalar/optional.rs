//! Optional arguments, which may turn out to be absent only when the program runs.

use super::{Operand, Value};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};
use crate::value::Type;

/// Whether an elemental intrinsic can do without the argument in this slot. KIND is always a constant.
pub fn may_be_absent(intrinsic: Intrinsic, slot: usize) -> bool {
    use Intrinsic::{Cmplx, Dcmplx, Index, Ishftc, Max, Min, OutOfRange, Scan, Verify};
    matches!(
        (intrinsic, slot),
        (Max | Min, 2..) | (Cmplx | Dcmplx, 1) | (Index | Ishftc | OutOfRange | Scan | Verify, 2)
    )
}

impl<'a> Generator<'a> {
    /// Whether an optional dummy is present, if the expression is one, or a conversion of one.
    pub fn presence(&mut self, expression: &Expression) -> Option<Register> {
        if let ExpressionKind::Convert(inner) = &expression.kind {
            return self.presence(inner);
        }
        let designator = expression
            .as_designator()
            .filter(|designator| designator.parts.is_empty())?;
        self.program[designator.variable]
            .optional
            .then(|| self.binding(designator.variable).present)?
    }

    /// The value of an intrinsic's optional argument, or the default unless it is given.
    pub fn scalar_or(&mut self, argument: Option<&'a Expression>, default: Register) -> Register {
        let Some(argument) = argument else {
            return default;
        };
        let given = |this: &mut Self| {
            let value = this.scalar(argument).simple();
            let is_flag = default.get_type() == this.ir.flag_type();
            vec![if is_flag {
                this.ir.is_not_zero(value)
            } else if default.get_type() == this.ir.index_type() {
                this.ir.clamp_to_index(value)
            } else {
                this.ir.convert(value, default.get_type())
            }]
        };
        let present = self.is_given(Some(argument));
        self.either(present, "present", given, |_| vec![default])[0]
    }

    /// Whether an intrinsic gets this optional argument: not from an absent dummy, nor from a pointer or
    /// allocatable without data.
    pub fn is_given(&mut self, argument: Option<&'a Expression>) -> Register {
        let ir = self.ir;
        let Some(argument) = argument else {
            return ir.flag(false);
        };
        let present = self.presence(argument).unwrap_or(ir.flag(true));
        match argument.as_designator().and_then(|_| self.slot(argument)) {
            // An absent one has an empty descriptor.
            Some(slot) => ir.and(present, self.has_data(&slot)),
            None => present,
        }
    }

    /// What an argument that [`may_be_absent`] amounts to when it is.
    pub(super) fn value_if_absent(
        &mut self,
        intrinsic: Intrinsic,
        first: Operand,
        ty: Type,
    ) -> Value {
        match intrinsic {
            Intrinsic::Max | Intrinsic::Min => self.convert(first, ty),
            Intrinsic::Ishftc => self.number(ty, self.ir.bits(first.value.simple()) as i32),
            _ => self.number(ty, 0),
        }
    }
}

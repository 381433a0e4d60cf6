//! Which elements may be computed although a mask leaves them out. A loop that does so needs no branch.

use super::formula::{Form, Formula};
use crate::intrinsic::Intrinsic;
use crate::typed::{ExpressionKind, Program};
use crate::value::{Binary, Type};

/// These take a few instructions, whatever their arguments.
const CHEAP: &[Intrinsic] = &[
    Intrinsic::Aimag,
    Intrinsic::Btest,
    Intrinsic::Cmplx,
    Intrinsic::Conjg,
    Intrinsic::Dble,
    Intrinsic::Dim,
    Intrinsic::Iand,
    Intrinsic::Ieor,
    Intrinsic::Int,
    Intrinsic::Ior,
    Intrinsic::Max,
    Intrinsic::Merge,
    Intrinsic::Min,
    Intrinsic::Not,
    Intrinsic::Real,
    Intrinsic::Sign,
];

impl Formula<'_> {
    /// Whether computing an element that is not wanted can neither trap, be noticed, nor cost more than a branch.
    pub fn may_be_speculated(&self, program: &Program) -> bool {
        if self.expression.ty.is_aggregate() {
            return false;
        }
        match &self.form {
            Form::Scalar | Form::Temporary | Form::Copied(_) => true,
            // A vector subscript may be out of bounds where the mask is false.
            Form::Stored => self.expression.as_designator().is_none_or(|designator| {
                !designator.has_vector_subscript()
                    && !program[designator.variable].has_hidden_accesses()
            }),
            Form::Elemental(operands) => {
                self.is_cheap_operation(operands)
                    && operands.iter().all(|it| it.may_be_speculated(program))
            }
            Form::StoredWithCopiedSubscripts
            | Form::Indexed(..)
            | Form::Sequence(..)
            | Form::Conditional(..) => false,
        }
    }

    fn is_cheap_operation(&self, operands: &[Formula]) -> bool {
        let second_is_at_least = |least| {
            let second = operands[1].expression.as_integer();
            second.is_some_and(|known| known >= least)
        };
        let is_integer = matches!(self.expression.ty, Type::Integer(_));
        match &self.expression.kind {
            // Dividing by zero traps, and so does dividing the least INTEGER by -1.
            ExpressionKind::Binary(Binary::Divide, ..)
            | ExpressionKind::Intrinsic(Intrinsic::Mod | Intrinsic::Modulo, _)
                if is_integer =>
            {
                second_is_at_least(1)
            }
            ExpressionKind::Binary(Binary::Power, ..) => second_is_at_least(0),
            // Of a COMPLEX, these call the C library.
            ExpressionKind::Intrinsic(Intrinsic::Abs | Intrinsic::Sqrt, _) => {
                !matches!(operands[0].expression.ty, Type::Complex(_))
            }
            ExpressionKind::Intrinsic(intrinsic, _) => CHEAP.contains(intrinsic),
            ExpressionKind::Call(_) => false,
            _ => true,
        }
    }
}

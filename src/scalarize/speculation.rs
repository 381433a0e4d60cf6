//! Which elements may be computed although a mask leaves them out. A loop that does so needs no branch.

use super::formula::{Form, Formula};
use crate::intrinsic::Intrinsic::{self, *};
use crate::typed::Designator;
use crate::typed::ExpressionKind;
use crate::value::{Binary, Type};

/// These take a few instructions, whatever their arguments.
const CHEAP: &[Intrinsic] = &[
    Aimag, Btest, Cmplx, Conjg, Dble, Dim, Iand, Ieor, Int, Ior, Max, Merge, Min, Not, Real, Sign,
];

impl Formula<'_> {
    /// Whether computing an element that is not wanted can neither trap nor cost more than a branch.
    pub fn may_be_speculated(&self) -> bool {
        if matches!(self.expression.ty, Type::Character(_) | Type::Derived(_)) {
            return false;
        }
        match &self.form {
            Form::Scalar | Form::Temporary | Form::Copied(_) => true,
            Form::Stored => !self
                .expression
                .as_designator()
                .is_some_and(Designator::has_vector_subscript),
            Form::Elemental(operands) => {
                self.is_cheap_operation(operands) && operands.iter().all(Self::may_be_speculated)
            }
            Form::Indexed(..) | Form::Sequence(..) => false,
        }
    }

    fn is_cheap_operation(&self, operands: &[Formula]) -> bool {
        let second_is_at_least = |least| {
            operands[1]
                .expression
                .as_integer()
                .is_some_and(|known| known >= least)
        };
        match (&self.expression.kind, self.expression.ty) {
            (
                ExpressionKind::Binary(Binary::Divide, ..)
                | ExpressionKind::Intrinsic(Mod | Modulo, _),
                Type::Integer(_),
            ) => second_is_at_least(1),
            (ExpressionKind::Binary(Binary::Power, ..), _) => second_is_at_least(0),
            (ExpressionKind::Intrinsic(Abs | Sqrt, _), _) => {
                !matches!(operands[0].expression.ty, Type::Complex(_))
            }
            (ExpressionKind::Intrinsic(intrinsic, _), _) => CHEAP.contains(intrinsic),
            (ExpressionKind::Call(_), _) => false,
            _ => true,
        }
    }
}

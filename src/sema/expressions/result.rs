//! The shape and length of a function's result, as far as the arguments of one call tell them.

use super::trip_count;
use crate::intrinsic::Intrinsic;
use crate::sema::prelude::*;

impl Analysis<'_> {
    pub(super) fn result_shape(&self, result: &Declared, call: &Call) -> Shape {
        let Bounds::Explicit(dimensions) = &result.bounds else {
            return result.shape();
        };
        let extent = |dimension: &Dimension| {
            let lower = self.value_in_call(&dimension.lower, call)?;
            let upper = self.value_in_call(dimension.upper.as_ref()?, call)?;
            trip_count(lower, upper, 1)
        };
        dimensions
            .iter()
            .map(|dimension| dimension.extent().or_else(|| extent(dimension)))
            .collect()
    }

    pub(super) fn result_length(&self, result: &Declared, call: &Call) -> Option<u64> {
        let Length::Explicit(length) = &result.length else {
            return None;
        };
        u64::try_from(self.value_in_call(length, call)?.max(0)).ok()
    }

    /// Whether this is a call whose result has a bound or length that is not a constant expression.
    pub fn has_automatic_result(&self, value: &Expression) -> bool {
        let ExpressionKind::Call(call) = &value.kind else {
            return false;
        };
        self.program[call.procedure()].result.is_some_and(|result| {
            let mut is_automatic = false;
            self.program[result]
                .declared
                .for_each_specification(&mut |part| is_automatic |= part.value().is_none());
            is_automatic
        })
    }

    /// The value that a specification expression of the function takes in this call.
    fn value_in_call(&self, specification: &Expression, call: &Call) -> Option<i128> {
        specification.as_integer().or_else(|| {
            let mut value = specification.clone();
            self.substitute(&mut value, call);
            self.known_integer(&value)
        })
    }

    /// Replaces each INTEGER dummy, and each inquiry about what a dummy assumes, whose value the call tells.
    fn substitute(&self, part: &mut Expression, call: &Call) {
        let Type::Integer(kind) = part.ty else { return };
        let value = match &part.kind {
            ExpressionKind::Designator(_) if part.rank() == 0 => self
                .actual_for(part, call)
                .filter(|(_, actual)| actual.rank() == 0)
                .and_then(|(_, actual)| self.known_integer(actual)),
            ExpressionKind::Intrinsic(
                intrinsic @ (Intrinsic::Size | Intrinsic::Len),
                arguments,
            ) => self
                .assumed_property(*intrinsic, arguments, call)
                .map(i128::from),
            ExpressionKind::Designator(_) | ExpressionKind::Folded { .. } => return,
            _ => return part.for_each_operand_mut(&mut |operand| self.substitute(operand, call)),
        };
        let fits = |value: &i128| matches!(value >> (8 * u32::from(kind) - 1), 0 | -1);
        if let Some(value) = value.filter(fits) {
            *part = Expression::constant(Constant::integer(value, kind), part.span);
        }
    }

    fn assumed_property(
        &self,
        inquiry: Intrinsic,
        arguments: &[Option<Expression>],
        call: &Call,
    ) -> Option<u64> {
        let (dummy, actual) = self.actual_for(arguments.first()?.as_ref()?, call)?;
        match (inquiry, &dummy.length, &dummy.bounds, arguments.get(1)?) {
            (Intrinsic::Len, Length::Assumed, ..) => actual.length,
            (Intrinsic::Size, _, Bounds::Assumed(_), None) => actual.shape.size(),
            (Intrinsic::Size, _, Bounds::Assumed(_), Some(dimension)) => {
                let position = usize::try_from(dimension.as_integer()?)
                    .ok()?
                    .checked_sub(1)?;
                *actual.shape.extents().get(position)?
            }
            _ => None,
        }
    }

    /// The declaration and the actual argument of a whole dummy of the function.
    fn actual_for<'c>(
        &self,
        object: &Expression,
        call: &'c Call,
    ) -> Option<(&Declared, &'c Expression)> {
        let dummy = object
            .as_designator()
            .filter(|designator| designator.parts.is_empty())?
            .variable;
        let position = self.program[call.procedure()]
            .dummies
            .iter()
            .position(|&own| own == Some(dummy))?;
        let Argument::Value(actual) = call.arguments.get(position)? else {
            return None;
        };
        let declared = &self.program[dummy].declared;
        (actual.ty == declared.ty && !declared.is_indirect()).then_some((declared, actual))
    }
}

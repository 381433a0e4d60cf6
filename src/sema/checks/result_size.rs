//! The shape and length of a function's result, as far as the arguments of one call tell them.
//!
//! With `real :: f(n)` and `n` a dummy, `f(3)` has three elements.

use crate::intrinsic::Intrinsic;
use crate::sema::context::Context;
use crate::sema::queries::count_trips;
use crate::typed::{
    Argument, Bounds, Call, Declared, Dimension, Expression, ExpressionKind, Length, Shape,
};
use crate::value::{Constant, Type, huge_integer};

#[derive(Clone, Copy)]
pub struct ResultSize<'r> {
    context: Context<'r>,
    call: &'r Call,
}

impl<'r> ResultSize<'r> {
    pub fn new(context: Context<'r>, call: &'r Call) -> Self {
        Self { context, call }
    }

    pub fn shape(self, result: &Declared) -> Shape {
        let Bounds::Explicit(dimensions) = &result.bounds else {
            return result.shape();
        };
        let in_call = |dimension: &Dimension| {
            let lower = self.value_of(&dimension.lower)?;
            let upper = self.value_of(dimension.upper.as_ref()?)?;
            count_trips(lower, upper, 1)
        };
        dimensions
            .iter()
            .map(|dimension| dimension.extent().or_else(|| in_call(dimension)))
            .collect()
    }

    pub fn length(self, result: &Declared) -> Option<u64> {
        let Length::Explicit(length) = &result.length else {
            return None;
        };
        u64::try_from(self.value_of(length)?.max(0)).ok()
    }

    /// The value that a specification expression of the function takes in this call.
    fn value_of(self, specification: &Expression) -> Option<i128> {
        specification.as_integer().or_else(|| {
            let mut value = specification.clone();
            self.substitute(&mut value);
            self.context.known_integer(&value)
        })
    }

    /// Replaces each INTEGER dummy, and each inquiry about what a dummy assumes, whose value the call tells.
    fn substitute(self, part: &mut Expression) {
        let Type::Integer(kind) = part.ty else { return };
        let value = match &part.kind {
            ExpressionKind::Designator(_) if part.rank() == 0 => match self.actual_for(part) {
                Some((_, actual)) if actual.rank() == 0 => self.context.known_integer(actual),
                _ => None,
            },
            ExpressionKind::Intrinsic(inquiry @ (Intrinsic::Size | Intrinsic::Len), arguments) => {
                self.assumed_property(*inquiry, arguments).map(i128::from)
            }
            ExpressionKind::Designator(_) | ExpressionKind::Folded { .. } => return,
            _ => return part.for_each_operand_mut(&mut |operand| self.substitute(operand)),
        };
        let greatest = huge_integer(kind);
        if let Some(value) = value.filter(|value| (-greatest - 1..=greatest).contains(value)) {
            *part = Expression::constant(Constant::integer(value, kind), part.span);
        }
    }

    fn assumed_property(self, inquiry: Intrinsic, arguments: &[Option<Expression>]) -> Option<u64> {
        let (dummy, actual) = self.actual_for(arguments.first()?.as_ref()?)?;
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
    fn actual_for(self, object: &Expression) -> Option<(&'r Declared, &'r Expression)> {
        let program = self.context.program;
        let dummy = object
            .as_designator()
            .filter(|designator| designator.parts.is_empty())?
            .variable;
        let dummies = &program[self.call.procedure()].dummies;
        let position = dummies.iter().position(|&own| own == Some(dummy))?;
        let Argument::Value(actual) = self.call.arguments.get(position)? else {
            return None;
        };
        let declared = &program[dummy].declared;
        (actual.ty == declared.ty && !declared.is_indirect()).then_some((declared, actual))
    }
}

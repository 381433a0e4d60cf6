//! Conditional expressions and conditional arguments.

use super::{Call, Expression, ExpressionKind, Form, Program, Variable};

/// `(condition ? then : otherwise)`, which evaluates only one of its branches. A longer chain nests in `otherwise`.
///
/// The branches have one declared type, kind and rank. The length, shape and dynamic type are those of the branch
/// that is chosen. As an argument of a [`Call`] it passes that branch itself, so a variable stays one. Anywhere
/// else it is a value.
#[derive(Clone, Debug)]
pub struct Conditional {
    pub condition: Expression,
    pub then: Expression,
    pub otherwise: Expression,
}

impl Conditional {
    pub fn branch(&self, condition: bool) -> &Expression {
        if condition {
            &self.then
        } else {
            &self.otherwise
        }
    }
}

impl Expression {
    pub fn as_conditional(&self) -> Option<&Conditional> {
        match &self.kind {
            ExpressionKind::Conditional(conditional) => Some(conditional),
            _ => None,
        }
    }

    pub fn is_nil(&self) -> bool {
        matches!(self.kind, ExpressionKind::Nil)
    }

    /// Only semantic analysis can ask: it goes by the [`Form`].
    pub fn is_conditional_argument(&self) -> bool {
        matches!(self.form(), Some(Form::ConditionalArgument))
    }

    /// Each branch that a conditional may come to, from left to right. Any other expression is its own one.
    pub fn alternatives(&self) -> impl Iterator<Item = &Expression> {
        let mut first = Some(self);
        let mut later = Vec::new();
        std::iter::from_fn(move || {
            let mut next = first.take().or_else(|| later.pop())?;
            while let Some(conditional) = next.as_conditional() {
                later.push(&conditional.otherwise);
                next = &conditional.then;
            }
            Some(next)
        })
    }

    /// The conditions that choose among the [`Self::alternatives`].
    pub fn for_each_condition<'a>(&'a self, visit: &mut dyn FnMut(&'a Expression)) {
        if let Some(conditional) = self.as_conditional() {
            visit(&conditional.condition);
            conditional.then.for_each_condition(visit);
            conditional.otherwise.for_each_condition(visit);
        }
    }
}

impl Call {
    /// [`Call::pairs`], with each alternative of a conditional argument in place of the whole.
    pub fn possible_pairs<'a>(
        &'a self,
        program: &'a Program,
    ) -> impl Iterator<Item = (&'a Expression, Option<&'a Variable>)> {
        self.pairs(program).flat_map(|(argument, dummy)| {
            argument.alternatives().map(move |actual| (actual, dummy))
        })
    }
}

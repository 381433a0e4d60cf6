//! Subscripts as sums of terms, so that `n - 1` and `n + 1` are seen to differ by two.

use super::{Expression, ExpressionKind, Part, Subscript};
use crate::value::{Binary, Type, Unary};

/// A longer sum is not worth comparing.
const MOST_TERMS: usize = 16;

#[derive(Clone, Copy)]
pub enum Term<'a> {
    Value(&'a Expression),
    /// The bounds of the dimension under comparison.
    LowerBound,
    UpperBound,
}

#[derive(Clone, Default)]
pub struct Linear<'a> {
    constant: i128,
    terms: Vec<(i128, Term<'a>)>,
}

impl<'a> Linear<'a> {
    pub fn constant(constant: i128) -> Self {
        Self {
            constant,
            terms: Vec::new(),
        }
    }

    pub fn term(term: Term<'a>) -> Self {
        Self {
            constant: 0,
            terms: vec![(1, term)],
        }
    }

    pub fn of(expression: &'a Expression) -> Self {
        let mut sum = Self::default();
        match sum.add(1, expression) {
            Some(()) => sum,
            None => Self::term(Term::Value(expression)),
        }
    }

    fn add(&mut self, factor: i128, expression: &'a Expression) -> Option<()> {
        if let Some(value) = expression.as_integer() {
            self.constant = self.constant.checked_add(factor.checked_mul(value)?)?;
            return Some(());
        }
        match &expression.kind {
            ExpressionKind::Parentheses(inner) | ExpressionKind::Unary(Unary::Plus, inner) => {
                self.add(factor, inner)
            }
            ExpressionKind::Convert(inner) if matches!(inner.ty, Type::Integer(_)) => {
                self.add(factor, inner)
            }
            ExpressionKind::Unary(Unary::Negate, inner) => self.add(factor.checked_neg()?, inner),
            ExpressionKind::Binary(operator @ (Binary::Add | Binary::Subtract), left, right) => {
                self.add(factor, left)?;
                self.add(
                    if *operator == Binary::Add {
                        factor
                    } else {
                        factor.checked_neg()?
                    },
                    right,
                )
            }
            ExpressionKind::Binary(Binary::Multiply, left, right)
                if left.as_integer().is_some() =>
            {
                self.add(factor.checked_mul(left.as_integer()?)?, right)
            }
            _ => self.add_term(factor, Term::Value(expression)),
        }
    }

    fn add_term(&mut self, factor: i128, term: Term<'a>) -> Option<()> {
        let is_same = |other: &Term| match (term, other) {
            (Term::Value(one), Term::Value(other)) => same_value(one, other),
            (Term::LowerBound, Term::LowerBound) | (Term::UpperBound, Term::UpperBound) => true,
            _ => false,
        };
        match self.terms.iter_mut().find(|(_, other)| is_same(other)) {
            Some((sum, _)) => *sum = sum.checked_add(factor)?,
            None => self.terms.push((factor, term)),
        }
        (self.terms.len() <= MOST_TERMS).then_some(())
    }

    /// `self - other`, if that is a constant.
    pub fn minus(&self, other: &Linear<'a>) -> Option<i128> {
        let mut difference = self.clone();
        for &(factor, term) in &other.terms {
            difference.add_term(factor.checked_neg()?, term)?;
        }
        difference
            .terms
            .iter()
            .all(|(factor, _)| *factor == 0)
            .then(|| self.constant.checked_sub(other.constant))?
    }

    pub fn value(&self) -> Option<i128> {
        self.minus(&Self::constant(0))
    }
}

/// Whether two expressions are written alike and call no procedure, so that they have one value.
pub fn same_value(one: &Expression, other: &Expression) -> bool {
    if one.value().is_some() || other.value().is_some() {
        return one.rank() == 0 && one.value() == other.value();
    }
    let same_node = match (&one.kind, &other.kind) {
        (ExpressionKind::Designator(one), ExpressionKind::Designator(other)) => {
            one.variable == other.variable
                && one.parts.len() == other.parts.len()
                && one
                    .parts
                    .iter()
                    .zip(&other.parts)
                    .all(|(one, other)| same_form(one, other))
        }
        (ExpressionKind::Parentheses(_), ExpressionKind::Parentheses(_))
        | (ExpressionKind::Convert(_), ExpressionKind::Convert(_)) => true,
        (ExpressionKind::Unary(one, _), ExpressionKind::Unary(other, _)) => one == other,
        (ExpressionKind::Binary(one, ..), ExpressionKind::Binary(other, ..)) => one == other,
        (ExpressionKind::Intrinsic(one, first), ExpressionKind::Intrinsic(other, second)) => {
            one == other
                && first
                    .iter()
                    .map(Option::is_some)
                    .eq(second.iter().map(Option::is_some))
        }
        _ => false,
    };
    if !same_node || one.ty != other.ty || one.length != other.length {
        return false;
    }
    let mut operands = Vec::new();
    one.for_each_operand(&mut |operand| operands.push(operand));
    let (mut operands, mut same) = (operands.into_iter(), true);
    other.for_each_operand(&mut |operand| {
        same = same
            && operands
                .next()
                .is_some_and(|first| same_value(first, operand))
    });
    same
}

/// Whether two parts of designators differ at most in the expressions inside them.
fn same_form(one: &Part, other: &Part) -> bool {
    let form = |subscript: &Subscript| match subscript {
        Subscript::Triplet { start, end, stride } => {
            Some([start.is_some(), end.is_some(), stride.is_some()])
        }
        Subscript::Element(_) | Subscript::Vector(_) => None,
    };
    match (one, other) {
        (Part::Subscripts(one), Part::Subscripts(other)) => {
            one.iter().map(form).eq(other.iter().map(form))
        }
        (Part::Component(_, one), Part::Component(_, other)) => one == other,
        (
            Part::Substring { start, end },
            Part::Substring {
                start: other_start,
                end: other_end,
            },
        ) => start.is_some() == other_start.is_some() && end.is_some() == other_end.is_some(),
        (Part::Real, Part::Real) | (Part::Imaginary, Part::Imaginary) => true,
        _ => false,
    }
}

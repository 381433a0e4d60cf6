//! Subscripts as sums of terms, so that `n - 1` and `n + 1` are seen to differ by two.

use super::{Designator, Expression, ExpressionKind, Part, Subscript};
use crate::value::{Binary, Type, Unary};

/// A longer sum is not worth comparing.
const MOST_TERMS: usize = 16;

/// A value that is not known at compile time.
#[derive(Clone, Copy)]
pub enum Term<'a> {
    Value(&'a Expression),
    /// The bounds of the dimension under comparison.
    LowerBound,
    UpperBound,
}

/// `constant + coefficient * term + ...`, with each term once.
#[derive(Clone, Default)]
pub struct Linear<'a> {
    constant: i128,
    terms: Vec<(i128, Term<'a>)>,
}

impl Term<'_> {
    fn is_same_as(self, other: Term) -> bool {
        match (self, other) {
            (Term::Value(one), Term::Value(other)) => same_value(one, other),
            (Term::LowerBound, Term::LowerBound) | (Term::UpperBound, Term::UpperBound) => true,
            _ => false,
        }
    }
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

    /// An expression that is too long to take apart, or whose numbers overflow, is one term.
    pub fn of(expression: &'a Expression) -> Self {
        let mut sum = Self::default();
        match sum.add(1, expression) {
            Some(()) => sum,
            None => Self::term(Term::Value(expression)),
        }
    }

    /// `self - other`, if that is a constant.
    pub fn minus(&self, other: &Linear<'a>) -> Option<i128> {
        let mut difference = self.clone();
        for &(coefficient, term) in &other.terms {
            difference.add_term(coefficient.checked_neg()?, term)?;
        }
        let mut coefficients = difference.terms.iter().map(|(coefficient, _)| *coefficient);
        if coefficients.any(|coefficient| coefficient != 0) {
            return None;
        }
        self.constant.checked_sub(other.constant)
    }

    /// The sum, if it is a constant.
    pub fn value(&self) -> Option<i128> {
        self.minus(&Self::constant(0))
    }

    /// Adds `factor * expression`.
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
            ExpressionKind::Binary(Binary::Add, left, right) => {
                self.add(factor, left)?;
                self.add(factor, right)
            }
            ExpressionKind::Binary(Binary::Subtract, left, right) => {
                self.add(factor, left)?;
                self.add(factor.checked_neg()?, right)
            }
            ExpressionKind::Binary(Binary::Multiply, left, right)
                if let Some(multiplier) = left.as_integer() =>
            {
                self.add(factor.checked_mul(multiplier)?, right)
            }
            _ => self.add_term(factor, Term::Value(expression)),
        }
    }

    fn add_term(&mut self, factor: i128, term: Term<'a>) -> Option<()> {
        let same = self.terms.iter_mut().find(|(_, it)| it.is_same_as(term));
        match same {
            Some((coefficient, _)) => *coefficient = coefficient.checked_add(factor)?,
            None => self.terms.push((factor, term)),
        }
        (self.terms.len() <= MOST_TERMS).then_some(())
    }
}

/// Whether two expressions are written alike and call no procedure, so that they have one value.
pub fn same_value(one: &Expression, other: &Expression) -> bool {
    if one.value().is_some() || other.value().is_some() {
        return one.rank() == 0 && one.value() == other.value();
    }
    if one.ty != other.ty || one.length != other.length || !same_node(&one.kind, &other.kind) {
        return false;
    }
    let mut pairs = one.operands().into_iter().zip(other.operands());
    pairs.all(|(one, other)| same_value(one, other))
}

/// Whether two nodes differ at most in their operands, of which they then have equally many.
fn same_node(one: &ExpressionKind, other: &ExpressionKind) -> bool {
    match (one, other) {
        (ExpressionKind::Designator(one), ExpressionKind::Designator(other)) => {
            same_path(one, other)
        }
        (ExpressionKind::Parentheses(_), ExpressionKind::Parentheses(_))
        | (ExpressionKind::Conditional(_), ExpressionKind::Conditional(_))
        | (ExpressionKind::Convert(_), ExpressionKind::Convert(_)) => true,
        (ExpressionKind::Unary(one, _), ExpressionKind::Unary(other, _)) => one == other,
        (ExpressionKind::Binary(one, ..), ExpressionKind::Binary(other, ..)) => one == other,
        (ExpressionKind::Intrinsic(one, first), ExpressionKind::Intrinsic(other, second)) => {
            let first_slots = first.iter().map(Option::is_some);
            let second_slots = second.iter().map(Option::is_some);
            one == other && first_slots.eq(second_slots)
        }
        _ => false,
    }
}

fn same_path(one: &Designator, other: &Designator) -> bool {
    let mut pairs = one.parts.iter().zip(&other.parts);
    one.variable == other.variable
        && one.parts.len() == other.parts.len()
        && pairs.all(|(one, other)| same_part(one, other))
}

fn same_part(one: &Part, other: &Part) -> bool {
    // Which of its three expressions a triplet has. `a(n:)` and `a(:n)` have the same operands.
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

//! The steps by which the constant parts of an expression are folded, in words.

use super::Report;
use super::style::{printable, shorten};
use crate::fold::Step;
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind};
use crate::value::Scalar;

pub(super) struct FoldStep {
    pub span: Span,
    /// An implicit conversion has the span of its operand.
    pub is_conversion: bool,
    /// As in `1.0 / 3.0`.
    pub operation: String,
    pub result: String,
    pub rounded: bool,
}

impl Report<'_> {
    /// The rounding of each literal comes first, and then the operations in the folder's order.
    pub(super) fn fold_steps(self, expression: &Expression) -> Vec<FoldStep> {
        let mut steps = Vec::new();
        self.rounded_literals(expression, &mut steps);
        let mut traced = Vec::new();
        self.trace(expression, &mut traced);
        for step in traced {
            let result = self.brief(&step.result);
            // A step such as `-1 = -1` says nothing.
            if step.operation != result {
                steps.push(FoldStep {
                    span: step.span,
                    is_conversion: step.is_conversion,
                    operation: shorten(&printable(&step.operation), 80),
                    result,
                    rounded: step.rounded,
                });
            }
        }
        steps
    }

    /// A step for each REAL literal that its kind cannot hold, with the value that stands for it.
    fn rounded_literals(self, expression: &Expression, steps: &mut Vec<FoldStep>) {
        let expression = expression.unfolded();
        steps.extend(self.rounded_literal(expression));
        expression.for_each_operand(&mut |operand| self.rounded_literals(operand, steps));
    }

    fn rounded_literal(self, expression: &Expression) -> Option<FoldStep> {
        let ExpressionKind::Constant(value) = &expression.kind else {
            return None;
        };
        let Scalar::Real(real) = value.uniform()? else {
            return None;
        };
        let literal = self.source(expression.span);
        let exact = real.exact_decimal();
        let is_number = literal.starts_with(|first: char| first.is_ascii_digit() || first == '.');
        if !is_number || digits(&literal) == digits(&exact) {
            return None;
        }
        let (significand, exponent) = exact.split_at(exact.find('e').unwrap_or(exact.len()));
        Some(FoldStep {
            span: expression.span,
            is_conversion: false,
            operation: shorten(&literal, 80),
            result: shorten(significand, 40) + exponent,
            rounded: true,
        })
    }

    /// Folds each largest part that has a value again, to record the steps.
    fn trace(self, expression: &Expression, steps: &mut Vec<Step>) {
        if expression.value().is_none() {
            return expression.for_each_operand(&mut |operand| self.trace(operand, steps));
        }
        let mut folder = self.folder();
        folder.trace = Some(Vec::new());
        if folder.evaluate(expression).is_ok() {
            steps.extend(folder.trace.into_iter().flatten());
        }
    }
}

/// The significant digits of a decimal number.
fn digits(number: &str) -> String {
    let significand = number
        .chars()
        .take_while(|character| !character.is_alphabetic() && *character != '_');
    significand
        .filter(char::is_ascii_digit)
        .collect::<String>()
        .trim_matches('0')
        .to_owned()
}

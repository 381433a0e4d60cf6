//! `check --assert`: why a LOGICAL constant is false.

use super::Report;
use super::explanation::as_written;
use super::style::words;
use super::value::position;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::ASSERTION_FAILED;
use crate::intrinsic::Intrinsic;
use crate::sema::Record;
use crate::source::{Name, Span};
use crate::typed::{Expression, ExpressionKind, Role};
use crate::value::{Binary, Constant, Type, Unary};

/// A LOGICAL named constant.
pub struct Assertion<'a> {
    pub name: Name,
    value: &'a Constant,
    initializer: &'a Expression,
}

/// What decides an assertion: a part of it, or its two sides, each with its value in words.
struct Cause {
    span: Span,
    values: Vec<(Span, String)>,
    summary: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Truth {
    False,
    True,
}

impl Truth {
    fn negated(self) -> Self {
        match self {
            Truth::False => Truth::True,
            Truth::True => Truth::False,
        }
    }
}

impl<'a> Report<'a> {
    pub fn assertion(self, record: &'a Record) -> Option<Assertion<'a>> {
        let variable = &self.program[record.initializes?];
        match &variable.role {
            // A constant that failed to fold has a value of the error type.
            Role::Constant(value) if matches!(value.ty(), Type::Logical(_)) => Some(Assertion {
                name: variable.name,
                value,
                initializer: &record.expression,
            }),
            _ => None,
        }
    }

    /// The error for an assertion that has a false element.
    pub fn failure(self, assertion: &Assertion) -> Option<Diagnostic> {
        first_with(assertion.value, Truth::False)?;
        let cause = self.cause(assertion.initializer, Truth::False);
        let message = format!("assertion `{}` failed: {}", assertion.name, cause.summary);
        let mut error = Diagnostic::error(&ASSERTION_FAILED, cause.span, message);
        error.labels = cause.values;
        Some(error)
    }

    /// Descends to the innermost part that makes `expression`, or an element of it, be `got`.
    ///
    /// For `a > 0 .and. .not. b == 1` that may be `b == 1`, for being true.
    fn cause(self, expression: &Expression, got: Truth) -> Cause {
        let expression = as_written(expression);
        match &expression.kind {
            ExpressionKind::Parentheses(inner) => self.cause(inner, got),
            ExpressionKind::Unary(Unary::Not, inner) => self.cause(inner, got.negated()),
            // The right side is tried first, since a long chain leans left.
            ExpressionKind::Binary(Binary::And | Binary::Or, left, right) => {
                match self.first_element(right, got) {
                    Some(_) => self.cause(right, got),
                    None => self.cause(left, got),
                }
            }
            ExpressionKind::Intrinsic(Intrinsic::All | Intrinsic::Any, arguments)
                if let Some(mask) = arguments.iter().flatten().next()
                    && self.first_element(mask, got).is_some() =>
            {
                self.cause(mask, got)
            }
            _ => self
                .operands_as_cause(expression, got)
                .unwrap_or_else(|| self.whole_as_cause(expression, got)),
        }
    }

    /// A comparison or another binary operation, with the values of both sides.
    fn operands_as_cause(self, operation: &Expression, got: Truth) -> Option<Cause> {
        let ExpressionKind::Binary(operator, left, right) = &operation.kind else {
            return None;
        };
        let index = self.first_element(operation, got)?;
        let left_value = self.folder().evaluate(left).ok()?;
        let right_value = self.folder().evaluate(right).ok()?;
        let array = match left_value.rank() {
            0 => &right_value,
            _ => &left_value,
        };
        let summary = format!(
            "{} {} {} is {}{}",
            self.element(&left_value, index),
            operator.spelling(),
            self.element(&right_value, index),
            words(got),
            in_element(array, index)
        );
        Some(Cause {
            span: operation.span,
            values: vec![
                (left.span, self.with_type(&left_value)),
                (right.span, self.with_type(&right_value)),
            ],
            summary,
        })
    }

    fn whole_as_cause(self, expression: &Expression, got: Truth) -> Cause {
        let span = expression.span;
        let mut cause = Cause {
            span,
            values: Vec::new(),
            summary: format!("`{}` is {}", self.source(span), words(got)),
        };
        if let Ok(value) = self.folder().evaluate(expression) {
            cause.values.push((span, self.with_type(&value)));
            if let Some(index) = first_with(&value, got) {
                cause.summary += &in_element(&value, index);
            }
        }
        cause
    }

    fn first_element(self, expression: &Expression, wanted: Truth) -> Option<u64> {
        first_with(&self.folder().evaluate(expression).ok()?, wanted)
    }

    fn with_type(self, value: &Constant) -> String {
        let ty = self.type_text(value.ty(), Some(value.length()));
        format!("{ty} {}", self.brief(value))
    }
}

/// As in ` in element (2)`, and nothing for a scalar.
fn in_element(value: &Constant, index: u64) -> String {
    if value.rank() == 0 {
        String::new()
    } else {
        format!(" in element {}", position(value, index))
    }
}

/// The index of the first element that has the truth value `wanted`.
fn first_with(value: &Constant, wanted: Truth) -> Option<u64> {
    let count = if value.is_uniform() {
        value.size().min(1)
    } else {
        value.size()
    };
    (0..count).find(|&index| value.is_true(index) == (wanted == Truth::True))
}

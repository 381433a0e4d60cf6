//! `check --assert`: why a LOGICAL constant is false.

use super::Report;
use super::explanation::as_written;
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

    pub fn failure(
        self,
        Assertion {
            name,
            value,
            initializer,
        }: &Assertion,
    ) -> Option<Diagnostic> {
        first(value, false)?;
        let Cause {
            span,
            values,
            summary,
        } = self.cause(initializer, false);
        let diagnostic = Diagnostic::error(
            &ASSERTION_FAILED,
            span,
            format!("assertion `{name}` failed: {summary}"),
        );
        Some(
            values
                .into_iter()
                .fold(diagnostic, |diagnostic, (span, value)| {
                    diagnostic.label(span, value)
                }),
        )
    }

    /// Descends to the innermost part that makes `expression`, or an element of it, have the value `got`.
    fn cause(self, expression: &Expression, got: bool) -> Cause {
        let value = |part: &Expression| self.folder().evaluate(part).ok();
        let has = |part: &Expression| value(part).and_then(|value| first(&value, got));
        let expression = as_written(expression);
        match &expression.kind {
            ExpressionKind::Parentheses(inner) => return self.cause(inner, got),
            ExpressionKind::Unary(Unary::Not, inner) => return self.cause(inner, !got),
            ExpressionKind::Binary(Binary::And | Binary::Or, left, right) => {
                // The right side first, since a long chain leans left.
                return self.cause(if has(right).is_some() { right } else { left }, got);
            }
            ExpressionKind::Intrinsic(Intrinsic::All | Intrinsic::Any, arguments) => {
                if let Some(mask) = arguments
                    .iter()
                    .flatten()
                    .next()
                    .filter(|mask| has(mask).is_some())
                {
                    return self.cause(mask, got);
                }
            }
            ExpressionKind::Binary(operator, left, right) => {
                if let (Some(index), Some(first), Some(second)) =
                    (has(expression), value(left), value(right))
                {
                    let [one, other] = [&first, &second].map(|side| self.element(side, index));
                    let element =
                        in_element(if first.rank() > 0 { &first } else { &second }, index);
                    return Cause {
                        span: expression.span,
                        values: vec![
                            (left.span, self.typed(&first)),
                            (right.span, self.typed(&second)),
                        ],
                        summary: format!("{one} {} {other} is {got}{element}", operator.spelling()),
                    };
                }
            }
            _ => {}
        }
        let (span, whole) = (expression.span, value(expression));
        let element = whole
            .as_ref()
            .and_then(|whole| Some(in_element(whole, first(whole, got)?)))
            .unwrap_or_default();
        let values = whole
            .iter()
            .map(|whole| (span, self.typed(whole)))
            .collect();
        Cause {
            span,
            values,
            summary: format!("`{}` is {got}{element}", self.source(span)),
        }
    }

    fn typed(self, value: &Constant) -> String {
        format!(
            "{} {}",
            self.type_text(value.ty(), Some(value.length())),
            self.brief(value)
        )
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
fn first(value: &Constant, wanted: bool) -> Option<u64> {
    let count = if value.is_uniform() {
        value.size().min(1)
    } else {
        value.size()
    };
    (0..count).find(|&index| value.is_true(index) == wanted)
}

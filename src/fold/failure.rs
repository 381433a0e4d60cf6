//! Why a fold fails, and the words that tell of it.

use super::{Folder, display};
use crate::diagnostic::codes::folding as codes;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::typed::{Expression, Shape};
use crate::value::{Constant, Fault, Real, Type, huge_integer, subscripts};

/// Why an expression has no value.
#[derive(Debug)]
pub enum Failure {
    /// It needs something known only at run time, at this place. Says nothing about its class.
    NotConstant(Span),
    /// Overflow, a domain error, a bad subscript or a limit. An error, which the caller may lower to a warning.
    Invalid(Box<Diagnostic>),
    /// It holds an error node.
    AlreadyReported,
}

pub type Outcome<Value = Constant> = Result<Value, Failure>;

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Failure::Invalid(Box::new(diagnostic))
    }
}

/// Elements of an operand shown in a message or a step.
const SHOWN_ELEMENTS: usize = 8;

/// As in ` at element (2, 3)`, and nothing for a scalar.
pub(super) fn at_element(shape: &[u64], index: u64) -> String {
    let subscripts: Vec<_> = subscripts(shape, index)
        .map(|subscript| subscript.to_string())
        .collect();
    if shape.is_empty() {
        String::new()
    } else {
        format!(" at element ({})", subscripts.join(", "))
    }
}

impl Folder<'_> {
    pub(super) fn show(&self, value: &Constant) -> String {
        display(self.program, value, SHOWN_ELEMENTS)
    }

    /// As in ` when i = 3, j = 1`, and nothing outside an implied-do.
    fn when(&self) -> String {
        let values: Vec<_> = self
            .indices
            .iter()
            .map(|(variable, value)| format!("{} = {value}", self.program[*variable].name))
            .collect();
        if values.is_empty() {
            String::new()
        } else {
            format!(" when {}", values.join(", "))
        }
    }

    /// An error that also gives the values of the implied-do variables.
    pub(super) fn invalid(
        &self,
        code: &'static Code,
        span: Span,
        message: &str,
        label: &str,
        help: &str,
    ) -> Failure {
        Diagnostic::error(code, span, format!("{message}{}", self.when()))
            .label(span, label)
            .help(help)
            .into()
    }

    /// `operation` shows the operands' values, and `place` the element.
    pub(super) fn fault(
        &self,
        node: &Expression,
        fault: Fault,
        operation: &str,
        place: &str,
    ) -> Failure {
        let (span, ty) = (node.span, self.program.type_name(node.ty));
        match fault {
            Fault::Overflow => {
                let label = match node.ty {
                    Type::Integer(kind) => {
                        let huge = huge_integer(kind);
                        format!("{ty} holds {} to {huge}", -huge - 1)
                    }
                    Type::Real(kind) | Type::Complex(kind) => {
                        format!("{ty} holds at most {}", Real::huge(kind))
                    }
                    _ => "too large".to_owned(),
                };
                let help = "use a kind with a greater range, or smaller values";
                self.invalid(
                    &codes::OVERFLOW,
                    span,
                    &format!("`{operation}` overflows {ty}{place}"),
                    &label,
                    help,
                )
            }
            Fault::DivisionByZero => {
                let message = format!("`{operation}` divides by zero{place}");
                self.invalid(
                    &codes::DIVISION_BY_ZERO,
                    span,
                    &message,
                    "has no value",
                    "make the divisor nonzero",
                )
            }
            Fault::Domain(rule) => {
                let message = format!("{rule}, so `{operation}` has no value{place}");
                self.invalid(
                    &codes::OUTSIDE_DOMAIN,
                    span,
                    &message,
                    rule,
                    "give it an argument that keeps this rule",
                )
            }
            Fault::TooCostly(reason) => {
                let message = format!("{reason}, so `{operation}` is not folded{place}");
                self.invalid(
                    &codes::TOO_MUCH_WORK,
                    span,
                    &message,
                    "too costly",
                    "compute it at run time",
                )
            }
            Fault::Mistyped => Failure::AlreadyReported,
        }
    }

    /// Fails unless the value is a scalar or has this shape.
    pub(super) fn conform(&self, span: Span, shape: &[u64], value: &Constant) -> Outcome<()> {
        if value.rank() == 0 || value.shape() == shape {
            return Ok(());
        }
        let message = format!(
            "shapes {} and {} do not conform",
            Shape::known(shape),
            Shape::known(value.shape())
        );
        let help = "give both arrays the same extent in each dimension";
        Err(self.invalid(
            &codes::SHAPES_DIFFER,
            span,
            &message,
            "the shapes differ here",
            help,
        ))
    }

    /// Warns once for each place, however often an implied-do comes by.
    pub(super) fn warn_of_underflow(
        &mut self,
        node: &Expression,
        operation: impl FnOnce(&Self) -> (String, String),
    ) {
        if self
            .warnings
            .iter()
            .rev()
            .take(64)
            .any(|warning| warning.span == node.span)
        {
            return;
        }
        let ((operation, place), ty) = (operation(self), self.program.type_name(node.ty));
        let message = format!(
            "`{operation}` underflows to zero in {ty}{place}{}",
            self.when()
        );
        let warning = Diagnostic::warning(&codes::UNDERFLOW, node.span, message)
            .label(node.span, "too small to tell from zero")
            .help("use a kind with a greater range, or write zero");
        self.warnings.push(warning);
    }
}

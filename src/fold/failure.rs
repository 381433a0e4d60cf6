//! Why a fold fails.

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::value::Constant;

/// Why an expression has no value.
#[derive(Debug)]
pub enum Failure {
    /// It needs something known only at run time, at this place. Says nothing about its class.
    NotConstant(Span),
    /// Overflow, a domain error, a bad subscript or a limit. An error, which the caller may lower to a warning.
    Invalid(Box<Diagnostic>),
    /// It holds an error node, or operands that semantic analysis has refused.
    AlreadyReported,
}

pub type Outcome<Value = Constant> = Result<Value, Failure>;

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Failure::Invalid(Box::new(diagnostic))
    }
}

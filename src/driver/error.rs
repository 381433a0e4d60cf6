//! Why the pipeline stopped.

use crate::codegen;
use crate::diagnostic::codes::files::ENVIRONMENT;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
pub use crate::source::reason;

#[derive(Debug)]
pub enum Error {
    /// A fault of the source, of a file or of the machine.
    Diagnostics(Vec<Diagnostic>),
    /// A fault of fexprc.
    Internal(String),
}

/// An error that has no place in the source.
pub fn placeless(code: &'static Code, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(code, Span::NOWHERE, message)
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Error::Diagnostics(vec![diagnostic])
    }
}

impl From<codegen::Error> for Error {
    fn from(error: codegen::Error) -> Self {
        match error {
            codegen::Error::Source(diagnostics) => Error::Diagnostics(diagnostics),
            codegen::Error::Environment(message) => placeless(&ENVIRONMENT, message).into(),
            codegen::Error::Internal(message) => Error::Internal(message),
        }
    }
}

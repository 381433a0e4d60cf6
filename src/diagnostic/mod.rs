//! Diagnostic codes, their explanations, and rendering. The only user of ariadne.

pub mod codes;
mod excerpt;
mod human;
mod reading;
mod render;
mod repair;
mod sarif;

use crate::source::Span;
pub use codes::Code;
pub use human::Colouring;
pub use render::{printable, with_place};
pub use repair::{Edit, Repair};
pub use sarif::SarifLog;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: &'static Code,
    /// One line that stands alone, since the short format prints nothing else.
    pub message: String,
    /// The innermost offending part. Gives the line and column of the diagnostic.
    pub span: Span,
    /// Text to show at places in the source, `span` among them or not.
    pub labels: Vec<(Span, String)>,
    /// The rule that is broken.
    pub notes: Vec<String>,
    /// A way to mend it.
    pub help: Option<String>,
    pub repair: Option<Box<Repair>>,
}

impl Diagnostic {
    pub fn error(code: &'static Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            code,
            message: message.into(),
            span,
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
            repair: None,
        }
    }

    pub fn warning(code: &'static Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(code, span, message)
        }
    }

    /// The error for syntax that only `--std` rejects.
    pub fn extension(span: Span, what: &str, help: &str) -> Self {
        let message = format!("{what} is an extension, which --std rules out");
        Self::error(&codes::syntax::SYNTAX_EXTENSION, span, message)
            .label(span, "not standard Fortran")
            .help(format!("{help}, or compile without --std"))
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

//! What can go wrong in reading. Diagnostics come later in the pipeline, so these are plain values.

use super::span::Span;

#[derive(Clone, Debug)]
pub struct Problem {
    pub kind: ProblemKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ProblemKind {
    Unreadable {
        name: String,
        reason: String,
    },
    Directory {
        name: String,
    },
    Empty {
        name: String,
    },
    Binary {
        name: String,
    },
    TooLarge {
        name: String,
        mebibytes: usize,
    },
    IncludeNotFound {
        name: String,
    },
    IncludeCycle {
        name: String,
    },
    IncludeTooDeep {
        limit: usize,
    },
    TooManyIncludes {
        limit: usize,
    },
    /// What the preprocessor said, or why it did not start.
    Preprocessor {
        message: String,
    },
    /// The text of a `#warning`.
    WarningDirective {
        message: String,
    },
    Directive(StrayDirective),
    /// A character that word processors put in the place of an ASCII one.
    Pasted {
        found: char,
        description: &'static str,
        meant: char,
        /// Each such character of the line, with the one that is meant.
        in_line: Vec<(Span, char)>,
    },
    UnclosedCharacter,
    ShortHollerith,
    /// A fixed-form continuation line with no line before it to continue.
    NothingToContinue,
    /// The last line ends in `&`.
    MissingContinuation,
    /// Something other than digits in columns 1 to 5 of fixed form.
    BadLabelField,
    LabelOnContinuation,
    /// A line of fixed form that only free form could explain.
    LooksFree,
    /// Something that the chosen standard forbids, and what to do about it.
    Extension {
        what: String,
        help: &'static str,
    },
}

/// Why a `#` line has come as far as the compiler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StrayDirective {
    /// The file's extension does not ask for the preprocessor.
    PlainExtension,
    /// An option has switched the preprocessor off.
    SwitchedOff,
    /// An INCLUDE line brought the file in, which the preprocessor does not follow.
    Included,
    /// The preprocessor has run, and left the line as it was.
    LeftOver,
}

impl ProblemKind {
    /// Whether so much text is missing that parsing the rest would only give misleading errors.
    pub fn is_fatal(&self) -> bool {
        !matches!(
            self,
            ProblemKind::WarningDirective { .. }
                | ProblemKind::Pasted { .. }
                | ProblemKind::UnclosedCharacter
                | ProblemKind::ShortHollerith
                | ProblemKind::NothingToContinue
                | ProblemKind::MissingContinuation
                | ProblemKind::BadLabelField
                | ProblemKind::LabelOnContinuation
                | ProblemKind::Extension { .. }
        )
    }
}

/// An operating system's error without the number that Rust appends.
pub fn reason(error: &std::io::Error) -> String {
    let text = error.to_string();
    let end = text.find(" (os error").unwrap_or(text.len());
    text[..end].to_lowercase()
}

//! Files, decoding and spans: from bytes to logical statements that map back to the original text.

mod assembler;
mod decode;
mod escape;
mod fixed;
mod free;
mod map;
mod markers;
mod name;
mod options;
mod preprocess;
mod problem;
mod read;
mod span;
mod statement;

pub use decode::decode;
pub use escape::Backslash;
pub use map::{Position, SourceFile, SourceMap};
pub use markers::without_markers;
pub use name::Name;
pub use options::{Dialect, PreprocessorOptions, ReadOptions};
pub use problem::{Problem, ProblemKind, StrayDirective, reason};
pub use read::{Source, preprocess_file, read_file, read_text};
pub use span::Span;
pub use statement::{Encoding, LogicalStatement};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Free,
    Fixed,
}

/// The rules that a program is held to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standard {
    /// Fortran 95, strictly.
    F95,
    /// Fortran 2018, strictly.
    F2018,
    /// Fortran 2018 with common extensions and deleted features.
    #[default]
    Extended,
}

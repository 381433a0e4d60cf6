//! Files, decoding and spans: from bytes to logical statements that map back to the original text.
//!
//! `read` opens and decodes each file and hands its lines to `free` or `fixed`. Those strip what is
//! special to their form, and `assembler` joins the rest into statements.

mod assembler;
mod decode;
mod escape;
mod fixed;
mod free;
mod include;
mod line;
mod logical;
mod map;
mod markers;
mod name;
mod options;
mod preprocess;
mod problem;
mod read;
mod span;
mod statement;
mod unsaved;

pub use decode::decode;
pub use escape::Backslash;
pub use fixed::LINE_LENGTH as FIXED_LINE_LENGTH;
pub use logical::Source;
pub use map::{Position, SourceFile, SourceMap};
pub use markers::without_markers;
pub use name::Name;
pub use options::{Dialect, Form, PreprocessorOptions, ReadOptions, Revision, Standard};
pub use problem::{Problem, ProblemKind, StrayDirective, reason};
pub use read::{preprocess_file, read_file, read_text};
pub use span::Span;
pub use statement::{Encoding, LogicalStatement};
pub use unsaved::{UnsavedTexts, identity};

//! A whole source as logical statements: what reading gives to the parser.

use super::escape::Backslash;
use super::options::{Dialect, Form, Revision, Standard};
use super::problem::Problem;
use super::span::Span;
use super::statement::LogicalStatement;
use std::path::PathBuf;

/// A file as logical statements. The parser reports the problems met in reading it.
#[derive(Default)]
pub struct Source {
    pub form: Form,
    pub standard: Standard,
    pub revision: Revision,
    pub dialect: Dialect,
    pub backslash: Backslash,
    pub statements: Vec<LogicalStatement>,
    /// The text of each statement, one after another.
    pub(super) texts: String,
    pub problems: Vec<Problem>,
    /// Every file on disk that was read, included ones too.
    pub paths: Vec<PathBuf>,
    /// Those of `paths` that `#include` found in a system folder.
    pub system_headers: Vec<PathBuf>,
    /// If a free-form file is laid out as fixed form, the lines that would then be comments or
    /// continuations.
    pub fixed_form_lines: Vec<Span>,
}

impl Source {
    /// The label and the statement, without comments and continuation marks. Outside literals the
    /// only white space is the blank, and in fixed form only the one after a label.
    pub fn text(&self, statement: &LogicalStatement) -> &str {
        &self.texts[statement.text.start as usize..statement.text.end as usize]
    }
}

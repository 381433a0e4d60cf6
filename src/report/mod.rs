//! Listings, explanations and trees: what the compiler decided, for people and for programs.
//!
//! Text for people always carries its colours. The console strips them where they are not wanted.

pub mod assertion;
mod bits;
pub mod code;
mod difference;
mod explanation;
mod json;
mod listing;
mod loops;
pub mod style;
mod syntax_tree;
pub mod tree;
mod typed_expression;
mod typed_tree;
mod value;
pub mod verification;

pub use json::document;
pub use listing::table;
pub use syntax_tree::unit_tree;

use crate::fold::{Folder, Limits};
use crate::source::{SourceMap, Span};
use crate::typed::Program;

/// What every report reads.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub program: &'a Program,
    pub sources: &'a SourceMap,
    pub limits: &'a Limits,
}

impl<'a> Report<'a> {
    /// Reports ask the folder that compiles, never an evaluator of their own.
    fn folder(self) -> Folder<'a> {
        Folder::new(self.program, self.limits)
    }

    /// `file:line:column`
    fn place(self, span: Span) -> String {
        let position = self.sources.position(span);
        position.map_or(String::new(), |it| style::printable(&format!("{}:{}:{}", it.file, it.line, it.column)))
    }

    pub fn source(self, span: Span) -> String {
        one_line(self.sources.text(span))
    }
}

/// Source text without its comments and continuation marks.
fn one_line(text: &str) -> String {
    let (mut joined, mut quote, mut free_form) = (String::new(), None, false);
    for (index, line) in text.lines().enumerate() {
        let trimmed = line.trim_start();
        let line = match line {
            _ if index == 0 => line,
            _ if trimmed.is_empty() || trimmed.starts_with('!') => continue,
            _ if free_form => trimmed.strip_prefix('&').unwrap_or(trimmed),
            _ if line.starts_with(['c', 'C', '*']) => continue,
            _ if line.starts_with('\t') => line.get(2..).unwrap_or("").trim_start(),
            _ => line.get(6..).unwrap_or("").trim_start(),
        };
        let comment = line.char_indices().find(|&(_, character)| {
            match quote {
                Some(open) if open == character => quote = None,
                None if character == '\'' || character == '"' => quote = Some(character),
                _ => {}
            }
            quote.is_none() && character == '!'
        });
        let line = line[..comment.map_or(line.len(), |(offset, _)| offset)].trim_end();
        free_form = line.ends_with('&');
        joined += line.strip_suffix('&').unwrap_or(line);
    }
    style::printable(&joined)
}

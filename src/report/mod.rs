//! Listings, explanations and trees: what the compiler decided, for people and for programs.
//!
//! Text for people always carries its colours. The console strips them where they are not wanted.

pub mod accuracy;
pub mod against;
pub mod assertion;
mod bits;
pub mod code;
mod declaration;
mod difference;
mod explanation;
pub mod facts;
mod fold_steps;
pub mod hints;
mod json;
mod listing;
mod loops;
pub mod names;
pub mod page;
mod quotation;
pub mod style;
mod syntax_tree;
pub mod tree;
mod typed_expression;
mod typed_tree;
mod undeclared;
mod value;
pub mod verification;

pub use json::document;
pub use listing::table;
pub use syntax_tree::unit_tree;
pub use value::Detail;

use crate::fold::{Folder, Limits};
use crate::source::{Position, SourceMap, Span};
use crate::typed::Program;

/// What every report reads.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub program: &'a Program,
    pub sources: &'a SourceMap,
    pub limits: &'a Limits,
    /// The last column of a fixed-form line, if not the usual one.
    pub fixed_line_length: Option<usize>,
}

impl<'a> Report<'a> {
    /// Reports ask the folder that compiles, never an evaluator of their own.
    fn folder(self) -> Folder<'a> {
        Folder::new(self.program, self.limits).running_functions()
    }

    /// `file:line:column`
    fn place(self, span: Span) -> String {
        match self.sources.position(span) {
            Some(Position { file, line, column }) => {
                style::printable(&format!("{file}:{line}:{column}"))
            }
            None => String::new(),
        }
    }
}

//! Writes the resolved interface of a module as text, and reads it back. docs/modules.md describes the text.
//!
//! A file holds one line for each entity that the module's public names lead to, whichever module declared it. The
//! [`Catalog`] keeps each line with its entity, so that one that comes through several files is read only once.
//!
//! `writer` and `reader` walk the entities. Each of the other files writes one part of the typed tree, and beside that
//! reads it. To add a field, write it only where it differs from its default, and read its absence as that default: then
//! older files keep their meaning. A word that a release has written never changes its meaning.
//!
//! Later stages trust the typed tree, so reading checks whatever they rely on.

mod body;
mod call;
mod catalog;
mod conditional;
mod constant;
mod construct;
mod declared;
mod derived;
mod designator;
mod exports;
mod expression;
mod extension;
mod import;
mod parent;
mod procedure;
mod reader;
mod sections;
mod statement;
mod storage;
mod tree;
mod variable;
mod writer;

pub(super) use catalog::Catalog;
pub use parent::{Parent, is_parent_name};
pub use sections::{bodies_heading, copied_modules, is_heading, without_bodies};

use super::Analyzer;
use crate::diagnostic::Diagnostic;
use crate::source::Name;

/// Why the text of a module file cannot be used.
#[derive(Debug)]
pub enum Rejection {
    Damaged(String),
    Disagrees(Box<Disagreement>),
    /// A constant is too large, as this error says.
    OverLimit(Box<Diagnostic>),
}

/// A file describes an entity of the module `home` otherwise than the module `witness` does.
#[derive(Debug)]
pub struct Disagreement {
    pub home: Name,
    pub witness: Name,
}

/// What was read, unless the text must be rejected.
type Sound<Value> = Result<Value, Rejection>;

fn damaged<Value>(why: &str) -> Sound<Value> {
    Err(Rejection::Damaged(why.to_owned()))
}

fn require(holds: bool, otherwise: &str) -> Sound<()> {
    if holds { Ok(()) } else { damaged(otherwise) }
}

impl Analyzer {
    /// The text that follows the header in the file of a module that has no errors.
    pub fn module_interface(&self, module: Name) -> String {
        sections::text(&self.tables.catalog, module)
    }

    /// The text that follows that under `--fold-functions`. Empty if the module leads to no pure procedure.
    pub fn module_bodies(&self, module: Name) -> String {
        sections::bodies_text(&self.tables.catalog, module)
    }

    /// Whether there is such a text. A module offers itself as a parent only if it has separate procedures.
    pub fn has_interface(&self, module: Name) -> bool {
        self.tables.catalog.interface(module).is_some()
    }
}

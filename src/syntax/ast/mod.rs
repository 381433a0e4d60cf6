//! The abstract syntax tree: what was written, with no names resolved.

mod expression;
mod specification;
mod statement;
mod unit;
mod walk;

pub use expression::*;
pub use specification::*;
pub use statement::*;
pub use unit::*;

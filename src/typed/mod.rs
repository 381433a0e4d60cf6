//! Symbols and the typed tree: what semantic analysis decided, with nothing left implicit.
//!
//! Names are resolved to ids, generic references to specific procedures, and every conversion is a
//! node. Later stages read this tree and never the AST.

mod call;
mod contiguity;
pub mod effects;
mod expression;
mod image;
mod input_output;
mod layout;
pub mod linear;
mod program;
mod result_shape;
mod shape;
mod statement;
mod symbol;
mod walk;

pub use contiguity::{Contiguity, is_simply_contiguous_section};
pub use expression::*;
pub use image::Memory;
pub use input_output::*;
pub use layout::*;
pub use program::*;
pub use result_shape::{Extent, result_extents, transferred_count};
pub use shape::Shape;
pub use statement::*;
pub use symbol::*;
pub use walk::Node;

//! A short way to write LLVM instructions. Knows nothing of Fortran's statements or symbols.
//!
//! Operations pick the integer or floating-point instruction from their operands, and drop
//! identities such as `x + 0` so that the IR shows only real work.

mod advice;
mod aliasing;
mod arithmetic;
mod builder;
mod control;
mod conversions;
mod debug;
mod escapes;
mod facts;
mod fast_selection;
mod functions;
mod memory;
mod origins;
mod sizes;
mod stack;
mod start_up;
mod vectors;
mod wrapping;

pub use aliasing::{Access, AliasScope};
pub use builder::{Block, Builder, Function, Global, IrType, Register};
pub use control::Hint;
pub use debug::{DebugNodes, Indirection};
pub use escapes::Branch;
pub use memory::HEAP_ALIGNMENT;
pub use origins::{Attribution, Origin};

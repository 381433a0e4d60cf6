//! The options that several commands take, and what they mean to the driver.
//!
//! The comment on a field is its line in `--help`. One on a struct would replace the command's own
//! description, so the structs have none.

mod analysis;
mod generation;
mod language;
mod run_time;
mod values;

pub use analysis::Analysis;
pub use generation::{Generation, is_for_linker};
pub use values::code;

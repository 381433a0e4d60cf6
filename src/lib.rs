//! A Fortran front end that folds constants exactly, explains itself and emits LLVM IR.
//!
//! The library does three things with source text in memory: [`compile_to_ir`], [`evaluate`] and
//! [`classify`]. Each call stands alone, writes no file and may be made from any thread.
//!
//! ```
//! let third = fexprc::evaluate("1/3.0")?;
//! assert_eq!((third.type_name.as_str(), third.text.as_str()), ("REAL(4)", "0.33333334"));
//! # Ok::<(), fexprc::Error>(())
//! ```

mod cli;
mod codegen;
mod diagnostic;
mod driver;
mod fold;
mod intrinsic;
mod lsp;
mod report;
mod scalarize;
mod sema;
mod source;
mod syntax;
mod typed;
mod value;

pub use cli::command_line;
pub use diagnostic::codes::{Code, Example, all as codes};
#[cfg(any(fuzzing, clippy))]
#[doc(hidden)]
pub use driver::fuzzing;
pub use driver::library::{
    Classified, Diagnostic, Error, Options, Value, classify, compile_to_ir, evaluate, evaluate_in,
};
pub use intrinsic::intrinsics_manual;
pub use sema::Class;
pub use source::Standard;

//! A Fortran front end that folds constants exactly, explains itself and emits LLVM IR.
#![allow(dead_code, unused_imports)]

mod cli;
mod codegen;
mod diagnostic;
mod driver;
mod fold;
mod intrinsic;
mod report;
mod scalarize;
mod sema;
mod source;
mod syntax;
mod typed;
mod value;

pub use cli::command_line;
pub use diagnostic::codes::{Code, Example, all as codes};
pub use intrinsic::intrinsics_manual;

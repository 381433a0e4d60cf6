//! A Fortran front end that folds constants exactly, explains itself and emits LLVM IR.
#![allow(dead_code, unused_imports)]

mod codegen;
mod diagnostic;
mod fold;
mod intrinsic;
mod scalarize;
mod sema;
mod source;
mod syntax;
mod typed;
mod value;

pub use diagnostic::codes::{Code, Example, all as codes};

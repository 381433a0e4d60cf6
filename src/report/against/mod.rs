//! `check --against`: a program that prints the named constants, for another compiler to build, and what it printed.
//!
//! The sources themselves would not do: a private or local constant is out of any program's reach, and they may not link.
//! So each declaration is copied into a module of its own, which takes the names that it needs from the others.
//!
//! | File | Job |
//! |---|---|
//! | `modules` | The module of each constant, type and variable |
//! | `spelling` | A declaration's syntax tree as text |
//! | `program` | The whole source, with the statements that print |
//! | `comparison` | Reads the output, and finds the differences |

mod comparison;
mod modules;
mod program;
mod spelling;

pub use comparison::{Comparison, Tally};
pub use modules::{ModuleId, Modules, Subject};
pub use program::{EMPTY_PROGRAM, ProbeProgram};

//! What a type's own procedures add to the life of a value: final subroutines, and the type-bound
//! assignment of components. Also the records by which a polymorphic object finds its procedures.
//!
//! `data::lifetime` manages memory and runs none of the program's code, so the compiler may use it for
//! copies of its own. What is here is done only where the standard says.

pub mod any_rank;
pub mod assignment;
pub mod finalization;
pub mod records;

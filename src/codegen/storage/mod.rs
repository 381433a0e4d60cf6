//! Variables: where each lives, and the way from a designator to an address.

pub mod bindings;
mod designator;
pub mod independence;
pub mod locals;
pub mod specification;

pub mod statics;
mod subscripts;
mod variables;

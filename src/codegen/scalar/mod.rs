//! Scalar expressions.

mod arithmetic;
mod expression;
mod optional;
mod power;
mod structure;
mod text;
mod value;

pub use optional::may_be_absent;
pub use value::{Operand, Text, Value};

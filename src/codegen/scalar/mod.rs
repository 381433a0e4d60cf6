//! Scalar expressions.

mod arithmetic;
mod expression;
mod power;
mod structure;
mod text;
mod value;

pub use value::{Operand, Text, Value};

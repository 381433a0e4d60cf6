//! Evaluates scalar expressions.

pub mod expression;
pub mod operation;
pub mod optional;
mod short_circuit;
mod structure;

//! Evaluates scalar expressions.

pub mod expression;
mod magnitudes;
pub mod operation;
pub mod optional;
mod short_circuit;
mod structure;

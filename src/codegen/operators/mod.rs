//! The intrinsic operators and conversions, on scalar values that have been evaluated.

pub mod arithmetic;
pub mod conversion;
pub mod operation;
mod power;

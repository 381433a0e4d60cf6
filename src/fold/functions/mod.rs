//! The intrinsic functions, by family. [`super::rules`] says which function here folds each one.

pub mod bits;
pub mod inquiry;
mod line;
pub mod model;
pub mod numeric;
pub mod product;
pub mod rearrange;
pub mod reduction;
pub mod text;
pub mod transfer;
pub mod transformational;

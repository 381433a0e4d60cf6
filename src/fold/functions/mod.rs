//! The intrinsic functions, by family. [`super::rules`] says which function here folds each one.
//!
//! An elemental function gets an `Element`, an inquiry an `Inquiry`, and a transformational function a `Call`.

pub mod bessel;
pub mod bits;
pub mod call;
pub mod ieee;
pub mod inquiry;
pub mod line;
pub mod location;
pub mod model;
pub mod numeric;
pub mod product;
pub mod rearrange;
pub mod reduction;
pub mod text;
pub mod transfer;

//! Data as the running program holds it: values in registers, places in memory, and descriptors.
//!
//! Nothing here knows of variables or expressions.

pub mod any_rank;
pub mod contiguity;
pub mod descriptor;
pub mod lifetime;
pub mod place;
pub mod reference;
pub mod text;
pub mod type_numbers;
pub mod value;
pub mod views;

//! Types, kinds, constants and their arithmetic. The only user of rug.

mod builder;
mod constant;
mod decimal;
mod operator;
mod real;
mod scalar;
mod types;

pub use builder::Builder;
pub use constant::{Constant, element_count};
pub use operator::{Binary, Relation, Unary};
pub use real::Real;
pub use scalar::{Scalar, TargetId, wrap};
pub use types::{DerivedId, Kind, Type};

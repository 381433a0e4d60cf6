//! Types, kinds, constants and their arithmetic. The only user of rug.

mod constant;
mod operator;
mod types;

pub use constant::{Constant, Real, Scalar, TargetId};
pub use operator::{Binary, Relation, Unary};
pub use types::{DerivedId, Kind, Type};

//! Types, kinds, constants and their arithmetic. The only user of rug.

mod arithmetic;
mod builder;
mod complex;
mod constant;
mod decimal;
mod fast;
mod floating;
mod function;
mod integer;
pub mod kernel;
mod operator;
mod pair;
mod real;
mod scalar;
mod special;
mod types;

pub use arithmetic::{Arithmetic, Fault};
pub use builder::Builder;
pub use constant::{Constant, element_count};
pub use floating::Toward;
pub use function::Function;
pub use integer::fit;
pub use operator::{Binary, Relation, Unary};
pub use real::Real;
pub use scalar::{Scalar, TargetId, wrap};
pub use types::{DerivedId, Kind, Type};

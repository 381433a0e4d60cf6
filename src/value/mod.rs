//! Types, kinds, constants and their arithmetic. The only user of rug.

mod account;
mod arithmetic;
mod builder;
mod complex;
mod constant;
mod decimal;
mod defaults;
mod double_double;
mod fast;
mod floating;
mod function;
mod integer;
pub mod kernel;
mod mpfr;
mod native;
mod operator;
mod real;
mod scalar;
pub mod selection;
mod shape;
mod special;
mod types;

pub use account::MemoryAccount;
pub use arithmetic::{Arithmetic, Fault, RangeCheck};
pub use builder::Builder;
pub use constant::Constant;
pub use defaults::DefaultKinds;
pub use floating::Toward;
pub use function::Function;
pub use integer::{fit, huge_integer, ones, wrap};
pub use operator::{Binary, Relation, Unary};
pub use real::{Real, Sign};
pub use scalar::{Scalar, TargetId};
pub use shape::{as_count, element_count, subscripts, trip_count};
pub use special::Bessel;
pub use types::{DerivedId, INTEGER_KINDS, Kind, Type, real_kinds};

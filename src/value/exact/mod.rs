//! Numbers without rounding error, for `--accuracy`: fractions where those serve, and else intervals.
//!
//! An operation never gives a result that might miss the true value. Where it cannot be sure, it gives a [`Doubt`].

mod complex;
mod figures;
mod fraction;
mod function;
mod interval;
mod real;

pub use complex::{ExactScalar, Sides};
pub use figures::{Figures, Ulps, full_digits};
pub use function::Angle;
pub use real::{Exact, ExactArithmetic};

/// Why an operation has no enclosure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// The operands' intervals are too wide to tell, as when a divisor's holds zero. More bits may help.
    Imprecise,
    /// The true operands lie outside the domain, though the rounded ones may not.
    Undefined,
    /// An operand is an infinity or a NaN.
    NotFinite,
    /// The operands are so large that the operation would take too long.
    TooCostly,
}

pub type Enclosed<Value = Exact> = Result<Value, Doubt>;

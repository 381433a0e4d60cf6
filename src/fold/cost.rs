//! Units of work, in rough proportion to time. No clock is read, so an input passes or fails alike on every machine.

use crate::value::{Bessel, Real, Scalar, Type};

/// One element of a whole-array kernel, or eight bytes copied.
pub const KERNEL: u64 = 1;
/// One element handled by itself.
pub const ELEMENT: u64 = 8;
/// One node of a running procedure whose value fits a machine word.
pub const WORD: u64 = 4;
/// One visit to a node of the tree.
pub const NODE: u64 = 12;
/// A mathematical function in kind 4 or 8, or an operation that MPFR does.
pub const FUNCTION: u64 = 64;
/// A mathematical function that only MPFR or MPC can do.
pub const SLOW_FUNCTION: u64 = 1024;
/// A gamma, error or Bessel function.
pub const SPECIAL_FUNCTION: u64 = 8 * SLOW_FUNCTION;

/// One element of `+`, `-`, `*` or `/`.
pub fn of_operator(ty: Type) -> u64 {
    match ty {
        Type::Real(10 | 16) | Type::Complex(_) => FUNCTION,
        _ => ELEMENT,
    }
}

pub fn of_bessel(bessel: Bessel, order: i128, x: Real) -> u64 {
    SPECIAL_FUNCTION + bessel.steps(order, x) * SLOW_FUNCTION / 2
}

/// What a COMPLEX function costs more for huge or tiny parts: MPC may need as many bits as their exponents say.
pub fn of_extreme_parts(arguments: &[Scalar]) -> u64 {
    let mut furthest = 0;
    for argument in arguments {
        if let Scalar::Complex(real, imaginary) = argument {
            furthest = furthest.max(real.exponent().unsigned_abs());
            furthest = furthest.max(imaginary.exponent().unsigned_abs());
        }
    }
    furthest.pow(2) / 64
}

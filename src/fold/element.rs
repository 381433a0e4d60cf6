//! One element of an elemental operation: its arguments, and the arithmetic to compute it with.

use super::operation::Operation;
use crate::value::{Arithmetic, Constant, Fault, Kind, Real, Scalar, Type, fit};

pub type Computed = Result<Scalar, Fault>;

/// Finds one element of an elemental function's result.
pub type ElementRule = fn(&mut Element) -> Computed;

/// The arguments for one element of a result. Absent arguments and KIND are left out.
#[derive(Clone, Copy)]
pub struct Element<'a> {
    pub arithmetic: Arithmetic,
    /// The type of the result.
    pub ty: Type,
    pub length: u64,
    pub operands: &'a [Constant],
    pub index: u64,
}

impl Element<'_> {
    pub fn count(&self) -> usize {
        self.operands.len()
    }

    #[inline]
    pub fn value(&self, position: usize) -> Computed {
        self.operands
            .get(position)
            .map(|operand| operand.element(self.index))
            .ok_or(Fault::Mistyped)
    }

    pub fn type_of(&self, position: usize) -> Result<Type, Fault> {
        self.operands
            .get(position)
            .map(Constant::ty)
            .ok_or(Fault::Mistyped)
    }

    pub fn length_of(&self, position: usize) -> Option<u64> {
        self.operands.get(position).map(Constant::length)
    }

    #[inline]
    pub fn integer(&self, position: usize) -> Result<i128, Fault> {
        self.value(position)?.integer().ok_or(Fault::Mistyped)
    }

    pub fn real(&self, position: usize) -> Result<Real, Fault> {
        if let Scalar::Real(value) = self.value(position)? {
            Ok(value)
        } else {
            Err(Fault::Mistyped)
        }
    }

    /// False if the argument is absent.
    pub fn flag(&self, position: usize) -> bool {
        self.operands
            .get(position)
            .is_some_and(|operand| operand.is_true(self.index))
    }

    pub fn kind(&self) -> Result<Kind, Fault> {
        self.ty.kind().ok_or(Fault::Mistyped)
    }

    /// An INTEGER result, if it fits.
    pub fn whole_number(&self, value: impl TryInto<i128>) -> Computed {
        fit(value.try_into().ok(), self.ty)
    }

    /// Gives a value the type and length of the result.
    pub fn converted(&mut self, value: Scalar) -> Computed {
        match value.text() {
            Some(text) if self.ty.is_character() => Ok(Scalar::padded(text, self.length)),
            _ => self.arithmetic.convert(&value, self.ty),
        }
    }

    #[inline]
    pub fn apply(&mut self, operation: Operation) -> Computed {
        let ty = self.ty;
        match operation {
            Operation::Unary(operator) => self.arithmetic.unary(operator, &self.value(0)?, ty),
            Operation::Binary(operator) => {
                self.arithmetic
                    .binary(operator, &self.value(0)?, &self.value(1)?, ty)
            }
            Operation::Convert if self.type_of(0)? == Type::Boz => {
                Ok(Scalar::from_boz(self.integer(0)?, ty))
            }
            Operation::Convert => self.converted(self.value(0)?),
            Operation::Function(_, rule) => rule(self),
        }
    }
}

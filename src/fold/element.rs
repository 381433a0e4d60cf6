//! One element of an elemental operation: its arguments, and the arithmetic to compute it with.

use crate::value::{Arithmetic, Bessel, Constant, Fault, Function, Kind, Real, Scalar, Type, fit};

pub type Computed = Result<Scalar, Fault>;

/// Finds one element of an elemental function's result. The variant also says what that costs.
#[derive(Clone, Copy)]
pub enum ElementRule {
    /// About as costly as an addition, and generated code gives the very same bits.
    Simple(fn(&mut Element) -> Computed),
    /// A mathematical function of one argument.
    Mathematical(Function),
    /// A mathematical function of two REAL arguments.
    OfTwoReals(fn(&mut Arithmetic, Real, Real) -> Result<Real, Fault>),
    /// A Bessel function of any order.
    Bessel(Bessel),
}

impl ElementRule {
    #[inline]
    pub fn apply(self, element: &mut Element) -> Computed {
        match self {
            ElementRule::Simple(compute) => compute(element),
            ElementRule::Mathematical(function) => {
                let argument = element.value(0)?;
                element.arithmetic.function(function, &argument)
            }
            ElementRule::OfTwoReals(compute) => {
                let first = element.real(0)?;
                let second = element.real(1)?;
                compute(&mut element.arithmetic, first, second).map(Scalar::Real)
            }
            ElementRule::Bessel(bessel) => {
                let order = element.integer(0)?;
                let x = element.real(1)?;
                element
                    .arithmetic
                    .bessel(bessel, order, x)
                    .map(Scalar::Real)
            }
        }
    }
}

/// The arguments for one element of a result, by position. Absent arguments and KIND are left out.
#[derive(Clone, Copy)]
pub struct Element<'a> {
    pub arithmetic: Arithmetic,
    /// The type of the result.
    pub ty: Type,
    /// The length of a CHARACTER result.
    pub length: u64,
    pub operands: &'a [Constant],
    /// In array element order, counted from 0.
    pub index: u64,
}

impl Element<'_> {
    #[inline]
    pub fn operand(&self, position: usize) -> Result<&Constant, Fault> {
        self.operands.get(position).ok_or(Fault::Mistyped)
    }

    #[inline]
    pub fn value(&self, position: usize) -> Computed {
        Ok(self.operand(position)?.element(self.index))
    }

    #[inline]
    pub fn integer(&self, position: usize) -> Result<i128, Fault> {
        self.value(position)?.integer().ok_or(Fault::Mistyped)
    }

    pub fn real(&self, position: usize) -> Result<Real, Fault> {
        match self.value(position)? {
            Scalar::Real(value) => Ok(value),
            _ => Err(Fault::Mistyped),
        }
    }

    /// Whether a LOGICAL argument is present and true.
    pub fn is_true(&self, position: usize) -> bool {
        self.operand(position)
            .is_ok_and(|it| it.is_true(self.index))
    }

    /// The kind of the result.
    pub fn kind(&self) -> Result<Kind, Fault> {
        self.ty.kind().ok_or(Fault::Mistyped)
    }

    /// An INTEGER result, if it fits.
    pub fn integer_result(&self, value: impl TryInto<i128>) -> Computed {
        fit(value.try_into().ok(), self.ty)
    }

    /// Gives a value the type and length of the result.
    pub fn converted(&mut self, value: Scalar) -> Computed {
        match (value.text(), self.ty) {
            (Some(text), Type::Character(kind)) => Ok(Scalar::Character(
                text.converted(kind, self.length as usize),
            )),
            _ => self.arithmetic.convert(&value, self.ty),
        }
    }
}

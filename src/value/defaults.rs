//! The kinds that a declaration or a literal has when it names none.

use super::{Kind, Type};

/// Options such as `-fdefault-real-8` change them. LOGICAL follows INTEGER, and COMPLEX follows REAL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DefaultKinds {
    pub integer: Kind,
    pub real: Kind,
    /// The kind of DOUBLE PRECISION.
    pub double: Kind,
}

impl Default for DefaultKinds {
    fn default() -> Self {
        Self {
            integer: 4,
            real: 4,
            double: 8,
        }
    }
}

impl DefaultKinds {
    pub fn integer_type(self) -> Type {
        Type::Integer(self.integer)
    }

    pub fn logical_type(self) -> Type {
        Type::Logical(self.integer)
    }

    pub fn real_type(self) -> Type {
        Type::Real(self.real)
    }

    pub fn complex_type(self) -> Type {
        Type::Complex(self.real)
    }

    /// What a type in the tables of intrinsics stands for. They are written with the usual defaults,
    /// so there REAL(4) means default REAL and REAL(8) means DOUBLE PRECISION.
    pub fn interpret(self, listed: Type) -> Type {
        match listed {
            Type::Integer(4) => self.integer_type(),
            Type::Logical(4) => self.logical_type(),
            Type::Real(4) => self.real_type(),
            Type::Complex(4) => self.complex_type(),
            Type::Real(8) => Type::Real(self.double),
            Type::Complex(8) => Type::Complex(self.double),
            other => other,
        }
    }

    /// Whether this is an intrinsic type with no kind named.
    pub fn includes(self, ty: Type) -> bool {
        match ty {
            Type::Integer(kind) | Type::Logical(kind) => kind == self.integer,
            Type::Real(kind) | Type::Complex(kind) => kind == self.real,
            _ => ty == Type::CHARACTER,
        }
    }
}

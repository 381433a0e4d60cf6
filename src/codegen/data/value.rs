//! The value of a scalar expression, and how it is read from memory.

use super::place::{Ownership, Place};
use super::text::Text;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Access, Builder, Register};
use crate::value::{Constant, Scalar, Type};
use std::cell::Cell;

#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// An INTEGER, a REAL, or a LOGICAL as either a flag or the bits of its kind.
    Simple(Register<'a>),
    Complex(Complex<'a>),
    Text(Text<'a>),
    Structure(Structure<'a>),
}

#[derive(Clone, Copy)]
pub struct Complex<'a> {
    pub real: Register<'a>,
    pub imaginary: Register<'a>,
}

/// A value of derived type or a polymorphic one, which stays in memory.
#[derive(Clone, Copy)]
pub struct Structure<'a> {
    pub address: Register<'a>,
    pub ownership: Ownership,
    /// The word of its `DynamicType`, if it is polymorphic.
    pub dynamic_type: Option<Register<'a>>,
}

/// A value with its type.
#[derive(Clone, Copy)]
pub struct Operand<'a> {
    pub value: Value<'a>,
    pub ty: Type,
}

impl<'a> Value<'a> {
    pub fn from_parts(real: Register<'a>, imaginary: Register<'a>) -> Self {
        Value::Complex(Complex { real, imaginary })
    }

    /// A structure that something else owns, or that owns nothing.
    pub fn borrowed_structure(address: Register<'a>) -> Self {
        Value::Structure(Structure {
            address,
            ownership: Ownership::Borrowed,
            dynamic_type: None,
        })
    }

    /// A small whole number of a numeric or LOGICAL type.
    pub fn number(emitter: &Emitter<'a>, ty: Type, number: i32) -> Self {
        let part = |ty, number| emitter.ir.like(emitter.ir_type(ty).const_zero(), number);
        match ty {
            Type::Complex(kind) => {
                Self::from_parts(part(Type::Real(kind), number), part(Type::Real(kind), 0))
            }
            _ => Value::Simple(part(ty, number)),
        }
    }

    /// The value of a scalar, or the one value of an array whose elements are all alike.
    pub fn constant(emitter: &Emitter<'a>, constant: &Constant) -> Self {
        let ir = &emitter.ir;
        let ty = constant.ty();
        let element = constant.element(0);
        match element {
            // Its load gets a block, as LLVM's time to select instructions grows with the square of a block's length.
            _ if emitter.options.opaque_constants => ir.fall_into(ir.block("constant")),
            Scalar::Integer(bits) | Scalar::Logical(bits) => {
                return Value::Simple(ir.integer(emitter.ir_type(ty), bits));
            }
            Scalar::Real(real) => return Value::Simple(ir.real(real)),
            Scalar::Complex(real, imaginary) => {
                return Self::from_parts(ir.real(real), ir.real(imaginary));
            }
            _ => {}
        }
        Place::constant(emitter, &Constant::scalar(ty, element)).load(emitter)
    }

    /// One of two values of type `ty`, both already evaluated.
    pub fn select(
        emitter: &Emitter<'a>,
        condition: Register<'a>,
        ty: Type,
        then: Self,
        otherwise: Self,
    ) -> Self {
        let if_true = then.widened(emitter, ty).registers();
        let if_false = otherwise.widened(emitter, ty).registers();
        let select = |(if_true, if_false)| emitter.ir.select(condition, if_true, if_false);
        let chosen: Vec<_> = if_true.into_iter().zip(if_false).map(select).collect();
        then.with_registers(&chosen)
    }

    /// Evaluates only one of two values of one type. Each is evaluated in a scope that ends before the
    /// value is used, so neither may live in a temporary of its own.
    pub fn choose(
        emitter: &Emitter<'a>,
        condition: Register<'a>,
        name: &str,
        then: impl FnOnce() -> Self,
        otherwise: impl FnOnce() -> Self,
    ) -> Self {
        // A constant condition has only one branch written, so either may be the one to tell the sort.
        let model = Cell::new(None);
        let registers_of = |value: Self| {
            model.set(Some(value));
            value.registers()
        };
        let then = || registers_of(then());
        let otherwise = || registers_of(otherwise());
        let chosen = emitter.either_list(condition, name, then, otherwise);
        let model = model.get().expect("a branch was written");
        model.with_registers(&chosen)
    }

    // Semantic analysis has checked the types, so a mismatch in the next three is a fault of the compiler.
    pub fn simple(self) -> Register<'a> {
        match self {
            Value::Simple(register) => register,
            _ => panic!("expected an INTEGER, REAL or LOGICAL value"),
        }
    }

    pub fn complex(self) -> Complex<'a> {
        match self {
            Value::Complex(complex) => complex,
            _ => panic!("expected a COMPLEX value"),
        }
    }

    pub fn text(self) -> Text<'a> {
        match self {
            Value::Text(text) => text,
            _ => panic!("expected a CHARACTER value"),
        }
    }

    /// The length of a CHARACTER, or the type of a polymorphic value.
    pub fn length(self) -> Option<Register<'a>> {
        match self {
            Value::Text(text) => Some(text.length),
            Value::Structure(structure) => structure.dynamic_type,
            _ => None,
        }
    }

    /// A LOGICAL as a flag.
    pub fn truth(self, ir: &Builder<'a>) -> Register<'a> {
        ir.is_not_zero(self.simple())
    }

    /// Gives a LOGICAL the bits of its kind, so that all values of one type have the same registers.
    pub fn widened(self, emitter: &Emitter<'a>, ty: Type) -> Self {
        match (self, ty) {
            (Value::Simple(flag), Type::Logical(_)) => {
                Value::Simple(emitter.ir.convert(flag, emitter.ir_type(ty)))
            }
            _ => self,
        }
    }

    pub fn registers(self) -> Vec<Register<'a>> {
        match self {
            Value::Simple(register) => vec![register],
            Value::Complex(complex) => vec![complex.real, complex.imaginary],
            Value::Text(text) => vec![text.address, text.length],
            Value::Structure(structure) => {
                [&[structure.address], structure.dynamic_type.as_slice()].concat()
            }
        }
    }

    /// A value of the same sort, from what [`Self::registers`] gives.
    pub fn with_registers(self, registers: &[Register<'a>]) -> Self {
        match self {
            Value::Simple(_) => Value::Simple(registers[0]),
            Value::Complex(_) => Self::from_parts(registers[0], registers[1]),
            Value::Text(text) => Value::Text(text.like(registers[0], registers[1])),
            Value::Structure(_) => Value::Structure(Structure {
                address: registers[0],
                ownership: Ownership::Borrowed,
                dynamic_type: registers.get(1).copied(),
            }),
        }
    }

    /// A value of the same sort, with each register changed.
    pub fn map(self, change: impl FnMut(Register<'a>) -> Register<'a>) -> Self {
        let changed: Vec<_> = self.registers().into_iter().map(change).collect();
        self.with_registers(&changed)
    }
}

impl<'a> Place<'a> {
    /// A constant of any rank in read-only memory.
    pub fn constant(emitter: &Emitter<'a>, constant: &Constant) -> Self {
        let address = emitter.globals.constant(&emitter.ir, constant, ".constant");
        Self::constant_at(emitter, address, constant, "constant")
    }

    /// A constant that is already in memory at `address`.
    pub fn constant_at(
        emitter: &Emitter<'a>,
        address: Register<'a>,
        constant: &Constant,
        name: &str,
    ) -> Self {
        let ir = &emitter.ir;
        let ty = constant.ty();
        let length = ty.is_character().then(|| ir.size(constant.length()));
        let extents: Vec<_> = constant
            .shape()
            .iter()
            .map(|&extent| ir.size(extent))
            .collect();
        let mut place = Self::new(emitter, address, ty, length, &extents, name);
        if emitter.options.opaque_constants {
            place.access = Access::Volatile;
        }
        place
    }

    /// The value of a scalar. A string or a structure is not copied, but stays where it is.
    pub fn load(&self, emitter: &Emitter<'a>) -> Value<'a> {
        let ir = &emitter.ir;
        let address = self.address;
        match self.ty {
            Type::Character(kind) => {
                self.mark_volatile_use(ir);
                Value::Text(Text::of_kind(
                    kind,
                    address,
                    self.length.unwrap_or(ir.index(1)),
                ))
            }
            Type::Derived(_) | Type::Class(_) | Type::Unlimited | Type::Assumed => {
                self.mark_volatile_use(ir);
                let is_polymorphic = self.ty.is_polymorphic();
                Value::Structure(Structure {
                    address,
                    ownership: self.ownership,
                    dynamic_type: is_polymorphic.then(|| self.dynamic_type(emitter).word),
                })
            }
            Type::Complex(kind) => {
                let part = ir.real_type(kind);
                let real = self.read(ir, part, address, &format!("{}.re", self.name));
                let second = ir.element(part, address, ir.index(1), "");
                let imaginary = self.read(ir, part, second, &format!("{}.im", self.name));
                Value::from_parts(real, imaginary)
            }
            ty => Value::Simple(self.read(ir, emitter.ir_type(ty), address, &self.name)),
        }
    }
}

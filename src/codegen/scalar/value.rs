//! The value of a scalar expression, and moving it to and from memory.

use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::Place;
use crate::value::{Constant, Scalar, Type};

#[derive(Clone, Copy)]
pub enum Value {
    /// An INTEGER, a REAL, or a LOGICAL as either a flag or the bits of its kind.
    Simple(Register),
    Complex(Register, Register),
    Text(Text),
    /// The address of a value of derived type.
    Structure(Register),
}

/// Characters that someone else owns: a variable, a constant or a temporary of the current scope.
#[derive(Clone, Copy)]
pub struct Text {
    pub address: Register,
    pub length: Register,
}

#[derive(Clone, Copy)]
pub struct Operand {
    pub value: Value,
    pub ty: Type,
}

// The types were checked long before, so a mismatch here is a fault of the generator.
impl Value {
    pub fn simple(self) -> Register {
        match self {
            Value::Simple(register) => register,
            _ => panic!("expected an INTEGER, REAL or LOGICAL value"),
        }
    }

    pub fn complex(self) -> (Register, Register) {
        match self {
            Value::Complex(real, imaginary) => (real, imaginary),
            _ => panic!("expected a COMPLEX value"),
        }
    }

    pub fn text(self) -> Text {
        match self {
            Value::Text(text) => text,
            _ => panic!("expected a CHARACTER value"),
        }
    }

    pub fn length(self) -> Option<Register> {
        match self {
            Value::Text(text) => Some(text.length),
            _ => None,
        }
    }

    pub fn registers(self) -> Vec<Register> {
        match self {
            Value::Simple(only) | Value::Structure(only) => vec![only],
            Value::Complex(first, second)
            | Value::Text(Text {
                address: first,
                length: second,
            }) => vec![first, second],
        }
    }

    /// A value of the same sort, from what [`Self::registers`] gives.
    pub fn with_registers(self, registers: &[Register]) -> Value {
        match self {
            Value::Simple(_) => Value::Simple(registers[0]),
            Value::Structure(_) => Value::Structure(registers[0]),
            Value::Complex(..) => Value::Complex(registers[0], registers[1]),
            Value::Text(_) => Value::Text(Text {
                address: registers[0],
                length: registers[1],
            }),
        }
    }

    /// A value of the same sort, with each register changed.
    pub fn map(self, change: impl FnMut(Register) -> Register) -> Value {
        self.with_registers(&self.registers().into_iter().map(change).collect::<Vec<_>>())
    }
}

impl Generator<'_> {
    /// A LOGICAL as a flag.
    pub fn truth(&self, value: Value) -> Register {
        self.ir.is_not_zero(value.simple())
    }

    /// Gives a LOGICAL the bits of its kind, so that all values of one type have the same registers.
    pub fn widened(&self, value: Value, ty: Type) -> Value {
        match (value, ty) {
            (Value::Simple(flag), Type::Logical(_)) => {
                Value::Simple(self.ir.convert(flag, self.ir_type(ty)))
            }
            _ => value,
        }
    }

    /// One of two values of type `ty`, both already evaluated.
    pub fn select(&self, condition: Register, ty: Type, then: Value, otherwise: Value) -> Value {
        let pairs = self
            .widened(then, ty)
            .registers()
            .into_iter()
            .zip(self.widened(otherwise, ty).registers());
        then.with_registers(
            &pairs
                .map(|(then, otherwise)| self.ir.select(condition, then, otherwise))
                .collect::<Vec<_>>(),
        )
    }

    /// A small whole number of a numeric or LOGICAL type.
    pub fn number(&self, ty: Type, value: i32) -> Value {
        let part = |ty, value| self.ir.like(self.ir_type(ty).const_zero(), value);
        match ty {
            Type::Complex(kind) => {
                Value::Complex(part(Type::Real(kind), value), part(Type::Real(kind), 0))
            }
            _ => Value::Simple(part(ty, value)),
        }
    }

    /// The value of a scalar, or the one value of a broadcast scalar.
    pub fn constant(&mut self, value: &Constant) -> Value {
        let (ir, ty, element) = (self.ir, value.ty(), value.element(0));
        match element {
            Scalar::Integer(bits) | Scalar::Logical(bits) if !self.options.opaque_constants => {
                Value::Simple(ir.integer(self.ir_type(ty), bits))
            }
            Scalar::Real(real) if !self.options.opaque_constants => Value::Simple(ir.real(real)),
            Scalar::Complex(real, imaginary) if !self.options.opaque_constants => {
                Value::Complex(ir.real(real), ir.real(imaginary))
            }
            _ => {
                if self.options.opaque_constants {
                    // LLVM's time to select instructions grows with the square of a block's length.
                    ir.fall_into(ir.block("constant"));
                }
                let place = self.constant_place(&Constant::scalar(ty, element));
                self.load(&place)
            }
        }
    }

    pub fn load(&self, place: &Place) -> Value {
        let (ir, address) = (self.ir, place.address);
        let read = |ty, address, name: &str| {
            let value = ir.load_as(place.access, ty, address, name);
            ir.keep_apart(self.apart(place));
            value
        };
        if place.ty.is_aggregate() {
            self.mark_volatile_use(place);
        }
        match place.ty {
            Type::Character(_) => Value::Text(Text {
                address,
                length: place.length.unwrap_or(ir.index(1)),
            }),
            Type::Derived(_) => Value::Structure(address),
            Type::Complex(kind) => {
                let ty = ir.real_type(kind);
                let part = |address, name| read(ty, address, &format!("{}.{name}", place.name));
                Value::Complex(
                    part(address, "re"),
                    part(ir.element(ty, address, ir.index(1), ""), "im"),
                )
            }
            ty => Value::Simple(read(self.ir_type(ty), address, &place.name)),
        }
    }

    /// Writes to a scalar that holds no value yet, so that there is nothing to free.
    pub fn initialize(&mut self, place: &Place, value: Value) {
        let (ir, address, apart) = (self.ir, place.address, self.apart(place));
        let write = |address, value| {
            ir.store_as(place.access, address, value);
            ir.keep_apart(apart);
        };
        match self.widened(value, place.ty) {
            Value::Simple(value) => write(address, value),
            Value::Complex(real, imaginary) => {
                write(address, real);
                write(
                    ir.element(real.get_type(), address, ir.index(1), ""),
                    imaginary,
                );
            }
            Value::Text(text) => {
                self.assign_pieces(self.load(place).text(), &[text]);
                self.mark_volatile_use(place);
            }
            Value::Structure(source) => {
                self.copy_structure(place, source);
                self.mark_volatile_use(place);
            }
        }
    }

    /// Intrinsic assignment to a scalar, of a value that has its type and kind.
    pub fn assign(&mut self, place: &Place, value: Value) {
        match value {
            Value::Structure(source) if self.program.owns_memory(place.ty) => {
                self.mark_volatile_use(place);
                self.replace_structure(place, source);
                self.mark_volatile_use(place);
            }
            _ => self.initialize(place, value),
        }
    }

    /// Converts as assignment does, and assigns.
    pub fn assign_converted(&mut self, place: &Place, value: Value, ty: Type) {
        let value = self.convert(Operand { value, ty }, place.ty);
        self.assign(place, value);
    }

    /// A copy of a value in a new temporary.
    pub fn copy_to_temporary(&mut self, value: Value, ty: Type) -> Place {
        let moved = matches!(value, Value::Structure(source) if self.take_ownership(source));
        let place = match value {
            Value::Structure(source) if moved => self.place_at(source, ty, None, &[], "temporary"),
            _ => self.temporary(ty, value.length(), &[]),
        };
        if !moved {
            self.initialize(&place, value);
        }
        self.own(&place);
        place
    }

    /// Where a value is, after storing it if it is in registers.
    pub fn in_memory(&mut self, value: Value, ty: Type) -> Place {
        match value {
            Value::Text(Text { address, .. }) | Value::Structure(address) => {
                self.place_at(address, ty, value.length(), &[], "value")
            }
            _ => self.copy_to_temporary(value, ty),
        }
    }
}

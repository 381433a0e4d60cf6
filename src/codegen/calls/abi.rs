//! How each machine passes and returns a COMPLEX or derived-type value, as its C compilers do.

use crate::codegen::ir::{Access, IrType, Register};
use crate::codegen::scalar::{Operand, Value};
use crate::codegen::storage::Place;
use crate::codegen::{Generator, Target};
use crate::value::Type;
use inkwell::attributes::{Attribute, AttributeLoc};

#[derive(Clone, Copy)]
pub enum Passing {
    /// In one register of its own type.
    Direct(IrType),
    /// Its bytes, read as this type.
    Coerced(IrType),
    /// By address: of a copy on the stack for an argument, and of the caller's storage for a result.
    Memory,
}

impl Passing {
    /// The type of the register that carries the value, if one does.
    pub fn register_type(self) -> Option<IrType> {
        match self {
            Passing::Direct(ty) | Passing::Coerced(ty) => Some(ty),
            Passing::Memory => None,
        }
    }
}

/// The argument registers that x86-64 has left. An aggregate goes wholly in them or not at all.
pub struct Remaining {
    integer: usize,
    floating: usize,
}

impl Default for Remaining {
    fn default() -> Self {
        Self {
            integer: 6,
            floating: 8,
        }
    }
}

impl Remaining {
    pub fn take_address(&mut self) {
        self.integer = self.integer.saturating_sub(1);
    }
}

/// The arguments of a call or the parameters of a function, with their attributes.
pub struct Parameters<T> {
    pub list: Vec<T>,
    pub attributes: Vec<(AttributeLoc, Attribute)>,
}

impl<T> Parameters<T> {
    pub fn new() -> Self {
        Self {
            list: Vec::new(),
            attributes: Vec::new(),
        }
    }

    pub fn push(&mut self, parameter: T, attribute: Option<Attribute>) {
        self.attributes.extend(
            attribute.map(|attribute| (AttributeLoc::Param(self.list.len() as u32), attribute)),
        );
        self.list.push(parameter);
    }
}

impl Generator<'_> {
    /// The offset and type of each number in a small value. Characters and addresses count as integers.
    fn leaves(&self, ty: Type, offset: u64, found: &mut Vec<(u64, Type)>) {
        match ty {
            Type::Complex(kind) => found.extend([0, 1].map(|part| {
                (
                    offset + part * self.program.size_of(Type::Real(kind)),
                    Type::Real(kind),
                )
            })),
            Type::Derived(id) => {
                for component in &self.program[id].components {
                    let (declared, offset) = (&component.declared, offset + component.offset);
                    let size = self.program.storage_size(declared).unwrap_or(0);
                    let ty = if declared.is_indirect() || declared.ty.is_character() {
                        Type::Integer(1)
                    } else {
                        declared.ty
                    };
                    let step = self.program.size_of(ty).max(1);
                    (0..size / step)
                        .for_each(|number| self.leaves(ty, offset + number * step, found));
                }
            }
            _ => found.push((offset, ty)),
        }
    }

    /// `remaining` is absent for a result.
    pub fn passing(&self, ty: Type, remaining: Option<&mut Remaining>) -> Passing {
        let (ir, size) = (self.ir, self.program.size_of(ty));
        if !matches!(ty, Type::Complex(_) | Type::Derived(_)) {
            match (remaining, ty) {
                (None, _) | (_, Type::Real(10)) => {}
                (Some(remaining), Type::Real(_)) => {
                    remaining.floating = remaining.floating.saturating_sub(1)
                }
                (Some(remaining), _) => {
                    remaining.integer = remaining.integer.saturating_sub(size.div_ceil(8) as usize)
                }
            }
            return Passing::Direct(self.ir_type(ty));
        }
        let mut leaves = Vec::new();
        if size <= 64 {
            self.leaves(ty, 0, &mut leaves);
        }
        if self.options.target == Target::AArch64 {
            return match leaves[..] {
                [(_, first @ Type::Real(_)), ..]
                    if leaves.len() <= 4 && leaves.iter().all(|(_, ty)| *ty == first) =>
                {
                    Passing::Coerced(ir.array_type(self.ir_type(first), leaves.len() as u64))
                }
                _ if size <= 16 => {
                    Passing::Coerced(ir.array_type(ir.index_type(), size.div_ceil(8)))
                }
                _ => Passing::Memory,
            };
        }
        let parts: Vec<IrType> = match leaves[..] {
            [(_, Type::Real(10)), ..] if remaining.is_some() => return Passing::Memory,
            _ if ty == Type::Complex(10) => vec![ir.real_type(10); 2],
            _ if size > 16 => return Passing::Memory,
            [(_, Type::Real(kind @ (10 | 16)))] => vec![ir.real_type(kind)],
            [(_, Type::Integer(16) | Type::Logical(16))] => vec![ir.index_type(); 2],
            _ => (0..size.div_ceil(8))
                .map(|word| {
                    leaves
                        .iter()
                        .all(|(offset, ty)| offset / 8 != word || matches!(ty, Type::Real(_)))
                })
                .map(|is_floating| {
                    if is_floating {
                        ir.real_type(8)
                    } else {
                        ir.index_type()
                    }
                })
                .collect(),
        };
        if let Some(remaining) = remaining {
            let floating = parts.iter().filter(|part| part.is_float_type()).count();
            match (
                remaining.floating.checked_sub(floating),
                remaining.integer.checked_sub(parts.len() - floating),
            ) {
                (Some(floating), Some(integer)) => *remaining = Remaining { integer, floating },
                _ => return Passing::Memory,
            }
        }
        Passing::Coerced(if let [only] = parts[..] {
            only
        } else {
            ir.context.struct_type(&parts, false).into()
        })
    }

    /// The attribute of an argument that is passed by value.
    pub fn value_attribute(&self, ty: Type, passing: Passing) -> Option<Attribute> {
        let ir = self.ir;
        match passing {
            Passing::Direct(IrType::IntType(ty)) if ty.get_bit_width() < 32 => {
                Some(ir.attribute("signext"))
            }
            Passing::Memory if self.options.target == Target::X86_64 => {
                Some(ir.type_attribute("byval", self.aligned_type(ty)))
            }
            _ => None,
        }
    }

    pub fn result_attribute(&self, ty: Type) -> Attribute {
        self.ir.type_attribute("sret", self.aligned_type(ty))
    }

    fn aligned_type(&self, ty: Type) -> IrType {
        let alignment = self.program.alignment_of(ty);
        self.ir.array_type(
            self.ir.integer_type(8 * alignment as u32),
            self.program.size_of(ty) / alignment,
        )
    }

    /// Room for a value and for its coerced form, which may be longer.
    fn coercion_room(&self, ty: Type) -> Place {
        let address =
            self.ir
                .alloca_bytes(self.program.size_of(ty).next_multiple_of(8), 16, "coerced");
        Place {
            access: Access::Untagged,
            ..self.place_at(address, ty, None, &[], "coerced")
        }
    }

    /// The register that carries the value at `place`.
    pub fn pack_value(&mut self, place: &Place, passing: Passing) -> Register {
        let ir = self.ir;
        match passing {
            Passing::Direct(ty) => ir.load(ty, place.address, &place.name),
            Passing::Memory if self.options.target == Target::X86_64 => place.address,
            Passing::Memory | Passing::Coerced(_) => {
                let room = self.coercion_room(place.ty);
                ir.copy(room.address, place.address, self.byte_count(place));
                if let Passing::Coerced(ty) = passing {
                    ir.load(ty, room.address, "coerced")
                } else {
                    room.address
                }
            }
        }
    }

    /// The address of the value that a register carries.
    pub fn unpack_value(
        &mut self,
        register: Register,
        ty: Type,
        passing: Passing,
        name: &str,
    ) -> Register {
        match passing {
            Passing::Direct(_) => self.ir.spill(register, name),
            Passing::Coerced(_) => {
                let room = self.coercion_room(ty);
                self.ir.store(room.address, register);
                room.address
            }
            Passing::Memory => register,
        }
    }

    /// Makes a call whose result is passed by value. With [`Passing::Memory`], the first argument receives it.
    pub fn call_for_value(
        &mut self,
        callee: Register,
        arguments: &Parameters<Register>,
        ty: Type,
        name: &str,
    ) -> Value {
        let passing = self.passing(ty, None);
        let returned = passing.register_type();
        let register = self
            .call_with(callee, arguments, returned, name)
            .unwrap_or_else(|| arguments.list[0]);
        if let (Passing::Direct(_), false) = (passing, ty.is_character()) {
            return Value::Simple(register);
        }
        let address = self.unpack_value(register, ty, passing, name);
        self.load(&self.place_at(
            address,
            ty,
            ty.is_character().then(|| self.ir.index(1)),
            &[],
            name,
        ))
    }

    pub fn call_with(
        &mut self,
        callee: Register,
        arguments: &Parameters<Register>,
        result: Option<IrType>,
        name: &str,
    ) -> Option<Register> {
        let site = self.ir.call_address(
            callee,
            self.ir.type_of_call(result, &arguments.list),
            &arguments.list,
            name,
        );
        arguments
            .attributes
            .iter()
            .for_each(|&(location, attribute)| site.add_attribute(location, attribute));
        site.try_as_basic_value().basic()
    }

    /// Starts the arguments of a call with the storage for its result, if that is passed in memory.
    pub fn result_argument(
        &mut self,
        ty: Type,
        arguments: &mut Parameters<Register>,
        remaining: &mut Remaining,
    ) {
        if let Passing::Memory = self.passing(ty, None) {
            arguments.push(
                self.temporary(ty, None, &[]).address,
                Some(self.result_attribute(ty)),
            );
            remaining.take_address();
        }
    }

    /// Calls a function of libm that takes and returns numbers, COMPLEX ones among them.
    pub fn call_c(&mut self, name: &str, result: Type, operands: &[Operand]) -> Value {
        let ir = self.ir;
        let (mut arguments, mut remaining) = (Parameters::new(), Remaining::default());
        self.result_argument(result, &mut arguments, &mut remaining);
        for operand in operands {
            let (place, passing) = (
                self.in_memory(operand.value, operand.ty),
                self.passing(operand.ty, Some(&mut remaining)),
            );
            arguments.push(
                self.pack_value(&place, passing),
                self.value_attribute(operand.ty, passing),
            );
        }
        let returned = self.passing(result, None).register_type();
        let function = ir.external(name, ir.type_of_call(returned, &arguments.list));
        function.add_attribute(AttributeLoc::Function, ir.attribute("nobuiltin"));
        self.call_for_value(ir.address_of(function), &arguments, result, name)
    }
}

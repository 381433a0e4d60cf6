//! How each machine passes and returns a value, as its C compilers do: the System V convention on
//! x86-64 and AAPCS64 on AArch64.
//!
//! LLVM places a lone number itself, but leaves it to a front end to say how an aggregate travels. A
//! COMPLEX, a structure and a string are aggregates.

use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, IrType, Register};
use crate::codegen::options::Target;
use crate::typed::Program;
use crate::value::Type;
use inkwell::attributes::Attribute;

/// In bytes. Both machines deal an aggregate out to registers a word at a time.
const WORD: u64 = 8;
/// In bytes: four REAL(16) numbers on AArch64.
const LARGEST_IN_REGISTERS: u64 = 64;

/// The type of a value that is passed or returned itself, rather than by its address.
#[derive(Clone, Copy)]
pub struct ValueType {
    pub ty: Type,
    /// The length of a CHARACTER.
    pub length: Option<u64>,
}

impl ValueType {
    /// A CHARACTER has length one, as in C.
    pub fn of(ty: Type) -> Self {
        let length = ty.is_character().then_some(1);
        Self { ty, length }
    }

    fn size(self, program: &Program) -> u64 {
        program.element_bytes(self.ty, self.length.unwrap_or(0))
    }

    fn is_aggregate(self) -> bool {
        match self.ty {
            Type::Complex(_) | Type::Derived(_) => true,
            Type::Character(_) => self.length != Some(1),
            _ => false,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Passing<'a> {
    /// As a number of its own type.
    Direct(IrType<'a>),
    /// Its bytes, read as this type.
    Coerced(IrType<'a>),
    /// By its address. LLVM copies it from there to the stack, where the callee finds it.
    OnStack,
    /// By the address of storage that the caller provides: a copy of an argument, or room for a result.
    Indirect,
}

impl<'a> Passing<'a> {
    /// The type of the register that carries the value, if one does.
    pub fn register_type(self) -> Option<IrType<'a>> {
        match self {
            Passing::Direct(ty) | Passing::Coerced(ty) => Some(ty),
            Passing::OnStack | Passing::Indirect => None,
        }
    }
}

/// The argument registers that x86-64 has left. A value goes wholly in them or not at all.
pub struct FreeRegisters {
    integer: usize,
    floating: usize,
}

impl Default for FreeRegisters {
    fn default() -> Self {
        Self {
            integer: 6,
            floating: 8,
        }
    }
}

impl FreeRegisters {
    /// Takes the register for an address or a short integer, if one is left.
    pub fn take_word(&mut self) {
        self.take(1, 0);
    }

    /// Takes all the registers asked for, or none. Returns whether there were enough.
    fn take(&mut self, integer: usize, floating: usize) -> bool {
        let fits = integer <= self.integer && floating <= self.floating;
        if fits {
            self.integer -= integer;
            self.floating -= floating;
        }
        fits
    }
}

/// One of the numbers in an aggregate. Characters and addresses count as integers.
#[derive(Clone, Copy)]
struct Field {
    offset: u64,
    ty: Type,
}

/// The convention of one machine.
#[derive(Clone, Copy)]
pub struct Abi<'e, 'a> {
    pub ir: &'e Builder<'a>,
    pub program: &'a Program,
    target: Target,
}

impl<'e, 'a> Abi<'e, 'a> {
    pub fn of(emitter: &'e Emitter<'a>) -> Self {
        Self {
            ir: &emitter.ir,
            program: emitter.program,
            target: emitter.options.target,
        }
    }

    /// How a value is passed, after arguments that left these registers free.
    pub fn argument(self, value: ValueType, free: &mut FreeRegisters) -> Passing<'a> {
        match self.target {
            Target::X86_64 if value.is_aggregate() => self.x86_aggregate_argument(value, free),
            Target::X86_64 => self.x86_number_argument(value.ty, free),
            Target::AArch64 => self.result(value),
        }
    }

    pub fn result(self, value: ValueType) -> Passing<'a> {
        if !value.is_aggregate() {
            return Passing::Direct(self.ir.intrinsic_type(value.ty));
        }
        let coerced = match self.target {
            Target::X86_64 => self.x86_parts(value).map(|parts| self.joined(&parts)),
            Target::AArch64 => self.aarch64_form(value),
        };
        coerced.map_or(Passing::Indirect, Passing::Coerced)
    }

    fn x86_number_argument(self, ty: Type, free: &mut FreeRegisters) -> Passing<'a> {
        match ty {
            Type::Real(10) => {}
            Type::Real(_) => _ = free.take(0, 1),
            Type::Integer(16) | Type::Logical(16) => {
                // Some versions of LLVM would waste a last free register, which C gives to the next argument.
                if !free.take(2, 0) {
                    return Passing::OnStack;
                }
            }
            _ => free.take_word(),
        }
        Passing::Direct(self.ir.intrinsic_type(ty))
    }

    fn x86_aggregate_argument(self, value: ValueType, free: &mut FreeRegisters) -> Passing<'a> {
        let Some(parts) = self.x86_parts(value) else {
            return Passing::OnStack;
        };
        // The x87's registers carry results, but never arguments.
        if parts.contains(&self.ir.real_type(10)) {
            return Passing::OnStack;
        }
        let floating = parts.iter().filter(|part| part.is_float_type()).count();
        if free.take(parts.len() - floating, floating) {
            Passing::Coerced(self.joined(&parts))
        } else {
            Passing::OnStack
        }
    }

    /// The registers that an aggregate needs on x86-64, unless it is too large for any.
    fn x86_parts(self, value: ValueType) -> Option<Vec<IrType<'a>>> {
        let ir = self.ir;
        if value.ty == Type::Complex(10) {
            return Some(vec![ir.real_type(10); 2]);
        }
        let size = value.size(self.program);
        if size > 2 * WORD {
            return None;
        }
        let fields = self.fields(value);
        if let [only] = fields[..]
            && let Type::Real(kind @ (10 | 16)) = only.ty
        {
            return Some(vec![ir.real_type(kind)]);
        }
        // A word goes in a floating-point register only if it holds nothing but reals.
        let part = |word| {
            let mut inside = fields.iter().filter(|field| field.offset / WORD == word);
            let is_real = |field: &Field| matches!(field.ty, Type::Real(_));
            if inside.next().is_some_and(is_real) && inside.all(is_real) {
                ir.real_type(8)
            } else {
                ir.index_type()
            }
        };
        Some((0..size.div_ceil(WORD)).map(part).collect())
    }

    fn joined(self, parts: &[IrType<'a>]) -> IrType<'a> {
        match parts {
            [only] => *only,
            _ => self.ir.context.struct_type(parts, false).into(),
        }
    }

    /// The type as which an aggregate travels on AArch64, unless it is too large for registers.
    fn aarch64_form(self, value: ValueType) -> Option<IrType<'a>> {
        let ir = self.ir;
        let fields = self.fields(value);
        // Up to four reals of one kind get a floating-point register each.
        if let Some(first) = fields.first()
            && let Type::Real(kind) = first.ty
            && fields.len() <= 4
            && fields.iter().all(|field| field.ty == first.ty)
        {
            return Some(ir.array_type(ir.real_type(kind), fields.len() as u64));
        }
        let size = value.size(self.program);
        if size > 2 * WORD {
            None
        } else if size > 0 && self.program.alignment_of(value.ty) > WORD {
            // It starts at a register with an even number, as LLVM arranges only for this type.
            Some(ir.integer_type(128))
        } else {
            Some(ir.array_type(ir.index_type(), size.div_ceil(WORD)))
        }
    }

    /// The numbers in an aggregate, in order. None are listed for a string, or for one too large for registers.
    fn fields(self, value: ValueType) -> Vec<Field> {
        let mut fields = Vec::new();
        if !value.ty.is_character() && value.size(self.program) <= LARGEST_IN_REGISTERS {
            self.add_fields(value.ty, 0, &mut fields);
        }
        fields
    }

    fn add_fields(self, ty: Type, offset: u64, fields: &mut Vec<Field>) {
        let program = self.program;
        match ty {
            Type::Complex(kind) => {
                let part = Type::Real(kind);
                self.add_fields(part, offset, fields);
                self.add_fields(part, offset + program.size_of(part), fields);
            }
            Type::Derived(id) => {
                for component in &program[id].components {
                    let declared = &component.declared;
                    let element = if declared.is_indirect() || declared.ty.is_character() {
                        Type::Integer(1)
                    } else {
                        declared.ty
                    };
                    let size = program.storage_size(declared).unwrap_or(0);
                    let step = program.size_of(element).max(1);
                    for index in 0..size / step {
                        self.add_fields(element, offset + component.offset + index * step, fields);
                    }
                }
            }
            _ => fields.push(Field { offset, ty }),
        }
    }

    /// The attribute of an argument that is passed by value.
    pub fn argument_attribute(self, value: ValueType, passing: Passing<'a>) -> Option<Attribute> {
        let on_stack = matches!(passing, Passing::OnStack);
        on_stack.then(|| self.ir.type_attribute("byval", self.aligned_type(value)))
    }

    /// The attribute with which a call extends a short integer to 32 bits. On x86-64, clang's functions count
    /// on that. gfortran's calls do not extend, so a definition never has the attribute.
    pub fn extension(self, ty: IrType<'a>) -> Option<Attribute> {
        let (Target::X86_64, IrType::IntType(integer)) = (self.target, ty) else {
            return None;
        };
        match integer.get_bit_width() {
            1 => Some(self.ir.attribute("zeroext")),
            8 | 16 => Some(self.ir.attribute("signext")),
            _ => None,
        }
    }

    /// The attribute of the address that receives a result.
    pub fn result_attribute(self, value: ValueType) -> Attribute {
        self.ir.type_attribute("sret", self.aligned_type(value))
    }

    /// Any type with the size and the alignment of the value.
    fn aligned_type(self, value: ValueType) -> IrType<'a> {
        let alignment = self.program.alignment_of(value.ty);
        let unit = self.ir.integer_type(8 * alignment as u32);
        let count = value.size(self.program) / alignment;
        self.ir.array_type(unit, count)
    }

    /// The register that carries the value at `address`.
    pub fn pack(
        self,
        address: Register<'a>,
        value: ValueType,
        passing: Passing<'a>,
        name: &str,
    ) -> Register<'a> {
        let ir = self.ir;
        let copy = || {
            let room = self.room_for(value);
            ir.copy(room, address, ir.size(value.size(self.program)));
            room
        };
        match passing {
            Passing::Direct(ty) => ir.load(ty, address, name),
            Passing::Coerced(ty) => ir.load(ty, copy(), "coerced"),
            Passing::OnStack => address,
            Passing::Indirect => copy(),
        }
    }

    /// The address of the value that a register carries.
    pub fn unpack(
        self,
        register: Register<'a>,
        value: ValueType,
        passing: Passing<'a>,
        name: &str,
    ) -> Register<'a> {
        match passing {
            Passing::Direct(_) => self.ir.spill(register, name),
            Passing::Coerced(_) => {
                let room = self.room_for(value);
                self.ir.store(room, register);
                room
            }
            Passing::OnStack | Passing::Indirect => register,
        }
    }

    /// Stack space for a value and for its coerced form, which may be longer.
    fn room_for(self, value: ValueType) -> Register<'a> {
        let size = value.size(self.program).next_multiple_of(WORD);
        self.ir.alloca_bytes(size, 16, "coerced")
    }
}

//! A short way to write LLVM instructions. Knows nothing of Fortran's statements or symbols.
//!
//! Operations pick the integer or floating-point instruction from their operands, and drop
//! identities such as `x + 0` so that the IR shows only real work.

mod aliasing;
mod arithmetic;
mod control;
mod conversions;
mod debug;
mod functions;
mod memory;

pub use aliasing::{Access, Apart};
pub use control::Hint;
pub use debug::{DebugNodes, Indirection};

use crate::value::{Kind, Real};
use inkwell::builder::BuilderError;
use inkwell::context::Context;
use inkwell::module::Module;
use inkwell::types::{AsTypeRef, BasicTypeEnum};
use inkwell::values::{AsValueRef, BasicValueEnum, InstructionValue};
use std::cell::Cell;

/// An SSA value or a constant.
pub type Register = BasicValueEnum<'static>;
pub type IrType = BasicTypeEnum<'static>;
pub type Block = inkwell::basic_block::BasicBlock<'static>;
pub type Function = inkwell::values::FunctionValue<'static>;
pub type Global = inkwell::values::GlobalValue<'static>;

pub struct Builder {
    pub module: Module<'static>,
    instructions: inkwell::builder::Builder<'static>,
    allocas: inkwell::builder::Builder<'static>,
    last_alloca: Cell<Option<InstructionValue<'static>>>,
    /// Whether to write what only the optimizer reads.
    pub optimizing: bool,
    pub reassociate: bool,
    alias_tags: aliasing::AliasTags,
    pub context: &'static Context,
    /// Last, so that it is dropped after everything that it made.
    _owner: std::rc::Rc<Context>,
}

/// inkwell fails only when it is misused, which is a fault of the code generator.
fn built<T>(result: Result<T, BuilderError>) -> T {
    result.unwrap_or_else(|error| panic!("malformed instruction: {error}"))
}

impl Builder {
    pub fn new(name: &str, optimizing: bool, reassociate: bool) -> Self {
        let owner = std::rc::Rc::new(Context::create());
        // SAFETY: the context does not move and lives as long as this builder. No register or type
        // leaves `codegen`, whose entry points each hold their builder until they return. This spares
        // every type here a lifetime parameter.
        let context: &'static Context = unsafe { &*std::rc::Rc::as_ptr(&owner) };
        Self {
            module: context.create_module(&name.replace(|letter: char| letter.is_control(), "?")),
            instructions: context.create_builder(),
            allocas: context.create_builder(),
            last_alloca: Cell::new(None),
            optimizing,
            reassociate,
            alias_tags: aliasing::AliasTags::default(),
            context,
            _owner: owner,
        }
    }

    pub fn integer_type(&self, bits: u32) -> IrType {
        let bits = std::num::NonZeroU32::new(bits).unwrap_or(std::num::NonZeroU32::MIN);
        self.context
            .custom_width_int_type(bits)
            .expect("integer types are narrow")
            .into()
    }

    pub fn real_type(&self, kind: Kind) -> IrType {
        match kind {
            4 => self.context.f32_type(),
            8 => self.context.f64_type(),
            10 => self.context.x86_f80_type(),
            _ => self.context.f128_type(),
        }
        .into()
    }

    /// The kind of a floating-point register.
    pub fn real_kind(&self, value: Register) -> Kind {
        [4, 8, 10]
            .into_iter()
            .find(|&kind| self.real_type(kind) == value.get_type())
            .unwrap_or(16)
    }

    pub fn flag_type(&self) -> IrType {
        self.context.bool_type().into()
    }

    pub fn byte_type(&self) -> IrType {
        self.context.i8_type().into()
    }

    pub fn int_type(&self) -> IrType {
        self.context.i32_type().into()
    }

    /// The type of subscripts, extents, lengths and sizes.
    pub fn index_type(&self) -> IrType {
        self.context.i64_type().into()
    }

    pub fn address_type(&self) -> IrType {
        self.context
            .ptr_type(inkwell::AddressSpace::default())
            .into()
    }

    pub fn bytes_type(&self, count: u64) -> IrType {
        self.array_type(self.byte_type(), count)
    }

    pub fn array_type(&self, element: IrType, count: u64) -> IrType {
        // SAFETY: an array of a sized type is a basic type. inkwell's own method counts in 32 bits.
        unsafe {
            IrType::new(inkwell::llvm_sys::core::LLVMArrayType2(
                element.as_type_ref(),
                count,
            ))
        }
    }

    pub fn bits(&self, value: Register) -> u32 {
        value.into_int_value().get_type().get_bit_width()
    }

    /// Keeps the low bits of `value`.
    pub fn integer(&self, ty: IrType, value: i128) -> Register {
        let ty = ty.into_int_type();
        match ty.get_bit_width() {
            64 => ty.const_int(value as u64, false).into(),
            bits @ ..64 => ty.const_int(value as u64 & ((1 << bits) - 1), false).into(),
            _ => ty
                .const_int_arbitrary_precision(&[value as u64, (value >> 64) as u64])
                .into(),
        }
    }

    /// A small whole number with the type of `model`, integer or floating-point.
    pub fn like(&self, model: Register, value: i32) -> Register {
        match model.get_type() {
            IrType::FloatType(ty) => ty.const_float(value.into()).into(),
            ty => self.integer(ty, value.into()),
        }
    }

    pub fn index(&self, value: i64) -> Register {
        self.context
            .i64_type()
            .const_int(value as u64, false)
            .into()
    }

    pub fn size(&self, value: u64) -> Register {
        self.index(value as i64)
    }

    /// A C `int`.
    pub fn int(&self, value: i32) -> Register {
        self.integer(self.int_type(), value.into())
    }

    pub fn flag(&self, value: bool) -> Register {
        self.integer(self.flag_type(), value.into())
    }

    pub fn real(&self, value: Real) -> Register {
        let width = if value.kind == 10 {
            80
        } else {
            8 * u32::from(value.kind)
        };
        let (bits, ty) = (
            self.integer(self.integer_type(width), value.bits as i128),
            self.real_type(value.kind),
        );
        // SAFETY: the two types have one width. inkwell has this cast only as an instruction.
        unsafe {
            Register::new(inkwell::llvm_sys::core::LLVMConstBitCast(
                bits.as_value_ref(),
                ty.as_type_ref(),
            ))
        }
    }

    pub fn null(&self) -> Register {
        self.address_type().const_zero()
    }

    /// The value of an integer constant that fits. A true flag is -1.
    pub fn known(&self, value: Register) -> Option<i64> {
        match value {
            Register::IntValue(value) => value.get_sign_extended_constant(),
            _ => None,
        }
    }

    pub fn is_constant(&self, value: Register) -> bool {
        // SAFETY: any value may be asked.
        unsafe { inkwell::llvm_sys::core::LLVMIsConstant(value.as_value_ref()) != 0 }
    }

    /// Whether a real is a constant other than a NaN.
    pub fn is_number(&self, value: Register) -> bool {
        self.is_constant(value) && self.known(self.is_nan(value)) == Some(0)
    }
}

//! The builder itself, and the types and constants that it makes.

use super::origins::Origins;
use crate::codegen::options::Options;
use crate::value::{Kind, Real, Type};
use inkwell::AddressSpace;
use inkwell::builder::BuilderError;
use inkwell::context::Context;
use inkwell::llvm_sys::core::{LLVMArrayType2, LLVMConstBitCast, LLVMIsConstant};
use inkwell::module::Module;
use inkwell::types::{AsTypeRef, BasicTypeEnum};
use inkwell::values::{AsValueRef, BasicValueEnum, InstructionValue, MetadataValue};
use std::cell::{Cell, OnceCell};
use std::num::NonZeroU32;

/// An SSA value or a constant.
pub type Register<'a> = BasicValueEnum<'a>;
pub type IrType<'a> = BasicTypeEnum<'a>;
pub type Block<'a> = inkwell::basic_block::BasicBlock<'a>;
pub type Function<'a> = inkwell::values::FunctionValue<'a>;
pub type Global<'a> = inkwell::values::GlobalValue<'a>;

/// One module under construction. `'a` is the life of LLVM's context, which owns every type and value.
pub struct Builder<'a> {
    pub context: &'a Context,
    /// Before the module, so that it is dropped first.
    pub(super) origins: Option<Origins>,
    pub module: Module<'a>,
    /// Whether to write what only the optimizer reads.
    pub optimizing: bool,
    /// Whether floating-point operations may be regrouped, which can change their rounding.
    pub reassociate: bool,
    pub(super) instructions: inkwell::builder::Builder<'a>,
    /// A second position, at the start of the function, where all stack variables go.
    pub(super) allocas: inkwell::builder::Builder<'a>,
    pub(super) last_alloca: Cell<Option<InstructionValue<'a>>>,
    /// Type-based alias tags, made at their first use: for descriptors, all data, integers and reals.
    pub(super) alias_tags: OnceCell<[MetadataValue<'a>; 4]>,
}

/// inkwell fails only when it is misused, which is a fault of the code generator.
pub(super) fn built<T>(result: Result<T, BuilderError>) -> T {
    result.unwrap_or_else(|error| panic!("malformed instruction: {error}"))
}

impl<'a> Builder<'a> {
    pub fn new(context: &'a Context, options: &Options) -> Self {
        let name = options.name.replace(char::is_control, "?");
        let module = context.create_module(&name);
        Self {
            context,
            origins: options.keeps_origins.then(|| Origins::new(&module)),
            module,
            // The compiler's own optimizations compute values that a mask leaves out, and those may trap.
            optimizing: options.optimization > 0 && options.traps.is_empty(),
            reassociate: options.reassociate,
            instructions: context.create_builder(),
            allocas: context.create_builder(),
            last_alloca: Cell::new(None),
            alias_tags: OnceCell::new(),
        }
    }

    /// How a number, a LOGICAL or one character is laid out in memory. A procedure is its address.
    pub fn intrinsic_type(&self, ty: Type) -> IrType<'a> {
        match ty {
            Type::Integer(kind) | Type::Logical(kind) | Type::Character(kind) => {
                self.integer_type(8 * u32::from(kind))
            }
            Type::Real(kind) => self.real_type(kind),
            Type::Complex(kind) => {
                let parts = [self.real_type(kind); 2];
                self.context.struct_type(&parts, false).into()
            }
            _ => self.address_type(),
        }
    }

    pub fn integer_type(&self, bits: u32) -> IrType<'a> {
        let bits = NonZeroU32::new(bits).unwrap_or(NonZeroU32::MIN);
        self.context
            .custom_width_int_type(bits)
            .expect("integer types are narrow")
            .into()
    }

    pub fn real_type(&self, kind: Kind) -> IrType<'a> {
        let ty = match kind {
            4 => self.context.f32_type(),
            8 => self.context.f64_type(),
            10 => self.context.x86_f80_type(),
            _ => self.context.f128_type(),
        };
        ty.into()
    }

    /// The kind of a floating-point register.
    pub fn real_kind(&self, value: Register<'a>) -> Kind {
        [4, 8, 10]
            .into_iter()
            .find(|&kind| self.real_type(kind) == value.get_type())
            .unwrap_or(16)
    }

    /// One bit: the type of a condition.
    pub fn flag_type(&self) -> IrType<'a> {
        self.context.bool_type().into()
    }

    pub fn byte_type(&self) -> IrType<'a> {
        self.context.i8_type().into()
    }

    /// C's `int`.
    pub fn int_type(&self) -> IrType<'a> {
        self.context.i32_type().into()
    }

    /// The type of subscripts, extents, lengths and sizes.
    pub fn index_type(&self) -> IrType<'a> {
        self.context.i64_type().into()
    }

    pub fn address_type(&self) -> IrType<'a> {
        self.context.ptr_type(AddressSpace::default()).into()
    }

    pub fn bytes_type(&self, count: u64) -> IrType<'a> {
        self.array_type(self.byte_type(), count)
    }

    pub fn array_type(&self, element: IrType<'a>, count: u64) -> IrType<'a> {
        // SAFETY: an array of a sized type is a basic type. inkwell's own method counts in 32 bits.
        unsafe { IrType::new(LLVMArrayType2(element.as_type_ref(), count)) }
    }

    /// The width of an integer register.
    pub fn bits(&self, value: Register<'a>) -> u32 {
        value.into_int_value().get_type().get_bit_width()
    }

    /// Keeps the low bits of `value`.
    pub fn integer(&self, ty: IrType<'a>, value: i128) -> Register<'a> {
        let ty = ty.into_int_type();
        match ty.get_bit_width() {
            64 => ty.const_int(value as u64, false).into(),
            bits @ ..64 => {
                let mask = (1 << bits) - 1;
                ty.const_int(value as u64 & mask, false).into()
            }
            _ => {
                let low = value as u64;
                let high = (value >> 64) as u64;
                ty.const_int_arbitrary_precision(&[low, high]).into()
            }
        }
    }

    /// A small whole number with the type of `model`, integer or floating-point.
    pub fn like(&self, model: Register<'a>, value: i32) -> Register<'a> {
        match model.get_type() {
            IrType::FloatType(ty) => ty.const_float(value.into()).into(),
            ty => self.integer(ty, value.into()),
        }
    }

    pub fn index(&self, value: i64) -> Register<'a> {
        let ty = self.context.i64_type();
        ty.const_int(value as u64, false).into()
    }

    /// An index from a count, which has no sign.
    pub fn size(&self, value: u64) -> Register<'a> {
        self.index(value as i64)
    }

    /// A C `int`.
    pub fn int(&self, value: i32) -> Register<'a> {
        self.integer(self.int_type(), value.into())
    }

    pub fn flag(&self, value: bool) -> Register<'a> {
        self.integer(self.flag_type(), value.into())
    }

    /// Made from its bits, since an `f64` cannot hold every value of kinds 10 and 16.
    pub fn real(&self, value: Real) -> Register<'a> {
        let width = if value.kind == 10 {
            80
        } else {
            8 * u32::from(value.kind)
        };
        let bits = self.integer(self.integer_type(width), value.bits as i128);
        let ty = self.real_type(value.kind);
        // SAFETY: the two types have one width. inkwell has this cast only as an instruction.
        unsafe { Register::new(LLVMConstBitCast(bits.as_value_ref(), ty.as_type_ref())) }
    }

    pub fn null(&self) -> Register<'a> {
        self.address_type().const_zero()
    }

    /// The value of an integer constant that fits. A true flag is -1.
    pub fn known(&self, value: Register<'a>) -> Option<i64> {
        match value {
            Register::IntValue(value) => value.get_sign_extended_constant(),
            _ => None,
        }
    }

    pub fn is_constant(&self, value: Register<'a>) -> bool {
        // SAFETY: any value may be asked.
        unsafe { LLVMIsConstant(value.as_value_ref()) != 0 }
    }

    /// Whether a real is a constant other than a NaN.
    pub fn is_number(&self, value: Register<'a>) -> bool {
        self.is_constant(value) && self.known(self.is_nan(value)) == Some(0)
    }
}

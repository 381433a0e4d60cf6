//! Conversions between the types of registers.

use super::builder::{Builder, IrType, Register, built};
use inkwell::values::{AsValueRef, BasicValue, InstructionOpcode as Opcode};

impl<'a> Builder<'a> {
    pub(super) fn cast(&self, opcode: Opcode, value: Register<'a>, ty: IrType<'a>) -> Register<'a> {
        built(self.instructions.build_cast(opcode, value, ty, ""))
    }

    /// Converts between signed integers and reals of any width. A flag becomes 0 or 1.
    pub fn convert(&self, value: Register<'a>, ty: IrType<'a>) -> Register<'a> {
        match (value, ty) {
            _ if value.get_type() == ty => value,
            (Register::IntValue(_), IrType::IntType(to))
                if to.get_bit_width() < self.bits(value) =>
            {
                self.cast(Opcode::Trunc, value, ty)
            }
            (Register::IntValue(_), IrType::IntType(_)) if self.bits(value) == 1 => {
                self.convert_unsigned(value, ty)
            }
            (Register::IntValue(_), IrType::IntType(_)) => self.cast(Opcode::SExt, value, ty),
            (Register::IntValue(_), IrType::PointerType(_)) => {
                self.cast(Opcode::IntToPtr, value, ty)
            }
            (Register::PointerValue(_), _) => self.cast(Opcode::PtrToInt, value, ty),
            (Register::IntValue(_), _) => self.cast(Opcode::SIToFP, value, ty),
            (_, IrType::IntType(_)) => self.cast(Opcode::FPToSI, value, ty),
            _ => built(self.instructions.build_float_cast(
                value.into_float_value(),
                ty.into_float_type(),
                "",
            ))
            .into(),
        }
    }

    /// Truncates an integer, or extends it with zeros.
    pub fn convert_unsigned(&self, value: Register<'a>, ty: IrType<'a>) -> Register<'a> {
        let value = value.into_int_value();
        let ty = ty.into_int_type();
        built(
            self.instructions
                .build_int_cast_sign_flag(value, ty, false, ""),
        )
        .into()
    }

    pub fn to_index(&self, value: Register<'a>) -> Register<'a> {
        self.convert(value, self.index_type())
    }

    /// Widens an integer that is narrower than an index.
    pub fn at_least_index(&self, value: Register<'a>) -> Register<'a> {
        if self.bits(value) < 64 {
            self.to_index(value)
        } else {
            value
        }
    }

    /// The nearest index to an integer of any width.
    pub fn clamp_to_index(&self, value: Register<'a>) -> Register<'a> {
        if self.bits(value) <= 64 {
            return self.to_index(value);
        }
        let least = self.integer(value.get_type(), i64::MIN.into());
        let greatest = self.integer(value.get_type(), i64::MAX.into());
        let value = self.select(self.less(value, least), least, value);
        self.to_index(self.select(self.less(greatest, value), greatest, value))
    }

    /// Integers in the width of the widest, or in that of an index if it is wider still.
    pub fn in_common_width<const COUNT: usize>(
        &self,
        values: [Register<'a>; COUNT],
    ) -> [Register<'a>; COUNT] {
        let widths = values.map(|value| self.bits(value));
        let ty = self.integer_type(widths.into_iter().fold(64, u32::max));
        values.map(|value| self.convert(value, ty))
    }

    /// Whether an integer is seen to fit 32 bits, so that a sum or product of two such fits an index.
    pub fn is_narrow(&self, value: Register<'a>) -> bool {
        if let Some(known) = self.known(value) {
            return i32::try_from(known).is_ok();
        }
        let widened = value
            .as_instruction_value()
            .filter(|instruction| instruction.get_opcode() == Opcode::SExt)
            .and_then(|instruction| instruction.get_operand(0)?.value());
        self.bits(widened.unwrap_or(value)) <= 32
    }

    /// Fixes an undefined value to some value, so that it is safe to branch on.
    pub fn freeze(&self, value: Register<'a>) -> Register<'a> {
        let builder = self.instructions.as_mut_ptr();
        // SAFETY: the builder is positioned, and the result has the operand's basic type.
        unsafe {
            Register::new(inkwell::llvm_sys::core::LLVMBuildFreeze(
                builder,
                value.as_value_ref(),
                c"frozen".as_ptr(),
            ))
        }
    }
}

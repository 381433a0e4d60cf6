//! `-fwrapv`: INTEGER arithmetic that overflows keeps its low bits.
//!
//! The standard forbids overflow, so each operation is written with LLVM's `nsw` flag. That lets
//! the optimizer take `n + 1 > n` to be true, which breaks a hash function that counts on wrapping.

use super::builder::Builder;
use inkwell::values::InstructionOpcode::{Add, Mul, Sub};

impl Builder<'_> {
    /// Takes the flag off every instruction of the module.
    pub fn let_integers_wrap(&self) {
        let functions = self.module.get_functions();
        let blocks = functions.flat_map(|function| function.get_basic_block_iter());
        for instruction in blocks.flat_map(|block| block.get_instructions()) {
            if matches!(instruction.get_opcode(), Add | Sub | Mul) {
                instruction
                    .set_no_signed_wrap_flag(false)
                    .expect("these operations can have the flag");
            }
        }
    }
}

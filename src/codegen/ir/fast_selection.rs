//! Rewrites the common instructions that LLVM's fast instruction selector does not know.
//!
//! Without optimization, LLVM turns each instruction straight into machine code. For one that it cannot, it builds
//! and matches a graph, which is far slower. The forms below halve its time on real libraries. They are harder to
//! read, so only IR that goes on to machine code has them.
//!
//! `llc -O0 -pass-remarks-missed=isel` lists the instructions that still go the slow way.

use super::builder::{Builder, IrType, Register, built};
use inkwell::llvm_sys::core::LLVMReplaceAllUsesWith;
use inkwell::values::{
    AsValueRef, BasicValue, CallSiteValue, InstructionOpcode as Opcode, InstructionValue,
};

impl<'a> Builder<'a> {
    pub fn rewrite_for_fast_selection(&self) {
        let functions = self.module.get_functions();
        for block in functions.flat_map(|function| function.get_basic_block_iter()) {
            let mut next = block.get_first_instruction();
            while let Some(instruction) = next {
                next = instruction.get_next_instruction();
                match instruction.get_opcode() {
                    Opcode::Call => self.rewrite_call(instruction),
                    Opcode::Select => self.rewrite_select(instruction),
                    _ => {}
                }
            }
        }
    }

    fn rewrite_call(&self, call: InstructionValue<'a>) {
        let site = CallSiteValue::try_from(call).ok();
        let Some(callee) = site.and_then(|site| site.get_called_fn_value()) else {
            return;
        };
        let first = || operand(call, 0);
        let second = || operand(call, 1);
        let first_if = |condition| self.select(condition, first(), second());
        match callee.get_name().to_bytes() {
            b"llvm.smax.i32" | b"llvm.smax.i64" => {
                self.replace(call, || first_if(self.less(second(), first())));
            }
            b"llvm.smin.i32" | b"llvm.smin.i64" => {
                self.replace(call, || first_if(self.less(first(), second())));
            }
            b"llvm.umax.i64" => self.replace(call, || first_if(self.below(second(), first()))),
            b"llvm.fabs.f32" => self.replace(call, || self.without_sign(first(), 32)),
            b"llvm.fabs.f64" => self.replace(call, || self.without_sign(first(), 64)),
            b"llvm.memmove.p0.p0.i64" => {
                self.instructions.position_before(&call);
                self.move_bytes(first(), second(), operand(call, 2));
                call.erase_from_basic_block();
            }
            _ => {}
        }
    }

    /// A choice between two flags, as `a .and. b` makes, would send all before it in its block the slow way too.
    fn rewrite_select(&self, select: InstructionValue<'a>) {
        let condition = operand(select, 0);
        let then = operand(select, 1);
        let otherwise = operand(select, 2);
        // Unlike a choice, `and` and `or` pass on poison from the operand that does not count.
        let is_poison = |flag| self.is_constant(flag) && self.known(flag).is_none();
        if then.get_type() != self.flag_type() || is_poison(then) || is_poison(otherwise) {
            return;
        }
        match (self.known(then), self.known(otherwise)) {
            (_, Some(0)) => self.replace(select, || self.and(condition, then)),
            (Some(-1), _) => self.replace(select, || self.or(condition, otherwise)),
            _ => {}
        }
    }

    fn replace(&self, old: InstructionValue<'a>, new: impl FnOnce() -> Register<'a>) {
        if old.get_first_use().is_some() {
            self.instructions.position_before(&old);
            // SAFETY: the two values have one type. inkwell cannot replace an instruction by a constant.
            unsafe { LLVMReplaceAllUsesWith(old.as_value_ref(), new().as_value_ref()) };
        }
        old.erase_from_basic_block();
    }

    fn without_sign(&self, real: Register<'a>, width: u32) -> Register<'a> {
        let ty = self.integer_type(width);
        let bits = self.cast(Opcode::BitCast, real, ty);
        let all_but_sign = self.integer(ty, (1 << (width - 1)) - 1);
        let magnitude = self.and(bits, all_but_sign);
        self.cast(Opcode::BitCast, magnitude, real.get_type())
    }

    fn move_bytes(&self, to: Register<'a>, from: Register<'a>, bytes: Register<'a>) {
        if let Some(count @ (1 | 2 | 4 | 8)) = self.known(bytes) {
            // One move, as for a single character, runs much faster than a call.
            self.move_unaligned(to, from, self.integer_type(8 * count as u32));
        } else {
            self.call("memmove", self.address_type(), &[to, from, bytes]);
        }
    }

    fn move_unaligned(&self, to: Register<'a>, from: Register<'a>, ty: IrType<'a>) {
        let value = self.load(ty, from, "");
        let store = built(
            self.instructions
                .build_store(to.into_pointer_value(), value),
        );
        for access in value.as_instruction_value().into_iter().chain([store]) {
            access
                .set_alignment(1)
                .expect("a load or a store has an alignment");
        }
    }
}

fn operand(instruction: InstructionValue, position: u32) -> Register {
    let operand = instruction.get_operand(position);
    operand
        .and_then(|operand| operand.value())
        .expect("the instruction has that operand")
}

//! Stack space of a size that is known only at run time.

use super::builder::{Builder, Register, built};
use super::memory::HEAP_ALIGNMENT;

impl<'a> Builder<'a> {
    /// The address of the top of the stack.
    pub fn save_stack(&self) -> Register<'a> {
        self.call("llvm.stacksave.p0", self.address_type(), &[])
    }

    /// Takes more of the stack here and now, aligned as memory from `malloc` is.
    pub fn grow_stack(&self, bytes: Register<'a>) -> Register<'a> {
        let bytes = bytes.into_int_value();
        let address = built(
            self.instructions
                .build_array_alloca(self.byte_type(), bytes, ""),
        );
        if let Some(instruction) = address.as_instruction() {
            let _ = instruction.set_alignment(HEAP_ALIGNMENT);
        }
        address.into()
    }

    /// Gives back all that was taken since [`Self::save_stack`] gave `top`.
    pub fn restore_stack(&self, top: Register<'a>) {
        self.call_void("llvm.stackrestore.p0", &[top]);
    }
}

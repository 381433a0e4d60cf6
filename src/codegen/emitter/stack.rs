//! Puts data of a size that only the running program knows on the stack, when that is safe.
//!
//! It is safe if the data is small and the stack is nearly empty. So a deep recursion goes on with the heap, and
//! so does any thread but the first, whose stack may be small.

use super::Emitter;
use crate::codegen::ir::Register;

/// In bytes, as is the next.
const LARGEST_ON_STACK: i64 = 32 << 10;
/// Nothing is added to a stack that is deeper than this. Linux allows 8 MB by default.
const DEEPEST_STACK: i64 = 512 << 10;
/// The variable in which glibc keeps the address where the first thread's stack begins.
const STACK_BASE: &str = "__libc_stack_end";

impl<'a> Emitter<'a> {
    /// Uninitialized bytes that last until the current scope ends, on the stack or else on the heap.
    pub(super) fn stack_or_heap(&self, bytes: Register<'a>, name: &str) -> Register<'a> {
        let ir = &self.ir;
        let top = ir.save_stack();
        let is_small = ir.below(bytes, ir.index(LARGEST_ON_STACK));
        let fits = ir.and(is_small, self.is_shallow(top));
        let on_stack = || ir.grow_stack(bytes);
        let address = self.either(fits, "on.stack", on_stack, || self.allocate(bytes));
        address.set_name(name);
        self.defer(move |emitter| {
            emitter.when(emitter.ir.not(fits), "on.heap", || emitter.free(address));
            emitter.ir.restore_stack(top);
        });
        address
    }

    /// The stack grows downward. That of another thread lies far from the first one's base, on either side.
    fn is_shallow(&self, top: Register<'a>) -> Register<'a> {
        let ir = &self.ir;
        let variable = ir.module.get_global(STACK_BASE).unwrap_or_else(|| {
            let variable = ir.module.add_global(ir.index_type(), None, STACK_BASE);
            variable.set_constant(true);
            variable
        });
        let base = ir.load(ir.index_type(), variable.as_pointer_value().into(), "base");
        let depth = ir.wrapping_subtract(base, ir.to_index(top));
        ir.below(depth, ir.index(DEEPEST_STACK))
    }
}

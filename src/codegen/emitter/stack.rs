//! Puts data of a size that only the running program knows on the stack, when that is safe.
//!
//! It is safe if the data is small and the stack is nearly empty. So a deep recursion goes on with the heap, and
//! so does any thread but the first, whose stack may be small.

use super::Emitter;
use crate::codegen::ir::{HEAP_ALIGNMENT, Register};

/// In bytes, as are the next two.
const LARGEST_ON_STACK: i64 = 32 << 10;
/// Nothing is added to a stack that is deeper than this. Linux allows 8 MB by default.
const DEEPEST_STACK: i64 = 512 << 10;
/// Data whose size proves to be a constant up to this, as inlining may show, always goes on the stack.
const LARGEST_FIXED: u64 = 128;
/// The variable in which glibc keeps the address where the first thread's stack begins.
const STACK_BASE: &str = "__libc_stack_end";

impl<'a> Emitter<'a> {
    /// Uninitialized bytes that last until the current scope ends, on the stack or else on the heap.
    pub(super) fn stack_or_heap(&self, bytes: Register<'a>, name: &str) -> Register<'a> {
        let ir = &self.ir;
        let is_tiny = ir.below(bytes, ir.size(LARGEST_FIXED + 1));
        let is_fixed = ir.and(ir.intrinsic("llvm.is.constant", &[bytes]), is_tiny);
        // LLVM can turn such space into registers. Where the size is no constant, it drops it.
        let fixed = || {
            vec![
                ir.alloca_bytes(LARGEST_FIXED, HEAP_ALIGNMENT.into(), name),
                ir.null(),
                ir.null(),
            ]
        };
        let [address, on_heap, top] =
            self.either_list(is_fixed, "fixed", fixed, || self.claim(bytes))[..]
        else {
            panic!("each branch gives three addresses")
        };
        address.set_name(name);
        self.defer(move |emitter| {
            let ir = &emitter.ir;
            emitter.when(ir.not(is_fixed), "release", || {
                emitter.when(ir.is_not_zero(on_heap), "on.heap", || emitter.free(on_heap));
                ir.restore_stack(top);
            });
        });
        address
    }

    /// Gives the address, then the same if it is on the heap and else null, and then the former top of the stack.
    fn claim(&self, bytes: Register<'a>) -> Vec<Register<'a>> {
        let ir = &self.ir;
        let top = ir.save_stack();
        let is_small = ir.below(bytes, ir.index(LARGEST_ON_STACK));
        let fits = ir.and(is_small, self.is_shallow(top));
        let on_stack = || vec![ir.grow_stack(bytes), ir.null(), top];
        let on_heap = || {
            let address = self.allocate(bytes);
            vec![address, address, top]
        };
        self.either_list(fits, "on.stack", on_stack, on_heap)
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

//! Memory from `malloc`, and memory that lasts as long as a scope.

use super::Emitter;
use crate::codegen::ir::Register;
use crate::source::Span;

/// In bytes. A temporary of a constant size that is larger goes on the heap.
const LARGEST_STACK_TEMPORARY: u64 = 2048;

impl<'a> Emitter<'a> {
    /// Never null: running out of memory ends the program.
    pub fn allocate(&self, bytes: Register<'a>) -> Register<'a> {
        self.helper_function("allocate", self.ir.address_type(), [bytes], |[bytes]| {
            self.request_memory("malloc", None, bytes)
        })
    }

    /// Moves what is at `old` to memory of another size.
    pub fn reallocate(&self, old: Register<'a>, bytes: Register<'a>) -> Register<'a> {
        let result = self.ir.address_type();
        self.helper_function("reallocate", result, [old, bytes], |[old, bytes]| {
            self.request_memory("realloc", Some(old), bytes)
        })
    }

    fn request_memory(
        &self,
        function: &str,
        old: Option<Register<'a>>,
        bytes: Register<'a>,
    ) -> Register<'a> {
        let ir = &self.ir;
        // C may answer a request for no bytes with null.
        let at_least_one = ir.intrinsic("llvm.umax", &[bytes, ir.index(1)]);
        let arguments = [old.as_slice(), &[at_least_one]].concat();
        let address = ir.mark_allocated(ir.call(function, ir.address_type(), &arguments));
        // All statements share this function, so the message names none.
        self.statement.set(Span::NOWHERE);
        self.fail_if(ir.is_zero(address), "no memory for {} bytes", &[bytes]);
        address
    }

    pub fn free(&self, address: Register<'a>) {
        self.ir.call_void("free", &[address]);
    }

    /// Frees memory when the current scope ends.
    pub fn defer_free(&self, address: Register<'a>) {
        self.defer(move |emitter| emitter.free(address));
    }

    /// Uninitialized bytes that last until the current scope ends.
    pub fn temporary_bytes(&self, bytes: Register<'a>, alignment: u64, name: &str) -> Register<'a> {
        self.scoped_bytes(bytes, alignment, LARGEST_STACK_TEMPORARY, name)
    }

    /// [`Self::temporary_bytes`] with another limit on what goes on the stack.
    pub fn scoped_bytes(
        &self,
        bytes: Register<'a>,
        alignment: u64,
        stack_limit: u64,
        name: &str,
    ) -> Register<'a> {
        match self.ir.known(bytes) {
            Some(known) if known as u64 <= stack_limit => {
                return self.ir.alloca_bytes(known as u64, alignment, name);
            }
            None if self.options.optimization >= 3 => return self.stack_or_heap(bytes, name),
            _ => {}
        }
        let address = self.allocate(bytes);
        address.set_name(name);
        self.defer_free(address);
        address
    }
}

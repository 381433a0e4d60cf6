//! What can be told about a register from the way that it was made.

use super::builder::{Builder, Register};
use inkwell::llvm_sys::core;
use inkwell::values::AsValueRef;

impl<'a> Builder<'a> {
    /// The first `count` bytes at an address, if that is the start of a constant string.
    pub fn constant_bytes(&self, address: Register<'a>, count: Register<'a>) -> Option<Vec<u8>> {
        let count = usize::try_from(self.known(count)?).ok()?;
        // SAFETY: each step checks what the next needs, and LLVM owns that many bytes at `start`.
        let bytes = unsafe {
            let global = core::LLVMIsAGlobalVariable(address.as_value_ref());
            if global.is_null() || core::LLVMIsGlobalConstant(global) == 0 {
                return None;
            }
            let string = core::LLVMIsAConstantDataArray(core::LLVMGetInitializer(global));
            if string.is_null() || core::LLVMIsConstantString(string) == 0 {
                return None;
            }
            let mut length = 0;
            let start = core::LLVMGetAsString(string, &mut length);
            std::slice::from_raw_parts(start.cast::<u8>(), length)
        };
        bytes.get(..count).map(<[u8]>::to_vec)
    }
}

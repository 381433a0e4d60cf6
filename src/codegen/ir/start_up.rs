//! The list of functions that the loader runs before `main`.

use super::builder::{Builder, Function, Register};
use inkwell::llvm_sys::core::LLVMGetAggregateElement;
use inkwell::module::Linkage;
use inkwell::values::AsValueRef;

const LIST: &str = "llvm.global_ctors";
/// The priority of a function that asks for no place in their order.
const USUAL_PRIORITY: i32 = 65535;

impl<'a> Builder<'a> {
    /// `owner` is null, or a global: if the linker drops that, the function does not run.
    pub fn run_at_start_up(&self, function: Function<'a>, owner: Register<'a>) {
        let entry = self.structure(&[self.int(USUAL_PRIORITY), self.address_of(function), owner]);
        let mut entries = self.take_start_up_list();
        entries.push(entry);
        let list = self.array(entry.get_type(), &entries);
        self.global(LIST, list, 0, Linkage::Appending);
    }

    /// A global cannot grow, so a longer list is a new one.
    fn take_start_up_list(&self) -> Vec<Register<'a>> {
        let Some(global) = self.module.get_global(LIST) else {
            return Vec::new();
        };
        let list = global.get_initializer().expect("the list is defined");
        let count = list.get_type().into_array_type().len();
        // SAFETY: the list has that many constants, which outlive the global. Nothing refers to the global.
        unsafe {
            global.delete();
            (0..count)
                .map(|index| Register::new(LLVMGetAggregateElement(list.as_value_ref(), index)))
                .collect()
        }
    }
}

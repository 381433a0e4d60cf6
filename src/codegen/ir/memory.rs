//! Allocas, globals, addresses, loads and stores.

use super::aliasing::Access;
use super::builder::{Builder, Global, IrType, Register, built};
use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;
use inkwell::values::{BasicValue, CallSiteValue};

/// Of what `malloc` gives, on both targets.
pub const HEAP_ALIGNMENT: u32 = 16;

impl<'a> Builder<'a> {
    /// Reserves stack space in the entry block, wherever the builder is.
    pub fn alloca(&self, ty: IrType<'a>, name: &str) -> Register<'a> {
        let entry = self
            .function()
            .get_first_basic_block()
            .expect("the builder is in a block");
        let next = match self.last_alloca.get() {
            Some(last) => last.get_next_instruction(),
            None => entry.get_first_instruction(),
        };
        match next {
            Some(next) => self.allocas.position_before(&next),
            None => self.allocas.position_at_end(entry),
        }
        self.allocas.unset_current_debug_location();
        self.attribute_alloca();
        let address = built(self.allocas.build_alloca(ty, name));
        self.last_alloca.set(address.as_instruction());
        address.into()
    }

    pub fn alloca_bytes(&self, size: u64, alignment: u64, name: &str) -> Register<'a> {
        let address = self.alloca(self.bytes_type(size), name);
        if let Some(instruction) = address.as_instruction_value() {
            let _ = instruction.set_alignment(alignment as u32);
        }
        address
    }

    /// A new stack variable that holds `value` from here on.
    pub fn spill(&self, value: Register<'a>, name: &str) -> Register<'a> {
        let address = self.alloca(value.get_type(), name);
        self.store(address, value);
        address
    }

    pub fn load(&self, ty: IrType<'a>, address: Register<'a>, name: &str) -> Register<'a> {
        self.load_as(Access::Untagged, ty, address, name)
    }

    pub fn store(&self, address: Register<'a>, value: Register<'a>) {
        self.store_as(Access::Untagged, address, value);
    }

    pub fn load_as(
        &self,
        access: Access,
        ty: IrType<'a>,
        address: Register<'a>,
        name: &str,
    ) -> Register<'a> {
        let value = built(
            self.instructions
                .build_load(ty, address.into_pointer_value(), name),
        );
        if let Some(instruction) = value.as_instruction_value() {
            self.tag(instruction, access, ty);
        }
        value
    }

    pub fn store_as(&self, access: Access, address: Register<'a>, value: Register<'a>) {
        let instruction = built(
            self.instructions
                .build_store(address.into_pointer_value(), value),
        );
        self.tag(instruction, access, value.get_type());
    }

    /// Tells the optimizer that an address, just loaded or returned, is one from `malloc` or null. The baseline's
    /// vector instructions can then take their operands straight from memory.
    pub fn mark_allocated(&self, address: Register<'a>) -> Register<'a> {
        match address.as_instruction_value().filter(|_| self.optimizing) {
            Some(instruction) if let Ok(call) = CallSiteValue::try_from(instruction) => {
                call.set_alignment_attribute(AttributeLoc::Return, HEAP_ALIGNMENT);
            }
            Some(load) => {
                let alignment = self
                    .context
                    .metadata_node(&[self.size(HEAP_ALIGNMENT.into()).into()]);
                let _ = load.set_metadata(alignment, self.context.get_kind_id("align"));
            }
            None => {}
        }
        address
    }

    /// The address `count` values of type `ty` further on, within the same object.
    pub fn element(
        &self,
        ty: IrType<'a>,
        address: Register<'a>,
        count: Register<'a>,
        name: &str,
    ) -> Register<'a> {
        if self.known(count) == Some(0) {
            return address;
        }
        let address = address.into_pointer_value();
        let count = count.into_int_value();
        // SAFETY: one index is valid for any sized type.
        built(unsafe {
            self.instructions
                .build_in_bounds_gep(ty, address, &[count], name)
        })
        .into()
    }

    /// The address `bytes` further on, which may lie outside the object as that of an empty section does.
    pub fn offset(&self, address: Register<'a>, bytes: Register<'a>, name: &str) -> Register<'a> {
        if self.known(bytes) == Some(0) {
            return address;
        }
        let address = address.into_pointer_value();
        let bytes = bytes.into_int_value();
        // SAFETY: as in `element`.
        built(unsafe {
            self.instructions
                .build_gep(self.byte_type(), address, &[bytes], name)
        })
        .into()
    }

    /// The address a constant number of bytes further on.
    pub fn field(&self, address: Register<'a>, bytes: u64, name: &str) -> Register<'a> {
        self.offset(address, self.size(bytes), name)
    }

    /// The two ranges may overlap.
    pub fn copy(&self, to: Register<'a>, from: Register<'a>, bytes: Register<'a>) {
        if self.known(bytes) != Some(0) {
            let to = to.into_pointer_value();
            let from = from.into_pointer_value();
            built(
                self.instructions
                    .build_memmove(to, 1, from, 1, bytes.into_int_value()),
            );
        }
    }

    /// Sets each of `bytes` bytes to `byte`.
    pub fn fill(&self, to: Register<'a>, byte: u8, bytes: Register<'a>) {
        if self.known(bytes) != Some(0) {
            let byte = self.context.i8_type().const_int(byte.into(), false);
            built(self.instructions.build_memset(
                to.into_pointer_value(),
                1,
                byte,
                bytes.into_int_value(),
            ));
        }
    }

    /// Makes LLVM assume that the object at `address` is read and changed at this point. It is an empty
    /// piece of assembly, and so costs no instruction.
    pub fn memory_barrier(&self, address: Register<'a>) {
        let ty = self.function_type(None, &[self.address_type()]);
        let has_side_effects = true;
        let assembly = self.context.create_inline_asm(
            ty,
            String::new(),
            "r,~{memory}".to_owned(),
            has_side_effects,
            false,
            None,
            false,
        );
        self.call_address(assembly.into(), ty, &[address], "");
    }

    pub fn global(
        &self,
        name: &str,
        initial: Register<'a>,
        alignment: u64,
        linkage: Linkage,
    ) -> Global<'a> {
        let global = self.module.add_global(initial.get_type(), None, name);
        global.set_initializer(&initial);
        global.set_alignment(alignment as u32);
        global.set_linkage(linkage);
        global
    }

    /// The address of read-only data.
    pub fn constant(&self, name: &str, value: Register<'a>, alignment: u64) -> Register<'a> {
        let global = self.global(name, value, alignment, Linkage::Private);
        global.set_constant(true);
        global.set_unnamed_addr(true);
        global.as_pointer_value().into()
    }

    pub fn bytes(&self, bytes: &[u8]) -> Register<'a> {
        self.context.const_string(bytes, false).into()
    }

    /// A constant structure, with its fields aligned as in C.
    pub fn structure(&self, fields: &[Register<'a>]) -> Register<'a> {
        self.context.const_struct(fields, false).into()
    }

    /// A constant structure without padding.
    pub fn packed_structure(&self, fields: &[Register<'a>]) -> Register<'a> {
        self.context.const_struct(fields, true).into()
    }

    pub fn array(&self, element: IrType<'a>, values: &[Register<'a>]) -> Register<'a> {
        // SAFETY: the callers give constants of the element type.
        unsafe { inkwell::values::ArrayValue::new_const_array(&element, values) }.into()
    }
}

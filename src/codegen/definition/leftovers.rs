//! Keeps what a main program leaves allocated within reach of a leak checker.
//!
//! Its variables are saved, so they are never deallocated. Once they are optimized into registers,
//! nothing would point to their memory when the program ends, and valgrind would call it lost.

use crate::codegen::data::reference::Reference;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Access;
use crate::codegen::storage::statics::LARGEST_STACK_VARIABLE;
use crate::typed::{ADDRESS_SIZE, Body, Component, Role};
use inkwell::module::Linkage;

/// At the end of a main program, copies each variable that may hold an address to static memory.
pub fn keep_reachable(generator: &Generator, body: &Body) {
    let ir = generator.ir;
    let program = generator.program;
    let is_indirect = |component: &Component| component.declared.is_indirect();
    for &id in &body.variables {
        let declared = &program[id].declared;
        let may_hold_address =
            declared.is_indirect() || program.has_component(declared.ty, &is_indirect);
        if program[id].role != Role::Local || !may_hold_address {
            continue;
        }
        let (address, size) = match (
            generator.binding(id).reference,
            program.storage_size(declared),
        ) {
            // The address of the data is the first word of a descriptor.
            (Reference::Slot(slot), _) => (slot.address, ADDRESS_SIZE),
            (Reference::Data(place), Some(size)) if size <= LARGEST_STACK_VARIABLE => {
                (place.address, size)
            }
            // The optimizer leaves so large a variable in static memory.
            (Reference::Data(_), _) => continue,
        };
        let zeros = ir.bytes_type(ADDRESS_SIZE + size).const_zero();
        let kept = ir.global(".leftover", zeros, ADDRESS_SIZE, Linkage::Private);
        let kept = kept.as_pointer_value().into();
        ir.copy(ir.field(kept, ADDRESS_SIZE, ""), address, ir.size(size));
        // Nothing reads the copy, so LLVM would drop it if its address did not get out.
        ir.store_as(Access::Volatile, kept, kept);
    }
}

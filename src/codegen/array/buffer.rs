//! Memory that grows as it is filled, for results whose size is known only at the end.

use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::lifetime::deallocate_at_end_of_scope;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::typed::Declared;
use crate::value::Type;

/// In bytes.
const INITIAL_CAPACITY: i64 = 256;

/// The addresses of three stack variables: where the memory is, and how many bytes it uses and has.
#[derive(Clone, Copy)]
pub struct Buffer<'a> {
    data: Register<'a>,
    used: Register<'a>,
    capacity: Register<'a>,
}

/// An empty buffer that lasts until the current scope ends.
pub fn new_buffer<'a>(emitter: &Emitter<'a>) -> Buffer<'a> {
    let ir = &emitter.ir;
    let capacity = ir.index(INITIAL_CAPACITY);
    let memory = emitter.allocate(capacity);
    let data = ir.spill(memory, "buffer");
    // Seen as a pointer, `data` frees the memory that the buffer has last, wherever growth has moved it.
    let byte = Declared::scalar(Type::Integer(1));
    let owner = Slot::new(emitter, data, &byte, None, "buffer".into());
    deallocate_at_end_of_scope(emitter, owner);
    Buffer {
        data,
        used: ir.spill(ir.index(0), "used"),
        capacity: ir.spill(capacity, "capacity"),
    }
}

/// Adds room at the end, and returns its address, which holds until the buffer next grows.
pub fn extend_buffer<'a>(
    emitter: &Emitter<'a>,
    buffer: Buffer<'a>,
    bytes: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let start = used_bytes(ir, buffer);
    let needed = ir.saturating_add(start, bytes);
    let capacity = ir.load(ir.index_type(), buffer.capacity, "capacity");
    let is_full = ir.less(capacity, needed);
    emitter.when(is_full, "grow", || {
        // Doubling keeps the total cost of copying in proportion to the final size.
        let doubled = ir.saturating_add(needed, needed);
        let old_memory = buffer_start(ir, buffer);
        let new_memory = emitter.reallocate(old_memory, doubled);
        ir.store(buffer.data, new_memory);
        ir.store(buffer.capacity, doubled);
    });
    ir.store(buffer.used, needed);
    ir.offset(buffer_start(ir, buffer), start, "room")
}

pub fn buffer_start<'a>(ir: &Builder<'a>, buffer: Buffer<'a>) -> Register<'a> {
    ir.load(ir.address_type(), buffer.data, "buffer")
}

pub fn used_bytes<'a>(ir: &Builder<'a>, buffer: Buffer<'a>) -> Register<'a> {
    ir.load(ir.index_type(), buffer.used, "used")
}

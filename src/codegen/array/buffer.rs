//! Memory that grows as it is filled, for results whose size is known only at the end.

use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::lifetime::deallocate_at_end_of_scope;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::typed::Declared;
use crate::value::Type;

/// The addresses of three stack variables.
#[derive(Clone, Copy)]
pub struct Buffer<'a> {
    data: Register<'a>,
    used: Register<'a>,
    capacity: Register<'a>,
}

/// An empty buffer that lasts until the current scope ends.
pub fn new_buffer<'a>(emitter: &Emitter<'a>) -> Buffer<'a> {
    let ir = &emitter.ir;
    let capacity = ir.index(256);
    let data = ir.spill(emitter.allocate(capacity), "buffer");
    let owner = Slot::new(
        emitter,
        data,
        &Declared::scalar(Type::Integer(1)),
        None,
        "buffer".into(),
    );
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
    emitter.when(
        ir.less(
            ir.load(ir.index_type(), buffer.capacity, "capacity"),
            needed,
        ),
        "grow",
        || {
            let capacity = ir.saturating_add(needed, needed);
            ir.store(
                buffer.data,
                emitter.reallocate(buffer_start(ir, buffer), capacity),
            );
            ir.store(buffer.capacity, capacity);
        },
    );
    ir.store(buffer.used, needed);
    ir.offset(buffer_start(ir, buffer), start, "room")
}

pub fn buffer_start<'a>(ir: &Builder<'a>, buffer: Buffer<'a>) -> Register<'a> {
    ir.load(ir.address_type(), buffer.data, "buffer")
}

pub fn used_bytes<'a>(ir: &Builder<'a>, buffer: Buffer<'a>) -> Register<'a> {
    ir.load(ir.index_type(), buffer.used, "used")
}

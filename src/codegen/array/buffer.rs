//! Memory that grows as it is filled, for results whose size is known only at the end.

use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::Cleanup;
use crate::typed::Declared;
use crate::value::Type;

/// The addresses of three stack variables.
#[derive(Clone, Copy)]
pub struct Buffer {
    data: Register,
    used: Register,
    capacity: Register,
}

impl Generator<'_> {
    /// An empty buffer that lasts until the current scope ends.
    pub fn buffer(&mut self) -> Buffer {
        let (ir, capacity) = (self.ir, self.ir.index(256));
        let data = ir.spill(self.allocate(capacity), "buffer");
        let owner = self.slot_at(
            data,
            &Declared::scalar(Type::Integer(1)),
            None,
            "buffer".into(),
        );
        self.defer(Cleanup::Deallocate(owner));
        Buffer {
            data,
            used: ir.spill(ir.index(0), "used"),
            capacity: ir.spill(capacity, "capacity"),
        }
    }

    /// Adds room at the end, and returns its address, which holds until the buffer next grows.
    pub fn extend(&mut self, buffer: Buffer, bytes: Register) -> Register {
        let ir = self.ir;
        let start = self.used_bytes(buffer);
        let needed = ir.saturating_add(start, bytes);
        self.when(
            ir.less(
                ir.load(ir.index_type(), buffer.capacity, "capacity"),
                needed,
            ),
            "grow",
            |this| {
                let capacity = ir.saturating_add(needed, needed);
                ir.store(
                    buffer.data,
                    this.reallocate(Some(this.buffer_start(buffer)), capacity),
                );
                ir.store(buffer.capacity, capacity);
            },
        );
        ir.store(buffer.used, needed);
        ir.offset(self.buffer_start(buffer), start, "room")
    }

    pub fn buffer_start(&self, buffer: Buffer) -> Register {
        self.ir.load(self.ir.address_type(), buffer.data, "buffer")
    }

    pub fn used_bytes(&self, buffer: Buffer) -> Register {
        self.ir.load(self.ir.index_type(), buffer.used, "used")
    }
}

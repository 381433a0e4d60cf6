//! Deferred stores: each is recorded in a buffer, and made when all the values have been computed.
//!
//! In `forall (i = 1:n) next(next(i)) = i`, a store would change which element a later `i` assigns. So the
//! address is saved along with the value.

use crate::codegen::array::buffer::{Buffer, buffer_start, extend_buffer, used_bytes};
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;
use crate::value::Type;

/// The alignment of each record.
const WORD: u64 = 16;
/// A record starts with the target's address, its length, and the value's length.
const HEADER: u64 = 32;

/// Records that `element` is to get this value.
pub fn defer_store<'a>(
    emitter: &Emitter<'a>,
    buffer: Buffer<'a>,
    element: &Place<'a>,
    value: Value<'a>,
    ty: Type,
) {
    let ir = &emitter.ir;
    let record = extend_buffer(emitter, buffer, record_size(emitter, ty, value.length()));
    for (offset, field) in [
        (0, Some(element.address)),
        (8, element.length),
        (16, value.length()),
    ] {
        field
            .into_iter()
            .for_each(|field| ir.store(ir.field(record, offset, ""), field));
    }
    initialize(
        emitter,
        &Place::new(
            emitter,
            ir.field(record, HEADER, "saved"),
            ty,
            value.length(),
            &[],
            "saved",
        ),
        value,
    );
}

/// Gives `apply` each deferred target and its saved value, in order.
pub(super) fn apply_deferred<'a>(
    emitter: &Emitter<'a>,
    buffer: Buffer<'a>,
    target: Type,
    value: Type,
    apply: impl FnOnce(&Place<'a>, &Place<'a>),
) {
    let ir = &emitter.ir;
    let cursor = ir.spill(ir.index(0), "cursor");
    let test = ir.block("store.loop");
    let done = ir.block("store.done");
    ir.fall_into(test);
    let offset = ir.load(ir.index_type(), cursor, "cursor");
    ir.leave_if(ir.equal(offset, used_bytes(ir, buffer)), done, "store");
    let record = ir.offset(buffer_start(ir, buffer), offset, "record");
    let length = |ty: Type, at| {
        (ty.is_character() || ty.is_polymorphic())
            .then(|| ir.load(ir.index_type(), ir.field(record, at, ""), "length"))
    };
    let element = Place::new(
        emitter,
        ir.load(ir.address_type(), record, "target"),
        target,
        length(target, 8),
        &[],
        "target",
    );
    let saved = Place::new(
        emitter,
        ir.field(record, HEADER, "saved"),
        value,
        length(value, 16),
        &[],
        "saved",
    );
    emitter.scoped(|| apply(&element, &saved));
    ir.store(
        cursor,
        ir.add(offset, record_size(emitter, value, saved.length)),
    );
    ir.jump(test);
    ir.enter(done);
}

fn record_size<'a>(emitter: &Emitter<'a>, ty: Type, length: Option<Register<'a>>) -> Register<'a> {
    let ir = &emitter.ir;
    ir.and(
        ir.add(emitter.element_size(ty, length), ir.size(HEADER + WORD - 1)),
        ir.index(-(WORD as i64)),
    )
}

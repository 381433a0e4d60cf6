//! The subroutines that change what a pointer or an allocatable holds.

use super::arguments::Given;
use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::objects::finalization::finalize_and_deallocate;
use crate::typed::Expression;

fn move_allocation<'a>(emitter: &Emitter<'a>, from: &Slot<'a>, to: &Slot<'a>) {
    // FROM is emptied first, since it may be a component of what TO holds now.
    let data = from.dereference(emitter);
    from.nullify(&emitter.ir);
    finalize_and_deallocate(emitter, to);
    to.point_to(emitter, &data);
}

pub fn move_alloc<'a>(generator: &Generator<'_, 'a>, from: &'a Expression, to: &'a Expression) {
    let emitter = generator.emitter;
    match (generator.slot(from), generator.slot(to)) {
        (Some(from), Some(to)) => move_allocation(emitter, &from, &to),
        _ => emitter.unsupported(emitter.statement(), "MOVE_ALLOC of this argument"),
    }
}

/// C_F_POINTER and C_F_PROCPOINTER.
pub fn point_at_c_address<'a>(
    generator: &Generator<'_, 'a>,
    address: &'a Expression,
    pointer: &'a Expression,
    shape: Given<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let Some(slot) = generator.slot(pointer) else {
        return emitter.unsupported(pointer.span, "this pointer");
    };
    // A C_PTR is a structure whose only component is the address.
    let address = ir.load(
        ir.address_type(),
        generator.stored(address).address,
        "address",
    );
    let mut extents = Vec::new();
    if let Some(shape) = shape {
        let shape = generator.stored(shape);
        for dimension in 0..slot.rank as u64 {
            let extent = shape.index_at(emitter, ir.size(dimension));
            extents.push(ir.at_least_zero(extent));
        }
    }
    let length = slot.current_length(emitter);
    let data = Place::new(emitter, address, slot.ty, length, &extents, &slot.name);
    slot.point_to(emitter, &data);
}

//! What INTENT(OUT) does to a dummy of assumed rank.

use super::finalization::finalize_with_shape;
use crate::codegen::data::any_rank::AnyRank;
use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::lifetime::{destroy, initialize_default};
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::scalarize::CopyBack;
use crate::typed::{ASSUMED_RANK, Declared};

/// Deallocates the dummy whose descriptor is at `slot` or, if it is not allocatable, makes its elements as new.
pub fn reset_any_rank<'a>(emitter: &Emitter<'a>, declared: &Declared, slot: Slot<'a>) {
    let ir = &emitter.ir;
    let array = AnyRank::of(ir, slot.address, declared);
    if declared.allocatable {
        emitter.when(slot.has_data(ir), "allocated", || {
            if emitter.program.may_finalize(slot.ty) || emitter.program.owns_memory(slot.ty) {
                end_elements(emitter, array, slot);
            }
            emitter.free(array.data(ir));
            slot.nullify(ir);
        });
    } else if !declared.pointer {
        emitter.scoped(|| {
            let together = array.made_contiguous(emitter, CopyBack::All);
            let elements = end_elements(emitter, together, slot);
            initialize_default(emitter, &elements);
        });
    }
}

/// Finalizes and destroys the elements of an array without gaps, and gives them as one row.
fn end_elements<'a>(emitter: &Emitter<'a>, array: AnyRank<'a>, slot: Slot<'a>) -> Place<'a> {
    let ir = &emitter.ir;
    // An assumed-size array gets this far only if its elements need nothing done.
    let count = ir.at_least_zero(array.element_count(emitter));
    let length = slot.current_length(emitter);
    let elements = Place::new(
        emitter,
        array.data(ir),
        slot.ty,
        length,
        &[count],
        &slot.name,
    );
    if emitter.program.may_finalize(slot.ty) {
        let room = ir.array_type(ir.index_type(), ASSUMED_RANK as u64);
        let extents = ir.alloca(room, "extents");
        emitter.repeat(array.rank, "dimension", |number| {
            let address = ir.element(ir.index_type(), extents, number, "");
            ir.store(address, array.dimension(ir, number).extent);
        });
        finalize_with_shape(emitter, &elements, array.rank, extents);
    }
    destroy(emitter, &elements);
    elements
}

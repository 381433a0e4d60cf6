//! Arguments whose rank either the caller or the callee knows only from a descriptor.

use crate::codegen::abi::passing::Passed;
use crate::codegen::data::any_rank::{AnyRank, Holder};
use crate::codegen::data::descriptor::{Slot, SlotLength, Strides, empty_descriptor};
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::scalarize::copy_back;
use crate::typed::{Expression, Intent, Variable, descriptor_size};
use crate::value::Type;

/// `None` unless the argument is itself a dummy that stays in its descriptor.
pub(super) fn pass_on_any_rank<'a>(
    generator: &Generator<'_, 'a>,
    actual: &'a Expression,
    dummy: &Variable,
) -> Option<Passed<'a>> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let (array, slot) = generator.any_rank(actual)?;
    let wanted = &dummy.declared;
    let mut length = slot.current_length(emitter);
    if wanted.ty.is_polymorphic() && !slot.ty.is_polymorphic() {
        let model = slot.read(emitter, Strides::Elements);
        length = model.seen_as(emitter, wanted.ty).length;
    }
    if wanted.is_indirect() {
        if wanted.has_deferred_size() {
            length = match slot.length {
                SlotLength::Deferred(kept_at) => Some(kept_at),
                _ => length.map(|length| ir.spill(length, "length")),
            };
        }
        let is_own_holder = array.holder != Holder::Other;
        let array = if is_own_holder {
            array
        } else {
            array.for_plain_dummy(emitter)
        };
        return Some(Passed::new(array.descriptor, length));
    }
    // To an optional dummy, a pointer or allocatable without data is absent.
    let may_lack_data = dummy.optional && array.holder != Holder::Other;
    let present = may_lack_data.then(|| ir.is_not_zero(array.data(ir)));
    let mut array = array.for_plain_dummy(emitter);
    // A TYPE(t) dummy sees only the `t` at the start of each element of a CLASS(t) argument.
    if slot.ty.is_polymorphic() && matches!(wanted.ty, Type::Derived(_)) {
        array.set_element_size(ir, emitter.element_size(wanted.ty, None));
    }
    if wanted.contiguous || !wanted.stays_in_descriptor() {
        let back = copy_back(generator.program, actual, Some(dummy));
        array = array.made_contiguous(emitter, back);
    }
    let address = if wanted.stays_in_descriptor() {
        array.descriptor
    } else {
        array.data(ir)
    };
    Some(Passed::new(address, length).only_if(ir, present))
}

/// A pointer or allocatable for a dummy of assumed rank, which reads the rank even if there is no data.
///
/// The callee gets a copy of the descriptor, as a scalar has none, and an unallocated array has no rank in its own.
pub(super) fn descriptor_with_rank<'a>(
    emitter: &Emitter<'a>,
    slot: Slot<'a>,
    dummy: &Variable,
) -> Register<'a> {
    let ir = &emitter.ir;
    let bytes = match slot.rank {
        0 => ir.size(size_of::<u64>() as u64),
        rank => ir.size(descriptor_size(rank)),
    };
    let copy = AnyRank::on_stack(ir, ir.size(slot.rank as u64), Holder::of(&dummy.declared));
    ir.copy(copy.descriptor, slot.address, bytes);
    if slot.rank == 0 {
        // What is polymorphic has no type, and so no size, until it has data.
        let is_sized = if slot.ty.is_polymorphic() {
            ir.is_not_zero(copy.data(ir))
        } else {
            ir.flag(true)
        };
        let own_size = || emitter.element_size(slot.ty, slot.current_length(emitter));
        let size = emitter.either(is_sized, "sized", own_size, || ir.index(0));
        copy.set_header(ir, ir.index(0), size, size);
    }
    copy.set_rank_and_type(emitter, slot.ty);
    if dummy.intent != Some(Intent::In) {
        let is_present = ir.not(ir.equal(slot.address, empty_descriptor(ir)));
        emitter.defer_copy_back(move |emitter| {
            let ir = &emitter.ir;
            emitter.when(is_present, "present", || {
                ir.copy(slot.address, copy.descriptor, bytes)
            });
        });
    }
    copy.descriptor
}

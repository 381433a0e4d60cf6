//! `list = [list, item]`, which makes the array longer and leaves its elements as they are.
//!
//! The general way would copy each of them twice, with all that its allocatable components hold.

use crate::codegen::array::constructor::array_constructor;
use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::lifetime::duplicate_components;
use crate::codegen::data::place::Place;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Access;
use crate::codegen::options::Checks;
use crate::typed::linear::same_value;
use crate::typed::{Expression, ExpressionKind, Item};

/// The items after the array itself, if the assignment is of this sort.
pub(super) fn appended_items<'a>(
    generator: &Generator<'_, 'a>,
    slot: &Slot<'a>,
    target: &Expression,
    value: &'a Expression,
) -> Option<&'a [Item]> {
    let ExpressionKind::ArrayConstructor { items, .. } = &value.kind else {
        return None;
    };
    let (Item::Value(first), rest) = items.split_first()? else {
        return None;
    };
    let has_fixed_elements = !slot.ty.is_character() && !slot.ty.is_polymorphic();
    let is_wanted = generator.ir.optimizing && generator.options.checks == Checks::default();
    let applies = is_wanted
        && has_fixed_elements
        && slot.rank == 1
        && slot.access != Access::Volatile
        && first.as_designator().is_some()
        && same_value(first, target);
    applies.then_some(rest)
}

pub(super) fn append_items<'a>(
    generator: &Generator<'_, 'a>,
    slot: &Slot<'a>,
    constructor: &'a Expression,
    items: &'a [Item],
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let _origin = generator.attribute_to(constructor);
    // The items may read the array, so they are complete before it moves.
    let added = array_constructor(generator, constructor, items, None);
    let count = added.element_count(ir);
    let old = slot.dereference(emitter);
    let is_missing = ir.is_zero(old.address);
    // An array that keeps its shape keeps its bounds and its memory too.
    emitter.when(ir.or(is_missing, ir.is_not_zero(count)), "grow", || {
        let kept = ir.select(is_missing, ir.index(0), old.element_count(ir));
        let extents = [ir.add(kept, count)];
        let bytes = emitter.allocation_size(slot.ty, None, &extents);
        let address = emitter.reallocate(old.address, bytes);
        let whole = Place::new(emitter, address, slot.ty, None, &extents, &slot.name);
        slot.point_to(emitter, &whole);

        let end = whole.advance(emitter, kept);
        let room = Place::new(emitter, end, slot.ty, None, &[count], "appended");
        ir.copy(room.address, added.address, added.byte_count(emitter));
        duplicate_components(emitter, &room);
    });
}

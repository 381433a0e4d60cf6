//! Assignments in FORALL that are noted in a buffer, and made when all their values have been computed.

use super::assignment::Assignment;
use super::combinations::Combinations;
use crate::codegen::Generator;
use crate::codegen::array::{Array, Buffer};
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::{Cleanup, Place, Slot, SlotLength};
use crate::scalarize::{CopyBack, Plan};
use crate::typed::{Bounds, Call, Declared, Expression, Length, descriptor_size};
use crate::value::Type;

/// The alignment of each note.
const WORD: u64 = 16;
/// A note starts with the target's address, its length, and the value's length.
const HEADER: u64 = 32;

impl<'a> Generator<'a> {
    /// Notes that `element` is to get this value.
    pub fn postpone(&mut self, buffer: Buffer, element: &Place, value: Value, ty: Type) {
        let ir = self.ir;
        let record = self.extend(buffer, self.record_size(ty, value.length()));
        for (offset, field) in [
            (0, Some(element.address)),
            (8, element.length),
            (16, value.length()),
        ] {
            field
                .into_iter()
                .for_each(|field| ir.store(ir.field(record, offset, ""), field));
        }
        self.initialize(
            &self.place_at(
                ir.field(record, HEADER, "saved"),
                ty,
                value.length(),
                &[],
                "saved",
            ),
            value,
        );
    }

    /// Gives `apply` each postponed target and its saved value, in order.
    pub(super) fn replay(
        &mut self,
        buffer: Buffer,
        target: Type,
        value: Type,
        apply: impl FnOnce(&mut Self, &Place, &Place),
    ) {
        let ir = self.ir;
        let cursor = ir.spill(ir.index(0), "cursor");
        let (test, done) = (ir.block("store.loop"), ir.block("store.done"));
        ir.fall_into(test);
        let offset = ir.load(ir.index_type(), cursor, "cursor");
        ir.leave_if(ir.equal(offset, self.used_bytes(buffer)), done, "store");
        let record = ir.offset(self.buffer_start(buffer), offset, "record");
        let length = |ty: Type, at| {
            ty.is_character()
                .then(|| ir.load(ir.index_type(), ir.field(record, at, ""), "length"))
        };
        let element = self.place_at(
            ir.load(ir.address_type(), record, "target"),
            target,
            length(target, 8),
            &[],
            "target",
        );
        let saved = self.place_at(
            ir.field(record, HEADER, "saved"),
            value,
            length(value, 16),
            &[],
            "saved",
        );
        self.scoped(|this| apply(this, &element, &saved));
        ir.store(
            cursor,
            ir.add(offset, self.record_size(value, saved.length)),
        );
        ir.jump(test);
        ir.enter(done);
    }

    fn record_size(&self, ty: Type, length: Option<Register>) -> Register {
        let ir = self.ir;
        ir.and(
            ir.add(self.element_size(ty, length), ir.size(HEADER + WORD - 1)),
            ir.index(-(WORD as i64)),
        )
    }

    pub(super) fn point_for_all(
        &mut self,
        pointer: &'a Expression,
        target: &'a Expression,
        bounds: &'a [(Expression, Option<Expression>)],
        combinations: &Combinations<'a>,
    ) {
        let Some(declared) = pointer
            .as_designator()
            .and_then(|named| named.whole(self.program))
        else {
            return;
        };
        let (ir, buffer) = (self.ir, self.buffer());
        let size = ir.size(self.program.storage_size(declared).unwrap_or(0));
        // Each new pointer is made aside, and later copied into place as plain bytes.
        self.for_each_combination(combinations, &mut |this, _| {
            let Some(slot) = this.slot(pointer) else {
                return;
            };
            let aside = this.text_temporary(size);
            this.point_at(
                &this.slot_at(aside.address, declared, None, slot.name),
                target,
                bounds,
            );
            this.postpone(
                buffer,
                &this.place_at(slot.address, Type::CHARACTER, Some(size), &[], "pointer"),
                Value::Text(aside),
                Type::CHARACTER,
            );
        });
        self.replay(
            buffer,
            Type::CHARACTER,
            Type::CHARACTER,
            |_, pointer, saved| ir.copy(pointer.address, saved.address, size),
        );
    }

    /// A defined assignment whose subroutine takes its operands whole. Each combination leaves two pointers,
    /// to its target and to a copy of its value.
    pub(super) fn call_for_all(
        &mut self,
        assignment: Assignment<'a>,
        call: &'a Call,
        combinations: &Combinations<'a>,
    ) {
        let (buffer, Assignment { target, value, .. }) = (self.buffer(), assignment);
        let size = pointer_size(target) + pointer_size(value);
        let pointers = |this: &Self, record| {
            [
                this.pointer_in(record, 0, target),
                this.pointer_in(record, pointer_size(target), value),
            ]
        };
        self.for_each_combination(combinations, &mut |this, _| {
            let (place, value) = (this.variable_place(target), this.array(value));
            let copy = this.copy_to_heap(&value);
            let record = this.extend(buffer, this.ir.size(size));
            pointers(this, record)
                .iter()
                .zip([place, copy])
                .for_each(|(slot, place)| this.point(slot, &place));
        });
        self.for_each_record(buffer, size, |this, record| {
            let slots = pointers(this, record);
            this.defer(Cleanup::Deallocate(slots[1]));
            let passed = [0, 1].map(|side| {
                this.pass_data(
                    &this.dereference(&slots[side]),
                    call.dummy(this.program, side),
                    [CopyBack::All, CopyBack::Nothing][side],
                )
            });
            this.invoke(call, &passed);
        });
    }

    /// An assignment to an allocatable. Each combination leaves the addresses of the allocatable and of its
    /// deferred length, and a pointer to a copy of its value.
    pub(super) fn reallocate_for_all(
        &mut self,
        Assignment { target, value, .. }: Assignment<'a>,
        combinations: &Combinations<'a>,
    ) {
        let (ir, buffer, size, mut model) =
            (self.ir, self.buffer(), 16 + pointer_size(value), None);
        self.for_each_combination(combinations, &mut |this, _| {
            let Some(slot) = this.slot(target) else {
                return;
            };
            let array = this.array(value);
            let mut copy = this.copy_to_heap(&array);
            copy.axes
                .iter_mut()
                .zip(this.lower_bounds_to_take(value, &array))
                .for_each(|(axis, lower)| axis.lower = lower);
            let record = this.extend(buffer, ir.size(size));
            ir.store(record, slot.address);
            if let SlotLength::Deferred(at) = slot.length {
                ir.store(ir.field(record, 8, ""), at);
            }
            this.point(&this.pointer_in(record, 16, value), &copy);
            model = Some(slot);
        });
        let Some(mut slot) = model else { return };
        self.for_each_record(buffer, size, |this, record| {
            slot.address = ir.load(ir.address_type(), record, &slot.name);
            if let SlotLength::Deferred(at) = &mut slot.length {
                *at = ir.load(ir.address_type(), ir.field(record, 8, ""), "length");
            }
            let pointer = this.pointer_in(record, 16, value);
            this.defer(Cleanup::Deallocate(pointer));
            let copy = this.dereference(&pointer);
            let lower_bounds = copy.axes.iter().map(|axis| axis.lower).collect();
            this.reallocate_and_store(&slot, copy.into(), lower_bounds, &Plan::FORWARD);
        });
    }

    /// A pointer in a record, that can point at the like of `model`.
    fn pointer_in(&self, record: Register, offset: u64, model: &Expression) -> Slot {
        let length = if model.ty.is_character() {
            Length::Deferred
        } else {
            Length::None
        };
        let declared = Declared {
            pointer: true,
            bounds: Bounds::Deferred(model.rank()),
            length,
            ..Declared::scalar(model.ty)
        };
        self.slot_at(
            self.ir.field(record, offset, ""),
            &declared,
            None,
            "saved".into(),
        )
    }

    fn copy_to_heap(&mut self, value: &Array<'a>) -> Place {
        let mut copy = self.place_at(
            self.ir.null(),
            value.ty,
            value.length,
            &value.extents,
            "copy",
        );
        copy.address = self.allocate(self.allocation_size(value.ty, value.length, &value.extents));
        self.initialize_array(&copy, value);
        copy
    }

    fn for_each_record(
        &mut self,
        buffer: Buffer,
        size: u64,
        body: impl FnOnce(&mut Self, Register),
    ) {
        let (ir, size) = (self.ir, self.ir.size(size));
        self.repeat(
            ir.divide(self.used_bytes(buffer), size),
            "record",
            |this, number| {
                body(
                    this,
                    ir.offset(
                        this.buffer_start(buffer),
                        ir.multiply(number, size),
                        "record",
                    ),
                );
            },
        );
    }
}

/// Room for a pointer to the like of `model`, with a length.
fn pointer_size(model: &Expression) -> u64 {
    descriptor_size(model.rank()) + 8
}

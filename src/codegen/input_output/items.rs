//! The items of an input or output list.

use crate::codegen::Generator;
use crate::codegen::array::Array;
use crate::codegen::ir::Register;
use crate::codegen::storage::Place;
use crate::typed::Item;
use crate::value::Type;

impl<'a> Generator<'a> {
    pub(super) fn transfer_items(&mut self, block: Register, items: &'a [Item], reading: bool) {
        let ir = self.ir;
        for item in items {
            self.scoped(|this| match item {
                Item::Value(variable) if reading => {
                    let place = this.target_place(variable);
                    this.transfer_place(block, &place, true);
                }
                Item::Value(value) => {
                    let array = if value.as_designator().is_some() {
                        this.stored(value).into()
                    } else {
                        this.array(value)
                    };
                    this.transfer_array(block, &array);
                }
                Item::ImpliedDo(control, inner) => {
                    let (range, end) = (this.loop_range(control), ir.block("list.end"));
                    this.for_each_value(&range, |this, _| {
                        // After an end of file, what was read so far may make no sense as a bound.
                        ir.leave_if(ir.is_not_zero(this.outcome(block)), end, "list.next");
                        this.transfer_items(block, inner, reading);
                    });
                    this.set_variable(range.variable, this.value_after(&range, range.count));
                    ir.fall_into(end);
                }
            });
        }
    }

    fn transfer_array(&mut self, block: Register, array: &Array<'a>) {
        match array.place() {
            Some(place) => self.transfer_place(block, place, false),
            None => self.for_each_position(&array.extents, &[], &mut |this, at| {
                let element = this.element_in_memory(array, at);
                this.transfer_place(block, &element, false);
            }),
        }
    }

    fn transfer_place(&mut self, block: Register, place: &Place, reading: bool) {
        let (ir, direction) = (self.ir, if reading { "" } else { "_write" });
        let kind = ir.int(place.ty.kind().unwrap_or(0).into());
        if !place.axes.is_empty() {
            let is_regular = place.unit == self.element_size(place.ty, place.length)
                && !place.has_vector_subscript();
            if !is_regular || matches!(place.ty, Type::Derived(_)) {
                return self.for_each_place(place, |this, element| {
                    this.transfer_place(block, element, reading)
                });
            }
            let arguments = [
                block,
                self.descriptor(place),
                kind,
                place.length.unwrap_or(ir.index(0)),
            ];
            return ir.call_void(&format!("_gfortran_transfer_array{direction}"), &arguments);
        }
        let (what, last) = match place.ty {
            Type::Integer(_) => ("integer", kind),
            Type::Real(_) => ("real", kind),
            Type::Complex(_) => ("complex", kind),
            Type::Logical(_) => ("logical", kind),
            Type::Derived(id) => {
                for index in 0..self.program[id].components.len() {
                    let component = self.data_of(self.component(place, id, index));
                    self.transfer_place(block, &component, reading);
                }
                return;
            }
            _ => ("character", self.element_size(place.ty, place.length)),
        };
        ir.call_void(
            &format!("_gfortran_transfer_{what}{direction}"),
            &[block, place.address, last],
        );
    }
}

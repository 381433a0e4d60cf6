//! ALLOCATE and DEALLOCATE.

use crate::codegen::Generator;
use crate::codegen::array::Array;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::{Slot, SlotLength};
use crate::typed::{Allocate, Expression, Status};
use crate::value::Type;

// The values of STAT= that gfortran gives.
const CANNOT_ALLOCATE: i32 = 5014;
const NOT_ALLOCATED: i32 = 1;

impl<'a> Generator<'a> {
    pub fn allocate_statement(&mut self, allocate: &'a Allocate) {
        let ir = self.ir;
        let source = allocate.source.as_ref().map(|source| {
            // Its elements are computed once, however many objects take them.
            let is_shared = allocate.copies_source && allocate.objects.len() > 1;
            let keeps_bounds = source.rank() > 0 && source.unfolded().as_designator().is_some();
            if is_shared || keeps_bounds {
                self.stored(source).into()
            } else {
                self.array(source)
            }
        });
        let length = allocate
            .length
            .as_ref()
            .map(|length| ir.at_least_zero(self.index(length)));
        let code = ir.spill(ir.int(0), "stat");
        for (object, bounds) in &allocate.objects {
            self.scoped(|this| {
                let Some(slot) = this.slot(object) else {
                    return;
                };
                let dimensions = this.dimensions_to_allocate(bounds, source.as_ref());
                let length = match slot.length {
                    SlotLength::Deferred(_) => length
                        .or(source.as_ref().and_then(|source| source.length))
                        .or(Some(ir.index(0))),
                    _ => this.slot_length(&slot),
                };
                let report = |this: &mut Self, failed, message: String| {
                    this.report(failed, &allocate.status, code, CANNOT_ALLOCATE, &message)
                };
                let in_use = if slot.allocatable {
                    this.has_data(&slot)
                } else {
                    ir.flag(false)
                };
                report(
                    this,
                    in_use,
                    format!("`{}` is already allocated", slot.name),
                );
                let value = source.as_ref().filter(|_| allocate.copies_source);
                this.when(ir.not(in_use), "allocate", |this| {
                    let failed = this.allocate_object(&slot, &dimensions, length, value);
                    report(this, failed, format!("no memory for `{}`", slot.name));
                });
            });
        }
        self.store_status(&allocate.status, code);
    }

    /// Lower bounds and extents: those written, or else those of SOURCE= or MOLD=.
    fn dimensions_to_allocate(
        &mut self,
        bounds: &'a [(Expression, Expression)],
        source: Option<&Array<'a>>,
    ) -> Vec<(Register, Register)> {
        match source.filter(|_| bounds.is_empty()) {
            Some(source) => match source.place() {
                Some(place) => place
                    .axes
                    .iter()
                    .map(|axis| (axis.lower, axis.extent))
                    .collect(),
                None => source
                    .extents
                    .iter()
                    .map(|&extent| (self.ir.index(1), extent))
                    .collect(),
            },
            None => {
                let dimension = |(lower, upper): &'a (Expression, Expression)| {
                    let lower = self.bound(lower);
                    let upper = self.bound(upper);
                    (self.ir.clamp_to_index(lower), self.extent(lower, upper))
                };
                bounds.iter().map(dimension).collect()
            }
        }
    }

    /// `dimensions` has lower bounds and extents. Returns whether there was no memory.
    fn allocate_object(
        &mut self,
        slot: &Slot,
        dimensions: &[(Register, Register)],
        length: Option<Register>,
        value: Option<&Array<'a>>,
    ) -> Register {
        let ir = self.ir;
        let extents: Vec<_> = dimensions.iter().map(|(_, extent)| *extent).collect();
        let bytes = self.allocation_size(slot.ty, length, &extents);
        let address = ir.mark_allocated(ir.call(
            "malloc",
            ir.address_type(),
            &[ir.maximum(bytes, ir.index(1))],
        ));
        address.set_name(&slot.name);
        // LLVM would drop an allocation that is never used, even one that cannot succeed.
        let failed = ir.or(ir.is_zero(address), ir.less(ir.index(1 << 56), bytes));
        self.when(ir.not(failed), "allocated", |this| {
            let mut place = this.place_at(address, slot.ty, length, &extents, &slot.name);
            place
                .axes
                .iter_mut()
                .zip(dimensions)
                .for_each(|(axis, (lower, _))| axis.lower = *lower);
            match value {
                Some(value) => this.initialize_array(&place, value),
                None => this.initialize_default(&place),
            }
            this.point(slot, &place);
        });
        failed
    }

    pub fn deallocate_statement(&mut self, objects: &'a [Expression], status: &'a Status) {
        let ir = self.ir;
        let code = ir.spill(ir.int(0), "stat");
        for object in objects {
            let Some(slot) = self.slot(object) else {
                continue;
            };
            self.report(
                ir.not(self.has_data(&slot)),
                status,
                code,
                NOT_ALLOCATED,
                &format!("`{}` is not allocated", slot.name),
            );
            self.deallocate(&slot);
        }
        self.store_status(status, code);
    }

    /// Notes a failure for STAT= and ERRMSG= or, without STAT=, ends the program.
    fn report(
        &mut self,
        failed: Register,
        status: &'a Status,
        code: Register,
        number: i32,
        message: &str,
    ) {
        let ir = self.ir;
        if status.code.is_none() {
            return self.fail_if(failed, message, &[]);
        }
        self.when(failed, "failed", |this| {
            ir.store(code, ir.int(number));
            if let Some(variable) = &status.message {
                let text = this.literal(message.as_bytes());
                let place = this.variable_place(variable);
                this.assign(&place, Value::Text(text));
            }
        });
    }

    fn store_status(&mut self, status: &'a Status, code: Register) {
        if let Some(variable) = &status.code {
            let place = self.variable_place(variable);
            self.assign_converted(
                &place,
                Value::Simple(self.ir.load(self.ir.int_type(), code, "stat")),
                Type::INTEGER,
            );
        }
    }
}

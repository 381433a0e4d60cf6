//! ALLOCATE and DEALLOCATE.

use crate::codegen::array::Array;
use crate::codegen::data::descriptor::{Slot, SlotLength};
use crate::codegen::data::lifetime::{assign, initialize_default};
use crate::codegen::data::place::Place;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::DynamicType;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::objects::finalization::finalize_and_deallocate;
use crate::codegen::operators::conversion::assign_converted;
use crate::typed::{Allocate, Expression, Status};
use crate::value::Type;

// The values of STAT= that gfortran gives.
const CANNOT_ALLOCATE: i32 = 5014;
const NOT_ALLOCATED: i32 = 1;

pub fn allocate_statement<'a>(generator: &Generator<'_, 'a>, allocate: &'a Allocate) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let source = allocate.source.as_ref().map(|source| {
        // Its elements are computed once, however many objects take them.
        let is_shared = allocate.copies_source && allocate.objects.len() > 1;
        let keeps_bounds = source.rank() > 0 && source.unfolded().as_designator().is_some();
        if is_shared || keeps_bounds {
            generator.stored(source).into()
        } else {
            generator.array(source)
        }
    });
    let length = allocate
        .length
        .as_ref()
        .map(|length| ir.at_least_zero(generator.index(length)));
    let code = ir.spill(ir.int(0), "stat");
    for (object, bounds) in &allocate.objects {
        emitter.scoped(|| {
            let Some(slot) = generator.slot(object) else {
                return;
            };
            let dimensions = dimensions_to_allocate(generator, bounds, source.as_ref());
            let length = match slot.length {
                SlotLength::Deferred(_) if slot.ty.is_polymorphic() => {
                    let dynamic = match (allocate.ty, &source) {
                        (Some(ty), _) => DynamicType::of(emitter, ty, length),
                        (None, Some(source)) => DynamicType::of(emitter, source.ty, source.length),
                        (None, None) => DynamicType::declared(emitter, slot.ty),
                    };
                    Some(dynamic.word)
                }
                SlotLength::Deferred(_) => length
                    .or(source.as_ref().and_then(|source| source.length))
                    .or(Some(ir.index(0))),
                _ => slot.current_length(emitter),
            };
            let report = |failed, message: String| {
                report_failure(
                    generator,
                    failed,
                    &allocate.status,
                    code,
                    CANNOT_ALLOCATE,
                    &message,
                )
            };
            let in_use = if slot.allocatable {
                slot.has_data(ir)
            } else {
                ir.flag(false)
            };
            report(in_use, format!("`{}` is already allocated", slot.name));
            let value = source.as_ref().filter(|_| allocate.copies_source);
            emitter.when(ir.not(in_use), "allocate", || {
                let failed = allocate_object(generator, &slot, &dimensions, length, value);
                report(failed, format!("no memory for `{}`", slot.name));
            });
        });
    }
    store_status(generator, &allocate.status, code);
}

/// Lower bounds and extents: those written, or else those of SOURCE= or MOLD=.
fn dimensions_to_allocate<'a>(
    generator: &Generator<'_, 'a>,
    bounds: &'a [(Expression, Expression)],
    source: Option<&Array<'a>>,
) -> Vec<(Register<'a>, Register<'a>)> {
    let ir = generator.ir;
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
                .map(|&extent| (ir.index(1), extent))
                .collect(),
        },
        None => {
            let dimension = |(lower, upper): &'a (Expression, Expression)| {
                let lower = generator.bound(lower);
                let upper = generator.bound(upper);
                (ir.clamp_to_index(lower), ir.extent(lower, upper))
            };
            bounds.iter().map(dimension).collect()
        }
    }
}

/// `dimensions` has lower bounds and extents. Returns whether there was no memory.
fn allocate_object<'a>(
    generator: &Generator<'_, 'a>,
    slot: &Slot<'a>,
    dimensions: &[(Register<'a>, Register<'a>)],
    length: Option<Register<'a>>,
    value: Option<&Array<'a>>,
) -> Register<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let extents: Vec<_> = dimensions.iter().map(|(_, extent)| *extent).collect();
    let bytes = emitter.allocation_size(slot.ty, length, &extents);
    let address = ir.mark_allocated(ir.call(
        "malloc",
        ir.address_type(),
        &[ir.maximum(bytes, ir.index(1))],
    ));
    address.set_name(&slot.name);
    // LLVM would drop an allocation that is never used, even one that cannot succeed.
    let failed = ir.or(ir.is_zero(address), ir.less(ir.index(1 << 56), bytes));
    emitter.when(ir.not(failed), "allocated", || {
        let mut place = Place::new(emitter, address, slot.ty, length, &extents, &slot.name);
        place
            .axes
            .iter_mut()
            .zip(dimensions)
            .for_each(|(axis, (lower, _))| axis.lower = *lower);
        match value {
            Some(value) => generator.initialize_array(&place, value),
            None => initialize_default(emitter, &place),
        }
        slot.point_to(emitter, &place);
    });
    failed
}

pub fn deallocate_statement<'a>(
    generator: &Generator<'_, 'a>,
    objects: &'a [Expression],
    status: &'a Status,
) {
    let ir = generator.ir;
    let code = ir.spill(ir.int(0), "stat");
    for object in objects {
        let Some(slot) = generator.slot(object) else {
            continue;
        };
        report_failure(
            generator,
            ir.not(slot.has_data(ir)),
            status,
            code,
            NOT_ALLOCATED,
            &format!("`{}` is not allocated", slot.name),
        );
        finalize_and_deallocate(generator.emitter, &slot);
    }
    store_status(generator, status, code);
}

/// Notes a failure for STAT= and ERRMSG= or, without STAT=, ends the program.
fn report_failure<'a>(
    generator: &Generator<'_, 'a>,
    failed: Register<'a>,
    status: &'a Status,
    code: Register<'a>,
    number: i32,
    message: &str,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    if status.code.is_none() {
        return emitter.fail_if(failed, message, &[]);
    }
    emitter.when(failed, "failed", || {
        ir.store(code, ir.int(number));
        if let Some(variable) = &status.message {
            let text = Text::literal(emitter, message.as_bytes());
            let place = generator.variable_place(variable);
            assign(emitter, &place, Value::Text(text));
        }
    });
}

fn store_status<'a>(generator: &Generator<'_, 'a>, status: &'a Status, code: Register<'a>) {
    let ir = generator.ir;
    if let Some(variable) = &status.code {
        let place = generator.variable_place(variable);
        assign_converted(
            generator.emitter,
            &place,
            Value::Simple(ir.load(ir.int_type(), code, "stat")),
            Type::INTEGER,
        );
    }
}

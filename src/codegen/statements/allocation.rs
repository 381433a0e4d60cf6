//! ALLOCATE and DEALLOCATE.

use crate::codegen::array::Array;
use crate::codegen::data::descriptor::{Slot, SlotLength};
use crate::codegen::data::lifetime::{assign, initialize_default};
use crate::codegen::data::place::{Axis, Place};
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::DynamicType;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::codegen::objects::finalization::finalize_and_deallocate;
use crate::codegen::operators::conversion::assign_converted;
use crate::typed::{Allocate, Expression, Status};
use crate::value::Type;

// The values of STAT= that gfortran gives.
const CANNOT_ALLOCATE: i32 = 5014;
const NOT_ALLOCATED: i32 = 1;

/// More bytes than any address space has.
const IMPOSSIBLE_SIZE: i64 = 1 << 56;

/// One dimension of an object that is to be allocated.
struct Dimension<'a> {
    lower: Register<'a>,
    extent: Register<'a>,
}

/// STAT= and ERRMSG= of one statement, which may fail for any of its objects.
struct Outcome<'a> {
    status: &'a Status,
    /// The stack variable that holds the value for STAT= until the statement ends.
    code: Register<'a>,
    /// What STAT= gets if the statement fails.
    failure_code: i32,
}

pub fn allocate_statement<'a>(generator: &Generator<'_, 'a>, allocate: &'a Allocate) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let source = prepare_source(generator, allocate);
    let source = source.as_ref();
    let value = source.filter(|_| allocate.copies_source);
    let written_length = allocate.length.as_ref().map(|length| {
        let length = generator.index(length);
        ir.at_least_zero(length)
    });
    let outcome = Outcome::new(generator, &allocate.status, CANNOT_ALLOCATE);
    for (object, bounds) in &allocate.objects {
        emitter.scoped(|| {
            let Some(slot) = generator.slot(object) else {
                return;
            };
            let dimensions = dimensions_to_allocate(generator, bounds, source);
            let length = length_to_allocate(generator, &slot, allocate.ty, written_length, source);
            // A pointer that has a target may be given a new one.
            let in_use = if slot.allocatable {
                slot.has_data(ir)
            } else {
                ir.flag(false)
            };
            let message = format!("`{}` is already allocated", slot.name);
            outcome.fail_if(generator, in_use, &message);
            emitter.when(ir.not(in_use), "allocate", || {
                let failed = allocate_object(generator, &slot, &dimensions, length, value);
                let message = format!("no memory for `{}`", slot.name);
                outcome.fail_if(generator, failed, &message);
            });
        });
    }
    outcome.store(generator);
}

/// SOURCE= or MOLD=, if the statement has one.
fn prepare_source<'a>(generator: &Generator<'_, 'a>, allocate: &'a Allocate) -> Option<Array<'a>> {
    let source = allocate.source.as_ref()?;
    // Its elements are computed once, however many objects take them: `allocate (a, b, source=f(x))`.
    let is_shared = allocate.copies_source && allocate.objects.len() > 1;
    let keeps_bounds = source.rank() > 0 && source.unfolded().as_designator().is_some();
    if is_shared || keeps_bounds {
        Some(generator.stored(source).into())
    } else {
        Some(generator.array(source))
    }
}

/// The bounds that are written, or else those of SOURCE= or MOLD=.
fn dimensions_to_allocate<'a>(
    generator: &Generator<'_, 'a>,
    bounds: &'a [(Expression, Expression)],
    source: Option<&Array<'a>>,
) -> Vec<Dimension<'a>> {
    let ir = generator.ir;
    if let Some(source) = source
        && bounds.is_empty()
    {
        return dimensions_of(ir, source);
    }
    let mut dimensions = Vec::new();
    for (lower, upper) in bounds {
        let lower = generator.bound(lower);
        let upper = generator.bound(upper);
        dimensions.push(Dimension {
            lower: ir.clamp_to_index(lower),
            extent: ir.extent(lower, upper),
        });
    }
    dimensions
}

/// An array that is not in memory, such as `a + 1`, has lower bounds of one.
fn dimensions_of<'a>(ir: &Builder<'a>, source: &Array<'a>) -> Vec<Dimension<'a>> {
    if let Some(place) = source.place() {
        let of_axis = |axis: &Axis<'a>| Dimension {
            lower: axis.lower,
            extent: axis.extent,
        };
        return place.axes.iter().map(of_axis).collect();
    }
    let lower = ir.index(1);
    let from_one = |&extent| Dimension { lower, extent };
    source.extents.iter().map(from_one).collect()
}

/// The length of a string, or the word that stands for the dynamic type of a polymorphic object.
/// The written type and length are those before the colons in `allocate (character(n) :: s)`.
fn length_to_allocate<'a>(
    generator: &Generator<'_, 'a>,
    slot: &Slot<'a>,
    written_type: Option<Type>,
    written_length: Option<Register<'a>>,
    source: Option<&Array<'a>>,
) -> Option<Register<'a>> {
    let emitter = generator.emitter;
    if !matches!(slot.length, SlotLength::Deferred(_)) {
        return slot.current_length(emitter);
    }
    if slot.ty.is_polymorphic() {
        let dynamic_type = match (written_type, source) {
            (Some(ty), _) => DynamicType::of(emitter, ty, written_length),
            (None, Some(source)) => DynamicType::of(emitter, source.ty, source.length),
            (None, None) => DynamicType::declared(emitter, slot.ty),
        };
        return Some(dynamic_type.word);
    }
    let source_length = source.and_then(|source| source.length);
    let length = written_length.or(source_length);
    Some(length.unwrap_or(generator.ir.index(0)))
}

/// Gives the object memory and its first value. Returns whether there was no memory.
fn allocate_object<'a>(
    generator: &Generator<'_, 'a>,
    slot: &Slot<'a>,
    dimensions: &[Dimension<'a>],
    length: Option<Register<'a>>,
    value: Option<&Array<'a>>,
) -> Register<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let extents: Vec<_> = dimensions
        .iter()
        .map(|dimension| dimension.extent)
        .collect();
    let bytes = emitter.allocation_size(slot.ty, length, &extents);
    // For no bytes `malloc` may return null, which would read as not allocated.
    let requested = ir.maximum(bytes, ir.index(1));
    let address = ir.call("malloc", ir.address_type(), &[requested]);
    let address = ir.mark_allocated(address);
    address.set_name(&slot.name);
    let is_null = ir.is_zero(address);
    // LLVM would drop an allocation that is never used, even one that cannot succeed.
    let is_too_large = ir.less(ir.index(IMPOSSIBLE_SIZE), bytes);
    let failed = ir.or(is_null, is_too_large);
    emitter.when(ir.not(failed), "allocated", || {
        let mut place = Place::new(emitter, address, slot.ty, length, &extents, &slot.name);
        for (axis, dimension) in place.axes.iter_mut().zip(dimensions) {
            axis.lower = dimension.lower;
        }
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
    let outcome = Outcome::new(generator, status, NOT_ALLOCATED);
    for object in objects {
        let Some(slot) = generator.slot(object) else {
            continue;
        };
        let has_no_data = ir.not(slot.has_data(ir));
        let message = format!("`{}` is not allocated", slot.name);
        outcome.fail_if(generator, has_no_data, &message);
        finalize_and_deallocate(generator.emitter, &slot);
    }
    outcome.store(generator);
}

impl<'a> Outcome<'a> {
    /// Starts as a success.
    fn new(generator: &Generator<'_, 'a>, status: &'a Status, failure_code: i32) -> Self {
        let ir = generator.ir;
        Self {
            status,
            code: ir.spill(ir.int(0), "stat"),
            failure_code,
        }
    }

    /// Notes a failure for STAT= and ERRMSG= or, without STAT=, ends the program.
    fn fail_if(&self, generator: &Generator<'_, 'a>, failed: Register<'a>, message: &str) {
        let emitter = generator.emitter;
        let ir = generator.ir;
        if self.status.code.is_none() {
            return emitter.fail_if(failed, message, &[]);
        }
        emitter.when(failed, "failed", || {
            ir.store(self.code, ir.int(self.failure_code));
            if let Some(variable) = &self.status.message {
                let text = Text::literal(emitter, message.as_bytes());
                let place = generator.variable_place(variable);
                assign(emitter, &place, Value::Text(text));
            }
        });
    }

    /// Assigns to the variable of STAT=, if there is one.
    fn store(&self, generator: &Generator<'_, 'a>) {
        let ir = generator.ir;
        if let Some(variable) = &self.status.code {
            let place = generator.variable_place(variable);
            let code = Value::Simple(ir.load(ir.int_type(), self.code, "stat"));
            assign_converted(generator.emitter, &place, code, Type::INTEGER);
        }
    }
}

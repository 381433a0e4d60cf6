//! The checks of `--check` that several parts of the language share.

use super::data::descriptor::Slot;
use super::emitter::Emitter;
use super::ir::Register;
use crate::value::Relation;

/// The subscripts that one dimension of an array allows.
pub struct Dimension<'n, 'a> {
    pub array: &'n str,
    /// Counted from zero.
    pub number: usize,
    pub lower: Register<'a>,
    /// Absent for the last dimension of an assumed-size array.
    pub extent: Option<Register<'a>>,
}

/// Checks a subscript, if `applies` holds.
pub fn check_subscript<'a>(
    emitter: &Emitter<'a>,
    applies: Register<'a>,
    subscript: Register<'a>,
    dimension: &Dimension<'_, 'a>,
) {
    let ir = &emitter.ir;
    let lower = dimension.lower;
    let subject = format!(
        "subscript {{}} in dimension {} of `{}`",
        dimension.number + 1,
        dimension.array
    );
    let too_low = ir.less(subscript, lower);
    let Some(extent) = dimension.extent else {
        let message = format!("{subject} is below its bound {{}}");
        return emitter.fail_if(ir.and(applies, too_low), &message, &[subscript, lower]);
    };
    let upper = ir.add(lower, ir.plus(extent, -1));
    let outside = ir.or(too_low, ir.less(upper, subscript));
    let message = format!("{subject} is outside its bounds {{}}:{{}}");
    emitter.fail_if(
        ir.and(applies, outside),
        &message,
        &[subscript, lower, upper],
    );
}

/// Checks that two arrays conform, if `applies` holds and shapes are checked.
pub fn check_shapes<'a>(
    emitter: &Emitter<'a>,
    applies: Register<'a>,
    left: &[Register<'a>],
    right: &[Register<'a>],
) {
    let ir = &emitter.ir;
    if !emitter.options.checks.shape {
        return;
    }
    for (dimension, (&left, &right)) in (1..).zip(left.iter().zip(right)) {
        if left == right {
            continue;
        }
        let differ = ir.compare(Relation::NotEqual, left, right);
        let message = format!(
            "arrays do not conform: their extents in dimension {dimension} are {{}} and {{}}"
        );
        emitter.fail_if(ir.and(applies, differ), &message, &[left, right]);
    }
}

/// The trip count of `start:end:step`, after a check that the step is not zero.
pub fn checked_trip_count<'a>(
    emitter: &Emitter<'a>,
    start: Register<'a>,
    end: Register<'a>,
    step: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let [start, end, step] = ir.in_common_width([start, end, step]);
    if emitter.options.checks.bounds {
        emitter.fail_if(ir.is_zero(step), "a stride is zero", &[]);
    }
    ir.trip_count(start, end, step)
}

/// Under `--check=bounds`, stops the program if a pointer or allocatable has no data.
pub fn check_has_data<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>) {
    let ir = &emitter.ir;
    if !emitter.options.checks.bounds {
        return;
    }
    let state = if slot.allocatable {
        "allocated"
    } else {
        "associated"
    };
    let message = format!("`{}` is not {state}", slot.name);
    emitter.fail_if(ir.not(slot.has_data(ir)), &message, &[]);
}

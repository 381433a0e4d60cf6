//! One assignment in FORALL or WHERE, for every combination of indices. All its values are computed before any
//! is stored.

use super::assignment::{defined_assignment, intrinsic_assignment};
use super::combinations::{Combinations, combination_count, for_each_combination};
use super::deferred::apply_deferred;
use super::elements::{Control, assign_elements};
use super::forall_records::{call_for_all, reallocate_for_all};
use super::mask_table::{MaskTable, active_elements};
use super::target::{Assignment, assign_element, is_allocatable};
use crate::codegen::array::buffer::new_buffer;
use crate::codegen::data::lifetime::{assign, initialize, own};
use crate::codegen::data::place::Place;
use crate::codegen::generator::Generator;
use crate::codegen::objects::assignment::assignment_may_call;
use crate::scalarize::forall_reads_target;
use crate::typed::Expression;

/// Chooses the cheapest way that keeps the stores from changing what is read.
/// `masks` is the table of an enclosing WHERE.
pub fn assign_for_all<'a>(
    generator: &Generator<'_, 'a>,
    assignment: Assignment<'a>,
    combinations: &Combinations<'a>,
    masks: Option<MaskTable<'a>>,
) {
    let program = generator.program;
    let Assignment {
        target,
        value,
        call,
    } = assignment;
    let reads_target = |reads: Option<&Expression>| {
        !matches!(combinations, Combinations::Once)
            && forall_reads_target(program, &combinations.indices(), target, reads.as_slice())
    };
    let mask = match combinations {
        Combinations::Ranges(_, mask) => *mask,
        _ => None,
    };
    // A store may change which elements the others assign: `forall (i = 2:n, a(i - 1) > 0) a(i) = 0`.
    let selection_may_change = reads_target(mask);
    if !selection_may_change && !reads_target(Some(value)) {
        return assign_directly(generator, assignment, combinations, masks);
    }
    let is_number = target.rank() == 0 && !target.ty.is_aggregate();
    let may_reallocate = masks.is_none() && is_allocatable(program, target);
    match call {
        Some(call) if !program[call.procedure()].elemental => {
            call_for_all(generator, assignment, call, combinations)
        }
        None if may_reallocate && assignment_may_call(program, target.ty) => {
            let feature = "assignment in FORALL to a whole allocatable that is polymorphic \
                or has procedures of its own";
            generator.emitter.unsupported(target.span, feature);
        }
        None if may_reallocate => reallocate_for_all(generator, assignment, combinations),
        None if is_number && !selection_may_change => {
            assign_in_two_passes(generator, assignment, combinations)
        }
        _ => assign_deferred(generator, assignment, combinations, masks),
    }
}

/// No combination reads what another stores, so nothing is saved: `forall (i = 1:n) a(i) = b(i)`.
fn assign_directly<'a>(
    generator: &Generator<'_, 'a>,
    assignment: Assignment<'a>,
    combinations: &Combinations<'a>,
    masks: Option<MaskTable<'a>>,
) {
    for_each_combination(generator, combinations, &mut |combination| match masks {
        Some(table) => {
            let control = Control {
                mask: Some(active_elements(generator.ir, table, combination)),
                ..Control::default()
            };
            assign_elements(generator, assignment, control);
        }
        None if assignment.call.is_some() => defined_assignment(generator, assignment),
        None => intrinsic_assignment(generator, assignment.target, assignment.value, &[]),
    });
}

/// The second pass finds the same elements again, so only the values need saving:
/// `forall (i = 2:n) a(i) = a(i - 1)`.
fn assign_in_two_passes<'a>(
    generator: &Generator<'_, 'a>,
    Assignment { target, value, .. }: Assignment<'a>,
    combinations: &Combinations<'a>,
) {
    let emitter = generator.emitter;
    let count = combination_count(generator.ir, combinations);
    let saved = Place::temporary(emitter, value.ty, None, &[count]);
    for_each_combination(generator, combinations, &mut |number| {
        let value = generator.scalar(value);
        let room = saved.element(emitter, &[number]);
        initialize(emitter, &room, value);
    });
    for_each_combination(generator, combinations, &mut |number| {
        let room = saved.element(emitter, &[number]);
        let element = generator.variable_place(target);
        assign(emitter, &element, room.load(emitter));
    });
}

/// The general way: records each element's address with its value, and then makes the stores.
fn assign_deferred<'a>(
    generator: &Generator<'_, 'a>,
    assignment: Assignment<'a>,
    combinations: &Combinations<'a>,
    masks: Option<MaskTable<'a>>,
) {
    let emitter = generator.emitter;
    let buffer = new_buffer(emitter);
    let Assignment {
        target,
        value,
        call,
    } = assignment;
    for_each_combination(generator, combinations, &mut |combination| {
        let mask = masks.map(|table| active_elements(generator.ir, table, combination));
        let control = Control {
            mask,
            deferred: Some(buffer),
            call,
        };
        assign_elements(generator, assignment, control);
    });
    apply_deferred(emitter, buffer, target.ty, value.ty, |element, saved| {
        let saved = own(emitter, saved.clone());
        let saved_value = saved.load(emitter);
        assign_element(generator, element, saved_value, value.ty, call);
    });
}

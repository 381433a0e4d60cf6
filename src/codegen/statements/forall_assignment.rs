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
    // Whether an assignment may change which elements the others assign.
    let is_moving = reads_target(if let Combinations::Ranges(_, mask) = combinations {
        *mask
    } else {
        None
    });
    if !is_moving && !reads_target(Some(value)) {
        return for_each_combination(generator, combinations, &mut |combination| match masks {
            Some(table) => {
                let mask = Some(active_elements(generator.ir, table, combination));
                assign_elements(
                    generator,
                    assignment,
                    Control {
                        mask,
                        ..Control::default()
                    },
                );
            }
            None if call.is_some() => defined_assignment(generator, assignment),
            None => intrinsic_assignment(generator, target, value, &[]),
        });
    }
    let is_number = target.rank() == 0 && !target.ty.is_aggregate();
    match call {
        Some(call) if !program[call.procedure()].elemental => {
            call_for_all(generator, assignment, call, combinations)
        }
        None if masks.is_none()
            && is_allocatable(program, target)
            && assignment_may_call(program, target.ty) =>
        {
            let feature = "assignment in FORALL to a whole allocatable that is polymorphic or has procedures of its own";
            generator.emitter.unsupported(target.span, feature);
        }
        None if masks.is_none() && is_allocatable(program, target) => {
            reallocate_for_all(generator, assignment, combinations)
        }
        None if is_number && !is_moving => {
            assign_in_two_passes(generator, assignment, combinations)
        }
        _ => assign_deferred(generator, assignment, combinations, masks),
    }
}

/// The second pass finds the same elements again, so only the values need saving.
fn assign_in_two_passes<'a>(
    generator: &Generator<'_, 'a>,
    Assignment { target, value, .. }: Assignment<'a>,
    combinations: &Combinations<'a>,
) {
    let emitter = generator.emitter;
    let saved = Place::temporary(
        emitter,
        value.ty,
        None,
        &[combination_count(generator.ir, combinations)],
    );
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
        assign_elements(
            generator,
            assignment,
            Control {
                mask,
                deferred: Some(buffer),
                call,
            },
        );
    });
    apply_deferred(emitter, buffer, target.ty, value.ty, |element, saved| {
        let saved = &own(emitter, saved.clone());
        assign_element(generator, element, saved.load(emitter), value.ty, call);
    });
}

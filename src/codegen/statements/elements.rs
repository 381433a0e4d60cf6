//! Assigns an array element by element, as its [`Plan`] says.

use super::deferred::defer_store;
use super::rolling::{store_rolling, suits_rolling};
use super::target::{Assignment, assign_element, defined_target_place, target_place};
use crate::codegen::array::Array;
use crate::codegen::array::buffer::Buffer;
use crate::codegen::array::conformance::common_extents;
use crate::codegen::array::loops::{Order, loop_nest};
use crate::codegen::array::masking::{Mask, copy_chosen, is_chosen};
use crate::codegen::array::prepare::prepare_masked;
use crate::codegen::array::strides::place_of_element;
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::scalarize::{Formula, Plan, plan, plan_defined_assignment};
use crate::typed::Call;

/// What WHERE, FORALL and a defined assignment add to an intrinsic one.
#[derive(Clone, Copy, Default)]
pub struct Control<'a> {
    pub mask: Option<Mask<'a>>,
    /// Where to note each element's assignment, to be made later.
    pub deferred: Option<Buffer<'a>>,
    pub call: Option<&'a Call>,
}

/// Assigns to a variable that already has its shape.
pub fn assign_elements<'a>(
    generator: &Generator<'_, 'a>,
    assignment: Assignment<'a>,
    control: Control<'a>,
) {
    let program = generator.program;
    let formula = match control.mask {
        Some(_) => Formula::masked(program, assignment.value),
        None => Formula::of(program, assignment.value),
    };
    let plan = match assignment.call {
        _ if control.deferred.is_some() => Plan::FORWARD,
        Some(call) => plan_defined_assignment(program, call, &formula),
        None => plan(program, assignment.target, &formula),
    };
    let value = prepare_masked(generator, &formula, control.mask);
    let place = match assignment.call {
        Some(call) => defined_target_place(generator, assignment.target, call),
        None => target_place(generator, assignment.target),
    };
    let control = Control {
        call: assignment.call,
        ..control
    };
    store_elements(generator, &place, value, &plan, control);
}

pub(super) fn store_elements<'a>(
    generator: &Generator<'_, 'a>,
    place: &Place<'a>,
    value: Array<'a>,
    plan: &Plan,
    control: Control<'a>,
) {
    let emitter = generator.emitter;
    let target = Array::from(place.clone());
    let extents = common_extents(emitter, &[&target, &value]);
    check_mask_size(emitter, control.mask, &extents);
    let is_plain = control.mask.is_none() && control.call.is_none();
    let mut backward = Vec::new();
    let value = match plan {
        Plan::Direct {
            backward: operands, ..
        } => {
            backward.extend(operands.iter().map(Option::is_some));
            value
        }
        Plan::Temporary {
            look_behind: Some(distance),
            ..
        } if is_plain && suits_rolling(emitter, place, &extents) => {
            return store_rolling(generator, &target, &value, &extents, *distance);
        }
        Plan::Temporary { .. } => copy_chosen(generator, &value, control.mask, &extents).into(),
    };
    let order = Order {
        backward: &backward,
        ..Order::default()
    };
    loop_nest(generator, &extents, order, &[&target, &value], &mut |at| {
        let store = || {
            let given = generator.element(&value, at);
            let element = place_of_element(emitter, place, at);
            match control.deferred {
                Some(buffer) => defer_store(emitter, buffer, &element, given, value.ty),
                None => assign_element(generator, &element, given, value.ty, control.call),
            }
        };
        if control.mask.is_none() {
            return store();
        }
        let is_chosen = is_chosen(emitter, control.mask, &extents, at);
        emitter.when(is_chosen, "active", store);
    });
}

fn check_mask_size<'a>(emitter: &Emitter<'a>, mask: Option<Mask<'a>>, extents: &[Register<'a>]) {
    let ir = &emitter.ir;
    let Some(mask) = mask.filter(|_| emitter.options.checks.shape) else {
        return;
    };
    let count = ir.product(extents);
    emitter.fail_if(
        ir.not(ir.equal(count, mask.states.count)),
        "the mask has {} elements, but the variable has {}",
        &[mask.states.count, count],
    );
}

//! Intrinsic and defined assignment: which sort a statement is, and how a scalar is assigned.

use super::appending::{append_items, appended_items};
use super::elements::{Control, assign_elements};
use super::objects::object_assignment;
use super::reallocation::assign_allocatable;
use super::strings::Shortcut;
use super::target::{Assignment, is_allocatable};
use crate::codegen::array::reduction::whole::compute_reductions_together;
use crate::codegen::calls::arguments::pass_arguments;
use crate::codegen::calls::call::call_into;
use crate::codegen::calls::invocation::invoke;
use crate::codegen::data::lifetime::assign;
use crate::codegen::generator::Generator;
use crate::codegen::objects::assignment::assignment_may_call;
use crate::scalarize::{
    Following, call_that_may_write_target, defined_assignment_needs_copy, reads_target,
};
use crate::typed::{Call, Expression, ExpressionKind, Statement};
use crate::value::Binary;

/// Which argument of a defined assignment's subroutine is the right side, from 0.
const VALUE_POSITION: usize = 1;

/// `target = value`. `following` is the rest of the block, whose reductions may share a loop with this one's.
pub fn intrinsic_assignment<'a>(
    generator: &Generator<'_, 'a>,
    target: &'a Expression,
    value: &'a Expression,
    following: &'a [Statement],
) {
    if assignment_may_call(generator.program, target.ty) {
        return object_assignment(generator, target, value);
    }
    if target.rank() == 0 {
        let following = Following {
            target,
            statements: following,
        };
        compute_reductions_together(generator, value, Some(following));
    }
    if is_allocatable(generator.program, target)
        && let Some(slot) = generator.slot(target)
    {
        if let Some(items) = appended_items(generator, &slot, target, value) {
            return append_items(generator, &slot, value, items);
        }
        return match Shortcut::find(generator, &slot, target, value) {
            Some(shortcut) => shortcut.assign(generator, &slot),
            None => assign_allocatable(generator, &slot, Some(target), value),
        };
    }
    if let Some(call) = call_without_temporary(generator, target, value) {
        let place = generator.variable_place(target);
        if place.contiguous {
            let _origin = generator.attribute_to(value);
            return call_into(generator, call, place);
        }
    }
    if target.rank() > 0 {
        let assignment = Assignment {
            target,
            value,
            call: None,
        };
        return assign_elements(generator, assignment, Control::default());
    }
    assign_scalar_variable(generator, target, value);
}

/// A check of the shapes needs the result's own.
fn call_without_temporary<'a>(
    generator: &Generator<'_, 'a>,
    target: &'a Expression,
    value: &'a Expression,
) -> Option<&'a Call> {
    if !generator.ir.optimizing || generator.options.checks.shape {
        return None;
    }
    call_that_may_write_target(generator.program, target, value)
}

fn assign_scalar_variable<'a>(
    generator: &Generator<'_, 'a>,
    target: &'a Expression,
    value: &'a Expression,
) {
    let emitter = generator.emitter;
    // The pieces of `s = a // b` go straight into `s`. Those of `s = a // s` must be joined first.
    if let ExpressionKind::Binary(Binary::Concatenate, ..) = value.kind
        && !reads_target(generator.program, value, target)
    {
        let pieces = generator.pieces(value);
        let place = generator.variable_place(target);
        let text = place.load(emitter).text();
        let _origin = generator.attribute_to(value);
        text.assign(emitter, &pieces);
        return place.mark_volatile_use(generator.ir);
    }
    let value = generator.scalar(value);
    let place = generator.variable_place(target);
    assign(emitter, &place, value);
}

/// An assignment that calls a subroutine of an `interface assignment(=)`.
pub fn defined_assignment<'a>(generator: &Generator<'_, 'a>, assignment: Assignment<'a>) {
    let Assignment {
        target,
        value,
        call: Some(call),
    } = assignment
    else {
        return;
    };
    if generator.program[call.procedure()].elemental && target.rank() > 0 {
        return assign_elements(generator, assignment, Control::default());
    }
    // `x = y` means `call assign(x, (y))`, so the subroutine must not see `y` change as it defines `x`.
    let needs_copy = generator.presence(value).is_none()
        && defined_assignment_needs_copy(generator.program, call, target, value);
    let copied = needs_copy.then_some(VALUE_POSITION);
    let passed = pass_arguments(generator, call, copied);
    invoke(generator, call, &passed);
}

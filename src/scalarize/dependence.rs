//! Whether the order of two accesses matters: they may touch the same memory, and one changes it.

use super::alias::{is_reachable, may_alias, may_be_target};
use super::overlap::{Overlap, overlap};
use crate::source::Span;
use crate::typed::effects::{Access, Action, Effects, Memory, Object};
use crate::typed::{Call, Expression, Program};

/// Whether evaluating `value` depends on anything that assigning to `target` changes.
pub fn reads_target(program: &Program, value: &Expression, target: &Expression) -> bool {
    let effects = Effects::of_expression(program, value);
    first_conflict(program, &effects, Access::assigning(program, target)).is_some()
}

/// Whether assigning to a variable may change which elements it names, as in `k(k) = [2, 3, 1]`.
pub fn changes_own_subscripts(program: &Program, target: &Expression) -> bool {
    let effects = Effects::of_locating(program, target);
    first_conflict(program, &effects, Access::assigning(program, target)).is_some()
}

/// Whether running a procedure may change which elements a variable names.
pub fn call_changes_subscripts(program: &Program, call: &Call, variable: &Expression) -> bool {
    let subscripts = Effects::of_locating(program, variable);
    let invocation = Effects::of_invocation(program, call, variable.span);
    interfere(program, &subscripts, &invocation)
}

/// Where the first of `effects` is that conflicts with `access`.
pub(super) fn first_conflict(program: &Program, effects: &Effects, access: Access) -> Option<Span> {
    effects
        .accesses()
        .iter()
        .find(|other| conflicts(program, access, **other))
        .map(|other| other.span)
}

/// Whether it matters which of the two comes first.
pub(super) fn interfere(program: &Program, one: &Effects, other: &Effects) -> bool {
    one.accesses()
        .iter()
        .any(|access| first_conflict(program, other, *access).is_some())
}

pub(super) fn conflicts(program: &Program, one: Access, other: Access) -> bool {
    actions_conflict(one.action, other.action) && may_meet(program, one.memory, other.memory)
}

/// Whether two actions would conflict if they were on the same memory.
pub(super) fn actions_conflict(one: Action, other: Action) -> bool {
    let disturbs = |action, seen| match action {
        Action::Inquire | Action::Read => false,
        Action::Write => seen != Action::Inquire,
        Action::Redefine => true,
    };
    disturbs(one, other) || disturbs(other, one)
}

fn may_meet(program: &Program, one: Memory, other: Memory) -> bool {
    if let (Memory::Designator(one), Memory::Designator(other)) = (one, other) {
        return overlap(program, one, other) != Overlap::None;
    }
    match (one.object(program), other.object(program)) {
        (Some(object), _) => may_hold(program, other, object),
        (None, Some(object)) => may_hold(program, one, object),
        // Of the memories without a name, these two alone are known to be apart.
        (None, None) => !matches!(
            (one, other),
            (Memory::AnyTarget, Memory::Environment) | (Memory::Environment, Memory::AnyTarget)
        ),
    }
}

/// Whether `memory` may hold any part of `object`.
fn may_hold(program: &Program, memory: Memory, object: Object) -> bool {
    match memory {
        Memory::Designator(_) | Memory::Within(_) => memory
            .object(program)
            .is_none_or(|own| own.variable == object.variable || may_alias(program, own, object)),
        Memory::AnyTarget => may_be_target(program, object),
        Memory::Environment => false,
        Memory::Reachable => is_reachable(program, object),
        Memory::Everything => true,
    }
}

//! Whether two names can stand for the same memory.

use crate::typed::{Designator, Program, Role, Variable};
use crate::value::Type;

pub fn goes_through_pointer(program: &Program, designator: &Designator) -> bool {
    designator
        .declarations(program)
        .any(|declared| declared.pointer)
}

/// Whether designators with different roots may still share memory.
pub(super) fn may_alias(
    program: &Program,
    one: (&Designator, Type),
    other: (&Designator, Type),
) -> bool {
    let (first, second) = (&program[one.0.variable], &program[other.0.variable]);
    if matches!(first.role, Role::Constant(_) | Role::Index)
        || matches!(second.role, Role::Constant(_) | Role::Index)
    {
        return false;
    }
    if let (Some((group, start)), Some((other_group, other_start))) = (first.shared, second.shared)
    {
        let same_memory = group == other_group
            || program[group]
                .common
                .is_some_and(|name| program[other_group].common == Some(name));
        let end = |start: u64, declared| {
            start.saturating_add(program.storage_size(declared).unwrap_or(u64::MAX))
        };
        if same_memory
            && start < end(other_start, &second.declared)
            && other_start < end(start, &first.declared)
        {
            return true;
        }
    }
    if first.role == Role::Result && second.role == Role::Result {
        return true;
    }
    let is_elementary = |ty| !matches!(ty, Type::Derived(_) | Type::Complex(_));
    // Only EQUIVALENCE gives one place two types, but an associate name may stand for one of its members.
    let may_be_shared = |variable: &Variable| {
        variable.shared.is_some()
            || variable.role == Role::Associate && !program.shared_storage.is_empty()
    };
    if one.1 != other.1
        && is_elementary(one.1)
        && is_elementary(other.1)
        && !(may_be_shared(first) && may_be_shared(second))
    {
        return false;
    }
    let can_point = |designator: &Designator| {
        let variable = &program[designator.variable];
        goes_through_pointer(program, designator) || variable.target && variable.role == Role::Dummy
    };
    first.role == Role::Associate
        || second.role == Role::Associate
        || can_point(one.0) && (can_point(other.0) || second.target)
        || can_point(other.0) && first.target
}

//! Whether two names can stand for the same memory.

use crate::typed::effects::Object;
use crate::typed::{Owner, ProcedureKind, Program, Role, Variable};
use crate::value::Type;

/// Whether two objects may share memory by any way but being the same part of one variable.
pub(super) fn may_alias(program: &Program, one: Object, other: Object) -> bool {
    let first = &program[one.variable];
    let second = &program[other.variable];
    if has_no_alias(first) || has_no_alias(second) {
        return false;
    }
    if are_storage_associated(program, first, second) {
        return true;
    }
    if differ_in_type(program, one, other) {
        return false;
    }
    if first.role == Role::Associate || second.role == Role::Associate {
        return true;
    }
    may_point(program, one) && may_be_target(program, other)
        || may_point(program, other) && may_be_target(program, one)
}

/// Whether a pointer could point at an object, or into it.
pub(super) fn may_be_target(program: &Program, object: Object) -> bool {
    object.through_pointer || program[object.variable].target
}

/// Whether a procedure could reach an object without being passed it.
///
/// A dummy counts as its procedure's own. While its argument is changed through it, or by any other
/// name, Fortran lets nothing else use that argument, unless the dummy is a TARGET or a POINTER.
pub(super) fn is_reachable(program: &Program, object: Object) -> bool {
    let variable = &program[object.variable];
    if has_no_alias(variable) {
        return false;
    }
    let Owner::Procedure(owner) = variable.owner else {
        return true;
    };
    // The callee might call the owner again, which would find its saved variables.
    let is_seen_by_recursion =
        variable.keeps_value() && !matches!(program[owner].kind, ProcedureKind::MainProgram);
    // Or it might have been given an internal procedure of the owner, at any time before.
    let has_internal_procedures = || {
        program.procedures.iter().any(
            |procedure| matches!(procedure.kind, ProcedureKind::Internal { host } if host == owner),
        )
    };
    may_be_target(program, object)
        || variable.role == Role::Associate
        || variable.shared.is_some()
        || variable.has_hidden_accesses()
        || is_seen_by_recursion
        || has_internal_procedures()
}

fn has_no_alias(variable: &Variable) -> bool {
    matches!(variable.role, Role::Constant(_) | Role::Index)
}

/// By COMMON, by EQUIVALENCE, or as the results of a function and its ENTRY statements.
fn are_storage_associated(program: &Program, first: &Variable, second: &Variable) -> bool {
    if first.role == Role::Result && second.role == Role::Result {
        return first.owner == second.owner;
    }
    let Some((first_group, first_start)) = first.shared else {
        return false;
    };
    let Some((second_group, second_start)) = second.shared else {
        return false;
    };
    let common = program[first_group].common;
    let is_same_block = common.is_some() && common == program[second_group].common;
    let end = |start: u64, variable: &Variable| {
        let size = program.storage_size(&variable.declared);
        start.saturating_add(size.unwrap_or(u64::MAX))
    };
    (first_group == second_group || is_same_block)
        && first_start < end(second_start, second)
        && second_start < end(first_start, first)
}

/// Whether their types alone keep two objects apart.
fn differ_in_type(program: &Program, one: Object, other: Object) -> bool {
    // A structure or a COMPLEX has parts of other types: `p => z%re`.
    let has_parts = |ty| matches!(ty, Type::Derived(_) | Type::Complex(_));
    // Only EQUIVALENCE gives one place two types, but an associate name may stand for one of its members.
    let may_be_retyped = |object: Object| {
        let variable = &program[object.variable];
        variable.shared.is_some()
            || variable.role == Role::Associate && !program.shared_storage.is_empty()
    };
    let either_has_parts = has_parts(one.ty) || has_parts(other.ty);
    let both_may_be_retyped = may_be_retyped(one) && may_be_retyped(other);
    one.ty != other.ty && !either_has_parts && !both_may_be_retyped
}

/// A TARGET dummy is like a pointer, in that its argument may be any other target.
fn may_point(program: &Program, object: Object) -> bool {
    let variable = &program[object.variable];
    object.through_pointer || variable.target && variable.role == Role::Dummy
}

//! Whether a variable may be written where the program does not ask for it.
//!
//! Storing the value that an element already has looks harmless. But a dummy without INTENT may
//! stand for a constant in read-only memory, a pointer may point into such memory, and another
//! thread may be changing a part of a module variable that this one was to leave alone.

use crate::typed::{
    Designator, Expression, ExpressionKind, Intent, Owner, ProcedureKind, Program, Role, Variable,
};

/// What goes back to an argument that was passed as a contiguous copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CopyBack {
    Nothing,
    /// What differs from the original, which is nothing unless the callee defined the dummy.
    Changes,
    All,
}

/// `dummy` is known if the interface is explicit.
pub fn copy_back(program: &Program, actual: &Expression, dummy: Option<&Variable>) -> CopyBack {
    let intent = dummy.and_then(|dummy| dummy.intent);
    let is_by_value = dummy.is_some_and(|dummy| dummy.by_value);
    if intent == Some(Intent::In) || is_by_value || !actual.is_variable(program) {
        return CopyBack::Nothing;
    }
    let ExpressionKind::Designator(designator) = &actual.kind else {
        return CopyBack::Changes;
    };
    let variable = &program[designator.variable];
    let is_read_only =
        variable.intent == Some(Intent::In) && !designator.goes_through_pointer(program);
    if is_read_only || designator.has_vector_subscript() {
        return CopyBack::Nothing;
    }
    // INTENT(OUT) and INTENT(INOUT) demand an argument that can be defined.
    let can_be_defined = intent.is_some() || is_definable(program, designator);
    if can_be_defined && !variable.has_hidden_accesses() {
        CopyBack::All
    } else {
        CopyBack::Changes
    }
}

/// Whether a WHERE may store to the elements of its target that its mask leaves out, so that the
/// loop needs no branch. The target must be definable, and nothing else may be using it.
pub fn may_store_unconditionally(program: &Program, target: &Expression) -> bool {
    target.as_designator().is_some_and(|designator| {
        is_definable(program, designator) && !may_be_shared(program, &program[designator.variable])
    })
}

/// Whether the data is known to lie in memory that can be written.
fn is_definable(program: &Program, designator: &Designator) -> bool {
    if designator.goes_through_pointer(program) {
        return false;
    }
    let variable = &program[designator.variable];
    let is_allocated = designator
        .declarations(program)
        .any(|declared| declared.allocatable);
    match variable.role {
        Role::Local | Role::Result => true,
        Role::Dummy => {
            is_allocated
                || variable.by_value
                || matches!(variable.intent, Some(Intent::Out | Intent::InOut))
        }
        Role::Constant(_) | Role::Index | Role::Associate => false,
    }
}

/// Whether another thread, or a signal handler, could be using a variable while this code runs.
fn may_be_shared(program: &Program, variable: &Variable) -> bool {
    let Owner::Procedure(owner) = variable.owner else {
        return true;
    };
    let is_in_main_program = matches!(program[owner].kind, ProcedureKind::MainProgram);
    // All of an INTENT(OUT) argument becomes undefined, so the caller has given up all of it.
    let belongs_to_caller =
        variable.role == Role::Dummy && !variable.by_value && variable.intent != Some(Intent::Out);
    belongs_to_caller
        || variable.target
        || variable.has_hidden_accesses()
        || variable.shared.is_some()
        || variable.keeps_value() && !is_in_main_program
}

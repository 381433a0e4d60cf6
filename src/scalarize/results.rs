//! Whether a function may write its array result straight into the variable that it is assigned to.

use super::dependence::reads_target;
use crate::typed::{Call, Expression, ExpressionKind, Owner, Program, Role};

/// The call that is all of `value`, if nothing could tell that `target` changes while it runs.
///
/// The standard would also allow a dummy or a module's variable. But programs break its rule and pass such a
/// variable under a second name, as in `call step(y, y)`, and count on `new = f(old)` all the same.
pub fn call_that_may_write_target<'a>(
    program: &Program,
    target: &Expression,
    value: &'a Expression,
) -> Option<&'a Call> {
    let ExpressionKind::Call(call) = &value.kind else {
        return None;
    };
    let gives_numbers = value.rank() > 0
        && !value.ty.is_aggregate()
        && !program[call.procedure()].elemental
        && !value.declaration(program)?.is_indirect();
    let designator = target.as_designator()?;
    let variable = &program[designator.variable];
    let is_private = matches!(variable.role, Role::Local | Role::Result)
        && matches!(variable.owner, Owner::Procedure(_))
        && variable.shared.is_none()
        && !variable.target
        && !variable.has_hidden_accesses()
        && !designator.goes_through_pointer(program);
    let is_safe = gives_numbers
        && is_private
        && !target.has_call()
        && !designator.has_vector_subscript()
        && !reads_target(program, value, target);
    is_safe.then_some(call)
}

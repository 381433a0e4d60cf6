//! Which arrays a loop may take to be apart from every other variable, though their addresses say nothing of it.

use crate::typed::effects::{Effects, Memory};
use crate::typed::{Bounds, Program, Role, Statement, StatementKind, Variable, VariableId};

/// The optimizer compares each with all the others.
const MOST_ARRAYS: usize = 32;

/// The assumed-shape and allocatable arrays in a statement with loops that no other name may reach while it runs.
/// There are none if it might run MOVE_ALLOC, which hands data from one name to another.
pub fn independent_arrays(program: &Program, statement: &Statement) -> Vec<VariableId> {
    let mut arrays = Vec::new();
    if !has_loops(statement) {
        return arrays;
    }
    let effects = Effects::of_statement(program, statement);
    if effects.may_move_allocation() {
        return arrays;
    }
    for access in effects.accesses() {
        if let Memory::Designator(expression) = access.memory
            && let Some(designator) = expression.as_designator()
            && is_independent(&program[designator.variable])
            && arrays.len() < MOST_ARRAYS
            && !arrays.contains(&designator.variable)
        {
            arrays.push(designator.variable);
        }
    }
    arrays
}

fn has_loops(statement: &Statement) -> bool {
    match &statement.kind {
        StatementKind::Assign { target, .. } => target.rank() > 0,
        StatementKind::Do { .. } | StatementKind::Where(_) | StatementKind::Forall(..) => true,
        _ => false,
    }
}

/// LLVM sees for itself that other arrays are apart, since their addresses are not loaded from descriptors.
fn is_independent(variable: &Variable) -> bool {
    let declared = &variable.declared;
    let has_descriptor = declared.allocatable && declared.rank() > 0
        || matches!(declared.bounds, Bounds::Assumed(_) | Bounds::AssumedRank);
    has_descriptor
        && matches!(variable.role, Role::Local | Role::Dummy)
        && !variable.target
        && !variable.has_hidden_accesses()
}

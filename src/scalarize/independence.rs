//! Which arrays a loop may take to be apart from every other variable, though their addresses say nothing of it.

use crate::source::Name;
use crate::typed::effects::{Effects, Memory};
use crate::typed::{Bounds, Designator, Part, Program, Role, Statement, StatementKind, VariableId};

/// The optimizer compares each with all the others.
const MOST_ARRAYS: usize = 32;

/// The memory that holds a designator's data: that of its variable, or of an allocatable component of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Allocation {
    variable: VariableId,
    /// The last allocatable array on the way. Components with different names never share their memory.
    component: Option<Name>,
}

impl Allocation {
    /// `None` if the data may be that of another variable too.
    pub fn of(program: &Program, designator: &Designator) -> Option<Self> {
        let variable = designator.variable;
        let has_own_data = matches!(program[variable].role, Role::Local | Role::Dummy);
        if !has_own_data || designator.goes_through_pointer(program) {
            return None;
        }
        let allocatable_array = |part: &Part| match part {
            Part::Component(ty, index) => {
                let component = &program[*ty].components[*index];
                let declared = &component.declared;
                (declared.allocatable && declared.rank() > 0).then_some(component.name)
            }
            _ => None,
        };
        Some(Self {
            variable,
            component: designator.parts.iter().rev().find_map(allocatable_array),
        })
    }

    /// LLVM sees for itself that other arrays are apart, since their addresses are not loaded from descriptors.
    fn is_independent(self, program: &Program) -> bool {
        let variable = &program[self.variable];
        let declared = &variable.declared;
        let has_descriptor = self.component.is_some()
            || declared.allocatable && declared.rank() > 0
            || matches!(declared.bounds, Bounds::Assumed(_) | Bounds::AssumedRank);
        has_descriptor && !variable.target && !variable.has_hidden_accesses()
    }
}

/// The assumed-shape and allocatable arrays in a statement with loops that no other name may reach while it runs.
/// There are none if it might run MOVE_ALLOC, which hands data from one name to another.
pub fn independent_arrays(program: &Program, statement: &Statement) -> Vec<Allocation> {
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
            && let Some(array) = Allocation::of(program, designator)
            && array.is_independent(program)
            && arrays.len() < MOST_ARRAYS
            && !arrays.contains(&array)
        {
            arrays.push(array);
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

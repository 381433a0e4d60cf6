//! Tells the optimizer which arrays of a statement share no memory, so that it can keep their elements in
//! registers and need not compare their addresses.

use super::Place;
use crate::codegen::Generator;
use crate::codegen::ir::Apart;
use crate::scalarize::independent_arrays;
use crate::typed::{Designator, Role, Statement, VariableId};

pub struct Independence {
    arrays: Vec<VariableId>,
    /// One for each array, and last one for all other variables.
    marks: Vec<Apart>,
}

impl Generator<'_> {
    /// Writes a statement with what is known of its arrays, unless one around it has that already.
    pub fn with_independence(&mut self, statement: &Statement, write: impl FnOnce(&mut Self)) {
        let is_wanted = self.ir.optimizing && self.local.independence.is_none();
        let arrays = if is_wanted {
            independent_arrays(self.program, statement)
        } else {
            Vec::new()
        };
        if arrays.is_empty() {
            return write(self);
        }
        self.local.independence = Some(Independence {
            marks: self.ir.open_alias_scopes(arrays.len()),
            arrays,
        });
        write(self);
        self.local.independence = None;
    }

    /// Notes whose data a designator's place is, unless it may be that of another variable too.
    pub(super) fn named_by(&self, designator: &Designator, place: Place) -> Place {
        let is_own = matches!(
            self.program[designator.variable].role,
            Role::Local | Role::Dummy
        ) && !designator.goes_through_pointer(self.program);
        Place {
            variable: is_own.then_some(designator.variable),
            ..place
        }
    }

    pub fn apart(&self, place: &Place) -> Option<Apart> {
        let (Independence { arrays, marks }, variable) =
            (self.local.independence.as_ref()?, place.variable?);
        Some(
            marks[arrays
                .iter()
                .position(|&array| array == variable)
                .unwrap_or(arrays.len())],
        )
    }
}

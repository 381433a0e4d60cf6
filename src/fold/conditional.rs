//! Conditional expressions. The branch that is not chosen is never looked at, so `(n /= 0 ? 1/n : 0)` has no fault.

use super::failure::{Failure, Outcome};
use super::folder::Folder;
use crate::typed::{Conditional, Expression};
use crate::value::Scalar;

impl Folder<'_> {
    /// Evaluates the condition.
    pub fn chosen_branch<'e>(&mut self, conditional: &'e Conditional) -> Outcome<&'e Expression> {
        let condition = self.value(&conditional.condition)?;
        Ok(conditional.branch(condition.element(0) != Scalar::Logical(0)))
    }

    pub(super) fn conditional(&mut self, node: &Expression, conditional: &Conditional) -> Outcome {
        // A constant cannot stand for what is polymorphic.
        if node.ty.is_polymorphic() {
            return Err(Failure::NotConstant(node.span));
        }
        let branch = self.chosen_branch(conditional)?;
        self.value(branch)
    }
}

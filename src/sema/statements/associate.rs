//! ASSOCIATE, and the associate names that other constructs make in the same way.

use super::Statements;
use crate::sema::checks::definability::{Defines, definition_fault};
use crate::sema::checks::pointers::known_contiguity;
use crate::sema::queries::{base_variable, has_vector_subscript, is_target};
use crate::sema::state::scope::ScopeKind;
use crate::sema::state::synthetic::{bounds_from_one, constant_length};
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{
    Bounds, ConstructId, Contiguity, Declared, Expression, Length, Program, Role, StatementKind,
    Variable, VariableId,
};

impl<'a> Statements<'_, 'a> {
    pub(super) fn associate(
        &mut self,
        id: ConstructId,
        written: &[(Identifier, ast::Expression)],
        body: &'a [ast::Statement],
    ) -> StatementKind {
        // The selectors are outside the scope of the names, as in `associate (x => x + 1)`.
        let mut selectors = Vec::new();
        for (name, selector) in written {
            let selector = self.analysis.typed_operand(selector);
            selectors.push((*name, self.analysis.folded(selector, "selector")));
        }
        self.nested(ScopeKind::Construct, |this| {
            let names = selectors
                .into_iter()
                .map(|(name, selector)| (this.associate_name(name, &selector), selector))
                .collect();
            StatementKind::Associate {
                id,
                names,
                body: this.block(body),
            }
        })
    }

    pub(super) fn associate_name(&mut self, name: Identifier, selector: &Expression) -> VariableId {
        let view = self.view();
        let declared = declared_like(view.program, selector, name.span);
        let mut variable = Variable::new(
            name.name,
            name.span,
            declared,
            view.here().owner(),
            Role::Associate,
        );
        variable.target = is_target(view.program, selector);
        if let Some(selected) = base_variable(selector) {
            variable.volatile = view.program[selected].volatile;
            variable.asynchronous = view.program[selected].asynchronous;
        }
        let read_only = definition_fault(view, selector, "", Defines::Value).is_some()
            || has_vector_subscript(selector);
        let scattered = known_contiguity(view, selector) == Contiguity::Scattered;
        let id = self.analysis.add_construct_entity(variable);
        let details = self.analysis.details_mut(id);
        details.read_only = read_only;
        details.scattered = scattered;
        id
    }
}

/// What is known at compile time of a selector's length, bounds and contiguity.
fn declared_like(program: &Program, selector: &Expression, span: Span) -> Declared {
    let length = match selector.length {
        Some(length) => constant_length(length, span),
        None if selector.ty.is_character() => Length::Assumed,
        None => Length::None,
    };
    let bounds = match (
        selector.shape.constant(),
        selector.unfolded().whole(program),
    ) {
        _ if selector.rank() == 0 => Bounds::Scalar,
        // Only a whole array keeps its lower bounds.
        (Some(_), Some(array)) if array.rank() > 0 => array.bounds.clone(),
        (Some(extents), _) => bounds_from_one(&extents, span),
        (None, _) => Bounds::Deferred(selector.rank()),
    };
    // How a value that is not yet in memory is laid out is left to code generation.
    let is_stored = selector.unfolded().as_designator().is_some() || is_target(program, selector);
    Declared {
        length,
        bounds,
        contiguous: is_stored && selector.is_simply_contiguous(program),
        ..Declared::scalar(selector.ty)
    }
}

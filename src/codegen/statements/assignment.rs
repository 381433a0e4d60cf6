//! Intrinsic and defined assignment: which sort a statement is, and how a scalar is assigned.

use super::elements::Control;
use crate::codegen::Generator;
use crate::codegen::scalar::Value;
use crate::codegen::storage::Place;
use crate::scalarize::{
    Following, call_changes_subscripts, changes_own_subscripts, defined_assignment_needs_copy,
    reads_target,
};
use crate::typed::{Call, Expression, ExpressionKind, Statement};
use crate::typed::{Program, StatementKind};
use crate::value::{Binary, Type};

#[derive(Clone, Copy)]
pub struct Assignment<'a> {
    pub target: &'a Expression,
    pub value: &'a Expression,
    /// The subroutine of a defined assignment.
    pub call: Option<&'a Call>,
}

impl<'a> Assignment<'a> {
    pub fn of(statement: &'a Statement) -> Option<Self> {
        match &statement.kind {
            StatementKind::Assign { target, value } => Some(Assignment {
                target,
                value,
                call: None,
            }),
            StatementKind::DefinedAssign(call) => Some(Assignment::defined(call)),
            _ => None,
        }
    }

    pub fn defined(call: &'a Call) -> Self {
        let mut sides = call.values();
        let mut side = || {
            sides
                .next()
                .expect("a defined assignment has two arguments")
        };
        Assignment {
            target: side(),
            value: side(),
            call: Some(call),
        }
    }
}

pub fn is_allocatable(program: &Program, variable: &Expression) -> bool {
    variable
        .as_designator()
        .and_then(|named| named.whole(program))
        .is_some_and(|whole| whole.allocatable)
}

impl<'a> Generator<'a> {
    /// `following` is the rest of the block.
    pub fn assignment(
        &mut self,
        target: &'a Expression,
        value: &'a Expression,
        following: &'a [Statement],
    ) {
        if target.rank() == 0 {
            let following = Following {
                target,
                statements: following,
            };
            self.compute_reductions_together(value, Some(following));
        }
        if let Some(slot) = is_allocatable(self.program, target)
            .then(|| self.slot(target))
            .flatten()
        {
            return self.assign_allocatable(&slot, Some(target), value);
        }
        if target.rank() > 0 {
            return self.assign_elements(
                Assignment {
                    target,
                    value,
                    call: None,
                },
                Control::default(),
            );
        }
        if let ExpressionKind::Binary(Binary::Concatenate, ..) = value.kind
            && !reads_target(self.program, value, target)
        {
            let (pieces, place) = (self.pieces(value), self.variable_place(target));
            self.assign_pieces(self.load(&place).text(), &pieces);
            return self.mark_volatile_use(&place);
        }
        let (value, place) = (self.scalar(value), self.variable_place(target));
        self.assign(&place, value);
    }

    pub fn defined_assignment(&mut self, assignment: Assignment<'a>) {
        let Assignment {
            target,
            value,
            call: Some(call),
        } = assignment
        else {
            return;
        };
        if self.program[call.procedure()].elemental && target.rank() > 0 {
            return self.assign_elements(assignment, Control::default());
        }
        // The value counts as if it were in parentheses.
        let needs_copy = self.presence(value).is_none()
            && defined_assignment_needs_copy(self.program, call, target, value);
        let copied = needs_copy.then_some(1);
        let passed = self.pass_all(call, copied);
        self.invoke(call, &passed);
    }

    /// The place of a variable that is about to change, which its vector subscripts must not follow.
    pub fn target_place(&mut self, target: &'a Expression) -> Place {
        let place = self.variable_place(target);
        if place.has_vector_subscript() && changes_own_subscripts(self.program, target) {
            return self.with_copied_subscripts(place);
        }
        place
    }

    /// [`Self::target_place`] for an elemental defined assignment, which may change other variables too.
    pub fn defined_target_place(&mut self, target: &'a Expression, call: &Call) -> Place {
        let place = self.variable_place(target);
        if place.has_vector_subscript() && call_changes_subscripts(self.program, call, target) {
            return self.with_copied_subscripts(place);
        }
        place
    }

    pub fn assign_element(
        &mut self,
        element: &Place,
        value: Value,
        ty: Type,
        call: Option<&'a Call>,
    ) {
        match call {
            Some(call) => {
                let value = self.in_memory(value, ty);
                let passed = self.pass_elements(call, [(element.clone(), None), (value, None)]);
                self.invoke(call, &passed);
            }
            None => self.assign(element, value),
        }
    }
}

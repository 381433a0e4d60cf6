//! The two sides of an assignment, and the store to one element of its variable.

use crate::codegen::array::prepare::with_copied_subscripts;
use crate::codegen::calls::elemental::pass_elements;
use crate::codegen::calls::invocation::invoke;
use crate::codegen::data::lifetime::in_memory;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::objects::assignment::assign_scalar;
use crate::scalarize::{call_changes_subscripts, changes_own_subscripts};
use crate::typed::{Call, Expression, Program, Statement, StatementKind};
use crate::value::Type;

/// `target = value`, intrinsic or defined.
#[derive(Clone, Copy)]
pub struct Assignment<'a> {
    pub target: &'a Expression,
    pub value: &'a Expression,
    /// The subroutine of a defined assignment.
    pub call: Option<&'a Call>,
}

impl<'a> Assignment<'a> {
    /// The assignment that a statement is, if it is one.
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
        let reason = "a defined assignment has two arguments";
        let target = sides.next().expect(reason);
        let value = sides.next().expect(reason);
        Assignment {
            target,
            value,
            call: Some(call),
        }
    }
}

/// Whether assignment may reallocate the variable: true of an allocatable `a`, but not of `a(:)`.
pub fn is_allocatable(program: &Program, variable: &Expression) -> bool {
    variable
        .as_designator()
        .and_then(|named| named.whole(program))
        .is_some_and(|whole| whole.allocatable)
}

/// The place of a variable that is about to change, with a copy of any vector subscript that would
/// change with it: `v(v) = w`.
pub fn target_place<'a>(generator: &Generator<'_, 'a>, target: &'a Expression) -> Place<'a> {
    let place = generator.variable_place(target);
    if place.has_vector_subscript() && changes_own_subscripts(generator.program, target) {
        return with_copied_subscripts(generator, place);
    }
    place
}

/// [`target_place`] for an elemental defined assignment, which may change other variables too.
pub fn defined_target_place<'a>(
    generator: &Generator<'_, 'a>,
    target: &'a Expression,
    call: &Call,
) -> Place<'a> {
    let place = generator.variable_place(target);
    if place.has_vector_subscript() && call_changes_subscripts(generator.program, call, target) {
        return with_copied_subscripts(generator, place);
    }
    place
}

/// Gives one element a value of type `ty`, through `call` if the assignment is a defined one.
pub fn assign_element<'a>(
    generator: &Generator<'_, 'a>,
    element: &Place<'a>,
    value: Value<'a>,
    ty: Type,
    call: Option<&'a Call>,
) {
    let emitter = generator.emitter;
    match call {
        Some(call) => {
            let value = in_memory(emitter, value, ty);
            let arguments = [(element.clone(), None), (value, None)];
            let passed = pass_elements(generator, call, arguments);
            invoke(generator, call, &passed);
        }
        None => assign_scalar(emitter, element, value, ty),
    }
}

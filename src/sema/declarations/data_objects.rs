//! The objects of a DATA statement, and what may be one.

use crate::diagnostic::codes::declarations::DATA;
use crate::sema::classification::{Rules, not_constant};
use crate::sema::context::{Context, Usage};
use crate::sema::expressions::Expressions;
use crate::sema::queries::{all_or_none, operands_of};
use crate::sema::viewpoint::Viewpoint;
use crate::syntax::ast;
use crate::typed::{Expression, ExpressionKind, Item, Part, Program, Role, VariableId};
use crate::value::Type;

/// `indices` holds the variables of the implied-do loops around the objects.
pub fn data_objects(
    expressions: &mut Expressions,
    objects: &[ast::Item],
    indices: &[VariableId],
) -> Option<Vec<Item>> {
    all_or_none(
        objects
            .iter()
            .map(|object| data_object(expressions, object, indices)),
    )
}

fn data_object(
    expressions: &mut Expressions,
    object: &ast::Item,
    indices: &[VariableId],
) -> Option<Item> {
    match object {
        ast::Item::Value(written) => {
            let object = expressions.used_for(Usage::Location).object(written);
            expressions.define_callees(&object);
            let view = expressions.view();
            require_initializable(view.context(), &object)?;
            expressions.order().check_shaped_before(&object);
            check_standard_object(view.context(), &object, indices);
            let subscripts = operands_of(&object);
            require_constants(view, "a subscript in DATA", &subscripts, indices)?;
            if !indices.is_empty() {
                check_fortran_95_loop(view.context(), &subscripts);
            }
            Some(Item::Value(object))
        }
        ast::Item::ImpliedDo(implied) => {
            let (control, items) = expressions.implied_do(implied, |inside, index| {
                data_objects(inside, &implied.items, &[indices, &[index]].concat())
            });
            let mut limits = Vec::new();
            control.for_each_operand(&mut |limit| limits.push(limit));
            for limit in &limits {
                expressions.define_callees(limit);
            }
            require_constants(
                expressions.view(),
                "the limit of an implied-do in DATA",
                &limits,
                indices,
            )?;
            check_fortran_95_loop(expressions.context(), &limits);
            Some(Item::ImpliedDo(Box::new(control), items?))
        }
    }
}

/// Reports each value that is no initialization expression, with the implied-do variables taken as constants.
pub fn require_constants(
    view: Viewpoint,
    subject: &str,
    values: &[&Expression],
    indices: &[VariableId],
) -> Option<()> {
    let mut outcome = Some(());
    for value in values {
        if let Err(reason) = Rules::new(view).with_indices(indices).initialization(value) {
            view.reporter.report(not_constant(subject, &reason));
            outcome = None;
        }
    }
    outcome
}

/// Fortran 95 builds the limits and subscripts of an implied-do from constants and loop variables alone.
fn check_fortran_95_loop(context: Context, operands: &[&Expression]) {
    let mut is_function =
        |part: &Expression| matches!(part.unfolded().kind, ExpressionKind::Intrinsic(..));
    for operand in operands {
        if context.options.is_fortran_95() && operand.unfolded().contains(&mut is_function) {
            context.reporter.after_fortran_95(
                operand.span,
                "a function reference in an implied-do of DATA",
            );
        }
    }
}

fn require_initializable(context: Context, object: &Expression) -> Option<()> {
    let program = context.program;
    let fault = match object.as_designator() {
        _ if object.ty == Type::Error => return None,
        Some(designator) if program[designator.variable].role == Role::Local => {
            // The object may itself be a pointer, but none may lead to it.
            let indirections = designator
                .declarations(program)
                .filter(|declared| declared.is_indirect());
            if indirections.count() == usize::from(is_whole_pointer(program, object)) {
                return Some(());
            }
            "what is allocated or pointed at"
        }
        _ => "anything but a variable",
    };
    let message = format!("DATA cannot initialize {fault}");
    context
        .reporter
        .refuse(&DATA, object.span, message, "use an assignment instead")
}

fn check_standard_object(context: Context, object: &Expression, indices: &[VariableId]) {
    let program = context.program;
    let Some(designator) = object.as_designator() else {
        return;
    };
    let has_default = |part: &Part| match *part {
        Part::Component(ty, index) => program[ty].components[index].default.is_some(),
        _ => false,
    };
    let holds_default =
        !is_whole_pointer(program, object) && program.has_default_initialization(object.ty);
    let is_element = object.rank() == 0 && designator.subscripts().next().is_some();
    if holds_default || designator.parts.iter().any(has_default) {
        context.reporter.extension(
            object.span,
            "DATA for an object with default initialization",
        );
    } else if !indices.is_empty() && !is_element {
        context.reporter.extension(
            object.span,
            "anything but an array element in an implied-do of DATA",
        );
    }
}

fn is_whole_pointer(program: &Program, object: &Expression) -> bool {
    object
        .whole(program)
        .is_some_and(|declared| declared.pointer)
}

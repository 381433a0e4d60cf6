//! What a statement may define.

use super::purity::outlives_pure_call;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::expressions::ARGUMENT_MISMATCH;
use crate::diagnostic::codes::statements::NOT_DEFINABLE;
use crate::sema::context::Context;
use crate::sema::queries::is_within;
use crate::sema::reporter::problem;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::typed::{
    Declared, Designator, Expression, ExpressionKind, Intent, Program, Role, Subscript,
};
use crate::value::Type;
use rustc_hash::FxHashSet;

/// What a statement changes of a designator.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Defines {
    Value,
    /// Where a pointer points. Its target does not matter.
    Association,
}

impl Defines {
    /// What ALLOCATE, or a dummy with INTENT(OUT), changes of an object that is declared so.
    pub fn of(declared: &Declared) -> Self {
        match declared.pointer {
            true => Self::Association,
            false => Self::Value,
        }
    }
}

/// Gives `None` if the expression may not be defined here. `subject` names it, as in "the target of an assignment".
pub fn require_definable(
    view: Viewpoint,
    value: &Expression,
    subject: &str,
    defines: Defines,
) -> Option<()> {
    if let Some(fault) = definition_fault(view, value, subject, defines) {
        view.reporter.report(fault);
        return None;
    }
    if value.ty == Type::Error {
        return None;
    }
    if let ExpressionKind::Call(_) = value.kind {
        view.reporter
            .after_fortran_95(value.span, "defining the target of a function's result");
    }
    check_repeated_subscripts(view.context(), value);
    Some(())
}

/// Why an expression may not be defined here.
pub fn definition_fault(
    view: Viewpoint,
    value: &Expression,
    subject: &str,
    defines: Defines,
) -> Option<Diagnostic> {
    let designator = match &value.kind {
        _ if value.ty == Type::Error => return None,
        ExpressionKind::Designator(designator) => designator,
        ExpressionKind::Call(call)
            if defines == Defines::Value && call.returns_pointer(view.program) =>
        {
            return None;
        }
        _ => {
            let message = format!("{subject} must be a variable");
            return Some(problem(
                &NOT_DEFINABLE,
                value.span,
                message,
                "use a variable that can receive the value",
            ));
        }
    };
    let (fault, help) = obstacle(view, designator, defines)?;
    let variable = &view.program[designator.variable];
    let message = format!(
        "{subject} cannot be defined, since `{}` {fault}",
        variable.name
    );
    let diagnostic = problem(&NOT_DEFINABLE, value.span, message, help);
    Some(match view.details(designator.variable).running_loop {
        Some(start) => diagnostic.label(start, "the loop starts here"),
        None if variable.span == Span::NOWHERE => diagnostic,
        None => diagnostic.label(variable.span, "declared here"),
    })
}

/// What it is about the variable that keeps a designator from being defined, and how to mend that.
fn obstacle(
    view: Viewpoint,
    designator: &Designator,
    defines: Defines,
) -> Option<(&'static str, &'static str)> {
    let id = designator.variable;
    let variable = &view.program[id];
    let details = view.details(id);
    // What a pointer points at is no part of the object that holds the pointer: with INTENT(IN) `list`,
    // `list%next%value = 1` is allowed, and `list%next => null()` is not.
    let pointers = designator
        .declarations(view.program)
        .filter(|declared| declared.pointer)
        .count();
    let is_own_part = pointers <= usize::from(defines == Defines::Association);
    Some(match variable.role {
        Role::Constant(_) => ("is a named constant", "remove PARAMETER, or use a variable"),
        Role::Index => (
            "is the index of an enclosing construct",
            "use another variable",
        ),
        _ if details.running_loop.is_some() => (
            "is the variable of a running DO loop",
            "use another variable, or a DO WHILE loop",
        ),
        _ if is_own_part && details.read_only => (
            "is associated with something that cannot be defined",
            "associate it with a variable",
        ),
        _ if is_own_part && variable.intent == Some(Intent::In) => {
            ("is INTENT(IN)", "make it INTENT(INOUT), or work on a copy")
        }
        _ if is_own_part && variable.protected && !view.here().is_within(variable.owner) => (
            "is PROTECTED",
            "change it through a procedure of its module",
        ),
        _ if outlives_pure_call(view, id) => (
            "is not local to this pure procedure",
            "use a local variable or an INTENT(OUT) dummy, or remove PURE",
        ),
        _ => return None,
    })
}

/// An element may not be assigned twice at once, as in `a([1, 1]) = b`.
fn check_repeated_subscripts(context: Context, target: &Expression) {
    let Some(designator) = target.as_designator().filter(|_| target.rank() > 0) else {
        return;
    };
    for subscript in designator.subscripts() {
        let Subscript::Vector(vector) = subscript else {
            continue;
        };
        let Some(numbers) = context.known(vector) else {
            continue;
        };
        let mut seen = FxHashSet::default();
        let mut numbers = numbers.elements().filter_map(|number| number.integer());
        if let Some(repeated) = numbers.find(|&number| !seen.insert(number)) {
            let message = format!(
                "this vector subscript has {repeated} twice, so the section cannot be defined"
            );
            context.reporter.error(
                &NOT_DEFINABLE,
                vector.span,
                message,
                "name each element once",
            );
        }
    }
}

/// MOVE_ALLOC defines both arguments, so neither may be part of the other.
pub fn check_moved_apart(context: Context, from: &Expression, to: &Expression) {
    if owns(context.program, to, from) {
        // `call move_alloc(list%next, list)` is a common way to drop the head of a list, and works.
        context.reporter.extension(
            from.span,
            "MOVE_ALLOC from its TO argument, or from a part of that,",
        );
    } else if owns(context.program, from, to) {
        let message =
            "the TO argument of MOVE_ALLOC is a part of FROM, which would come to own itself";
        context.reporter.error(
            &ARGUMENT_MISMATCH,
            to.span,
            message,
            "move it to a temporary first",
        );
    }
}

/// Whether `inner` is sure to be `outer`, or a part of it that no pointer leads to.
fn owns(program: &Program, outer: &Expression, inner: &Expression) -> bool {
    let Some((whole, part)) = outer.as_designator().zip(inner.as_designator()) else {
        return false;
    };
    let mut further = part
        .declarations(program)
        .skip(whole.declarations(program).count());
    is_within(inner, outer) && further.all(|declared| !declared.pointer)
}

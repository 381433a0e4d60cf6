//! What a procedure's prefixes, BIND(C) and ENTRY statements demand of its dummies and result.

use super::interoperability::foreign_argument;
use super::polymorphism::is_finalizable;
use crate::diagnostic::codes::classification::NOT_SPECIFICATION;
use crate::diagnostic::codes::declarations::{CONFLICTING_ATTRIBUTES, DECLARED_TWICE, UNFIT_DUMMY};
use crate::diagnostic::codes::statements::IMPURE;
use crate::sema::context::Context;
use crate::sema::queries::base_variable;
use crate::sema::reporter::{Reporter, problem};
use crate::sema::state::scope::Scope;
use crate::sema::survey::{find_prefix, heading_of, is_function};
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier, Prefix};
use crate::typed::{
    Declared, Expression, ExpressionKind, Intent, Length, Procedure, ProcedureId, ProcedureKind,
    Role, Variable, VariableId,
};
use crate::value::Type;

/// Checks a SUBROUTINE, FUNCTION or ENTRY statement as it is written.
pub fn check_heading(view: Viewpoint, name: Identifier, heading: &ast::Heading, unit: &ast::Unit) {
    let reporter = view.reporter;
    let find = |prefix| find_prefix(heading, prefix);
    for (one, other) in [
        (Prefix::Pure, Prefix::Impure),
        (Prefix::Recursive, Prefix::NonRecursive),
    ] {
        if let Some((one, other)) = find(one).zip(find(other)) {
            let message = "these prefixes contradict each other";
            reporter.error(
                &CONFLICTING_ATTRIBUTES,
                one.to(other),
                message,
                "remove one of the two",
            );
        }
    }
    if let Some(span) = find(Prefix::Elemental).and(find(Prefix::Recursive)) {
        reporter.after_fortran_95(span, "a RECURSIVE ELEMENTAL procedure");
    }
    // A function without RESULT has a variable of its name, which reports the clash itself.
    let mut listed = heading.dummies.iter().flatten().chain(&heading.result);
    if !is_own_result(heading, unit)
        && let Some(own) = listed.find(|own| own.name == name.name)
    {
        let message = format!("`{}` is the name of the procedure itself", own.name);
        reporter.error(&DECLARED_TWICE, own.span, message, "choose another name");
    }
    let is_internal = view
        .procedure()
        .is_some_and(|own| matches!(own.kind, ProcedureKind::Internal { .. }));
    if is_internal && let Some(ast::Binding { name: Some(label) }) = &heading.binding {
        let message = "an internal procedure has no binding label";
        reporter.error(&CONFLICTING_ATTRIBUTES, label.span, message, "remove NAME=");
    }
}

/// An abstract interface describes no one procedure, so it has no name for the linker.
pub fn check_abstract_heading(reporter: &Reporter, unit: &ast::Unit) {
    let binding = heading_of(unit).and_then(|heading| heading.binding.as_ref());
    if let Some(ast::Binding { name: Some(label) }) = binding {
        reporter.extension(label.span, "NAME= in an abstract interface");
    }
}

/// Whether the name of a procedure stands for its result inside it, as in a function without RESULT.
pub fn is_own_result(heading: &ast::Heading, unit: &ast::Unit) -> bool {
    is_function(unit) && heading.result.is_none()
}

/// F2018 C1592.
pub fn check_pure_as_host(context: Context, host: &Scope, id: ProcedureId) {
    let Procedure {
        name, span, pure, ..
    } = context.program[id];
    if host.is_pure() && !pure {
        let message = format!("`{name}` is inside a pure procedure, so it must be pure");
        context.reporter.error(&IMPURE, span, message, "add PURE");
    }
}

/// Checks a procedure or an ENTRY once its specification part is done.
pub fn check_characteristics(view: Viewpoint, id: ProcedureId) {
    let procedure = &view.program[id];
    let Procedure {
        name,
        span,
        elemental,
        result,
        ..
    } = *procedure;
    let is_bound = procedure.bind_c;
    if procedure.dummies.contains(&None) && (result.is_some() || elemental || is_bound) {
        let message = format!("`{name}` cannot have an alternate return");
        view.reporter
            .error(&UNFIT_DUMMY, span, message, "return a status instead");
    }
    if is_bound && elemental {
        let message = format!("`{name}` cannot be both ELEMENTAL and BIND(C)");
        view.reporter.error(
            &CONFLICTING_ATTRIBUTES,
            span,
            message,
            "remove one of the two",
        );
    }
    check_entry_result(view.context(), procedure);
    if elemental && view.options.is_strict() {
        check_elemental_specifications(view, result);
    }
    for &own in procedure.dummies.iter().flatten().chain(&result) {
        let variable = &view.program[own];
        if let Some(fault) = unfit_variable(view, procedure, variable) {
            let message = format!("`{}` does not suit `{name}`: {fault}", variable.name);
            let help = "change this declaration, or the prefix of the procedure";
            view.reporter
                .error(&UNFIT_DUMMY, variable.span, message, help);
        }
    }
}

const ASSUMED_RESULT_LENGTH: &str = "only a scalar external function that is neither pure nor RECURSIVE may take \
    its length from its caller";

/// Why a dummy or result does not suit its procedure.
fn unfit_variable(
    view: Viewpoint,
    procedure: &Procedure,
    variable: &Variable,
) -> Option<&'static str> {
    let Procedure {
        pure,
        elemental,
        result,
        ..
    } = *procedure;
    let Variable {
        intent, by_value, ..
    } = *variable;
    let declared = &variable.declared;
    let is_dummy = variable.role == Role::Dummy;
    let needs_intent = is_dummy && !declared.pointer && !by_value && declared.ty != Type::Procedure;
    Some(match declared.interface {
        _ if declared.ty == Type::Error => return None,
        Some(_) if elemental => "an elemental procedure cannot have a dummy procedure",
        Some(interface) if pure && is_dummy && !view.program[interface].pure => {
            "a dummy procedure of a pure procedure must be pure"
        }
        _ if elemental && (declared.rank() > 0 || declared.is_indirect()) => {
            "the dummies and result of an elemental procedure are plain scalars"
        }
        // F2018 C1583.
        _ if pure && needs_intent && result.is_some() && intent != Some(Intent::In) => {
            "a dummy of a pure function must be INTENT(IN)"
        }
        // F2018 C1586.
        _ if (pure || elemental) && needs_intent && intent.is_none() => {
            "a dummy of a pure or elemental procedure must have an INTENT"
        }
        _ if procedure.bind_c
            && let Some(fault) = foreign_argument(view.context(), variable) =>
        {
            fault
        }
        _ if intent == Some(Intent::Out)
            && declared.is_assumed_size()
            && view.program.has_default_initialization(declared.ty) =>
        {
            "an assumed-size INTENT(OUT) array cannot be given its default initialization"
        }
        _ if intent == Some(Intent::Out)
            && declared.is_assumed_size()
            && (declared.ty.is_polymorphic() || is_finalizable(view.program, declared.ty)) =>
        {
            "an assumed-size INTENT(OUT) array cannot be finalized"
        }
        _ if by_value && declared.is_assumed_size() => {
            "an assumed-size array cannot be passed by VALUE"
        }
        // F2018 C723.
        _ if variable.role == Role::Result
            && matches!(declared.length, Length::Assumed)
            && !may_assume_length(view, procedure, declared) =>
        {
            ASSUMED_RESULT_LENGTH
        }
        _ => return None,
    })
}

fn may_assume_length(view: Viewpoint, function: &Procedure, result: &Declared) -> bool {
    view.here().is_external()
        && is_plain_scalar(result)
        && !(view.options.is_strict() && (function.pure || function.recursive))
}

fn is_plain_scalar(declared: &Declared) -> bool {
    declared.rank() == 0 && !declared.is_indirect()
}

/// All elements of an elemental result have one length, so it cannot depend on the value of a dummy.
/// Fortran 95 says the same of every bound and length in the procedure.
fn check_elemental_specifications(view: Viewpoint, result: Option<VariableId>) {
    for &id in view.here().variables() {
        let mut used = None;
        view.program[id]
            .declared
            .for_each_specification(&mut |value| used = used.or(dummy_value_in(view, value)));
        let Some(span) = used else { continue };
        if Some(id) == result {
            let message = "the length of an elemental result cannot depend on the value of a dummy";
            view.reporter.error(
                &NOT_SPECIFICATION,
                span,
                message,
                "use a constant, or an inquiry such as LEN",
            );
        } else if view.options.is_fortran_95() {
            let message = "in Fortran 95 a bound or length of an elemental procedure cannot use the value of a dummy";
            view.reporter.error(
                &NOT_SPECIFICATION,
                span,
                message,
                "Fortran 2018 allows it: use `--std=f2018`",
            );
        }
    }
}

/// Where an expression uses a dummy of this scope other than to inquire about it.
fn dummy_value_in(view: Viewpoint, value: &Expression) -> Option<Span> {
    if let Some(id) = base_variable(value)
        && view.program[id].role == Role::Dummy
        && view.details(id).scope == view.scope
    {
        return Some(value.span);
    }
    if let ExpressionKind::Intrinsic(intrinsic, arguments) = &value.kind
        && intrinsic.class() == crate::intrinsic::Class::Inquiry
        && let Some(Some(object)) = arguments.first()
        && object.as_designator().is_some()
    {
        return None;
    }
    let mut found = None;
    value.for_each_operand(&mut |operand| found = found.or_else(|| dummy_value_in(view, operand)));
    found
}

/// The results of a function and its ENTRY statements share storage.
fn check_entry_result(context: Context, entry: &Procedure) {
    let program = context.program;
    let ProcedureKind::Entry { within } = entry.kind else {
        return;
    };
    let Some((own, first)) = entry.result.zip(program[within].result) else {
        return;
    };
    let one = &program[own].declared;
    let other = &program[first].declared;
    let are_alike = one.ty == other.ty
        && one.shape() == other.shape()
        && one.constant_length() == other.constant_length()
        && one.pointer == other.pointer
        && one.allocatable == other.allocatable;
    let may_share = |result: &Declared| {
        result.ty == Type::Error
            || result.ty.kind().is_some() && !result.ty.is_character() && is_plain_scalar(result)
    };
    if are_alike || may_share(one) && may_share(other) {
        return;
    }
    let message = format!(
        "the results `{}` and `{}` differ, so both must be plain numeric or LOGICAL scalars",
        program[first].name, program[own].name
    );
    let diagnostic = problem(
        &UNFIT_DUMMY,
        program[own].span,
        message,
        "declare them alike",
    )
    .label(program[first].span, "the function's own result");
    if one.ty.is_character() && other.ty.is_character() && one.shape() == other.shape() {
        context.reporter.tolerate(diagnostic);
    } else {
        context.reporter.report(diagnostic);
    }
}

//! What a pure procedure, FORALL and DO CONCURRENT may not do.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::statements::IMPURE;
use crate::intrinsic::{IeeeProcedure, Intrinsic};
use crate::sema::queries::{base_variable, is_data_variable};
use crate::sema::reporter::problem;
use crate::sema::state::attributes::Flag;
use crate::sema::state::entities::PendingEntity;
use crate::sema::state::scope::Concurrent;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::typed::{Expression, Intent, Role, VariableId};
use crate::value::Type;

/// Whether a change to this variable would be a side effect of the pure procedure being analysed (F2018 C1594).
pub fn outlives_pure_call(view: Viewpoint, id: VariableId) -> bool {
    if !view.here().is_pure() {
        return false;
    }
    let variable = &view.program[id];
    let in_function = view
        .procedure()
        .is_some_and(|procedure| procedure.result.is_some());
    let is_input = variable.role == Role::Dummy
        && !variable.by_value
        && (variable.intent == Some(Intent::In) || in_function);
    variable.owner != view.here().owner() || view.details(id).common || is_input
}

/// Reports an action that would give a pure procedure a way to define what it may not.
pub fn check_stays_pure(view: Viewpoint, value: &Expression, action: &str) {
    if let Some(id) = base_variable(value)
        && is_data_variable(view.program, id)
        && value.ty != Type::Procedure
        && outlives_pure_call(view, id)
    {
        let name = view.program[id].name;
        let message = format!("a pure procedure may not define `{name}`, so it cannot {action}");
        view.reporter.error(
            &IMPURE,
            value.span,
            message,
            "copy only the values, or remove PURE",
        );
    }
}

/// Copying a structure copies its pointers, through which their targets could be defined.
pub fn check_copied_pointers(view: Viewpoint, value: &Expression) {
    if view.here().is_pure()
        && view
            .program
            .has_component(value.ty, &|component| component.declared.pointer)
    {
        check_stays_pure(view, value, "copy its pointer components");
    }
}

/// Reports something with side effects in a pure procedure, FORALL or DO CONCURRENT (F2018 C1121, C1139).
pub fn require_impure_context(view: Viewpoint, span: Span, action: &str) {
    if let Some(error) = impurity(view, span, action) {
        view.reporter.report(error);
    }
}

/// Whether a pure intrinsic subroutine reads or sets what other iterations of a DO CONCURRENT around it may change
/// (F2018 C1141).
pub fn depends_on_order(view: Viewpoint, intrinsic: Intrinsic) -> bool {
    use IeeeProcedure::{GetFlag, GetHaltingMode, SetHaltingMode};
    let is_barred = matches!(
        intrinsic,
        Intrinsic::Ieee(GetFlag | GetHaltingMode | SetHaltingMode)
    );
    is_barred && view.concurrent().is_some()
}

/// The error for a side effect, if none is allowed here.
pub fn impurity(view: Viewpoint, span: Span, action: &str) -> Option<Diagnostic> {
    let place = match view.concurrent() {
        Some(Concurrent::Forall) => "FORALL",
        Some(Concurrent::DoConcurrent) => "DO CONCURRENT",
        None if view.here().is_pure() => "a pure procedure",
        None => return None,
    };
    let help =
        "declare the procedure PURE if it is, or move this to where side effects are allowed";
    let message = format!("{action} is not allowed in {place}");
    Some(problem(&IMPURE, span, message, help))
}

/// A variable of a pure procedure may carry nothing from one call to the next.
pub fn check_pure_local(view: Viewpoint, entity: &PendingEntity) {
    let barred = [Flag::Save, Flag::Initialized, Flag::Volatile];
    if view.here().is_pure() && entity.has_any(&barred) {
        let name = entity.name.name;
        let message =
            format!("`{name}` is saved or VOLATILE, which no variable of a pure procedure may be");
        let help = "give it its value in an assignment; an initializer implies SAVE";
        view.reporter
            .error(&IMPURE, entity.place_of(&barred), message, help);
    }
}

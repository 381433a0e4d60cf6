//! Which attributes go together.

use crate::diagnostic::codes::declarations::{CONFLICTING_ATTRIBUTES, TOO_LARGE};
use crate::sema::context::Context;
use crate::sema::queries::has_variable_specification;
use crate::sema::reporter::problem;
use crate::sema::state::attributes::Flag::{
    Allocatable, Array, Asynchronous, Bind, Common, Contiguous, Dummy, Equivalenced, External,
    FunctionResult, Initialized, IntentIn, IntentInOut, IntentOut, Intrinsic, NoPass, Optional,
    Parameter, Pointer, Protected, Save, Target, Value, Volatile,
};
use crate::sema::state::attributes::{Flag, INTENTS};
use crate::sema::state::entities::PendingEntity;
use crate::sema::state::scope::ScopeKind;
use crate::sema::viewpoint::Viewpoint;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{Bounds, Declared, Expression, Length, Procedure};

/// Each flag, and those that cannot go with it. Among the rules are F2018 C840 for INTRINSIC, C863 to
/// C865 for VALUE, C866 to C868 for VOLATILE, and C8106 and C8108 for EQUIVALENCE.
#[rustfmt::skip]
const CONFLICTS: &[(Flag, &[Flag])] = &[
    (Parameter,      &[Allocatable, Pointer, Target, Save, Dummy, FunctionResult, Common, Equivalenced,
                       External, Intrinsic, Volatile, Asynchronous, Protected, Bind, Initialized]),
    (Pointer,        &[Allocatable, Target, Equivalenced, Intrinsic, Value]),
    (Allocatable,    &[Common, Equivalenced, Value, Initialized, Bind]),
    (Dummy,          &[Save, Common, Equivalenced, Initialized, Intrinsic, FunctionResult]),
    (FunctionResult, &[Save, Common, Equivalenced, Initialized, Intrinsic]),
    (External,       &[Array, Allocatable, Target, Intrinsic, Equivalenced, Value, Volatile]),
    (Intrinsic,      &[Array, Allocatable, Target, Save, Common, Equivalenced, Initialized]),
    (IntentIn,       &[IntentOut, IntentInOut, Volatile]),
    (IntentOut,      &[IntentInOut, Value]),
    (Value,          &[IntentInOut, Volatile]),
    (Common,         &[Protected, Bind]),
    (Intrinsic,      &[Volatile, Asynchronous, Protected, Bind]),
    (Equivalenced,   &[Target, Bind]),
];

/// A procedure may have these only if it is a pointer.
const OF_PROCEDURE_POINTERS: &[Flag] = &[
    Save,
    Common,
    Initialized,
    IntentIn,
    IntentOut,
    IntentInOut,
    Parameter,
];

/// Reports the first fault among the attributes of an entity, if it has one.
pub fn attributes_agree(view: Viewpoint, entity: &PendingEntity) -> bool {
    let (place, fault) = if let Some((one, other)) = conflict(view, entity) {
        (
            entity.place_of(&[one, other]),
            format!("cannot be both {} and {}", one.phrase(), other.phrase()),
        )
    } else if let Some((flag, reason)) = misplaced_attribute(view, entity) {
        (
            entity.place_of(&[flag]),
            format!("is {}, but {reason}", flag.phrase()),
        )
    } else {
        return true;
    };
    let Identifier { name, span } = entity.name;
    let message = format!("`{name}` {fault}");
    let diagnostic = problem(
        &CONFLICTING_ATTRIBUTES,
        place,
        message,
        "remove one of the attributes",
    );
    view.reporter.report_declared(diagnostic, name, span);
    false
}

fn conflict(view: Viewpoint, entity: &PendingEntity) -> Option<(Flag, Flag)> {
    for &(flag, others) in CONFLICTS {
        if entity.has(flag)
            && let Some(other) = entity.first_of(others)
        {
            return Some((flag, other));
        }
    }
    if entity.has(Save) && entity.has(Common) && view.options.is_strict() {
        return Some((Save, Common));
    }
    if entity.has(External) && !entity.has(Pointer) {
        return Some((External, entity.first_of(OF_PROCEDURE_POINTERS)?));
    }
    None
}

/// An attribute that is not for this sort of entity, and why.
fn misplaced_attribute(view: Viewpoint, entity: &PendingEntity) -> Option<(Flag, &'static str)> {
    if !entity.has(Dummy)
        && let Some(flag) = entity.first_of(&[IntentIn, IntentOut, IntentInOut, Optional, Value])
    {
        return Some((flag, "it is not a dummy argument"));
    }
    if entity.has(Protected) && view.here().is_submodule() {
        return Some((Protected, "it belongs to a submodule"));
    }
    if !entity.has(External)
        && view.here().kind() != ScopeKind::Module
        && let Some(flag) = entity.first_of(&[Protected, Bind])
    {
        return Some((flag, "it is not a variable of a module"));
    }
    // F2018 C830.
    let has_colons = entity.dimensions.last().is_some_and(|last| {
        matches!(
            last.upper,
            ast::UpperBound::Colon | ast::UpperBound::AssumedRank
        )
    });
    if entity.has(Contiguous) && (!has_colons || entity.has(Allocatable)) {
        return Some((
            Contiguous,
            "it is neither an array pointer nor an assumed-shape array",
        ));
    }
    entity
        .has(NoPass)
        .then_some((NoPass, "it is not a component"))
}

/// Reports what Fortran 95 did not allow of a variable.
pub fn check_later_attributes(view: Viewpoint, entity: &PendingEntity, declared: &Declared) {
    let is_saved = view.here().saves_all() || entity.has_any(&[Save, Initialized]);
    let feature = if declared.allocatable && entity.has_any(&[Dummy, FunctionResult]) {
        "an ALLOCATABLE dummy or result"
    } else if declared.allocatable && declared.rank() == 0 {
        "an ALLOCATABLE scalar"
    } else if declared.pointer && entity.has_any(&INTENTS) {
        "a POINTER with an INTENT"
    } else if view.here().kind() == ScopeKind::Module
        && !is_saved
        && !declared.is_indirect()
        && view.program.has_default_initialization(declared.ty)
    {
        "a module variable with default initialization but without SAVE"
    } else {
        return;
    };
    view.reporter.after_fortran_95(entity.name.span, feature);
}

/// Checks the attributes of an external procedure, a dummy procedure or a procedure pointer against its interface.
pub fn check_procedure_attributes(context: Context, entity: &PendingEntity, interface: &Procedure) {
    let reporter = context.reporter;
    let Identifier { name, span } = entity.name;
    // The parser reports a PROCEDURE statement under Fortran 95.
    let is_procedure_statement = entity
        .type_spec
        .is_some_and(|own| matches!(own.base, ast::BaseType::Procedure { .. }));
    if entity.has(Pointer) && !is_procedure_statement {
        reporter.after_fortran_95(entity.place_of(&[Pointer, External]), "a procedure pointer");
    }
    if entity.binding.is_some() && !interface.explicit_interface {
        reporter.extension(
            entity.place_of(&[Bind]),
            "BIND(C) for a procedure without an interface",
        );
    }
    if !entity.has_any(&[Dummy, Pointer]) {
        return;
    }
    if interface.elemental {
        let message = format!("`{name}` is a dummy or a pointer, so it cannot be ELEMENTAL");
        reporter.tolerate(problem(
            &CONFLICTING_ATTRIBUTES,
            span,
            message,
            "give it a PURE interface",
        ));
    } else if entity.binding.is_some_and(|binding| binding.name.is_some()) {
        let message = format!("`{name}` is a dummy or a pointer, so it has no binding label");
        reporter.tolerate(problem(
            &CONFLICTING_ATTRIBUTES,
            span,
            message,
            "remove NAME=",
        ));
    }
}

/// Whether an object of constant size fits in memory. Reports it if not.
pub fn fits_in_memory(context: Context, declared: &Declared, name: Identifier) -> bool {
    let mut has_wide_bound = false;
    if let Bounds::Explicit(dimensions) = &declared.bounds {
        let bounds = dimensions
            .iter()
            .flat_map(|dimension| std::iter::once(&dimension.lower).chain(&dimension.upper));
        has_wide_bound = bounds
            .filter_map(Expression::as_integer)
            .any(|bound| i64::try_from(bound).is_err());
    }
    let has_constant_size = matches!(declared.bounds, Bounds::Scalar | Bounds::Explicit(_))
        && matches!(declared.length, Length::None | Length::Explicit(_))
        && !declared.ty.is_polymorphic()
        && !declared.is_assumed_size()
        && !has_variable_specification(declared);
    if has_wide_bound || has_constant_size && context.program.storage_size(declared).is_none() {
        let message = format!(
            "`{}` is too large: its size or a bound needs more than 63 bits",
            name.name
        );
        context
            .reporter
            .error(&TOO_LARGE, name.span, message, "make it smaller");
        return false;
    }
    true
}

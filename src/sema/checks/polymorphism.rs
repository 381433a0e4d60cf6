//! What may be polymorphic or of an abstract type, and what finalization forbids.

use super::purity::impurity;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::objects::{POLYMORPHISM, TYPE_EXTENSION};
use crate::sema::context::Context;
use crate::sema::reporter::Reporter;
use crate::sema::state::scope::ScopeKind;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::Identifier;
use crate::typed::{Component, Declared, Intent, Procedure, Program, Role};
use crate::value::Type;

/// Gives the type of `CLASS(name)`, if that may be extended (F2018 C705).
pub fn require_extensible(context: Context, ty: Type, span: Span) -> Type {
    let Type::Derived(id) = ty else { return ty };
    if context.program[id].is_extensible() {
        return Type::Class(id);
    }
    let message = format!(
        "`{}` is a SEQUENCE or BIND(C) type, which has no extensions to tell apart",
        context.program[id].name
    );
    context.reporter.error(
        &POLYMORPHISM,
        span,
        message,
        "remove SEQUENCE or BIND(C) from the type",
    );
    Type::Error
}

/// No object has an abstract type as its own (F2018 C703, C706, C796).
pub fn require_not_abstract(context: Context, ty: Type, span: Span) -> Option<()> {
    match ty {
        Type::Derived(id) if context.program[id].extension.is_abstract => {
            let message = format!(
                "`{}` is ABSTRACT, so nothing can be of exactly this type",
                context.program[id].name
            );
            context.reporter.refuse(
                &TYPE_EXTENSION,
                span,
                message,
                "use CLASS, or an extension of the type",
            )
        }
        _ => Some(()),
    }
}

/// A polymorphic object has no fixed size, so a scope or a structure cannot make room for it (F2018 C708).
pub fn require_monomorphic(context: Context, declared: Declared, name: Identifier) -> Declared {
    if !declared.ty.is_polymorphic() || declared.is_indirect() {
        return declared;
    }
    let message = format!(
        "`{}` is polymorphic, so it must be a dummy argument, a POINTER or ALLOCATABLE",
        name.name
    );
    context.reporter.error(
        &POLYMORPHISM,
        name.span,
        message,
        "add ALLOCATABLE, or declare it with TYPE",
    );
    Declared::scalar(Type::Error)
}

/// Whether the end of an object of this declared type calls a final subroutine that is `wanted`.
fn has_final(program: &Program, ty: Type, wanted: &dyn Fn(&Procedure) -> bool) -> bool {
    let has_own = |ty: Type| {
        ty.derived_id().is_some_and(|id| {
            let mut finals = program
                .lineage(id)
                .flat_map(|own| &program[own].extension.finals);
            finals.any(|&procedure| wanted(&program[procedure]))
        })
    };
    has_own(ty)
        || program.has_component(ty, &|component| {
            !component.declared.pointer && has_own(component.declared.ty)
        })
}

pub fn is_finalizable(program: &Program, ty: Type) -> bool {
    has_final(program, ty, &|_| true)
}

/// Checks something that ends the life of an object, where side effects are not allowed.
pub fn check_pure_finalization(view: Viewpoint, ty: Type, span: Span) {
    check_ending(view, ty, span, Reporter::tolerate);
}

fn check_ending(view: Viewpoint, ty: Type, span: Span, report: fn(&Reporter, Diagnostic)) {
    if !view.here().is_pure() && view.concurrent().is_none() {
        return;
    }
    if has_final(view.program, ty, &|procedure| !procedure.pure) {
        // gfortran lets this pass, and libraries rely on that.
        let action = "finalization by a subroutine that is not PURE";
        if let Some(error) = impurity(view, span, action) {
            report(view.reporter, error);
        }
    } else if ty.is_polymorphic() {
        // The type that it has then may have such a subroutine (F2018 C1140, C1585, C1588, C1596).
        view.reporter.extension(
            span,
            "ending the life of a polymorphic object where side effects are not allowed",
        );
    }
}

/// Checks the variables that a pure procedure, or a BLOCK in DO CONCURRENT, finalizes on entry or at its end
/// (F2018 C1584, C1587).
pub fn check_pure_variables(view: Viewpoint) {
    let report = match view.here().kind() {
        ScopeKind::Block => Reporter::point_out,
        _ => Reporter::tolerate,
    };
    for &id in view.here().variables() {
        let variable = &view.program[id];
        let is_ended = variable.role != Role::Dummy || variable.intent == Some(Intent::Out);
        let is_kept = variable.declared.pointer || variable.saved;
        if !is_ended || is_kept {
            continue;
        }
        check_ending(view, variable.declared.ty, variable.span, report);
        let owns_polymorphic = |component: &Component| {
            component.declared.allocatable && component.declared.ty.is_polymorphic()
        };
        if variable.role != Role::Local
            && view
                .program
                .has_component(variable.declared.ty, &owns_polymorphic)
        {
            let feature = "a polymorphic allocatable component in what a pure procedure gives back";
            view.reporter.extension(variable.span, feature);
        }
    }
}

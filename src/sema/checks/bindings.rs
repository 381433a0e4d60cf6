//! What type-bound procedures, final subroutines and passed objects must be, once their interfaces are complete.

use super::characteristics::Comparer;
use super::generics::{Specific, check_distinguishable, check_specific};
use super::members::{find_binding, find_generic};
use crate::diagnostic::codes::declarations::UNFIT_SPECIFIC;
use crate::diagnostic::codes::objects::{BINDING, TYPE_EXTENSION};
use crate::sema::context::Context;
use crate::sema::queries::{dummies_of, is_same_type, result_of};
use crate::sema::reporter::problem;
use crate::sema::viewpoint::Viewpoint;
use crate::syntax::ast::{self, GenericName, Identifier};
use crate::typed::{
    Binding, Component, DerivedType, Intent, Length, Owner, ProcedureId, ProcedureKind, Program,
};
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashSet;

/// Checks what one type definition adds to its parent.
pub fn check_type_bound_part(
    view: Viewpoint,
    comparer: Comparer,
    id: DerivedId,
    written: &ast::DerivedType,
) {
    let context = view.context();
    let definition = &view.program[id];
    let extension = &definition.extension;
    if !definition.is_extensible() && (extension.is_abstract || written.procedures.is_some()) {
        // F2018 C740.
        let message =
            "a SEQUENCE or BIND(C) type can be neither ABSTRACT nor have type-bound procedures";
        return view.reporter.error(
            &TYPE_EXTENSION,
            definition.span,
            message,
            "remove SEQUENCE or BIND(C)",
        );
    }
    for passing in &extension.passing_components {
        let Component {
            name,
            span,
            ref declared,
            ..
        } = definition.components[passing.component];
        if let Some(interface) = declared.interface {
            check_passed_object(
                context,
                id,
                interface,
                passing.dummy,
                Identifier { name, span },
            );
        }
    }
    check_deferred(context, definition, written);
    let Some(part) = &written.procedures else {
        return;
    };
    let has_access = part.private_bindings || part.bindings.iter().any(|own| own.access.is_some());
    if has_access && !matches!(definition.owner, Owner::Module(_)) {
        view.reporter.extension(
            definition.span,
            "PUBLIC or PRIVATE for a binding outside a module",
        );
    }
    for binding in &part.bindings {
        if let Some(slot) = find_binding(view, id, binding.name.name) {
            check_binding(context, comparer, id, slot, binding.name);
        }
    }
    for generic in &part.generics {
        check_generic_binding(view, comparer, id, generic);
    }
    check_finals(context, id, &part.finals);
}

/// Only an abstract type may have a deferred binding, whether its own or inherited.
fn check_deferred(context: Context, definition: &DerivedType, written: &ast::DerivedType) {
    if definition.extension.is_abstract {
        return;
    }
    for binding in definition
        .extension
        .bindings
        .iter()
        .filter(|own| own.is_deferred)
    {
        let mut own = written.procedures.iter().flat_map(|part| &part.bindings);
        let span = own
            .find(|own| own.name.name == binding.name)
            .map_or(definition.span, |own| own.name.span);
        let message = format!(
            "`{}` is not ABSTRACT, but its binding `{}` is DEFERRED",
            definition.name, binding.name
        );
        context.reporter.error(
            &BINDING,
            span,
            message,
            "bind a procedure to it, or make the type ABSTRACT",
        );
    }
}

fn check_binding(
    context: Context,
    comparer: Comparer,
    id: DerivedId,
    slot: usize,
    name: Identifier,
) {
    let program = context.program;
    let extension = &program[id].extension;
    let binding = &extension.bindings[slot];
    if !program[binding.procedure].explicit_interface {
        let message = format!("the binding `{}` needs an explicit interface", name.name);
        return context.reporter.error(
            &BINDING,
            name.span,
            message,
            "declare one in an ABSTRACT INTERFACE block",
        );
    }
    let result = result_of(program, binding.procedure);
    if result.is_some_and(|result| matches!(result.length, Length::Assumed)) {
        let message = format!(
            "the binding `{}` has a CHARACTER(*) result, whose length no caller can state",
            name.name
        );
        let help = "give the result a length, or make it `character(:), allocatable`";
        return context.reporter.error(&BINDING, name.span, message, help);
    }
    let inherited = extension
        .parent
        .and_then(|parent| program[parent].extension.bindings.get(slot));
    // It is still the parent's if the override had an error of its own.
    if inherited.is_some_and(|old| {
        old.procedure == binding.procedure && old.is_deferred && binding.is_deferred
    }) {
        return;
    }
    if let Some(position) = binding.passed {
        check_passed_object(context, id, binding.procedure, position, name);
    }
    if let Some(inherited) = inherited
        && let Some(fault) = override_fault(program, comparer, inherited, binding)
    {
        let message = format!(
            "`{}` cannot override the binding of its parent: {fault}",
            name.name
        );
        let diagnostic = problem(
            &BINDING,
            name.span,
            message,
            "declare it like the procedure that it overrides",
        );
        let overridden = &program[inherited.procedure];
        context
            .reporter
            .report_declared(diagnostic, overridden.name, overridden.span);
    }
}

/// A call that was checked against the parent's binding must suit the override too (F2018 7.5.7.3).
fn override_fault(
    program: &Program,
    comparer: Comparer,
    old: &Binding,
    new: &Binding,
) -> Option<&'static str> {
    let names = |binding: &Binding| {
        let dummies = dummies_of(program, binding.procedure);
        dummies.iter().map(|dummy| dummy.name).collect::<Vec<_>>()
    };
    Some(if !old.is_overridable {
        "that one is NON_OVERRIDABLE"
    } else if new.is_deferred && !old.is_deferred {
        "only a DEFERRED binding may be overridden by a DEFERRED one"
    } else if new.is_private && !old.is_private {
        "that one is PUBLIC"
    } else if old.passed != new.passed {
        "they differ in which dummy receives the object"
    } else if program[old.procedure].elemental != program[new.procedure].elemental {
        "only one of the two is ELEMENTAL"
    } else if let Some(fault) =
        comparer.override_difference(old.procedure, new.procedure, new.passed)
    {
        fault
    } else if names(old) != names(new) {
        "their dummies differ in name"
    } else {
        return None;
    })
}

/// F2018 C760.
fn check_passed_object(
    context: Context,
    id: DerivedId,
    procedure: ProcedureId,
    position: usize,
    name: Identifier,
) {
    let program = context.program;
    let wanted = match program[id].is_extensible() {
        true => Type::Class(id),
        false => Type::Derived(id),
    };
    let dummy = program[procedure]
        .dummies
        .get(position)
        .copied()
        .flatten()
        .map(|dummy| &program[dummy]);
    let fault = match dummy {
        None => "needs a dummy to receive its object".to_owned(),
        Some(dummy) if dummy.declared.ty == Type::Error => return,
        Some(dummy) if !is_same_type(program, dummy.declared.ty, wanted) => format!(
            "receives its object in `{}`, which must be {}",
            dummy.name,
            program.type_name(wanted)
        ),
        Some(dummy)
            if dummy.declared.rank() > 0
                || dummy.declared.is_indirect()
                || dummy.by_value && context.options.is_strict() =>
        {
            format!(
                "receives its object in `{}`, which must be a plain scalar",
                dummy.name
            )
        }
        Some(_) => return,
    };
    let message = format!("`{}` {fault}", name.name);
    let diagnostic = problem(
        &BINDING,
        name.span,
        message,
        "change the procedure, or add NOPASS",
    );
    context
        .reporter
        .report_declared(diagnostic, program[procedure].name, program[procedure].span);
}

fn check_generic_binding(
    view: Viewpoint,
    comparer: Comparer,
    id: DerivedId,
    written: &ast::Generic,
) {
    let context = view.context();
    let generic = written.spec.name;
    let bindings = &view.program[id].extension.bindings;
    let slots = find_generic(view, id, generic).map_or(&[][..], |own| &own.slots);
    for &name in &written.specifics {
        let Some(slot) = find_binding(view, id, name.name) else {
            continue;
        };
        let binding = &bindings[slot];
        // F2018 C774.
        if binding.passed.is_none() && !matches!(generic, GenericName::Name(_)) {
            let message = format!("`{}` cannot define {generic}: it is NOPASS", name.name);
            view.reporter
                .error(&UNFIT_SPECIFIC, name.span, message, "remove NOPASS");
        } else if check_specific(
            context,
            generic,
            ast::Specific {
                name,
                in_module: false,
            },
            binding.procedure,
        ) {
            for &earlier in slots.iter().take_while(|&&earlier| earlier != slot) {
                let pair = [&bindings[earlier], binding].map(|own| Specific {
                    procedure: own.procedure,
                    passed: own.passed,
                });
                check_distinguishable(context, comparer, generic, name.span, pair);
            }
        }
    }
}

fn check_finals(context: Context, id: DerivedId, names: &[Identifier]) {
    let program = context.program;
    let finals = &program[id].extension.finals;
    // A name that is no procedure has been reported.
    if finals.len() != names.len() {
        return;
    }
    let mut ranks = FxHashSet::default();
    for (&procedure, name) in finals.iter().zip(names) {
        let fault = match program[procedure].dummies[..] {
            _ if !matches!(
                program[program.holder(procedure)].kind,
                ProcedureKind::Module(_)
            ) =>
            {
                "it is not a module procedure"
            }
            _ if program[procedure].result.is_some() => "it is a function",
            [Some(dummy)] => match &program[dummy] {
                dummy if dummy.declared.ty == Type::Error => continue,
                dummy if dummy.declared.ty != Type::Derived(id) => {
                    "its dummy is not of this type, declared with TYPE"
                }
                dummy
                    if dummy.declared.is_indirect()
                        || dummy.optional
                        || dummy.by_value
                        || dummy.intent == Some(Intent::Out) =>
                {
                    "its dummy is a POINTER, ALLOCATABLE, OPTIONAL, VALUE or INTENT(OUT)"
                }
                dummy if dummy.declared.is_assumed_rank() && finals.len() > 1 => {
                    "its dummy takes every rank, so it must be the only one"
                }
                dummy if !ranks.insert(dummy.declared.rank()) => {
                    "another one takes an object of the same rank"
                }
                _ => continue,
            },
            _ => "it does not have exactly one dummy",
        };
        let message = format!(
            "`{}` cannot be a final subroutine of `{}`: {fault}",
            name.name, program[id].name
        );
        let help = "give it one dummy, as in `type(t), intent(inout) :: object`";
        context.reporter.report_declared(
            problem(&BINDING, name.span, message, help),
            name.name,
            program[procedure].span,
        );
    }
}

//! The parent of a derived type, and its table of type-bound procedures.
//!
//! The table is made with the type, from names alone. It is checked only at the end of the specification
//! part, since a bound procedure has a dummy of the very type that is being defined.

use crate::diagnostic::codes::declarations::{DECLARED_TWICE, UNDECLARED};
use crate::diagnostic::codes::objects::{BINDING, TYPE_EXTENSION};
use crate::sema::analysis::Analysis;
use crate::sema::checks::bindings::check_type_bound_part;
use crate::sema::checks::members::{find_accessible_component, find_binding, find_generic};
use crate::sema::checks::names::report_misuse;
use crate::sema::context::Context;
use crate::sema::expressions::calls::require_concrete;
use crate::sema::reporter::Reporter;
use crate::sema::state::scope::Symbol;
use crate::sema::survey::heading_of;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, GenericName, Identifier, SpecificationKind};
use crate::typed::{
    Binding, Component, Declared, DerivedType, Extension, GenericBinding, ProcedureId,
    ProcedureKind, Program,
};
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashSet;

impl Analysis<'_> {
    /// Makes the parent component 0, and inherits its bindings.
    pub(super) fn extend_parent(&mut self, id: DerivedId, name: Identifier) {
        let parent = self.derived_type_named(name);
        let Type::Derived(parent) = self.completed(parent) else {
            return;
        };
        self.order()
            .check_type_defined_before(Type::Derived(parent), name.span);
        if require_parent(self.context(), id, parent, name).is_none() {
            return;
        }
        let inherited = &self.program[parent].extension;
        let extension = Extension {
            parent: Some(parent),
            is_abstract: self.program[id].extension.is_abstract,
            bindings: inherited.bindings.clone(),
            generics: inherited.generics.clone(),
            ..Extension::default()
        };
        self.program[id].extension = extension;
        let private = self.is_private_type(parent);
        self.program[id].components.push(Component {
            name: name.name,
            span: name.span,
            declared: Declared::scalar(Type::Derived(parent)),
            private,
            default: None,
            offset: 0,
        });
    }

    /// A parent component is as accessible as its type. Other compilers see only a PRIVATE that names the type, so
    /// only `--std` counts the module's default.
    fn is_private_type(&self, id: DerivedId) -> bool {
        let DerivedType { name, owner, .. } = self.program[id];
        if !self.here().is_module() || owner != self.here().owner() {
            return false;
        }
        let access = &self.pending.parts[self.scope()].access;
        match access.given(GenericName::Name(name)) {
            Some(given) => given == ast::Access::Private,
            None => access.is_private_by_default() && self.options.is_strict(),
        }
    }

    pub(super) fn add_type_bound_part(&mut self, id: DerivedId, part: &ast::TypeBoundPart) {
        let is_private = |access: Option<ast::Access>| {
            access.map_or(part.private_bindings, |own| own == ast::Access::Private)
        };
        let mut own_names = FxHashSet::default();
        for written in &part.bindings {
            if !own_names.insert(written.name.name) {
                report_taken_name(&self.reporter, written.name, "a binding");
            } else if let Some(mut binding) = self.binding(written) {
                binding.is_private = is_private(written.access);
                self.add_binding(id, binding, written.name);
            }
        }
        for written in &part.generics {
            let generic = GenericBinding {
                name: written.spec.name,
                slots: specific_slots(self.view(), id, written, part),
                is_private: is_private(written.access),
            };
            check_generic_name(self.view(), id, &generic, written.spec.span);
            add_generic(&mut self.program[id].extension, generic);
        }
        for &name in &part.finals {
            if let Some(procedure) = self.bound_procedure(name, "a subroutine of a module") {
                self.program[id].extension.finals.push(procedure);
            }
        }
    }

    fn binding(&mut self, written: &ast::TypeBinding) -> Option<Binding> {
        let (procedure, is_deferred) = match written.target {
            ast::BindingTarget::Procedure(name) => (
                self.bound_procedure(
                    name,
                    "a module procedure or an external one with an explicit interface",
                )?,
                false,
            ),
            ast::BindingTarget::Deferred { interface } => (self.named_interface(interface)?, true),
        };
        let passed = match written.passing {
            ast::Passing::NoPass => None,
            ast::Passing::First => Some(0),
            ast::Passing::Named(dummy) => Some(self.passed_position(procedure, dummy)?),
        };
        Some(Binding {
            name: written.name.name,
            procedure,
            is_deferred,
            passed,
            is_overridable: written.is_overridable,
            is_private: false,
        })
    }

    /// F2018 C769.
    fn bound_procedure(&mut self, name: Identifier, wanted: &str) -> Option<ProcedureId> {
        match self.lookup(name) {
            Some(Symbol::Procedure(id)) if may_be_bound(self.program, id) => {
                require_concrete(&self.reporter, &self.tables.interfaces, id, name)?;
                return Some(id);
            }
            Some(Symbol::Procedure(_)) => {
                let message = format!("`{}` is not {wanted}", name.name);
                self.reporter.error(
                    &BINDING,
                    name.span,
                    message,
                    "define it after the CONTAINS of a module",
                );
            }
            Some(symbol) => report_misuse(self.context(), name, symbol, wanted),
            None if self.here().is_incomplete() => {}
            None => {
                let message = format!("there is no procedure `{}`", name.name);
                self.reporter.error(
                    &UNDECLARED,
                    name.span,
                    message,
                    "define it after CONTAINS, or USE its module",
                );
            }
        }
        None
    }

    /// Where the dummy that `PASS(dummy)` names stands. A procedure of this unit may not have its dummies yet, so its heading tells.
    pub(super) fn passed_position(
        &self,
        procedure: ProcedureId,
        dummy: Identifier,
    ) -> Option<usize> {
        let program = &*self.program;
        let position = match self
            .pending
            .subprograms
            .get(procedure)
            .and_then(|own| heading_of(own.unit))
        {
            Some(heading) => heading
                .dummies
                .iter()
                .position(|own| own.is_some_and(|own| own.name == dummy.name)),
            None => program[procedure]
                .dummies
                .iter()
                .position(|own| own.is_some_and(|own| program[own].name == dummy.name)),
        };
        position.or_else(|| {
            let message = format!(
                "`{}` has no dummy argument `{}`",
                program[procedure].name, dummy.name
            );
            self.reporter.refuse(
                &BINDING,
                dummy.span,
                message,
                "name the dummy that receives the object",
            )
        })
    }

    /// A binding takes the slot of the one that it overrides, or else a new one.
    fn add_binding(&mut self, id: DerivedId, binding: Binding, name: Identifier) {
        if find_accessible_component(self.view(), id, name.name).is_some() {
            return report_taken_name(&self.reporter, name, "a component");
        }
        if find_generic(self.view(), id, GenericName::Name(name.name)).is_some() {
            return report_taken_name(&self.reporter, name, "a generic binding");
        }
        match find_binding(self.view(), id, name.name) {
            Some(slot) => self.program[id].extension.bindings[slot] = binding,
            None => self.program[id].extension.bindings.push(binding),
        }
    }

    /// Checks the bindings, final subroutines and passed objects of each type that a specification part defines.
    pub(super) fn check_type_bound_parts(
        &mut self,
        statements: &[ast::Specification],
        types: &[DerivedId],
    ) {
        let definitions = statements
            .iter()
            .filter_map(|statement| match &statement.kind {
                SpecificationKind::DerivedType(definition) => Some(definition),
                _ => None,
            });
        for (definition, &id) in definitions.zip(types) {
            self.complete_for_comparison(procedures_of_type(&self.program[id]));
            if !definition.incomplete && !self.tables.doubtful_types.contains(&id) {
                check_type_bound_part(self.view(), self.comparer(), id, definition);
            }
        }
    }
}

fn may_be_bound(program: &Program, id: ProcedureId) -> bool {
    program[id].explicit_interface
        && matches!(
            program[program.holder(id)].kind,
            ProcedureKind::Module(_) | ProcedureKind::External
        )
}

fn procedures_of_type(definition: &DerivedType) -> Vec<ProcedureId> {
    let extension = &definition.extension;
    let bound = extension.bindings.iter().map(|binding| binding.procedure);
    let pointed_at = extension
        .passing_components
        .iter()
        .filter_map(|own| definition.components[own.component].declared.interface);
    bound
        .chain(pointed_at)
        .chain(extension.finals.iter().copied())
        .collect()
}

/// F2018 C705 and C735.
fn require_parent(
    context: Context,
    id: DerivedId,
    parent: DerivedId,
    name: Identifier,
) -> Option<()> {
    let program = context.program;
    // A type has no alignment until it is laid out.
    let (message, help) = if program[parent].alignment == 0 {
        (
            format!("the type `{}` would contain itself", name.name),
            "extend another type",
        )
    } else if !program[parent].is_extensible() {
        (
            format!(
                "`{}` is a SEQUENCE or BIND(C) type, so it cannot be extended",
                name.name
            ),
            "make it a component instead",
        )
    } else if !program[id].is_extensible() {
        (
            "an extension cannot be a SEQUENCE or BIND(C) type".to_owned(),
            "remove SEQUENCE or BIND(C)",
        )
    } else {
        return Some(());
    };
    context
        .reporter
        .refuse(&TYPE_EXTENSION, name.span, message, help)
}

pub fn report_taken_name(reporter: &Reporter, name: Identifier, holder: &str) {
    let message = format!("the type already has {holder} `{}`", name.name);
    reporter.error(&DECLARED_TWICE, name.span, message, "rename one of them");
}

/// F2018 C772.
fn specific_slots(
    view: Viewpoint,
    id: DerivedId,
    generic: &ast::Generic,
    part: &ast::TypeBoundPart,
) -> Vec<usize> {
    let mut slots = Vec::new();
    for &Identifier { name, span } in &generic.specifics {
        let slot = find_binding(view, id, name);
        // A binding that is written and not found has been reported.
        if slot.is_none() && part.bindings.iter().all(|own| own.name.name != name) {
            let message = format!(
                "`{}` has no specific binding `{name}`",
                view.program[id].name
            );
            view.reporter.error(
                &BINDING,
                span,
                message,
                "bind it with a PROCEDURE statement",
            );
        }
        slots.extend(slot);
    }
    slots
}

fn check_generic_name(view: Viewpoint, id: DerivedId, generic: &GenericBinding, span: Span) {
    if let GenericName::Name(name) = generic.name {
        if find_accessible_component(view, id, name).is_some() {
            report_taken_name(view.reporter, Identifier { name, span }, "a component");
        } else if find_binding(view, id, name).is_some() {
            report_taken_name(
                view.reporter,
                Identifier { name, span },
                "a specific binding",
            );
        }
    }
    // F2018 C771.
    if find_generic(view, id, generic.name)
        .is_some_and(|earlier| earlier.is_private != generic.is_private)
    {
        let message = format!(
            "the generic binding {} is both PUBLIC and PRIVATE",
            generic.name
        );
        view.reporter.error(
            &BINDING,
            span,
            message,
            "give it the same access everywhere",
        );
    }
}

/// A second GENERIC statement for a name adds to it, as does one in an extension.
fn add_generic(extension: &mut Extension, generic: GenericBinding) {
    let is_same = |own: &&mut GenericBinding| {
        own.name == generic.name && own.is_private == generic.is_private
    };
    let Some(earlier) = extension.generics.iter_mut().find(is_same) else {
        return extension.generics.push(generic);
    };
    for slot in generic.slots {
        if !earlier.slots.contains(&slot) {
            earlier.slots.push(slot);
        }
    }
}

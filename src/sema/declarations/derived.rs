//! Derived-type definitions.

use super::entity::set_storage_attributes;
use super::extension::report_taken_name;
use super::types::Restrictions;
use crate::diagnostic::codes::declarations::{
    CONFLICTING_ATTRIBUTES, DECLARED_TWICE, TOO_LARGE, USED_TOO_EARLY,
};
use crate::diagnostic::codes::objects::BINDING;
use crate::sema::analysis::Analysis;
use crate::sema::checks::access::may_give_access;
use crate::sema::checks::attributes::fits_in_memory;
use crate::sema::checks::interoperability::{check_bound_type, check_sequence_type};
use crate::sema::checks::members::{component_at, find_accessible_component, names_binding};
use crate::sema::checks::polymorphism::require_monomorphic;
use crate::sema::context::Context;
use crate::sema::demands::StaticSize;
use crate::sema::record::Site;
use crate::sema::reporter::problem;
use crate::sema::state::attributes::{Flag, Flags};
use crate::sema::state::scope::Symbol;
use crate::sema::state::synthetic::{add_implicit_interface, procedure_variable};
use crate::sema::survey::dimensions_of;
use crate::sema::viewpoint::Viewpoint;
use crate::syntax::ast::{self, BaseType, Identifier};
use crate::typed::{Component, Declared, DerivedType, PassingComponent};
use crate::value::{DerivedId, Type};

const COMPONENT_SIZE: StaticSize = StaticSize {
    cause: "is a component",
    statement: None,
};

impl Analysis<'_> {
    /// Works out the components if that is still to do. Gives the id of the type's first definition.
    pub fn complete_type(&mut self, id: DerivedId) -> DerivedId {
        if let Some((definition, scope)) = self.pending.types.take(id) {
            self.within(scope, |this| this.define_type(id, definition));
        }
        self.tables.sequence_types.first_definition(id)
    }

    /// The same for any type. One that is in doubt gives the error type.
    pub fn completed(&mut self, ty: Type) -> Type {
        let ty = match ty {
            Type::Derived(id) => Type::Derived(self.complete_type(id)),
            Type::Class(id) => Type::Class(self.complete_type(id)),
            _ => return ty,
        };
        match ty.derived_id() {
            Some(id) if self.tables.doubtful_types.contains(&id) => Type::Error,
            _ => ty,
        }
    }

    fn define_type(&mut self, id: DerivedId, definition: &ast::DerivedType) {
        let reported = self.reporter.count();
        if let Some(parent) = &definition.parent {
            self.extend_parent(id, **parent);
        }
        for declaration in &definition.components {
            for entity in &declaration.entities {
                self.add_component(id, definition, declaration, entity);
            }
            self.check_overridden(declaration, Some(COMPONENT_SIZE));
        }
        self.program.lay_out(id);
        if let Some(part) = &definition.procedures {
            self.add_type_bound_part(id, part);
        }
        self.tables
            .expansions
            .add_type(self.program, &self.reporter, id);
        // After an error in the type itself, its uses are still worth checking.
        if !self.reporter.has_errors_since(reported) && self.lacks_parts(id, definition) {
            self.tables.doubtful_types.insert(id);
            return self.here_mut().define(definition.name.name, Symbol::Error);
        }
        check_laid_out_type(self.context(), &self.program[id]);
        if let Some(first) = self.tables.sequence_types.add(self.program, id) {
            self.here_mut()
                .define(definition.name.name, Symbol::Derived(first));
        }
    }

    fn add_component(
        &mut self,
        id: DerivedId,
        definition: &ast::DerivedType,
        declaration: &ast::Declaration,
        entity: &ast::Entity,
    ) {
        let Identifier { name, span } = entity.name;
        let (flags, access) = component_attributes(self.view(), declaration);
        if names_binding(self.view(), id, name) {
            return report_taken_name(&self.reporter, entity.name, "a binding");
        }
        let own = self.program[id]
            .components
            .iter()
            .find(|component| component.name == name);
        let inherited = find_accessible_component(self.view(), id, name)
            .map(|path| component_at(self.program, &path));
        if let Some(earlier) = own.or(inherited) {
            let message = format!("the type already has a component `{name}`");
            let diagnostic = problem(&DECLARED_TWICE, span, message, "rename one of them");
            return self
                .reporter
                .report_declared(diagnostic, name, earlier.span);
        }
        let restrictions = Restrictions {
            static_size: Some(COMPONENT_SIZE),
            indirect: flags.has(Flag::Pointer) || flags.has(Flag::Allocatable),
            ..Restrictions::plain(name)
        };
        let declared = match &declaration.type_spec.base {
            BaseType::Procedure { interface, result } => self.procedure_component(
                entity.name,
                *interface,
                result.as_deref(),
                flags,
                restrictions,
            ),
            _ => self.data_component(declaration, entity, flags, restrictions),
        };
        let declared = declared.unwrap_or(Declared::scalar(Type::Error));
        self.note_passed_object(id, declaration, &declared, entity.name);
        self.keep_component(declaration, entity);
        let site = Site::of("default initializer", name);
        let default = entity.initializer.as_ref().and_then(|initializer| {
            self.initial_constant(&declared, initializer.into(), entity.name, site)
        });
        let private = access.map_or(definition.private_components, |own| {
            own == ast::Access::Private
        });
        self.program[id].components.push(Component {
            name,
            span,
            declared,
            private,
            default,
            offset: 0,
        });
    }

    /// A procedure component is passed its object unless it is NOPASS. Comes just before the component is added.
    fn note_passed_object(
        &mut self,
        id: DerivedId,
        declaration: &ast::Declaration,
        declared: &Declared,
        name: Identifier,
    ) {
        let mut passing = None;
        for (attribute, span) in &declaration.attributes {
            let own = match attribute {
                ast::Attribute::NoPass => ast::Passing::NoPass,
                ast::Attribute::Pass(None) => ast::Passing::First,
                ast::Attribute::Pass(Some(dummy)) => ast::Passing::Named(**dummy),
                _ => continue,
            };
            if passing.replace(own).is_some()
                || !matches!(declaration.type_spec.base, BaseType::Procedure { .. })
            {
                let message = "only a procedure component has PASS or NOPASS, and only one of them";
                self.reporter.error(
                    &CONFLICTING_ATTRIBUTES,
                    *span,
                    message,
                    "remove the attribute",
                );
            }
        }
        let Some(interface) = declared.interface else {
            return;
        };
        let dummy = match passing {
            Some(ast::Passing::NoPass) => None,
            _ if !self.program[interface].explicit_interface => {
                let message = format!(
                    "`{}` has no explicit interface, so it cannot be passed its object",
                    name.name
                );
                self.reporter.refuse(
                    &BINDING,
                    name.span,
                    message,
                    "add NOPASS, or name an interface",
                )
            }
            Some(ast::Passing::Named(dummy)) => self.passed_position(interface, dummy),
            Some(ast::Passing::First) | None => Some(0),
        };
        let component = self.program[id].components.len();
        let passing = dummy.map(|dummy| PassingComponent { component, dummy });
        self.program[id]
            .extension
            .passing_components
            .extend(passing);
    }

    fn procedure_component(
        &mut self,
        name: Identifier,
        interface: Option<Identifier>,
        result: Option<&ast::TypeSpec>,
        flags: Flags,
        restrictions: Restrictions,
    ) -> Option<Declared> {
        if !flags.has(Flag::Pointer) {
            let message = "a procedure component must be a POINTER";
            return self.reporter.refuse(
                &CONFLICTING_ATTRIBUTES,
                name.span,
                message,
                "add POINTER",
            );
        }
        let interface = match interface {
            Some(interface) => self.named_interface(interface),
            None => {
                let result = result.map(|result| {
                    let ty = self.specified_type(result, Some(name.name));
                    self.declared_scalar(ty, result, None, restrictions)
                });
                Some(add_implicit_interface(self.program, name, result))
            }
        };
        Some(Declared {
            pointer: true,
            ..procedure_variable(interface)
        })
    }

    fn data_component(
        &mut self,
        declaration: &ast::Declaration,
        entity: &ast::Entity,
        flags: Flags,
        restrictions: Restrictions,
    ) -> Option<Declared> {
        let Identifier { name, span } = entity.name;
        let type_spec = &declaration.type_spec;
        let dimensions = dimensions_of(declaration, entity);
        if flags.has(Flag::Pointer) && flags.has(Flag::Allocatable) {
            let message = format!("`{name}` cannot be both a POINTER and ALLOCATABLE");
            return self.reporter.refuse(
                &CONFLICTING_ATTRIBUTES,
                span,
                message,
                "remove one of the attributes",
            );
        }
        let mut ty = self.named_type(type_spec, Some(name));
        if !restrictions.indirect && !ty.is_polymorphic() {
            ty = self.completed(ty);
            // A type has no alignment until it is laid out, so one without is still being defined (F2018 C737).
            if let Type::Derived(inner) = ty
                && self.program[inner].alignment == 0
            {
                let message = format!(
                    "the type `{}` would contain itself",
                    self.program[inner].name
                );
                let help = "make the component a POINTER or ALLOCATABLE";
                return self
                    .reporter
                    .refuse(&USED_TOO_EARLY, type_spec.span, message, help);
            }
            self.order().check_type_defined_before(ty, type_spec.span);
        }
        if flags.has(Flag::Contiguous) && (!flags.has(Flag::Pointer) || dimensions.is_empty()) {
            let message = format!("`{name}` is CONTIGUOUS, but it is not an array pointer");
            return self.reporter.refuse(
                &CONFLICTING_ATTRIBUTES,
                span,
                message,
                "remove the attribute",
            );
        }
        let mut declared =
            self.declared_scalar(ty, type_spec, entity.length.as_ref(), restrictions);
        declared.bounds = self.bounds(dimensions, restrictions)?;
        set_storage_attributes(&mut declared, |flag| flags.has(flag));
        let declared = require_monomorphic(self.context(), declared, entity.name);
        fits_in_memory(self.context(), &declared, entity.name).then_some(declared)
    }
}

/// The attributes in a declaration of components, and its PUBLIC or PRIVATE if it has one.
fn component_attributes(
    view: Viewpoint,
    declaration: &ast::Declaration,
) -> (Flags, Option<ast::Access>) {
    let mut flags = Flags::default();
    let mut access = None;
    for (attribute, span) in &declaration.attributes {
        match Flag::of(attribute) {
            None if matches!(attribute, ast::Attribute::Pass(_)) => {}
            None if may_give_access(view, *span)
                && matches!(attribute, ast::Attribute::Private) =>
            {
                access = Some(ast::Access::Private)
            }
            None => access = Some(ast::Access::Public),
            Some(flag) if flags.has(flag) => {
                let message = format!("the component is already {}", flag.phrase());
                view.reporter
                    .error(&DECLARED_TWICE, *span, message, "remove one of the two");
            }
            Some(
                flag @ (Flag::Pointer
                | Flag::Allocatable
                | Flag::Array
                | Flag::Contiguous
                | Flag::NoPass),
            ) => flags.set(flag),
            Some(flag) => {
                let message = format!("a component cannot be {}", flag.phrase());
                view.reporter.error(
                    &CONFLICTING_ATTRIBUTES,
                    *span,
                    message,
                    "remove the attribute",
                );
            }
        }
    }
    (flags, access)
}

fn check_laid_out_type(context: Context, definition: &DerivedType) {
    if definition.sequence {
        check_sequence_type(context, definition);
    }
    if definition.bind_c {
        check_bound_type(context, definition);
    }
    if definition.size >= i64::MAX as u64 {
        let message = format!("the type `{}` is too large", definition.name);
        context
            .reporter
            .error(&TOO_LARGE, definition.span, message, "make it smaller");
    }
}

//! Derived-type definitions.

use super::procedures::procedure_variable;
use super::types::{Allowance, dimensions_of};
use super::{Flag, Flags};
use crate::sema::demands::{Fixed, Site};
use crate::sema::prelude::*;

const COMPONENT: Fixed = Fixed {
    cause: "is a component",
    statement: None,
};

impl<'a> Analysis<'a> {
    /// Gives a type its id, which is all that a pointer to it needs.
    pub(super) fn announce_type(&mut self, definition: &'a ast::DerivedType) -> DerivedId {
        let id = self.program.add_derived_type(DerivedType {
            name: definition.name.name,
            span: definition.name.span,
            owner: self.here().owner,
            components: Vec::new(),
            sequence: definition.sequence,
            bind_c: definition
                .attributes
                .iter()
                .any(|(attribute, _)| matches!(attribute, ast::Attribute::Bind(_))),
            extension: Default::default(),
            size: 0,
            alignment: 0,
        });
        self.pending_types.insert(id, (definition, self.scope));
        self.check_not_a_type_name(definition.name);
        if definition.private_components {
            self.may_give_access(definition.name.span);
        }
        self.bind(
            definition.name,
            if definition.incomplete {
                Symbol::Error
            } else {
                Symbol::Derived(id)
            },
        );
        id
    }

    /// Works out the components if that is still to do. Gives the id of the type's first definition.
    pub fn complete_type(&mut self, id: DerivedId) -> DerivedId {
        if let Some((definition, scope)) = self.pending_types.remove(&id) {
            self.within(scope, |this| {
                for declaration in &definition.components {
                    declaration
                        .entities
                        .iter()
                        .for_each(|entity| this.add_component(id, definition, declaration, entity));
                    this.check_overridden(declaration, Some(COMPONENT));
                }
                this.program.lay_out(id);
                this.limit_components(id);
                this.check_sequence_type(id);
                this.check_bound_type(id);
                if this.program[id].size >= i64::MAX as u64 {
                    this.error(
                        &TOO_LARGE,
                        definition.name.span,
                        format!("the type `{}` is too large", definition.name.name),
                        "make it smaller",
                    );
                }
                if let Some(first) = this.earlier_definition(id) {
                    this.tables.repeated_types.insert(id, first);
                    this.here_mut()
                        .names
                        .symbols
                        .insert(definition.name.name, Symbol::Derived(first));
                }
            });
        }
        self.tables.repeated_types.get(&id).copied().unwrap_or(id)
    }

    fn add_component(
        &mut self,
        id: DerivedId,
        definition: &ast::DerivedType,
        declaration: &ast::Declaration,
        entity: &ast::Entity,
    ) {
        let (name, mut flags, mut private) =
            (entity.name, Flags::default(), definition.private_components);
        for (attribute, span) in &declaration.attributes {
            match Flag::of(attribute) {
                None => {
                    private =
                        self.may_give_access(*span) && matches!(attribute, ast::Attribute::Private)
                }
                Some(flag) if flags.has(flag) => {
                    let message = format!("the component is already {}", flag.phrase());
                    self.error(&DECLARED_TWICE, *span, message, "remove one of the two");
                }
                Some(
                    flag @ (Flag::Pointer
                    | Flag::Allocatable
                    | Flag::Array
                    | Flag::Contiguous
                    | Flag::NoPass),
                ) => flags.set(flag),
                Some(flag) => self.error(
                    &CONFLICTING_ATTRIBUTES,
                    *span,
                    format!("a component cannot be {}", flag.phrase()),
                    "remove the attribute",
                ),
            }
        }
        if let Some(earlier) = self.program[id]
            .components
            .iter()
            .find(|component| component.name == name.name)
        {
            let message = format!("the type already has a component `{}`", name.name);
            return self.report_declared(
                problem(&DECLARED_TWICE, name.span, message, "rename one of them"),
                name.name,
                earlier.span,
            );
        }
        let declared = self
            .component_data(declaration, entity, flags)
            .unwrap_or(Declared::scalar(Type::Error));
        let site = Site::of("default initializer", name.name);
        let default = entity.initializer.as_ref().and_then(|initializer| {
            self.initial_constant(&declared, initializer.into(), name, site)
        });
        self.program[id].components.push(Component {
            name: name.name,
            span: name.span,
            declared,
            private,
            default,
            offset: 0,
        });
    }

    fn component_data(
        &mut self,
        declaration: &ast::Declaration,
        entity: &ast::Entity,
        flags: Flags,
    ) -> Option<Declared> {
        let (name, type_spec) = (entity.name, &declaration.type_spec);
        let (pointer, allocatable) = (flags.has(Flag::Pointer), flags.has(Flag::Allocatable));
        let allowance = Allowance {
            name: name.name,
            fixed: Some(COMPONENT),
            indirect: pointer || allocatable,
            dummy: false,
            may_assume_length: false,
        };
        if let ast::BaseType::Procedure { interface, result } = &type_spec.base {
            if !pointer {
                return self.refuse(
                    &CONFLICTING_ATTRIBUTES,
                    name.span,
                    "a procedure component must be a POINTER",
                    "add POINTER",
                );
            }
            let interface = match interface {
                Some(interface) => self.named_interface(*interface),
                None => {
                    let result = result.as_deref().map(|result| {
                        let ty = self.specified_type(result, Some(name.name));
                        self.declared_scalar(ty, result, None, allowance)
                    });
                    Some(self.implicit_interface(name, result))
                }
            };
            // The parser reports a component that would be passed its object.
            return flags
                .has(Flag::NoPass)
                .then(|| procedure_variable(interface, true));
        }
        if pointer && allocatable {
            return self.refuse(
                &CONFLICTING_ATTRIBUTES,
                name.span,
                format!("`{}` cannot be both a POINTER and ALLOCATABLE", name.name),
                "remove one of the attributes",
            );
        }

        let ty = match self.announced_type(type_spec, Some(name.name)) {
            Type::Derived(inner) if !allowance.indirect => Type::Derived(self.complete_type(inner)),
            ty => ty,
        };
        // A type has no alignment until it is laid out, so one without is still being defined.
        if let Type::Derived(inner) = ty
            && !allowance.indirect
            && self.program[inner].alignment == 0
        {
            let message = format!(
                "the type `{}` would contain itself",
                self.program[inner].name
            );
            return self.refuse(
                &USED_TOO_EARLY,
                type_spec.span,
                message,
                "make the component a POINTER or ALLOCATABLE",
            );
        }
        if !allowance.indirect {
            self.check_type_defined_before(ty, type_spec.span);
        }
        if flags.has(Flag::Contiguous)
            && (!pointer || dimensions_of(declaration, entity).is_empty())
        {
            let message = format!(
                "`{}` is CONTIGUOUS, but it is not an array pointer",
                name.name
            );
            return self.refuse(
                &CONFLICTING_ATTRIBUTES,
                name.span,
                message,
                "remove the attribute",
            );
        }
        let scalar = self.declared_scalar(ty, type_spec, entity.length.as_ref(), allowance);
        let bounds = self.bounds(dimensions_of(declaration, entity), allowance)?;
        let contiguous =
            flags.has(Flag::Contiguous) || allocatable || matches!(bounds, Bounds::Explicit(_));
        Some(Declared {
            bounds,
            pointer,
            allocatable,
            contiguous,
            ..scalar
        })
        .filter(|declared| self.fits(declared, name))
    }

    fn check_sequence_type(&mut self, id: DerivedId) {
        let is_loose = |component: &&Component| matches!(component.declared.ty, Type::Derived(inner) if !self.program[inner].sequence);
        if self.program[id].sequence
            && let Some(&Component { name, span, .. }) =
                self.program[id].components.iter().find(is_loose)
        {
            let message =
                format!("`{name}` is a component of a SEQUENCE type, so its type must be one too");
            self.tolerate(problem(
                &CONFLICTING_ATTRIBUTES,
                span,
                message,
                "add SEQUENCE to its type",
            ));
        }
    }
    /// Two SEQUENCE or BIND(C) types with the same name and components are one type.
    pub fn earlier_definition(&mut self, id: DerivedId) -> Option<DerivedId> {
        let new = &self.program[id];
        if !(new.sequence || new.bind_c) || new.components.iter().any(|component| component.private)
        {
            return None;
        }
        let definitions = self.tables.repeatable_types.entry(new.name).or_default();
        let found = definitions.iter().copied().find(|&earlier| {
            let old = &self.program[earlier];
            let same = |(old, new): (&Component, &Component)| {
                let (one, other) = (&old.declared, &new.declared);
                (one.ty == other.ty
                    || (one.ty, other.ty) == (Type::Derived(earlier), Type::Derived(id)))
                    && (old.name, &old.default, one.pointer, one.allocatable)
                        == (new.name, &new.default, other.pointer, other.allocatable)
                    && (one.constant_length(), one.shape(), lower_bounds(one))
                        == (other.constant_length(), other.shape(), lower_bounds(other))
            };
            old.components.len() == new.components.len()
                && old.components.iter().zip(&new.components).all(same)
        });
        if found.is_none() {
            definitions.push(id);
        }
        found
    }
}

fn lower_bounds(declared: &Declared) -> Vec<Option<i128>> {
    match &declared.bounds {
        Bounds::Explicit(dimensions) => dimensions
            .iter()
            .map(|dimension| dimension.lower.as_integer())
            .collect(),
        _ => Vec::new(),
    }
}

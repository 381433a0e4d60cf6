//! Decides what a pending entity is, and makes a variable of one that is data.

use super::procedures::declared_intrinsic;
use super::types::Restrictions;
use crate::sema::analysis::Analysis;
use crate::sema::checks::attributes::{attributes_agree, check_later_attributes, fits_in_memory};
use crate::sema::checks::interoperability::{check_bound_variable, require_c_identifier};
use crate::sema::checks::polymorphism::require_monomorphic;
use crate::sema::checks::purity::check_pure_local;
use crate::sema::checks::values::Wanted;
use crate::sema::record::Site;
use crate::sema::state::attributes::{Flag, INTENTS};
use crate::sema::state::entities::PendingEntity;
use crate::sema::state::scope::{ScopeKind, Symbol};
use crate::sema::viewpoint::Viewpoint;
use crate::source::Name;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{Bounds, Declared, Intent, Length, Role, Variable, VariableId};
use crate::value::Type;

/// With any of these, a name cannot turn out to be a function.
const DATA_ONLY: [Flag; 13] = [
    Flag::Array,
    Flag::Allocatable,
    Flag::Pointer,
    Flag::Target,
    Flag::Save,
    Flag::Common,
    Flag::Equivalenced,
    Flag::Initialized,
    Flag::FunctionResult,
    Flag::IntentIn,
    Flag::IntentOut,
    Flag::IntentInOut,
    Flag::Value,
];

impl<'a> Analysis<'a> {
    pub(super) fn resolve_entity(&mut self, index: usize, entity: &PendingEntity<'a>) -> Symbol {
        let is_unknown = entity.has(Flag::Misdeclared)
            || entity.has(Flag::Suspect) && !entity.has_type_or_interface();
        let is_procedure = entity.has_any(&[Flag::External, Flag::Called])
            || entity.has(Flag::Applied) && !entity.has(Flag::Array);
        let symbol = if is_unknown || !attributes_agree(self.view(), entity) {
            Symbol::Variable(self.add_declared(entity, Declared::scalar(Type::Error)))
        } else if entity.has(Flag::Intrinsic) {
            declared_intrinsic(self.context(), entity)
        } else if is_procedure {
            self.declared_procedure(entity)
        } else if entity.has(Flag::Parameter) {
            return self.named_constant(index, entity);
        } else {
            Symbol::Variable(self.declared_variable(entity))
        };
        self.publish(index, symbol)
    }

    fn declared_variable(&mut self, entity: &PendingEntity) -> VariableId {
        let declared = self.declared_data(entity, entity.dimensions);
        check_later_attributes(self.view(), entity, &declared);
        if entity.has(Flag::Bind) {
            check_bound_variable(self.context(), &declared, entity.name);
        }
        let id = self.add_declared(entity, declared);
        self.details_mut(id).may_be_function =
            !entity.has_any(&DATA_ONLY) && self.here().kind() != ScopeKind::Module;
        id
    }

    /// A scalar with the type and length that a type-spec gives an entity, or else its first letter.
    pub(super) fn declared_type(
        &mut self,
        entity: &PendingEntity,
        type_spec: Option<&ast::TypeSpec>,
    ) -> Declared {
        let restrictions = Restrictions::of_entity(entity, self.here().kind());
        let Some(type_spec) = type_spec else {
            return self.implicit_scalar(entity.name, restrictions);
        };
        let ty = self.specified_type(type_spec, Some(entity.name.name));
        self.order().check_type_defined_before(ty, type_spec.span);
        self.declared_scalar(ty, type_spec, entity.length, restrictions)
    }

    pub(super) fn declared_data(
        &mut self,
        entity: &PendingEntity,
        dimensions: &[ast::Dimension],
    ) -> Declared {
        let mut declared = self.declared_type(entity, entity.type_spec);
        self.pending
            .own_types
            .begin(entity.name, &declared, dimensions.len());
        let bounds = self.bounds(
            dimensions,
            Restrictions::of_entity(entity, self.here().kind()),
        );
        self.pending.own_types.end();
        let Some(bounds) = bounds else {
            return Declared::scalar(Type::Error);
        };
        declared.bounds = bounds;
        set_storage_attributes(&mut declared, |flag| entity.has(flag));
        if !entity.has(Flag::Dummy) {
            declared = require_monomorphic(self.context(), declared, entity.name);
        }
        match fits_in_memory(self.context(), &declared, entity.name) {
            true => declared,
            false => Declared::scalar(Type::Error),
        }
    }

    /// Adds the variable for an entity, with all its attributes.
    pub(super) fn add_declared(
        &mut self,
        entity: &PendingEntity,
        declared: Declared,
    ) -> VariableId {
        let mut variable = variable_with_attributes(self.view(), entity, declared);
        if let Some(binding) = entity.binding {
            variable.binding_label = self.binding_label(binding, entity.name.name);
        }
        check_pure_local(self.view(), entity);
        let id = self.add_variable(variable);
        let details = self.details_mut(id);
        details.common = entity.has_any(&[Flag::Common, Flag::JoinedToCommon]);
        details.declared_at = entity.declared_at();
        if !entity.has(Flag::Parameter) {
            self.here_mut().list_variable(id);
        }
        id
    }

    /// The linker symbol that BIND(C) gives.
    pub fn binding_label(&mut self, binding: &ast::Binding, name: Name) -> Option<String> {
        let Some(written) = &binding.name else {
            return Some(name.to_string());
        };
        let site = Site::of("binding label", name);
        let value = self.scalar(written, Wanted::Character, site);
        let text = self.constant(value, site)?;
        require_c_identifier(&self.reporter, &text, written.span)
    }
}

/// Sets POINTER, ALLOCATABLE and CONTIGUOUS for a variable or a component that has its bounds.
pub fn set_storage_attributes(declared: &mut Declared, has: impl Fn(Flag) -> bool) {
    declared.pointer = has(Flag::Pointer);
    declared.allocatable = has(Flag::Allocatable);
    declared.contiguous = has(Flag::Contiguous)
        || declared.allocatable
        || matches!(declared.bounds, Bounds::Explicit(_));
}

fn variable_with_attributes(
    view: Viewpoint,
    entity: &PendingEntity,
    declared: Declared,
) -> Variable {
    let role = match entity.first_of(&[Flag::Dummy, Flag::FunctionResult]) {
        Some(Flag::Dummy) => Role::Dummy,
        Some(_) => Role::Result,
        None => Role::Local,
    };
    let intent = entity.first_of(&INTENTS).map(|flag| match flag {
        Flag::IntentIn => Intent::In,
        Flag::IntentOut => Intent::Out,
        _ => Intent::InOut,
    });
    let is_saved = entity.has_any(&[Flag::Save, Flag::Initialized])
        || matches!(view.here().kind(), ScopeKind::Module | ScopeKind::Prompt)
        || view.saves_every_variable() && role == Role::Local && !is_automatic(&declared);
    let Identifier { name, span } = entity.name;
    Variable {
        intent,
        optional: entity.has(Flag::Optional),
        by_value: entity.has(Flag::Value),
        target: entity.has(Flag::Target),
        volatile: entity.has(Flag::Volatile),
        asynchronous: entity.has(Flag::Asynchronous),
        protected: entity.has(Flag::Protected),
        saved: is_saved && !entity.has(Flag::Parameter),
        ..Variable::new(name, span, declared, view.here().owner(), role)
    }
}

/// Whether its size is worked out on entry, so that it cannot be saved.
fn is_automatic(declared: &Declared) -> bool {
    let has_variable_length =
        matches!(&declared.length, Length::Explicit(length) if length.value().is_none());
    let has_variable_shape =
        matches!(declared.bounds, Bounds::Explicit(_)) && declared.shape().constant().is_none();
    has_variable_length || has_variable_shape
}

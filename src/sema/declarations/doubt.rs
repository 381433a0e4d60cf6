//! Names whose meaning cannot be known, because a module is missing or a USE statement is faulty.
//!
//! ```fortran
//! subroutine inner
//!   use missing
//!   integer, parameter :: a = 2*n        ! no value: `missing` may hide the `n` of the host
//!   integer, parameter :: b = scale(2)   ! no value: `missing` may have an array `scale`
//!   real, parameter :: c = atan(1.0)     ! has its value
//! ```
//!
//! What is in doubt becomes an error node without a message, so it has no value and causes no further errors.

use crate::sema::analysis::Analysis;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::state::scope::{Names, Symbol};
use crate::sema::survey::use_statements;
use crate::source::Span;
use crate::syntax::ast::{self, GenericName, Identifier};
use crate::value::{DerivedId, Type};

impl Analysis<'_> {
    /// Analyses the expression at `span`, which the language requires to be constant.
    pub fn demanding_constant<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.pending.constant_expression.replace(span);
        let result = work(self);
        self.pending.constant_expression = outer;
        result
    }

    /// Whether a reference that looks like one to an intrinsic procedure may be to an entity of a missing module.
    pub fn may_hide_intrinsic(&self, name: Identifier, actuals: &[ActualArgument]) -> bool {
        if !self.view().may_be_unknown(GenericName::Name(name.name)) {
            return false;
        }
        let demanded = self.pending.constant_expression;
        let is_constant = demanded.is_some_and(|whole| whole.to(name.span) == whole);
        if !is_constant || self.options.calls_in_constants {
            return true;
        }
        // A constant expression calls no function of a module, so only a named constant can hide the intrinsic.
        // Nearly every constant needs a kind, and so no array is supposed to be called `selected_real_kind`.
        let selects_kind = name.name.starts_with("selected_");
        !selects_kind && !actuals.is_empty() && actuals.iter().all(may_be_subscript)
    }

    /// Whether a type has been left without its parent, or without a component, default value or binding that it names.
    pub(super) fn lacks_parts(&self, id: DerivedId, written: &ast::DerivedType) -> bool {
        let definition = &self.program[id];
        let extension = &definition.extension;
        let lacks_parent = written.parent.is_some() && extension.parent.is_none();
        let own = &definition.components[usize::from(extension.parent.is_some())..];
        let entities = written.components.iter().flat_map(|it| &it.entities);
        let lacks_component = own.iter().zip(entities).any(|(component, entity)| {
            let lacks_default = entity.initializer.is_some() && component.default.is_none();
            component.declared.ty == Type::Error || lacks_default
        });
        let mut bindings = written.procedures.iter().flat_map(|part| &part.bindings);
        let is_bound = |name| extension.bindings.iter().any(|own| own.name == name);
        lacks_parent || lacks_component || bindings.any(|binding| !is_bound(binding.name.name))
    }

    /// Adds what is in doubt to the public names of an incomplete module. Gives whether it may have still others.
    pub fn export_doubts(&self, exports: &mut Names) -> bool {
        if !self.here().is_incomplete() {
            return false;
        }
        let part = &self.pending.parts[self.scope()];
        let mut is_open = !part.access.is_private_by_default();
        for name in part.access.listed_as_public() {
            match name {
                _ if exports.contains(name) => {}
                GenericName::Name(name) => {
                    is_open |= use_statements(part.statements).any(|it| it.module.name == name);
                    exports.symbols.insert(name, Symbol::Error);
                }
                _ => _ = exports.generics.entry(name).or_default(),
            }
        }
        // The missing module may add specifics to any generic.
        for specifics in exports.generics.values_mut() {
            specifics.push(Symbol::Error);
        }
        is_open
    }
}

fn may_be_subscript(actual: &ActualArgument) -> bool {
    let is_integer = actual
        .value()
        .is_some_and(|value| matches!(value.ty, Type::Integer(_)) && value.rank() <= 1);
    actual.keyword.is_none() && is_integer
}

//! When a name that Fortran 2023 added has its new meaning without `--std`: only where the old one would be an error.
//!
//! ```fortran
//! real, parameter :: one = sinpi(0.5)    ! the intrinsic, since a constant calls no external function
//! ```
//!
//! In a unit without such a line, `y = sinpi(x)` calls the program's own function, which may be in another file.

use crate::intrinsic::{Class, Intrinsic, Meaning, Origin, meaning};
use crate::sema::analysis::Analysis;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::queries::ProcedureSort;
use crate::sema::state::intrinsic_modules::ENVIRONMENT_2023;
use crate::sema::state::scope::{Scope, ScopeKind, Symbol};
use crate::source::{Name, Span};
use crate::syntax::ast::Identifier;

impl Analysis<'_> {
    /// The intrinsic of this name, if it is new in Fortran 2023 and no `--std` settles whether the program has it.
    pub(super) fn withheld_intrinsic(&self, name: Name) -> Option<Intrinsic> {
        let Meaning::Generic(intrinsic) = meaning(&name)? else {
            return None;
        };
        let is_new = intrinsic.row().origin == Origin::F2023;
        (is_new && !self.options.is_strict()).then_some(intrinsic)
    }

    /// Whether the program would be wrong if this reference were to an external procedure.
    pub(super) fn cannot_be_external(&self, reference: Identifier, sort: ProcedureSort) -> bool {
        let name = reference.name;
        if self.needs_constant(reference.span)
            || self.in_scope_that(|scope| scope.has_used_intrinsic(name))
        {
            return true;
        }
        // With its own procedure in sight, the program more likely lacks a declaration.
        if self.view().find(name).is_some() || self.tables.global_names.has_procedure(name) {
            return false;
        }
        let lacks_type = sort == ProcedureSort::Function && !self.view().has_implicit_type(name);
        lacks_type || self.in_scope_that(|scope| scope.implicit().forbids_externals())
    }

    /// If this reference to an undeclared name can only be to a new intrinsic, makes it so for the rest of the unit.
    pub(super) fn settle_new_name(
        &mut self,
        reference: Identifier,
        actuals: &[ActualArgument],
        sort: ProcedureSort,
    ) {
        let name = reference.name;
        if self.withheld_intrinsic(name).map(ProcedureSort::of) != Some(sort) {
            return;
        }
        // A keyword needs an explicit interface.
        let has_keyword = actuals.iter().any(|actual| actual.keyword.is_some());
        if self.cannot_be_external(reference, sort)
            || has_keyword && !self.tables.global_names.has_procedure(name)
        {
            let unit = self.view().unit_scope();
            self.tables.scopes[unit].use_intrinsic(name);
        }
    }

    /// The new constant of ISO_FORTRAN_ENV that an undeclared name stands for after a USE without ONLY, if the name
    /// cannot be that of an implicitly typed variable. The name then keeps that meaning in its unit.
    pub fn withheld_constant(&mut self, name: Identifier) -> Option<Symbol> {
        let modules = &self.tables.modules.intrinsic;
        let is_new = ENVIRONMENT_2023.iter().any(|&(new, _)| name.name == new);
        let has_use = |scope| modules.withheld_from.contains(&scope);
        if !is_new || !self.view().enclosing().any(has_use) {
            return None;
        }
        if self.view().has_implicit_type(name.name) && !self.needs_constant(name.span) {
            return None;
        }
        let environment = modules.get(Name::from("iso_fortran_env"))?;
        let symbol = *environment.symbols.get(&name.name)?;
        let unit = self.view().unit_scope();
        self.tables.scopes[unit].define(name.name, symbol);
        Some(symbol)
    }

    /// Notes that the arguments of the reference at `span` come next. Gives what `pending.inquiry` must be after them.
    pub(super) fn enter_arguments(&mut self, function: Identifier, span: Span) -> Option<Span> {
        let outer = self.pending.inquiry;
        if self.pending.constant_expression.is_some()
            && let Some(Meaning::Generic(intrinsic)) = meaning(&function.name)
            && intrinsic.class() == Class::Inquiry
        {
            self.pending.inquiry = Some(span);
        }
        outer
    }

    /// Whether the value of what stands here must be known without running the program. That of `f(x)` in
    /// `kind(f(x))` need not be.
    fn needs_constant(&self, place: Span) -> bool {
        let is_in = |whole: Option<Span>| whole.is_some_and(|whole| whole.to(place) == whole);
        is_in(self.pending.constant_expression) && !is_in(self.pending.inquiry)
            || self.in_scope_that(|scope| scope.kind() == ScopeKind::Prompt)
    }

    fn in_scope_that(&self, holds: impl Fn(&Scope) -> bool) -> bool {
        let view = self.view();
        view.enclosing().any(|scope| holds(&view.scopes[scope]))
    }
}

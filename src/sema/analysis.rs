//! The state of one run over an AST, and the narrower views of it that the rules get.

use super::checks::characteristics::Comparer;
use super::checks::externals::ExternalUses;
use super::classification::Rules;
use super::collect::Collector;
use super::context::Context;
use super::options::Options;
use super::record::{Record, Site};
use super::reporter::Reporter;
use super::state::flow::Flow;
use super::state::pending::Pending;
use super::state::scope::{Details, Scope, ScopeId, ScopeKind};
use super::state::tables::Tables;
use super::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::{Expression, Program, VariableId};
use crate::value::Type;

/// Borrows the AST, so it lasts for one call of the [`Analyzer`](super::Analyzer). What must last longer is in [`Tables`].
///
/// A function is a method of this type only if it may have to work out a declaration or an interface
/// on demand, or must add to the program. Any other takes a [`Context`] or a [`Viewpoint`].
pub struct Analysis<'a> {
    pub options: Options,
    pub reporter: Reporter,
    pub program: &'a mut Program,
    pub tables: &'a mut Tables,
    pub pending: Pending<'a>,
    pub flow: Flow<'a>,
    pub externals: ExternalUses,
    records: &'a mut Vec<Record>,
    scope: ScopeId,
}

impl<'a> Analysis<'a> {
    pub fn new(
        options: Options,
        reporter: Reporter,
        program: &'a mut Program,
        tables: &'a mut Tables,
        records: &'a mut Vec<Record>,
    ) -> Self {
        Self {
            options,
            reporter,
            program,
            tables,
            pending: Pending::default(),
            flow: Flow::default(),
            externals: ExternalUses::default(),
            records,
            scope: ScopeId::OUTERMOST,
        }
    }

    pub fn context(&self) -> Context<'_> {
        Context::new(self.program, &self.options, &self.reporter)
    }

    pub fn view(&self) -> Viewpoint<'_> {
        Viewpoint {
            program: self.program,
            options: &self.options,
            reporter: &self.reporter,
            scopes: &self.tables.scopes,
            scope: self.scope,
        }
    }

    pub fn comparer(&self) -> Comparer<'_> {
        Comparer::new(self.program, &self.options, &self.tables.interfaces)
    }

    /// Starts the first pass over the specification part of this scope.
    pub fn collector(&mut self, specifications: &'a [ast::Specification]) -> Collector<'_, 'a> {
        Collector::new(
            &self.options,
            &self.reporter,
            self.program,
            self.tables,
            &mut self.pending,
            self.scope,
            specifications,
        )
    }

    pub fn scope(&self) -> ScopeId {
        self.scope
    }

    pub fn here(&self) -> &Scope {
        &self.tables.scopes[self.scope]
    }

    pub fn here_mut(&mut self) -> &mut Scope {
        &mut self.tables.scopes[self.scope]
    }

    pub fn details(&self, id: VariableId) -> &Details {
        self.tables.scopes.details(id)
    }

    pub fn details_mut(&mut self, id: VariableId) -> &mut Details {
        self.tables.scopes.details_mut(id)
    }

    /// Works in another scope, as when a name is needed before its declaration has had its turn.
    pub fn within<T>(&mut self, scope: ScopeId, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = work(self);
        self.scope = outer;
        result
    }

    /// Works in a new scope inside this one.
    pub fn nested<T>(&mut self, kind: ScopeKind, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.enter(kind);
        let result = work(self);
        self.leave(outer);
        result
    }

    /// Opens a scope inside this one. Gives the one to go back to with [`Self::leave`].
    #[must_use]
    pub fn enter(&mut self, kind: ScopeKind) -> ScopeId {
        let inner = self.tables.scopes.open_inside(self.scope, kind);
        std::mem::replace(&mut self.scope, inner)
    }

    pub fn leave(&mut self, outer: ScopeId) {
        self.scope = outer;
    }

    /// Keeps a whole expression with its class, if the options ask for that.
    pub fn record(&mut self, value: &Expression, site: Site) {
        if self.options.record && value.ty != Type::Error && !self.options.is_lent(value.span) {
            let classification = Rules::new(self.view()).classify(value);
            self.records
                .push(Record::new(site, value.clone(), classification));
            self.record_scope(value.span);
        }
    }

    /// Keeps the current scope as that of a statement or an expression, so that its parts can be classified later.
    pub fn record_scope(&mut self, span: Span) {
        if self.options.record {
            self.tables.scopes_by_span.insert(span, self.scope);
        }
    }

    /// Works without keeping records, for what will be analysed again.
    pub fn unrecorded(&mut self, work: impl FnOnce(&mut Self)) {
        let known = self.records.len();
        work(self);
        self.records.truncate(known);
    }
}

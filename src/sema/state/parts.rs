//! What the first pass over each specification part leaves for the second.

use super::scope::ScopeId;
use crate::source::Span;
use crate::syntax::ast::{self, GenericName};
use crate::typed::ProcedureId;
use crate::value::DerivedId;
use rustc_hash::FxHashMap;
use std::ops::{Index, Range};

pub struct SpecificationPart<'a> {
    pub statements: &'a [ast::Specification],
    /// Indices into [`PendingEntities`](super::entities::PendingEntities).
    pub entities: Range<usize>,
    pub types: Vec<DerivedId>,
    pub interface_bodies: Vec<ProcedureId>,
    /// Each specific that an interface block here adds to a generic.
    pub specifics: Vec<(ast::GenericSpec, ast::Specific)>,
    pub access: AccessList,
    pub order: StatementOrder<'a>,
}

impl<'a> SpecificationPart<'a> {
    pub fn new(statements: &'a [ast::Specification], first_entity: usize) -> Self {
        Self {
            statements,
            entities: first_entity..first_entity,
            types: Vec::new(),
            interface_bodies: Vec::new(),
            specifics: Vec::new(),
            access: AccessList::default(),
            order: StatementOrder::new(statements),
        }
    }

    /// Whether an interface block here adds to a generic.
    pub fn extends_generic(&self, name: GenericName) -> bool {
        self.specifics
            .iter()
            .any(|(generic, _)| generic.name == name)
    }
}

/// By scope. A scope of kind [`ScopeKind::Construct`](super::scope::ScopeKind) has none.
#[derive(Default)]
pub struct SpecificationParts<'a>(FxHashMap<ScopeId, SpecificationPart<'a>>);

impl<'a> SpecificationParts<'a> {
    pub fn add(&mut self, scope: ScopeId, part: SpecificationPart<'a>) {
        self.0.insert(scope, part);
    }

    pub fn get(&self, scope: ScopeId) -> Option<&SpecificationPart<'a>> {
        self.0.get(&scope)
    }

    /// Lets what is analysed from now on use any name of a part, wherever it is declared.
    pub fn end_order(&mut self, scope: ScopeId) {
        if let Some(part) = self.0.get_mut(&scope) {
            part.order.matters = false;
        }
    }
}

impl<'a> Index<ScopeId> for SpecificationParts<'a> {
    type Output = SpecificationPart<'a>;

    fn index(&self, scope: ScopeId) -> &Self::Output {
        &self.0[&scope]
    }
}

/// What PUBLIC and PRIVATE say in a module.
#[derive(Default)]
pub struct AccessList {
    given: FxHashMap<GenericName, (ast::Access, Span)>,
    private_by_default: bool,
}

impl AccessList {
    /// Gives what was said of the name before, if anything.
    pub fn give(
        &mut self,
        name: ast::GenericSpec,
        access: ast::Access,
    ) -> Option<(ast::Access, Span)> {
        self.given.insert(name.name, (access, name.span))
    }

    pub fn make_private_by_default(&mut self) {
        self.private_by_default = true;
    }

    pub fn given(&self, name: GenericName) -> Option<ast::Access> {
        self.given.get(&name).map(|&(access, _)| access)
    }

    pub fn by_default(&self) -> ast::Access {
        match self.private_by_default {
            true => ast::Access::Private,
            false => ast::Access::Public,
        }
    }

    pub fn is_private_by_default(&self) -> bool {
        self.private_by_default
    }

    pub fn listed_as_public(&self) -> impl Iterator<Item = GenericName> {
        let given = self.given.iter();
        given.filter_map(|(&name, &(access, _))| (access == ast::Access::Public).then_some(name))
    }

    /// Each name that is given an access, in source order.
    pub fn listed(&self) -> Vec<ast::GenericSpec> {
        let mut listed: Vec<_> = self
            .given
            .iter()
            .map(|(&name, &(_, span))| ast::GenericSpec { name, span })
            .collect();
        listed.sort_by_key(|name| name.span);
        listed
    }
}

/// Tells which of two places in a specification part comes first.
pub struct StatementOrder<'a> {
    statements: &'a [ast::Specification],
    /// Offsets alone give the order unless a file is included, which has offsets of its own. Then this holds
    /// the positions of the statements, sorted by offset.
    by_offset: Vec<usize>,
    /// The type-spec in the FUNCTION statement, which comes before every specification.
    result_type: Option<Span>,
    matters: bool,
}

impl<'a> StatementOrder<'a> {
    fn new(statements: &'a [ast::Specification]) -> Self {
        let mut by_offset = Vec::new();
        if !statements.is_sorted_by_key(|statement| statement.span.start) {
            by_offset.extend(0..statements.len());
            by_offset.sort_by_key(|&position| statements[position].span.start);
        }
        Self {
            statements,
            by_offset,
            result_type: None,
            matters: true,
        }
    }

    pub fn set_result_type(&mut self, type_spec: Span) {
        self.result_type = Some(type_spec);
    }

    /// Whether a use stands before what it needs, in a part that is still being analysed.
    pub fn is_too_early(&self, used: Span, given: Span) -> bool {
        if !self.matters || self.by_offset.is_empty() && used.start >= given.start {
            return false;
        }
        match (self.position(used), self.position(given)) {
            (Some(own), Some(other)) => (own, used.start) < (other, given.start),
            _ => false,
        }
    }

    /// Whether a use is in the FUNCTION statement, as `k` is in `real(k) function f()`.
    pub fn is_in_result_type(&self, used: Span) -> bool {
        let encloses = |outer: Span| outer.start <= used.start && used.end <= outer.end;
        self.matters && self.result_type.is_some_and(encloses)
    }

    /// The position of the statement that holds a place.
    fn position(&self, place: Span) -> Option<usize> {
        let has_begun = |statement: &ast::Specification| statement.span.start <= place.start;
        if self.by_offset.is_empty() {
            return self.statements.partition_point(has_begun).checked_sub(1);
        }
        let begun = self
            .by_offset
            .partition_point(|&position| has_begun(&self.statements[position]));
        self.by_offset[..begun].last().copied()
    }
}

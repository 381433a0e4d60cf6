//! Literals and declarations as they were written, which the typed tree does not keep.
//!
//! `--accuracy` and `--against` go back to them. They are kept only with records.

use super::scope::ScopeId;
use crate::fold::exact::{Literal, Literals};
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::typed::VariableId;
use crate::value::DerivedId;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Written {
    literals: Literals,
    /// By the place of the declared name.
    declarations: FxHashMap<Span, WrittenDeclaration>,
    /// Those that the declarations stand in, and their hosts.
    scopes: FxHashSet<ScopeId>,
}

/// What the source says of a named constant or a component.
#[derive(Clone)]
pub struct WrittenDeclaration {
    /// `None` if it comes from a host's IMPLICIT statement, whose names may be hidden here.
    pub type_spec: Option<ast::TypeSpec>,
    /// Its own, as in `word*8`.
    pub length: Option<ast::Length>,
    pub dimensions: Vec<ast::Dimension>,
    pub value: Option<ast::Expression>,
    pub(in crate::sema) scope: ScopeId,
}

/// What a name in a [`WrittenDeclaration`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    Variable(VariableId),
    Type(DerivedId),
    /// By the intrinsic's own name.
    Intrinsic(Name),
    Procedure,
}

impl Written {
    pub(in crate::sema) fn add_literal(&mut self, span: Span, literal: Literal) {
        if span != Span::NOWHERE {
            self.literals.insert(span, literal);
        }
    }

    pub(in crate::sema) fn add_declaration(&mut self, name: Span, declaration: WrittenDeclaration) {
        if name != Span::NOWHERE {
            self.declarations.insert(name, declaration);
        }
    }

    pub(in crate::sema) fn add_scopes(&mut self, scopes: Vec<ScopeId>) {
        self.scopes.extend(scopes);
    }

    pub(in crate::sema) fn needs_names_of(&self, scope: ScopeId) -> bool {
        self.scopes.contains(&scope)
    }

    pub fn literals(&self) -> &Literals {
        &self.literals
    }

    /// `name` is the span of a variable or a component.
    pub fn declaration(&self, name: Span) -> Option<&WrittenDeclaration> {
        self.declarations.get(&name)
    }
}

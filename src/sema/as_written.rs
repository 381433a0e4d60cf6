//! Keeps literals and declarations as they were written, and later says what the names in them mean.

use super::Analyzer;
use super::analysis::Analysis;
use super::reporter::Reporter;
use super::state::entities::{Initial, PendingEntity};
use super::state::scope::Symbol;
use super::state::written::{Meaning, Written, WrittenDeclaration};
use super::survey::dimensions_of;
use super::viewpoint::{ImplicitType, Viewpoint};
use crate::fold::exact::Literal;
use crate::source::{Name, Span};
use crate::syntax::ast::{self, BaseType, ExpressionKind, Identifier, Operator, TypeSpec};
use crate::value::Type;

impl Analysis<'_> {
    pub fn keep_literal(&mut self, span: Span, literal: impl FnOnce() -> Literal) {
        if self.options.record {
            self.tables.written.add_literal(span, literal());
        }
    }

    pub fn keep_named_constant(&mut self, entity: &PendingEntity, ty: Type) {
        if !self.options.record {
            return;
        }
        let name = entity.name;
        let (type_spec, value) = match entity.initial {
            Some(Initial::Value(value)) => (self.written_type(entity, ty), value.clone()),
            Some(Initial::Enumerator(Some(value), _)) => (None, value.clone()),
            Some(Initial::Enumerator(None, previous)) => (None, successor(previous, name.span)),
            _ => return,
        };
        let declaration = WrittenDeclaration {
            type_spec,
            length: entity.length.cloned(),
            dimensions: entity.dimensions.to_vec(),
            value: Some(value),
            scope: self.scope(),
        };
        self.keep_declaration(name.span, declaration);
    }

    fn keep_declaration(&mut self, name: Span, declaration: WrittenDeclaration) {
        let scopes = self.view().enclosing().collect();
        self.tables.written.add_scopes(scopes);
        self.tables.written.add_declaration(name, declaration);
    }

    fn written_type(&self, entity: &PendingEntity, ty: Type) -> Option<TypeSpec> {
        if let Some(own) = entity.type_spec {
            return Some(own.clone());
        }
        let plain = |base| Some(TypeSpec::plain(base, entity.name.span));
        match (self.view().implicit_type(entity.name.name), ty) {
            (ImplicitType::Stated(scope, stated), _) if scope == self.scope() => {
                Some(TypeSpec::clone(&stated))
            }
            (ImplicitType::Default, Type::Integer(_)) => plain(BaseType::Integer),
            (ImplicitType::Default, Type::Real(_)) => plain(BaseType::Real),
            _ => None,
        }
    }

    pub fn keep_component(&mut self, declaration: &ast::Declaration, entity: &ast::Entity) {
        if !self.options.record {
            return;
        }
        let value = match &entity.initializer {
            Some(ast::Initializer::Value(value)) => Some(value.clone()),
            _ => None,
        };
        let written = WrittenDeclaration {
            type_spec: Some(declaration.type_spec.clone()),
            length: entity.length.clone(),
            dimensions: dimensions_of(declaration, entity).to_vec(),
            value,
            scope: self.scope(),
        };
        self.keep_declaration(entity.name.span, written);
    }
}

/// The value of an enumerator that states none: `previous + 1`, or 0 for the first.
fn successor(previous: Option<&Identifier>, span: Span) -> ast::Expression {
    let integer = |digits: &str| ast::Expression {
        kind: ExpressionKind::Integer(digits.into(), None),
        span,
    };
    let Some(&previous) = previous else {
        return integer("0");
    };
    let previous = Box::new(previous.into());
    let kind = ExpressionKind::Binary(Operator::Plus, span, previous, Box::new(integer("1")));
    ast::Expression { kind, span }
}

impl Analyzer {
    pub fn written(&self) -> &Written {
        &self.tables.written
    }

    /// `None` if nothing declares the name, as with most intrinsic functions.
    pub fn meaning(&self, name: Name, within: &WrittenDeclaration) -> Option<Meaning> {
        let view = Viewpoint {
            program: &self.program,
            options: &self.options,
            reporter: &Reporter::new(self.options.standard, Vec::new()),
            scopes: &self.tables.scopes,
            scope: within.scope,
        };
        match view.find(name)? {
            Symbol::Variable(id) => Some(Meaning::Variable(id)),
            Symbol::Derived(id) => Some(Meaning::Type(id)),
            Symbol::Intrinsic(own) => Some(Meaning::Intrinsic(own)),
            Symbol::Procedure(_) => Some(Meaning::Procedure),
            Symbol::Namelist(_) | Symbol::Pending(_) | Symbol::Ambiguous | Symbol::Error => None,
        }
    }
}

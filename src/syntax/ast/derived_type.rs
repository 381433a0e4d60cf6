//! The definition of a derived type, with its type-bound procedures.

use super::{Access, Attribute, Declaration, GenericSpec, Identifier};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct DerivedType {
    pub name: Identifier,
    /// PUBLIC, PRIVATE and BIND.
    pub attributes: Vec<(Attribute, Span)>,
    /// `EXTENDS(parent)`
    pub parent: Option<Box<Identifier>>,
    pub is_abstract: bool,
    pub sequence: bool,
    pub private_components: bool,
    pub components: Vec<Declaration>,
    /// What follows CONTAINS.
    pub procedures: Option<Box<TypeBoundPart>>,
    /// Part of the definition was reported, so a component or binding that seems missing may not be.
    pub incomplete: bool,
}

impl DerivedType {
    /// A definition with nothing in it yet.
    pub fn new(name: Identifier) -> Self {
        DerivedType {
            name,
            attributes: Vec::new(),
            parent: None,
            is_abstract: false,
            sequence: false,
            private_components: false,
            components: Vec::new(),
            procedures: None,
            incomplete: false,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct TypeBoundPart {
    /// A binding without PUBLIC is private.
    pub private_bindings: bool,
    pub bindings: Vec<TypeBinding>,
    pub generics: Vec<Generic>,
    pub finals: Vec<Identifier>,
}

/// One name of a type-bound PROCEDURE statement.
#[derive(Clone, Debug)]
pub struct TypeBinding {
    pub name: Identifier,
    pub target: BindingTarget,
    pub access: Option<Access>,
    pub passing: Passing,
    /// It lacks NON_OVERRIDABLE.
    pub is_overridable: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum BindingTarget {
    /// The name after `=>`, or else the binding's own.
    Procedure(Identifier),
    Deferred {
        interface: Identifier,
    },
}

/// Which dummy receives `x` in `call x%p()`.
#[derive(Clone, Copy, Debug)]
pub enum Passing {
    /// The default, or a bare PASS.
    First,
    Named(Identifier),
    NoPass,
}

/// `GENERIC, access :: spec => specifics`
#[derive(Clone, Debug)]
pub struct Generic {
    pub spec: GenericSpec,
    pub access: Option<Access>,
    pub specifics: Vec<Identifier>,
}

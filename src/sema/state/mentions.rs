//! What each name in the file being edited turned out to stand for.

use super::scope::Symbol;
use crate::source::{Name, Span};
use crate::syntax::ast::{GenericName, GenericSpec};
use crate::typed::{ProcedureId, VariableId};
use crate::value::DerivedId;

/// Whatever a name or a defined operator can stand for.
#[derive(Clone, Debug)]
pub enum Named {
    Variable(VariableId),
    Procedure(ProcedureId),
    Derived(DerivedId),
    /// By its own name, which USE may have changed.
    Intrinsic(Name),
    /// With its objects.
    Namelist(Vec<VariableId>),
    /// A generic where no specific is chosen, as in a USE statement. It has its name at home, and its specifics.
    Generic(GenericName, Vec<ProcedureId>),
    /// A type, and a position among its components.
    Component(DerivedId, usize),
    /// A type, and a slot of its bindings.
    Binding(DerivedId, usize),
    GenericBinding(DerivedId, GenericName),
    /// With the name in its first statement, which is nowhere for an intrinsic module.
    Module(Span),
    /// With the name in its first statement.
    Construct(Span),
    CommonBlock,
}

#[derive(Clone, Debug)]
pub struct Mention {
    pub written: GenericSpec,
    pub named: Named,
}

/// A statement that declares a generic or a binding. The typed tree does not keep their places.
#[derive(Clone, Copy, Debug)]
pub struct Introduction {
    pub written: GenericSpec,
    pub home: Home,
}

/// What tells apart two generics or bindings of one name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Home {
    Type(DerivedId),
    /// The first specific that the interface block lists.
    InterfaceOf(ProcedureId),
}

#[derive(Default)]
pub struct Mentions {
    /// Of two at one place the later holds: a generic name is looked up before its specific is chosen.
    pub all: Vec<Mention>,
    /// Those of every file.
    pub introductions: Vec<Introduction>,
}

impl Named {
    /// `None` for a namelist group, whose objects are in a table, and for what has no meaning.
    pub fn of(symbol: Symbol) -> Option<Self> {
        match symbol {
            Symbol::Variable(id) => Some(Named::Variable(id)),
            Symbol::Procedure(id) => Some(Named::Procedure(id)),
            Symbol::Derived(id) => Some(Named::Derived(id)),
            Symbol::Intrinsic(name) => Some(Named::Intrinsic(name)),
            Symbol::Namelist(_) | Symbol::Pending(_) | Symbol::Ambiguous | Symbol::Error => None,
        }
    }
}

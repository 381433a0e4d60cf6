//! Program units and subprograms.

use super::{Expression, Identifier, Label, Specification, Statement, TypeSpec};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Unit {
    pub kind: UnitKind,
    /// Absent for a main program without a PROGRAM statement and for unnamed BLOCK DATA.
    pub name: Option<Identifier>,
    /// The first statement.
    pub span: Span,
    pub body: Body,
    /// The subprograms after CONTAINS.
    pub contains: Vec<Unit>,
    /// The END statement, or the last statement if it is missing.
    pub end: Span,
    pub end_label: Option<Label>,
}

#[derive(Clone, Debug)]
pub enum UnitKind {
    Program,
    Module,
    /// `SUBMODULE (ancestor:parent)`
    Submodule {
        ancestor: Identifier,
        parent: Option<Identifier>,
    },
    BlockData,
    Subroutine(Heading),
    Function(Heading),
    /// The body after `MODULE PROCEDURE name`, whose heading is in its interface.
    ModuleProcedure,
}

/// The statements of a unit or of a BLOCK construct.
///
/// `statements` starts at the first one that looks executable. `f(x) = x + 1` may be a statement
/// function, so a specification or DATA statement after it is still listed in `specifications`, and
/// semantic analysis checks the order by the spans. FORMAT and ENTRY are always in `statements`.
#[derive(Clone, Debug, Default)]
pub struct Body {
    pub specifications: Vec<Specification>,
    pub statements: Vec<Statement>,
}

/// What a SUBROUTINE, FUNCTION or ENTRY statement says besides the name.
#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub prefixes: Vec<(Prefix, Span)>,
    pub result_type: Option<TypeSpec>,
    /// `None` stands for `*`.
    pub dummies: Vec<Option<Identifier>>,
    pub result: Option<Identifier>,
    pub binding: Option<Binding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Elemental,
    Impure,
    /// Of a separate module procedure.
    Module,
    NonRecursive,
    Pure,
    Recursive,
}

/// `BIND(C, NAME=name)`
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Option<Box<Expression>>,
}

//! Checks a reference to an intrinsic procedure against its table row, and types the result.

use super::Options;
use crate::diagnostic::Diagnostic;
use crate::intrinsic::Intrinsic;
use crate::source::{Name, Span, Standard};
use crate::syntax::ast::Identifier;
use crate::typed::{Expression, Program, StatementKind};
use crate::value::Type;

/// An analysed argument, not necessarily folded.
pub struct Actual {
    pub keyword: Option<Identifier>,
    pub value: Expression,
}

pub struct Checker<'a> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    /// Reports and returns false unless the expression is an initialization expression. The text
    /// says what it is, as in "the KIND argument of REAL".
    pub require_constant: &'a dyn Fn(&Expression, &str, &mut Vec<Diagnostic>) -> bool,
    /// Reports and returns false unless the expression is a variable that may be defined here.
    pub require_definable: &'a dyn Fn(&Expression, &str, &mut Vec<Diagnostic>) -> bool,
    /// TYPE(c_ptr) and TYPE(c_funptr), once ISO_C_BINDING has been used. Each has one INTEGER(8) component.
    pub c_pointers: Option<(Type, Type)>,
}

/// The generic id for a generic or specific name that needs no USE, if the standard has it.
#[allow(unused_variables)]
pub fn lookup(name: Name, standard: Standard) -> Option<Intrinsic> {
    todo!()
}

/// The argument types and result type of a specific name that may be passed as an argument.
#[allow(unused_variables)]
pub fn specific_signature(name: Name) -> Option<(Vec<Type>, Type)> {
    todo!()
}

#[allow(unused_variables)]
impl Checker<'_> {
    /// `name` is one that `lookup` knows, or the own name of a procedure of an intrinsic module.
    /// `NULL()` gives a null node, of type `Error` if it has no mold and its context must type it.
    pub fn function(&mut self, name: Identifier, arguments: Vec<Actual>, span: Span) -> Expression {
        todo!()
    }

    pub fn subroutine(&mut self, name: Identifier, arguments: Vec<Actual>, span: Span) -> Option<StatementKind> {
        todo!()
    }
}

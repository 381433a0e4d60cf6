//! Typed expression to constant, with an optional trace of the steps.

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::typed::{Expression, Program, VariableId};
use crate::value::Constant;

/// Why an expression has no value.
#[derive(Debug)]
pub enum Failure {
    /// It needs something known only at run time, at this place. Says nothing about its class.
    NotConstant(Span),
    /// Overflow, a domain error, a bad subscript or a limit. An error, which the caller may lower to a warning.
    Invalid(Box<Diagnostic>),
    /// It holds an error node.
    AlreadyReported,
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Bytes in one constant.
    pub constant_size: u64,
    /// Element operations in one expression.
    pub work: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { constant_size: 1 << 29, work: 1 << 28 }
    }
}

/// One operation of a fold, for `fexprc explain`.
#[derive(Clone, Debug)]
pub struct Step {
    pub span: Span,
    /// The operation on its operands' values, as in `1.0 / 3.0`.
    pub operation: String,
    pub result: Constant,
    pub rounded: bool,
}

pub struct Folder<'a> {
    pub program: &'a Program,
    pub limits: Limits,
    /// Underflow to zero, and what `simplify` left to run time.
    pub warnings: Vec<Diagnostic>,
    /// Set it to `Some` to record the steps. `evaluate` then looks inside folded nodes.
    pub trace: Option<Vec<Step>>,
    /// The value of each implied-do variable in scope, innermost last.
    pub indices: Vec<(VariableId, i128)>,
}

#[allow(unused_variables)]
impl<'a> Folder<'a> {
    pub fn new(program: &'a Program, limits: Limits) -> Self {
        Self { program, limits, warnings: Vec::new(), trace: None, indices: Vec::new() }
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<Constant, Failure> {
        todo!()
    }

    /// Replaces each largest part that has a value with a folded node, in time linear in the tree.
    /// A part whose fold is invalid is left to run time, with a warning. A designator of a variable
    /// stays one, and an inquiry such as SIZE folds whenever its answer is known.
    pub fn simplify(&mut self, expression: &mut Expression) {
        todo!()
    }
}

/// A constant as Fortran source that reads back to the same type, length, shape and bits.
#[allow(unused_variables)]
pub fn source_text(program: &Program, value: &Constant) -> String {
    todo!()
}

/// A constant for people: no kind suffixes, and at most `most` elements before `...`.
#[allow(unused_variables)]
pub fn display(program: &Program, value: &Constant, most: usize) -> String {
    todo!()
}

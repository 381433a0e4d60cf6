//! What a rule gets if it does not depend on the scope: the program to read, the folder, and the reporter.

use super::options::Options;
use super::reporter::Reporter;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::classification::NOT_CONSTANT;
use crate::diagnostic::codes::folding::CANNOT_RUN;
use crate::fold::{Failure, Folder};
use crate::typed::{Expression, Program, VariableId};
use crate::value::Constant;

/// What the expression being analysed is wanted for. Some warnings would be noise in some places.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Value,
    /// Within an operand of `<` or its like. In `error < 1e-10` the literal is a tolerance, whose last digits do not matter.
    Ordering,
    /// An object of DATA or EQUIVALENCE. A subscript out of bounds gets an error there, and so needs no warning.
    Location,
}

#[derive(Clone, Copy)]
pub struct Context<'c> {
    pub program: &'c Program,
    pub options: &'c Options,
    pub reporter: &'c Reporter,
    pub usage: Usage,
}

impl<'c> Context<'c> {
    pub fn new(program: &'c Program, options: &'c Options, reporter: &'c Reporter) -> Self {
        Self {
            program,
            options,
            reporter,
            usage: Usage::Value,
        }
    }

    pub fn folder(self) -> Folder<'c> {
        Folder::new(self.program, &self.options.limits)
    }

    /// The value of any expression, if it happens to have one. Reports nothing.
    pub fn known(self, value: &Expression) -> Option<Constant> {
        match value.value() {
            Some(known) => Some(known.clone()),
            None => self.folder().evaluate(value).ok(),
        }
    }

    pub fn known_integer(self, value: &Expression) -> Option<i128> {
        value
            .as_integer()
            .or_else(|| self.known(value)?.as_integer())
    }

    /// A length, if it happens to be known. A negative one is zero.
    pub fn known_length(self, length: &Expression) -> Option<u64> {
        u64::try_from(self.known_integer(length)?.max(0)).ok()
    }

    /// The value of an expression that the rules call constant. Having none is an error.
    pub fn evaluate(self, value: &Expression) -> Option<Constant> {
        self.evaluate_at(value, &[])
    }

    /// The same, given the value of each implied-do variable.
    pub fn evaluate_at(
        self,
        value: &Expression,
        indices: &[(VariableId, i128)],
    ) -> Option<Constant> {
        if let Some(known) = value.value() {
            return Some(known.clone());
        }
        let mut folder = self.folder().running_functions();
        folder.indices.extend(indices);
        let result = folder.evaluate(value);
        self.reporter.report_all(folder.warnings);
        match result {
            Ok(constant) => return Some(constant),
            Err(Failure::Invalid(diagnostic)) => self.reporter.report(*diagnostic),
            Err(Failure::NotConstant(span)) => {
                let message = "this part of a constant expression has no value at compile time";
                let help = "compute it in an executable statement";
                self.reporter.error(&NOT_CONSTANT, span, message, help);
            }
            // Nothing but the interpreter checks the statements that a module file gives.
            Err(Failure::AlreadyReported) if value.has_call() && !self.reporter.has_errors() => {
                let message = "a function in this constant expression has errors";
                let help = "mend them, or compile its module again";
                self.reporter.error(&CANNOT_RUN, value.span, message, help);
            }
            Err(Failure::AlreadyReported) => {}
        }
        None
    }

    /// Folds what can be folded in an expression that need not be constant.
    pub fn simplify(self, value: &mut Expression) {
        if !self.options.no_fold {
            let mut folder = self.folder();
            folder.simplify(value);
            self.reporter.report_all(folder.warnings);
        }
    }

    /// The type and shape of a value, as in `REAL(4) of shape [3]`.
    pub fn describe(self, value: &Expression) -> String {
        let ty = self.program.type_name(value.ty);
        match value.rank() {
            0 => ty,
            _ => format!("{ty} of shape {}", value.shape),
        }
    }

    /// Labels an expression with its type and shape.
    pub fn show(self, diagnostic: Diagnostic, value: &Expression) -> Diagnostic {
        diagnostic.label(value.span, format!("this is {}", self.describe(value)))
    }

    /// Reports a diagnostic with a label for the type and shape of each value.
    pub fn report_showing<'v>(
        self,
        mut diagnostic: Diagnostic,
        values: impl IntoIterator<Item = &'v Expression>,
    ) {
        for value in values {
            diagnostic = self.show(diagnostic, value);
        }
        self.reporter.report(diagnostic);
    }
}

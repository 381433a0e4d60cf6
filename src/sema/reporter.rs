//! Gathers diagnostics, and decides by the chosen standard how grave a fault is.

use crate::diagnostic::codes::declarations::{NOT_IN_STANDARD, OUTSIDE_SUBSET};
use crate::diagnostic::codes::expressions::{OVERLOOKED, TOLERATED};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::source::{Name, Span, Standard};
use crate::typed::Expression;
use rustc_hash::FxHashSet;
use std::cell::RefCell;

/// Reports through a shared reference, so that a check needs no right to change anything else.
pub struct Reporter {
    standard: Standard,
    diagnostics: RefCell<Vec<Diagnostic>>,
    /// In `real(3) :: a, b` both entities would report the faulty kind, so each place gets a code once.
    reported: RefCell<FxHashSet<(Span, &'static str, bool)>>,
}

/// An error with a way to mend it.
pub fn problem(
    code: &'static Code,
    span: Span,
    message: impl Into<String>,
    help: &str,
) -> Diagnostic {
    Diagnostic::error(code, span, message).help(help)
}

impl Reporter {
    /// `earlier` holds the diagnostics of the files before this one.
    pub fn new(standard: Standard, earlier: Vec<Diagnostic>) -> Self {
        Self {
            standard,
            diagnostics: RefCell::new(earlier),
            reported: RefCell::default(),
        }
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics.into_inner()
    }

    pub fn count(&self) -> usize {
        self.diagnostics.borrow().len()
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.borrow().iter().any(Diagnostic::is_error)
    }

    /// `count` is what [`Self::count`] gave earlier.
    pub fn has_errors_since(&self, count: usize) -> bool {
        let diagnostics = self.diagnostics.borrow();
        diagnostics.iter().skip(count).any(Diagnostic::is_error)
    }

    pub fn report(&self, diagnostic: Diagnostic) {
        let key = (diagnostic.span, diagnostic.code.id, diagnostic.is_error());
        if self.reported.borrow_mut().insert(key) {
            self.diagnostics.borrow_mut().push(diagnostic);
        }
    }

    pub fn report_all(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        for diagnostic in diagnostics {
            self.report(diagnostic);
        }
    }

    /// Reports an error that a declaration elsewhere helps to explain.
    pub fn report_declared(&self, mut diagnostic: Diagnostic, name: Name, declaration: Span) {
        if declaration != Span::NOWHERE && declaration != diagnostic.span {
            diagnostic = diagnostic.label(declaration, format!("`{name}` is declared here"));
        }
        self.report(diagnostic);
    }

    /// Takes back the warnings that came after [`Self::count`] gave `earlier`.
    pub fn drop_warnings_after(&self, earlier: usize) {
        let mut diagnostics = self.diagnostics.borrow_mut();
        let first = earlier.min(diagnostics.len());
        let later = diagnostics.split_off(first);
        diagnostics.extend(later.into_iter().filter(Diagnostic::is_error));
    }

    /// Takes back the last diagnostic, if it is this one.
    pub fn retract(&self, code: &Code, span: Span) {
        let mut diagnostics = self.diagnostics.borrow_mut();
        diagnostics.pop_if(|last| last.code.id == code.id && last.span == span);
    }

    pub fn error(&self, code: &'static Code, span: Span, message: impl Into<String>, help: &str) {
        self.report(problem(code, span, message, help));
    }

    pub fn warning(&self, code: &'static Code, span: Span, message: impl Into<String>, help: &str) {
        self.report(Diagnostic::warning(code, span, message).help(help));
    }

    /// Reports an error, and gives the error node that stands for the expression.
    pub fn invalid(
        &self,
        code: &'static Code,
        span: Span,
        message: impl Into<String>,
        help: &str,
    ) -> Expression {
        self.error(code, span, message, help);
        Expression::error(span)
    }

    /// Reports an error, and gives up on whatever was being built.
    pub fn refuse<T>(
        &self,
        code: &'static Code,
        span: Span,
        message: impl Into<String>,
        help: &str,
    ) -> Option<T> {
        self.error(code, span, message, help);
        None
    }

    /// A fault that old programs rely on: an error under `--std`, and otherwise a warning.
    pub fn tolerate(&self, diagnostic: Diagnostic) {
        self.soften(diagnostic, &TOLERATED);
    }

    /// As [`Self::tolerate`], but with a warning that `-Werror` leaves one. A check that is new must use this, or it
    /// would stop builds that passed without it.
    pub fn point_out(&self, diagnostic: Diagnostic) {
        self.soften(diagnostic, &OVERLOOKED);
    }

    /// Reports an error, which without `--std` becomes this warning.
    fn soften(&self, mut diagnostic: Diagnostic, warning: &'static Code) {
        if self.standard == Standard::Extended {
            diagnostic.severity = Severity::Warning;
            diagnostic.code = warning;
        }
        self.report(diagnostic);
    }

    /// An error under `--std`, and otherwise nothing.
    pub fn extension(&self, span: Span, feature: &str) {
        if self.standard != Standard::Extended {
            let message = format!("{feature} is not standard Fortran");
            self.error(
                &NOT_IN_STANDARD,
                span,
                message,
                "leave out `--std` to allow it",
            );
        }
    }

    /// An error under `--std=f95`, and otherwise nothing.
    pub fn after_fortran_95(&self, span: Span, feature: &str) {
        if self.standard == Standard::F95 {
            let message = format!("{feature} is not in Fortran 95");
            self.error(&NOT_IN_STANDARD, span, message, "`--std=f2018` allows it");
        }
    }

    pub fn unsupported(&self, span: Span, feature: &str) {
        let message = format!("fexprc does not support {feature}");
        let help = "write the program without it, or use another compiler for this file";
        self.error(&OUTSIDE_SUBSET, span, message, help);
    }
}

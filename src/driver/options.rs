//! What a compilation is asked to do, stage by stage.

use crate::diagnostic::codes::expressions::IMPLICIT_INTERFACE;
use crate::diagnostic::codes::expressions::OVERLOOKED;
use crate::diagnostic::codes::syntax::WARNING_DIRECTIVE;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::source::ReadOptions;
use crate::value::DefaultKinds;
use crate::{codegen, fold, sema};
use std::path::PathBuf;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Also holds the standard, and the folders searched for module files.
    pub read: ReadOptions,
    /// Where module files are written, if not to the current folder.
    pub module_directory: Option<PathBuf>,
    pub default_kinds: DefaultKinds,
    /// As `-fimplicit-none`.
    pub implicit_none: bool,
    /// As `-fno-automatic`.
    pub saves_locals: bool,
    pub no_fold: bool,
    /// The user has said `--fold-functions`, which `eval` otherwise only implies.
    pub calls_in_constants: bool,
    /// Keep each expression for listings and explanations.
    pub record: bool,
    pub limits: fold::Limits,
    pub warnings: Warnings,
    pub codegen: codegen::Options,
}

impl Options {
    pub(super) fn for_sema(&self) -> sema::Options {
        sema::Options {
            standard: self.read.standard,
            revision: self.read.revision,
            no_fold: self.no_fold,
            calls_in_constants: self.calls_in_constants,
            record: self.record,
            edited: None,
            default_kinds: self.default_kinds,
            implicit_none: self.implicit_none,
            saves_locals: self.saves_locals,
            warn_of_implicit_interfaces: self.warnings.asks_for(&IMPLICIT_INTERFACE),
            limits: self.limits.renewed(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Warnings {
    pub silent: bool,
    pub all_are_errors: bool,
    /// Switched on, though they are off by default.
    pub requested: Vec<&'static Code>,
    /// Switched off.
    pub allowed: Vec<&'static Code>,
    /// Made errors.
    pub denied: Vec<&'static Code>,
}

impl Warnings {
    /// Whether a warning that is off by default is wanted.
    fn asks_for(&self, code: &Code) -> bool {
        is_among(code, &self.requested) || is_among(code, &self.denied)
    }

    /// Drops a warning, raises it to an error or leaves it. An error stays one.
    pub fn apply(&self, mut diagnostic: Diagnostic) -> Option<Diagnostic> {
        let code = diagnostic.code;
        if diagnostic.is_error() || is_among(code, &self.denied) {
            diagnostic.severity = Severity::Error;
        } else if self.silent || is_among(code, &self.allowed) {
            return None;
        } else if self.all_are_errors && !is_among(code, &[&WARNING_DIRECTIVE, &OVERLOOKED]) {
            diagnostic.severity = Severity::Error;
            diagnostic = diagnostic.note("`-Werror` makes this warning an error");
        }
        Some(diagnostic)
    }
}

fn is_among(code: &Code, codes: &[&Code]) -> bool {
    codes.iter().any(|listed| listed.id == code.id)
}

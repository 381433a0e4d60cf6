//! What a compilation is asked to do, stage by stage.

use crate::diagnostic::codes::syntax::WARNING_DIRECTIVE;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::source::ReadOptions;
use crate::{codegen, fold};
use std::path::PathBuf;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Also holds the standard, and the folders searched for module files.
    pub read: ReadOptions,
    /// Where module files are written, if not to the current folder.
    pub module_directory: Option<PathBuf>,
    pub no_fold: bool,
    /// Keep each expression for listings and explanations.
    pub record: bool,
    pub limits: fold::Limits,
    pub warnings: Warnings,
    pub codegen: codegen::Options,
}

#[derive(Clone, Debug, Default)]
pub struct Warnings {
    pub silent: bool,
    pub all_are_errors: bool,
    pub allowed: Vec<&'static Code>,
    pub denied: Vec<&'static Code>,
}

impl Warnings {
    /// Drops a warning, raises it to an error or leaves it. An error stays one.
    pub fn apply(&self, diagnostic: Diagnostic) -> Option<Diagnostic> {
        let listed = |codes: &[&Code]| codes.iter().any(|code| code.id == diagnostic.code.id);
        if diagnostic.is_error() || listed(&self.denied) {
            Some(Diagnostic {
                severity: Severity::Error,
                ..diagnostic
            })
        } else if self.silent || listed(&self.allowed) {
            None
        } else if self.all_are_errors && diagnostic.code.id != WARNING_DIRECTIVE.id {
            Some(Diagnostic {
                severity: Severity::Error,
                ..diagnostic.note("`-Werror` makes this warning an error")
            })
        } else {
            Some(diagnostic)
        }
    }
}

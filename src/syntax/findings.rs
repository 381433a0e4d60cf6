//! Collects the diagnostics of parsing, and words those that depend on the chosen standard.

use crate::diagnostic::codes::syntax as codes;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::{Revision, Span, Standard};
use std::collections::HashSet;

/// A part of Fortran, or of a dialect, that is outside the subset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Feature {
    ParameterizedTypes,
    Coarrays,
    Locality,
    CrayPointers,
    DecStructures,
    DecInputOutput,
    DecStorage,
    Unsigned,
    EnumerationTypes,
    NamedEnums,
    TypeOf,
    MultipleSubscripts,
    Simple,
    RankClause,
}

impl Feature {
    pub fn error(self, span: Span) -> Diagnostic {
        let (name, help) = self.describe();
        let message = format!("{name} is not supported");
        Diagnostic::error(&codes::UNSUPPORTED_SYNTAX, span, message)
            .label(span, "outside the language that fexprc compiles")
            .help(help)
    }

    /// Its name, and what to write in its place.
    fn describe(self) -> (&'static str, &'static str) {
        match self {
            Feature::ParameterizedTypes => (
                "a parameterized derived type",
                "use named constants for kinds and allocatable components for lengths",
            ),
            Feature::Coarrays => ("coarray syntax", "use ordinary arrays in one image"),
            Feature::Locality => (
                "a locality specifier of DO CONCURRENT",
                "declare local variables in a BLOCK",
            ),
            Feature::CrayPointers => ("a Cray pointer", "use a Fortran pointer and C_F_POINTER"),
            Feature::DecStructures => (
                "a DEC structure (STRUCTURE and RECORD)",
                "use a derived type",
            ),
            Feature::DecInputOutput => {
                ("DEC I/O (ACCEPT, ENCODE and DECODE)", "use READ and WRITE")
            }
            Feature::DecStorage => (
                "DEC storage control (AUTOMATIC and STATIC)",
                "use RECURSIVE or SAVE",
            ),
            Feature::Unsigned => ("the UNSIGNED type", "use INTEGER with the bit intrinsics"),
            Feature::EnumerationTypes => (
                "an enumeration type (Fortran 2023)",
                "use `enum, bind(c)` and INTEGER variables",
            ),
            Feature::NamedEnums => (
                "a type name on ENUM (Fortran 2023)",
                "remove the name, and use INTEGER variables",
            ),
            Feature::TypeOf => (
                "a type given by TYPEOF or CLASSOF (Fortran 2023)",
                "write the type itself, as in `real(kind(x))`",
            ),
            Feature::MultipleSubscripts => (
                "a multiple subscript with `@` (Fortran 2023)",
                "give one subscript for each dimension",
            ),
            Feature::Simple => ("a SIMPLE procedure (Fortran 2023)", "write PURE"),
            Feature::RankClause => (
                "a RANK clause (Fortran 2023)",
                "write one colon for each dimension, as in `dimension(:, :)`",
            ),
        }
    }
}

pub(super) struct Findings {
    pub standard: Standard,
    pub revision: Revision,
    pub diagnostics: Vec<Diagnostic>,
}

impl Findings {
    pub fn new(standard: Standard) -> Self {
        Self {
            standard,
            revision: Revision::default(),
            diagnostics: Vec::new(),
        }
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Breaks a rule that the grammar is too loose to enforce.
    pub fn syntax_error(&mut self, span: Span, message: &str, help: &str) {
        self.push(Diagnostic::error(&codes::SYNTAX_ERROR, span, message).help(help));
    }

    /// What stands at `span` needs a `::` before the first name of its statement.
    pub fn missing_colons(&mut self, span: Span, message: &str, first_name: Span) {
        let error = Diagnostic::error(&codes::SYNTAX_ERROR, span, message)
            .help("write `::` before the first name")
            .repair("Add `::`", [Edit::before(first_name, ":: ")]);
        self.push(error);
    }

    pub fn is_strict(&self) -> bool {
        self.standard != Standard::Extended
    }

    /// Syntax that no standard has.
    pub fn extension(&mut self, span: Span, what: &str, help: &str) {
        if self.is_strict() {
            self.push(Diagnostic::extension(span, what, help));
        }
    }

    /// Syntax that came after Fortran 95.
    pub fn later(&mut self, span: Span, what: &str) {
        if self.standard == Standard::F95 {
            let message = format!("{what} is not in Fortran 95; Fortran 2018 allows it");
            let error = Diagnostic::error(&codes::LATER_SYNTAX, span, message)
                .label(span, "added after Fortran 95");
            self.push(error.help("compile with --std=f2018, or without --std"));
        }
    }

    /// Syntax that came with Fortran 2023.
    pub fn since_fortran_2023(&mut self, span: Span, what: &str) {
        if !self.revision.allows_fortran_2023(self.standard) {
            let message = format!("{what} needs Fortran 2023");
            let error = Diagnostic::error(&codes::LATER_SYNTAX, span, message)
                .label(span, "not in the chosen standard");
            self.push(error.help("compile with --std=f2023, or without --std"));
        }
    }

    /// Syntax that the standard `by` deleted.
    pub fn deleted(&mut self, span: Span, by: Standard, what: &str, help: &str) {
        let is_deleted = match by {
            Standard::F95 => self.is_strict(),
            _ => self.standard == by && self.revision != Revision::F2008,
        };
        if is_deleted {
            let year = if by == Standard::F95 { "95" } else { "2018" };
            let message = format!("{what} was deleted in Fortran {year}");
            let error = Diagnostic::error(&codes::DELETED_FEATURE, span, message)
                .label(span, "a deleted feature")
                .help(format!("{help}, or compile without --std"));
            self.push(error);
        }
    }

    pub fn unsupported(&mut self, span: Span, feature: Feature) {
        self.push(feature.error(span));
    }

    /// In source order, with each unsupported feature named once.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics
            .sort_by_key(|diagnostic| diagnostic.span.start);
        let mut named = HashSet::new();
        self.diagnostics.retain(|found| {
            found.code.id != codes::UNSUPPORTED_SYNTAX.id || named.insert(found.message.clone())
        });
        self.diagnostics
    }
}

/// The error for an escape such as `\u20ac` in a literal of kind 1.
pub fn escape_too_wide(code: u32, span: Span) -> Diagnostic {
    let message = format!("the escape for U+{code:04X} does not fit in a character");
    Diagnostic::error(&codes::INVALID_TOKEN, span, message)
        .label(span, "a character here holds one byte")
        .help("write the character itself, or `\\\\` for a backslash")
}

//! The state of one run over an AST, and how it reports what is wrong.

use super::declarations::{Draft, OwnTypes, SpecificationPart};
use super::prelude::*;
use super::scope::Tables;
use super::statements::Flow;
use super::units::Subprogram;
use super::{Analyzer, Options, Record};
use crate::diagnostic::{Code, Severity};

/// Borrows the AST, so it lasts for one call of the [`Analyzer`]. What must last longer is in [`Tables`].
pub(super) struct Analysis<'a> {
    pub options: Options,
    pub program: &'a mut Program,
    pub records: &'a mut Vec<Record>,
    pub tables: &'a mut Tables,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Entities that share a type-spec or an attribute would each report its faults.
    reported: FxHashSet<(Span, &'static str, bool)>,
    pub scope: ScopeId,
    /// The FORALL or DO CONCURRENT around this point, in which every procedure must be pure.
    pub concurrent: Option<&'static str>,
    pub drafts: Vec<Draft<'a>>,
    pub parts: FxHashMap<ScopeId, SpecificationPart<'a>>,
    pub subprograms: FxHashMap<ProcedureId, Subprogram<'a>>,
    /// Derived types whose components have not been needed yet.
    pub pending_types: FxHashMap<DerivedId, (&'a ast::DerivedType, ScopeId)>,
    pub own_types: OwnTypes,
    /// Set for an object of DATA or EQUIVALENCE, whose subscripts get errors and so need no warnings.
    pub locating: bool,
    /// The type-specs of IMPLICIT statements that are being worked out.
    pub implicit_rules: Vec<std::rc::Rc<ast::TypeSpec>>,
    pub flow: Flow<'a>,
    /// Set within the operands of `<` and its like, where a literal is most often a tolerance.
    pub ordering: bool,
    pub unchecked_calls: Vec<super::externals::UncheckedCall>,
    /// Each external procedure with an interface that it is said to have, and where, to compare with its definition.
    pub described_externals: Vec<(ProcedureId, ProcedureId, Span)>,
    /// Procedures that a CALL has named, which settles it for those with no interface.
    pub called_subroutines: FxHashSet<ProcedureId>,
}

/// An error with a way to mend it.
pub(super) fn problem(
    code: &'static Code,
    span: Span,
    message: impl Into<String>,
    help: &str,
) -> Diagnostic {
    Diagnostic::error(code, span, message).help(help)
}

impl<'a> Analysis<'a> {
    pub fn new(analyzer: &'a mut Analyzer) -> Self {
        let Analyzer {
            options,
            program,
            diagnostics,
            records,
            tables,
        } = analyzer;
        Self {
            options: options.clone(),
            scope: tables.global(),
            program,
            records,
            tables,
            diagnostics,
            reported: FxHashSet::default(),
            concurrent: None,
            drafts: Vec::new(),
            parts: FxHashMap::default(),
            subprograms: FxHashMap::default(),
            pending_types: FxHashMap::default(),
            own_types: OwnTypes::default(),
            locating: false,
            implicit_rules: Vec::new(),
            flow: Flow::default(),
            ordering: false,
            unchecked_calls: Vec::new(),
            described_externals: Vec::new(),
            called_subroutines: FxHashSet::default(),
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self
            .reported
            .insert((diagnostic.span, diagnostic.code.id, diagnostic.is_error()))
        {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Takes back the last diagnostic, if it is this one.
    pub fn retract(&mut self, code: &Code, span: Span) {
        self.diagnostics
            .pop_if(|last| last.code.id == code.id && last.span == span);
    }

    pub fn diagnostic_count(&self) -> usize {
        self.diagnostics.len()
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn report_all(&mut self, diagnostics: Vec<Diagnostic>) {
        diagnostics
            .into_iter()
            .for_each(|diagnostic| self.report(diagnostic));
    }

    pub fn error(
        &mut self,
        code: &'static Code,
        span: Span,
        message: impl Into<String>,
        help: &str,
    ) {
        self.report(problem(code, span, message, help));
    }

    /// Reports, and gives the error node that stands for the expression.
    pub fn invalid(
        &mut self,
        code: &'static Code,
        span: Span,
        message: impl Into<String>,
        help: &str,
    ) -> Expression {
        self.error(code, span, message, help);
        Expression::error(span)
    }

    /// Reports, and gives up on whatever was being built.
    pub fn refuse<T>(
        &mut self,
        code: &'static Code,
        span: Span,
        message: impl Into<String>,
        help: &str,
    ) -> Option<T> {
        self.error(code, span, message, help);
        None
    }

    /// Reports an error that a declaration elsewhere helps to explain.
    pub fn report_declared(&mut self, diagnostic: Diagnostic, name: Name, declaration: Span) {
        let shown = declaration != Span::NOWHERE && declaration != diagnostic.span;
        self.report(if shown {
            diagnostic.label(declaration, format!("`{name}` is declared here"))
        } else {
            diagnostic
        });
    }

    pub fn is_strict(&self) -> bool {
        self.options.standard != Standard::Extended
    }

    /// A fault that old programs rely on: an error under a strict standard, and otherwise a warning.
    pub fn tolerate(&mut self, mut diagnostic: Diagnostic) {
        if !self.is_strict() {
            diagnostic.severity = Severity::Warning;
            diagnostic.code = &TOLERATED;
        }
        self.report(diagnostic);
    }

    pub fn extension(&mut self, span: Span, feature: &str) {
        if self.is_strict() {
            self.error(
                &NOT_IN_STANDARD,
                span,
                format!("{feature} is not standard Fortran"),
                "leave out `--std` to allow it",
            );
        }
    }

    pub fn after_fortran_95(&mut self, span: Span, feature: &str) {
        if self.options.standard == Standard::F95 {
            self.error(
                &NOT_IN_STANDARD,
                span,
                format!("{feature} is not in Fortran 95"),
                "`--std=f2018` allows it",
            );
        }
    }

    pub fn unsupported(&mut self, span: Span, feature: &str) {
        let message = format!("fexprc does not support {feature}");
        self.error(
            &OUTSIDE_SUBSET,
            span,
            message,
            "write the program without it, or use another compiler for this file",
        );
    }

    /// The type and shape of a value, as in `a REAL(4) array of shape [3]`.
    pub fn describe(&self, value: &Expression) -> String {
        let ty = self.program.type_name(value.ty);
        if value.rank() == 0 {
            ty
        } else {
            format!("{ty} of shape {}", value.shape)
        }
    }

    /// Labels an expression with its type and shape.
    pub fn show(&self, diagnostic: Diagnostic, value: &Expression) -> Diagnostic {
        diagnostic.label(value.span, format!("this is {}", self.describe(value)))
    }
}

//! One compilation: its sources, what analysis made of them, and the diagnostics so far.

use super::known_modules::Modules;
use super::macros::describe_target;
use super::options::Options;
use crate::codegen::Target;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::NO_VALUE;
use crate::diagnostic::codes::syntax::SYNTAX_ERROR;
use crate::report::Report;
use crate::sema::{Analyzer, Assumption, Record};
use crate::source::{self, Form, ReadOptions, Source, SourceMap, Span};
use crate::syntax::{Parsed, Parser, ast};
use crate::typed::Program;
use crate::value::Type;
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};

pub struct Session {
    pub options: Options,
    pub sources: SourceMap,
    pub analyzer: Analyzer,
    pub parser: Parser,
    /// Every file that was read from disk: sources, included files and module files.
    pub paths: Vec<PathBuf>,
    /// Those of `paths` that `#include` found in a system folder.
    pub system_headers: Vec<PathBuf>,
    pub(super) modules: Modules,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Default)]
pub struct ParsedFile {
    pub path: PathBuf,
    pub units: Vec<ast::Unit>,
    pub(super) linkage: Linkage,
}

/// Whether a file goes into one executable with the files that are analysed after it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Linkage {
    #[default]
    Together,
    /// Later files may have a main program, and procedures of the same names.
    Apart,
}

impl Session {
    pub fn new(mut options: Options) -> Self {
        options.limits = options.limits.for_new_compilation();
        options.limits.extended_real = options.codegen.target == Target::X86_64;
        describe_target(&mut options);
        let analyzer = Analyzer::new(options.for_sema());
        Self {
            options,
            sources: SourceMap::default(),
            analyzer,
            parser: Parser::new(),
            paths: Vec::new(),
            system_headers: Vec::new(),
            modules: Modules::default(),
            diagnostics: Vec::new(),
        }
    }

    /// Starts another compilation of the same sources.
    pub(super) fn forget_analysis(&mut self) {
        self.options.limits = self.options.limits.for_new_compilation();
        self.analyzer = Analyzer::new(self.options.for_sema());
        self.modules = Modules::default();
    }

    pub fn program(&self) -> &Program {
        &self.analyzer.program
    }

    pub fn reports(&self) -> Report<'_> {
        let Options { limits, read, .. } = &self.options;
        Report {
            program: self.program(),
            sources: &self.sources,
            limits,
            fixed_line_length: read.fixed_line_length,
        }
    }

    pub fn read_file(&mut self, path: &Path) -> Source {
        let source = source::read_file(&mut self.sources, path, &self.options.read);
        self.note_paths(&source);
        source
    }

    /// What the preprocessor makes of a file.
    pub fn preprocess(&mut self, path: &Path) -> Vec<u8> {
        let (output, source) = source::preprocess_file(&mut self.sources, path, &self.options.read);
        self.note_paths(&source);
        self.report(source.problems.iter().map(Diagnostic::from));
        output
    }

    fn note_paths(&mut self, source: &Source) {
        self.paths.extend_from_slice(&source.paths);
        self.system_headers
            .extend_from_slice(&source.system_headers);
    }

    /// Reads free-form text that is in no file, such as an expression on the command line.
    pub fn read_text(&mut self, name: &str, text: &str) -> Source {
        let options = ReadOptions {
            form: Some(Form::Free),
            preprocess: Some(false),
            is_preprocessed: false,
            ..self.options.read.clone()
        };
        source::read_text(&mut self.sources, name, text, &options)
    }

    /// Takes the tree of a parse, and keeps its diagnostics.
    pub fn accept<Tree>(&mut self, parsed: Parsed<Tree>) -> Tree {
        let advise = |diagnostic| with_advice_on_not_equal(diagnostic, &self.sources);
        let diagnostics: Vec<_> = parsed.diagnostics.into_iter().map(advise).collect();
        self.report(diagnostics);
        parsed.tree
    }

    pub fn parse(&mut self, path: &Path, source: &Source) -> ParsedFile {
        let parsed = self.parser.parse_file(source);
        ParsedFile {
            path: path.to_owned(),
            units: self.accept(parsed),
            linkage: Linkage::Together,
        }
    }

    pub fn parse_files(&mut self, paths: &[PathBuf]) -> Vec<ParsedFile> {
        let parse = |path: &PathBuf| {
            let source = self.read_file(path);
            self.parse(path, &source)
        };
        paths.iter().map(parse).collect()
    }

    /// Analyses an expression that sees the names of everything analysed so far.
    pub fn expression(&mut self, expression: &ast::Expression) -> Record {
        self.renew_limits();
        let record = self.analyzer.expression(expression);
        self.collect_diagnostics();
        record
    }

    /// The same, but a name that nothing declares has its implicit type.
    pub fn expression_with_implicit_types(
        &mut self,
        expression: &ast::Expression,
    ) -> (Record, Vec<Assumption>) {
        self.renew_limits();
        let analysed = self.analyzer.expression_with_implicit_types(expression);
        self.collect_diagnostics();
        analysed
    }

    /// [`Self::expression`], but it is an error if the expression has no value.
    pub fn constant(&mut self, expression: &ast::Expression) -> Record {
        let record = self.expression(expression);
        if record.expression.value().is_none() && !self.has_errors() {
            self.report([no_value(&record, expression.span)]);
        }
        record
    }

    pub fn parse_expression(&mut self, text: &str) -> ast::Expression {
        let source = self.read_text("<expression>", text);
        let parsed = self.parser.parse_expression(&source);
        self.accept(parsed)
    }

    /// Each entry at the prompt may do as much work as a whole compilation.
    pub(super) fn renew_limits(&mut self) {
        self.options.limits = self.options.limits.renewed();
        self.analyzer.options.limits = self.options.limits.renewed();
    }

    pub(super) fn collect_diagnostics(&mut self) {
        let mut found = std::mem::take(&mut self.analyzer.diagnostics);
        found.retain(|diagnostic| !self.modules.reported.contains(&diagnostic.span));
        self.report(found);
    }

    pub fn report(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        for diagnostic in diagnostics {
            let kept = self.options.warnings.apply(diagnostic);
            self.diagnostics.extend(kept);
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The diagnostics since the last call, each once, by place. Those without a place come last.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        diagnostics
            .sort_by_key(|diagnostic| (diagnostic.span == Span::NOWHERE, diagnostic.span.start));
        // A declaration such as `real(k) :: a, b` is analysed once for each entity.
        let mut seen = FxHashSet::default();
        diagnostics.retain(|diagnostic| {
            let message = diagnostic.message.clone();
            seen.insert((diagnostic.is_error(), diagnostic.span, message))
        });
        diagnostics
    }
}

/// In `if (a != b) then`, the statement ends too early as `!` starts a comment. The parser never sees comments.
fn with_advice_on_not_equal(diagnostic: Diagnostic, sources: &SourceMap) -> Diagnostic {
    let span = diagnostic.span;
    let Some(file) = sources
        .file(span)
        .filter(|_| diagnostic.code.id == SYNTAX_ERROR.id)
    else {
        return diagnostic;
    };
    let (line, start) = file.line(file.line_index(span.start));
    let rest = line
        .get(span.start.saturating_sub(start) as usize..)
        .unwrap_or("");
    if !rest.trim_start().starts_with("!=") {
        return diagnostic;
    }
    diagnostic.help("write `/=` for \"not equal\": `!` starts a comment")
}

/// The error for an expression at `span` that is valid, but not constant.
fn no_value(record: &Record, span: Span) -> Diagnostic {
    if record.expression.ty == Type::Error {
        let message = "the expression has no value, as it may depend on an error reported before";
        return Diagnostic::error(&NO_VALUE, span, message)
            .label(
                span,
                "a name in this has a faulty declaration, or needs a missing module",
            )
            .help("mend that error; after a USE with ONLY, fewer names depend on the module");
    }
    let reason = record.classification.not_initialization.as_ref();
    let span = reason.map_or(span, |reason| reason.span);
    let why = reason.map_or("it is known only at run time", |reason| &reason.message);
    let message = format!("the expression is not constant: {why}");
    let help =
        "use named constants: declare them at the prompt, or bring in a file's with `--in FILE`";
    let error = Diagnostic::error(&NO_VALUE, span, message)
        .label(span, "this has no value at compile time")
        .help(help);
    match reason.and_then(|reason| reason.declaration) {
        Some(declaration) if declaration != span => error.label(declaration, "declared here"),
        _ => error,
    }
}

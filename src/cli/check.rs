//! `fexprc check`: analyses, lists and tests constants, and writes no file.

use super::compile::analyze;
use super::console::{self, Console, Outcome};
use super::shared::Analysis;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::NO_ASSERTION;
use crate::driver::{self, Error, Session, placeless};
use crate::report::style::counted;
use crate::report::verification::Verification;
use crate::report::{document, table};
use crate::sema::Record;
use crate::source::{SourceMap, Span};
use crate::syntax::ast::UnitKind;
use clap::Args;
use std::mem::ManuallyDrop;
use std::path::PathBuf;
use wildmatch::WildMatch;

const EXAMPLES: &str = "\
Examples:
  fexprc check --std=f95 old.f90
  fexprc check --list constants.f90
  fexprc check --assert 'test_*' --verify constants.f90";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Fortran sources, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// List each expression with its context, class, type, shape and value
    #[arg(long, conflicts_with = "json")]
    list: bool,
    /// Print the expressions and the diagnostics as one JSON document
    #[arg(long)]
    json: bool,
    /// Require each LOGICAL constant whose name matches to be true
    #[arg(long = "assert", value_name = "GLOB")]
    globs: Vec<String>,
    /// Compute each folded initializer again in generated code, and compare
    #[arg(long)]
    verify: bool,
    /// How far --verify lets the mathematical library be from the folded value
    #[arg(long, value_name = "N", default_value_t = 16, requires = "verify")]
    max_ulps: u64,
    #[command(flatten)]
    analysis: Analysis,
}

pub fn check(arguments: &Arguments) -> Outcome {
    if arguments.verify {
        arguments.analysis.require_native("verify")?;
    }
    let record = arguments.list || arguments.json || arguments.verify || !arguments.globs.is_empty();
    let options = driver::Options { record, ..arguments.analysis.options() };
    let mut findings = Findings::new(arguments);

    let mut session = ManuallyDrop::new(Session::new(options.clone()));
    let files = ManuallyDrop::new(session.parse_files(&arguments.files));
    let is_main = |file: &&driver::ParsedFile| file.units.iter().any(|unit| matches!(unit.kind, UnitKind::Program));
    let (mains, others): (Vec<_>, Vec<_>) = files.iter().partition(is_main);
    if mains.len() < 2 || arguments.files.iter().any(|path| path == "-") {
        session.analyze(&files);
        findings.add(&mut session, u32::MAX)?;
        return findings.finish();
    }
    // Each main program is a program of its own, with all the other files. Those count with the first only.
    for (index, main) in mains.iter().enumerate() {
        let paths: Vec<_> = std::iter::once(main).chain(&others).map(|file| file.path.clone()).collect();
        let mut session = analyze(options.clone(), &paths);
        let is_other = |name: &str| others.iter().any(|other| other.path.to_string_lossy() == name);
        let repeated = session.sources.files().iter().find(|file| index > 0 && is_other(&file.name));
        let end = repeated.map_or(u32::MAX, |file| file.start);
        findings.add(&mut session, end)?;
    }
    findings.finish()
}

struct Findings<'a> {
    arguments: &'a Arguments,
    console: Console,
    rows: Vec<Vec<String>>,
    expressions: Vec<String>,
    diagnostics: Vec<String>,
    /// Each glob, and whether it has matched.
    globs: Vec<(WildMatch, bool)>,
    passed: u64,
    failed: u64,
    verification: Verification,
    /// Whether analysis found errors, which leave some constants without a value.
    incomplete: bool,
    status: Outcome,
}

impl<'a> Findings<'a> {
    fn new(arguments: &'a Arguments) -> Self {
        Self {
            arguments,
            console: arguments.analysis.console(),
            rows: Vec::new(),
            expressions: Vec::new(),
            diagnostics: Vec::new(),
            globs: arguments.globs.iter().map(|glob| (WildMatch::new_case_insensitive(glob), false)).collect(),
            passed: 0,
            failed: 0,
            verification: Verification::default(),
            incomplete: false,
            status: Ok(()),
        }
    }

    /// Takes in what stands before the offset `end` in the session's sources.
    fn add(&mut self, session: &mut Session, end: u32) -> Outcome {
        let report = session.reports();
        let wanted = |span: Span| span != Span::NOWHERE && span.start < end;
        let mut records: Vec<&Record> =
            session.analyzer.records.iter().filter(|it| wanted(it.expression.span)).collect();
        records.sort_by_key(|record| record.expression.span.start);
        if self.arguments.list {
            // A kind or a bound has a record for each entity that it is declared for.
            let distinct = records.chunk_by(|one, other| one.expression.span == other.expression.span);
            self.rows.extend(distinct.map(|same| report.row(same[0])));
        } else if self.arguments.json {
            self.expressions.extend(records.iter().map(|record| report.record_json(record)));
        }

        let mut failures = Vec::new();
        for assertion in records.iter().filter_map(|record| report.assertion(record)) {
            let matching = self.globs.iter_mut().filter(|(glob, _)| glob.matches(&assertion.name));
            if matching.map(|(_, matched)| *matched = true).count() > 0 {
                let failure = report.failure(&assertion);
                *if failure.is_some() { &mut self.failed } else { &mut self.passed } += 1;
                failures.extend(failure);
            }
        }
        self.incomplete |= session.has_errors();
        if self.arguments.verify && !session.has_errors() {
            match report.verify(&records, self.arguments.max_ulps, &mut self.verification).map_err(Error::from) {
                Ok(found) | Err(Error::Diagnostics(found)) => failures.extend(found),
                Err(Error::Internal(message)) => return Err(console::Stop::Internal(message)),
            }
        }
        session.report(failures);
        let mut diagnostics = session.take_diagnostics();
        diagnostics.retain(|diagnostic| diagnostic.span.start < end);
        self.report(&diagnostics, &session.sources);
        Ok(())
    }

    fn report(&mut self, diagnostics: &[Diagnostic], sources: &SourceMap) {
        if self.arguments.json {
            self.diagnostics.extend(diagnostics.iter().map(|diagnostic| diagnostic.to_json(sources).to_string()));
        }
        if let Err(stop) = self.console.show(diagnostics, sources) {
            self.status = Err(stop);
        }
    }

    fn finish(mut self) -> Outcome {
        let unmatched = self.globs.iter().filter(|(_, matched)| !matched && !self.incomplete);
        let message = |glob: &WildMatch| format!("no LOGICAL named constant matches `{}`", glob.pattern());
        let unmatched: Vec<_> = unmatched.map(|(glob, _)| placeless(&NO_ASSERTION, message(glob))).collect();
        self.report(&unmatched, &SourceMap::default());
        if self.arguments.json {
            let document = document(&self.expressions, &self.diagnostics, "\n");
            return self.status.and(console::print_bytes(document.as_bytes()));
        }
        let mut text = if self.arguments.list { table(self.rows) } else { String::new() };
        if self.passed + self.failed > 0 {
            let all = counted(self.passed + self.failed, "assertion");
            text += &format!("{all}: {} passed, {} failed\n", self.passed, self.failed);
        }
        if self.arguments.verify && !self.incomplete {
            let Verification { identical, skipped, tolerated, failed } = self.verification;
            text.extend(tolerated.iter().flat_map(|line| [line, "\n"]));
            let near = tolerated.len() as u64;
            let all = counted(identical + near + failed + skipped, "initializer");
            let bound = self.arguments.max_ulps;
            text += &format!(
                "{all}: {identical} identical, {near} within {bound} ulp, {failed} failed, {skipped} skipped\n"
            );
        }
        self.status.and(console::print(&text))
    }
}

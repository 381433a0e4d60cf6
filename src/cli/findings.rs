//! What `fexprc check` gathers from each program, and prints at the end.

use super::console::{self, Console, Outcome, Stop};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::NO_ASSERTION;
use crate::driver::{Error, Session, placeless};
use crate::report::style::counted;
use crate::report::verification::Verification;
use crate::report::{Report, document, table};
use crate::sema::Record;
use crate::source::{SourceMap, Span};
use clap::Args;
use wildmatch::WildMatch;

// What the user wants to know, beside the diagnostics.
#[derive(Args)]
pub struct Questions {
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
    pub verify: bool,
    /// How far --verify lets the mathematical library be from the folded value
    #[arg(long, value_name = "N", default_value_t = 16, requires = "verify")]
    max_ulps: u64,
}

impl Questions {
    /// Whether analysis must keep a record of each expression.
    pub fn need_records(&self) -> bool {
        self.list || self.json || self.verify || !self.globs.is_empty()
    }
}

pub struct Findings<'a> {
    questions: &'a Questions,
    console: Console,
    /// The table of `--list`.
    rows: Vec<Vec<String>>,
    /// The two arrays of `--json`, with each element as JSON text.
    expressions: Vec<String>,
    diagnostics: Vec<String>,
    assertions: Assertions,
    verification: Verification,
    /// Whether analysis found errors, which leave some constants without a value.
    is_incomplete: bool,
    status: Outcome,
}

impl<'a> Findings<'a> {
    pub fn new(questions: &'a Questions, console: Console) -> Self {
        Self {
            questions,
            console,
            rows: Vec::new(),
            expressions: Vec::new(),
            diagnostics: Vec::new(),
            assertions: Assertions::new(&questions.globs),
            verification: Verification::default(),
            is_incomplete: false,
            status: Ok(()),
        }
    }

    /// Takes in what stands before the offset `end` in the session's sources.
    pub fn add(&mut self, session: &mut Session, end: u32) -> Outcome {
        let report = session.reports();
        let is_wanted = |span: Span| span != Span::NOWHERE && span.start < end;
        let mut records: Vec<&Record> = session.analyzer.records.iter().collect();
        records.retain(|record| is_wanted(record.expression.span));
        records.sort_by_key(|record| record.expression.span.start);

        self.list(report, &records);
        let mut failures = self.assertions.test(report, &records);
        self.is_incomplete |= session.has_errors();
        if self.questions.verify && !session.has_errors() {
            failures.extend(self.verify(report, &records)?);
        }

        session.report(failures);
        let mut diagnostics = session.take_diagnostics();
        diagnostics.retain(|diagnostic| diagnostic.span.start < end);
        self.show(&diagnostics, &session.sources);
        Ok(())
    }

    fn list(&mut self, report: Report, records: &[&Record]) {
        if self.questions.list {
            // In `real(8) :: a, b` the kind has a record for each entity, but gets one row.
            let same_place =
                |one: &&Record, other: &&Record| one.expression.span == other.expression.span;
            for group in records.chunk_by(same_place) {
                self.rows.push(report.row(group[0]));
            }
        } else if self.questions.json {
            for record in records {
                self.expressions.push(report.record_json(record));
            }
        }
    }

    /// Gives an error for each initializer that generated code computes differently.
    fn verify(&mut self, report: Report, records: &[&Record]) -> Outcome<Vec<Diagnostic>> {
        let result = report.verify(records, self.questions.max_ulps, &mut self.verification);
        match result.map_err(Error::from) {
            Ok(failures) | Err(Error::Diagnostics(failures)) => Ok(failures),
            Err(Error::Internal(message)) => Err(Stop::Internal(message)),
        }
    }

    fn show(&mut self, diagnostics: &[Diagnostic], sources: &SourceMap) {
        if self.questions.json {
            for diagnostic in diagnostics {
                let json = diagnostic.to_json(sources);
                self.diagnostics.push(json.to_string());
            }
        }
        if let Err(stop) = self.console.show(diagnostics, sources) {
            self.status = Err(stop);
        }
    }

    pub fn finish(mut self) -> Outcome {
        // After an error, a glob may be meant for a constant that could not be analysed.
        if !self.is_incomplete {
            self.show(&self.assertions.unmatched(), &SourceMap::default());
        }
        if self.questions.json {
            let document = document(&self.expressions, &self.diagnostics, "\n");
            return self.status.and(console::print_bytes(document.as_bytes()));
        }
        let mut text = String::new();
        if self.questions.list {
            text += &table(self.rows);
        }
        text += &self.assertions.summary();
        if self.questions.verify && !self.is_incomplete {
            text += &self.verification.summary(self.questions.max_ulps);
        }
        self.status.and(console::print(&text))
    }
}

/// The tally of `--assert`.
struct Assertions {
    globs: Vec<Glob>,
    passed: u64,
    failed: u64,
}

struct Glob {
    pattern: WildMatch,
    has_matched: bool,
}

impl Assertions {
    fn new(patterns: &[String]) -> Self {
        let glob = |pattern: &String| Glob {
            pattern: WildMatch::new_case_insensitive(pattern),
            has_matched: false,
        };
        Self {
            globs: patterns.iter().map(glob).collect(),
            passed: 0,
            failed: 0,
        }
    }

    /// Counts the assertions that a glob matches, and gives an error for each that is false.
    fn test(&mut self, report: Report, records: &[&Record]) -> Vec<Diagnostic> {
        let mut failures = Vec::new();
        for assertion in records.iter().filter_map(|record| report.assertion(record)) {
            if !self.select(&assertion.name) {
                continue;
            }
            match report.failure(&assertion) {
                Some(failure) => {
                    self.failed += 1;
                    failures.push(failure);
                }
                None => self.passed += 1,
            }
        }
        failures
    }

    /// Whether any glob matches the name. Marks each one that does.
    fn select(&mut self, name: &str) -> bool {
        let mut is_selected = false;
        for glob in &mut self.globs {
            if glob.pattern.matches(name) {
                glob.has_matched = true;
                is_selected = true;
            }
        }
        is_selected
    }

    /// An error for each glob that has matched nothing, so that a misspelt one cannot pass.
    fn unmatched(&self) -> Vec<Diagnostic> {
        let error = |glob: &Glob| {
            let pattern = glob.pattern.pattern();
            let message = format!("no LOGICAL named constant matches `{pattern}`");
            placeless(&NO_ASSERTION, message)
        };
        let unmatched = self.globs.iter().filter(|glob| !glob.has_matched);
        unmatched.map(error).collect()
    }

    fn summary(&self) -> String {
        let count = self.passed + self.failed;
        if count == 0 {
            return String::new();
        }
        let all = counted(count, "assertion");
        format!("{all}: {} passed, {} failed\n", self.passed, self.failed)
    }
}

//! What `fexprc check` gathers from each program, and prints at the end.

use super::console::{self, Console, Outcome, Stop};
use super::constants::{ConstantFindings, ConstantQuestions};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::NO_ASSERTION;
use crate::driver::{Error, Session, Share, placeless};
use crate::report::style::counted;
use crate::report::verification::Verification;
use crate::report::{Report, document, table};
use crate::sema::Record;
use crate::source::{SourceMap, Span};
use clap::{ArgGroup, Args};
use rustc_hash::FxHashSet;
use wildmatch::WildMatch;

// What the user wants to know, beside the diagnostics.
#[derive(Args)]
#[command(group = ArgGroup::new("comparison").multiple(true))]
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
    #[arg(long, group = "comparison")]
    pub verify: bool,
    #[command(flatten)]
    constants: ConstantQuestions,
    /// How far from the folded value another may be [default: 16 for --verify, 0 for --against]
    #[arg(long, value_name = "N", requires = "comparison")]
    max_ulps: Option<u64>,
}

impl Questions {
    /// Whether analysis must keep a record of each expression.
    pub fn need_records(&self) -> bool {
        self.list
            || self.json
            || self.verify
            || !self.globs.is_empty()
            || self.constants.are_asked()
    }

    /// How far --verify lets the mathematical library be from the folded value.
    fn library_ulps(&self) -> u64 {
        self.max_ulps.unwrap_or(16)
    }
}

pub struct Findings<'a> {
    questions: &'a Questions,
    console: Console,
    /// The table of `--list`, with the place of each row.
    rows: Vec<(Span, Vec<String>)>,
    /// The expressions of `--json`, each with its place and as JSON text.
    expressions: Vec<(Span, String)>,
    diagnostics: Vec<Diagnostic>,
    assertions: Assertions,
    verification: Verification,
    constants: ConstantFindings<'a>,
    /// Whether analysis found errors, which leave some constants without a value.
    is_incomplete: bool,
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
            constants: ConstantFindings::new(&questions.constants),
            is_incomplete: false,
        }
    }

    /// Takes in one part of a project.
    pub fn add(&mut self, session: &mut Session, share: &Share) -> Outcome {
        let report = session.reports();
        let is_wanted = |span: Span| span != Span::NOWHERE && share.contains(span);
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
        diagnostics.retain(|diagnostic| share.answers_for(diagnostic));
        self.constants.add(session, share, &mut diagnostics);
        self.diagnostics.extend(diagnostics);
        Ok(())
    }

    fn list(&mut self, report: Report, records: &[&Record]) {
        if self.questions.list {
            // In `real(8) :: a, b` the kind has a record for each entity, but gets one row.
            let same_place =
                |one: &&Record, other: &&Record| one.expression.span == other.expression.span;
            for group in records.chunk_by(same_place) {
                let record = group[0];
                self.rows.push((record.expression.span, report.row(record)));
            }
        } else if self.questions.json {
            for record in records {
                let json = report.record_json(record);
                self.expressions.push((record.expression.span, json));
            }
        }
    }

    /// Gives an error for each initializer that generated code computes differently.
    fn verify(&mut self, report: Report, records: &[&Record]) -> Outcome<Vec<Diagnostic>> {
        let result = report.verify(
            records,
            self.questions.library_ulps(),
            &mut self.verification,
        );
        match result.map_err(Error::from) {
            Ok(failures) | Err(Error::Diagnostics(failures)) => Ok(failures),
            Err(Error::Internal(message)) => Err(Stop::Internal(message)),
        }
    }

    pub fn finish(mut self, sources: &SourceMap) -> Outcome {
        // After an error, a glob may be meant for a constant that could not be analysed.
        if !self.is_incomplete {
            self.diagnostics.extend(self.assertions.unmatched());
        }
        let max_ulps = self.questions.max_ulps.unwrap_or(0);
        self.diagnostics
            .extend(self.constants.disagreement(max_ulps));
        let diagnostics = each_once(self.diagnostics, sources);
        let status = self.console.show(&diagnostics, sources);
        if self.questions.json {
            let to_json = |diagnostic: &Diagnostic| diagnostic.to_json(sources).to_string();
            let diagnostics: Vec<_> = diagnostics.iter().map(to_json).collect();
            let others = self.constants.json_fields();
            let document = document(&by_place(self.expressions), &diagnostics, others, "\n");
            return status.and(console::print_bytes(document.as_bytes()));
        }
        let mut text = String::new();
        if self.questions.list {
            text += &table(by_place(self.rows));
        }
        text += &self.assertions.summary();
        if self.questions.verify && !self.is_incomplete {
            text += &self.verification.summary(self.questions.library_ulps());
        }
        text += &self.constants.summary();
        status.and(console::print(&text))
    }
}

fn by_place<Item>(mut items: Vec<(Span, Item)>) -> Vec<Item> {
    items.sort_by_key(|(span, _)| span.start);
    items.into_iter().map(|(_, item)| item).collect()
}

/// Sorts by place. A file may be analysed with several programs, or included by several files.
fn each_once(mut diagnostics: Vec<Diagnostic>, sources: &SourceMap) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(|diagnostic| (diagnostic.span == Span::NOWHERE, diagnostic.span.start));
    let mut seen = FxHashSet::default();
    diagnostics.retain(|diagnostic| {
        let length = diagnostic.span.end.saturating_sub(diagnostic.span.start);
        seen.insert((diagnostic.to_short(sources), length))
    });
    diagnostics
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

//! What `fexprc check` gathers from each program, and prints at the end.

use super::check::Arguments;
use super::console::{self, Console, Outcome};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::NO_ASSERTION;
use crate::driver::{Error, Session, placeless};
use crate::report::style::counted;
use crate::report::verification::Verification;
use crate::report::{Report, document, table};
use crate::sema::Record;
use crate::source::{SourceMap, Span};
use wildmatch::WildMatch;

pub struct Findings<'a> {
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
    pub fn new(arguments: &'a Arguments) -> Self {
        Self {
            arguments,
            console: arguments.analysis.console(),
            rows: Vec::new(),
            expressions: Vec::new(),
            diagnostics: Vec::new(),
            globs: arguments
                .globs
                .iter()
                .map(|glob| (WildMatch::new_case_insensitive(glob), false))
                .collect(),
            passed: 0,
            failed: 0,
            verification: Verification::default(),
            incomplete: false,
            status: Ok(()),
        }
    }

    /// Takes in what stands before the offset `end` in the session's sources.
    pub fn add(&mut self, session: &mut Session, end: u32) -> Outcome {
        let report = session.reports();
        let wanted = |span: Span| span != Span::NOWHERE && span.start < end;
        let mut records: Vec<&Record> = session
            .analyzer
            .records
            .iter()
            .filter(|it| wanted(it.expression.span))
            .collect();
        records.sort_by_key(|record| record.expression.span.start);
        self.list(report, &records);
        let mut failures = self.assert(report, &records);
        self.incomplete |= session.has_errors();
        if self.arguments.verify && !session.has_errors() {
            match report
                .verify(&records, self.arguments.max_ulps, &mut self.verification)
                .map_err(Error::from)
            {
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

    fn list(&mut self, report: Report, records: &[&Record]) {
        if self.arguments.list {
            // A kind or a bound has a record for each entity that it is declared for.
            let distinct =
                records.chunk_by(|one, other| one.expression.span == other.expression.span);
            self.rows.extend(distinct.map(|same| report.row(same[0])));
        } else if self.arguments.json {
            self.expressions
                .extend(records.iter().map(|record| report.record_json(record)));
        }
    }

    /// Counts the assertions that a glob matches, and gives an error for each that is false.
    fn assert(&mut self, report: Report, records: &[&Record]) -> Vec<Diagnostic> {
        let mut failures = Vec::new();
        for assertion in records.iter().filter_map(|record| report.assertion(record)) {
            let matching = self
                .globs
                .iter_mut()
                .filter(|(glob, _)| glob.matches(&assertion.name));
            if matching.map(|(_, matched)| *matched = true).count() > 0 {
                let failure = report.failure(&assertion);
                *if failure.is_some() {
                    &mut self.failed
                } else {
                    &mut self.passed
                } += 1;
                failures.extend(failure);
            }
        }
        failures
    }

    fn report(&mut self, diagnostics: &[Diagnostic], sources: &SourceMap) {
        if self.arguments.json {
            self.diagnostics.extend(
                diagnostics
                    .iter()
                    .map(|diagnostic| diagnostic.to_json(sources).to_string()),
            );
        }
        if let Err(stop) = self.console.show(diagnostics, sources) {
            self.status = Err(stop);
        }
    }

    pub fn finish(mut self) -> Outcome {
        let unmatched = self
            .globs
            .iter()
            .filter(|(_, matched)| !matched && !self.incomplete);
        let message =
            |glob: &WildMatch| format!("no LOGICAL named constant matches `{}`", glob.pattern());
        let unmatched: Vec<_> = unmatched
            .map(|(glob, _)| placeless(&NO_ASSERTION, message(glob)))
            .collect();
        self.report(&unmatched, &SourceMap::default());
        if self.arguments.json {
            let document = document(&self.expressions, &self.diagnostics, "\n");
            return self.status.and(console::print_bytes(document.as_bytes()));
        }
        let mut text = if self.arguments.list {
            table(self.rows)
        } else {
            String::new()
        };
        if self.passed + self.failed > 0 {
            let all = counted(self.passed + self.failed, "assertion");
            text += &format!("{all}: {} passed, {} failed\n", self.passed, self.failed);
        }
        if self.arguments.verify && !self.incomplete {
            text += &self.verification.summary(self.arguments.max_ulps);
        }
        self.status.and(console::print(&text))
    }
}

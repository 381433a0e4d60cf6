//! How `eval` and its prompt show a value.

use super::console::{self, Console, Outcome};
use crate::driver::Session;
use crate::report::{Detail, accuracy, document};
use crate::sema::Record;
use clap::Args;

#[derive(Args, Clone, Copy)]
pub struct ValueForm {
    /// Also show the bits, and the exact decimal value of a REAL
    #[arg(long)]
    pub bits: bool,
    /// Show every element of a large array
    #[arg(long)]
    pub all: bool,
    /// Also show how many digits of a REAL or COMPLEX are right, and warn where many are lost
    #[arg(long)]
    pub accuracy: bool,
    /// Print a JSON document, on one line
    #[arg(long, conflicts_with_all = ["bits", "all"])]
    pub json: bool,
}

impl ValueForm {
    /// Shows the diagnostics of an evaluation, and its value if it has one.
    pub fn show(self, session: &mut Session, console: &Console, record: &Record) -> Outcome {
        let mut diagnostics = session.take_diagnostics();
        let mut entries = Vec::new();
        if self.accuracy {
            let assessment = session
                .reports()
                .accuracy(&session.analyzer, &[record], &diagnostics);
            entries = assessment.entries;
            session.report(assessment.warnings);
            diagnostics.extend(session.take_diagnostics());
        }
        let status = console.show(&diagnostics, &session.sources);
        let report = session.reports();
        if self.json {
            let diagnostics: Vec<_> = diagnostics
                .iter()
                .map(|diagnostic| diagnostic.to_json(&session.sources).to_string())
                .collect();
            let others = Vec::from_iter(self.accuracy.then(|| accuracy::json_field(&entries, "")));
            let document = document(&[report.record_json(record)], &diagnostics, others, "");
            return status.and(console::print_bytes(document.as_bytes()));
        }
        status?;
        let Some(value) = record.expression.value() else {
            return Ok(());
        };
        // `spread(1, 1, 10**9)` is held as one value, but its text would fill the memory.
        if self.all
            && let Err(refusal) = report.room_to_show(record.expression.span, value)
        {
            return console.show(&[*refusal], &session.sources);
        }
        let detail = if self.all {
            Detail::Full
        } else {
            Detail::Abridged
        };
        let mut text = report.value(value, detail);
        if self.bits {
            text += &report.bits(value, detail);
        }
        text.extend(entries.iter().map(|entry| entry.lines(detail)));
        console::print(&text)
    }
}

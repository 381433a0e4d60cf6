//! `fexprc eval`: the value of a constant expression.

use super::compile::analyze;
use super::console::{self, Console, Outcome};
use super::prompt;
use super::shared::Analysis;
use crate::driver::Session;
use crate::report::document;
use crate::sema::Record;
use clap::Args;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  fexprc eval '-7/5'
  fexprc eval --bits 0.1
  fexprc eval 'reshape([(i**2, i = 1, 6)], [2, 3])'
  fexprc eval '2*pi' --in constants.f90
  fexprc eval                      a prompt, which also takes declarations";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A constant expression [default: read from standard input, one to a line]
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: Option<String>,
    /// Bring the names of this file's modules and main program into scope
    #[arg(long = "in", value_name = "FILE")]
    scopes: Vec<PathBuf>,
    #[command(flatten)]
    form: ValueForm,
    #[command(flatten)]
    analysis: Analysis,
}

#[derive(Args, Clone, Copy)]
pub struct ValueForm {
    /// Also show the bits, and the exact decimal value of a REAL
    #[arg(long)]
    pub bits: bool,
    /// Show every element of a large array
    #[arg(long)]
    pub all: bool,
    /// Print a JSON document, on one line
    #[arg(long, conflicts_with_all = ["bits", "all"])]
    pub json: bool,
}

pub fn eval(
    Arguments {
        expression,
        scopes,
        form,
        analysis,
    }: &Arguments,
) -> Outcome {
    let console = analysis.console();
    let mut session = analyze(analysis.options(), scopes);
    console.flush_errors(&mut session)?;
    match expression {
        Some(text) => {
            let expression = session.parse_expression(text);
            let record = session.constant(&expression);
            show(&mut session, &console, &record, *form)
        }
        None => prompt::converse(&mut session, &console, *form),
    }
}

/// Shows the diagnostics of an evaluation, and its value if it has one.
pub fn show(session: &mut Session, console: &Console, record: &Record, form: ValueForm) -> Outcome {
    let diagnostics = session.take_diagnostics();
    let status = console.show(&diagnostics, &session.sources);
    let report = session.reports();
    if form.json {
        let diagnostics: Vec<_> = diagnostics
            .iter()
            .map(|it| it.to_json(&session.sources).to_string())
            .collect();
        let document = document(&[report.record_json(record)], &diagnostics, "");
        return status.and(console::print_bytes(document.as_bytes()));
    }
    status?;
    let Some(value) = record.expression.value() else {
        return Ok(());
    };
    if form.all
        && let Err(refusal) = report.room_to_show(record.expression.span, value)
    {
        return console.show(&[*refusal], &session.sources);
    }
    let bits = if form.bits {
        report.bits(value, form.all)
    } else {
        String::new()
    };
    console::print(&(report.value(value, form.all) + &bits))
}

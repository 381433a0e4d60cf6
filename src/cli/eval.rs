//! `fexprc eval`: the value of a constant expression.

use super::compile::analyze;
use super::console::Outcome;
use super::options::Analysis;
use super::prompt;
use super::question;
use super::value_form::ValueForm;
use clap::Args;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  fexprc eval '-7/5'
  fexprc eval --bits 0.1
  fexprc eval --accuracy 'exp(1d-10) - 1'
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

pub fn eval(arguments: &Arguments) -> Outcome {
    let console = arguments.analysis.console();
    let mut options = arguments.analysis.options_for_questions();
    options.record |= arguments.form.accuracy;
    let mut session = analyze(options, &arguments.scopes);
    // An error in a file leaves every constant that does not depend on it.
    let status = console.flush_errors(&mut session);
    let Some(text) = &arguments.expression else {
        return prompt::converse(&mut session, &console, arguments.form).and(status);
    };
    let expression = question::expression(&mut session, &console, text)?;
    let record = session.constant(&expression);
    arguments
        .form
        .show(&mut session, &console, &record)
        .and(status)
}

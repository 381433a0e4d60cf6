//! The command line: one file for each command.

mod arguments;
mod check;
mod compile;
mod console;
mod constants;
mod crash;
mod dependencies;
mod emit;
mod eval;
mod explain;
mod findings;
mod gfortran;
mod input;
mod lsp;
mod options;
mod process;
mod progress;
mod prompt;
mod question;
mod run;
mod value_form;

use crate::source::Dialect;
use arguments::{Arguments, Command};
use clap::{CommandFactory, FromArgMatches};
use console::{Outcome, Stop};
use std::process::ExitCode;

/// Runs the `fexprc` command on this process's arguments.
#[doc(hidden)]
pub fn command_line() -> ExitCode {
    crash::install_handlers();
    let status = match parse_and_run() {
        Ok(()) | Err(Stop::ClosedPipe) => 0,
        Err(Stop::Failed) => 1,
        Err(Stop::Usage(message)) => {
            let message = format!("{message}\n\nFor more information, try '--help'.");
            console::complain("error", &message);
            2
        }
        Err(Stop::Internal(message)) => {
            crash::report(&message);
            crash::STATUS
        }
    };
    ExitCode::from(status)
}

fn parse_and_run() -> Outcome {
    let mut words = std::env::args_os();
    let program = words.next().unwrap_or_default();
    let dialect = gfortran::dialect_of(&program);
    let grammar = match dialect {
        Dialect::Fexprc => Arguments::command(),
        Dialect::Gfortran => arguments::as_gfortran(),
    };
    let Some(translation) = gfortran::translate(words.collect(), dialect, &grammar)? else {
        return Ok(());
    };
    let words = std::iter::once(&program).chain(&translation.words);
    let parsed = grammar
        .try_get_matches_from(words)
        .and_then(|matches| Arguments::from_arg_matches(&matches));
    match parsed {
        Ok(arguments) => process::with_large_stack(|| dispatch(&arguments)),
        // `--help` and `--version` end here too.
        Err(error) => Err(translation.reword(&error).unwrap_or_else(|| error.exit())),
    }
}

fn dispatch(arguments: &Arguments) -> Outcome {
    match &arguments.command {
        None => compile::compile(&arguments.compile).inspect(|()| process::skip_destructors()),
        Some(Command::Run(arguments)) => run::run(arguments),
        Some(Command::Check(arguments)) => check::check(arguments),
        Some(Command::Eval(arguments)) => eval::eval(arguments),
        Some(Command::Explain(arguments)) => explain::explain(arguments),
        Some(Command::Lsp(arguments)) => lsp::lsp(arguments),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "fexprc", &mut script);
            console::print_bytes(&script)
        }
    }
}

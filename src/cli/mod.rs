//! The command line: one file for each command.

mod arguments;
mod check;
mod compile;
mod console;
mod emit;
mod eval;
mod explain;
mod gfortran;
mod progress;
mod prompt;
mod run;
mod shared;

use crate::driver::on_large_stack;
use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use console::{Outcome, Stop};
use std::process::ExitCode;

/// `EX_SOFTWARE`, which no fault of the user's can give.
const INTERNAL_ERROR: u8 = 70;

/// Runs the `fexprc` command on this process's arguments.
#[doc(hidden)]
pub fn command_line() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| {
        let place = panic.location().map_or(String::new(), |place| format!(" (at {place})"));
        report_internal_error(&format!("{}{place}", panic.payload_as_str().unwrap_or("panic")));
        std::process::exit(INTERNAL_ERROR.into());
    }));
    let words = gfortran::translate(std::env::args_os().collect());
    let outcome = words.and_then(|words| {
        let arguments = Arguments::parse_from(words);
        on_large_stack(|| dispatch(&arguments))
    });
    ExitCode::from(match outcome {
        Ok(()) | Err(Stop::ClosedPipe) => 0,
        Err(Stop::Failed) => 1,
        Err(Stop::Usage(message)) => {
            console::complain("error", &format!("{message}\n\nFor more information, try '--help'."));
            2
        }
        Err(Stop::Internal(message)) => {
            report_internal_error(&message);
            INTERNAL_ERROR
        }
    })
}

fn dispatch(arguments: &Arguments) -> Outcome {
    match &arguments.command {
        None => compile::compile(&arguments.compile),
        Some(Command::Run(arguments)) => run::run(arguments),
        Some(Command::Check(arguments)) => check::check(arguments),
        Some(Command::Eval(arguments)) => eval::eval(arguments),
        Some(Command::Explain(arguments)) => explain::explain(arguments),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "fexprc", &mut script);
            console::print_bytes(&script)
        }
    }
}

fn report_internal_error(message: &str) {
    let version = env!("CARGO_PKG_VERSION");
    let plea = format!("This is a fault of fexprc {version}, not of your program. Please report it with the source.");
    console::complain("internal error", &format!("{message}\n{plea}"));
    let backtrace = std::backtrace::Backtrace::capture();
    if backtrace.status() == std::backtrace::BacktraceStatus::Captured {
        console::complain("backtrace", &format!("\n{backtrace}"));
    }
}

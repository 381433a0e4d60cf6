//! `fexprc run`: compiles in memory and runs.

use super::compile::analyze;
use super::console::Outcome;
use super::crash;
use super::options::{Analysis, Generation};
use clap::Args;
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  fexprc run expr.f90
  fexprc run -O2 --check=all main.f90 solver.f90 -- input.txt";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Fortran sources, or - for standard input, and objects and archives to link
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Arguments for the program
    #[arg(value_name = "ARGS", last = true)]
    for_program: Vec<OsString>,
    #[command(flatten)]
    generation: Generation,
    #[command(flatten)]
    analysis: Analysis,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let analysis = &arguments.analysis;
    let generation = &arguments.generation;
    analysis.require_native("run")?;
    let console = analysis.console();
    let (sources, linker) = generation.inputs(&arguments.files);
    let mut options = generation.options(analysis, &sources);
    // Code in memory has no file that a backtrace could find its lines in.
    options.codegen.backtrace &= !linker.is_empty();
    let mut session = analyze(options, &sources);
    console.flush(&mut session)?;
    let result = session.run(&linker, &arguments.for_program, crash::restore_signals);
    let status = console.or_report(result, &session.sources)?;
    drop(console);
    std::process::exit(status)
}

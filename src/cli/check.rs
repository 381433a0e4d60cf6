//! `fexprc check`: analyses, lists and tests constants, and writes no file.

use super::compile::analyze;
use super::console::Outcome;
use super::findings::{Findings, Questions};
use super::options::Analysis;
use crate::driver::{self, ParsedFile, Session};
use crate::syntax::ast::UnitKind;
use clap::Args;
use std::mem::ManuallyDrop;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  fexprc check --std=f95 old.f90
  fexprc check --list constants.f90
  fexprc check --assert 'test_*' --verify constants.f90";

/// An offset past every source.
const EVERYTHING: u32 = u32::MAX;

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Fortran sources, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    questions: Questions,
    #[command(flatten)]
    analysis: Analysis,
}

pub fn check(arguments: &Arguments) -> Outcome {
    let questions = &arguments.questions;
    if questions.verify {
        arguments.analysis.require_native("verify")?;
    }
    let options = driver::Options {
        record: questions.need_records(),
        ..arguments.analysis.options()
    };
    let mut findings = Findings::new(questions, arguments.analysis.console());

    let mut session = ManuallyDrop::new(Session::new(options.clone()));
    let files = ManuallyDrop::new(session.parse_files(&arguments.files));
    let (mains, others): (Vec<_>, Vec<_>) = files.iter().partition(|file| has_main_program(file));
    // Standard input cannot be read a second time.
    let reads_standard_input = arguments.files.iter().any(|path| path == "-");
    if mains.len() < 2 || reads_standard_input {
        session.analyze(&files);
        findings.add(&mut session, EVERYTHING)?;
        return findings.finish();
    }

    // Each main program is a program of its own, together with all the other files.
    let shared: Vec<PathBuf> = others.iter().map(|file| file.path.clone()).collect();
    for (index, main) in mains.iter().enumerate() {
        let mut paths = vec![main.path.clone()];
        paths.extend_from_slice(&shared);
        let mut session = analyze(options.clone(), &paths);
        // What the shared files hold is reported once, with the first program.
        let end = match index {
            0 => EVERYTHING,
            _ => start_of_first(&session, &shared),
        };
        findings.add(&mut session, end)?;
    }
    findings.finish()
}

fn has_main_program(file: &ParsedFile) -> bool {
    file.units
        .iter()
        .any(|unit| matches!(unit.kind, UnitKind::Program))
}

/// The offset in the session's sources where the first of these files starts.
fn start_of_first(session: &Session, paths: &[PathBuf]) -> u32 {
    let is_listed = |name: &str| paths.iter().any(|path| path.to_string_lossy() == name);
    let files = session.sources.files();
    let first = files.iter().find(|file| is_listed(&file.name));
    first.map_or(EVERYTHING, |file| file.start)
}

//! `fexprc check`: analyses, lists and tests constants, and writes no file.

use super::console::Outcome;
use super::findings::{Findings, Questions};
use super::options::Analysis;
use crate::driver::{self, Project};
use clap::Args;
use std::mem::ManuallyDrop;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  fexprc check src test
  fexprc check --std=f95 old.f90
  fexprc check --list constants.f90
  fexprc check --assert 'test_*' --verify constants.f90";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Fortran sources, folders of them, or - for standard input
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

    let mut project = ManuallyDrop::new(Project::read(options, &arguments.files));
    while let Some(share) = project.analyze_next_part() {
        findings.add(&mut project.session, &share)?;
    }
    findings.finish(&project.session.sources)
}

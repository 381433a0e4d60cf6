//! `fexprc check`: analyses, lists and tests constants, and writes no file.

use super::compile::analyze;
use super::console::Outcome;
use super::findings::Findings;
use super::shared::Analysis;
use crate::driver::{self, Session};
use crate::syntax::ast::UnitKind;
use clap::Args;
use std::mem::ManuallyDrop;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  fexprc check --std=f95 old.f90
  fexprc check --list constants.f90
  fexprc check --assert 'test_*' --verify constants.f90";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Fortran sources, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// List each expression with its context, class, type, shape and value
    #[arg(long, conflicts_with = "json")]
    pub list: bool,
    /// Print the expressions and the diagnostics as one JSON document
    #[arg(long)]
    pub json: bool,
    /// Require each LOGICAL constant whose name matches to be true
    #[arg(long = "assert", value_name = "GLOB")]
    pub globs: Vec<String>,
    /// Compute each folded initializer again in generated code, and compare
    #[arg(long)]
    pub verify: bool,
    /// How far --verify lets the mathematical library be from the folded value
    #[arg(long, value_name = "N", default_value_t = 16, requires = "verify")]
    pub max_ulps: u64,
    #[command(flatten)]
    pub analysis: Analysis,
}

pub fn check(arguments: &Arguments) -> Outcome {
    if arguments.verify {
        arguments.analysis.require_native("verify")?;
    }
    let record =
        arguments.list || arguments.json || arguments.verify || !arguments.globs.is_empty();
    let options = driver::Options {
        record,
        ..arguments.analysis.options()
    };
    let mut findings = Findings::new(arguments);

    let mut session = ManuallyDrop::new(Session::new(options.clone()));
    let files = ManuallyDrop::new(session.parse_files(&arguments.files));
    let is_main = |file: &&driver::ParsedFile| {
        file.units
            .iter()
            .any(|unit| matches!(unit.kind, UnitKind::Program))
    };
    let (mains, others): (Vec<_>, Vec<_>) = files.iter().partition(is_main);
    if mains.len() < 2 || arguments.files.iter().any(|path| path == "-") {
        session.analyze(&files);
        findings.add(&mut session, u32::MAX)?;
        return findings.finish();
    }
    // Each main program is a program of its own, with all the other files. Those count with the first only.
    for (index, main) in mains.iter().enumerate() {
        let paths: Vec<_> = std::iter::once(main)
            .chain(&others)
            .map(|file| file.path.clone())
            .collect();
        let mut session = analyze(options.clone(), &paths);
        let is_other = |name: &str| {
            others
                .iter()
                .any(|other| other.path.to_string_lossy() == name)
        };
        let repeated = session
            .sources
            .files()
            .iter()
            .find(|file| index > 0 && is_other(&file.name));
        let end = repeated.map_or(u32::MAX, |file| file.start);
        findings.add(&mut session, end)?;
    }
    findings.finish()
}

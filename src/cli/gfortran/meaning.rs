//! What each of gfortran's options means in fexprc's own spelling.

use super::tables::{
    AS_GFORTRAN, IGNORED, NEGATIONS, PROCESSORS, RUN_TIME, SPELLINGS, is_listed, look_up,
};
use super::words::{GivenOption, Word, is_own_option};
use crate::cli::console::{Outcome, Stop};
use crate::cli::options::code;
use clap::Command;
use std::ffi::OsString;

/// Which tables apply.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// `check`, `eval` and `explain`.
    Analysis,
    /// Compiling as `fexprc`, and `run`.
    Code,
    /// Compiling as `fexprc-gfortran`.
    CodeAsGfortran,
}

/// Applies each option that takes back an earlier one, as `-fno-backslash` and `-U` do.
pub fn apply_negations(words: Vec<Word>) -> Vec<Word> {
    let mut kept: Vec<Word> = Vec::new();
    for word in words {
        let Word::Option(option) = &word else {
            kept.push(word);
            continue;
        };
        if let Some(negated) = look_up(&option.joined, NEGATIONS) {
            kept.retain(|earlier| !negated.contains(&earlier.option_text().into()));
            continue;
        }
        // `-U` also stays, as the macro may be a predefined one.
        if let Some(name) = option.text().strip_prefix("-U") {
            kept.retain(|earlier| !defines(&earlier.option_text(), name));
        }
        kept.push(word);
    }
    kept
}

/// Whether an option is `-DNAME`, `-DNAME=1` or `-DNAME(x)=x`.
fn defines(option: &str, name: &str) -> bool {
    let definition = option.strip_prefix("-D");
    definition.and_then(|text| text.split(['=', '(']).next()) == Some(name)
}

/// The words that clap gets for an option, which may be none.
pub fn meaning(
    option: &GivenOption,
    purpose: Purpose,
    grammar: &Command,
) -> Outcome<Vec<OsString>> {
    let text = option.text();
    if let Some(word) = nearest_processor(&text).or_else(|| warning_switch(&text)) {
        return Ok(vec![word.into()]);
    }
    if purpose == Purpose::CodeAsGfortran
        && let Some(words) = look_up(&option.joined, AS_GFORTRAN)
    {
        return Ok(words);
    }
    if let Some(words) = look_up(&option.joined, SPELLINGS) {
        return Ok(words);
    }
    if let Some(words) = look_up(&option.joined, RUN_TIME) {
        return Ok(match purpose {
            Purpose::Analysis => Vec::new(),
            Purpose::Code | Purpose::CodeAsGfortran => words,
        });
    }
    if let Some(list) = text.strip_prefix("-fcheck=") {
        return Ok(run_time_checks(list));
    }
    if IGNORED.iter().any(|patterns| is_listed(&text, patterns)) {
        return Ok(Vec::new());
    }
    if is_own_option(&text, grammar) {
        return Ok(option.written.clone());
    }
    Err(refusal(&option.as_written()))
}

fn nearest_processor(option: &str) -> Option<String> {
    let name = option.strip_prefix("-march=")?;
    let mut table = PROCESSORS.iter();
    let (nearest, _) = table.find(|(_, names)| is_listed(name, names))?;
    Some(format!("--cpu={nearest}"))
}

/// `-Wno-NAME` or `-Werror=NAME`, for a warning of fexprc's.
fn warning_switch(option: &str) -> Option<String> {
    let (switch, name) = match option.strip_prefix("-Wno-") {
        Some(name) => ("--allow", name),
        None => ("--deny", option.strip_prefix("-Werror=")?),
    };
    // A name of gfortran's own is ignored, but a mistyped code such as W9999 is refused.
    let is_ours = code(name).is_ok() || name.contains(|letter: char| letter.is_ascii_uppercase());
    is_ours.then(|| format!("{switch}={name}"))
}

/// Of the checks that `-fcheck=all,no-recursion` can name, fexprc has `bounds`.
fn run_time_checks(list: &str) -> Vec<OsString> {
    let mut checks_bounds = false;
    for check in list.split(',') {
        match check {
            "all" | "bounds" => checks_bounds = true,
            "no-all" | "no-bounds" => checks_bounds = false,
            _ => {}
        }
    }
    if checks_bounds {
        vec!["--check=bounds,shape".into()]
    } else {
        Vec::new()
    }
}

fn refusal(option: &str) -> Stop {
    Stop::Usage(match option {
        "-fopenmp" | "-fopenacc" => format!(
            "fexprc does not support '{option}': without it, the directives are comments and the \
             program runs on one thread"
        ),
        _ => format!(
            "fexprc does not support '{option}', and ignoring it might change what the program does"
        ),
    })
}

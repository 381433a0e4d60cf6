//! gfortran's command line, rewritten as fexprc's own before clap reads it.
//!
//! Both commands take gfortran's options. `fexprc-gfortran` also answers the questions of build
//! tools, and treats its files as gfortran would.

mod inputs;
mod meaning;
mod probes;
mod response;
mod tables;
mod words;

use super::console::{Outcome, Stop};
use crate::source::Dialect;
use clap::Command;
use clap::error::{ContextKind, ContextValue};
use meaning::{Purpose, apply_negations, meaning};
use std::ffi::{OsStr, OsString};
use std::path::Path;
use tables::{LENIENT, is_listed};
use words::Word;

/// A link named `gfortran` or `x86_64-linux-gnu-gfortran` works as `fexprc-gfortran` does.
pub fn dialect_of(program: &OsStr) -> Dialect {
    let name = Path::new(program).file_name().unwrap_or_default();
    if name.to_string_lossy().contains("gfortran") {
        Dialect::Gfortran
    } else {
        Dialect::Fexprc
    }
}

/// A command line in fexprc's own spelling.
#[derive(Default)]
pub struct Translation {
    pub words: Vec<OsString>,
    /// Each rewritten word, and what the user wrote for it.
    origins: Vec<(String, String)>,
}

/// Gives `None` if nothing is left to do, as after `-dumpversion`. `grammar` is fexprc's own
/// command line.
pub fn translate(
    arguments: Vec<OsString>,
    dialect: Dialect,
    grammar: &Command,
) -> Outcome<Option<Translation>> {
    let mut translation = Translation::default();
    if dialect == Dialect::Fexprc && arguments == ["-v"] {
        translation.words.push("--version".into());
        return Ok(Some(translation));
    }
    let line = words::cut(arguments, grammar)?;
    let command = line.command.as_deref();
    let purpose = match (command, dialect) {
        (None, Dialect::Gfortran) => Purpose::CodeAsGfortran,
        (None | Some("run"), _) => Purpose::Code,
        (Some(_), _) => Purpose::Analysis,
    };
    let mut words = apply_negations(line.words);
    if purpose == Purpose::CodeAsGfortran {
        let Some(left) = act_as_gfortran(words)? else {
            return Ok(None);
        };
        words = left;
    }

    translation.words.extend(command.map(OsString::from));
    if dialect == Dialect::Gfortran && !matches!(command, Some("completions" | "help")) {
        translation.words.push("--as-gfortran".into());
    }
    for word in words {
        match word {
            Word::File(text) | Word::Verbatim(text) => translation.words.push(text),
            Word::Option(option) => {
                let meant = meaning(&option, purpose, grammar)?;
                if meant != option.written {
                    translation.note_origin(&meant, &option.as_written());
                }
                translation.words.extend(meant);
            }
        }
    }
    Ok(Some(translation))
}

/// Answers a question or compiles C. Gives the words that are left for fexprc, if any work is.
fn act_as_gfortran(mut words: Vec<Word>) -> Outcome<Option<Vec<Word>>> {
    if let Some(outcome) = probes::answer(&words) {
        return outcome.map(|()| None);
    }
    let options: Vec<String> = words.iter().map(Word::option_text).collect();
    if let Some(question) = options.iter().find(|it| probes::is_question_for_cc(it)) {
        return inputs::run_cc(&[question.into()]).map(|()| None);
    }
    if options.iter().any(|option| probes::is_verbose(option)) {
        probes::introduce();
        // `-v -Wl,--version` has no file either, but asks the linker.
        let is_work = |word: &Word| {
            !matches!(word, Word::Option(_)) || word.option_text().starts_with("-Wl,")
        };
        if !words.iter().any(is_work) {
            return Ok(None);
        }
    }
    if options.iter().any(|option| is_listed(option, LENIENT)) {
        words.retain(|word| !word.option_text().starts_with("-std="));
    }
    let Some(mut words) = inputs::sort_out(words)? else {
        return Ok(None);
    };
    // `-x` only sets defaults, which `-cpp` and `-ffree-form` outweigh wherever they stand.
    words.sort_by_key(|word| !word.option_text().starts_with("-x"));
    Ok(Some(words))
}

impl Translation {
    fn note_origin(&mut self, meant: &[OsString], written: &str) {
        for word in meant {
            let word = word.to_string_lossy().into_owned();
            self.origins.push((word, written.to_owned()));
        }
    }

    /// If clap has refused a rewritten word, says so in terms of what the user wrote.
    pub fn reword(&self, error: &clap::Error) -> Option<Stop> {
        let text_of = |kind| match error.get(kind) {
            Some(ContextValue::String(text)) => Some(text.as_str()),
            _ => None,
        };
        // As in `--std <STANDARD>`.
        let name = text_of(ContextKind::InvalidArg)?.split(' ').next()?;
        let value = text_of(ContextKind::InvalidValue);
        let is_refused = |word: &str| {
            let (own_name, own_value) = word.split_once('=').unwrap_or((word, ""));
            own_name == name && own_value.contains(value.unwrap_or(""))
        };
        let (_, written) = self.origins.iter().find(|(word, _)| is_refused(word))?;
        if value.is_none() {
            return Some(Stop::Usage(format!("'{written}' cannot be used here")));
        }
        let message = error.to_string();
        let reason = message.trim_start_matches("error: ").split("\n\n").next()?;
        Some(Stop::Usage(format!("in '{written}': {reason}")))
    }
}

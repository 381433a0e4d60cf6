//! Cuts a command line into options, each with its value, and the words between them.

use super::response::ResponseFiles;
use super::tables::WITH_SEPARATE_VALUE;
use crate::cli::console::{Outcome, Stop};
use clap::{Arg, Command};
use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::path::Path;

#[derive(Clone)]
pub enum Word {
    /// A file, or `-` for standard input.
    File(OsString),
    Option(GivenOption),
    /// For clap as it is: an expression, a word beside one, or what follows `--`.
    Verbatim(OsString),
}

#[derive(Clone)]
pub struct GivenOption {
    /// The option and its value in one piece, as `-DN=1` for `-D N=1`.
    pub joined: OsString,
    /// The one or two words that the user wrote.
    pub written: Vec<OsString>,
}

impl GivenOption {
    fn of_one_word(word: impl Into<OsString>) -> Self {
        let word = word.into();
        GivenOption {
            written: vec![word.clone()],
            joined: word,
        }
    }

    pub fn with_value(name: &str, prefix: &str, value: OsString) -> Self {
        GivenOption {
            joined: OsString::from_iter([OsStr::new(prefix), &value]),
            written: vec![name.into(), value],
        }
    }

    pub fn text(&self) -> String {
        self.joined.to_string_lossy().into_owned()
    }

    /// For messages.
    pub fn as_written(&self) -> String {
        let words = self.written.join(OsStr::new(" "));
        words.to_string_lossy().into_owned()
    }
}

impl Word {
    /// The text of an option, and an empty one for any other word.
    pub fn option_text(&self) -> String {
        match self {
            Word::Option(option) => option.text(),
            Word::File(_) | Word::Verbatim(_) => String::new(),
        }
    }
}

pub struct CommandLine {
    /// Such as `check`. Compiling has no name.
    pub command: Option<String>,
    pub words: Vec<Word>,
}

/// `grammar` is fexprc's own command line, which knows the commands and which options take a value.
pub fn cut(arguments: Vec<OsString>, grammar: &Command) -> Outcome<CommandLine> {
    let mut line = CommandLine {
        command: None,
        words: Vec::new(),
    };
    let mut response_files = ResponseFiles::default();
    let mut may_name_command = true;
    let mut rest = VecDeque::from(arguments);
    while let Some(word) = rest.pop_front() {
        if let Some(words) = response_files.expand(&word)? {
            for word in words.into_iter().rev() {
                rest.push_front(word);
            }
            continue;
        }
        let text = word.to_string_lossy().into_owned();
        if text == "--" {
            line.words.push(Word::Verbatim(word));
            line.words.extend(rest.drain(..).map(Word::Verbatim));
        } else if let Some(prefix) = line.prefix_of_value(&text, grammar) {
            let Some(value) = rest.pop_front() else {
                return Err(Stop::Usage(format!("'{text}' needs a value after it")));
            };
            let option = GivenOption::with_value(&text, &prefix, value);
            line.words.push(Word::Option(option));
        } else if line.takes_expression() {
            line.words.push(beside_expression(word));
        } else if let Some(list) = text.strip_prefix("-Wp,") {
            line.words.extend(for_preprocessor(list));
        } else if text.starts_with('-') && text != "-" {
            line.words
                .push(Word::Option(GivenOption::of_one_word(word)));
        } else {
            // Options may come before the command's name, but files may not.
            if may_name_command && (text == "help" || grammar.find_subcommand(&text).is_some()) {
                line.command = Some(text);
            } else {
                line.words.push(Word::File(word));
            }
            may_name_command = false;
        }
    }
    Ok(line)
}

impl CommandLine {
    fn takes_expression(&self) -> bool {
        matches!(self.command.as_deref(), Some("eval" | "explain"))
    }

    /// If the next word is this option's value, the text that the value is joined to.
    fn prefix_of_value(&self, option: &str, grammar: &Command) -> Option<String> {
        if ["-o", "-I", "-J", "-L", "-l", "-D"].contains(&option) {
            return Some(option.to_owned());
        }
        if let Some(long) = option.strip_prefix("--")
            && own_options(grammar).any(|own| own.get_long() == Some(long) && takes_value(own))
        {
            return Some(format!("{option}="));
        }
        // There `-x` or `-u` is an expression.
        if self.takes_expression() {
            return None;
        }
        let mut table = WITH_SEPARATE_VALUE.iter();
        let (_, prefix) = table.find(|(name, _)| *name == option)?;
        Some((*prefix).to_owned())
    }
}

fn own_options(grammar: &Command) -> impl Iterator<Item = &Arg> {
    let of_commands = grammar.get_subcommands().flat_map(Command::get_arguments);
    grammar.get_arguments().chain(of_commands)
}

fn takes_value(option: &Arg) -> bool {
    option.get_action().takes_values()
}

/// Whether clap is the judge of an option: a long one, or a cluster of short ones such as `-cO2`.
/// It would take `-MG` for a cluster too, and complain of `-M`.
pub fn is_own_option(option: &str, grammar: &Command) -> bool {
    if option.starts_with("--") || option == "-h" || option == "-V" {
        return true;
    }
    let mut letters = option.chars().skip(1);
    while let Some(letter) = letters.next() {
        match own_options(grammar).find(|own| own.get_short() == Some(letter)) {
            None => return false,
            // A level is a number, so `-Oall` is another compiler's option.
            Some(_) if letter == 'O' => return !letters.any(char::is_alphabetic),
            Some(own) if takes_value(own) => return true,
            Some(_) => {}
        }
    }
    true
}

/// Here `-gamma(0.5)` or `-f` is an expression, so only a word that is plainly an option is one.
fn beside_expression(word: OsString) -> Word {
    const PREFIXES: &[&str] = &[
        "-std=",
        "-Wno-",
        "-Werror",
        "-ffixed-",
        "-ffree-",
        "-cpp",
        "-fdefault-",
        "-fno-default-",
        "-fimplicit-none",
        "-fno-implicit-none",
        "-fbackslash",
        "-fno-backslash",
        "-frange-check",
        "-fno-range-check",
        "-fno-automatic",
    ];
    let Some(text) = word.to_str() else {
        return Word::Verbatim(word);
    };
    let (flag, value) = text.split_at_checked(2).unwrap_or_default();
    let has_plain_value = match flag {
        // `-Dx==1` and `-Dx<=1` are comparisons.
        "-D" => value.matches('=').count() == 1 && !value.contains(['(', '<', '>', '/']),
        "-I" | "-J" => Path::new(value).is_dir(),
        _ => false,
    };
    if has_plain_value {
        Word::Option(GivenOption::with_value(flag, flag, value.into()))
    } else if PREFIXES.iter().any(|prefix| text.starts_with(prefix)) {
        Word::Option(GivenOption::of_one_word(word))
    } else {
        Word::Verbatim(word)
    }
}

/// The options in `-Wp,-DN=1,-MD,a.d` that bear on Fortran.
fn for_preprocessor(list: &str) -> Vec<Word> {
    let mut options = Vec::new();
    let mut items = list.split(',');
    while let Some(item) = items.next() {
        match item.split_at_checked(2) {
            Some(("-D" | "-U" | "-I", "")) => {
                options.extend(items.next().map(|value| format!("{item}{value}")));
            }
            Some(("-D" | "-U" | "-I", _)) => options.push(item.to_owned()),
            Some(("-M", "D" | "MD")) => {
                options.push(item.to_owned());
                options.extend(items.next().map(|file| format!("-MF{file}")));
            }
            _ => {}
        }
    }
    let options = options.into_iter().map(GivenOption::of_one_word);
    options.map(Word::Option).collect()
}

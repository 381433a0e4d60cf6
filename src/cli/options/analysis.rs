//! The options of every command that reads Fortran.

use super::language::Language;
use super::values::{amount, code, target};
use crate::cli::console::{Console, MessageFormat, Outcome, Stop};
use crate::cli::progress;
use crate::codegen::{self, Target};
use crate::diagnostic::Code;
use crate::driver::{self, Warnings};
use crate::fold::Limits;
use crate::source::Dialect;
use crate::value::RangeCheck;
use clap::{Args, ColorChoice};

#[derive(Args)]
pub struct Analysis {
    /// The machine to compile for: x86_64-linux-gnu or aarch64-linux-gnu
    #[arg(long, value_name = "TRIPLE", value_parser = target, help_heading = "Language")]
    target: Option<Target>,
    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    folding: Folding,
    #[command(flatten)]
    messages: Messages,
}

#[derive(Args)]
#[command(next_help_heading = "Folding")]
struct Folding {
    /// Fold only what the language demands
    #[arg(long)]
    no_fold: bool,
    /// Let a constant expression call pure functions, and put their bodies in module files
    #[arg(long)]
    fold_functions: bool,
    /// Let a constant overflow as it would at run time (-fno-range-check)
    #[arg(long)]
    no_range_check: bool,
    /// The size of the largest constant, such as 2G
    #[arg(long, value_name = "BYTES", value_parser = amount)]
    max_constant_size: Option<u64>,
    /// The most units of work in one expression, such as 4G
    #[arg(long, value_name = "N", value_parser = amount)]
    max_fold_work: Option<u64>,
}

#[derive(Args)]
#[command(next_help_heading = "Messages")]
struct Messages {
    /// Show no warnings
    #[arg(short = 'w')]
    silent: bool,
    /// Switch on a warning that is off by default, by code or name
    #[arg(long, value_name = "WARNING", value_parser = code, value_delimiter = ',')]
    warn: Vec<&'static Code>,
    /// Switch off a warning, by code or name (-Wno-WARNING)
    #[arg(long, value_name = "WARNING", value_parser = code, value_delimiter = ',')]
    allow: Vec<&'static Code>,
    /// Make a warning an error, by code or name (-Werror=WARNING)
    #[arg(long, value_name = "WARNING", value_parser = code, value_delimiter = ',')]
    deny: Vec<&'static Code>,
    /// Make every warning an error (-Werror)
    #[arg(long)]
    deny_warnings: bool,
    /// Show at most this many errors, or all for 0
    #[arg(long, value_name = "N", default_value_t = 100)]
    max_errors: usize,
    /// How diagnostics are written to standard error
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
    /// When to use colour
    #[arg(long, alias = "colour", value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

impl Analysis {
    pub fn console(&self) -> Console {
        let messages = &self.messages;
        Console::new(messages.message_format, messages.color, messages.max_errors)
    }

    pub fn dialect(&self) -> Dialect {
        self.language.dialect()
    }

    pub fn options(&self) -> driver::Options {
        let language = &self.language;
        driver::Options {
            read: language.read_options(),
            module_directory: language.module_directory.clone(),
            default_kinds: language.default_kinds(),
            implicit_none: language.implicit_none,
            saves_locals: language.no_automatic,
            no_fold: self.folding.no_fold,
            calls_in_constants: self.folding.fold_functions,
            record: false,
            limits: self.folding.limits(),
            warnings: self.messages.warnings(),
            codegen: codegen::Options {
                target: self.target.unwrap_or_default(),
                ..codegen::Options::default()
            },
        }
    }

    /// For `eval` and `explain`, which always run pure functions.
    pub fn options_for_questions(&self) -> driver::Options {
        let mut options = self.options();
        options.limits.fold_functions = true;
        options
    }

    /// Refuses to do for another machine what only this one can do.
    pub fn require_native(&self, action: &str) -> Outcome {
        match self.target {
            Some(target) if target != Target::default() => Err(Stop::Usage(format!(
                "cannot {action} for another --target: write .ll, .bc, .s or .o instead"
            ))),
            _ => Ok(()),
        }
    }
}

impl Folding {
    fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.progress = progress::observer();
        limits.fold_functions = self.fold_functions;
        if let Some(bytes) = self.max_constant_size {
            limits.constant_size = bytes;
        }
        if let Some(work) = self.max_fold_work {
            limits.work = work;
        }
        if self.no_range_check {
            limits.range_check = RangeCheck::Off;
        }
        limits
    }
}

impl Messages {
    fn warnings(&self) -> Warnings {
        Warnings {
            silent: self.silent,
            all_are_errors: self.deny_warnings,
            requested: self.warn.clone(),
            allowed: self.allow.clone(),
            denied: self.deny.clone(),
        }
    }
}

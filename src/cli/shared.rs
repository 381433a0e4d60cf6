//! The options that several commands take, and what they mean to the driver.

use super::console::{Console, MessageFormat, Stop};
use super::progress;
use crate::codegen::{self, Checks, Target};
use crate::diagnostic::{Code, codes};
use crate::driver::{self, Linker, Warnings};
use crate::fold::Limits;
use crate::source::{Form, PreprocessorOptions, ReadOptions, Standard};
use clap::{Args, ColorChoice, ValueEnum};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Analysis {
    /// Hold the source strictly to a standard
    #[arg(
        long = "std",
        value_name = "STANDARD",
        default_value = "extended",
        help_heading = "Language"
    )]
    standard: StandardName,
    /// The source form, whatever the extension (-ffixed-form, -ffree-form)
    #[arg(long, help_heading = "Language")]
    form: Option<FormName>,
    /// The last column in fixed form, or 0 for none (-ffixed-line-length-N)
    #[arg(long, value_name = "N", help_heading = "Language")]
    fixed_line_length: Option<u16>,
    /// Whether to run the C preprocessor, whatever the extension (-cpp, -nocpp)
    #[arg(
        long,
        value_name = "BOOL",
        help_heading = "Language",
        hide_possible_values = true
    )]
    preprocess: Option<bool>,
    /// Define a macro for the preprocessor
    #[arg(short = 'D', value_name = "NAME[=VALUE]", help_heading = "Language")]
    definitions: Vec<String>,
    /// Search this folder for included files and module files
    #[arg(short = 'I', value_name = "DIR", help_heading = "Language")]
    include_directories: Vec<PathBuf>,
    /// Write module files to this folder, and search it
    #[arg(short = 'J', value_name = "DIR", help_heading = "Language")]
    module_directory: Option<PathBuf>,
    /// The machine to compile for: x86_64-linux-gnu or aarch64-linux-gnu
    #[arg(long, value_name = "TRIPLE", value_parser = target, help_heading = "Language")]
    target: Option<Target>,

    /// Fold only what the language demands
    #[arg(long, help_heading = "Folding")]
    no_fold: bool,
    /// The size of the largest constant, such as 2G
    #[arg(long, value_name = "BYTES", value_parser = amount, help_heading = "Folding")]
    max_constant_size: Option<u64>,
    /// The most units of work in one expression, such as 4G
    #[arg(long, value_name = "N", value_parser = amount, help_heading = "Folding")]
    max_fold_work: Option<u64>,

    /// Show no warnings
    #[arg(short = 'w', help_heading = "Messages")]
    silent: bool,
    /// Switch off a warning, by code or name (-Wno-WARNING)
    #[arg(long, value_name = "WARNING", value_parser = code, value_delimiter = ',', help_heading = "Messages")]
    allow: Vec<&'static Code>,
    /// Make a warning an error, by code or name (-Werror=WARNING)
    #[arg(long, value_name = "WARNING", value_parser = code, value_delimiter = ',', help_heading = "Messages")]
    deny: Vec<&'static Code>,
    /// Make every warning an error (-Werror)
    #[arg(long, help_heading = "Messages")]
    deny_warnings: bool,
    /// Show at most this many errors, or all for 0
    #[arg(
        long,
        value_name = "N",
        default_value_t = 100,
        help_heading = "Messages"
    )]
    max_errors: usize,
    /// How diagnostics are written to standard error
    #[arg(
        long,
        value_name = "FORMAT",
        default_value = "human",
        help_heading = "Messages"
    )]
    message_format: MessageFormat,
    /// When to use colour
    #[arg(
        long,
        alias = "colour",
        value_name = "WHEN",
        default_value = "auto",
        help_heading = "Messages"
    )]
    color: ColorChoice,
}

#[derive(Args)]
pub struct Generation {
    /// Optimization level, 0 to 3
    #[arg(
        short = 'O',
        value_name = "LEVEL",
        default_value_t = 0,
        help_heading = "Code"
    )]
    #[arg(value_parser = clap::value_parser!(u8).range(0..=3))]
    optimization: u8,
    /// Add line tables for debuggers
    #[arg(short = 'g', help_heading = "Code")]
    debug: bool,
    /// An LLVM processor name, or native
    #[arg(long, help_heading = "Code")]
    cpu: Option<String>,
    /// Let LLVM regroup floating-point operations, but never across parentheses
    #[arg(long, help_heading = "Code")]
    reassociate: bool,
    /// Stop a running program at a fault, with its file, line and values
    #[arg(
        long = "check",
        value_name = "CHECKS",
        value_delimiter = ',',
        help_heading = "Code"
    )]
    checks: Vec<Check>,

    /// Search this folder for libraries
    #[arg(short = 'L', value_name = "DIR", help_heading = "Linking")]
    library_directories: Vec<OsString>,
    /// Link with this library
    #[arg(short = 'l', value_name = "NAME", help_heading = "Linking")]
    libraries: Vec<OsString>,
    /// Pass an argument to cc when linking
    #[arg(
        long,
        value_name = "ARGUMENT",
        allow_hyphen_values = true,
        help_heading = "Linking"
    )]
    link_argument: Vec<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
enum StandardName {
    F95,
    #[value(aliases = ["f2003", "f2008"])]
    F2018,
    #[value(aliases = ["gnu", "legacy"])]
    Extended,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormName {
    Free,
    Fixed,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Check {
    Bounds,
    Shape,
    Overflow,
    All,
}

impl Analysis {
    pub fn console(&self) -> Console {
        Console::new(self.message_format, self.color, self.max_errors)
    }

    pub fn options(&self) -> driver::Options {
        let read = ReadOptions {
            form: self.form.map(|form| {
                if matches!(form, FormName::Fixed) {
                    Form::Fixed
                } else {
                    Form::Free
                }
            }),
            standard: match self.standard {
                StandardName::F95 => Standard::F95,
                StandardName::F2018 => Standard::F2018,
                StandardName::Extended => Standard::Extended,
            },
            include_directories: self.include_directories.clone(),
            preprocessor: PreprocessorOptions {
                defined: self.definitions.clone(),
                ..PreprocessorOptions::default()
            },
            preprocess: self.preprocess,
            fixed_line_length: self.fixed_line_length.map(|length| {
                if length == 0 {
                    usize::MAX
                } else {
                    length.into()
                }
            }),
            ..ReadOptions::default()
        };
        let mut limits = Limits::default();
        limits.progress = progress::observer();
        limits.constant_size = self.max_constant_size.unwrap_or(limits.constant_size);
        limits.work = self.max_fold_work.unwrap_or(limits.work);
        let (allowed, denied) = (self.allow.clone(), self.deny.clone());
        driver::Options {
            read,
            module_directory: self.module_directory.clone(),
            no_fold: self.no_fold,
            record: false,
            limits,
            warnings: Warnings {
                silent: self.silent,
                all_are_errors: self.deny_warnings,
                allowed,
                denied,
            },
            codegen: codegen::Options {
                target: self.target.unwrap_or_default(),
                ..codegen::Options::default()
            },
        }
    }

    /// Refuses to do for another machine what only this one can do.
    pub fn require_native(&self, action: &str) -> Result<(), Stop> {
        if self
            .target
            .is_some_and(|target| target != Target::default())
        {
            return Err(Stop::Usage(format!(
                "cannot {action} for another --target: write .ll, .bc, .s or .o instead"
            )));
        }
        Ok(())
    }
}

impl Generation {
    /// The options for one module of IR, which is named after the first of `sources`.
    pub fn options(&self, analysis: &Analysis, sources: &[PathBuf]) -> driver::Options {
        let mut options = analysis.options();
        let on = |check| self.checks.contains(&check) || self.checks.contains(&Check::All);
        options.codegen = codegen::Options {
            no_fold: options.no_fold,
            leak: true,
            name: sources
                .first()
                .map_or(String::new(), |path| path.to_string_lossy().into_owned()),
            optimization: self.optimization,
            cpu: self.cpu.clone(),
            reassociate: self.reassociate,
            debug: self.debug,
            checks: Checks {
                bounds: on(Check::Bounds),
                shape: on(Check::Shape),
                overflow: on(Check::Overflow),
            },
            ..options.codegen
        };
        options
    }

    /// Parts the sources among `files` from what goes to the linker.
    pub fn inputs(&self, files: &[PathBuf]) -> (Vec<PathBuf>, Linker) {
        let (inputs, sources) = files.iter().cloned().partition(|path| is_for_linker(path));
        let joined =
            |flag: &str, value: &OsString| OsString::from_iter([flag.as_ref(), value.as_os_str()]);
        let folders = self
            .library_directories
            .iter()
            .map(|folder| joined("-L", folder));
        let libraries = self.libraries.iter().map(|name| joined("-l", name));
        let arguments = folders
            .chain(self.link_argument.iter().cloned())
            .chain(libraries)
            .collect();
        (sources, Linker { inputs, arguments })
    }
}

fn is_for_linker(path: &Path) -> bool {
    let versioned = path
        .file_name()
        .is_some_and(|name| name.to_string_lossy().contains(".so."));
    versioned
        || path
            .extension()
            .is_some_and(|extension| ["o", "a", "so", "s"].iter().any(|it| extension == *it))
}

fn target(triple: &str) -> Result<Target, String> {
    let mut parts = triple.split('-');
    let machine = parts.next();
    let system: Vec<&str> = parts
        .skip_while(|part| ["unknown", "pc"].contains(part))
        .collect();
    match (machine, &system[..]) {
        (Some("x86_64"), [] | ["linux"] | ["linux", "gnu"]) => Ok(Target::X86_64),
        (Some("aarch64" | "arm64"), [] | ["linux"] | ["linux", "gnu"]) => Ok(Target::AArch64),
        _ => Err("fexprc compiles for x86_64-linux-gnu and aarch64-linux-gnu only".to_owned()),
    }
}

/// Finds a code by its id, in any case, or by its name.
pub fn code(word: &str) -> Result<&'static Code, String> {
    let found = codes::all().find(|code| code.id.eq_ignore_ascii_case(word) || code.name == word);
    found.ok_or_else(|| {
        "no diagnostic has this code or name; `fexprc explain` lists them".to_owned()
    })
}

/// A count, with a suffix for a power of 1024.
fn amount(text: &str) -> Result<u64, String> {
    let scaled = [('K', 10), ('M', 20), ('G', 30), ('T', 40)]
        .into_iter()
        .find_map(|(suffix, shift)| {
            Some((
                text.strip_suffix([suffix, suffix.to_ascii_lowercase()])?,
                shift,
            ))
        });
    let (digits, shift) = scaled.unwrap_or((text, 0));
    let count = digits
        .parse::<u64>()
        .ok()
        .and_then(|count| count.checked_mul(1 << shift));
    count.ok_or_else(|| "expected a whole number such as 5000000 or 2G".to_owned())
}

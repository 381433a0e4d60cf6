//! The options that say how a source is read and what it means.

use crate::source::{
    Backslash, Dialect, Form, PreprocessorOptions, ReadOptions, Revision, Standard,
};
use crate::value::DefaultKinds;
use clap::{Args, ValueEnum};
use std::ffi::OsString;
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Language")]
pub struct Language {
    /// Hold the source strictly to a standard
    #[arg(long = "std", value_name = "STANDARD", default_value = "extended")]
    standard: StandardName,
    /// The source form, whatever the extension (-ffixed-form, -ffree-form)
    #[arg(long)]
    form: Option<FormName>,
    /// The last column in fixed form, or 0 for none (-ffixed-line-length-N)
    #[arg(long, value_name = "N")]
    fixed_line_length: Option<u16>,
    /// Let --std pass free-form lines of this length, or of any for 0 (-ffree-line-length-N)
    #[arg(long, value_name = "N")]
    free_line_length: Option<usize>,
    /// Make REAL kind 8, and DOUBLE PRECISION kind 16 (-fdefault-real-8)
    #[arg(long)]
    default_real_8: bool,
    /// Keep DOUBLE PRECISION kind 8 (-fdefault-double-8)
    #[arg(long)]
    default_double_8: bool,
    /// Make INTEGER and LOGICAL kind 8 (-fdefault-integer-8)
    #[arg(long)]
    default_integer_8: bool,
    /// Give no name a type by its first letter, unless IMPLICIT says so (-fimplicit-none)
    #[arg(long)]
    pub implicit_none: bool,
    /// Save the variables of every procedure that is not RECURSIVE (-fno-automatic)
    #[arg(long)]
    pub no_automatic: bool,
    /// Read C's escapes, such as \n, in character literals (-fbackslash)
    #[arg(long)]
    backslash: bool,
    /// Search this folder for included files and module files
    #[arg(short = 'I', value_name = "DIR")]
    include_directories: Vec<PathBuf>,
    /// The same, after every -I, for a folder of system headers (-isystem)
    #[arg(long, value_name = "DIR")]
    system_include: Vec<PathBuf>,
    /// Write module files to this folder, and search it (-module)
    #[arg(short = 'J', value_name = "DIR")]
    pub module_directory: Option<PathBuf>,
    // The command `fexprc-gfortran` passes this.
    #[arg(long, hide = true)]
    as_gfortran: bool,

    #[command(flatten)]
    preprocessing: Preprocessing,
}

#[derive(Args)]
#[command(next_help_heading = "Preprocessing")]
struct Preprocessing {
    /// Whether to run the C preprocessor, whatever the extension (-cpp, -nocpp)
    #[arg(long, value_name = "BOOL", hide_possible_values = true)]
    preprocess: Option<bool>,
    /// Read a preprocessor's output, and follow its line markers (-fpreprocessed)
    #[arg(long)]
    preprocessed: bool,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    definitions: Vec<String>,
    /// Drop a predefined macro (-U, which also takes back an earlier -D)
    #[arg(long, value_name = "NAME")]
    undefine: Vec<String>,
    /// Pass an argument to cpp
    #[arg(long, value_name = "ARGUMENT", allow_hyphen_values = true)]
    preprocessor_argument: Vec<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
enum StandardName {
    F95,
    #[value(alias = "f2003", hide = true)]
    F2008,
    F2018,
    F2023,
    #[value(aliases = ["gnu", "legacy"])]
    Extended,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormName {
    Free,
    Fixed,
}

impl Language {
    pub fn dialect(&self) -> Dialect {
        if self.as_gfortran {
            Dialect::Gfortran
        } else {
            Dialect::Fexprc
        }
    }

    pub fn read_options(&self) -> ReadOptions {
        let preprocessing = &self.preprocessing;
        ReadOptions {
            form: self.form.map(|form| match form {
                FormName::Free => Form::Free,
                FormName::Fixed => Form::Fixed,
            }),
            standard: match self.standard {
                StandardName::F95 => Standard::F95,
                StandardName::F2008 | StandardName::F2018 | StandardName::F2023 => Standard::F2018,
                StandardName::Extended => Standard::Extended,
            },
            revision: match self.standard {
                StandardName::F2008 => Revision::F2008,
                StandardName::F2023 => Revision::F2023,
                StandardName::F95 | StandardName::F2018 | StandardName::Extended => Revision::F2018,
            },
            dialect: self.dialect(),
            include_directories: [&self.include_directories[..], &self.system_include].concat(),
            preprocess: preprocessing.preprocess,
            is_preprocessed: preprocessing.preprocessed,
            preprocessor: PreprocessorOptions {
                // The driver fills these in, once it knows the target.
                predefined: Vec::new(),
                undefined: preprocessing.undefine.clone(),
                defined: preprocessing.definitions.clone(),
                system_directories: self.system_include.clone(),
                arguments: preprocessing.preprocessor_argument.clone(),
            },
            fixed_line_length: self.fixed_line_length.map(usize::from).map(line_length),
            free_line_length: self.free_line_length.map(line_length),
            backslash: if self.backslash {
                Backslash::Escape
            } else {
                Backslash::Ordinary
            },
            ..ReadOptions::default()
        }
    }

    pub fn default_kinds(&self) -> DefaultKinds {
        let mut kinds = DefaultKinds::default();
        if self.default_integer_8 {
            kinds.integer = 8;
        }
        if self.default_real_8 {
            kinds.real = 8;
            // DOUBLE PRECISION stays twice as wide as REAL, unless it is asked not to.
            kinds.double = if self.default_double_8 { 8 } else { 16 };
        }
        kinds
    }
}

/// A length of 0 stands for no limit.
fn line_length(columns: usize) -> usize {
    if columns == 0 { usize::MAX } else { columns }
}

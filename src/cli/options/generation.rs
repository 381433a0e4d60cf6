//! The options of the commands that generate and link code.

use super::analysis::Analysis;
use super::run_time::RunTime;
use crate::codegen::Checks;
use crate::driver::{self, Linker};
use crate::source::Dialect;
use clap::{Args, ValueEnum, value_parser};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(next_help_heading = "Code")]
pub struct Generation {
    /// Optimization level, 0 to 3
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 0)]
    #[arg(value_parser = value_parser!(u8).range(0..=3))]
    optimization: u8,
    /// Describe lines and variables for debuggers
    #[arg(short = 'g')]
    debug: bool,
    /// An LLVM processor name, or native
    #[arg(long)]
    cpu: Option<String>,
    /// At -O3, add no AVX2 versions of vector loops (-mno-avx2)
    #[arg(long)]
    no_avx2: bool,
    /// Let LLVM regroup floating-point operations, but never across parentheses
    #[arg(long)]
    reassociate: bool,
    /// Let INTEGER arithmetic wrap around when it overflows (-fwrapv)
    #[arg(long)]
    wrap_integers: bool,
    /// Stop a running program at a fault, with its file, line and values
    #[arg(long = "check", value_name = "CHECKS", value_delimiter = ',')]
    checks: Vec<Check>,
    /// Add no underscore to external names (-fno-underscoring)
    #[arg(long)]
    no_underscoring: bool,

    #[command(flatten)]
    run_time: RunTime,
    #[command(flatten)]
    linking: Linking,
}

#[derive(Args)]
#[command(next_help_heading = "Linking")]
struct Linking {
    /// Search this folder for libraries
    #[arg(short = 'L', value_name = "DIR")]
    library_directories: Vec<OsString>,
    /// Link with this library
    #[arg(short = 'l', value_name = "NAME")]
    libraries: Vec<OsString>,
    /// Pass an argument to cc when linking
    #[arg(long, value_name = "ARGUMENT", allow_hyphen_values = true)]
    link_argument: Vec<OsString>,
    /// Copy the run-time library into the executable (-static-libgfortran)
    #[arg(long)]
    static_libgfortran: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Check {
    Bounds,
    Shape,
    Overflow,
    All,
}

impl Generation {
    /// The options for one module of IR, which is named after the first of `sources`.
    pub fn options(&self, analysis: &Analysis, sources: &[PathBuf]) -> driver::Options {
        let mut options = analysis.options();
        let code = &mut options.codegen;
        if let Some(first) = sources.first() {
            code.name = first.to_string_lossy().into_owned();
        }
        code.no_fold = options.no_fold;
        code.leak = true;
        code.optimization = self.optimization;
        code.cpu = self.cpu.clone();
        code.no_avx2 = self.no_avx2;
        code.reassociate = self.reassociate;
        code.wraps_integers = self.wrap_integers;
        code.debug = self.debug;
        code.checks = Checks {
            bounds: self.asks_for(Check::Bounds),
            shape: self.asks_for(Check::Shape),
            overflow: self.asks_for(Check::Overflow),
        };
        code.no_underscore = self.no_underscoring;
        code.backtrace = self.debug || analysis.dialect() == Dialect::Gfortran;
        self.run_time.apply(code);
        options
    }

    fn asks_for(&self, check: Check) -> bool {
        self.checks.contains(&check) || self.checks.contains(&Check::All)
    }

    /// Parts the sources among `files` from what goes to the linker.
    pub fn inputs(&self, files: &[PathBuf]) -> (Vec<PathBuf>, Linker) {
        let (inputs, sources) = files.iter().cloned().partition(|path| is_for_linker(path));
        let linker = Linker {
            inputs,
            arguments: self.linking.arguments(),
            static_libgfortran: self.linking.static_libgfortran,
        };
        (sources, linker)
    }
}

impl Linking {
    /// Libraries come last, since the linker takes from one only what is missing by then.
    fn arguments(&self) -> Vec<OsString> {
        let joined = |flag: &str, value: &OsString| {
            let mut argument = OsString::from(flag);
            argument.push(value);
            argument
        };
        let mut arguments = Vec::new();
        for folder in &self.library_directories {
            arguments.push(joined("-L", folder));
        }
        arguments.extend_from_slice(&self.link_argument);
        for name in &self.libraries {
            arguments.push(joined("-l", name));
        }
        arguments
    }
}

/// Whether a file is an object, an archive, a shared library or assembly.
pub fn is_for_linker(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    // As in `libblas.so.3`.
    let is_versioned = name.contains(".so.");
    is_versioned || ["o", "a", "so", "s"].contains(&&*extension)
}

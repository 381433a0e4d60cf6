//! What the rest of the compiler asks of code generation, and how that can fail.

use super::start_values::StartValues;
use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    #[cfg_attr(not(target_arch = "aarch64"), default)]
    X86_64,
    #[cfg_attr(target_arch = "aarch64", default)]
    AArch64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    Native,
    Swap,
    BigEndian,
    LittleEndian,
}

/// A floating-point exception that stops the program.
/// Each is numbered with its bit in the mask that libgfortran takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Invalid = 1,
    Denormal = 2,
    Zero = 4,
    Overflow = 8,
    Underflow = 16,
    Inexact = 32,
}

/// What a running program checks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checks {
    pub bounds: bool,
    pub shape: bool,
    pub overflow: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The source file's name, for the header and for debuggers.
    pub name: String,
    /// 0 to 3.
    pub optimization: u8,
    pub target: Target,
    /// An LLVM processor name, or `native`. Without one, the target's baseline.
    pub cpu: Option<String>,
    /// Keeps `-O3` from adding versions of functions for processors with AVX2.
    pub no_avx2: bool,
    pub reassociate: bool,
    /// INTEGER overflow keeps the low bits, as with `-fwrapv`.
    pub wraps_integers: bool,
    pub debug: bool,
    pub checks: Checks,
    /// Whether a run-time error or a signal prints the calls that led to it.
    pub backtrace: bool,
    pub start_values: StartValues,
    pub traps: Vec<Trap>,
    /// Of unformatted files whose OPEN statements do not say.
    pub byte_order: Option<ByteOrder>,
    /// Leaves the `_` off the symbols of external procedures and COMMON blocks.
    pub no_underscore: bool,
    /// Writes an instruction even for an operation on constants.
    pub no_fold: bool,
    /// Saves the time to free the module, for a process that is about to end.
    pub leak: bool,
    /// Passes every constant through a volatile load, so that LLVM can fold nothing.
    pub opaque_constants: bool,
    /// Notes the part of the source that each instruction is written for.
    pub keeps_origins: bool,
}

impl Options {
    /// The linker's name for an external procedure or a COMMON block.
    pub(super) fn external_symbol(&self, name: &str) -> String {
        let suffix = if self.no_underscore { "" } else { "_" };
        format!("{name}{suffix}")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Text,
    Bitcode,
    Assembly,
    Object,
}

#[derive(Debug)]
pub enum Error {
    /// The program needs something that code generation does not support.
    Source(Vec<Diagnostic>),
    /// A fault of the machine or the options, such as an unknown processor or a missing libgfortran.
    Environment(String),
    /// A fault of fexprc, such as IR that the verifier rejects.
    Internal(String),
}

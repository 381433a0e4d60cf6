//! LLVM IR. The only user of inkwell.

use crate::diagnostic::Diagnostic;
use crate::source::SourceMap;
use crate::typed::Program;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    #[cfg_attr(not(target_arch = "aarch64"), default)]
    X86_64,
    #[cfg_attr(target_arch = "aarch64", default)]
    AArch64,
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
    pub reassociate: bool,
    pub debug: bool,
    pub checks: Checks,
    /// Passes every constant through a volatile load, so that LLVM can fold nothing.
    pub opaque_constants: bool,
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

/// Generates, verifies and optimizes a program that has no errors.
#[allow(unused_variables)]
pub fn emit(program: &Program, sources: &SourceMap, options: &Options, output: Output) -> Result<Vec<u8>, Error> {
    todo!()
}

/// Compiles in memory and runs the main program. STOP ends this process. `arguments` starts with the
/// program's name.
#[allow(unused_variables)]
pub fn run(
    program: &Program,
    sources: &SourceMap,
    options: &Options,
    arguments: &[std::ffi::OsString],
) -> Result<i32, Error> {
    todo!()
}

/// Computes expressions that use no variable in generated code, and returns the memory image of each.
/// Looks through folded nodes, but takes named constants as folded.
#[allow(unused_variables)]
pub fn compute(
    program: &Program,
    sources: &SourceMap,
    expressions: &[&crate::typed::Expression],
) -> Result<Vec<Vec<u8>>, Error> {
    todo!()
}

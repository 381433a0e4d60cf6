//! LLVM IR. The only user of inkwell.
//!
//! `ir` writes instructions, `storage` finds data, `scalar`, `elemental` and `array` evaluate
//! expressions, and `statements`, `calls` and `input_output` do the rest. All add methods to one
//! [`Generator`].

mod array;
mod backend;
mod calls;
mod checks;
mod compute;
mod debug;
mod elemental;
mod floating_traps;
mod flow;
mod generator;
mod input_output;
mod ir;
mod jit;
mod main_function;
mod scalar;
mod statements;
mod storage;
mod subroutines;

pub use compute::compute;
pub use floating_traps::Trap;
pub use storage::{StartReal, StartValues};

use crate::diagnostic::Diagnostic;
use crate::source::SourceMap;
use crate::typed::Program;
use generator::Generator;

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
}

impl Options {
    /// The linker's name for an external procedure or a COMMON block.
    fn external_symbol(&self, name: &str) -> String {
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

/// Generates, verifies and optimizes a program that has no errors. Also gives the options for its machine code.
fn build(
    program: &Program,
    sources: &SourceMap,
    options: &Options,
) -> Result<(ir::Builder, Options), Error> {
    let machine = backend::machine(options)?;
    // The generator's own optimizations compute values that a mask leaves out, and those may trap.
    let optimizing = options.optimization > 0 && options.traps.is_empty();
    let ir = ir::Builder::new(&options.name, optimizing, options.reassociate);
    backend::describe_machine(&ir, &machine);
    let mut generator = Generator::new(&ir, program, sources, options);
    generator.define_program();
    generator.finish()?;
    if !options.traps.is_empty() && options.optimization > 0 {
        floating_traps::constrain_operations(&ir);
    }
    let optimization = backend::verify_and_optimize(&ir, &machine, options)?;
    Ok((
        ir,
        Options {
            optimization,
            ..options.clone()
        },
    ))
}

pub fn emit(
    program: &Program,
    sources: &SourceMap,
    options: &Options,
    output: Output,
) -> Result<Vec<u8>, Error> {
    let (ir, options) = build(program, sources, options)?;
    let bytes = backend::write(&ir, &options, output);
    if options.leak {
        std::mem::forget(ir);
    }
    bytes
}

/// Compiles in memory and runs the main program. STOP ends this process. `arguments` starts with the
/// program's name, and `before_start` runs when all compiling is done.
pub fn run(
    program: &Program,
    sources: &SourceMap,
    options: &Options,
    arguments: &[std::ffi::OsString],
    before_start: fn(),
) -> Result<i32, Error> {
    let (ir, options) = build(program, sources, options)?;
    jit::run_main(&ir, &options, arguments, before_start)
}

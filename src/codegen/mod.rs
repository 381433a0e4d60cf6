//! LLVM IR. The only user of inkwell.
//!
//! The code is in four layers, each with a context that a function takes as its first parameter. So a
//! signature tells how much a function can touch.
//!
//! | Context | Can | Used by |
//! |---|---|---|
//! | `ir::Builder` | Write single instructions | Everything |
//! | `emitter::Emitter` | Also branch, loop, make temporaries and fail | `data`, `operators`, `elemental`, `abi`, `objects` |
//! | `generator::Generator` | Also find variables and evaluate expressions | `storage`, `scalar`, `array`, `calls`, `statements`, `subroutines` |
//! | `body::BodyWriter` | Also jump to labels and leave constructs | `body`, `input_output` |
//!
//! Reading can start at `definition`, which writes each procedure, and go on to `body`.

mod abi;
mod array;
mod avx2;
mod backend;
mod body;
mod calls;
mod checks;
mod compute;
mod data;
mod debug;
mod definition;
mod elemental;
mod emitter;
mod floating_traps;
mod generator;
mod globals;
mod ieee;
mod input_output;
mod ir;
mod jit;
mod jumps;
mod listing;
mod objects;
mod operators;
mod options;
mod pipeline;
mod ranges;
mod scalar;
mod start_values;
mod statements;
mod storage;
mod subroutines;
mod tuning;

pub use compute::compute;
pub use options::{ByteOrder, Checks, Error, Options, Output, Target, Trap};
pub use start_values::{StartReal, StartValues};
pub use {
    ir::Origin,
    listing::{Line, listing},
};

use crate::source::SourceMap;
use crate::typed::Program;
use backend::Backend;
use emitter::Emitter;
use inkwell::context::Context;
use ir::Builder;

/// Generates, verifies and optimizes a program that has no errors. Also gives what makes its machine code.
fn build<'a>(
    context: &'a Context,
    program: &'a Program,
    sources: &'a SourceMap,
    options: &'a Options,
) -> Result<(Builder<'a>, Backend), Error> {
    let machine = backend::machine(options)?;
    let ir = Builder::new(context, options);
    backend::describe_machine(&ir, &machine);
    let emitter = Emitter::new(ir, program, sources, options);
    definition::define_program(&emitter, sources);
    let ir = emitter.finish()?;
    ieee::strictness::constrain_strict_functions(&ir);
    if !options.traps.is_empty() && options.optimization > 0 {
        floating_traps::constrain_operations(&ir);
    }
    if avx2::is_wanted(options) {
        avx2::allow_everywhere(&ir);
    }
    tuning::tune_llvm();
    let optimization = backend::verify_and_optimize(&ir, &machine, options)?;
    Ok((ir, Backend::new(machine, options, optimization)?))
}

pub fn emit(
    program: &Program,
    sources: &SourceMap,
    options: &Options,
    output: Output,
) -> Result<Vec<u8>, Error> {
    let context = match output {
        Output::Object => backend::context_without_names(),
        Output::Text | Output::Bitcode | Output::Assembly => Context::create(),
    };
    // IR is for reading, and for other tools to compile for the processor that they choose.
    let is_ir = matches!(output, Output::Text | Output::Bitcode);
    let options = &Options {
        no_avx2: options.no_avx2 || is_ir,
        ..options.clone()
    };
    let bytes = {
        let (ir, backend) = build(&context, program, sources, options)?;
        if avx2::is_wanted(options) {
            avx2::add_baseline_versions(&ir);
        }
        let bytes = backend.write(&ir, output);
        if options.leak {
            std::mem::forget(ir);
            std::mem::forget(backend);
        }
        bytes
    };
    if options.leak {
        std::mem::forget(context);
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
    // The processor is known, so one version will do.
    let options = &Options {
        no_avx2: options.no_avx2 || !avx2::is_on_host(),
        ..options.clone()
    };
    let context = backend::context_without_names();
    let (ir, backend) = build(&context, program, sources, options)?;
    backend.prepare_for_machine_code(&ir)?;
    jit::run_main(&ir, &backend.options, arguments, before_start)
}

//! Hands a finished module to LLVM: verification, optimization and each form of output.

use super::ir::{Block, Builder};
use super::options::{Error, Options, Output, Target};
use super::pipeline;
use inkwell::OptimizationLevel;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::context::Context;
use inkwell::llvm_sys::core::{
    LLVMContextSetDiscardValueNames, LLVMGetBufferSize, LLVMGetBufferStart,
};
use inkwell::memory_buffer::MemoryBuffer;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::{
    self, CodeModel, FileType, InitializationConfig, RelocMode, TargetMachine, TargetTriple,
};
use std::fs::File;
use std::io::Read;
use std::os::fd::{AsRawFd, FromRawFd};
use std::sync::Once;

// LLVM's time grows with the square of an expression's length, as counted by `exempt_long_functions`.
const LONGEST_TO_OPTIMIZE: usize = 30_000;
const LONGEST_FOR_BEST_MACHINE_CODE: usize = 8_000;

impl Target {
    fn triple(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64-pc-linux-gnu",
            Target::AArch64 => "aarch64-unknown-linux-gnu",
        }
    }
}

/// For IR that nobody will read. LLVM then keeps no name for a block or a local value, which saves it time and memory.
pub fn context_without_names() -> Context {
    let context = Context::create();
    // SAFETY: the context is alive, and holds nothing yet.
    unsafe { LLVMContextSetDiscardValueNames(context.raw(), 1) };
    context
}

pub fn level(options: &Options) -> OptimizationLevel {
    match options.optimization {
        0 => OptimizationLevel::None,
        1 => OptimizationLevel::Less,
        2 => OptimizationLevel::Default,
        _ => OptimizationLevel::Aggressive,
    }
}

pub fn machine(options: &Options) -> Result<TargetMachine, Error> {
    initialize(options.target);
    let (cpu, features) = processor(options)?;
    let triple = TargetTriple::create(options.target.triple());
    let target = targets::Target::from_triple(&triple)
        .map_err(|error| Error::Internal(error.to_string()))?;
    let machine = target.create_target_machine(
        &triple,
        &cpu,
        &features,
        level(options),
        RelocMode::PIC,
        CodeModel::Default,
    );
    machine.ok_or_else(|| {
        Error::Internal(format!(
            "LLVM has no machine for {}",
            options.target.triple()
        ))
    })
}

/// Registers a target with LLVM, once in a process.
fn initialize(target: Target) {
    static X86_64: Once = Once::new();
    static AARCH64: Once = Once::new();
    let configuration = InitializationConfig {
        asm_parser: false,
        disassembler: false,
        ..InitializationConfig::default()
    };
    match target {
        Target::X86_64 => X86_64.call_once(|| targets::Target::initialize_x86(&configuration)),
        Target::AArch64 => {
            AARCH64.call_once(|| targets::Target::initialize_aarch64(&configuration))
        }
    }
}

/// The name of the processor to compile for, and the features that it has beyond those of its name.
fn processor(options: &Options) -> Result<(String, String), Error> {
    let known = processors(options.target);
    match options.cpu.as_deref().unwrap_or(known[0]) {
        "native" if options.target == Target::default() => {
            let name = TargetMachine::get_host_cpu_name().to_string();
            Ok((name, TargetMachine::get_host_cpu_features().to_string()))
        }
        "native" => {
            let message = "--cpu=native needs the target to be this machine";
            Err(Error::Environment(message.to_owned()))
        }
        name if known.contains(&name) => Ok((name.to_owned(), String::new())),
        name => {
            let choices = known.join(", ");
            let message = format!("unknown processor `{name}`; the choices are native, {choices}");
            Err(Error::Environment(message))
        }
    }
}

/// The baseline first. LLVM ends the process on a name that it does not know, and has no way to ask.
fn processors(target: Target) -> &'static [&'static str] {
    match target {
        Target::X86_64 => &[
            "x86-64",
            "x86-64-v2",
            "x86-64-v3",
            "x86-64-v4",
            "haswell",
            "skylake",
            "skylake-avx512",
            "icelake-server",
            "alderlake",
            "sapphirerapids",
            "znver1",
            "znver2",
            "znver3",
            "znver4",
        ],
        Target::AArch64 => &[
            "generic",
            "cortex-a53",
            "cortex-a72",
            "cortex-a76",
            "neoverse-n1",
            "neoverse-n2",
            "neoverse-v1",
            "neoverse-v2",
            "apple-m1",
        ],
    }
}

pub fn describe_machine(ir: &Builder, machine: &TargetMachine) {
    ir.module.set_triple(&machine.get_triple());
    ir.module
        .set_data_layout(&machine.get_target_data().get_data_layout());
}

/// Writes the choice of processor and of unwind tables into the IR, where other tools will find it.
fn add_function_attributes(ir: &Builder, machine: &TargetMachine, options: &Options) {
    let cpu = machine.get_cpu().to_string();
    let features = machine.get_feature_string().to_string_lossy();
    let settings = match options.cpu {
        Some(_) => &[("target-cpu", &*cpu), ("target-features", &*features)][..],
        // The baseline's instructions, but chosen for today's processors rather than for the oldest.
        None if ir.optimizing => &[("tune-cpu", "generic")],
        None => &[],
    };
    let functions = ir.module.get_functions();
    for function in functions.filter(|function| function.count_basic_blocks() > 0) {
        if options.debug || options.backtrace {
            // A backtrace is found from these tables. Kind 2 also covers a signal at any instruction.
            let kind = Attribute::get_named_enum_kind_id("uwtable");
            function.add_attribute(
                AttributeLoc::Function,
                ir.context.create_enum_attribute(kind, 2),
            );
        }
        if options.debug && options.optimization == 0 {
            // Without one, gdb's `step` stops before the dummies can be shown.
            let frame_pointer = ir.context.create_string_attribute("frame-pointer", "all");
            function.add_attribute(AttributeLoc::Function, frame_pointer);
        }
        for (key, value) in settings {
            function.add_attribute(
                AttributeLoc::Function,
                ir.context.create_string_attribute(key, value),
            );
        }
    }
}

/// Gives the level of optimization that machine code can have in reasonable time.
pub fn verify_and_optimize(
    ir: &Builder,
    machine: &TargetMachine,
    options: &Options,
) -> Result<u8, Error> {
    add_function_attributes(ir, machine, options);
    if options.wraps_integers {
        ir.let_integers_wrap();
    }
    verify(ir)?;
    if options.optimization == 0 {
        return Ok(0);
    }
    // LLVM chooses one register allocator for a whole module, and only that of -O0 copes with such a function.
    let level = if exempt_long_functions(ir, LONGEST_TO_OPTIMIZE) {
        0
    } else {
        options.optimization
    };
    let passes = PassBuilderOptions::create();
    passes.set_loop_vectorization(options.optimization >= 2);
    passes.set_loop_slp_vectorization(options.optimization >= 2);
    ir.module
        .run_passes(&pipeline::passes(options), machine, passes)
        .map_err(|error| Error::Internal(error.to_string()))?;
    exempt_long_functions(ir, LONGEST_FOR_BEST_MACHINE_CODE);
    Ok(level)
}

fn verify(ir: &Builder) -> Result<(), Error> {
    ir.module.verify().map_err(|fault| {
        let fault = fault.to_string();
        Error::Internal(format!("the generated IR is not valid: {fault}"))
    })
}

/// Stops LLVM from improving any function that has more than `most` instructions in a row that all give a value.
/// Returns whether there is one.
fn exempt_long_functions(ir: &Builder, most: usize) -> bool {
    let has_long_run = |block: Block| {
        let mut length = 0;
        block.get_instructions().any(|instruction| {
            length = if instruction.get_type().is_void_type() {
                0
            } else {
                length + 1
            };
            length > most
        })
    };
    let long: Vec<_> = ir
        .module
        .get_functions()
        .filter(|function| function.get_basic_block_iter().any(has_long_run))
        .collect();
    for function in &long {
        for attribute in ["optnone", "noinline"] {
            function.add_attribute(AttributeLoc::Function, ir.attribute(attribute));
        }
    }
    !long.is_empty()
}

/// Turns an optimized module into each form of output.
pub struct Backend {
    machine: TargetMachine,
    /// With the level of optimization that machine code can have.
    pub options: Options,
}

impl Backend {
    /// `optimizer` is the machine that the optimizer used. It has built its tables, so it serves again if it can.
    pub fn new(optimizer: TargetMachine, asked: &Options, optimization: u8) -> Result<Self, Error> {
        let options = Options {
            optimization,
            ..asked.clone()
        };
        let machine = if optimization == asked.optimization {
            optimizer
        } else {
            machine(&options)?
        };
        Ok(Self { machine, options })
    }

    pub fn write(&self, ir: &Builder, output: Output) -> Result<Vec<u8>, Error> {
        match output {
            Output::Text => {
                let header = header(ir, &self.options).into_bytes();
                Ok(print_through_file(ir, header.clone())
                    .unwrap_or_else(|| [&header, ir.module.print_to_string().to_bytes()].concat()))
            }
            Output::Bitcode => Ok(contents(&ir.module.write_bitcode_to_memory())),
            Output::Assembly => self.compile(ir, FileType::Assembly),
            Output::Object => self.compile(ir, FileType::Object),
        }
    }

    fn compile(&self, ir: &Builder, kind: FileType) -> Result<Vec<u8>, Error> {
        self.prepare_for_machine_code(ir)?;
        match self.machine.write_to_memory_buffer(&ir.module, kind) {
            Ok(buffer) => Ok(contents(&buffer)),
            Err(error) => Err(Error::Internal(error.to_string())),
        }
    }

    pub fn prepare_for_machine_code(&self, ir: &Builder) -> Result<(), Error> {
        // AArch64 has another selector, which knows every instruction.
        if self.options.optimization > 0 || self.options.target != Target::X86_64 {
            return Ok(());
        }
        ir.rewrite_for_fast_selection();
        if cfg!(debug_assertions) {
            verify(ir)?;
        }
        Ok(())
    }
}

/// Appends the IR to `text`. LLVM buffers what it prints to a file, but not to a string, which is slower.
fn print_through_file(ir: &Builder, mut text: Vec<u8>) -> Option<Vec<u8>> {
    let mut file = file_in_memory()?;
    let path = format!("/proc/self/fd/{}", file.as_raw_fd());
    ir.module.print_to_file(path).ok()?;
    file.read_to_end(&mut text).ok()?;
    Some(text)
}

/// LLVM ends the process if a write fails. So the file is on no disk, and there is none if files have a limit
/// on their size.
fn file_in_memory() -> Option<File> {
    let mut limit = libc::rlimit {
        rlim_cur: 0,
        rlim_max: 0,
    };
    // SAFETY: `limit` has room for the answer.
    unsafe { libc::getrlimit(libc::RLIMIT_FSIZE, &mut limit) };
    if limit.rlim_cur != libc::RLIM_INFINITY {
        return None;
    }
    // SAFETY: the name is a C string, and the file is the only owner of its new descriptor.
    unsafe {
        let descriptor = libc::memfd_create(c"ir".as_ptr(), libc::MFD_CLOEXEC);
        (descriptor >= 0).then(|| File::from_raw_fd(descriptor))
    }
}

/// Exactly the bytes that LLVM wrote, without the terminator that inkwell's own slice adds.
fn contents(buffer: &MemoryBuffer) -> Vec<u8> {
    let raw = buffer.as_mut_ptr();
    // SAFETY: the buffer owns that many bytes from its start, and outlives the slice.
    unsafe { std::slice::from_raw_parts(LLVMGetBufferStart(raw).cast(), LLVMGetBufferSize(raw)) }
        .to_vec()
}

fn header(ir: &Builder, options: &Options) -> String {
    let (version, ..) = inkwell::support::get_llvm_version();
    let source = options.name.replace(char::is_control, "?");
    let mut header =
        format!("; Generated by fexprc from {source}. With this file saved as out.ll:\n");
    if ir.module.get_function("main").is_some() {
        header += &format!(";   run it:   lli-{version} --dlopen=libgfortran.so.5 out.ll\n");
        header += &format!(";   link it:  clang-{version} -O2 out.ll -lgfortran -lm\n");
    } else {
        header += &format!(
            ";   link it with a main program:  clang-{version} -O2 main.ll out.ll -lgfortran -lm\n"
        );
    }
    header
}

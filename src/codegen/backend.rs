//! Hands a finished module to LLVM: verification, optimization and each form of output.

use super::ir::{Block, Builder};
use super::options::{Error, Options, Output, Target};
use inkwell::OptimizationLevel;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::{
    self, CodeModel, FileType, InitializationConfig, RelocMode, TargetMachine, TargetTriple,
};

// LLVM's time grows with the square of an expression's length, as counted by `spare_long_functions`.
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

pub fn level(options: &Options) -> OptimizationLevel {
    match options.optimization {
        0 => OptimizationLevel::None,
        1 => OptimizationLevel::Less,
        2 => OptimizationLevel::Default,
        _ => OptimizationLevel::Aggressive,
    }
}

pub fn machine(options: &Options) -> Result<TargetMachine, Error> {
    static INITIALIZED: [std::sync::Once; 2] = [const { std::sync::Once::new() }; 2];
    let configuration = InitializationConfig {
        asm_parser: false,
        disassembler: false,
        ..InitializationConfig::default()
    };
    INITIALIZED[options.target as usize].call_once(|| match options.target {
        Target::X86_64 => targets::Target::initialize_x86(&configuration),
        Target::AArch64 => targets::Target::initialize_aarch64(&configuration),
    });
    let (cpu, features) = match options.cpu.as_deref() {
        Some("native") if options.target != Target::default() => {
            return Err(Error::Environment(
                "--cpu=native needs the target to be this machine".to_owned(),
            ));
        }
        Some("native") => (
            TargetMachine::get_host_cpu_name().to_string(),
            TargetMachine::get_host_cpu_features().to_string(),
        ),
        Some(cpu) if !processors(options.target).contains(&cpu) => {
            let known = processors(options.target).join(", ");
            return Err(Error::Environment(format!(
                "unknown processor `{cpu}`; the choices are native, {known}"
            )));
        }
        cpu => (
            cpu.unwrap_or(processors(options.target)[0]).to_owned(),
            String::new(),
        ),
    };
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
    for function in ir
        .module
        .get_functions()
        .filter(|function| function.count_basic_blocks() > 0)
    {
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
    ir.module.verify().map_err(|error| {
        Error::Internal(format!(
            "the generated IR is not valid: {}",
            error.to_string()
        ))
    })?;
    if options.optimization == 0 {
        return Ok(0);
    }
    // LLVM chooses one register allocator for a whole module, and only that of -O0 copes with such a function.
    let level = if spare_long_functions(ir, LONGEST_TO_OPTIMIZE) {
        0
    } else {
        options.optimization
    };
    let passes = PassBuilderOptions::create();
    passes.set_loop_vectorization(options.optimization >= 2);
    passes.set_loop_slp_vectorization(options.optimization >= 2);
    let pipeline = format!("default<O{}>", options.optimization.min(3));
    ir.module
        .run_passes(&pipeline, machine, passes)
        .map_err(|error| Error::Internal(error.to_string()))?;
    spare_long_functions(ir, LONGEST_FOR_BEST_MACHINE_CODE);
    Ok(level)
}

/// Stops LLVM from improving any function that has more than `most` instructions in a row that all give a value.
/// Returns whether there is one.
fn spare_long_functions(ir: &Builder, most: usize) -> bool {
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

pub fn write(ir: &Builder, options: &Options, output: Output) -> Result<Vec<u8>, Error> {
    let compile = |kind| match machine(options)?.write_to_memory_buffer(&ir.module, kind) {
        Ok(buffer) => Ok(contents(&buffer)),
        Err(error) => Err(Error::Internal(error.to_string())),
    };
    match output {
        Output::Text => {
            let header = header(ir, options).into_bytes();
            Ok(print_through_file(ir, header.clone())
                .unwrap_or_else(|| [&header, ir.module.print_to_string().to_bytes()].concat()))
        }
        Output::Bitcode => Ok(contents(&ir.module.write_bitcode_to_memory())),
        Output::Assembly => compile(FileType::Assembly),
        Output::Object => compile(FileType::Object),
    }
}

/// Appends the IR to `text`. LLVM buffers what it prints to a file, but not to a string, which is slower.
fn print_through_file(ir: &Builder, mut text: Vec<u8>) -> Option<Vec<u8>> {
    use std::{io::Read, os::fd::FromRawFd};
    let mut limit = libc::rlimit {
        rlim_cur: 0,
        rlim_max: 0,
    };
    // SAFETY: each call gets valid pointers, and the file is the only owner of its new descriptor.
    let (descriptor, mut file) = unsafe {
        // LLVM ends the process if a write fails, so the file is in memory and its size must be free.
        libc::getrlimit(libc::RLIMIT_FSIZE, &mut limit);
        let descriptor = (limit.rlim_cur == libc::RLIM_INFINITY)
            .then(|| libc::memfd_create(c"ir".as_ptr(), libc::MFD_CLOEXEC));
        descriptor
            .filter(|&descriptor| descriptor >= 0)
            .map(|descriptor| (descriptor, std::fs::File::from_raw_fd(descriptor)))?
    };
    ir.module
        .print_to_file(format!("/proc/self/fd/{descriptor}"))
        .ok()?;
    file.read_to_end(&mut text).ok().map(|_| text)
}

/// Exactly the bytes that LLVM wrote, without the terminator that inkwell's own slice adds.
fn contents(buffer: &inkwell::memory_buffer::MemoryBuffer) -> Vec<u8> {
    use inkwell::llvm_sys::core::{LLVMGetBufferSize, LLVMGetBufferStart};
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

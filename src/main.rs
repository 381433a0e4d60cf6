//! The `fexprc` command.

use mimalloc::MiMalloc;
use std::process::ExitCode;

/// Analysis makes many small allocations, which mimalloc serves faster than the C library.
#[global_allocator]
static ALLOCATOR: MiMalloc = MiMalloc;

fn main() -> ExitCode {
    fexprc::command_line()
}

/// Defines C functions that do nothing, and give 0 for success.
macro_rules! do_nothing {
    ($($name:ident),*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name() -> std::ffi::c_int {
            0
        }
    )*};
}

// inkwell's JIT calls the first four to register this machine's target, which `codegen` has done by then. llvm-sys
// defines all ten in one object file, which would bring every target of LLVM into the executable: a third of its size.
do_nothing!(
    LLVM_InitializeNativeTarget,
    LLVM_InitializeNativeAsmParser,
    LLVM_InitializeNativeAsmPrinter,
    LLVM_InitializeNativeDisassembler,
    LLVM_InitializeAllTargetInfos,
    LLVM_InitializeAllTargets,
    LLVM_InitializeAllTargetMCs,
    LLVM_InitializeAllAsmParsers,
    LLVM_InitializeAllAsmPrinters,
    LLVM_InitializeAllDisassemblers
);

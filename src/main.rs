//! The `fexprc` command.

use mimalloc::MiMalloc;
use std::process::ExitCode;

/// Analysis makes many small allocations, which mimalloc serves faster than the C library.
#[global_allocator]
static ALLOCATOR: MiMalloc = MiMalloc;

fn main() -> ExitCode {
    fexprc::command_line()
}

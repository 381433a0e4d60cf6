//! The `fexprc` command.

/// Analysis makes many small allocations, which mimalloc serves faster than the C library.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    fexprc::command_line()
}

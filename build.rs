//! Link options that make the command start faster and take less memory.

use std::{env, fs, path::Path};

/// LLVM registers a thousand options before `main`. Left scattered through the executable, that code
/// costs hundreds of page faults, each of which maps 64 KB.
const GATHER_START_UP_CODE: &str = "SECTIONS { .text.start : { *(.text.startup .text.startup.* .text._ZN4llvm2cl* .text._ZNK4llvm2cl*) } } INSERT AFTER .text;";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    // The default linkers read such a script, but one that the user has chosen may not.
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    if env::var("TARGET")?.ends_with("linux-gnu")
        && env::var_os("RUSTC_LINKER").is_none()
        && !flags.contains("link")
    {
        let script = Path::new(&env::var("OUT_DIR")?).join("start.ld");
        fs::write(&script, GATHER_START_UP_CODE)?;
        println!("cargo::rustc-link-arg-bins=-T{}", script.display());
        // At a fixed address, the loader has no need to patch LLVM's 80,000 pointers.
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    Ok(())
}

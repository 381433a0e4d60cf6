//! Stops a build for any system but Linux, and sets the link options.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let system = env::var("CARGO_CFG_TARGET_OS").unwrap_or_default();
    if system != "linux" {
        println!("cargo::error=fexprc builds only for Linux, and this build is for {system}");
        return;
    }
    if env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|library| library == "gnu") {
        // At a fixed address, the loader need not patch LLVM's 80,000 pointers at every start.
        println!("cargo::rustc-link-arg-bins=-no-pie");
        // LLVM registers a thousand options before `main`. With that code in one place, as GNU ld
        // has it anyway, starting touches far fewer pages of the executable.
        println!("cargo::rustc-link-arg-bins=-Wl,-z,keep-text-section-prefix");
    }
}

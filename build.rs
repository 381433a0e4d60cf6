//! Stops a build for any system but Linux, and sets the link options.
//!
//! Most files compile in a few milliseconds, so what the loader does at each start matters. See docs/performance.md.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Written by tools/order-functions.
const FUNCTION_ORDER: &str = "tools/function_order.txt";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed={FUNCTION_ORDER}");
    let system = variable("CARGO_CFG_TARGET_OS");
    if system != "linux" {
        println!("cargo::error=fexprc builds only for Linux, and this build is for {system}");
        return;
    }
    if variable("CARGO_CFG_TARGET_ENV") != "gnu" {
        return;
    }
    // At a fixed address, the loader need not patch LLVM's 80,000 pointers at every start.
    println!("cargo::rustc-link-arg-bins=-no-pie");
    // LLVM registers a thousand options before `main`. With that code in one place, as GNU ld
    // has it anyway, starting touches far fewer pages of the executable.
    println!("cargo::rustc-link-arg-bins=-Wl,-z,keep-text-section-prefix");

    // The kernel maps code 64 kB at a time. With the functions that run side by side, it maps a third as much.
    let order = Path::new(&variable("CARGO_MANIFEST_DIR")).join(FUNCTION_ORDER);
    let order = format!("--symbol-ordering-file={}", order.display());
    let is_lld = link_if_accepted("fexprc", &[&order, "--no-warn-symbol-ordering"]);
    if !is_lld {
        return;
    }
    // Each shared library takes time to load. lld drops one whose symbols an archive has all defined.
    for library in ["stdc++", "z", "zstd"] {
        link_statically("fexprc", library);
    }
    link_statically("fexprc-gfortran", "gcc_eh");
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

/// Does nothing on a system without the archive.
fn link_statically(binary: &str, library: &str) {
    let archive = format!("-l:lib{library}.a");
    let export_nothing = format!("--exclude-libs=lib{library}.a");
    let options = [
        "--whole-archive",
        &archive,
        "--no-whole-archive",
        &export_nothing,
    ];
    link_if_accepted(binary, &options);
}

/// Gives options to the linker of `binary`, if an empty program links with them. Returns whether it did.
fn link_if_accepted(binary: &str, options: &[&str]) -> bool {
    let arguments = options.iter().flat_map(|option| ["-Xlinker", option]);
    let arguments: Vec<_> = arguments.collect();
    let is_accepted = links_empty_program(&arguments);
    for argument in arguments.iter().filter(|_| is_accepted) {
        println!("cargo::rustc-link-arg-bin={binary}={argument}");
    }
    is_accepted
}

fn links_empty_program(arguments: &[&str]) -> bool {
    let folder = PathBuf::from(variable("OUT_DIR"));
    let source = folder.join("empty.rs");
    fs::write(&source, "fn main() {}").expect("cargo gives a folder to write in");
    let mut rustc = Command::new(variable("RUSTC"));
    rustc.arg(source).arg("--out-dir").arg(folder);
    rustc.args(["--target", &variable("TARGET")]);
    rustc.args(variable("CARGO_ENCODED_RUSTFLAGS").split_terminator('\x1f'));
    if let Ok(linker) = env::var("RUSTC_LINKER") {
        rustc.arg(format!("-Clinker={linker}"));
    }
    for argument in ["-no-pie"].iter().chain(arguments) {
        rustc.arg(format!("-Clink-arg={argument}"));
    }
    rustc.output().is_ok_and(|output| output.status.success())
}

//! The `fexprc-cc` command, which is the system's `cc` under another name.
//!
//! CMake takes the `fexprc-` of `fexprc-gfortran` for the prefix of a cross toolchain. After
//! `project(name Fortran C)` it then looks for `fexprc-cc`, and not for `cc` or `gcc`.

use std::env;
use std::os::unix::process::CommandExt;
use std::process::{Command, ExitCode};

fn main() -> ExitCode {
    let error = Command::new("cc").args(env::args_os().skip(1)).exec();
    eprintln!("error: cannot start `cc`: {error}");
    ExitCode::FAILURE
}

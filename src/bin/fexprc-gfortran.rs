//! The `fexprc-gfortran` command: the `fexprc` beside it, started under this name.
//!
//! fexprc looks at its own name, so a link to it does the same. Cargo cannot install a link, and
//! this program spares a second copy of LLVM.

use std::env;
use std::os::unix::process::CommandExt;
use std::process::{Command, ExitCode};

fn main() -> ExitCode {
    // This is the path behind any symbolic link, so a link may stand in another folder.
    let compiler = env::current_exe()
        .unwrap_or_default()
        .with_file_name("fexprc");
    let error = Command::new(&compiler)
        .arg0("fexprc-gfortran")
        .args(env::args_os().skip(1))
        .exec();
    eprintln!(
        "error: cannot start `{}`, which must be beside fexprc-gfortran: {error}",
        compiler.display()
    );
    ExitCode::FAILURE
}

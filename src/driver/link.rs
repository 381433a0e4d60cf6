//! Makes an executable with the system's `cc`.

use super::error::{Error, placeless, reason};
use super::output;
use crate::diagnostic::codes::files::LINK_FAILED;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

/// What is linked besides the compiled sources.
#[derive(Clone, Debug, Default)]
pub struct Linker {
    /// Objects, archives and shared libraries.
    pub inputs: Vec<PathBuf>,
    /// For `cc`, after the inputs: `-L`, `-l`, `-Wl,` and the like.
    pub arguments: Vec<OsString>,
}

impl Linker {
    pub fn is_empty(&self) -> bool {
        self.inputs.is_empty() && self.arguments.is_empty()
    }

    /// Links in the temporary `folder`, and returns the executable's path there.
    pub fn link(&self, object: Option<&[u8]>, folder: &Path) -> Result<PathBuf, Error> {
        let executable = folder.join("program");
        let mut command = Command::new("cc");
        command.env("LC_ALL", "C").arg("-o").arg(&executable);
        if let Some(object) = object {
            let path = folder.join("program.o");
            output::write(&path, object, output::DATA)?;
            command.arg(path);
        }
        command
            .args(self.inputs.iter().map(|input| as_argument(input)))
            .args(&self.arguments);
        command
            .arg("-Wl,--as-needed")
            .args(self.run_time_libraries(object))
            .arg("-lm");

        let outcome = command.output().map_err(|error| {
            placeless(&LINK_FAILED, format!("cannot start the linker `cc`: {}", reason(&error)))
                .help("install a C compiler, as with `apt install gcc`, or use `fexprc run`, which needs none")
        })?;
        if outcome.status.success() {
            return Ok(executable);
        }
        let said =
            String::from_utf8_lossy(&outcome.stderr).replace(&format!("{}/", folder.display()), "");
        Err(explain(said.trim_end()))
    }

    /// The arguments that link libgfortran and libquadmath, if anything may call them.
    fn run_time_libraries(&self, object: Option<&[u8]>) -> Vec<&'static str> {
        if self.is_empty() && !object.is_some_and(calls_libgfortran) {
            return Vec::new();
        }
        // gfortran's objects call libquadmath for REAL(16). Machines where that is C's `long double`
        // have no such library.
        if self.is_static() {
            let mut libraries = vec!["-lgfortran"];
            if is_installed("libquadmath.a") {
                // libgfortran reads a REAL(16) through a weak reference, which takes nothing from an
                // archive.
                libraries.extend(["-Wl,-u,strtoflt128", "-lquadmath"]);
            }
            return libraries;
        }
        // By version, as `-lgfortran` needs a symbolic link that only gfortran's own package has.
        let mut libraries = vec!["-l:libgfortran.so.5"];
        if is_installed("libquadmath.so.0") {
            libraries.push("-l:libquadmath.so.0");
        }
        libraries
    }

    fn is_static(&self) -> bool {
        self.arguments
            .iter()
            .any(|argument| argument == "-static" || argument == "-static-pie")
    }
}

fn calls_libgfortran(object: &[u8]) -> bool {
    memchr::memmem::find(object, b"_gfortran_").is_some()
}

/// Whether `cc` can find a library. It prints the bare name of one that it cannot.
fn is_installed(library: &str) -> bool {
    let answer = Command::new("cc")
        .arg(format!("-print-file-name={library}"))
        .output();
    answer.is_ok_and(|answer| answer.stdout.contains(&b'/'))
}

/// Keeps `cc` from taking a file's name for an option or a response file.
fn as_argument(path: &Path) -> PathBuf {
    Path::new(".").join(path)
}

fn explain(said: &str) -> Error {
    let mut undefined: Vec<&str> = said
        .lines()
        .filter_map(|line| {
            line.split_once("undefined reference to `")?
                .1
                .strip_suffix('\'')
        })
        .collect();
    undefined.sort_unstable();
    undefined.dedup();
    let diagnostic = if said
        .lines()
        .any(|line| line.contains("cannot find") && line.contains("gfortran"))
    {
        placeless(&LINK_FAILED, "cannot link: libgfortran is missing")
            .help("install it, as with `apt install libgfortran5`")
    } else if undefined.contains(&"main") {
        placeless(&LINK_FAILED, "cannot link: no input holds a main program")
            .help("use `-c` to compile without linking")
    } else if !undefined.is_empty() {
        placeless(
            &LINK_FAILED,
            format!("cannot link: nothing defines `{}`", undefined.join("`, `")),
        )
        .help("add the source, the object or the `-l` library that does")
    } else {
        placeless(
            &LINK_FAILED,
            format!(
                "cannot link: {}",
                said.lines().next().unwrap_or("`cc` failed")
            ),
        )
    };
    diagnostic.note(format!("`cc` said:\n{said}")).into()
}

//! Makes an executable or a shared library with the system's `cc`.

use super::error::{Error, placeless, reason};
use super::output::{self, Contents};
use crate::diagnostic::codes::files::LINK_FAILED;
use crate::source::Dialect;
use std::ffi::OsString;
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Arguments beyond this many bytes go through a file, well before the system would refuse them.
const LONGEST_COMMAND: usize = 100_000;

/// What is linked besides the compiled sources.
#[derive(Clone, Debug, Default)]
pub struct Linker {
    /// Objects, archives and shared libraries.
    pub inputs: Vec<PathBuf>,
    /// For `cc`, after the inputs: `-L`, `-l`, `-Wl,` and the like.
    pub arguments: Vec<OsString>,
    /// Take libgfortran from its archive, so that the executable runs where it is not installed.
    pub static_libgfortran: bool,
}

/// One run of `cc`.
pub struct Link<'a> {
    /// The code of the sources, if there are any.
    pub object: Option<&'a [u8]>,
    pub output: &'a Path,
    /// For temporary files.
    pub folder: &'a Path,
    /// As gfortran, the libraries are always named and all that `cc` prints is passed on, because
    /// build tools learn the linker and the libraries from it.
    pub dialect: Dialect,
}

impl Linker {
    pub fn is_empty(&self) -> bool {
        self.inputs.is_empty() && self.arguments.is_empty()
    }

    pub fn link(&self, link: &Link) -> Result<(), Error> {
        let mut arguments: Vec<OsString> = vec!["-o".into(), as_argument(link.output).into()];
        if let Some(object) = link.object {
            let path = link.folder.join("program.o");
            output::write(&path, object, Contents::Data)?;
            arguments.push(path.into());
        }
        arguments.extend(self.inputs.iter().map(|input| as_argument(input).into()));
        arguments.extend(self.arguments_that_can_work());
        arguments.extend(self.libraries(link).into_iter().map(OsString::from));

        let outcome = Command::new("cc")
            .env("LC_ALL", "C")
            .args(shortened(arguments, link.folder)?)
            .output()
            .map_err(|error| missing_cc(&error))?;
        if !outcome.status.success() {
            let temporary = format!("{}/", link.folder.display());
            let said = String::from_utf8_lossy(&outcome.stderr).replace(&temporary, "");
            return Err(explain(said.trim_end()));
        }
        if link.dialect == Dialect::Gfortran {
            // The link has succeeded, whether or not anybody reads this.
            io::stdout().write_all(&outcome.stdout).ok();
            io::stderr().write_all(&outcome.stderr).ok();
        }
        Ok(())
    }

    /// Drops the user's own `-lgfortran` where it would undo `-static-libgfortran` or find nothing.
    fn arguments_that_can_work(&self) -> Vec<OsString> {
        let mut arguments = self.arguments.clone();
        if self.has("-lgfortran") && (self.static_libgfortran || !is_installed("libgfortran.so")) {
            arguments.retain(|argument| argument != "-lgfortran");
        }
        arguments
    }

    /// The arguments that link the libraries that Fortran code may call.
    fn libraries(&self, link: &Link) -> Vec<&'static str> {
        if self.has("-r") || self.has("-nostdlib") || self.has("-nodefaultlibs") {
            return Vec::new();
        }
        let mut libraries = vec!["-Wl,--as-needed"];
        let may_call_libgfortran = link.dialect == Dialect::Gfortran
            || !self.is_empty()
            || link.object.is_some_and(calls_libgfortran);
        if may_call_libgfortran {
            if self.has("-static") || self.has("-static-pie") {
                libraries.extend(static_run_time());
            } else if self.static_libgfortran {
                libraries.push("-Wl,-Bstatic");
                libraries.extend(static_run_time());
                libraries.push("-Wl,-Bdynamic");
            } else {
                libraries.extend(shared_run_time(link.dialect));
            }
        }
        libraries.push("-lm");
        libraries
    }

    fn has(&self, option: &str) -> bool {
        self.arguments.iter().any(|argument| argument == option)
    }
}

/// libgfortran, and libquadmath, which gfortran's objects call for REAL(16). Machines where that
/// is C's `long double` have no libquadmath.
fn shared_run_time(dialect: Dialect) -> Vec<&'static str> {
    // Build tools know the plain names best, but those need symbolic links that only gfortran's own
    // package has.
    if dialect == Dialect::Gfortran && is_installed("libgfortran.so") {
        let mut libraries = vec!["-lgfortran"];
        if is_installed("libquadmath.so") {
            libraries.push("-lquadmath");
        }
        return libraries;
    }
    let mut libraries = vec!["-l:libgfortran.so.5"];
    if is_installed("libquadmath.so.0") {
        libraries.push("-l:libquadmath.so.0");
    }
    libraries
}

fn static_run_time() -> Vec<&'static str> {
    let mut libraries = vec!["-lgfortran"];
    if is_installed("libquadmath.a") {
        // libgfortran reads a REAL(16) through a weak reference, which takes nothing from an archive.
        libraries.extend(["-Wl,-u,strtoflt128", "-lquadmath"]);
    }
    libraries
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
pub fn as_argument(path: &Path) -> PathBuf {
    match path.as_os_str().as_bytes().first() {
        Some(b'-' | b'@') => Path::new(".").join(path),
        _ => path.to_owned(),
    }
}

/// The arguments themselves, or the name of a response file in `folder` that holds them.
fn shortened(arguments: Vec<OsString>, folder: &Path) -> Result<Vec<OsString>, Error> {
    let length: usize = arguments.iter().map(|argument| argument.len() + 1).sum();
    if length <= LONGEST_COMMAND {
        return Ok(arguments);
    }
    let mut text = Vec::new();
    for argument in &arguments {
        for &byte in argument.as_bytes() {
            if byte.is_ascii_whitespace() || b"\\'\"".contains(&byte) {
                text.push(b'\\');
            }
            text.push(byte);
        }
        text.push(b'\n');
    }
    let path = folder.join("arguments");
    output::write(&path, &text, Contents::Data)?;
    let mut argument = OsString::from("@");
    argument.push(path);
    Ok(vec![argument])
}

fn missing_cc(error: &io::Error) -> Error {
    let message = format!("cannot start the linker `cc`: {}", reason(error));
    let help =
        "install a C compiler, as with `apt install gcc`, or use `fexprc run`, which needs none";
    placeless(&LINK_FAILED, message).help(help).into()
}

/// Finds the cause of a failure in what `cc` said.
fn explain(said: &str) -> Error {
    let error = |why: &str| placeless(&LINK_FAILED, format!("cannot link: {why}"));
    let undefined = undefined_symbols(said);
    let diagnostic = if said.contains("cannot find -lgfortran") {
        error("libgfortran.a is missing").help("install it, as with `apt install gfortran`")
    } else if said.contains("cannot find -l:libgfortran") {
        error("libgfortran is missing").help("install it, as with `apt install libgfortran5`")
    } else if undefined.contains(&"main") {
        error("no input holds a main program").help("use `-c` to compile without linking")
    } else if !undefined.is_empty() {
        error(&format!("nothing defines `{}`", undefined.join("`, `")))
            .help("add the source, the object or the `-l` library that does")
    } else {
        error(said.lines().next().unwrap_or("`cc` failed"))
    };
    diagnostic.note(format!("`cc` said:\n{said}")).into()
}

fn undefined_symbols(said: &str) -> Vec<&str> {
    let mut symbols = Vec::new();
    for line in said.lines() {
        if let Some((_, rest)) = line.split_once("undefined reference to `") {
            symbols.extend(rest.strip_suffix('\''));
        }
    }
    symbols.sort_unstable();
    symbols.dedup();
    symbols
}

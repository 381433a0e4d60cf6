//! Writes files so that a failure leaves the old one whole, and no input is lost.

use super::error::{Error, placeless, reason};
use crate::diagnostic::codes::files::{OUTPUT_IS_INPUT, UNWRITABLE_OUTPUT};
use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

/// What an output holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    Data,
    Executable,
    /// The preprocessor's output, which alone may replace a Fortran source.
    Fortran,
}

impl Contents {
    /// The permission bits, before the umask.
    fn mode(self) -> u32 {
        match self {
            Contents::Data | Contents::Fortran => 0o666,
            Contents::Executable => 0o777,
        }
    }
}

pub fn write(path: &Path, bytes: &[u8], contents: Contents) -> Result<(), Error> {
    replace(path, bytes, contents).map_err(|error| unwritable(path, &error))
}

pub fn unwritable(path: &Path, error: &io::Error) -> Error {
    let message = format!("cannot write `{}`: {}", path.display(), reason(error));
    placeless(&UNWRITABLE_OUTPUT, message).into()
}

/// Writes a temporary file beside the destination, and renames it.
fn replace(path: &Path, bytes: &[u8], contents: Contents) -> io::Result<()> {
    // A rename would destroy a device or a pipe, such as /dev/null.
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        return fs::write(path, bytes);
    }
    let behind_links = fs::canonicalize(path);
    let path = behind_links.as_deref().unwrap_or(path);
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut file = tempfile::Builder::new()
        .prefix(".fexprc")
        .permissions(Permissions::from_mode(contents.mode()))
        .tempfile_in(folder)?;
    file.write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}

pub fn has_fortran_extension(path: &Path) -> bool {
    const EXTENSIONS: &[&str] = &[
        "f", "for", "ftn", "f77", "fpp", "f90", "f95", "f03", "f08", "f18",
    ];
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

/// Compares the files themselves, so that links and other spellings of a path are caught.
fn is_same_file(one: &Path, other: &Path) -> bool {
    let identity = |path: &Path| {
        let metadata = fs::metadata(path).ok()?;
        let is_file = metadata.is_file();
        is_file.then(|| (metadata.dev(), metadata.ino()))
    };
    identity(one).is_some_and(|one| identity(other) == Some(one))
}

/// Fails if writing `output` would destroy one of the inputs, or a source.
pub fn refuse_input<'a>(
    output: &Path,
    contents: Contents,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), Error> {
    for input in inputs {
        // Standard input may be redirected from a file.
        let file = if input == "-" {
            Path::new("/dev/stdin")
        } else {
            input
        };
        if is_same_file(output, file) {
            let victim = format!("the input `{}`", input.display());
            return Err(overwrites(output, &victim));
        }
    }
    // As in `-o a.f90 b.f90`, where the output's name was forgotten.
    if contents != Contents::Fortran && has_fortran_extension(output) && output.is_file() {
        return Err(overwrites(output, "a Fortran source"));
    }
    Ok(())
}

/// The module file must have been written already.
pub fn refuse_module_file(output: &Path, module_file: &Path) -> Result<(), Error> {
    if is_same_file(output, module_file) {
        return Err(overwrites(output, "a module file"));
    }
    Ok(())
}

fn overwrites(output: &Path, victim: &str) -> Error {
    let message = format!("the output `{}` would overwrite {victim}", output.display());
    placeless(&OUTPUT_IS_INPUT, message)
        .help("name another file after `-o`")
        .into()
}

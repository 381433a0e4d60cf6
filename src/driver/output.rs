//! Writes files so that a failure leaves the old one whole.

use super::error::{Error, placeless, reason};
use crate::diagnostic::codes::files::{OUTPUT_IS_INPUT, UNWRITABLE_OUTPUT};
use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

/// Permission bits, before the umask.
pub const DATA: u32 = 0o666;
pub const EXECUTABLE: u32 = 0o777;

const SOURCE_EXTENSIONS: [&str; 10] = [
    "f", "for", "ftn", "f77", "fpp", "f90", "f95", "f03", "f08", "f18",
];

pub fn write(path: &Path, bytes: &[u8], mode: u32) -> Result<(), Error> {
    replace(path, bytes, mode).map_err(|error| unwritable(path, &error))
}

pub fn unwritable(path: &Path, error: &io::Error) -> Error {
    placeless(
        &UNWRITABLE_OUTPUT,
        format!("cannot write `{}`: {}", path.display(), reason(error)),
    )
    .into()
}

fn replace(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    // A rename would destroy a device or a pipe, such as /dev/null.
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        return fs::write(path, bytes);
    }
    let behind_links = fs::canonicalize(path);
    let path = behind_links.as_deref().unwrap_or(path);
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut file = tempfile::Builder::new()
        .prefix(".fexprc")
        .permissions(Permissions::from_mode(mode))
        .tempfile_in(folder)?;
    file.write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}

/// Compares the files themselves, so that links and other spellings of a path are caught.
fn is_same_file(one: &Path, other: &Path) -> bool {
    let identity = |path: &Path| {
        fs::metadata(path)
            .ok()
            .filter(fs::Metadata::is_file)
            .map(|it| (it.dev(), it.ino()))
    };
    identity(one).is_some_and(|one| identity(other) == Some(one))
}

/// Only an output that `is_fortran` may replace a source that is no input.
pub fn refuse_input<'a>(
    output: &Path,
    is_fortran: bool,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Error> {
    // Standard input may be redirected from a file.
    let is_output = |input: &&Path| {
        is_same_file(
            output,
            if *input == "-" {
                Path::new("/dev/stdin")
            } else {
                input
            },
        )
    };
    let extension = output
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    match inputs.into_iter().find(is_output) {
        Some(input) => Err(overwrites(
            output,
            &format!("the input `{}`", input.display()),
        )),
        // As in `-o a.f90 b.f90`, where the output's name was forgotten.
        None if !is_fortran && SOURCE_EXTENSIONS.contains(&&*extension) && output.is_file() => {
            Err(overwrites(output, "a Fortran source"))
        }
        None => Ok(()),
    }
}

/// The module file must have been written already.
pub fn refuse_module_file(output: &Path, module_file: &Path) -> Result<(), Error> {
    if is_same_file(output, module_file) {
        Err(overwrites(output, "a module file"))
    } else {
        Ok(())
    }
}

fn overwrites(output: &Path, victim: &str) -> Error {
    let message = format!("the output `{}` would overwrite {victim}", output.display());
    placeless(&OUTPUT_IS_INPUT, message)
        .help("name another file after `-o`")
        .into()
}

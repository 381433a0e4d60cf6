//! Runs the system's C preprocessor, and sorts its output by the files and lines that it came from.

use super::decode::{Decoded, decode};
use super::{ReadOptions, reason};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};

/// Consecutive lines of one file.
pub(super) struct Stretch {
    pub name: String,
    pub first_line: u32,
    pub text: String,
}

/// The preprocessor's complaint, and the file and line that it names.
pub(super) struct Failure {
    pub message: String,
    pub place: Option<(String, u32)>,
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure {
            message: format!("cannot run `cpp`: {}", reason(&error)),
            place: None,
        }
    }
}

/// Stops `cpp` once it has written more than `most` bytes, as a few macros can expand without end.
pub(super) fn run(
    name: &str,
    folder: &Path,
    input: &Decoded,
    options: &ReadOptions,
    most: u64,
) -> Result<Decoded, Failure> {
    // A decoded copy lets `cpp` read any encoding. Alone in its folder, it has no neighbours to include.
    let scratch = tempfile::tempdir()?;
    let copy = scratch.path().join("input");
    let quoted = name
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace(char::is_control, "?");
    fs::write(
        &copy,
        [
            format!("#line 1 \"{quoted}\"\n").as_bytes(),
            &input.encoding.encode(&input.text),
        ]
        .concat(),
    )?;

    let mut command = Command::new("cpp");
    // Traditional mode keeps columns and `//`, and without `-undef` a variable named `linux` would become 1.
    command.args([
        "-traditional-cpp",
        "-undef",
        "-nostdinc",
        "-w",
        "-D__FEXPRC__",
        "-D_LANGUAGE_FORTRAN",
    ]);
    let folder = if folder.as_os_str().is_empty() {
        Path::new(".")
    } else {
        folder
    };
    for directory in
        std::iter::once(folder).chain(options.include_directories.iter().map(Path::new))
    {
        command
            .arg("-I")
            .arg(if directory.to_string_lossy().starts_with(['-', '@']) {
                Path::new(".").join(directory)
            } else {
                directory.to_owned()
            });
    }
    command.args(
        options
            .definitions
            .iter()
            .filter(|text| !text.is_empty())
            .map(|text| format!("-D{text}")),
    );
    let complaints = scratch.path().join("complaints");
    command
        .arg(&copy)
        .env("LC_ALL", "C")
        .stdin(Stdio::null())
        .stdout(Stdio::piped());
    let mut child = command.stderr(File::create(&complaints)?).spawn()?;
    let mut output = Vec::new();
    // Closing the pipe is what stops it.
    child
        .stdout
        .take()
        .map(|pipe| pipe.take(most + 1).read_to_end(&mut output))
        .transpose()?;
    if !child.wait()?.success() && output.len() as u64 <= most {
        return Err(failure(&String::from_utf8_lossy(&fs::read(complaints)?)));
    }
    decode(output).ok_or_else(|| Failure {
        message: "an included file is binary".to_owned(),
        place: None,
    })
}

/// Reads `file:line:column: error: message`, in which the column may be missing.
fn failure(complaints: &str) -> Failure {
    let first_error = complaints
        .lines()
        .find_map(|line| line.split_once(" error: "));
    let Some((place, message)) = first_error else {
        return Failure {
            message: complaints
                .lines()
                .next()
                .unwrap_or("`cpp` failed")
                .to_owned(),
            place: None,
        };
    };
    let split = |text: &str| {
        let (name, number) = text.rsplit_once(':')?;
        Some((name.to_owned(), number.parse().ok()?))
    };
    let place = split(place.trim_end_matches(" fatal").trim_end_matches(':'));
    Failure {
        message: message.to_owned(),
        place: place.map(|place| split(&place.0).unwrap_or(place)),
    }
}

pub(super) fn stretches(output: &str) -> Vec<Stretch> {
    let mut stretches: Vec<Stretch> = Vec::new();
    for line in output.split_inclusive('\n') {
        if let Some((first_line, name)) = line_marker(line) {
            stretches.push(Stretch {
                name,
                first_line,
                text: String::new(),
            });
        } else if let Some(stretch) = stretches.last_mut() {
            stretch.text.push_str(if line.starts_with("#pragma") {
                "\n"
            } else {
                line
            });
        }
    }
    stretches.retain(|stretch| !stretch.text.trim().is_empty());
    stretches
}

/// Reads `# 12 "file"`.
pub(super) fn line_marker(line: &str) -> Option<(u32, String)> {
    let (number, rest) = line
        .strip_prefix("# ")
        .or(line.strip_prefix("#line "))?
        .split_once(" \"")?;
    let name = rest
        .rsplit_once('"')?
        .0
        .replace("\\\"", "\"")
        .replace("\\\\", "\\");
    Some((number.parse().ok()?, name))
}

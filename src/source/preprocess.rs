//! Runs the system's C preprocessor, and reads what it has to say.

use super::decode::{Decoded, decode};
use super::markers::Marker;
use super::options::ReadOptions;
use super::problem::reason;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Finding the line of each takes a pass over its file.
const MOST_WARNINGS: usize = 200;

pub(super) struct Output {
    /// The text with its line markers, or why there is none.
    pub text: Result<Decoded, Failure>,
    /// One for each `#warning`.
    pub warnings: Vec<Message>,
}

pub(super) enum Failure {
    Error(Message),
    /// `cpp` was stopped, as its output had passed the limit.
    TooLong,
}

/// What the preprocessor said, and the file and line that it named.
pub(super) struct Message {
    pub text: String,
    pub place: Option<(String, u32)>,
}

impl Failure {
    fn placeless(text: impl Into<String>) -> Self {
        Failure::Error(Message {
            text: text.into(),
            place: None,
        })
    }
}

/// Preprocesses `input`, which is the file `name` in `folder`.
///
/// Stops `cpp` once it has written more than `most` bytes, as a few macros can expand without end.
pub(super) fn run(
    name: &str,
    folder: &Path,
    input: &Decoded,
    options: &ReadOptions,
    most: u64,
) -> Output {
    try_run(name, folder, input, options, most).unwrap_or_else(|error| {
        let text = format!("cannot run `cpp`: {}", reason(&error));
        Output {
            text: Err(Failure::placeless(text)),
            warnings: Vec::new(),
        }
    })
}

fn try_run(
    name: &str,
    folder: &Path,
    input: &Decoded,
    options: &ReadOptions,
    most: u64,
) -> io::Result<Output> {
    // A decoded copy lets `cpp` read any encoding. Alone in its folder, it has no neighbours to
    // include. Its first line gives it the original's name.
    let scratch = tempfile::tempdir()?;
    let copy = scratch.path().join("input");
    let name = name.replace(char::is_control, "?");
    let quoted = name.replace('\\', "\\\\").replace('"', "\\\"");
    let mut bytes = format!("#line 1 \"{quoted}\"\n").into_bytes();
    bytes.extend(input.encoding.encode(&input.text));
    fs::write(&copy, bytes)?;

    let log = scratch.path().join("log");
    let mut child = command(folder, options)
        .arg(&copy)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(File::create(&log)?)
        .spawn()?;
    let mut output = Vec::new();
    if let Some(pipe) = child.stdout.take() {
        // Closing the pipe is what stops it.
        pipe.take(most + 1).read_to_end(&mut output)?;
    }
    let status = child.wait()?;

    let log = fs::read(log)?;
    let log = String::from_utf8_lossy(&log);
    let text = if output.len() as u64 > most {
        Err(Failure::TooLong)
    } else if !status.success() {
        Err(first_error(&log))
    } else {
        decode(output)
            .map(|output| without_prologue(output, &name))
            .ok_or_else(|| Failure::placeless("an included file is binary"))
    };
    Ok(Output {
        text,
        warnings: warning_directives(&log),
    })
}

fn command(folder: &Path, options: &ReadOptions) -> Command {
    let mut command = Command::new("cpp");
    command.env("LC_ALL", "C");
    // Traditional mode keeps columns and `//`. `-undef` drops the macros that describe the C
    // compiler and the host, among them `linux`, which may be a variable's name.
    command.args(["-traditional-cpp", "-undef"]);
    command.arg("-I").arg(as_argument(folder));
    for directory in &options.include_directories {
        command.arg("-I").arg(as_argument(directory));
    }
    let preprocessor = &options.preprocessor;
    for directory in &preprocessor.system_directories {
        command.arg("-isystem").arg(as_argument(directory));
    }
    for (flag, macros) in [
        ("-D", &preprocessor.predefined),
        ("-U", &preprocessor.undefined),
        ("-D", &preprocessor.defined),
    ] {
        for text in macros.iter().filter(|text| !text.is_empty()) {
            command.arg(format!("{flag}{text}"));
        }
    }
    command.args(&preprocessor.arguments);
    command
}

/// Keeps `cpp` from taking a folder's name for an option or a response file.
fn as_argument(folder: &Path) -> PathBuf {
    let name = folder.to_string_lossy();
    if name.is_empty() {
        PathBuf::from(".")
    } else if name.starts_with(['-', '@']) {
        Path::new(".").join(folder)
    } else {
        folder.to_owned()
    }
}

/// Drops what comes before the file's first line. It names the temporary copy, and so differs from
/// run to run.
fn without_prologue(mut output: Decoded, name: &str) -> Decoded {
    let mut start = 0;
    for line in output.text.split_inclusive('\n') {
        let file = Marker::read(line).and_then(|marker| marker.file);
        if file.as_deref() == Some(name) {
            output.text.drain(..start);
            break;
        }
        start += line.len();
    }
    output
}

#[derive(Clone, Copy, PartialEq)]
enum Severity {
    Error,
    Warning,
}

fn first_error(log: &str) -> Failure {
    match messages(log, Severity::Error).next() {
        Some(message) => Failure::Error(message),
        None => Failure::placeless(log.lines().next().unwrap_or("`cpp` failed")),
    }
}

/// The other warnings are about C, such as an apostrophe that a Fortran comment does not close.
fn warning_directives(log: &str) -> Vec<Message> {
    let directive = |message: Message| {
        let text = message.text.strip_prefix("#warning")?;
        let text = text.trim_end_matches("[-Wcpp]").trim().to_owned();
        Some(Message { text, ..message })
    };
    messages(log, Severity::Warning)
        .filter_map(directive)
        .take(MOST_WARNINGS)
        .collect()
}

fn messages(log: &str, wanted: Severity) -> impl Iterator<Item = Message> {
    log.lines()
        .filter_map(message)
        .filter(move |(severity, _)| *severity == wanted)
        .map(|(_, message)| message)
}

/// Reads `file:line:column: error: text`, in which the column may be missing.
fn message(line: &str) -> Option<(Severity, Message)> {
    const LABELS: [(&str, Severity); 3] = [
        (": error: ", Severity::Error),
        (": fatal error: ", Severity::Error),
        (": warning: ", Severity::Warning),
    ];
    // `cpp` quotes the source line behind its number and a bar.
    let after_number = line.trim_start_matches(|it: char| it == ' ' || it.is_ascii_digit());
    if after_number.starts_with("| ") {
        return None;
    }
    // The text may hold a label too, as in `#warning see: error: 5`.
    let (place, text, severity) = LABELS
        .into_iter()
        .filter_map(|(label, severity)| {
            let (place, text) = line.split_once(label)?;
            Some((place, text, severity))
        })
        .min_by_key(|(place, ..)| place.len())?;
    let message = Message {
        text: text.to_owned(),
        place: file_and_line(place),
    };
    Some((severity, message))
}

fn file_and_line(place: &str) -> Option<(String, u32)> {
    fn without_number(text: &str) -> Option<(&str, u32)> {
        let (rest, number) = text.rsplit_once(':')?;
        Some((rest, number.parse().ok()?))
    }
    let (rest, last) = without_number(place)?;
    let (file, line) = without_number(rest).unwrap_or((rest, last));
    Some((file.to_owned(), line))
}

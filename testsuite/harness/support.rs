//! Runs fexprc and other commands in a scratch folder, and checks what they did.

use libtest_mimic::{Failed, Trial};
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

pub const FEXPRC: &str = env!("CARGO_BIN_EXE_fexprc");

/// Only stops a hang. It is far above what any test needs on a loaded machine.
const PATIENCE: Duration = Duration::from_secs(180);

pub type Verdict = Result<(), Failed>;

/// A test for each function, named after it.
macro_rules! named {
    ($topic:literal: $($test:ident),* $(,)?) => {
        vec![$($crate::support::trial(concat!($topic, "/", stringify!($test)), $test)),*]
    };
}
pub(crate) use named;

/// A path from the top of the repository.
pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files with these extensions at any depth, in order. A folder named `fixtures` is passed over.
pub fn files_in(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).expect("a readable folder") {
        let path = entry.expect("a readable folder").path();
        if path.is_dir() && !path.ends_with("fixtures") {
            found.extend(files_in(&path, extensions));
        } else if path
            .extension()
            .is_some_and(|extension| extensions.iter().any(|it| extension == *it))
        {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// A test that works in a scratch folder of its own.
pub fn trial(
    name: impl Into<String>,
    test: impl FnOnce(&Scratch) -> Result<(), Failed> + Send + 'static,
) -> Trial {
    Trial::test(name, || test(&Scratch(tempfile::tempdir()?)))
}

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().expect("a folder")).expect("a writable scratch folder");
        fs::write(path, contents).expect("a writable scratch folder");
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).expect("a readable file")).into_owned()
    }

    /// The names in the folder, sorted.
    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path())
            .expect("a readable scratch folder")
            .flatten();
        let mut names: Vec<_> = entries
            .map(|entry| entry.file_name().display().to_string())
            .collect();
        names.sort();
        names
    }

    /// Runs a script with `fexprc` on its PATH, up to the first command that fails.
    pub fn shell(&self, script: &str) -> Outcome {
        let folder = Path::new(FEXPRC).parent().expect("a folder").display();
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap_or_default());
        Outcome::of(
            self.command("sh").args(["-ec", script]).env("PATH", path),
            b"",
        )
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        command
    }

    pub fn fexprc(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(self.command(FEXPRC).args(arguments), b"")
    }

    /// Runs a program that was built in this folder.
    pub fn execute(&self, name: &str) -> Outcome {
        Outcome::of(&mut self.command(self.path(name)), b"")
    }
}

pub struct Outcome {
    command: String,
    /// `None` if a signal ended the process.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let [mut stdin, stdout, stderr] =
            [(); 3].map(|()| tempfile::tempfile().expect("a temporary file"));
        stdin
            .write_all(input)
            .and_then(|()| stdin.rewind())
            .expect("a writable temporary file");
        let share = |file: &File| file.try_clone().expect("a file descriptor");
        let description = format!(
            "{:?} {:?}",
            command.get_program(),
            command.get_args().collect::<Vec<_>>()
        );
        let spawned = command
            .stdin(stdin)
            .stdout(share(&stdout))
            .stderr(share(&stderr))
            .spawn();
        let mut child =
            spawned.unwrap_or_else(|error| panic!("cannot start {description}: {error}"));
        let start = Instant::now();
        let status = loop {
            match child.try_wait().expect("a child to wait for") {
                Some(status) => break status,
                None if start.elapsed() > PATIENCE => {
                    child
                        .kill()
                        .and_then(|()| child.wait())
                        .expect("a child to stop");
                    panic!("{description} did not end");
                }
                None => std::thread::sleep(Duration::from_millis(3)),
            }
        };
        let [stdout, stderr] = [stdout, stderr].map(|mut file| {
            let mut bytes = Vec::new();
            file.rewind()
                .and_then(|()| file.read_to_end(&mut bytes))
                .expect("a readable temporary file");
            String::from_utf8_lossy(&bytes).into_owned()
        });
        Self {
            command: description,
            status: status.code(),
            stdout,
            stderr,
        }
    }

    /// Fails, showing all that the command printed, unless `holds`.
    pub fn require(
        self,
        holds: impl FnOnce(&Self) -> bool,
        expected: &str,
    ) -> Result<Self, Failed> {
        if holds(&self) {
            return Ok(self);
        }
        let Self {
            command,
            status,
            stdout,
            stderr,
        } = self;
        Err(format!("expected {expected}\n{command}\nstatus: {status:?}\nstdout:\n{stdout}\nstderr:\n{stderr}").into())
    }

    pub fn exits(self, status: i32) -> Result<Self, Failed> {
        self.require(
            |outcome| outcome.status == Some(status),
            &format!("status {status}"),
        )
    }

    /// Requires success and exactly this output.
    pub fn prints(self, text: &str) -> Result<Self, Failed> {
        self.exits(0)?.require(
            |outcome| outcome.stdout == text,
            &format!("on stdout:\n{text}"),
        )
    }

    pub fn stdout_has(self, text: &str) -> Result<Self, Failed> {
        self.require(
            |outcome| outcome.stdout.contains(text),
            &format!("{text:?} on stdout"),
        )
    }

    pub fn stays_quiet(self) -> Result<Self, Failed> {
        self.require(|outcome| outcome.stderr.is_empty(), "nothing on stderr")
    }

    pub fn json(self) -> Result<serde_json::Value, Failed> {
        serde_json::from_str(&self.stdout)
            .map_err(|error| format!("{error}\n{}{}", self.stdout, self.stderr).into())
    }

    pub fn stderr_has(self, text: &str) -> Result<Self, Failed> {
        self.require(
            |outcome| outcome.stderr.contains(text),
            &format!("{text:?} on stderr"),
        )
    }
}

/// Requires that a generated file holds `text`. With `FEXPRC_BLESS=1` it writes the file instead.
pub fn keep_current(path: &str, text: &str) -> Result<(), Failed> {
    if std::env::var_os("FEXPRC_BLESS").is_some() {
        return Ok(fs::write(in_repository(path), text)?);
    }
    let old = fs::read_to_string(in_repository(path)).unwrap_or_default();
    if old == text {
        return Ok(());
    }
    let difference = old
        .lines()
        .zip(text.lines())
        .find(|(old, new)| old != new)
        .unwrap_or_default();
    Err(format!(
        "{path} is out of date: rewrite it with `FEXPRC_BLESS=1 cargo test`\n{difference:#?}"
    )
    .into())
}

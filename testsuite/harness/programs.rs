//! One test for each Fortran file under `testsuite/`. Its comments say what to expect: see docs/testing.md.

use crate::support::{FEXPRC, Outcome, Scratch, files_in, in_repository, trial};
use libtest_mimic::{Failed, Trial};
use std::fs;
use std::path::{Path, PathBuf};

pub fn trials() -> Vec<Trial> {
    let root = in_repository("testsuite");
    let name = |path: &Path| {
        path.strip_prefix(&root)
            .unwrap_or(path)
            .display()
            .to_string()
    };
    sources(&root)
        .into_iter()
        .map(|path| trial(name(&path), move |scratch| check(scratch, &path)))
        .collect()
}

/// The Fortran test programs in a folder.
pub fn sources(folder: &Path) -> Vec<PathBuf> {
    files_in(folder, &["f90", "f", "F90", "F"])
}

/// A diagnostic that was given, or that a comment asks for.
#[derive(Debug, PartialEq)]
struct Mark<'a> {
    line: usize,
    severity: &'a str,
    code: &'a str,
}

impl<'a> Mark<'a> {
    /// Reads each `! error: E0201` or `! warning: W0801, W0802` that ends a line.
    fn expected(text: &'a str) -> Vec<Self> {
        let mut marks = Vec::new();
        for (text, line) in text.lines().zip(1..) {
            for comment in text.rsplit('!').take(text.matches('!').count()) {
                let (severity, codes) = comment.split_once(':').unwrap_or((comment, ""));
                let severity = severity.trim();
                if severity != "error" && severity != "warning" {
                    break;
                }
                marks.extend(codes.split(',').map(|code| Mark {
                    line,
                    severity,
                    code: code.trim(),
                }));
            }
        }
        marks
    }

    /// Reads `file:line:column: severity[code]: message`. A place in another file counts as line 0.
    fn given(file: &str, text: &'a str) -> Option<Self> {
        let head = text.split_once("]: ")?.0;
        let (place, code) = head.rsplit_once('[')?;
        let line = place
            .strip_prefix(file)
            .and_then(|rest| rest.split(':').nth(1)?.parse().ok())
            .unwrap_or(0);
        Some(Mark {
            line,
            severity: place.rsplit(' ').next()?,
            code,
        })
    }
}

fn check(scratch: &Scratch, path: &Path) -> Result<(), Failed> {
    let text = String::from_utf8_lossy(&fs::read(path)?).into_owned();
    let setting = |name: &str| {
        text.lines()
            .find_map(|line| Some(line.strip_prefix(&format!("! {name}:"))?.trim()))
    };
    let file = path.to_str().ok_or("the path is not UTF-8")?;
    let standard = setting("std").map(|standard| format!("--std={standard}"));
    let mut arguments = vec![file, "--message-format=short"];
    arguments.extend(standard.as_deref());
    arguments.extend(setting("options").unwrap_or("").split_whitespace());
    let with = |more: &[&str]| scratch.fexprc(&[&arguments, more].concat());

    let marks = Mark::expected(&text);
    if marks.iter().any(|mark| mark.severity == "error") {
        return diagnostics(with(&["-c", "-o", "test.o"]).exits(1)?, file, &marks);
    }
    if setting("run") == Some("no") {
        return diagnostics(with(&["-c", "-o", "test.o"]).exits(0)?, file, &marks);
    }
    diagnostics(with(&["-O2", "-o", "test"]).exits(0)?, file, &marks)?;

    // One level runs in memory and the other linked, so that every test covers both ways.
    let input = fs::read(path.with_extension("stdin")).unwrap_or_default();
    let expected = fs::read(path.with_extension("stdout"))
        .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let mut in_memory = scratch.command(FEXPRC);
    in_memory.args(["run", "-O0"]).args(&arguments);
    for mut command in [in_memory, scratch.command(scratch.path("test"))] {
        let outcome = Outcome::of(&mut command, &input);
        match (setting("fails"), &expected) {
            (Some(message), _) => outcome
                .require(|it| it.status != Some(0), "a failure")?
                .stderr_has(message)?,
            (None, Ok(expected)) => outcome.prints(expected)?,
            (None, Err(_)) => outcome
                .exits(0)?
                .require(|it| it.stdout.trim() == "ok", "`ok` on stdout")?,
        };
    }
    Ok(())
}

/// Each mark must be met, and each error and warning must be marked with its code.
fn diagnostics(outcome: Outcome, file: &str, marks: &[Mark]) -> Result<(), Failed> {
    let lines = outcome.stderr.lines();
    let given: Vec<Mark> = lines.filter_map(|line| Mark::given(file, line)).collect();
    let missing: Vec<_> = marks.iter().filter(|mark| !given.contains(mark)).collect();
    let unexpected: Vec<_> = given.iter().filter(|it| !marks.contains(it)).collect();
    if missing.is_empty() && unexpected.is_empty() {
        return Ok(());
    }
    let stderr = &outcome.stderr;
    Err(format!("missing: {missing:?}\nunexpected: {unexpected:?}\n{stderr}").into())
}

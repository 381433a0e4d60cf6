//! Has another compiler evaluate the named constants, in a temporary folder.

use super::Session;
use super::error::{placeless, reason};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::OTHER_COMPILER_FAILED;
use crate::report::against::{
    Comparison, EMPTY_PROGRAM, ModuleId, Modules, ProbeProgram, Subject, Tally,
};
use crate::report::style::{plain, printable, shorten};
use crate::typed::VariableId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

const SOURCE: &str = "constants.f90";
const EXECUTABLE: &str = "constants";

/// A compiler may stop at its first error, and so need a round for each constant that it rejects.
const MOST_ROUNDS: usize = 40;
const MOST_LINES_QUOTED: usize = 12;

/// Why nothing could be compared.
type Failure = Box<Diagnostic>;

pub struct OtherCompiler<'a> {
    program: &'a str,
    flags: &'a [String],
    folder: tempfile::TempDir,
    /// It is dropped after the folder is gone.
    _interrupts: DeferredInterrupts,
}

impl<'a> OtherCompiler<'a> {
    /// Fails unless the compiler can build a program that runs.
    pub fn new(program: &'a str, flags: &'a [String]) -> Result<Self, Failure> {
        let interrupts = DeferredInterrupts::new();
        let folder = tempfile::Builder::new().prefix("fexprc-").tempdir();
        let folder = folder.map_err(|error| {
            failure(format!(
                "cannot make a temporary folder: {}",
                reason(&error)
            ))
        })?;
        let compiler = Self {
            program,
            flags,
            folder,
            _interrupts: interrupts,
        };
        let outcome = compiler.build(EMPTY_PROGRAM)?;
        if !outcome.status.success() {
            return Err(failed(
                &format!("`{program}` fails even on an empty program"),
                &outcome,
            ));
        }
        compiler.run()?;
        Ok(compiler)
    }

    /// Adds each constant to the tally, and gives an error for each that the compiler rejects.
    pub fn compare(
        &self,
        session: &Session,
        constants: &[VariableId],
        tally: &mut Tally,
    ) -> Result<Vec<Diagnostic>, Failure> {
        let mut modules = Modules::new(&session.analyzer);
        let subjects: Vec<_> = constants
            .iter()
            .filter_map(|id| modules.subject(*id))
            .collect();
        let complaints = self.build_what_it_accepts(&modules, &subjects)?;
        let left_out = modules.resting_on(|id| complaints.contains_key(&id));
        let output = self.run()?;
        let mut wanted = subjects.iter().filter_map(|subject| subject.module);
        let comparison = Comparison::new(session.reports(), &modules, &subjects, &output)
            .filter(|comparison| wanted.all(|id| comparison.has(id) || left_out.contains(&id)))
            .ok_or_else(|| {
                failure(format!(
                    "the program that `{}` built did not print the constants",
                    self.program
                ))
            })?;

        let mut errors = Vec::new();
        let mut unexplained = complaints.clone();
        for subject in subjects {
            comparison.add_to(tally, subject);
            let Some((id, complaint)) = subject.module.and_then(|id| complaints.get_key_value(&id))
            else {
                continue;
            };
            unexplained.remove(id);
            let constant = &session.program()[subject.constant];
            let message = format!(
                "`{}` rejects `{}`: {complaint}",
                self.program, constant.name
            );
            let error = Diagnostic::error(&OTHER_COMPILER_FAILED, constant.span, message);
            errors.push(error.label(constant.span, "neither this nor what uses it is compared"));
        }
        let mut others: Vec<_> = unexplained.into_iter().collect();
        others.sort();
        for (_, complaint) in others {
            let message = format!(
                "`{}` rejects a declaration that constants need: {complaint}",
                self.program
            );
            errors.push(*failure(message));
        }
        Ok(errors)
    }

    /// Leaves out each module that draws an error, and tries again. Gives those errors.
    fn build_what_it_accepts(
        &self,
        modules: &Modules,
        subjects: &[Subject],
    ) -> Result<FxHashMap<ModuleId, String>, Failure> {
        let mut complaints = FxHashMap::default();
        let mut left_out = FxHashSet::default();
        let mut round = 1;
        loop {
            let program = ProbeProgram::new(modules, subjects, &left_out);
            let outcome = self.build(&program.text)?;
            if outcome.status.success() {
                return Ok(complaints);
            }
            let known = left_out.len();
            let mut errors = errors_by_line(&all_output(&outcome));
            errors.sort_by_key(|(line, _)| *line);
            for (line, complaint) in errors {
                // An error in a module that uses a rejected one is only its echo.
                if let Some(id) = program.module_at(line).filter(|id| !left_out.contains(id)) {
                    complaints.insert(id, complaint);
                    left_out = modules.resting_on(|id| complaints.contains_key(&id));
                }
            }
            if left_out.len() == known || round == MOST_ROUNDS {
                return Err(failed(
                    &format!("`{}` failed to compile the constants", self.program),
                    &outcome,
                ));
            }
            round += 1;
        }
    }

    fn build(&self, source: &str) -> Result<Output, Failure> {
        let folder = self.folder.path();
        // A compiler that then succeeds without making one must not be credited with the last program.
        _ = std::fs::remove_file(folder.join(EXECUTABLE));
        std::fs::write(folder.join(SOURCE), source).map_err(|error| {
            failure(format!(
                "cannot write to a temporary folder: {}",
                reason(&error)
            ))
        })?;
        // The command runs in the temporary folder, but `./fc` was meant from the user's.
        let mut program = PathBuf::from(self.program);
        if self.program.contains('/') {
            program = std::path::absolute(&program).unwrap_or(program);
        }
        let outcome = self
            .command(&program)
            .args(self.flags)
            .args([SOURCE, "-o", EXECUTABLE])
            .output();
        outcome.map_err(|error| {
            let error = failure(format!("cannot run the compiler `{}`: {}", self.program, reason(&error)));
            error.help("install it, or give its path. The command is split into words, and no shell reads it").into()
        })
    }

    fn run(&self) -> Result<String, Failure> {
        let name = self.program;
        let outcome = self.command(&self.folder.path().join(EXECUTABLE)).output();
        let outcome = outcome.map_err(|error| {
            failure(format!(
                "`{name}` made no program that runs: {}",
                reason(&error)
            ))
        })?;
        if !outcome.status.success() {
            return Err(failed(
                &format!("the program that `{name}` built failed"),
                &outcome,
            ));
        }
        Ok(String::from_utf8_lossy(&outcome.stdout).into_owned())
    }

    fn command(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.folder.path())
            .env("TMPDIR", self.folder.path())
            .env("LC_ALL", "C")
            .stdin(Stdio::null());
        command
    }
}

fn failure(message: String) -> Failure {
    placeless(&OTHER_COMPILER_FAILED, printable(&message)).into()
}

/// Quotes the start of what the command printed.
fn failed(what: &str, outcome: &Output) -> Failure {
    let mut error = failure(format!("{what} ({})", outcome.status));
    let output = all_output(outcome);
    let lines = output.lines().filter(|line| !line.trim().is_empty());
    let quoted = lines
        .take(MOST_LINES_QUOTED)
        .map(|line| shorten(&printable(line), 200));
    error.notes.extend(quoted);
    error
}

fn all_output(outcome: &Output) -> String {
    plain(&String::from_utf8_lossy(
        &[&outcome.stderr[..], &outcome.stdout].concat(),
    ))
}

/// Each error, with the line that was named last before it: as `constants.f90:12:3` or as `constants.f90(12)`.
fn errors_by_line(output: &str) -> Vec<(usize, String)> {
    let mut errors = Vec::new();
    let mut place = None;
    for line in output.lines() {
        if let Some((_, rest)) = line.split_once(SOURCE) {
            let rest = rest.trim_start_matches([':', '(']);
            place = rest
                .split(|it: char| !it.is_ascii_digit())
                .next()
                .and_then(|it| it.parse().ok());
        }
        let lower_case = line.to_ascii_lowercase();
        let start = lower_case
            .find("error:")
            .or_else(|| lower_case.find("error #"));
        if let (Some(start), Some(number)) = (start, place) {
            let message = line[start + "error:".len()..].trim().replace(" at (1)", "");
            errors.push((number, shorten(&printable(&message), 200)));
            place = None;
        }
    }
    errors
}

/// While one exists, Ctrl-C ends only the compiler, which counts as its failure. So the folder is still removed.
struct DeferredInterrupts(libc::sighandler_t);

impl DeferredInterrupts {
    fn new() -> Self {
        // Unlike SIG_IGN, a handler is not passed on to the compiler.
        extern "C" fn carry_on(_: libc::c_int) {}
        // SAFETY: the handler does nothing.
        Self(unsafe { libc::signal(libc::SIGINT, carry_on as *const () as libc::sighandler_t) })
    }
}

impl Drop for DeferredInterrupts {
    fn drop(&mut self) {
        // SAFETY: this is the handler that was there before.
        unsafe { libc::signal(libc::SIGINT, self.0) };
    }
}

//! From an analysed program to what the user asked for: a file, an executable or a run.

use super::error::{Error, placeless, reason};
use super::link::{Link, Linker};
use super::output;
use super::session::Session;
use crate::codegen::{self, Output};
use crate::diagnostic::codes::files::{ENVIRONMENT, NO_MAIN_PROGRAM};
use crate::typed::ProcedureKind;
use std::ffi::OsString;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    Code(Output),
    Executable,
}

impl Product {
    pub fn from_extension(path: &Path) -> Self {
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("ll") => Product::Code(Output::Text),
            Some("bc") => Product::Code(Output::Bitcode),
            Some("s") => Product::Code(Output::Assembly),
            Some("o") => Product::Code(Output::Object),
            _ => Product::Executable,
        }
    }
}

/// Each of these needs a session that is free of errors.
impl Session {
    pub fn emit(&self, output: Output) -> Result<Vec<u8>, Error> {
        let options = &self.options.codegen;
        #[cfg(debug_assertions)]
        self.verify_tree()?;
        let bytes = codegen::emit(self.program(), &self.sources, options, output)?;
        Ok(bytes)
    }

    /// The bytes of an executable, or of a shared library if the linker is asked for one.
    pub fn link(&self, linker: &Linker) -> Result<Vec<u8>, Error> {
        let folder = temporary_folder()?;
        let path = folder.path().join("program");
        self.link_in_place(linker, &path)?;
        std::fs::read(&path).map_err(|error| output::unwritable(&path, &error))
    }

    /// Lets the linker write the output itself. It may write the output's name elsewhere too, as
    /// for `-Wl,--dependency-file`, or make no output, as for `-Wl,--version`.
    pub fn link_in_place(&self, linker: &Linker, output: &Path) -> Result<(), Error> {
        if linker.is_empty() {
            self.require_main_program()?;
        }
        let object = if self.sources.files().is_empty() {
            None
        } else {
            Some(self.emit(Output::Object)?)
        };
        let folder = temporary_folder()?;
        linker.link(&Link {
            object: object.as_deref(),
            output,
            folder: folder.path(),
            dialect: self.options.read.dialect,
        })
    }

    /// Runs the main program and returns its status. STOP may end this process instead.
    /// `before_start` runs when all compiling is done.
    pub fn run(
        &self,
        linker: &Linker,
        arguments: &[OsString],
        before_start: fn(),
    ) -> Result<i32, Error> {
        if linker.is_empty() {
            return self.run_in_memory(arguments, before_start);
        }
        let folder = temporary_folder()?;
        let path = folder.path().join("program");
        self.link_in_place(linker, &path)?;
        before_start();
        let outcome = Command::new(path).args(arguments).status();
        let status = outcome.map_err(|error| {
            let message = format!("cannot run the program: {}", reason(&error));
            placeless(&ENVIRONMENT, message)
        })?;
        // As a shell reports a signal.
        let of_signal = 128 + status.signal().unwrap_or(0);
        Ok(status.code().unwrap_or(of_signal))
    }

    fn run_in_memory(&self, arguments: &[OsString], before_start: fn()) -> Result<i32, Error> {
        self.require_main_program()?;
        let options = &self.options.codegen;
        let mut words = vec![OsString::from(&options.name)];
        words.extend_from_slice(arguments);
        #[cfg(debug_assertions)]
        self.verify_tree()?;
        let status = codegen::run(self.program(), &self.sources, options, &words, before_start)?;
        Ok(status)
    }

    #[cfg(debug_assertions)]
    fn verify_tree(&self) -> Result<(), Error> {
        use crate::typed::verify::{damaged_on_request, verify};
        let damaged = damaged_on_request(self.program());
        let Err(violation) = verify(damaged.as_ref().unwrap_or(self.program())) else {
            return Ok(());
        };
        let place = match self.sources.position(violation.span) {
            Some(position) => format!(" at {}:{}", position.file, position.line),
            None => String::new(),
        };
        let rule = violation.rule;
        let message = format!("the typed tree breaks a rule{place}: {rule}");
        Err(Error::Internal(message))
    }

    fn require_main_program(&self) -> Result<(), Error> {
        let mut procedures = self.program().procedures.iter();
        if procedures.any(|procedure| matches!(procedure.kind, ProcedureKind::MainProgram)) {
            return Ok(());
        }
        let error = placeless(&NO_MAIN_PROGRAM, "there is no main program")
            .help("add the source that holds it, or use `-c` to compile without linking");
        Err(error.into())
    }
}

fn temporary_folder() -> Result<TempDir, Error> {
    tempfile::tempdir().map_err(|error| output::unwritable(&std::env::temp_dir(), &error))
}

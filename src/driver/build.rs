//! From an analysed program to what the user asked for: a file, an executable or a run.

use super::error::{Error, placeless, reason};
use super::{Linker, Session, output};
use crate::codegen::{self, Output};
use crate::diagnostic::codes::files::{ENVIRONMENT, NO_MAIN_PROGRAM};
use crate::typed::ProcedureKind;
use std::ffi::OsString;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;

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
        Ok(codegen::emit(
            self.program(),
            &self.sources,
            &self.options.codegen,
            output,
        )?)
    }

    /// The bytes of an executable, or of a shared library if the linker is asked for one.
    pub fn link(&self, linker: &Linker) -> Result<Vec<u8>, Error> {
        self.with_executable(linker, |path| {
            std::fs::read(path).map_err(|error| output::unwritable(path, &error))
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
            self.require_main_program()?;
            let name = OsString::from(&self.options.codegen.name);
            let arguments: Vec<_> = std::iter::once(name)
                .chain(arguments.iter().cloned())
                .collect();
            return Ok(codegen::run(
                self.program(),
                &self.sources,
                &self.options.codegen,
                &arguments,
                before_start,
            )?);
        }
        self.with_executable(linker, |path| {
            before_start();
            let status = std::process::Command::new(path).args(arguments).status();
            let status = status.map_err(|it| {
                placeless(
                    &ENVIRONMENT,
                    format!("cannot run the program: {}", reason(&it)),
                )
            })?;
            Ok(status
                .code()
                .unwrap_or_else(|| 128 + status.signal().unwrap_or(0)))
        })
    }

    fn with_executable<Value>(
        &self,
        linker: &Linker,
        consume: impl FnOnce(&Path) -> Result<Value, Error>,
    ) -> Result<Value, Error> {
        if linker.is_empty() {
            self.require_main_program()?;
        }
        let object = if self.sources.files().is_empty() {
            None
        } else {
            Some(self.emit(Output::Object)?)
        };
        let folder = tempfile::tempdir()
            .map_err(|error| output::unwritable(&std::env::temp_dir(), &error))?;
        consume(&linker.link(object.as_deref(), folder.path())?)
    }

    fn require_main_program(&self) -> Result<(), Error> {
        if self
            .program()
            .procedures
            .iter()
            .any(|procedure| matches!(procedure.kind, ProcedureKind::MainProgram))
        {
            return Ok(());
        }
        let help = "add the source that holds it, or use `-c` to compile without linking";
        Err(placeless(&NO_MAIN_PROGRAM, "there is no main program")
            .help(help)
            .into())
    }
}

//! Finds the file of a module that no source defines, checks that it is current, and reads it.

use super::Session;
use super::module_file::{Fault, ModuleFile};
use super::order::Order;
use super::uses::defined_module;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::MODULE_NOT_FOUND;
use crate::fold::is_limit;
use crate::source::{self, Form, Name, ReadOptions, Span};
use std::fs;
use std::path::{Path, PathBuf};

impl Order<'_> {
    /// Gives the file's checksum, or `None` after an error. `beside` is the folder of the module's user.
    pub(super) fn import(&mut self, name: Name, span: Span, beside: &Path) -> Option<u32> {
        let (path, file) = self
            .find(name, span, beside)
            .map_err(|it| self.session.report([*it]))
            .ok()?;
        self.session.paths.push(path.clone());
        let mut fault = None;
        for (used, checksum) in file.uses() {
            if !self.require(used, span, path.parent().unwrap_or(beside)) {
                return None;
            }
            if self.checksum(used)? != checksum {
                fault = fault.or(Some(Fault::Stale(used)));
            }
        }
        match fault.or_else(|| self.load(name, &path).err()) {
            None => return Some(file.checksum),
            Some(fault) => self.session.report([fault.diagnostic(name, &path, span)]),
        }
        None
    }

    /// The checksum that a module has now. One with errors has none.
    fn checksum(&mut self, name: Name) -> Option<u32> {
        if let Some(&imported) = self.session.modules.imported.get(&name) {
            return imported;
        }
        self.flush();
        let files = if self.session.has_errors() {
            Vec::new()
        } else {
            self.session.module_files()
        };
        files
            .iter()
            .find(|(defined, _)| *defined == name)
            .map(|(_, file)| file.checksum)
    }

    /// Another compiler's file is passed over if one of ours comes later in the search.
    fn find(
        &self,
        name: Name,
        span: Span,
        beside: &Path,
    ) -> Result<(PathBuf, ModuleFile), Box<Diagnostic>> {
        let options = &self.session.options;
        let named = options
            .read
            .include_directories
            .iter()
            .chain(&options.module_directory)
            .map(PathBuf::as_path);
        let mut paths: Vec<_> = named
            .chain([Path::new(""), beside])
            .map(|it| it.join(format!("{name}.mod")))
            .collect();
        paths.dedup();
        let mut foreign = None;
        for path in paths.iter().filter(|path| path.is_file()) {
            match fs::read(path).map_or(Err(Fault::Damaged("it cannot be read")), ModuleFile::read)
            {
                Ok(file) => return Ok((path.clone(), file)),
                Err(fault @ Fault::Foreign(_)) => {
                    foreign = foreign.or(Some(fault.diagnostic(name, path, span)))
                }
                Err(fault) => return Err(fault.diagnostic(name, path, span).into()),
            }
        }
        let tried: Vec<_> = paths
            .iter()
            .map(|path| format!("`{}`", path.display()))
            .collect();
        let user = self
            .waiting
            .iter()
            .rev()
            .nth(1)
            .map_or(String::new(), |user| format!(", which `{user}` uses"));
        let missing = Diagnostic::error(
            &MODULE_NOT_FOUND,
            span,
            format!("cannot find module `{name}`{user}"),
        )
        .label(span, "needed here")
        .note(format!(
            "no source defines it, and there is no file {}",
            tried.join(" or ")
        ))
        .help("add its source to the command, or compile that first and name its folder with `-I`");
        Err(foreign.unwrap_or(missing).into())
    }

    /// A module file may use any feature, whatever standard its user is held to.
    fn load(&mut self, name: Name, path: &Path) -> Result<(), Fault> {
        let Session {
            sources,
            parser,
            analyzer,
            ..
        } = &mut *self.session;
        let options = ReadOptions {
            form: Some(Form::Free),
            preprocess: Some(false),
            ..ReadOptions::default()
        };
        let parsed = parser.parse_file(&source::read_file(sources, path, &options));
        let invalid = Fault::Damaged("its declarations are not valid");
        let unit = match &parsed.tree[..] {
            _ if parsed.diagnostics.iter().any(Diagnostic::is_error) => return Err(invalid),
            [unit] if defined_module(unit) == Some(name) => unit,
            _ => return Err(Fault::Damaged("it holds another module")),
        };
        analyzer.import_module(unit);
        match std::mem::take(&mut analyzer.diagnostics)
            .into_iter()
            .find(Diagnostic::is_error)
        {
            None => Ok(()),
            Some(error) if is_limit(&error) => Err(Fault::OverLimit(error.into())),
            Some(_) => Err(invalid),
        }
    }
}

//! The modules that a session knows, and the files that it writes for them.

use super::error::Error;
use super::module_file::ModuleFile;
use super::order::Order;
use super::uses::used_in;
use super::{ParsedFile, Session, output};
use crate::source::{Name, Span};
use crate::syntax::ast;
use rustc_hash::{FxHashMap, FxHashSet};
use std::fs;
use std::path::{Path, PathBuf};

/// What a session knows about modules.
#[derive(Default)]
pub struct Modules {
    /// The modules that the sources define, each after those that it uses, which are listed with it.
    pub defined: Vec<(Name, Vec<Name>)>,
    /// The checksum of each module file that was read, or `None` if it was reported.
    pub imported: FxHashMap<Name, Option<u32>>,
    /// The names in USE statements that could not be satisfied.
    pub reported: FxHashSet<Span>,
}

impl Session {
    /// Analyses each program unit after the modules that it uses.
    pub fn analyze(&mut self, files: &[ParsedFile]) {
        files
            .iter()
            .for_each(|file| self.analyzer.announce(&file.units));
        Order::new(self, files).analyze();
    }

    /// Adds declarations to the prompt's scope.
    pub fn declare(&mut self, specifications: &[ast::Specification]) {
        self.modules
            .imported
            .retain(|_, checksum| checksum.is_some());
        let mut order = Order::new(self, &[]);
        for used in used_in(specifications) {
            order.satisfy(used, Path::new(""));
        }
        self.renew_limits();
        self.analyzer.declare(specifications);
        self.collect_diagnostics();
    }

    /// The file of each module that the sources define. The session must be free of errors.
    pub(super) fn module_files(&self) -> Vec<(Name, ModuleFile)> {
        let mut checksums = self.modules.imported.clone();
        let file = |(name, uses): &(Name, Vec<Name>)| {
            let uses: Vec<_> = uses
                .iter()
                .filter_map(|used| Some((*used, (*checksums.get(used)?)?)))
                .collect();
            let file = ModuleFile::new(&uses, &self.analyzer.module_interface(*name));
            checksums.insert(*name, Some(file.checksum));
            (*name, file)
        };
        self.modules.defined.iter().map(file).collect()
    }

    /// Leaves an unchanged file untouched, so that `make` rebuilds nothing that uses it. Fails if the compilation's
    /// `output` would then replace one.
    pub fn write_module_files(&self, output: Option<&Path>) -> Result<(), Error> {
        let folder = self
            .options
            .module_directory
            .as_deref()
            .unwrap_or(Path::new(""));
        for (name, file) in self.module_files() {
            let path = folder.join(format!("{name}.mod"));
            if !fs::read(&path).is_ok_and(|old| old == file.bytes) {
                output::refuse_input(&path, false, self.paths.iter().map(PathBuf::as_path))?;
                output::write(&path, &file.bytes, output::DATA)?;
            }
            output.map_or(Ok(()), |output| output::refuse_module_file(output, &path))?;
        }
        Ok(())
    }
}

//! Analyses sources in the order of their modules, and writes the files of those modules.

use super::error::Error;
use super::module_file::{Format, ModuleFile, Predecessor};
use super::order::Order;
use super::output::{self, Contents};
use super::uses::used_in;
use super::{ParsedFile, Session};
use crate::source::{Name, Span};
use crate::syntax::ast;
use std::path::{Path, PathBuf};

impl Session {
    /// Analyses each program unit after the modules that it uses.
    pub fn analyze(&mut self, files: &[ParsedFile]) {
        for file in files {
            self.analyzer.announce(&file.units);
        }
        Order::new(self, files).analyze();
    }

    /// Adds declarations to the prompt's scope.
    pub fn declare(&mut self, specifications: &[ast::Specification]) {
        // The user may have mended a file that was refused.
        self.modules.imported.retain(|_, file| file.is_some());
        let mut order = Order::new(self, &[]);
        for used in used_in(specifications) {
            order.satisfy(used, Path::new(""));
        }
        self.renew_limits();
        self.analyzer.declare(specifications);
        self.collect_diagnostics();
    }

    /// Where the file of each module that the sources define belongs.
    pub fn module_file_paths(&self) -> Vec<PathBuf> {
        let folder = self.options.module_directory.clone().unwrap_or_default();
        let path = |module: &Name| folder.join(format!("{module}.mod"));
        self.modules.defined.iter().map(path).collect()
    }

    /// Leaves an unchanged file untouched, so that `make` rebuilds nothing that uses it. Fails if the compilation's
    /// `output` would then replace one. The session must be free of errors.
    pub fn write_module_files(&self, output: Option<&Path>) -> Result<(), Error> {
        for (&module, path) in self.modules.defined.iter().zip(self.module_file_paths()) {
            let old = path
                .is_file()
                .then(|| ModuleFile::open(&path).ok())
                .flatten();
            let predecessor = old
                .as_ref()
                .and_then(|old| self.predecessor(module, &path, old));
            let interface = self.analyzer.module_interface(module);
            let new = ModuleFile::new(Format::Resolved, predecessor, &interface);
            if old.is_none_or(|old| old.bytes != new.bytes) {
                output::refuse_input(&path, Contents::Data, &self.paths)?;
                output::write(&path, &new.bytes, Contents::Data)?;
            }
            if let Some(output) = output {
                output::refuse_module_file(output, &path)?;
            }
        }
        Ok(())
    }

    pub(super) fn interface_checksum(&self, module: Name) -> u32 {
        crc32fast::hash(self.analyzer.module_interface(module).as_bytes())
    }

    /// What a successor of this file must remember of format 1.
    pub(super) fn predecessor(
        &self,
        module: Name,
        path: &Path,
        file: &ModuleFile,
    ) -> Option<Predecessor> {
        if file.format == Format::Resolved {
            return file.predecessor();
        }
        // The old module is analysed apart, since this session has the new one. If that fails, it has no interface.
        let mut options = self.options.clone();
        let folder = path.parent().unwrap_or(Path::new(""));
        options
            .read
            .include_directories
            .insert(0, folder.to_owned());
        let mut apart = Session::new(options);
        Order::new(&mut apart, &[]).require(module, Span::NOWHERE, folder);
        Some(Predecessor {
            checksum: file.checksum,
            interface: apart.interface_checksum(module),
        })
    }
}

//! Analyses sources in the order of their modules, and writes the files of those modules.

use super::error::Error;
use super::module_file::{Format, ModuleFile, Predecessor, note_for_submodules};
use super::order::Order;
use super::output::{self, Contents};
use super::uses::used_in;
use super::{ParsedFile, Session};
use crate::sema::{Parent, is_parent_name};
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

    /// Each module and submodule that the sources define. A module with separate procedures comes again as a parent.
    fn names_to_write(&self) -> Vec<Name> {
        let mut names = Vec::new();
        for &name in &self.modules.defined {
            names.push(name);
            names.extend(self.as_parent(name));
        }
        names
    }

    fn as_parent(&self, module: Name) -> Option<Name> {
        let name = Parent::whole_module(module).name();
        self.analyzer.has_interface(name).then_some(name)
    }

    fn path_to_write(&self, name: Name) -> Option<PathBuf> {
        let folder = self.options.module_directory.clone().unwrap_or_default();
        Some(folder.join(self.modules.file_name(name)?))
    }

    /// Where the file of each module and submodule that the sources define belongs.
    pub fn module_file_paths(&self) -> Vec<PathBuf> {
        let names = self.names_to_write().into_iter();
        names.filter_map(|name| self.path_to_write(name)).collect()
    }

    /// Leaves an unchanged file untouched, so that `make` rebuilds nothing that uses it. Fails if the compilation's
    /// `output` would then replace one. The session must be free of errors.
    pub fn write_module_files(&self, output: Option<&Path>) -> Result<(), Error> {
        for name in self.names_to_write() {
            let Some(path) = self.path_to_write(name) else {
                continue;
            };
            self.write_module_file(name, &path)?;
            if let Some(output) = output {
                output::refuse_module_file(output, &path)?;
            }
            if !is_parent_name(&name) && self.as_parent(name).is_none() {
                remove_leftover(&path.with_file_name(Parent::whole_module(name).file_name()));
            }
        }
        Ok(())
    }

    fn write_module_file(&self, name: Name, path: &Path) -> Result<(), Error> {
        let old = Some(path).filter(|it| it.is_file());
        let old = old.and_then(|path| ModuleFile::open(path).ok());
        let predecessor = old
            .as_ref()
            .and_then(|old| self.predecessor(name, path, old));
        let mut text = self.analyzer.module_interface(name);
        if let Some(parent) = self.as_parent(name) {
            let seen =
                self.analyzer.module_interface(parent) + &self.analyzer.module_bodies(parent);
            text.insert_str(0, &note_for_submodules(crc32fast::hash(seen.as_bytes())));
        }
        // Earlier releases can read a file that has no bodies.
        let bodies = self.analyzer.module_bodies(name);
        let format = if bodies.is_empty() {
            Format::Resolved
        } else {
            Format::WithBodies
        };
        let new = ModuleFile::new(format, predecessor, &(text + &bodies));
        if old.is_none_or(|old| old.bytes != new.bytes) {
            output::refuse_input(path, Contents::Data, &self.paths)?;
            output::write(path, &new.bytes, Contents::Data)?;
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
        if file.format != Format::Fortran {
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

/// A module that no longer has separate procedures must not leave submodules a file that says otherwise.
fn remove_leftover(path: &Path) {
    if path.is_file() && ModuleFile::open(path).is_ok() {
        // If it cannot be removed, whoever reads it will still find that it is stale.
        _ = std::fs::remove_file(path);
    }
}

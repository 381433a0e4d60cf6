//! Analyses each program unit after the modules that it uses, from the sources or from module files.

use super::error::Error;
use super::module_file::{Fault, ModuleFile};
use super::uses::{Used, defined_module, used_in, used_modules};
use super::{ParsedFile, Session, output};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::{MODULE_CYCLE, MODULE_NOT_FOUND};
use crate::source::{self, Form, Name, ReadOptions, Span};
use crate::syntax::ast;
use rustc_hash::{FxHashMap, FxHashSet};
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// What a session knows about modules.
#[derive(Default)]
pub struct Modules {
    /// The modules that the sources define, each after those that it uses, which are listed with it.
    defined: Vec<(Name, Vec<Name>)>,
    /// The checksum of each module file that was read, or `None` if it was reported.
    imported: FxHashMap<Name, Option<u32>>,
    /// The names in USE statements that could not be satisfied.
    reported: FxHashSet<Span>,
}

impl Modules {
    pub fn is_reported(&self, span: Span) -> bool {
        self.reported.contains(&span)
    }
}

impl Session {
    pub fn analyze(&mut self, files: &[ParsedFile]) {
        files.iter().for_each(|file| self.analyzer.announce(&file.units));
        let places = || (0..files.len()).flat_map(|file| (0..files[file].units.len()).map(move |unit| (file, unit)));
        // In reverse, so that the first of two definitions is the one that is found.
        let definitions =
            places().rev().filter_map(|place| Some((defined_module(&files[place.0].units[place.1])?, place))).collect();
        let mut order = Order::new(self, files, definitions);
        places().for_each(|place| order.visit(place));
        order.flush();
    }

    /// Adds declarations to the prompt's scope.
    pub fn declare(&mut self, specifications: &[ast::Specification]) {
        self.modules.imported.retain(|_, checksum| checksum.is_some());
        let mut order = Order::new(self, &[], FxHashMap::default());
        for used in used_in(specifications) {
            order.satisfy(used, Path::new(""));
        }
        self.analyzer.declare(specifications);
        self.collect_diagnostics();
    }

    /// The file of each module that the sources define. The session must be free of errors.
    pub(super) fn module_files(&self) -> Vec<(Name, ModuleFile)> {
        let mut checksums = self.modules.imported.clone();
        let file = |(name, uses): &(Name, Vec<Name>)| {
            let uses: Vec<_> = uses.iter().filter_map(|used| Some((*used, (*checksums.get(used)?)?))).collect();
            let file = ModuleFile::new(&uses, &self.analyzer.module_interface(*name));
            checksums.insert(*name, Some(file.checksum));
            (*name, file)
        };
        self.modules.defined.iter().map(file).collect()
    }

    /// Leaves an unchanged file untouched, so that `make` rebuilds nothing that uses it.
    pub fn write_module_files(&self) -> Result<(), Error> {
        let folder = self.options.module_directory.as_deref().unwrap_or(Path::new(""));
        for (name, file) in self.module_files() {
            let path = folder.join(format!("{name}.mod"));
            if !fs::read(&path).is_ok_and(|old| old == file.text.as_bytes()) {
                output::refuse_input(&path, false, self.paths.iter().map(PathBuf::as_path))?;
                output::write(&path, file.text.as_bytes(), output::DATA)?;
            }
        }
        Ok(())
    }
}

/// A file, and a unit in it.
type Place = (usize, usize);

/// A depth-first walk along USE statements.
struct Order<'a> {
    session: &'a mut Session,
    files: &'a [ParsedFile],
    definitions: FxHashMap<Name, Place>,
    visited: FxHashSet<Place>,
    /// The modules that wait for those that they use, outermost first.
    waiting: Vec<Name>,
    /// Neighbouring units that are ready. They are analysed together, as they see each other's procedures.
    ready: (usize, Range<usize>),
}

impl<'a> Order<'a> {
    fn new(session: &'a mut Session, files: &'a [ParsedFile], definitions: FxHashMap<Name, Place>) -> Self {
        Self { session, files, definitions, visited: FxHashSet::default(), waiting: Vec::new(), ready: (0, 0..0) }
    }

    fn visit(&mut self, (file, index): Place) {
        if !self.visited.insert((file, index)) {
            return;
        }
        let ParsedFile { path, units } = &self.files[file];
        let (module, uses) = (defined_module(&units[index]), used_modules(&units[index]));
        self.waiting.extend(module);
        for used in &uses {
            self.satisfy(*used, path.parent().unwrap_or(Path::new("")));
        }
        if let Some(module) = module {
            self.waiting.pop();
            let mut names: Vec<Name> = uses.iter().map(|used| used.module.name).collect();
            names.sort();
            names.dedup();
            self.session.modules.defined.push((module, names));
        }
        if (self.ready.0, self.ready.1.end) != (file, index) {
            self.flush();
            self.ready = (file, index..index);
        }
        self.ready.1.end += 1;
    }

    fn flush(&mut self) {
        let (file, units) = std::mem::take(&mut self.ready);
        if !units.is_empty() {
            self.session.analyzer.analyze(&self.files[file].units[units]);
            self.session.collect_diagnostics();
        }
    }

    fn satisfy(&mut self, Used { module, may_be_intrinsic }: Used, beside: &Path) {
        let intrinsic = may_be_intrinsic && !self.definitions.contains_key(&module.name);
        if !intrinsic && !self.require(module.name, module.span, beside) {
            self.session.modules.reported.insert(module.span);
        }
    }

    /// Makes a module available, or sees to it that the reason is reported once, at `span`.
    fn require(&mut self, name: Name, span: Span, beside: &Path) -> bool {
        if let Some(first) = self.waiting.iter().position(|waiting| *waiting == name) {
            self.session.report([cycle(&self.waiting[first..], span)]);
            return false;
        }
        if let Some(&place) = self.definitions.get(&name) {
            self.visit(place);
            return true;
        }
        if self.session.modules.defined.iter().any(|(defined, _)| *defined == name) {
            return true;
        }
        if !self.session.modules.imported.contains_key(&name) {
            self.waiting.push(name);
            let checksum = self.import(name, span, beside);
            self.waiting.pop();
            self.session.modules.imported.insert(name, checksum);
        }
        self.session.modules.imported[&name].is_some()
    }

    fn import(&mut self, name: Name, span: Span, beside: &Path) -> Option<u32> {
        let (path, file) = self.find(name, span, beside).map_err(|it| self.session.report([*it])).ok()?;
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
        match fault.or_else(|| self.load(name, &path, &file).err()) {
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
        let files = if self.session.has_errors() { Vec::new() } else { self.session.module_files() };
        files.iter().find(|(defined, _)| *defined == name).map(|(_, file)| file.checksum)
    }

    /// Another compiler's file is passed over if one of ours comes later in the search.
    fn find(&self, name: Name, span: Span, beside: &Path) -> Result<(PathBuf, ModuleFile), Box<Diagnostic>> {
        let options = &self.session.options;
        let named = options.read.include_directories.iter().chain(&options.module_directory).map(PathBuf::as_path);
        let mut paths: Vec<_> = named.chain([Path::new(""), beside]).map(|it| it.join(format!("{name}.mod"))).collect();
        paths.dedup();
        let mut foreign = None;
        for path in paths.iter().filter(|path| path.is_file()) {
            match fs::read(path).map_or(Err(Fault::Damaged("it cannot be read")), ModuleFile::read) {
                Ok(file) => return Ok((path.clone(), file)),
                Err(fault @ Fault::Foreign(_)) => foreign = foreign.or(Some(fault.diagnostic(name, path, span))),
                Err(fault) => return Err(fault.diagnostic(name, path, span).into()),
            }
        }
        let tried: Vec<_> = paths.iter().map(|path| format!("`{}`", path.display())).collect();
        let user = self.waiting.iter().rev().nth(1).map_or(String::new(), |user| format!(", which `{user}` uses"));
        let missing = Diagnostic::error(&MODULE_NOT_FOUND, span, format!("cannot find module `{name}`{user}"))
            .label(span, "needed here")
            .note(format!("no source defines it, and there is no file {}", tried.join(" or ")))
            .help("add its source to the command, or compile that first and name its folder with `-I`");
        Err(foreign.unwrap_or(missing).into())
    }

    /// A module file may use any feature, whatever standard its user is held to.
    fn load(&mut self, name: Name, path: &Path, file: &ModuleFile) -> Result<(), Fault> {
        let Session { sources, parser, analyzer, .. } = &mut *self.session;
        let options = ReadOptions { form: Some(Form::Free), preprocess: Some(false), ..ReadOptions::default() };
        let parsed = parser.parse_file(&source::read_text(sources, &path.to_string_lossy(), &file.text, &options));
        let invalid = Fault::Damaged("its declarations are not valid");
        let unit = match &parsed.tree[..] {
            _ if parsed.diagnostics.iter().any(Diagnostic::is_error) => return Err(invalid),
            [unit] if defined_module(unit) == Some(name) => unit,
            _ => return Err(Fault::Damaged("it holds another module")),
        };
        analyzer.import_module(unit);
        if std::mem::take(&mut analyzer.diagnostics).iter().any(Diagnostic::is_error) { Err(invalid) } else { Ok(()) }
    }
}

fn cycle(modules: &[Name], span: Span) -> Diagnostic {
    let first = modules[0];
    let through: Vec<_> = modules[1..].iter().map(|name| format!("`{name}`")).collect();
    let through = if through.is_empty() { String::new() } else { format!(" through {}", through.join(", ")) };
    Diagnostic::error(&MODULE_CYCLE, span, format!("module `{first}` uses itself{through}"))
        .label(span, "this closes the cycle")
        .help("move what the modules share into a module of its own")
}

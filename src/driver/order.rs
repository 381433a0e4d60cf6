//! Analyses each program unit after the modules that it uses, from the sources or from module files.

use super::session::Linkage;
use super::uses::{Used, provided_names, used_modules};
use super::{ParsedFile, Session};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::MODULE_CYCLE;
use crate::source::{Name, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use std::path::Path;

/// A file, and a unit in it.
type Place = (usize, usize);

/// A depth-first walk along USE statements.
pub struct Order<'a> {
    pub(super) session: &'a mut Session,
    files: &'a [ParsedFile],
    definitions: FxHashMap<Name, Place>,
    visited: FxHashSet<Place>,
    /// The modules that wait for those that they use, outermost first.
    pub(super) waiting: Vec<Name>,
    /// Neighbouring units that are ready. They are analysed together, as they see each other's procedures.
    ready: (usize, Range<usize>),
}

impl<'a> Order<'a> {
    pub fn new(session: &'a mut Session, files: &'a [ParsedFile]) -> Self {
        let mut definitions = FxHashMap::default();
        for (file, index) in places(files) {
            let unit = &files[file].units[index];
            for name in provided_names(unit) {
                // Of two definitions the first is found, and the second is reported.
                definitions.entry(name).or_insert((file, index));
            }
            session.modules.note_parents(unit);
        }
        Self {
            session,
            files,
            definitions,
            visited: FxHashSet::default(),
            waiting: Vec::new(),
            ready: (0, 0..0),
        }
    }

    pub fn analyze(mut self) {
        for place in places(self.files) {
            self.visit(place);
        }
        self.flush();
    }

    fn visit(&mut self, (file, index): Place) {
        if !self.visited.insert((file, index)) {
            return;
        }
        let ParsedFile { path, units, .. } = &self.files[file];
        let unit = &units[index];
        let own_name = provided_names(unit).next();
        self.waiting.extend(own_name);
        for used in used_modules(unit) {
            self.satisfy(used, path.parent().unwrap_or(Path::new("")));
        }
        if let Some(name) = own_name {
            self.waiting.pop();
            self.session.modules.defined.push(name);
        }
        if (self.ready.0, self.ready.1.end) != (file, index) {
            self.flush();
            self.ready = (file, index..index);
        }
        self.ready.1.end += 1;
    }

    /// Analyses the units that are ready.
    pub(super) fn flush(&mut self) {
        let (file, units) = std::mem::take(&mut self.ready);
        if !units.is_empty() {
            let file = &self.files[file];
            let analyzer = &mut self.session.analyzer;
            match file.linkage {
                Linkage::Together => analyzer.analyze(&file.units[units]),
                Linkage::Apart => analyzer.analyze_apart(&file.units[units]),
            }
            self.session.collect_diagnostics();
        }
    }

    pub fn satisfy(&mut self, used: Used, beside: &Path) {
        let module = used.module;
        let intrinsic = used.may_be_intrinsic && !self.definitions.contains_key(&module.name);
        if !intrinsic && !self.require(module.name, module.span, beside) {
            self.session.modules.reported.insert(module.span);
        }
    }

    /// Whether a source defines the module, or its file has been asked for.
    pub(super) fn is_known(&self, module: Name) -> bool {
        let modules = &self.session.modules;
        modules.imported.contains_key(&module)
            || self.definitions.contains_key(&module)
            || self.waiting.contains(&module)
            || modules.defined.contains(&module)
    }

    pub(super) fn source_folders(&self) -> impl Iterator<Item = &'a Path> + use<'a> {
        self.files.iter().filter_map(|file| file.path.parent())
    }

    /// Makes a module available, or sees to it that the reason is reported once, at `span`.
    pub(super) fn require(&mut self, name: Name, span: Span, beside: &Path) -> bool {
        if let Some(first) = self.waiting.iter().position(|waiting| *waiting == name) {
            self.session.report([cycle(&self.waiting[first..], span)]);
            return false;
        }
        if let Some(&place) = self.definitions.get(&name) {
            self.visit(place);
            return true;
        }
        if self.session.modules.defined.contains(&name) {
            return true;
        }
        if !self.session.modules.imported.contains_key(&name) {
            self.waiting.push(name);
            let imported = self.import(name, span, beside);
            self.waiting.pop();
            self.session.modules.imported.insert(name, imported);
        }
        self.session.modules.imported[&name].is_some()
    }
}

fn places(files: &[ParsedFile]) -> impl Iterator<Item = Place> {
    (0..files.len()).flat_map(|file| (0..files[file].units.len()).map(move |unit| (file, unit)))
}

fn cycle(modules: &[Name], span: Span) -> Diagnostic {
    let first = modules[0];
    let through: Vec<_> = modules[1..]
        .iter()
        .map(|name| format!("`{name}`"))
        .collect();
    let through = if through.is_empty() {
        String::new()
    } else {
        format!(" through {}", through.join(", "))
    };
    Diagnostic::error(
        &MODULE_CYCLE,
        span,
        format!("module `{first}` uses itself{through}"),
    )
    .label(span, "this closes the cycle")
    .help("move what the modules share into a module of its own")
}

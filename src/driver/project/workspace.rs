//! The sources that an editor can see: those in its folders, and those that it has open. Only an outline of each is kept.

use super::folder::{Search, has_source_extension, include_folders, sources_beside};
use super::outline::{Outline, beginning_of};
use super::stamp::{Inputs, Stamp};
use crate::diagnostic::Diagnostic;
use crate::driver::{Options, ParsedFile, Session};
use crate::source::{Form, Name, SourceMap, Span, identity};
use crate::syntax::ast::UnitKind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::path::{Path, PathBuf};

pub struct Workspace {
    /// They hold the text of the open files.
    pub(super) options: Options,
    folders: Vec<PathBuf>,
    open: Vec<PathBuf>,
    pub(super) outlines: Vec<Outline>,
    /// How each source was when it was last looked at, by its identity.
    stamps: FxHashMap<PathBuf, Stamp>,
    /// Whether files may have come or gone since the folders were searched.
    is_search_due: bool,
    /// Counts the changes that the editor has told of.
    pub(super) revision: u64,
}

/// A parsed source.
pub(super) struct Reading {
    pub tree: ParsedFile,
    pub form: Form,
    /// All its text, with what it includes.
    pub text: Span,
    pub diagnostics: Vec<Diagnostic>,
    pub inputs: Inputs,
}

impl Workspace {
    pub fn new(options: Options, folders: Vec<PathBuf>) -> Self {
        Self {
            options,
            folders,
            open: Vec::new(),
            outlines: Vec::new(),
            stamps: FxHashMap::default(),
            is_search_due: true,
            revision: 0,
        }
    }

    pub fn add_folder(&mut self, folder: PathBuf) {
        self.folders.push(folder);
        self.disk_changed();
    }

    pub fn remove_folder(&mut self, folder: &Path) {
        self.folders.retain(|own| own != folder);
        self.disk_changed();
    }

    /// Opens a file, or changes one that is open.
    pub fn set_text(&mut self, path: &Path, text: &str) {
        if !self.open.iter().any(|own| own == path) {
            self.open.push(path.to_owned());
            self.disk_changed();
        }
        self.options.read.unsaved.insert(path, text);
        self.revision += 1;
    }

    pub fn close(&mut self, path: &Path) {
        self.open.retain(|own| own != path);
        self.options.read.unsaved.remove(path);
        self.disk_changed();
    }

    pub fn disk_changed(&mut self) {
        self.is_search_due = true;
        self.revision += 1;
    }

    /// An open file outside the folders brings its neighbours, but not the folders below: it may be in a home folder.
    fn sources(&self) -> Vec<PathBuf> {
        let mut search = Search::default();
        let mut sources = self.open.clone();
        sources.retain(|path| search.is_new(path));
        for folder in &self.folders {
            sources.extend(search.sources_in(folder));
        }
        for path in &self.open {
            let neighbours = sources_beside(path).into_iter();
            sources.extend(neighbours.filter(|path| search.is_new(path)));
        }
        sources
    }

    /// Brings the outlines up to date.
    pub(super) fn refresh(&mut self) {
        if !self.is_search_due {
            return self.outline_changed(&self.open.clone());
        }
        let sources = self.sources();
        let present: FxHashSet<_> = sources.iter().map(|path| identity(path)).collect();
        self.outlines.retain(|it| present.contains(&it.identity));
        self.stamps.retain(|path, _| present.contains(path));
        self.outline_changed(&sources);
        self.is_search_due = false;
    }

    fn outline_changed(&mut self, paths: &[PathBuf]) {
        let mut session = None;
        for path in paths {
            // The stamp is kept first, so that a file that causes an internal error does so only once.
            if !self.restamp(path) {
                continue;
            }
            if self.lower_case_text(path).contains("module") {
                let session = session.get_or_insert_with(|| Session::new(self.options.clone()));
                session.sources = SourceMap::default();
                self.read(session, path);
            } else {
                self.remove_outline(path);
            }
        }
    }

    /// Gives whether the file has changed.
    fn restamp(&mut self, path: &Path) -> bool {
        let stamp = Stamp::of(path, &self.options.read.unsaved);
        self.stamps.insert(identity(path), stamp.clone()) != Some(stamp)
    }

    fn remove_outline(&mut self, path: &Path) {
        let removed = identity(path);
        self.outlines.retain(|outline| outline.identity != removed);
    }

    fn lower_case_text(&self, path: &Path) -> String {
        match self.options.read.unsaved.get(path) {
            Some(text) => text.to_ascii_lowercase(),
            None => beginning_of(path).to_ascii_lowercase(),
        }
    }

    /// Parses a file into a session's sources, and renews its outline.
    pub(super) fn read(&mut self, session: &mut Session, path: &Path) -> Reading {
        self.restamp(path);
        let reading = self.parse(session, path);
        self.remove_outline(path);
        if Stamp::of(path, &self.options.read.unsaved).exists() {
            let mut outline = Outline::of(&reading.tree);
            if reading.has_failed() {
                outline.guess_modules();
            }
            self.outlines.push(outline);
        }
        reading
    }

    /// The file finds what it includes as it would in `fexprc check FOLDER`.
    fn parse(&self, session: &mut Session, path: &Path) -> Reading {
        let given = session.options.read.include_directories.len();
        for folder in &self.folders {
            let found = include_folders(path, folder);
            session.options.read.include_directories.extend(found);
        }
        let start = session.sources.end() + 1;
        let source = session.read_file(path);
        session.options.read.include_directories.truncate(given);
        let mut inputs = Inputs::default();
        inputs.add(&[path.to_owned()], &self.options.read.unsaved);
        inputs.add(
            source.paths.get(1..).unwrap_or(&[]),
            &self.options.read.unsaved,
        );
        Reading {
            tree: session.parse(path, &source),
            form: source.form,
            text: Span {
                start,
                end: session.sources.end() + 1,
            },
            diagnostics: session.take_diagnostics(),
            inputs,
        }
    }

    /// The sources that have a line with a name and one of some keywords, nearest to a file first.
    fn sources_that_say(
        &self,
        keywords: &[&str],
        name: &str,
        near: &Path,
    ) -> impl Iterator<Item = PathBuf> {
        let mut sources = self.sources();
        sources.sort_by_key(|path| {
            let pairs = path.components().zip(near.components());
            Reverse(pairs.take_while(|(one, other)| one == other).count())
        });
        let says_it = move |line: &str| {
            line.contains(name) && keywords.iter().any(|keyword| line.contains(keyword))
        };
        let sources = sources.into_iter();
        sources.filter(move |path| self.lower_case_text(path).lines().any(says_it))
    }

    /// Whether a file's name shows that it is not meant to be compiled by itself.
    pub fn is_fragment(path: &Path) -> bool {
        !has_source_extension(path)
    }

    /// A source that includes a file. One that does so through another included file is found only if it is open.
    pub fn includer_of(&self, included: &Path) -> Option<PathBuf> {
        let name = included.file_name()?.to_string_lossy().to_ascii_lowercase();
        let wanted = identity(included);
        let includes_it = |path: &PathBuf| {
            let mut session = Session::new(self.options.clone());
            self.parse(&mut session, path);
            session
                .paths
                .iter()
                .skip(1)
                .any(|it| identity(it) == wanted)
        };
        let has_include = |path: &&PathBuf| self.lower_case_text(path).contains("include");
        let open = self.open.iter().filter(has_include).cloned();
        let candidates = self.sources_that_say(&["include"], &name, included);
        // An included file may include others, and makes as little sense by itself as they do.
        let is_whole = |path: &PathBuf| !Self::is_fragment(path);
        candidates.chain(open).filter(is_whole).find(includes_it)
    }

    /// The name of an external procedure in its definition, with the sources that the span is in.
    pub fn external_procedure(&self, name: Name, caller: &Path) -> Option<(SourceMap, Span)> {
        let mut candidates = self.sources_that_say(&["subroutine", "function"], &name, caller);
        candidates.find_map(|path| {
            let mut session = Session::new(self.options.clone());
            let units = self.parse(&mut session, &path).tree.units.into_iter();
            let found = units
                .filter(|unit| matches!(unit.kind, UnitKind::Subroutine(_) | UnitKind::Function(_)))
                .find_map(|unit| unit.name.filter(|own| own.name == name))?;
            Some((session.sources, found.span))
        })
    }
}

impl Reading {
    /// Whether an error, such as a missing included file, has left no tree at all.
    pub fn has_failed(&self) -> bool {
        self.tree.units.is_empty() && self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn holds(&self, place: Span) -> bool {
        (self.text.start..self.text.end).contains(&place.start)
    }
}

//! Finds the sources that one file needs, among those of some folders. It keeps only an outline of each.

use super::folder::{Search, include_folders};
use super::index::{Index, Tie};
use super::outline::{Outline, beginning_of};
use crate::driver::{Options, ParsedFile, Session};
use crate::source::{Span, identity};
use crate::syntax::ast::Identifier;
use std::path::{Path, PathBuf};

pub struct Workspace {
    folders: Vec<PathBuf>,
    outlines: Vec<Outline>,
}

/// What a file needs of the workspace.
pub struct Dependencies {
    /// The other files whose modules it uses, directly or not, in no particular order.
    pub paths: Vec<PathBuf>,
    ties: Vec<Tie>,
}

impl Workspace {
    /// Parses each source in the folders that may define a module.
    pub fn new(options: &Options, folders: &[PathBuf]) -> Self {
        let mut workspace = Self {
            folders: folders.to_vec(),
            outlines: Vec::new(),
        };
        let mut search = Search::default();
        let mut session = Session::new(options.clone());
        for path in folders.iter().flat_map(|folder| search.sources_in(folder)) {
            if beginning_of(&path).to_ascii_lowercase().contains("module") {
                let file = workspace.parse(&mut session, &path);
                workspace.outlines.push(outline_or_guess(&file));
                // Nothing of the text is needed again.
                session.sources = Default::default();
                session.take_diagnostics();
            }
        }
        workspace
    }

    /// Reads and parses a file, which finds its included files as it would in `fexprc check FOLDER`.
    pub fn parse(&self, session: &mut Session, path: &Path) -> ParsedFile {
        let given = session.options.read.include_directories.len();
        for folder in &self.folders {
            let found = include_folders(path, folder);
            session.options.read.include_directories.extend(found);
        }
        let source = session.read_file(path);
        session.options.read.include_directories.truncate(given);
        session.parse(path, &source)
    }

    /// Takes note of what a new or changed file now holds, and tells what it needs.
    pub fn update(&mut self, file: &ParsedFile) -> Dependencies {
        self.remove(&file.path);
        self.outlines.push(outline_or_guess(file));
        let root = self.outlines.len() - 1;
        let needs = Index::new(&self.outlines).needs_of(root);
        let path_of = |&file: &usize| self.outlines[file].path.clone();
        let mut ties = needs.ties;
        // The spans of other outlines are from sources that are gone.
        for tie in &mut ties {
            let is_own = |used: &Identifier| used.name == tie.module.name;
            if !self.outlines[root].used.iter().any(is_own) {
                tie.error.span = Span::NOWHERE;
                tie.error.labels.clear();
            }
        }
        Dependencies {
            paths: needs.files[1..].iter().map(path_of).collect(),
            ties,
        }
    }

    pub fn remove(&mut self, path: &Path) {
        let removed = identity(path);
        self.outlines.retain(|outline| outline.identity != removed);
    }
}

impl Dependencies {
    /// Reports each module for which no one file could be chosen, so that the session does not call it missing.
    pub fn report_ties(&self, session: &mut Session) {
        for tie in &self.ties {
            tie.report(session);
        }
    }
}

/// A file that gives no tree keeps the modules that it seems to have on disk.
fn outline_or_guess(file: &ParsedFile) -> Outline {
    let mut outline = Outline::of(file);
    if file.units.is_empty() {
        outline.guess_modules();
    }
    outline
}

//! Reads the files and folders that `fexprc check` is given, and analyses them part by part.

use super::folder::{Search, include_folders};
use super::outline::Outline;
use super::plan::{self, Part};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::{INCLUDE_CYCLE, UNREADABLE_SOURCE};
use crate::driver::session::Linkage;
use crate::driver::{Options, ParsedFile, Session, placeless};
use crate::source::{SourceMap, Span, identity};
use rustc_hash::FxHashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Each file is parsed once, so all parts share one session's sources, and a span means the same in each.
pub struct Project {
    pub session: Session,
    files: Vec<File>,
    outlines: Vec<Outline>,
    has_folders: bool,
    /// Those that are yet to be analysed.
    parts: std::vec::IntoIter<Part>,
    /// The trees of the part that was analysed last, each with its position in `files`.
    in_use: (Vec<usize>, Vec<ParsedFile>),
}

struct File {
    tree: ParsedFile,
    origin: Origin,
    /// Where its text is in the session's sources, with what it includes.
    offsets: Range<u32>,
    /// From reading and parsing it.
    diagnostics: Vec<Diagnostic>,
    included: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Named,
    Found,
}

/// The places that a part answers for.
pub struct Share {
    /// The offsets of the files that only lend it their modules, in rising order.
    lent: Vec<Range<u32>>,
    /// Whether each of those is here because it is needed, so that a fault in it is one of this part too.
    needs_lenders: bool,
}

impl Share {
    pub fn answers_for(&self, diagnostic: &Diagnostic) -> bool {
        self.needs_lenders || self.contains(diagnostic.span)
    }

    pub fn contains(&self, span: Span) -> bool {
        let next = self.lent.partition_point(|range| range.end <= span.start);
        let range = self.lent.get(next);
        !range.is_some_and(|range| range.contains(&span.start))
    }
}

impl Project {
    pub fn read(options: Options, paths: &[PathBuf]) -> Self {
        let mut session = Session::new(options);
        let has_folders = paths.iter().any(|path| is_folder(path));
        let mut files = if has_folders {
            read_with_folders(&mut session, paths)
        } else {
            let read = |path: &PathBuf| File::read(&mut session, path, Origin::Named);
            paths.iter().map(read).collect()
        };
        let outlines: Vec<_> = files.iter().map(File::outline).collect();
        let parts = if has_folders {
            for rival in plan::rivals(&outlines) {
                files[rival].tree.linkage = Linkage::Apart;
            }
            plan::by_modules(&outlines)
        } else {
            plan::by_main_program(&outlines)
        };
        Self {
            session,
            files,
            outlines,
            has_folders,
            parts: parts.into_iter(),
            in_use: Default::default(),
        }
    }

    /// Makes the session hold the next part, in place of the last. Gives `None` when there is no more.
    pub fn analyze_next_part(&mut self) -> Option<Share> {
        let part = self.parts.next()?;
        self.give_back_trees();
        self.session.forget_analysis();
        for tie in &part.ties {
            tie.report(&mut self.session);
        }

        // A call is compared with a definition that came before it, so the callers of a library go last.
        let mut positions = Vec::from_iter(part.files.iter().copied());
        positions.sort_by_key(|&file| self.files[file].tree.linkage == Linkage::Apart);
        let mut trees = Vec::new();
        for &position in &positions {
            let file = &mut self.files[position];
            self.session.report(file.diagnostics.iter().cloned());
            if file.tree.units.is_empty() {
                for &module in &self.outlines[position].provided {
                    self.session.modules.give_up_on(module);
                }
            }
            trees.push(std::mem::take(&mut file.tree));
        }
        self.session.analyze(&trees);
        self.in_use = (positions, trees);

        let lenders = part.files.difference(&part.own);
        let lent = lenders.map(|&file| self.files[file].offsets.clone());
        Some(Share {
            lent: lent.collect(),
            needs_lenders: self.has_folders,
        })
    }

    fn give_back_trees(&mut self) {
        let (positions, trees) = std::mem::take(&mut self.in_use);
        for (position, tree) in positions.into_iter().zip(trees) {
            self.files[position].tree = tree;
        }
    }
}

impl File {
    fn read(session: &mut Session, path: &Path, origin: Origin) -> Self {
        let start = next_offset(&session.sources);
        let source = session.read_file(path);
        Self {
            tree: session.parse(path, &source),
            origin,
            offsets: start..next_offset(&session.sources),
            diagnostics: session.take_diagnostics(),
            included: source.paths.into_iter().skip(1).collect(),
        }
    }

    fn outline(&self) -> Outline {
        let mut outline = Outline::of(&self.tree);
        let has_failed = self.diagnostics.iter().any(Diagnostic::is_error);
        if has_failed && self.tree.units.is_empty() {
            outline.guess_modules();
        }
        outline
    }
}

fn is_folder(path: &Path) -> bool {
    path != "-" && path.is_dir()
}

/// Where the next text will start in the sources.
fn next_offset(sources: &SourceMap) -> u32 {
    let last = sources.files().last();
    last.map_or(0, |file| file.start + file.text.len() as u32) + 1
}

/// The errors about the folders themselves are left in the session.
fn read_with_folders(session: &mut Session, paths: &[PathBuf]) -> Vec<File> {
    let mut search = Search::default();
    let mut files = Vec::new();
    let (folders, named): (Vec<_>, Vec<_>) = paths.iter().partition(|path| is_folder(path));
    for path in named {
        if search.is_new(path) {
            files.push(File::read(session, path, Origin::Named));
        }
    }
    let given = session.options.read.include_directories.clone();
    for &folder in &folders {
        for path in search.sources_in(folder) {
            let found = include_folders(&path, folder);
            session.options.read.include_directories = [&given[..], &found].concat();
            files.push(File::read(session, &path, Origin::Found));
        }
    }
    session.options.read.include_directories = given;
    if files.is_empty() && search.errors.is_empty() {
        session.report(folders.iter().map(|folder| no_sources(folder)));
    }
    session.report(search.errors);
    remove_fragments(&mut files);
    files
}

/// A file that another includes is checked there. By itself it may make no sense.
fn remove_fragments(files: &mut Vec<File>) {
    let included = files.iter().flat_map(|file| &file.included);
    let included: FxHashSet<_> = included.map(|path| identity(path)).collect();
    if included.is_empty() {
        return;
    }
    files.retain(|file| {
        // Files that include each other would all go, and the error about their cycle with them.
        let is_cycle = |error: &Diagnostic| error.code.id == INCLUDE_CYCLE.id;
        let has_cycle = file.diagnostics.iter().any(is_cycle);
        let is_fragment = included.contains(&identity(&file.tree.path));
        file.origin == Origin::Named || !is_fragment || has_cycle
    });
}

fn no_sources(folder: &Path) -> Diagnostic {
    let message = format!("`{}` holds no Fortran source", folder.display());
    placeless(&UNREADABLE_SOURCE, message)
        .note("hidden folders and build folders are not searched")
        .help("name a file by itself if it ends in none of .f90, .f and their like")
}

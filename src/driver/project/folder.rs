//! Finds the Fortran sources in a folder and in the folders below it.

use crate::diagnostic::Diagnostic;
use crate::source::{Problem, ProblemKind, Span, identity, reason};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

/// In lower case. Each counts in upper case too.
const EXTENSIONS: &[&str] = &[
    "f", "for", "ftn", "f77", "fpp", "f90", "f95", "f03", "f08", "f18", "f23",
];

const BUILD_FOLDER_NAMES: &[&str] = &["build", "_build"];

/// What CMake, Meson and other tools leave in a folder that they build in, whatever its name.
const BUILD_FOLDER_MARKS: &[&str] = &["CMakeCache.txt", "meson-private", "CACHEDIR.TAG"];

/// What only a folder of sources has.
const BUILD_SCRIPTS: &[&str] = &["CMakeLists.txt", "meson.build"];

/// A walk through any number of folders, which meets no file twice.
#[derive(Default)]
pub struct Search {
    /// The files and folders met so far, with their links resolved. This also ends a loop of links.
    seen: FxHashSet<PathBuf>,
    /// They are followed last, so that a file goes by its own name if it has one in the folder.
    links: VecDeque<PathBuf>,
    /// An error for each folder that could not be read.
    pub errors: Vec<Diagnostic>,
}

impl Search {
    /// Whether this is the first time that a file or a folder is met, under any name.
    pub fn is_new(&mut self, path: &Path) -> bool {
        self.seen.insert(identity(path))
    }

    /// The sources that have not been met before, in the order of their paths.
    pub fn sources_in(&mut self, folder: &Path) -> Vec<PathBuf> {
        let mut found = Vec::new();
        self.enter(folder, &mut found);
        while let Some(link) = self.links.pop_front() {
            self.visit(link, &mut found);
        }
        found.sort();
        found
    }

    fn enter(&mut self, folder: &Path, found: &mut Vec<PathBuf>) {
        if !self.is_new(folder) {
            return;
        }
        let paths = match visible_entries(folder) {
            Ok(paths) => paths,
            Err(error) => return self.errors.push(unreadable(folder, &error)),
        };
        for path in paths {
            if path.is_symlink() {
                self.links.push_back(path);
            } else {
                self.visit(path, found);
            }
        }
    }

    fn visit(&mut self, path: PathBuf, found: &mut Vec<PathBuf>) {
        if path.is_dir() {
            if !is_build_folder(&path) {
                self.enter(&path, found);
            }
        } else if is_source(&path) && self.is_new(&path) {
            found.push(path);
        }
    }
}

/// The folders named `include` beside a source and above it, up to the folder that was searched. The nearest is first.
pub fn include_folders(source: &Path, searched: &Path) -> Vec<PathBuf> {
    let Ok(below) = source.strip_prefix(without_dot(searched)) else {
        return Vec::new();
    };
    let above = source.ancestors().skip(1).take(below.components().count());
    above
        .map(|folder| folder.join("include"))
        .filter(|folder| folder.is_dir())
        .collect()
}

/// `./a.f90` is shown as `a.f90`.
fn without_dot(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}

fn visible_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name();
        if !name.as_encoded_bytes().starts_with(b".") {
            paths.push(without_dot(folder).join(name));
        }
    }
    paths.sort();
    Ok(paths)
}

fn is_build_folder(folder: &Path) -> bool {
    let holds = |names: &[&str]| names.iter().any(|name| folder.join(name).exists());
    let has_name = BUILD_FOLDER_NAMES.iter().any(|name| folder.ends_with(name));
    // `src/parser/build` holds sources that build something else.
    let is_packaged =
        |above: &Path| above.ends_with("src") && above.with_file_name("fpm.toml").exists();
    let is_build = has_name && !folder.ancestors().any(is_packaged) || holds(BUILD_FOLDER_MARKS);
    // A build in the sources' own folder leaves its marks there too.
    is_build && !holds(BUILD_SCRIPTS)
}

/// The sources in the folder of a file, without those in the folders below.
pub fn sources_beside(path: &Path) -> Vec<PathBuf> {
    let entries = path.parent().and_then(|it| visible_entries(it).ok());
    let mut sources = entries.unwrap_or_default();
    sources.retain(|path| is_source(path));
    sources
}

pub fn has_source_extension(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    EXTENSIONS.iter().any(|known| extension == *known)
}

fn is_source(path: &Path) -> bool {
    if !has_source_extension(path) {
        return false;
    }
    match path.metadata() {
        // Reading a pipe might never end, and an empty file has nothing to check.
        Ok(metadata) => metadata.is_file() && metadata.len() > 0,
        // The reader will say what is wrong with it.
        Err(_) => true,
    }
}

fn unreadable(folder: &Path, error: &io::Error) -> Diagnostic {
    let kind = ProblemKind::Unreadable {
        name: folder.display().to_string(),
        reason: reason(error),
    };
    let span = Span::NOWHERE;
    Diagnostic::from(&Problem { kind, span })
}

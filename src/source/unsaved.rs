//! Text that an editor holds, which is read in the place of a file on disk.

use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A clone shares the texts. The preprocessor does not see them, so `#include` reads the disk.
#[derive(Clone, Debug, Default)]
pub struct UnsavedTexts(FxHashMap<PathBuf, Arc<str>>);

impl UnsavedTexts {
    /// The file need not exist.
    pub fn insert(&mut self, path: &Path, text: &str) {
        self.0.insert(identity(path), text.into());
    }

    pub fn remove(&mut self, path: &Path) {
        self.0.remove(&identity(path));
    }

    pub fn get(&self, path: &Path) -> Option<Arc<str>> {
        if self.0.is_empty() {
            return None;
        }
        self.0.get(&identity(path)).cloned()
    }
}

/// What all the names of one file have in common: its path with links resolved. A file that is yet to be written goes
/// by its folder's.
pub fn identity(path: &Path) -> PathBuf {
    let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    let resolved = path.canonicalize().ok().or_else(in_folder);
    resolved.unwrap_or_else(|| path.to_owned())
}

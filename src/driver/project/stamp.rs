//! Tells whether the files that something was made from have changed since.

use crate::source::UnsavedTexts;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

/// The disk counts even while an editor holds the file, since `#include` reads the disk.
#[derive(Clone, PartialEq)]
pub struct Stamp {
    unsaved: Option<Arc<str>>,
    /// The time of the last change, and the size.
    on_disk: Option<(SystemTime, u64)>,
}

impl Stamp {
    pub fn of(path: &Path, unsaved: &UnsavedTexts) -> Self {
        let metadata = path.metadata().ok();
        Self {
            unsaved: unsaved.get(path),
            on_disk: metadata.and_then(|it| Some((it.modified().ok()?, it.len()))),
        }
    }

    pub fn exists(&self) -> bool {
        self.unsaved.is_some() || self.on_disk.is_some()
    }
}

#[derive(Clone, Default)]
pub struct Inputs(Vec<(PathBuf, Stamp)>);

impl Inputs {
    pub fn add(&mut self, paths: &[PathBuf], unsaved: &UnsavedTexts) {
        let stamped = |path: &PathBuf| (path.clone(), Stamp::of(path, unsaved));
        self.0.extend(paths.iter().map(stamped));
    }

    pub fn extend(&mut self, other: &Inputs) {
        self.0.extend_from_slice(&other.0);
    }

    pub fn are_unchanged(&self, unsaved: &UnsavedTexts) -> bool {
        let mut inputs = self.0.iter();
        inputs.all(|(path, stamp)| Stamp::of(path, unsaved) == *stamp)
    }
}

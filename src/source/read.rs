//! Reads a file, and the files that it includes, into logical statements.

use super::{Form, SourceMap, Standard};
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Without one, the file's extension decides, and text in memory is free form.
    pub form: Option<Form>,
    pub standard: Standard,
    /// Searched by INCLUDE and `#include`, after the folder of the including file.
    pub include_directories: Vec<PathBuf>,
    /// Each `NAME` or `NAME=VALUE`, for the preprocessor.
    pub definitions: Vec<String>,
    /// Whether to run the preprocessor. Without a choice, an extension in upper case runs it.
    pub preprocess: Option<bool>,
    /// The last column of a fixed-form line, if not 72.
    pub fixed_line_length: Option<usize>,
}

/// A file as logical statements. The parser reports the problems met in reading it.
#[derive(Default)]
pub struct Source {
    /// Every file on disk that was read, included ones too.
    pub paths: Vec<PathBuf>,
}

/// Reads the file at `path`, or standard input for `-`.
pub fn read_file(_map: &mut SourceMap, _path: &Path, _options: &ReadOptions) -> Source {
    todo!()
}

/// Reads text that diagnostics will call `name`.
pub fn read_text(_map: &mut SourceMap, _name: &str, _text: &str, _options: &ReadOptions) -> Source {
    todo!()
}

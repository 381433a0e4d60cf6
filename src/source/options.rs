//! The choices that change how a file is read.

use super::escape::Backslash;
use super::unsaved::UnsavedTexts;
use std::ffi::OsString;
use std::path::PathBuf;

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Without one, the file's extension decides, and text in memory is free form.
    pub form: Option<Form>,
    pub standard: Standard,
    pub revision: Revision,
    pub dialect: Dialect,
    /// Searched by INCLUDE and `#include`, after the folder of the including file.
    pub include_directories: Vec<PathBuf>,
    /// Whether to run the preprocessor. Without a choice, an extension in upper case runs it.
    pub preprocess: Option<bool>,
    /// The file is a preprocessor's output. This outweighs `preprocess`.
    pub is_preprocessed: bool,
    pub preprocessor: PreprocessorOptions,
    /// The last column of a fixed-form line, if not 72.
    pub fixed_line_length: Option<usize>,
    /// The longest free-form line that a strict standard allows, if over 132 characters.
    pub free_line_length: Option<usize>,
    pub backslash: Backslash,
    pub unsaved: UnsavedTexts,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Free,
    Fixed,
}

/// The rules that a program is held to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standard {
    /// Fortran 95, strictly.
    F95,
    /// Fortran 2018, strictly.
    F2018,
    /// Fortran 2018 with common extensions and deleted features.
    #[default]
    Extended,
}

/// Which revision [`Standard::F2018`] stands for. That enum is public and exhaustive, so it cannot say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Revision {
    /// Fortran 2003 or 2008. They are checked as Fortran 2018 is, but still have what that deleted,
    /// such as the arithmetic IF.
    F2008,
    #[default]
    F2018,
    F2023,
}

impl Revision {
    /// Whether what Fortran 2023 added is accepted, as it also is when no standard is named.
    pub fn allows_fortran_2023(self, standard: Standard) -> bool {
        standard == Standard::Extended || self == Revision::F2023
    }
}

/// Whose habits are followed where the standard is silent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Fexprc,
    /// An empty file is valid, a tab passes under any standard, and every line marker counts.
    /// `docs/build-tools.md` lists the differences in later stages.
    Gfortran,
}

/// Each macro is given as `NAME` or `NAME=VALUE`. The three lists of them apply in this order.
#[derive(Clone, Debug, Default)]
pub struct PreprocessorOptions {
    /// The macros that describe the compiler and the target.
    pub predefined: Vec<String>,
    pub undefined: Vec<String>,
    pub defined: Vec<String>,
    /// The folders whose files count as system headers, beside the system's own.
    pub system_directories: Vec<PathBuf>,
    /// Passed to `cpp` as they are.
    pub arguments: Vec<OsString>,
}

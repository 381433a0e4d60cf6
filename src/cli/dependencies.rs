//! `-M` and its kin: a rule that tells `make` which files an output was made from.

use crate::driver::Session;
use clap::{Args, ValueEnum};
use std::ffi::OsString;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(next_help_heading = "Dependencies")]
pub struct Dependencies {
    /// Write a rule for make, in place of code (-M) or beside it (-MD)
    #[arg(long = "dependencies", value_name = "WHEN")]
    pub request: Option<Request>,
    /// Leave system headers out of the rule (-MM, -MMD)
    #[arg(long)]
    no_system_headers: bool,
    /// Write the rule to this file (-MF)
    #[arg(long = "dependency-file", value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// The rule's target, in place of the output (-MT)
    #[arg(long = "dependency-target", value_name = "TEXT")]
    targets: Vec<OsString>,
    /// The same, with the characters quoted that are special to make (-MQ)
    #[arg(long = "quoted-dependency-target", value_name = "FILE")]
    quoted_targets: Vec<PathBuf>,
    /// Add an empty rule for each included file and module file (-MP)
    #[arg(long = "phony-dependencies")]
    phony: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Request {
    Only,
    Also,
}

impl Dependencies {
    /// The rule for `output`, which the session has made from `sources`:
    ///
    /// ```text
    /// circle.mod circle.o: circle.F90 limits.h units.mod
    /// ```
    pub fn rule(&self, session: &Session, sources: &[PathBuf], output: &Path) -> Vec<u8> {
        let prerequisites = self.prerequisites(session);
        let mut rule = self.targets(session, output).join(&b' ');
        rule.push(b':');
        for prerequisite in &prerequisites {
            rule.push(b' ');
            rule.extend(prerequisite);
        }
        rule.push(b'\n');
        if self.phony {
            // With an empty rule, make does not stop at a header that has been deleted.
            let sources: Vec<_> = sources.iter().map(|source| quoted(source)).collect();
            for prerequisite in prerequisites.iter().filter(|it| !sources.contains(it)) {
                rule.extend(prerequisite);
                rule.extend(b":\n");
            }
        }
        rule
    }

    /// The module files are made too. They stand where gfortran puts them, since scripts edit the
    /// rule by its shape.
    fn targets(&self, session: &Session, output: &Path) -> Vec<Vec<u8>> {
        let mut targets = Vec::new();
        targets.extend(self.targets.iter().map(|text| text.as_bytes().to_vec()));
        targets.extend(self.quoted_targets.iter().map(|path| quoted(path)));
        let is_named = !targets.is_empty();
        targets.extend(session.module_file_paths().iter().map(|path| quoted(path)));
        if !is_named {
            targets.push(quoted(output));
        }
        targets
    }

    fn prerequisites(&self, session: &Session) -> Vec<Vec<u8>> {
        let mut prerequisites = Vec::new();
        for path in &session.paths {
            let is_left_out = self.no_system_headers && session.system_headers.contains(path);
            let name = quoted(path);
            if !is_left_out && !prerequisites.contains(&name) {
                prerequisites.push(name);
            }
        }
        prerequisites
    }
}

/// A path as make must see it.
fn quoted(path: &Path) -> Vec<u8> {
    let path = path.strip_prefix(".").unwrap_or(path);
    let mut text = Vec::new();
    for &byte in path.as_os_str().as_bytes() {
        match byte {
            b' ' | b'\t' | b'#' | b':' => text.push(b'\\'),
            b'$' => text.push(b'$'),
            _ => {}
        }
        text.push(byte);
    }
    text
}

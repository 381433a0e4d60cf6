//! Analyses one file of a workspace again after each edit.
//!
//! The files whose modules it needs are parsed once and kept on a shelf. Their declarations are analysed anew each time,
//! and their statements never. So nothing of an analysis outlives it, and none can be out of date in part.

use super::index::{Index, Needs};
use super::stamp::Inputs;
use super::workspace::{Reading, Workspace};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::{MODULE_CYCLE, MODULE_NOT_FOUND};
use crate::driver::Session;
use crate::report::facts::Inspector;
use crate::sema::is_intrinsic_module;
use crate::source::{Form, SourceMap, Span, identity};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};

/// A text that is read again gets new offsets. The shelf is cleared well before they run out.
const MOST_OFFSETS: u32 = 128 << 20;

/// The parsed files that others have needed. All their spans are in one map, with which each analysis starts.
#[derive(Default)]
pub struct Shelf {
    sources: SourceMap,
    /// By the identity of the file.
    readings: FxHashMap<PathBuf, Reading>,
}

/// What is known of one file as it was at some time.
pub struct Snapshot {
    pub session: Session,
    /// All the text of the file, with what it includes.
    pub text: Span,
    pub form: Form,
    /// Each is in that text, or has no place.
    pub diagnostics: Vec<Diagnostic>,
    inputs: Inputs,
    /// If a module or a file was missing: the revision of the workspace, after any change of which it may be there.
    lacking_at: Option<u64>,
}

impl Snapshot {
    pub fn inspector(&self) -> Inspector<'_> {
        Inspector {
            report: self.session.reports(),
            analyzer: &self.session.analyzer,
        }
    }

    /// Whether analysing the file again would give the same.
    pub fn is_current(&self, workspace: &Workspace) -> bool {
        self.lacking_at.is_none_or(|it| it == workspace.revision)
            && self.inputs.are_unchanged(&workspace.options.read.unsaved)
    }
}

impl Shelf {
    pub fn analyze(&mut self, workspace: &mut Workspace, path: &Path) -> Snapshot {
        if self.sources.end() > MOST_OFFSETS {
            *self = Self::default();
        }
        let mut session = Session::new(workspace.options.clone());
        session.sources = self.sources.clone();
        let mut own = workspace.read(&mut session, path);
        let lenders = self.gather(workspace, &mut session, &own);
        session.paths.clear();

        let mut inputs = own.inputs.clone();
        let mut is_lacking = own.has_failed() || !lenders.needs.ties.is_empty();
        let mut found = Vec::new();
        for (file, path) in &lenders.files {
            let reading = &self.readings[path];
            inputs.extend(&reading.inputs);
            if reading.has_failed() {
                is_lacking = true;
                found.extend(reading.diagnostics.iter().find(|it| it.is_error()).cloned());
                for &module in &workspace.outlines[*file].provided {
                    session.modules.give_up_on(module);
                }
            }
        }
        for tie in &lenders.needs.ties {
            session.modules.give_up_on(tie.module.name);
        }

        self.analyze_together(&mut session, &mut own, &lenders);
        // These are module files.
        inputs.add(&session.paths, &workspace.options.read.unsaved);
        let mut diagnostics = Vec::new();
        for diagnostic in session.take_diagnostics() {
            let is_about_module =
                [MODULE_NOT_FOUND.id, MODULE_CYCLE.id].contains(&diagnostic.code.id);
            is_lacking |= is_about_module;
            if own.holds(diagnostic.span) || diagnostic.span == Span::NOWHERE {
                diagnostics.push(diagnostic);
            } else if is_about_module {
                found.push(diagnostic);
            }
        }
        diagnostics.extend(
            found
                .into_iter()
                .map(|it| self.at_use(workspace, &lenders, it)),
        );
        diagnostics.extend(lenders.tie_errors(workspace));
        Snapshot {
            session,
            text: own.text,
            form: own.form,
            diagnostics,
            inputs,
            lacking_at: is_lacking.then_some(workspace.revision),
        }
    }

    /// Puts each file that is needed on the shelf as it is now, and into the session's sources.
    fn gather(
        &mut self,
        workspace: &mut Workspace,
        session: &mut Session,
        own: &Reading,
    ) -> Lenders {
        let path = identity(&own.tree.path);
        let Some(outline) = workspace.outlines.iter().find(|it| it.identity == path) else {
            return Lenders::default();
        };
        // A file that stands alone is not worth a search of the folders.
        if outline.used.iter().all(|it| is_intrinsic_module(it.name)) {
            return Lenders::default();
        }
        workspace.refresh();
        let mut checked = FxHashSet::default();
        // A file that has changed may now need others.
        loop {
            let mut lenders = Lenders::of(workspace, &path);
            let mut stale = Vec::new();
            for (file, path) in &lenders.files {
                if checked.insert(path.clone()) && !self.has_current(workspace, path) {
                    stale.push((path.clone(), workspace.outlines[*file].path.clone()));
                }
            }
            if stale.is_empty() {
                lenders.files.sort_by(|(_, one), (_, other)| one.cmp(other));
                return lenders;
            }
            for (key, path) in stale {
                let reading = workspace.read(session, &path);
                if let Some(old) = self.readings.insert(key, reading) {
                    session.sources.forget(old.text);
                }
            }
            self.sources = session.sources.clone();
            self.sources.forget(own.text);
        }
    }

    fn has_current(&self, workspace: &Workspace, path: &Path) -> bool {
        let unsaved = &workspace.options.read.unsaved;
        let reading = self.readings.get(path);
        reading.is_some_and(|it| !it.has_failed() && it.inputs.are_unchanged(unsaved))
    }

    fn analyze_together(&mut self, session: &mut Session, own: &mut Reading, lenders: &Lenders) {
        session.report(own.diagnostics.iter().cloned());
        session.analyzer.options.edited = Some(own.text);
        session.analyzer.options.record = true;
        let mut trees = vec![std::mem::take(&mut own.tree)];
        for (_, path) in &lenders.files {
            trees.extend(
                self.readings
                    .get_mut(path)
                    .map(|it| std::mem::take(&mut it.tree)),
            );
        }
        session.analyze(&trees);
        for ((_, path), tree) in lenders.files.iter().zip(trees.into_iter().skip(1)) {
            if let Some(reading) = self.readings.get_mut(path) {
                reading.tree = tree;
            }
        }
    }

    /// Moves an error that keeps a module from being had to the USE statement that leads to it.
    fn at_use(
        &self,
        workspace: &Workspace,
        lenders: &Lenders,
        mut error: Diagnostic,
    ) -> Diagnostic {
        let is_at_fault = |file: usize| {
            let reading = self.readings.get(&workspace.outlines[file].identity);
            reading.is_some_and(|it| match error.span {
                Span::NOWHERE => it.has_failed(),
                place => it.holds(place),
            })
        };
        let place = lenders.use_that_leads_to(workspace, is_at_fault);
        error.labels = vec![(error.span, "the error is here".to_owned())];
        error.message = format!("in a file that this needs: {}", error.message);
        error.repair = None;
        error.span = place;
        error
    }
}

/// The files whose modules one file needs, directly or not.
#[derive(Default)]
struct Lenders {
    needs: Needs,
    /// Each one's position among the outlines, and its identity.
    files: Vec<(usize, PathBuf)>,
}

impl Lenders {
    fn of(workspace: &Workspace, user: &Path) -> Self {
        let outlines = &workspace.outlines;
        let Some(root) = outlines.iter().position(|it| it.identity == user) else {
            return Self::default();
        };
        let needs = Index::new(outlines).needs_of(root);
        let others = needs.files[1..].iter();
        let files = others.map(|&file| (file, outlines[file].identity.clone()));
        Self {
            files: files.collect(),
            needs,
        }
    }

    /// The name of the first module that the user takes from a wanted file, or from one that needs such a file.
    fn use_that_leads_to(&self, workspace: &Workspace, is_wanted: impl Fn(usize) -> bool) -> Span {
        let index = Index::new(&workspace.outlines);
        let Some(&root) = self.needs.files.first() else {
            return Span::NOWHERE;
        };
        for used in &workspace.outlines[root].used {
            if let Some(&Some(file)) = self.needs.modules.get(&used.name)
                && index.needs_of(file).files.into_iter().any(&is_wanted)
            {
                return used.span;
            }
        }
        Span::NOWHERE
    }

    /// The error of a tie may have its place in sources that are gone, so it gets a new one.
    fn tie_errors(&self, workspace: &Workspace) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        for tie in &self.needs.ties {
            let use_in = |file: usize| {
                let mut used = workspace.outlines[file].used.iter();
                used.find(|it| it.name == tie.module.name)
            };
            let mut error = tie.error.clone();
            error.labels.clear();
            error.span = match use_in(self.needs.files[0]) {
                Some(own) => own.span,
                None => self.use_that_leads_to(workspace, |file| use_in(file).is_some()),
            };
            errors.push(error);
        }
        errors
    }
}

//! Sorts the files of a project into parts, each of which is analysed in one go.

use super::index::{Index, Needs, Tie};
use super::outline::Outline;
use crate::source::Name;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::hash::Hash;

/// Files that agree on what each module's name stands for. A file is known by its position among the outlines.
#[derive(Default)]
pub struct Part {
    pub files: BTreeSet<usize>,
    /// The files that this part answers for. Each of the others is here for its modules, and has its own part.
    pub own: BTreeSet<usize>,
    pub ties: Vec<Tie>,
    modules: FxHashMap<Name, Option<usize>>,
    bodies: FxHashMap<(Name, Name), usize>,
}

impl Part {
    fn agrees_with(&self, needs: &Needs) -> bool {
        agree(&self.modules, &needs.modules) && agree(&self.bodies, &needs.bodies)
    }

    fn add(&mut self, root: usize, needs: Needs) {
        self.own.insert(root);
        self.files.extend(needs.files);
        self.modules.extend(needs.modules);
        self.bodies.extend(needs.bodies);
        self.ties.extend(needs.ties);
    }
}

/// Whether each key of `new` is either not in `known`, or has the same value there.
fn agree<Key: Eq + Hash, Value: Eq>(
    known: &FxHashMap<Key, Value>,
    new: &FxHashMap<Key, Value>,
) -> bool {
    let agrees = |(key, value)| known.get(key).is_none_or(|own| own == value);
    new.iter().all(agrees)
}

/// For files that the user has named one by one: each main program together with all the files that have none.
pub fn by_main_program(outlines: &[Outline]) -> Vec<Part> {
    let has_main_program = |&file: &usize| outlines[file].has_main_program;
    let (mains, shared): (BTreeSet<_>, BTreeSet<_>) =
        (0..outlines.len()).partition(has_main_program);
    let mut parts = Vec::new();
    for main in mains {
        let mut part = Part::default();
        part.files.insert(main);
        part.own.insert(main);
        parts.push(part);
    }
    if parts.is_empty() {
        parts.push(Part::default());
    }
    for part in &mut parts {
        part.files.extend(&shared);
    }
    parts[0].own.extend(shared);
    parts
}

/// For the files of folders: each goes, with all that it needs, into the first part that agrees with it. So there is
/// one part, unless two modules have one name or two submodules define one procedure.
pub fn by_modules(outlines: &[Outline]) -> Vec<Part> {
    let index = Index::new(outlines);
    let mut parts = vec![Part::default()];
    for file in 0..outlines.len() {
        let needs = index.needs_of(file);
        let position = parts.iter().position(|part| part.agrees_with(&needs));
        let position = position.unwrap_or_else(|| {
            parts.push(Part::default());
            parts.len() - 1
        });
        parts[position].add(file, needs);
    }
    parts
}

/// The files that cannot all go into one executable: those with a main program or an external procedure that another
/// file has too.
pub fn rivals(outlines: &[Outline]) -> FxHashSet<usize> {
    // `None` stands for the main program.
    let mut definers: FxHashMap<Option<Name>, usize> = FxHashMap::default();
    let mut rivals = FxHashSet::default();
    for (file, outline) in outlines.iter().enumerate() {
        let procedures = outline.external_procedures.iter().copied().map(Some);
        for name in procedures.chain(outline.has_main_program.then_some(None)) {
            let first = *definers.entry(name).or_insert(file);
            if first != file {
                rivals.extend([first, file]);
            }
        }
    }
    rivals
}

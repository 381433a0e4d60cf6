//! Which source defines each module, and so which sources one of them needs.
//!
//! A folder may hold several programs, each with a module of the same name. A file then gets the nearest: the one whose
//! path begins with most of the same folders.

use super::outline::Outline;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::declarations::DECLARED_TWICE;
use crate::driver::Session;
use crate::sema::is_intrinsic_module;
use crate::source::Name;
use crate::syntax::ast::Identifier;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::hash_map::Entry;

/// A file is known by its position among the outlines.
pub struct Index<'o> {
    outlines: &'o [Outline],
    definers: FxHashMap<Name, Vec<usize>>,
}

/// What one file needs, directly or through others.
#[derive(Default)]
pub struct Needs {
    /// The file itself comes first.
    pub files: Vec<usize>,
    /// The file chosen for each module, or `None` where there is a tie.
    pub modules: FxHashMap<Name, Option<usize>>,
    pub ties: Vec<Tie>,
    /// The file that has the body of each separate module procedure.
    pub bodies: FxHashMap<(Name, Name), usize>,
}

/// A module that several files define, of which none is the nearest.
pub struct Tie {
    pub module: Identifier,
    pub error: Diagnostic,
}

impl Tie {
    pub fn report(&self, session: &mut Session) {
        session.report([self.error.clone()]);
        session.modules.give_up_on(self.module.name);
    }
}

impl<'o> Index<'o> {
    pub fn new(outlines: &'o [Outline]) -> Self {
        let mut definers: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
        for (file, outline) in outlines.iter().enumerate() {
            for &name in &outline.provided {
                let files = definers.entry(name).or_default();
                if files.last() != Some(&file) {
                    files.push(file);
                }
            }
        }
        Self { outlines, definers }
    }

    pub fn needs_of(&self, root: usize) -> Needs {
        let mut needs = Needs::default();
        self.add_file(&mut needs, root);
        let mut next = 0;
        while let Some(&user) = needs.files.get(next) {
            next += 1;
            for &module in &self.outlines[user].used {
                if needs.modules.contains_key(&module.name) {
                    continue;
                }
                match self.nearest(module.name, root, user)[..] {
                    // Its part must not hold another package's module of this name.
                    [] if is_intrinsic_module(module.name) => {
                        needs.modules.insert(module.name, None);
                    }
                    [] => {}
                    [file] => self.add_file(&mut needs, file),
                    ref files => {
                        let error = self.tie_error(module, files);
                        needs.modules.insert(module.name, None);
                        needs.ties.push(Tie { module, error });
                    }
                }
            }
        }
        needs
    }

    fn add_file(&self, needs: &mut Needs, file: usize) {
        needs.files.push(file);
        let bodies = &self.outlines[file].separate_bodies;
        needs.bodies.extend(bodies.iter().map(|&body| (body, file)));
        for &name in &self.outlines[file].provided {
            if let Entry::Vacant(entry) = needs.modules.entry(name) {
                entry.insert(Some(file));
            }
        }
    }

    /// The best files to take a module from. One program has one module of a name, so the root's choice comes before
    /// that of the file that names it. A module beside a main program is most likely meant for that program alone.
    fn nearest(&self, module: Name, root: usize, user: usize) -> Vec<usize> {
        let mut files = self.definers.get(&module).cloned().unwrap_or_default();
        if is_intrinsic_module(module) {
            files.retain(|&file| self.is_in_package_of(user, file));
        }
        if files.len() > 1 {
            let merit = |&file: &usize| {
                let is_library = !self.outlines[file].has_main_program;
                let nearness = [root, user].map(|other| self.shared_folders(file, other));
                let depth = self.outlines[file].identity.components().count();
                (is_library, nearness, Reverse(depth))
            };
            let best = files.iter().map(merit).max();
            files.retain(|file| Some(merit(file)) == best);
        }
        files
    }

    /// Whether a file is under the folder above that of a `member`, as `app/main.f90` is for `src/a.f90`.
    fn is_in_package_of(&self, file: usize, member: usize) -> bool {
        let package = self.outlines[member].identity.ancestors().nth(2);
        package.is_none_or(|package| self.outlines[file].identity.starts_with(package))
    }

    /// How many folders two paths begin with alike. The very same folder counts for one more.
    fn shared_folders(&self, one: usize, other: usize) -> usize {
        let [one, other] = [one, other].map(|file| &self.outlines[file].identity);
        let pairs = one.components().zip(other.components());
        let shared = pairs.take_while(|(left, right)| left == right).count();
        shared + usize::from(one.parent() == other.parent())
    }

    fn tie_error(&self, module: Identifier, files: &[usize]) -> Diagnostic {
        let [first, second] = [files[0], files[1]].map(|file| self.outlines[file].path.display());
        let message = format!(
            "the module `{}` is defined both in `{first}` and in `{second}`",
            module.name
        );
        Diagnostic::error(&DECLARED_TWICE, module.span, message)
            .label(module.span, "neither is nearer to this file")
            .help("rename one of the two, or name only the files and folders of one build")
    }
}

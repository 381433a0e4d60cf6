//! What a source gives to the others of its project, and what it needs of them.

use crate::driver::ParsedFile;
use crate::driver::uses::{provided_names, used_modules};
use crate::sema::Parent;
use crate::source::{Name, identity};
use crate::syntax::ast::{Identifier, UnitKind};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

/// How much of a file is searched for modules without parsing it.
const MOST_BYTES: u64 = 16 << 20;

#[derive(Default)]
pub struct Outline {
    pub path: PathBuf,
    /// The path with its links resolved, by which the nearness of two files is judged.
    pub identity: PathBuf,
    /// Its modules, and the names that its modules and submodules have as parents.
    pub provided: Vec<Name>,
    /// The modules and parents that it names and does not define.
    pub used: Vec<Identifier>,
    pub external_procedures: Vec<Name>,
    /// The procedures in its submodules, each after the name of its module.
    pub separate_bodies: Vec<(Name, Name)>,
    pub has_main_program: bool,
}

impl Outline {
    pub fn of(file: &ParsedFile) -> Self {
        let mut outline = Self {
            path: file.path.clone(),
            identity: identity(&file.path),
            provided: file.units.iter().flat_map(provided_names).collect(),
            ..Self::default()
        };
        for unit in &file.units {
            for used in used_modules(unit) {
                outline.add_use(used.module);
            }
            match unit.kind {
                UnitKind::Program => outline.has_main_program = true,
                UnitKind::Subroutine(_) | UnitKind::Function(_) => {
                    let name = unit.name.map(|identifier| identifier.name);
                    outline.external_procedures.extend(name);
                }
                UnitKind::Submodule { ancestor, .. } => {
                    let names = unit.contains.iter().filter_map(|inner| inner.name);
                    let bodies = names.map(|own| (ancestor.name, own.name));
                    outline.separate_bodies.extend(bodies);
                }
                _ => {}
            }
        }
        outline
    }

    fn add_use(&mut self, module: Identifier) {
        let is_listed = self.used.iter().any(|used| used.name == module.name);
        if !is_listed && !self.provided.contains(&module.name) {
            self.used.push(module);
        }
    }

    /// Adds the modules of a file that gave no tree, from each line that has the two words `module name`. Their users
    /// then draw no errors of their own.
    pub fn guess_modules(&mut self) {
        for line in beginning_of(&self.path).lines() {
            let code = line.split('!').next().unwrap_or(line).to_ascii_lowercase();
            if let ["module", name] = code.split_whitespace().collect::<Vec<_>>()[..]
                && name.len() <= Name::LONGEST
                && name.is_ascii()
            {
                let name = Name::from(name);
                self.provided.push(name);
                self.provided.push(Parent::whole_module(name).name());
            }
        }
    }
}

/// The text of a file as far as it can be read, for a guess at what it holds.
pub fn beginning_of(path: &Path) -> String {
    let mut bytes = Vec::new();
    if path.is_file()
        && let Ok(file) = File::open(path)
    {
        // What was read before an error still serves.
        _ = file.take(MOST_BYTES).read_to_end(&mut bytes);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

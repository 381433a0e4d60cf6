//! Names what a submodule can have as its parent: all of a module, or another submodule.
//!
//! Each is described like a module in which everything is public, under a name that no module can have.

use crate::source::Name;
use crate::syntax::ast::{Unit, UnitKind};

/// Stands in the place of a submodule's name, for the module itself.
const WHOLE_MODULE: &str = "*";

#[derive(Clone, Copy)]
pub struct Parent {
    pub ancestor: Name,
    /// `None` for the module itself, with its private entities.
    pub submodule: Option<Name>,
}

impl Parent {
    pub fn whole_module(ancestor: Name) -> Self {
        Self {
            ancestor,
            submodule: None,
        }
    }

    /// What a module or a submodule is to its children.
    pub fn offered_by(unit: &Unit) -> Option<Self> {
        let name = unit.name?.name;
        match unit.kind {
            UnitKind::Module => Some(Self::whole_module(name)),
            UnitKind::Submodule { ancestor, .. } => Some(Self {
                ancestor: ancestor.name,
                submodule: Some(name),
            }),
            _ => None,
        }
    }

    /// The parent of a submodule.
    pub fn of(unit: &Unit) -> Option<Self> {
        match unit.kind {
            UnitKind::Submodule { ancestor, parent } => Some(Self {
                ancestor: ancestor.name,
                submodule: parent.map(|parent| parent.name),
            }),
            _ => None,
        }
    }

    /// As in `shapes.drawing` or `shapes.*`. That of a submodule also goes into the linker symbols of its entities.
    pub fn name(self) -> Name {
        let part = self.submodule.as_deref().unwrap_or(WHOLE_MODULE);
        let whole = format!("{}.{part}", self.ancestor);
        if whole.len() <= Name::LONGEST {
            return Name::from(whole);
        }
        let ending = format!(".{:08x}", crc32fast::hash(whole.as_bytes()));
        Name::from(format!(
            "{}{ending}",
            &whole[..Name::LONGEST - ending.len()]
        ))
    }

    /// The name that gfortran gives the file, and that build tools therefore expect.
    pub fn file_name(self) -> String {
        match self.submodule {
            Some(submodule) => format!("{}@{submodule}.smod", self.ancestor),
            None => format!("{}.smod", self.ancestor),
        }
    }
}

/// Whether this is what [`Parent::name`] gives, and not the name of a module.
pub fn is_parent_name(name: &str) -> bool {
    name.contains('.')
}

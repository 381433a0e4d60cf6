//! What stands in for a specification statement that has been reported.

use super::Identifier;

/// What the statement may have been meant to say.
#[derive(Clone, Debug, Default)]
pub struct Suspects {
    pub names: Vec<(Identifier, Suspicion)>,
    pub unknowns: Unknowns,
}

/// How likely the statement is to declare a name in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suspicion {
    /// Only if nothing else does, here or in a host.
    Mentioned,
    /// Unless another statement of the scope gives it a type. It hides the host's entity of that name.
    Possible,
    /// Whatever other statements say of it is not all.
    Declared,
}

/// What the statement puts in doubt besides the names in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unknowns {
    #[default]
    Nothing,
    ImplicitTypes,
    /// As after a USE without ONLY.
    Names,
}

impl Suspects {
    pub fn new(names: impl IntoIterator<Item = Identifier>, suspicion: Suspicion) -> Self {
        Self {
            names: names.into_iter().map(|name| (name, suspicion)).collect(),
            unknowns: Unknowns::Nothing,
        }
    }

    /// The same for the heading of a subprogram, whose dummies are no names of its host.
    pub fn without_mentions(mut self) -> Self {
        self.names
            .retain(|&(_, suspicion)| suspicion == Suspicion::Declared);
        self
    }

    /// The same for a statement that stands where no declaration can.
    pub fn among_executables(self) -> Self {
        let names = self.names.into_iter().map(|(name, _)| name);
        Self::new(names, Suspicion::Mentioned)
    }
}

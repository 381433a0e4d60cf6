//! Sources in folders, taken as a whole without a build.
//!
//! `folder` finds the sources, `index` tells which of them define the modules that each one needs, and `plan` sorts
//! them into parts that can be analysed together. A [`Project`] analyses all the parts, for `fexprc check`. A
//! [`Workspace`] follows the sources that an editor sees, and a [`Shelf`] analyses one of them with what it needs.

mod editing;
mod folder;
mod index;
mod outline;
mod plan;
mod stamp;
mod whole;
mod workspace;

pub use editing::{Shelf, Snapshot};
pub use whole::{Project, Share};
pub use workspace::Workspace;

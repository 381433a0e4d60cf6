//! What analysis remembers, as one small type for each job. None of them can analyse anything.
//!
//! They come in three groups, by how long they last: `tables` for a compilation, `pending` for a
//! program unit, and `flow` for the statements of one procedure.

pub mod attributes;
pub mod entities;
pub mod entries;
pub mod expansions;
pub mod flow;
pub mod global_names;
mod ieee_modules;
pub mod interfaces;
pub mod intrinsic_modules;
pub mod labels;
pub mod mentions;
pub mod modules;
pub mod parts;
pub mod pending;
pub mod scope;
pub mod sequence_types;
pub mod subprograms;
pub mod synthetic;
pub mod tables;
pub mod written;

//! Procedures and calls, with gfortran's calling convention.

mod abi;
mod arguments;
mod call;
mod convention;
mod elemental;
mod host;
mod procedure;
mod results;
mod signature;
mod thunks;
mod uses;

pub use host::Frame;

use super::ir::Register;

/// One argument as the callee sees it.
#[derive(Clone, Copy)]
pub struct Passed {
    /// Of the data, a descriptor or a procedure. Null if the argument is absent.
    pub address: Register,
    /// The length of a CHARACTER or, if that is deferred, its address.
    pub length: Option<Register>,
    /// Needed only for an optional VALUE dummy, which always has an address.
    pub present: Option<Register>,
}

impl From<&super::storage::Place> for Passed {
    fn from(place: &super::storage::Place) -> Self {
        Passed {
            address: place.address,
            length: place.length,
            present: None,
        }
    }
}

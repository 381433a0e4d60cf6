//! Tells the optimizer which arrays of a statement share no memory, so that it can keep their elements in
//! registers and need not compare their addresses.
//!
//! In LLVM's terms each such array gets an alias scope, and each load and store says which scope it is in.

use crate::codegen::emitter::Emitter;
use crate::codegen::ir::AliasScope;
use crate::scalarize::{Allocation, independent_arrays};
use crate::typed::{Designator, Program, Statement};

pub struct Independence<'a> {
    arrays: Vec<Allocation>,
    /// One for each array, and last one for all other variables.
    scopes: Vec<AliasScope<'a>>,
}

impl<'a> Independence<'a> {
    /// Opens the alias scopes of a statement that is about to be written, if it has any.
    pub fn of(emitter: &Emitter<'a>, statement: &Statement) -> Option<Self> {
        if !emitter.ir.optimizing {
            return None;
        }
        let arrays = independent_arrays(emitter.program, statement);
        if arrays.is_empty() {
            return None;
        }
        let scopes = emitter.ir.open_alias_scopes(arrays.len());
        Some(Self { arrays, scopes })
    }

    /// The scope of a designator's data. It has none if it may be that of another variable too.
    pub fn scope_of(&self, program: &Program, designator: &Designator) -> Option<AliasScope<'a>> {
        let own = Allocation::of(program, designator)?;
        let position = self.arrays.iter().position(|&array| array == own);
        Some(self.scopes[position.unwrap_or(self.arrays.len())])
    }
}

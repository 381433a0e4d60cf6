//! One declarative table of the intrinsic procedures. Folding and lowering match on the id.
//!
//! A typed call has one argument slot for each keyword, in the order of the Fortran 2018 standard's
//! longest form: `SUM(ARRAY, DIM, MASK)`, `MAXLOC(ARRAY, DIM, MASK, KIND, BACK)`,
//! `FINDLOC(ARRAY, VALUE, DIM, MASK, KIND, BACK)`. Arguments that must agree in kind do: where an
//! extension lets them differ, they are converted first.

mod id;

pub use id::Intrinsic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Elemental,
    Inquiry,
    Transformational,
    Subroutine,
    ElementalSubroutine,
}

impl Intrinsic {
    /// The generic name, in lower case.
    pub fn name(self) -> &'static str {
        todo!()
    }
    pub fn class(self) -> Class {
        todo!()
    }
    /// The keyword of each argument slot, in lower case.
    pub fn keywords(self) -> Vec<&'static str> {
        todo!()
    }
}

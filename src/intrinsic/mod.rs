//! One declarative table of the intrinsic procedures. Folding and lowering match on the id.
//!
//! A typed call has one argument slot for each keyword, in the order of the Fortran 2018 standard's
//! longest form: `SUM(ARRAY, DIM, MASK)`, `MAXLOC(ARRAY, DIM, MASK, KIND, BACK)`,
//! `FINDLOC(ARRAY, VALUE, DIM, MASK, KIND, BACK)`. Arguments that must agree in kind do: where an
//! extension lets them differ, they are converted first. The OPERATION of REDUCE is a call whose two
//! arguments are absent.

mod ieee;
mod library;
mod manual;
mod names;
mod parameter;
mod row;
mod table;

pub use ieee::{IeeeModule, IeeeProcedure, IeeeType, Machine, Rounding, SUPPORTED_ROUNDINGS};
pub use library::{Dummy, Routine, is_gnu_name, routine};
pub use manual::intrinsics_manual;
pub use names::{Meaning, Specific, meaning};
pub use parameter::{Agreement, Attribute, Parameter, Rank, Types, Values};
pub use row::{Class, Origin, Row, Shaping, Typing};
pub use table::Intrinsic;

/// The name of each row of the table.
pub fn generic_names() -> impl Iterator<Item = &'static str> {
    table::ROWS.iter().map(|row| row.name)
}

impl Intrinsic {
    /// The generic name, in lower case.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    pub fn class(self) -> Class {
        self.row().class
    }

    /// The keyword of each argument slot, in lower case.
    pub fn keywords(self) -> Vec<&'static str> {
        self.row()
            .parameters
            .iter()
            .map(|parameter| parameter.keyword)
            .collect()
    }

    pub fn is_subroutine(self) -> bool {
        matches!(self.class(), Class::Subroutine | Class::ElementalSubroutine)
    }

    /// Whether a pure procedure may use it.
    pub fn is_pure(self) -> bool {
        use Intrinsic::{MoveAlloc, Split, Tokenize, TokenizePositions};
        self.class() != Class::Subroutine
            || matches!(self, MoveAlloc | Split | Tokenize | TokenizePositions)
    }
}

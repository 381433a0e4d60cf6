//! What a row of the table says about a procedure as a whole.

use super::{Intrinsic, Parameter};
use crate::source::{Revision, Standard};
use crate::value::Type;

#[derive(Debug)]
pub struct Row {
    pub id: Intrinsic,
    pub name: &'static str,
    pub class: Class,
    pub origin: Origin,
    pub parameters: &'static [Parameter],
    pub typing: Typing,
    pub shaping: Shaping,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Elemental,
    Inquiry,
    Transformational,
    Subroutine,
    ElementalSubroutine,
}

/// Where a procedure, an argument or a type of argument first appeared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    F95,
    F2003,
    F2008,
    F2018,
    F2023,
    /// An extension that Fortran 2023 made standard.
    Adopted,
    Extension,
    /// Needs `use iso_c_binding`.
    CBinding,
    /// Needs a USE of one of the IEEE modules.
    Ieee,
}

/// The rule for the type and length of a result. A KIND argument, if present, overrides the kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typing {
    /// A subroutine.
    Nothing,
    /// This type. A CHARACTER has length 1.
    Fixed(Type),
    /// The type and length of the argument in this slot.
    Like(usize),
    /// The first argument's type, but REAL for COMPLEX.
    Part,
    /// Default REAL, but a COMPLEX argument keeps its kind.
    RealConversion,
    /// COMPLEX, of the widest kind among the REAL arguments, or else the default.
    Paired,
    /// The arguments' type, with the greatest of their lengths.
    Longest,
    /// One character of the argument's kind.
    SingleCharacter,
    /// CHARACTER, as long as the argument without its trailing blanks.
    Trimmed,
    /// CHARACTER, NCOPIES times as long as the argument.
    Repeated,
    CPointer,
    CFunctionPointer,
    IeeeClass,
}

/// The rule for the shape of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shaping {
    /// The shape that the arguments of an elemental procedure share, and otherwise a scalar.
    ByClass,
    /// The shape of the argument in this slot.
    Same(usize),
    /// The first argument's shape without dimension DIM, or a scalar.
    Reduced,
    /// The first argument's shape without dimension DIM, or one element for each dimension.
    Located,
    /// A scalar with DIM, or one element for each dimension.
    PerDimension,
    /// One element for each order from N1 to N2.
    Orders,
    /// The first argument's shape without its last dimension, and then the second's without its first.
    MatrixProduct,
    /// One element for each that MASK selects, or for each of VECTOR.
    Packed,
    /// The extents that SHAPE holds.
    Reshaped,
    /// The first argument's shape, with NCOPIES put in as dimension DIM.
    Replicated,
    /// SIZE elements. Without SIZE, a scalar if MOLD is one, or else enough elements to hold SOURCE.
    Transferred,
    Transposed,
}

impl Origin {
    /// Whether the procedure belongs to an intrinsic module, and is unknown without it.
    pub fn needs_use(self) -> bool {
        matches!(self, Origin::CBinding | Origin::Ieee)
    }

    pub fn is_allowed(self, standard: Standard, revision: Revision) -> bool {
        match standard {
            Standard::F95 => self == Origin::F95,
            Standard::F2018 => match self {
                Origin::F2023 | Origin::Adopted => revision == Revision::F2023,
                _ => self != Origin::Extension,
            },
            Standard::Extended => true,
        }
    }

    pub fn spelling(self) -> &'static str {
        match self {
            Origin::F95 => "Fortran 95",
            Origin::F2003 => "Fortran 2003",
            Origin::F2008 => "Fortran 2008",
            Origin::F2018 => "Fortran 2018",
            Origin::F2023 => "Fortran 2023",
            Origin::Adopted => "Fortran 2023, and an extension before",
            Origin::Extension => "an extension",
            Origin::CBinding => "ISO_C_BINDING",
            Origin::Ieee => "an IEEE module",
        }
    }
}

impl Row {
    /// The position of the argument with this keyword.
    pub fn slot(&self, keyword: &str) -> Option<usize> {
        self.parameters
            .iter()
            .position(|parameter| parameter.keyword == keyword)
    }

    /// Whether the last parameter may be given any number of times, as A3, A4 and so on.
    pub fn is_variadic(&self) -> bool {
        self.typing == Typing::Longest
    }

    /// As in `SUM(ARRAY [, DIM] [, MASK])`.
    pub fn synopsis(&self, name: &str, with_kind: bool) -> String {
        let mut list = String::new();
        for parameter in self.parameters {
            if parameter.keyword == "kind" && !with_kind {
                continue;
            }
            let keyword = parameter.keyword;
            list += &match (list.is_empty(), parameter.optional) {
                (true, false) => keyword.to_owned(),
                (true, true) => format!("[{keyword}]"),
                (false, false) => format!(", {keyword}"),
                (false, true) => format!(" [, {keyword}]"),
            };
        }
        if self.is_variadic() {
            list += " ...";
        }
        format!("{name}({list})").to_uppercase()
    }
}

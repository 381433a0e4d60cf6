//! What the user may choose about semantic analysis.

use crate::fold::Limits;
use crate::source::{Revision, Span, Standard};
use crate::value::{CHARACTER_KINDS, DefaultKinds, INTEGER_KINDS, Kind, Type, real_kinds};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub standard: Standard,
    pub revision: Revision,
    /// Fold only what the language demands.
    pub no_fold: bool,
    /// The sources are meant to call functions in constant expressions, so a missing module may supply one there.
    pub calls_in_constants: bool,
    /// Keep a [`Record`](super::Record) of each expression.
    pub record: bool,
    /// The text of the file that an editor asks about, with what it includes. The meaning of each name in it is
    /// kept, and the statements of other files are passed over.
    pub edited: Option<Span>,
    pub default_kinds: DefaultKinds,
    /// A name that no IMPLICIT statement covers has no type, as with `-fimplicit-none`.
    pub implicit_none: bool,
    /// A procedure that is neither RECURSIVE nor pure saves its variables, as with `-fno-automatic`.
    pub saves_locals: bool,
    /// Warn of each reference to a procedure that has no explicit interface.
    pub warn_of_implicit_interfaces: bool,
    pub limits: Limits,
}

impl Options {
    pub(super) fn is_edited(&self, place: Span) -> bool {
        self.edited
            .is_some_and(|edited| (edited.start..edited.end).contains(&place.start))
    }

    /// Whether this is in a file that only lends its modules to the one being edited.
    pub(super) fn is_lent(&self, place: Span) -> bool {
        self.edited.is_some() && !self.is_edited(place)
    }

    /// Whether `--std` names a standard, so that extensions are errors.
    pub(super) fn is_strict(&self) -> bool {
        self.standard != Standard::Extended
    }

    pub(super) fn is_fortran_95(&self) -> bool {
        self.standard == Standard::F95
    }

    pub(super) fn is_fortran_2023(&self) -> bool {
        self.revision == Revision::F2023
    }

    /// The kinds that an intrinsic type has on the target.
    pub(super) fn kinds(&self, ty: Type) -> &'static [Kind] {
        match ty {
            Type::Real(_) | Type::Complex(_) => real_kinds(self.limits.extended_real),
            Type::Character(_) => CHARACTER_KINDS,
            _ => INTEGER_KINDS,
        }
    }
}

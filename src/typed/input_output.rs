//! Typed input/output statements.

use super::{Expression, Item, Label, ProcedureId, VariableId};
use crate::source::Name;
use crate::value::Type;

#[derive(Clone, Debug)]
pub struct InputOutput {
    pub operation: Operation,
    pub unit: Unit,
    pub format: Format,
    /// Every other specifier, by its keyword: `iostat`, `advance`, `file` and so on.
    pub specifiers: Vec<(Name, Expression)>,
    pub on_error: Option<Label>,
    pub on_end_of_file: Option<Label>,
    pub on_end_of_record: Option<Label>,
    /// An item of derived type stays whole. Unless its type is in `defined`, it stands for its components, none of
    /// which is a pointer or allocatable.
    pub items: Vec<Item>,
    /// For the items, the objects of a namelist and their components.
    pub defined: Vec<DefinedTransfer>,
}

impl InputOutput {
    /// A statement on the default unit, with no format, specifiers or items yet.
    pub fn new(operation: Operation) -> Self {
        Self {
            operation,
            unit: Unit::Default,
            format: Format::None,
            specifiers: Vec::new(),
            on_error: None,
            on_end_of_file: None,
            on_end_of_record: None,
            items: Vec::new(),
            defined: Vec::new(),
        }
    }
}

/// A subroutine of the program that reads or writes each object of one type.
#[derive(Clone, Debug)]
pub struct DefinedTransfer {
    /// Derived, and perhaps polymorphic.
    pub ty: Type,
    pub interface: ProcedureId,
    pub by: Transferrer,
}

#[derive(Clone, Debug)]
pub enum Transferrer {
    Procedure(Expression),
    /// Of the dynamic type.
    Binding {
        slot: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Read,
    /// Also PRINT.
    Write,
    Open,
    Close,
    Inquire,
    /// INQUIRE with IOLENGTH= and an output list.
    InquireLength,
    Backspace,
    EndFile,
    Rewind,
    Flush,
    Wait,
}

#[derive(Clone, Debug)]
pub enum Unit {
    /// `*`, or a statement without a unit.
    Default,
    /// An INTEGER of any kind.
    External(Expression),
    /// A CHARACTER scalar or array.
    Internal(Expression),
}

#[derive(Clone, Debug)]
pub enum Format {
    /// Unformatted, or not a data transfer.
    None,
    ListDirected,
    /// A FORMAT statement in [`Body::formats`](super::Body).
    Label(Label),
    /// A CHARACTER scalar or array or, as an extension, an array of another type that holds the text.
    Text(Expression),
    /// An INTEGER variable that ASSIGN gave the label of a FORMAT statement.
    Assigned(Expression),
    /// The group's name, and each object with the name that it has in the file.
    Namelist(Name, Vec<(Name, VariableId)>),
}

//! What `check --list` and `explain` show of each whole expression: where it stands, its class, and why.

use crate::source::{Name, Span};
use crate::typed::{Expression, VariableId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Initialization,
    Specification,
    RunTime,
}

/// Why an expression is not in some class.
#[derive(Clone, Debug)]
pub struct Reason {
    /// The innermost offending part.
    pub span: Span,
    /// As in "`n` is an INTENT(OUT) dummy".
    pub message: String,
    pub rule: &'static str,
    pub declaration: Option<Span>,
    /// Only Fortran 95 forbids it.
    pub allowed_later: bool,
    /// `--fold-functions` would allow it.
    pub allowed_by_option: bool,
}

#[derive(Clone, Debug)]
pub struct Classification {
    pub class: Class,
    pub not_initialization: Option<Reason>,
    pub not_specification: Option<Reason>,
}

/// One whole expression of the source, for listings and explanations.
#[derive(Clone, Debug)]
pub struct Record {
    /// Where it stands, in a few stable words such as `parameter`, `upper bound` or `assignment`.
    pub context: &'static str,
    /// The entity that it initializes, or whose kind, length or bound it gives.
    pub entity: Option<Name>,
    /// The variable or named constant that it initializes.
    pub initializes: Option<VariableId>,
    /// With the conversion that its context adds, and folded.
    pub expression: Expression,
    pub classification: Classification,
}

impl Record {
    pub(super) fn new(site: Site, expression: Expression, classification: Classification) -> Self {
        Self {
            context: site.context,
            entity: site.entity,
            initializes: site.initializes,
            expression,
            classification,
        }
    }
}

/// Where a whole expression stands, for messages and for its [`Record`].
#[derive(Clone, Copy)]
pub struct Site {
    pub context: &'static str,
    pub entity: Option<Name>,
    pub initializes: Option<VariableId>,
}

impl Site {
    pub fn of(context: &'static str, entity: Name) -> Self {
        Self {
            context,
            entity: Some(entity),
            initializes: None,
        }
    }

    /// As in "the upper bound of `a`".
    pub fn subject(self) -> String {
        match (self.context, self.entity) {
            ("parameter", Some(entity)) => format!("the value of `{entity}`"),
            (context, Some(entity)) => format!("the {context} of `{entity}`"),
            (context, None) => format!("the {context}"),
        }
    }
}

impl From<&'static str> for Site {
    fn from(context: &'static str) -> Self {
        Self {
            context,
            entity: None,
            initializes: None,
        }
    }
}

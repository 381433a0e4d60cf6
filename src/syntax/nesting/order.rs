//! The order in which the statements of a unit may come: R504 specification-part, then the rest.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::MISPLACED_STATEMENT;
use crate::source::Span;
use crate::syntax::ast::{
    Argument, ArgumentValue, Expression, ExpressionKind, Specification, SpecificationKind,
    StatementKind,
};
use std::ops::RangeInclusive;

/// The parts of a unit, in their order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    #[default]
    Use,
    Import,
    Implicit,
    Declarations,
    Executable,
}

/// What is known of a unit or a BLOCK while it is read.
#[derive(Default)]
pub(super) struct Scope {
    specifications: Vec<Specification>,
    part: Part,
    /// The statement that began `part`.
    since: Span,
}

impl Scope {
    pub fn part(&self) -> Part {
        self.part
    }

    /// Notes that the statement at `span` belongs to `part` or a later one.
    pub fn reach(&mut self, part: Part, span: Span) {
        if part > self.part {
            self.part = part;
            self.since = span;
        }
    }

    pub fn note_action(&mut self, kind: &StatementKind, span: Span) {
        let part = match kind {
            StatementKind::Error => return,
            StatementKind::Format(_) | StatementKind::Entry(..) => Part::Implicit,
            StatementKind::Assign { target, .. } if may_be_statement_function(target) => {
                Part::Declarations
            }
            _ => Part::Executable,
        };
        self.reach(part, span);
    }

    /// The error for a specification statement that comes too late.
    pub fn check_order(&self, kind: &SpecificationKind, span: Span) -> Option<Diagnostic> {
        let (what, parts) = allowed_parts(kind);
        if self.part <= *parts.end() {
            return None;
        }
        let earlier = match self.part {
            Part::Executable => "an executable statement",
            Part::Declarations => "a declaration",
            _ => "an IMPORT, IMPLICIT, PARAMETER or FORMAT statement",
        };
        let message = format!("{what} cannot come after {earlier}");
        let error = Diagnostic::error(&MISPLACED_STATEMENT, span, message)
            .label(self.since, "it must come before this")
            .note("the order is USE, IMPORT, IMPLICIT, declarations, executable statements")
            .help("move it up");
        Some(error)
    }

    pub fn add(&mut self, kind: SpecificationKind, span: Span) {
        let (_, parts) = allowed_parts(&kind);
        self.reach(*parts.start(), span);
        self.specifications.push(Specification { kind, span });
    }

    pub fn into_specifications(self) -> Vec<Specification> {
        self.specifications
    }
}

/// What a message calls a statement, and where it may stand.
fn allowed_parts(kind: &SpecificationKind) -> (&'static str, RangeInclusive<Part>) {
    match kind {
        SpecificationKind::Use(_) => ("USE", Part::Use..=Part::Use),
        SpecificationKind::Import(_) | SpecificationKind::ImportControl(_) => {
            ("IMPORT", Part::Import..=Part::Import)
        }
        SpecificationKind::Implicit(_) | SpecificationKind::ImplicitNone { .. } => {
            ("IMPLICIT", Part::Implicit..=Part::Implicit)
        }
        SpecificationKind::Parameter(_) => ("PARAMETER", Part::Implicit..=Part::Declarations),
        SpecificationKind::Data(_) => ("DATA", Part::Declarations..=Part::Executable),
        SpecificationKind::Error(_) => ("a faulty statement", Part::Use..=Part::Executable),
        _ => ("a declaration", Part::Declarations..=Part::Declarations),
    }
}

/// Whether an assignment to this looks like `f(x, y) =`.
fn may_be_statement_function(target: &Expression) -> bool {
    let is_name = |expression: &Expression| matches!(expression.kind, ExpressionKind::Name(_));
    let is_dummy = |argument: &Argument| match &argument.value {
        ArgumentValue::Expression(value) => is_name(value),
        _ => false,
    };
    match &target.kind {
        ExpressionKind::Apply(base, arguments) => is_name(base) && arguments.iter().all(is_dummy),
        _ => false,
    }
}

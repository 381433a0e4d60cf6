//! Checks a reference to an intrinsic procedure against its table row, and types the result.
//!
//! Each step returns `None` once it has reported an error, so a reference gets at most one.

mod association;
mod attributes;
mod operation;
mod ranks;
mod reference;
mod result;
mod shape;
mod special;
mod types;
mod values;

use super::Options;
use super::queries::ProcedureSort;
use super::viewpoint::Viewpoint;
use crate::diagnostic::codes::intrinsics as codes;
use crate::diagnostic::{Code, Diagnostic};
use crate::intrinsic::{Intrinsic, Meaning, Origin, Specific, Typing, meaning};
use crate::source::{Name, Revision, Span, Standard};
use crate::syntax::ast::Identifier;
use crate::typed::{Expression, ExpressionKind, Form, Program};
use crate::value::{DefaultKinds, Type};
use reference::Reference;

/// An analysed argument, not necessarily folded.
pub struct Actual {
    pub keyword: Option<Identifier>,
    pub value: Expression,
}

impl Actual {
    pub fn positional(value: Expression) -> Self {
        Self {
            keyword: None,
            value,
        }
    }
}

pub(super) struct Checker<'a> {
    program: &'a Program,
    options: &'a Options,
    view: Viewpoint<'a>,
    /// TYPE(c_ptr) and TYPE(c_funptr), once ISO_C_BINDING has been used. Each has one INTEGER(8) component.
    c_pointers: Option<(Type, Type)>,
}

/// The generic id for a generic or specific name that needs no USE, if the standard has it.
pub fn lookup(name: Name, standard: Standard, revision: Revision) -> Option<Intrinsic> {
    let (id, origin) = match meaning(&name)? {
        Meaning::Generic(id) => (id, id.row().origin),
        Meaning::Specific(specific) => (specific.generic, specific.origin),
        Meaning::Unsupported(_) => return None,
    };
    (!origin.needs_use() && origin.is_allowed(standard, revision)).then_some(id)
}

/// Whether the name is that of a standard procedure outside the subset. The checker reports any reference to it.
pub fn is_unsupported(name: Name, standard: Standard) -> bool {
    standard != Standard::F95 && matches!(meaning(&name), Some(Meaning::Unsupported(_)))
}

/// The argument types and result type of a specific name that may be passed as an argument.
pub fn specific_signature(name: Name, defaults: DefaultKinds) -> Option<(Vec<Type>, Type)> {
    let specific = Specific::passed_as(&name)?;
    let row = specific.generic.row();
    let argument = defaults.interpret(specific.argument?);
    let result = match (row.typing, argument) {
        (Typing::Fixed(ty), _) => defaults.interpret(ty),
        (Typing::Part, Type::Complex(kind)) => Type::Real(kind),
        _ => argument,
    };
    let required = row
        .parameters
        .iter()
        .filter(|parameter| !parameter.optional);
    Some((vec![argument; required.count()], result))
}

impl<'a> Checker<'a> {
    pub fn new(view: Viewpoint<'a>, c_pointers: Option<(Type, Type)>) -> Self {
        Self {
            program: view.program,
            options: view.options,
            view,
            c_pointers,
        }
    }

    /// `name` is one that `lookup` or `is_unsupported` knows, or the own name of a procedure of an intrinsic module.
    /// `NULL()` gives a null node, of type `Error` if it has no mold and its context must type it.
    pub fn function(&self, name: Identifier, arguments: Vec<Actual>, span: Span) -> Expression {
        self.checked_function(name, arguments, span)
            .unwrap_or_else(|| Expression::error(span))
    }

    /// Gives the subroutine, and one argument for each keyword of its row.
    pub fn subroutine(
        &self,
        name: Identifier,
        arguments: Vec<Actual>,
        span: Span,
    ) -> Option<(Intrinsic, Vec<Option<Expression>>)> {
        let mut reference = self.associate(name, arguments, span, ProcedureSort::Subroutine)?;
        self.check_attributes(&reference)?;
        self.check_arguments(&mut reference, Type::Error)?;
        self.check_values(&mut reference, Type::Error)?;
        Some((reference.row.id, reference.slots))
    }

    fn checked_function(
        &self,
        name: Identifier,
        arguments: Vec<Actual>,
        span: Span,
    ) -> Option<Expression> {
        if let Some(text) = special::compiler_text(name.name, &arguments, self.options, span) {
            return Some(text);
        }
        let mut reference = self.associate(name, arguments, span, ProcedureSort::Function)?;
        special::keep_only_kind_of_model(&mut reference);
        self.check_attributes(&reference)?;
        if let Some(operator) = special::logical_operator(&reference) {
            return self.logical_operation(operator, reference);
        }
        let first_type = reference.slot(0).map(|first| first.ty);
        let requested = self.requested_type(&mut reference)?;
        self.check_arguments(&mut reference, requested)?;
        self.check_values(&mut reference, requested)?;
        if reference.row.id == Intrinsic::Reduce {
            self.call_operation(&mut reference)?;
        }
        let (ty, length) = self.result_type(&reference, requested);
        let shape = self.result_shape(&mut reference)?;
        let Reference {
            row,
            specific,
            slots,
            ..
        } = reference;
        let form = match (row.id, slots.first()) {
            (Intrinsic::Null, Some(Some(mold))) => mold
                .declaration(self.program)
                .map(|mold| Form::NullWithMold(Box::new(mold.clone()))),
            _ => None,
        };
        let kind = match row.id {
            Intrinsic::Null => ExpressionKind::Null,
            id => ExpressionKind::Intrinsic(id, slots),
        };
        let result = Expression {
            form: form.map(Box::new),
            kind,
            ty,
            length,
            shape,
            span,
        };
        if let Some(wanted) = specific.and_then(|specific| specific.result) {
            let wanted = self.options.default_kinds.interpret(wanted);
            return Some(special::convert_explicitly(result, wanted));
        }
        match first_type {
            // A wider B widened A, whose kind the result still has.
            Some(first_type) if row.id == Intrinsic::Sign => Some(result.converted(first_type)),
            _ => Some(result),
        }
    }

    /// Comes after `check_attributes`, since a conversion would hide what an argument is.
    /// `requested` is the result type that the row or a KIND argument fixes, and otherwise `Error`.
    fn check_arguments(&self, reference: &mut Reference, requested: Type) -> Option<()> {
        self.check_types(reference, requested)?;
        self.check_ranks(reference)?;
        self.check_special_rules(reference)
    }

    fn fail<Nothing>(&self, diagnostic: Diagnostic) -> Option<Nothing> {
        self.view.reporter.report(diagnostic);
        None
    }

    /// Reports `what` unless the chosen standard has it.
    fn require_origin(
        &self,
        origin: Origin,
        span: Span,
        what: impl FnOnce() -> String,
    ) -> Option<()> {
        if origin.is_allowed(self.options.standard, self.options.revision) {
            return Some(());
        }
        let (message, help) = match origin {
            Origin::Extension => (
                "is an extension".to_owned(),
                "compile without --std to allow it",
            ),
            _ => (
                format!("needs {}", origin.spelling()),
                "Fortran 2018 allows it: compile with --std=f2018",
            ),
        };
        let message = format!("{} {message}", what());
        self.fail(
            error(
                &codes::LATER_ARGUMENT,
                span,
                message,
                "not in the chosen standard",
            )
            .help(help),
        )
    }
}

/// An error with one label, at its own place.
fn error(code: &'static Code, span: Span, message: String, label: impl Into<String>) -> Diagnostic {
    Diagnostic::error(code, span, message).label(span, label)
}

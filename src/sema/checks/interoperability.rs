//! What BIND(C) and SEQUENCE demand of variables, types, dummies and results.

use crate::diagnostic::codes::declarations::CONFLICTING_ATTRIBUTES;
use crate::sema::context::Context;
use crate::sema::reporter::{Reporter, problem};
use crate::source::Span;
use crate::syntax::ast::Identifier;
use crate::typed::{Bounds, Component, Declared, DerivedType, Role, Variable};
use crate::value::{Constant, Type};

/// Why C has no counterpart of an element of this data.
fn foreign_element(context: Context, declared: &Declared) -> Option<&'static str> {
    match declared.ty {
        Type::Character(_) if declared.constant_length().is_some_and(|length| length != 1) => {
            Some("a CHARACTER that C shares has length 1")
        }
        Type::Character(4) if context.options.is_strict() => {
            Some("a CHARACTER that C shares has the kind C_CHAR")
        }
        Type::Class(_) | Type::Unlimited => Some("C has no counterpart of what is polymorphic"),
        Type::Derived(id) if context.options.is_strict() && !context.program[id].bind_c => {
            Some("a derived type that C shares is BIND(C)")
        }
        _ => None,
    }
}

/// Why C could not pass or receive this dummy or result.
pub fn foreign_argument(context: Context, variable: &Variable) -> Option<&'static str> {
    let declared = &variable.declared;
    let is_strict = context.options.is_strict();
    let has_any_length = declared.ty.is_character() && declared.constant_length().is_none();
    let has_descriptor = matches!(declared.bounds, Bounds::Assumed(_) | Bounds::AssumedRank);
    if variable.role == Role::Result
        && (declared.rank() > 0 || declared.is_indirect() || has_any_length)
    {
        Some("the result of a BIND(C) function is a plain scalar of constant size")
    } else if variable.by_value && declared.rank() > 0 {
        Some("C passes no array by value")
    } else if is_strict && declared.pointer && declared.contiguous {
        Some("C cannot tell that a pointer is CONTIGUOUS")
    } else if is_strict
        && declared
            .interface
            .is_some_and(|id| !context.program[id].bind_c)
    {
        Some("a procedure that C passes has an interface with BIND(C)")
    } else if variable.by_value && (variable.optional || has_any_length) && is_strict {
        Some("what C passes by value is not OPTIONAL, and has a constant size")
    } else if declared.ty.is_character() && has_descriptor {
        // The descriptor tells C the length.
        None
    } else {
        foreign_element(context, declared)
    }
}

/// Checks a BIND(C) variable, or a component of a BIND(C) type.
pub fn check_bound_variable(context: Context, declared: &Declared, name: Identifier) {
    if declared.shape().size() == Some(0) {
        context
            .reporter
            .extension(name.span, "sharing an array of size zero with C");
    }
    let fault = match declared.is_indirect() {
        true => Some("C has no counterpart of a pointer or an allocatable"),
        false => foreign_element(context, declared),
    };
    if let Some(fault) = fault {
        let message = format!("`{}` cannot be shared with C: {fault}", name.name);
        let help = "change its declaration, or remove BIND(C)";
        context
            .reporter
            .tolerate(problem(&CONFLICTING_ATTRIBUTES, name.span, message, help));
    }
}

pub fn check_bound_type(context: Context, definition: &DerivedType) {
    let DerivedType { name, span, .. } = *definition;
    if definition.sequence {
        let message = format!("`{name}` cannot be both a SEQUENCE type and BIND(C)");
        context.reporter.error(
            &CONFLICTING_ATTRIBUTES,
            span,
            message,
            "remove one of the two",
        );
    } else if definition.components.is_empty() {
        context
            .reporter
            .extension(span, "a BIND(C) type without components");
    }
    for component in &definition.components {
        let Component { name, span, .. } = *component;
        check_bound_variable(context, &component.declared, Identifier { name, span });
    }
}

pub fn check_sequence_type(context: Context, definition: &DerivedType) {
    let lacks_sequence = |component: &&Component| match component.declared.ty {
        Type::Derived(inner) | Type::Class(inner) => !context.program[inner].sequence,
        _ => false,
    };
    if let Some(&Component { name, span, .. }) = definition.components.iter().find(lacks_sequence) {
        let message =
            format!("`{name}` is a component of a SEQUENCE type, so its type must be one too");
        context.reporter.tolerate(problem(
            &CONFLICTING_ATTRIBUTES,
            span,
            message,
            "add SEQUENCE to its type",
        ));
    }
}

/// The linker symbol that NAME= gives. An empty name means none.
pub fn require_c_identifier(reporter: &Reporter, name: &Constant, span: Span) -> Option<String> {
    let bytes = name.to_bytes();
    let text = String::from_utf8_lossy(&bytes);
    let label = text.trim_matches(' ');
    let is_allowed =
        |letter: char| letter.is_ascii_alphanumeric() || letter == '_' || letter == '$';
    if !label.chars().all(is_allowed) || label.starts_with(|letter: char| letter.is_ascii_digit()) {
        let message = "a binding label must be a C identifier";
        return reporter.refuse(
            &CONFLICTING_ATTRIBUTES,
            span,
            message,
            "use letters, digits and `_`",
        );
    }
    (!label.is_empty()).then(|| label.to_owned())
}

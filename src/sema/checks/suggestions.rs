//! What the author of an undeclared name may have meant.

use crate::intrinsic::{Meaning, generic_names, meaning};
use crate::sema::state::scope::Symbol;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Name;

/// Names that look built in, as so many programs define them.
const USUAL_DEFINITIONS: &[(&str, &str)] = &[
    ("sp", "integer, parameter :: sp = kind(1.0)"),
    ("dp", "integer, parameter :: dp = kind(1d0)"),
    ("wp", "integer, parameter :: wp = kind(1d0)"),
    ("qp", "integer, parameter :: qp = selected_real_kind(33)"),
    ("pi", "real(8), parameter :: pi = 4*atan(1d0)"),
];

/// Functions of other languages, each with Fortran's spelling.
const FOREIGN_FUNCTIONS: &[(&str, &str)] = &[
    ("arccos", "acos"),
    ("arcsin", "asin"),
    ("arctan", "atan"),
    ("ceil", "ceiling"),
    ("fabs", "abs"),
    ("fmod", "mod"),
    ("length", "len"),
    ("ln", "log"),
    ("pow", "x**y"),
    ("round", "nint"),
    ("trunc", "aint"),
];

pub fn advice_on_undeclared(view: Viewpoint, name: Name) -> Option<String> {
    let is_called = matches!(view.find(name), Some(Symbol::Procedure(_)));
    if !is_called && let Some(definition) = entry(USUAL_DEFINITIONS, name) {
        return Some(format!(
            "Fortran has no `{name}` of its own: define it, as in `{definition}`"
        ));
    }
    let own = similar_name(view, name);
    let intrinsic = || similar_intrinsic(name).filter(|_| is_called);
    let similar = own.as_deref().or_else(intrinsic)?;
    Some(format!("did you mean `{similar}`?"))
}

fn entry(table: &[(&str, &'static str)], name: Name) -> Option<&'static str> {
    let found = table.iter().find(|(own, _)| *own == name.as_str());
    found.map(|&(_, text)| text)
}

/// One that only adds a letter at the end comes first: `sqr` is `sqrt`.
fn similar_intrinsic<'a>(name: Name) -> Option<&'a str> {
    let is_function =
        |other: &&str| matches!(meaning(other), Some(Meaning::Generic(it)) if !it.is_subroutine());
    let near = generic_names()
        .filter(|other| name.len() > 2 && is_one_slip_apart(name.as_bytes(), other.as_bytes()))
        .filter(is_function);
    entry(FOREIGN_FUNCTIONS, name)
        .or_else(|| near.min_by_key(|other| (!other.starts_with(name.as_str()), *other)))
}

/// A visible name that one slip of the fingers turns into this one.
fn similar_name(view: Viewpoint, name: Name) -> Option<Name> {
    // Each search goes through every name, and nobody reads so many messages.
    if view.reporter.count() > 1_000 || name.len() <= 2 {
        return None;
    }
    let visible = view
        .enclosing()
        .flat_map(|scope| view.scopes[scope].names().symbols.keys());
    visible
        .filter(|other| is_one_slip_apart(name.as_bytes(), other.as_bytes()))
        .min()
        .copied()
}

/// Whether one letter is added, dropped or changed, or two are swapped.
fn is_one_slip_apart(mut one: &[u8], mut other: &[u8]) -> bool {
    while let ([left, one_rest @ ..], [right, other_rest @ ..]) = (one, other)
        && left == right
    {
        one = one_rest;
        other = other_rest;
    }
    while let ([one_rest @ .., left], [other_rest @ .., right]) = (one, other)
        && left == right
    {
        one = one_rest;
        other = other_rest;
    }
    match (one, other) {
        ([first, second], [third, fourth]) => first == fourth && second == third,
        _ => one.len().max(other.len()) == 1,
    }
}

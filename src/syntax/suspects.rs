//! Guesses which names a statement that does not parse was meant to declare.
//!
//! Too few, and a constant gets a wrong value. Here `m` must not take the `n` of the host:
//!
//! ```fortran
//! integer(int64), parameter :: n = max(3, limit) +
//! integer, parameter :: m = 2*n
//! ```
//!
//! Too many, and constants that use `int64`, `max` or `limit` get none.

use super::ast::{Expression, Identifier, Suspects, Suspicion, Unknowns};
use super::token::{Symbol, Token};
use crate::source::Span;
use std::collections::HashSet;

/// The statements that say nothing of a name's type, shape or value, and hide no name of the host.
const HARMLESS: &[&str] = &[
    "asynchronous",
    "bind",
    "contiguous",
    "data",
    "equivalence",
    "format",
    "import",
    "intent",
    "optional",
    "private",
    "protected",
    "public",
    "save",
    "value",
    "volatile",
];

/// `rest` is what follows the keyword. That may be misspelt, as in `intger :: n`.
pub(super) fn of_statement(keyword: &str, rest: &[Token]) -> Suspects {
    let resembles = |word, errors| strsim::damerau_levenshtein(keyword, word) <= errors;
    if resembles("use", 1) {
        return of_use_statement(rest);
    }
    if HARMLESS.contains(&keyword) {
        let mut suspects = all(rest, Suspicion::Mentioned);
        if keyword == "import" {
            suspects.unknowns = Unknowns::Names;
        }
        return suspects;
    }
    if keyword.starts_with("implicit") || resembles("implicit", 2) {
        return Suspects {
            names: Vec::new(),
            unknowns: Unknowns::ImplicitTypes,
        };
    }
    match colons_before_entities(rest) {
        Some(colons) => of_entities(&rest[colons + 1..], 0),
        // PARAMETER has its list in parentheses.
        None if resembles("parameter", 2) => {
            of_entities(rest, rest.first().map_or(0, Token::nesting))
        }
        None => of_entities(rest, 0),
    }
}

/// The position of the first `::`, unless that is in a constructor such as `[integer :: 1, 2]`.
fn colons_before_entities(tokens: &[Token]) -> Option<usize> {
    let colons = tokens.iter().position(|it| it.is(Symbol::DoubleColon))?;
    let opens_constructor =
        |it: &Token| it.is(Symbol::OpenBracket) || it.is(Symbol::OpenConstructor);
    let is_typed = tokens[..colons]
        .iter()
        .any(|it| opens_constructor(it) && it.holds_type);
    (!is_typed).then_some(colons)
}

fn of_use_statement(rest: &[Token]) -> Suspects {
    match rest.iter().position(|token| token.is_word("only")) {
        Some(only) => all(&rest[only + 1..], Suspicion::Possible),
        None => Suspects {
            names: Vec::new(),
            unknowns: Unknowns::Names,
        },
    }
}

fn all(tokens: &[Token], suspicion: Suspicion) -> Suspects {
    Suspects::new(tokens.iter().filter_map(Token::identifier), suspicion)
}

/// A list such as `a(n) = 1, b`, whose items stand within `level` brackets.
fn of_entities(tokens: &[Token], level: isize) -> Suspects {
    let is_balanced = tokens.iter().map(Token::nesting).sum::<isize>() == 0;
    let mut suspects = Suspects::default();
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate() {
        depth += token.nesting();
        let Some(name) = token.identifier() else {
            continue;
        };
        let previous = tokens[..index].last();
        let next = tokens.get(index + 1);
        let suspicion = if depth <= level && may_begin_item(previous, next) {
            Suspicion::Declared
        } else if !is_balanced && previous.is_some_and(|token| token.is(Symbol::Comma)) {
            // In `real :: a(3, b`, the bracket may have been meant to close before `b`.
            Suspicion::Possible
        } else if next.is_some_and(|token| token.is(Symbol::Open)) {
            // It may be an intrinsic function, which must stay one.
            continue;
        } else {
            Suspicion::Mentioned
        };
        suspects.names.push((name, suspicion));
    }
    suspects
}

/// Whether a name between these two tokens may be an entity's, rather than an operand in its value.
fn may_begin_item(previous: Option<&Token>, next: Option<&Token>) -> bool {
    let gets_value = next.is_some_and(|token| token.is(Symbol::Equals) || token.is(Symbol::Arrow));
    let wants_operand = |token: &Token| {
        let symbols = [
            Symbol::Equals,
            Symbol::Arrow,
            Symbol::Percent,
            Symbol::Underscore,
        ];
        token.operator().is_some() || symbols.into_iter().any(|symbol| token.is(symbol))
    };
    gets_value || !previous.is_some_and(wants_operand)
}

/// What stands in for a faulty ENUMERATOR statement. There is at least one, since those after it count on from it.
pub(super) fn enumerators(
    suspects: &Suspects,
    span: Span,
) -> Vec<(Identifier, Option<Expression>)> {
    let declared = suspects
        .names
        .iter()
        .filter(|(_, suspicion)| *suspicion != Suspicion::Mentioned);
    let mut names: Vec<_> = declared.map(|&(name, _)| name).collect();
    let mut seen = HashSet::new();
    names.retain(|name| seen.insert(name.name));
    if names.is_empty() {
        names.push(Identifier::stand_in(span));
    }
    let without_value = |name| (name, Some(Expression::error(span)));
    names.into_iter().map(without_value).collect()
}

//! Picks the row for a name, and puts each argument in its slot by position or keyword.

use super::{Actual, Checker, Reference, codes, error};
use crate::diagnostic::Diagnostic;
use crate::intrinsic::{Intrinsic, Meaning, Origin, Row, meaning};
use crate::sema::queries::ProcedureSort;
use crate::source::Span;
use crate::syntax::ast::Identifier;
use crate::typed::Expression;
use crate::value::Type;
use std::collections::BTreeMap;

impl Checker<'_> {
    pub(super) fn associate(
        &self,
        name: Identifier,
        arguments: Vec<Actual>,
        span: Span,
        sort: ProcedureSort,
    ) -> Option<Reference> {
        let mut reference = self.resolve(name, arguments.len(), span, sort)?;
        if arguments.iter().any(|actual| actual.value.is_error()) {
            return None;
        }
        if reference.row.id == Intrinsic::Tokenize && asks_for_positions(&arguments) {
            reference.row = Intrinsic::TokenizePositions.row();
        }
        let row = reference.row;
        // By slot. The arguments of MAX and MIN from A3 on may skip numbers.
        let mut given = BTreeMap::<usize, Expression>::new();
        // There is no next position once a keyword has been used.
        let mut position = Some(0);
        for Actual { keyword, value } in arguments {
            let slot = match keyword {
                Some(keyword) => self.keyword_slot(&reference, keyword, value.rank())?,
                None => self.positional_slot(&reference, position, &value)?,
            };
            position = keyword.is_none().then_some(slot + 1);
            let place = keyword.map_or(value.span, |keyword| keyword.span);
            self.require_slot(&reference, slot, place)?;
            if let Some(earlier) = given.insert(slot, value) {
                let message = format!("{} is given twice", reference.subject(slot));
                let diagnostic = list_error(&reference, place, message, "given again here");
                return self.fail(diagnostic.label(earlier.span, "first given here"));
            }
        }
        let named = if row.is_variadic() {
            2
        } else {
            row.parameters.len()
        };
        reference.slots = (0..named).map(|slot| given.remove(&slot)).collect();
        reference.slots.extend(given.into_values().map(Some));
        self.require_arguments(&reference)?;
        Some(reference)
    }

    fn positional_slot(
        &self,
        reference: &Reference,
        position: Option<usize>,
        value: &Expression,
    ) -> Option<usize> {
        match position {
            Some(dim) if is_mask_in_place_of_dim(reference.row, dim, value.ty) => Some(dim + 1),
            Some(slot) => Some(slot),
            None => {
                let title = reference.title();
                let message =
                    format!("an argument of {title} without a keyword follows one that has one");
                self.fail(list_error(
                    reference,
                    value.span,
                    message,
                    "needs a keyword",
                ))
            }
        }
    }

    /// The procedure must have this slot, under the chosen standard. A specific name such as IFIX has no KIND.
    fn require_slot(&self, reference: &Reference, slot: usize, place: Span) -> Option<()> {
        match reference.row.parameters.get(slot) {
            _ if reference.row.is_variadic() && slot >= 2 => Some(()),
            Some(parameter) if reference.specific.is_none() || parameter.keyword != "kind" => {
                self.require_origin(parameter.origin, place, || reference.subject(slot))
            }
            _ => {
                let message = format!("too many arguments for {}", reference.title());
                self.fail(list_error(reference, place, message, "one too many"))
            }
        }
    }

    fn require_arguments(&self, reference: &Reference) -> Option<()> {
        for (slot, parameter) in reference.row.parameters.iter().enumerate() {
            if !parameter.optional && reference.slot(slot).is_none() {
                let message = format!("{} is missing", reference.subject(slot));
                let label = format!("needs {}", reference.keyword(slot));
                return self.fail(list_error(reference, reference.span, message, &label));
            }
        }
        Some(())
    }

    /// A reference with no slots yet.
    fn resolve(
        &self,
        name: Identifier,
        count: usize,
        span: Span,
        sort: ProcedureSort,
    ) -> Option<Reference> {
        let title = || name.name.to_uppercase();
        let (id, specific) = match meaning(&name.name) {
            Some(Meaning::Generic(id)) => (id, None),
            Some(Meaning::Specific(specific)) => (specific.generic, Some(specific)),
            Some(Meaning::Unsupported(feature)) => {
                let message = format!("{} needs {feature}, which fexprc does not support", title());
                let help = format!(
                    "if `{0}` is a procedure of your own, declare it with `external {0}`",
                    name.name
                );
                let diagnostic = error(
                    &codes::UNSUPPORTED_INTRINSIC,
                    name.span,
                    message,
                    "not supported",
                );
                return self.fail(diagnostic.help(help));
            }
            None => {
                let message = format!("{} is a function without arguments", title());
                let diagnostic = error(&codes::ARGUMENT_LIST, span, message, "used here");
                return self.fail(diagnostic.help(format!("write {}() in an expression", title())));
            }
        };
        if ProcedureSort::of(id) != sort {
            return self.fail(wrong_sort(name, sort));
        }
        let id = match (id, count) {
            (Intrinsic::Atan, 2) if specific.is_none() => {
                self.require_origin(Origin::F2008, span, || "ATAN with two arguments".to_owned())?;
                Intrinsic::Atan2
            }
            (Intrinsic::Atand, 2) if specific.is_none() => Intrinsic::Atan2d,
            (Intrinsic::Atanpi, 2) => Intrinsic::Atan2pi,
            (Intrinsic::BesselJn, 3) => Intrinsic::BesselJnRange,
            (Intrinsic::BesselYn, 3) => Intrinsic::BesselYnRange,
            _ => id,
        };
        Some(Reference {
            name: name.name,
            row: id.row(),
            specific,
            slots: Vec::new(),
            span,
        })
    }

    fn keyword_slot(
        &self,
        reference: &Reference,
        keyword: Identifier,
        rank: usize,
    ) -> Option<usize> {
        let row = reference.row;
        let numbered = || {
            let digits = keyword
                .name
                .strip_prefix('a')
                .filter(|digits| row.is_variadic() && !digits.starts_with('0'));
            digits?.parse::<usize>().ok()?.checked_sub(1)
        };
        let (slot, which) = match (row.id, rank) {
            (Intrinsic::Allocated, 0) => ((keyword.name == "scalar").then_some(0), " of a scalar"),
            (Intrinsic::Allocated, _) => (row.slot(&keyword.name), " of an array"),
            _ => (row.slot(&keyword.name).or_else(numbered), ""),
        };
        slot.or_else(|| {
            let message = format!(
                "{}{which} has no argument named `{}`",
                reference.title(),
                keyword.name
            );
            self.fail(list_error(
                reference,
                keyword.span,
                message,
                "unknown keyword",
            ))
        })
    }
}

/// An error in the list of arguments, with the right list as its help.
fn list_error(reference: &Reference, span: Span, message: String, label: &str) -> Diagnostic {
    error(&codes::ARGUMENT_LIST, span, message, label).help(reference.usage())
}

/// For `call sin(x)` or `x = cpu_time(t)`.
fn wrong_sort(name: Identifier, used_as: ProcedureSort) -> Diagnostic {
    let (fault, advice) = match used_as {
        ProcedureSort::Subroutine => (
            "is a function, and cannot be called",
            "use its value in an expression",
        ),
        ProcedureSort::Function => (
            "is a subroutine, and has no value",
            "use it in a CALL statement",
        ),
    };
    let message = format!("{} {fault}", name.name.to_uppercase());
    let help = format!(
        "{advice}, or declare `{}` EXTERNAL if it is your own",
        name.name
    );
    error(
        &codes::FUNCTION_OR_SUBROUTINE,
        name.span,
        message,
        "used here",
    )
    .help(help)
}

/// Whether a call of TOKENIZE has the form with FIRST and LAST, and not the one with TOKENS.
fn asks_for_positions(arguments: &[Actual]) -> bool {
    let is_position = |(slot, actual): (usize, &Actual)| match actual.keyword {
        Some(keyword) => keyword.name == "first" || keyword.name == "last",
        None => slot == 2 && matches!(actual.value.ty, Type::Integer(_)),
    };
    arguments.iter().enumerate().any(is_position)
}

/// A reduction has a second form without DIM, as in `SUM(ARRAY, MASK)`.
fn is_mask_in_place_of_dim(row: &Row, slot: usize, ty: Type) -> bool {
    matches!(ty, Type::Logical(_))
        && row.slot("dim") == Some(slot)
        && row.slot("mask") == Some(slot + 1)
}

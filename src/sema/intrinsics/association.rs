//! Picks the row for a name, and puts each argument in its slot by position or keyword.

use super::{Actual, Checker, Reference, codes, error};
use crate::intrinsic::{Intrinsic, Meaning, Origin, Row, meaning};
use crate::sema::queries::ProcedureSort;
use crate::source::Span;
use crate::syntax::ast::Identifier;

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
        let row = reference.row;
        reference.slots.resize_with(row.parameters.len(), || None);
        // The arguments of MAX and MIN from A3 on, which may skip numbers.
        let mut further = BTreeMap::new();
        let mut position = Some(0);
        for Actual { keyword, value } in arguments {
            let slot = match (keyword, position) {
                (Some(keyword), _) => self.keyword_slot(&reference, keyword, value.rank())?,
                (None, Some(next)) => {
                    next + usize::from(is_mask_in_place_of_dim(row, next, value.ty))
                }
                (None, None) => {
                    let message = format!(
                        "an argument of {} without a keyword follows one that has one",
                        reference.title()
                    );
                    let diagnostic = error(
                        &codes::ARGUMENT_LIST,
                        value.span,
                        message,
                        "needs a keyword",
                    );
                    return self.fail(diagnostic.help(reference.usage()));
                }
            };
            position = keyword.is_none().then_some(slot + 1);
            let place = keyword.map_or(value.span, |keyword| keyword.span);
            let earlier = match row.parameters.get(slot) {
                _ if row.is_variadic() && slot >= 2 => further.insert(slot, value),
                Some(parameter) if reference.specific.is_none() || parameter.keyword != "kind" => {
                    self.require_origin(parameter.origin, place, || reference.subject(slot))?;
                    reference.slots[slot].replace(value)
                }
                _ => {
                    let message = format!("too many arguments for {}", reference.title());
                    return self.fail(
                        error(&codes::ARGUMENT_LIST, place, message, "one too many")
                            .help(reference.usage()),
                    );
                }
            };
            if let Some(earlier) = earlier {
                let message = format!("{} is given twice", reference.subject(slot));
                let diagnostic = error(&codes::ARGUMENT_LIST, place, message, "given again here");
                return self.fail(
                    diagnostic
                        .label(earlier.span, "first given here")
                        .help(reference.usage()),
                );
            }
        }
        let is_missing =
            |&slot: &usize| !row.parameters[slot].optional && reference.slot(slot).is_none();
        if let Some(slot) = (0..row.parameters.len()).find(is_missing) {
            let (message, label) = (
                format!("{} is missing", reference.subject(slot)),
                format!("needs {}", reference.keyword(slot)),
            );
            return self
                .fail(error(&codes::ARGUMENT_LIST, span, message, label).help(reference.usage()));
        }
        if row.is_variadic() {
            reference.slots.truncate(2);
            reference.slots.extend(further.into_values().map(Some));
        }
        Some(reference)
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
                return self.fail(
                    error(
                        &codes::UNSUPPORTED_INTRINSIC,
                        name.span,
                        message,
                        "not supported",
                    )
                    .help(help),
                );
            }
            None => {
                let message = format!("{} is a function without arguments", title());
                let diagnostic = error(&codes::ARGUMENT_LIST, span, message, "used here");
                return self.fail(diagnostic.help(format!("write {}() in an expression", title())));
            }
        };
        if ProcedureSort::of(id) != sort {
            let (message, help) = match sort {
                ProcedureSort::Subroutine => (
                    format!("{} is a function, and cannot be called", title()),
                    "use its value in an expression",
                ),
                ProcedureSort::Function => (
                    format!("{} is a subroutine, and has no value", title()),
                    "use it in a CALL statement",
                ),
            };
            let help = format!(
                "{help}, or declare `{}` EXTERNAL if it is your own",
                name.name
            );
            return self.fail(
                error(
                    &codes::FUNCTION_OR_SUBROUTINE,
                    name.span,
                    message,
                    "used here",
                )
                .help(help),
            );
        }
        let id = match (id, count) {
            (Intrinsic::Atan, 2) if specific.is_none() => {
                self.require_origin(Origin::F2008, span, || "ATAN with two arguments".to_owned())?;
                Intrinsic::Atan2
            }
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
            self.fail(
                error(
                    &codes::ARGUMENT_LIST,
                    keyword.span,
                    message,
                    "unknown keyword",
                )
                .help(reference.usage()),
            )
        })
    }
}

/// A reduction has a second form without DIM, as in `SUM(ARRAY, MASK)`.
fn is_mask_in_place_of_dim(row: &Row, slot: usize, ty: Type) -> bool {
    matches!(ty, Type::Logical(_))
        && row.slot("dim") == Some(slot)
        && row.slot("mask") == Some(slot + 1)
}

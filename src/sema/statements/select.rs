//! SELECT CASE.

use super::Statements;
use crate::diagnostic::codes::statements::CASE;
use crate::sema::checks::conversion::convert;
use crate::sema::checks::values::{Wanted, require_scalar};
use crate::sema::reporter::{Reporter, problem};
use crate::source::Span;
use crate::syntax::ast::{self, ArgumentValue};
use crate::typed::{Case, ConstructId, StatementKind};
use crate::value::{Constant, Kind, Scalar, Type, huge_integer};
use std::cmp::Ordering;

/// The least and the greatest value of a case. An end that is left out has no limit.
type CaseRange = (Option<Constant>, Option<Constant>);

impl<'a> Statements<'_, 'a> {
    pub(super) fn select_case(
        &mut self,
        id: ConstructId,
        selector: &ast::Expression,
        written: &'a [ast::Case],
    ) -> StatementKind {
        let selector = self.analysis.operand(selector);
        let wanted = match selector.ty {
            Type::Logical(_) => Wanted::Logical,
            Type::Character(4) => Wanted::WideCharacter,
            _ => Wanted::IntegerOrCharacter,
        };
        let selector = require_scalar(self.context(), selector, wanted, "selector".into());
        let mut cases = Vec::new();
        let mut default = None;
        let mut all_ranges = Vec::new();
        for case in written {
            let Some(values) = &case.values else {
                if default.replace(self.block(&case.body)).is_some() {
                    self.reporter().error(
                        &CASE,
                        case.span,
                        "this SELECT CASE has two defaults",
                        "remove one of them",
                    );
                }
                continue;
            };
            let mut ranges = Vec::new();
            for value in values {
                if let Some(range) = self.case_range(value, selector.ty) {
                    all_ranges.push((range.clone(), value.span));
                    ranges.push(range);
                }
            }
            cases.push(Case {
                ranges,
                body: self.block(&case.body),
            });
        }
        check_overlap(self.reporter(), all_ranges);
        StatementKind::Select {
            id,
            selector: self.analysis.folded(selector, "selector"),
            cases,
            default: default.unwrap_or_default(),
        }
    }

    /// `None` if it is in error, or if no value of the selector's type lies in it.
    fn case_range(&mut self, written: &ast::Argument, selector: Type) -> Option<CaseRange> {
        let is_ordered = !matches!(selector, Type::Logical(_));
        let range = match &written.value {
            ArgumentValue::Expression(value) if written.keyword.is_none() => {
                let value = self.case_value(value, selector)?;
                (Some(value.clone()), Some(value))
            }
            ArgumentValue::Range {
                start,
                end,
                stride: None,
            } if is_ordered && (start.is_some() || end.is_some()) => {
                let [low, high] = [start, end].map(|end| match end {
                    Some(end) => self.case_value(end, selector).map(Some),
                    None => Some(None),
                });
                (low?, high?)
            }
            _ => {
                let message = "this is not a case value for the selector";
                let help = "write a value, or for INTEGER and CHARACTER a range such as `1:9`";
                return self.reporter().refuse(&CASE, written.span, message, help);
            }
        };
        match (&range, selector) {
            ((Some(low), Some(high)), _) if compare(low, high).is_gt() => None,
            (_, Type::Integer(kind)) => clamp_to_kind(range, kind),
            _ => Some(range),
        }
    }

    fn case_value(&mut self, written: &ast::Expression, selector: Type) -> Option<Constant> {
        let value = self.constant_case_value(written, selector);
        self.has_errors |= value.is_none();
        value
    }

    fn constant_case_value(
        &mut self,
        written: &ast::Expression,
        selector: Type,
    ) -> Option<Constant> {
        let wanted = match selector {
            Type::Integer(_) => Wanted::Integer,
            Type::CHARACTER => Wanted::Character,
            Type::Character(_) => Wanted::WideCharacter,
            Type::Logical(_) => Wanted::Logical,
            _ => {
                self.analysis.operand(written);
                return None;
            }
        };
        let mut value = self.analysis.demanding_constant(written.span, |analysis| {
            analysis.scalar(written, wanted, "case value")
        });
        if wanted == Wanted::Logical {
            value = convert(self.context(), value, selector);
        }
        self.analysis.constant(value, "case value")
    }
}

/// The part of a range that an INTEGER of some kind can reach. For kind 1, `case (100:200)` is `case (100:127)`.
fn clamp_to_kind((low, high): CaseRange, kind: Kind) -> Option<CaseRange> {
    let greatest = huge_integer(kind);
    let least = -greatest - 1;
    let [low, high] = [low, high].map(|end| end?.as_integer());
    let is_reachable =
        low.is_none_or(|low| low <= greatest) && high.is_none_or(|high| high >= least);
    let clamp = |end: i128| Constant::integer(end.clamp(least, greatest), kind);
    is_reachable.then(|| (low.map(clamp), high.map(clamp)))
}

/// Orders two case values of one type. The shorter of two texts is padded with blanks.
fn compare(left: &Constant, right: &Constant) -> Ordering {
    match (left.element(0), right.element(0)) {
        (Scalar::Character(left), Scalar::Character(right)) => left.compare(&right),
        (Scalar::Logical(_), _) => left.as_logical().cmp(&right.as_logical()),
        _ => left.as_integer().cmp(&right.as_integer()),
    }
}

fn check_overlap(reporter: &Reporter, mut ranges: Vec<(CaseRange, Span)>) {
    ranges.sort_by(|((left, _), _), ((right, _), _)| match (left, right) {
        (Some(left), Some(right)) => compare(left, right),
        _ => left.is_some().cmp(&right.is_some()),
    });
    for pair in ranges.windows(2) {
        let ((_, high), one) = &pair[0];
        let ((low, _), other) = &pair[1];
        let are_apart =
            matches!((high, low), (Some(high), Some(low)) if compare(high, low).is_lt());
        if !are_apart {
            let message = "this case overlaps an earlier one";
            let diagnostic = problem(
                &CASE,
                *one.max(other),
                message,
                "let each value select one block",
            );
            reporter.report(diagnostic.label(*one.min(other), "the earlier case"));
        }
    }
}

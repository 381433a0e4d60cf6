//! SELECT CASE.

use crate::sema::demands::Wanted;
use crate::sema::prelude::*;
use crate::value::huge_integer;
use std::cmp::Ordering;

type Range = (Option<Constant>, Option<Constant>);

/// Orders two case values of one type. The shorter of two texts is padded with blanks.
fn compare(left: &Constant, right: &Constant) -> Ordering {
    match (left.element(0), right.element(0)) {
        (Scalar::Character(left), Scalar::Character(right)) => {
            let width = left.len().max(right.len());
            let padded = |text: &[u8]| {
                text.iter()
                    .copied()
                    .chain(std::iter::repeat(b' '))
                    .take(width)
                    .collect::<Vec<_>>()
            };
            padded(&left).cmp(&padded(&right))
        }
        _ => (left.as_integer(), left.as_logical()).cmp(&(right.as_integer(), right.as_logical())),
    }
}

impl<'a> Analysis<'a> {
    pub(super) fn select_case(
        &mut self,
        id: ConstructId,
        selector: &ast::Expression,
        written: &'a [ast::Case],
    ) -> StatementKind {
        let selector = match self.operand(selector) {
            selector if matches!(selector.ty, Type::Logical(_)) => {
                self.require_scalar(selector, Wanted::Logical, "selector".into())
            }
            selector => {
                self.require_scalar(selector, Wanted::IntegerOrCharacter, "selector".into())
            }
        };
        let (mut cases, mut default, mut all) = (Vec::new(), None, Vec::new());
        for case in written {
            let Some(values) = &case.values else {
                if default.replace(self.block(&case.body)).is_some() {
                    self.error(
                        &CASE,
                        case.span,
                        "this SELECT CASE has two defaults",
                        "remove one of them",
                    );
                }
                continue;
            };
            let first = all.len();
            all.extend(
                values
                    .iter()
                    .filter_map(|value| Some((self.case_range(value, &selector)?, value.span))),
            );
            cases.push(Case {
                ranges: all[first..]
                    .iter()
                    .map(|(range, _)| range.clone())
                    .collect(),
                body: self.block(&case.body),
            });
        }
        self.check_overlap(all);
        StatementKind::Select {
            id,
            selector: self.settle(selector, "selector"),
            cases,
            default: default.unwrap_or_default(),
        }
    }

    /// `None` if it is in error, or if no value of the selector lies in it.
    fn case_range(&mut self, written: &ast::Argument, selector: &Expression) -> Option<Range> {
        let (low, high) = match &written.value {
            ast::ArgumentValue::Expression(value) if written.keyword.is_none() => {
                let value = self.case_value(value, selector)?;
                (Some(value.clone()), Some(value))
            }
            ast::ArgumentValue::Range {
                start,
                end,
                stride: None,
            } if !matches!(selector.ty, Type::Logical(_)) && (start.is_some() || end.is_some()) => {
                let [low, high] = [start, end].map(|end| {
                    end.as_ref()
                        .map_or(Some(None), |end| self.case_value(end, selector).map(Some))
                });
                (low?, high?)
            }
            _ => {
                return self.refuse(
                    &CASE,
                    written.span,
                    "this is not a case value for the selector",
                    "write a value, or for INTEGER and CHARACTER a range such as `1:9`",
                );
            }
        };
        if low
            .as_ref()
            .zip(high.as_ref())
            .is_some_and(|(low, high)| compare(low, high).is_gt())
        {
            return None;
        }
        let Type::Integer(kind) = selector.ty else {
            return Some((low, high));
        };
        let greatest = huge_integer(kind);
        let [low, high] = [low, high].map(|end| end?.as_integer());
        let clamp = |end: Option<i128>| {
            end.map(|end| Constant::integer(end.clamp(-greatest - 1, greatest), kind))
        };
        (low.is_none_or(|low| low <= greatest) && high.is_none_or(|high| high >= -greatest - 1))
            .then(|| (clamp(low), clamp(high)))
    }

    fn case_value(&mut self, written: &ast::Expression, selector: &Expression) -> Option<Constant> {
        let value = match selector.ty {
            Type::Integer(_) => self.scalar(written, Wanted::Integer, "case value"),
            Type::Character(_) => self.scalar(written, Wanted::Character, "case value"),
            Type::Logical(_) => {
                let value = self.scalar(written, Wanted::Logical, "case value");
                self.convert(value, selector.ty)
            }
            _ => Expression::error(self.operand(written).span),
        };
        self.constant(value, "case value")
    }

    fn check_overlap(&mut self, mut all: Vec<(Range, Span)>) {
        all.sort_by(|((left, _), _), ((right, _), _)| {
            left.as_ref()
                .zip(right.as_ref())
                .map_or(left.is_some().cmp(&right.is_some()), |(left, right)| {
                    compare(left, right)
                })
        });
        for pair in all.windows(2) {
            let (((_, high), one), ((low, _), other)) = (&pair[0], &pair[1]);
            if high
                .as_ref()
                .zip(low.as_ref())
                .is_none_or(|(high, low)| compare(high, low).is_ge())
            {
                let diagnostic = problem(
                    &CASE,
                    *one.max(other),
                    "this case overlaps an earlier one",
                    "let each value select one block",
                );
                self.report(diagnostic.label(*one.min(other), "the earlier case"));
            }
        }
    }
}

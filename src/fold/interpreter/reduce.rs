//! REDUCE, the one intrinsic function that calls the program's own.

use super::machine::Object;
use super::place::{Place, from_one};
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::functions::line::Lines;
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};

impl Folder<'_> {
    /// Combines the elements from left to right, as generated code does.
    pub(super) fn reduce(
        &mut self,
        node: &Expression,
        arguments: &[Option<Expression>],
    ) -> Outcome {
        let span = node.span;
        let [Some(array), Some(operation), dim, mask, identity, ..] = arguments else {
            return Err(Failure::AlreadyReported);
        };
        let ExpressionKind::Call(call) = &operation.kind else {
            return Err(Failure::AlreadyReported);
        };
        let operation = self.callee(span, call, &[])?;
        let array = self.place(array)?;
        let dim = dim.as_ref().map(|dim| self.integer(dim)).transpose()?;
        let dimension = dim.map(|dim| self.dimension(node, Intrinsic::Reduce, dim, array.rank()));
        let lines = Lines::new(&array.shape(), dimension.transpose()?);
        let mask = mask.as_ref().map(|mask| self.value(mask)).transpose()?;
        if let Some(mask) = &mask {
            self.conform(span, &array.shape(), mask)?;
        }

        let result = self.new_place(span, array.element, &from_one(&lines.across))?;
        let bytes = size_of::<Option<Place>>() as u64;
        self.budget
            .spend(span, result.size().saturating_mul(bytes))?;
        let mut totals: Vec<Option<Place>> = vec![None; result.size() as usize];
        for index in 0..array.size() {
            self.budget.spend(span, cost::ELEMENT)?;
            if mask.as_ref().is_some_and(|mask| !mask.is_true(index)) {
                continue;
            }
            let total = &mut totals[lines.line_of(index) as usize];
            *total = Some(match total.take() {
                None => array.at(index),
                Some(earlier) => {
                    let operands = [earlier, array.at(index)].map(Object::Data);
                    let combined = self.result_of(span, &operation, &operands)?;
                    self.dereference(node, combined)?
                }
            });
        }

        for (line, total) in (0..).zip(totals) {
            let total = match (total, identity) {
                (Some(total), _) => total,
                (None, Some(identity)) => self.place(identity)?,
                (None, None) => {
                    let problem = "there is nothing to reduce, and no IDENTITY";
                    return Err(self.bad_argument(node, Intrinsic::Reduce, problem));
                }
            };
            let value = self.load(node, &total)?;
            self.store(span, &result.at(line), &value)?;
        }
        self.load(node, &result)
    }
}

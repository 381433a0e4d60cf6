//! Evaluates the arguments of a transformational function, and checks what their types cannot tell.

use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::messages::{Instance, at_element, spell_call};
use crate::fold::operation::Operation;
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
use crate::value::{Arithmetic, Binary, Constant, Fault, Scalar, as_count, fit};
use smallvec::SmallVec;
use std::cmp::Ordering;

pub type CallRule = fn(&mut Folder, &mut Call) -> Outcome;

/// A reference to a transformational function, with the value of each argument.
pub struct Call<'a> {
    pub node: &'a Expression,
    pub arithmetic: Arithmetic,
    intrinsic: Intrinsic,
    /// One for each slot of the intrinsic's row.
    values: SmallVec<[Option<Constant>; 4]>,
}

impl Call<'_> {
    pub fn first(&self) -> Outcome {
        let first = self.values.first().cloned().flatten();
        first.ok_or(Failure::AlreadyReported)
    }

    pub fn slot(&self, keyword: &str) -> Option<usize> {
        self.intrinsic.row().slot(keyword)
    }

    pub fn optional(&self, keyword: &str) -> Option<Constant> {
        self.values.get(self.slot(keyword)?)?.clone()
    }

    pub fn required(&self, keyword: &str) -> Outcome {
        self.optional(keyword).ok_or(Failure::AlreadyReported)
    }

    pub fn integer(&self, keyword: &str) -> Option<i128> {
        self.optional(keyword)?.as_integer()
    }

    /// A scalar argument that must not be negative.
    pub fn count(&self, folder: &Folder, keyword: &str) -> Outcome<u64> {
        let count = self.integer(keyword).ok_or(Failure::AlreadyReported)?;
        if count < 0 {
            let problem = format!(
                "{} must not be negative, but is {count}",
                keyword.to_uppercase()
            );
            return Err(self.bad_argument(folder, &problem));
        }
        Ok(as_count(count))
    }

    /// The DIM argument, counted from zero.
    pub fn dimension(&self, folder: &Folder, rank: usize) -> Outcome<Option<usize>> {
        match self.integer("dim") {
            Some(dim) => folder
                .dimension(self.node, self.intrinsic, dim, rank)
                .map(Some),
            None => Ok(None),
        }
    }

    /// An element of an INTEGER result, if it fits.
    pub fn integer_result(&self, folder: &Folder, value: u64) -> Outcome<Scalar> {
        fit(Some(value.into()), self.node.ty).map_err(|fault| self.fault(folder, fault))
    }

    /// One step of a reduction or product. `place` is asked for only if the step fails.
    #[inline]
    pub fn step(
        &mut self,
        folder: &Folder,
        operator: Binary,
        [left, right]: [&Scalar; 2],
        place: impl FnOnce() -> String,
    ) -> Outcome<Scalar> {
        let ty = self.node.ty;
        self.arithmetic
            .binary(operator, left, right, ty)
            .map_err(|fault| {
                let operands = [left, right].map(|value| Constant::scalar(ty, value.clone()));
                let instance = Instance {
                    operation: folder.describe(self.node, Operation::Binary(operator), &operands),
                    place: format!(" in {}{}", self.intrinsic.name().to_uppercase(), place()),
                };
                folder.fault(self.node, fault, instance)
            })
    }

    pub fn bad_argument(&self, folder: &Folder, problem: &str) -> Failure {
        folder.bad_argument(self.node, self.intrinsic, problem)
    }

    /// A fault of the call as a whole.
    pub fn fault(&self, folder: &Folder, fault: Fault) -> Failure {
        self.fault_at(folder, fault, String::new())
    }

    /// A fault in one element of the result.
    pub fn fault_at(&self, folder: &Folder, fault: Fault, place: String) -> Failure {
        let operation = self.describe(folder);
        folder.fault(self.node, fault, Instance { operation, place })
    }

    fn describe(&self, folder: &Folder) -> String {
        let show = |value: &Option<Constant>| Some(folder.show(value.as_ref()?));
        spell_call(self.intrinsic, self.values.iter().map(show))
    }

    fn values_but_kind(&self) -> impl Iterator<Item = &Constant> {
        let kind_slot = self.slot("kind");
        let slots = self.values.iter().enumerate();
        slots.filter_map(move |(slot, value)| value.as_ref().filter(|_| Some(slot) != kind_slot))
    }
}

impl Folder<'_> {
    pub(in crate::fold) fn transformational(
        &mut self,
        node: &Expression,
        intrinsic: Intrinsic,
        rule: CallRule,
        arguments: &[Option<Expression>],
    ) -> Outcome {
        let mut call = Call {
            node,
            arithmetic: self.arithmetic(),
            intrinsic,
            values: SmallVec::new(),
        };
        for argument in arguments {
            call.values.push(match argument {
                Some(argument) => Some(self.value(argument)?),
                None => None,
            });
        }
        let result = rule(self, &mut call)?;
        if call.arithmetic.underflowed {
            self.warn_if_zero(&call, &result);
        }
        self.log_operation(node, call.values_but_kind(), &result);
        self.record(node, &result, call.arithmetic, |folder| {
            call.describe(folder)
        });
        Ok(result)
    }

    /// A term that underflows is no loss unless the whole sum comes out as zero.
    fn warn_if_zero(&mut self, call: &Call, result: &Constant) {
        let zero = Scalar::zero(call.node.ty);
        let is_zero = |value: Scalar| value.compare(&zero) == Some(Ordering::Equal);
        if let Some(index) = result.elements().position(is_zero) {
            self.warn_of_underflow(call.node, |folder| Instance {
                operation: call.describe(folder),
                place: at_element(result.shape(), index as u64),
            });
        }
    }
}

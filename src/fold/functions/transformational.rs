//! Evaluates the arguments of a transformational function, and checks what their types cannot tell.

use crate::diagnostic::codes::folding::BAD_ARGUMENT;
use crate::fold::failure::at_element;
use crate::fold::{Failure, Folder, Operation, Outcome, cost};
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
use crate::value::{Arithmetic, Binary, Constant, Fault, Scalar, as_count};
use smallvec::SmallVec;

pub type ArrayRule = fn(&mut Folder, &mut Call) -> Outcome;

/// A reference to a transformational function, with the value of each argument.
pub struct Call<'a> {
    pub node: &'a Expression,
    pub arithmetic: Arithmetic,
    intrinsic: Intrinsic,
    values: SmallVec<[Option<Constant>; 4]>,
}

impl Call<'_> {
    pub fn first(&self) -> Outcome {
        self.values
            .first()
            .cloned()
            .flatten()
            .ok_or(Failure::AlreadyReported)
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
        match self.integer(keyword).ok_or(Failure::AlreadyReported)? {
            count @ ..0 => Err(self.refuse(
                folder,
                &format!(
                    "{} must not be negative, but is {count}",
                    keyword.to_uppercase()
                ),
            )),
            count => Ok(as_count(count)),
        }
    }

    /// The DIM argument, counted from zero.
    pub fn dimension(&self, folder: &Folder, rank: usize) -> Outcome<Option<usize>> {
        self.integer("dim")
            .map(|dimension| folder.dimension(self.node, self.intrinsic, dimension, rank))
            .transpose()
    }

    pub fn refuse(&self, folder: &Folder, problem: &str) -> Failure {
        folder.refuse(self.node, self.intrinsic, problem)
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
        self.arithmetic
            .binary(operator, left, right, self.node.ty)
            .map_err(|fault| {
                let operands =
                    [left, right].map(|value| Constant::scalar(self.node.ty, value.clone()));
                let operation = folder.describe(self.node, Operation::Binary(operator), &operands);
                folder.fault(
                    self.node,
                    fault,
                    &operation,
                    &format!(" in {}{}", self.intrinsic.name().to_uppercase(), place()),
                )
            })
    }

    /// A fault of the call as a whole.
    pub fn fault(&self, folder: &Folder, fault: Fault, place: &str) -> Failure {
        folder.fault(self.node, fault, &self.describe(folder), place)
    }

    fn describe(&self, folder: &Folder) -> String {
        let arguments = self
            .values
            .iter()
            .map(|value| value.as_ref().map(|value| folder.show(value)));
        spell_call(self.intrinsic, arguments)
    }
}

/// A call as Fortran, with keywords from the first absent argument on.
pub fn spell_call(intrinsic: Intrinsic, arguments: impl Iterator<Item = Option<String>>) -> String {
    let mut shown = Vec::new();
    for (slot, (argument, keyword)) in arguments.zip(intrinsic.keywords()).enumerate() {
        shown.extend(argument.map(|text| {
            if slot == shown.len() {
                text
            } else {
                format!("{keyword}={text}")
            }
        }));
    }
    format!("{}({})", intrinsic.name(), shown.join(", "))
}

impl Folder<'_> {
    pub(in crate::fold) fn transformational(
        &mut self,
        node: &Expression,
        intrinsic: Intrinsic,
        rule: ArrayRule,
        arguments: &[Option<Expression>],
    ) -> Outcome {
        let mut call = Call {
            node,
            arithmetic: self.arithmetic(),
            intrinsic,
            values: SmallVec::new(),
        };
        for argument in arguments {
            call.values.push(
                argument
                    .as_ref()
                    .map(|argument| self.value(argument))
                    .transpose()?,
            );
        }
        let result = rule(self, &mut call)?;
        // A term that vanishes from a sum that does not is no loss.
        let is_zero = |value: Scalar| {
            value
                .compare(&Scalar::zero(node.ty))
                .is_some_and(|order| order.is_eq())
        };
        if call.arithmetic.underflowed
            && let Some(index) = result.elements().position(is_zero)
        {
            self.warn_of_underflow(node, |folder| {
                (
                    call.describe(folder),
                    at_element(result.shape(), index as u64),
                )
            });
        }
        let kind = call.slot("kind");
        let values = call
            .values
            .iter()
            .enumerate()
            .filter(|(slot, _)| Some(*slot) != kind);
        self.log_operation(
            node,
            values.filter_map(|(_, value)| value.as_ref()),
            &result,
        );
        self.record(&result, call.arithmetic.rounded, |folder| {
            call.describe(folder)
        });
        Ok(result)
    }

    pub(in crate::fold) fn refuse(
        &self,
        node: &Expression,
        intrinsic: Intrinsic,
        problem: &str,
    ) -> Failure {
        let message = format!("in {}, {problem}", intrinsic.name().to_uppercase());
        self.invalid(
            &BAD_ARGUMENT,
            node.span,
            &message,
            "has no value",
            "change the argument that the message names",
        )
    }

    /// Checks the value of a DIM argument, and counts it from zero.
    pub(in crate::fold) fn dimension(
        &self,
        node: &Expression,
        intrinsic: Intrinsic,
        dimension: i128,
        rank: usize,
    ) -> Outcome<usize> {
        if (1..=rank as i128).contains(&dimension) {
            return Ok(dimension as usize - 1);
        }
        Err(self.refuse(
            node,
            intrinsic,
            &format!("DIM must be from 1 to {rank}, but is {dimension}"),
        ))
    }
}

/// BESSEL_JN and BESSEL_YN for a range of orders. Each is rounded by itself, with no recurrence.
pub fn bessel_orders(folder: &mut Folder, call: &mut Call, second_kind: bool) -> Outcome {
    let (first, last, argument) = (
        call.count(folder, "n1")?,
        call.count(folder, "n2")?,
        call.required("x")?,
    );
    let Scalar::Real(x) = argument.element(0) else {
        return Err(Failure::AlreadyReported);
    };
    let count = last.saturating_add(1).saturating_sub(first);
    let mut result = folder.builder_like(call.node.span, &argument, count)?;
    let cost = |index: u64| cost::of_bessel(second_kind, (first + index).into(), x);
    folder.afford(
        call.node.span,
        (0..count).map(cost).fold(0, u64::saturating_add),
    )?;
    for index in 0..count {
        folder.spend(call.node.span, cost(index))?;
        let value = call
            .arithmetic
            .bessel(second_kind, (first + index).into(), x);
        result.push(&Scalar::Real(value.map_err(|fault| {
            call.fault(folder, fault, &at_element(&[count], index))
        })?));
    }
    Ok(result.finish(&[count]))
}

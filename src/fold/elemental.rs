//! Applies an operator, a conversion or an elemental function to each element of its operands.

use super::element::{Element, ElementRule};
use super::failure::at_element;
use super::operation::Operation;
use super::runs::{self, Trouble};
use super::{Folder, Outcome, cost};
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
use crate::value::{Builder, Constant, Scalar, element_count};
use smallvec::SmallVec;

/// The most work that is done between two reports of progress.
const ROUND_WORK: u64 = 1 << 22;

impl Folder<'_> {
    pub(super) fn elemental_function(
        &mut self,
        node: &Expression,
        intrinsic: Intrinsic,
        rule: ElementRule,
        arguments: &[Option<Expression>],
    ) -> Outcome {
        let (row, mut operands) = (intrinsic.row(), SmallVec::<[Constant; 3]>::new());
        for (slot, argument) in arguments.iter().enumerate() {
            match (
                argument,
                row.parameters.get(slot).map(|parameter| parameter.keyword),
            ) {
                (None, _) | (_, Some("kind")) => {}
                (Some(mold), Some("mold")) => {
                    operands.push(Constant::scalar(mold.ty, Scalar::zero(mold.ty)))
                }
                (Some(argument), _) => operands.push(self.value(argument)?),
            }
        }
        self.elemental(node, Operation::Function(intrinsic, rule), &operands)
    }

    pub(super) fn elemental(
        &mut self,
        node: &Expression,
        operation: Operation,
        operands: &[Constant],
    ) -> Outcome {
        let (ty, length) = (node.ty, operation.length(node, operands));
        let shape = operands
            .iter()
            .map(Constant::shape)
            .find(|shape| !shape.is_empty())
            .unwrap_or_default();
        operands
            .iter()
            .try_for_each(|operand| self.conform(node.span, shape, operand))?;
        let element = Element {
            arithmetic: self.arithmetic(),
            ty,
            length,
            operands,
            index: 0,
        };
        let (result, rounded) = if element_count(shape) == 0 {
            (Builder::new(ty, length, 0).finish(shape), false)
        } else if operands.iter().all(Constant::is_uniform) {
            self.one_element(node, operation, element, shape)?
        } else {
            self.each_element(node, operation, element, shape)?
        };
        self.log_operation(node, operands.iter(), &result);
        self.record(&result, rounded, |folder| {
            folder.describe(node, operation, operands)
        });
        Ok(result)
    }

    /// The one result that stands for every element, and whether it was rounded.
    #[inline]
    fn one_element(
        &mut self,
        node: &Expression,
        operation: Operation,
        mut element: Element,
        shape: &[u64],
    ) -> Outcome<(Constant, bool)> {
        let Element {
            ty,
            length,
            operands,
            ..
        } = element;
        if ty.is_character() {
            self.make_room(node.span, ty, length, 1)?;
        }
        self.spend(node.span, operation.cost(ty, operands))?;
        let value = element.apply(operation);
        let fault = value.as_ref().err().map(|fault| (0, *fault));
        let underflow = element.arithmetic.underflowed.then_some(0);
        self.review(
            node,
            operation,
            operands,
            shape,
            Trouble { fault, underflow },
        )?;
        let value = Constant::scalar(ty, value.unwrap_or(Scalar::Null));
        Ok((
            if shape.is_empty() {
                value
            } else {
                value.broadcast(shape)
            },
            element.arithmetic.rounded,
        ))
    }

    /// The array of results, and whether any was rounded.
    fn each_element(
        &mut self,
        node: &Expression,
        operation: Operation,
        element: Element,
        shape: &[u64],
    ) -> Outcome<(Constant, bool)> {
        let (
            size,
            Element {
                ty,
                length,
                operands,
                ..
            },
        ) = (element_count(shape), element);
        self.make_room(node.span, ty, length, size)?;
        self.spend(node.span, size * cost::KERNEL)?;
        if self.trace.is_none()
            && let Some(result) = operation.kernel(ty, operands)
        {
            return Ok((result, false));
        }
        let cost = operation.cost(ty, operands);
        self.afford(node.span, size.saturating_mul(cost))?;
        let (mut result, mut rounded) = (Builder::new(ty, length, size), false);
        while result.count() < size {
            let round = result.count()..size.min(result.count() + ROUND_WORK.div_ceil(cost));
            let work = (round.end - round.start).saturating_mul(cost);
            self.spend(node.span, work)?;
            for run in runs::compute(element, operation, round, work) {
                self.review(node, operation, operands, shape, run.trouble)?;
                result.append(&run.values);
                rounded |= run.rounded;
            }
        }
        Ok((result.finish(shape), rounded))
    }

    /// Fails at a fault, and warns of an underflow.
    #[inline]
    fn review(
        &mut self,
        node: &Expression,
        operation: Operation,
        operands: &[Constant],
        shape: &[u64],
        Trouble { fault, underflow }: Trouble,
    ) -> Outcome<()> {
        let describe = |folder: &Self, index| {
            let values: Vec<_> = operands
                .iter()
                .map(|array| Constant::scalar(array.ty(), array.element(index)))
                .collect();
            (
                folder.describe(node, operation, &values),
                at_element(shape, index),
            )
        };
        if let Some((index, fault)) = fault {
            let (operation, place) = describe(self, index);
            return Err(self.fault(node, fault, &operation, &place));
        }
        if let Some(index) = underflow {
            self.warn_of_underflow(node, |folder| describe(folder, index));
        }
        Ok(())
    }
}

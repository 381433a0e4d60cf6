//! Applies an operator, a conversion or an elemental function to each element of its operands.

use super::cost;
use super::element::{Element, ElementRule};
use super::failure::Outcome;
use super::folder::Folder;
use super::messages::{Instance, at_element};
use super::operation::Operation;
use super::parallel::{self, Exceptions};
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
use crate::value::{Builder, Constant, Scalar, element_count};
use smallvec::SmallVec;

/// The most work that is done between two reports of progress.
const ROUND_WORK: u64 = 1 << 22;

/// An operation that is being applied.
#[derive(Clone, Copy)]
struct Task<'t> {
    node: &'t Expression,
    operation: Operation,
    operands: &'t [Constant],
    /// Of the result.
    shape: &'t [u64],
}

impl Folder<'_> {
    pub(super) fn elemental_function(
        &mut self,
        node: &Expression,
        intrinsic: Intrinsic,
        rule: ElementRule,
        arguments: &[Option<Expression>],
    ) -> Outcome {
        let parameters = intrinsic.row().parameters;
        let mut operands = SmallVec::<[Constant; 3]>::new();
        for (slot, argument) in arguments.iter().enumerate() {
            let Some(argument) = argument else { continue };
            match parameters.get(slot).map(|parameter| parameter.keyword) {
                // Its effect is in the node's type already.
                Some("kind") => {}
                // Only its type matters, so it may be a variable: `out_of_range(300, byte)`.
                Some("mold") => {
                    operands.push(Constant::scalar(argument.ty, Scalar::zero(argument.ty)))
                }
                _ => operands.push(self.value(argument)?),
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
        let mut shapes = operands.iter().map(Constant::shape);
        let shape = shapes.find(|shape| !shape.is_empty()).unwrap_or_default();
        for operand in operands {
            self.conform(node.span, shape, operand)?;
        }
        let task = Task {
            node,
            operation,
            operands,
            shape,
        };
        let mut element = Element {
            arithmetic: self.arithmetic(),
            ty: node.ty,
            length: operation.length(node, operands),
            operands,
            index: 0,
        };
        let result = if element_count(shape) == 0 {
            Builder::new(element.ty, element.length, 0).finish(shape)
        } else if operands.iter().all(Constant::is_uniform) {
            self.one_for_all(&task, &mut element)?
        } else {
            self.each_element(&task, &mut element)?
        };
        self.log_operation(node, operands.iter(), &result);
        self.record(node, &result, element.arithmetic, |folder| {
            folder.describe(node, operation, operands)
        });
        Ok(result)
    }

    /// With scalars and broadcast scalars for operands, one result stands for every element.
    #[inline]
    fn one_for_all(&mut self, task: &Task, element: &mut Element) -> Outcome {
        let span = task.node.span;
        let ty = element.ty;
        if ty.is_character() {
            self.budget.check_room(span, ty, element.length, 1)?;
        }
        self.budget
            .spend(span, task.operation.cost(ty, task.operands))?;
        let value = match task.operation.apply(element) {
            Ok(value) => Constant::scalar(ty, value),
            Err(fault) => return Err(self.fault(task.node, fault, self.instance(task, 0))),
        };
        if element.arithmetic.underflowed {
            self.warn_of_underflow(task.node, |folder| folder.instance(task, 0));
        }
        Ok(match task.shape {
            [] => value,
            shape => value.broadcast(shape),
        })
    }

    fn each_element(&mut self, task: &Task, element: &mut Element) -> Outcome {
        let span = task.node.span;
        let ty = element.ty;
        let size = element_count(task.shape);
        self.budget.check_room(span, ty, element.length, size)?;
        self.budget.spend(span, size * cost::KERNEL)?;
        if !self.is_tracing()
            && let Some(result) = task.operation.kernel(ty, task.operands)
        {
            return Ok(result);
        }
        let cost = task.operation.cost(ty, task.operands);
        self.budget.check_work(span, size.saturating_mul(cost))?;
        let mut result = Builder::new(ty, element.length, size);
        while result.count() < size {
            let first = result.count();
            let count = ROUND_WORK.div_ceil(cost).min(size - first);
            let work = count.saturating_mul(cost);
            self.budget.spend(span, work)?;
            for chunk in parallel::compute(*element, task.operation, first..first + count, work) {
                self.report_exceptions(task, chunk.exceptions)?;
                result.append(&chunk.values);
                element.arithmetic.rounded |= chunk.rounded;
            }
        }
        Ok(result.finish(task.shape))
    }

    /// Fails at a fault, and warns of an underflow.
    fn report_exceptions(&mut self, task: &Task, exceptions: Exceptions) -> Outcome<()> {
        if let Some((index, fault)) = exceptions.fault {
            return Err(self.fault(task.node, fault, self.instance(task, index)));
        }
        if let Some(index) = exceptions.underflow {
            self.warn_of_underflow(task.node, |folder| folder.instance(task, index));
        }
        Ok(())
    }

    #[cold]
    fn instance(&self, task: &Task, index: u64) -> Instance {
        let element = |array: &Constant| Constant::scalar(array.ty(), array.element(index));
        let values: Vec<_> = task.operands.iter().map(element).collect();
        Instance {
            operation: self.describe(task.node, task.operation, &values),
            place: at_element(task.shape, index),
        }
    }
}

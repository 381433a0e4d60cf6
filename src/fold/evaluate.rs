//! The walk over an expression that gives its value.

use super::cost;
use super::failure::{Failure, Outcome};
use super::folder::Folder;
use super::operation::Operation;
use super::rules::{Rule, rule};
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Constant, Scalar, Type};

impl Folder<'_> {
    /// The value of a whole expression, which gets a budget of its own.
    pub fn evaluate(&mut self, expression: &Expression) -> Outcome {
        self.budget.start_expression();
        self.value(expression)
    }

    /// The value of a part of the expression being evaluated.
    pub(super) fn value(&mut self, node: &Expression) -> Outcome {
        // A scalar operator is quicker to apply again than to look up.
        let may_be_costly =
            || matches!(node.kind, ExpressionKind::Intrinsic(..)) || node.rank() > 0;
        let result = if self.invariants.is_in_loop() && may_be_costly() {
            self.compute_once(node)
        } else {
            self.compute(node)
        };
        if let Ok(value) = &result {
            self.limits.hold(value);
        }
        result
    }

    /// The value of a scalar INTEGER expression.
    pub(super) fn integer(&mut self, node: &Expression) -> Outcome<i128> {
        let value = self.value(node)?;
        value.as_integer().ok_or(Failure::AlreadyReported)
    }

    pub(super) fn integer_or(&mut self, node: Option<&Expression>, default: i128) -> Outcome<i128> {
        match node {
            Some(node) => self.integer(node),
            None => Ok(default),
        }
    }

    fn compute_once(&mut self, node: &Expression) -> Outcome {
        if let Some(value) = self.invariants.value_of(node) {
            return Ok(value.clone());
        }
        let earlier = self.invariants.start_node();
        let result = self.compute(node);
        let depth = self.indices.len();
        self.invariants
            .finish_node(node, result.as_ref().ok(), depth, earlier);
        result
    }

    fn compute(&mut self, node: &Expression) -> Outcome {
        self.budget.spend(node.span, cost::NODE)?;
        if self.machine.is_running()
            && let Some(value) = self.interpreted(node)?
        {
            return Ok(value);
        }
        match &node.kind {
            // A trace shows how the value came about. That can fail where it rests on an inquiry
            // that only folded operands could answer.
            ExpressionKind::Folded { value, original } if self.is_tracing() => {
                Ok(self.value(original).unwrap_or_else(|_| value.clone()))
            }
            ExpressionKind::Constant(value) | ExpressionKind::Folded { value, .. } => {
                Ok(value.clone())
            }
            _ if node.ty == Type::Error => Err(Failure::AlreadyReported),
            ExpressionKind::Designator(designator) => self.designator(node, designator),
            ExpressionKind::Parentheses(operand) => self.value(operand),
            ExpressionKind::Conditional(conditional) => self.conditional(node, conditional),
            ExpressionKind::Nil => Err(Failure::NotConstant(node.span)),
            ExpressionKind::Unary(operator, operand) => {
                let operands = [self.value(operand)?];
                self.elemental(node, Operation::Unary(*operator), &operands)
            }
            ExpressionKind::Binary(operator, left, right) => {
                let operands = [self.value(left)?, self.value(right)?];
                self.elemental(node, Operation::Binary(*operator), &operands)
            }
            ExpressionKind::Convert(operand) if operand.ty.is_polymorphic() => self.run(node),
            ExpressionKind::Convert(operand) => {
                let operands = [self.value(operand)?];
                self.elemental(node, Operation::Convert, &operands)
            }
            ExpressionKind::ArrayConstructor { items, length } => {
                self.array_constructor(node, items, length.as_deref())
            }
            ExpressionKind::StructureConstructor(values) => {
                self.structure_constructor(node, values)
            }
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                self.intrinsic(node, *intrinsic, arguments)
            }
            ExpressionKind::Null => Ok(Constant::scalar(node.ty, Scalar::Null)),
            ExpressionKind::Call(_) => self.run(node),
            ExpressionKind::Procedure(_) => Err(Failure::NotConstant(node.span)),
            ExpressionKind::Error => Err(Failure::AlreadyReported),
        }
    }

    fn intrinsic(
        &mut self,
        node: &Expression,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
    ) -> Outcome {
        match rule(intrinsic) {
            Rule::Elemental(rule) => self.elemental_function(node, intrinsic, rule, arguments),
            Rule::Inquiry(rule) => self.inquiry(node, intrinsic, rule, arguments),
            Rule::Transformational(rule) => self.transformational(node, intrinsic, rule, arguments),
            Rule::RunTime if intrinsic == Intrinsic::Reduce => self.run(node),
            Rule::RunTime => Err(Failure::NotConstant(node.span)),
        }
    }
}

//! Folds what it can of an expression that need not be constant.

use super::budget::{Allowance, is_limit};
use super::rules::{Rule, rule};
use super::{Failure, Folder, Need, Outcome};
use crate::diagnostic::Severity;
use crate::typed::{Expression, ExpressionKind, Item, Role, Shape};
use crate::value::Constant;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    Known,
    Unknown,
    /// A part has been warned about, so nothing around it should be.
    Invalid,
}

impl Folder<'_> {
    /// Replaces each largest part that has a value with a folded node, in time linear in the tree.
    /// A part whose fold is invalid is left to run time, with a warning. A designator of a variable
    /// stays one, and an inquiry such as SIZE folds whenever its answer is known.
    pub fn simplify(&mut self, expression: &mut Expression) {
        let before = std::mem::replace(
            &mut self.allowance,
            Allowance::new(self.limits, Need::Optional),
        );
        self.simplify_node(expression);
        self.allowance = before;
    }

    /// An inquiry needs no value, but `size([1/0])` and `len(word(0:2))` ask about something that does not exist.
    pub(super) fn require_valid(&mut self, subject: &Expression) -> Outcome<()> {
        // `simplify` has seen the subject already, and in a loop the cost would be paid on each trip.
        if self.allowance.need == Need::Optional || !self.indices.is_empty() || self.trace.is_some()
        {
            return Ok(());
        }
        let mut apart = Folder::new(self.program, self.limits);
        apart.allowance = Allowance::new(self.limits, Need::Optional);
        match apart.evaluate(subject) {
            Err(Failure::Invalid(diagnostic)) if !is_limit(&diagnostic) => {
                Err(Failure::Invalid(diagnostic))
            }
            _ => Ok(()),
        }
    }

    fn simplify_node(&mut self, node: &mut Expression) -> State {
        match &node.kind {
            ExpressionKind::Constant(_) | ExpressionKind::Folded { .. } | ExpressionKind::Null => {
                return State::Known;
            }
            ExpressionKind::Error => return State::Invalid,
            _ => {}
        }
        let mut operands = State::Known;
        node.for_each_operand_mut(&mut |operand| {
            operands = operands.max(self.simplify_node(operand))
        });
        let unfolded = operands.max(State::Unknown);
        if !self.may_fold(node, operands) {
            return unfolded;
        }
        let warnings = self.warnings.len();
        match self.evaluate(node) {
            Ok(value) if self.is_worth_folding(node, &value) => {
                fold_into(node, value);
                State::Known
            }
            Err(Failure::Invalid(mut diagnostic))
                if operands != State::Invalid && !is_limit(&diagnostic) =>
            {
                diagnostic.severity = Severity::Warning;
                self.warnings
                    .push(diagnostic.note("it is left to run time, as this code may never run"));
                State::Invalid
            }
            _ => {
                self.warnings.truncate(warnings);
                unfolded
            }
        }
    }

    fn is_worth_folding(&self, node: &Expression, value: &Constant) -> bool {
        let is_named = node
            .as_designator()
            .is_some_and(|designator| designator.parts.is_empty());
        (is_named || value.size() <= self.allowance.elements) && !value.is_address()
    }

    fn may_fold(&self, node: &Expression, operands: State) -> bool {
        match &node.kind {
            ExpressionKind::Designator(designator) => {
                operands == State::Known
                    && matches!(self.program[designator.variable].role, Role::Constant(_))
            }
            ExpressionKind::Call(_) | ExpressionKind::Procedure(_) => false,
            _ if operands == State::Known => true,
            // These may have a value though an operand by itself has none.
            ExpressionKind::Intrinsic(intrinsic, _) => {
                matches!(rule(*intrinsic), Rule::Inquiry(_))
                    || intrinsic.row().slot("mold").is_some()
            }
            ExpressionKind::ArrayConstructor { items, .. } => {
                items.iter().any(|item| matches!(item, Item::ImpliedDo(..)))
            }
            _ => false,
        }
    }
}

fn fold_into(node: &mut Expression, value: Constant) {
    let mut original = std::mem::replace(node, Expression::error(node.span));
    // Only the largest part keeps its value. The arguments of a function do too, as KIND and DIM must.
    if matches!(
        original.kind,
        ExpressionKind::Parentheses(_)
            | ExpressionKind::Unary(..)
            | ExpressionKind::Binary(..)
            | ExpressionKind::Convert(_)
    ) {
        original.for_each_operand_mut(&mut |operand| {
            if let ExpressionKind::Folded { original, .. } = &mut operand.kind {
                *operand = std::mem::replace(original, Expression::error(operand.span));
            }
        });
    }
    node.ty = original.ty;
    node.length = node.ty.is_character().then(|| value.length());
    node.shape = if value.rank() == 0 {
        Shape::SCALAR
    } else {
        Shape::known(value.shape())
    };
    node.kind = ExpressionKind::Folded {
        value,
        original: Box::new(original),
    };
}

//! Folds what it can of an expression that need not be constant, such as `2*pi` in `x = 2*pi*r`.

use super::budget::Budget;
use super::failure::{Failure, Outcome};
use super::folder::Folder;
use super::limits::{Need, is_limit};
use super::rules::{Rule, rule};
use crate::diagnostic::Severity;
use crate::typed::{Conditional, Expression, ExpressionKind, Item, Role, Shape};
use crate::value::{Constant, Scalar};

/// What became of a node. The operands of a node together have the greatest of their states.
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
        let outer = self.budget;
        self.budget = Budget::new(self.program, self.limits, Need::Optional);
        self.simplify_node(expression);
        self.budget = outer;
    }

    /// An inquiry needs no value, but `size([1/0])` and `len(word(0:2))` ask about something that does not exist.
    pub(super) fn require_valid(&mut self, subject: &Expression) -> Outcome<()> {
        // `simplify` has seen the subject already, and in a loop the cost would be paid on each trip.
        let is_repeated = !self.indices.is_empty() || self.machine.is_running();
        if self.budget.need() == Need::Optional || is_repeated || self.is_tracing() {
            return Ok(());
        }
        let mut apart = Folder::new(self.program, self.limits);
        apart.budget = Budget::new(self.program, self.limits, Need::Optional);
        match apart.evaluate(subject) {
            Err(Failure::Invalid(error)) if !is_limit(&error) => Err(Failure::Invalid(error)),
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
        match &mut node.kind {
            ExpressionKind::Conditional(conditional) => {
                operands = self.simplify_branches(conditional)
            }
            _ => node.for_each_operand_mut(&mut |operand| {
                operands = operands.max(self.simplify_node(operand));
            }),
        }
        let if_not_folded = operands.max(State::Unknown);
        if !self.may_fold(node, operands) {
            return if_not_folded;
        }
        let earlier_warnings = self.warnings.len();
        match self.evaluate(node) {
            Ok(value) if self.is_worth_folding(node, &value) => {
                fold_into(node, value);
                State::Known
            }
            Err(Failure::Invalid(mut error)) if operands != State::Invalid && !is_limit(&error) => {
                error.severity = Severity::Warning;
                let warning = error.note("it is left to run time, as this code may never run");
                self.warnings.push(warning);
                State::Invalid
            }
            _ => {
                self.warnings.truncate(earlier_warnings);
                if_not_folded
            }
        }
    }

    /// A branch that the condition rules out is left as it is, and has no say in the state.
    fn simplify_branches(&mut self, conditional: &mut Conditional) -> State {
        let condition = self.simplify_node(&mut conditional.condition);
        match conditional.condition.value().map(|known| known.element(0)) {
            Some(Scalar::Logical(0)) => self.simplify_node(&mut conditional.otherwise),
            Some(_) => self.simplify_node(&mut conditional.then),
            None => {
                let then = self.simplify_node(&mut conditional.then);
                let otherwise = self.simplify_node(&mut conditional.otherwise);
                condition.max(then).max(otherwise)
            }
        }
    }

    /// A whole named constant exists anyway, however large it is.
    fn is_worth_folding(&self, node: &Expression, value: &Constant) -> bool {
        let is_named = node.as_designator().is_some_and(|it| it.parts.is_empty());
        let is_small = value.size() <= self.budget.most_elements();
        (is_named || is_small) && !value.is_address()
    }

    fn may_fold(&self, node: &Expression, operands: State) -> bool {
        match &node.kind {
            ExpressionKind::Designator(designator) => {
                let role = &self.program[designator.variable].role;
                operands == State::Known && matches!(role, Role::Constant(_))
            }
            ExpressionKind::Call(_) | ExpressionKind::Procedure(_) => false,
            _ if operands == State::Known => true,
            // `size(a)` and `[(i, i = 1, 3)]` have values, though `a` and `i` have none.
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
    drop_values_of_operands(&mut original);
    node.ty = original.ty;
    node.length = node.ty.is_character().then(|| value.length());
    node.shape = match value.shape() {
        [] => Shape::SCALAR,
        extents => Shape::known(extents),
    };
    node.kind = ExpressionKind::Folded {
        value,
        original: Box::new(original),
    };
}

/// Only the largest part keeps its value, which saves memory. The arguments of a function do too, as KIND and DIM must.
fn drop_values_of_operands(node: &mut Expression) {
    let is_operation = matches!(
        node.kind,
        ExpressionKind::Parentheses(_)
            | ExpressionKind::Unary(..)
            | ExpressionKind::Binary(..)
            | ExpressionKind::Convert(_)
    );
    if !is_operation {
        return;
    }
    node.for_each_operand_mut(&mut |operand| {
        if let ExpressionKind::Folded { original, .. } = &mut operand.kind {
            *operand = std::mem::replace(original, Expression::error(operand.span));
        }
    });
}

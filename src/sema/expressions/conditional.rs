//! Conditional expressions and conditional arguments, which Fortran 2023 added.
//!
//! ```fortran
//! y = (x > 0 ? sqrt(x) : 0.0)                   ! a value
//! call advance((odd ? a : b), (log ? u : .nil.)) ! a variable, and an argument that may be absent
//! ```

use super::Expressions;
use crate::diagnostic::codes::expressions::{CONDITIONAL_BRANCHES, NOT_A_VALUE};
use crate::sema::checks::values::{Wanted, require_value};
use crate::sema::context::Context;
use crate::sema::queries::is_null;
use crate::sema::reporter::problem;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::{Conditional, Expression, ExpressionKind, Form, Shape};
use crate::value::{Scalar, Type};

impl Expressions<'_, '_> {
    pub(super) fn conditional_expression(
        &mut self,
        written: &ast::Conditional,
        span: Span,
    ) -> Expression {
        let parts = self.conditional_parts(written, Self::operand);
        conditional(self.context(), parts, span)
    }

    /// An actual argument, whose branches may be `.nil.` and need have no value if it is conditional.
    pub(super) fn argument(&mut self, written: &ast::Expression) -> Expression {
        if !matches!(written.kind, ast::ExpressionKind::Conditional(_)) {
            return self.actual(written);
        }
        let mut argument = self.consequent(written);
        if argument.is_nil() || argument.alternatives().all(Expression::is_nil) {
            let message = "every branch of this conditional argument is `.nil.`";
            let help = "leave the argument out";
            return self
                .reporter()
                .invalid(&CONDITIONAL_BRANCHES, written.span, message, help);
        }
        let ty = argument.ty;
        let rank = argument.rank();
        give_nil_a_type(&mut argument, ty, rank);
        argument.with_form(Form::ConditionalArgument)
    }

    /// A branch of a conditional argument, which may be the rest of its chain.
    fn consequent(&mut self, written: &ast::Expression) -> Expression {
        match &written.kind {
            ast::ExpressionKind::Nil => Expression {
                kind: ExpressionKind::Nil,
                ..Expression::error(written.span)
            },
            ast::ExpressionKind::Conditional(chain) => {
                let parts = self.conditional_parts(chain, Self::consequent);
                conditional(self.context(), parts, written.span)
            }
            _ => match self.expression(written) {
                // Neither a procedure nor a NULL() without a mold has a type for the other branches to share.
                value
                    if value.ty == Type::Procedure
                        || is_null(&value) && value.ty == Type::Error =>
                {
                    require_value(self.context(), value)
                }
                value => value,
            },
        }
    }

    fn conditional_parts(
        &mut self,
        written: &ast::Conditional,
        analyse: fn(&mut Self, &ast::Expression) -> Expression,
    ) -> Conditional {
        let condition = self.scalar(&written.condition, Wanted::Logical, "condition".into());
        let known = known_condition(self.context(), &condition);
        let mut branch = |written, chosen_if: bool| {
            let earlier = self.reporter().count();
            let branch = analyse(self, written);
            // In `(n > 0 ? a(n) : 0)` with a constant `n` of 0, the subscript is no fault.
            if known == Some(!chosen_if) {
                self.reporter().drop_warnings_after(earlier);
            }
            branch
        };
        let then = branch(&written.then, true);
        let otherwise = branch(&written.otherwise, false);
        Conditional {
            condition,
            then,
            otherwise,
        }
    }
}

fn known_condition(context: Context, condition: &Expression) -> Option<bool> {
    Some(context.known(condition)?.element(0) != Scalar::Logical(0))
}

/// Whether a branch is `.nil.` whatever is chosen within it, and so says nothing of a type.
fn is_left_out(branch: &Expression) -> bool {
    branch.alternatives().all(Expression::is_nil)
}

/// Checks that the branches agree, and gives the node what is known of its value.
pub(super) fn conditional(context: Context, parts: Conditional, span: Span) -> Expression {
    let given = [&parts.then, &parts.otherwise].map(|it| Some(it).filter(|it| !is_left_out(it)));
    let has_error = given.into_iter().flatten().any(Expression::is_error);
    if has_error || parts.condition.is_error() {
        return Expression::error(span);
    }
    let (first, second) = match given {
        [Some(first), Some(second)] => (first, second),
        [Some(only), None] | [None, Some(only)] => (only, only),
        [None, None] => (&parts.then, &parts.otherwise),
    };
    if require_alike(context, first, second).is_none() {
        return Expression::error(span);
    }
    let ty = if second.ty.is_polymorphic() {
        second.ty
    } else {
        first.ty
    };
    let (length, shape) = match known_condition(context, &parts.condition) {
        Some(true) => (first.length, first.shape.clone()),
        Some(false) => (second.length, second.shape.clone()),
        None => (
            first.length.filter(|_| first.length == second.length),
            shared_shape(&first.shape, &second.shape),
        ),
    };
    Expression {
        kind: ExpressionKind::Conditional(parts.into()),
        ty,
        length,
        shape,
        span,
        form: None,
    }
}

/// The extents that are the same whichever branch is chosen.
fn shared_shape(first: &Shape, second: &Shape) -> Shape {
    let pairs = first.extents().iter().zip(second.extents());
    pairs
        .map(|(own, other)| own.filter(|_| own == other))
        .collect()
}

fn require_alike(context: Context, first: &Expression, second: &Expression) -> Option<()> {
    let (fault, help) = if first.ty == Type::Boz || second.ty == Type::Boz {
        (
            "must each have a type, which a BOZ literal lacks",
            "give it one with INT or REAL",
        )
    } else if first.ty.declared() != second.ty.declared() {
        (
            "must have the same type and kind",
            "neither is ever converted: write both in one type and kind",
        )
    } else if first.rank() != second.rank() {
        (
            "must have the same rank",
            "make an array of a scalar with SPREAD, or use an IF construct",
        )
    } else {
        return Some(());
    };
    let message = format!("the branches of a conditional {fault}");
    let diagnostic = problem(&CONDITIONAL_BRANCHES, second.span, message, help);
    context.report_showing(diagnostic, [first, second]);
    None
}

fn give_nil_a_type(argument: &mut Expression, ty: Type, rank: usize) {
    if is_left_out(argument) {
        argument.ty = ty.declared();
        argument.shape = Shape::unknown(rank);
    }
    if let ExpressionKind::Conditional(parts) = &mut argument.kind {
        give_nil_a_type(&mut parts.then, ty, rank);
        give_nil_a_type(&mut parts.otherwise, ty, rank);
    }
}

pub(super) fn misplaced_nil(context: Context, span: Span) -> Expression {
    let message = "a value is needed here, but `.nil.` stands for an argument that is left out";
    let help =
        "use it only where the conditional is a whole actual argument, for an OPTIONAL dummy";
    context.reporter.invalid(&NOT_A_VALUE, span, message, help)
}

/// What was analysed as an argument proves to be a value, as in a structure constructor.
pub(super) fn require_branch_values(context: Context, argument: &Expression) -> Option<()> {
    if argument.as_conditional().is_none() {
        return Some(());
    }
    for branch in argument.alternatives() {
        if branch.is_nil() {
            misplaced_nil(context, branch.span);
            return None;
        }
        if require_value(context, branch.clone()).is_error() {
            return None;
        }
    }
    Some(())
}

/// The operand of a defined operation or assignment is a value, though it goes to a dummy.
pub(super) fn parenthesize_operand(operand: &mut Expression) {
    if operand.as_conditional().is_some() && !operand.is_conditional_argument() {
        let value = std::mem::replace(operand, Expression::error(operand.span));
        *operand = value.wrapped(operand.span, ExpressionKind::Parentheses);
    }
}

//! What `explain` can say of an expression whose names nothing declares. Grouping needs no declarations.

use super::Report;
use super::explanation::section;
use super::style::{FAINT, printable, styled};
use super::syntax_tree;
use crate::sema::Assumption;
use crate::syntax::ast::{Expression, ExpressionKind};

impl Report<'_> {
    /// The sections that need only the grammar.
    pub fn explain_syntax(self, expression: &Expression) -> String {
        let mut marks = Vec::new();
        mark_operands(expression, &mut marks);
        let grouping = self.with_parentheses(expression.span, marks);
        let tree = syntax_tree::expression(expression).to_text();
        section("Grouping", &grouping) + &section("Tree", &tree)
    }

    pub fn assumptions(self, assumptions: &[Assumption]) -> String {
        let mut text = String::new();
        for assumption in assumptions {
            let ty = self.program.type_name(assumption.ty);
            let sort = if assumption.is_function {
                "an external function"
            } else {
                "a scalar variable"
            };
            text += &format!(
                "{} is {sort} of type {ty}, by implicit typing\n",
                assumption.name
            );
            text += &advice(assumption);
        }
        section("Assumed", &text)
    }

    /// `fault` is the first error that the assumptions led to.
    pub fn missing_types(self, assumptions: &[Assumption], fault: &str) -> String {
        let mut text = format!("Implicit typing does not fit: {}\n", printable(fault));
        text.extend(assumptions.iter().map(advice));
        text += "Declare the names first, as in 'real :: a(4); a(2:4) + 5'\n";
        section("No types", &text)
    }
}

fn advice(assumption: &Assumption) -> String {
    match &assumption.advice {
        Some(advice) => format!("  {}\n", styled(FAINT, advice)),
        None => String::new(),
    }
}

/// Adds the offsets of a parenthesis on each side of every operation within another.
fn mark_operands(expression: &Expression, marks: &mut Vec<(u32, char)>) {
    let is_operation = |it: &Expression| {
        matches!(
            it.kind,
            ExpressionKind::Unary(..) | ExpressionKind::Binary(..)
        )
    };
    expression.for_each_operand(&mut |operand| {
        if is_operation(expression) && is_operation(operand) {
            marks.extend([(operand.span.start, '('), (operand.span.end, ')')]);
        }
        mark_operands(operand, marks);
    });
}

//! A typed expression as a tree, with its implicit conversions and the values of its parts.

use super::Report;
use super::tree::{Role, Tree};
use crate::fold::designator_text;
use crate::typed::{self, Expression, ExpressionKind, Item};

/// How many levels of a folded expression show their values.
const VALUED_DEPTH: u32 = 12;
/// The most work to spend on each of those values.
const VALUED_WORK: u64 = 100_000;

impl Report<'_> {
    pub(super) fn expression_tree(self, expression: &Expression) -> Tree {
        self.node(expression, 0)
    }

    /// The operations within a folded expression keep no values. For `depth` more levels they are
    /// folded again.
    fn node(self, expression: &Expression, depth: u32) -> Tree {
        let operation = |label: &str| {
            let mut operands = Vec::new();
            expression.for_each_operand(&mut |operand| {
                operands.push(self.node(operand, depth.saturating_sub(1)))
            });
            Tree::operation(label, operands)
        };
        let mut tree = match &expression.kind {
            ExpressionKind::Constant(value) => Tree::leaf(self.brief(value)),
            ExpressionKind::Folded { value, original } => {
                return Tree {
                    value: Some(self.brief(value)),
                    ..self.node(original, VALUED_DEPTH)
                };
            }
            ExpressionKind::Designator(designator) => {
                let value = match &self.program[designator.variable].role {
                    typed::Role::Constant(value) if designator.parts.is_empty() => {
                        Some(self.brief(value))
                    }
                    _ => None,
                };
                // Each `·` stands for the next child, as in `a(·:·)%b`.
                let label = designator_text(self.program, designator, |_| "·".to_owned());
                Tree {
                    role: Role::Operand,
                    value,
                    ..operation(&label)
                }
            }
            ExpressionKind::Parentheses(_) => operation("( )"),
            ExpressionKind::Conditional(_) => operation("? :"),
            ExpressionKind::Nil => Tree::leaf(".nil."),
            ExpressionKind::Unary(operator, _) => operation(operator.spelling()),
            ExpressionKind::Binary(operator, ..) => operation(operator.spelling()),
            ExpressionKind::Convert(operand)
                if operand.ty.is_character() && operand.ty == expression.ty =>
            {
                Tree {
                    role: Role::Implicit,
                    ..operation("pad or truncate to")
                }
            }
            ExpressionKind::Convert(_) => Tree {
                role: Role::Implicit,
                ..operation("convert to")
            },
            ExpressionKind::ArrayConstructor { items, .. } => {
                Tree::operation("[ ]", items.iter().map(|item| self.item(item)))
            }
            ExpressionKind::StructureConstructor(_) => operation("structure"),
            ExpressionKind::Intrinsic(intrinsic, _) => operation(intrinsic.name()),
            ExpressionKind::Call(call) => operation(&format!("call {}", self.callee_name(call))),
            ExpressionKind::Procedure(id) => Tree::leaf(self.program[*id].name),
            ExpressionKind::Null => Tree::leaf("null()"),
            ExpressionKind::Error => Tree::leaf("(error)"),
        };
        if (1..VALUED_DEPTH).contains(&depth) && !tree.children.is_empty() {
            let mut folder = self.folder();
            folder.spend_at_most(VALUED_WORK);
            tree.value = folder
                .evaluate(expression)
                .ok()
                .map(|value| self.brief(&value));
        }
        tree.detail(self.type_and_shape(expression.ty, expression.length, &expression.shape))
            .at(expression.span)
    }

    fn item(self, item: &Item) -> Tree {
        match item {
            Item::Value(value) => self.expression_tree(value),
            Item::ImpliedDo(control, items) => {
                let variable = self.program[control.variable].name;
                let mut header = Tree::operation(format!("{variable} ="), []);
                control.for_each_operand(&mut |limit| {
                    header.children.push(self.expression_tree(limit))
                });
                Tree::operation("implied do", [header])
                    .with(items.iter().map(|item| self.item(item)))
            }
        }
    }
}

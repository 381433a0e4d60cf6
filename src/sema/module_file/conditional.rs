//! Reads conditional expressions and arguments, as in `(conditional f.wide 8_4 4_4 (type integer 4))`.

use super::expression::Stated;
use super::reader::Reader;
use super::tree::{List, Tree};
use super::{Sound, require};
use crate::typed::{Conditional, Expression, ExpressionKind};
use crate::value::Type;

impl Reader<'_, '_> {
    /// An actual argument. Only there may a conditional have a branch that is `.nil.`, or that has no value.
    pub fn actual_argument(&mut self, tree: Tree) -> Sound<Expression> {
        if tree.is_field("conditional") {
            self.consequent(tree)
        } else {
            self.expression(tree)
        }
    }

    fn consequent(&mut self, tree: Tree) -> Sound<Expression> {
        let is_nil = tree.is_field("nil");
        if !is_nil && !tree.is_field("conditional") {
            return self.expression(tree);
        }
        let mut fields = tree.into_list()?;
        fields.take_word()?;
        let stated = self.stated(&mut fields)?;
        let kind = if is_nil {
            fields.finish()?;
            ExpressionKind::Nil
        } else {
            self.conditional(fields, &stated, Self::consequent)?
        };
        Ok(Expression {
            kind,
            ty: stated.ty,
            length: stated.length,
            shape: stated.shape,
            span: self.span(),
            form: None,
        })
    }

    pub(super) fn conditional(
        &mut self,
        mut fields: List,
        stated: &Stated,
        branch: fn(&mut Self, Tree) -> Sound<Expression>,
    ) -> Sound<ExpressionKind> {
        let parts = Conditional {
            condition: self.operand(fields.take_first()?)?,
            then: branch(self, fields.take_first()?)?,
            otherwise: branch(self, fields.into_only()?)?,
        };
        require(
            matches!(parts.condition.ty, Type::Logical(_)) && parts.condition.rank() == 0,
            "a condition is not a scalar LOGICAL",
        )?;
        let is_alike = |branch: &Expression| {
            [stated.ty, stated.ty.declared()].contains(&branch.ty)
                && branch.rank() == stated.shape.rank()
        };
        require(
            stated.ty != Type::Procedure && is_alike(&parts.then) && is_alike(&parts.otherwise),
            "a branch has another type or rank than its conditional",
        )?;
        Ok(ExpressionKind::Conditional(parts.into()))
    }
}

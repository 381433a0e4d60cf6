//! WHERE, FORALL and the header of DO CONCURRENT.

use super::Statements;
use crate::diagnostic::codes::expressions::SHAPES_DIFFER;
use crate::diagnostic::codes::statements::{LOOP, MASKED};
use crate::sema::checks::values::Wanted;
use crate::sema::context::Context;
use crate::sema::expressions::constructor::IndexOf;
use crate::sema::queries::base_variable;
use crate::sema::reporter::problem;
use crate::sema::state::scope::{Concurrent, ScopeKind};
use crate::syntax::ast;
use crate::typed::{Block, Expression, IndexSpace, LoopControl, StatementKind, VariableId};
use crate::value::Type;

impl<'a> Statements<'_, 'a> {
    pub(super) fn where_construct(&mut self, written: &'a [ast::Branch]) -> StatementKind {
        let is_outermost = self.mask.is_none();
        let mut branches = Vec::new();
        for branch in written {
            let mask = branch.condition.as_ref().map(|mask| self.where_mask(mask));
            branches.push((mask, self.block(&branch.body)));
        }
        if is_outermost {
            self.mask = None;
        }
        StatementKind::Where(branches)
    }

    fn where_mask(&mut self, written: &ast::Expression) -> Expression {
        let mask = self.analysis.operand(written);
        let mask = require_logical_array(self.context(), mask);
        if mask.ty != Type::Error && self.require_shape_of_mask(&mask).is_none() {
            // Which of the two masks is right is unknown, so nothing more is held against either.
            self.mask = Some(Expression::error(mask.span));
        }
        self.mask.get_or_insert_with(|| Expression {
            ty: mask.ty,
            shape: mask.shape.clone(),
            ..Expression::error(mask.span)
        });
        self.analysis.folded(mask, "mask")
    }

    /// Checks a side of an assignment, or a further mask, against the WHERE around it (F2018 10.2.3.1).
    pub(super) fn require_shape_of_mask(&self, array: &Expression) -> Option<()> {
        let Some(mask) = self.mask.as_ref().filter(|mask| mask.ty != Type::Error) else {
            return Some(());
        };
        if array.rank() > 0 && mask.shape.conform(&array.shape).is_some() {
            return Some(());
        }
        let message = format!(
            "the mask has shape {}, but this has shape {}",
            mask.shape, array.shape
        );
        let help = "give everything in a WHERE the shape of its mask";
        self.context().report_showing(
            problem(&SHAPES_DIFFER, array.span, message, help),
            [mask, array],
        );
        None
    }

    pub(super) fn forall(
        &mut self,
        header: &ast::IndexSpace,
        body: &'a [ast::Statement],
    ) -> StatementKind {
        let (space, body) = self.index_space(header, Concurrent::Forall, |this| this.block(body));
        StatementKind::Forall(space, body)
    }

    pub(super) fn index_space(
        &mut self,
        header: &ast::IndexSpace,
        construct: Concurrent,
        inside: impl FnOnce(&mut Self) -> Block,
    ) -> (IndexSpace, Block) {
        let type_spec = header.type_spec.as_deref();
        let mut expressions = self.analysis.expressions();
        let variables: Vec<_> = header
            .indices
            .iter()
            .map(|control| {
                expressions.index_variable(control.variable, type_spec, IndexOf::ConcurrentHeader)
            })
            .collect();
        self.nested(ScopeKind::Construct, |this| {
            let ids: Vec<_> = variables
                .into_iter()
                .map(|variable| this.analysis.add_construct_entity(variable))
                .collect();
            let indices = header
                .indices
                .iter()
                .zip(&ids)
                .map(|(control, &id)| this.index_limits(control, id, &ids))
                .collect();
            // The limits are evaluated once, and so may refer to impure functions. The mask may not.
            this.analysis.here_mut().set_concurrent(construct);
            let mask = header
                .mask
                .as_ref()
                .map(|mask| this.analysis.folded_scalar(mask, Wanted::Logical, "mask"));
            (IndexSpace { indices, mask }, inside(this))
        })
    }

    fn index_limits(
        &mut self,
        written: &ast::LoopControl,
        index: VariableId,
        siblings: &[VariableId],
    ) -> LoopControl {
        let ty = self.program()[index].declared.ty;
        let mut limits = self.analysis.expressions().loop_limits(written, ty);
        let mut is_sibling =
            |part: &Expression| base_variable(part).is_some_and(|id| siblings.contains(&id));
        for limit in limits.iter_mut() {
            self.analysis.fold_and_record(limit, "loop limit");
            // F2018 C1123.
            if limit.contains(&mut is_sibling) {
                let message = "a limit cannot use an index of the same header";
                self.reporter().error(
                    &LOOP,
                    limit.span,
                    message,
                    "nest a second construct inside the first",
                );
            }
        }
        limits.of(index)
    }
}

fn require_logical_array(context: Context, mask: Expression) -> Expression {
    if mask.ty == Type::Error || matches!(mask.ty, Type::Logical(_)) && mask.rank() > 0 {
        return mask;
    }
    let message = format!(
        "the mask of WHERE must be a LOGICAL array, not {}",
        context.describe(&mask)
    );
    context.report_showing(
        problem(&MASKED, mask.span, message, "use IF for a scalar condition"),
        [&mask],
    );
    Expression::error(mask.span)
}

//! WHERE, FORALL and the header of DO CONCURRENT.

use crate::sema::demands::Wanted;
use crate::sema::prelude::*;

impl<'a> Analysis<'a> {
    pub(super) fn where_construct(&mut self, written: &'a [ast::Branch]) -> StatementKind {
        let is_outermost = self.flow.mask.is_none();
        let branch = |branch: &'a ast::Branch| {
            (
                branch.condition.as_ref().map(|mask| self.mask(mask)),
                self.block(&branch.body),
            )
        };
        let branches = written.iter().map(branch).collect();
        if is_outermost {
            self.flow.mask = None;
        }
        StatementKind::Where(branches)
    }

    fn mask(&mut self, written: &ast::Expression) -> Expression {
        let mut mask = self.operand(written);
        if mask.ty != Type::Error && (!matches!(mask.ty, Type::Logical(_)) || mask.rank() == 0) {
            let message = format!(
                "the mask of WHERE must be a LOGICAL array, not {}",
                self.describe(&mask)
            );
            self.report(self.show(
                problem(&MASKED, mask.span, message, "use IF for a scalar condition"),
                &mask,
            ));
            mask = Expression::error(mask.span);
        }
        if mask.ty != Type::Error && self.check_masked(&mask).is_none() {
            // Which of the two masks is right is unknown, so nothing more is held against either.
            self.flow.mask = Some(Expression::error(mask.span));
        }
        self.flow.mask.get_or_insert_with(|| Expression {
            kind: ExpressionKind::Error,
            shape: mask.shape.clone(),
            form: None,
            ..mask
        });
        self.settle(mask, "mask")
    }

    /// Checks the target of an assignment, or a further mask, against the WHERE around it.
    pub(super) fn check_masked(&mut self, array: &Expression) -> Option<()> {
        let Some(mask) = self
            .flow
            .mask
            .as_ref()
            .filter(|mask| mask.ty != Type::Error)
        else {
            return Some(());
        };
        if array.rank() > 0 && mask.shape.conform(&array.shape).is_some() {
            return Some(());
        }
        let message = format!(
            "the mask has shape {}, but this has shape {}",
            mask.shape, array.shape
        );
        self.report(self.show(
            self.show(
                problem(
                    &SHAPES_DIFFER,
                    array.span,
                    message,
                    "give everything in a WHERE the shape of its mask",
                ),
                mask,
            ),
            array,
        ));
        None
    }

    pub(super) fn forall(
        &mut self,
        header: &ast::IndexSpace,
        body: &'a [ast::Statement],
    ) -> StatementKind {
        let (space, body) = self.index_space(header, "FORALL", |this, indices| {
            let depth = this.flow.forall_indices.len();
            this.flow.forall_indices.extend(indices);
            let body = this.block(body);
            this.flow.forall_indices.truncate(depth);
            body
        });
        StatementKind::Forall(space, body)
    }

    pub(super) fn index_space(
        &mut self,
        header: &ast::IndexSpace,
        construct: &'static str,
        inside: impl FnOnce(&mut Self, &[VariableId]) -> Block,
    ) -> (IndexSpace, Block) {
        let variables: Vec<_> = header
            .indices
            .iter()
            .map(|control| {
                self.index_variable(control.variable, header.type_spec.as_deref(), false)
            })
            .collect();
        self.nested(ScopeKind::Construct, |this| {
            let ids: Vec<_> = variables
                .into_iter()
                .map(|variable| this.add_variable(variable))
                .collect();
            header
                .indices
                .iter()
                .zip(&ids)
                .for_each(|(control, &id)| this.bind(control.variable, Symbol::Variable(id)));
            let indices = header
                .indices
                .iter()
                .zip(&ids)
                .map(|(control, &id)| this.index_limits(control, id, &ids))
                .collect();
            let (outer, depth) = (
                this.concurrent.replace(construct),
                this.flow.construct_indices.len(),
            );
            this.flow.construct_indices.extend(&ids);
            let mask = header
                .mask
                .as_ref()
                .map(|mask| this.settled_scalar(mask, Wanted::Logical, "mask"));
            let body = inside(this, &ids);
            this.concurrent = outer;
            this.flow.construct_indices.truncate(depth);
            (IndexSpace { indices, mask }, body)
        })
    }

    fn index_limits(
        &mut self,
        written: &ast::LoopControl,
        index: VariableId,
        siblings: &[VariableId],
    ) -> LoopControl {
        let mut control = self.loop_limits(written, index, self.program[index].declared.ty);
        control.for_each_operand_mut(&mut |limit| {
            self.settle_in_place(limit, "loop limit");
            if limit.contains(&mut |part| {
                part.as_designator()
                    .is_some_and(|designator| siblings.contains(&designator.variable))
            }) {
                self.error(
                    &LOOP,
                    limit.span,
                    "a limit cannot use an index of the same header",
                    "nest a second construct inside the first",
                );
            }
        });
        control
    }
}

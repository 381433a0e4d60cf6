//! Constructs in general, and IF, DO and BLOCK.

use super::Statements;
use crate::sema::checks::definability::{Defines, require_definable};
use crate::sema::checks::values::Wanted;
use crate::sema::queries::base_variable;
use crate::sema::state::labels::Border;
use crate::sema::state::scope::{Concurrent, ScopeKind};
use crate::source::Span;
use crate::syntax::ast::{self, ConstructKind};
use crate::typed::{Block, ConstructId, Loop, LoopControl, Statement, StatementKind};

impl<'a> Statements<'_, 'a> {
    pub(super) fn construct(
        &mut self,
        construct: &'a ast::Construct,
        span: Span,
        block: &mut Block,
    ) {
        let id = self.nesting.begin(self.analysis.view(), construct);
        // The END statement of any construct but DO is inside it, though outside each of its blocks.
        let end_label = construct
            .end_label
            .filter(|_| !matches!(construct.kind, ConstructKind::Do { .. }));
        if end_label.is_some() {
            let border = self
                .view()
                .concurrent()
                .map_or(Border::Open, |_| Border::Concurrent);
            self.analysis.flow.labels.open_region(border);
        }
        let kind = match &construct.kind {
            ConstructKind::If(branches) => self.if_construct(id, branches),
            ConstructKind::Where(branches) => self.where_construct(branches),
            ConstructKind::Select { selector, cases } => self.select_case(id, selector, cases),
            ConstructKind::Do { control, body } => {
                self.do_construct(id, control, body, construct.end_label)
            }
            ConstructKind::Forall { header, body } => self.forall(header, body),
            ConstructKind::Block(body) => self.block_construct(id, body),
            ConstructKind::Associate { names, body } => self.associate(id, names, body),
            ConstructKind::SelectType { selector, guards } => {
                self.select_type(id, selector, guards)
            }
            ConstructKind::SelectRank { selector, guards } => {
                self.select_rank(id, selector, guards)
            }
        };
        self.nesting.end();
        block.push(Statement { kind, span });
        if end_label.is_some() {
            self.define_label(end_label, block);
            self.analysis.flow.labels.close_region();
        }
    }

    fn if_construct(&mut self, id: ConstructId, written: &'a [ast::Branch]) -> StatementKind {
        let mut branches = Vec::with_capacity(written.len());
        let mut otherwise = Vec::new();
        for branch in written {
            let condition = branch
                .condition
                .as_ref()
                .map(|condition| self.condition(condition));
            let body = self.block(&branch.body);
            match condition {
                Some(condition) => branches.push((condition, body)),
                None => otherwise = body,
            }
        }
        StatementKind::If {
            id,
            branches,
            otherwise,
        }
    }

    fn block_construct(&mut self, id: ConstructId, written: &'a ast::Body) -> StatementKind {
        self.nested(ScopeKind::Block, |this| {
            this.analysis.local_specifications(&written.specifications);
            let body = this.block(&written.statements);
            let variables = this.analysis.take_variables();
            StatementKind::Block {
                id,
                variables,
                body,
            }
        })
    }

    fn do_construct(
        &mut self,
        id: ConstructId,
        control: &ast::Loop,
        statements: &'a [ast::Statement],
        end: Option<ast::Label>,
    ) -> StatementKind {
        let inside = |this: &mut Self| this.block_ending_with(statements, end);
        let (control, body) = match control {
            ast::Loop::Forever => (Loop::Forever, inside(self)),
            ast::Loop::While(condition) => (Loop::While(self.condition(condition)), inside(self)),
            ast::Loop::Counted(control) => match self.counted_loop(control, inside) {
                (Some(control), body) => (Loop::Counted(Box::new(control)), body),
                // After an error, any sort of loop will do.
                (None, body) => (Loop::Forever, body),
            },
            ast::Loop::Concurrent(header) => {
                let (space, body) = self.index_space(header, Concurrent::DoConcurrent, inside);
                (Loop::Concurrent(space), body)
            }
        };
        StatementKind::Do { id, control, body }
    }

    /// A DO loop, or an implied-do in an I/O list. Its variable is an ordinary one, which `inside` may not define.
    pub(super) fn counted_loop<T>(
        &mut self,
        written: &ast::LoopControl,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> (Option<LoopControl>, T) {
        let wanted = Wanted::for_loop(&self.analysis.options);
        let variable = self.named_scalar(written.variable, wanted, "variable of a loop");
        let is_definable = require_definable(
            self.view(),
            &variable,
            "the variable of a loop",
            Defines::Value,
        )
        .is_some();
        let mut limits = self
            .analysis
            .expressions()
            .loop_limits(written, variable.ty);
        for limit in limits.iter_mut() {
            self.analysis.fold_and_record(limit, "loop limit");
        }
        let Some(id) = base_variable(&variable).filter(|_| is_definable) else {
            return (None, inside(self));
        };
        self.analysis.details_mut(id).running_loop = Some(written.variable.span);
        let result = inside(self);
        self.analysis.details_mut(id).running_loop = None;
        (Some(limits.of(id)), result)
    }
}

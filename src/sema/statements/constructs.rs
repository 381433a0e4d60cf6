//! IF, DO, BLOCK and ASSOCIATE, and the EXIT and CYCLE statements that belong to them.

use crate::sema::declarations::integer;
use crate::sema::demands::Wanted;
use crate::sema::prelude::*;
use ast::ConstructKind;

/// A construct that has begun and not ended.
pub(super) struct Open {
    id: ConstructId,
    name: Option<Name>,
    is_loop: bool,
    is_concurrent: bool,
}

impl<'a> Analysis<'a> {
    pub(super) fn construct(
        &mut self,
        construct: &'a ast::Construct,
        span: Span,
        block: &mut Block,
    ) {
        let id = ConstructId(self.flow.construct_count);
        self.flow.construct_count += 1;
        if let Some(name) = construct.name
            && let Some(earlier) = self
                .flow
                .construct_names
                .insert((self.scope, name.name), name.span)
        {
            let message = format!("another construct is already named `{}`", name.name);
            self.report_declared(
                problem(&DECLARED_TWICE, name.span, message, "rename one of the two"),
                name.name,
                earlier,
            );
        }
        let is_loop = matches!(construct.kind, ConstructKind::Do { .. });
        let is_concurrent = matches!(
            construct.kind,
            ConstructKind::Do {
                control: ast::Loop::Concurrent(_),
                ..
            }
        );
        self.flow.constructs.push(Open {
            id,
            name: construct.name.map(|name| name.name),
            is_loop,
            is_concurrent,
        });
        let outer = self.enter_construct(construct.end_label.filter(|_| !is_loop));
        let kind = match &construct.kind {
            ConstructKind::If(branches) => self.if_construct(id, branches),
            ConstructKind::Where(branches) => self.where_construct(branches),
            ConstructKind::Select { selector, cases } => self.select_case(id, selector, cases),
            ConstructKind::Do { control, body } => {
                self.do_construct(id, control, body, construct.end_label)
            }
            ConstructKind::Forall { header, body } => self.forall(header, body),
            ConstructKind::Block(body) => self.nested(ScopeKind::Block, |this| {
                this.collect(&body.specifications, |_| {});
                this.finish_specifications();
                this.check_generics();
                let body = this.block(&body.statements);
                StatementKind::Block {
                    id,
                    variables: this.take_variables(),
                    body,
                }
            }),
            ConstructKind::Associate { names, body } => self.associate(id, names, body),
            // The parser has refused these.
            ConstructKind::SelectType { .. } | ConstructKind::SelectRank { .. } => {
                StatementKind::Block {
                    id,
                    variables: Vec::new(),
                    body: Vec::new(),
                }
            }
        };
        self.flow.constructs.pop();
        block.push(Statement { kind, span });
        self.leave_construct(construct.end_label.filter(|_| !is_loop), outer, block);
    }

    /// The construct that an EXIT or a CYCLE belongs to.
    pub(super) fn leave(
        &mut self,
        name: Option<Identifier>,
        cycles: bool,
        span: Span,
    ) -> Option<ConstructId> {
        let (open, keyword) = (&self.flow.constructs, if cycles { "CYCLE" } else { "EXIT" });
        let found = open
            .iter()
            .rposition(|open| name.map_or(open.is_loop, |name| open.name == Some(name.name)));
        let (fault, help) = match (found, name) {
            (None, None) => ("is not inside a DO loop".to_owned(), "put it in a loop"),
            (None, Some(name)) => (
                format!("is not inside a construct named `{}`", name.name),
                "name an enclosing construct",
            ),
            (Some(position), _) if cycles && !open[position].is_loop => (
                "names a construct that is not a loop".to_owned(),
                "use EXIT",
            ),
            (Some(position), _)
                if open[position + usize::from(cycles)..]
                    .iter()
                    .any(|open| open.is_concurrent) =>
            {
                (
                    "cannot leave DO CONCURRENT".to_owned(),
                    "use an ordinary DO loop",
                )
            }
            (Some(position), _) => {
                let id = open[position].id;
                if !open[position].is_loop {
                    self.after_fortran_95(span, "EXIT from a construct other than DO");
                }
                return Some(id);
            }
        };
        self.refuse(&MISPLACED, span, format!("this {keyword} {fault}"), help)
    }

    fn if_construct(&mut self, id: ConstructId, written: &'a [ast::Branch]) -> StatementKind {
        let (mut branches, mut otherwise) = (Vec::with_capacity(written.len()), Vec::new());
        for branch in written {
            match &branch.condition {
                Some(condition) => branches.push((
                    self.settled_scalar(condition, Wanted::Logical, "condition"),
                    self.block(&branch.body),
                )),
                None => otherwise = self.block(&branch.body),
            }
        }
        StatementKind::If {
            id,
            branches,
            otherwise,
        }
    }

    fn do_construct(
        &mut self,
        id: ConstructId,
        control: &ast::Loop,
        statements: &'a [ast::Statement],
        end: Option<ast::Label>,
    ) -> StatementKind {
        let body = |this: &mut Self| {
            this.region(|this, block| {
                statements
                    .iter()
                    .for_each(|statement| this.statement(statement, block));
                this.define_label(end, block);
            })
        };
        let (control, body) = match control {
            ast::Loop::Forever => (Loop::Forever, body(self)),
            ast::Loop::While(condition) => (
                Loop::While(self.settled_scalar(condition, Wanted::Logical, "condition")),
                body(self),
            ),
            ast::Loop::Counted(control) => {
                let (control, body) = self.counted_loop(control, body);
                (
                    control.map_or(Loop::Forever, |control| Loop::Counted(Box::new(control))),
                    body,
                )
            }
            ast::Loop::Concurrent(header) => {
                let (space, body) = self.index_space(header, "DO CONCURRENT", |this, _| body(this));
                (Loop::Concurrent(space), body)
            }
        };
        StatementKind::Do { id, control, body }
    }

    /// A DO loop, or an implied-do in an I/O list. Its variable is an ordinary one.
    pub(super) fn counted_loop<T>(
        &mut self,
        written: &ast::LoopControl,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> (Option<LoopControl>, T) {
        let Identifier { name, span } = written.variable;
        let wanted = if self.is_strict() {
            Wanted::Integer
        } else {
            Wanted::IntegerOrReal
        };
        let variable = self.scalar(
            &ast::Expression {
                kind: ast::ExpressionKind::Name(name),
                span,
            },
            wanted,
            "variable of a loop",
        );
        let id = self
            .require_definable(&variable, "the variable of a loop", false)
            .and(variable.as_designator())
            .map(|variable| variable.variable);
        let mut control = self.loop_limits(written, id.unwrap_or(VariableId(0)), variable.ty);
        control.for_each_operand_mut(&mut |limit| self.settle_in_place(limit, "loop limit"));
        let depth = self.flow.loop_variables.len();
        self.flow.loop_variables.extend(id.map(|id| (id, span)));
        let result = inside(self);
        self.flow.loop_variables.truncate(depth);
        (id.map(|_| control), result)
    }

    fn associate(
        &mut self,
        id: ConstructId,
        written: &[(Identifier, ast::Expression)],
        body: &'a [ast::Statement],
    ) -> StatementKind {
        let selectors: Vec<_> = written
            .iter()
            .map(|(_, selector)| self.selector(selector))
            .collect();
        self.nested(ScopeKind::Construct, |this| {
            let names = written
                .iter()
                .zip(selectors)
                .map(|((name, _), selector)| (this.associate_name(*name, &selector), selector))
                .collect();
            StatementKind::Associate {
                id,
                names,
                body: this.block(body),
            }
        })
    }

    fn selector(&mut self, written: &ast::Expression) -> Expression {
        let selector = self.operand(written);
        let selector = self.typed(selector);
        self.settle(selector, "selector")
    }

    /// Whether a selector already lies in memory. How any other value is laid out is left to code generation.
    fn is_stored(&self, selector: &Expression) -> bool {
        selector.unfolded().as_designator().is_some() || self.is_target(selector)
    }

    fn associate_name(&mut self, name: Identifier, selector: &Expression) -> VariableId {
        let whole = self
            .whole(selector.unfolded())
            .filter(|declared| declared.rank() > 0);
        let bounds = match (selector.shape.constant(), whole) {
            _ if selector.rank() == 0 => Bounds::Scalar,
            (Some(_), Some(declared)) => declared.bounds.clone(),
            (Some(extents), None) => {
                let dimension = |extent: u64| Dimension {
                    lower: integer(1, name.span),
                    upper: Some(integer(extent.into(), name.span)),
                };
                Bounds::Explicit(extents.into_iter().map(dimension).collect())
            }
            (None, _) => Bounds::Deferred(selector.rank()),
        };
        let length = match selector.length {
            Some(length) => Length::Explicit(Box::new(integer(length.into(), name.span))),
            None if selector.ty.is_character() => Length::Assumed,
            None => Length::None,
        };
        let declared = Declared {
            length,
            bounds,
            contiguous: self.is_stored(selector) && selector.is_simply_contiguous(self.program),
            ..Declared::scalar(selector.ty)
        };
        let selected = selector
            .as_designator()
            .map(|designator| &self.program[designator.variable]);
        let variable = Variable {
            target: self.is_target(selector),
            volatile: selected.is_some_and(|selected| selected.volatile),
            asynchronous: selected.is_some_and(|selected| selected.asynchronous),
            ..Variable::new(
                name.name,
                name.span,
                declared,
                self.here().owner,
                Role::Associate,
            )
        };
        let id = self.add_variable(variable);
        self.bind(name, Symbol::Variable(id));
        if self.contiguity(selector) == Contiguity::Scattered {
            self.flow.scattered_names.insert(id);
        }
        self.details_mut(id).read_only = self.definition_fault(selector, "", false).is_some()
            || selector
                .as_designator()
                .is_some_and(Designator::has_vector_subscript);
        id
    }
}

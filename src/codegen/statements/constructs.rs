//! IF, SELECT CASE, BLOCK and ASSOCIATE.

use crate::codegen::Generator;
use crate::codegen::generator::Construct;
use crate::codegen::ir::{Block, Register};
use crate::codegen::scalar::Value;
use crate::codegen::storage::Reference;
use crate::typed::ExpressionKind;
use crate::typed::{
    Case, ConstructId, Expression, Label, Node, Role, Statement, StatementKind, VariableId,
};
use crate::value::{Constant, Relation, Type};
use rustc_hash::FxHashSet;

/// A range of CASE values that is no longer than this goes in a switch, value by value.
const LONGEST_LISTED_RANGE: i128 = 16;

impl<'a> Generator<'a> {
    pub fn open_construct(&mut self, id: ConstructId, exit: Block, cycle: Block) {
        self.local.constructs.insert(
            id,
            Construct {
                exit,
                cycle,
                depth: self.local.scopes.len(),
            },
        );
    }

    pub fn if_construct(
        &mut self,
        id: ConstructId,
        branches: &'a [(Expression, Vec<Statement>)],
        otherwise: &'a [Statement],
    ) {
        let ir = self.ir;
        let end = ir.block("end.if");
        self.open_construct(id, end, end);
        for (number, (condition, body)) in branches.iter().enumerate() {
            if number > 0 {
                self.locate(condition.span);
            }
            // Programs name procedures that do not exist in branches that a constant rules out.
            if condition.value().and_then(Constant::as_logical) == Some(false)
                && labels_in(body).is_empty()
            {
                continue;
            }
            let holds = self.condition(condition);
            let rest = || {
                branches[number + 1..]
                    .iter()
                    .map(|(_, body)| &body[..])
                    .chain([otherwise])
            };
            if condition.value().is_some()
                && ir.known(holds) == Some(-1)
                && rest().all(|body| labels_in(body).is_empty())
            {
                self.statements(body);
                return ir.fall_into(end);
            }
            let is_last = number + 1 == branches.len() && otherwise.is_empty();
            let (then, next) = (
                ir.block("then"),
                if is_last { end } else { ir.block("else") },
            );
            ir.branch(holds, then, next);
            ir.enter(then);
            self.statements(body);
            ir.jump(end);
            ir.enter(next);
        }
        if ir.current_block() != end {
            self.statements(otherwise);
            ir.fall_into(end);
        }
    }

    pub fn select_case(
        &mut self,
        id: ConstructId,
        selector: &'a Expression,
        cases: &'a [Case],
        default: &'a [Statement],
    ) {
        let ir = self.ir;
        let blocks: Vec<_> = cases.iter().map(|_| ir.block("case")).collect();
        let (otherwise, end) = (ir.block("case.default"), ir.block("end.select"));
        self.open_construct(id, end, end);
        let ranges = || {
            cases
                .iter()
                .zip(&blocks)
                .flat_map(|(case, &block)| case.ranges.iter().map(move |range| (range, block)))
        };
        if let Type::Integer(_) = selector.ty {
            let value = self.scoped(|this| this.whole_scalar(selector));
            let mut listed = Vec::new();
            for ((low, high), block) in ranges() {
                match low
                    .as_ref()
                    .and_then(Constant::as_integer)
                    .zip(high.as_ref().and_then(Constant::as_integer))
                {
                    Some((low, high)) if high.saturating_sub(low) < LONGEST_LISTED_RANGE => {
                        listed.extend((low..=high).map(|number| (number, block)))
                    }
                    _ => ir.leave_if(self.is_within(value, low, high), block, "other.case"),
                }
            }
            ir.switch(value.simple(), &listed, otherwise);
        } else {
            // The selector's temporaries are released before any case runs.
            let chosen = self.scoped(|this| {
                let value = this.whole_scalar(selector);
                (0..)
                    .zip(ranges())
                    .fold(ir.int(-1), |chosen, (number, ((low, high), _))| {
                        ir.select(this.is_within(value, low, high), ir.int(number), chosen)
                    })
            });
            ir.switch(
                chosen,
                &(0..)
                    .zip(ranges())
                    .map(|(number, (_, block))| (number, block))
                    .collect::<Vec<_>>(),
                otherwise,
            );
        }
        for (body, block) in cases
            .iter()
            .map(|case| &case.body[..])
            .zip(blocks.iter().copied())
            .chain([(default, otherwise)])
        {
            ir.enter(block);
            self.statements(body);
            ir.jump(end);
        }
        ir.enter(end);
    }

    fn is_within(
        &mut self,
        value: Value,
        low: &Option<Constant>,
        high: &Option<Constant>,
    ) -> Register {
        let ir = self.ir;
        if let Some(wanted) = low.as_ref().and_then(Constant::as_logical) {
            return ir.equal(self.truth(value), ir.flag(wanted));
        }
        let tests = if low == high {
            vec![(Relation::Equal, low)]
        } else {
            vec![
                (Relation::GreaterOrEqual, low),
                (Relation::LessOrEqual, high),
            ]
        };
        tests
            .into_iter()
            .fold(ir.flag(true), |holds, (relation, end)| {
                let Some(end) = end else { return holds };
                let end = self.constant(end);
                ir.and(holds, self.compare(relation, value, end))
            })
    }

    /// Runs a body whose names `enter` binds, and releases them however control leaves it.
    fn scoped_construct(
        &mut self,
        id: ConstructId,
        name: &str,

        body: &'a [Statement],
        enter: impl FnOnce(&mut Self),
    ) {
        let end = self.ir.block(name);
        self.open_construct(id, end, end);
        self.scoped(|this| {
            this.hold_labels(body);
            enter(this);
            this.showing_variables(id, |this| this.statements(body));
        });
        self.ir.fall_into(end);
    }

    /// Notes that branches to the labels in `body` stay inside the current scope.
    pub fn hold_labels(&mut self, body: &[Statement]) {
        if let Some(scope) = self.local.scopes.last_mut() {
            scope.labels = Some(labels_in(body));
        }
    }

    pub fn block_construct(
        &mut self,
        id: ConstructId,
        variables: &[VariableId],
        body: &'a [Statement],
    ) {
        self.statics.in_construct.extend(variables);
        self.scoped_construct(id, "end.block", body, |this| {
            variables
                .iter()
                .filter(|&&id| this.program[id].role == Role::Local)
                .for_each(|&id| this.enter_local(id));
        });
    }

    pub fn associate_construct(
        &mut self,
        id: ConstructId,
        names: &'a [(VariableId, Expression)],
        body: &'a [Statement],
    ) {
        self.scoped_construct(id, "end.associate", body, |this| {
            for (variable, selector) in names {
                let mut place = this.stored(selector);
                // A value must not change with the variables that it came from.
                let is_variable = selector.as_designator().is_some() || selector.value().is_some();
                if place.has_vector_subscript()
                    || !is_variable
                        && selector.rank() == 0
                        && !matches!(selector.kind, ExpressionKind::Call(_))
                {
                    place = this.materialize(&place.into());
                }
                place.name = this.program[*variable].name;
                this.bind(*variable, Reference::Data(place));
            }
        });
    }
}

fn labels_in(body: &[Statement]) -> FxHashSet<Label> {
    let (mut labels, mut pending): (FxHashSet<_>, Vec<_>) =
        (FxHashSet::default(), body.iter().collect());
    while let Some(statement) = pending.pop() {
        if let StatementKind::Label(label) = statement.kind {
            labels.insert(label);
        }
        statement.for_each_part(&mut |node| {
            if let Node::Statement(inner) = node {
                pending.push(inner);
            }
        });
    }
    labels
}

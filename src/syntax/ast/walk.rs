//! Visits the expressions of the tree, for the few questions that come before analysis.

use super::{
    Argument, ArgumentValue, ConstructKind, Expression, ExpressionKind, IndexSpace, Item, Length,
    Loop, LoopControl, RankTest, Statement, StatementKind, TypeSpec,
};

type Visitor<'visit> = &'visit mut dyn FnMut(&Expression);

impl Expression {
    /// Visits each expression directly inside this one, other than the kind of a literal or a type.
    pub fn for_each_operand(&self, visit: Visitor) {
        match &self.kind {
            ExpressionKind::Apply(base, arguments) => {
                visit(base);
                in_arguments(arguments, visit);
            }
            ExpressionKind::Component(operand, _)
            | ExpressionKind::Parentheses(operand)
            | ExpressionKind::Unary(_, _, operand) => visit(operand),
            ExpressionKind::Complex(left, right) | ExpressionKind::Binary(_, _, left, right) => {
                visit(left);
                visit(right);
            }
            ExpressionKind::Conditional(conditional) => {
                visit(&conditional.condition);
                visit(&conditional.then);
                visit(&conditional.otherwise);
            }
            ExpressionKind::ArrayConstructor(type_spec, items) => {
                in_length(type_spec.as_deref(), visit);
                in_items(items, visit);
            }
            ExpressionKind::Integer(..)
            | ExpressionKind::Real(..)
            | ExpressionKind::Logical(..)
            | ExpressionKind::Character(..)
            | ExpressionKind::Hollerith(_)
            | ExpressionKind::Boz { .. }
            | ExpressionKind::Name(_)
            | ExpressionKind::Nil
            | ExpressionKind::Error => {}
        }
    }
}

impl Statement {
    /// Visits each whole expression of this statement, but none of the statements inside it.
    pub fn for_each_expression(&self, visit: Visitor) {
        match &self.kind {
            StatementKind::Assign {
                target: left,
                value: right,
            }
            | StatementKind::PointerAssign {
                pointer: left,
                target: right,
            } => [left, right].into_iter().for_each(visit),
            StatementKind::Call {
                procedure,
                arguments,
            } => {
                visit(procedure);
                in_arguments(arguments, visit);
            }
            StatementKind::Construct(construct) => in_construct(&construct.kind, visit),
            StatementKind::ComputedGoTo {
                selector: value, ..
            }
            | StatementKind::ArithmeticIf { value, .. } => visit(value),
            StatementKind::Return(value) | StatementKind::Pause(value) => {
                value.iter().for_each(visit)
            }
            StatementKind::Stop { code, quiet, .. } => code.iter().chain(quiet).for_each(visit),
            StatementKind::Allocate {
                type_spec,
                arguments,
            } => {
                in_length(type_spec.as_deref(), visit);
                in_arguments(arguments, visit);
            }
            StatementKind::Deallocate(arguments) => in_arguments(arguments, visit),
            StatementKind::Nullify(pointers) => pointers.iter().for_each(visit),
            StatementKind::InputOutput {
                specifiers, items, ..
            } => {
                in_arguments(specifiers, visit);
                in_items(items, visit);
            }
            StatementKind::Continue
            | StatementKind::Exit(_)
            | StatementKind::Cycle(_)
            | StatementKind::GoTo(_)
            | StatementKind::AssignLabel { .. }
            | StatementKind::AssignedGoTo { .. }
            | StatementKind::Format(_)
            | StatementKind::Entry(..)
            | StatementKind::Error => {}
        }
    }
}

impl ConstructKind {
    /// Each run of executable statements directly inside the construct.
    pub fn blocks(&self) -> Vec<&[Statement]> {
        match self {
            ConstructKind::If(branches) | ConstructKind::Where(branches) => {
                branches.iter().map(|branch| &branch.body[..]).collect()
            }
            ConstructKind::Select { cases, .. } => {
                cases.iter().map(|case| &case.body[..]).collect()
            }
            ConstructKind::SelectType { guards, .. } => {
                guards.iter().map(|guard| &guard.body[..]).collect()
            }
            ConstructKind::SelectRank { guards, .. } => {
                guards.iter().map(|guard| &guard.body[..]).collect()
            }
            ConstructKind::Do { body, .. }
            | ConstructKind::Forall { body, .. }
            | ConstructKind::Associate { body, .. } => vec![body],
            ConstructKind::Block(body) => vec![&body.statements],
        }
    }
}

fn in_construct(construct: &ConstructKind, visit: Visitor) {
    match construct {
        ConstructKind::If(branches) | ConstructKind::Where(branches) => {
            let conditions = branches.iter().flat_map(|branch| &branch.condition);
            conditions.for_each(visit);
        }
        ConstructKind::Select { selector, cases } => {
            visit(selector);
            for values in cases.iter().flat_map(|case| &case.values) {
                in_arguments(values, visit);
            }
        }
        ConstructKind::SelectType { selector, .. } => visit(&selector.value),
        ConstructKind::SelectRank { selector, guards } => {
            visit(&selector.value);
            for guard in guards {
                if let RankTest::Rank(rank) = &guard.test {
                    visit(rank);
                }
            }
        }
        ConstructKind::Do { control, .. } => match control {
            Loop::Counted(control) => in_control(control, visit),
            Loop::While(condition) => visit(condition),
            Loop::Concurrent(header) => in_index_space(header, visit),
            Loop::Forever => {}
        },
        ConstructKind::Forall { header, .. } => in_index_space(header, visit),
        ConstructKind::Associate { names, .. } => {
            for (_, selector) in names {
                visit(selector);
            }
        }
        ConstructKind::Block(_) => {}
    }
}

fn in_index_space(space: &IndexSpace, visit: Visitor) {
    for control in &space.indices {
        in_control(control, visit);
    }
    space.mask.iter().for_each(visit);
}

fn in_arguments(arguments: &[Argument], visit: Visitor) {
    for argument in arguments {
        match &argument.value {
            ArgumentValue::Expression(value) => visit(value),
            ArgumentValue::Range { start, end, stride } => [start, end, stride]
                .into_iter()
                .flatten()
                .for_each(|limit| visit(limit)),
            ArgumentValue::Star | ArgumentValue::AlternateReturn(_) => {}
        }
    }
}

fn in_items(items: &[Item], visit: Visitor) {
    for item in items {
        match item {
            Item::Value(value) => visit(value),
            Item::ImpliedDo(implied) => {
                in_items(&implied.items, visit);
                in_control(&implied.control, visit);
            }
        }
    }
}

fn in_control(control: &LoopControl, visit: Visitor) {
    [&control.start, &control.end]
        .into_iter()
        .chain(&control.step)
        .for_each(visit);
}

fn in_length(type_spec: Option<&TypeSpec>, visit: Visitor) {
    if let Some(type_spec) = type_spec
        && let Some(Length::Explicit(length)) = &type_spec.length
    {
        visit(length);
    }
}

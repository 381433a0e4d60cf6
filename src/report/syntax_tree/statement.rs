//! Executable statements as trees.

use super::expression::{argument, control, expression, item, type_spec};
use super::parts::{group, named};
use super::{body, heading};
use crate::report::style::words;
use crate::report::tree::Tree;
use crate::syntax::ast::{
    Branch, Case, ConstructKind, Expression, Guarded, Identifier, IndexSpace, Label, Loop,
    RankTest, Statement, StatementKind, TypeTest,
};

pub fn statements(list: &[Statement]) -> Vec<Tree> {
    let mut trees = Vec::new();
    for member in list {
        trees.extend(member.label.iter().map(label));
        trees.push(statement(&member.kind).at(member.span));
    }
    trees
}

fn label(label: &Label) -> Tree {
    Tree::leaf(format!("label {}", label.number))
}

fn statement(kind: &StatementKind) -> Tree {
    let node = Tree::statement;
    match kind {
        StatementKind::Assign { target, value } => node("=").with([target, value].map(expression)),
        StatementKind::PointerAssign { pointer, target } => {
            node("=>").with([pointer, target].map(expression))
        }
        StatementKind::Call {
            procedure,
            arguments,
        } => node("call")
            .with([expression(procedure)])
            .with(arguments.iter().map(argument)),
        StatementKind::Construct(whole) => construct(&whole.kind)
            .detail(whole.name.as_ref().map_or("", |name| name.name.as_str()))
            .with(whole.end_label.iter().map(label)),
        StatementKind::Continue => node("continue"),
        StatementKind::Exit(name) => Tree::statement(named("exit", *name)),
        StatementKind::Cycle(name) => Tree::statement(named("cycle", *name)),
        StatementKind::GoTo(target) => node("go to").with([label(target)]),
        StatementKind::ComputedGoTo { labels, selector } => node("computed go to")
            .with(labels.iter().map(label))
            .with([expression(selector)]),
        StatementKind::ArithmeticIf {
            value,
            negative,
            zero,
            positive,
        } => node("arithmetic if")
            .with([expression(value)])
            .with([negative, zero, positive].map(label)),
        StatementKind::AssignLabel {
            label: given,
            variable,
        } => node("assign").with([label(given), Tree::leaf(variable.name)]),
        StatementKind::AssignedGoTo { variable, labels } => node("assigned go to")
            .with([Tree::leaf(variable.name)])
            .with(labels.iter().map(label)),
        StatementKind::Return(number) => node("return").with(number.iter().map(expression)),
        StatementKind::Stop { error, code, quiet } => {
            node(if *error { "error stop" } else { "stop" })
                .with(code.iter().map(expression))
                .with(group("quiet=", quiet.iter().map(expression)))
        }
        StatementKind::Pause(code) => node("pause").with(code.iter().map(expression)),
        StatementKind::Allocate {
            type_spec: ty,
            arguments,
        } => node("allocate")
            .with(ty.as_deref().map(type_spec))
            .with(arguments.iter().map(argument)),
        StatementKind::Deallocate(arguments) => {
            node("deallocate").with(arguments.iter().map(argument))
        }
        StatementKind::Nullify(pointers) => node("nullify").with(pointers.iter().map(expression)),
        StatementKind::InputOutput {
            keyword,
            specifiers,
            items,
        } => Tree::statement(words(keyword))
            .with(group("specifiers", specifiers.iter().map(argument)))
            .with(items.iter().map(item)),
        StatementKind::Format(text) => node("format").detail(String::from_utf8_lossy(text)),
        StatementKind::Entry(name, parts) => {
            Tree::statement(named("entry", Some(*name))).with(heading(parts))
        }
        StatementKind::Error => node("(error)"),
    }
}

fn construct(kind: &ConstructKind) -> Tree {
    let node = Tree::statement;
    let branch = |Branch { condition, body }: &Branch| match condition {
        Some(condition) => vec![expression(condition), node("then").with(statements(body))],
        None => vec![node("else").with(statements(body))],
    };
    match kind {
        ConstructKind::If(branches) => node("if").with(branches.iter().flat_map(branch)),
        ConstructKind::Where(branches) => node("where").with(branches.iter().flat_map(branch)),
        ConstructKind::Select { selector, cases } => node("select case")
            .with([expression(selector)])
            .with(cases.iter().map(case)),
        ConstructKind::SelectType { selector, guards } => node("select type")
            .with([association(&selector.name, &selector.value)])
            .with(guards.iter().map(type_guard)),
        ConstructKind::SelectRank { selector, guards } => node("select rank")
            .with([association(&selector.name, &selector.value)])
            .with(guards.iter().map(rank_guard)),
        ConstructKind::Do {
            control: header,
            body,
        } => {
            let header = match header {
                Loop::Counted(header) => Some(control(header)),
                Loop::While(condition) => group("while", [expression(condition)]),
                Loop::Concurrent(space) => group("concurrent", index_space(space)),
                Loop::Forever => None,
            };
            node("do").with(header).with(statements(body))
        }
        ConstructKind::Forall { header, body } => node("forall")
            .with(index_space(header))
            .with(statements(body)),
        ConstructKind::Block(inner) => node("block").with(body(inner)),
        ConstructKind::Associate { names, body } => node("associate")
            .with(names.iter().map(|(name, value)| association(name, value)))
            .with(statements(body)),
    }
}

fn case(case: &Case) -> Tree {
    let test = match &case.values {
        Some(values) => Tree::statement("case").with(group("values", values.iter().map(argument))),
        None => Tree::statement("case default"),
    };
    test.at(case.span).with(statements(&case.body))
}

fn association(name: &Identifier, value: &Expression) -> Tree {
    Tree::operation(format!("{} =>", name.name), [expression(value)])
}

fn type_guard(guard: &Guarded<TypeTest>) -> Tree {
    let test = match &guard.test {
        TypeTest::TypeIs(tested) => Tree::statement("type is").with([type_spec(tested)]),
        TypeTest::ClassIs(tested) => Tree::statement("class is").with([type_spec(tested)]),
        TypeTest::Default => Tree::statement("class default"),
    };
    test.at(guard.span).with(statements(&guard.body))
}

fn rank_guard(guard: &Guarded<RankTest>) -> Tree {
    let test = match &guard.test {
        RankTest::Rank(rank) => Tree::statement("rank").with([expression(rank)]),
        RankTest::AssumedSize => Tree::statement("rank").with([Tree::leaf("*")]),
        RankTest::Default => Tree::statement("rank default"),
    };
    test.at(guard.span).with(statements(&guard.body))
}

fn index_space(space: &IndexSpace) -> Vec<Tree> {
    let mut parts = Vec::from_iter(space.type_spec.as_deref().map(type_spec));
    parts.extend(space.indices.iter().map(control));
    parts.extend(group("mask", space.mask.iter().map(expression)));
    parts
}

//! `--emit=ast`: the syntax tree, in which no name is resolved yet.

mod bindings;
mod expression;
mod specification;
mod statement;

use super::tree::Tree;
use crate::syntax::ast::{Binding, Body, Heading, Identifier, Unit, UnitKind};
use expression::expression;
use specification::{specification, type_spec};
use statement::statements;

pub fn unit_tree(unit: &Unit) -> Tree {
    let (keyword, parts) = match &unit.kind {
        UnitKind::Program => ("program", Vec::new()),
        UnitKind::Module => ("module", Vec::new()),
        UnitKind::Submodule { ancestor, parent } => {
            let ancestor = group("ancestor", names([ancestor]));
            let parent = group("parent", names(parent));
            ("submodule", ancestor.into_iter().chain(parent).collect())
        }
        UnitKind::ModuleProcedure => ("module procedure", Vec::new()),
        UnitKind::BlockData => ("block data", Vec::new()),
        UnitKind::Subroutine(parts) => ("subroutine", heading(parts)),
        UnitKind::Function(parts) => ("function", heading(parts)),
    };
    Tree::statement(named(keyword, unit.name))
        .with(parts)
        .with(body(&unit.body))
        .with(unit.contains.iter().map(unit_tree))
}

fn heading(heading: &Heading) -> Vec<Tree> {
    let dummy = |dummy: &Option<Identifier>| {
        Tree::leaf(dummy.as_ref().map_or("*", |dummy| dummy.name.as_str()))
    };
    let mut parts: Vec<_> = heading
        .prefixes
        .iter()
        .map(|(prefix, _)| Tree::leaf(words(prefix)))
        .collect();
    parts.extend(heading.result_type.iter().map(type_spec));
    parts.extend(group("dummies", heading.dummies.iter().map(dummy)));
    parts.extend(group("result", names(&heading.result)));
    parts.extend(heading.binding.iter().map(binding));
    parts
}

fn binding(binding: &Binding) -> Tree {
    Tree::operation("bind(c)", binding.name.as_deref().map(expression))
}

fn body(body: &Body) -> Vec<Tree> {
    body.specifications
        .iter()
        .map(specification)
        .chain(statements(&body.statements))
        .collect()
}

/// A node over `children`, if there are any.
fn group(label: &str, children: impl IntoIterator<Item = Tree>) -> Option<Tree> {
    Some(Tree::operation(label, children)).filter(|tree| !tree.children.is_empty())
}

fn named(keyword: &str, name: Option<Identifier>) -> String {
    name.map_or(keyword.to_owned(), |identifier| {
        format!("{keyword} {}", identifier.name)
    })
}

fn names<'a>(identifiers: impl IntoIterator<Item = &'a Identifier>) -> Vec<Tree> {
    identifiers
        .into_iter()
        .map(|identifier| Tree::leaf(identifier.name))
        .collect()
}

/// A variant without fields in words, as `double precision` for `DoublePrecision`.
pub(super) fn words(variant: impl std::fmt::Debug) -> String {
    let spaced = |letter: char| {
        letter
            .is_uppercase()
            .then_some(' ')
            .into_iter()
            .chain(letter.to_lowercase())
    };
    format!("{variant:?}")
        .chars()
        .flat_map(spaced)
        .skip(1)
        .collect()
}

//! `--emit=ast`: the syntax tree, in which no name is resolved yet.
//!
//! Each function is named for the node that it shows, and they recurse as the nodes do.

mod bindings;
mod expression;
mod parts;
mod specification;
mod statement;

use super::style::words;
use super::tree::Tree;
use crate::syntax::ast::{Binding, Body, Heading, Identifier, Unit, UnitKind};
pub(super) use expression::expression;
use expression::type_spec;
use parts::{group, named, names};
use specification::specification;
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
    // Without a PROGRAM statement, the first statement is not the unit's own.
    let span = unit.name.map(|_| unit.span);
    Tree {
        span,
        ..Tree::statement(named(keyword, unit.name))
    }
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
        .map(|written| specification(written).at(written.span))
        .chain(statements(&body.statements))
        .collect()
}

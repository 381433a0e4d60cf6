//! The type-bound procedures of a derived type as a tree.

use super::parts::{attribute_leaf, group, names};
use crate::report::style::words;
use crate::report::tree::Tree;
use crate::syntax::ast::{Access, BindingTarget, Generic, Passing, TypeBinding, TypeBoundPart};

pub fn type_bound_part(part: &TypeBoundPart) -> Tree {
    Tree::statement("contains")
        .with(part.private_bindings.then(|| Tree::statement("private")))
        .with(part.bindings.iter().map(binding))
        .with(part.generics.iter().map(generic))
        .with(group("final", names(&part.finals)))
}

fn binding(binding: &TypeBinding) -> Tree {
    let (label, target) = match &binding.target {
        BindingTarget::Procedure(procedure) => ("=>", procedure),
        BindingTarget::Deferred { interface } => ("deferred", interface),
    };
    let passing = match binding.passing {
        Passing::First => None,
        Passing::Named(dummy) => Some(format!("pass({})", dummy.name)),
        Passing::NoPass => Some("nopass".to_owned()),
    };
    Tree::statement(format!("procedure {}", binding.name.name))
        .with(binding.access.map(access))
        .with(passing.map(attribute_leaf))
        .with((!binding.is_overridable).then(|| attribute_leaf("non_overridable")))
        .with(group(label, names([target])))
}

fn generic(generic: &Generic) -> Tree {
    Tree::statement(format!("generic {}", generic.spec.name))
        .with(generic.access.map(access))
        .with(group("=>", names(&generic.specifics)))
}

fn access(access: Access) -> Tree {
    attribute_leaf(words(access))
}

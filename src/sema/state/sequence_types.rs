//! Two SEQUENCE or BIND(C) types with the same name and components are one type, wherever each is defined.

use crate::source::Name;
use crate::typed::{Bounds, Component, Declared, Program};
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct SequenceTypes {
    /// The first definition of each distinct type, by name.
    distinct: FxHashMap<Name, Vec<DerivedId>>,
    /// Each repeated definition, with the first one.
    repeated: FxHashMap<DerivedId, DerivedId>,
}

impl SequenceTypes {
    /// Takes note of any type that has its components. Gives the earlier definition, if it repeats one.
    pub fn add(&mut self, program: &Program, id: DerivedId) -> Option<DerivedId> {
        let new = &program[id];
        let has_private = new.components.iter().any(|component| component.private);
        if !(new.sequence || new.bind_c) || has_private {
            return None;
        }
        let distinct = self.distinct.entry(new.name).or_default();
        let Some(&first) = distinct.iter().find(|&&old| are_alike(program, old, id)) else {
            distinct.push(id);
            return None;
        };
        self.repeated.insert(id, first);
        Some(first)
    }

    pub fn first_definition(&self, id: DerivedId) -> DerivedId {
        self.repeated.get(&id).copied().unwrap_or(id)
    }
}

fn are_alike(program: &Program, old_id: DerivedId, new_id: DerivedId) -> bool {
    let is_same = |(old, new): (&Component, &Component)| {
        let one = &old.declared;
        let other = &new.declared;
        // As in `type(node), pointer :: next`.
        let both_recur = one.ty == Type::Derived(old_id) && other.ty == Type::Derived(new_id);
        (one.ty == other.ty || both_recur)
            && old.name == new.name
            && old.default == new.default
            && one.pointer == other.pointer
            && one.allocatable == other.allocatable
            && one.constant_length() == other.constant_length()
            && one.shape() == other.shape()
            && lower_bounds(one) == lower_bounds(other)
    };
    let old = &program[old_id].components;
    let new = &program[new_id].components;
    old.len() == new.len() && old.iter().zip(new).all(is_same)
}

fn lower_bounds(declared: &Declared) -> Vec<Option<i128>> {
    match &declared.bounds {
        Bounds::Explicit(dimensions) => dimensions
            .iter()
            .map(|own| own.lower.as_integer())
            .collect(),
        _ => Vec::new(),
    }
}

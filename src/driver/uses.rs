//! Finds the modules that a program unit or a file uses, before any name is resolved.

use super::ParsedFile;
use crate::sema::{Parent, is_intrinsic_module};
use crate::source::Name;
use crate::syntax::ast::{
    Body, ConstructKind, Identifier, Specification, SpecificationKind, Statement, StatementKind,
    Unit, UnitKind,
};
use rustc_hash::FxHashMap;

pub fn defined_module(unit: &Unit) -> Option<Name> {
    unit.name
        .filter(|_| matches!(unit.kind, UnitKind::Module))
        .map(|identifier| identifier.name)
}

/// The names that other units know this one by: first its own, and for a module also that of it as a parent.
pub fn provided_names(unit: &Unit) -> impl Iterator<Item = Name> + use<> {
    let as_parent = Parent::offered_by(unit).map(Parent::name);
    defined_module(unit).into_iter().chain(as_parent)
}

/// A module named in a USE statement that does not say INTRINSIC, or the parent of a submodule.
#[derive(Clone, Copy)]
pub struct Used {
    pub module: Identifier,
    /// The intrinsic module of this name serves unless a source defines one.
    pub may_be_intrinsic: bool,
}

/// Looks at any depth: in contained procedures, interface bodies and BLOCK constructs.
pub fn used_modules(unit: &Unit) -> Vec<Used> {
    let mut found = Vec::from_iter(parent_of(unit));
    in_unit(unit, &mut found);
    found
}

fn parent_of(unit: &Unit) -> Option<Used> {
    let UnitKind::Submodule { ancestor, parent } = unit.kind else {
        return None;
    };
    let module = Identifier {
        name: Parent::of(unit)?.name(),
        span: parent.unwrap_or(ancestor).span,
    };
    Some(Used {
        module,
        may_be_intrinsic: false,
    })
}

fn in_unit(unit: &Unit, found: &mut Vec<Used>) {
    in_body(&unit.body, found);
    for inner in &unit.contains {
        in_unit(inner, found);
    }
}

fn in_body(body: &Body, found: &mut Vec<Used>) {
    found.extend(used_in(&body.specifications));
    in_statements(&body.statements, found);
}

pub fn used_in(specifications: &[Specification]) -> Vec<Used> {
    let mut found = Vec::new();
    for specification in specifications {
        match &specification.kind {
            SpecificationKind::Use(statement) if statement.intrinsic != Some(true) => {
                let may_be_intrinsic =
                    statement.intrinsic.is_none() && is_intrinsic_module(statement.module.name);
                found.push(Used {
                    module: statement.module,
                    may_be_intrinsic,
                });
            }
            SpecificationKind::Interface(interface) => {
                found.extend(interface.bodies.iter().flat_map(used_modules))
            }
            _ => {}
        }
    }
    found
}

fn in_statements(statements: &[Statement], found: &mut Vec<Used>) {
    for statement in statements {
        let StatementKind::Construct(construct) = &statement.kind else {
            continue;
        };
        match &construct.kind {
            ConstructKind::Block(body) => in_body(body, found),
            other => {
                for block in other.blocks() {
                    in_statements(block, found);
                }
            }
        }
    }
}

/// Each file's index after those of the files whose modules it uses, which are listed with it.
pub fn dependency_order(files: &[ParsedFile]) -> Vec<(usize, Vec<usize>)> {
    let mut providers = FxHashMap::default();
    for (index, file) in files.iter().enumerate() {
        for name in file.units.iter().flat_map(provided_names) {
            providers.insert(name, index);
        }
    }
    let needs_of = |file| Some(needed_files(file, &providers));
    let mut unvisited: Vec<_> = files.iter().map(needs_of).collect();
    let mut order = Vec::new();
    for file in 0..files.len() {
        visit(file, &mut unvisited, &mut order);
    }
    order
}

fn needed_files(file: &ParsedFile, providers: &FxHashMap<Name, usize>) -> Vec<usize> {
    let own: Vec<_> = file.units.iter().flat_map(provided_names).collect();
    let mut needed = Vec::new();
    for used in file.units.iter().flat_map(used_modules) {
        if !own.contains(&used.module.name) {
            needed.extend(providers.get(&used.module.name));
        }
    }
    needed
}

/// A depth-first walk. `unvisited` has the needs of each file that it has yet to reach.
fn visit(file: usize, unvisited: &mut [Option<Vec<usize>>], order: &mut Vec<(usize, Vec<usize>)>) {
    let Some(needed) = unvisited[file].take() else {
        return;
    };
    for &other in &needed {
        visit(other, unvisited, order);
    }
    order.push((file, needed));
}

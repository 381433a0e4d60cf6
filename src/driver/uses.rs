//! Finds the modules that a program unit or a file uses, before any name is resolved.

use super::ParsedFile;
use crate::sema::is_intrinsic_module;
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

/// A module named in a USE statement that does not say INTRINSIC.
#[derive(Clone, Copy)]
pub struct Used {
    pub module: Identifier,
    /// The intrinsic module of this name serves unless a source defines one.
    pub may_be_intrinsic: bool,
}

/// Looks at any depth: in contained procedures, interface bodies and BLOCK constructs.
pub fn used_modules(unit: &Unit) -> Vec<Used> {
    let mut found = Vec::new();
    in_unit(unit, &mut found);
    found
}

fn in_unit(unit: &Unit, found: &mut Vec<Used>) {
    in_body(&unit.body, found);
    unit.contains.iter().for_each(|unit| in_unit(unit, found));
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
    fn visit(file: usize, needs: &mut [Option<Vec<usize>>], order: &mut Vec<(usize, Vec<usize>)>) {
        if let Some(needed) = needs[file].take() {
            needed.iter().for_each(|&other| visit(other, needs, order));
            order.push((file, needed));
        }
    }
    let mut homes = FxHashMap::default();
    for (index, file) in files.iter().enumerate() {
        homes.extend(
            file.units
                .iter()
                .filter_map(defined_module)
                .map(|name| (name, index)),
        );
    }
    let needed = |file: &ParsedFile| {
        let own: Vec<_> = file.units.iter().filter_map(defined_module).collect();
        let names = file
            .units
            .iter()
            .flat_map(used_modules)
            .map(|used| used.module.name);
        Some(
            names
                .filter(|name| !own.contains(name))
                .filter_map(|name| homes.get(&name).copied())
                .collect(),
        )
    };
    let mut needs: Vec<_> = files.iter().map(needed).collect();
    let mut order = Vec::new();
    (0..files.len()).for_each(|file| visit(file, &mut needs, &mut order));
    order
}

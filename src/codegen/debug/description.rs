//! Describes a whole program, before any code is written.

use super::globals::{Global, Globals};
use super::metadata::{Metadata, Node, list};
use super::procedure::{DescribedProcedure, ProcedureDescriber};
use super::writer::{Compilation, Writer};
use crate::source::SourceMap;
use crate::typed::{Body, Owner, ProcedureId, ProcedureKind, Program, Role, VariableId};
use rustc_hash::FxHashMap;

/// The nodes that generated code refers to.
pub struct Description {
    pub unit: Node,
    pub procedures: FxHashMap<ProcedureId, DescribedProcedure>,
    /// The variables and named constants that lie in static memory.
    pub globals: Vec<Global>,
}

pub fn describe(
    program: &Program,
    sources: &SourceMap,
    compilation: &Compilation,
) -> (Metadata, Description) {
    let mut writer = Writer::new(program, sources, compilation);
    let mut globals = Globals::new(&mut writer);
    let procedures = describe_procedures(&mut writer, &mut globals);
    let mut imports = Vec::new();
    for &module in &program.defined_modules {
        let scope = writer.module(module);
        imports.extend(globals.imports_of(&mut writer, Owner::Module(module), scope));
    }
    let (listed, globals) = globals.finish();
    let text = format!(
        "distinct !DICompileUnit(language: DW_LANG_Fortran08, file: {}, producer: \"fexprc\", \
         isOptimized: {}, emissionKind: FullDebug, nameTableKind: None, globals: {}, imports: {})",
        writer.main_file(),
        compilation.is_optimized,
        list(listed),
        list(imports)
    );
    let unit = writer.unit;
    writer.metadata.define(unit, text);
    (
        writer.finish(),
        Description {
            unit,
            procedures,
            globals,
        },
    )
}

fn describe_procedures(
    writer: &mut Writer,
    globals: &mut Globals,
) -> FxHashMap<ProcedureId, DescribedProcedure> {
    let program = writer.program;
    let mut constants: FxHashMap<Owner, Vec<VariableId>> = FxHashMap::default();
    for (id, variable) in (0..).map(VariableId).zip(&program.variables) {
        if let Role::Constant(_) = variable.role {
            constants.entry(variable.owner).or_default().push(id);
        }
    }
    // An internal procedure refers to its host, which may come after it.
    let bodies = bodies(program);
    let nodes: FxHashMap<_, _> = bodies
        .iter()
        .map(|&(id, _)| (id, writer.metadata.reserve()))
        .collect();
    let mut described = FxHashMap::default();
    for (id, body) in bodies {
        let holder = program.holder(id);
        let parent = match program[holder].kind {
            ProcedureKind::Module(module) => writer.module(module),
            ProcedureKind::Internal { host } => nodes[&host],
            _ => writer.position(program[id].span).0,
        };
        let own = constants.get(&Owner::Procedure(holder)).cloned();
        let describer =
            ProcedureDescriber::new(writer, globals, id, nodes[&id], own.unwrap_or_default());
        described.insert(id, describer.describe(body, parent));
    }
    described
}

/// Each procedure and entry that has lines in the source, with the body that it runs.
fn bodies(program: &Program) -> Vec<(ProcedureId, &Body)> {
    let mut bodies = Vec::new();
    for (id, procedure) in (0..).map(ProcedureId).zip(&program.procedures) {
        let has_lines = !matches!(
            procedure.kind,
            ProcedureKind::BlockData
                | ProcedureKind::Entry { .. }
                | ProcedureKind::IntrinsicWrapper
        );
        if let Some(body) = procedure.body.as_ref().filter(|_| has_lines) {
            bodies.push((id, body));
            bodies.extend(body.entries.iter().map(|&entry| (entry, body)));
        }
    }
    bodies
}

//! Defines everything in a module: its procedures, its variables, its start-up code and `main`.

mod leftovers;
mod main_function;
mod parameters;
mod procedure;
mod result;
pub mod start_up;

use super::calls::frames::{Frames, captured_variables, host_of};
use super::calls::functions::Functions;
use super::debug::DebugInformation;
use super::emitter::Emitter;
use super::generator::Generator;
use super::storage::statics::Statics;
use crate::source::SourceMap;
use crate::typed::{EnvironmentUsers, ProcedureId, ProcedureKind, Program};
use main_function::define_main;
use procedure::define_procedure;
use start_up::define_start_up;

pub fn define_program(emitter: &Emitter, sources: &SourceMap) {
    let program = emitter.program;
    let options = emitter.options;
    let debug = options
        .debug
        .then(|| DebugInformation::new(&emitter.ir, program, sources, &options.name));
    let captured = captured_variables(program);
    let statics = Statics::new(emitter, |id| captured.contains(&id));
    let frames = Frames::plan(emitter, &statics, &captured);
    let defined = defined_procedures(program);
    let environment_users = EnvironmentUsers::of(program);
    let functions = Functions::new(emitter, frames, defined.iter().copied());

    statics.define_exported(emitter);
    for &id in &defined {
        Generator::for_new_function(emitter, &statics, &functions, |generator| {
            define_procedure(generator, id, debug.as_ref(), &environment_users);
        });
    }
    if let Some(debug) = &debug {
        debug.finish(emitter, &statics);
    }
    Generator::for_new_function(emitter, &statics, &functions, define_start_up);
    let is_main = |&&id: &&ProcedureId| matches!(program[id].kind, ProcedureKind::MainProgram);
    if let Some(&main_program) = defined.iter().find(is_main) {
        define_main(emitter, functions.get(emitter, main_program));
    }
}

/// The procedures and entries that get a function. Hosts come first, as they lay out their frames.
fn defined_procedures(program: &Program) -> Vec<ProcedureId> {
    let mut defined = Vec::new();
    for (id, procedure) in (0..).map(ProcedureId).zip(&program.procedures) {
        let has_code = !matches!(
            procedure.kind,
            ProcedureKind::BlockData | ProcedureKind::Entry { .. }
        );
        if has_code && let Some(body) = &procedure.body {
            defined.push(id);
            defined.extend(&body.entries);
        }
    }
    defined.sort_by_key(|&id| host_of(program, id).is_some());
    defined
}

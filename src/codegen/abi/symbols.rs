//! The names under which the linker knows procedures. They are gfortran's.

use crate::codegen::emitter::Emitter;
use crate::typed::{Procedure, ProcedureKind};
use inkwell::module::Linkage;

pub fn symbol(emitter: &Emitter, procedure: &Procedure) -> (String, Linkage) {
    match &procedure.binding_label {
        Some(label) if !label.is_empty() => (label.clone(), Linkage::External),
        _ => usual_symbol(emitter, &procedure.name, &procedure.kind),
    }
}

/// One with a dot in it can clash with no name of the program's.
fn usual_symbol(emitter: &Emitter, name: &str, kind: &ProcedureKind) -> (String, Linkage) {
    let program = emitter.program;
    match kind {
        ProcedureKind::External | ProcedureKind::BlockData => {
            (emitter.options.external_symbol(name), Linkage::External)
        }
        ProcedureKind::Module(module) => (format!("__{module}_MOD_{name}"), Linkage::External),
        ProcedureKind::Library(routine) => {
            (format!("_gfortran_{}", routine.symbol), Linkage::External)
        }
        ProcedureKind::Entry { within } => usual_symbol(emitter, name, &program[*within].kind),
        ProcedureKind::MainProgram => ("MAIN__".to_owned(), Linkage::Internal),
        ProcedureKind::Internal { host } => {
            (format!("{}.{name}", program[*host].name), Linkage::Internal)
        }
        ProcedureKind::IntrinsicWrapper | ProcedureKind::StatementFunction(_) => {
            (format!("intrinsic.{name}"), Linkage::Internal)
        }
    }
}

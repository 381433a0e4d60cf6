//! The LLVM function of each procedure.

use super::frames::Frames;
use crate::codegen::abi::c_descriptors::needs_c_descriptor;
use crate::codegen::abi::functions::{FrameParameter, add_function, function_by_symbol};
use crate::codegen::abi::symbols::symbol;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Function;
use crate::typed::{Bounds, Procedure, ProcedureId};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Functions<'a> {
    /// Of the procedures that this compilation defines. Others are found by their symbols.
    defined: FxHashMap<ProcedureId, Function<'a>>,
    frames: Frames<'a>,
}

impl<'a> Functions<'a> {
    /// Declares the procedures that are going to be defined, so that each may call any other.
    pub fn new(
        emitter: &Emitter<'a>,
        frames: Frames<'a>,
        defined: impl Iterator<Item = ProcedureId>,
    ) -> Self {
        let mut functions = Self {
            defined: FxHashMap::default(),
            frames,
        };
        for id in defined {
            refuse_c_descriptors(emitter, &emitter.program[id]);
            let function = functions.declare(emitter, id);
            functions.defined.insert(id, function);
        }
        functions
    }

    pub fn frames(&self) -> &Frames<'a> {
        &self.frames
    }

    /// The function that a reference to this procedure reaches.
    pub fn get(&self, emitter: &Emitter<'a>, id: ProcedureId) -> Function<'a> {
        if let Some(&function) = self.defined.get(&id) {
            return function;
        }
        refuse_c_descriptors(emitter, &emitter.program[id]);
        function_by_symbol(emitter, id)
    }

    fn declare(&self, emitter: &Emitter<'a>, id: ProcedureId) -> Function<'a> {
        let procedure = &emitter.program[id];
        let (symbol, linkage) = symbol(emitter, procedure);
        let frame = match self.frames.taken_by(emitter.program, id) {
            Some(_) => FrameParameter::With,
            None => FrameParameter::Without,
        };
        add_function(emitter, procedure, &symbol, linkage, frame)
    }
}

/// Reports each dummy of a BIND(C) procedure whose C descriptor cannot be made yet.
pub fn refuse_c_descriptors(emitter: &Emitter, procedure: &Procedure) {
    for &dummy in procedure.dummies.iter().flatten() {
        let dummy = &emitter.program[dummy];
        let has_explicit_bounds = matches!(dummy.declared.bounds, Bounds::Explicit(_));
        if has_explicit_bounds && needs_c_descriptor(procedure, &dummy.declared) {
            let feature =
                "a `character(*)` array of explicit shape or assumed size in a BIND(C) procedure";
            emitter.unsupported(dummy.span, feature);
        }
    }
}

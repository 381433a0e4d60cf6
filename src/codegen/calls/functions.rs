//! The LLVM function of each procedure.

use super::frames::Frames;
use crate::codegen::abi::functions::{FrameParameter, add_function, function_by_symbol};
use crate::codegen::abi::symbols::symbol;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Function;
use crate::typed::ProcedureId;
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

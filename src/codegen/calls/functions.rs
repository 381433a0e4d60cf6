//! The LLVM function of each procedure.

use super::frames::Frames;
use crate::codegen::abi::convention::{Content, Signature, is_unaliased};
use crate::codegen::abi::machine::Abi;
use crate::codegen::abi::symbols::symbol;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Function;
use crate::typed::{Bounds, Declared, Length, Procedure, ProcedureId};
use crate::value::Type;
use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Functions<'a> {
    /// Of the procedures that this compilation defines. Others are found by their symbols.
    defined: FxHashMap<ProcedureId, Function<'a>>,
    frames: Frames<'a>,
}

/// Whether a function has a last parameter for the frame of its host.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FrameParameter {
    Without,
    With,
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
        let procedure = &emitter.program[id];
        refuse_c_descriptors(emitter, procedure);
        // One external procedure has an id in each scope that mentions it.
        let (symbol, _) = symbol(emitter, procedure);
        let known = emitter.ir.module.get_function(&symbol);
        known.unwrap_or_else(|| self.declare(emitter, id))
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

/// Adds a function with the parameters of a procedure.
pub fn add_function<'a>(
    emitter: &Emitter<'a>,
    procedure: &Procedure,
    symbol: &str,
    linkage: Linkage,
    frame: FrameParameter,
) -> Function<'a> {
    let ir = &emitter.ir;
    let signature = Signature::of(Abi::of(emitter), procedure);
    let mut types = Vec::new();
    let mut names = Vec::new();
    for parameter in &signature.parameters {
        types.push(parameter.ty);
        names.push(parameter.name.as_str());
    }
    if frame == FrameParameter::With {
        types.push(ir.address_type());
        names.push("host");
    }
    let function = ir.add_function(
        symbol,
        ir.function_type(signature.result_type, &types),
        linkage,
    );
    for (register, name) in function.get_param_iter().zip(names) {
        register.set_name(name);
    }
    for (location, attribute) in signature.attributes() {
        function.add_attribute(location, attribute);
    }
    for (number, parameter) in (0..).zip(&signature.parameters) {
        if let Content::Address(position) = parameter.content
            && let Some(dummy) = procedure.dummies[position]
            && is_unaliased(&emitter.program[dummy])
        {
            function.add_attribute(AttributeLoc::Param(number), ir.attribute("noalias"));
        }
    }
    // Its calls are in loops, which vectorize only if it is inlined.
    if procedure.elemental {
        function.add_attribute(AttributeLoc::Function, ir.attribute("inlinehint"));
    }
    function
}

/// Reports each dummy of a BIND(C) procedure that C would have to describe with a `CFI_cdesc_t`.
pub fn refuse_c_descriptors(emitter: &Emitter, procedure: &Procedure) {
    if procedure.binding_label.is_none() {
        return;
    }
    for &dummy in procedure.dummies.iter().flatten() {
        let dummy = &emitter.program[dummy];
        if needs_c_descriptor(&dummy.declared) {
            let feature = "a BIND(C) procedure with a dummy that needs a C descriptor";
            emitter.unsupported(dummy.span, feature);
        }
    }
}

fn needs_c_descriptor(dummy: &Declared) -> bool {
    dummy.is_indirect() && dummy.ty != Type::Procedure
        || matches!(dummy.bounds, Bounds::Assumed(_))
        || matches!(dummy.length, Length::Assumed)
}

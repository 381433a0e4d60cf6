//! Declares the LLVM function of a procedure.

use super::convention::{Content, Signature, is_unaliased};
use super::machine::Abi;
use super::symbols::symbol;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Function;
use crate::typed::{Procedure, ProcedureId};
use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;

/// Whether a function has a last parameter for the frame of its host.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FrameParameter {
    Without,
    With,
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

/// The function of an external or a module procedure, which is declared if it is new. One external procedure
/// has an id in each scope that mentions it, so only the symbol tells.
pub fn function_by_symbol<'a>(emitter: &Emitter<'a>, id: ProcedureId) -> Function<'a> {
    let procedure = &emitter.program[id];
    let (symbol, linkage) = symbol(emitter, procedure);
    let known = emitter.ir.module.get_function(&symbol);
    known.unwrap_or_else(|| {
        add_function(
            emitter,
            procedure,
            &symbol,
            linkage,
            FrameParameter::Without,
        )
    })
}

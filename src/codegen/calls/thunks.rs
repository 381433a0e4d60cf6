//! Internal procedures that are called through an address, by callers that know nothing of the host's frame.
//!
//! ```fortran
//! call integrate(f)    ! `f` is internal, and uses variables of this host
//! ```
//!
//! What is passed leads to a *thunk*: a function with the procedure's own parameters, which finds the frame and
//! calls the procedure. It finds it in a global if the host has one instance at a time. A RECURSIVE host
//! has many, so each passes a *trampoline*: a few instructions, written at run time, that put the
//! address of its frame in a register and jump to the thunk.

use super::frames::Reach;
use super::functions::Functions;
use crate::codegen::abi::convention::Signature;
use crate::codegen::abi::functions::{FrameParameter, add_function};
use crate::codegen::abi::machine::Abi;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;
use crate::codegen::options::Target;
use crate::source::Span;
use crate::typed::ProcedureId;
use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;

/// Room for the code that LLVM writes on x86-64.
const TRAMPOLINE_SIZE: u64 = 32;
// Linux's values for `mmap` and `mprotect`.
const READ_AND_WRITE: i32 = 3;
const READ_AND_EXECUTE: i32 = 5;
const PRIVATE_AND_ANONYMOUS: i32 = 0x22;
const NO_FILE: i32 = -1;
const MAP_FAILED: i64 = -1;

/// Where a thunk finds the address of the frame.
#[derive(Clone, Copy)]
enum FrameSource<'a> {
    Global(Register<'a>),
    /// In the register that a trampoline sets.
    Trampoline,
}

/// In a host, lets the thunks find its frame until it returns.
pub fn publish_frame<'a>(
    emitter: &Emitter<'a>,
    functions: &Functions<'a>,
    reach: &Reach<'a>,
    frame: Register<'a>,
) {
    let ir = &emitter.ir;
    match *reach {
        Reach::Unneeded => {}
        Reach::Global(global) => {
            let outer = ir.load(ir.address_type(), global, "outer.frame");
            emitter.defer(move |emitter| emitter.ir.store(global, outer));
            ir.store(global, frame);
        }
        Reach::Trampolines(ref passed) => {
            ir.store(frame, write_trampolines(emitter, functions, passed, frame));
        }
    }
}

/// They go in a page of their own, so that the stack need not be executable. Gives its address.
fn write_trampolines<'a>(
    emitter: &Emitter<'a>,
    functions: &Functions<'a>,
    procedures: &[ProcedureId],
    frame: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let bytes = ir.size(TRAMPOLINE_SIZE * procedures.len() as u64);
    let request = [
        ir.null(),
        bytes,
        ir.int(READ_AND_WRITE),
        ir.int(PRIVATE_AND_ANONYMOUS),
        ir.int(NO_FILE),
        ir.index(0),
    ];
    let page = ir.call("mmap", ir.address_type(), &request);
    let has_failed = ir.equal(ir.to_index(page), ir.index(MAP_FAILED));
    emitter.fail_if(has_failed, "no memory to pass an internal procedure", &[]);
    for (number, &id) in (0..).zip(procedures) {
        let room = ir.field(page, TRAMPOLINE_SIZE * number, "trampoline");
        let thunk = thunk(emitter, functions, id, FrameSource::Trampoline);
        ir.call_void("llvm.init.trampoline", &[room, thunk, frame]);
    }
    let status = ir.call(
        "mprotect",
        ir.int_type(),
        &[page, bytes, ir.int(READ_AND_EXECUTE)],
    );
    let message = "the system forbids the code that passes an internal procedure";
    emitter.fail_if(ir.is_not_zero(status), message, &[]);
    emitter.defer(move |emitter| {
        emitter
            .ir
            .call("munmap", emitter.ir.int_type(), &[page, bytes]);
    });
    page
}

/// An address through which any caller can call a procedure. `frame` is that of the function being written.
pub fn callable_address<'a>(
    emitter: &Emitter<'a>,
    functions: &Functions<'a>,
    frame: Option<Register<'a>>,
    id: ProcedureId,
    span: Span,
) -> Register<'a> {
    let ir = &emitter.ir;
    let layout = functions.frames().taken_by(emitter.program, id);
    match layout.map(|layout| layout.reach()) {
        Some(&Reach::Global(global)) => thunk(emitter, functions, id, FrameSource::Global(global)),
        Some(Reach::Trampolines(passed))
            if let Some(frame) = frame
                && let Some(number) = passed.iter().position(|&other| other == id) =>
        {
            if emitter.options.target != Target::X86_64 {
                let feature = "on this target, passing an internal procedure that uses the variables of a RECURSIVE host";
                emitter.unsupported(span, feature);
            }
            let page = ir.load(ir.address_type(), frame, "trampolines");
            ir.field(page, TRAMPOLINE_SIZE * number as u64, "trampoline")
        }
        _ => ir.address_of(functions.get(emitter, id)),
    }
}

/// The address of a procedure's thunk, which is defined at its first use.
fn thunk<'a>(
    emitter: &Emitter<'a>,
    functions: &Functions<'a>,
    id: ProcedureId,
    source: FrameSource<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let procedure = &emitter.program[id];
    let function = functions.get(emitter, id);
    let symbol = format!("{}.indirect", function.get_name().to_string_lossy());
    if let Some(thunk) = ir.module.get_function(&symbol) {
        return ir.address_of(thunk);
    }
    let declare = |frame| add_function(emitter, procedure, &symbol, Linkage::Internal, frame);
    let thunk = match source {
        FrameSource::Global(_) => declare(FrameParameter::Without),
        FrameSource::Trampoline => {
            let thunk = declare(FrameParameter::With);
            // This puts the last parameter in the register that a trampoline sets.
            thunk.add_attribute(
                AttributeLoc::Param(thunk.count_params() - 1),
                ir.attribute("nest"),
            );
            thunk
        }
    };
    emitter.define(thunk, |parameters| {
        let mut arguments = parameters.to_vec();
        if let FrameSource::Global(global) = source {
            arguments.push(ir.load(ir.address_type(), global, "host"));
        }
        let abi = Abi::of(emitter);
        let signature = Signature::of(abi, procedure);
        ir.finish(signature.call(abi, ir.address_of(function), &arguments, "result"));
    });
    ir.address_of(thunk)
}

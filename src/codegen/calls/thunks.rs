//! Internal procedures that are called through an address, by callers that know nothing of the host's frame.
//! The address is that of a thunk, which finds the frame and passes it on.

use super::convention::Signature;
use crate::codegen::ir::Register;
use crate::codegen::storage::Cleanup;
use crate::codegen::{Generator, Target};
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

/// How the thunks of one host find its frame.
#[derive(Clone)]
pub enum Reach {
    /// No address is taken.
    Unneeded,
    /// The host has one instance at a time, and this global holds the address of its frame.
    Global(Register),
    /// Each instance of a RECURSIVE host writes a few instructions for each of these procedures, which hand its
    /// frame to the thunk. The frame starts with their address.
    Trampolines(Vec<ProcedureId>),
}

impl Reach {
    /// How many words it takes at the start of the frame.
    pub fn words(&self) -> u64 {
        u64::from(matches!(self, Reach::Trampolines(_)))
    }
}

impl Generator<'_> {
    pub(super) fn plan_reach(&self, host: ProcedureId, passed: Vec<ProcedureId>) -> Reach {
        let (ir, host) = (self.ir, &self.program[host]);
        if passed.is_empty() {
            Reach::Unneeded
        } else if host.recursive {
            Reach::Trampolines(passed)
        } else {
            Reach::Global(
                ir.global(
                    &format!("{}.frame", host.name),
                    ir.null(),
                    8,
                    Linkage::Internal,
                )
                .as_pointer_value()
                .into(),
            )
        }
    }

    /// Lets the thunks find this frame until the host returns.
    pub(super) fn publish_frame(&mut self, reach: &Reach, frame: Register) {
        let ir = self.ir;
        match reach {
            Reach::Unneeded => {}
            &Reach::Global(address) => {
                self.defer(Cleanup::Restore {
                    address,
                    value: ir.load(ir.address_type(), address, "outer.frame"),
                });
                ir.store(address, frame);
            }
            Reach::Trampolines(passed) => {
                // In a page of their own, so that the stack need not be executable.
                let bytes = ir.size(TRAMPOLINE_SIZE * passed.len() as u64);
                let request = [
                    ir.null(),
                    bytes,
                    ir.int(READ_AND_WRITE),
                    ir.int(PRIVATE_AND_ANONYMOUS),
                    ir.int(-1),
                    ir.index(0),
                ];
                let address = ir.call("mmap", ir.address_type(), &request);
                self.fail_if(
                    ir.equal(ir.to_index(address), ir.index(-1)),
                    "no memory to pass an internal procedure",
                    &[],
                );
                for (number, &id) in (0..).zip(passed) {
                    let room = ir.field(address, TRAMPOLINE_SIZE * number, "trampoline");
                    ir.call_void("llvm.init.trampoline", &[room, self.thunk(id, None), frame]);
                }
                let status = ir.call(
                    "mprotect",
                    ir.int_type(),
                    &[address, bytes, ir.int(READ_AND_EXECUTE)],
                );
                self.fail_if(
                    ir.is_not_zero(status),
                    "the system forbids the code that passes an internal procedure",
                    &[],
                );
                self.defer(Cleanup::Unmap { address, bytes });
                ir.store(frame, address);
            }
        }
    }

    /// An address through which any caller can call a procedure.
    pub fn callable_address(&mut self, id: ProcedureId, span: Span) -> Register {
        let ir = self.ir;
        match (
            self.host_of(id)
                .and_then(|host| self.frames.get(&host))
                .map(|frame| &frame.reach),
            self.local.frame,
        ) {
            (Some(&Reach::Global(global)), _) => self.thunk(id, Some(global)),
            (Some(Reach::Trampolines(passed)), Some(frame))
                if let Some(number) = passed.iter().position(|&other| other == id) =>
            {
                if self.options.target != Target::X86_64 {
                    self.unsupported(
                        span,
                        "on this target, passing an internal procedure that uses the variables of a RECURSIVE host",
                    );
                }
                ir.field(
                    ir.load(ir.address_type(), frame, "trampolines"),
                    TRAMPOLINE_SIZE * number as u64,
                    "trampoline",
                )
            }
            _ => ir.address_of(self.function_for(id)),
        }
    }

    /// It reads the frame's address from `global`, or without one gets it in the register that a trampoline sets.
    fn thunk(&mut self, id: ProcedureId, global: Option<Register>) -> Register {
        let (ir, function) = (self.ir, self.function_for(id));
        let name = format!("{}.indirect", function.get_name().to_string_lossy());
        if let Some(thunk) = ir.module.get_function(&name) {
            return ir.address_of(thunk);
        }
        let thunk = self.declare_as(id, (name, Linkage::Internal), global.is_none());
        if global.is_none() {
            thunk.add_attribute(
                AttributeLoc::Param(thunk.count_params() - 1),
                ir.attribute("nest"),
            );
        }
        self.define(thunk, |this, given| {
            let frame = global.map(|global| ir.load(ir.address_type(), global, "host"));
            let signature = Signature::of(this.abi(), &this.program[id]);
            let arguments = [given, frame.as_slice()].concat();
            ir.finish(signature.call(this.abi(), ir.address_of(function), &arguments, "result"));
        });
        ir.address_of(thunk)
    }
}

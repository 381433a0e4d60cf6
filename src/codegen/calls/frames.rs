//! Host association. A host writes the address and bounds of each variable that its internal
//! procedures use into a *frame*, whose address they take as a last parameter.

use super::uses::Uses;
use crate::codegen::data::descriptor::SlotLength;
use crate::codegen::data::reference::Reference;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::codegen::storage::bindings::{Binding, Bindings};
use crate::codegen::storage::statics::Statics;
use crate::typed::{Owner, ProcedureId, ProcedureKind, Program, VariableId};
use inkwell::module::Linkage;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// In bytes. Each register takes one word of a frame.
const WORD: u64 = 8;

pub fn host_of(program: &Program, id: ProcedureId) -> Option<ProcedureId> {
    match program[id].kind {
        ProcedureKind::Internal { host } => Some(host),
        _ => None,
    }
}

/// Each host, with its internal procedures.
fn families(program: &Program) -> BTreeMap<ProcedureId, Vec<ProcedureId>> {
    let mut families: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for id in (0..program.procedures.len() as u32).map(ProcedureId) {
        if let Some(host) = host_of(program, id) {
            families.entry(host).or_default().push(id);
        }
    }
    families
}

/// The variables of hosts that their internal procedures use.
pub fn captured_variables(program: &Program) -> FxHashSet<VariableId> {
    let mut captured = FxHashSet::default();
    for (host, internal) in families(program) {
        let uses = Uses::of_procedures(program, &internal);
        let is_of_host = |&id: &VariableId| program[id].owner == Owner::Procedure(host);
        captured.extend(uses.variables().iter().copied().filter(is_of_host));
    }
    captured
}

/// How an internal procedure finds the frame when it is called through its address. See `thunks`.
pub enum Reach<'a> {
    /// No address is taken.
    Unneeded,
    /// The host has one instance at a time, and this global holds the address of its frame.
    Global(Register<'a>),
    /// Each instance of a RECURSIVE host writes a trampoline for each of these procedures. The frame starts
    /// with the address of the first.
    Trampolines(Vec<ProcedureId>),
}

/// The layout of one host's frame.
pub struct Frame<'a> {
    variables: Vec<VariableId>,
    /// The host's own bindings of them, once it has been written. Their constants need no room in the frame.
    bindings: RefCell<Vec<Binding<'a>>>,
    /// With ENTRY, what is constant may differ between entries, and then needs room after all.
    has_entries: bool,
    reach: Reach<'a>,
}

/// The frame of each host that needs one.
#[derive(Default)]
pub struct Frames<'a>(FxHashMap<ProcedureId, Frame<'a>>);

impl<'a> Frames<'a> {
    pub fn plan(
        emitter: &Emitter<'a>,
        statics: &Statics<'a>,
        captured: &FxHashSet<VariableId>,
    ) -> Self {
        let program = emitter.program;
        let mut frames = FxHashMap::default();
        for (host, internal) in families(program) {
            let Some(body) = &program[host].body else {
                continue;
            };
            // A static variable has an address that everyone knows.
            let mut variables = body.variables.clone();
            variables.retain(|&id| captured.contains(&id) && !statics.contains(id));
            if variables.is_empty() {
                continue;
            }
            let frame = Frame {
                variables,
                bindings: RefCell::default(),
                has_entries: !body.entries.is_empty(),
                reach: plan_reach(emitter, host, internal),
            };
            frames.insert(host, frame);
        }
        Self(frames)
    }

    pub fn of_host(&self, host: ProcedureId) -> Option<&Frame<'a>> {
        self.0.get(&host)
    }

    /// The frame that a procedure takes as its last parameter, if it takes one.
    pub fn taken_by(&self, program: &Program, id: ProcedureId) -> Option<&Frame<'a>> {
        self.of_host(host_of(program, id)?)
    }
}

fn plan_reach<'a>(
    emitter: &Emitter<'a>,
    host: ProcedureId,
    internal: Vec<ProcedureId>,
) -> Reach<'a> {
    let ir = &emitter.ir;
    let program = emitter.program;
    let uses = Uses::of_procedures(program, &[&internal[..], &[host]].concat());
    let mut passed = internal;
    passed.retain(|&id| uses.takes_address_of(id));
    if passed.is_empty() {
        Reach::Unneeded
    } else if program[host].recursive {
        Reach::Trampolines(passed)
    } else {
        let symbol = format!("{}.frame", program[host].name);
        let global = ir.global(&symbol, ir.null(), WORD, Linkage::Internal);
        Reach::Global(global.as_pointer_value().into())
    }
}

impl<'a> Frame<'a> {
    pub fn reach(&self) -> &Reach<'a> {
        &self.reach
    }

    /// Where the variables start, in bytes.
    fn start(&self) -> u64 {
        match self.reach {
            Reach::Trampolines(_) => WORD,
            Reach::Unneeded | Reach::Global(_) => 0,
        }
    }

    fn holds(&self, ir: &Builder<'a>, register: Register<'a>) -> bool {
        self.has_entries || !ir.is_constant(register)
    }

    /// In the host, makes the frame and gives its address. `binding_of` finds each variable.
    pub fn write(
        &self,
        ir: &Builder<'a>,
        binding_of: impl Fn(VariableId) -> Binding<'a>,
    ) -> Register<'a> {
        let mut bindings: Vec<_> = self.variables.iter().copied().map(binding_of).collect();
        let all = bindings
            .iter_mut()
            .flat_map(registers)
            .map(|register| *register);
        let held: Vec<_> = all.filter(|&register| self.holds(ir, register)).collect();
        let size = self.start() + WORD * held.len() as u64;
        let address = ir.alloca_bytes(size, WORD, "frame");
        for (number, register) in (0..).zip(held) {
            ir.store(
                ir.field(address, self.start() + WORD * number, ""),
                register,
            );
        }
        self.bindings.replace(bindings);
        address
    }

    /// In an internal procedure, binds the host's variables. The host must have been written before.
    pub fn read(&self, emitter: &Emitter<'a>, address: Register<'a>, own: &Bindings<'_, 'a>) {
        let ir = &emitter.ir;
        let mut offset = self.start();
        for (&id, mut binding) in self.variables.iter().zip(self.bindings.borrow().clone()) {
            for register in registers(&mut binding) {
                if self.holds(ir, *register) {
                    let field = ir.field(address, offset, "");
                    *register = ir.load(register.get_type(), field, &emitter.program[id].name);
                    offset += WORD;
                }
            }
            own.bind(id, binding);
        }
    }
}

/// Every register in a binding, in a fixed order.
fn registers<'b, 'a>(binding: &'b mut Binding<'a>) -> Vec<&'b mut Register<'a>> {
    let mut registers = Vec::from_iter(&mut binding.present);
    match &mut binding.reference {
        Reference::Data(place) => {
            registers.extend([&mut place.address, &mut place.unit]);
            registers.extend(&mut place.length);
            for axis in &mut place.axes {
                registers.extend([&mut axis.lower, &mut axis.extent, &mut axis.stride]);
            }
        }
        Reference::Slot(slot) => {
            registers.push(&mut slot.address);
            if let SlotLength::Fixed(length) | SlotLength::Deferred(length) = &mut slot.length {
                registers.push(length);
            }
        }
    }
    registers
}

//! Host association. A host writes the address and bounds of each variable that its internal
//! procedures use into a frame, whose address they take as a last parameter.

use super::thunks::Reach;
use super::uses::Uses;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::{Binding, Reference, SlotLength};
use crate::typed::{Owner, ProcedureId, ProcedureKind, VariableId};
use std::collections::BTreeMap;

pub struct Frame {
    variables: Vec<VariableId>,
    /// The host's own bindings, whose constants need no room in the frame.
    bindings: Vec<Binding>,
    pub(super) reach: Reach,
}

fn registers(binding: &mut Binding) -> Vec<&mut Register> {
    let mut registers: Vec<&mut Register> = binding.present.iter_mut().collect();
    match &mut binding.reference {
        Reference::Data(place) => {
            registers.extend(
                [&mut place.address, &mut place.unit]
                    .into_iter()
                    .chain(&mut place.length),
            );
            registers.extend(
                place
                    .axes
                    .iter_mut()
                    .flat_map(|axis| [&mut axis.lower, &mut axis.extent, &mut axis.stride]),
            );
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

impl Generator<'_> {
    /// Finds what each host shares, before any function is declared.
    pub fn plan_frames(&mut self) {
        let program = self.program;
        let mut families: BTreeMap<u32, Vec<ProcedureId>> = BTreeMap::new();
        for id in (0..program.procedures.len() as u32).map(ProcedureId) {
            self.host_of(id)
                .into_iter()
                .for_each(|host| families.entry(host.0).or_default().push(id));
        }
        for (host, internal) in families {
            let (host, mut uses) = (ProcedureId(host), Uses::new(program));
            internal.iter().for_each(|&id| uses.procedure(id));
            self.statics.captured.extend(
                uses.variables
                    .iter()
                    .filter(|&&id| program[id].owner == Owner::Procedure(host)),
            );
            let own = program[host]
                .body
                .iter()
                .flat_map(|body| &body.variables)
                .copied();
            let variables: Vec<_> = own
                .filter(|id| self.statics.captured.contains(id) && !self.is_static(*id))
                .collect();
            if !variables.is_empty() {
                uses.procedure(host);
                let reach = self.plan_reach(
                    host,
                    internal
                        .into_iter()
                        .filter(|id| uses.passed.contains(id))
                        .collect(),
                );
                self.frames.insert(
                    host,
                    Frame {
                        variables,
                        bindings: Vec::new(),
                        reach,
                    },
                );
            }
        }
    }

    pub fn host_of(&self, id: ProcedureId) -> Option<ProcedureId> {
        match self.program[id].kind {
            ProcedureKind::Internal { host } => Some(host),
            _ => None,
        }
    }

    pub fn takes_frame(&self, id: ProcedureId) -> bool {
        self.host_of(id)
            .is_some_and(|host| self.frames.contains_key(&host))
    }

    /// Whether a register goes in the frame. With ENTRY, what is constant may differ between entries.
    fn is_shared(&self, host: ProcedureId, register: Register) -> bool {
        !self.ir.is_constant(register)
            || self.program[host]
                .body
                .as_ref()
                .is_some_and(|body| !body.entries.is_empty())
    }

    /// In a host whose variables are all bound.
    pub fn write_frame(&mut self, host: ProcedureId) {
        let ir = self.ir;
        let Some(mut frame) = self.frames.remove(&host) else {
            return;
        };
        frame.bindings = frame
            .variables
            .iter()
            .map(|&variable| self.binding(variable))
            .collect();
        let all = frame
            .bindings
            .iter_mut()
            .flat_map(registers)
            .map(|register| *register);
        let shared: Vec<_> = all
            .filter(|&register| self.is_shared(host, register))
            .collect();
        let address = ir.alloca_bytes(8 * (frame.reach.words() + shared.len() as u64), 8, "frame");
        (frame.reach.words()..)
            .zip(shared)
            .for_each(|(number, register)| ir.store(ir.field(address, 8 * number, ""), register));
        let reach = frame.reach.clone();
        self.local.frame = Some(address);
        self.frames.insert(host, frame);
        self.publish_frame(&reach, address);
    }

    /// In an internal procedure, after its host has been written.
    pub fn read_frame(&mut self, host: ProcedureId, address: Register) {
        let (ir, frame) = (self.ir, &self.frames[&host]);
        let (variables, mut bindings, mut number) = (
            frame.variables.clone(),
            frame.bindings.clone(),
            frame.reach.words(),
        );
        for (&variable, binding) in variables.iter().zip(&mut bindings) {
            for register in registers(binding)
                .into_iter()
                .filter(|register| self.is_shared(host, **register))
            {
                *register = ir.load(
                    register.get_type(),
                    ir.field(address, 8 * number, ""),
                    &self.program[variable].name,
                );
                number += 1;
            }
        }
        self.local
            .bindings
            .extend(variables.into_iter().zip(bindings));
        self.local.frame = Some(address);
    }
}

//! Defines procedures: parameters in, variables bound, statements, result out.
//!
//! A procedure with ENTRY statements is written once for each entry, starting at that entry.

use super::Passed;
use super::abi::Passing;
use super::convention::{Content, Returned, Signature, has_hidden_length};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::{Place, Reference};
use crate::scalarize::CopyBack;
use crate::typed::{Body, Length, Procedure, ProcedureId, ProcedureKind, Role, VariableId};

/// Room for the scalar results of all entries, which share their storage.
const LARGEST_INTRINSIC_VALUE: u64 = 32;

impl<'a> Generator<'a> {
    pub fn define_program(&mut self) {
        let program = self.program;
        self.plan_frames();
        // Each procedure or entry, with the procedure whose body it runs.
        let mut defined = Vec::new();
        for (id, procedure) in (0..).map(ProcedureId).zip(&program.procedures) {
            if let Some(body) = procedure.body.as_ref().filter(|_| {
                !matches!(
                    procedure.kind,
                    ProcedureKind::BlockData | ProcedureKind::Entry { .. }
                )
            }) {
                defined.extend(
                    std::iter::once(&id)
                        .chain(&body.entries)
                        .map(|&entry| (entry, id, body)),
                );
            }
        }
        defined.sort_by_key(|&(id, ..)| self.host_of(id).is_some());
        for &(id, ..) in &defined {
            self.check_interoperable(&program[id]);
            let function = self.declare(id);
            self.functions.insert(id, function);
        }
        self.define_exported_variables();
        for &(id, owner, body) in &defined {
            self.define(self.functions[&id], |this, parameters| {
                this.define_procedure(id, owner, body, parameters)
            });
        }
        self.finish_debug_information();
        self.define_start_up();
        if let Some((main, ..)) = defined
            .iter()
            .find(|(id, ..)| matches!(program[*id].kind, ProcedureKind::MainProgram))
        {
            self.define_main(self.functions[main]);
        }
    }

    /// Whether the module refers to a procedure that another object file must define.
    pub fn calls_other_objects(&self) -> bool {
        let procedures = self.program.procedures.iter();
        procedures
            .filter(|procedure| procedure.body.is_none())
            .any(|procedure| {
                let (symbol, _) = super::signature::symbol(self.program, self.options, procedure);
                let function = self.ir.module.get_function(&symbol);
                function.is_some_and(|function| function.count_basic_blocks() == 0)
            })
    }

    fn define_procedure(
        &mut self,
        id: ProcedureId,
        owner: ProcedureId,
        body: &'a Body,
        parameters: &[Register],
    ) {
        let (ir, program, procedure) = (self.ir, self.program, &self.program[id]);
        self.local.procedure = Some(owner);
        self.local.span = procedure.span;
        if let Some(debug) = &mut self.debug {
            debug.enter_procedure(ir, id);
        }
        let signature = Signature::of(self.abi(), procedure);
        let returned = signature.returned;
        if let (Some(host), Some(&frame)) = (
            self.host_of(id).filter(|_| self.takes_frame(id)),
            parameters.last(),
        ) {
            self.read_frame(host, frame);
        }
        let result = self.scoped(|this| {
            let hidden = this.receive(procedure, body, &signature, parameters);
            let mut result = None;
            for &variable in &body.variables {
                match program[variable].role {
                    Role::Dummy if this.local.missing.contains(&variable) => {
                        drop(this.binding(variable))
                    }
                    Role::Dummy => this.enter_dummy(variable),
                    Role::Result => {
                        result = this.enter_result(procedure, body, variable, &hidden, result)
                    }
                    Role::Local => this.enter_local(variable),
                    Role::Constant(_) | Role::Index | Role::Associate => {}
                }
                this.show_variable(variable);
            }
            this.write_frame(owner);
            this.local.alternate_return =
                matches!(returned, Returned::Alternate).then(|| ir.spill(ir.int(0), "alternate"));
            if id != owner {
                let start = ir.block(&procedure.name);
                this.local.start = Some((id, start));
                ir.jump(start);
            }
            this.statements(&body.statements);
            this.local
                .exit
                .into_iter()
                .for_each(|exit| ir.fall_into(exit));
            (!ir.is_terminated()).then(|| this.returned_register(procedure, returned))
        });
        result.into_iter().for_each(|result| ir.finish(result));
    }

    /// Sorts the parameters by dummy, and returns those that belong to the result.
    fn receive(
        &mut self,
        procedure: &'a Procedure,
        body: &Body,
        signature: &Signature,
        registers: &[Register],
    ) -> Vec<Register> {
        let (ir, program) = (self.ir, self.program);
        let dummies: Vec<VariableId> = procedure.dummies.iter().flatten().copied().collect();
        let nothing = Passed {
            address: ir.null(),
            length: None,
            present: None,
        };
        let mut result = Vec::new();
        let mut arguments = vec![nothing; procedure.dummies.len()];
        let mut values = Vec::new();
        for (parameter, &register) in signature.parameters.iter().zip(registers) {
            match parameter.content {
                Content::Result | Content::ResultLength => result.push(register),
                Content::Address(position) => arguments[position].address = register,
                Content::Value(position, ty, passing) => {
                    let address = self.abi().unpack(register, ty, passing, &parameter.name);
                    arguments[position].address = address;
                    values.push((position, ty.ty, &parameter.name));
                }
                Content::Presence(position) => arguments[position].present = Some(register),
                Content::Length(position) => arguments[position].length = Some(register),
            }
        }
        for (position, ty, name) in values {
            if program.owns_memory(ty) {
                let Passed {
                    address, present, ..
                } = arguments[position];
                let copy = self.place_at(address, ty, None, &[], name);
                self.when(ir.not(present.unwrap_or(ir.flag(true))), "absent", |this| {
                    ir.fill(address, 0, this.byte_count(&copy))
                });
                self.duplicate_components(&copy);
                self.own(&copy);
            }
        }
        for (&dummy, passed) in procedure.dummies.iter().zip(arguments) {
            self.local.passed.extend(dummy.map(|dummy| (dummy, passed)));
        }
        for &id in body
            .variables
            .iter()
            .filter(|id| program[**id].role == Role::Dummy && !dummies.contains(id))
        {
            let address = self.empty_descriptor();
            let length = if let Length::Deferred = program[id].declared.length {
                address
            } else {
                ir.index(0)
            };
            let length = has_hidden_length(program, &program[id]).then_some(length);
            self.local.passed.insert(
                id,
                Passed {
                    address,
                    length,
                    present: Some(ir.flag(false)),
                },
            );
            self.local.missing.push(id);
        }
        result
    }

    /// Binds a result. `first` is the result that was bound before, if the procedure has several entries.
    fn enter_result(
        &mut self,
        procedure: &'a Procedure,
        body: &Body,
        id: VariableId,
        hidden: &[Register],
        first: Option<Reference>,
    ) -> Option<Reference> {
        let (ir, program, variable) = (self.ir, self.program, &self.program[id]);
        let is_plain = |id: VariableId| {
            let declared = &program[id].declared;
            declared.rank() == 0
                && !declared.is_indirect()
                && declared.ty.size().is_some()
                && !declared.ty.is_character()
        };
        let reference = match (first, hidden) {
            (Some(Reference::Data(first)), _) if is_plain(id) => {
                self.describe(variable, first.address, None)
            }
            (Some(first), _) => first,
            (None, &[address, ..]) => self.result_in_caller(
                procedure.result.unwrap_or(id),
                address,
                hidden.get(1).copied(),
            ),
            (None, []) if !body.entries.is_empty() && is_plain(id) => self.describe(
                variable,
                ir.alloca_bytes(LARGEST_INTRINSIC_VALUE, 16, "results"),
                None,
            ),
            (None, []) => {
                self.enter_local(id);
                self.binding(id).reference
            }
        };
        self.bind(id, reference.clone());
        Some(reference)
    }

    fn result_in_caller(
        &mut self,
        id: VariableId,
        address: Register,
        length: Option<Register>,
    ) -> Reference {
        let (ir, variable) = (self.ir, &self.program[id]);
        let mut reference = self.describe(variable, address, length);
        match &mut reference {
            Reference::Slot(slot) => self.nullify(slot),
            Reference::Data(place) => {
                if !place.axes.is_empty() {
                    // gfortran may hand over a section of the variable that is being assigned.
                    let slot =
                        self.slot_at(address, &variable.declared, place.length, variable.name);
                    let mut given = self.read_descriptor(&slot, false);
                    given.axes[0].stride = ir.select(
                        ir.is_zero(given.axes[0].stride),
                        ir.index(1),
                        given.axes[0].stride,
                    );
                    given
                        .axes
                        .iter_mut()
                        .zip(&place.axes)
                        .for_each(|(axis, own)| axis.extent = own.extent);
                    *place = Place {
                        address: self.contiguous(&given, CopyBack::All).address,
                        ..place.clone()
                    };
                }
                self.initialize_default(place);
                self.store_start_value(variable, place);
            }
        }
        reference
    }

    fn returned_register(&mut self, procedure: &Procedure, returned: Returned) -> Option<Register> {
        let ir = self.ir;
        match (returned, procedure.result) {
            (Returned::Alternate, _) => self
                .local
                .alternate_return
                .map(|number| ir.load(ir.int_type(), number, "alternate")),
            (Returned::Address, Some(result)) => Some(self.whole_variable(result).address),
            (Returned::Value(_, Passing::Indirect), _) => None,
            (Returned::Value(ty, passing), Some(result)) => {
                let place = self.whole_variable(result);
                Some(self.abi().pack(place.address, ty, passing, &place.name))
            }
            _ => None,
        }
    }
}

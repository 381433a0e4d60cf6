//! Host association. A host writes the address and bounds of each variable that its internal
//! procedures use into a frame, whose address they take as a last parameter.

use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::{Binding, Cleanup, Reference, SlotLength};
use crate::source::Span;
use crate::typed::{
    Expression, ExpressionKind, Node, ProcedureId, ProcedureKind, Program, Statement, StatementKind, VariableId,
};
use inkwell::module::Linkage;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Frame {
    variables: Vec<VariableId>,
    /// The host's own bindings, whose constants need no room in the frame.
    bindings: Vec<Binding>,
    /// Holds the frame's address for internal procedures that are called through an address.
    current: Option<Register>,
}

fn registers(binding: &mut Binding) -> Vec<&mut Register> {
    let mut registers: Vec<&mut Register> = binding.present.iter_mut().collect();
    match &mut binding.reference {
        Reference::Data(place) => {
            registers.extend([&mut place.address, &mut place.unit].into_iter().chain(&mut place.length));
            registers
                .extend(place.axes.iter_mut().flat_map(|axis| [&mut axis.lower, &mut axis.extent, &mut axis.stride]));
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

/// Adds the variables that evaluating an expression needs.
pub fn variables_in(program: &Program, expression: &Expression, found: &mut Vec<VariableId>) {
    Uses { program, found, procedures: FxHashSet::default(), passed: &mut FxHashSet::default() }.expression(expression);
}

struct Uses<'a> {
    program: &'a Program,
    found: &'a mut Vec<VariableId>,
    procedures: FxHashSet<ProcedureId>,
    /// Procedures whose address is taken.
    passed: &'a mut FxHashSet<ProcedureId>,
}

impl Uses<'_> {
    fn expression(&mut self, expression: &Expression) {
        let program = self.program;
        match &expression.kind {
            ExpressionKind::Designator(designator) => self.found.push(designator.variable),
            ExpressionKind::Procedure(id) => drop(self.passed.insert(*id)),
            // The caller evaluates these parts of the callee.
            ExpressionKind::Call(call) if self.procedures.insert(call.procedure) => {
                let procedure = &program[call.procedure];
                if let ProcedureKind::StatementFunction(value) = &procedure.kind {
                    self.expression(value);
                }
                procedure
                    .dummies
                    .iter()
                    .flatten()
                    .chain(&procedure.result)
                    .for_each(|&variable| self.declaration(variable));
            }
            _ => {}
        }
        expression.for_each_operand(&mut |operand| self.expression(operand));
    }

    fn declaration(&mut self, variable: VariableId) {
        self.program[variable].declared.for_each_specification(&mut |value| self.expression(value));
    }

    fn statement(&mut self, statement: &Statement) {
        if let StatementKind::Block { variables, .. } = &statement.kind {
            variables.iter().for_each(|&variable| self.declaration(variable));
        }
        statement.for_each_part(&mut |node| match node {
            Node::Expression(expression) => self.expression(expression),
            Node::Statement(inner) => self.statement(inner),
            Node::Variable(variable) => self.found.push(variable),
            Node::Call(_) => {}
        });
    }
}

impl Generator<'_> {
    /// Finds what each host shares, before any function is declared.
    pub fn plan_frames(&mut self) {
        let (ir, program) = (self.ir, self.program);
        let (mut hosts, mut passed) = (Vec::new(), FxHashSet::default());
        let mut walk = |id: ProcedureId| {
            let mut found = Vec::new();
            let mut uses = Uses { program, found: &mut found, procedures: FxHashSet::default(), passed: &mut passed };
            if let Some(body) = &program[id].body {
                body.variables.iter().for_each(|&variable| uses.declaration(variable));
                body.statements.iter().for_each(|statement| uses.statement(statement));
            }
            found
        };
        let internal: Vec<_> = (0..program.procedures.len() as u32)
            .map(ProcedureId)
            .filter_map(|id| Some((id, self.host_of(id)?)))
            .collect();
        for &(id, host) in &internal {
            let owner = crate::typed::Owner::Procedure(host);
            self.statics.captured.extend(walk(id).into_iter().filter(|&variable| program[variable].owner == owner));
            if hosts.last() != Some(&host) {
                hosts.push(host);
                walk(host);
            }
        }
        for host in hosts {
            let own = program[host].body.iter().flat_map(|body| &body.variables).copied();
            let variables: Vec<_> =
                own.filter(|id| self.statics.captured.contains(id) && !self.is_static(*id)).collect();
            if !variables.is_empty() && !self.frames.contains_key(&host) {
                let is_passed = internal.iter().any(|(id, own_host)| *own_host == host && passed.contains(id));
                let name = format!("{}.frame", program[host].name);
                let current =
                    is_passed.then(|| ir.global(&name, ir.null(), 8, Linkage::Internal).as_pointer_value().into());
                self.frames.insert(host, Frame { variables, bindings: Vec::new(), current });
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
        self.host_of(id).is_some_and(|host| self.frames.contains_key(&host))
    }

    /// Whether a register goes in the frame. With ENTRY, what is constant may differ between entries.
    fn is_shared(&self, host: ProcedureId, register: Register) -> bool {
        !self.ir.is_constant(register) || self.program[host].body.as_ref().is_some_and(|body| !body.entries.is_empty())
    }

    /// In a host whose variables are all bound.
    pub fn write_frame(&mut self, host: ProcedureId) {
        let ir = self.ir;
        let Some(mut frame) = self.frames.remove(&host) else { return };
        frame.bindings = frame.variables.iter().map(|&variable| self.binding(variable)).collect();
        let all = frame.bindings.iter_mut().flat_map(registers).map(|register| *register);
        let shared: Vec<_> = all.filter(|&register| self.is_shared(host, register)).collect();
        let address = ir.alloca_bytes(8 * shared.len() as u64, 8, "frame");
        (0..).zip(shared).for_each(|(number, register)| ir.store(ir.field(address, 8 * number, ""), register));
        if let Some(current) = frame.current {
            self.defer(Cleanup::Restore {
                address: current,
                value: ir.load(ir.address_type(), current, "outer.frame"),
            });
            ir.store(current, address);
        }
        self.local.frame = Some(address);
        self.frames.insert(host, frame);
    }

    /// In an internal procedure, after its host has been written.
    pub fn read_frame(&mut self, host: ProcedureId, address: Register) {
        let (ir, frame) = (self.ir, &self.frames[&host]);
        let (variables, mut bindings, mut number) = (frame.variables.clone(), frame.bindings.clone(), 0);
        for (&variable, binding) in variables.iter().zip(&mut bindings) {
            for register in registers(binding).into_iter().filter(|register| self.is_shared(host, **register)) {
                *register =
                    ir.load(register.get_type(), ir.field(address, 8 * number, ""), &self.program[variable].name);
                number += 1;
            }
        }
        self.local.bindings.extend(variables.into_iter().zip(bindings));
        self.local.frame = Some(address);
    }

    /// An address through which any caller can call a procedure.
    pub fn callable_address(&mut self, id: ProcedureId, span: Span) -> Register {
        let (ir, function) = (self.ir, self.function_for(id));
        let Some((host, current)) = self.host_of(id).and_then(|host| Some((host, self.frames.get(&host)?.current?)))
        else {
            return ir.address_of(function);
        };
        if self.program[host].recursive {
            self.unsupported(span, "passing an internal procedure that uses the variables of a RECURSIVE host");
        }
        let name = format!("{}.indirect", function.get_name().to_string_lossy());
        ir.address_of(ir.module.get_function(&name).unwrap_or_else(|| {
            let thunk = self.declare(id, Some(&name));
            self.define(thunk, |this, given| {
                let mut arguments = super::abi::Parameters::new();
                arguments.list = [given, &[ir.load(ir.address_type(), current, "host")]].concat();
                arguments.attributes = this.parameters(&this.program[id]).0.attributes;
                ir.finish(this.call_with(
                    ir.address_of(function),
                    &arguments,
                    function.get_type().get_return_type(),
                    "result",
                ));
            });
            thunk
        }))
    }
}

//! What `-g` tells a debugger: lines, scopes, types, and where each variable lies.
//!
//! `description` and `types` describe the typed tree before any code is written, and know nothing
//! of the generator. This file ties their nodes to instructions and addresses as those are made.

mod description;
mod metadata;
mod types;

use super::Generator;
use super::ir::{Builder, DebugNodes, Indirection, Register};
use super::storage::{Reference, SlotLength};
use crate::source::{SourceMap, Span};
use crate::typed::{ConstructId, ProcedureId, Program, Role, VariableId};
use crate::value::Type;
use description::{Compilation, Description, describe};
use metadata::Node;
use types::ArrayForm;

/// The name under which the nodes pass through LLVM's parser.
const INDEX: &str = "nodes";

pub struct DebugInformation {
    nodes: DebugNodes,
    description: Description,
    directory: String,
    /// The procedure or entry being written.
    procedure: Option<ProcedureId>,
    /// Its own scope, and then that of each open construct.
    scopes: Vec<Node>,
}

impl DebugInformation {
    pub fn new(ir: &Builder, program: &Program, sources: &SourceMap, file: &str) -> Self {
        let directory = std::env::current_dir().unwrap_or_default();
        let directory = directory.to_string_lossy().into_owned();
        let compilation = Compilation {
            file,
            directory: &directory,
            is_optimized: ir.optimizing,
        };
        let (metadata, description) = describe(program, sources, &compilation);
        let assembly = metadata.to_assembly(INDEX);
        Self {
            nodes: DebugNodes::parse(ir, &assembly, INDEX, description.unit.0),
            description,
            directory,
            procedure: None,
            scopes: Vec::new(),
        }
    }

    /// Starts the function of a procedure or entry. Until its first statement the instructions
    /// have no line, so that `break NAME` stops when the dummies can be shown.
    pub fn enter_procedure(&mut self, ir: &Builder, id: ProcedureId) {
        self.procedure = Some(id);
        self.scopes.clear();
        if let Some(&node) = self.description.procedures.get(&id) {
            self.scopes.push(node);
            self.nodes.start_function(ir, node.0);
        }
    }

    /// Opens the scope of a construct if it has one, and gives the names that it declares.
    fn enter_construct(&mut self, id: ConstructId) -> Option<Vec<VariableId>> {
        let (scope, variables) = self.description.constructs.get(&(self.procedure?, id))?;
        self.scopes.push(*scope);
        Some(variables.clone())
    }

    /// Gives the following instructions the line where `span` starts.
    pub fn locate(&self, ir: &Builder, sources: &SourceMap, span: Span) {
        if let (Some(scope), Some(position)) = (self.scopes.last(), sources.position(span)) {
            self.nodes.locate(ir, scope.0, position, &self.directory);
        }
    }
}

impl Generator<'_> {
    /// Tells the debugger where a variable lies, now that it is bound.
    pub fn show_variable(&mut self, id: VariableId) {
        let ir = self.ir;
        let Some(debug) = &self.debug else { return };
        let local = debug
            .procedure
            .and_then(|procedure| debug.description.locals.get(&(procedure, id)));
        let (Some(local), Some(&scope)) = (local.cloned(), debug.scopes.last()) else {
            return;
        };
        let variable = &self.program[id];
        // An address in a register would be lost at the next call, so a copy goes on the stack.
        let in_memory = |address: Register| match ir.is_alloca(address) {
            true => (address, Indirection::None),
            false => (ir.spill(address, "debug.address"), Indirection::Once),
        };
        let as_value = |value: Register| (ir.spill(value, "debug.value"), Indirection::None);
        let mut computed = Vec::new();
        let (storage, length) = match self.binding(id).reference {
            Reference::Data(place) => {
                for (axis, &[lower, upper]) in place.axes.iter().zip(&local.computed.bounds) {
                    computed.extend(lower.map(|node| (node, as_value(axis.lower))));
                    computed.extend(upper.map(|node| (node, as_value(self.upper_bound(axis)))));
                }
                let storage = match local.form {
                    ArrayForm::Described => (self.descriptor(&place), Indirection::None),
                    ArrayForm::Contiguous if variable.declared.ty == Type::Procedure => {
                        as_value(place.address)
                    }
                    ArrayForm::Contiguous => in_memory(place.address),
                };
                (
                    storage,
                    place.length.map_or(SlotLength::None, SlotLength::Fixed),
                )
            }
            Reference::Slot(slot) => (in_memory(slot.address), slot.length),
        };
        let Some(debug) = &self.debug else { return };
        let declare = |node: Node, (address, indirection)| {
            debug
                .nodes
                .declare(ir, node.0, scope.0, address, indirection);
        };
        for (node, storage) in computed {
            declare(node, storage);
        }
        match (local.computed.length, length) {
            (Some(node), SlotLength::Fixed(length)) => declare(node, as_value(length)),
            (Some(node), SlotLength::Deferred(address)) => declare(node, in_memory(address)),
            (None, _) | (_, SlotLength::None) => {}
        }
        declare(local.variable, storage);
    }

    /// Writes the body of a construct, in whose scope the debugger finds the names that it declares.
    pub fn showing_variables(&mut self, construct: ConstructId, body: impl FnOnce(&mut Self)) {
        let Some(variables) = self
            .debug
            .as_mut()
            .and_then(|debug| debug.enter_construct(construct))
        else {
            return body(self);
        };
        for variable in variables {
            self.show_variable(variable);
        }
        body(self);
        if let Some(debug) = &mut self.debug {
            debug.scopes.pop();
        }
    }

    /// Ties the descriptions of static variables and named constants to their globals, when
    /// every procedure has been written.
    pub fn finish_debug_information(&mut self) {
        let Some(debug) = self.debug.take() else {
            return;
        };
        let ir = self.ir;
        let mut pointers = Vec::new();
        for global in &debug.description.globals {
            let id = global.variable;
            let mut address = match &self.program[id].role {
                Role::Constant(value) => self.named_constant(id, value).address,
                _ => self.static_address(id),
            };
            if let Indirection::Once = global.indirection {
                address = ir.constant(".debug.address", address, 8);
                pointers.push(address);
            }
            debug.nodes.attach(ir, global.node.0, address);
        }
        ir.keep_globals(&pointers);
        ir.locate_remaining_calls();
    }
}

//! What `-g` tells a debugger: lines, scopes, types, and where each variable lies.
//!
//! The other files describe the typed tree before any code is written, starting from `description`.
//! This file ties their nodes to instructions and addresses as those are made.

mod description;
mod globals;
mod metadata;
mod procedure;
mod types;
mod writer;

use super::data::descriptor::SlotLength;
use super::data::reference::Reference;
use super::emitter::Emitter;
use super::ir::{Builder, DebugNodes, Indirection, Register};
use super::storage::statics::Statics;
use crate::source::{Position, SourceMap};
use crate::typed::{ProcedureId, Program, Role, VariableId};
use crate::value::Type;
use description::{Description, describe};
use metadata::Node;
use procedure::DescribedProcedure;
pub use procedure::InnerScope;
use types::ArrayForm;
use writer::Compilation;

/// The name under which the nodes pass through LLVM's parser.
const INDEX: &str = "nodes";

pub struct DebugInformation {
    nodes: DebugNodes,
    description: Description,
    directory: String,
}

/// The procedure or construct whose code is being written.
#[derive(Clone, Copy)]
pub struct DebugScope<'d> {
    information: &'d DebugInformation,
    /// The procedure or entry that it is, or lies in.
    procedure: &'d DescribedProcedure,
    node: Node,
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
        }
    }

    /// Starts the function of a procedure or entry. Until its first statement the instructions
    /// have no line, so that `break NAME` stops when the dummies can be shown.
    pub fn enter_procedure(&self, ir: &Builder, procedure: ProcedureId) -> Option<DebugScope<'_>> {
        let procedure = self.description.procedures.get(&procedure)?;
        let node = procedure.node;
        self.nodes.start_function(ir, node.0);
        Some(DebugScope {
            information: self,
            procedure,
            node,
        })
    }

    /// Ties the descriptions of static variables and named constants to their globals, when
    /// every procedure has been written.
    pub fn finish<'a>(&self, emitter: &Emitter<'a>, statics: &Statics<'a>) {
        let ir = &emitter.ir;
        let mut pointers = Vec::new();
        for global in &self.description.globals {
            let id = global.variable;
            let mut address = match &emitter.program[id].role {
                Role::Constant(value) => statics.named_constant(emitter, id, value).address,
                _ => statics.address(emitter, id),
            };
            if let Indirection::Once = global.indirection {
                address = ir.constant(".debug.address", address, 8);
                pointers.push(address);
            }
            self.nodes.attach(ir, global.node.0, address);
        }
        ir.keep_globals(&pointers);
        ir.locate_remaining_calls();
    }
}

impl<'d> DebugScope<'d> {
    /// The scope of a construct that lies in this one, if it has one, and the names that it declares.
    pub fn inside(self, inner: InnerScope) -> Option<(Self, &'d [VariableId])> {
        let (node, variables) = self.procedure.inner_scopes.get(&inner)?;
        Some((
            Self {
                node: *node,
                ..self
            },
            variables,
        ))
    }

    /// The variables of its host that an internal procedure shows as its own.
    pub fn host_variables(self) -> &'d [VariableId] {
        &self.procedure.host_variables
    }

    /// Gives the following instructions a line.
    pub fn locate(self, ir: &Builder, position: Position) {
        let information = self.information;
        information
            .nodes
            .locate(ir, self.node.0, position, &information.directory);
    }

    /// Tells the debugger where a variable lies. `find` is asked only if the variable has a description.
    pub fn show_variable<'a>(
        self,
        emitter: &Emitter<'a>,
        id: VariableId,
        find: impl FnOnce() -> Reference<'a>,
    ) {
        let ir = &emitter.ir;
        let Some(local) = self.procedure.locals.get(&id) else {
            return;
        };
        // An address in a register would be lost at the next call, so a copy goes on the stack.
        let in_memory = |address: Register<'a>| {
            if ir.is_alloca(address) {
                (address, Indirection::None)
            } else {
                (ir.spill(address, "debug.address"), Indirection::Once)
            }
        };
        let as_value = |value| (ir.spill(value, "debug.value"), Indirection::None);
        let mut computed = Vec::new();
        let (storage, length) = match find() {
            Reference::Data(place) => {
                for (axis, &[lower, upper]) in place.axes.iter().zip(&local.computed.bounds) {
                    computed.extend(lower.map(|node| (node, as_value(axis.lower))));
                    computed.extend(upper.map(|node| (node, as_value(axis.upper(ir)))));
                }
                let storage = match local.form {
                    ArrayForm::Described => (place.descriptor(emitter), Indirection::None),
                    ArrayForm::Contiguous if place.ty == Type::Procedure => as_value(place.address),
                    ArrayForm::Contiguous => in_memory(place.address),
                };
                (
                    storage,
                    place.length.map_or(SlotLength::None, SlotLength::Fixed),
                )
            }
            Reference::Slot(slot) => (in_memory(slot.address), slot.length),
        };
        let declare = |node: Node, (address, indirection)| {
            self.information
                .nodes
                .declare(ir, node.0, self.node.0, address, indirection);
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
}

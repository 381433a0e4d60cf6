//! Describes what lies in static memory, named constants, and what USE statements give.

use super::metadata::{Node, quoted};
use super::writer::Writer;
use crate::codegen::ir::Indirection;
use crate::codegen::storage::statics;
use crate::source::{Name, Span};
use crate::typed::{Imported, Length, Owner, Program, Role, Variable, VariableId};
use crate::value::{Constant, Type};
use rustc_hash::{FxHashMap, FxHashSet};

/// A larger named constant is left out, as describing it puts all its bytes in the object file.
const LARGEST_CONSTANT: u64 = 1 << 20;

pub struct Global {
    pub variable: VariableId,
    pub node: Node,
    /// LLVM's C interface ties only one node to a global. So any other, as for the members of a
    /// COMMON block, is tied to a global of its own that holds the variable's address.
    pub indirection: Indirection,
}

#[derive(Default)]
pub struct Globals {
    /// What the compile unit lists as its globals.
    listed: Vec<Node>,
    /// Those of them that have an address.
    in_memory: Vec<Global>,
    /// The variables whose own global has a node.
    tied: FxHashSet<VariableId>,
    of_modules: FxHashMap<VariableId, Node>,
    imports: FxHashMap<Owner, Vec<Imported>>,
}

impl Globals {
    /// Starts with the variables and named constants of the modules that this compilation defines.
    pub fn new(writer: &mut Writer) -> Self {
        let program = writer.program;
        let mut globals = Self::default();
        for import in &program.imports {
            globals
                .imports
                .entry(import.user)
                .or_default()
                .push(import.what);
        }
        for (id, variable) in (0..).map(VariableId).zip(&program.variables) {
            if let Owner::Module(module) = variable.owner
                && program.defined_modules.contains(&module)
                && matches!(variable.role, Role::Local | Role::Constant(_))
            {
                let scope = writer.module(module);
                let node = globals.define(writer, id, variable.name, scope);
                globals.of_modules.extend(node.map(|node| (id, node)));
            }
        }
        globals
    }

    /// The nodes for the compile unit to list, and those to tie to addresses.
    pub fn finish(self) -> (Vec<Node>, Vec<Global>) {
        (self.listed, self.in_memory)
    }

    /// Describes a variable in static memory or a named constant, under this name.
    pub fn define(
        &mut self,
        writer: &mut Writer,
        id: VariableId,
        name: Name,
        scope: Node,
    ) -> Option<Node> {
        let variable = &writer.program[id];
        if is_large_constant(writer.program, id) {
            return None;
        }
        let declaration = writer.declaration(&name, scope, variable.span);
        let ty = writer.static_type(&variable.declared);
        let is_local = !matches!(variable.owner, Owner::Module(_));
        let node = writer.metadata.add(format!(
            "distinct !DIGlobalVariable({declaration}, type: {ty}, \
             isLocal: {is_local}, isDefinition: true)"
        ));
        if let Role::Constant(value) = &variable.role
            && let Some(bits) = as_word(value)
        {
            self.list(
                writer,
                node,
                &format!("DW_OP_constu, {bits}, DW_OP_stack_value"),
            );
            return Some(node);
        }
        let has_own_global = variable.role == Role::Local && variable.shared.is_none();
        let (indirection, operations) = if has_own_global && self.tied.insert(id) {
            (Indirection::None, "")
        } else {
            (Indirection::Once, "DW_OP_deref")
        };
        let located = self.list(writer, node, operations);
        self.in_memory.push(Global {
            variable: id,
            node: located,
            indirection,
        });
        Some(node)
    }

    /// Declares a variable that another object file holds, which the debugger finds by its symbol.
    fn declare(&mut self, writer: &mut Writer, id: VariableId, name: Name, scope: Node) {
        let variable = &writer.program[id];
        let symbol = match &variable.binding_label {
            // What lies in COMMON or an EQUIVALENCE has no symbol of its own.
            _ if variable.shared.is_some() => return,
            Some(label) if !label.is_empty() => quoted(label),
            _ => quoted(&statics::symbol(writer.program, variable.owner, variable.name).0),
        };
        let declaration = writer.declaration(&name, scope, Span::NOWHERE);
        let ty = writer.static_type(&variable.declared);
        let node = writer.metadata.add(format!(
            "distinct !DIGlobalVariable({declaration}, linkageName: {symbol}, type: {ty}, \
             isLocal: false, isDefinition: false)"
        ));
        self.list(writer, node, "");
    }

    fn list(&mut self, writer: &mut Writer, variable: Node, operations: &str) -> Node {
        let located = writer.metadata.add(format!(
            "!DIGlobalVariableExpression(var: {variable}, expr: !DIExpression({operations}))"
        ));
        self.listed.push(located);
        located
    }

    /// Lets the debugger find what USE statements give, under the names that they give it.
    pub fn imports_of(&mut self, writer: &mut Writer, user: Owner, scope: Node) -> Vec<Node> {
        let mut nodes = Vec::new();
        for import in self.imports.get(&user).cloned().unwrap_or_default() {
            let fields = match import {
                Imported::Module(module) => {
                    let entity = writer.module(module);
                    format!("tag: DW_TAG_imported_module, entity: {entity}")
                }
                // The module may be intrinsic, and then no object file describes it.
                Imported::Variable(name, id) if let Role::Constant(_) = writer.program[id].role => {
                    self.define(writer, id, name, scope);
                    continue;
                }
                Imported::Variable(name, id) => {
                    let Some(entity) = self.of_modules.get(&id) else {
                        self.declare(writer, id, name, scope);
                        continue;
                    };
                    let name = quoted(&name);
                    format!("tag: DW_TAG_imported_declaration, entity: {entity}, name: {name}")
                }
            };
            let text = format!("!DIImportedEntity({fields}, scope: {scope})");
            nodes.push(writer.metadata.add(text));
        }
        nodes
    }
}

/// The bits of a small number, which needs no memory, as DWARF can hold the value itself.
fn as_word(value: &Constant) -> Option<u64> {
    let (Type::Integer(..=8) | Type::Real(..=8) | Type::Logical(..=8), 0) =
        (value.ty(), value.rank())
    else {
        return None;
    };
    let bytes = value.to_bytes().into_iter();
    Some(bytes.rfold(0, |bits, byte| bits << 8 | u64::from(byte)))
}

pub fn is_large_constant(program: &Program, id: VariableId) -> bool {
    let variable = &program[id];
    let size = program.storage_size(&variable.declared);
    matches!(variable.role, Role::Constant(_)) && size.is_none_or(|size| size > LARGEST_CONSTANT)
}

/// Whether a variable of a procedure is described as lying in static memory.
pub fn is_global(program: &Program, id: VariableId) -> bool {
    let variable = &program[id];
    let in_common = variable
        .shared
        .is_some_and(|(group, _)| program[group].common.is_some());
    match variable.role {
        Role::Constant(_) => true,
        Role::Local => in_common || variable.keeps_value() && !has_computed_length(variable),
        Role::Dummy | Role::Result | Role::Index | Role::Associate => false,
    }
}

/// Whether the length is evaluated on entry, as in `character(n), pointer, save :: p`.
fn has_computed_length(variable: &Variable) -> bool {
    let declared = &variable.declared;
    matches!(declared.length, Length::Explicit(_)) && declared.constant_length().is_none()
}

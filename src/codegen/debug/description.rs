//! Describes a program's modules, procedures, constructs and variables, before any code is written.

use super::metadata::{Metadata, Node, list, quoted};
use super::types::{ArrayForm, Computed, Types};
use crate::codegen::calls::uses::Uses;
use crate::codegen::ir::Indirection;
use crate::codegen::storage::statics;
use crate::source::{Name, SourceMap, Span};
use crate::typed::{
    self, Body, Bounds, ConstructId, Declared, Expression, Import, Imported, Length, Loop, Owner,
    ProcedureId, ProcedureKind, Program, Role, Statement, StatementKind, Variable, VariableId,
};
use crate::value::Type;
use rustc_hash::{FxHashMap, FxHashSet};

/// A larger named constant is left out, as describing it puts all its bytes in the object file.
const LARGEST_CONSTANT: u64 = 1 << 20;

/// The nodes that generated code refers to. A procedure with ENTRY statements is written once for
/// each entry, so its constructs and variables are described once for each too.
pub struct Description {
    pub unit: Node,
    pub procedures: FxHashMap<ProcedureId, Node>,
    /// The scope of each construct that declares names, and those names.
    pub constructs: FxHashMap<(ProcedureId, ConstructId), (Node, Vec<VariableId>)>,
    pub locals: FxHashMap<(ProcedureId, VariableId), Local>,
    /// The variables of its host that each internal procedure describes as its own.
    pub host_variables: FxHashMap<ProcedureId, Vec<VariableId>>,
    /// The variables and named constants that lie in static memory.
    pub globals: Vec<Global>,
}

pub struct Global {
    pub variable: VariableId,
    pub node: Node,
    /// LLVM's C interface ties only one node to a global. So any other, as for the members of a
    /// COMMON block, is tied to a global of its own that holds the variable's address.
    pub indirection: Indirection,
}

#[derive(Clone)]
pub struct Local {
    pub variable: Node,
    pub form: ArrayForm,
    pub computed: Computed,
}

/// Where a description is being added.
struct Scope {
    node: Node,
    /// The procedure or entry that it lies in.
    procedure: ProcedureId,
}

struct Describer<'a> {
    program: &'a Program,
    sources: &'a SourceMap,
    directory: &'a str,
    main_file: Node,
    metadata: Metadata,
    types: Types<'a>,
    modules: FxHashMap<Name, Node>,
    module_variables: FxHashMap<VariableId, Node>,
    imports: FxHashMap<Owner, Vec<&'a Import>>,
    /// The named constants of each procedure, with those of its BLOCK constructs.
    constants: FxHashMap<Owner, Vec<VariableId>>,
    /// Those of the present procedure that no BLOCK construct has taken.
    unplaced_constants: Vec<VariableId>,
    /// What the compile unit lists as its globals.
    listed_globals: Vec<Node>,
    /// The variables whose own global has a node.
    tied: FxHashSet<VariableId>,
    /// What the present procedure keeps even if optimization removes it.
    retained: Vec<Node>,
    description: Description,
}

/// What the compile unit says about itself.
pub struct Compilation<'a> {
    pub file: &'a str,
    pub directory: &'a str,
    pub is_optimized: bool,
}

pub fn describe(
    program: &Program,
    sources: &SourceMap,
    compilation: &Compilation,
) -> (Metadata, Description) {
    let mut describer = Describer::new(program, sources, compilation);
    describer.module_variables();
    for (id, procedure) in (0..).map(ProcedureId).zip(&program.procedures) {
        let has_code = !matches!(
            procedure.kind,
            ProcedureKind::BlockData
                | ProcedureKind::Entry { .. }
                | ProcedureKind::IntrinsicWrapper
        );
        if let Some(body) = procedure.body.as_ref().filter(|_| has_code) {
            for &entry in std::iter::once(&id).chain(&body.entries) {
                describer.procedure(entry, body, compilation);
            }
        }
    }
    describer.finish(compilation)
}

impl<'a> Describer<'a> {
    fn new(program: &'a Program, sources: &'a SourceMap, compilation: &Compilation<'a>) -> Self {
        let mut metadata = Metadata::default();
        let unit = metadata.reserve();
        let main_file = file(&mut metadata, compilation.file, compilation.directory);
        let mut imports: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for import in &program.imports {
            imports.entry(import.user).or_default().push(import);
        }
        let mut constants: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (id, variable) in (0..).map(VariableId).zip(&program.variables) {
            if let Role::Constant(_) = variable.role {
                constants.entry(variable.owner).or_default().push(id);
            }
        }
        Self {
            program,
            sources,
            directory: compilation.directory,
            main_file,
            metadata,
            types: Types::new(program),
            modules: FxHashMap::default(),
            module_variables: FxHashMap::default(),
            imports,
            constants,
            unplaced_constants: Vec::new(),
            listed_globals: Vec::new(),
            tied: FxHashSet::default(),
            retained: Vec::new(),
            description: Description {
                unit,
                procedures: FxHashMap::default(),
                constructs: FxHashMap::default(),
                locals: FxHashMap::default(),
                host_variables: FxHashMap::default(),
                globals: Vec::new(),
            },
        }
    }

    fn finish(mut self, compilation: &Compilation) -> (Metadata, Description) {
        let mut imports = Vec::new();
        for &module in &self.program.defined_modules {
            let scope = self.module(module);
            imports.extend(self.imports_of(Owner::Module(module), scope));
        }
        let text = format!(
            "distinct !DICompileUnit(language: DW_LANG_Fortran08, file: {}, producer: \"fexprc\", \
             isOptimized: {}, emissionKind: FullDebug, nameTableKind: None, globals: {}, imports: {})",
            self.main_file,
            compilation.is_optimized,
            list(&self.listed_globals),
            list(imports)
        );
        self.metadata.define(self.description.unit, text);
        self.types.finish(&mut self.metadata);
        (self.metadata, self.description)
    }

    /// The file and the line where a span starts.
    fn position(&mut self, span: Span) -> (Node, u32) {
        match self.sources.position(span) {
            Some(position) => (
                file(&mut self.metadata, position.file, self.directory),
                position.line,
            ),
            None => (self.main_file, 0),
        }
    }

    /// The fields that say what something is called and where it is declared.
    fn declaration(&mut self, name: &str, scope: Node, span: Span) -> String {
        let (file, line) = self.position(span);
        format!(
            "name: {}, scope: {scope}, file: {file}, line: {line}",
            quoted(name)
        )
    }

    fn module(&mut self, name: Name) -> Node {
        let is_elsewhere = !self.program.defined_modules.contains(&name);
        let unit = self.description.unit;
        let file = self.main_file;
        *self.modules.entry(name).or_insert_with(|| {
            let name = quoted(&name);
self.metadata.add(format!("!DIModule(scope: {unit}, name: {name}, file: {file}, line: 1, isDecl: {is_elsewhere})"))
        })
    }

    fn module_variables(&mut self) {
        let program = self.program;
        for (id, variable) in (0..).map(VariableId).zip(&program.variables) {
            if let Owner::Module(module) = variable.owner
                && program.defined_modules.contains(&module)
                && matches!(variable.role, Role::Local | Role::Constant(_))
            {
                let scope = self.module(module);
                let node = self.global(id, variable.name, scope);
                self.module_variables.extend(node.map(|node| (id, node)));
            }
        }
    }

    /// Lets the debugger find what USE statements give, under the names that they give it.
    fn imports_of(&mut self, user: Owner, scope: Node) -> Vec<Node> {
        let mut nodes = Vec::new();
        for import in self.imports.get(&user).cloned().unwrap_or_default() {
            let fields = match import.what {
                Imported::Module(module) => {
                    format!(
                        "tag: DW_TAG_imported_module, entity: {}",
                        self.module(module)
                    )
                }
                // The module may be intrinsic, and then no object file describes it.
                Imported::Variable(name, id)
                    if matches!(self.program[id].role, Role::Constant(_)) =>
                {
                    self.global(id, name, scope);
                    continue;
                }
                Imported::Variable(name, id)
                    if let Some(entity) = self.module_variables.get(&id) =>
                {
                    let name = quoted(&name);
                    format!("tag: DW_TAG_imported_declaration, entity: {entity}, name: {name}")
                }
                Imported::Variable(name, id) => {
                    self.external_variable(id, name, scope);
                    continue;
                }
            };
            nodes.push(
                self.metadata
                    .add(format!("!DIImportedEntity({fields}, scope: {scope})")),
            );
        }
        nodes
    }

    /// Declares a variable that another object file holds, which the debugger finds by its symbol.
    fn external_variable(&mut self, id: VariableId, name: Name, scope: Node) {
        let variable = &self.program[id];
        let symbol = match &variable.binding_label {
            // What lies in COMMON or an EQUIVALENCE has no symbol of its own.
            _ if variable.shared.is_some() => return,
            Some(label) if !label.is_empty() => quoted(label),
            _ => quoted(&statics::symbol(self.program, variable.owner, variable.name).0),
        };
        let declaration = self.declaration(&name, scope, Span::NOWHERE);
        let ty = self.static_type(variable);
        let node = self.metadata.add(format!(
            "distinct !DIGlobalVariable({declaration}, linkageName: {symbol}, type: {ty}, \
             isLocal: false, isDefinition: false)"
        ));
        let located = format!("!DIGlobalVariableExpression(var: {node}, expr: !DIExpression())");
        self.listed_globals.push(self.metadata.add(located));
    }

    fn static_type(&mut self, variable: &Variable) -> Node {
        let form = ArrayForm::of(self.program, &variable.declared);
        self.types.of_declaration(
            &mut self.metadata,
            &variable.declared,
            form,
            &Computed::default(),
        )
    }

    fn is_large_constant(&self, id: VariableId) -> bool {
        let variable = &self.program[id];
        let size = self.program.storage_size(&variable.declared);
        matches!(variable.role, Role::Constant(_))
            && size.is_none_or(|size| size > LARGEST_CONSTANT)
    }

    /// Describes a variable in static memory, or a named constant.
    fn global(&mut self, id: VariableId, name: Name, scope: Node) -> Option<Node> {
        let variable = &self.program[id];
        let size = self.program.storage_size(&variable.declared)?;
        let location = match &variable.role {
            // A small number needs no memory: DWARF holds the value itself.
            Role::Constant(value) if value.rank() == 0 && size <= 8 && is_number(value.ty()) => {
                let bytes = value.to_bytes();
                let bits = bytes
                    .iter()
                    .rfold(0, |bits, &byte| bits << 8 | u64::from(byte));
                Location::Value(bits)
            }
            _ if self.is_large_constant(id) => return None,
            Role::Local if variable.shared.is_none() && self.tied.insert(id) => {
                Location::Memory(Indirection::None)
            }
            _ => Location::Memory(Indirection::Once),
        };
        let declaration = self.declaration(&name, scope, variable.span);
        let ty = self.static_type(variable);
        let is_local = !matches!(variable.owner, Owner::Module(_));
        let node = self.metadata.add(format!(
            "distinct !DIGlobalVariable({declaration}, type: {ty}, isLocal: {is_local}, isDefinition: true)"
        ));
        let operations = match location {
            Location::Value(bits) => format!("DW_OP_constu, {bits}, DW_OP_stack_value"),
            Location::Memory(Indirection::None) => String::new(),
            Location::Memory(Indirection::Once) => "DW_OP_deref".to_owned(),
        };
        let located = self.metadata.add(format!(
            "!DIGlobalVariableExpression(var: {node}, expr: !DIExpression({operations}))"
        ));
        self.listed_globals.push(located);
        if let Location::Memory(indirection) = location {
            self.description.globals.push(Global {
                variable: id,
                node: located,
                indirection,
            });
        }
        Some(node)
    }

    /// The node of a procedure, which its internal procedures may need before it is described.
    fn procedure_node(&mut self, id: ProcedureId) -> Node {
        let procedures = &mut self.description.procedures;
        *procedures
            .entry(id)
            .or_insert_with(|| self.metadata.reserve())
    }

    fn procedure(&mut self, id: ProcedureId, body: &Body, compilation: &Compilation) {
        let program = self.program;
        let procedure = &program[id];
        let holder = program.holder(id);
        let scope = Scope {
            node: self.procedure_node(id),
            procedure: id,
        };
        for &variable in &body.variables {
            self.variable(variable, &scope);
        }
        if let ProcedureKind::Internal { host } = procedure.kind {
            self.host_variables(host, body, &scope);
        }
        let constants = self.constants.get(&Owner::Procedure(holder));
        self.unplaced_constants = constants.cloned().unwrap_or_default();
        self.statements(&body.statements, &scope);
        for constant in std::mem::take(&mut self.unplaced_constants) {
            self.variable(constant, &scope);
        }
        let imports = self.imports_of(Owner::Procedure(holder), scope.node);
        self.retained.extend(imports);

        let (file, line) = self.position(procedure.span);
        let parent = match program[holder].kind {
            ProcedureKind::Module(module) => self.module(module),
            ProcedureKind::Internal { host } => self.procedure_node(host),
            _ => file,
        };
        let declaration = self.declaration(&procedure.name, parent, procedure.span);
        let result = self.returned_type(id);
        let mut flags = vec!["DISPFlagDefinition"];
        if matches!(procedure.kind, ProcedureKind::MainProgram) {
            flags.push("DISPFlagMainSubprogram");
        }
        if compilation.is_optimized {
            flags.push("DISPFlagOptimized");
        }
        let text = format!(
            "distinct !DISubprogram({declaration}, scopeLine: {line}, type: !DISubroutineType(types: !{{{result}}}), \
             spFlags: {}, unit: {}, retainedNodes: {})",
            flags.join(" | "),
            self.description.unit,
            list(self.retained.drain(..))
        );
        self.metadata.define(scope.node, text);
    }

    /// gdb finds a host's variable by itself, but would look for its bounds and length in the wrong
    /// frame. So an internal procedure describes those that it uses again.
    fn host_variables(&mut self, host: ProcedureId, body: &Body, scope: &Scope) {
        let program = self.program;
        let uses = Uses::of_procedures(program, &[scope.procedure]);
        let used: FxHashSet<_> = uses.variables().iter().collect();
        // A bound in an interface may use a variable whose name is hidden here.
        let hidden: FxHashSet<_> = body
            .variables
            .iter()
            .map(|&own| program[own].name)
            .collect();
        let mut variables = Vec::new();
        for &id in program[host].body.iter().flat_map(|body| &body.variables) {
            if used.contains(&id) && !is_global(program, id) && !hidden.contains(&program[id].name)
            {
                self.local(id, scope);
                variables.push(id);
            }
        }
        self.description
            .host_variables
            .insert(scope.procedure, variables);
    }

    /// The type that gdb's `finish` shows. Other results go through a hidden argument.
    fn returned_type(&mut self, id: ProcedureId) -> String {
        let program = self.program;
        match program[id].result.map(|result| &program[result].declared) {
            Some(result)
                if result.rank() == 0 && !result.is_indirect() && !result.ty.is_character() =>
            {
                self.types
                    .of_value(&mut self.metadata, result.ty)
                    .to_string()
            }
            _ => "null".to_owned(),
        }
    }

    /// Gives each construct that declares names a scope of its own.
    fn statements<'s>(
        &mut self,
        statements: impl IntoIterator<Item = &'s Statement>,
        scope: &Scope,
    ) {
        for statement in statements {
            let mut inner = Vec::new();
            statement.for_each_part(&mut |part| {
                if let typed::Node::Statement(statement) = part {
                    inner.push(statement);
                }
            });
            let Some((id, mut variables)) = declared_by(statement) else {
                self.statements(inner, scope);
                continue;
            };
            let (file, line) = self.position(statement.span);
            let node = self.metadata.add(format!(
                "distinct !DILexicalBlock(scope: {}, file: {file}, line: {line})",
                scope.node
            ));

            if let (StatementKind::Block { .. }, Some(first)) = (&statement.kind, inner.first()) {
                // The typed tree does not list a BLOCK's constants, but they stand before its first statement.
                let declarations = statement.span.start..first.span.start;
                let is_inside =
                    |id: &mut VariableId| declarations.contains(&self.program[*id].span.start);
                variables.extend(self.unplaced_constants.extract_if(.., is_inside));
            }
            let construct = Scope { node, ..*scope };
            // LLVM cannot put a global in a construct's scope, so even what is saved or constant
            // is described by its address, as a local is.
            variables.retain(|&id| !self.is_large_constant(id));
            for &variable in &variables {
                self.local(variable, &construct);
            }
            self.description
                .constructs
                .insert((scope.procedure, id), (node, variables));
            self.statements(inner, &construct);
        }
    }

    fn variable(&mut self, id: VariableId, scope: &Scope) {
        let program = self.program;
        let variable = &program[id];
        if !is_global(program, id) {
            return self.local(id, scope);
        }
        let parent = match variable.shared.and_then(|(group, _)| program[group].common) {
            Some(block) => {
                // gdb's `info common` knows blank COMMON by gfortran's name for it.
                let name = quoted(if block.is_empty() { "__BLNK__" } else { &block });
                self.metadata.shared(format!(
                    "!DICommonBlock(scope: {}, declaration: null, name: {name})",
                    scope.node
                ))
            }
            None => scope.node,
        };
        self.global(id, variable.name, parent);
    }

    fn local(&mut self, id: VariableId, scope: &Scope) {
        let program = self.program;
        let variable = &program[id];
        let declared = &variable.declared;
        let mut dummies = program[scope.procedure].dummies.iter().flatten();
        let position = dummies.position(|&dummy| dummy == id);
        let is_own = variable.owner == Owner::Procedure(program.holder(scope.procedure));
        if is_own && variable.role == Role::Dummy && position.is_none() {
            // It belongs to another ENTRY.
            return;
        }
        let form = match variable.role {
            // In `associate (b => a(1:9:2))` the bounds are constant, but the elements lie apart.
            Role::Associate if declared.rank() > 0 => ArrayForm::Described,
            _ => ArrayForm::of(program, declared),
        };
        let computed = self.computed_parts(declared, form, scope);
        let ty = self
            .types
            .of_declaration(&mut self.metadata, declared, form, &computed);
        let declaration = self.declaration(&variable.name, scope.node, variable.span);
        let number = position.map_or(0, |position| position + 1);
        // LLVM counts arguments in 16 bits, and takes zero for a variable that is not one.
        let number = u16::try_from(number).unwrap_or(0);
        let node = self.metadata.add(format!(
            "!DILocalVariable({declaration}, arg: {number}, type: {ty})"
        ));

        self.retained.push(node);
        let local = Local {
            variable: node,
            form,
            computed,
        };
        self.description.locals.insert((scope.procedure, id), local);
    }

    fn computed_parts(&mut self, declared: &Declared, form: ArrayForm, scope: &Scope) -> Computed {
        let mut computed = Computed::default();
        if declared.ty.is_character() && declared.constant_length().is_none() {
            computed.length = Some(self.nameless_variable(scope));
        }
        if let (Bounds::Explicit(dimensions), ArrayForm::Contiguous) = (&declared.bounds, form) {
            let mut variable_for = |bound: Option<&Expression>| {
                bound?
                    .as_integer()
                    .is_none()
                    .then(|| self.nameless_variable(scope))
            };
            for dimension in dimensions {
                let bounds = [Some(&dimension.lower), dimension.upper.as_ref()];
                computed.bounds.push(bounds.map(&mut variable_for));
            }
        }
        computed
    }

    fn nameless_variable(&mut self, scope: &Scope) -> Node {
        let ty = self.types.of_value(&mut self.metadata, Type::INDEX);
        let node = self.metadata.add(format!(
            "distinct !DILocalVariable(scope: {}, type: {ty}, flags: DIFlagArtificial)",
            scope.node
        ));
        self.retained.push(node);
        node
    }
}

#[derive(Clone, Copy)]
enum Location {
    Value(u64),
    Memory(Indirection),
}

fn file(metadata: &mut Metadata, path: &str, directory: &str) -> Node {
    metadata.shared(format!(
        "!DIFile(filename: {}, directory: {})",
        quoted(path),
        quoted(directory)
    ))
}

/// Whether a variable of a procedure is described as lying in static memory.
fn is_global(program: &Program, id: VariableId) -> bool {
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

fn is_number(ty: Type) -> bool {
    matches!(ty, Type::Integer(_) | Type::Real(_) | Type::Logical(_))
}

/// Whether the length is evaluated on entry, as in `character(n), pointer, save :: p`.
fn has_computed_length(variable: &Variable) -> bool {
    let declared = &variable.declared;
    matches!(declared.length, Length::Explicit(_)) && declared.constant_length().is_none()
}

/// The names that a construct declares, if it is one that does.
fn declared_by(statement: &Statement) -> Option<(ConstructId, Vec<VariableId>)> {
    match &statement.kind {
        StatementKind::Block { id, variables, .. } => Some((*id, variables.clone())),
        StatementKind::Associate { id, names, .. } => {
            Some((*id, names.iter().map(|(name, _)| *name).collect()))
        }
        StatementKind::Do {
            id,
            control: Loop::Concurrent(space),
            ..
        } => Some((
            *id,
            space.indices.iter().map(|index| index.variable).collect(),
        )),
        _ => None,
    }
}

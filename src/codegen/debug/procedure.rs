//! Describes one procedure: its variables, and the scopes of its constructs.

use super::globals::{Globals, is_global, is_large_constant};
use super::metadata::{Node, list, quoted};
use super::types::{ArrayForm, Computed};
use super::writer::Writer;
use crate::codegen::calls::uses::Uses;
use crate::source::Span;
use crate::typed::{
    self, Body, Bounds, ConstructId, Declared, Expression, Loop, Owner, ProcedureId, ProcedureKind,
    Role, Statement, StatementKind, VariableId,
};
use crate::value::Type;
use rustc_hash::{FxHashMap, FxHashSet};

/// The nodes that a procedure's code refers to. One with ENTRY statements is written once for each
/// entry, and so is described once for each too.
pub struct DescribedProcedure {
    pub node: Node,
    /// The scope of each construct that declares names, and those names.
    pub inner_scopes: FxHashMap<InnerScope, (Node, Vec<VariableId>)>,
    pub locals: FxHashMap<VariableId, Local>,
    /// The variables of its host that an internal procedure describes as its own.
    pub host_variables: Vec<VariableId>,
}

/// A part of a procedure that declares names of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum InnerScope {
    Construct(ConstructId),
    /// One block of SELECT TYPE or SELECT RANK, known by its associate name.
    Guard(VariableId),
}

pub struct Local {
    pub variable: Node,
    pub form: ArrayForm,
    pub computed: Computed,
}

pub struct ProcedureDescriber<'d, 'a> {
    writer: &'d mut Writer<'a>,
    globals: &'d mut Globals,
    id: ProcedureId,
    /// Its named constants that no BLOCK construct has taken yet.
    unplaced_constants: Vec<VariableId>,
    /// What the debugger is to know of even if optimization removes it.
    retained: Vec<Node>,
    found: DescribedProcedure,
}

impl<'d, 'a> ProcedureDescriber<'d, 'a> {
    /// `node` has been reserved for the procedure. `constants` includes those of its constructs.
    pub fn new(
        writer: &'d mut Writer<'a>,
        globals: &'d mut Globals,
        id: ProcedureId,
        node: Node,
        constants: Vec<VariableId>,
    ) -> Self {
        let found = DescribedProcedure {
            node,
            inner_scopes: FxHashMap::default(),
            locals: FxHashMap::default(),
            host_variables: Vec::new(),
        };
        Self {
            writer,
            globals,
            id,
            unplaced_constants: constants,
            retained: Vec::new(),
            found,
        }
    }

    /// `parent` is the module, host or file that the procedure lies in.
    pub fn describe(mut self, body: &Body, parent: Node) -> DescribedProcedure {
        let program = self.writer.program;
        let scope = self.found.node;
        for &variable in &body.variables {
            self.variable(variable, scope);
        }
        if let ProcedureKind::Internal { host } = program[self.id].kind {
            self.host_variables(host, body, scope);
        }
        self.statements(&body.statements, scope);
        for constant in std::mem::take(&mut self.unplaced_constants) {
            self.variable(constant, scope);
        }
        let user = Owner::Procedure(program.holder(self.id));
        let imports = self.globals.imports_of(self.writer, user, scope);
        self.retained.extend(imports);
        self.define_subprogram(parent);
        self.found
    }

    fn define_subprogram(&mut self, parent: Node) {
        let procedure = &self.writer.program[self.id];
        let declaration = self
            .writer
            .declaration(&procedure.name, parent, procedure.span);
        let (_, line) = self.writer.position(procedure.span);
        let result = self.returned_type();
        let mut flags = vec!["DISPFlagDefinition"];
        if matches!(procedure.kind, ProcedureKind::MainProgram) {
            flags.push("DISPFlagMainSubprogram");
        }
        if self.writer.compilation.is_optimized {
            flags.push("DISPFlagOptimized");
        }
        let text = format!(
            "distinct !DISubprogram({declaration}, scopeLine: {line}, \
             type: !DISubroutineType(types: !{{{result}}}), \
             spFlags: {}, unit: {}, retainedNodes: {})",
            flags.join(" | "),
            self.writer.unit,
            list(&self.retained)
        );
        self.writer.metadata.define(self.found.node, text);
    }

    /// gdb finds a host's variable by itself, but would look for its bounds and length in the wrong
    /// frame. So an internal procedure describes those that it uses again.
    fn host_variables(&mut self, host: ProcedureId, body: &Body, scope: Node) {
        let program = self.writer.program;
        let uses = Uses::of_procedures(program, &[self.id]);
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
        self.found.host_variables = variables;
    }

    /// The type that gdb's `finish` shows. Other results go through a hidden argument.
    fn returned_type(&mut self) -> String {
        let program = self.writer.program;
        match program[self.id]
            .result
            .map(|result| &program[result].declared)
        {
            Some(result)
                if result.rank() == 0 && !result.is_indirect() && !result.ty.is_character() =>
            {
                self.writer.value_type(result.ty).to_string()
            }
            _ => "null".to_owned(),
        }
    }

    /// Gives each construct that declares names a scope of its own.
    fn statements<'s>(&mut self, statements: impl IntoIterator<Item = &'s Statement>, scope: Node) {
        for statement in statements {
            if let StatementKind::SelectType { guards, .. } = &statement.kind {
                for guard in guards {
                    let key = InnerScope::Guard(guard.variable);
                    let node = self.inner_scope(key, vec![guard.variable], statement.span, scope);
                    self.statements(&guard.body, node);
                }
                continue;
            }
            if let StatementKind::SelectRank { cases, .. } = &statement.kind {
                for case in cases {
                    let key = InnerScope::Guard(case.variable);
                    let node = self.inner_scope(key, vec![case.variable], statement.span, scope);
                    self.statements(&case.body, node);
                }
                continue;
            }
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
            if let (StatementKind::Block { .. }, Some(first)) = (&statement.kind, inner.first()) {
                // The typed tree does not list a BLOCK's constants, but they stand before its first statement.
                let declarations = statement.span.start..first.span.start;
                let program = self.writer.program;
                let is_inside =
                    |id: &mut VariableId| declarations.contains(&program[*id].span.start);
                variables.extend(self.unplaced_constants.extract_if(.., is_inside));
            }
            let node =
                self.inner_scope(InnerScope::Construct(id), variables, statement.span, scope);
            self.statements(inner, node);
        }
    }

    fn inner_scope(
        &mut self,
        key: InnerScope,
        mut variables: Vec<VariableId>,
        span: Span,
        parent: Node,
    ) -> Node {
        let (file, line) = self.writer.position(span);
        let node = self.writer.metadata.add(format!(
            "distinct !DILexicalBlock(scope: {parent}, file: {file}, line: {line})"
        ));
        // LLVM cannot put a global in such a scope, so even what is saved or constant is
        // described by its address, as a local is.
        variables.retain(|&id| !is_large_constant(self.writer.program, id));
        for &variable in &variables {
            self.local(variable, node);
        }
        self.found.inner_scopes.insert(key, (node, variables));
        node
    }

    fn variable(&mut self, id: VariableId, scope: Node) {
        let program = self.writer.program;
        let variable = &program[id];
        if !is_global(program, id) {
            return self.local(id, scope);
        }
        let parent = match variable.shared.and_then(|(group, _)| program[group].common) {
            Some(block) => {
                // gdb's `info common` knows blank COMMON by gfortran's name for it.
                let name = quoted(if block.is_empty() { "__BLNK__" } else { &block });
                self.writer.metadata.shared(format!(
                    "!DICommonBlock(scope: {scope}, declaration: null, name: {name})"
                ))
            }
            None => scope,
        };
        self.globals.define(self.writer, id, variable.name, parent);
    }

    fn local(&mut self, id: VariableId, scope: Node) {
        let program = self.writer.program;
        let variable = &program[id];
        let declared = &variable.declared;
        let mut dummies = program[self.id].dummies.iter().flatten();
        let position = dummies.position(|&dummy| dummy == id);
        let is_own = variable.owner == Owner::Procedure(program.holder(self.id));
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
        let ty = self.writer.local_type(declared, form, &computed);
        let declaration = self
            .writer
            .declaration(&variable.name, scope, variable.span);
        let number = position.map_or(0, |position| position + 1);
        // LLVM counts arguments in 16 bits, and takes zero for a variable that is not one.
        let number = u16::try_from(number).unwrap_or(0);
        let node = self.writer.metadata.add(format!(
            "!DILocalVariable({declaration}, arg: {number}, type: {ty})"
        ));

        self.retained.push(node);
        let local = Local {
            variable: node,
            form,
            computed,
        };
        self.found.locals.insert(id, local);
    }

    fn computed_parts(&mut self, declared: &Declared, form: ArrayForm, scope: Node) -> Computed {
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

    fn nameless_variable(&mut self, scope: Node) -> Node {
        let ty = self.writer.value_type(Type::INDEX);
        let node = self.writer.metadata.add(format!(
            "distinct !DILocalVariable(scope: {scope}, type: {ty}, flags: DIFlagArtificial)"
        ));
        self.retained.push(node);
        node
    }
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

//! Global names: those of program units, external procedures and COMMON blocks, and binding labels.
//!
//! No two entities may share one. Two that would share a linker symbol are always an error. The
//! other clashes do no harm, as in `integer, bind(c, name='m') :: x` in a module `m`, and are errors only under `--std`.

use crate::diagnostic::codes::declarations::{CONFLICTING_ATTRIBUTES, DECLARED_TWICE};
use crate::sema::context::Context;
use crate::sema::reporter::problem;
use crate::source::{Name, Span};
use crate::syntax::ast::Identifier;
use crate::typed::{Procedure, ProcedureId, ProcedureKind, SharedStorage, Variable, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};

const RENAME: &str = "rename one of the two";

/// What a global name stands for. Two mentions that agree in this are of one entity.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Entity {
    /// A module, a main program or BLOCK DATA.
    Unit,
    /// An external procedure without a binding label.
    External,
    BoundProcedure,
    BoundVariable,
    Common(Name),
}

#[derive(Clone)]
struct Mention {
    entity: Entity,
    span: Span,
    label: Option<String>,
}

/// Where the sources define a linker symbol.
#[derive(Clone, Copy)]
pub struct Definition {
    pub span: Span,
    /// `None` for a variable.
    pub procedure: Option<ProcedureId>,
}

#[derive(Clone, Default)]
pub struct GlobalNames {
    /// The external procedures that the sources define, known before any is analysed.
    expected_procedures: FxHashSet<Name>,
    /// By linker symbol.
    definitions: FxHashMap<String, Definition>,
    /// The linker symbols that calls through implicit interfaces need.
    called: FxHashMap<String, Span>,
    /// The first COMMON block that has each linker symbol.
    common_blocks: FxHashMap<String, (Name, Span)>,
    /// The linker symbol of each COMMON block where it is first declared.
    common_symbols: FxHashMap<Name, (String, Span)>,
    /// Under `--std`, by the name in lower case: the first mention of each entity.
    mentions: FxHashMap<String, Vec<Mention>>,
}

/// The linker symbol of an external procedure or a COMMON block.
fn linker_symbol(name: Name, label: Option<&String>) -> String {
    label.cloned().unwrap_or_else(|| format!("{name}_"))
}

impl GlobalNames {
    pub fn expect_procedure(&mut self, name: Name) {
        self.expected_procedures.insert(name);
    }

    /// Whether some source defines an external procedure of this name.
    pub fn has_procedure(&self, name: Name) -> bool {
        self.expected_procedures.contains(&name)
    }

    /// What the sources define under the linker symbol of an external procedure.
    pub fn definition_of(&self, procedure: &Procedure) -> Option<Definition> {
        let symbol = linker_symbol(procedure.name, procedure.binding_label.as_ref());
        self.definitions.get(&symbol).copied()
    }

    pub fn add_unit(&mut self, context: Context, name: Identifier) {
        self.mention(context, Entity::Unit, name, None);
    }

    /// Takes note of a procedure or an ENTRY that has a body, if it has a global name.
    pub fn add_definition(&mut self, context: Context, id: ProcedureId) {
        let procedure = &context.program[id];
        let Procedure { name, span, .. } = *procedure;
        let definition = Definition {
            span,
            procedure: Some(id),
        };
        let holder = &context.program[context.program.holder(id)];
        let what = match (&procedure.binding_label, &holder.kind) {
            (Some(label), _) => format!("the binding label `{label}`"),
            (None, ProcedureKind::External) => format!("`{name}`"),
            (None, ProcedureKind::MainProgram) => {
                return self.define(context, "main".to_owned(), "the main program", definition);
            }
            (None, _) => return,
        };
        self.add_interface(context, id, span);
        let symbol = linker_symbol(name, procedure.binding_label.as_ref());
        self.define(context, symbol, &what, definition);
    }

    /// Takes note of a module's variable, if it has a binding label.
    pub fn add_variable(&mut self, context: Context, id: VariableId) {
        let Variable { name, span, .. } = context.program[id];
        let Some(label) = &context.program[id].binding_label else {
            return;
        };
        let what = format!("the binding label `{label}`");
        self.define(
            context,
            label.clone(),
            &what,
            Definition {
                span,
                procedure: None,
            },
        );
        self.mention(
            context,
            Entity::BoundVariable,
            Identifier { name, span },
            Some(label),
        );
    }

    pub fn add_interface(&mut self, context: Context, id: ProcedureId, span: Span) {
        let name = context.program[id].name;
        let label = context.program[id].binding_label.as_ref();
        let entity = match label {
            Some(_) => Entity::BoundProcedure,
            None => Entity::External,
        };
        self.mention(context, entity, Identifier { name, span }, label);
    }

    /// Takes note of a call through an implicit interface, which must not jump into data.
    pub fn add_call(&mut self, context: Context, id: ProcedureId, span: Span) {
        let name = context.program[id].name;
        let symbol = linker_symbol(name, None);
        let data = match self.definitions.get(&symbol) {
            Some(Definition {
                span,
                procedure: None,
            }) => Some(*span),
            _ => self.common_blocks.get(&symbol).map(|&(_, span)| span),
        };
        if let Some(data) = data {
            let message = format!(
                "the procedure `{name}` has the global name of a variable or a COMMON block"
            );
            let diagnostic = problem(&DECLARED_TWICE, span, message, RENAME);
            context
                .reporter
                .report(diagnostic.label(data, "defined here"));
        }
        self.called.entry(symbol).or_insert(span);
        self.add_interface(context, id, span);
    }

    /// Takes note of shared storage, if it is a named COMMON block.
    pub fn add_common_block(&mut self, context: Context, storage: &SharedStorage) {
        let Some(name) = storage.common.filter(|name| !name.is_empty()) else {
            return;
        };
        let Some(&member) = storage.members.first() else {
            return;
        };
        let span = context.program[member].span;
        let label = storage.binding_label.as_ref();
        let symbol = linker_symbol(name, label);
        let (owner, owned_at) = *self
            .common_blocks
            .entry(symbol.clone())
            .or_insert((name, span));
        let (first_symbol, first) = self
            .common_symbols
            .entry(name)
            .or_insert((symbol.clone(), span));
        let defined = self
            .definitions
            .get(&symbol)
            .map(|definition| definition.span);
        let called = self.called.get(&symbol).copied();
        if let Some(other) = defined.or(called).or((owner != name).then_some(owned_at)) {
            let message =
                format!("the COMMON block `{name}` has the global name of something else");
            let diagnostic = problem(&DECLARED_TWICE, span, message, RENAME);
            context
                .reporter
                .report(diagnostic.label(other, "defined here"));
        } else if *first_symbol != symbol && context.options.is_strict() {
            let message =
                format!("the COMMON block `{name}` must have the same binding label everywhere");
            let diagnostic = problem(
                &CONFLICTING_ATTRIBUTES,
                span,
                message,
                "give it one BIND(C) in each unit",
            );
            context
                .reporter
                .report(diagnostic.label(*first, "first declared here"));
        }
        self.mention(
            context,
            Entity::Common(name),
            Identifier { name, span },
            label,
        );
    }

    fn define(&mut self, context: Context, symbol: String, what: &str, definition: Definition) {
        if let Some(earlier) = self.definitions.insert(symbol, definition) {
            let message = format!("{what} is defined twice");
            let diagnostic = problem(
                &DECLARED_TWICE,
                definition.span,
                message,
                "remove or rename one of the two",
            );
            context
                .reporter
                .report(diagnostic.label(earlier.span, "first defined here"));
        }
    }

    /// An entity with a binding label goes by that, and its name is not global.
    fn mention(
        &mut self,
        context: Context,
        entity: Entity,
        name: Identifier,
        label: Option<&String>,
    ) {
        if !context.options.is_strict() {
            return;
        }
        let Identifier { name, span } = name;
        let spelling = label.cloned().unwrap_or_else(|| name.to_string());
        let earlier = self.mentions.entry(spelling.to_lowercase()).or_default();
        // The linker tells the labels `x` and `X` apart.
        let is_same_name = |old: &&Mention| {
            old.label
                .as_ref()
                .zip(label)
                .is_none_or(|(old, new)| old == new)
        };
        if earlier
            .iter()
            .filter(is_same_name)
            .any(|old| old.entity == entity)
        {
            return;
        }
        if let Some(old) = earlier.iter().find(is_same_name) {
            let message = format!("`{spelling}` is the global name of something else");
            let diagnostic = problem(&DECLARED_TWICE, span.max(old.span), message, RENAME);
            context
                .reporter
                .report(diagnostic.label(span.min(old.span), "its other meaning"));
        }
        earlier.push(Mention {
            entity,
            span,
            label: label.cloned(),
        });
    }
}

//! Global names (F2018 19.2): those of program units, external procedures and COMMON blocks, and binding labels.
//!
//! No two entities may share one. Two that would share a linker symbol are always an error. The
//! other clashes do no harm, as in `integer, bind(c, name='m') :: x` in a module `m`, and are errors only under `--std`.

use super::prelude::*;

/// What a global name stands for. Two mentions that compare equal are of one entity.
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
    /// With the letter case of a binding label.
    spelling: String,
    is_label: bool,
}

#[derive(Default)]
pub(super) struct GlobalNames {
    /// By the name in lower case: the first mention of each entity.
    mentions: FxHashMap<String, Vec<Mention>>,
    /// The linker symbol of each COMMON block, and where the block is first declared.
    common_symbols: FxHashMap<Name, (String, Span)>,
    /// The COMMON block that each linker symbol belongs to.
    common_blocks: FxHashMap<String, (Name, Span)>,
    /// The linker symbols that calls through implicit interfaces need.
    called: FxHashMap<String, Span>,
}

impl GlobalNames {
    /// Gives the place of an earlier entity that has the name.
    fn add(&mut self, new: Mention) -> Option<Span> {
        let earlier = self
            .mentions
            .entry(new.spelling.to_lowercase())
            .or_default();
        // The linker tells the labels `x` and `X` apart.
        let is_same_name =
            |old: &&Mention| !(old.is_label && new.is_label) || old.spelling == new.spelling;
        if earlier
            .iter()
            .filter(is_same_name)
            .any(|old| old.entity == new.entity)
        {
            return None;
        }
        let clash = earlier.iter().find(is_same_name).map(|old| old.span);
        earlier.push(new);
        clash
    }
}

impl Analysis<'_> {
    pub fn claim_procedure_symbol(&mut self, id: ProcedureId) {
        let procedure = &self.program[id];
        let holder = &self.program[self.program.holder(id)];
        let Procedure { name, span, .. } = *procedure;
        let (symbol, what) = match (&procedure.binding_label, &holder.kind) {
            (Some(label), _) => (label.clone(), format!("the binding label `{label}`")),
            (_, ProcedureKind::MainProgram) => ("main".to_owned(), "the main program".to_owned()),
            (_, ProcedureKind::External) => (format!("{name}_"), format!("`{name}`")),
            _ => return,
        };
        if !matches!(holder.kind, ProcedureKind::MainProgram) {
            self.mention_procedure(id, span);
        }
        self.claim_symbol(symbol, &what, span, Some(id));
    }

    pub fn claim_variable_symbols(&mut self) {
        for id in self.here().variables.clone() {
            if let Some(label) = self.program[id].binding_label.clone() {
                let what = format!("the binding label `{label}`");
                let span = self.program[id].span;
                self.claim_symbol(label.clone(), &what, span, None);
                self.mention(Entity::BoundVariable, Name::default(), Some(label), span);
            }
        }
    }

    pub fn mention_unit(&mut self, name: Identifier) {
        self.mention(Entity::Unit, name.name, None, name.span);
    }

    /// Notes the definition, the interface or a call of an external procedure.
    pub fn mention_procedure(&mut self, id: ProcedureId, span: Span) {
        let label = self.program[id].binding_label.clone();
        let entity = if label.is_some() {
            Entity::BoundProcedure
        } else {
            Entity::External
        };
        self.mention(entity, self.program[id].name, label, span);
    }

    /// A call through an implicit interface must not jump into data.
    pub fn check_called_symbol(&mut self, id: ProcedureId, span: Span) {
        let name = self.program[id].name;
        let symbol = format!("{name}_");
        let variable = self
            .tables
            .definitions
            .get(&symbol)
            .filter(|(_, procedure)| procedure.is_none());
        let common = self.tables.global_names.common_blocks.get(&symbol);
        if let Some(data) = variable
            .map(|(span, _)| *span)
            .or(common.map(|(_, span)| *span))
        {
            let message = format!(
                "the procedure `{name}` has the global name of a variable or a COMMON block"
            );
            self.report(
                problem(&DECLARED_TWICE, span, message, "rename one of the two")
                    .label(data, "defined here"),
            );
        }
        self.tables
            .global_names
            .called
            .entry(symbol)
            .or_insert(span);
        self.mention_procedure(id, span);
    }

    fn mention(&mut self, entity: Entity, name: Name, label: Option<String>, span: Span) {
        if !self.is_strict() {
            return;
        }
        let is_label = label.is_some();
        let spelling = label.unwrap_or_else(|| name.to_string());
        let message = format!("`{spelling}` is the global name of something else");
        if let Some(other) = self.tables.global_names.add(Mention {
            entity,
            span,
            spelling,
            is_label,
        }) {
            let diagnostic = problem(
                &DECLARED_TWICE,
                span.max(other),
                message,
                "rename one of the two",
            );
            self.report(diagnostic.label(span.min(other), "its other meaning"));
        }
    }

    fn claim_symbol(
        &mut self,
        symbol: String,
        what: &str,
        span: Span,
        procedure: Option<ProcedureId>,
    ) {
        if let Some((earlier, _)) = self.tables.definitions.insert(symbol, (span, procedure)) {
            let diagnostic = problem(
                &DECLARED_TWICE,
                span,
                format!("{what} is defined twice"),
                "remove or rename one of the two",
            );
            self.report(diagnostic.label(earlier, "first defined here"));
        }
    }

    /// A COMMON block has the same sort of linker symbol as an external procedure.
    pub fn check_common_symbols(&mut self, first: usize) {
        for index in first..self.program.shared_storage.len() {
            let storage = &self.program.shared_storage[index];
            if let Some((name, &member)) = storage.common.zip(storage.members.first())
                && !name.is_empty()
            {
                self.check_common_symbol(
                    name,
                    storage.binding_label.clone(),
                    self.program[member].span,
                );
            }
        }
    }

    fn check_common_symbol(&mut self, name: Name, label: Option<String>, span: Span) {
        let symbol = label.clone().unwrap_or_else(|| format!("{name}_"));
        let names = &mut self.tables.global_names;
        let &mut (owner, declared) = names
            .common_blocks
            .entry(symbol.clone())
            .or_insert((name, span));
        let (first_symbol, first) = names
            .common_symbols
            .entry(name)
            .or_insert((symbol.clone(), span))
            .clone();
        let other = self
            .tables
            .definitions
            .get(&symbol)
            .map(|(span, _)| *span)
            .or(names.called.get(&symbol).copied());

        if let Some(other) = other.or((owner != name).then_some(declared)) {
            let message =
                format!("the COMMON block `{name}` has the global name of something else");
            self.report(
                problem(&DECLARED_TWICE, span, message, "rename one of the two")
                    .label(other, "defined here"),
            );
        } else if first_symbol != symbol && self.is_strict() {
            let message =
                format!("the COMMON block `{name}` must have the same binding label everywhere");
            self.report(
                problem(
                    &CONFLICTING_ATTRIBUTES,
                    span,
                    message,
                    "give it one BIND(C) in each unit",
                )
                .label(first, "first declared here"),
            );
        }
        self.mention(Entity::Common(name), name, label, span);
    }
}

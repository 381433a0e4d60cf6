//! Finds the entities that a module's public names lead to, labels those that are its own, and writes their lines.

use super::catalog::{Catalog, Entity, Entry, EntryId, Interface, Reach};
use super::tree::{List, Tree};
use crate::sema::analysis::Analysis;
use crate::sema::state::scope::{Names, Symbol};
use crate::source::Name;
use crate::syntax::ast;
use crate::typed::{Owner, ProcedureId, Program, SharedId, VariableId};
use crate::value::DerivedId;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Writer<'w, 'a> {
    /// Its current scope is the module's.
    pub analysis: &'w mut Analysis<'a>,
    pub catalog: &'w mut Catalog,
    pub module: Name,
    /// The modules that its USE statements name.
    pub used: Vec<Name>,
    pub reach: Reach,
    own: FxHashMap<Entity, EntryId>,
    /// How often each label has been asked for.
    label_counts: FxHashMap<String, u32>,
    /// The entry whose line is being written.
    current: Option<EntryId>,
    /// What that line has named so far.
    references: Vec<EntryId>,
}

impl Analysis<'_> {
    /// Adds the module being analysed to the catalog.
    ///
    /// This comes before the statements of its procedures are analysed, so that they cannot change its file.
    pub fn describe_module(&mut self, module: Name, unit: &ast::Unit, exports: &Names) {
        if self.reporter.has_errors() {
            return;
        }
        let mut catalog = std::mem::take(&mut self.tables.catalog);
        let writer = Writer::new(self, &mut catalog, module, Reach::Interface);
        let interface = writer.interface(unit, exports);
        catalog.add_interface(module, interface);
        self.tables.catalog = catalog;
    }
}

impl<'w, 'a> Writer<'w, 'a> {
    pub fn new(
        analysis: &'w mut Analysis<'a>,
        catalog: &'w mut Catalog,
        module: Name,
        reach: Reach,
    ) -> Self {
        Self {
            used: analysis.tables.modules.used(),
            analysis,
            catalog,
            module,
            reach,
            own: FxHashMap::default(),
            label_counts: FxHashMap::default(),
            current: None,
            references: Vec::new(),
        }
    }

    pub fn program(&self) -> &Program {
        self.analysis.program
    }

    fn interface(mut self, unit: &ast::Unit, exports: &Names) -> Interface {
        let first = self.catalog.next_id();
        let mut lines = self.exports(exports);
        let public = std::mem::take(&mut self.references);
        self.write_lines_from(first);
        let entries = self.reachable(public);
        let additions = self.additions(unit, &entries);
        lines.extend(additions.iter().map(|&(id, it)| self.addition_line(id, it)));
        Interface {
            entries,
            bodies: Vec::new(),
            additions,
            exports: lines,
        }
    }

    /// Writing one line may add entries, which then get their turn.
    pub fn write_lines_from(&mut self, mut next: EntryId) {
        while next < self.catalog.next_id() {
            self.write_line(next);
            next.0 += 1;
        }
        self.current = None;
    }

    fn write_line(&mut self, id: EntryId) {
        self.current = Some(id);
        let (sort, fields) = match self.catalog[id].entity {
            Entity::Variable(id) => ("variable", self.variable(id)),
            Entity::Procedure(id) => ("procedure", self.procedure(id)),
            Entity::Type(id) => ("type", self.derived_type(id)),
            Entity::Storage(id) => ("storage", self.storage(id)),
            Entity::Namelist(index) => ("namelist", self.namelist(index)),
            Entity::Body(id) => ("body", self.body(id)),
        };
        let entry = &mut self.catalog[id];
        let line = List::new(sort).with(Tree::word(&entry.label));
        entry.line = line.with_all(fields).to_string();
        entry.references = std::mem::take(&mut self.references);
        self.catalog.publish(id);
    }

    fn reachable(&self, mut pending: Vec<EntryId>) -> Vec<EntryId> {
        let mut seen = FxHashSet::default();
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                pending.extend(&self.catalog[id].references);
            }
        }
        let mut entries: Vec<_> = seen.into_iter().collect();
        entries.sort_unstable();
        entries
    }

    /// The word that stands for an entity in a line: `pi` in its home, and `units:pi` elsewhere.
    pub fn reference(&mut self, entity: Entity) -> Tree {
        if let Some(word) = entity.symbol().and_then(|it| self.intrinsic_reference(it)) {
            return word;
        }
        self.reference_to_line(entity)
    }

    fn reference_to_line(&mut self, entity: Entity) -> Tree {
        let id = self.entry(entity);
        self.references.push(id);
        self.spelling(id)
    }

    pub fn spelling(&self, id: EntryId) -> Tree {
        let Entry { home, label, .. } = &self.catalog[id];
        if *home == self.module {
            Tree::word(label)
        } else {
            Tree::Word(format!("{home}:{label}"))
        }
    }

    /// An intrinsic module's entity has no line, as every compilation has its own: `iso_c_binding::c_ptr`.
    pub fn intrinsic_reference(&self, symbol: Symbol) -> Option<Tree> {
        let name = match symbol {
            Symbol::Variable(id) => self.program()[id].name,
            Symbol::Procedure(id) => self.program()[id].name,
            Symbol::Derived(id) => self.program()[id].name,
            Symbol::Intrinsic(name) => name,
            _ => return None,
        };
        let modules = self.analysis.tables.modules.intrinsic.iter();
        let holders = modules.filter(|(_, names)| names.symbols.get(&name) == Some(&symbol));
        // IEEE_ARITHMETIC passes on the names of IEEE_EXCEPTIONS, which comes later in the alphabet.
        let module = holders.map(|(module, _)| module).max()?;
        Some(Tree::Word(format!("{module}::{name}")))
    }

    /// Even a constant of an intrinsic module gets a line here, since the reader's may have another kind.
    pub fn variable_reference(&mut self, id: VariableId) -> Tree {
        self.reference_to_line(Entity::Variable(id))
    }

    pub fn procedure_reference(&mut self, id: ProcedureId) -> Tree {
        self.reference(Entity::Procedure(id))
    }

    pub fn type_reference(&mut self, id: DerivedId) -> Tree {
        let first_definition = self.analysis.complete_type(id);
        self.reference(Entity::Type(first_definition))
    }

    pub fn entry(&mut self, entity: Entity) -> EntryId {
        let known = self.own.get(&entity).copied();
        if let Some(id) = known.or_else(|| self.catalog.entry_among(&self.used, entity, self.reach))
        {
            return id;
        }
        let label = self.new_label(entity);
        let id = self.catalog.add(Entry {
            home: self.module,
            label,
            line: String::new(),
            entity,
            references: Vec::new(),
            witness: self.module,
        });
        self.own.insert(entity, id);
        id
    }

    /// A label is the entity's name, after that of what it belongs to: `area.radius`. Where that is not enough, as for
    /// the indices of two implied-dos, a number follows: `ramp.i#2`.
    fn new_label(&mut self, entity: Entity) -> String {
        let program = self.program();
        let (name, owner) = match entity {
            Entity::Variable(id) => (program[id].name, Some(program[id].owner)),
            Entity::Procedure(id) => (program[id].name, None),
            Entity::Type(id) => (program[id].name, None),
            Entity::Storage(id) => (Name::default(), Some(program[id].owner)),
            Entity::Namelist(index) => (self.analysis.tables.namelists[index].0, None),
            Entity::Body(id) => (Name::from("body"), Some(Owner::Procedure(id))),
        };
        let in_module = self.analysis.here().symbol(name);
        let parent = match owner {
            Some(Owner::Procedure(procedure)) => Some(self.entry(Entity::Procedure(procedure))),
            Some(Owner::Module(_)) if entity.symbol().is_none() => None,
            _ if in_module == entity.symbol() => None,
            _ => self.current,
        };
        let mut label = match entity {
            Entity::Storage(id) => self.storage_name(id),
            _ => name.to_string(),
        };
        if let Some(parent) = parent {
            label = format!("{}.{label}", self.catalog[parent].label);
        }
        let count = self.label_counts.entry(label.clone()).or_default();
        loop {
            *count += 1;
            let numbered = match count {
                1 => label.clone(),
                _ => format!("{label}#{count}"),
            };
            // The interface has taken its labels before the bodies are described.
            if self.reach == Reach::Interface || self.catalog.find(self.module, &numbered).is_none()
            {
                return numbered;
            }
        }
    }

    /// `/block/` for a COMMON block. An EQUIVALENCE group goes by the first of its members in the alphabet: `=a`.
    fn storage_name(&self, id: SharedId) -> String {
        let storage = &self.program()[id];
        let members = storage.members.iter().map(|&it| self.program()[it].name);
        match storage.common {
            Some(name) => format!("/{name}/"),
            None => format!("={}", members.min().unwrap_or_default()),
        }
    }

    /// Nothing for the module itself.
    pub fn owner(&mut self, owner: Owner) -> Option<List> {
        match owner {
            Owner::Module(module) if module == self.module => None,
            Owner::Module(module) => Some(List::new("module").with(Tree::word(module))),
            Owner::Procedure(id) => Some(List::new("owner").with(self.procedure_reference(id))),
        }
    }
}

//! Adds the entities of a module file to the program, but for those that are there already.
//!
//! Lines name each other in any order. So each new line first gets a blank entity, which is all that a reference to it
//! needs, and is then read when its turn comes or when another line needs to know more.

use super::catalog::{Catalog, Entity, Entry, EntryId, Interface};
use super::exports::Exports;
use super::sections::{self, Line, Sections};
use super::tree::{List, Tree, unexpected};
use super::{Rejection, Sound, damaged, require};
use crate::sema::analysis::Analysis;
use crate::sema::state::modules::Module;
use crate::sema::state::scope::Symbol;
use crate::source::{Name, Span};
use crate::typed::{Call, Extension, Owner, ProcedureId, Program, VariableId};
use crate::value::{DerivedId, TargetId, Type};
use rustc_hash::{FxHashMap, FxHashSet};

/// Reading recurses along a chain of entities that each need the next.
const LONGEST_CHAIN: usize = 20_000;

pub(super) struct Reader<'r, 'a> {
    pub analysis: &'r mut Analysis<'a>,
    pub catalog: &'r mut Catalog,
    module: Name,
    text: &'r str,
    place: Span,
    /// The entries that the file has a line for.
    held: FxHashSet<EntryId>,
    first_new: EntryId,
    /// The new entries from this one on are bodies, or are there only for their sake.
    first_for_bodies: EntryId,
    /// One for each entry from `first_new` on.
    drafts: Vec<Draft<'r>>,
    new_variables: FxHashMap<VariableId, EntryId>,
    /// The entries that are being read, each for the sake of the one before it.
    chain: Vec<EntryId>,
    postponed: Vec<(EntryId, Postponed)>,
    /// The variables of the implied-dos around the expression that is being read.
    pub indices: Vec<VariableId>,
}

struct Draft<'r> {
    line: Line<'r>,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    /// A type that waits for the types that it names.
    Deferring,
    Started,
    Done,
}

/// Work that needs other entities, which may in turn need the one whose line holds it.
pub(super) enum Postponed {
    /// Reading what a pointer of this type is initialized to.
    Target(TargetId, Type, Tree),
    /// Checking the arguments against the dummies.
    Arguments(Call),
}

pub(super) fn load(analysis: &mut Analysis, module: Name, text: &str, place: Span) -> Sound<()> {
    let sections = sections::split(module, text)?;
    let mut catalog = std::mem::take(&mut analysis.tables.catalog);
    let scope = analysis.tables.scopes.open_module(module);
    let outcome = analysis.within(scope, |analysis| {
        let mut reader = Reader {
            analysis,
            first_new: catalog.next_id(),
            first_for_bodies: catalog.next_id(),
            catalog: &mut catalog,
            module,
            text,
            place,
            held: FxHashSet::default(),
            drafts: Vec::new(),
            new_variables: FxHashMap::default(),
            chain: Vec::new(),
            postponed: Vec::new(),
            indices: Vec::new(),
        };
        reader.file(&sections).inspect_err(|_| reader.retract())
    });
    analysis.tables.catalog = catalog;
    outcome
}

impl<'r> Reader<'r, '_> {
    pub fn program(&self) -> &Program {
        self.analysis.program
    }

    fn file(&mut self, sections: &Sections<'r>) -> Sound<()> {
        for &(home, line) in &sections.entities {
            self.announce(home, line).map_err(|it| at_line(it, line))?;
        }
        let mut entries: Vec<_> = self.held.iter().copied().collect();
        entries.sort_unstable();
        self.first_for_bodies = self.catalog.next_id();
        if self.analysis.options.limits.fold_functions {
            for &(home, line) in &sections.bodies {
                self.announce(home, line).map_err(|it| at_line(it, line))?;
            }
        }
        self.read_entities()?;
        let mut exports = Exports::default();
        for &line in &sections.exports {
            List::parse(line.text)
                .and_then(|fields| self.export(fields, &mut exports))
                .map_err(|it| at_line(it, line))?;
        }
        for id in self.new_entries() {
            self.catalog.publish(id);
        }
        let mut bodies: Vec<_> = self.held.iter().copied().collect();
        bodies.retain(|id| entries.binary_search(id).is_err());
        bodies.sort_unstable();
        let interface = Interface {
            entries,
            bodies,
            additions: exports.additions,
            exports: Vec::new(),
        };
        self.catalog.add_interface(self.module, interface);
        let module = Module {
            span: Span::NOWHERE,
            exports: exports.names,
            incomplete: false,
        };
        self.analysis.tables.modules.add(self.module, module);
        Ok(())
    }

    fn new_entries(&self) -> impl Iterator<Item = EntryId> + use<> {
        (self.first_new.0..self.catalog.next_id().0).map(EntryId)
    }

    fn announce(&mut self, home: Name, line: Line<'r>) -> Sound<()> {
        let (sort, label) = line.sort_and_label();
        let earlier = self.catalog.find(home, label);
        let is_repeated = earlier.is_some_and(|id| self.held.contains(&id));
        require(!is_repeated, "two lines have one label")?;
        if let Some(id) = self.catalog.recognize(home, label, line.text)? {
            self.held.insert(id);
            return Ok(());
        }
        let entity = match sort {
            "variable" => Entity::Variable(self.add_blank_variable()),
            "procedure" => Entity::Procedure(self.add_blank_procedure()),
            "type" => Entity::Type(self.add_blank_type()),
            "storage" => Entity::Storage(self.add_blank_storage()),
            "namelist" => Entity::Namelist(self.add_blank_namelist()),
            "body" => Entity::Body(self.add_blank_procedure()),
            _ => return Err(unexpected(sort)),
        };
        let id = self.catalog.add(Entry {
            home,
            label: label.to_owned(),
            line: line.text.to_owned(),
            entity,
            references: Vec::new(),
            witness: self.module,
        });
        if let Entity::Variable(variable) = entity {
            self.new_variables.insert(variable, id);
        }
        self.held.insert(id);
        self.drafts.push(Draft {
            line,
            state: State::Waiting,
        });
        Ok(())
    }

    fn read_entities(&mut self) -> Sound<()> {
        for id in self.new_entries() {
            self.complete_types_from(id)?;
        }
        let is_body = |&id: &EntryId| matches!(self.catalog[id].entity, Entity::Body(_));
        let (bodies, others): (Vec<_>, Vec<_>) = self.new_entries().partition(is_body);
        for id in others.into_iter().chain(bodies) {
            self.complete(id)?;
        }
        while let Some((id, work)) = self.postponed.pop() {
            self.on_line_of(id, |this| match work {
                Postponed::Target(target, ty, tree) => this.initial_target(target, ty, tree),
                Postponed::Arguments(call) => this.check_arguments(&call),
            })?;
        }
        for id in self.new_entries() {
            self.on_line_of(id, |this| match this.catalog[id].entity {
                Entity::Variable(id) => this.finish_variable(id),
                Entity::Procedure(id) => this.check_procedure(id),
                Entity::Storage(id) => this.check_storage(id),
                Entity::Namelist(index) => this.check_namelist(index),
                Entity::Type(id) => this.check_extension(id),
                Entity::Body(_) => Ok(()),
            })?;
        }
        Ok(())
    }

    /// Reads a type after those that it points to, unless they lead back to it. Two SEQUENCE types are found to be one
    /// only if it is known by then which types their components have.
    fn complete_types_from(&mut self, id: EntryId) -> Sound<()> {
        let is_type = matches!(self.catalog[id].entity, Entity::Type(_));
        let draft = self.draft(id);
        let Some(draft) = draft.filter(|it| is_type && it.state == State::Waiting) else {
            return Ok(());
        };
        draft.state = State::Deferring;
        let line = draft.line;
        self.on_line_of(id, |this| {
            for word in super::derived::component_types(&List::parse(line.text)?) {
                if let Ok(named) = this.entry(&word) {
                    this.complete_types_from(named)?;
                }
            }
            Ok(())
        })?;
        self.complete(id)
    }

    /// Reads an entry's line, if that is still to do.
    fn complete(&mut self, id: EntryId) -> Sound<()> {
        let Some(draft) = self.draft(id).filter(|it| it.state != State::Done) else {
            return Ok(());
        };
        require(draft.state != State::Started, "an entity depends on itself")?;
        draft.state = State::Started;
        let line = draft.line;
        let outer_indices = std::mem::take(&mut self.indices);
        self.on_line_of(id, |this| this.read_line(id, line))?;
        self.indices = outer_indices;
        self.drafts[id.0 - self.first_new.0].state = State::Done;
        Ok(())
    }

    /// The same, for a variable that the current line does not name itself.
    pub fn complete_variable(&mut self, id: VariableId) -> Sound<()> {
        match self.new_variables.get(&id) {
            Some(&entry) => self.complete(entry),
            None => Ok(()),
        }
    }

    fn read_line(&mut self, id: EntryId, line: Line) -> Sound<()> {
        let mut fields = List::parse(line.text)?;
        let _sort = fields.take_word()?;
        let label = fields.take_word()?;
        let last_part = label.rsplit('.').next().unwrap_or("");
        let name = sections::name(last_part.split('#').next().unwrap_or(""));
        match self.catalog[id].entity {
            Entity::Variable(variable) => self.variable(variable, name?, &mut fields)?,
            Entity::Procedure(procedure) => self.procedure(procedure, name?, &mut fields)?,
            Entity::Storage(storage) => self.storage(storage, &mut fields)?,
            Entity::Namelist(index) => self.namelist(index, name?, &mut fields)?,
            Entity::Body(_) => self.catalog[id].entity = Entity::Body(self.body(&mut fields)?),
            Entity::Type(ty) => {
                let first_definition = self.derived_type(ty, name?, &mut fields)?;
                self.catalog[id].entity = Entity::Type(first_definition);
            }
        }
        fields.finish()
    }

    fn draft(&mut self, id: EntryId) -> Option<&mut Draft<'r>> {
        self.drafts.get_mut(id.0.checked_sub(self.first_new.0)?)
    }

    fn on_line_of(&mut self, id: EntryId, work: impl FnOnce(&mut Self) -> Sound<()>) -> Sound<()> {
        require(
            self.chain.len() < LONGEST_CHAIN,
            "too many entities need each other",
        )?;
        let line = self.drafts[id.0 - self.first_new.0].line;
        self.chain.push(id);
        let outcome = work(self);
        self.chain.pop();
        outcome.map_err(|rejection| at_line(rejection, line))
    }

    /// A session at the prompt goes on after an error, and must not meet what was half read.
    fn retract(&mut self) {
        for id in self.new_entries() {
            match self.catalog[id].entity {
                Entity::Variable(id) => self.analysis.program[id] = super::variable::blank(),
                Entity::Procedure(id) => self.analysis.program[id] = super::procedure::blank(),
                Entity::Storage(id) => self.analysis.program[id] = super::storage::blank(),
                // The rest of a type is checked before it is kept. It may be one that was there already, but only if it is a
                // SEQUENCE or BIND(C) type, which has no extension.
                Entity::Type(id) => self.analysis.program[id].extension = Extension::default(),
                Entity::Body(id) => _ = self.analysis.program.imported_bodies.remove(&id),
                Entity::Namelist(_) => {}
            }
        }
        self.catalog.retract(self.first_new);
    }

    pub fn postpone(&mut self, work: Postponed) {
        self.postponed
            .extend(self.chain.last().map(|&id| (id, work)));
    }

    /// The module that the current line belongs to.
    pub fn home(&self) -> Name {
        let current = self.chain.last();
        current.map_or(self.module, |&id| self.catalog[id].home)
    }

    /// Whether the current line is in one of the sections of bodies.
    pub fn is_for_bodies(&self) -> bool {
        let current = self.chain.last();
        current.is_some_and(|&id| id >= self.first_for_bodies)
    }

    /// Whether the current line is that of something like `solve.f.x`, a dummy of a dummy procedure.
    pub fn is_in_nested_interface(&self) -> bool {
        let current = self.chain.last();
        current.is_some_and(|&id| self.catalog[id].label.matches('.').count() > 1)
    }

    /// The label of the current line, which diagnostics show as the place of the declaration.
    pub fn span(&self) -> Span {
        let Some(id) = self.chain.last().filter(|_| self.place != Span::NOWHERE) else {
            return Span::NOWHERE;
        };
        let line = self.drafts[id.0 - self.first_new.0].line;
        let (sort, label) = line.sort_and_label();
        let start = (line.offset + sort.len() + 1).min(self.text.len());
        Span {
            start: self.place.start + start as u32,
            end: self.place.start + (start + label.len()) as u32,
        }
    }

    /// The entry that a word such as `pi` or `units:pi` names.
    pub fn entry(&self, word: &str) -> Sound<EntryId> {
        let (home, label) = match word.split_once(':') {
            Some((home, label)) => (sections::home_name(home)?, label),
            None => (self.home(), word),
        };
        let entry = self.catalog.find(home, label);
        entry
            .filter(|id| self.held.contains(id))
            .ok_or_else(|| unexpected(word))
    }

    /// The inverse of [`Writer::reference`](super::writer::Writer::reference).
    pub fn reference(&mut self, tree: Tree, need: Need) -> Sound<Entity> {
        let word = tree.into_word()?;
        match self.intrinsic_symbol(&word)? {
            Some(Symbol::Variable(id)) => return Ok(Entity::Variable(id)),
            Some(Symbol::Procedure(id)) => return Ok(Entity::Procedure(id)),
            Some(Symbol::Derived(id)) => return Ok(Entity::Type(id)),
            Some(_) => return Err(unexpected(&word)),
            None => {}
        }
        let id = self.entry(&word)?;
        // An interface must mean the same to a user that does not read the bodies.
        if id >= self.first_for_bodies && !self.is_for_bodies() {
            return Err(unexpected(&word));
        }
        if let Some(&current) = self.chain.last() {
            self.catalog[current].references.push(id);
        }
        if need == Need::Declaration {
            self.complete(id)?;
        }
        Ok(self.catalog[id].entity)
    }

    /// What a word such as `iso_c_binding::c_ptr` names. `None` for a word of any other form.
    pub fn intrinsic_symbol(&mut self, word: &str) -> Sound<Option<Symbol>> {
        let Some((module, name)) = word.split_once("::") else {
            return Ok(None);
        };
        let module = sections::name(module)?;
        let name = sections::name(name)?;
        let Analysis {
            program,
            options,
            tables,
            ..
        } = &mut *self.analysis;
        let names = tables.modules.intrinsic.load(program, options, module);
        match names.and_then(|names| names.symbols.get(&name)) {
            Some(&symbol) => Ok(Some(symbol)),
            None => Err(unexpected(word)),
        }
    }

    pub fn variable_reference(&mut self, tree: Tree, need: Need) -> Sound<VariableId> {
        match self.reference(tree, need)? {
            Entity::Variable(id) => Ok(id),
            _ => damaged("something else stands for a variable"),
        }
    }

    pub fn procedure_reference(&mut self, tree: Tree, need: Need) -> Sound<ProcedureId> {
        match self.reference(tree, need)? {
            Entity::Procedure(id) => Ok(id),
            _ => damaged("something else stands for a procedure"),
        }
    }

    pub fn type_reference(&mut self, tree: Tree, need: Need) -> Sound<DerivedId> {
        match self.reference(tree, need)? {
            Entity::Type(id) => Ok(id),
            _ => damaged("something else stands for a type"),
        }
    }

    pub fn owner(&mut self, fields: &mut List) -> Sound<Owner> {
        if let Some(procedure) = fields.take_value("owner")? {
            return Ok(Owner::Procedure(
                self.procedure_reference(procedure, Need::Identity)?,
            ));
        }
        Ok(Owner::Module(match fields.take_value("module")? {
            Some(module) => sections::home_name(&module.into_word()?)?,
            None => self.home(),
        }))
    }
}

/// How much a line must know of an entity that it names.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Need {
    /// Only its id. It may still be blank.
    Identity,
    Declaration,
}

/// Says which line is damaged, unless a line that this one needed has been named already.
fn at_line(rejection: Rejection, line: Line) -> Rejection {
    const PREFIX: &str = "in line ";
    match rejection {
        Rejection::Damaged(why) if !why.starts_with(PREFIX) => {
            Rejection::Damaged(format!("{PREFIX}{}, {why}", line.number))
        }
        other => other,
    }
}

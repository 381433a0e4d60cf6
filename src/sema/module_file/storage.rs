//! The lines of groups of variables: COMMON blocks, EQUIVALENCE groups and namelists.
//!
//! ```text
//! storage /state/ (common state) (size 12) (members first both)
//! namelist settings (objects (answer answer) (local other:remote))
//! ```

use super::reader::{Need, Reader};
use super::sections;
use super::tree::{List, Tree};
use super::variable::binding_label;
use super::writer::Writer;
use super::{Sound, require};
use crate::sema::queries::is_data_variable;
use crate::source::Name;
use crate::typed::{Owner, Role, SharedId, SharedStorage, VariableId};

pub(super) fn blank() -> SharedStorage {
    SharedStorage {
        common: None,
        binding_label: None,
        owner: Owner::Module(Name::default()),
        size: 0,
        members: Vec::new(),
    }
}

impl Writer<'_, '_> {
    pub fn storage(&mut self, id: SharedId) -> List {
        let SharedStorage {
            common,
            binding_label,
            owner,
            size,
            members,
        } = self.program()[id].clone();
        let name = common.filter(|name| !name.is_empty());
        List::default()
            .with_value("common", name.map(Tree::word))
            .with_flag("blank-common", common.is_some() && name.is_none())
            .with_value("binding", binding_label.map(Tree::word))
            .with_all(self.owner(owner))
            .with_value("size", Some(Tree::word(size)))
            .with_values(
                "members",
                members.iter().map(|&it| self.variable_reference(it)),
            )
    }

    pub fn namelist(&mut self, index: usize) -> List {
        let (_, objects) = self.analysis.tables.namelists[index].clone();
        let objects = objects
            .into_iter()
            .map(|(name, id)| List::new(&name).with(self.variable_reference(id)).into());
        List::default().with_values("objects", objects)
    }
}

impl Reader<'_, '_> {
    pub fn add_blank_storage(&mut self) -> SharedId {
        self.analysis.program.add_shared_storage(blank())
    }

    pub fn storage(&mut self, id: SharedId, fields: &mut List) -> Sound<()> {
        let common = match fields.take_value("common")? {
            Some(name) => Some(sections::name(&name.into_word()?)?),
            None => fields.take_flag("blank-common").then(Name::default),
        };
        let members = fields.take_values("members").into_iter();
        let members = members.map(|it| self.variable_reference(it, Need::Identity));
        self.analysis.program[id] = SharedStorage {
            common,
            members: members.collect::<Sound<_>>()?,
            binding_label: binding_label(fields)?,
            owner: self.owner(fields)?,
            size: fields.take_values("size").into_only()?.into_number()?,
        };
        Ok(())
    }

    /// Comes after all lines are read.
    pub fn check_storage(&self, id: SharedId) -> Sound<()> {
        let program = self.program();
        let storage = &program[id];
        let end_of = |&member: &VariableId| {
            let (_, offset) = program[member].shared.filter(|(own, _)| *own == id)?;
            offset.checked_add(program.storage_size(&program[member].declared)?)
        };
        let ends: Option<Vec<u64>> = storage.members.iter().map(end_of).collect();
        let size = ends.and_then(|ends| ends.into_iter().max());
        let fits = size == Some(storage.size) && i64::try_from(storage.size).is_ok();
        require(fits, "the members do not fit the storage")
    }

    pub fn add_blank_namelist(&mut self) -> usize {
        self.analysis.tables.namelists.add(Name::default())
    }

    pub fn namelist(&mut self, index: usize, name: Name, fields: &mut List) -> Sound<()> {
        let mut objects = Vec::new();
        for object in fields.take_values("objects") {
            let mut pair = object.into_list()?;
            let name = sections::name(&pair.take_word()?)?;
            objects.push((
                name,
                self.variable_reference(pair.into_only()?, Need::Identity)?,
            ));
        }
        self.analysis.tables.namelists[index] = (name, objects);
        Ok(())
    }

    /// Comes after all lines are read.
    pub fn check_namelist(&self, index: usize) -> Sound<()> {
        let program = self.program();
        let (_, objects) = &self.analysis.tables.namelists[index];
        let can_be_transferred = |&(_, id): &(Name, VariableId)| {
            let variable = &program[id];
            is_data_variable(program, id)
                && variable.role == Role::Local
                && matches!(variable.owner, Owner::Module(_))
        };
        require(
            objects.iter().all(can_be_transferred),
            "an object cannot be in a namelist",
        )
    }
}

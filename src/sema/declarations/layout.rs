//! Where COMMON and EQUIVALENCE put each variable, relative to the others that share its storage.

use super::initialized::check_shared_defaults;
use crate::diagnostic::codes::declarations::TOO_LARGE;
use crate::sema::context::Context;
use crate::sema::options::Options;
use crate::sema::reporter::Reporter;
use crate::source::{Name, Span};
use crate::typed::{Owner, Program, SharedId, SharedStorage, VariableId};
use rustc_hash::FxHashMap;

/// Variables at fixed distances from one another.
#[derive(Default)]
struct Group {
    common: Option<Name>,
    members: Vec<VariableId>,
    /// Where the next variable of a COMMON block may start.
    end: u64,
    /// The last object that EQUIVALENCE added.
    joined: Option<Span>,
}

/// A group, and an offset in it. EQUIVALENCE may make the offset negative.
#[derive(Clone, Copy)]
struct Position {
    group: usize,
    offset: i128,
}

/// A variable, and a byte in it.
pub type Byte = (VariableId, u64);

#[derive(Default)]
pub struct SharedLayout {
    groups: Vec<Group>,
    positions: FxHashMap<VariableId, Position>,
    labels: FxHashMap<Name, String>,
}

impl SharedLayout {
    /// The group of a COMMON block, which a second COMMON statement goes on with.
    pub fn common_block(&mut self, name: Name) -> usize {
        let known = self
            .groups
            .iter()
            .position(|group| group.common == Some(name));
        known.unwrap_or_else(|| {
            self.add_group(Group {
                common: Some(name),
                ..Group::default()
            })
        })
    }

    fn add_group(&mut self, group: Group) -> usize {
        self.groups.push(group);
        self.groups.len() - 1
    }

    pub fn set_binding_label(&mut self, block: Name, label: String) {
        self.labels.insert(block, label);
    }

    /// Puts a variable at the end of a COMMON block.
    pub fn append(&mut self, program: &Program, group: usize, id: VariableId) {
        if self.positions.contains_key(&id) {
            return;
        }
        let declared = &program[id].declared;
        let block = &mut self.groups[group];
        let offset = block
            .end
            .next_multiple_of(program.storage_alignment(declared));
        let size = program.storage_size(declared).unwrap_or(0);
        block.end = offset.saturating_add(size).min(i64::MAX as u64);
        block.members.push(id);
        self.positions.insert(
            id,
            Position {
                group,
                offset: offset.into(),
            },
        );
    }

    /// A variable that is in no group yet starts its own.
    fn position_of(&mut self, (variable, byte): Byte) -> Position {
        if !self.positions.contains_key(&variable) {
            let group = self.add_group(Group {
                members: vec![variable],
                ..Group::default()
            });
            self.positions
                .insert(variable, Position { group, offset: 0 });
        }
        let mut position = self.positions[&variable];
        position.offset += i128::from(byte);
        position
    }

    /// Makes two bytes the same, or says why they cannot be. `span` is the second one's object.
    pub fn join(&mut self, one: Byte, other: Byte, span: Span) -> Result<(), &'static str> {
        let first = self.position_of(one);
        let second = self.position_of(other);
        let outcome = self.merge(first, second);
        let group = self.position_of(other).group;
        self.groups[group].joined = Some(span);
        outcome
    }

    fn merge(&mut self, mut kept: Position, mut moved: Position) -> Result<(), &'static str> {
        if kept.group == moved.group {
            return match kept.offset == moved.offset {
                true => Ok(()),
                false => Err("contradicts where these variables already lie"),
            };
        }
        // COMMON cannot move. Otherwise the smaller group does, which keeps long chains of EQUIVALENCE cheap.
        let weight = |group: &Group| (group.common.is_some(), group.members.len());
        if weight(&self.groups[moved.group]) > weight(&self.groups[kept.group]) {
            std::mem::swap(&mut kept, &mut moved);
        }
        if self.groups[moved.group].common.is_some() {
            return Err("would join two COMMON blocks");
        }
        let members = std::mem::take(&mut self.groups[moved.group].members);
        let mut lowest = 0;
        for &member in &members {
            let offset = self.positions[&member].offset + kept.offset - moved.offset;
            self.positions.insert(member, Position { offset, ..kept });
            lowest = lowest.min(offset);
        }
        let group = &mut self.groups[kept.group];
        group.members.extend(members);
        if lowest < 0 && group.common.is_some() {
            return Err("would extend a COMMON block before its start");
        }
        Ok(())
    }

    /// Adds each group to the program, and gives each member its offset there.
    pub fn commit(
        mut self,
        program: &mut Program,
        options: &Options,
        reporter: &Reporter,
        owner: Owner,
    ) {
        for group in std::mem::take(&mut self.groups) {
            if group.members.is_empty() {
                continue;
            }
            let id = program.add_shared_storage(SharedStorage {
                common: group.common,
                binding_label: group.common.and_then(|name| self.labels.remove(&name)),
                owner,
                size: 0,
                members: group.members.clone(),
            });
            self.place_members(program, reporter, id, &group.members);
            if let Some(span) = group.joined {
                check_shared_defaults(
                    Context::new(program, options, reporter),
                    &group.members,
                    span,
                );
            }
        }
    }

    fn place_members(
        &self,
        program: &mut Program,
        reporter: &Reporter,
        storage: SharedId,
        members: &[VariableId],
    ) {
        let offsets = members.iter().map(|member| self.positions[member].offset);
        let start = offsets.min().unwrap_or(0);
        let is_saved = members.iter().any(|&member| program[member].saved);
        for &member in members {
            let offset = self.positions[&member].offset - start;
            let size = program.storage_size(&program[member].declared).unwrap_or(0);
            let Ok(end) = i64::try_from(offset + i128::from(size)) else {
                let message = "this variable ends beyond the largest address";
                return reporter.error(
                    &TOO_LARGE,
                    program[member].span,
                    message,
                    "make its block smaller",
                );
            };
            program[member].shared = Some((storage, offset as u64));
            program[member].saved |= is_saved;
            program[storage].size = program[storage].size.max(end as u64);
        }
    }
}

//! Storage association: lays out COMMON blocks and joins variables by EQUIVALENCE.

use crate::sema::prelude::*;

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

#[derive(Default)]
struct Layout {
    groups: Vec<Group>,
    /// The group of each variable, and its offset there.
    places: FxHashMap<VariableId, (usize, i128)>,
}

impl Layout {
    fn place(&mut self, variable: VariableId) -> (usize, i128) {
        *self.places.entry(variable).or_insert_with(|| {
            self.groups.push(Group {
                members: vec![variable],
                ..Group::default()
            });
            (self.groups.len() - 1, 0)
        })
    }

    /// Makes a byte of one variable the same as a byte of another, or says why it cannot be.
    fn join(
        &mut self,
        one: (VariableId, u64),
        other: (VariableId, u64),
    ) -> Result<(), &'static str> {
        let [mut kept, mut moved] = [one, other].map(|(variable, byte)| {
            let (group, offset) = self.place(variable);
            (group, offset + i128::from(byte))
        });
        if kept.0 == moved.0 {
            return if kept.1 == moved.1 {
                Ok(())
            } else {
                Err("contradicts where these variables already lie")
            };
        }
        let weight = |group: usize| {
            (
                self.groups[group].common.is_some(),
                self.groups[group].members.len(),
            )
        };
        if weight(moved.0) > weight(kept.0) {
            std::mem::swap(&mut kept, &mut moved);
        }
        if self.groups[moved.0].common.is_some() {
            return Err("would join two COMMON blocks");
        }
        let members = std::mem::take(&mut self.groups[moved.0].members);
        let mut lowest = 0;
        for member in &members {
            let offset = self.places[member].1 + kept.1 - moved.1;
            self.places.insert(*member, (kept.0, offset));
            lowest = lowest.min(offset);
        }
        self.groups[kept.0].members.extend(members);
        if lowest < 0 && self.groups[kept.0].common.is_some() {
            Err("would extend a COMMON block before its start")
        } else {
            Ok(())
        }
    }
}

impl Analysis<'_> {
    pub(super) fn associate_storage(&mut self, specifications: &[ast::Specification]) {
        let (mut layout, mut labels) = (Layout::default(), FxHashMap::default());
        for specification in specifications {
            match &specification.kind {
                ast::SpecificationKind::Common(blocks) => {
                    for (name, entities) in blocks {
                        self.extend_common(
                            &mut layout,
                            name.map_or(Name::from(""), |name| name.name),
                            entities,
                        );
                    }
                }
                ast::SpecificationKind::Attribute {
                    attribute: ast::Attribute::Bind(binding),
                    common_blocks,
                    ..
                } => {
                    labels.extend(common_blocks.iter().filter_map(|block| {
                        Some((block.name, self.binding_label(binding, block.name)?))
                    }));
                }
                _ => {}
            }
        }
        for specification in specifications {
            if let ast::SpecificationKind::Equivalence(sets) = &specification.kind {
                sets.iter()
                    .for_each(|set| self.equivalence(&mut layout, set));
            }
        }
        for Group {
            common,
            members,
            joined,
            ..
        } in layout
            .groups
            .into_iter()
            .filter(|group| !group.members.is_empty())
        {
            let start = members
                .iter()
                .map(|member| layout.places[member].1)
                .min()
                .unwrap_or(0);
            let saved = members.iter().any(|&member| self.program[member].saved);
            let binding_label = common.and_then(|name| labels.remove(&name));
            let storage = SharedStorage {
                common,
                binding_label,
                owner: self.here().owner,
                size: 0,
                members: members.clone(),
            };
            let id = self.program.add_shared_storage(storage);
            for member in members {
                let offset = layout.places[&member].1 - start;
                let end = offset
                    + i128::from(
                        self.program
                            .storage_size(&self.program[member].declared)
                            .unwrap_or(0),
                    );
                if i64::try_from(end).is_err() {
                    self.error(
                        &TOO_LARGE,
                        self.program[member].span,
                        "this variable ends beyond the largest address",
                        "make its block smaller",
                    );
                    break;
                }
                self.program[member].shared = Some((id, offset as u64));
                self.program[member].saved |= saved;
                self.program[id].size = self.program[id].size.max(end as u64);
            }
            if let Some(span) = joined {
                self.check_shared_defaults(&self.program[id].members.clone(), span);
            }
        }
    }

    fn extend_common(&mut self, layout: &mut Layout, name: Name, entities: &[ast::Entity]) {
        let index = layout
            .groups
            .iter()
            .position(|group| group.common == Some(name))
            .unwrap_or_else(|| {
                layout.groups.push(Group {
                    common: Some(name),
                    ..Group::default()
                });
                layout.groups.len() - 1
            });
        for entity in entities {
            let Some(id) = self
                .storable(entity.name)
                .filter(|id| !layout.places.contains_key(id))
            else {
                continue;
            };
            let (declared, group) = (&self.program[id].declared, &mut layout.groups[index]);
            let offset = group
                .end
                .next_multiple_of(self.program.storage_alignment(declared));
            group.end = offset
                .saturating_add(self.program.storage_size(declared).unwrap_or(0))
                .min(i64::MAX as u64);
            group.members.push(id);
            layout.places.insert(id, (index, offset.into()));
        }
    }

    /// The variable of this name, if it is sound and may share storage.
    fn storable(&mut self, name: Identifier) -> Option<VariableId> {
        let Symbol::Variable(id) = self.lookup(name)? else {
            return None;
        };
        let declared = &self.program[id].declared;
        if declared.ty == Type::Error || self.details(id).scope != self.scope {
            return None;
        }
        if !declared.pointer && self.program.owns_memory(declared.ty) {
            let message = format!(
                "`{}` has an allocatable component, so it cannot share storage",
                name.name
            );
            return self.refuse(
                &STORAGE_ASSOCIATION,
                name.span,
                message,
                "put it in a module instead",
            );
        }
        if let Type::Derived(ty) = declared.ty
            && !self.program[ty].sequence
            && !self.program[ty].bind_c
        {
            let message = format!(
                "`{}` shares storage, so its type must be SEQUENCE or BIND(C)",
                name.name
            );
            self.tolerate(problem(
                &STORAGE_ASSOCIATION,
                name.span,
                message,
                "add SEQUENCE to the type",
            ));
        }
        if self.details(id).common
            && !self.program[id].declared.pointer
            && self
                .program
                .has_default_initialization(self.program[id].declared.ty)
        {
            let message = format!(
                "`{}` has default initialization, so it cannot be in COMMON",
                name.name
            );
            return self.refuse(
                &STORAGE_ASSOCIATION,
                name.span,
                message,
                "put it in a module instead",
            );
        }
        Some(id)
    }

    fn equivalence(&mut self, layout: &mut Layout, set: &[ast::Expression]) {
        let objects: Vec<_> = set
            .iter()
            .filter_map(|object| Some((self.equivalence_object(object)?, object.span)))
            .collect();
        for pair in objects.windows(2) {
            let ((one, _), (other, span)) = (pair[0], pair[1]);
            self.check_equivalent(one.0, other.0, span);
            if let Err(fault) = layout.join(one, other) {
                self.error(
                    &STORAGE_ASSOCIATION,
                    span,
                    format!("this EQUIVALENCE {fault}"),
                    "give each variable one place in memory",
                );
            }
            let (group, _) = layout.place(other.0);
            layout.groups[group].joined = Some(span);
        }
    }

    fn check_equivalent(&mut self, one: VariableId, other: VariableId, span: Span) {
        let (one, other) = (&self.program[one], &self.program[other]);
        let types = [one.declared.ty, other.declared.ty];
        let all_of = |wanted: &dyn Fn(Type) -> bool| {
            let is_other = |ty| !matches!(ty, Type::Derived(_)) && !wanted(ty);
            let has_other = |ty| {
                self.program
                    .has_component(ty, &|component| is_other(component.declared.ty))
            };
            !types.into_iter().any(|ty| is_other(ty) || has_other(ty))
        };
        let defaults = self.options.default_kinds;
        let has_numeric_units = |ty: Type| {
            defaults.includes(ty) && !ty.is_character() || ty == Type::Real(defaults.double)
        };
        if one.protected != other.protected {
            let message = "this EQUIVALENCE joins a PROTECTED variable with one that is not";
            self.error(
                &STORAGE_ASSOCIATION,
                span,
                message,
                "protect both, or neither",
            );
        } else if types[0] != types[1]
            && !all_of(&has_numeric_units)
            && !all_of(&Type::is_character)
        {
            let [one, other] = types.map(|ty| self.program.type_name(ty));
            self.extension(span, &format!("EQUIVALENCE of {one} with {other}"));
        }
    }
    /// The variable, and the byte in it at which the object starts.
    fn equivalence_object(&mut self, written: &ast::Expression) -> Option<(VariableId, u64)> {
        let id = self.storable(super::collect::base_name(written)?)?;
        self.details_mut(id).undecided = false;
        let object = self.object_to_locate(written);
        let is_plain = |part: &Part| match part {
            Part::Subscripts(subscripts) => subscripts
                .iter()
                .all(|subscript| matches!(subscript, Subscript::Element(_))),
            part => matches!(part, Part::Substring { .. }),
        };
        if !object.as_designator()?.parts.iter().all(is_plain) {
            return self.refuse(
                &STORAGE_ASSOCIATION,
                object.span,
                "EQUIVALENCE takes a variable, an element or a substring",
                "name the first element instead",
            );
        }
        self.constant_operands("a subscript in EQUIVALENCE", &[], |visit| {
            object.for_each_operand(visit)
        })?;
        let place = self.locate(&object, &[])?;
        if place.length == Some(0) && self.whole(&object).is_none() {
            self.extension(object.span, "an empty substring in EQUIVALENCE");
        } else if self
            .program
            .has_component(object.ty, &|component| component.declared.pointer)
        {
            self.extension(
                object.span,
                "EQUIVALENCE of a structure with a pointer component",
            );
        }
        Some((id, place.first_offset()))
    }
}

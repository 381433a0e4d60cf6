//! NAMELIST groups.

use crate::sema::prelude::*;

impl Analysis<'_> {
    /// A second NAMELIST statement for a group adds to it.
    pub(super) fn collect_namelist(&mut self, name: Identifier) {
        match self.here().names.symbols.get(&name.name) {
            Some(Symbol::Namelist(_)) => {}
            _ => {
                self.tables.namelists.push((name.name, Vec::new()));
                self.bind(name, Symbol::Namelist(self.tables.namelists.len() - 1));
            }
        }
    }

    pub(super) fn namelist(&mut self, group: Identifier, objects: &[Identifier]) {
        let Some(Symbol::Namelist(index)) = self.find(group.name) else {
            return;
        };
        for &object in objects {
            match self.lookup_or_declare(object) {
                Symbol::Variable(id) if self.is_variable(id) => {
                    let value = self.whole_variable(id, object.span);
                    let value = self.require_value(value);
                    self.check_transferable(&value);
                    self.check_namelist_object(group, object, &value);
                    self.tables.namelists[index].1.push((object.name, id));
                }
                symbol => self.misused(object, symbol, "a variable"),
            }
        }
    }

    fn check_namelist_object(&mut self, group: Identifier, object: Identifier, value: &Expression) {
        if self
            .whole(value)
            .is_some_and(|own| own.is_indirect() || self.program.storage_size(own).is_none())
        {
            self.after_fortran_95(object.span, "a namelist object without a constant size");
        }
        let is_own = value
            .as_designator()
            .is_some_and(|own| self.details(own.variable).scope == self.scope);
        let is_public = |name: Identifier| self.is_public(GenericName::Name(name.name));
        if is_own && is_public(group) && !is_public(object) {
            let message = format!(
                "`{}` is PRIVATE, but its group `{}` is PUBLIC",
                object.name, group.name
            );
            self.tolerate(problem(
                &CONFLICTING_ATTRIBUTES,
                object.span,
                message,
                "give both the same access",
            ));
        }
    }
}

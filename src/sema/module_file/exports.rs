//! The public section: what each name, generic and operator that USE can take stands for.
//!
//! ```text
//! name pi units:pi
//! generic norm norm_of_real norm_of_complex
//! operator .dot. dot
//! assignment from_integer
//! volatile counters:ticks
//! ```

use super::catalog::{Addition, Entity, EntryId};
use super::reader::{Need, Reader};
use super::sections::name;
use super::tree::{List, Tree, unexpected};
use super::writer::Writer;
use super::{Sound, damaged, require};
use crate::intrinsic::{is_gnu_name, meaning};
use crate::sema::checks::transfers::unfit_transfer;
use crate::sema::state::scope::{Names, Symbol};
use crate::syntax::ast::{self, DefinedInputOutput, GenericName, Operator};
use crate::typed::{Owner, ProcedureId, Role};

/// What the public section of a file has said so far.
#[derive(Default)]
pub(super) struct Exports {
    pub names: Names,
    pub additions: Vec<(EntryId, Addition)>,
}

impl Writer<'_, '_> {
    /// Goes by the alphabet, since the order of a hash table must not show in a file.
    pub fn exports(&mut self, exports: &Names) -> Vec<String> {
        let mut lines = Vec::new();
        let mut symbols: Vec<_> = exports.symbols.iter().collect();
        symbols.sort_unstable_by_key(|(name, _)| **name);
        for (name, &symbol) in symbols {
            lines.push(format!("name {name} {}", self.symbol(symbol)));
        }
        let mut generics: Vec<_> = exports.generics.iter().collect();
        generics.sort_by_cached_key(|(name, _)| name.to_string());
        for (name, specifics) in generics {
            let specifics = specifics.iter().map(|&specific| self.symbol(specific));
            lines.push(generic_name(*name).with_all(specifics).to_string());
        }
        lines
    }

    fn symbol(&mut self, symbol: Symbol) -> Tree {
        match symbol {
            Symbol::Variable(id) => self.reference(Entity::Variable(id)),
            Symbol::Procedure(id) => self.procedure_reference(id),
            Symbol::Derived(id) => self.type_reference(id),
            Symbol::Namelist(index) => self.reference(Entity::Namelist(index)),
            Symbol::Intrinsic(name) => self
                .intrinsic_reference(symbol)
                .unwrap_or_else(|| List::new("intrinsic").with(Tree::word(name)).into()),
            Symbol::Ambiguous => List::new("ambiguous").into(),
            Symbol::Pending(_) | Symbol::Error => List::new("error").into(),
        }
    }

    /// A copied line never changes, so the attribute in `use counters; volatile :: ticks` is noted apart from it.
    pub fn additions(&self, unit: &ast::Unit, entries: &[EntryId]) -> Vec<(EntryId, Addition)> {
        let mut found = Vec::new();
        for interface in self
            .used
            .iter()
            .filter_map(|&it| self.catalog.interface(it))
        {
            found.extend(&interface.additions);
        }
        for specification in &unit.body.specifications {
            let ast::SpecificationKind::Attribute {
                attribute,
                entities,
                ..
            } = &specification.kind
            else {
                continue;
            };
            let addition = match attribute {
                ast::Attribute::Volatile => Addition::Volatile,
                ast::Attribute::Asynchronous => Addition::Asynchronous,
                _ => continue,
            };
            for entity in entities {
                if let Some(Symbol::Variable(id)) = self.analysis.view().find(entity.name.name) {
                    let entry =
                        self.catalog
                            .entry_among(&self.used, Entity::Variable(id), self.reach);
                    found.extend(entry.map(|entry| (entry, addition)));
                }
            }
        }
        found.retain(|(id, _)| entries.binary_search(id).is_ok());
        found.sort_by_key(|&(id, addition)| {
            (self.catalog[id].home, &self.catalog[id].label, addition)
        });
        found.dedup();
        found
    }

    pub fn addition_line(&self, id: EntryId, addition: Addition) -> String {
        let attribute = match addition {
            Addition::Volatile => "volatile",
            Addition::Asynchronous => "asynchronous",
        };
        List::new(attribute).with(self.spelling(id)).to_string()
    }
}

impl Reader<'_, '_> {
    pub fn export(&mut self, mut fields: List, exports: &mut Exports) -> Sound<()> {
        let generic = match fields.take_word()?.as_str() {
            "name" => {
                let name = name(&fields.take_word()?)?;
                let symbol = self.symbol(fields.into_only()?)?;
                exports.names.symbols.insert(name, symbol);
                return Ok(());
            }
            "volatile" => return self.addition(fields, Addition::Volatile, exports),
            "asynchronous" => return self.addition(fields, Addition::Asynchronous, exports),
            head => read_generic_name(head, &mut fields)?,
        };
        let mut specifics = Vec::new();
        for tree in fields {
            let specific = self.symbol(tree)?;
            let interface = self.analysis.interface_of(specific);
            let is_fit = interface.is_some_and(|id| self.suits_generic(generic, id));
            require(is_fit, "a specific does not suit its generic")?;
            specifics.push(specific);
        }
        exports.names.generics.insert(generic, specifics);
        Ok(())
    }

    fn addition(&mut self, fields: List, addition: Addition, exports: &mut Exports) -> Sound<()> {
        let entry = self.entry(&fields.into_only()?.into_word()?)?;
        let Entity::Variable(id) = self.catalog[entry].entity else {
            return damaged("only a variable can have this attribute");
        };
        let variable = &mut self.analysis.program[id];
        match addition {
            Addition::Volatile => variable.volatile = true,
            Addition::Asynchronous => variable.asynchronous = true,
        }
        exports.additions.push((entry, addition));
        Ok(())
    }

    fn symbol(&mut self, tree: Tree) -> Sound<Symbol> {
        if let Tree::Word(word) = &tree {
            if let Some(symbol) = self.intrinsic_symbol(word)? {
                return Ok(symbol);
            }
            let entity = self.reference(tree, Need::Identity)?;
            return match entity.symbol() {
                Some(symbol) if self.may_be_public(symbol) => Ok(symbol),
                _ => damaged("a public name stands for something local"),
            };
        }
        let mut fields = tree.into_list()?;
        let symbol = match fields.take_word()?.as_str() {
            "ambiguous" => Symbol::Ambiguous,
            "intrinsic" => {
                let name = name(&fields.take_word()?)?;
                let is_known = meaning(&name).is_some() || is_gnu_name(&name);
                require(is_known, "there is no such intrinsic")?;
                Symbol::Intrinsic(name)
            }
            other => return Err(unexpected(other)),
        };
        fields.finish()?;
        Ok(symbol)
    }

    fn may_be_public(&self, symbol: Symbol) -> bool {
        let program = self.program();
        match symbol {
            Symbol::Variable(id) => {
                matches!(program[id].owner, Owner::Module(_)) && program[id].role != Role::Index
            }
            Symbol::Procedure(id) => self.has_symbol(id),
            _ => true,
        }
    }

    pub fn suits_generic(&self, generic: GenericName, id: ProcedureId) -> bool {
        let procedure = &self.program()[id];
        let operands = procedure.dummies.iter().flatten().count();
        let is_function = procedure.result.is_some();
        procedure.explicit_interface
            && match generic {
                GenericName::Name(_) => true,
                GenericName::Operator(_) => is_function && (1..=2).contains(&operands),
                GenericName::Assignment => !is_function && operands == 2,
                GenericName::InputOutput(which) => {
                    unfit_transfer(self.program(), which, id).is_none()
                }
            }
    }
}

pub(super) fn generic_name(name: GenericName) -> List {
    match name {
        GenericName::Name(name) => List::new("generic").with(Tree::word(name)),
        GenericName::Operator(operator) => List::new("operator").with(Tree::word(operator)),
        GenericName::Assignment => List::new("assignment"),
        GenericName::InputOutput(transfer) => List::new(match transfer {
            DefinedInputOutput::ReadFormatted => "read-formatted",
            DefinedInputOutput::ReadUnformatted => "read-unformatted",
            DefinedInputOutput::WriteFormatted => "write-formatted",
            DefinedInputOutput::WriteUnformatted => "write-unformatted",
        }),
    }
}

/// The inverse of [`generic_name`], whose first word is `head`.
pub(super) fn read_generic_name(head: &str, fields: &mut List) -> Sound<GenericName> {
    Ok(match head {
        "generic" => GenericName::Name(name(&fields.take_word()?)?),
        "operator" => GenericName::Operator(operator(&fields.take_word()?)?),
        "assignment" => GenericName::Assignment,
        "read-formatted" => GenericName::InputOutput(DefinedInputOutput::ReadFormatted),
        "read-unformatted" => GenericName::InputOutput(DefinedInputOutput::ReadUnformatted),
        "write-formatted" => GenericName::InputOutput(DefinedInputOutput::WriteFormatted),
        "write-unformatted" => GenericName::InputOutput(DefinedInputOutput::WriteUnformatted),
        other => return Err(unexpected(other)),
    })
}

pub(super) fn operator(spelling: &str) -> Sound<Operator> {
    Operator::from_spelling(spelling).ok_or_else(|| unexpected(spelling))
}

//! The line of a derived type. Its size and offsets are not stated, as they follow from the components.
//!
//! `type point (components (x (type real 8) (default 0.0_8)) (tag (type integer 4) private))`

use super::reader::Reader;
use super::sections;
use super::tree::{List, Tree};
use super::writer::Writer;
use super::{Sound, require};
use crate::sema::analysis::Analysis;
use crate::source::{Name, Span};
use crate::typed::{Component, DerivedType, Extension, Owner};
use crate::value::DerivedId;

impl Writer<'_, '_> {
    pub fn derived_type(&mut self, id: DerivedId) -> List {
        let DerivedType {
            name: _,
            span: _,
            owner,
            components,
            sequence,
            bind_c,
            extension,
            size: _,
            alignment: _,
        } = self.program()[id].clone();
        // Any scope may define a SEQUENCE or BIND(C) type again, so its owner is only the one that came first.
        let is_repeatable = (sequence || bind_c) && components.iter().all(|it| !it.private);
        let owner = if is_repeatable {
            None
        } else {
            self.owner(owner)
        };
        List::default()
            .with_all(owner)
            .with_flag("sequence", sequence)
            .with_flag("bind-c", bind_c)
            .with_values("components", components.iter().map(|it| self.component(it)))
            .with_all(self.extension(&extension))
    }

    fn component(&mut self, component: &Component) -> Tree {
        let Component {
            name,
            span: _,
            declared,
            private,
            default,
            offset: _,
        } = component;
        List::new(name)
            .with_all(self.declared(declared))
            .with_flag("private", *private)
            .with_value("default", default.as_ref().map(|it| self.constant(it)))
            .into()
    }
}

impl Reader<'_, '_> {
    pub fn add_blank_type(&mut self) -> DerivedId {
        self.analysis.program.add_derived_type(DerivedType {
            name: Name::default(),
            span: Span::NOWHERE,
            owner: Owner::Module(Name::default()),
            components: Vec::new(),
            sequence: false,
            bind_c: false,
            extension: Extension::default(),
            size: 0,
            alignment: 0,
        })
    }

    /// Gives the id of the type's first definition, which is another if it repeats a SEQUENCE or BIND(C) type.
    pub fn derived_type(
        &mut self,
        id: DerivedId,
        name: Name,
        fields: &mut List,
    ) -> Sound<DerivedId> {
        self.analysis.program[id] = DerivedType {
            name,
            span: self.span(),
            owner: self.owner(fields)?,
            components: fields.take_each("components", |it| self.component(it))?,
            sequence: fields.take_flag("sequence"),
            bind_c: fields.take_flag("bind-c"),
            extension: self.extension(fields)?,
            size: 0,
            alignment: 0,
        };
        self.analysis.program.lay_out(id);
        let known = self.analysis.reporter.count();
        let Analysis {
            program,
            reporter,
            tables,
            ..
        } = &mut *self.analysis;
        tables.expansions.add_type(program, reporter, id);
        let fits =
            self.program()[id].size < i64::MAX as u64 && self.analysis.reporter.count() == known;
        require(fits, "the type is too large")?;
        let Analysis {
            program, tables, ..
        } = &mut *self.analysis;
        let first = tables.sequence_types.add(program, id);
        Ok(first.unwrap_or(id))
    }

    fn component(&mut self, tree: Tree) -> Sound<Component> {
        let mut fields = tree.into_list()?;
        let component = Component {
            name: sections::name(&fields.take_word()?)?,
            span: self.span(),
            declared: self.declared(&mut fields)?,
            private: fields.take_flag("private"),
            default: fields
                .take_value("default")?
                .map(|it| self.constant(it))
                .transpose()?,
            offset: 0,
        };
        fields.finish()?;
        let Component {
            declared, default, ..
        } = &component;
        require(
            self.has_constant_size(declared),
            "a component has no constant size",
        )?;
        let suits = |value| !declared.allocatable && self.is_value_of(declared, value);
        require(
            default.as_ref().is_none_or(suits),
            "a default does not suit its component",
        )?;
        Ok(component)
    }
}

/// The words that name the derived types of the components, in a type's line.
pub(super) fn component_types(line: &List) -> Vec<String> {
    let mut words = Vec::new();
    for components in line.fields("components") {
        for component in components.lists() {
            for ty in component.fields("type") {
                let items: Vec<_> = ty.items().collect();
                if let [_, family, Tree::Word(word)] = items[..]
                    && family.is_word("derived")
                {
                    words.push(word.clone());
                }
            }
        }
    }
    words
}

//! Notes what each name stands for, if a file is being edited.
//!
//! A name in an expression is noted where it is resolved. One in a declaration is noted when its scope is finished,
//! since only then is it certain: after `real f`, a later `f(x)` makes `f` a function.

use crate::sema::Analyzer;
use crate::sema::analysis::Analysis;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::members::{find_binding, find_component, find_generic};
use crate::sema::module_file::Parent;
use crate::sema::queries::interface_of_symbol;
use crate::sema::state::mentions::{Home, Introduction, Mention, Mentions, Named};
use crate::sema::state::scope::Symbol;
use crate::sema::survey::{as_identifier, entries_of, heading_of};
use crate::source::Span;
use crate::syntax::ast::{
    self, ArgumentValue, GenericName, GenericSpec, Identifier, SpecificationKind, StatementKind,
    UnitKind,
};
use crate::typed::{Owner, ProcedureId};
use crate::value::DerivedId;

impl Analyzer {
    pub fn mentions(&self) -> &Mentions {
        &self.tables.mentions
    }
}

impl Analysis<'_> {
    pub fn note(&mut self, written: impl Into<GenericSpec>, named: Named) {
        let written = written.into();
        if self.options.is_edited(written.span) {
            #[cfg(debug_assertions)]
            panic_on_request(written.name);
            self.tables.mentions.all.push(Mention { written, named });
        }
    }

    pub fn note_symbol(&mut self, written: impl Into<GenericSpec>, symbol: Symbol) {
        let written = written.into();
        if self.options.is_edited(written.span)
            && let Some(named) = self.named_by(symbol)
        {
            self.note(written, named);
        }
    }

    fn named_by(&self, symbol: Symbol) -> Option<Named> {
        let Symbol::Namelist(index) = symbol else {
            return Named::of(symbol);
        };
        let (_, objects) = &self.tables.namelists[index];
        Some(Named::Namelist(objects.iter().map(|&(_, id)| id).collect()))
    }

    /// Notes a name with the meaning that it has here. Unlike `lookup`, this works out and reports nothing.
    pub fn note_visible(&mut self, written: impl Into<GenericSpec>) {
        let written = written.into();
        if self.options.is_edited(written.span)
            && let Some(named) = self.visible(written.name)
        {
            self.note(written, named);
        }
    }

    /// A type comes before a generic of its name, and that before a specific.
    fn visible(&self, name: GenericName) -> Option<Named> {
        let symbol = match name {
            GenericName::Name(name) => self.view().find(name),
            _ => None,
        };
        match symbol {
            Some(Symbol::Derived(id)) => Some(Named::Derived(id)),
            _ => self.generic(name).or_else(|| self.named_by(symbol?)),
        }
    }

    fn generic(&self, name: GenericName) -> Option<Named> {
        let levels = self.view().generic_levels(name);
        let symbols = levels.iter().flatten();
        let specifics = symbols.filter_map(|&symbol| interface_of_symbol(self.program, symbol));
        (!levels.is_empty()).then(|| Named::Generic(name, specifics.collect()))
    }

    /// Notes a component or a binding of a type.
    pub fn note_member(&mut self, id: DerivedId, written: impl Into<GenericSpec>) {
        let written = written.into();
        if self.options.is_edited(written.span)
            && let Some(named) = self.member(id, written.name)
        {
            self.note(written, named);
        }
    }

    fn member(&self, id: DerivedId, name: GenericName) -> Option<Named> {
        if let GenericName::Name(name) = name {
            if let Some(slot) = find_binding(self.view(), id, name) {
                return Some(Named::Binding(id, slot));
            }
            if let Some(path) = find_component(self.program, id, name) {
                return path.last().map(|&(own, at)| Named::Component(own, at));
            }
        }
        find_generic(self.view(), id, name).map(|_| Named::GenericBinding(id, name))
    }

    /// Notes the `x` of `call f(x=1)` as the dummy of `f`.
    pub fn note_keywords(&mut self, procedure: ProcedureId, actuals: &[ActualArgument]) {
        for keyword in actuals.iter().filter_map(|actual| actual.keyword) {
            self.note_dummy(procedure, keyword);
        }
    }

    fn note_dummy(&mut self, procedure: ProcedureId, name: Identifier) {
        let mut dummies = self.program[procedure].dummies.iter().flatten();
        if let Some(&id) = dummies.find(|&&id| self.program[id].name == name.name) {
            self.note(name, Named::Variable(id));
        }
    }

    /// Notes the names of the unit whose scope this is, other than those in expressions.
    pub fn note_unit(&mut self, unit: &ast::Unit) {
        self.note_specifications(&unit.body.specifications);
        if self.options.edited.is_none() {
            return;
        }
        let headings = entries_of(unit).map(|(_, heading)| heading);
        for heading in heading_of(unit).into_iter().chain(headings) {
            for &name in heading.dummies.iter().flatten().chain(&heading.result) {
                self.note_visible(name);
            }
        }
        self.note_parents(unit);
        self.note_own_name(unit);
        self.note_statements(&unit.body.statements, &mut Vec::new());
    }

    fn note_parents(&mut self, unit: &ast::Unit) {
        let UnitKind::Submodule { ancestor, parent } = unit.kind else {
            return;
        };
        let own = parent.zip(Parent::of(unit).map(Parent::name));
        for (written, name) in own.into_iter().chain([(ancestor, ancestor.name)]) {
            if let Some(module) = self.tables.modules.get(name) {
                self.note(written, Named::Module(module.span));
            }
        }
    }

    fn note_own_name(&mut self, unit: &ast::Unit) {
        let Some(name) = unit.name else { return };
        let named = match self.here().owner() {
            Owner::Module(_) => Named::Module(name.span),
            Owner::Procedure(id) => Named::Procedure(id),
        };
        // If the END statement repeats the name, that is its last word.
        let span = Span {
            start: unit.end.end.saturating_sub(name.name.len() as u32),
            end: unit.end.end,
        };
        self.note(Identifier { span, ..name }, named.clone());
        self.note(name, named);
    }

    /// `open` holds the names of the constructs around the statements.
    fn note_statements(&mut self, statements: &[ast::Statement], open: &mut Vec<Identifier>) {
        for statement in statements {
            match &statement.kind {
                StatementKind::Construct(construct) => {
                    let depth = open.len();
                    if let Some(name) = construct.name {
                        self.note(name, Named::Construct(name.span));
                        open.push(name);
                    }
                    for block in construct.kind.blocks() {
                        self.note_statements(block, open);
                    }
                    open.truncate(depth);
                }
                StatementKind::Exit(Some(name)) | StatementKind::Cycle(Some(name)) => {
                    if let Some(construct) = open.iter().rfind(|own| own.name == name.name) {
                        self.note(*name, Named::Construct(construct.span));
                    }
                }
                StatementKind::InputOutput { specifiers, .. } => self.note_groups(specifiers),
                _ => {}
            }
        }
    }

    fn note_groups(&mut self, specifiers: &[ast::Argument]) {
        for specifier in specifiers {
            if let ArgumentValue::Expression(value) = &specifier.value
                && let Some(name) = as_identifier(value)
                && let Some(group @ Symbol::Namelist(_)) = self.view().find(name.name)
            {
                self.note_symbol(name, group);
            }
        }
    }

    pub fn note_specifications(&mut self, specifications: &[ast::Specification]) {
        if self.options.edited.is_none() {
            return;
        }
        for specification in specifications {
            self.note_specification(&specification.kind);
        }
    }

    fn note_specification(&mut self, specification: &SpecificationKind) {
        match specification {
            SpecificationKind::Use(statement) => self.note_use(statement),
            SpecificationKind::Import(names)
            | SpecificationKind::ImportControl(ast::ImportControl::Only(names)) => {
                self.note_each(names.iter().copied())
            }
            SpecificationKind::Declaration(declaration) => {
                self.note_entities(&declaration.entities)
            }
            SpecificationKind::Attribute {
                entities,
                common_blocks,
                ..
            } => {
                self.note_entities(entities);
                for &block in common_blocks {
                    self.note(block, Named::CommonBlock);
                }
            }
            SpecificationKind::Access { names, .. } => self.note_each(names.iter().copied()),
            SpecificationKind::Parameter(definitions) => {
                self.note_each(definitions.iter().map(|(name, _)| *name))
            }
            SpecificationKind::Enum(enumerators) => {
                self.note_each(enumerators.iter().map(|(name, _)| *name))
            }
            SpecificationKind::Common(blocks) => {
                for (block, entities) in blocks {
                    self.note_entities(entities);
                    if let Some(block) = *block {
                        self.note(block, Named::CommonBlock);
                    }
                }
            }
            SpecificationKind::Namelist(groups) => {
                for (group, objects) in groups {
                    self.note_each(objects.iter().chain([group]).copied());
                }
            }
            SpecificationKind::DerivedType(definition) => self.note_type(definition),
            SpecificationKind::Interface(block) => self.note_interface(block),
            // The rest have no names outside expressions.
            _ => {}
        }
    }

    fn note_each(&mut self, names: impl Iterator<Item = impl Into<GenericSpec>>) {
        for name in names {
            self.note_visible(name);
        }
    }

    fn note_entities(&mut self, entities: &[ast::Entity]) {
        self.note_each(entities.iter().map(|entity| entity.name));
    }

    fn note_use(&mut self, statement: &ast::Use) {
        if !self.options.is_edited(statement.module.span) {
            return;
        }
        let modules = &self.tables.modules;
        if modules.exports_for(statement).is_some() {
            let written = modules.written_for(statement);
            let span = written.map_or(Span::NOWHERE, |module| module.span);
            self.note(statement.module, Named::Module(span));
        }
        for &(local, remote) in &statement.names {
            let named = match self.visible(local.unwrap_or(remote).name) {
                Some(Named::Generic(_, specifics)) => Named::Generic(remote.name, specifics),
                Some(named) => named,
                None => continue,
            };
            for written in local.into_iter().chain([remote]) {
                self.note(written, named.clone());
            }
        }
    }

    fn note_type(&mut self, definition: &ast::DerivedType) {
        let Some(Symbol::Derived(id)) = self.here().symbol(definition.name.name) else {
            return;
        };
        self.note(definition.name, Named::Derived(id));
        for entity in definition.components.iter().flat_map(|it| &it.entities) {
            self.note_member(id, entity.name);
        }
        let Some(part) = &definition.procedures else {
            return;
        };
        for binding in &part.bindings {
            self.introduce(binding.name.into(), Home::Type(id));
            self.note_member(id, binding.name);
            if let ast::Passing::Named(dummy) = binding.passing
                && let Some(slot) = find_binding(self.view(), id, binding.name.name)
            {
                self.note_dummy(self.program[id].extension.bindings[slot].procedure, dummy);
            }
        }
        for generic in &part.generics {
            self.introduce(generic.spec, Home::Type(id));
            self.note_member(id, generic.spec);
            for &specific in &generic.specifics {
                self.note_member(id, specific);
            }
        }
    }

    fn note_interface(&mut self, block: &ast::Interface) {
        let Some(written) = block.generic else { return };
        if let Some(generic) = self.generic(written.name) {
            self.note(written, generic);
        }
        let bodies = block.bodies.iter().filter_map(|unit| unit.name);
        let mut specifics = bodies.chain(block.procedures.iter().map(|it| it.name));
        let first = specifics.find_map(|specific| {
            interface_of_symbol(self.program, self.view().find(specific.name)?)
        });
        if let Some(first) = first {
            self.introduce(written, Home::InterfaceOf(first));
        }
    }

    fn introduce(&mut self, written: GenericSpec, home: Home) {
        let introductions = &mut self.tables.mentions.introductions;
        introductions.push(Introduction { written, home });
    }
}

/// Lets the tests see the language server outlive a fault in the middle of analysis. No source text could cause one
/// while analysis is right.
#[cfg(debug_assertions)]
fn panic_on_request(name: GenericName) {
    if std::env::var("FEXPRC_PANIC_AT").is_ok_and(|wanted| wanted == name.to_string()) {
        panic!("FEXPRC_PANIC_AT names `{name}`");
    }
}

//! Gathers the type, attributes, bounds and initializer of each variable, constant and procedure.

use super::Collector;
use crate::diagnostic::codes::declarations::{CONFLICTING_ATTRIBUTES, DECLARED_TWICE};
use crate::sema::reporter::problem;
use crate::sema::state::attributes::Flag;
use crate::sema::state::entities::{Initial, PendingEntity};
use crate::sema::state::scope::Symbol;
use crate::sema::survey::{base_name, dimensions_of, equivalence_sets};
use crate::source::{Name, Span};
use crate::syntax::ast::{self, GenericName, Identifier, Suspicion};
use rustc_hash::FxHashMap;

impl<'a> Collector<'_, 'a> {
    /// The entity for a name of this scope, unless the name already means something else.
    pub(super) fn entity(&mut self, name: Identifier) -> Option<&mut PendingEntity<'a>> {
        let index = match self.here().symbol(name.name) {
            Some(Symbol::Pending(index)) => index,
            Some(earlier) => {
                self.redeclared(name, earlier);
                return None;
            }
            None => {
                let index = self.pending.entities.add(name, self.scope);
                self.here_mut().define(name.name, Symbol::Pending(index));
                index
            }
        };
        Some(&mut self.pending.entities[index])
    }

    /// Reports that something is said of a name twice.
    pub(super) fn repeated(&mut self, name: Identifier, what: &str) {
        let earlier = self
            .entity(name)
            .map_or(Span::NOWHERE, |entity| entity.name.span);
        let message = format!("`{}` {what}", name.name);
        let diagnostic = problem(
            &DECLARED_TWICE,
            name.span,
            message,
            "remove one of the two declarations",
        );
        self.reporter
            .report_declared(diagnostic, name.name, earlier);
    }

    /// Notes a fact that may come up many times, such as being in DATA.
    pub(super) fn mark(&mut self, name: Identifier, flag: Flag) {
        if let Some(entity) = self.entity(name) {
            entity.set(flag, name.span);
        }
    }

    /// Notes an attribute, which may be given only once.
    pub(super) fn add_flag(&mut self, name: Identifier, flag: Flag) {
        let Some(entity) = self.entity(name) else {
            return;
        };
        if !entity.has(flag) {
            entity.set(flag, name.span);
        } else if flag != Flag::Save || self.options.is_strict() {
            self.repeated(name, &format!("is already {}", flag.phrase()));
        }
    }

    pub(super) fn add_dimensions(&mut self, name: Identifier, dimensions: &'a [ast::Dimension]) {
        if !dimensions.is_empty()
            && let Some(entity) = self.entity(name)
        {
            entity.dimensions = dimensions;
            self.add_flag(name, Flag::Array);
        }
    }

    fn add_initial(&mut self, name: Identifier, initial: Initial<'a>) {
        if let Some(entity) = self.entity(name)
            && entity.initial.replace(initial).is_some()
        {
            self.repeated(name, "already has a value");
        }
    }

    fn add_attribute(&mut self, name: Identifier, attribute: &'a ast::Attribute) {
        if let ast::Attribute::Pass(_) = attribute {
            let message = format!("`{}` has PASS, but it is not a component", name.name);
            self.reporter.error(
                &CONFLICTING_ATTRIBUTES,
                name.span,
                message,
                "remove the attribute",
            );
        }
        // The bounds of DIMENSION come with their own flag.
        if let Some(flag) = Flag::of(attribute).filter(|&flag| flag != Flag::Array) {
            self.add_flag(name, flag);
        }
        if let ast::Attribute::Bind(binding) = attribute
            && let Some(entity) = self.entity(name)
        {
            entity.binding = Some(binding);
        }
    }

    pub(super) fn constant(&mut self, name: Identifier, value: Initial<'a>) {
        self.add_flag(name, Flag::Parameter);
        self.add_initial(name, value);
    }

    /// One entity of a type declaration or a PROCEDURE statement.
    pub(super) fn declared_entity(
        &mut self,
        declaration: &'a ast::Declaration,
        written: &'a ast::Entity,
    ) {
        let name = written.name;
        let Some(entity) = self.entity(name) else {
            return;
        };
        if entity.has_type_or_interface() {
            return self.repeated(name, "already has a type");
        }
        entity.name = name;
        entity.type_spec = Some(&declaration.type_spec);
        entity.length = written.length.as_ref();
        if matches!(declaration.type_spec.base, ast::BaseType::Procedure { .. }) {
            self.add_flag(name, Flag::External);
        }
        self.add_dimensions(name, dimensions_of(declaration, written));
        let count = |wanted| {
            let flags = declaration
                .attributes
                .iter()
                .map(|(attribute, _)| Flag::of(attribute));
            flags.filter(|&flag| flag == Some(wanted)).count()
        };
        if count(Flag::Array) > 1 {
            self.repeated(name, "is given DIMENSION twice");
        }
        for (attribute, span) in &declaration.attributes {
            self.add_attribute(name, attribute);
            self.access_attribute(name, attribute, *span);
        }
        if let Some(initializer) = &written.initializer {
            self.add_initial(name, initializer.into());
            if count(Flag::Parameter) == 0 {
                self.mark(name, Flag::Initialized);
            }
        }
    }

    pub(super) fn attribute_statement(
        &mut self,
        attribute: &'a ast::Attribute,
        written: &'a ast::Entity,
    ) {
        // These two may be given to a variable of a module or of the host, and declare no new one.
        match (attribute, self.view().find(written.name.name)) {
            (ast::Attribute::Volatile, Some(Symbol::Variable(id))) => {
                self.program[id].volatile = true
            }
            (ast::Attribute::Asynchronous, Some(Symbol::Variable(id))) => {
                self.program[id].asynchronous = true
            }
            (ast::Attribute::Volatile | ast::Attribute::Asynchronous, None)
                if self
                    .view()
                    .may_be_unknown(GenericName::Name(written.name.name)) => {}
            _ => {
                self.add_attribute(written.name, attribute);
                self.add_dimensions(written.name, &written.dimensions);
            }
        }
    }

    pub(super) fn data_objects(&mut self, objects: &[ast::Item]) {
        for object in objects {
            match object {
                ast::Item::Value(value) => {
                    if let Some(name) = base_name(value) {
                        self.mark(name, Flag::Initialized);
                    }
                }
                ast::Item::ImpliedDo(implied) => self.data_objects(&implied.items),
            }
        }
    }

    /// A statement with a syntax error may have been meant to declare a name in it.
    pub(super) fn suspect(&mut self, name: Identifier, suspicion: Suspicion) {
        let may_be_local = match self.here().symbol(name.name) {
            Some(own) => matches!(own, Symbol::Pending(_)),
            None => suspicion != Suspicion::Mentioned || self.view().find(name.name).is_none(),
        };
        if may_be_local {
            self.mark(name, Flag::Suspect);
        }
        if may_be_local && suspicion == Suspicion::Declared {
            self.mark(name, Flag::Misdeclared);
        }
    }

    /// What is equivalenced to a member of COMMON is in COMMON too.
    pub(super) fn spread_common(&mut self) {
        let mut neighbours: FxHashMap<Name, Vec<Identifier>> = FxHashMap::default();
        let mut reached = Vec::new();
        for set in equivalence_sets(self.part.statements) {
            let names: Vec<_> = set.iter().filter_map(base_name).collect();
            for pair in names.windows(2) {
                neighbours.entry(pair[0].name).or_default().push(pair[1]);
                neighbours.entry(pair[1].name).or_default().push(pair[0]);
            }
            for name in names {
                if self
                    .entity(name)
                    .is_some_and(|entity| entity.has(Flag::Common))
                {
                    reached.push(name);
                }
            }
        }
        while let Some(name) = reached.pop() {
            self.mark(name, Flag::JoinedToCommon);
            reached.extend(neighbours.remove(&name.name).into_iter().flatten());
        }
    }
}

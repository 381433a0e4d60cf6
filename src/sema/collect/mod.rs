//! The first pass over a specification part, which gathers what is said about each name and analyses nothing.
//!
//! What is said about one name may be spread over several statements, in any order:
//!
//! ```fortran
//! dimension a(n)
//! real a
//! target a
//! ```
//!
//! So this pass only notes it in a [`PendingEntity`]. The second pass, in `declarations`, works an entity
//! out when its turn comes or when another declaration needs it. Derived types and the interfaces of
//! procedures wait in the same way.

mod entities;
mod procedures;
mod uses;

use super::checks::access::may_give_access;
use super::checks::names::{check_not_a_type_name, report_redeclared};
use super::options::Options;
use super::reporter::{Reporter, problem};
use super::state::attributes::Flag;
use super::state::entities::Initial;
use super::state::parts::SpecificationPart;
use super::state::pending::Pending;
use super::state::scope::{Scope, ScopeId, ScopeKind, Symbol};
use super::state::tables::Tables;
use super::survey::{base_name, is_bare_save};
use super::viewpoint::Viewpoint;
use crate::diagnostic::codes::declarations::DECLARED_TWICE;
use crate::source::Span;
use crate::syntax::ast::{self, GenericName, Identifier, SpecificationKind, Unknowns};
use crate::typed::{DerivedType, Extension, Program};
use std::rc::Rc;

pub struct Collector<'c, 'a> {
    options: &'c Options,
    reporter: &'c Reporter,
    program: &'c mut Program,
    tables: &'c mut Tables,
    pending: &'c mut Pending<'a>,
    scope: ScopeId,
    part: SpecificationPart<'a>,
}

impl<'c, 'a> Collector<'c, 'a> {
    /// Starts with the USE statements, whose names no other may redeclare.
    pub fn new(
        options: &'c Options,
        reporter: &'c Reporter,
        program: &'c mut Program,
        tables: &'c mut Tables,
        pending: &'c mut Pending<'a>,
        scope: ScopeId,
        statements: &'a [ast::Specification],
    ) -> Self {
        let part = SpecificationPart::new(statements, pending.entities.next_index());
        let mut collector = Self {
            options,
            reporter,
            program,
            tables,
            pending,
            scope,
            part,
        };
        collector.use_modules();
        // Most statements declare at least one name, and a table that grows holds its old memory too.
        collector.pending.entities.reserve(statements.len());
        collector
            .here_mut()
            .names_mut()
            .symbols
            .reserve(statements.len());
        collector
    }

    /// Takes in the specification statements. Dummies, results and contained procedures come before this.
    pub fn finish(mut self) {
        for specification in self.part.statements {
            self.statement(specification);
        }
        self.spread_common();
        self.part.entities.end = self.pending.entities.next_index();
        self.gather_specifics();
        self.pending.parts.add(self.scope, self.part);
    }

    fn view(&self) -> Viewpoint<'_> {
        Viewpoint {
            program: self.program,
            options: self.options,
            reporter: self.reporter,
            scopes: &self.tables.scopes,
            scope: self.scope,
        }
    }

    fn here(&self) -> &Scope {
        &self.tables.scopes[self.scope]
    }

    fn here_mut(&mut self) -> &mut Scope {
        &mut self.tables.scopes[self.scope]
    }

    /// Gives a new name of this scope its meaning.
    fn declare(&mut self, name: Identifier, symbol: Symbol) {
        match self.here().symbol(name.name) {
            Some(earlier) => self.redeclared(name, earlier),
            None => self.here_mut().define(name.name, symbol),
        }
    }

    fn redeclared(&self, name: Identifier, earlier: Symbol) {
        let declaration = match earlier {
            Symbol::Error => return,
            Symbol::Pending(index) => self.pending.entities[index].name.span,
            _ => earlier.declaration(self.program),
        };
        report_redeclared(self.reporter, name, declaration);
    }

    fn statement(&mut self, specification: &'a ast::Specification) {
        let span = specification.span;
        match &specification.kind {
            SpecificationKind::Use(_) => {}
            SpecificationKind::ImportControl(control) => self.import_control(control),
            SpecificationKind::Import(names) => self.here_mut().import(names),
            SpecificationKind::ImplicitNone { types, externals } => {
                let implicit = self.here_mut().implicit_mut();
                if *types {
                    implicit.forbid_types();
                }
                if *externals {
                    implicit.forbid_externals();
                }
                self.check_implicit_none(span);
            }
            SpecificationKind::Implicit(rules) => self.implicit(rules, span),
            SpecificationKind::Declaration(declaration) => {
                for entity in &declaration.entities {
                    self.declared_entity(declaration, entity);
                }
            }
            statement if is_bare_save(statement) => self.here_mut().save_all(),
            SpecificationKind::Attribute {
                attribute,
                entities,
                ..
            } => {
                for entity in entities {
                    self.attribute_statement(attribute, entity);
                }
            }
            SpecificationKind::Access {
                public: true,
                names,
            } => self.access_statement(ast::Access::Public, names, span),
            SpecificationKind::Access {
                public: false,
                names,
            } => self.access_statement(ast::Access::Private, names, span),
            SpecificationKind::Parameter(definitions) => {
                for (name, value) in definitions {
                    self.constant(*name, Initial::Value(value));
                }
            }
            SpecificationKind::Common(blocks) => {
                for entity in blocks.iter().flat_map(|(_, entities)| entities) {
                    self.add_flag(entity.name, Flag::Common);
                    self.add_dimensions(entity.name, &entity.dimensions);
                }
            }
            SpecificationKind::Equivalence(sets) => {
                for name in sets.iter().flatten().filter_map(base_name) {
                    self.mark(name, Flag::Equivalenced);
                }
            }
            SpecificationKind::Namelist(groups) => {
                for (name, _) in groups {
                    self.namelist(*name);
                }
            }
            SpecificationKind::Data(sets) => {
                for set in sets {
                    self.data_objects(&set.objects);
                }
            }
            SpecificationKind::DerivedType(definition) => self.derived_type(definition),
            SpecificationKind::Interface(block) => self.interface_block(block),
            SpecificationKind::Enum(enumerators) => {
                let mut previous = None;
                for (name, value) in enumerators {
                    self.constant(*name, Initial::Enumerator(value.as_ref(), previous));
                    previous = Some(name);
                }
            }
            SpecificationKind::Error(suspects) => {
                match suspects.unknowns {
                    Unknowns::Nothing => {}
                    Unknowns::ImplicitTypes => self.here_mut().implicit_mut().set_unknown(),
                    Unknowns::Names => self.here_mut().set_incomplete(),
                }
                for &(name, suspicion) in &suspects.names {
                    self.suspect(name, suspicion);
                }
            }
        }
    }

    /// IMPORT with ONLY, NONE or ALL, which may also narrow what a contained procedure or a BLOCK sees.
    fn import_control(&mut self, control: &ast::ImportControl) {
        let names = match control {
            ast::ImportControl::All => return self.here_mut().import(&[]),
            ast::ImportControl::Only(names) => names.as_slice(),
            ast::ImportControl::None => &[],
        };
        // A contained procedure finds its own name in its host.
        let own = self
            .view()
            .procedure()
            .filter(|_| self.here().kind() == ScopeKind::Subprogram)
            .map(|own| own.name);
        self.here_mut()
            .import_only(names.iter().map(|name| name.name).chain(own));
    }

    fn implicit(&mut self, rules: &[(ast::TypeSpec, Vec<(u8, u8)>)], span: Span) {
        for (type_spec, ranges) in rules {
            // The prompt's scopes outlast their ASTs.
            let shared = Rc::new(type_spec.clone());
            for &(first, last) in ranges {
                if let Some(letter) = self
                    .here_mut()
                    .implicit_mut()
                    .add(first..=last, Rc::clone(&shared))
                {
                    let message = format!(
                        "the letter `{}` already has an implicit type",
                        char::from(letter)
                    );
                    self.reporter.error(
                        &DECLARED_TWICE,
                        span,
                        message,
                        "give each letter one type",
                    );
                }
            }
        }
        self.check_implicit_none(span);
    }

    fn check_implicit_none(&self, span: Span) {
        if self.here().implicit().is_contradictory() {
            let message = "a scope with IMPLICIT NONE can have no other IMPLICIT statement";
            self.reporter
                .error(&DECLARED_TWICE, span, message, "remove one of the two");
        }
    }

    fn access_statement(&mut self, access: ast::Access, names: &[ast::GenericSpec], span: Span) {
        if names.is_empty() && may_give_access(self.view(), span) && access == ast::Access::Private
        {
            self.part.access.make_private_by_default();
        }
        for &name in names {
            self.give_access(name, access);
        }
    }

    /// Takes in an attribute if it is PUBLIC or PRIVATE.
    fn access_attribute(&mut self, name: Identifier, attribute: &ast::Attribute, span: Span) {
        let name = ast::GenericSpec {
            name: GenericName::Name(name.name),
            span,
        };
        match attribute {
            ast::Attribute::Public => self.give_access(name, ast::Access::Public),
            ast::Attribute::Private => self.give_access(name, ast::Access::Private),
            _ => {}
        }
    }

    fn give_access(&mut self, name: ast::GenericSpec, access: ast::Access) {
        if may_give_access(self.view(), name.span)
            && let Some((earlier, place)) = self.part.access.give(name, access)
            && (earlier != access || self.options.is_strict())
        {
            let message = "the access of this name is already given";
            let diagnostic = problem(&DECLARED_TWICE, name.span, message, "remove one of the two");
            self.reporter
                .report(diagnostic.label(place, "given here first"));
        }
    }

    /// A second NAMELIST statement for a group adds to it.
    fn namelist(&mut self, name: Identifier) {
        if !matches!(self.here().symbol(name.name), Some(Symbol::Namelist(_))) {
            let index = self.tables.namelists.add(name.name);
            self.declare(name, Symbol::Namelist(index));
        }
    }

    /// Gives a type its id, which is all that a pointer to it needs.
    fn derived_type(&mut self, definition: &'a ast::DerivedType) {
        let name = definition.name;
        let mut bind_c = false;
        for (attribute, span) in &definition.attributes {
            self.access_attribute(name, attribute, *span);
            bind_c |= matches!(attribute, ast::Attribute::Bind(_));
        }
        let id = self.program.add_derived_type(DerivedType {
            name: name.name,
            span: name.span,
            owner: self.here().owner(),
            components: Vec::new(),
            sequence: definition.sequence,
            bind_c,
            extension: Extension {
                is_abstract: definition.is_abstract,
                ..Extension::default()
            },
            size: 0,
            alignment: 0,
        });
        self.pending.types.add(id, definition, self.scope);
        self.part.types.push(id);
        check_not_a_type_name(self.reporter, name);
        if definition.private_components {
            may_give_access(self.view(), name.span);
        }
        match definition.incomplete {
            true => self.declare(name, Symbol::Error),
            false => self.declare(name, Symbol::Derived(id)),
        }
    }
}

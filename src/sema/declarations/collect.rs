//! The first pass over a specification part, which gathers what is said about each name and analyses nothing.

use super::{Draft, Flag, Flags, Initial, SpecificationPart, State};
use crate::sema::prelude::*;
use ast::SpecificationKind as Kind;

/// The name that a designator starts with.
pub(super) fn base_name(designator: &ast::Expression) -> Option<Identifier> {
    match &designator.kind {
        ast::ExpressionKind::Name(name) => Some(Identifier {
            name: *name,
            span: designator.span,
        }),
        ast::ExpressionKind::Apply(base, _) | ast::ExpressionKind::Component(base, _) => {
            base_name(base)
        }
        _ => None,
    }
}

/// Adds the name of each variable that the objects of a DATA statement initialize.
fn data_names(objects: &[ast::Item], names: &mut Vec<Identifier>) {
    for object in objects {
        match object {
            ast::Item::Value(value) => names.extend(base_name(value)),
            ast::Item::ImpliedDo(implied) => data_names(&implied.items, names),
        }
    }
}

impl<'a> Analysis<'a> {
    /// `more` adds the names that the scope has besides: dummies, results and contained procedures.
    pub fn collect(
        &mut self,
        specifications: &'a [ast::Specification],
        more: impl FnOnce(&mut Self),
    ) {
        let first = self.drafts.len();
        let mut part = SpecificationPart {
            specifications,
            ..SpecificationPart::default()
        };
        self.note_statement_order(specifications);
        self.use_modules(specifications);
        // Most statements declare at least one name, and a table that grows holds its old memory too.
        self.drafts.reserve(specifications.len());
        self.here_mut().names.symbols.reserve(specifications.len());
        more(self);
        part.result_type = self.drafts[first..]
            .iter()
            .find_map(|draft| Some(draft.type_spec?.span));
        for specification in specifications {
            self.collect_statement(specification, &mut part);
        }
        part.lists_module = super::access::uses(specifications).any(|statement| {
            let module = statement.module.name;
            part.access.contains_key(&GenericName::Name(module)) && self.find(module).is_none()
        });
        self.spread_common(specifications);
        part.drafts = first..self.drafts.len();
        self.collect_specifics(&part.specifics);
        self.parts.insert(self.scope, part);
    }

    fn collect_statement(
        &mut self,
        specification: &'a ast::Specification,
        part: &mut SpecificationPart<'a>,
    ) {
        let span = specification.span;
        match &specification.kind {
            Kind::Use(_) => {}
            // The parser has refused it.
            Kind::ImportControl(_) => self.here_mut().imports = None,
            Kind::Import(names) => match &mut self.here_mut().imports {
                Some(imports) if !names.is_empty() => {
                    imports.extend(names.iter().map(|name| name.name))
                }
                imports => *imports = None,
            },
            Kind::ImplicitNone { types, externals } => {
                self.here_mut().implicit_none |= types;
                self.here_mut().implicit_none_external |= externals;
                self.check_implicit_none(span);
            }
            Kind::Implicit(rules) => self.collect_implicit(rules, span),
            Kind::Declaration(declaration) => declaration
                .entities
                .iter()
                .for_each(|entity| self.collect_declared(declaration, entity, part)),
            Kind::Attribute {
                attribute,
                entities,
                ..
            } => {
                self.here_mut().saves_all |= super::placement::saves_all(&specification.kind);
                entities
                    .iter()
                    .for_each(|entity| self.collect_attribute_statement(attribute, entity));
            }
            Kind::Access { public, names } => {
                part.private_by_default |=
                    names.is_empty() && self.may_give_access(span) && !public;
                names
                    .iter()
                    .for_each(|name| self.set_access(name.name, *public, name.span, part));
            }
            Kind::Parameter(definitions) => {
                for (name, value) in definitions {
                    self.add_flag(*name, Flag::Parameter);
                    self.add_initial(*name, Initial::Value(value));
                }
            }
            Kind::Common(blocks) => {
                for entity in blocks.iter().flat_map(|(_, entities)| entities) {
                    self.add_flag(entity.name, Flag::Common);
                    self.add_dimensions(entity.name, &entity.dimensions);
                }
            }
            Kind::Equivalence(sets) => sets
                .iter()
                .flatten()
                .filter_map(base_name)
                .for_each(|name| self.mark(name, Flag::Equivalenced)),
            Kind::Namelist(groups) => groups
                .iter()
                .for_each(|(name, _)| self.collect_namelist(*name)),
            Kind::Data(sets) => {
                let mut names = Vec::new();
                sets.iter()
                    .for_each(|set| data_names(&set.objects, &mut names));
                names
                    .into_iter()
                    .for_each(|name| self.mark(name, Flag::Initialized));
            }
            Kind::DerivedType(definition) => {
                for (attribute, span) in &definition.attributes {
                    self.collect_access(attribute, *span, definition.name, part);
                }
                part.types.push(self.announce_type(definition));
            }
            Kind::Interface(interface) => self.collect_interface(interface, part),
            Kind::Enum(enumerators) => {
                let mut previous = None;
                for (name, value) in enumerators {
                    self.add_flag(*name, Flag::Parameter);
                    self.add_initial(
                        *name,
                        Initial::Enumerator(value.as_ref(), previous.replace(name)),
                    );
                }
            }
            Kind::Error(names) => {
                for &name in names {
                    if self.find(name.name).is_none_or(
                        |symbol| matches!(symbol, Symbol::Draft(index) if self.drafts[index].scope == self.scope),
                    ) {
                        self.mark(name, Flag::Suspect);
                    }
                }
            }
        }
    }

    /// The draft for a name of this scope, unless the name already means something else.
    pub fn draft(&mut self, name: Identifier) -> Option<&mut Draft<'a>> {
        let fresh = Symbol::Draft(self.drafts.len());
        match *self
            .here_mut()
            .names
            .symbols
            .entry(name.name)
            .or_insert(fresh)
        {
            symbol if symbol == fresh => {
                self.drafts.push(Draft {
                    name,
                    scope: self.scope,
                    state: State::Waiting,
                    flags: Flags::default(),
                    places: Default::default(),
                    type_spec: None,
                    length: None,
                    dimensions: &[],
                    initial: None,
                    binding: None,
                    interface: None,
                });
                self.drafts.last_mut()
            }
            Symbol::Draft(index) => Some(&mut self.drafts[index]),
            symbol => {
                self.redeclared(name, symbol);
                None
            }
        }
    }

    /// Gives a new name of this scope its meaning.
    pub fn bind(&mut self, name: Identifier, symbol: Symbol) {
        match self.here().names.symbols.get(&name.name) {
            Some(&earlier) => self.redeclared(name, earlier),
            None => drop(self.here_mut().names.symbols.insert(name.name, symbol)),
        }
    }

    fn redeclared(&mut self, name: Identifier, earlier: Symbol) {
        if earlier == Symbol::Error {
            return;
        }
        let message = format!("`{}` already has a meaning in this scope", name.name);
        let diagnostic = problem(
            &DECLARED_TWICE,
            name.span,
            message,
            "rename one of the two, or remove this declaration",
        );
        self.report_declared(diagnostic, name.name, self.declaration_of(earlier));
    }

    fn repeated(&mut self, name: Identifier, what: &str) {
        let earlier = self
            .draft(name)
            .map_or(Span::NOWHERE, |draft| draft.name.span);
        let diagnostic = problem(
            &DECLARED_TWICE,
            name.span,
            format!("`{}` {what}", name.name),
            "remove one of the two declarations",
        );
        self.report_declared(diagnostic, name.name, earlier);
    }

    pub fn mark(&mut self, name: Identifier, flag: Flag) {
        if let Some(draft) = self.draft(name).filter(|draft| !draft.flags.has(flag)) {
            draft.flags.set(flag);
            draft.places.push((flag, name.span));
        }
    }

    pub fn add_flag(&mut self, name: Identifier, flag: Flag) {
        let Some(draft) = self.draft(name) else {
            return;
        };
        if !draft.flags.has(flag) {
            self.mark(name, flag);
        } else if flag != Flag::Save || self.is_strict() {
            self.repeated(name, &format!("is already {}", flag.phrase()));
        }
    }

    fn add_dimensions(&mut self, name: Identifier, dimensions: &'a [ast::Dimension]) {
        if !dimensions.is_empty()
            && let Some(draft) = self.draft(name)
        {
            draft.dimensions = dimensions;
            self.add_flag(name, Flag::Array);
        }
    }

    fn add_initial(&mut self, name: Identifier, initial: Initial<'a>) {
        if self
            .draft(name)
            .is_some_and(|draft| draft.initial.replace(initial).is_some())
        {
            self.repeated(name, "already has a value");
        }
    }

    fn add_attribute(&mut self, name: Identifier, attribute: &'a ast::Attribute) {
        match (attribute, Flag::of(attribute)) {
            (ast::Attribute::Dimension(_), _) | (_, None) => {}
            (_, Some(flag)) => self.add_flag(name, flag),
        }
        if let ast::Attribute::Bind(binding) = attribute
            && let Some(draft) = self.draft(name)
        {
            draft.binding = Some(binding);
        }
    }

    fn collect_declared(
        &mut self,
        declaration: &'a ast::Declaration,
        entity: &'a ast::Entity,
        part: &mut SpecificationPart,
    ) {
        let name = entity.name;
        let Some(draft) = self.draft(name) else {
            return;
        };
        if draft.type_spec.is_some() || draft.interface.is_some() {
            return self.repeated(name, "already has a type");
        }
        (draft.name, draft.type_spec, draft.length) =
            (name, Some(&declaration.type_spec), entity.length.as_ref());
        if matches!(declaration.type_spec.base, ast::BaseType::Procedure { .. }) {
            self.add_flag(name, Flag::External);
        }
        self.add_dimensions(name, super::types::dimensions_of(declaration, entity));
        let is_dimension = |(attribute, _): &&(ast::Attribute, Span)| {
            matches!(attribute, ast::Attribute::Dimension(_))
        };
        if declaration.attributes.iter().filter(is_dimension).count() > 1 {
            self.repeated(name, "is given DIMENSION twice");
        }
        for (attribute, span) in &declaration.attributes {
            self.add_attribute(name, attribute);
            self.collect_access(attribute, *span, name, part);
        }
        if let Some(initializer) = &entity.initializer {
            self.add_initial(name, initializer.into());
            if !declaration
                .attributes
                .iter()
                .any(|(attribute, _)| matches!(attribute, ast::Attribute::Parameter))
            {
                self.mark(name, Flag::Initialized);
            }
        }
    }

    fn collect_attribute_statement(
        &mut self,
        attribute: &'a ast::Attribute,
        entity: &'a ast::Entity,
    ) {
        // These two may be given to a variable of a module or of the host, and declare no new one.
        if matches!(
            attribute,
            ast::Attribute::Volatile | ast::Attribute::Asynchronous
        ) && let Some(Symbol::Variable(id)) = self.find(entity.name.name)
            && !self.is_declared_here(entity.name.name)
        {
            self.program[id].volatile |= matches!(attribute, ast::Attribute::Volatile);
            self.program[id].asynchronous |= matches!(attribute, ast::Attribute::Asynchronous);
            return;
        }
        self.add_attribute(entity.name, attribute);
        self.add_dimensions(entity.name, &entity.dimensions);
    }

    fn is_declared_here(&self, name: Name) -> bool {
        matches!(self.here().names.symbols.get(&name), Some(Symbol::Draft(_)))
    }

    fn collect_interface(&mut self, interface: &'a ast::Interface, part: &mut SpecificationPart) {
        for unit in &interface.bodies {
            let Some(name) = unit.name else { continue };
            let id = self.announce_procedure(
                unit,
                ProcedureKind::External,
                Some(self.scope),
                ScopeKind::InterfaceBody,
            );
            part.interface_bodies.push(id);
            if interface.is_abstract {
                self.tables.abstract_interfaces.insert(id);
                self.check_not_a_type_name(name);
                self.bind(name, Symbol::Procedure(id));
            } else if let Some(draft) = self.draft(name) {
                if draft.type_spec.is_some() || draft.interface.replace(id).is_some() {
                    self.repeated(name, "already has a type or an interface");
                }
                self.mark(name, Flag::External);
            }
        }
        if let Some(generic) = interface.generic {
            self.here_mut()
                .names
                .generics
                .entry(generic.name)
                .or_default();
            let bodies = interface.bodies.iter().filter_map(|unit| {
                Some(ast::Specific {
                    name: unit.name?,
                    in_module: false,
                })
            });
            let names = bodies.chain(interface.procedures.iter().copied());
            part.specifics.extend(names.map(|name| (generic, name)));
        }
    }

    /// What is equivalenced to a member of COMMON is in COMMON too.
    fn spread_common(&mut self, specifications: &[ast::Specification]) {
        let sets = specifications
            .iter()
            .filter_map(|specification| match &specification.kind {
                Kind::Equivalence(sets) => Some(sets),
                _ => None,
            });
        let mut neighbours: FxHashMap<Name, Vec<Identifier>> = FxHashMap::default();
        let mut reached = Vec::new();
        for set in sets.flatten() {
            let names: Vec<_> = set.iter().filter_map(base_name).collect();
            for pair in names.windows(2) {
                neighbours.entry(pair[0].name).or_default().push(pair[1]);
                neighbours.entry(pair[1].name).or_default().push(pair[0]);
            }
            let is_common = |name: &Identifier| {
                self.draft(*name)
                    .is_some_and(|draft| draft.flags.has(Flag::Common))
            };
            reached.extend(names.into_iter().filter(is_common));
        }
        while let Some(name) = reached.pop() {
            self.mark(name, Flag::NearCommon);
            reached.extend(neighbours.remove(&name.name).into_iter().flatten());
        }
    }
}

//! Specification parts.
//!
//! What is said about one name may be spread over several statements, in any order. So a first pass
//! only collects it in a [`Draft`], and a draft is worked out when its turn comes or when another
//! declaration needs it. Derived types and the interfaces of procedures wait in the same way.

mod access;
mod attributes;
mod collect;
mod data;
mod derived;
mod entity;
mod generics;
mod implicit;
mod initialized;
mod initializer;
mod intrinsic_modules;
mod namelist;
mod order;
mod own_type;
mod place;
mod placement;
mod procedures;
mod storage;
mod types;
mod uses;

use super::prelude::*;
pub(super) use attributes::{Flag, Flags};
pub(super) use intrinsic_modules::INTRINSIC_MODULES;
pub(super) use order::Milestones;
pub(super) use own_type::OwnTypes;
use smallvec::SmallVec;
use std::ops::Range;
pub(super) use types::integer;

/// Everything that the statements of one scope say about a name.
#[derive(Clone)]
pub(super) struct Draft<'a> {
    pub name: Identifier,
    scope: ScopeId,
    state: State,
    pub flags: Flags,
    /// Where each flag was given, in source order.
    places: SmallVec<[(Flag, Span); 2]>,
    pub type_spec: Option<&'a ast::TypeSpec>,
    length: Option<&'a ast::Length>,
    dimensions: &'a [ast::Dimension],
    initial: Option<Initial<'a>>,
    binding: Option<&'a ast::Binding>,
    /// From an interface body.
    interface: Option<ProcedureId>,
}

impl Draft<'_> {
    /// Where the last of these flags was given.
    fn place_of(&self, flags: &[Flag]) -> Span {
        self.places
            .iter()
            .rfind(|(flag, _)| flags.contains(flag))
            .map_or(self.name.span, |(_, span)| *span)
    }
}
#[derive(Clone, Copy)]
enum State {
    Waiting,
    Started,
    Done(Symbol),
}

#[derive(Clone, Copy)]
enum Initial<'a> {
    Value(&'a ast::Expression),
    Pointer(&'a ast::Expression),
    Data(&'a [ast::DataValue]),
    /// Its own value, or else one more than the enumerator before it.
    Enumerator(Option<&'a ast::Expression>, Option<&'a Identifier>),
}

impl<'a> From<&'a ast::Initializer> for Initial<'a> {
    fn from(initializer: &'a ast::Initializer) -> Self {
        match initializer {
            ast::Initializer::Value(value) => Initial::Value(value),
            ast::Initializer::Pointer(target) => Initial::Pointer(target),
            ast::Initializer::Data(values) => Initial::Data(values),
        }
    }
}

/// What the first pass leaves for the second.
#[derive(Default)]
pub(super) struct SpecificationPart<'a> {
    specifications: &'a [ast::Specification],
    drafts: Range<usize>,
    types: Vec<DerivedId>,
    interface_bodies: Vec<ProcedureId>,
    /// Each specific that an interface block here adds to a generic.
    specifics: Vec<(ast::GenericSpec, ast::Specific)>,
    /// Whether each name is PUBLIC, where a statement says so.
    access: FxHashMap<GenericName, (bool, Span)>,
    private_by_default: bool,
    /// PUBLIC or PRIVATE names a module that is used here.
    lists_module: bool,
    initialized: Vec<initialized::Piece>,
    /// What is analysed from now on may use any name of the part, wherever it is declared.
    order_is_free: bool,
    /// The type-spec in the FUNCTION statement, which comes before every specification.
    result_type: Option<Span>,
}

impl<'a> Analysis<'a> {
    /// Works out a draft. `place` is where its name is used.
    pub fn force(&mut self, symbol: Symbol, place: Span) -> Symbol {
        let Symbol::Draft(index) = symbol else {
            return symbol;
        };
        let name = self.drafts[index].name;
        match self.drafts[index].state {
            State::Done(symbol) => symbol,
            State::Started => self.stand_in(name).unwrap_or_else(|| {
                self.depends_on_itself(name, place);
                Symbol::Error
            }),
            State::Waiting => {
                self.drafts[index].state = State::Started;
                let draft = self.drafts[index].clone();

                self.within(draft.scope, |this| this.entity(index, &draft))
            }
        }
    }

    fn depends_on_itself(&mut self, name: Identifier, place: Span) {
        let message = format!("the declaration of `{}` depends on itself", name.name);
        let help = "state the kind, length or bound without referring to the entity itself";
        self.report_declared(
            problem(&USED_TOO_EARLY, place, message, help),
            name.name,
            name.span,
        );
    }

    fn publish(&mut self, index: usize, symbol: Symbol) -> Symbol {
        self.drafts[index].state = State::Done(symbol);
        let name = self.drafts[index].name.name;
        self.here_mut().names.symbols.insert(name, symbol);
        symbol
    }

    /// The second pass: works out whatever has not been needed yet, and then what needs every name.
    pub fn finish_specifications(&mut self) {
        let Some(part) = self.parts.get(&self.scope) else {
            return;
        };
        let (specifications, drafts) = (part.specifications, part.drafts.clone());
        let (types, interface_bodies) = (part.types.clone(), part.interface_bodies.clone());
        self.program.variables.reserve(drafts.len());
        self.tables.details.reserve(drafts.len());
        self.check_placement(specifications);
        // Types come first, since a pointer component may default to a variable of its own type.
        for id in types {
            self.complete_type(id);
        }
        for index in drafts.clone() {
            self.force(Symbol::Draft(index), self.drafts[index].name.span);
        }

        interface_bodies
            .into_iter()
            .for_each(|id| self.complete(id));
        self.force_specifics();
        for index in drafts {
            if let Draft {
                state: State::Done(Symbol::Variable(id)),
                initial: Some(initial),
                flags,
                ..
            } = self.drafts[index]
                && !flags.has(Flag::Parameter)
            {
                self.initialize(id, initial);
            }
        }
        for specification in specifications {
            match &specification.kind {
                ast::SpecificationKind::Declaration(declaration) => {
                    self.check_overridden(declaration, None)
                }
                ast::SpecificationKind::Data(sets) => {
                    sets.iter().for_each(|set| self.data_set(set))
                }
                ast::SpecificationKind::Namelist(groups) => groups
                    .iter()
                    .for_each(|(name, objects)| self.namelist(*name, objects)),
                // A kind must be constant even if no name takes the type.
                ast::SpecificationKind::Implicit(rules) => rules
                    .iter()
                    .for_each(|(type_spec, _)| self.check_implicit_kind(type_spec)),
                ast::SpecificationKind::Import(names) => {
                    names.iter().for_each(|name| self.check_import(*name))
                }
                _ => {}
            }
        }
        self.parts
            .entry(self.scope)
            .and_modify(|part| part.order_is_free = true);
        self.associate_storage(specifications);
        self.check_initialized_storage();
    }

    fn check_import(&mut self, name: Identifier) {
        if self.find(name.name).is_none()
            && self.generic_levels(GenericName::Name(name.name)).is_empty()
            && !self.here().incomplete
        {
            self.error(
                &UNDECLARED,
                name.span,
                format!("the host has no `{}` to import", name.name),
                "declare it before the interface block",
            );
        }
    }

    /// Whether this is a variable in the standard's sense: neither a constant nor a procedure.
    pub fn is_variable(&self, id: VariableId) -> bool {
        !matches!(self.program[id].role, Role::Constant(_))
            && self.program[id].declared.ty != Type::Procedure
    }
}

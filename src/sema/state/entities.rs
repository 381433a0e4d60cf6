//! What the statements of a specification part say about each name, before any of it is analysed.

use super::attributes::{Flag, Flags};
use super::scope::{DeclaredAt, ScopeId, Symbol};
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::ProcedureId;
use smallvec::SmallVec;
use std::ops::{Index, IndexMut};

/// Everything that the statements of one scope say about a name, as they wrote it.
#[derive(Clone)]
pub struct PendingEntity<'a> {
    pub name: Identifier,
    pub type_spec: Option<&'a ast::TypeSpec>,
    /// The entity's own, as in `word*8`.
    pub length: Option<&'a ast::Length>,
    pub dimensions: &'a [ast::Dimension],
    pub initial: Option<Initial<'a>>,
    pub binding: Option<&'a ast::Binding>,
    /// From an interface body.
    pub interface: Option<ProcedureId>,
    scope: ScopeId,
    progress: Progress,
    flags: Flags,
    /// Where each flag was given, in source order.
    places: SmallVec<[(Flag, Span); 2]>,
}

#[derive(Clone, Copy)]
pub enum Progress {
    Waiting,
    Started,
    Done(Symbol),
}

#[derive(Clone, Copy)]
pub enum Initial<'a> {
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

impl PendingEntity<'_> {
    pub fn scope(&self) -> ScopeId {
        self.scope
    }

    pub fn progress(&self) -> Progress {
        self.progress
    }

    pub fn has(&self, flag: Flag) -> bool {
        self.flags.has(flag)
    }

    pub fn has_any(&self, flags: &[Flag]) -> bool {
        self.first_of(flags).is_some()
    }

    pub fn first_of(&self, flags: &[Flag]) -> Option<Flag> {
        flags.iter().copied().find(|&flag| self.has(flag))
    }

    pub fn has_type_or_interface(&self) -> bool {
        self.type_spec.is_some() || self.interface.is_some()
    }

    /// Sets a flag, and keeps where it was first given.
    pub fn set(&mut self, flag: Flag, place: Span) {
        if !self.has(flag) {
            self.flags.set(flag);
            self.places.push((flag, place));
        }
    }

    /// Makes it a function's result. Errors about that point at its declaration, not at the FUNCTION statement.
    pub fn set_result(&mut self) {
        self.flags.set(Flag::FunctionResult);
    }

    /// Where the last of these flags was given.
    pub fn place_of(&self, flags: &[Flag]) -> Span {
        let last = self.places.iter().rfind(|(flag, _)| flags.contains(flag));
        last.map_or(self.name.span, |&(_, span)| span)
    }

    pub fn declared_at(&self) -> DeclaredAt {
        let typed = self.type_spec.map_or(Span::NOWHERE, |_| self.name.span);
        let shaped = match self.has(Flag::Array) {
            true => self.place_of(&[Flag::Array]),
            false => Span::NOWHERE,
        };
        let defined = match self.initial {
            Some(Initial::Value(value)) if self.has(Flag::Parameter) => value.span,
            Some(Initial::Enumerator(..)) => self.name.span,
            _ => Span::NOWHERE,
        };
        DeclaredAt {
            typed,
            shaped,
            defined,
        }
    }
}

/// [`Symbol::Pending`] holds an index into this.
#[derive(Default)]
pub struct PendingEntities<'a>(Vec<PendingEntity<'a>>);

impl PendingEntities<'_> {
    pub fn next_index(&self) -> usize {
        self.0.len()
    }

    pub fn reserve(&mut self, more: usize) {
        self.0.reserve(more);
    }

    /// Adds an entity of which only the name is known, and gives its index.
    pub fn add(&mut self, name: Identifier, scope: ScopeId) -> usize {
        self.0.push(PendingEntity {
            name,
            type_spec: None,
            length: None,
            dimensions: &[],
            initial: None,
            binding: None,
            interface: None,
            scope,
            progress: Progress::Waiting,
            flags: Flags::default(),
            places: SmallVec::new(),
        });
        self.0.len() - 1
    }

    pub fn start(&mut self, index: usize) {
        self.0[index].progress = Progress::Started;
    }

    pub fn finish(&mut self, index: usize, symbol: Symbol) {
        self.0[index].progress = Progress::Done(symbol);
    }
}

impl<'a> Index<usize> for PendingEntities<'a> {
    type Output = PendingEntity<'a>;

    fn index(&self, index: usize) -> &Self::Output {
        &self.0[index]
    }
}

impl IndexMut<usize> for PendingEntities<'_> {
    fn index_mut(&mut self, index: usize) -> &mut Self::Output {
        &mut self.0[index]
    }
}

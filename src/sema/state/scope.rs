//! Scopes, what each name in them stands for, and which scope each variable belongs to.

use crate::source::{Name, Span};
use crate::syntax::ast::{self, GenericName, Identifier};
use crate::typed::{Owner, Procedure, ProcedureId, Program, VariableId};
use crate::value::DerivedId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::{Index, IndexMut, RangeInclusive};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ScopeId(u32);

impl ScopeId {
    /// The outermost scope of the prompt. No program unit sees it.
    pub const OUTERMOST: ScopeId = ScopeId(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Variable(VariableId),
    Procedure(ProcedureId),
    Derived(DerivedId),
    /// By the intrinsic's own name, which USE may have changed.
    Intrinsic(Name),
    /// An index into [`Namelists`](super::tables::Namelists).
    Namelist(usize),
    /// Declared, but not yet worked out: an index into [`PendingEntities`](super::entities::PendingEntities).
    Pending(usize),
    /// Two modules give the name different meanings, which is an error only if it is used.
    Ambiguous,
    /// Already reported.
    Error,
}

impl Symbol {
    /// The name in its declaration, if it has one and that has been worked out.
    pub fn declaration(self, program: &Program) -> Span {
        match self {
            Symbol::Variable(id) => program[id].span,
            Symbol::Procedure(id) => program[id].span,
            Symbol::Derived(id) => program[id].span,
            Symbol::Intrinsic(_)
            | Symbol::Namelist(_)
            | Symbol::Pending(_)
            | Symbol::Ambiguous
            | Symbol::Error => Span::NOWHERE,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScopeKind {
    Module,
    /// A main program or BLOCK DATA.
    Program,
    Subprogram,
    InterfaceBody,
    Block,
    /// Holds only indices, associate names or the dummies of a statement function.
    Construct,
    Prompt,
}

/// A construct whose iterations may run in any order, so that every procedure in it must be pure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Concurrent {
    Forall,
    DoConcurrent,
}

/// A generic name lives beside the others, since it may also name a type or one of its specifics.
#[derive(Clone, Default)]
pub struct Names {
    pub symbols: FxHashMap<Name, Symbol>,
    pub generics: FxHashMap<GenericName, Vec<Symbol>>,
}

impl Names {
    pub fn contains(&self, name: GenericName) -> bool {
        self.generics.contains_key(&name)
            || matches!(name, GenericName::Name(name) if self.symbols.contains_key(&name))
    }
}

/// The IMPLICIT statements of one scope.
#[derive(Default)]
pub struct ImplicitRules {
    /// Ranges of lower-case letters.
    ranges: Vec<(RangeInclusive<u8>, Rc<ast::TypeSpec>)>,
    forbids_types: bool,
    forbids_externals: bool,
    is_unknown: bool,
    restores_defaults: bool,
}

impl ImplicitRules {
    /// Gives letters a type. Gives back one of them that already had a type, if there is one.
    pub fn add(&mut self, letters: RangeInclusive<u8>, type_spec: Rc<ast::TypeSpec>) -> Option<u8> {
        let repeated = self.ranges.iter().find_map(|(earlier, _)| {
            let overlaps = earlier.start() <= letters.end() && letters.start() <= earlier.end();
            overlaps.then(|| *letters.start().max(earlier.start()))
        });
        self.ranges.push((letters, type_spec));
        repeated
    }

    /// IMPLICIT NONE.
    pub fn forbid_types(&mut self) {
        self.forbids_types = true;
    }

    /// IMPLICIT NONE (EXTERNAL).
    pub fn forbid_externals(&mut self) {
        self.forbids_externals = true;
    }

    /// Gives each letter its default type here, whatever the host says.
    pub fn restore_defaults(&mut self) {
        self.restores_defaults = true;
    }

    pub fn restores_defaults(&self) -> bool {
        self.restores_defaults
    }

    /// An IMPLICIT statement that has a syntax error.
    pub fn set_unknown(&mut self) {
        self.is_unknown = true;
    }

    pub fn is_unknown(&self) -> bool {
        self.is_unknown
    }

    pub fn forbids_types(&self) -> bool {
        self.forbids_types
    }

    pub fn forbids_externals(&self) -> bool {
        self.forbids_externals
    }

    pub fn is_contradictory(&self) -> bool {
        self.forbids_types && !self.ranges.is_empty()
    }

    pub fn type_for(&self, letter: u8) -> Option<&Rc<ast::TypeSpec>> {
        let found = self
            .ranges
            .iter()
            .find(|(letters, _)| letters.contains(&letter));
        found.map(|(_, type_spec)| type_spec)
    }
}

pub struct Scope {
    kind: ScopeKind,
    parent: Option<ScopeId>,
    /// The only names of the parent that an interface body sees. `None` means all of them.
    imports: Option<Vec<Name>>,
    owner: Owner,
    /// The module that this scope is in. In a submodule, that is its ancestor.
    module: Option<Name>,
    pure: bool,
    concurrent: Option<Concurrent>,
    names: Names,
    implicit: ImplicitRules,
    incomplete: bool,
    has_unknown_names: bool,
    saves_all: bool,
    variables: Vec<VariableId>,
    /// The names that a reference here has made intrinsic, with no declaration.
    used_intrinsics: FxHashSet<Name>,
}

impl Scope {
    fn new(kind: ScopeKind, parent: Option<ScopeId>, owner: Owner) -> Self {
        Self {
            kind,
            parent,
            imports: None,
            owner,
            module: None,
            pure: false,
            concurrent: None,
            names: Names::default(),
            implicit: ImplicitRules::default(),
            incomplete: false,
            has_unknown_names: false,
            saves_all: false,
            variables: Vec::new(),
            used_intrinsics: FxHashSet::default(),
        }
    }

    pub fn kind(&self) -> ScopeKind {
        self.kind
    }

    pub fn parent(&self) -> Option<ScopeId> {
        self.parent
    }

    pub fn owner(&self) -> Owner {
        self.owner
    }

    /// Whether this is, or is inside, a pure procedure.
    pub fn is_pure(&self) -> bool {
        self.pure
    }

    pub fn module(&self) -> Option<Name> {
        self.module
    }

    /// A submodule has the kind of a module, and a host.
    pub fn is_submodule(&self) -> bool {
        self.kind == ScopeKind::Module && self.parent.is_some()
    }

    /// Whether this is the specification part of a module, and not of a submodule.
    pub fn is_module(&self) -> bool {
        self.kind == ScopeKind::Module && self.parent.is_none()
    }

    /// Whether this is inside a module, and so may use its PRIVATE components and define its PROTECTED variables.
    pub fn is_within(&self, module: Owner) -> bool {
        self.module.map(Owner::Module) == Some(module)
    }

    /// Whether this is an external subprogram, or an interface body, which describes one.
    pub fn is_external(&self) -> bool {
        self.parent.is_none() || self.kind == ScopeKind::InterfaceBody
    }

    /// The construct whose indices this scope holds.
    pub fn concurrent(&self) -> Option<Concurrent> {
        self.concurrent
    }

    pub fn set_concurrent(&mut self, construct: Concurrent) {
        self.concurrent = Some(construct);
    }

    /// The parent, if host association reaches it for this name.
    pub fn host_for(&self, name: GenericName) -> Option<ScopeId> {
        match (&self.imports, name) {
            (None, _) => self.parent,
            (Some(imports), GenericName::Name(name)) if imports.contains(&name) => self.parent,
            (Some(_), _) => None,
        }
    }

    pub fn hide_host(&mut self) {
        self.imports = Some(Vec::new());
    }

    /// IMPORT. With no names, it imports everything.
    pub fn import(&mut self, names: &[Identifier]) {
        match &mut self.imports {
            Some(imports) if !names.is_empty() => {
                imports.extend(names.iter().map(|name| name.name))
            }
            imports => *imports = None,
        }
    }

    /// IMPORT, ONLY. Any other name of the host is out of reach from now on.
    pub fn import_only(&mut self, names: impl Iterator<Item = Name>) {
        self.imports.get_or_insert_default().extend(names);
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn names_mut(&mut self) -> &mut Names {
        &mut self.names
    }

    /// What this scope itself, by a declaration or by USE, says that a name stands for.
    pub fn symbol(&self, name: Name) -> Option<Symbol> {
        self.names.symbols.get(&name).copied()
    }

    pub fn specifics(&self, generic: GenericName) -> Option<&[Symbol]> {
        self.names.generics.get(&generic).map(Vec::as_slice)
    }

    /// Gives a name a meaning, in place of any that it had.
    pub fn define(&mut self, name: Name, symbol: Symbol) {
        self.names.symbols.insert(name, symbol);
    }

    pub fn implicit(&self) -> &ImplicitRules {
        &self.implicit
    }

    pub fn implicit_mut(&mut self) -> &mut ImplicitRules {
        &mut self.implicit
    }

    /// Whether a USE statement failed, here or in a host, so that a name that seems undeclared may not be.
    pub fn is_incomplete(&self) -> bool {
        self.incomplete
    }

    /// Whether that statement is in this very scope, so that any name of the host may be hidden.
    pub fn has_unknown_names(&self) -> bool {
        self.has_unknown_names
    }

    pub fn set_incomplete(&mut self) {
        self.has_unknown_names = true;
        self.incomplete = true;
    }

    /// Whether there is a SAVE without a list.
    pub fn saves_all(&self) -> bool {
        self.saves_all
    }

    pub fn save_all(&mut self) {
        self.saves_all = true;
    }

    /// The variables that this scope makes room for. Each comes after those that its bounds and length use.
    pub fn variables(&self) -> &[VariableId] {
        &self.variables
    }

    pub fn list_variable(&mut self, id: VariableId) {
        self.variables.push(id);
    }

    pub fn take_variables(&mut self) -> Vec<VariableId> {
        std::mem::take(&mut self.variables)
    }

    pub fn has_used_intrinsic(&self, name: Name) -> bool {
        self.used_intrinsics.contains(&name)
    }

    pub fn use_intrinsic(&mut self, name: Name) {
        self.used_intrinsics.insert(name);
    }
}

/// What only semantic analysis needs to know about a variable.
#[derive(Clone, Copy)]
pub struct Details {
    pub scope: ScopeId,
    /// It has a type and nothing else, as after `real f`, so `f(x)` would make it a function.
    pub may_be_function: bool,
    /// In COMMON, if only through EQUIVALENCE.
    pub common: bool,
    /// An associate name whose selector cannot be defined.
    pub read_only: bool,
    /// An associate name whose selector is known not to be contiguous.
    pub scattered: bool,
    /// Where the DO loop that counts with it starts, while the body of that loop is analysed.
    pub running_loop: Option<Span>,
    pub declared_at: DeclaredAt,
}

/// Where a variable or constant gets its type, its bounds and its value. Each is nowhere if no statement gives it.
#[derive(Clone, Copy)]
pub struct DeclaredAt {
    pub typed: Span,
    pub shaped: Span,
    pub defined: Span,
}

/// The details of a variable that the compiler has made up, such as the result of an implicit interface.
const NO_DETAILS: Details = Details {
    scope: ScopeId::OUTERMOST,
    may_be_function: false,
    common: false,
    read_only: false,
    scattered: false,
    running_loop: None,
    declared_at: DeclaredAt {
        typed: Span::NOWHERE,
        shaped: Span::NOWHERE,
        defined: Span::NOWHERE,
    },
};

pub struct Scopes {
    scopes: Vec<Scope>,
    /// By the id of the variable.
    details: Vec<Details>,
}

impl Default for Scopes {
    fn default() -> Self {
        let mut outermost =
            Scope::new(ScopeKind::Prompt, None, Owner::Module(Name::from("prompt")));
        outermost.implicit.forbid_types();
        Self {
            scopes: vec![outermost],
            details: Vec::new(),
        }
    }
}

impl Scopes {
    pub fn open_module(&mut self, name: Name) -> ScopeId {
        let id = self.open(ScopeKind::Module, None, Owner::Module(name));
        self[id].module = Some(name);
        id
    }

    pub fn open_submodule(&mut self, host: ScopeId, name: Name) -> ScopeId {
        self.open(ScopeKind::Module, Some(host), Owner::Module(name))
    }

    pub fn open_procedure(
        &mut self,
        kind: ScopeKind,
        host: Option<ScopeId>,
        id: ProcedureId,
        procedure: &Procedure,
    ) -> ScopeId {
        let scope = self.open(kind, host, Owner::Procedure(id));
        self[scope].pure = procedure.pure;
        scope
    }

    /// Opens the scope of a construct, whose variables belong to the owner of the scope around it.
    pub fn open_inside(&mut self, parent: ScopeId, kind: ScopeKind) -> ScopeId {
        self.open(kind, Some(parent), self[parent].owner)
    }

    fn open(&mut self, kind: ScopeKind, parent: Option<ScopeId>, owner: Owner) -> ScopeId {
        let mut scope = Scope::new(kind, parent, owner);
        if let Some(parent) = parent {
            scope.module = self[parent].module;
            scope.pure = self[parent].pure;
            scope.incomplete = self[parent].incomplete;
        }
        self.scopes.push(scope);
        ScopeId(self.scopes.len() as u32 - 1)
    }

    /// Makes a variable of an interface body one of a procedure's own scope, where nothing declares it.
    pub fn move_variable(&mut self, id: VariableId, scope: ScopeId) {
        *self.details_mut(id) = Details {
            scope,
            ..NO_DETAILS
        };
        self[scope].list_variable(id);
    }

    pub fn details(&self, id: VariableId) -> &Details {
        self.details.get(id.0 as usize).unwrap_or(&NO_DETAILS)
    }

    pub fn details_mut(&mut self, id: VariableId) -> &mut Details {
        let index = id.0 as usize;
        if index >= self.details.len() {
            self.details.resize(index + 1, NO_DETAILS);
        }
        &mut self.details[index]
    }
}

impl Index<ScopeId> for Scopes {
    type Output = Scope;

    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0 as usize]
    }
}

impl IndexMut<ScopeId> for Scopes {
    fn index_mut(&mut self, id: ScopeId) -> &mut Scope {
        &mut self.scopes[id.0 as usize]
    }
}

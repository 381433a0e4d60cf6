//! Scopes, and the tables of what each name in them stands for.

use super::declarations::Milestones;
use super::prelude::*;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ScopeId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Variable(VariableId),
    Procedure(ProcedureId),
    Derived(DerivedId),
    /// By the intrinsic's own name, which USE may have changed.
    Intrinsic(Name),
    /// A position in [`Tables::namelists`].
    Namelist(usize),
    /// Declared, but not yet worked out: a position in [`Analysis::drafts`].
    Draft(usize),
    /// Two modules give the name different meanings, which is an error only if it is used.
    Ambiguous,
    /// Already reported.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ScopeKind {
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

/// A generic name lives beside the others, since it may also name a type or one of its specifics.
#[derive(Clone, Default)]
pub(super) struct Names {
    pub symbols: FxHashMap<Name, Symbol>,
    pub generics: FxHashMap<GenericName, Vec<Symbol>>,
}

pub(super) struct Scope {
    pub kind: ScopeKind,
    pub parent: Option<ScopeId>,
    /// The only names of the parent that an interface body sees. `None` means all of them.
    pub imports: Option<Vec<Name>>,
    pub owner: Owner,
    /// The module that this scope is in, whose private components it may use.
    pub module: Option<Name>,
    pub pure: bool,
    pub names: Names,
    /// The first and last letter of each IMPLICIT range, with its type.
    pub implicit: Vec<(u8, u8, Rc<ast::TypeSpec>)>,
    pub implicit_none: bool,
    pub implicit_none_external: bool,
    /// A USE statement failed, so a name that seems undeclared may not be.
    pub incomplete: bool,
    /// SAVE without a list.
    pub saves_all: bool,
    pub variables: Vec<VariableId>,
    /// The positions of the specification statements, sorted by offset. Empty if that is their own order.
    pub statements_by_offset: Vec<usize>,
    /// The names that a reference here has made intrinsic, with no declaration.
    pub intrinsics: FxHashSet<Name>,
}

/// What only semantic analysis needs to know about a variable.
#[derive(Clone, Copy)]
pub(super) struct Details {
    pub scope: ScopeId,
    /// Has a type and nothing else, so a reference with arguments would make it a function.
    pub undecided: bool,
    /// In COMMON, if only through EQUIVALENCE.
    pub common: bool,
    /// An associate name whose selector cannot be defined.
    pub read_only: bool,
    pub milestones: Milestones,
}

pub(super) struct Module {
    pub span: Span,
    pub exports: Names,
    pub incomplete: bool,
}

#[derive(Default)]
pub(super) struct Tables {
    scopes: Vec<Scope>,
    /// One for each variable of the program.
    pub details: Vec<Details>,
    pub modules: FxHashMap<Name, Module>,
    /// The lines of their files.
    pub catalog: super::module_file::Catalog,
    /// The modules that USE statements have named since the last module began.
    pub used_modules: FxHashSet<Name>,
    pub intrinsic_modules: FxHashMap<Name, Names>,
    pub namelists: Vec<(Name, Vec<(Name, VariableId)>)>,
    pub abstract_interfaces: FxHashSet<ProcedureId>,
    pub wrappers: FxHashMap<Name, ProcedureId>,
    /// The external procedures that the sources define, known before any is analysed.
    pub unit_names: FxHashSet<Name>,
    /// SEQUENCE and BIND(C) types by name, which another scope may define again.
    pub repeatable_types: FxHashMap<Name, Vec<DerivedId>>,
    /// Each repeated definition, and the first one.
    pub repeated_types: FxHashMap<DerivedId, DerivedId>,
    /// Where each linker symbol that the program chooses is defined, and the procedure if it is one.
    pub definitions: FxHashMap<String, (Span, Option<ProcedureId>)>,
    pub global_names: super::global_names::GlobalNames,
    pub expansions: super::limits::Expansions,
    pub c_pointers: Option<(Type, Type)>,
    /// Modules and main programs that the prompt has yet to see.
    pub unseen: Vec<ScopeId>,
    pub prompt: Option<ScopeId>,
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
            names: Names::default(),
            implicit: Vec::new(),
            implicit_none: false,
            implicit_none_external: false,
            incomplete: false,
            saves_all: false,
            variables: Vec::new(),
            statements_by_offset: Vec::new(),
            intrinsics: FxHashSet::default(),
        }
    }
}

impl Tables {
    /// The outermost scope of the prompt. No program unit sees it.
    pub fn global(&mut self) -> ScopeId {
        if self.scopes.is_empty() {
            let scope = Scope::new(ScopeKind::Prompt, None, Owner::Module(Name::from("prompt")));
            self.scopes.push(Scope {
                implicit_none: true,
                ..scope
            });
        }
        ScopeId(0)
    }

    pub fn open(&mut self, kind: ScopeKind, parent: Option<ScopeId>, owner: Owner) -> ScopeId {
        let mut scope = Scope::new(kind, parent, owner);
        if let Some(parent) = parent {
            let parent = &self[parent];
            (scope.module, scope.pure, scope.incomplete) =
                (parent.module, parent.pure, parent.incomplete);
        }
        self.scopes.push(scope);
        ScopeId(self.scopes.len() as u32 - 1)
    }
}

impl std::ops::Index<ScopeId> for Tables {
    type Output = Scope;
    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0 as usize]
    }
}

impl std::ops::IndexMut<ScopeId> for Tables {
    fn index_mut(&mut self, id: ScopeId) -> &mut Scope {
        &mut self.scopes[id.0 as usize]
    }
}

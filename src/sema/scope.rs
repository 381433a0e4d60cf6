//! Scopes, and what each name in them stands for.

use super::declarations::Milestones;
use super::prelude::*;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ScopeId(usize);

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
    /// The text of its module file.
    pub interface: String,
}

#[derive(Default)]
pub(super) struct Tables {
    scopes: Vec<Scope>,
    /// One for each variable of the program.
    details: Vec<Details>,
    pub modules: FxHashMap<Name, Module>,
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
            intrinsics: FxHashSet::default(),
        }
    }
}

impl Tables {
    /// The outermost scope of the prompt. No program unit sees it.
    pub fn global(&mut self) -> ScopeId {
        if self.scopes.is_empty() {
            let scope = Scope::new(ScopeKind::Prompt, None, Owner::Module(Name::from("prompt")));
            self.scopes.push(Scope { implicit_none: true, ..scope });
        }
        ScopeId(0)
    }

    pub fn open(&mut self, kind: ScopeKind, parent: Option<ScopeId>, owner: Owner) -> ScopeId {
        let mut scope = Scope::new(kind, parent, owner);
        if let Some(parent) = parent {
            let parent = &self[parent];
            (scope.module, scope.pure, scope.incomplete) = (parent.module, parent.pure, parent.incomplete);
        }
        self.scopes.push(scope);
        ScopeId(self.scopes.len() - 1)
    }
}

impl std::ops::Index<ScopeId> for Tables {
    type Output = Scope;
    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0]
    }
}

impl std::ops::IndexMut<ScopeId> for Tables {
    fn index_mut(&mut self, id: ScopeId) -> &mut Scope {
        &mut self.scopes[id.0]
    }
}

impl Analysis<'_> {
    pub fn here(&self) -> &Scope {
        &self.tables[self.scope]
    }

    pub fn here_mut(&mut self) -> &mut Scope {
        &mut self.tables[self.scope]
    }

    /// Works in another scope, as when a name is needed before its declaration has had its turn.
    pub fn within<T>(&mut self, scope: ScopeId, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (std::mem::replace(&mut self.scope, scope), self.concurrent.take());
        let result = work(self);
        (self.scope, self.concurrent) = outer;
        result
    }

    /// Works in a new scope inside this one.
    pub fn nested<T>(&mut self, kind: ScopeKind, work: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, owner) = (self.scope, self.here().owner);
        self.scope = self.tables.open(kind, Some(outer), owner);
        let result = work(self);
        self.scope = outer;
        result
    }

    /// This scope and each one around it.
    pub fn enclosing(&self) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(self.scope), |&scope| self.tables[scope].parent)
    }

    /// The scopes that may supply a name, innermost first.
    pub fn suppliers(&self, name: GenericName) -> impl Iterator<Item = &Scope> {
        std::iter::successors(Some(self.here()), move |scope| {
            let imported = |names: &Vec<Name>| matches!(name, GenericName::Name(name) if names.contains(&name));
            scope.parent.filter(|_| scope.imports.as_ref().is_none_or(imported)).map(|parent| &self.tables[parent])
        })
    }

    /// The scope that an implicitly declared name belongs to.
    pub fn unit_scope(&self) -> ScopeId {
        let is_unit = |&scope: &ScopeId| !matches!(self.tables[scope].kind, ScopeKind::Block | ScopeKind::Construct);
        self.enclosing().find(is_unit).unwrap_or(self.scope)
    }

    /// What a name stands for, without working out its declaration.
    pub fn find(&self, name: Name) -> Option<Symbol> {
        self.suppliers(GenericName::Name(name)).find_map(|scope| scope.names.symbols.get(&name).copied())
    }

    /// What a name stands for. Never a draft, and never ambiguous.
    pub fn lookup(&mut self, name: Identifier) -> Option<Symbol> {
        Some(match self.find(name.name)? {
            Symbol::Ambiguous => {
                let message = format!("`{}` comes from two modules, with different meanings", name.name);
                self.error(
                    &AMBIGUOUS_NAME,
                    name.span,
                    message,
                    "rename one of them in its USE statement, or list what you need after ONLY",
                );
                Symbol::Error
            }
            symbol => self.force(symbol, name.span),
        })
    }

    /// What a name stands for, declaring it implicitly as a variable if it is new.
    pub fn lookup_or_declare(&mut self, name: Identifier) -> Symbol {
        if let Some(symbol) = self.lookup(name) {
            return symbol;
        }
        if self.here().intrinsics.contains(&name.name) && self.is_strict() {
            self.misused(name, Symbol::Intrinsic(name.name), "a variable");
            return Symbol::Error;
        }
        self.within(self.host_that_sets(name.name).unwrap_or(self.unit_scope()), |this| {
            let declared = this.implicit_type(name);
            let mut variable = Variable::new(name.name, name.span, declared, this.here().owner, Role::Local);
            variable.saved = this.here().saves_all || this.here().kind == ScopeKind::Module;
            let id = this.bind_variable(variable);
            this.here_mut().variables.push(id);
            Symbol::Variable(id)
        })
    }

    /// Adds a variable that no name leads to.
    pub fn add_variable(&mut self, variable: Variable) -> VariableId {
        let (scope, milestones) = (self.scope, Milestones::default());
        self.tables.details.push(Details { scope, undecided: false, common: false, read_only: false, milestones });
        self.program.add_variable(variable)
    }

    /// Adds a variable, and gives its name that meaning in this scope.
    pub fn bind_variable(&mut self, variable: Variable) -> VariableId {
        let (name, id) = (variable.name, self.add_variable(variable));
        self.here_mut().names.symbols.insert(name, Symbol::Variable(id));
        id
    }

    pub fn details(&self, id: VariableId) -> &Details {
        &self.tables.details[id.0 as usize]
    }

    pub fn details_mut(&mut self, id: VariableId) -> &mut Details {
        &mut self.tables.details[id.0 as usize]
    }

    /// The variables that this scope must make room for, less those that proved to be functions.
    pub fn take_variables(&mut self) -> Vec<VariableId> {
        let (owner, mut variables) = (self.here().owner, std::mem::take(&mut self.here_mut().variables));
        variables.retain(|&id| self.program[id].owner == owner);
        variables
    }

    /// Reports that a name is not the sort of thing that its place needs.
    pub fn misused(&mut self, name: Identifier, symbol: Symbol, wanted: &str) {
        let (actual, declaration) = match symbol {
            Symbol::Variable(id) => (self.sort_of_variable(id), self.program[id].span),
            Symbol::Procedure(id) => ("a procedure", self.program[id].span),
            Symbol::Derived(id) => ("a derived type", self.program[id].span),
            Symbol::Intrinsic(_) => ("an intrinsic procedure", Span::NOWHERE),
            Symbol::Namelist(_) => ("a namelist group", Span::NOWHERE),
            Symbol::Draft(_) | Symbol::Ambiguous | Symbol::Error => return,
        };
        let message = format!("`{}` is {actual}, not {wanted}", name.name);
        let diagnostic =
            problem(&MISUSED_NAME, name.span, message, "check the spelling and the declaration of the name");
        self.report_declared(diagnostic, name.name, declaration);
    }

    fn sort_of_variable(&self, id: VariableId) -> &'static str {
        match &self.program[id] {
            Variable { role: Role::Constant(_), .. } => "a named constant",
            variable if variable.declared.ty == Type::Procedure => "a procedure",
            variable if variable.declared.rank() > 0 => "an array",
            _ => "a scalar variable",
        }
    }
}

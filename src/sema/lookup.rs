//! Moves between scopes, finds what a name stands for, and declares the names that nothing else does.

use super::declarations::Milestones;
use super::prelude::*;
use super::scope::{Details, Scope};

impl Analysis<'_> {
    /// Whether a local variable here keeps its value between calls without being named in SAVE.
    pub fn saves_every_variable(&self) -> bool {
        let scope = self.here();
        let is_saved_by_option = match scope.owner {
            Owner::Procedure(owner) if self.options.saves_locals => {
                scope.kind == ScopeKind::Subprogram && !scope.pure && !self.program[owner].recursive
            }
            _ => false,
        };
        scope.saves_all || is_saved_by_option
    }

    pub fn here(&self) -> &Scope {
        &self.tables[self.scope]
    }

    pub fn here_mut(&mut self) -> &mut Scope {
        &mut self.tables[self.scope]
    }

    /// Works in another scope, as when a name is needed before its declaration has had its turn.
    pub fn within<T>(&mut self, scope: ScopeId, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (
            std::mem::replace(&mut self.scope, scope),
            self.concurrent.take(),
        );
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
            scope
                .parent
                .filter(|_| scope.imports.as_ref().is_none_or(imported))
                .map(|parent| &self.tables[parent])
        })
    }

    /// The scope that an implicitly declared name belongs to.
    pub fn unit_scope(&self) -> ScopeId {
        let is_unit = |&scope: &ScopeId| {
            !matches!(
                self.tables[scope].kind,
                ScopeKind::Block | ScopeKind::Construct
            )
        };
        self.enclosing().find(is_unit).unwrap_or(self.scope)
    }

    /// What a name stands for, without working out its declaration.
    pub fn find(&self, name: Name) -> Option<Symbol> {
        self.suppliers(GenericName::Name(name))
            .find_map(|scope| scope.names.symbols.get(&name).copied())
    }

    /// What a name stands for. Never a draft, and never ambiguous.
    pub fn lookup(&mut self, name: Identifier) -> Option<Symbol> {
        Some(match self.find(name.name)? {
            Symbol::Ambiguous => {
                let message = format!(
                    "`{}` comes from two modules, with different meanings",
                    name.name
                );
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
        let scope = self.host_that_sets(name.name).unwrap_or(self.unit_scope());
        Symbol::Variable(self.within(scope, |this| this.declare_implicitly(name)))
    }

    /// Adds a variable to this scope, with the type that its first letter gives it.
    pub fn declare_implicitly(&mut self, name: Identifier) -> VariableId {
        let declared = self.implicit_type(name);
        let mut variable = Variable::new(
            name.name,
            name.span,
            declared,
            self.here().owner,
            Role::Local,
        );
        variable.saved = self.saves_every_variable() || self.here().kind == ScopeKind::Module;
        let id = self.bind_variable(variable);
        self.here_mut().variables.push(id);
        id
    }

    /// Adds a variable that no name leads to.
    pub fn add_variable(&mut self, variable: Variable) -> VariableId {
        let (scope, milestones) = (self.scope, Milestones::default());
        self.tables.details.push(Details {
            scope,
            undecided: false,
            common: false,
            read_only: false,
            milestones,
        });
        self.program.add_variable(variable)
    }

    /// Adds a variable, and gives its name that meaning in this scope.
    pub fn bind_variable(&mut self, variable: Variable) -> VariableId {
        let (name, id) = (variable.name, self.add_variable(variable));
        self.here_mut()
            .names
            .symbols
            .insert(name, Symbol::Variable(id));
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
        let (owner, mut variables) = (
            self.here().owner,
            std::mem::take(&mut self.here_mut().variables),
        );
        variables.retain(|&id| self.program[id].owner == owner);
        variables
    }

    /// Reports that a name is not the sort of thing that its place needs.
    pub fn misused(&mut self, name: Identifier, symbol: Symbol, wanted: &str) {
        let actual = match symbol {
            Symbol::Variable(id) => self.sort_of_variable(id),
            Symbol::Procedure(_) => "a procedure",
            Symbol::Derived(_) => "a derived type",
            Symbol::Intrinsic(_) => "an intrinsic procedure",
            Symbol::Namelist(_) => "a namelist group",
            Symbol::Draft(_) | Symbol::Ambiguous | Symbol::Error => return,
        };
        let message = format!("`{}` is {actual}, not {wanted}", name.name);
        let diagnostic = problem(
            &MISUSED_NAME,
            name.span,
            message,
            "check the spelling and the declaration of the name",
        );
        self.report_declared(diagnostic, name.name, self.declaration_of(symbol));
    }

    pub fn declaration_of(&self, symbol: Symbol) -> Span {
        match symbol {
            Symbol::Variable(id) => self.program[id].span,
            Symbol::Procedure(id) => self.program[id].span,
            Symbol::Derived(id) => self.program[id].span,
            Symbol::Draft(index) => self.drafts[index].name.span,
            Symbol::Intrinsic(_) | Symbol::Namelist(_) | Symbol::Ambiguous | Symbol::Error => {
                Span::NOWHERE
            }
        }
    }

    fn sort_of_variable(&self, id: VariableId) -> &'static str {
        match &self.program[id] {
            Variable {
                role: Role::Constant(_),
                ..
            } => "a named constant",
            variable if variable.declared.ty == Type::Procedure => "a procedure",
            variable if variable.declared.rank() > 0 => "an array",
            _ => "a scalar variable",
        }
    }
}

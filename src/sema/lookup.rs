//! Finds what a name stands for, and declares the names that nothing else does.

use super::analysis::Analysis;
use super::checks::names::{report_misuse, report_redeclared};
use super::state::scope::{ScopeKind, Symbol};
use crate::diagnostic::codes::declarations::AMBIGUOUS_NAME;
use crate::syntax::ast::{GenericName, Identifier};
use crate::typed::{Role, Variable, VariableId};

impl Analysis<'_> {
    /// What a name stands for, with its declaration worked out. Never pending, and never ambiguous.
    pub fn lookup(&mut self, name: Identifier) -> Option<Symbol> {
        let symbol = self.view().find(name.name)?;
        if symbol == Symbol::Ambiguous {
            let message = format!(
                "`{}` comes from two modules, with different meanings",
                name.name
            );
            let help = "rename one of them in its USE statement, or list what you need after ONLY";
            self.reporter
                .error(&AMBIGUOUS_NAME, name.span, message, help);
            return Some(Symbol::Error);
        }
        let symbol = self.resolve(symbol, name.span);
        self.note_symbol(name, symbol);
        Some(symbol)
    }

    /// What a name stands for, declaring it implicitly as a variable if it is new.
    pub fn lookup_or_declare(&mut self, name: Identifier) -> Symbol {
        if let Some(symbol) = self.lookup(name) {
            return symbol;
        }
        if self.view().may_be_unknown(GenericName::Name(name.name)) {
            return Symbol::Error;
        }
        if let Some(symbol) = self.withheld_constant(name) {
            self.note_symbol(name, symbol);
            return symbol;
        }
        if self.here().has_used_intrinsic(name.name) && self.options.is_strict() {
            report_misuse(
                self.context(),
                name,
                Symbol::Intrinsic(name.name),
                "a variable",
            );
            return Symbol::Error;
        }
        let unit = self.view().unit_scope();
        let host = self
            .flow
            .host_that_sets(&self.tables.scopes[unit], name.name)
            .or_else(|| self.unfinished_host_that_sets(unit, name.name));
        let id = self.within(host.unwrap_or(unit), |this| this.declare_implicitly(name));
        Symbol::Variable(id)
    }

    /// Adds a variable to this scope, with the type that its first letter gives it.
    pub fn declare_implicitly(&mut self, name: Identifier) -> VariableId {
        let declared = self.implicit_type(name);
        let mut variable = Variable::new(
            name.name,
            name.span,
            declared,
            self.here().owner(),
            Role::Local,
        );
        variable.saved =
            self.view().saves_every_variable() || self.here().kind() == ScopeKind::Module;
        let id = self.add_variable(variable);
        self.here_mut().define(name.name, Symbol::Variable(id));
        self.here_mut().list_variable(id);
        id
    }

    /// Adds a variable of this scope, to which no name leads yet.
    pub fn add_variable(&mut self, variable: Variable) -> VariableId {
        let id = self.program.add_variable(variable);
        self.details_mut(id).scope = self.scope();
        id
    }

    /// Adds an index or an associate name to the scope of its construct.
    pub fn add_construct_entity(&mut self, variable: Variable) -> VariableId {
        let name = Identifier {
            name: variable.name,
            span: variable.span,
        };
        let is_index = variable.role == Role::Index;
        let id = self.add_variable(variable);
        if is_index {
            self.note_symbol(name, Symbol::Variable(id));
        }
        match self.here().symbol(name.name) {
            Some(earlier) => {
                report_redeclared(&self.reporter, name, earlier.declaration(self.program))
            }
            None => self.here_mut().define(name.name, Symbol::Variable(id)),
        }
        id
    }

    /// The variables that this scope must make room for, less those that proved to be functions.
    pub fn take_variables(&mut self) -> Vec<VariableId> {
        let owner = self.here().owner();
        let mut variables = self.here_mut().take_variables();
        variables.retain(|&id| self.program[id].owner == owner);
        variables
    }
}

//! Submodules, and the bodies of separate module procedures (F2018 14.2.3 and 15.6.2.5).
//!
//! ```fortran
//! module shapes
//!   interface
//!     module subroutine draw(side)     ! callers need only this
//!       real, intent(in) :: side
//!     end subroutine
//!   end interface
//! end module
//!
//! submodule (shapes) drawing
//! contains
//!   module procedure draw              ! or `module subroutine draw(side)`, declaring `side` again
//!     print *, side
//!   end procedure
//! end submodule
//! ```
//!
//! A submodule is analysed as a module whose host is a scope with all the names of its parent.

use super::analysis::Analysis;
use super::checks::separate::{
    check_against_interface, report_missing_parent, report_no_interface, report_second_body,
};
use super::module_file::Parent;
use super::state::modules::Module;
use super::state::scope::{Names, ScopeId, ScopeKind, Symbol};
use super::units::Provenance;
use crate::source::Name;
use crate::syntax::ast::{self, GenericName, Identifier, UnitKind};
use crate::typed::{
    Expression, Import, Imported, Owner, ProcedureId, ProcedureKind, Program, Role, VariableId,
    ieee_module,
};

impl<'a> Analysis<'a> {
    pub fn submodule(&mut self, unit: &'a ast::Unit) {
        let (Some(written), Some(parent), Some(own)) =
            (unit.name, Parent::of(unit), Parent::offered_by(unit))
        else {
            return;
        };
        let name = Identifier {
            name: own.name(),
            span: written.span,
        };
        self.begin_module(name);
        let host = self.open_parent(unit, parent);
        let scope = self.tables.scopes.open_submodule(host, name.name);
        self.import_from_host(scope, host, parent.ancestor);
        self.finish_module(scope, unit, name, Provenance::Source);
    }

    /// Opens the scope through which a submodule sees its parent. It has no IMPLICIT rules, which are not inherited.
    fn open_parent(&mut self, unit: &ast::Unit, parent: Parent) -> ScopeId {
        let id = self.tables.scopes.open_module(parent.ancestor);
        let scope = &mut self.tables.scopes[id];
        let Some(module) = self.tables.modules.get(parent.name()) else {
            scope.set_incomplete();
            report_missing_parent(&self.reporter, &self.tables.modules, unit, parent);
            return id;
        };
        *scope.names_mut() = module.exports.clone();
        if module.incomplete {
            scope.set_incomplete();
        }
        self.tables.modules.note_use(parent.name());
        id
    }

    /// Host association counts as a USE for the debugger, and for knowing which procedures care about IEEE flags.
    fn import_from_host(&mut self, submodule: ScopeId, host: ScopeId, ancestor: Name) {
        let user = self.tables.scopes[submodule].owner();
        let mut imported = Vec::new();
        for (&name, &symbol) in &self.tables.scopes[host].names().symbols {
            if let Symbol::Variable(id) = symbol
                && ieee_module(self.program[id].owner).is_some()
            {
                imported.push((name, id));
            }
        }
        imported.sort_unstable();
        let constants = imported
            .into_iter()
            .map(|(name, id)| Imported::Variable(name, id));
        for what in constants.chain([Imported::Module(ancestor)]) {
            self.program.imports.push(Import { user, what });
        }
    }

    /// What the children of the submodule being analysed see: its own names, over those of its parent.
    pub fn names_for_children(&self) -> Names {
        let own = self.here().names();
        let Some(host) = self.here().parent() else {
            return own.clone();
        };
        let mut names = self.tables.scopes[host].names().clone();
        for (&name, &symbol) in &own.symbols {
            names.symbols.insert(name, symbol);
            let generic = GenericName::Name(name);
            let hides_generic =
                !matches!(symbol, Symbol::Derived(_)) && !own.generics.contains_key(&generic);
            if hides_generic {
                names.generics.remove(&generic);
            }
        }
        for (&generic, specifics) in &own.generics {
            let merged = names.generics.entry(generic).or_default();
            merged.retain(|inherited| !specifics.contains(inherited));
            merged.splice(..0, specifics.iter().copied());
        }
        names
    }

    /// Describes the module being analysed once more, private entities and all, if it can have submodules.
    pub fn offer_to_submodules(&mut self, unit: &ast::Unit, module: Identifier) {
        let names = self.here().names();
        let is_separate = |symbol: &Symbol| match *symbol {
            Symbol::Procedure(id) => self.tables.interfaces.ancestor_of(id) == Some(module.name),
            _ => false,
        };
        if !names.symbols.values().any(is_separate) {
            return;
        }
        let whole = Module {
            span: module.span,
            exports: names.clone(),
            incomplete: self.here().is_incomplete(),
        };
        let name = Parent::whole_module(module.name).name();
        // What the module's own file describes must be the same entity in both.
        self.tables.modules.note_use(module.name);
        self.describe_module(name, unit, &whole.exports);
        self.tables.modules.add(name, whole);
    }

    /// Analyses the body of a separate module procedure, in the module or submodule being analysed.
    pub fn separate_body(&mut self, unit: &'a ast::Unit) {
        let Some(name) = unit.name else { return };
        let Some(interface) = self.separate_interface(name) else {
            return;
        };
        if let Some(earlier) = self.tables.interfaces.body_of(interface) {
            return report_second_body(self.context(), name, earlier);
        }
        let host = self.scope();
        let subprograms = &mut self.pending.subprograms;
        let id = if let UnitKind::ModuleProcedure = unit.kind {
            // It declares no dummies, so the interface itself becomes the definition.
            subprograms.adopt(interface, unit, host);
            self.program[interface].span = name.span;
            interface
        } else {
            // With the kind of its interface, it has the same linker symbol.
            let kind = self.program[interface].kind.clone();
            subprograms.predeclare(self.program, unit, kind, Some(host), ScopeKind::Subprogram)
        };
        self.tables.interfaces.note_body(interface, id);
        self.complete_for_comparison(vec![interface, id]);
        if id != interface {
            check_against_interface(self.context(), &self.tables.interfaces, interface, id);
            self.program[id].recursive |= self.program[interface].recursive;
        }
        self.import_into_body(id);
        self.define(id);
    }

    /// The interface that this module, or one of this submodule's ancestors, has for a separate module procedure.
    fn separate_interface(&mut self, name: Identifier) -> Option<ProcedureId> {
        let found = self.view().find_in_any_host(name.name);
        match self.lookup(name).or(found) {
            Some(Symbol::Procedure(id))
                if let Some(ancestor) = self.tables.interfaces.ancestor_of(id)
                    && self.here().is_within(Owner::Module(ancestor)) =>
            {
                return Some(id);
            }
            Some(Symbol::Error) => {}
            None if self.here().is_incomplete() => {}
            other => report_no_interface(self.context(), name, other),
        }
        None
    }

    /// A body counts as a procedure of the unit that has its interface, so it must be told what else its host sees.
    fn import_into_body(&mut self, id: ProcedureId) {
        let host = self.here().owner();
        let Owner::Module(submodule) = host else {
            return;
        };
        if matches!(self.program[id].kind, ProcedureKind::Module(home) if home == submodule) {
            return;
        }
        let of_host = self.program.imports.iter().filter(|it| it.user == host);
        let mut imported: Vec<_> = of_host.map(|import| import.what).collect();
        imported.push(Imported::Module(submodule));
        let user = Owner::Procedure(id);
        for what in imported {
            self.program.imports.push(Import { user, what });
        }
    }

    /// Makes the dummies and the result in an interface those of the MODULE PROCEDURE body being analysed.
    pub fn adopt_dummies(&mut self, id: ProcedureId) {
        let procedure = &self.program[id];
        let mut ordered = Vec::new();
        for &own in procedure.dummies.iter().flatten().chain(&procedure.result) {
            list_after_its_needs(self.program, own, &mut ordered);
        }
        let scope = self.scope();
        for own in ordered {
            self.tables.scopes.move_variable(own, scope);
            let variable = &self.program[own];
            if variable.role != Role::Local {
                self.tables.scopes[scope].define(variable.name, Symbol::Variable(own));
            }
        }
    }
}

/// Adds a variable to a list, after those of its procedure that its bounds and its length use.
fn list_after_its_needs(program: &Program, id: VariableId, list: &mut Vec<VariableId>) {
    if list.contains(&id) {
        return;
    }
    let variable = &program[id];
    let mut needed = Vec::new();
    let mut note = |part: &Expression| {
        needed.extend(part.as_designator().map(|designator| designator.variable));
        false
    };
    variable.declared.for_each_specification(&mut |value| {
        value.contains(&mut note);
    });
    for other in needed {
        let has_storage = matches!(program[other].role, Role::Dummy | Role::Local);
        if other != id && has_storage && program[other].owner == variable.owner {
            list_after_its_needs(program, other, list);
        }
    }
    list.push(id);
}

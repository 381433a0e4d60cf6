//! Program units and subprograms: first their interfaces, when something needs them, then their bodies.

use super::analysis::Analysis;
use super::checks::access::{public_names, undeclared_access_name};
use super::checks::assumed::check_assumed_rank_and_type;
use super::checks::characteristics::Comparer;
use super::checks::generics::check_merged_generics;
use super::checks::headings::{check_characteristics, check_pure_as_host};
use super::checks::names::{check_names_outside_table, check_own_name};
use super::checks::separate::{check_module_prefix, is_separate_body};
use super::context::Context;
use super::module_file::Parent;
use super::queries::procedure_name;
use super::reporter::problem;
use super::state::modules::Module;
use super::state::scope::{Names, ScopeId, ScopeKind, Symbol};
use super::state::subprograms::{Stage, Subprogram};
use super::statements::analyze_body;
use super::survey::{has_prefix, is_function};
use crate::diagnostic::codes::declarations::{DECLARED_TWICE, MISUSED_NAME};
use crate::source::Span;
use crate::syntax::ast::{self, Identifier, Prefix, UnitKind};
use crate::typed::{Declared, Owner, ProcedureId, ProcedureKind, Role, Variable, VariableId};
use crate::value::Type;

/// Where the text of a module comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Provenance {
    Source,
    /// A file of format 1. The module gets its interfaces, but no bodies.
    ModuleFile,
}

impl<'a> Analysis<'a> {
    /// Analyses the units of one source file, and then holds them against each other and those of earlier files.
    pub fn file(&mut self, units: &'a [ast::Unit]) {
        let known_storage = self.program.shared_storage.len();
        self.pending.units = units.iter().collect();
        while let Some(unit) = self.pending.units.pop_front() {
            self.unit(unit);
        }
        let uses = std::mem::take(&mut self.externals);
        let context = Context::new(self.program, &self.options, &self.reporter);
        let comparer = Comparer::new(self.program, &self.options, &self.tables.interfaces);
        uses.check(context, comparer, &mut self.tables.global_names);
        check_assumed_rank_and_type(context, &mut self.tables.checked);
        for storage in &self.program.shared_storage[known_storage..] {
            self.tables.global_names.add_common_block(context, storage);
        }
    }

    fn unit(&mut self, unit: &'a ast::Unit) {
        let (kind, scope_kind) = match unit.kind {
            UnitKind::Module => return self.module(unit, Provenance::Source),
            UnitKind::Submodule { .. } => return self.submodule(unit),
            // The parser lets it stand only in a module or a submodule.
            UnitKind::ModuleProcedure => return,
            UnitKind::Program => (ProcedureKind::MainProgram, ScopeKind::Program),
            UnitKind::BlockData => (ProcedureKind::BlockData, ScopeKind::Program),
            UnitKind::Subroutine(_) | UnitKind::Function(_) => {
                (ProcedureKind::External, ScopeKind::Subprogram)
            }
        };
        let id = self
            .pending
            .subprograms
            .predeclare(self.program, unit, kind, None, scope_kind);
        self.define(id);
        self.pending.forget_unit();
    }

    pub fn module(&mut self, unit: &'a ast::Unit, provenance: Provenance) {
        let Some(name) = unit.name else { return };
        self.begin_module(name);
        let scope = self.tables.scopes.open_module(name.name);
        self.finish_module(scope, unit, name, provenance);
    }

    pub fn begin_module(&mut self, name: Identifier) {
        if let Some(earlier) = self.tables.modules.get(name.name)
            && self.program.defined_modules.contains(&name.name)
        {
            let message = format!("the module `{}` is defined twice", name.name);
            let diagnostic = problem(&DECLARED_TWICE, name.span, message, "rename one of the two");
            self.reporter
                .report_declared(diagnostic, name.name, earlier.span);
        }
        self.tables.modules.forget_uses();
    }

    /// Analyses a module or a submodule in its new scope.
    pub fn finish_module(
        &mut self,
        scope: ScopeId,
        unit: &'a ast::Unit,
        name: Identifier,
        provenance: Provenance,
    ) {
        let module = self.within(scope, |this| this.module_contents(unit, name, provenance));
        self.tables.modules.add(name.name, module);
        self.pending.forget_unit();
    }

    fn module_contents(
        &mut self,
        unit: &'a ast::Unit,
        name: Identifier,
        provenance: Provenance,
    ) -> Module {
        let mut collector = self.collector(&unit.body.specifications);
        let contained = collector.contained(unit, &ProcedureKind::Module(name.name));
        collector.finish();
        self.finish_specifications();
        for &id in &contained {
            self.complete(id);
        }
        if provenance == Provenance::Source {
            self.check_generics();
            self.add_bound_variables();
            self.check_unit_names(unit);
            self.program.defined_modules.push(name.name);
            self.tables.prompt.reveal(self.scope());
        }
        let mut incomplete = self.here().is_incomplete();
        let exports = if self.here().is_submodule() {
            self.names_for_children()
        } else {
            let mut exports = self.exports();
            incomplete = self.export_doubts(&mut exports);
            exports
        };
        self.note_unit(unit);
        self.describe_module(name.name, unit, &exports);
        if provenance == Provenance::Source {
            self.offer_to_submodules(unit, name);
            for id in contained {
                self.define(id);
            }
            for inner in &unit.contains {
                if is_separate_body(self.view(), &self.tables.interfaces, unit, inner) {
                    self.separate_body(inner);
                }
            }
            self.describe_bodies(name.name);
            self.describe_bodies(Parent::whole_module(name.name).name());
        }
        Module {
            span: name.span,
            exports,
            incomplete,
        }
    }

    fn add_bound_variables(&mut self) {
        let context = Context::new(self.program, &self.options, &self.reporter);
        let scope = self.scope();
        for &id in self.tables.scopes[scope].variables() {
            self.tables.global_names.add_variable(context, id);
        }
    }

    /// The public names of the module being analysed.
    fn exports(&mut self) -> Names {
        let scope = self.scope();
        for listed in self.pending.parts[scope].access.listed() {
            if let Some(name) =
                undeclared_access_name(self.view(), &self.pending.parts[scope], listed)
            {
                // In `public :: x` with nothing else about `x`, the statement declares a variable.
                self.lookup_or_declare(name);
            }
        }
        public_names(
            self.view(),
            &self.pending.parts[scope],
            &self.tables.modules,
        )
    }

    /// Analyses the specification part of a procedure, if that is still to do.
    pub fn complete(&mut self, id: ProcedureId) {
        let id = self.program.holder(id);
        let Some(subprogram) = self.pending.subprograms.unstarted(id) else {
            return;
        };
        let unit = subprogram.unit;
        let headings = subprogram.headings(id);
        let scope = self.tables.scopes.open_procedure(
            subprogram.kind,
            subprogram.host,
            id,
            &self.program[id],
        );
        if subprogram.kind == ScopeKind::InterfaceBody {
            // Only the interface of a separate module procedure sees its host without IMPORT.
            if !has_prefix(unit, Prefix::Module) {
                self.tables.scopes[scope].hide_host();
            }
        } else if let Some(host) = subprogram.host {
            check_pure_as_host(self.context(), &self.tables.scopes[host], id);
        }
        check_module_prefix(self.context(), &self.tables.interfaces, unit, id);
        self.pending.subprograms.start(id, scope);
        self.tables.interfaces.note_completed(id);
        self.within(scope, |this| {
            if let UnitKind::ModuleProcedure = unit.kind {
                this.adopt_dummies(id);
            }
            let mut collector = this.collector(&unit.body.specifications);
            collector.headings(unit, &headings);
            let contained = collector.contained(unit, &ProcedureKind::Internal { host: id });
            collector.finish();
            this.pending.subprograms.set_contained(id, contained);
            for &(id, heading) in &headings {
                this.finish_heading(id, heading, unit);
            }
            this.finish_specifications();
            for &(id, _) in &headings {
                check_characteristics(this.view(), id);
            }
            if this.here().kind() == ScopeKind::InterfaceBody {
                this.note_unit(unit);
            }
        });
        self.pending.subprograms.advance(id, Stage::Declared);
    }

    /// Gives a procedure or an ENTRY its dummies, result and binding label.
    fn finish_heading(&mut self, id: ProcedureId, heading: &ast::Heading, unit: &ast::Unit) {
        let name = procedure_name(self.program, id);
        let dummies = heading
            .dummies
            .iter()
            .map(|dummy| dummy.map(|dummy| self.own_variable(dummy)))
            .collect();
        self.program[id].dummies = dummies;
        if is_function(unit) {
            self.program[id].result = Some(self.own_variable(heading.result.unwrap_or(name)));
        }
        if let Some(binding) = &heading.binding
            && !matches!(self.program[id].kind, ProcedureKind::Internal { .. })
        {
            self.program[id].binding_label = self.binding_label(binding, name.name);
        }
    }

    /// The variable for a dummy or a result, or one in error if the name means something else.
    fn own_variable(&mut self, name: Identifier) -> VariableId {
        if let Some(Symbol::Variable(id)) = self.lookup(name) {
            return id;
        }
        let declared = Declared::scalar(Type::Error);
        self.add_variable(Variable::new(
            name.name,
            name.span,
            declared,
            self.here().owner(),
            Role::Dummy,
        ))
    }

    /// Analyses the statements of a procedure, and then the procedures inside it.
    pub fn define(&mut self, id: ProcedureId) {
        self.complete(id);
        let Some(Subprogram {
            unit,
            scope: Some(scope),
            // A constant expression may have needed it already.
            stage: Stage::Declared,
            entries,
            contained,
            ..
        }) = self.pending.subprograms.get(id).cloned()
        else {
            return;
        };
        let may_be_run = self.options.limits.fold_functions && self.program[id].pure;
        if self.options.is_lent(unit.span) && !may_be_run {
            return;
        }
        let context = Context::new(self.program, &self.options, &self.reporter);
        for &named in std::iter::once(&id).chain(&entries) {
            self.tables.global_names.add_definition(context, named);
        }
        self.within(scope, |this| {
            let known = this.reporter.count();
            this.pending.subprograms.advance(id, Stage::Analysing);
            let mut body = analyze_body(this, unit, entries);
            this.pending.subprograms.advance(id, Stage::Analysed);
            body.has_errors |= this.reporter.has_errors_since(known);
            this.check_generics();
            this.check_unit_names(unit);
            for inner in contained {
                this.define(inner);
            }
            // Only now, since an internal procedure may yet show that a name of its host is a function.
            this.note_unit(unit);
            body.variables = this.take_variables();
            this.program[id].body = Some(body);
        });
        if matches!(unit.kind, UnitKind::Program) {
            self.tables.prompt.reveal(scope);
        } else if !self.tables.written.needs_names_of(scope) {
            // Each procedure that uses a large module has a copy of its names.
            *self.tables.scopes[scope].names_mut() = Names::default();
        }
    }

    /// Comes after the statements of the unit, which may declare names implicitly.
    fn check_unit_names(&mut self, unit: &ast::Unit) {
        let is_global = matches!(
            unit.kind,
            UnitKind::Program | UnitKind::Module | UnitKind::BlockData
        );
        if let Some(name) = unit.name.filter(|_| is_global) {
            let context = Context::new(self.program, &self.options, &self.reporter);
            self.tables.global_names.add_unit(context, name);
            check_own_name(self.view(), unit, name);
        }
        check_merged_generics(self.view(), self.comparer(), unit);
        check_names_outside_table(self.view(), unit);
    }

    /// Notes a reference to a procedure, which is recursion if that procedure is the one running or its host.
    pub fn note_reference(&mut self, called: ProcedureId, span: Span) {
        let body = self.tables.interfaces.body_of(called);
        let id = self.program.holder(body.unwrap_or(called));
        let is_running = |scope| self.tables.scopes[scope].owner() == Owner::Procedure(id);
        if self.program[id].recursive || !self.view().enclosing().any(is_running) {
            return;
        }
        let subprogram = self.pending.subprograms.get(id);
        if subprogram.is_some_and(|own| has_prefix(own.unit, Prefix::NonRecursive)) {
            // F2018 15.6.2.1.
            let name = self.program[id].name;
            let message = format!("`{name}` is NON_RECURSIVE, so it cannot be called from within");
            return self
                .reporter
                .error(&MISUSED_NAME, span, message, "remove NON_RECURSIVE");
        }
        self.reporter
            .after_fortran_95(span, "recursion without RECURSIVE");
        // Its local variables must not be static.
        self.program[id].recursive = true;
    }
}

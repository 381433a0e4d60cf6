//! Gathers dummies and results, contained procedures, interface bodies and the specifics of generics.

use super::Collector;
use crate::diagnostic::codes::declarations::{DECLARED_TWICE, UNDECLARED};
use crate::sema::checks::headings::{check_abstract_heading, check_heading, is_own_result};
use crate::sema::checks::names::{check_name_is_free, check_not_a_type_name};
use crate::sema::checks::separate::is_separate_body;
use crate::sema::queries::procedure_name;
use crate::sema::reporter::problem;
use crate::sema::state::attributes::Flag;
use crate::sema::state::expansions::limit_entries;
use crate::sema::state::scope::{ScopeKind, Symbol};
use crate::sema::survey::{Invocation, has_prefix, invoked_names, is_function};
use crate::source::{Name, Span};
use crate::syntax::ast::{self, Identifier, Prefix};
use crate::typed::{Owner, ProcedureId, ProcedureKind};
use rustc_hash::{FxHashMap, FxHashSet};

impl<'a> Collector<'_, 'a> {
    /// Takes in the SUBROUTINE or FUNCTION statement of a unit, and its ENTRY statements.
    pub fn headings(&mut self, unit: &ast::Unit, headings: &[(ProcedureId, &'a ast::Heading)]) {
        for &(id, heading) in headings {
            self.heading(unit, id, heading);
        }
        self.mark_invoked_dummies(unit, headings);
        limit_entries(self.view().context(), headings);
    }

    fn heading(&mut self, unit: &ast::Unit, id: ProcedureId, heading: &'a ast::Heading) {
        let name = procedure_name(self.program, id);
        let names_procedure = !is_own_result(heading, unit);
        self.program[id].bind_c = heading.binding.is_some();
        check_heading(self.view(), name, heading, unit);
        if names_procedure {
            check_name_is_free(self.view(), name, self.scope, "this procedure");
        }
        let mut seen = FxHashSet::default();
        for &dummy in heading.dummies.iter().flatten() {
            if !seen.insert(dummy.name) {
                let message = format!("`{}` is in the list of dummies twice", dummy.name);
                self.reporter.error(
                    &DECLARED_TWICE,
                    dummy.span,
                    message,
                    "rename one of the two",
                );
            }
            self.mark(dummy, Flag::Dummy);
        }
        if is_function(unit)
            && let Some(result) = self.entity(heading.result.unwrap_or(name))
        {
            result.set_result();
            result.type_spec = result.type_spec.or(heading.result_type.as_ref());
        }
        if let Some(type_spec) = &heading.result_type {
            self.part.order.set_result_type(type_spec.span);
        }
        // A contained procedure sees its own name in its host, where it may also be generic.
        if names_procedure && self.here().is_external() && self.here().symbol(name.name).is_none() {
            self.declare(name, Symbol::Procedure(id));
        }
    }

    /// In `subroutine apply(f); call f`, only the CALL says that `f` is a procedure. Callers must know that
    /// before the body is analysed.
    fn mark_invoked_dummies(
        &mut self,
        unit: &ast::Unit,
        headings: &[(ProcedureId, &ast::Heading)],
    ) {
        let listed = headings
            .iter()
            .flat_map(|(_, heading)| heading.dummies.iter().flatten());
        let dummies: FxHashMap<Name, Span> = listed.map(|dummy| (dummy.name, dummy.span)).collect();
        if dummies.is_empty() {
            return;
        }
        invoked_names(unit, &mut |name, invocation| {
            let Some(&span) = dummies.get(&name) else {
                return;
            };
            let flag = match invocation {
                Invocation::Called => Flag::Called,
                Invocation::Applied => Flag::Applied,
            };
            self.mark(Identifier { name, span }, flag);
        });
    }

    /// Declares the procedures after CONTAINS.
    pub fn contained(&mut self, host: &'a ast::Unit, kind: &ProcedureKind) -> Vec<ProcedureId> {
        let mut contained = Vec::new();
        for unit in &host.contains {
            if let Some((own, outer)) = unit.name.zip(host.name)
                && own.name == outer.name
                && !self.here().is_submodule()
            {
                let message = format!("`{}` has the name of the unit that contains it", own.name);
                let diagnostic =
                    problem(&DECLARED_TWICE, own.span, message, "rename one of the two");
                self.reporter
                    .report_declared(diagnostic, outer.name, outer.span);
            }
            // Its name already stands for its interface.
            if is_separate_body(self.view(), &self.tables.interfaces, host, unit) {
                continue;
            }
            let id = self.predeclare(unit, kind.clone(), ScopeKind::Subprogram);
            let entries = self
                .pending
                .subprograms
                .get(id)
                .map(|own| own.entries.clone());
            for named in std::iter::once(id).chain(entries.unwrap_or_default()) {
                self.declare(
                    procedure_name(self.program, named),
                    Symbol::Procedure(named),
                );
            }
            contained.push(id);
        }
        contained
    }

    fn predeclare(
        &mut self,
        unit: &'a ast::Unit,
        kind: ProcedureKind,
        scope_kind: ScopeKind,
    ) -> ProcedureId {
        let id = self.pending.subprograms.predeclare(
            self.program,
            unit,
            kind,
            Some(self.scope),
            scope_kind,
        );
        self.tables.interfaces.note_pending(id);
        id
    }

    pub(super) fn interface_block(&mut self, block: &'a ast::Interface) {
        for unit in &block.bodies {
            let Some(name) = unit.name else { continue };
            let id = self.predeclare(unit, ProcedureKind::External, ScopeKind::InterfaceBody);
            self.part.interface_bodies.push(id);
            if block.is_abstract {
                self.tables.interfaces.note_abstract(id);
                check_not_a_type_name(self.reporter, name);
                check_abstract_heading(self.reporter, unit);
                self.declare(name, Symbol::Procedure(id));
            } else if has_prefix(unit, Prefix::Module)
                && let Owner::Module(home) = self.here().owner()
                && let Some(ancestor) = self.here().module()
            {
                self.program[id].kind = ProcedureKind::Module(home);
                self.tables.interfaces.note_separate(id, ancestor);
                self.declare(name, Symbol::Procedure(id));
            } else if let Some(entity) = self.entity(name) {
                if entity.type_spec.is_some() || entity.interface.replace(id).is_some() {
                    self.repeated(name, "already has a type or an interface");
                }
                self.mark(name, Flag::External);
            }
        }
        let Some(generic) = block.generic else { return };
        self.here_mut()
            .names_mut()
            .generics
            .entry(generic.name)
            .or_default();
        let bodies = block
            .bodies
            .iter()
            .filter_map(|unit| unit.name)
            .map(|name| ast::Specific {
                name,
                in_module: false,
            });
        for specific in bodies.chain(block.procedures.iter().copied()) {
            self.part.specifics.push((generic, specific));
        }
    }

    /// Comes last, since a generic may list a procedure that is declared below it.
    pub(super) fn gather_specifics(&mut self) {
        let mut listed = FxHashSet::default();
        for (generic, specific) in self.part.specifics.clone() {
            let Identifier { name, span } = specific.name;
            if !listed.insert((generic.name, name)) {
                let message = format!("`{name}` is already a specific of {}", generic.name);
                self.reporter
                    .tolerate(problem(&DECLARED_TWICE, span, message, "list it once"));
            }
            let found = self.view().find(name);
            if found.is_none() && !self.here().is_incomplete() {
                let message = format!("there is no procedure `{name}`");
                self.reporter.error(
                    &UNDECLARED,
                    span,
                    message,
                    "define it after CONTAINS, or USE its module",
                );
            }
            let symbol = found.unwrap_or(Symbol::Error);
            let known = self
                .here_mut()
                .names_mut()
                .generics
                .entry(generic.name)
                .or_default();
            if !known.contains(&symbol) {
                known.push(symbol);
            }
        }
    }
}

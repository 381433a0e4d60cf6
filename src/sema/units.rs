//! Program units and subprograms: first their interfaces, when something needs them, then their bodies.

use super::declarations::Flag;
use super::prelude::*;
use super::scope::{Module, Names};
use super::statements::{called_names, entries};
use ast::{Prefix, UnitKind};

/// A unit of the AST being analysed.
#[derive(Clone)]
pub(super) struct Subprogram<'a> {
    unit: &'a ast::Unit,
    kind: ScopeKind,
    host: Option<ScopeId>,
    /// Set when work on the specification part starts.
    scope: Option<ScopeId>,
    entries: Vec<ProcedureId>,
    contained: Vec<ProcedureId>,
}

/// Where the text of a module comes from.
#[derive(Clone, Copy, PartialEq)]
enum Provenance {
    Source,
    /// A file of format 1. The module gets its interfaces, but no bodies.
    ModuleFile,
}

pub(super) fn heading(unit: &ast::Unit) -> Option<&ast::Heading> {
    match &unit.kind {
        UnitKind::Subroutine(heading) | UnitKind::Function(heading) => Some(heading),
        _ => None,
    }
}

/// Whether `later` is known to stand after `earlier` in a unit. An included file has offsets outside those of the unit.
pub(super) fn stands_after(unit: &ast::Unit, earlier: Span, later: Span) -> bool {
    unit.span.start <= earlier.start && (earlier.end..unit.end.start).contains(&later.start)
}

impl<'a> Analysis<'a> {
    pub fn unit(&mut self, unit: &'a ast::Unit) {
        let (kind, scope_kind) = match unit.kind {
            UnitKind::Module => return self.module(unit, Provenance::Source),
            // The parser has refused these.
            UnitKind::Submodule { .. } | UnitKind::ModuleProcedure => return,
            UnitKind::Program => (ProcedureKind::MainProgram, ScopeKind::Program),
            UnitKind::BlockData => (ProcedureKind::BlockData, ScopeKind::Program),
            UnitKind::Subroutine(_) | UnitKind::Function(_) => {
                (ProcedureKind::External, ScopeKind::Subprogram)
            }
        };
        let id = self.announce_procedure(unit, kind, None, scope_kind);
        self.define(id);
        self.forget_unit();
    }

    pub fn imported_module(&mut self, unit: &'a ast::Unit) {
        self.module(unit, Provenance::ModuleFile);
    }

    fn module(&mut self, unit: &'a ast::Unit, provenance: Provenance) {
        let Some(name) = unit.name else { return };
        let defined = provenance == Provenance::Source;
        self.tables.used_modules.clear();
        if let Some(earlier) = self
            .tables
            .modules
            .get(&name.name)
            .filter(|_| self.program.defined_modules.contains(&name.name))
        {
            let diagnostic = problem(
                &DECLARED_TWICE,
                name.span,
                format!("the module `{}` is defined twice", name.name),
                "rename one of the two",
            );
            self.report_declared(diagnostic, name.name, earlier.span);
        }
        let scope = self
            .tables
            .open(ScopeKind::Module, None, Owner::Module(name.name));
        self.tables[scope].module = Some(name.name);
        self.within(scope, |this| {
            let mut contained = Vec::new();
            this.collect(&unit.body.specifications, |this| {
                contained = this.announce_contained(unit, &ProcedureKind::Module(name.name))
            });
            this.finish_specifications();
            contained.iter().for_each(|&id| this.complete(id));
            if defined {
                this.check_generics();
                this.claim_variable_symbols();
                this.check_unit_names(unit);
                this.program.defined_modules.push(name.name);
                this.tables.unseen.push(scope);
            }
            let (exports, incomplete) = (this.exports(), this.here().incomplete);
            this.describe_module(name.name, unit, &exports);
            contained
                .iter()
                .filter(|_| defined)
                .for_each(|&id| this.define(id));
            this.tables.modules.insert(
                name.name,
                Module {
                    span: name.span,
                    exports,
                    incomplete,
                },
            );
        });
        self.forget_unit();
    }

    fn forget_unit(&mut self) {
        self.subprograms.clear();
        self.parts.clear();
    }

    /// Gives a unit and its ENTRY statements their ids, without looking inside it.
    pub fn announce_procedure(
        &mut self,
        unit: &'a ast::Unit,
        kind: ProcedureKind,
        host: Option<ScopeId>,
        scope_kind: ScopeKind,
    ) -> ProcedureId {
        let unnamed = if matches!(kind, ProcedureKind::MainProgram) {
            "main"
        } else {
            ""
        };
        let name = unit.name.unwrap_or(Identifier {
            name: Name::from(unnamed),
            span: unit.span,
        });
        let has = |prefix| {
            heading(unit).is_some_and(|heading| {
                heading
                    .prefixes
                    .iter()
                    .any(|(written, _)| *written == prefix)
            })
        };
        let procedure = Procedure {
            explicit_interface: true,
            pure: has(Prefix::Pure) || has(Prefix::Elemental) && !has(Prefix::Impure),
            elemental: has(Prefix::Elemental),
            recursive: has(Prefix::Recursive),
            ..Procedure::new(name.name, name.span, kind)
        };
        let id = self.program.add_procedure(procedure.clone());
        let entry = |name: Identifier| Procedure {
            name: name.name,
            span: name.span,
            kind: ProcedureKind::Entry { within: id },
            ..procedure.clone()
        };
        let entries = entries(unit)
            .map(|(name, _)| self.program.add_procedure(entry(name)))
            .collect();
        self.subprograms.insert(
            id,
            Subprogram {
                unit,
                kind: scope_kind,
                host,
                scope: None,
                entries,
                contained: Vec::new(),
            },
        );
        id
    }

    fn announce_contained(
        &mut self,
        host: &'a ast::Unit,
        kind: &ProcedureKind,
    ) -> Vec<ProcedureId> {
        let announce = |unit: &'a ast::Unit| {
            if let Some((own, outer)) = unit
                .name
                .zip(host.name)
                .filter(|(own, outer)| own.name == outer.name)
            {
                let message = format!("`{}` has the name of the unit that contains it", own.name);
                self.report_declared(
                    problem(&DECLARED_TWICE, own.span, message, "rename one of the two"),
                    outer.name,
                    outer.span,
                );
            }
            let id = self.announce_procedure(
                unit,
                kind.clone(),
                Some(self.scope),
                ScopeKind::Subprogram,
            );
            for named in self.with_entries(id) {
                let Procedure { name, span, .. } = self.program[named];
                self.bind(Identifier { name, span }, Symbol::Procedure(named));
            }
            id
        };
        host.contains.iter().map(announce).collect()
    }

    fn with_entries(&self, id: ProcedureId) -> Vec<ProcedureId> {
        std::iter::once(id)
            .chain(self.subprograms[&id].entries.iter().copied())
            .collect()
    }

    /// Analyses the specification part of a procedure, if that is still to do.
    pub fn complete(&mut self, id: ProcedureId) {
        let id = self.program.holder(id);
        let Some(subprogram) = self
            .subprograms
            .get_mut(&id)
            .filter(|subprogram| subprogram.scope.is_none())
        else {
            return;
        };
        let (unit, kind) = (subprogram.unit, subprogram.kind);
        let scope = self
            .tables
            .open(kind, subprogram.host, Owner::Procedure(id));
        subprogram.scope = Some(scope);
        let host_is_pure = std::mem::replace(&mut self.tables[scope].pure, self.program[id].pure);
        if kind == ScopeKind::InterfaceBody {
            let sees_host = heading(unit).is_some_and(|it| {
                it.prefixes
                    .iter()
                    .any(|(prefix, _)| *prefix == Prefix::Module)
            });
            self.tables[scope].imports = (!sees_host).then(Vec::new);
        } else if host_is_pure && !self.program[id].pure {
            let message = format!(
                "`{}` is inside a pure procedure, so it must be pure",
                self.program[id].name
            );
            self.error(&IMPURE, self.program[id].span, message, "add PURE");
        }
        let headings: Vec<_> = heading(unit)
            .into_iter()
            .chain(entries(unit).map(|(_, heading)| heading))
            .zip(self.with_entries(id))
            .collect();
        let is_function = matches!(unit.kind, UnitKind::Function(_));
        self.within(scope, |this| {
            let mut contained = Vec::new();
            this.collect(&unit.body.specifications, |this| {
                headings
                    .iter()
                    .for_each(|&(heading, id)| this.collect_heading(id, heading, is_function));
                this.note_called_dummies(unit, &headings);
                this.limit_entries(id, &headings);
                contained = this.announce_contained(unit, &ProcedureKind::Internal { host: id });
            });
            this.subprograms
                .entry(id)
                .and_modify(|subprogram| subprogram.contained = contained);
            headings
                .iter()
                .for_each(|&(heading, id)| this.finish_heading(id, heading, is_function));
            this.finish_specifications();
            headings
                .iter()
                .for_each(|&(_, id)| this.check_characteristics(id));
        });
    }

    /// Whether the dummies and result of a procedure are still unknown.
    pub fn is_pending(&self, id: ProcedureId) -> bool {
        self.subprograms
            .get(&id)
            .is_some_and(|subprogram| subprogram.scope.is_none())
    }

    /// Notes a reference to a procedure, which is recursion if that procedure is the one running or its host.
    pub fn check_recursion(&mut self, called: ProcedureId, span: Span) {
        let id = self.program.holder(called);
        if self.program[id].recursive
            || self
                .enclosing()
                .all(|scope| self.tables[scope].owner != Owner::Procedure(id))
        {
            return;
        }
        let heading = self
            .subprograms
            .get(&id)
            .and_then(|subprogram| heading(subprogram.unit));
        if heading.is_some_and(|heading| {
            heading
                .prefixes
                .iter()
                .any(|(prefix, _)| *prefix == Prefix::NonRecursive)
        }) {
            let message = format!(
                "`{}` is NON_RECURSIVE, so it cannot be called from within",
                self.program[id].name
            );
            return self.error(&MISUSED_NAME, span, message, "remove NON_RECURSIVE");
        }
        self.after_fortran_95(span, "recursion without RECURSIVE");
        // Its local variables must not be static.
        self.program[id].recursive = true;
    }
    fn own_name(&self, id: ProcedureId) -> Identifier {
        Identifier {
            name: self.program[id].name,
            span: self.program[id].span,
        }
    }

    fn collect_heading(&mut self, id: ProcedureId, heading: &'a ast::Heading, is_function: bool) {
        let (name, mut seen) = (self.own_name(id), FxHashSet::default());
        self.check_heading(name, heading, is_function);
        if !is_function || heading.result.is_some() {
            self.check_unused(name, self.scope, "this procedure");
        }
        for &dummy in heading.dummies.iter().flatten() {
            if !seen.insert(dummy.name) {
                self.error(
                    &DECLARED_TWICE,
                    dummy.span,
                    format!("`{}` is in the list of dummies twice", dummy.name),
                    "rename one of the two",
                );
            }
            self.mark(dummy, Flag::Dummy);
        }
        if is_function && let Some(result) = self.draft(heading.result.unwrap_or(name)) {
            result.flags.set(Flag::FunctionResult);
            result.type_spec = result.type_spec.or(heading.result_type.as_ref());
        }
        // A contained procedure sees its own name in its host, where it may also be generic.
        if (self.here().parent.is_none() || self.here().kind == ScopeKind::InterfaceBody)
            && (!is_function || heading.result.is_some())
            && !self.here().names.symbols.contains_key(&name.name)
        {
            self.bind(name, Symbol::Procedure(id));
        }
    }

    /// Callers must know which dummies are procedures before the body is analysed.
    fn note_called_dummies(&mut self, unit: &ast::Unit, headings: &[(&ast::Heading, ProcedureId)]) {
        let dummies: FxHashMap<Name, Identifier> = headings
            .iter()
            .flat_map(|(heading, _)| heading.dummies.iter().flatten())
            .map(|dummy| (dummy.name, *dummy))
            .collect();
        if !dummies.is_empty() {
            called_names(unit, &mut |name, by_call| {
                if let Some(&dummy) = dummies.get(&name) {
                    self.mark(dummy, if by_call { Flag::Called } else { Flag::Applied });
                }
            });
        }
    }

    fn finish_heading(&mut self, id: ProcedureId, heading: &ast::Heading, is_function: bool) {
        let name = self.own_name(id);
        self.program[id].dummies = heading
            .dummies
            .iter()
            .map(|dummy| dummy.map(|dummy| self.own_variable(dummy)))
            .collect();
        self.program[id].result =
            is_function.then(|| self.own_variable(heading.result.unwrap_or(name)));
        if let Some(binding) = heading
            .binding
            .as_ref()
            .filter(|_| !matches!(self.program[id].kind, ProcedureKind::Internal { .. }))
        {
            self.program[id].binding_label = self.binding_label(binding, name.name);
        }
    }

    /// The variable for a dummy or a result, or one in error if the name means something else.
    fn own_variable(&mut self, name: Identifier) -> VariableId {
        match self.lookup(name) {
            Some(Symbol::Variable(id)) => id,
            _ => self.add_variable(Variable::new(
                name.name,
                name.span,
                Declared::scalar(Type::Error),
                self.here().owner,
                Role::Dummy,
            )),
        }
    }

    /// Analyses the statements of a procedure, and then the procedures inside it.
    fn define(&mut self, id: ProcedureId) {
        self.complete(id);
        let Some(Subprogram {
            unit,
            scope: Some(scope),
            entries,
            contained,
            ..
        }) = self.subprograms.get(&id).cloned()
        else {
            return;
        };
        self.with_entries(id)
            .into_iter()
            .for_each(|id| self.claim_procedure_symbol(id));
        self.within(scope, |this| {
            let mut body = this.body(unit, entries);
            this.check_generics();
            this.check_unit_names(unit);
            contained.into_iter().for_each(|id| this.define(id));
            body.variables = this.take_variables();
            this.program[id].body = Some(body);
        });
        if matches!(unit.kind, UnitKind::Program) {
            self.tables.unseen.push(scope);
        } else {
            // Each procedure that uses a large module has a copy of its names.
            self.tables[scope].names = Names::default();
        }
    }
}

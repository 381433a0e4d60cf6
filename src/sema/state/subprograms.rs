//! The subprograms and interface bodies of the program unit being analysed.
//!
//! Each gets its id before anything looks inside it, so that a reference may come before its definition.

use super::scope::{ScopeId, ScopeKind};
use crate::sema::survey::{entries_of, has_prefix, heading_of};
use crate::source::Name;
use crate::syntax::ast::{self, Identifier, Prefix};
use crate::typed::{Procedure, ProcedureId, ProcedureKind, Program};
use rustc_hash::FxHashMap;

/// How far the analysis of a subprogram has come.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Stage {
    Waiting,
    /// In its specification part.
    Declaring,
    Declared,
    /// In its statements.
    Analysing,
    Analysed,
}

#[derive(Clone)]
pub struct Subprogram<'a> {
    pub unit: &'a ast::Unit,
    pub kind: ScopeKind,
    pub host: Option<ScopeId>,
    /// Set when work on the specification part starts.
    pub scope: Option<ScopeId>,
    pub stage: Stage,
    pub entries: Vec<ProcedureId>,
    pub contained: Vec<ProcedureId>,
}

impl<'a> Subprogram<'a> {
    /// The SUBROUTINE or FUNCTION statement and then each ENTRY statement, with the procedure that it declares.
    pub fn headings(&self, own: ProcedureId) -> Vec<(ProcedureId, &'a ast::Heading)> {
        let Some(first) = heading_of(self.unit) else {
            return Vec::new();
        };
        let entries = self.entries.iter().zip(entries_of(self.unit));
        let mut headings = vec![(own, first)];
        headings.extend(entries.map(|(&id, (_, heading))| (id, heading)));
        headings
    }
}

#[derive(Default)]
pub struct Subprograms<'a>(FxHashMap<ProcedureId, Subprogram<'a>>);

impl<'a> Subprograms<'a> {
    /// Adds a unit and its ENTRY statements to the program, with what their prefixes say and no more.
    pub fn predeclare(
        &mut self,
        program: &mut Program,
        unit: &'a ast::Unit,
        kind: ProcedureKind,
        host: Option<ScopeId>,
        scope_kind: ScopeKind,
    ) -> ProcedureId {
        let mut procedure = match (unit.name, &kind) {
            (Some(name), _) => Procedure::new(name.name, name.span, kind),
            (None, ProcedureKind::MainProgram) => {
                Procedure::new(Name::from("main"), unit.span, kind)
            }
            (None, _) => Procedure::new(Name::from(""), unit.span, kind),
        };
        procedure.explicit_interface = true;
        procedure.elemental = has_prefix(unit, Prefix::Elemental);
        procedure.recursive = has_prefix(unit, Prefix::Recursive);
        procedure.pure = has_prefix(unit, Prefix::Pure)
            || procedure.elemental && !has_prefix(unit, Prefix::Impure);
        let id = program.add_procedure(procedure.clone());
        let mut entries = Vec::new();
        for (Identifier { name, span }, _) in entries_of(unit) {
            let kind = ProcedureKind::Entry { within: id };
            entries.push(program.add_procedure(Procedure {
                name,
                span,
                kind,
                ..procedure.clone()
            }));
        }
        let subprogram = Subprogram {
            unit,
            kind: scope_kind,
            host,
            scope: None,
            stage: Stage::Waiting,
            entries,
            contained: Vec::new(),
        };
        self.0.insert(id, subprogram);
        id
    }

    /// Gives the interface of a separate module procedure a MODULE PROCEDURE body, which is yet to be analysed.
    pub fn adopt(&mut self, interface: ProcedureId, unit: &'a ast::Unit, host: ScopeId) {
        let subprogram = Subprogram {
            unit,
            kind: ScopeKind::Subprogram,
            host: Some(host),
            scope: None,
            stage: Stage::Waiting,
            entries: Vec::new(),
            contained: Vec::new(),
        };
        self.0.insert(interface, subprogram);
    }

    pub fn get(&self, id: ProcedureId) -> Option<&Subprogram<'a>> {
        self.0.get(&id)
    }

    pub fn unstarted(&self, id: ProcedureId) -> Option<&Subprogram<'a>> {
        self.get(id).filter(|subprogram| subprogram.scope.is_none())
    }

    pub fn start(&mut self, id: ProcedureId, scope: ScopeId) {
        if let Some(subprogram) = self.0.get_mut(&id) {
            subprogram.scope = Some(scope);
            subprogram.stage = Stage::Declaring;
        }
    }

    pub fn advance(&mut self, id: ProcedureId, stage: Stage) {
        if let Some(subprogram) = self.0.get_mut(&id) {
            subprogram.stage = stage;
        }
    }

    pub fn set_contained(&mut self, id: ProcedureId, contained: Vec<ProcedureId>) {
        if let Some(subprogram) = self.0.get_mut(&id) {
            subprogram.contained = contained;
        }
    }
}

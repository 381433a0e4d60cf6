//! The bodies of pure procedures, which a file holds only under `--fold-functions`.
//!
//! `body half.body (of half) (variables half.k half.half) (block (assign half.half (/ half.k 2_4 (type integer 4))))`
//!
//! They are described after the interface, and stand apart from it in the file. So the interface is the same with and
//! without the option, and a user that runs no functions does not read them.

use super::catalog::{Entity, EntryId, Reach};
use super::reader::{Need, Reader};
use super::tree::{List, Tree};
use super::writer::Writer;
use super::{Rejection, Sound, require};
use crate::sema::analysis::Analysis;
use crate::source::Name;
use crate::typed::{
    Body, Expression, ProcedureId, ProcedureKind, Program, Statement, StatementKind, VariableId,
};
use crate::value::DefaultKinds;
use rustc_hash::FxHashSet;

impl Analysis<'_> {
    /// Adds to the description of a module, once the statements of its procedures have been analysed.
    pub fn describe_bodies(&mut self, module: Name) {
        if !self.options.limits.fold_functions || self.reporter.has_errors() {
            return;
        }
        let mut catalog = std::mem::take(&mut self.tables.catalog);
        if let Some(interface) = catalog.interface(module) {
            let public = interface.entries.clone();
            let mut writer = Writer::new(self, &mut catalog, module, Reach::Bodies);
            writer.used.push(module);
            let entries = writer.bodies_behind(&public);
            catalog.add_bodies(module, entries);
        }
        self.tables.catalog = catalog;
    }
}

impl Writer<'_, '_> {
    /// The bodies of the procedures in an interface, and all else that these lead to. Sorted, as `public` is.
    fn bodies_behind(&mut self, public: &[EntryId]) -> Vec<EntryId> {
        let mut seen = FxHashSet::default();
        let mut pending = public.to_vec();
        while let Some(id) = pending.pop() {
            if !seen.insert(id) {
                continue;
            }
            pending.extend(&self.catalog[id].references);
            if let Entity::Procedure(procedure) = self.catalog[id].entity {
                let first_new = self.catalog.next_id();
                pending.extend(self.entries_for_body(id, procedure));
                self.write_lines_from(first_new);
            }
        }
        seen.retain(|id| public.binary_search(id).is_err());
        let mut entries: Vec<_> = seen.into_iter().collect();
        entries.sort_unstable();
        entries
    }

    fn entries_for_body(&mut self, entry: EntryId, id: ProcedureId) -> Option<EntryId> {
        let body = Entity::Body(id);
        if let Some(known) = self.catalog.entry_among(&self.used, body, Reach::Bodies) {
            return Some(known);
        }
        let procedure = &self.program()[id];
        if !procedure.pure || self.catalog[entry].home != self.module {
            return None;
        }
        // An external procedure is left out even if it is in the same source, since a file must not depend on that.
        match procedure.kind {
            ProcedureKind::StatementFunction(_) => Some(self.entry(body)),
            ProcedureKind::Module(_) | ProcedureKind::Internal { .. }
                if procedure.body.is_some() =>
            {
                Some(self.entry(body))
            }
            _ => {
                let definition = self.analysis.tables.interfaces.body_of(id)?;
                Some(self.entry(Entity::Procedure(definition)))
            }
        }
    }

    pub fn body(&mut self, id: ProcedureId) -> List {
        let Body {
            variables,
            statements,
            entries,
            // Only input/output could use them.
            formats: _,
            has_errors: _,
        } = body_to_write(self.program(), id);
        let procedure = self.procedure_reference(id);
        let entries: Vec<_> = entries
            .iter()
            .map(|&entry| self.procedure_reference(entry))
            .collect();
        List::default()
            .with_value("of", Some(procedure))
            .with_values("entries", entries)
            .with(self.variables(&variables))
            .with(self.block(&statements))
    }

    pub fn variables(&mut self, variables: &[VariableId]) -> List {
        List::new("variables").with_all(variables.iter().map(|&it| self.variable_reference(it)))
    }
}

/// A statement function is written as a procedure with one assignment.
fn body_to_write(program: &Program, id: ProcedureId) -> Body {
    let procedure = &program[id];
    let (ProcedureKind::StatementFunction(value), Some(result)) =
        (&procedure.kind, procedure.result)
    else {
        return procedure.body.clone().unwrap_or_default();
    };
    let span = procedure.span;
    let kind = StatementKind::Assign {
        target: Expression::variable(program, result, span),
        value: (**value).clone(),
    };
    let dummies = procedure.dummies.iter().flatten().copied();
    Body {
        variables: dummies.chain([result]).collect(),
        statements: vec![Statement { kind, span }],
        ..Body::default()
    }
}

impl Reader<'_, '_> {
    /// Comes after every other line is read. Statements that are not valid are an error only for whoever runs them.
    pub fn body(&mut self, fields: &mut List) -> Sound<ProcedureId> {
        let procedure = fields.take_values("of").into_only()?;
        let id = self.procedure_reference(procedure, Need::Declaration)?;
        require(self.program()[id].pure, "only a pure procedure has a body")?;
        let body = match self.statements_and_variables(std::mem::take(fields)) {
            Ok(body) => Ok(body),
            Err(Rejection::Damaged(why)) => Err(why),
            Err(other) => return Err(other),
        };
        self.analysis.options.default_kinds = DefaultKinds::default();
        self.analysis.program.imported_bodies.insert(id, body);
        Ok(id)
    }

    fn statements_and_variables(&mut self, mut fields: List) -> Sound<Body> {
        let entry = |tree| self.procedure_reference(tree, Need::Declaration);
        Ok(Body {
            entries: fields.take_each("entries", entry)?,
            variables: self.variables(fields.take_first()?)?,
            statements: self.block(fields.into_only()?)?,
            ..Body::default()
        })
    }

    pub fn variables(&mut self, tree: Tree) -> Sound<Vec<VariableId>> {
        let words = tree.into_field("variables")?.into_iter();
        words.map(|word| self.variable_in_reach(word)).collect()
    }
}

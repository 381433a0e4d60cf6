//! Finds the statements that a call would run, for running them at compile time.

use super::{
    Body, Node, ProcedureId, ProcedureKind, Program, Statement, StatementKind, VariableId,
};

/// The body of a pure procedure as a module file gives it, or why that cannot be read. It gets no code.
pub type ImportedBody = Result<Body, String>;

impl Program {
    /// The statements of a procedure, from a source or from a module file.
    pub fn statements_of(&self, id: ProcedureId) -> Option<&Body> {
        let imported = || self.imported_bodies.get(&id)?.as_ref().ok();
        self[id].body.as_ref().or_else(imported)
    }

    /// The procedure that has the statements for a call of `id`. It is another one if `id` is an interface body.
    pub fn definition(&self, id: ProcedureId) -> Option<ProcedureId> {
        let called = &self[id];
        let is_statement_function = matches!(called.kind, ProcedureKind::StatementFunction(_));
        if is_statement_function || self.statements_of(self.holder(id)).is_some() {
            return Some(id);
        }
        let is_same = |&other: &ProcedureId| match (&called.kind, &self[other].kind) {
            (ProcedureKind::Module(one), ProcedureKind::Module(another)) => {
                one == another && self.statements_of(other).is_some()
            }
            (ProcedureKind::External, ProcedureKind::External) => self[other].body.is_some(),
            _ => false,
        };
        (0..self.procedures.len() as u32)
            .map(ProcedureId)
            .filter(|&other| self[other].name == called.name && self[other].pure)
            .filter(|&other| self[other].binding_label == called.binding_label)
            .find(is_same)
    }

    /// Visits each expression that running a procedure may evaluate, but not those within another, and each
    /// subroutine that it calls.
    pub fn for_each_use<'a>(&'a self, id: ProcedureId, visit: &mut dyn FnMut(Node<'a>)) {
        if let ProcedureKind::StatementFunction(value) = &self[id].kind {
            visit(Node::Expression(value));
        }
        if let Some(body) = self.statements_of(id) {
            self.uses_in_scope(&body.variables, visit);
            for statement in &body.statements {
                self.uses_in_statement(statement, visit);
            }
        }
    }

    fn uses_in_scope<'a>(&'a self, variables: &[VariableId], visit: &mut dyn FnMut(Node<'a>)) {
        for &variable in variables {
            visit(Node::Variable(variable));
            let declared = &self[variable].declared;
            declared.for_each_specification(&mut |value| visit(Node::Expression(value)));
        }
    }

    fn uses_in_statement<'a>(&'a self, statement: &'a Statement, visit: &mut dyn FnMut(Node<'a>)) {
        if let StatementKind::Block { variables, .. } = &statement.kind {
            self.uses_in_scope(variables, visit);
        }
        statement.for_each_part(&mut |node| match node {
            Node::Statement(inner) => self.uses_in_statement(inner, visit),
            other => visit(other),
        });
    }
}

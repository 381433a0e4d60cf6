//! Finds the variables that code needs, and the procedures whose address it takes.

use crate::typed::{
    Expression, ExpressionKind, Node, ProcedureId, ProcedureKind, Program, Statement,
    StatementKind, VariableId,
};
use rustc_hash::FxHashSet;

pub struct Uses<'a> {
    program: &'a Program,
    /// In order of use, with repeats.
    pub variables: Vec<VariableId>,
    pub passed: FxHashSet<ProcedureId>,
    called: FxHashSet<ProcedureId>,
}

impl<'a> Uses<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            variables: Vec::new(),
            passed: FxHashSet::default(),
            called: FxHashSet::default(),
        }
    }

    pub fn procedure(&mut self, id: ProcedureId) {
        if let Some(body) = &self.program[id].body {
            body.variables
                .iter()
                .for_each(|&variable| self.declaration(variable));
            body.statements
                .iter()
                .for_each(|statement| self.statement(statement));
        }
    }

    pub fn expression(&mut self, expression: &Expression) {
        let program = self.program;
        match &expression.kind {
            ExpressionKind::Designator(designator) => self.variables.push(designator.variable),
            ExpressionKind::Procedure(id) => drop(self.passed.insert(*id)),
            // The caller evaluates these parts of the callee.
            ExpressionKind::Call(call) if self.called.insert(call.procedure()) => {
                let procedure = &program[call.procedure()];
                if let ProcedureKind::StatementFunction(value) = &procedure.kind {
                    self.expression(value);
                }
                procedure
                    .dummies
                    .iter()
                    .flatten()
                    .chain(&procedure.result)
                    .for_each(|&variable| self.declaration(variable));
            }
            _ => {}
        }
        expression.for_each_operand(&mut |operand| self.expression(operand));
    }

    fn declaration(&mut self, variable: VariableId) {
        self.program[variable]
            .declared
            .for_each_specification(&mut |value| self.expression(value));
    }

    fn statement(&mut self, statement: &Statement) {
        if let StatementKind::Block { variables, .. } = &statement.kind {
            variables
                .iter()
                .for_each(|&variable| self.declaration(variable));
        }
        statement.for_each_part(&mut |node| match node {
            Node::Expression(expression) => self.expression(expression),
            Node::Statement(inner) => self.statement(inner),
            Node::Variable(variable) => self.variables.push(variable),
            Node::Call(_) => {}
        });
    }
}

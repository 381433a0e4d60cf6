//! Finds the variables that code needs, and the procedures whose address it takes.

use crate::typed::{
    Call, Declared, Expression, ExpressionKind, Node, Procedure, ProcedureId, ProcedureKind,
    Program, Statement, StatementKind, VariableId,
};
use rustc_hash::FxHashSet;

pub struct Uses<'a> {
    program: &'a Program,
    /// In order of use, with repeats.
    pub variables: Vec<VariableId>,
    pub passed: FxHashSet<ProcedureId>,
    called: FxHashSet<ProcedureId>,
    /// Variables of a callee whose specifications have been searched.
    described: FxHashSet<VariableId>,
}

/// Whether a variable is declared by the procedure, or by the interface or the ENTRY's holder that
/// gives the procedure its dummies and result.
pub fn belongs_to(program: &Program, variable: VariableId, procedure: &Procedure) -> bool {
    let mut own = procedure.dummies.iter().flatten().chain(&procedure.result);
    own.any(|&own| program[own].owner == program[variable].owner)
}

impl<'a> Uses<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            variables: Vec::new(),
            passed: FxHashSet::default(),
            called: FxHashSet::default(),
            described: FxHashSet::default(),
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

    /// What a caller needs to evaluate the bounds and length of a callee's dummy or result. They may ask
    /// for those of the callee's other variables, as `r(size(w))` does.
    pub fn specification(&mut self, callee: &Procedure, declared: &Declared) {
        let program = self.program;
        let mut next = self.variables.len();
        declared.for_each_specification(&mut |value| self.expression(value));
        while let Some(&variable) = self.variables.get(next) {
            next += 1;
            if belongs_to(program, variable, callee) && self.described.insert(variable) {
                self.declaration(variable);
            }
        }
    }

    fn expression(&mut self, expression: &Expression) {
        match &expression.kind {
            ExpressionKind::Designator(designator) => self.variables.push(designator.variable),
            ExpressionKind::Procedure(id) => _ = self.passed.insert(*id),
            ExpressionKind::Call(call) => self.callee(call),
            _ => {}
        }
        expression.for_each_operand(&mut |operand| self.expression(operand));
    }

    /// The parts of a callee that its caller evaluates.
    fn callee(&mut self, call: &Call) {
        if !self.called.insert(call.procedure()) {
            return;
        }
        let program = self.program;
        let procedure = &program[call.procedure()];
        if let ProcedureKind::StatementFunction(value) = &procedure.kind {
            self.expression(value);
        }
        for &variable in procedure.dummies.iter().flatten().chain(&procedure.result) {
            self.specification(procedure, &program[variable].declared);
        }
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
            Node::Call(call) => self.callee(call),
        });
    }
}

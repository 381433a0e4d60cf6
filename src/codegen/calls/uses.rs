//! Finds the variables that code needs, and the procedures whose address it takes.

use crate::typed::{
    Call, Declared, Expression, ExpressionKind, Node, Procedure, ProcedureId, ProcedureKind,
    Program, Statement, StatementKind, VariableId,
};
use rustc_hash::FxHashSet;

pub struct Uses<'a> {
    program: &'a Program,
    /// In order of use, with repeats.
    variables: Vec<VariableId>,
    passed: FxHashSet<ProcedureId>,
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
    /// What the declarations and statements of some procedures use.
    pub fn of_procedures(program: &'a Program, procedures: &[ProcedureId]) -> Self {
        let mut uses = Self::new(program);
        for &id in procedures {
            uses.procedure(id);
        }
        uses
    }

    /// What a caller needs to evaluate the bounds and length of a callee's dummy or result.
    pub fn of_specification(program: &'a Program, callee: &Procedure, declared: &Declared) -> Self {
        let mut uses = Self::new(program);
        uses.specification(callee, declared);
        uses
    }

    pub fn variables(&self) -> &[VariableId] {
        &self.variables
    }

    pub fn takes_address_of(&self, id: ProcedureId) -> bool {
        self.passed.contains(&id)
    }

    fn new(program: &'a Program) -> Self {
        Self {
            program,
            variables: Vec::new(),
            passed: FxHashSet::default(),
            called: FxHashSet::default(),
            described: FxHashSet::default(),
        }
    }

    fn procedure(&mut self, id: ProcedureId) {
        let Some(body) = &self.program[id].body else {
            return;
        };
        for &variable in &body.variables {
            self.declaration(variable);
        }
        for statement in &body.statements {
            self.statement(statement);
        }
    }

    /// A callee's specification may ask for the bounds of its other variables, as `r(size(w))` does, and those
    /// have specifications of their own.
    fn specification(&mut self, callee: &Procedure, declared: &Declared) {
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
            for &variable in variables {
                self.declaration(variable);
            }
        }
        statement.for_each_part(&mut |node| match node {
            Node::Expression(expression) => self.expression(expression),
            Node::Statement(inner) => self.statement(inner),
            Node::Variable(variable) => self.variables.push(variable),
            Node::Call(call) => self.callee(call),
        });
    }
}

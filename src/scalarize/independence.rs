//! Which arrays a loop may take to be apart from every other variable, though their addresses say nothing of it.

use crate::intrinsic::Intrinsic;
use crate::typed::{
    Bounds, Expression, ExpressionKind, Node, Program, Role, Statement, StatementKind, Variable,
    VariableId,
};

/// The optimizer compares each with all the others.
const MOST_ARRAYS: usize = 32;

/// The assumed-shape and allocatable arrays in a statement with loops that no other name may reach while it runs.
/// There are none if it might run MOVE_ALLOC, which hands data from one name to another.
pub fn independent_arrays(program: &Program, statement: &Statement) -> Vec<VariableId> {
    let has_loops = match &statement.kind {
        StatementKind::Assign { target, .. } => target.rank() > 0,
        kind => matches!(
            kind,
            StatementKind::Do { .. } | StatementKind::Where(_) | StatementKind::Forall(..)
        ),
    };
    let mut search = Search {
        program,
        arrays: Vec::new(),
    };
    if has_loops && !search.may_move_data(statement) {
        search.arrays
    } else {
        Vec::new()
    }
}

fn is_independent(variable: &Variable) -> bool {
    let declared = &variable.declared;
    let is_described = declared.allocatable && declared.rank() > 0
        || matches!(declared.bounds, Bounds::Assumed(_));
    is_described
        && matches!(variable.role, Role::Local | Role::Dummy)
        && !variable.target
        && !variable.has_hidden_accesses()
}

struct Search<'a> {
    program: &'a Program,
    arrays: Vec<VariableId>,
}

impl Search<'_> {
    /// Notes the arrays on the way.
    fn may_move_data(&mut self, statement: &Statement) -> bool {
        let mut found = matches!(
            statement.kind,
            StatementKind::IntrinsicCall(Intrinsic::MoveAlloc, _)
        );
        statement.for_each_part(&mut |part| {
            found = found
                || match part {
                    Node::Statement(inner) => self.may_move_data(inner),
                    Node::Expression(expression) => {
                        expression.contains(&mut |part| self.visit(part))
                    }
                    Node::Call(_) => true,
                    Node::Variable(_) => false,
                };
        });
        found
    }

    /// Notes an array, and says whether this is a call of an impure function.
    fn visit(&mut self, expression: &Expression) -> bool {
        if let Some(id) = expression
            .as_designator()
            .map(|designator| designator.variable)
            && is_independent(&self.program[id])
            && self.arrays.len() < MOST_ARRAYS
            && !self.arrays.contains(&id)
        {
            self.arrays.push(id);
        }
        matches!(&expression.kind, ExpressionKind::Call(call) if !self.program[call.procedure()].pure)
    }
}

//! Whether evaluating an expression, with the procedures that it calls, may read a variable.

use super::alias::goes_through_pointer;
use super::overlap::{Overlap, overlap};
use crate::intrinsic::Class;
use crate::typed::{
    Call, Expression, ExpressionKind, Node, Owner, ProcedureId, ProcedureKind, Program, Role,
    Statement, VariableId,
};
use crate::value::Type;

/// How many procedures to look into before assuming the worst.
const PROCEDURES_TO_INSPECT: u32 = 32;

/// Whether evaluating `expression` may read any part of the variable `target`.
pub fn may_use(program: &Program, expression: &Expression, target: &Expression) -> bool {
    first_use(program, expression, target).is_some()
}

/// Whether finding where a designator is may read any part of `target`.
pub fn may_use_in_subscripts(
    program: &Program,
    designator: &Expression,
    target: &Expression,
) -> bool {
    let mut found = false;
    designator
        .for_each_operand(&mut |subscript| found = found || may_use(program, subscript, target));
    found
}

pub(super) fn first_use<'a>(
    program: &Program,
    expression: &'a Expression,
    target: &Expression,
) -> Option<&'a Expression> {
    match &expression.kind {
        ExpressionKind::Designator(_) if overlap(program, target, expression) != Overlap::None => {
            return Some(expression);
        }
        ExpressionKind::Call(call) if callee_may_use(program, call, target) => {
            return Some(expression);
        }
        ExpressionKind::Intrinsic(intrinsic, arguments) if intrinsic.class() == Class::Inquiry => {
            // Only the values of the other arguments, and of the subscripts of the first, are read.
            if let [Some(first), rest @ ..] = &arguments[..]
                && first
                    .as_designator()
                    .is_some_and(|first| !goes_through_pointer(program, first))
                && !matches!(target.ty, Type::Derived(_))
                && target
                    .as_designator()
                    .and_then(|named| named.whole(program))
                    .is_none_or(|whole| !whole.allocatable)
            {
                let used = may_use_in_subscripts(program, first, target);
                return (used
                    || rest
                        .iter()
                        .flatten()
                        .any(|other| may_use(program, other, target)))
                .then_some(expression);
            }
        }
        _ => {}
    }
    let mut found = None;
    expression.for_each_operand(&mut |operand| {
        found = found.or_else(|| first_use(program, operand, target))
    });
    found
}

/// Whether a procedure may reach `target` other than as an argument.
pub(super) fn callee_may_use(program: &Program, call: &Call, target: &Expression) -> bool {
    let Some(designator) = target.as_designator() else {
        return true;
    };
    let variable = &program[designator.variable];
    let is_global = matches!(variable.owner, Owner::Module(_))
        || variable.shared.is_some()
        || variable.role == Role::Associate;
    let sees_host = matches!(
        program[call.procedure()].kind,
        ProcedureKind::Internal { .. } | ProcedureKind::StatementFunction(_)
    ) || call.callee.pointer().is_some()
        || call.values().any(|value| value.ty == Type::Procedure);
    let reachable =
        is_global || sees_host || variable.target || goes_through_pointer(program, designator);
    reachable
        && !Inspection {
            program,
            budget: PROCEDURES_TO_INSPECT,
        }
        .call(call)
}

/// Looks for proof that a procedure uses only its own variables. Each method says whether all is well.
struct Inspection<'a> {
    program: &'a Program,
    budget: u32,
}

impl Inspection<'_> {
    fn call(&mut self, call: &Call) -> bool {
        let (program, id) = (self.program, call.procedure());
        if call.callee.pointer().is_some() || self.budget == 0 {
            return false;
        }
        self.budget -= 1;
        program[id].body.as_ref().is_some_and(|body| {
            let has_constant_size = |&variable: &VariableId| {
                let declared = &program[variable].declared;
                program.storage_size(declared).is_some()
                    || program[variable].role == Role::Dummy && declared.rank() == 0
            };
            body.variables.iter().all(has_constant_size)
                && body
                    .statements
                    .iter()
                    .all(|statement| self.statement(id, statement))
        })
    }

    fn statement(&mut self, id: ProcedureId, statement: &Statement) -> bool {
        let mut well = true;
        statement.for_each_part(&mut |node| {
            well = well
                && match node {
                    Node::Expression(expression) => self.expression(id, expression),
                    Node::Statement(inner) => self.statement(id, inner),
                    Node::Variable(variable) => {
                        self.program[variable].owner == Owner::Procedure(id)
                    }
                    Node::Call(call) => self.call(call),
                };
        });
        well
    }

    fn expression(&mut self, id: ProcedureId, expression: &Expression) -> bool {
        let program = self.program;
        !expression.contains(&mut |part| match &part.kind {
            ExpressionKind::Designator(designator) => {
                let variable = &program[designator.variable];
                let is_own = variable.owner == Owner::Procedure(id) && variable.shared.is_none();
                !(is_own || matches!(variable.role, Role::Constant(_)))
                    || goes_through_pointer(program, designator)
            }
            ExpressionKind::Call(call) => !self.call(call),
            _ => false,
        })
    }
}

pub fn has_call(expression: &Expression) -> bool {
    expression.contains(&mut |part| matches!(part.kind, ExpressionKind::Call(_)))
}

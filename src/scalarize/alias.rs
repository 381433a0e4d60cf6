//! Whether two names can stand for the same memory, and what a called procedure can reach.

use super::overlap::{Overlap, overlap};
use crate::intrinsic::Class;
use crate::typed::{
    Call, Designator, Expression, ExpressionKind, Node, Owner, ProcedureId, ProcedureKind, Program, Role, Statement,
};
use crate::value::Type;

/// How many procedures to look into before assuming the worst.
const PROCEDURES_TO_INSPECT: u32 = 32;

pub(super) fn goes_through_pointer(program: &Program, designator: &Designator) -> bool {
    designator.declarations(program).any(|declared| declared.pointer)
}

/// Whether designators with different roots may still share memory.
pub(super) fn may_alias(program: &Program, one: (&Designator, Type), other: (&Designator, Type)) -> bool {
    let (first, second) = (&program[one.0.variable], &program[other.0.variable]);
    if matches!(first.role, Role::Constant(_) | Role::Index) || matches!(second.role, Role::Constant(_) | Role::Index) {
        return false;
    }
    if let (Some((group, start)), Some((other_group, other_start))) = (first.shared, second.shared) {
        let same_memory =
            group == other_group || program[group].common.is_some_and(|name| program[other_group].common == Some(name));
        let end = |start: u64, declared| start.saturating_add(program.storage_size(declared).unwrap_or(u64::MAX));
        if same_memory && start < end(other_start, &second.declared) && other_start < end(start, &first.declared) {
            return true;
        }
    }
    if first.role == Role::Result && second.role == Role::Result {
        return true;
    }
    let is_elementary = |ty| !matches!(ty, Type::Derived(_) | Type::Complex(_));
    if one.1 != other.1 && is_elementary(one.1) && is_elementary(other.1) {
        return false;
    }
    let can_point = |designator: &Designator| {
        let variable = &program[designator.variable];
        goes_through_pointer(program, designator) || variable.target && variable.role == Role::Dummy
    };
    first.role == Role::Associate
        || second.role == Role::Associate
        || can_point(one.0) && (can_point(other.0) || second.target)
        || can_point(other.0) && first.target
}

/// Whether evaluating `expression` may read any part of the variable `target`.
pub fn may_use(program: &Program, expression: &Expression, target: &Expression) -> bool {
    first_use(program, expression, target).is_some()
}

/// Whether finding where a designator is may read any part of `target`.
pub fn may_use_in_subscripts(program: &Program, designator: &Expression, target: &Expression) -> bool {
    let mut found = false;
    designator.for_each_operand(&mut |subscript| found = found || may_use(program, subscript, target));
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
        ExpressionKind::Call(call) if callee_may_use(program, call, target) => return Some(expression),
        ExpressionKind::Intrinsic(intrinsic, arguments) if intrinsic.class() == Class::Inquiry => {
            // Only the values of the other arguments, and of the subscripts of the first, are read.
            if let [Some(first), rest @ ..] = &arguments[..]
                && first.as_designator().is_some_and(|first| !goes_through_pointer(program, first))
                && !matches!(target.ty, Type::Derived(_))
                && target.as_designator().and_then(|named| named.whole(program)).is_none_or(|whole| !whole.allocatable)
            {
                let used = may_use_in_subscripts(program, first, target);
                return (used || rest.iter().flatten().any(|other| may_use(program, other, target)))
                    .then_some(expression);
            }
        }
        _ => {}
    }
    let mut found = None;
    expression.for_each_operand(&mut |operand| found = found.or_else(|| first_use(program, operand, target)));
    found
}

/// Whether a procedure may reach `target` other than as an argument.
pub(super) fn callee_may_use(program: &Program, call: &Call, target: &Expression) -> bool {
    let Some(designator) = target.as_designator() else { return true };
    let variable = &program[designator.variable];
    let is_global =
        matches!(variable.owner, Owner::Module(_)) || variable.shared.is_some() || variable.role == Role::Associate;
    let sees_host =
        matches!(program[call.procedure].kind, ProcedureKind::Internal { .. } | ProcedureKind::StatementFunction(_))
            || call.through.is_some()
            || call.values().any(|value| value.ty == Type::Procedure);
    let reachable = is_global || sees_host || variable.target || goes_through_pointer(program, designator);
    reachable && !Inspection { program, budget: PROCEDURES_TO_INSPECT }.call(call)
}

/// Looks for proof that a procedure uses only its own variables. Each method says whether all is well.
struct Inspection<'a> {
    program: &'a Program,
    budget: u32,
}

impl Inspection<'_> {
    fn call(&mut self, call: &Call) -> bool {
        let (program, id) = (self.program, call.procedure);
        if call.through.is_some() || self.budget == 0 {
            return false;
        }
        self.budget -= 1;
        program[id].body.as_ref().is_some_and(|body| {
            let has_constant_size = |&variable: &crate::typed::VariableId| {
                let declared = &program[variable].declared;
                program.storage_size(declared).is_some()
                    || program[variable].role == Role::Dummy && declared.rank() == 0
            };
            body.variables.iter().all(has_constant_size)
                && body.statements.iter().all(|statement| self.statement(id, statement))
        })
    }

    fn statement(&mut self, id: ProcedureId, statement: &Statement) -> bool {
        let mut well = true;
        statement.for_each_part(&mut |node| {
            well = well
                && match node {
                    Node::Expression(expression) => self.expression(id, expression),
                    Node::Statement(inner) => self.statement(id, inner),
                    Node::Variable(variable) => self.program[variable].owner == Owner::Procedure(id),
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
                !(is_own || matches!(variable.role, Role::Constant(_))) || goes_through_pointer(program, designator)
            }
            ExpressionKind::Call(call) => !self.call(call),
            _ => false,
        })
    }
}

//! What the combinations of indices in FORALL and DO CONCURRENT can do to one another.

use super::alias::goes_through_pointer;
use super::overlap::{Overlap, overlap, subscripts};
use super::uses::{callee_may_use, may_use, may_use_in_subscripts};
use crate::typed::linear::Linear;
use crate::typed::{
    Expression, ExpressionKind, IndexSpace, Node, Program, Statement, StatementKind, Subscript,
    VariableId,
};

/// Whether the place that an assignment in FORALL writes may depend on what it has written.
fn forall_moves_target(program: &Program, target: &Expression) -> bool {
    // Subscripts that are known to differ for one combination may be equal across two, so only the
    // whole variable counts here.
    let Some(designator) = target.as_designator() else {
        return true;
    };
    let whole = Expression::variable(program, designator.variable, target.span);
    may_use_in_subscripts(program, target, &whole) || may_use_in_subscripts(program, target, target)
}

/// Whether the mask of a FORALL with this body is needed only once, so that its loops can evaluate it as they go.
pub fn is_one_assignment(body: &[Statement]) -> bool {
    matches!(
        body,
        [Statement {
            kind: StatementKind::Assign { .. },
            ..
        }]
    )
}

/// Whether an assignment in FORALL may read, for one combination of indices, what it writes for another.
pub fn forall_reads_target(
    program: &Program,
    indices: &[VariableId],
    target: &Expression,
    reads: &[&Expression],
) -> bool {
    let Some(designator) = target.as_designator() else {
        return true;
    };
    let whole = Expression::variable(program, designator.variable, target.span);
    let is_index = |index: &VariableId| {
        let index = Expression::variable(program, *index, target.span);
        subscripts(designator).any(|subscript| {
            matches!(subscript, Subscript::Element(value) if Linear::of(value).minus(&Linear::of(&index)).is_some())
        })
    };
    let is_one_to_one = indices.iter().all(is_index);
    let through_component = designator
        .declarations(program)
        .skip(1)
        .any(|declared| declared.pointer);
    let uses = |expression: &Expression| {
        expression.contains(&mut |part| match &part.kind {
            ExpressionKind::Designator(other) if other.variable == designator.variable => {
                !is_one_to_one
                    || through_component
                    || overlap(program, target, part) != Overlap::Identical
            }
            ExpressionKind::Designator(other) => {
                overlap(program, target, part) != Overlap::None
                    || goes_through_pointer(program, other) && may_use(program, part, &whole)
            }
            ExpressionKind::Call(call) => callee_may_use(program, call, target),
            _ => false,
        })
    };
    forall_moves_target(program, target) || reads.iter().any(|read| uses(read))
}

/// Whether no iteration of DO CONCURRENT can change the mask of another, so that its loops can evaluate it as they go.
pub fn concurrent_keeps_mask(program: &Program, space: &IndexSpace, body: &[Statement]) -> bool {
    let indices: Vec<_> = space
        .indices
        .iter()
        .map(|control| control.variable)
        .collect();
    space.mask.as_ref().is_none_or(|mask| {
        body.iter()
            .all(|statement| keeps_mask(program, &indices, mask, statement))
    })
}

fn keeps_mask(
    program: &Program,
    indices: &[VariableId],
    mask: &Expression,
    statement: &Statement,
) -> bool {
    match &statement.kind {
        StatementKind::Assign { target, .. } => {
            !forall_reads_target(program, indices, target, &[mask])
        }
        StatementKind::Cycle(_) | StatementKind::Exit(_) => true,
        StatementKind::If { .. } | StatementKind::Do { .. } => {
            let mut keeps = true;
            statement.for_each_part(&mut |part| {
                keeps &= match part {
                    Node::Statement(inner) => keeps_mask(program, indices, mask, inner),
                    Node::Variable(id) => {
                        !may_use(program, mask, &Expression::variable(program, id, mask.span))
                    }
                    // Only pure functions may be called here.
                    Node::Expression(_) | Node::Call(_) => true,
                };
            });
            keeps
        }
        _ => false,
    }
}

//! What the iterations of FORALL and DO CONCURRENT can do to one another.

use super::dependence::{actions_conflict, conflicts};
use super::overlap::{Overlap, overlap};
use crate::typed::effects::{Access, Effects, Memory, Object};
use crate::typed::linear::Linear;
use crate::typed::{
    Designator, Expression, IndexSpace, Program, Statement, StatementKind, Subscript, VariableId,
};

/// Whether the mask of a FORALL with this body is needed only once, so that its loops can evaluate it as they go.
pub fn is_one_assignment(body: &[Statement]) -> bool {
    matches!(body, [only] if matches!(only.kind, StatementKind::Assign { .. }))
}

/// Whether an assignment in FORALL may read, in one iteration, what it writes in another. `reads` are
/// the expressions to consider besides the target's own subscripts.
pub fn forall_reads_target(
    program: &Program,
    indices: &[VariableId],
    target: &Expression,
    reads: &[&Expression],
) -> bool {
    let write = Access::assigning(program, target);
    let subscripts = Effects::of_locating(program, target);
    // With no indices to tell the iterations apart, any use of the target's variable counts.
    if is_carried(program, None, write, &subscripts) {
        return true;
    }
    reads.iter().any(|read| {
        let effects = Effects::of_expression(program, read);
        is_carried(program, Some(indices), write, &effects)
    })
}

/// Whether no iteration of DO CONCURRENT can change the mask of another, so that its loops can evaluate it as they go.
pub fn concurrent_keeps_mask(program: &Program, space: &IndexSpace, body: &[Statement]) -> bool {
    let Some(mask) = &space.mask else {
        return true;
    };
    let indices: Vec<_> = space.indices.iter().map(|it| it.variable).collect();
    let mask = Effects::of_expression(program, mask);
    let changes_mask = |statement| {
        Effects::of_statement(program, statement)
            .accesses()
            .iter()
            .filter(|access| access.action.is_write())
            .any(|write| is_carried(program, Some(&indices), *write, &mask))
    };
    !body.iter().any(changes_mask)
}

/// Whether there is a loop-carried dependence: `write` in one iteration may conflict with `effects` in another.
fn is_carried(
    program: &Program,
    indices: Option<&[VariableId]>,
    write: Access,
    effects: &Effects,
) -> bool {
    // Subscripts that differ within an iteration may be equal across two, as those of `a(i)` and
    // `a(i+1)` are. So they prove nothing here, unless both name the iteration's own element.
    let anywhere = write.widened(program);
    let own_element = match (write.memory, indices) {
        (Memory::Designator(target), Some(indices)) if is_one_to_one(program, indices, target) => {
            Some(target)
        }
        _ => None,
    };
    effects.accesses().iter().any(|&access| {
        if let (Some(target), Memory::Designator(part)) = (own_element, access.memory)
            && overlap(program, target, part) == Overlap::Identical
        {
            return false;
        }
        conflicts(program, anywhere, access) || may_reach_parent(program, write, access)
    })
}

/// Whether `access` goes through a pointer that may lead to any part of the variable that `write` changes.
fn may_reach_parent(program: &Program, write: Access, access: Access) -> bool {
    let (Some(written), Some(read)) = (write.memory.object(program), access.memory.object(program))
    else {
        return false;
    };
    let whole = Access {
        memory: Memory::Within(Object::whole(program, written.variable)),
        ..write
    };
    read.through_pointer
        && actions_conflict(write.action, access.action)
        && conflicts(program, whole, access)
}

/// Whether different iterations are known to assign different memory, as with `a(i+1, j)`.
fn is_one_to_one(program: &Program, indices: &[VariableId], target: &Expression) -> bool {
    let Some(designator) = target.as_designator() else {
        return false;
    };
    // `a(1)%p` and `a(2)%p` may have one target.
    let mut components = designator.declarations(program).skip(1);
    if components.any(|component| component.pointer) {
        return false;
    }
    indices.iter().all(|&index| {
        let index = Expression::variable(program, index, target.span);
        has_subscript_following(designator, &index)
    })
}

/// Whether one of the subscripts is `index` plus a constant.
fn has_subscript_following(designator: &Designator, index: &Expression) -> bool {
    designator.subscripts().any(|subscript| match subscript {
        Subscript::Element(value) => Linear::of(value).minus(&Linear::of(index)).is_some(),
        Subscript::Triplet { .. } | Subscript::Vector(_) => false,
    })
}

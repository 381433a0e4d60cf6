//! Decides which reductions can share one pass over their arrays.

use super::formula::is_elemental;
use super::uses::{has_call, may_use};
use crate::intrinsic::Intrinsic;
use crate::typed::linear::same_value;
use crate::typed::{Expression, ExpressionKind, Program, Statement, StatementKind};
use crate::value::{Binary, Type};

/// More statements, reductions or arrays than this are not compared with one another.
const MOST_TO_COMPARE: usize = 32;

struct Group<'a> {
    reductions: Vec<&'a Expression>,
    /// Those that are known to have its shape.
    arrays: Vec<&'a Expression>,
}

/// Groups of whole-array reductions that are known to run over one shape, and that can be computed
/// just before a scalar expression. They are its own, and those of the scalar assignments that follow
/// the one to `target`.
pub fn reductions_to_fuse<'a>(
    program: &Program,
    expression: &'a Expression,
    following: Option<(&'a Expression, &'a [Statement])>,
) -> Vec<Vec<&'a Expression>> {
    let mut found = Vec::new();
    find_reductions(expression, &mut found);
    if found.is_empty() || has_call(expression) {
        return Vec::new();
    }
    if let Some((target, statements)) = following {
        found.extend(later_reductions(program, target, statements));
    }
    found.truncate(MOST_TO_COMPARE);
    let mut groups: Vec<Group> = Vec::new();
    for reduction in found {
        let arrays = arrays_of(reduction);
        let conforms = |one: &&Expression| arrays.iter().any(|other| have_one_shape(one, other));
        match groups
            .iter_mut()
            .find(|group| group.arrays.iter().any(conforms))
        {
            Some(group) => {
                group.reductions.push(reduction);
                group.arrays.extend(arrays);
            }
            None => groups.push(Group {
                reductions: vec![reduction],
                arrays,
            }),
        }
    }
    groups
        .into_iter()
        .map(|group| group.reductions)
        .filter(|reductions| reductions.len() > 1)
        .collect()
}

/// The reductions of the next scalar assignments that read nothing assigned on the way to them.
fn later_reductions<'a>(
    program: &Program,
    first_target: &'a Expression,
    statements: &'a [Statement],
) -> Vec<&'a Expression> {
    // Assigning to a string or a structure may change the shape of what a reduction reads.
    let is_plain = |target: &Expression| {
        !matches!(target.ty, Type::Derived(_) | Type::Character(_)) && !has_call(target)
    };
    let (mut assigned, mut found) = (vec![first_target], Vec::new());
    for statement in statements.iter().take(MOST_TO_COMPARE) {
        let StatementKind::Assign { target, value } = &statement.kind else {
            break;
        };
        if !assigned.last().is_some_and(|last| is_plain(last))
            || target.rank() > 0
            || has_call(value)
        {
            break;
        }
        let mut own = Vec::new();
        find_reductions(value, &mut own);
        found.extend(own.into_iter().filter(|reduction| {
            !assigned
                .iter()
                .any(|earlier| may_use(program, reduction, earlier))
        }));
        assigned.push(target);
    }
    found
}

fn find_reductions<'a>(expression: &'a Expression, found: &mut Vec<&'a Expression>) {
    match &expression.kind {
        // ALL and ANY are better off stopping early.
        ExpressionKind::Intrinsic(Intrinsic::All | Intrinsic::Any, _) => {}
        // Programs count on a condition to guard the other operands, as in `present(x) .and. sum(x) > 0`.
        ExpressionKind::Binary(Binary::And | Binary::Or, condition, _) => {
            find_reductions(condition, found)
        }
        ExpressionKind::Intrinsic(Intrinsic::Merge, _) => {}
        ExpressionKind::Intrinsic(Intrinsic::DotProduct, _) => found.push(expression),
        ExpressionKind::Intrinsic(intrinsic, arguments) if intrinsic.is_simple_reduction() => {
            found.extend(
                (arguments[1].is_none() && !expression.ty.is_character()).then_some(expression),
            );
        }
        _ if is_elemental(expression) => {
            expression.for_each_operand(&mut |operand| find_reductions(operand, found))
        }
        _ => {}
    }
}

/// The arrays that have the shape that a reduction runs over.
fn arrays_of(reduction: &Expression) -> Vec<&Expression> {
    let mut arrays = Vec::new();
    if let ExpressionKind::Intrinsic(intrinsic, arguments) = &reduction.kind {
        for (slot, argument) in arguments.iter().enumerate() {
            // A mask that is a variable may turn out to be absent, and then says nothing.
            let is_required = slot == 0 || *intrinsic == Intrinsic::DotProduct;
            if let Some(argument) = argument
                .as_ref()
                .filter(|given| is_required || given.as_designator().is_none())
            {
                conforming_arrays(argument, &mut arrays);
            }
        }
    }
    arrays
}

fn conforming_arrays<'a>(expression: &'a Expression, arrays: &mut Vec<&'a Expression>) {
    match &expression.kind {
        _ if expression.rank() == 0 || arrays.len() >= MOST_TO_COMPARE => {}
        // A later argument may be an absent optional dummy.
        ExpressionKind::Intrinsic(_, arguments) if is_elemental(expression) => {
            arguments[0]
                .iter()
                .for_each(|first| conforming_arrays(first, arrays));
        }
        _ if is_elemental(expression) => {
            expression.for_each_operand(&mut |operand| conforming_arrays(operand, arrays))
        }
        _ => arrays.push(expression),
    }
}

fn have_one_shape(one: &Expression, other: &Expression) -> bool {
    one.shape.size().is_some() && one.shape == other.shape
        || one.as_designator().is_some() && same_value(one, other)
}

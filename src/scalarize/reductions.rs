//! Decides which reductions can share one pass over their arrays, as the two in `maxval(a) - minval(a)` can.

use super::dependence::reads_target;
use super::formula::is_elemental;
use crate::intrinsic::Intrinsic;
use crate::typed::effects::Effects;
use crate::typed::linear::same_value;
use crate::typed::{Expression, ExpressionKind, Program, Statement, StatementKind};
use crate::value::Binary;

/// More statements, reductions or arrays than this are not compared with one another.
const MOST_TO_COMPARE: usize = 32;

/// What happens after the value of a scalar assignment has been computed.
#[derive(Clone, Copy)]
pub struct Following<'a> {
    /// It is assigned to this.
    pub target: &'a Expression,
    /// The rest of the block runs.
    pub statements: &'a [Statement],
}

struct Group<'a> {
    reductions: Vec<&'a Expression>,
    /// Those that are known to have its shape.
    arrays: Vec<&'a Expression>,
}

/// Groups of whole-array reductions that are known to run over one shape, and that can be computed
/// just before a scalar expression. They are its own, and those of the scalar assignments that follow.
pub fn reductions_to_fuse<'a>(
    program: &Program,
    expression: &'a Expression,
    following: Option<Following<'a>>,
) -> Vec<Vec<&'a Expression>> {
    let mut found = Vec::new();
    find_reductions(expression, &mut found);
    if found.is_empty() || !may_be_reordered(program, expression) {
        return Vec::new();
    }
    if let Some(following) = following {
        found.extend(later_reductions(program, following));
    }
    found.truncate(MOST_TO_COMPARE);

    let mut groups: Vec<Group> = Vec::new();
    for reduction in found {
        let arrays = arrays_of(reduction);
        let conforms = |one: &&Expression| arrays.iter().any(|other| have_one_shape(one, other));
        let group = groups
            .iter_mut()
            .find(|group| group.arrays.iter().any(conforms));
        match group {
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

/// Whether nothing can tell when the parts of an expression are evaluated.
fn may_be_reordered(program: &Program, expression: &Expression) -> bool {
    !expression.has_call()
        && !Effects::of_expression(program, expression).has_hidden_accesses(program)
}

/// The reductions of the next scalar assignments that read nothing assigned on the way to them.
fn later_reductions<'a>(program: &Program, following: Following<'a>) -> Vec<&'a Expression> {
    let mut found = Vec::new();
    let mut assigned = Vec::new();
    let mut previous = following.target;
    for statement in following.statements.iter().take(MOST_TO_COMPARE) {
        // Assigning to a string or a structure may change the shape of what a reduction reads.
        if previous.ty.is_aggregate() || !may_be_reordered(program, previous) {
            break;
        }
        assigned.push(previous);
        let StatementKind::Assign { target, value } = &statement.kind else {
            break;
        };
        if target.rank() > 0 || !may_be_reordered(program, value) {
            break;
        }
        let mut own = Vec::new();
        find_reductions(value, &mut own);
        own.retain(|reduction| {
            let is_read = |earlier: &&Expression| reads_target(program, reduction, earlier);
            !assigned.iter().any(is_read)
        });
        found.extend(own);
        previous = target;
    }
    found
}

/// Adds the reductions that are sure to be evaluated, and to run over the whole of their arrays.
fn find_reductions<'a>(expression: &'a Expression, found: &mut Vec<&'a Expression>) {
    match &expression.kind {
        // ALL and ANY are better off stopping early.
        ExpressionKind::Intrinsic(Intrinsic::All | Intrinsic::Any, _) => {}
        // Programs count on a condition to guard the other operands, as in `present(x) .and. sum(x) > 0`.
        ExpressionKind::Binary(Binary::And | Binary::Or, condition, _) => {
            find_reductions(condition, found);
        }
        ExpressionKind::Intrinsic(Intrinsic::Merge, _) => {}
        ExpressionKind::Intrinsic(Intrinsic::DotProduct, _) => found.push(expression),
        ExpressionKind::Intrinsic(intrinsic, arguments) if intrinsic.is_simple_reduction() => {
            let has_dimension = arguments[1].is_some();
            if !has_dimension && !expression.ty.is_character() {
                found.push(expression);
            }
        }
        _ if is_elemental(expression) => {
            expression.for_each_operand(&mut |operand| find_reductions(operand, found));
        }
        _ => {}
    }
}

/// The arrays that have the shape that a reduction runs over.
fn arrays_of(reduction: &Expression) -> Vec<&Expression> {
    let mut arrays = Vec::new();
    let ExpressionKind::Intrinsic(intrinsic, arguments) = &reduction.kind else {
        return arrays;
    };
    for (slot, argument) in arguments.iter().enumerate() {
        let Some(argument) = argument else { continue };
        // A mask that is a variable may turn out to be absent, and then says nothing.
        let is_required = slot == 0 || *intrinsic == Intrinsic::DotProduct;
        if is_required || argument.as_designator().is_none() {
            find_conforming_arrays(argument, &mut arrays);
        }
    }
    arrays
}

fn find_conforming_arrays<'a>(expression: &'a Expression, arrays: &mut Vec<&'a Expression>) {
    if expression.rank() == 0 || arrays.len() >= MOST_TO_COMPARE {
        return;
    }
    if !is_elemental(expression) {
        return arrays.push(expression);
    }
    match &expression.kind {
        // A later argument may be an absent optional dummy.
        ExpressionKind::Intrinsic(_, arguments) => {
            if let Some(first) = &arguments[0] {
                find_conforming_arrays(first, arrays);
            }
        }
        _ => expression.for_each_operand(&mut |operand| find_conforming_arrays(operand, arrays)),
    }
}

fn have_one_shape(one: &Expression, other: &Expression) -> bool {
    let have_one_constant_shape = one.shape.size().is_some() && one.shape == other.shape;
    let are_one_variable = one.as_designator().is_some() && same_value(one, other);
    have_one_constant_shape || are_one_variable
}

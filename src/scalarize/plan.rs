//! Plans an array assignment so that no element is overwritten before it is read.

use super::alias::{callee_may_use, first_use, goes_through_pointer, may_use, may_use_in_subscripts};
use super::formula::{Form, Formula, Read};
use super::overlap::{Overlap, overlap, subscripts};
use crate::source::Span;
use crate::typed::linear::Linear;
use crate::typed::{Expression, ExpressionKind, Program, Statement, StatementKind, Subscript, VariableId};

pub enum Plan {
    /// One loop nest, the first dimension innermost.
    Direct {
        /// For each dimension, the operand that makes its loop run backward.
        backward: Vec<Option<Span>>,
        /// The first operand that shares memory with the target.
        overlapping: Option<Span>,
    },
    /// The value goes to a temporary first.
    Temporary { operand: Span, reason: &'static str },
}

impl Plan {
    pub const FORWARD: Plan = Plan::Direct { backward: Vec::new(), overlapping: None };
}

pub fn plan(program: &Program, target: &Expression, value: &Formula) -> Plan {
    let mut directions: Vec<Option<(bool, Span)>> = vec![None; target.rank()];
    let (mut conflict, mut overlapping) = (None, None);
    value.for_each_read(program, true, &mut |expression, read| {
        let mut refuse = |operand: &Expression, reason| conflict = conflict.or(Some((operand.span, reason)));
        match (read, &expression.kind) {
            (Read::Callee, ExpressionKind::Call(call)) if callee_may_use(program, call, target) => {
                refuse(expression, "calls a function that may read the target");
            }
            (Read::Anywhere, _) => {
                if let Some(operand) = first_use(program, expression, target) {
                    refuse(operand, "may read elements of the target other than the one being assigned");
                }
            }
            (Read::InStep, _) => match overlap(program, target, expression) {
                Overlap::None => {}
                Overlap::Unknown => {
                    refuse(expression, "may share memory with the target, in an order that is not known")
                }
                Overlap::Identical => overlapping = overlapping.or(Some(expression.span)),
                Overlap::Shifted(distances) => {
                    overlapping = overlapping.or(Some(expression.span));
                    // The outermost loop in which the two differ decides which comes first.
                    match distances.iter().enumerate().rfind(|(_, distance)| **distance != Some(0)) {
                        None => {}
                        Some((_, None)) => refuse(expression, "overlaps the target by a distance that is not constant"),
                        Some((axis, Some(distance))) => {
                            let (backward, _) = *directions[axis].get_or_insert((*distance < 0, expression.span));
                            if backward != (*distance < 0) {
                                refuse(expression, "needs the loop to run one way, and another operand the other way");
                            }
                        }
                    }
                }
            },
            _ => {}
        }
    });
    if let Some((_, operand)) = directions.iter().flatten().find(|(backward, _)| *backward && value.is_impure(program))
    {
        conflict = conflict
            .or(Some((*operand, "needs the loop to run backward, which would call an impure function out of order")));
    }
    match conflict {
        Some((operand, reason)) => Plan::Temporary { operand, reason },
        None => {
            let backward =
                directions.into_iter().map(|direction| direction.filter(|(back, _)| *back).map(|(_, span)| span));
            Plan::Direct { backward: backward.collect(), overlapping }
        }
    }
}

/// Whether the place that an assignment in FORALL writes may depend on what it has written.
pub fn forall_moves_target(program: &Program, target: &Expression) -> bool {
    // Subscripts that are known to differ for one combination may be equal across two, so only the
    // whole variable counts here.
    let Some(designator) = target.as_designator() else { return true };
    let whole = Expression::variable(program, designator.variable, target.span);
    may_use_in_subscripts(program, target, &whole) || may_use_in_subscripts(program, target, target)
}

/// Whether the mask of a FORALL with this body is needed only once, so that its loops can evaluate it as they go.
pub fn is_one_assignment(body: &[Statement]) -> bool {
    matches!(body, [Statement { kind: StatementKind::Assign { .. }, .. }])
}

/// Whether an assignment in FORALL may read, for one combination of indices, what it writes for another.
pub fn forall_reads_target(
    program: &Program,
    indices: &[VariableId],
    target: &Expression,
    reads: &[&Expression],
) -> bool {
    let Some(designator) = target.as_designator() else { return true };
    let whole = Expression::variable(program, designator.variable, target.span);
    let is_index = |index: &VariableId| {
        let index = Expression::variable(program, *index, target.span);
        subscripts(designator).any(|subscript| {
            matches!(subscript, Subscript::Element(value) if Linear::of(value).minus(&Linear::of(&index)).is_some())
        })
    };
    let is_one_to_one = indices.iter().all(is_index);
    let through_component = designator.declarations(program).skip(1).any(|declared| declared.pointer);
    let uses = |expression: &Expression| {
        expression.contains(&mut |part| match &part.kind {
            ExpressionKind::Designator(other) if other.variable == designator.variable => {
                !is_one_to_one || through_component || overlap(program, target, part) != Overlap::Identical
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

/// The loop nest of an array assignment and the reason for any temporary, as lines for people.
pub fn describe(
    program: &Program,
    source: &dyn Fn(Span) -> String,
    target: &Expression,
    value: &Expression,
) -> Vec<String> {
    let formula = Formula::of(program, value);
    let plan = plan(program, target, &formula);
    let mut lines = Vec::new();
    describe_before(source, &formula, &mut lines);
    for (depth, (axis, extent)) in target.shape.extents().iter().enumerate().rev().enumerate() {
        let extent =
            extent.map_or_else(|| format!("size({}, {})", source(target.span), axis + 1), |known| known.to_string());
        let is_backward = matches!(&plan, Plan::Direct { backward, .. } if backward[axis].is_some());
        let range = if is_backward { format!("{extent}, 1, -1") } else { format!("1, {extent}") };
        lines.push(format!("{}do i{} = {range}", "  ".repeat(depth), axis + 1));
    }
    let destination = if let Plan::Direct { .. } = plan { source(target.span) } else { "a temporary".to_owned() };
    lines.push(format!("{}one element of {destination} = that of {}", "  ".repeat(target.rank()), source(value.span)));
    lines.push(match plan {
        Plan::Temporary { operand, reason } => {
            format!("A second loop nest copies the temporary to the target, since `{}` {reason}.", source(operand))
        }
        Plan::Direct { backward, overlapping } => match (backward.into_iter().flatten().next(), overlapping) {
            (Some(operand), _) => {
                format!(
                    "No temporary: running backward reads each element of `{}` before it is overwritten.",
                    source(operand)
                )
            }
            (None, Some(operand)) => {
                format!("No temporary: each element of `{}` is read before it is overwritten.", source(operand))
            }
            (None, None) => "No temporary: nothing that the loops read shares memory with the target.".to_owned(),
        },
    });
    lines
}

fn describe_before(source: &dyn Fn(Span) -> String, formula: &Formula, lines: &mut Vec<String>) {
    let text = || source(formula.expression.span);
    match &formula.form {
        Form::Scalar if formula.expression.value().is_none() => lines.push(format!("evaluate {} once", text())),
        Form::Temporary | Form::Copied(_) => {
            lines.push(format!("evaluate {} whole, into a temporary of its own", text()))
        }
        Form::Elemental(operands) => operands.iter().for_each(|operand| describe_before(source, operand, lines)),
        Form::Indexed(_, arguments) => {
            arguments.iter().flatten().for_each(|argument| describe_before(source, argument, lines))
        }
        Form::Scalar | Form::Stored | Form::Sequence(..) => {}
    }
}

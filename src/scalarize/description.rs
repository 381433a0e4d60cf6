//! The plan of an array assignment in words, for `fexprc explain`.

use super::formula::{Form, Formula};
use super::plan::{Plan, plan};
use crate::source::Span;
use crate::typed::{Expression, Program};

/// Gives the text of a span.
type Source<'a> = &'a dyn Fn(Span) -> String;

/// The loop nest of an array assignment and the reason for any temporary, as lines for people.
pub fn describe(
    program: &Program,
    source: Source,
    target: &Expression,
    value: &Expression,
) -> Vec<String> {
    let formula = Formula::of(program, value);
    let plan = plan(program, target, &formula);
    let mut lines = Vec::new();
    describe_preparation(source, &formula, &mut lines);
    for (depth, axis) in (0..target.rank()).rev().enumerate() {
        let header = loop_header(source, target, &plan, axis);
        lines.push(indented(depth, &header));
    }
    let destination = match plan {
        Plan::Direct { .. } => source(target.span),
        Plan::Temporary { .. } => "a temporary".to_owned(),
    };
    let body = format!(
        "one element of {destination} = that of {}",
        source(value.span)
    );
    lines.push(indented(target.rank(), &body));
    lines.push(verdict(source, &plan));
    lines
}

fn indented(depth: usize, line: &str) -> String {
    "  ".repeat(depth) + line
}

fn loop_header(source: Source, target: &Expression, plan: &Plan, axis: usize) -> String {
    let dimension = axis + 1;
    let extent = match target.shape.extents()[axis] {
        Some(known) => known.to_string(),
        None => format!("size({}, {dimension})", source(target.span)),
    };
    if matches!(plan, Plan::Direct { backward, .. } if backward[axis].is_some()) {
        format!("do i{dimension} = {extent}, 1, -1")
    } else {
        format!("do i{dimension} = 1, {extent}")
    }
}

/// Why there is a temporary, or why there need be none.
fn verdict(source: Source, plan: &Plan) -> String {
    match plan {
        Plan::Temporary {
            operand, reason, ..
        } => {
            let operand = source(*operand);
            format!(
                "A second loop nest copies the temporary to the target, since `{operand}` {reason}."
            )
        }
        Plan::Direct {
            backward,
            overlapping,
        } => {
            if let Some(operand) = backward.iter().flatten().next() {
                let operand = source(*operand);
                format!(
                    "No temporary: running backward reads each element of `{operand}` before it is overwritten."
                )
            } else if let Some(operand) = overlapping {
                let operand = source(*operand);
                format!(
                    "No temporary: each element of `{operand}` is read before it is overwritten."
                )
            } else {
                "No temporary: nothing that the loops read shares memory with the target."
                    .to_owned()
            }
        }
    }
}

/// Adds a line for each part that is evaluated before the loops.
fn describe_preparation(source: Source, formula: &Formula, lines: &mut Vec<String>) {
    let text = || source(formula.expression.span);
    match &formula.form {
        Form::Scalar if formula.expression.value().is_none() => {
            lines.push(format!("evaluate {} once", text()));
        }
        Form::Temporary | Form::Copied(_) => {
            let text = text();
            lines.push(format!(
                "evaluate {text} whole, into a temporary of its own"
            ));
        }
        Form::StoredWithCopiedSubscripts => {
            lines.push(format!("copy the vector subscripts of {}", text()));
        }
        Form::Elemental(operands) => {
            for operand in operands {
                describe_preparation(source, operand, lines);
            }
        }
        Form::Indexed(_, arguments) => {
            for argument in arguments.iter().flatten() {
                describe_preparation(source, argument, lines);
            }
        }
        Form::Conditional(condition, branches) => {
            let condition = source(condition.span);
            lines.push(format!(
                "evaluate {condition} once, to choose the branch that gives the elements"
            ));
            let mut inside = Vec::new();
            for branch in branches.iter() {
                describe_preparation(source, branch, &mut inside);
            }
            lines.extend(
                inside
                    .iter()
                    .map(|line| indented(1, &format!("if its branch is chosen, {line}"))),
            );
        }
        Form::Scalar | Form::Stored | Form::Sequence(..) => {}
    }
}

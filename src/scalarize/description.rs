//! The plan of an array assignment in words, for `fexprc explain`.

use super::formula::{Form, Formula};
use super::plan::{Plan, plan};
use crate::source::Span;
use crate::typed::{Expression, Program};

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
        let extent = extent.map_or_else(
            || format!("size({}, {})", source(target.span), axis + 1),
            |known| known.to_string(),
        );
        let is_backward =
            matches!(&plan, Plan::Direct { backward, .. } if backward[axis].is_some());
        let range = if is_backward {
            format!("{extent}, 1, -1")
        } else {
            format!("1, {extent}")
        };
        lines.push(format!("{}do i{} = {range}", "  ".repeat(depth), axis + 1));
    }
    let destination = if let Plan::Direct { .. } = plan {
        source(target.span)
    } else {
        "a temporary".to_owned()
    };
    lines.push(format!(
        "{}one element of {destination} = that of {}",
        "  ".repeat(target.rank()),
        source(value.span)
    ));
    lines.push(match plan {
        Plan::Temporary { operand, reason, .. } => {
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
        Form::Scalar if formula.expression.value().is_none() => {
            lines.push(format!("evaluate {} once", text()))
        }
        Form::Temporary | Form::Copied(_) => lines.push(format!(
            "evaluate {} whole, into a temporary of its own",
            text()
        )),
        Form::Elemental(operands) => operands
            .iter()
            .for_each(|operand| describe_before(source, operand, lines)),
        Form::Indexed(_, arguments) => arguments
            .iter()
            .flatten()
            .for_each(|argument| describe_before(source, argument, lines)),
        Form::Scalar | Form::Stored | Form::Sequence(..) => {}
    }
}

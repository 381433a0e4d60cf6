//! Applies an intrinsic operator, a conversion or an elemental intrinsic: to scalars, or to one element of
//! each of its array operands.

use super::optional::{may_be_absent, value_if_absent};
use super::short_circuit::is_guarded_by_mask;
use crate::codegen::data::value::{Operand, Value};
use crate::codegen::elemental::elemental;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ieee::strictness::is_strict;
use crate::codegen::ir::Register;
use crate::codegen::operators::conversion::convert;
use crate::codegen::operators::operation::{binary, parenthesize, unary};
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};

/// Evaluates an operand, given its position among those that are present, and its expression.
pub type Operands<'f, 'a> = &'f dyn Fn(usize, &'a Expression) -> Value<'a>;

pub fn operate<'a>(
    generator: &Generator<'_, 'a>,
    expression: &'a Expression,
    operands: Operands<'_, 'a>,
) -> Value<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let program = generator.program;
    let operand = |position, of: &'a Expression| Operand {
        value: operands(position, of),
        ty: of.ty,
    };
    match &expression.kind {
        ExpressionKind::Parentheses(inner) => parenthesize(ir, operand(0, inner)),
        ExpressionKind::Unary(operator, inner) => {
            unary(emitter, *operator, unfoldable(emitter, operand(0, inner)))
        }
        ExpressionKind::Binary(operator, left, right) => {
            let mut left = operand(0, left);
            let right = operand(1, right);
            let is_constant = |part| ir.is_constant(part);
            if leaves_to_run_time(emitter) && right.value.registers().into_iter().all(is_constant) {
                left = unfoldable(emitter, left);
            }
            binary(emitter, *operator, left, right)
        }
        ExpressionKind::Convert(inner) => {
            let inner = operand(0, inner);
            match (inner.value, expression.length) {
                (Value::Text(text), Some(length)) if inner.ty == expression.ty => {
                    Value::Text(text.resized(emitter, ir.size(length)))
                }
                (Value::Text(_), _) => convert(emitter, inner, expression.ty),
                _ => convert(emitter, unfoldable(emitter, inner), expression.ty),
            }
        }
        ExpressionKind::Intrinsic(Intrinsic::Merge, arguments)
            if let [Some(first), Some(second), Some(mask)] = &arguments[..]
                && (is_guarded_by_mask(program, first) || is_guarded_by_mask(program, second)) =>
        {
            let mask = operands(2, mask).truth(ir);
            let source = |position, of| operands(position, of).widened(emitter, expression.ty);
            Value::choose(
                emitter,
                mask,
                "merge",
                || source(0, first),
                || source(1, second),
            )
        }
        ExpressionKind::Intrinsic(intrinsic, arguments) => {
            let values = elemental_arguments(generator, *intrinsic, arguments, operands);
            elemental(emitter, *intrinsic, &values, expression.ty)
        }
        _ => panic!("an expression without a value reached code generation"),
    }
}

/// One value for each slot that the reference fills.
fn elemental_arguments<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    arguments: &'a [Option<Expression>],
    operands: Operands<'_, 'a>,
) -> Vec<Option<Operand<'a>>> {
    let emitter = generator.emitter;
    let mut values: Vec<Option<Operand>> = vec![None; arguments.len()];
    let slots = arguments.iter().enumerate();
    let filled = slots.filter_map(|(slot, argument)| Some((slot, argument.as_ref()?)));
    for (position, (slot, argument)) in filled.enumerate() {
        let ty = argument.ty;
        let value = if may_be_absent(intrinsic, slot)
            && let Some(present) = presence_at_run_time(generator, argument)
            && let Some(first) = values[0]
        {
            let default = value_if_absent(emitter, intrinsic, first, ty);
            let own = || operands(position, argument).widened(emitter, ty);
            Value::choose(emitter, present, "present", own, || default)
        } else {
            operands(position, argument)
        };
        values[slot] = Some(Operand { value, ty });
    }
    values[0] = values[0].map(|first| unfoldable(emitter, first));
    values
}

/// Whether an optional argument is there, unless it is sure to be.
fn presence_at_run_time<'a>(
    generator: &Generator<'_, 'a>,
    argument: &'a Expression,
) -> Option<Register<'a>> {
    if argument.rank() > 0 {
        return generator.presence(argument);
    }
    let is_given = generator.is_given(Some(argument));
    (is_given != generator.ir.flag(true)).then_some(is_given)
}

/// Whether even an operation on constants is to be an instruction.
fn leaves_to_run_time(emitter: &Emitter) -> bool {
    emitter.options.no_fold || is_strict(&emitter.ir)
}

/// Where nothing is to be folded, hides a constant from LLVM's builder, which would fold it.
fn unfoldable<'a>(emitter: &Emitter<'a>, operand: Operand<'a>) -> Operand<'a> {
    let ir = &emitter.ir;
    if !leaves_to_run_time(emitter) || operand.ty.is_aggregate() {
        return operand;
    }
    let hide = |part| {
        if ir.is_constant(part) {
            ir.freeze(part)
        } else {
            part
        }
    };
    Operand {
        value: operand.value.map(hide),
        ..operand
    }
}

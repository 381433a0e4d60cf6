//! Chooses the code for each intrinsic operator.

use super::arithmetic::{calculate, compare, negate};
use super::power::power;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::{Operand, Value};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Builder;
use crate::value::{Binary, Type, Unary};

pub fn unary<'a>(emitter: &Emitter<'a>, operator: Unary, operand: Operand<'a>) -> Value<'a> {
    let ir = &emitter.ir;
    match operator {
        Unary::Plus => operand.value,
        Unary::Negate => negate(emitter, operand.value),
        Unary::Not => Value::Simple(ir.not(operand.value.truth(ir))),
    }
}

pub fn binary<'a>(
    emitter: &Emitter<'a>,
    operator: Binary,
    left: Operand<'a>,
    right: Operand<'a>,
) -> Value<'a> {
    let ir = &emitter.ir;
    let truth = |operand: Operand<'a>| operand.value.truth(ir);
    match operator {
        Binary::Add | Binary::Subtract | Binary::Multiply | Binary::Divide => {
            calculate(emitter, operator, left.value, right.value)
        }
        Binary::Power => power(emitter, left, right),
        Binary::Concatenate => {
            let pieces = [left.value.text(), right.value.text()];
            Value::Text(Text::concatenate(emitter, &pieces))
        }
        Binary::Compare(relation) => {
            Value::Simple(compare(emitter, relation, left.value, right.value))
        }
        // As selects, so that an undefined second operand does no harm where the first decides.
        Binary::And => Value::Simple(ir.select(truth(left), truth(right), ir.flag(false))),
        Binary::Or => Value::Simple(ir.select(truth(left), ir.flag(true), truth(right))),
        Binary::Equivalent => Value::Simple(ir.equal(truth(left), truth(right))),
        Binary::NotEquivalent => Value::Simple(ir.xor(truth(left), truth(right))),
    }
}

/// Keeps LLVM from regrouping across parentheses, where it may regroup at all: `(a + b) + c` must not
/// become `a + (b + c)`, even under `--reassociate`.
pub fn parenthesize<'a>(ir: &Builder<'a>, operand: Operand<'a>) -> Value<'a> {
    if !ir.reassociate || !matches!(operand.ty, Type::Real(_) | Type::Complex(_)) {
        return operand.value;
    }
    let fence = |part| ir.intrinsic("llvm.arithmetic.fence", &[part]);
    operand.value.map(fence)
}

//! The way in to evaluating a scalar expression.

use super::magnitudes::compare_magnitude;
use super::operation::operate;
use super::short_circuit::{is_short_circuited, short_circuit};
use super::structure::structure_constructor;
use crate::codegen::array::conditional::conditional_scalar;
use crate::codegen::array::reduction::whole::compute_reductions_together;
use crate::codegen::array::transformational::scalar_intrinsic;
use crate::codegen::calls::call::call_scalar_function;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ieee::strictness::{depends_on_rounding, is_strict};
use crate::codegen::ir::Register;
use crate::intrinsic::Class;
use crate::typed::{Expression, ExpressionKind, Role};
use crate::value::Binary;

impl<'a> Generator<'_, 'a> {
    /// Any temporaries that the value needs last until the current scope ends.
    pub fn scalar(&self, expression: &'a Expression) -> Value<'a> {
        let _origin = self.attribute_to(expression);
        let emitter = self.emitter;
        match &expression.kind {
            ExpressionKind::Folded { original, .. }
                if depends_on_rounding(original) && is_strict(self.ir) =>
            {
                self.scalar(original)
            }
            ExpressionKind::Constant(value) | ExpressionKind::Folded { value, .. } => {
                Value::constant(emitter, value)
            }
            ExpressionKind::Designator(designator) => match &self.program[designator.variable].role
            {
                Role::Constant(value) if designator.parts.is_empty() => {
                    Value::constant(emitter, value)
                }
                _ => self.place_to_read(designator).load(emitter),
            },
            ExpressionKind::StructureConstructor(values) => {
                structure_constructor(self, expression.ty, values)
            }
            ExpressionKind::Call(call) => call_scalar_function(self, call),
            ExpressionKind::Conditional(parts) => conditional_scalar(self, parts, expression.ty),
            ExpressionKind::Intrinsic(intrinsic, arguments)
                if intrinsic.class() != Class::Elemental =>
            {
                let computed_ahead = self.shared_reductions.take(expression);
                computed_ahead
                    .unwrap_or_else(|| scalar_intrinsic(self, *intrinsic, arguments, expression))
            }
            ExpressionKind::Binary(Binary::Concatenate, ..) => {
                Value::Text(Text::concatenate(emitter, &self.pieces(expression)))
            }
            ExpressionKind::Binary(operator @ (Binary::And | Binary::Or), left, right)
                if is_short_circuited(self, right) =>
            {
                short_circuit(self, *operator, left, right)
            }
            ExpressionKind::Binary(Binary::Compare(relation), left, right)
                if let Some(holds) = compare_magnitude(self, *relation, left, right) =>
            {
                holds
            }
            _ => operate(self, expression, &|_, operand| self.scalar(operand)),
        }
    }

    /// A scalar that is not part of another expression, so that its reductions may share their loops.
    pub fn whole_scalar(&self, expression: &'a Expression) -> Value<'a> {
        compute_reductions_together(self, expression, None);
        self.scalar(expression)
    }

    /// A whole LOGICAL expression as a flag, with its temporaries released.
    pub fn condition(&self, expression: &'a Expression) -> Register<'a> {
        self.emitter
            .scoped(|| self.whole_scalar(expression).truth(self.ir))
    }

    /// An INTEGER of any kind, as the nearest index.
    pub fn index(&self, expression: &'a Expression) -> Register<'a> {
        self.ir.clamp_to_index(self.scalar(expression).simple())
    }

    /// An INTEGER of any kind as an index, or in 128 bits if it has that many.
    pub fn bound(&self, expression: &'a Expression) -> Register<'a> {
        self.ir.at_least_index(self.scalar(expression).simple())
    }

    /// The operands of a chain of concatenations such as `a // b // c`, so that each is copied only once.
    pub fn pieces(&self, expression: &'a Expression) -> Vec<Text<'a>> {
        let mut pieces = Vec::new();
        let mut pending = vec![expression];
        while let Some(next) = pending.pop() {
            match &next.kind {
                ExpressionKind::Binary(Binary::Concatenate, left, right) => {
                    pending.extend([&**right, left]);
                }
                ExpressionKind::Parentheses(inner) => pending.push(inner),
                _ => pieces.push(self.scalar(next).text()),
            }
        }
        pieces
    }
}

//! Evaluates a scalar expression, or one element of an elemental operation.

use super::may_be_absent;
use super::{Operand, Value};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::intrinsic::{Class, Intrinsic};
use crate::scalarize::may_divide_by_zero;
use crate::typed::{Expression, ExpressionKind, Role};
use crate::value::{Binary, Type};
use std::cell::RefCell;

/// Gives the value of an operand, from its position among those present and from its expression.
pub type Operands<'f, 'a> = &'f mut dyn FnMut(&mut Generator<'a>, usize, &'a Expression) -> Value;

impl<'a> Generator<'a> {
    pub fn scalar(&mut self, expression: &'a Expression) -> Value {
        match &expression.kind {
            ExpressionKind::Constant(value) | ExpressionKind::Folded { value, .. } => {
                self.constant(value)
            }
            ExpressionKind::Designator(designator) => {
                if let (Role::Constant(value), []) = (
                    &self.program[designator.variable].role,
                    &designator.parts[..],
                ) {
                    return self.constant(value);
                }
                let place = self.place_to_read(designator);
                self.load(&place)
            }
            ExpressionKind::StructureConstructor(values) => {
                self.structure_constructor(expression.ty, values)
            }
            ExpressionKind::Call(call) => self.call_scalar_function(call),
            ExpressionKind::Intrinsic(intrinsic, arguments)
                if intrinsic.class() != Class::Elemental =>
            {
                match self.local.computed.remove(&std::ptr::from_ref(expression)) {
                    Some(value) => value,
                    None => self.scalar_intrinsic(*intrinsic, arguments, expression),
                }
            }
            ExpressionKind::Binary(Binary::Concatenate, ..) => {
                let pieces = self.pieces(expression);
                Value::Text(self.concatenate(&pieces))
            }
            ExpressionKind::Binary(operator @ (Binary::And | Binary::Or), left, right)
                if self.may_be_guarded(right) =>
            {
                let (ir, left, deciding) = (self.ir, self.scalar(left), *operator == Binary::Or);
                let second = |this: &mut Self| {
                    let right = this.scalar(right);
                    Value::Simple(this.truth(right))
                };
                let undecided = if deciding {
                    ir.not(self.truth(left))
                } else {
                    self.truth(left)
                };
                self.choose(undecided, "second", second, |_| {
                    Value::Simple(ir.flag(deciding))
                })
            }
            _ => self.operate(expression, &mut |this, _, operand| this.scalar(operand)),
        }
    }

    /// Whether the second operand of `.and.` or `.or.` is better skipped when the first decides. Fortran
    /// promises no such thing, yet programs write `present(x) .and. x > 0`. A function is always called.
    fn may_be_guarded(&self, operand: &Expression) -> bool {
        let may_fault = &mut |part: &Expression| {
            may_divide_by_zero(part)
                || part.as_designator().is_some_and(|named| {
                    let variable = &self.program[named.variable];
                    variable.optional || variable.declared.is_indirect() || !named.parts.is_empty()
                })
        };
        !self.options.checks.bounds && operand.contains(may_fault) && !operand.has_call()
    }

    /// An INTEGER expression of any kind, as an index.
    pub fn index(&mut self, expression: &'a Expression) -> Register {
        self.ir.clamp_to_index(self.scalar(expression).simple())
    }

    /// A whole LOGICAL expression as a flag, with its temporaries released.
    pub fn condition(&mut self, expression: &'a Expression) -> Register {
        self.scoped(|this| {
            let value = this.whole_scalar(expression);
            this.truth(value)
        })
    }

    /// A scalar that is not part of another expression.
    pub fn whole_scalar(&mut self, expression: &'a Expression) -> Value {
        self.compute_reductions_together(expression, None);
        self.scalar(expression)
    }

    /// Applies an intrinsic operator, a conversion or an elemental intrinsic.
    pub fn operate(&mut self, expression: &'a Expression, operands: Operands<'_, 'a>) -> Value {
        let mut operand = |this: &mut Self, position, of: &'a Expression| Operand {
            value: operands(this, position, of),
            ty: of.ty,
        };
        match &expression.kind {
            ExpressionKind::Parentheses(inner) => {
                let inner = operand(self, 0, inner);
                self.parenthesize(inner)
            }
            ExpressionKind::Unary(operator, inner) => {
                let inner = operand(self, 0, inner);
                self.unary(*operator, self.unfoldable(inner))
            }
            ExpressionKind::Binary(operator, left, right) => {
                let (left, right) = (operand(self, 0, left), operand(self, 1, right));
                let is_constant = self.options.no_fold
                    && right
                        .value
                        .registers()
                        .iter()
                        .all(|&part| self.ir.is_constant(part));
                self.binary(
                    *operator,
                    if is_constant {
                        self.unfoldable(left)
                    } else {
                        left
                    },
                    right,
                )
            }
            ExpressionKind::Convert(inner) => match (operand(self, 0, inner), expression.length) {
                (
                    Operand {
                        value: Value::Text(text),
                        ..
                    },
                    Some(length),
                ) => Value::Text(self.resize(text, self.ir.size(length))),
                (inner, _) => self.convert(self.unfoldable(inner), expression.ty),
            },
            ExpressionKind::Intrinsic(Intrinsic::Merge, arguments)
                if let [Some(first), Some(second), Some(mask)] = &arguments[..]
                    && (self.is_guarded_by_mask(first) || self.is_guarded_by_mask(second)) =>
            {
                let mask = operand(self, 2, mask).value;
                // Both branches need the one closure, though only one is written at a time.
                let operand = RefCell::new(operand);
                let source = |this: &mut Self, position, of| {
                    let Operand { value, ty } = operand.borrow_mut()(this, position, of);
                    this.widened(value, ty)
                };
                self.choose(
                    self.truth(mask),
                    "merge",
                    |this| source(this, 0, first),
                    |this| source(this, 1, second),
                )
            }
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                let values = self.elemental_arguments(*intrinsic, arguments, operands);
                self.elemental(*intrinsic, &values, expression.ty)
            }
            _ => panic!("an expression without a value reached code generation"),
        }
    }

    /// Whether a source of MERGE is better evaluated only where it is chosen. Fortran promises no such
    /// thing, yet programs write `merge(n/k, 0, k /= 0)` and `merge(x, 0., present(x))`.
    fn is_guarded_by_mask(&self, source: &Expression) -> bool {
        let may_fault = &mut |part: &Expression| {
            may_divide_by_zero(part)
                || part
                    .as_designator()
                    .is_some_and(|named| self.program[named.variable].optional)
        };
        !matches!(source.ty, Type::Character(_) | Type::Derived(_))
            && source.contains(may_fault)
            && !source.has_call()
    }

    /// One value for each slot that the reference fills.
    fn elemental_arguments(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &'a [Option<Expression>],
        operands: Operands<'_, 'a>,
    ) -> Vec<Option<Operand>> {
        let mut values: Vec<Option<Operand>> = vec![None; arguments.len()];
        let given = arguments
            .iter()
            .enumerate()
            .filter_map(|(slot, argument)| Some((slot, argument.as_ref()?)));
        for (position, (slot, argument)) in given.enumerate() {
            let ty = argument.ty;
            let present = match argument.rank() {
                _ if !may_be_absent(intrinsic, slot) => None,
                0 => {
                    Some(self.is_given(Some(argument))).filter(|&given| given != self.ir.flag(true))
                }
                _ => self.presence(argument),
            };
            let value = match present.zip(values[0]) {
                None => operands(self, position, argument),
                Some((present, first)) => {
                    let default = self.value_if_absent(intrinsic, first, ty);
                    let own = |this: &mut Self| {
                        let value = operands(this, position, argument);
                        this.widened(value, ty)
                    };
                    self.choose(present, "present", own, |_| default)
                }
            };
            values[slot] = Some(Operand { value, ty });
        }
        values[0] = values[0].map(|first| self.unfoldable(first));
        values
    }

    /// Under `--no-fold`, hides a constant from LLVM's builder, which would otherwise do the folding.
    fn unfoldable(&self, operand: Operand) -> Operand {
        if !self.options.no_fold || !matches!(operand.value, Value::Simple(_) | Value::Complex(..))
        {
            return operand;
        }
        let hide = |part| {
            if self.ir.is_constant(part) {
                self.ir.freeze(part)
            } else {
                part
            }
        };
        Operand {
            value: operand.value.map(hide),
            ..operand
        }
    }
}

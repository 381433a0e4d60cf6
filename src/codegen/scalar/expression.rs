//! Evaluates a scalar expression, or one element of an elemental operation.

use super::{Operand, Value};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::intrinsic::{Class, Intrinsic};
use crate::typed::{Expression, ExpressionKind, Role};
use crate::value::{Binary, Type};

/// Gives the value of an operand, from its position among those present and from its expression.
pub type Operands<'f, 'a> = &'f mut dyn FnMut(&mut Generator<'a>, usize, &'a Expression) -> Value;

impl<'a> Generator<'a> {
    pub fn scalar(&mut self, expression: &'a Expression) -> Value {
        match &expression.kind {
            ExpressionKind::Constant(value) | ExpressionKind::Folded { value, .. } => self.constant(value),
            ExpressionKind::Designator(designator) => {
                if let (Role::Constant(value), []) = (&self.program[designator.variable].role, &designator.parts[..]) {
                    return self.constant(value);
                }
                let place = self.place_to_read(designator);
                self.load(&place)
            }
            ExpressionKind::StructureConstructor(values) => self.structure_constructor(expression.ty, values),
            ExpressionKind::Call(call) => self.call_scalar_function(call),
            ExpressionKind::Intrinsic(intrinsic, arguments) if intrinsic.class() != Class::Elemental => {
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
                let undecided = if deciding { ir.not(self.truth(left)) } else { self.truth(left) };
                self.choose(undecided, "second", second, |_| Value::Simple(ir.flag(deciding)))
            }
            _ => self.operate(expression, &mut |this, _, operand| this.scalar(operand)),
        }
    }

    /// Whether the second operand of `.and.` or `.or.` is better skipped when the first decides. Fortran
    /// promises no such thing, yet programs write `present(x) .and. x > 0`. A function is always called.
    fn may_be_guarded(&self, operand: &Expression) -> bool {
        let mut may_fault = false;
        let has_call = operand.contains(&mut |part| {
            may_fault |= part.as_designator().is_some_and(|named| {
                let variable = &self.program[named.variable];
                variable.optional || variable.declared.is_indirect() || !named.parts.is_empty()
            });
            matches!(part.kind, ExpressionKind::Call(_))
        });
        may_fault && !has_call && !self.options.checks.bounds
    }

    /// An INTEGER expression of any kind, as an index.
    pub fn index(&mut self, expression: &'a Expression) -> Register {
        self.ir.to_index(self.scalar(expression).simple())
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
        let mut operand =
            |this: &mut Self, position, of: &'a Expression| Operand { value: operands(this, position, of), ty: of.ty };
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
                let is_constant =
                    self.options.no_fold && right.value.registers().iter().all(|&part| self.ir.is_constant(part));
                self.binary(*operator, if is_constant { self.unfoldable(left) } else { left }, right)
            }
            ExpressionKind::Convert(inner) => match (operand(self, 0, inner), expression.length) {
                (Operand { value: Value::Text(text), .. }, Some(length)) => {
                    Value::Text(self.resize(text, self.ir.size(length)))
                }
                (inner, _) => self.convert(self.unfoldable(inner), expression.ty),
            },
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                let mut values: Vec<Option<Operand>> = Vec::with_capacity(arguments.len());
                let mut position = 0;
                for argument in arguments {
                    values.push(argument.as_ref().map(|argument| {
                        position += 1;
                        let (Some(present), Some(&Some(first))) = (self.presence(argument), values.first()) else {
                            return operand(self, position - 1, argument);
                        };
                        let ty = argument.ty;
                        let Some(default) = self.value_if_absent(*intrinsic, values.len(), first, ty) else {
                            return operand(self, position - 1, argument);
                        };
                        let given = |this: &mut Self| {
                            let given = operand(this, position - 1, argument);
                            this.widened(given.value, ty)
                        };
                        Operand { value: self.choose(present, "present", given, |_| default), ty }
                    }));
                }
                values[0] = values[0].map(|first| self.unfoldable(first));
                self.elemental(*intrinsic, &values, expression.ty)
            }
            _ => panic!("an expression without a value reached code generation"),
        }
    }

    /// Under `--no-fold`, hides a constant from LLVM's builder, which would otherwise do the folding.
    fn unfoldable(&self, operand: Operand) -> Operand {
        if !self.options.no_fold || !matches!(operand.value, Value::Simple(_) | Value::Complex(..)) {
            return operand;
        }
        let hide = |part| if self.ir.is_constant(part) { self.ir.freeze(part) } else { part };
        Operand {
            value: operand.value.with_registers(&operand.value.registers().into_iter().map(hide).collect::<Vec<_>>()),
            ..operand
        }
    }

    /// What an optional argument of an elemental intrinsic amounts to when it turns out to be absent.
    fn value_if_absent(&mut self, intrinsic: Intrinsic, slot: usize, first: Operand, ty: Type) -> Option<Value> {
        match (intrinsic, slot) {
            (Intrinsic::Max | Intrinsic::Min, 2..) => Some(self.convert(first, ty)),
            (Intrinsic::Ishftc, 2) => {
                let bits = self.ir.bits(first.value.simple());
                Some(Value::Simple(self.ir.integer(self.ir_type(ty), bits.into())))
            }
            (Intrinsic::Cmplx | Intrinsic::Dcmplx, 1)
            | (Intrinsic::Index | Intrinsic::Scan | Intrinsic::Verify | Intrinsic::OutOfRange, 2) => {
                Some(self.number(ty, 0))
            }
            _ => None,
        }
    }

    /// Whether an optional dummy is present, if the expression is one, or a conversion of one.
    pub fn presence(&mut self, expression: &Expression) -> Option<Register> {
        if let ExpressionKind::Convert(inner) = &expression.kind {
            return self.presence(inner);
        }
        let designator = expression.as_designator().filter(|designator| designator.parts.is_empty())?;
        self.program[designator.variable].optional.then(|| self.binding(designator.variable).present)?
    }

    /// The value of an intrinsic's optional argument, which may be a dummy that is itself absent.
    pub fn scalar_or(&mut self, argument: Option<&'a Expression>, default: Register) -> Register {
        let Some(argument) = argument else { return default };
        let given = |this: &mut Self| {
            let value = this.scalar(argument).simple();
            let is_flag = default.get_type() == this.ir.flag_type();
            vec![if is_flag { this.ir.is_not_zero(value) } else { this.ir.convert(value, default.get_type()) }]
        };
        let present = self.presence(argument).unwrap_or(self.ir.flag(true));
        self.either(present, "present", given, |_| vec![default])[0]
    }
}

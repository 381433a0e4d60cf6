//! The intrinsic operators and conversions on scalar values.

use super::{Operand, Value};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::value::{Binary, Relation, Type, Unary};
use crate::value::{Kind, Real};

impl Generator<'_> {
    pub fn unary(&mut self, operator: Unary, operand: Operand) -> Value {
        let ir = self.ir;
        match (operator, operand.value) {
            (Unary::Plus, value) => value,
            (Unary::Not, value) => Value::Simple(ir.not(self.truth(value))),
            (Unary::Negate, Value::Complex(real, imaginary)) => {
                Value::Complex(ir.negate(real), ir.negate(imaginary))
            }
            (Unary::Negate, value)
                if self.options.checks.overflow && matches!(operand.ty, Type::Integer(_)) =>
            {
                Value::Simple(self.arithmetic(
                    Binary::Subtract,
                    ir.like(value.simple(), 0),
                    value.simple(),
                ))
            }
            (Unary::Negate, value) => Value::Simple(ir.negate(value.simple())),
        }
    }

    pub fn binary(&mut self, operator: Binary, left: Operand, right: Operand) -> Value {
        let ir = self.ir;
        let (one, other) = (left.value, right.value);
        Value::Simple(match operator {
            Binary::Add | Binary::Subtract | Binary::Multiply | Binary::Divide => {
                return self.calculate(operator, one, other);
            }
            Binary::Power => return self.power(left, right),
            Binary::Concatenate => {
                return Value::Text(self.concatenate(&[one.text(), other.text()]));
            }
            Binary::Compare(relation) => self.compare(relation, one, other),
            // As selects, so that an undefined second operand does no harm where the first decides.
            Binary::And => ir.select(self.truth(one), self.truth(other), ir.flag(false)),
            Binary::Or => ir.select(self.truth(one), ir.flag(true), self.truth(other)),
            Binary::Equivalent => ir.equal(self.truth(one), self.truth(other)),
            Binary::NotEquivalent => ir.xor(self.truth(one), self.truth(other)),
        })
    }

    /// `+`, `-`, `*` or `/` on two numbers of one type and kind.
    pub fn calculate(&mut self, operator: Binary, left: Value, right: Value) -> Value {
        let ir = self.ir;
        let (Value::Complex(a, b), Value::Complex(c, d)) = (left, right) else {
            return Value::Simple(self.arithmetic(operator, left.simple(), right.simple()));
        };
        match operator {
            Binary::Multiply => Value::Complex(
                ir.subtract(ir.multiply(a, c), ir.multiply(b, d)),
                ir.add(ir.multiply(a, d), ir.multiply(b, c)),
            ),
            Binary::Divide => {
                // Smith's method: dividing through by the larger part keeps the denominator in range.
                let magnitude = |part| ir.intrinsic("llvm.fabs", &[part]);
                let swap = ir.less(magnitude(c), magnitude(d));
                let (large, small) = (ir.select(swap, d, c), ir.select(swap, c, d));
                let ratio = ir.divide(small, large);
                let denominator = ir.add(large, ir.multiply(small, ratio));
                let (scaled_a, scaled_b) = (ir.multiply(a, ratio), ir.multiply(b, ratio));
                let real = ir.select(swap, ir.add(scaled_a, b), ir.add(a, scaled_b));
                let imaginary = ir.select(swap, ir.subtract(scaled_b, a), ir.subtract(b, scaled_a));
                Value::Complex(
                    ir.divide(real, denominator),
                    ir.divide(imaginary, denominator),
                )
            }
            _ => Value::Complex(
                self.arithmetic(operator, a, c),
                self.arithmetic(operator, b, d),
            ),
        }
    }

    fn arithmetic(&mut self, operator: Binary, left: Register, right: Register) -> Register {
        let ir = self.ir;
        if self.options.checks.overflow && left.is_int_value() {
            return self.checked_arithmetic(operator, left, right);
        }
        match operator {
            Binary::Add => ir.add(left, right),
            Binary::Subtract => ir.subtract(left, right),
            Binary::Multiply => ir.multiply(left, right),
            _ => {
                // LLVM would drop the division, and with it the trap that the machine gives.
                let by_zero = ir.flag(ir.known(right) == Some(0));
                self.fail_if(by_zero, "integer division by zero in {} / 0", &[left]);
                ir.divide(left, right)
            }
        }
    }

    fn checked_arithmetic(
        &mut self,
        operator: Binary,
        left: Register,
        right: Register,
    ) -> Register {
        let ir = self.ir;
        let message = format!(
            "{{}} {} {{}} overflows INTEGER({})",
            operator.spelling(),
            ir.bits(left) / 8
        );
        let (result, overflowed) = match operator {
            Binary::Add => ir.with_overflow("sadd", left, right),
            Binary::Subtract => ir.with_overflow("ssub", left, right),
            Binary::Multiply => ir.with_overflow("smul", left, right),
            _ => {
                self.fail_if(
                    ir.is_zero(right),
                    "integer division by zero in {} / 0",
                    &[left],
                );
                let least = ir.integer(left.get_type(), -1 << (ir.bits(left) - 1));
                self.fail_if(
                    ir.and(ir.equal(left, least), ir.equal(right, ir.like(right, -1))),
                    &message,
                    &[left, right],
                );
                return ir.divide(left, right);
            }
        };
        self.fail_if(overflowed, &message, &[left, right]);
        result
    }

    /// Compares two numbers of one type and kind, or two strings.
    pub fn compare(&mut self, relation: Relation, left: Value, right: Value) -> Register {
        let ir = self.ir;
        match (left, right) {
            (Value::Text(left), Value::Text(right)) => self.compare_text(relation, left, right),
            (Value::Complex(a, b), Value::Complex(c, d)) => {
                let equal = ir.and(ir.equal(a, c), ir.equal(b, d));
                if relation == Relation::Equal {
                    equal
                } else {
                    ir.not(equal)
                }
            }
            _ => ir.compare(relation, left.simple(), right.simple()),
        }
    }

    /// Converts between numeric types, between LOGICAL kinds, or between INTEGER and LOGICAL.
    pub fn convert(&mut self, operand: Operand, to: Type) -> Value {
        let ir = self.ir;
        if operand.ty == to {
            return operand.value;
        }
        let (real, imaginary) = match (operand.value, operand.ty, to) {
            (Value::Simple(_), Type::Logical(_), _) | (Value::Simple(_), _, Type::Logical(_)) => {
                (self.truth(operand.value), None)
            }
            (Value::Simple(value), ..) => (value, None),
            (Value::Complex(real, imaginary), ..) => (real, Some(imaginary)),
            (other, ..) => return other,
        };
        match to {
            Type::Logical(_) => Value::Simple(real),
            Type::Complex(kind) => {
                let ty = ir.real_type(kind);
                Value::Complex(
                    ir.convert(real, ty),
                    imaginary.map_or(ty.const_zero(), |part| ir.convert(part, ty)),
                )
            }
            Type::Integer(kind) => {
                if self.options.checks.overflow {
                    self.check_fits(real, kind);
                }
                let value = ir.convert(real, self.ir_type(to));
                // A REAL that does not fit gives some value, and does not make the program undefined.
                Value::Simple(if real.is_float_value() && ir.optimizing {
                    ir.freeze(value)
                } else {
                    value
                })
            }
            _ => Value::Simple(ir.convert(real, self.ir_type(to))),
        }
    }

    fn check_fits(&mut self, value: Register, kind: Kind) {
        let (ir, bits) = (self.ir, 8 * u32::from(kind));
        if value.is_float_value() {
            let limit = ir.real(Real::power_of_two(bits as i32 - 1, ir.real_kind(value)));
            let above_least = ir.less(ir.like(value, -1), ir.add(value, limit));
            let fits = ir.and(above_least, ir.less(value, limit));
            self.fail_if(
                ir.not(fits),
                &format!("a REAL value does not fit INTEGER({kind})"),
                &[],
            );
        } else if ir.bits(value) > bits {
            let back = ir.convert(ir.convert(value, ir.integer_type(bits)), value.get_type());
            self.fail_if(
                ir.not(ir.equal(back, value)),
                &format!("{{}} does not fit INTEGER({kind})"),
                &[value],
            );
        }
    }

    /// Keeps LLVM from regrouping across parentheses, where it may regroup at all.
    pub fn parenthesize(&mut self, operand: Operand) -> Value {
        if !self.ir.reassociate || !matches!(operand.ty, Type::Real(_) | Type::Complex(_)) {
            return operand.value;
        }
        let fence = |part| self.ir.intrinsic("llvm.arithmetic.fence", &[part]);
        operand.value.map(fence)
    }
}

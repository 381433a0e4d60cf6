//! Exponentiation. An INTEGER exponent multiplies in the same order as the folder.

use super::{Operand, Value};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::value::{Binary, Type};

impl Generator<'_> {
    pub fn power(&mut self, base: Operand, exponent: Operand) -> Value {
        let ir = self.ir;
        match exponent.ty {
            Type::Integer(_) => self.integer_power(base, exponent.value.simple()),
            Type::Complex(kind) => {
                let result = self.call_c(&ir.math_name("cpow", kind), base.ty, &[base, exponent]);
                // cpow goes through a logarithm, which zero does not have.
                let (zero, one) = (self.number(base.ty, 0), self.number(base.ty, 1));
                let is_one = self.compare(crate::value::Relation::Equal, exponent.value, zero);
                self.select(is_one, base.ty, one, result)
            }
            _ => {
                let (base, exponent) = (base.value.simple(), exponent.value.simple());
                // One multiplication is correctly rounded, which `pow` need not be.
                let is_square = exponent == ir.like(exponent, 2);
                Value::Simple(if is_square {
                    ir.multiply(base, base)
                } else {
                    ir.math("pow", &[base, exponent])
                })
            }
        }
    }

    fn integer_power(&mut self, base: Operand, exponent: Register) -> Value {
        let ir = self.ir;
        match ir.known(exponent) {
            Some(known @ 0..) => self.unrolled_power(base, known.unsigned_abs()),
            Some(-1) if !matches!(base.ty, Type::Integer(_)) => self.reciprocal(base).value,
            Some(known) if !matches!(base.ty, Type::Integer(_)) => {
                let raise = |this: &mut Self, base| this.unrolled_power(base, known.unsigned_abs());
                let power = raise(self, base);
                self.reciprocal_of_power(base, power, raise)
            }
            // A check names its own line, so it cannot be in a shared function.
            _ if self.options.checks.overflow => self.variable_power(base, exponent),
            _ => {
                let name = format!(
                    "power.{}.i{}",
                    self.program.type_name(base.ty).to_lowercase(),
                    ir.bits(exponent)
                );
                let result = self.temporary(base.ty, None, &[]);
                let arguments = [vec![result.address, exponent], base.value.registers()].concat();
                self.helper(
                    &name.replace(['(', ')'], ""),
                    None,
                    &arguments,
                    |this, given| {
                        let value = this.variable_power(
                            Operand {
                                value: base.value.with_registers(&given[2..]),
                                ..base
                            },
                            given[1],
                        );
                        this.initialize(&result.at(given[0]), value);
                        None
                    },
                );
                self.load(&result)
            }
        }
    }

    fn unrolled_power(&mut self, base: Operand, mut exponent: u64) -> Value {
        let (mut square, mut result) = (base.value, None);
        while exponent != 0 {
            if exponent & 1 == 1 {
                result = Some(result.map_or(square, |result| {
                    self.calculate(Binary::Multiply, result, square)
                }));
            }
            exponent >>= 1;
            if exponent != 0 {
                square = self.calculate(Binary::Multiply, square, square);
            }
        }
        result.unwrap_or_else(|| self.number(base.ty, 1))
    }

    fn reciprocal(&mut self, divisor: Operand) -> Operand {
        Operand {
            value: self.calculate(Binary::Divide, self.number(divisor.ty, 1), divisor.value),
            ..divisor
        }
    }

    /// `1/power`. A power that overflowed may still have a subnormal reciprocal, which `raise` finds from `1/base`.
    fn reciprocal_of_power(
        &mut self,
        base: Operand,
        power: Value,
        raise: impl Fn(&mut Self, Operand) -> Value,
    ) -> Value {
        let ir = self.ir;
        let is_not_finite = |value: Value| {
            value
                .registers()
                .into_iter()
                .fold(ir.flag(false), |found, part| {
                    ir.or(found, ir.is_nan(ir.subtract(part, part)))
                })
        };
        let overflowed = ir.and(is_not_finite(power), ir.not(is_not_finite(base.value)));
        let from_base = |this: &mut Self| {
            let reciprocal = this.reciprocal(base);
            raise(this, reciprocal)
        };
        self.choose(overflowed, "overflowed", from_base, |this| {
            this.reciprocal(Operand {
                value: power,
                ..base
            })
            .value
        })
    }

    fn variable_power(&mut self, base: Operand, exponent: Register) -> Value {
        let ir = self.ir;
        let zero = ir.like(exponent, 0);
        let negative = ir.less(exponent, zero);
        let magnitude = ir.select(negative, ir.wrapping_subtract(zero, exponent), exponent);
        if !matches!(base.ty, Type::Integer(_)) {
            let raise = |this: &mut Self, base| this.power_loop(base, magnitude);
            let power = raise(self, base);
            return self.choose(
                negative,
                "reciprocal",
                |this| this.reciprocal_of_power(base, power, raise),
                |_| power,
            );
        }
        // Only 1 and -1 have a nonzero reciprocal, and their powers depend on the parity alone.
        let power = self.power_loop(
            base,
            ir.select(negative, ir.and(exponent, ir.like(exponent, 1)), magnitude),
        );
        let base = base.value.simple();
        if self.options.checks.overflow {
            self.fail_if(
                ir.and(negative, ir.is_zero(base)),
                "zero to the power {}",
                &[exponent],
            );
        }
        let is_unit = ir.or(
            ir.equal(base, ir.like(base, 1)),
            ir.equal(base, ir.like(base, -1)),
        );
        Value::Simple(ir.select(
            ir.and(negative, ir.not(is_unit)),
            ir.like(base, 0),
            power.simple(),
        ))
    }

    /// `exponent` counts as unsigned.
    fn power_loop(&mut self, base: Operand, exponent: Register) -> Value {
        let (ir, ty, one) = (self.ir, base.ty, self.ir.like(exponent, 1));
        let (square, result) = (
            self.copy_to_temporary(base.value, ty),
            self.copy_to_temporary(self.number(ty, 1), ty),
        );
        let (rest, started) = (
            ir.spill(exponent, "exponent"),
            ir.spill(ir.flag(false), "started"),
        );
        let (next, done) = (ir.block("power.loop"), ir.block("power.done"));
        ir.fall_into(next);
        let bits = ir.load(exponent.get_type(), rest, "exponent");
        self.when(ir.is_not_zero(ir.and(bits, one)), "power.odd", |this| {
            let factor = this.load(&square);
            let mut product = this.calculate(Binary::Multiply, this.load(&result), factor);
            if let Type::Complex(_) = ty {
                // Multiplying by (1, 0) could change the sign of a zero part.
                product = this.select(
                    ir.load(ir.flag_type(), started, "started"),
                    ty,
                    product,
                    factor,
                );
                ir.store(started, ir.flag(true));
            }
            this.initialize(&result, product);
        });
        let higher = ir.shift_right(bits, one);
        ir.store(rest, higher);
        ir.leave_if(ir.is_zero(higher), done, "power.square");
        let factor = self.load(&square);
        let squared = self.calculate(Binary::Multiply, factor, factor);
        self.initialize(&square, squared);
        ir.jump(next);
        ir.enter(done);
        self.load(&result)
    }
}

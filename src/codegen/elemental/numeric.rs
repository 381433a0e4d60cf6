//! Magnitudes, signs, remainders, extremes and rounding. None of them branches, so loops over them vectorize.

use super::Arguments;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::{Operand, Value};
use crate::value::{Binary, Real, Relation, Type};

impl Generator<'_> {
    pub(super) fn complex_from_parts(
        &mut self,
        real: Operand,
        imaginary: Option<Operand>,
        result: Type,
    ) -> Value {
        let whole = self.convert(real, result);
        let Some(imaginary) = imaginary else {
            return whole;
        };
        let (real, _) = whole.complex();
        Value::Complex(
            real,
            self.ir.convert(imaginary.value.simple(), real.get_type()),
        )
    }

    /// MAX or MIN. Of equal arguments, such as the two zeros, the first is chosen. Any number beats a NaN.
    pub(super) fn extreme(&mut self, beats: Relation, arguments: Arguments, ty: Type) -> Value {
        let (ir, mut best) = (self.ir, arguments.operand(0).value);
        let holds_out = if beats == Relation::Greater {
            Relation::GreaterOrEqual
        } else {
            Relation::LessOrEqual
        };
        let mut longest = best.length();
        for rival in arguments.0[1..].iter().flatten() {
            let wins = match ty {
                // With a constant, one comparison does for both the order and the NaN.
                Type::Real(_) if ir.is_number(rival.value.simple()) => {
                    ir.not(ir.compare(holds_out, best.simple(), rival.value.simple()))
                }
                Type::Real(_) => ir.or(
                    self.compare(beats, rival.value, best),
                    ir.is_nan(best.simple()),
                ),
                _ => self.compare(beats, rival.value, best),
            };
            best = self.select(wins, ty, rival.value, best);
            longest = longest
                .zip(rival.value.length())
                .map(|(longest, length)| ir.maximum(longest, length));
        }
        longest.map_or(best, |longest| {
            Value::Text(self.resize(best.text(), longest))
        })
    }

    pub(super) fn magnitude(&mut self, number: Operand) -> Register {
        let ir = self.ir;
        match number.value {
            Value::Complex(real, imaginary) => ir.math("hypot", &[real, imaginary]),
            value if value.simple().is_float_value() => {
                ir.intrinsic("llvm.fabs", &[value.simple()])
            }
            value => {
                let magnitude = ir.intrinsic("llvm.abs", &[value.simple(), ir.flag(false)]);
                if self.options.checks.overflow {
                    let message =
                        format!("abs({{}}) overflows {}", self.program.type_name(number.ty));
                    self.fail_if(self.is_negative(magnitude), &message, &[magnitude]);
                }
                magnitude
            }
        }
    }

    pub(super) fn is_negative(&self, number: Register) -> Register {
        self.ir.less(number, self.ir.like(number, 0))
    }

    pub(super) fn with_sign_of(&self, number: Register, sign: Register) -> Register {
        let ir = self.ir;
        if number.is_float_value() {
            return ir.intrinsic("llvm.copysign", &[number, sign]);
        }
        // The most negative integer has no magnitude but may keep its sign, so the negation wraps.
        let negated = ir.wrapping_subtract(ir.like(number, 0), number);
        ir.select(self.is_negative(ir.xor(number, sign)), negated, number)
    }

    pub(super) fn positive_difference(&mut self, left: Register, right: Register) -> Register {
        let ir = self.ir;
        if left.is_float_value() {
            return ir.select(
                ir.compare(Relation::LessOrEqual, left, right),
                ir.like(left, 0),
                ir.subtract(left, right),
            );
        }
        self.calculate(
            Binary::Subtract,
            Value::Simple(ir.maximum(left, right)),
            Value::Simple(right),
        )
        .simple()
    }

    /// MOD, which has the sign of the dividend.
    pub(super) fn truncated_remainder(
        &mut self,
        dividend: Register,
        divisor: Register,
    ) -> Register {
        let ir = self.ir;
        if dividend.is_float_value() {
            return ir.math("fmod", &[dividend, divisor]);
        }
        if self.options.checks.overflow || ir.is_constant(divisor) {
            self.fail_if(
                ir.is_zero(divisor),
                "the remainder of {} divided by zero",
                &[dividend],
            );
        }
        // The most negative integer divided by -1 traps, though its remainder is just zero.
        ir.remainder(
            dividend,
            ir.select(
                ir.equal(divisor, ir.like(divisor, -1)),
                ir.like(divisor, 1),
                divisor,
            ),
        )
    }

    /// MODULO, which has the sign of the divisor.
    pub(super) fn floored_remainder(&mut self, dividend: Register, divisor: Register) -> Register {
        let ir = self.ir;
        let remainder = self.truncated_remainder(dividend, divisor);
        let signs_differ = ir.xor(self.is_negative(remainder), self.is_negative(divisor));
        let result = ir.select(
            ir.and(ir.is_not_zero(remainder), signs_differ),
            ir.add(remainder, divisor),
            remainder,
        );
        if result.is_float_value() {
            self.with_sign_of(result, divisor)
        } else {
            result
        }
    }

    /// A correctly rounded function that LLVM knows by its libm name.
    pub(super) fn exactly(&self, name: &str, value: Register) -> Register {
        // On x86 LLVM would call the `long double` function for kind 16.
        match self.ir.real_kind(value) {
            16 => self.ir.math(name, &[value]),
            _ => self.ir.intrinsic(&format!("llvm.{name}"), &[value]),
        }
    }

    /// A constant with the kind of `model`.
    pub(super) fn power_of_two(&self, model: Register, exponent: i32) -> Register {
        self.ir
            .real(Real::power_of_two(exponent, self.ir.real_kind(model)))
    }

    /// A value that truncates to the nearest whole number, with halves away from zero. Adding a full
    /// half would carry the number just below a half up to one.
    pub(super) fn half_further(&self, value: Register) -> Register {
        let ir = self.ir;
        let step = self.power_of_two(value, -1 - Real::digits(ir.real_kind(value)) as i32);
        let almost_half = ir.subtract(self.power_of_two(value, -1), step);
        ir.add_in_order(value, self.with_sign_of(almost_half, value))
    }

    /// CEILING or FLOOR: truncates, and takes one more step if the value lies further that way.
    pub(super) fn whole_number_toward(
        &mut self,
        way: Relation,
        number: Operand,
        result: Type,
    ) -> Register {
        let (ir, value) = (self.ir, number.value.simple());
        let truncated = self.convert(number, result).simple();
        let step = ir.convert(
            ir.compare(way, value, ir.convert(truncated, value.get_type())),
            truncated.get_type(),
        );
        match way {
            _ if self.options.checks.overflow => {
                let operator = if way == Relation::Less {
                    Binary::Subtract
                } else {
                    Binary::Add
                };
                self.calculate(operator, Value::Simple(truncated), Value::Simple(step))
                    .simple()
            }
            Relation::Less => ir.wrapping_subtract(truncated, step),
            _ => ir.wrapping_add(truncated, step),
        }
    }

    pub(super) fn is_out_of_range(&self, value: Register, mold: Type, round: Register) -> Register {
        let ir = self.ir;
        let converted = || ir.convert(value, self.ir_type(mold));
        match (value.is_float_value(), mold) {
            (true, Type::Integer(kind)) => {
                let whole =
                    self.exactly("trunc", ir.select(round, self.half_further(value), value));
                let limit = self.power_of_two(value, 8 * i32::from(kind) - 1);
                ir.not(ir.and(
                    ir.compare(Relation::GreaterOrEqual, whole, ir.negate(limit)),
                    ir.less(whole, limit),
                ))
            }
            (true, _) => ir.and(self.is_finite(value), ir.not(self.is_finite(converted()))),
            (false, Type::Integer(_)) => {
                ir.not(ir.equal(ir.convert(converted(), value.get_type()), value))
            }
            // Even REAL(4) reaches beyond INTEGER(16).
            (false, _) => ir.flag(false),
        }
    }
}

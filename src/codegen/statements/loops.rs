//! DO constructs, and the loop controls of implied-do lists, FORALL and DO CONCURRENT.

use super::forall::Combinations;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::typed::{ConstructId, Loop, LoopControl, Statement, VariableId};

/// A loop control, evaluated.
#[derive(Clone, Copy)]
pub struct Range {
    pub variable: VariableId,
    pub start: Register,
    pub step: Register,
    /// The number of iterations, in at least 64 bits.
    pub count: Register,
}

impl<'a> Generator<'a> {
    pub fn loop_range(&mut self, control: &'a LoopControl) -> Range {
        let ir = self.ir;
        let (start, end, step) = self.scoped(|this| {
            let (start, end) = (this.scalar(&control.start).simple(), this.scalar(&control.end).simple());
            (start, end, control.step.as_ref().map_or(ir.like(start, 1), |step| this.scalar(step).simple()))
        });
        let count = if start.is_float_value() {
            ir.at_least_zero(ir.to_index(ir.divide(ir.add(ir.subtract(end, start), step), step)))
        } else if ir.bits(start) < 64 {
            self.trip_count(ir.to_index(start), ir.to_index(end), ir.to_index(step))
        } else {
            self.wide_trip_count(start, end, step)
        };
        Range { variable: control.variable, start, step, count }
    }

    /// Right even where the ends are too far apart for their difference to fit.
    fn wide_trip_count(&mut self, start: Register, end: Register, step: Register) -> Register {
        use inkwell::values::InstructionOpcode::{Add, Sub, UDiv};
        let (ir, zero) = (self.ir, self.ir.like(step, 0));
        if self.options.checks.bounds {
            self.fail_if(ir.is_zero(step), self.local.span, "a stride is zero", &[]);
        }
        let down = ir.less(step, zero);
        let (low, high) = (ir.select(down, end, start), ir.select(down, start, end));
        let (distance, stride) =
            (ir.operation(Sub, high, low, "distance"), ir.select(down, ir.operation(Sub, zero, step, ""), step));
        let steps = if ir.known(stride) == Some(1) { distance } else { ir.operation(UDiv, distance, stride, "steps") };
        ir.select(ir.less(high, low), zero, ir.operation(Add, steps, ir.like(step, 1), "count"))
    }

    pub fn set_variable(&mut self, variable: VariableId, value: Register) {
        let place = self.whole_variable(variable);
        self.initialize(&place, Value::Simple(value));
    }

    /// The value of a range's variable after `count` steps.
    pub fn value_after(&self, range: &Range, count: Register) -> Register {
        use inkwell::values::InstructionOpcode::{Add, Mul};
        let (ir, ty) = (self.ir, range.start.get_type());
        let count = ir.convert(count, ty);
        match ir.known(range.step) {
            _ if ty.is_float_type() => ir.add(range.start, ir.multiply(count, range.step)),
            Some(1) if ir.known(range.start).is_some_and(|start| start >= 0) => ir.add(count, range.start),
            // The product alone may not fit.
            _ => ir.operation(Add, range.start, ir.operation(Mul, count, range.step, ""), "value"),
        }
    }

    /// Runs `body`, which branches nowhere else, with the variable set to each value. It also gets the
    /// number of the iteration.
    pub fn for_each_value(&mut self, range: &Range, body: impl FnOnce(&mut Self, Register)) {
        self.repeat(range.count, &self.program[range.variable].name, |this, number| {
            this.set_variable(range.variable, this.value_after(range, number));
            body(this, this.ir.to_index(number));
        });
    }

    pub fn do_construct(&mut self, id: ConstructId, control: &'a Loop, body: &'a [Statement]) {
        let (ir, span) = (self.ir, self.local.span);
        let name = match control {
            Loop::Counted(control) => format!("do.{}", self.program[control.variable].name),
            _ => "do".to_owned(),
        };
        let block = |part| ir.block(&format!("{name}.{part}"));
        let (next, end) = (block("next"), block("end"));
        match control {
            Loop::Concurrent(space) => {
                let combinations = self.ranges(space, &Combinations::Once, true);
                self.for_each_combination(&combinations, &mut |this, _| {
                    this.open_construct(id, end, next);
                    this.hold_labels(body);
                    this.statements(body);
                    ir.fall_into(next);
                });
                return ir.fall_into(end);
            }
            Loop::Counted(control) => {
                // The state is in memory because old programs jump out of a loop and back in.
                let range = self.loop_range(control);
                self.set_variable(range.variable, range.start);
                let remaining = ir.spill(range.count, &format!("{name}.remaining"));
                let step = (!ir.is_constant(range.step)).then(|| ir.spill(range.step, &format!("{name}.step")));
                let test = block("test");
                ir.fall_into(test);
                ir.leave_if(
                    ir.is_zero(ir.load(range.count.get_type(), remaining, "remaining")),
                    end,
                    &format!("{name}.body"),
                );
                self.open_construct(id, end, next);
                self.statements(body);
                ir.fall_into(next);
                self.locate(span);
                let left = ir.load(range.count.get_type(), remaining, "remaining");
                ir.store(
                    remaining,
                    ir.operation(inkwell::values::InstructionOpcode::Sub, left, ir.like(left, 1), "remaining"),
                );
                let variable = self.whole_variable(range.variable);
                let step = step.map_or(range.step, |step| ir.load(range.step.get_type(), step, "step"));
                let value = self.load(&variable).simple();
                // A narrow variable often ends at HUGE, and its last step then wraps.
                let is_narrow = value.is_int_value() && ir.bits(value) < 32;
                let stepped = if is_narrow {
                    ir.operation(inkwell::values::InstructionOpcode::Add, value, step, "add")
                } else {
                    ir.add(value, step)
                };
                self.initialize(&variable, Value::Simple(stepped));
                ir.jump(test);
            }
            Loop::While(_) | Loop::Forever => {
                ir.fall_into(next);
                if let Loop::While(condition) = control {
                    let (holds, inside) = (self.condition(condition), block("body"));
                    ir.branch(holds, inside, end);
                    ir.enter(inside);
                }
                self.open_construct(id, end, next);
                self.statements(body);
                ir.jump(next);
            }
        }
        ir.enter(end);
    }
}

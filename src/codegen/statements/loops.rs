//! DO constructs, and the loop controls of implied-do lists, FORALL and DO CONCURRENT.

use super::combinations::Combinations;
use crate::codegen::Generator;
use crate::codegen::ir::Block;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::scalarize::concurrent_keeps_mask;
use crate::typed::{ConstructId, Loop, LoopControl, Statement, VariableId};

/// A loop control, evaluated.
#[derive(Clone, Copy)]
pub struct Range {
    pub variable: VariableId,
    pub start: Register,
    pub step: Register,
    /// The number of iterations, as an index.
    pub count: Register,
}

impl<'a> Generator<'a> {
    pub fn loop_range(&mut self, control: &'a LoopControl) -> Range {
        let ir = self.ir;
        let (start, end, step) = self.scoped(|this| {
            let (start, end) = (
                this.scalar(&control.start).simple(),
                this.scalar(&control.end).simple(),
            );
            (
                start,
                end,
                control
                    .step
                    .as_ref()
                    .map_or(ir.like(start, 1), |step| this.scalar(step).simple()),
            )
        });
        let count = if start.is_float_value() {
            self.real_trip_count(start, end, step)
        } else {
            self.trip_count(start, end, step)
        };
        Range {
            variable: control.variable,
            start,
            step,
            count,
        }
    }

    pub fn set_variable(&mut self, variable: VariableId, value: Register) {
        let place = self.whole_variable(variable);
        self.initialize(&place, Value::Simple(value));
    }

    /// The value of a range's variable after `count` steps.
    pub fn value_after(&self, range: &Range, count: Register) -> Register {
        let (ir, ty) = (self.ir, range.start.get_type());
        let count = ir.convert(count, ty);
        match ir.known(range.step) {
            _ if ty.is_float_type() => ir.add(range.start, ir.multiply(count, range.step)),
            Some(1) if ir.known(range.start).is_some_and(|start| start >= 0) => {
                ir.add(count, range.start)
            }
            // The product alone may not fit.
            _ => ir.wrapping_add(range.start, ir.wrapping_multiply(count, range.step)),
        }
    }

    /// Runs `body`, which branches nowhere else, with the variable set to each value. It also gets the
    /// number of the iteration.
    pub fn for_each_value(&mut self, range: &Range, body: impl FnOnce(&mut Self, Register)) {
        let (ir, name) = (self.ir, self.program[range.variable].name);
        // LLVM can see that a subscript runs through memory only if the variable itself is stepped.
        let next =
            (ir.optimizing && range.start.is_int_value()).then(|| ir.spill(range.start, &name));
        self.repeat(range.count, &name, |this, number| {
            let value = next.map_or_else(
                || this.value_after(range, number),
                |next| ir.load(range.start.get_type(), next, &name),
            );
            this.set_variable(range.variable, value);
            body(this, number);
            next.into_iter()
                .for_each(|next| ir.store(next, ir.add(value, range.step)));
        });
    }

    pub fn do_construct(&mut self, id: ConstructId, control: &'a Loop, body: &'a [Statement]) {
        let ir = self.ir;
        let name = match control {
            Loop::Counted(control) => format!("do.{}", self.program[control.variable].name),
            _ => "do".to_owned(),
        };
        let block = |part: &str| ir.block(&format!("{name}.{part}"));
        let (next, end) = (block("next"), block("end"));
        let iteration = |this: &mut Self| {
            this.open_construct(id, end, next);
            this.statements(body);
        };
        match control {
            Loop::Concurrent(space) => {
                let lazy_mask = concurrent_keeps_mask(self.program, space, body);
                let combinations = self.combinations(space, &Combinations::Once, lazy_mask);
                self.for_each_combination(&combinations, &mut |this, _| {
                    this.hold_labels(body);

                    this.showing_variables(id, iteration);
                    ir.fall_into(next);
                });
                ir.jump(end);
            }
            Loop::Counted(control) => self.counted_loop(control, &name, (next, end), iteration),
            Loop::While(_) | Loop::Forever => {
                ir.fall_into(next);
                if let Loop::While(condition) = control {
                    let (holds, inside) = (self.condition(condition), block("body"));
                    ir.branch(holds, inside, end);
                    ir.enter(inside);
                }
                iteration(self);
                ir.jump(next);
            }
        }
        ir.enter(end);
    }

    /// The state is in memory because old programs jump out of a loop and back in.
    fn counted_loop(
        &mut self,
        control: &'a LoopControl,
        name: &str,
        (next, end): (Block, Block),
        iteration: impl FnOnce(&mut Self),
    ) {
        let (ir, span, range) = (self.ir, self.local.span, self.loop_range(control));
        self.set_variable(range.variable, range.start);
        let remaining = ir.spill(range.count, &format!("{name}.remaining"));
        let step =
            (!ir.is_constant(range.step)).then(|| ir.spill(range.step, &format!("{name}.step")));
        let (test, left) = (ir.block(&format!("{name}.test")), || {
            ir.load(range.count.get_type(), remaining, "remaining")
        });
        ir.fall_into(test);
        ir.leave_if(ir.is_zero(left()), end, &format!("{name}.body"));
        iteration(self);
        ir.fall_into(next);
        self.locate(span);
        ir.store(
            remaining,
            ir.wrapping_subtract(left(), ir.like(range.count, 1)),
        );
        let variable = self.whole_variable(range.variable);
        let step = step.map_or(range.step, |step| {
            ir.load(range.step.get_type(), step, "step")
        });
        let value = self.load(&variable).simple();
        // A narrow variable often ends at HUGE, and its last step then wraps.
        let is_narrow = value.is_int_value() && ir.bits(value) < 32;
        let stepped = if is_narrow {
            ir.wrapping_add(value, step)
        } else {
            ir.add(value, step)
        };
        self.initialize(&variable, Value::Simple(stepped));
        ir.jump(test);
    }
}

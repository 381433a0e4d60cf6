//! The loop control `i = start, end, step` of a DO loop, an implied-do, FORALL or DO CONCURRENT.

use super::checks::checked_trip_count;
use super::generator::Generator;
use super::ir::{Builder, Register};
use crate::typed::{LoopControl, VariableId};

/// A loop control, evaluated. Its expressions are not looked at again, whatever the loop changes.
#[derive(Clone, Copy)]
pub struct Range<'a> {
    pub variable: VariableId,
    pub start: Register<'a>,
    pub step: Register<'a>,
    /// The number of iterations, as an index.
    pub count: Register<'a>,
}

impl<'a> Range<'a> {
    pub fn evaluate(generator: &Generator<'_, 'a>, control: &'a LoopControl) -> Self {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let number = |expression| generator.scalar(expression).simple();
        let [start, end, step] = emitter.scoped(|| {
            let start = number(&control.start);
            let end = number(&control.end);
            let step = control.step.as_ref().map_or(ir.like(start, 1), number);
            [start, end, step]
        });
        let count = if start.is_float_value() {
            ir.real_trip_count(start, end, step)
        } else {
            checked_trip_count(emitter, start, end, step)
        };
        Self {
            variable: control.variable,
            start,
            step,
            count,
        }
    }

    /// The value of the variable after `count` steps.
    pub fn value_after(&self, ir: &Builder<'a>, count: Register<'a>) -> Register<'a> {
        let count = ir.convert(count, self.start.get_type());
        let counts_up_from_zero_or_more =
            ir.known(self.step) == Some(1) && ir.known(self.start).is_some_and(|start| start >= 0);
        if count.is_float_value() {
            ir.add(self.start, ir.multiply(count, self.step))
        } else if counts_up_from_zero_or_more {
            ir.add(count, self.start)
        } else {
            // The sum fits, but the product alone may not: `i = -huge(i), huge(i), huge(i)`.
            ir.wrapping_add(self.start, ir.wrapping_multiply(count, self.step))
        }
    }

    /// Runs `body`, which branches nowhere else, with the variable set to each value. It also gets the
    /// number of the iteration, counted from zero.
    pub fn for_each(&self, generator: &Generator<'_, 'a>, body: impl FnOnce(Register<'a>)) {
        let ir = generator.ir;
        let name = &generator.program[self.variable].name;
        // LLVM can see that a subscript runs through memory only if the variable itself is stepped.
        let is_stepped = ir.optimizing && self.start.is_int_value();
        let next = is_stepped.then(|| ir.spill(self.start, name));
        generator.emitter.repeat(self.count, name, |number| {
            let value = match next {
                Some(next) => ir.load(self.start.get_type(), next, name),
                None => self.value_after(ir, number),
            };
            generator.set_variable(self.variable, value);
            body(number);
            if let Some(next) = next {
                ir.store(next, ir.add(value, self.step));
            }
        });
    }
}

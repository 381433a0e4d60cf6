//! Structured branches and loops for code that the generator makes up. Each body is a scope.

use super::Generator;
use super::ir::{Hint, Register};
use super::scalar::Value;

impl Generator<'_> {
    pub fn when(&mut self, condition: Register, name: &str, then: impl FnOnce(&mut Self)) {
        let ir = self.ir;
        match ir.known(condition) {
            Some(0) => {}
            Some(_) => self.scoped(then),
            None => {
                let (body, end) = (ir.block(name), ir.block(&format!("{name}.end")));
                ir.branch(condition, body, end);
                ir.enter(body);
                self.scoped(then);
                ir.fall_into(end);
            }
        }
    }

    /// Runs one of two bodies, and returns the registers that it gives. Both give the same types.
    pub fn either(
        &mut self,
        condition: Register,
        name: &str,
        then: impl FnOnce(&mut Self) -> Vec<Register>,
        otherwise: impl FnOnce(&mut Self) -> Vec<Register>,
    ) -> Vec<Register> {
        let ir = self.ir;
        match ir.known(condition) {
            Some(0) => return self.scoped(otherwise),
            Some(_) => return self.scoped(then),
            None => {}
        }
        let (first, second) = (ir.block(name), ir.block(&format!("{name}.else")));
        let end = ir.block(&format!("{name}.end"));
        ir.branch(condition, first, second);
        ir.enter(first);
        let (first_values, first) = (self.scoped(then), ir.current_block());
        ir.jump(end);
        ir.enter(second);
        let (second_values, second) = (self.scoped(otherwise), ir.current_block());
        ir.fall_into(end);
        let merge = |(one, other)| {
            if one == other {
                one
            } else {
                ir.merge(&[(one, first), (other, second)], name)
            }
        };
        first_values
            .into_iter()
            .zip(second_values)
            .map(merge)
            .collect()
    }

    /// [`Self::either`] for bodies that give nothing.
    pub fn if_else(
        &mut self,
        condition: Register,
        name: &str,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        self.either(
            condition,
            name,
            |this| {
                then(this);
                Vec::new()
            },
            |this| {
                otherwise(this);
                Vec::new()
            },
        );
    }

    /// Evaluates only one of two values of one type. Neither may live in a temporary of its own.
    pub fn choose(
        &mut self,
        condition: Register,
        name: &str,
        then: impl FnOnce(&mut Self) -> Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let model = std::cell::Cell::new(None);
        let keep = |value: Value| {
            model.set(Some(value));
            value.registers()
        };
        let registers = self.either(
            condition,
            name,
            |this| keep(then(this)),
            |this| keep(otherwise(this)),
        );
        model
            .get()
            .expect("a branch was written")
            .with_registers(&registers)
    }

    /// Runs `body` for each index from `start` up to but not including `end`.
    pub fn for_range(
        &mut self,
        start: Register,
        end: Register,
        name: &str,
        body: impl FnOnce(&mut Self, Register),
    ) {
        self.hinted_range(start, end, name, Hint::None, body);
    }

    pub fn hinted_range(
        &mut self,
        start: Register,
        end: Register,
        name: &str,
        hint: Hint,
        body: impl FnOnce(&mut Self, Register),
    ) {
        let ir = self.ir;
        if let (Some(first), Some(last)) = (ir.known(start), ir.known(end))
            && last.checked_sub(first) == Some(1)
        {
            return self.scoped(|this| body(this, start));
        }
        let before = ir.current_block();
        let (test, done) = (
            ir.block(&format!("{name}.loop")),
            ir.block(&format!("{name}.done")),
        );
        ir.fall_into(test);
        let phi = ir.phi(start.get_type(), name);
        let index = phi.as_basic_value();
        let inside = ir.block(&format!("{name}.body"));
        ir.branch(ir.less(index, end), inside, done);
        ir.enter(inside);
        self.scoped(|this| body(this, index));
        phi.add_incoming(&[(&start, before), (&ir.plus(index, 1), ir.current_block())]);
        ir.repeat(test, hint);
        ir.enter(done);
    }

    pub fn repeat(&mut self, count: Register, name: &str, body: impl FnOnce(&mut Self, Register)) {
        self.for_range(self.ir.like(count, 0), count, name, body);
    }

    /// Runs `body` on the start and the end of each group of `size` positions. The last may be smaller.
    pub fn for_each_group(
        &mut self,
        (start, end): (Register, Register),
        size: Register,
        name: &str,
        body: impl FnOnce(&mut Self, Register, Register),
    ) {
        let ir = self.ir;
        self.repeat(
            ir.divide(ir.add(ir.subtract(end, start), ir.plus(size, -1)), size),
            name,
            |this, number| {
                let first = ir.add(start, ir.multiply(number, size));
                body(this, first, ir.minimum(ir.add(first, size), end));
            },
        );
    }

    /// Runs `body` on `size` indices at a time from `start` up to `limit`, and then on each that is left up to `end`.
    pub fn in_batches(
        &mut self,
        (start, limit, end): (Register, Register, Register),
        size: i64,
        name: &str,
        hint: Hint,
        body: &mut dyn FnMut(&mut Self, &[Register]),
    ) {
        let (ir, mut rest) = (self.ir, start);
        if size > 1 {
            let batches = ir.divide(ir.subtract(limit, start), ir.index(size));
            let first_of = |batch| ir.add(start, ir.multiply(batch, ir.index(size)));
            self.hinted_range(
                ir.index(0),
                batches,
                &format!("{name}.batch"),
                hint,
                |this, batch| {
                    let first = first_of(batch);
                    body(
                        this,
                        &(0..size)
                            .map(|offset| ir.add(first, ir.index(offset)))
                            .collect::<Vec<_>>(),
                    );
                },
            );
            rest = first_of(batches);
        }
        let hint = if size > 1 { Hint::Rare } else { hint };
        self.hinted_range(rest, end, name, hint, |this, index| body(this, &[index]));
    }
}

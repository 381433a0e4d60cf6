//! Structured branches and loops, for code that the compiler makes up. Each body is a scope.

use super::Emitter;
use crate::codegen::ir::{Hint, Register};

impl<'a> Emitter<'a> {
    /// Runs `then` if the condition holds.
    pub fn when(&self, condition: Register<'a>, name: &str, then: impl FnOnce()) {
        let ir = &self.ir;
        match ir.known(condition) {
            Some(0) => {}
            Some(_) => self.scoped(then),
            None => {
                let body = ir.block(name);
                let end = ir.block(&format!("{name}.end"));
                ir.branch(condition, body, end);
                ir.enter(body);
                self.scoped(then);
                ir.fall_into(end);
            }
        }
    }

    /// Runs one of two bodies.
    pub fn if_else(
        &self,
        condition: Register<'a>,
        name: &str,
        then: impl FnOnce(),
        otherwise: impl FnOnce(),
    ) {
        let then = || {
            then();
            Vec::new()
        };
        let otherwise = || {
            otherwise();
            Vec::new()
        };
        self.either_list(condition, name, then, otherwise);
    }

    /// Runs one of two bodies, and returns the register that it gives.
    pub fn either(
        &self,
        condition: Register<'a>,
        name: &str,
        then: impl FnOnce() -> Register<'a>,
        otherwise: impl FnOnce() -> Register<'a>,
    ) -> Register<'a> {
        self.either_list(condition, name, || vec![then()], || vec![otherwise()])[0]
    }

    /// Runs one of two bodies, and returns the registers that it gives. Both give the same types.
    pub fn either_list(
        &self,
        condition: Register<'a>,
        name: &str,
        then: impl FnOnce() -> Vec<Register<'a>>,
        otherwise: impl FnOnce() -> Vec<Register<'a>>,
    ) -> Vec<Register<'a>> {
        let ir = &self.ir;
        match ir.known(condition) {
            Some(0) => return self.scoped(otherwise),
            Some(_) => return self.scoped(then),
            None => {}
        }
        let then_start = ir.block(name);
        let else_start = ir.block(&format!("{name}.else"));
        let end = ir.block(&format!("{name}.end"));
        ir.branch(condition, then_start, else_start);

        ir.enter(then_start);
        let then_values = self.scoped(then);
        let then_end = ir.current_block();
        ir.jump(end);

        ir.enter(else_start);
        let else_values = self.scoped(otherwise);
        let else_end = ir.current_block();
        ir.fall_into(end);

        let merge = |(then_value, else_value)| {
            if then_value == else_value {
                return then_value;
            }
            ir.merge(&[(then_value, then_end), (else_value, else_end)], name)
        };
        then_values
            .into_iter()
            .zip(else_values)
            .map(merge)
            .collect()
    }

    /// Runs `body` for each index from zero up to but not including `count`.
    pub fn repeat(&self, count: Register<'a>, name: &str, body: impl FnOnce(Register<'a>)) {
        self.for_range(self.ir.like(count, 0), count, name, body);
    }

    /// Runs `body` for each index from `start` up to but not including `end`.
    pub fn for_range(
        &self,
        start: Register<'a>,
        end: Register<'a>,
        name: &str,
        body: impl FnOnce(Register<'a>),
    ) {
        self.hinted_range(start, end, name, Hint::None, body);
    }

    /// [`Self::for_range`] with advice for the optimizer.
    pub fn hinted_range(
        &self,
        start: Register<'a>,
        end: Register<'a>,
        name: &str,
        hint: Hint,
        body: impl FnOnce(Register<'a>),
    ) {
        let ir = &self.ir;
        if let Some(first) = ir.known(start)
            && let Some(last) = ir.known(end)
            && last.checked_sub(first) == Some(1)
        {
            return self.scoped(|| body(start));
        }
        let before = ir.current_block();
        let test = ir.block(&format!("{name}.loop"));
        let done = ir.block(&format!("{name}.done"));
        ir.fall_into(test);
        let phi = ir.phi(start.get_type(), name);
        let index = phi.as_basic_value();
        let inside = ir.block(&format!("{name}.body"));
        ir.branch(ir.less(index, end), inside, done);

        ir.enter(inside);
        self.scoped(|| body(index));
        let next = ir.plus(index, 1);
        phi.add_incoming(&[(&start, before), (&next, ir.current_block())]);
        ir.repeat(test, hint);
        ir.enter(done);
    }

    /// A loop nest with the first dimension innermost. `body` gets one index for each extent.
    pub fn for_each_index(&self, extents: &[Register<'a>], body: &mut dyn FnMut(&[Register<'a>])) {
        let Some((&outermost, inner)) = extents.split_last() else {
            return body(&[]);
        };
        self.repeat(outermost, &format!("i{}", extents.len()), |index| {
            self.for_each_index(inner, &mut |indices| body(&[indices, &[index]].concat()));
        });
    }

    /// Cuts a range into groups of `size` indices, of which the last may be smaller, and runs `body` on the
    /// start and the end of each.
    pub fn for_each_group(
        &self,
        (start, end): (Register<'a>, Register<'a>),
        size: Register<'a>,
        name: &str,
        body: impl FnOnce(Register<'a>, Register<'a>),
    ) {
        let ir = &self.ir;
        let rounded_up = ir.add(ir.subtract(end, start), ir.plus(size, -1));
        self.repeat(ir.divide(rounded_up, size), name, |number| {
            let first = ir.add(start, ir.multiply(number, size));
            body(first, ir.minimum(ir.add(first, size), end));
        });
    }

    /// An unrolled loop: runs `body` on `size` indices at a time from `start` up to `limit`, and then on each
    /// index that is left up to `end`.
    pub fn in_batches(
        &self,
        (start, limit, end): (Register<'a>, Register<'a>, Register<'a>),
        size: i64,
        name: &str,
        hint: Hint,
        body: &mut dyn FnMut(&[Register<'a>]),
    ) {
        let ir = &self.ir;
        if size <= 1 {
            return self.hinted_range(start, end, name, hint, |index| body(&[index]));
        }
        let batches = ir.divide(ir.subtract(limit, start), ir.index(size));
        let first_of = |batch| ir.add(start, ir.multiply(batch, ir.index(size)));
        let batch_name = format!("{name}.batch");
        self.hinted_range(ir.index(0), batches, &batch_name, hint, |batch| {
            let first = first_of(batch);
            let indices = (0..size).map(|offset| ir.add(first, ir.index(offset)));
            body(&indices.collect::<Vec<_>>());
        });
        let rest = first_of(batches);
        self.hinted_range(rest, end, name, Hint::Rare, |index| body(&[index]));
    }
}

//! Stopping a running program with a message, and the checks that `--check` adds.

use super::Generator;
use super::ir::Register;
use crate::source::Name;
use crate::value::Relation;

/// The status of a program that fails a check, as for libgfortran's own errors.
const FAILED: i32 = 2;

impl Generator<'_> {
    /// Writes to standard error with a C format.
    pub fn complain(&mut self, format: &str, values: &[Register]) {
        let ir = self.ir;
        let ty = ir.function_type(
            Some(ir.int_type()),
            &[ir.int_type(), ir.address_type()],
            true,
        );
        let arguments = [&[ir.int(2), self.c_string(format)], values].concat();
        ir.call_address(
            ir.address_of(ir.external("dprintf", ty)),
            ty,
            &arguments,
            "",
        );
    }

    pub fn exit(&mut self, status: Register) {
        self.ir.call_void("exit", &[status]);
        self.ir.unreachable();
    }

    /// Ends the program if `failed` holds. Each `{}` in the message shows one of the integer `values`.
    pub fn fail_if(&mut self, failed: Register, message: &str, values: &[Register]) {
        let ir = self.ir;
        if ir.known(failed) == Some(0) {
            return;
        }
        let (failure, next) = (ir.block("failed"), ir.block("checked"));
        ir.branch(failed, failure, next);
        ir.enter(failure);
        let place = self
            .sources
            .position(self.local.span)
            .map(|at| format!("{}:{}: ", at.file, at.line))
            .unwrap_or_default();
        let format = format!(
            "%srun-time error: {}\n",
            message.replace('%', "%%").replace("{}", "%s")
        );
        let mut arguments = vec![self.c_string(&place)];
        arguments.extend(values.iter().map(|&value| self.decimal(value)));
        self.complain(&format, &arguments);
        if self.options.backtrace {
            self.complain("\nBacktrace:\n", &[]);
            ir.call_void("_gfortran_backtrace", &[]);
        }
        self.exit(ir.int(FAILED));
        ir.enter(next);
    }

    /// The digits of an integer as a C string. `printf` cannot show 128 bits.
    fn decimal(&mut self, value: Register) -> Register {
        const WIDTH: u64 = 48;
        let ir = self.ir;
        let wide = ir.bits(value) > 64;
        let value = if wide { value } else { ir.to_index(value) };
        let arguments = [ir.alloca_bytes(WIDTH, 1, "digits"), value];
        self.helper_function(
            &format!("decimal.i{}", ir.bits(value)),
            ir.address_type(),
            &arguments,
            |_, given| {
                let (buffer, value) = (given[0], given[1]);
                let put = |at, byte| {
                    let before = ir.offset(at, ir.index(-1), "digit");
                    ir.store(before, ir.convert(byte, ir.byte_type()));
                    before
                };
                let (end, entry, next) = (
                    put(ir.field(buffer, WIDTH, "end"), ir.int(0)),
                    ir.current_block(),
                    ir.block("next"),
                );
                ir.fall_into(next);
                let (rest, after) = (
                    ir.phi(value.get_type(), "rest"),
                    ir.phi(ir.address_type(), "after"),
                );
                let digit = ir.remainder(rest.as_basic_value(), ir.like(value, 10));
                let digit = ir.select(ir.less(digit, ir.like(digit, 0)), ir.negate(digit), digit);
                let first = put(after.as_basic_value(), ir.plus(digit, b'0'.into()));
                let higher = ir.divide(rest.as_basic_value(), ir.like(value, 10));
                rest.add_incoming(&[(&value, entry), (&higher, next)]);
                after.add_incoming(&[(&end, entry), (&first, next)]);
                ir.leave_if(ir.is_not_zero(higher), next, "sign");
                ir.select(
                    ir.less(value, ir.like(value, 0)),
                    put(first, ir.int(b'-'.into())),
                    first,
                )
            },
        )
    }

    /// Checks a subscript, if `applies` holds. `extent` is absent for an assumed size.
    pub fn check_subscript(
        &mut self,
        applies: Register,
        subscript: Register,
        (lower, extent): (Register, Option<Register>),
        name: Name,
        dimension: usize,
    ) {
        let ir = self.ir;
        let start = format!(
            "subscript {{}} in dimension {} of `{name}` is",
            dimension + 1
        );
        let too_low = ir.less(subscript, lower);
        match extent {
            Some(extent) => {
                let upper = ir.add(lower, ir.plus(extent, -1));
                let failed = ir.and(applies, ir.or(too_low, ir.less(upper, subscript)));
                self.fail_if(
                    failed,
                    &format!("{start} outside its bounds {{}}:{{}}"),
                    &[subscript, lower, upper],
                );
            }
            None => {
                self.fail_if(
                    ir.and(applies, too_low),
                    &format!("{start} below its bound {{}}"),
                    &[subscript, lower],
                );
            }
        }
    }

    /// Checks that two arrays conform, if `applies` holds and shapes are checked.
    pub fn check_shapes(&mut self, applies: Register, left: &[Register], right: &[Register]) {
        if !self.options.checks.shape {
            return;
        }
        for (dimension, (&left, &right)) in left.iter().zip(right).enumerate() {
            if left != right {
                let message = format!(
                    "arrays do not conform: their extents in dimension {} are {{}} and {{}}",
                    dimension + 1
                );
                let failed = self
                    .ir
                    .and(applies, self.ir.compare(Relation::NotEqual, left, right));
                self.fail_if(failed, &message, &[left, right]);
            }
        }
    }
}

//! Stopping a running program with a message.

use super::Emitter;
use crate::codegen::ir::{Builder, Register};
use inkwell::attributes::AttributeLoc;

/// The status of a program that fails a check, as for libgfortran's own errors.
const FAILED: i32 = 2;
const STANDARD_ERROR: i32 = 2;
/// Room for the sign and the digits of any INTEGER(16), and for a terminating zero.
const LONGEST_DECIMAL: u64 = 48;

impl<'a> Emitter<'a> {
    /// Writes to standard error with a format of C's `printf`.
    pub fn print_error(&self, format: &str, values: &[Register<'a>]) {
        self.print_formatted(self.c_string(format), values);
    }

    fn print_formatted(&self, format: Register<'a>, values: &[Register<'a>]) {
        let ir = &self.ir;
        let ty = ir.variadic_type(ir.int_type(), &[ir.int_type(), ir.address_type()]);
        let arguments = [&[ir.int(STANDARD_ERROR), format], values].concat();
        let dprintf = ir.address_of(ir.external("dprintf", ty));
        ir.call_address(dprintf, ty, &arguments, "");
    }

    pub fn exit(&self, status: Register<'a>) {
        self.ir.call_void("exit", &[status]);
        self.ir.unreachable();
    }

    /// Ends the program if `failed` holds. Each `{}` in the message shows one of the integer `values`.
    pub fn fail_if(&self, failed: Register<'a>, message: &str, values: &[Register<'a>]) {
        let ir = &self.ir;
        if ir.known(failed) == Some(0) {
            return;
        }
        let failure = ir.block("failed");
        let next = ir.block("checked");
        ir.branch(failed, failure, next);

        ir.enter(failure);
        let place = match self.position() {
            Some(position) => format!("{}:{}: ", position.file, position.line),
            None => String::new(),
        };
        let message = message.replace('%', "%%").replace("{}", "%s");
        let format = self.c_string(&format!("%srun-time error: {message}\n"));
        self.fail(format, self.c_string(&place), values);
        ir.unreachable();
        ir.enter(next);
    }

    /// Calls a helper that prints the message and exits. One call is far less for LLVM to compile at each check.
    fn fail(&self, format: Register<'a>, place: Register<'a>, values: &[Register<'a>]) {
        let ir = &self.ir;
        let mut name = "fail".to_owned();
        let mut arguments = vec![format, place];
        for &value in values {
            let value = ir.at_least_index(value);
            name += &format!(".i{}", ir.bits(value));
            arguments.push(value);
        }
        self.helper_subroutine(&name, &arguments, |parameters| {
            for attribute in ["cold", "noinline", "noreturn"] {
                ir.function()
                    .add_attribute(AttributeLoc::Function, ir.attribute(attribute));
            }
            let mut strings = vec![parameters[1]];
            strings.extend(parameters[2..].iter().map(|&value| self.decimal(value)));
            self.print_formatted(parameters[0], &strings);
            if self.options.backtrace {
                self.print_error("\nBacktrace:\n", &[]);
                ir.call_void("_gfortran_backtrace", &[]);
            }
            self.exit(ir.int(FAILED));
        });
    }

    /// The digits of an integer of 64 or 128 bits as a C string. `printf` cannot show 128 bits.
    fn decimal(&self, value: Register<'a>) -> Register<'a> {
        let ir = &self.ir;
        let buffer = ir.alloca_bytes(LONGEST_DECIMAL, 1, "digits");
        let name = format!("decimal.i{}", ir.bits(value));
        self.helper_function(
            &name,
            ir.address_type(),
            [buffer, value],
            |[buffer, value]| write_decimal(ir, buffer, value),
        )
    }
}

/// Fills a buffer from its end, last digit first. Gives the address of the first character.
fn write_decimal<'a>(ir: &Builder<'a>, buffer: Register<'a>, value: Register<'a>) -> Register<'a> {
    let put_before = |after, byte| {
        let address = ir.offset(after, ir.index(-1), "digit");
        ir.store(address, ir.convert(byte, ir.byte_type()));
        address
    };
    let terminator = put_before(ir.field(buffer, LONGEST_DECIMAL, "end"), ir.int(0));
    let entry = ir.current_block();
    let next_digit = ir.block("next");

    ir.fall_into(next_digit);
    let rest = ir.phi(value.get_type(), "rest");
    let after = ir.phi(ir.address_type(), "after");
    // The most negative integer has no magnitude, so each digit is negated rather than the whole.
    let digit = ir.remainder(rest.as_basic_value(), ir.like(value, 10));
    let digit = ir.select(ir.is_negative(digit), ir.negate(digit), digit);
    let first = put_before(after.as_basic_value(), ir.plus(digit, b'0'.into()));
    let higher = ir.divide(rest.as_basic_value(), ir.like(value, 10));
    rest.add_incoming(&[(&value, entry), (&higher, next_digit)]);
    after.add_incoming(&[(&terminator, entry), (&first, next_digit)]);
    ir.leave_if(ir.is_not_zero(higher), next_digit, "sign");

    let is_negative = ir.is_negative(value);
    let with_sign = put_before(first, ir.int(b'-'.into()));
    ir.select(is_negative, with_sign, first)
}

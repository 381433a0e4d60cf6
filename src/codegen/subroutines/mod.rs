//! The intrinsic subroutines.
//!
//! libgfortran is handed default INTEGERs of the generator's own, which are then assigned to the
//! arguments. So those may have any kind, and may turn out to be absent.

mod clocks;
mod environment;
mod pointers;
mod random;

use super::Generator;
use super::ir::Register;
use super::scalar::{Operand, Text, Value};
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
use crate::value::Type;

/// An argument, unless the call leaves it out.
type Given<'a> = Option<&'a Expression>;

impl<'a> Generator<'a> {
    pub fn intrinsic_subroutine(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &'a [Option<Expression>],
    ) {
        use Intrinsic::*;
        let ir = self.ir;
        let given: [Given<'a>; 6] = std::array::from_fn(|slot| arguments.get(slot)?.as_ref());
        match (intrinsic, given) {
            (Abort, _) => ir.call_void("_gfortran_abort", &[]),
            (CpuTime, [time, ..]) => self.cpu_time(time),
            (DateAndTime, [date, time, zone, values, ..]) => {
                self.date_and_time([date, time, zone], values)
            }
            (ExecuteCommandLine, [Some(command), wait, exit_status, status, message, _]) => {
                self.execute_command_line(command, wait, exit_status, status, message);
            }
            (Exit, [status, ..]) => ir.call_void("exit", &[self.scalar_or(status, ir.int(0))]),
            (Flush, [unit, ..]) => {
                let number = ir.spill(self.scalar_or(unit, ir.int(0)), "unit");
                ir.call_void("_gfortran_flush_i4", &[self.address_if_given(unit, number)]);
            }
            (GetCommand, [command, length, status, message, ..]) => {
                self.get_command([command, length, status, message])
            }
            (GetCommandArgument | Getarg, [number, value, length, status, message, _]) => {
                self.get_command_argument(number, [value, length, status, message]);
            }
            (GetEnvironmentVariable, [Some(name), value, length, status, trim, message]) => {
                self.get_environment_variable(name, trim, [value, length, status, message]);
            }
            (MoveAlloc, [Some(from), Some(to), status, ..]) => {
                self.move_allocation(from, to);
                self.give(status, ir.int(0), Type::INTEGER);
            }
            (Mvbits, _) => {
                self.elemental_intrinsic_subroutine(intrinsic, arguments, |this, elements| {
                    let operand = |slot: usize| Operand {
                        value: this.load(&elements[slot]),
                        ty: elements[slot].ty,
                    };
                    let moved = this.moved_bits(std::array::from_fn(operand));
                    this.assign(&elements[3], Value::Simple(moved));
                });
            }
            (RandomInit, [repeatable, distinct, ..]) => self.random_init(repeatable, distinct),
            (RandomNumber, [Some(harvest), ..]) => self.random_number(harvest),
            (RandomSeed, [size, put, get, ..]) => self.random_seed(size, put, get),
            (SystemClock, [count, rate, greatest, ..]) => {
                self.system_clock([count, rate, greatest])
            }
            (CFPointer | CFProcpointer, [Some(address), Some(pointer), shape, ..]) => {
                self.point_at_c_address(address, pointer, shape);
            }
            _ => self.unsupported(self.local.span, &intrinsic.name().to_uppercase()),
        }
    }

    fn when_given(&mut self, argument: Given<'a>, body: impl FnOnce(&mut Self, &'a Expression)) {
        if let Some(expression) = argument {
            let is_given = self.is_given(argument);
            self.when(is_given, "given", |this| body(this, expression));
        }
    }

    /// libgfortran takes a null address for an absent argument.
    fn address_if_given(&mut self, argument: Given<'a>, address: Register) -> Register {
        self.ir
            .select(self.is_given(argument), address, self.ir.null())
    }

    /// Assigns a number of type `ty` to an argument, if it is there.
    fn give(&mut self, argument: Given<'a>, value: Register, ty: Type) {
        self.when_given(argument, |this, variable| {
            let place = this.variable_place(variable);
            this.assign_converted(&place, Value::Simple(value), ty);
        });
    }

    /// Gives the arguments the numbers of type `ty` that `call` leaves at the addresses it is handed, and returns those.
    fn pass_results<const COUNT: usize>(
        &mut self,
        arguments: [Given<'a>; COUNT],
        ty: Type,
        call: impl FnOnce([Register; COUNT]),
    ) -> [Register; COUNT] {
        let (ir, ir_type) = (self.ir, self.ir_type(ty));
        let addresses = arguments.map(|_| ir.spill(ir_type.const_zero(), "result"));
        call(addresses);
        let values = addresses.map(|address| ir.load(ir_type, address, "result"));
        arguments
            .into_iter()
            .zip(values)
            .for_each(|(argument, value)| self.give(argument, value, ty));
        values
    }

    /// A CHARACTER variable for libgfortran to fill: null and empty if it is absent.
    fn text_to_fill(&mut self, argument: Given<'a>) -> Text {
        let absent = Text {
            address: self.ir.null(),
            length: self.ir.index(0),
        };
        let Some(variable) = argument else {
            return absent;
        };
        let is_given = self.is_given(argument);
        self.choose(
            is_given,
            "given",
            |this| this.scalar(variable),
            |_| Value::Text(absent),
        )
        .text()
    }

    /// A LOGICAL argument as a C `int`.
    fn truth_or(&mut self, argument: Given<'a>, default: bool) -> Register {
        self.ir.convert(
            self.scalar_or(argument, self.ir.flag(default)),
            self.ir.int_type(),
        )
    }
}

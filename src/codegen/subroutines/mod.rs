//! The intrinsic subroutines.
//!
//! libgfortran is handed default INTEGERs of the compiler's own, which are then assigned to the
//! arguments. So those may have any kind, and may turn out to be absent.

mod arguments;
mod clocks;
mod environment;
mod pointers;
mod random;
mod tokens;

use super::calls::elemental::for_each_element_of_arguments;
use super::data::lifetime::assign;
use super::data::value::{Operand, Value};
use super::elemental::bits::moved_bits;
use super::generator::Generator;
use super::ieee::subroutines::ieee_subroutine;
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
use crate::value::Type;
use arguments::{Given, give};
use environment::{CommandOutcome, Retrieval};
use tokens::Delimited;

/// The most that any intrinsic subroutine has.
const MOST_ARGUMENTS: usize = 6;

pub fn intrinsic_subroutine<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    arguments: &'a [Option<Expression>],
) {
    let ir = generator.ir;
    let given: [Given<'a>; MOST_ARGUMENTS] =
        std::array::from_fn(|slot| arguments.get(slot)?.as_ref());
    match (intrinsic, given) {
        (Intrinsic::Abort, _) => ir.call_void("_gfortran_abort", &[]),
        (
            Intrinsic::CFPointer | Intrinsic::CFProcpointer,
            [Some(address), Some(pointer), shape, ..],
        ) => {
            pointers::point_at_c_address(generator, address, pointer, shape);
        }
        (Intrinsic::CpuTime, [time, ..]) => clocks::cpu_time(generator, time),
        (Intrinsic::DateAndTime, [date, time, zone, values, ..]) => {
            clocks::date_and_time(generator, [date, time, zone], values);
        }
        (Intrinsic::ExecuteCommandLine, [Some(command), wait, exit_status, status, message, _]) => {
            let outcome = CommandOutcome {
                exit_status,
                status,
                message,
            };
            environment::execute_command_line(generator, command, wait, outcome);
        }
        (Intrinsic::Exit, [status, ..]) => {
            ir.call_void("exit", &[generator.scalar_or(status, ir.int(0))]);
        }
        (Intrinsic::Flush, [unit, ..]) => flush(generator, unit),
        (Intrinsic::GetCommand, [value, length, status, message, ..]) => {
            let outputs = Retrieval {
                value,
                length,
                status,
                message,
            };
            environment::get_command(generator, outputs);
        }
        (
            Intrinsic::GetCommandArgument | Intrinsic::Getarg,
            [number, value, length, status, message, _],
        ) => {
            let outputs = Retrieval {
                value,
                length,
                status,
                message,
            };
            environment::get_command_argument(generator, number, outputs);
        }
        (Intrinsic::GetEnvironmentVariable, [Some(name), value, length, status, trim, message]) => {
            let outputs = Retrieval {
                value,
                length,
                status,
                message,
            };
            environment::get_environment_variable(generator, name, trim, outputs);
        }
        (Intrinsic::Ieee(procedure), _) => ieee_subroutine(generator, procedure, arguments),
        (Intrinsic::MoveAlloc, [Some(from), Some(to), status, ..]) => {
            pointers::move_alloc(generator, from, to);
            give(generator, status, ir.int(0), Type::INTEGER);
        }
        (Intrinsic::Mvbits, _) => move_bits(generator, arguments),
        (Intrinsic::RandomInit, [repeatable, distinct, ..]) => {
            random::random_init(generator, repeatable, distinct);
        }
        (Intrinsic::RandomNumber, [Some(harvest), ..]) => random::random_number(generator, harvest),
        (Intrinsic::RandomSeed, [size, put, get, ..]) => {
            random::random_seed(generator, size, put, get)
        }
        (Intrinsic::Split, [Some(string), Some(set), Some(position), back, ..]) => {
            let delimited = Delimited::of(generator, string, set);
            tokens::split(generator, delimited, position, back);
        }
        (Intrinsic::SystemClock, [count, rate, greatest, ..]) => {
            clocks::system_clock(generator, [count, rate, greatest]);
        }
        (Intrinsic::Tokenize, [Some(string), Some(set), Some(tokens), separators, ..]) => {
            let delimited = Delimited::of(generator, string, set);
            tokens::tokenize(generator, delimited, tokens, separators);
        }
        (Intrinsic::TokenizePositions, [Some(string), Some(set), Some(first), Some(last), ..]) => {
            let delimited = Delimited::of(generator, string, set);
            tokens::locate_tokens(generator, delimited, first, last);
        }
        _ => {
            let emitter = generator.emitter;
            emitter.unsupported(emitter.statement(), &intrinsic.name().to_uppercase());
        }
    }
}

/// Without a unit, the library gets a null address and flushes them all.
fn flush<'a>(generator: &Generator<'_, 'a>, unit: Given<'a>) {
    let ir = generator.ir;
    let number = ir.spill(generator.scalar_or(unit, ir.int(0)), "unit");
    let address = ir.select(generator.is_given(unit), number, ir.null());
    ir.call_void("_gfortran_flush_i4", &[address]);
}

/// MVBITS, which is elemental.
fn move_bits<'a>(generator: &Generator<'_, 'a>, arguments: &'a [Option<Expression>]) {
    /// The position of the argument TO.
    const TO: usize = 3;
    let emitter = generator.emitter;
    for_each_element_of_arguments(generator, Intrinsic::Mvbits, arguments, |elements| {
        let operand = |slot: usize| Operand {
            value: elements[slot].load(emitter),
            ty: elements[slot].ty,
        };
        let moved = moved_bits(emitter, std::array::from_fn(operand));
        assign(emitter, &elements[TO], Value::Simple(moved));
    });
}

//! The command line, environment variables, and running other commands.

use super::arguments::{Given, give, receive_numbers, text_to_fill, truth_or, when_given};
use crate::codegen::data::lifetime::assign;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::typed::Expression;
use crate::value::{Relation, Type};

/// The arguments through which a subroutine gives a string.
pub struct Retrieval<'a> {
    /// VALUE or COMMAND.
    pub value: Given<'a>,
    pub length: Given<'a>,
    pub status: Given<'a>,
    /// ERRMSG.
    pub message: Given<'a>,
}

/// EXITSTAT, CMDSTAT and CMDMSG.
pub struct CommandOutcome<'a> {
    pub exit_status: Given<'a>,
    pub status: Given<'a>,
    pub message: Given<'a>,
}

pub fn get_command<'a>(generator: &Generator<'_, 'a>, outputs: Retrieval<'a>) {
    let failure = "the command line cannot be retrieved";
    outputs.retrieve(generator, failure, |value, [length, status]| {
        let arguments = [value.address, length, status, value.length];
        generator
            .ir
            .call_void("_gfortran_get_command_i4", &arguments);
    });
}

pub fn get_command_argument<'a>(
    generator: &Generator<'_, 'a>,
    number: Given<'a>,
    outputs: Retrieval<'a>,
) {
    let ir = generator.ir;
    let number = ir.spill(generator.scalar_or(number, ir.int(0)), "number");
    let failure = "there is no such command argument";
    outputs.retrieve(generator, failure, |value, [length, status]| {
        let arguments = [number, value.address, length, status, value.length];
        ir.call_void("_gfortran_get_command_argument_i4", &arguments);
    });
}

pub fn get_environment_variable<'a>(
    generator: &Generator<'_, 'a>,
    name: &'a Expression,
    trim: Given<'a>,
    outputs: Retrieval<'a>,
) {
    let ir = generator.ir;
    let name = generator.scalar(name).text();
    let trim = ir.spill(truth_or(generator, trim, ir.flag(true)), "trim");
    let failure = "there is no such environment variable";
    outputs.retrieve(generator, failure, |value, [length, status]| {
        let arguments = [
            name.address,
            value.address,
            length,
            status,
            trim,
            name.length,
            value.length,
        ];
        ir.call_void("_gfortran_get_environment_variable_i4", &arguments);
    });
}

impl<'a> Retrieval<'a> {
    /// `call` gets the string to fill, and the addresses for the length and the status. libgfortran knows
    /// no ERRMSG, which gets `failure` when the status is positive.
    fn retrieve(
        self,
        generator: &Generator<'_, 'a>,
        failure: &str,
        call: impl FnOnce(Text<'a>, [Register<'a>; 2]),
    ) {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let value = text_to_fill(generator, self.value);
        let numbers = [self.length, self.status];
        let [_, status] = receive_numbers(generator, numbers, Type::INTEGER, |addresses| {
            call(value, addresses);
        });
        when_given(generator, self.message, |message| {
            emitter.when(ir.less(ir.int(0), status), "failed", || {
                let text = Text::literal(emitter, failure.as_bytes());
                assign(
                    emitter,
                    &generator.variable_place(message),
                    Value::Text(text),
                );
            });
        });
    }
}

pub fn execute_command_line<'a>(
    generator: &Generator<'_, 'a>,
    command: &'a Expression,
    wait: Given<'a>,
    outcome: CommandOutcome<'a>,
) {
    let ir = generator.ir;
    let command = generator.scalar(command).text();
    let wait = ir.spill(truth_or(generator, wait, ir.flag(true)), "wait");
    // EXITSTAT keeps its value unless the command has ended, which shows as a change from this one.
    let unset = ir.int(i32::MIN);
    let exit = ir.spill(unset, "exit");
    let has_status = generator.is_given(outcome.status);
    let message = text_to_fill(generator, outcome.message);
    receive_numbers(generator, [outcome.status], Type::INTEGER, |[status]| {
        // Without CMDSTAT, a failure ends the program.
        let status = ir.select(has_status, status, ir.null());
        let arguments = [
            command.address,
            wait,
            exit,
            status,
            message.address,
            command.length,
            message.length,
        ];
        ir.call_void("_gfortran_execute_command_line_i4", &arguments);
    });
    let exit = ir.load(ir.int_type(), exit, "exit");
    let has_ended = ir.compare(Relation::NotEqual, exit, unset);
    generator.emitter.when(has_ended, "ended", || {
        give(generator, outcome.exit_status, exit, Type::INTEGER);
    });
}

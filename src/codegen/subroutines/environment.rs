//! The command line, environment variables, and running other commands.

use super::Given;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::{Text, Value};
use crate::typed::Expression;
use crate::value::{Relation, Type};

/// The VALUE or COMMAND, LENGTH, STATUS and ERRMSG arguments.
type Outputs<'a> = [Given<'a>; 4];

impl<'a> Generator<'a> {
    pub(super) fn get_command(&mut self, outputs: Outputs<'a>) {
        let ir = self.ir;
        self.retrieve(
            outputs,
            "the command line cannot be retrieved",
            |value, [length, status]| {
                ir.call_void(
                    "_gfortran_get_command_i4",
                    &[value.address, length, status, value.length],
                );
            },
        );
    }

    pub(super) fn get_command_argument(&mut self, number: Given<'a>, outputs: Outputs<'a>) {
        let ir = self.ir;
        let number = ir.spill(self.scalar_or(number, ir.int(0)), "number");
        self.retrieve(
            outputs,
            "there is no such command argument",
            |value, [length, status]| {
                ir.call_void(
                    "_gfortran_get_command_argument_i4",
                    &[number, value.address, length, status, value.length],
                );
            },
        );
    }

    pub(super) fn get_environment_variable(
        &mut self,
        name: &'a Expression,
        trim: Given<'a>,
        outputs: Outputs<'a>,
    ) {
        let ir = self.ir;
        let (name, trim) = (
            self.scalar(name).text(),
            ir.spill(self.truth_or(trim, true), "trim"),
        );
        self.retrieve(
            outputs,
            "there is no such environment variable",
            |value, [length, status]| {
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
            },
        );
    }

    /// libgfortran knows no ERRMSG, which gets `failure` when the status is positive.
    fn retrieve(
        &mut self,
        outputs: Outputs<'a>,
        failure: &str,
        call: impl FnOnce(Text, [Register; 2]),
    ) {
        let (ir, [value, length, status, message]) = (self.ir, outputs);
        let value = self.text_to_fill(value);
        let [_, status] = self.pass_results([length, status], Type::INTEGER, |addresses| {
            call(value, addresses)
        });
        self.when_given(message, |this, message| {
            this.when(ir.less(ir.int(0), status), "failed", |this| {
                let text = this.literal(failure.as_bytes());
                let place = this.variable_place(message);
                this.assign(&place, Value::Text(text));
            });
        });
    }

    pub(super) fn execute_command_line(
        &mut self,
        command: &'a Expression,
        wait: Given<'a>,
        exit_status: Given<'a>,
        status: Given<'a>,
        message: Given<'a>,
    ) {
        let ir = self.ir;
        let (command, wait) = (
            self.scalar(command).text(),
            ir.spill(self.truth_or(wait, true), "wait"),
        );
        // EXITSTAT keeps its value unless the command has ended.
        let unset = ir.int(i32::MIN);
        let (exit, has_status, message) = (
            ir.spill(unset, "exit"),
            self.is_given(status),
            self.text_to_fill(message),
        );
        self.pass_results([status], Type::INTEGER, |[status]| {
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
        self.when(
            ir.compare(Relation::NotEqual, exit, unset),
            "ended",
            |this| this.give(exit_status, exit, Type::INTEGER),
        );
    }
}

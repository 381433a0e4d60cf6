//! The effects of executing a statement.

use super::{Action, Collector, Memory};
use crate::source::Span;
use crate::typed::{
    Allocate, Format, IndexSpace, InputOutput, Item, Loop, LoopControl, Operation, Statement,
    StatementKind, Status, Unit,
};

impl<'a> Collector<'a> {
    pub(super) fn block(&mut self, block: &'a [Statement]) {
        for statement in block {
            self.statement(statement);
        }
    }

    pub(super) fn statement(&mut self, statement: &'a Statement) {
        if !self.take_step() {
            return;
        }
        let span = statement.span;
        match &statement.kind {
            StatementKind::Label(_)
            | StatementKind::Entry(_)
            | StatementKind::Exit(_)
            | StatementKind::Cycle(_)
            | StatementKind::GoTo(_) => {}
            StatementKind::Assign { target, value } => {
                self.define(target);
                self.expression(value);
            }
            StatementKind::PointerAssign {
                pointer,
                target,
                bounds,
            } => {
                self.define(pointer);
                self.expression(target);
                for (lower, upper) in bounds {
                    self.expression(lower);
                    self.expressions(upper);
                }
            }
            StatementKind::Call(call) | StatementKind::DefinedAssign(call) => self.call(call, span),
            StatementKind::IntrinsicCall(intrinsic, arguments) => {
                self.intrinsic(*intrinsic, arguments, span);
            }
            StatementKind::If {
                branches,
                otherwise,
                ..
            } => {
                for (condition, body) in branches {
                    self.expression(condition);
                    self.block(body);
                }
                self.block(otherwise);
            }
            StatementKind::Select {
                selector,
                cases,
                default,
                ..
            } => {
                self.expression(selector);
                for case in cases {
                    self.block(&case.body);
                }
                self.block(default);
            }
            StatementKind::Do { control, body, .. } => {
                match control {
                    Loop::Counted(control) => self.loop_control(control, span),
                    Loop::While(condition) => self.expression(condition),
                    Loop::Concurrent(space) => self.index_space(space, span),
                    Loop::Forever => {}
                }
                self.block(body);
            }
            StatementKind::Block {
                variables, body, ..
            } => {
                self.specifications(variables.iter().copied());
                self.block(body);
            }
            // An access by an associate name is recorded under that name, which may stand for anything.
            StatementKind::Associate { names, body, .. } => {
                self.expressions(names.iter().map(|(_, selector)| selector));
                self.block(body);
            }
            StatementKind::SelectType {
                selector, guards, ..
            } => {
                self.expression(selector);
                for guard in guards {
                    self.block(&guard.body);
                }
            }
            StatementKind::SelectRank {
                selector, cases, ..
            } => {
                self.expression(selector);
                for case in cases {
                    self.block(&case.body);
                }
            }
            StatementKind::Where(branches) => {
                for (mask, body) in branches {
                    self.expressions(mask);
                    self.block(body);
                }
            }
            StatementKind::Forall(space, body) => {
                self.index_space(space, span);
                self.block(body);
            }
            StatementKind::ComputedGoTo { selector, .. } => self.expression(selector),
            StatementKind::ArithmeticIf { value, .. } => self.expression(value),
            StatementKind::AssignLabel { variable, .. } => self.define(variable),
            StatementKind::AssignedGoTo { variable, .. } => self.expression(variable),
            StatementKind::Return(number) => self.expressions(number),
            StatementKind::Stop { code, quiet, .. } => {
                self.touch(Action::Write, Memory::Environment, span);
                self.expressions(code);
                self.expressions(quiet);
            }
            StatementKind::Allocate(allocate) => self.allocate(allocate),
            StatementKind::Deallocate { objects, status } => {
                for object in objects {
                    self.define(object);
                }
                self.status(status);
            }
            StatementKind::InputOutput(statement) => self.input_output(statement, span),
        }
    }

    fn loop_control(&mut self, control: &'a LoopControl, span: Span) {
        self.touch_whole(Action::Write, control.variable, span);
        control.for_each_operand(&mut |value| self.expression(value));
    }

    fn index_space(&mut self, space: &'a IndexSpace, span: Span) {
        for control in &space.indices {
            self.loop_control(control, span);
        }
        self.expressions(&space.mask);
    }

    fn allocate(&mut self, allocate: &'a Allocate) {
        for (object, bounds) in &allocate.objects {
            self.define(object);
            for (lower, upper) in bounds {
                self.expressions([lower, upper]);
            }
        }
        self.expressions(&allocate.length);
        self.expressions(&allocate.source);
        self.status(&allocate.status);
    }

    fn status(&mut self, status: &'a Status) {
        for variable in status.code.iter().chain(&status.message) {
            self.define(variable);
        }
    }

    fn input_output(&mut self, statement: &'a InputOutput, span: Span) {
        let operation = statement.operation;
        match &statement.unit {
            Unit::Default => self.touch(Action::Write, Memory::Environment, span),
            Unit::External(number) => {
                self.touch(Action::Write, Memory::Environment, span);
                self.expression(number);
            }
            Unit::Internal(file) if operation == Operation::Write => self.define(file),
            Unit::Internal(file) => self.expression(file),
        }
        match &statement.format {
            Format::None | Format::ListDirected | Format::Label(_) => {}
            Format::Text(format) | Format::Assigned(format) => self.expression(format),
            Format::Namelist(_, objects) => {
                let action = if operation == Operation::Read {
                    Action::Write
                } else {
                    Action::Read
                };
                for (_, variable) in objects {
                    self.touch_whole(action, *variable, span);
                }
            }
        }
        // Only some specifiers are results, but taking each for one is safe and needs no list of them.
        for (_, value) in &statement.specifiers {
            self.define_if_variable(value);
        }
        self.items(&statement.items, operation, span);
        for transfer in &statement.defined {
            self.run_unknown(transfer.interface, span);
            // It may be an internal procedure, which reaches more than others do.
            self.run(transfer.interface, span);
        }
    }

    fn items(&mut self, items: &'a [Item], operation: Operation, span: Span) {
        for item in items {
            match item {
                Item::Value(variable) if operation == Operation::Read => self.define(variable),
                Item::Value(value) => self.expression(value),
                Item::ImpliedDo(control, inner) => {
                    self.loop_control(control, span);
                    self.items(inner, operation, span);
                }
            }
        }
    }
}

//! The effects of evaluating an expression, and of defining a variable.

use super::{Access, Action, Collector, Memory};
use crate::intrinsic::{Class, Intrinsic};
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind, Role, VariableId};
use crate::value::Type;

impl<'a> Collector<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expression) {
        if !self.take_step() {
            return;
        }
        match &expression.kind {
            ExpressionKind::Constant(_)
            | ExpressionKind::Folded { .. }
            | ExpressionKind::Null
            | ExpressionKind::Nil
            | ExpressionKind::Error => {}
            // Naming a procedure does nothing. Whoever calls it makes an indirect call.
            ExpressionKind::Procedure(_) => {}
            ExpressionKind::Designator(_) => self.access(expression, Action::Read),
            // The variable of an implied-do belongs to its constructor, so nothing else sees it change.
            ExpressionKind::Parentheses(_)
            | ExpressionKind::Unary(..)
            | ExpressionKind::Binary(..)
            | ExpressionKind::Convert(_)
            | ExpressionKind::Conditional(_)
            | ExpressionKind::ArrayConstructor { .. }
            | ExpressionKind::StructureConstructor(_) => self.operands(expression),
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                self.intrinsic(*intrinsic, arguments, expression.span);
            }
            ExpressionKind::Call(call) => {
                self.call(call, expression.span);
                if call.returns_pointer(self.program) {
                    self.touch(Action::Read, Memory::AnyTarget, expression.span);
                }
            }
        }
    }

    pub(super) fn expressions(&mut self, expressions: impl IntoIterator<Item = &'a Expression>) {
        for expression in expressions {
            self.expression(expression);
        }
    }

    fn operands(&mut self, expression: &'a Expression) {
        expression.for_each_operand(&mut |operand| self.expression(operand));
    }

    /// Evaluates the subscripts of a designator, or calls the function that returns a pointer.
    pub(super) fn locate(&mut self, variable: &'a Expression) {
        if variable.as_designator().is_some() {
            self.operands(variable);
        } else {
            self.expression(variable);
        }
    }

    pub(super) fn access(&mut self, variable: &'a Expression, action: Action) {
        self.record(Access::to(variable, action));
        self.locate(variable);
    }

    /// Gives a variable a new value, and so ends the life of its old one.
    pub(super) fn define(&mut self, variable: &'a Expression) {
        self.record(Access::assigning(self.program, variable));
        self.locate(variable);
        self.implicit_calls(variable.ty, variable.span);
    }

    /// Replacing or ending an object can run code that the statement does not name: in `x = y`, a
    /// final subroutine for the old `x`, and the ASSIGNMENT(=) of each component.
    pub(super) fn implicit_calls(&mut self, ty: Type, span: Span) {
        if self.program.may_finalize(ty) || self.program.may_assign_by_binding(ty) {
            self.touch(Action::Redefine, Memory::Reachable, span);
            self.effects.moves_allocation = true;
        }
    }

    /// Defines an operand if it is a variable, and else evaluates it.
    pub(super) fn define_if_variable(&mut self, operand: &'a Expression) {
        if operand.is_variable(self.program) {
            self.define(operand);
        } else {
            self.expression(operand);
        }
    }

    /// Evaluates the bounds and lengths of variables as their procedure or BLOCK is entered.
    pub(super) fn specifications(&mut self, variables: impl IntoIterator<Item = VariableId>) {
        let program = self.program;
        for variable in variables {
            let declared = &program[variable].declared;
            declared.for_each_specification(&mut |value| self.expression(value));
            // It ends with its scope. A dummy outlives the call, and so does the target of a pointer.
            if program[variable].role != Role::Dummy && !declared.pointer {
                self.implicit_calls(declared.ty, program[variable].span);
            }
        }
    }

    /// An intrinsic function or subroutine.
    pub(super) fn intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &'a [Option<Expression>],
        span: Span,
    ) {
        if !intrinsic.is_pure() {
            self.touch(Action::Write, Memory::Environment, span);
        }
        if intrinsic == Intrinsic::MoveAlloc {
            self.effects.moves_allocation = true;
        }
        let parameters = intrinsic.row().parameters;
        for (slot, argument) in arguments.iter().enumerate() {
            let Some(argument) = argument else { continue };
            // MAX and MIN have more arguments than their rows have parameters.
            let is_defined = parameters.get(slot).is_some_and(|it| it.defined);
            let is_inquired_about = slot == 0 && intrinsic.class() == Class::Inquiry;
            if is_defined {
                self.define(argument);
            } else if is_inquired_about && argument.as_designator().is_some() {
                self.access(argument, Action::Inquire);
            } else {
                self.expression(argument);
            }
        }
    }
}

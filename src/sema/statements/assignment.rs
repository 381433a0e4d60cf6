//! Intrinsic and defined assignment.

use crate::diagnostic::codes::traps::NARROW_CMPLX;
use crate::sema::expressions::{Given, is_assignable};
use crate::sema::prelude::*;

impl Analysis<'_> {
    pub(super) fn assignment(
        &mut self,
        target: &ast::Expression,
        value: &ast::Expression,
        span: Span,
    ) -> Option<StatementKind> {
        let (mut target, mut value) = (self.operand(target), self.operand(value));
        if target.ty == Type::Error || value.ty == Type::Error {
            self.require_definable(&target, "the target of an assignment", false);
            return None;
        }
        if target.ty == self.options.default_kinds.complex_type() {
            // The assignment would round the value anyway.
            self.retract(&NARROW_CMPLX, value.span);
        }
        self.check_masked(&target)?;
        let ranks_agree = value.rank() == 0 || value.rank() == target.rank();
        if target.ty.kind().is_none() || !is_assignable(value.ty, target.ty) || !ranks_agree {
            let levels = self.generic_levels(GenericName::Assignment);
            let given = vec![Given::positional(target), Given::positional(value)];
            if let Some(specific) = self.resolve_generic(&levels, &given, span) {
                return self.defined_assignment(specific, given, span);
            }
            [target, value] = <[Expression; 2]>::try_from(
                given
                    .into_iter()
                    .filter_map(Given::into_value)
                    .collect::<Vec<_>>(),
            )
            .ok()?;
            if self.here().incomplete {
                return None;
            }
        }
        self.require_definable(&target, "the target of an assignment", false)?;
        self.check_copied_pointers(&value);
        let reallocates = self.flow.mask.is_none()
            && self
                .whole(&target)
                .is_some_and(|declared| declared.allocatable);
        if !ranks_agree || !reallocates && target.shape.conform(&value.shape).is_none() {
            let message = format!(
                "cannot assign a value of shape {} to a target of shape {}",
                value.shape, target.shape
            );
            let help = if target.rank() == 0 {
                "take one element, or reduce the array to a scalar"
            } else {
                "give both sides the same rank and extents"
            };
            self.report(self.show(
                self.show(problem(&SHAPES_DIFFER, value.span, message, help), &target),
                &value,
            ));
            return None;
        }
        if value.rank() > 0 {
            self.check_masked(&value)?;
        }
        self.check_truncation(&value, target.length);
        let value = self.assigned(value, target.ty, target.span);
        self.simplify(&mut target);
        Some(StatementKind::Assign {
            target,
            value: self.settle(value, "assignment"),
        })
    }

    fn defined_assignment(
        &mut self,
        specific: Symbol,
        given: Vec<Given>,
        span: Span,
    ) -> Option<StatementKind> {
        let callee = self.callee(specific, span)?;
        if self.flow.mask.is_some() && !self.program[callee.procedure()].elemental {
            return self.refuse(
                &MASKED,
                span,
                "a defined assignment in WHERE must be ELEMENTAL",
                "make the subroutine ELEMENTAL",
            );
        }
        self.subroutine_call(callee, given, span)
            .map(StatementKind::DefinedAssign)
    }
}

//! Intrinsic and defined assignment.

use super::Statements;
use crate::diagnostic::codes::expressions::SHAPES_DIFFER;
use crate::diagnostic::codes::statements::{ASSIGNMENT_TYPES, MASKED};
use crate::diagnostic::codes::traps::NARROW_CMPLX;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::conversion::{convert_as_assigned, is_assignable};
use crate::sema::checks::definability::{Defines, require_definable};
use crate::sema::checks::polymorphism::check_pure_finalization;
use crate::sema::checks::purity::check_copied_pointers;
use crate::sema::checks::traps::check_truncation;
use crate::sema::context::Context;
use crate::sema::reporter::problem;
use crate::source::Span;
use crate::syntax::ast::{self, GenericName};
use crate::typed::{Callee, Expression, StatementKind};
use crate::value::Type;

const TARGET: &str = "the target of an assignment";

impl Statements<'_, '_> {
    pub(super) fn assignment(
        &mut self,
        target: &ast::Expression,
        value: &ast::Expression,
        span: Span,
    ) -> Option<StatementKind> {
        let target = self.analysis.operand(target);
        let value = self.analysis.operand(value);
        if target.ty == Type::Error || value.ty == Type::Error {
            require_definable(self.view(), &target, TARGET, Defines::Value);
            return None;
        }
        if target.ty == self.analysis.options.default_kinds.complex_type() {
            // In `z = cmplx(x, y)` the assignment would round the value anyway.
            self.reporter().retract(&NARROW_CMPLX, value.span);
        }
        self.require_shape_of_mask(&target)?;
        // Assignment between intrinsic types cannot be redefined.
        if target.ty.kind().is_some()
            && is_assignable(value.ty, target.ty)
            && has_assignable_rank(&target, &value)
        {
            return self.intrinsic_assignment(target, value);
        }

        let actuals = [target, value].map(ActualArgument::positional);
        if let Some(callee) = self
            .analysis
            .defined_callee(GenericName::Assignment, &actuals, span)
        {
            return self.defined_assignment(callee?, actuals.into(), span);
        }
        if self.analysis.here().is_incomplete() {
            return None;
        }
        let [target, value] = actuals.map(ActualArgument::into_value);
        self.intrinsic_assignment(target?, value?)
    }

    fn intrinsic_assignment(
        &mut self,
        mut target: Expression,
        value: Expression,
    ) -> Option<StatementKind> {
        let context = self.context();
        require_definable(self.view(), &target, TARGET, Defines::Value)?;
        check_copied_pointers(self.view(), &value);
        let takes_new_shape = self.mask.is_none()
            && target
                .whole(context.program)
                .is_some_and(|declared| declared.allocatable);
        if target.ty.is_polymorphic() && !takes_new_shape {
            let message =
                "a polymorphic target of an assignment must be a whole allocatable, outside WHERE";
            let help = "use SELECT TYPE, or define ASSIGNMENT(=) for its type";
            context.report_showing(
                problem(&ASSIGNMENT_TYPES, target.span, message, help),
                [&target],
            );
            return None;
        }
        check_pure_finalization(self.view(), target.ty, target.span);
        let conforms = takes_new_shape || target.shape.conform(&value.shape).is_some();
        if !has_assignable_rank(&target, &value) || !conforms {
            report_shapes(context, &target, &value);
            return None;
        }
        if value.rank() > 0 {
            self.require_shape_of_mask(&value)?;
        }
        check_truncation(context, &value, target.length);
        let value = convert_as_assigned(context, value, target.ty, target.span);
        context.simplify(&mut target);
        let value = self.analysis.folded(value, "assignment");
        Some(StatementKind::Assign { target, value })
    }

    fn defined_assignment(
        &mut self,
        callee: Callee,
        actuals: Vec<ActualArgument>,
        span: Span,
    ) -> Option<StatementKind> {
        if self.mask.is_some() && !self.program()[callee.procedure()].elemental {
            let message = "a defined assignment in WHERE must be ELEMENTAL";
            return self
                .reporter()
                .refuse(&MASKED, span, message, "make the subroutine ELEMENTAL");
        }
        self.analysis
            .subroutine_call(callee, actuals, span)
            .map(StatementKind::DefinedAssign)
    }
}

fn has_assignable_rank(target: &Expression, value: &Expression) -> bool {
    value.rank() == 0 || value.rank() == target.rank()
}

fn report_shapes(context: Context, target: &Expression, value: &Expression) {
    let message = format!(
        "cannot assign a value of shape {} to a target of shape {}",
        value.shape, target.shape
    );
    let help = match target.rank() {
        0 => "take one element, or reduce the array to a scalar",
        _ => "give both sides the same rank and extents",
    };
    context.report_showing(
        problem(&SHAPES_DIFFER, value.span, message, help),
        [target, value],
    );
}

//! Hands a reference to an intrinsic procedure to its checker, with the rules that depend on the scope.

use super::Given;
use crate::sema::demands::not_constant;
use crate::sema::intrinsics::{Actual, Checker};
use crate::sema::prelude::*;

impl Analysis<'_> {
    pub(super) fn intrinsic_actuals(&mut self, given: Vec<Given>) -> Option<Vec<Actual>> {
        let actual = |given: Given| match given.argument {
            Argument::Value(value) => Some(Actual {
                keyword: given.keyword,
                value,
            }),
            _ => self.refuse(
                &ARGUMENT_LIST,
                given.span,
                "an intrinsic procedure has no alternate returns",
                "remove the label",
            ),
        };
        given.into_iter().map(actual).collect()
    }

    fn check_intrinsic<T>(&mut self, check: impl FnOnce(&mut Checker) -> T) -> T {
        let mut diagnostics = Vec::new();
        let result = check(&mut Checker {
            program: self.program,
            options: &self.options,
            diagnostics: &mut diagnostics,
            require_constant: &|value, subject, found| {
                self.rules()
                    .initialization(value)
                    .map_err(|reason| found.push(not_constant(subject, &reason)))
                    .is_ok()
            },
            require_definable: &|value, subject, found| {
                self.definition_fault(value, subject, false)
                    .map(|fault| found.push(fault))
                    .is_none()
            },
            c_pointers: self.tables.c_pointers,
        });
        self.report_all(diagnostics);
        result
    }

    pub fn intrinsic_function(
        &mut self,
        name: Identifier,
        actuals: Vec<Actual>,
        span: Span,
    ) -> Expression {
        use crate::intrinsic::Intrinsic::{Lbound, Mod, Modulo, Shape, Size, Ubound};
        let call = self.check_intrinsic(|checker| checker.function(name, actuals, span));
        self.check_cmplx(&call);
        if let ExpressionKind::Intrinsic(Mod | Modulo, arguments) = &call.kind
            && let [Some(dividend), Some(divisor)] = &arguments[..]
        {
            self.check_modulus(dividend, divisor);
        }
        if let ExpressionKind::Intrinsic(Size | Shape | Lbound | Ubound, arguments) = &call.kind
            && let Some(Some(array)) = arguments.first()
        {
            self.check_shaped_before(array);
        }
        call
    }

    pub(super) fn intrinsic_subroutine(
        &mut self,
        name: Identifier,
        given: Vec<Given>,
        span: Span,
    ) -> Option<StatementKind> {
        let actuals = self.intrinsic_actuals(given)?;
        let mut statement =
            self.check_intrinsic(|checker| checker.subroutine(name, actuals, span))?;
        if let StatementKind::IntrinsicCall(intrinsic, arguments) = &mut statement {
            if !intrinsic.is_pure() {
                self.require_impure_context(
                    span,
                    &format!("a call of {}", name.name.to_uppercase()),
                );
            }
            arguments
                .iter_mut()
                .flatten()
                .for_each(|value| self.settle_in_place(value, "argument"));
            if let (crate::intrinsic::Intrinsic::MoveAlloc, [Some(from), Some(to), ..]) =
                (intrinsic, &arguments[..])
            {
                self.check_moved_apart(from, to);
            }
        }
        Some(statement)
    }

    /// MOVE_ALLOC defines both arguments, so neither may be part of the other.
    fn check_moved_apart(&mut self, from: &Expression, to: &Expression) {
        use crate::sema::statements::is_within;
        // What a pointer points at is no part of the object that holds the pointer.
        let holds = |outer: &Expression, inner: &Expression| {
            is_within(inner, outer)
                && outer
                    .as_designator()
                    .zip(inner.as_designator())
                    .is_some_and(|(outer, inner)| {
                        let shared = outer.declarations(self.program).count();
                        inner
                            .declarations(self.program)
                            .skip(shared)
                            .all(|declared| !declared.pointer)
                    })
        };
        match (holds(to, from), holds(from, to)) {
            (true, _) => self.extension(
                from.span,
                "MOVE_ALLOC from its TO argument, or from a part of that,",
            ),
            (_, true) => self.error(
                &ARGUMENT_MISMATCH,
                to.span,
                "the TO argument of MOVE_ALLOC is a part of FROM, which would come to own itself",
                "move it to a temporary first",
            ),
            _ => {}
        }
    }
}

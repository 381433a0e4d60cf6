//! Pointer assignment and NULLIFY.

use super::Statements;
use crate::diagnostic::codes::statements::POINTER;
use crate::sema::checks::definability::{Defines, require_definable};
use crate::sema::checks::pointers::{Mapping, check_remapping, check_unprotected};
use crate::sema::checks::purity::check_stays_pure;
use crate::sema::survey::is_range;
use crate::syntax::ast::{self, ArgumentValue};
use crate::typed::{Declared, Expression, ExpressionKind, StatementKind};
use crate::value::Type;

/// A lower bound for each dimension, with an upper one if the target is remapped.
type PointerBounds = Vec<(Expression, Option<Expression>)>;

impl Statements<'_, '_> {
    pub(super) fn pointer_assignment(
        &mut self,
        pointer: &ast::Expression,
        target: &ast::Expression,
    ) -> Option<StatementKind> {
        let (pointer, ranges) = match &pointer.kind {
            ast::ExpressionKind::Apply(base, arguments) if arguments.iter().all(is_range) => {
                (&**base, arguments.as_slice())
            }
            _ => (pointer, &[][..]),
        };
        // The target is analysed even if the pointer is faulty, for the errors that it has of its own.
        let pointer = self.pointer_object(pointer);
        let ty = pointer
            .as_ref()
            .map_or(Type::Error, |(pointer, _)| pointer.ty);
        let target = self.analysis.expressions().target(target, ty);
        let (pointer, declared) = pointer?;
        let bounds = self.pointer_bounds(ranges, pointer.rank())?;
        let mapping = match bounds.first() {
            Some((_, Some(_))) => Mapping::Remapped,
            _ => Mapping::Same,
        };
        check_stays_pure(self.view(), &target, "point at it");
        let target = self
            .analysis
            .pointer_target(&declared, pointer.span, target, mapping);
        check_unprotected(self.view(), &target);
        if mapping == Mapping::Remapped && target.ty != Type::Error {
            check_remapping(self.context(), &bounds, &target);
        }
        let target = self.analysis.folded(target, "pointer target");
        Some(StatementKind::PointerAssign {
            pointer,
            target,
            bounds,
        })
    }

    pub(super) fn nullify(&mut self, pointer: &ast::Expression) -> Option<StatementKind> {
        let (pointer, _) = self.pointer_object(pointer)?;
        let target = Expression {
            kind: ExpressionKind::Null,
            ..pointer.clone()
        };
        Some(StatementKind::PointerAssign {
            pointer,
            target,
            bounds: Vec::new(),
        })
    }

    /// A pointer whose association may be changed here, and its declaration.
    fn pointer_object(&mut self, written: &ast::Expression) -> Option<(Expression, Declared)> {
        let mut pointer = self.analysis.expressions().expression(written);
        if pointer.is_error() {
            return None;
        }
        let Some(declared) = pointer
            .whole(self.program())
            .filter(|declared| declared.pointer)
        else {
            let help = "declare it POINTER, or assign its value with `=`";
            return self
                .reporter()
                .refuse(&POINTER, pointer.span, "this is not a pointer", help);
        };
        require_definable(self.view(), &pointer, "the pointer", Defines::Association)?;
        self.context().simplify(&mut pointer);
        Some((pointer, declared.clone()))
    }

    /// F2018 C1018.
    fn pointer_bounds(&mut self, ranges: &[ast::Argument], rank: usize) -> Option<PointerBounds> {
        if let Some(first) = ranges.first() {
            self.reporter()
                .after_fortran_95(first.span, "giving bounds in a pointer assignment");
        }
        let mut bounds = PointerBounds::new();
        for range in ranges {
            let is_like_earlier = |end: &Option<_>| {
                bounds
                    .iter()
                    .all(|(_, upper)| upper.is_some() == end.is_some())
            };
            match &range.value {
                ArgumentValue::Range {
                    start: Some(lower),
                    end,
                    stride: None,
                } if ranges.len() == rank && is_like_earlier(end) => {
                    let lower = self.integer_operand(lower, "lower bound");
                    let upper = end
                        .as_ref()
                        .map(|upper| self.integer_operand(upper, "upper bound"));
                    bounds.push((lower, upper));
                }
                _ => {
                    let message = "these are not bounds for the pointer";
                    let help =
                        "write `lower:` for every dimension, or `lower:upper` for every dimension";
                    return self.reporter().refuse(&POINTER, range.span, message, help);
                }
            }
        }
        Some(bounds)
    }
}

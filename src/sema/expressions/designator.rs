//! Variables and named constants, and what a parenthesized list after one selects.

use super::Expressions;
use crate::diagnostic::codes::declarations::MISUSED_NAME;
use crate::diagnostic::codes::expressions::SUBSCRIPT;
use crate::sema::analysis::Analysis;
use crate::sema::checks::names::report_misuse;
use crate::sema::checks::purity::require_impure_context;
use crate::sema::reporter::problem;
use crate::sema::state::scope::Symbol;
use crate::sema::state::synthetic::constant_variable;
use crate::source::{Name, Span};
use crate::syntax::ast::{self, ArgumentValue, Identifier};
use crate::typed::{Expression, ExpressionKind, Part, VariableId};
use crate::value::Type;

/// A designator with one more part. The caller sets what that changes of its type, length and shape.
pub fn with_part(mut base: Expression, part: Part, span: Span) -> Expression {
    if let ExpressionKind::Designator(designator) = &mut base.kind {
        designator.parts.push(part);
    }
    Expression { span, ..base }
}

impl Analysis<'_> {
    /// A name where data is wanted.
    pub fn named_data(&mut self, name: Identifier) -> Expression {
        let symbol = match self.view().find(name.name) {
            Some(found @ Symbol::Variable(_)) => found,
            None if self.view().is_generic(name.name) => {
                let message = format!(
                    "`{}` is a generic name, which stands for no one procedure or value",
                    name.name
                );
                let help = "call it with arguments, or name a specific procedure";
                return self
                    .reporter
                    .invalid(&MISUSED_NAME, name.span, message, help);
            }
            _ => self.lookup_or_declare(name),
        };
        let Symbol::Variable(id) = symbol else {
            report_misuse(self.context(), name, symbol, "a variable or a constant");
            return Expression::error(name.span);
        };
        self.note_symbol(name, symbol);
        self.whole_variable(id, name.span)
    }

    pub fn whole_variable(&mut self, id: VariableId, span: Span) -> Expression {
        self.details_mut(id).may_be_function = false;
        self.check_specified_before(id, span);
        self.flow.entries.check_use(self.view(), id, span);
        if self.program[id].volatile
            && self.here().is_pure()
            && self.details(id).scope != self.scope()
        {
            require_impure_context(self.view(), span, "a VOLATILE variable");
        }
        match self.program[id].declared.ty {
            Type::Error => Expression::error(span),
            _ => Expression::variable(self.program, id, span),
        }
    }
}

impl Expressions<'_, '_> {
    /// `base(arguments)`, where the base is data: subscripts or a substring.
    pub(super) fn select(
        &mut self,
        base: Expression,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expression {
        if base.ty == Type::Error {
            return self.discard(arguments, span);
        }
        let base = self.name_literal_text(base);
        if base
            .whole(self.program())
            .is_some_and(|declared| declared.rank() > 0)
        {
            return self.subscripted(base, arguments, span);
        }
        let (fault, help) = match base.as_designator() {
            Some(designator) if base.ty.is_character() => {
                let is_substring = matches!(designator.parts.last(), Some(Part::Substring { .. }));
                if !is_substring
                    && let [only] = arguments
                    && only.keyword.is_none()
                    && let ArgumentValue::Range {
                        start,
                        end,
                        stride: None,
                    } = &only.value
                {
                    return self
                        .substring(base, [start, end], only.span, span)
                        .unwrap_or(Expression::error(span));
                }
                (
                    "a substring is one range, `(start:end)`",
                    "for one character, write `(i:i)`",
                )
            }
            Some(_) => (
                "this is not an array or a function, so no parentheses can follow it",
                "declare its dimensions, or remove the parentheses",
            ),
            None => (
                "only a variable or a named constant can have subscripts or a substring",
                "assign the value to a variable first",
            ),
        };
        self.context()
            .report_showing(problem(&SUBSCRIPT, span, fault, help), [&base]);
        self.discard(arguments, span)
    }

    /// Makes a named constant of the literal in `'abc'(i:i)`, so that every substring is a designator.
    fn name_literal_text(&mut self, base: Expression) -> Expression {
        match &base.kind {
            ExpressionKind::Constant(text) if base.ty.is_character() => {
                let constant = constant_variable(
                    self.analysis.here().owner(),
                    Name::from("literal"),
                    base.span,
                    text.clone(),
                );
                let id = self.analysis.add_variable(constant);
                Expression::variable(self.program(), id, base.span)
            }
            _ => base,
        }
    }
}

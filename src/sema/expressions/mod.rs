//! Gives each expression its type, length and shape. Nothing here folds, except to learn a shape or a length.

mod arguments;
mod compatibility;
mod component;
mod constructor;

mod conversion;
mod designator;
mod generic;
mod intrinsic;
mod library;
mod literal;
mod operator;
mod passing;
mod reference;
mod result;
mod structure;

use super::prelude::*;
pub(super) use arguments::Given;
pub(super) use conversion::is_assignable;
pub(super) use designator::trip_count;
pub(super) use operator::{binary_operation, common_type, unary_operation};

impl Analysis<'_> {
    /// Anything that may be written as an expression. Most contexts want [`Self::operand`].
    pub fn expression(&mut self, expression: &ast::Expression) -> Expression {
        use ast::ExpressionKind as Written;
        let span = expression.span;
        match &expression.kind {
            Written::Integer(digits, kind) => {
                self.integer_literal(digits, kind.as_deref(), false, span)
            }
            Written::Real(digits, kind) => self.real_literal(digits, kind.as_deref(), span),
            Written::Complex(real, imaginary) => self.complex_literal(real, imaginary, span),
            Written::Logical(value, kind) => self.logical_literal(*value, kind.as_deref(), span),
            Written::Character(text, kind) => self.character_literal(text, kind.as_deref(), span),
            Written::Hollerith(text) => self
                .character_literal(text, None, span)
                .with_form(Form::Hollerith),
            Written::Boz { radix, digits } => self.boz_literal(*radix, digits, span),
            Written::Name(name) => self.name(Identifier { name: *name, span }),
            Written::Apply(base, arguments) => self.apply(base, arguments, span),
            Written::Component(base, name) => self.component(base, *name, None, span),
            Written::Parentheses(inner) => {
                let inner = self.operand(inner);
                if inner.ty == Type::Error {
                    inner
                } else {
                    inner.wrapped(span, ExpressionKind::Parentheses)
                }
            }
            Written::ArrayConstructor(type_spec, items) => {
                self.array_constructor(type_spec.as_deref(), items, span)
            }
            Written::Unary(operator, at, operand) => self.unary(*operator, *at, operand, span),
            Written::Binary(operator, at, left, right) => {
                self.binary(*operator, *at, left, right, span)
            }
            Written::Error => Expression::error(span),
        }
    }

    /// An expression that has a value.
    pub fn operand(&mut self, expression: &ast::Expression) -> Expression {
        let value = self.expression(expression);
        self.require_value(value)
    }

    /// What a subscript, a component or a DATA object starts from. A bare NULL() would pass for an error node.
    pub fn object(&mut self, expression: &ast::Expression) -> Expression {
        let value = self.expression(expression);
        if matches!(value.kind, ExpressionKind::Null) {
            self.require_value(value)
        } else {
            value
        }
    }

    pub fn require_value(&mut self, value: Expression) -> Expression {
        let (fault, help) = match &value.kind {
            ExpressionKind::Null => (
                "NULL() is a pointer with no target",
                "use it after `=>`, or as a pointer argument or component",
            ),
            _ if value.ty == Type::Procedure => (
                "this is a procedure",
                "call it, with its arguments in parentheses",
            ),
            _ if value.rank() > 0 && self.is_assumed_size(&value) => (
                "the size of this assumed-size array is unknown",
                "use a section that gives the last upper bound",
            ),
            _ => return value,
        };
        self.invalid(
            &NOT_A_VALUE,
            value.span,
            format!("a value is needed here, but {fault}"),
            help,
        )
    }

    /// An actual argument or a pointer target, which may also be a procedure or NULL().
    pub fn actual(&mut self, expression: &ast::Expression) -> Expression {
        let ast::ExpressionKind::Name(name) = expression.kind else {
            return self.expression(expression);
        };
        let name = Identifier {
            name,
            span: expression.span,
        };
        let procedure = match self.lookup(name) {
            Some(Symbol::Procedure(id)) if self.tables.abstract_interfaces.contains(&id) => self
                .refuse(
                    &MISUSED_NAME,
                    name.span,
                    format!("`{}` is only an abstract interface", name.name),
                    "name a procedure",
                ),
            Some(Symbol::Procedure(id))
                if matches!(self.program[id].kind, ProcedureKind::StatementFunction(_)) =>
            {
                self.refuse(
                    &MISUSED_NAME,
                    name.span,
                    format!(
                        "the statement function `{}` cannot be passed or pointed at",
                        name.name
                    ),
                    "write it as an internal function",
                )
            }
            Some(Symbol::Procedure(id)) => {
                if let ProcedureKind::Internal { .. } = self.program[id].kind {
                    self.after_fortran_95(name.span, "an internal procedure as an argument");
                }
                Some(id)
            }
            Some(Symbol::Intrinsic(own)) => {
                self.intrinsic_wrapper(Identifier { name: own, ..name })
            }
            None if self.here().intrinsics.contains(&name.name) => self.intrinsic_wrapper(name),
            _ => return self.expression(expression),
        };
        let Some(id) = procedure else {
            return Expression::error(name.span);
        };
        self.complete(id);
        Expression {
            kind: ExpressionKind::Procedure(id),
            ty: Type::Procedure,
            ..Expression::error(name.span)
        }
    }

    /// The declaration of a whole variable or component.
    pub fn whole(&self, value: &Expression) -> Option<&Declared> {
        value.as_designator()?.whole(self.program)
    }

    pub fn is_assumed_size(&self, value: &Expression) -> bool {
        self.whole(value).is_some_and(Declared::is_assumed_size)
    }

    pub fn object_declared<'v>(&'v self, value: &'v Expression) -> Option<&'v Declared> {
        value.declaration(self.program)
    }
}

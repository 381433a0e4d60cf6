//! Gives each expression its type, length and shape. Nothing here folds, except to learn a shape or a length.

pub mod bound;
pub mod calls;
mod component;
mod conditional;
mod conditional_intrinsic;
pub mod constructor;
mod designator;
mod fortran_2023;
mod generic;
mod intrinsic;
pub mod library;
mod literal;
mod operator;
mod reference;
mod structure;
mod subscripts;
mod targets;

use super::analysis::Analysis;
use super::checks::conversion::type_loose_boz;
use super::checks::order::OrderCheck;
use super::checks::polymorphism::require_not_abstract;
use super::checks::values::{Wanted, require_scalar, require_value};
use super::context::{Context, Usage};
use super::queries::is_null;
use super::record::Site;
use super::reporter::Reporter;
use super::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, ArgumentValue, Identifier};
use crate::typed::{Expression, ExpressionKind, Form, Program};
use crate::value::{Sign, Type};
use literal::boz_literal;

/// Walks the AST of one expression, and knows what the expression is wanted for.
pub struct Expressions<'e, 'a> {
    analysis: &'e mut Analysis<'a>,
    usage: Usage,
}

impl<'a> Analysis<'a> {
    pub fn expressions(&mut self) -> Expressions<'_, 'a> {
        Expressions {
            analysis: self,
            usage: Usage::Value,
        }
    }

    /// Analyses an expression that must have a value.
    pub fn operand(&mut self, written: &ast::Expression) -> Expression {
        self.expressions().operand(written)
    }

    /// The same in a place that has no type to give a BOZ literal.
    pub fn typed_operand(&mut self, written: &ast::Expression) -> Expression {
        let value = self.operand(written);
        type_loose_boz(self.context(), value)
    }
}

impl<'a> Expressions<'_, 'a> {
    pub fn used_for(&mut self, usage: Usage) -> Expressions<'_, 'a> {
        Expressions {
            analysis: self.analysis,
            usage,
        }
    }

    pub fn context(&self) -> Context<'_> {
        Context {
            usage: self.usage,
            ..self.analysis.context()
        }
    }

    pub fn view(&self) -> Viewpoint<'_> {
        self.analysis.view()
    }

    pub fn define_callees(&mut self, constant: &Expression) {
        self.analysis.define_callees(constant);
    }

    pub fn order(&self) -> OrderCheck<'_> {
        self.analysis.order()
    }

    fn reporter(&self) -> &Reporter {
        &self.analysis.reporter
    }

    fn program(&self) -> &Program {
        self.analysis.program
    }

    /// Anything that may be written as an expression. Most places want [`Self::operand`].
    pub fn expression(&mut self, written: &ast::Expression) -> Expression {
        use ast::ExpressionKind as Written;
        let span = written.span;
        match &written.kind {
            Written::Integer(digits, kind) => {
                self.integer_literal(digits, kind.as_deref(), Sign::Positive, span)
            }
            Written::Real(digits, kind) => self.real_literal(digits, kind.as_deref(), span),
            Written::Complex(real, imaginary) => self.complex_literal(real, imaginary, span),
            Written::Logical(value, kind) => self.logical_literal(*value, kind.as_deref(), span),
            Written::Character(text, kind) => self.character_literal(text, kind.as_deref(), span),
            Written::Hollerith(text) => self
                .character_literal(text, None, span)
                .with_form(Form::Hollerith),
            Written::Boz { radix, digits } => boz_literal(self.reporter(), *radix, digits, span),
            Written::Name(name) => self.analysis.named_data(Identifier { name: *name, span }),
            Written::Apply(base, arguments) => self.apply(base, arguments, span),
            Written::Component(base, name) => {
                let part = self.component(base, *name, None, span);
                require_not_abstract(self.context(), part.ty, span)
                    .map_or(Expression::error(span), |()| part)
            }
            Written::Parentheses(inner) => match self.operand(inner) {
                inner if inner.ty == Type::Error => inner,
                inner => inner.wrapped(span, ExpressionKind::Parentheses),
            },
            Written::Conditional(conditional) => self.conditional_expression(conditional, span),
            Written::Nil => conditional::misplaced_nil(self.context(), span),
            Written::ArrayConstructor(type_spec, items) => {
                self.array_constructor(type_spec.as_deref(), items, span)
            }
            Written::Unary(operator, at, operand) => self.unary(*operator, *at, operand, span),
            Written::Binary(operator, at, left, right) => {
                self.binary(*operator, *at, [left, right], span)
            }
            Written::Error => Expression::error(span),
        }
    }

    /// An expression that has a value.
    pub fn operand(&mut self, written: &ast::Expression) -> Expression {
        let value = self.expression(written);
        require_value(self.context(), value)
    }

    pub fn scalar(&mut self, written: &ast::Expression, wanted: Wanted, site: Site) -> Expression {
        let value = self.operand(written);
        require_scalar(self.context(), value, wanted, site)
    }

    /// What a subscript, a component or a DATA object starts from. A bare NULL() would pass for an error node.
    pub fn object(&mut self, written: &ast::Expression) -> Expression {
        match self.expression(written) {
            value if is_null(&value) => require_value(self.context(), value),
            value => value,
        }
    }

    /// Analyses the arguments of something already reported, for the errors that they have of their own.
    fn discard(&mut self, arguments: &[ast::Argument], span: Span) -> Expression {
        for argument in arguments {
            match &argument.value {
                ArgumentValue::Expression(value) => {
                    self.argument(value);
                }
                ArgumentValue::Range { start, end, stride } => {
                    for limit in [start, end, stride].into_iter().flatten() {
                        self.operand(limit);
                    }
                }
                ArgumentValue::Star | ArgumentValue::AlternateReturn(_) => {}
            }
        }
        Expression::error(span)
    }
}

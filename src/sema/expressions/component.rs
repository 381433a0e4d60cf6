//! What follows `%`: a component, a binding, a part of a COMPLEX, or a type parameter.

use super::Expressions;
use super::bound::BoundCall;
use super::designator::with_part;
use crate::diagnostic::codes::expressions::COMPONENT;
use crate::sema::checks::members::{
    component_at, find_component, names_binding, require_component,
};
use crate::sema::checks::values::require_value;
use crate::sema::intrinsics::Actual;
use crate::sema::queries::is_assumed_size;
use crate::sema::reporter::problem;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{Expression, Part};
use crate::value::{DerivedId, Type};

impl Expressions<'_, '_> {
    /// `base%name`, with the parenthesized list after it if there is one.
    pub(super) fn component(
        &mut self,
        base: &ast::Expression,
        name: Identifier,
        arguments: Option<&[ast::Argument]>,
        span: Span,
    ) -> Expression {
        let mut base = self.base_object(base);
        // A type parameter needs no shape.
        if is_assumed_size(self.program(), &base) && name.name != "kind" && name.name != "len" {
            base = require_value(self.context(), base);
        }
        let parent_shape = base.shape.clone();
        let own_span = base.span.to(name.span);
        let Some(id) = base.ty.derived_id() else {
            let part = self.intrinsic_part(base, name, own_span);
            return match arguments {
                Some(arguments) => self.select(part, arguments, span),
                None => part,
            };
        };
        if let Some(arguments) = arguments
            && self.names_procedure(&base, name)
        {
            let call = self.procedure_of(base, name, arguments);
            return call
                .and_then(|call| {
                    self.analysis
                        .function_result(call.callee, call.actuals, span)
                })
                .unwrap_or(Expression::error(span));
        }
        let Some(part) = self.declared_component(base, id, name, own_span) else {
            return self.discard(arguments.unwrap_or_default(), span);
        };
        let part = match arguments {
            Some(arguments) => self.select(part, arguments, span),
            None => part,
        };
        match (parent_shape.rank(), part.rank()) {
            (0, _) => part,
            (_, 0) => Expression {
                shape: parent_shape,
                ..part
            },
            _ => {
                let message = "at most one part of a designator may be an array";
                self.reporter().invalid(
                    &COMPONENT,
                    span,
                    message,
                    "give one of the two arrays scalar subscripts",
                )
            }
        }
    }

    pub(super) fn declared_component(
        &mut self,
        base: Expression,
        id: DerivedId,
        name: Identifier,
        span: Span,
    ) -> Option<Expression> {
        if base.as_designator().is_none() {
            let message = "only a variable or a named constant can have a component taken";
            return self.reporter().refuse(
                &COMPONENT,
                span,
                message,
                "assign the value to a variable first",
            );
        }
        let id = self.analysis.complete_type(id);
        self.analysis.note_member(id, name);
        let path = require_component(self.view(), id, name)?;
        let declared = &component_at(self.program(), &path).declared;
        if base.rank() > 0 && declared.is_indirect() {
            let message = format!(
                "`{}` is a pointer or allocatable, so it cannot be taken from a whole array of structures",
                name.name
            );
            return self.reporter().refuse(
                &COMPONENT,
                name.span,
                message,
                "take it from one element at a time",
            );
        }
        let length = declared.constant_length();
        let shape = declared.shape();
        // The type of a pointer component may still lack its components.
        let ty = self.analysis.completed(declared.ty);
        // An inherited component is a component of the parent component.
        let part = path.into_iter().fold(base, |base, (id, position)| {
            with_part(base, Part::Component(id, position), span)
        });
        (ty != Type::Error).then_some(Expression {
            ty,
            length,
            shape,
            ..part
        })
    }

    /// What stands before a `%`. It may be a parent component of an abstract type, which nothing else may.
    pub(super) fn base_object(&mut self, written: &ast::Expression) -> Expression {
        match &written.kind {
            ast::ExpressionKind::Component(base, name) => {
                self.component(base, *name, None, written.span)
            }
            _ => self.object(written),
        }
    }

    /// Whether `object%name` is a type-bound procedure or a procedure component.
    pub(super) fn names_procedure(&self, object: &Expression, name: Identifier) -> bool {
        let Some(id) = object
            .ty
            .derived_id()
            .filter(|_| object.as_designator().is_some())
        else {
            return false;
        };
        let is_procedure =
            |path| component_at(self.program(), &path).declared.ty == Type::Procedure;
        names_binding(self.view(), id, name.name)
            || find_component(self.program(), id, name.name).is_some_and(is_procedure)
    }

    /// `object%name(arguments)`, where [`Self::names_procedure`] holds.
    pub(super) fn procedure_of(
        &mut self,
        object: Expression,
        name: Identifier,
        arguments: &[ast::Argument],
    ) -> Option<BoundCall> {
        let actuals = self.actual_arguments(arguments);
        let id = object.ty.derived_id()?;
        if names_binding(self.view(), id, name.name) {
            return self.analysis.bound_call(object, id, name, actuals);
        }
        let pointer =
            self.declared_component(object.clone(), id, name, object.span.to(name.span))?;
        self.analysis.component_call(object, pointer, actuals)
    }

    /// `%re`, `%im`, `%kind` and `%len`.
    pub(super) fn intrinsic_part(
        &self,
        base: Expression,
        name: Identifier,
        span: Span,
    ) -> Expression {
        let is_designator = base.as_designator().is_some();
        let part = match (name.name.as_str(), base.ty) {
            (_, Type::Error) => return Expression::error(span),
            ("re", Type::Complex(kind)) if is_designator => Expression {
                ty: Type::Real(kind),
                ..with_part(base, Part::Real, span)
            },
            ("im", Type::Complex(kind)) if is_designator => Expression {
                ty: Type::Real(kind),
                ..with_part(base, Part::Imaginary, span)
            },
            ("kind", _) | ("len", Type::Character(_)) => {
                self.analysis
                    .intrinsic_function(name, vec![Actual::positional(base)], span)
            }
            (_, ty) => {
                let message = format!(
                    "{} has no component `{}`",
                    self.program().type_name(ty),
                    name.name
                );
                let diagnostic = problem(
                    &COMPONENT,
                    name.span,
                    message,
                    "declare the variable with a derived type",
                );
                self.context().report_showing(diagnostic, [&base]);
                return Expression::error(span);
            }
        };
        self.reporter()
            .after_fortran_95(name.span, &format!("`%{}`", name.name));
        part
    }
}

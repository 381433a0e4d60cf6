//! What follows `%`: a component, a part of a COMPLEX, or a type parameter.
//!
//! A type-bound procedure would be looked for in [`Expressions::declared_component`], where a name is no component.

use super::Expressions;
use super::designator::with_part;
use crate::diagnostic::codes::expressions::COMPONENT;
use crate::sema::checks::values::require_value;
use crate::sema::intrinsics::Actual;
use crate::sema::queries::is_assumed_size;
use crate::sema::reporter::problem;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{Declared, Expression, Part};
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
        let mut base = self.object(base);
        // A type parameter needs no shape.
        if is_assumed_size(self.program(), &base) && name.name != "kind" && name.name != "len" {
            base = require_value(self.context(), base);
        }
        let parent_shape = base.shape.clone();
        let own_span = base.span.to(name.span);
        let Type::Derived(id) = base.ty else {
            let part = self.intrinsic_part(base, name, own_span);
            return match arguments {
                Some(arguments) => self.select(part, arguments, span),
                None => part,
            };
        };
        let Some(part) = self.declared_component(base, id, name, own_span) else {
            return self.discard(arguments.unwrap_or_default(), span);
        };
        if parent_shape.rank() > 0
            && part
                .whole(self.program())
                .is_some_and(Declared::is_indirect)
        {
            let message = format!(
                "`{}` is a pointer or allocatable, so it cannot be taken from a whole array of structures",
                name.name
            );
            return self.reporter().invalid(
                &COMPONENT,
                name.span,
                message,
                "take it from one element at a time",
            );
        }
        let part = match arguments {
            Some(arguments) if part.ty == Type::Procedure => {
                let actuals = self.actual_arguments(arguments);
                return self.analysis.function_call_through(part, actuals, span);
            }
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

    fn declared_component(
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
        let position = component_position(self.view(), id, name)?;
        let declared = &self.program()[id].components[position].declared;
        let length = declared.constant_length();
        let shape = declared.shape();
        // The type of a pointer component may still lack its components.
        let ty = self.analysis.completed(declared.ty);
        (ty != Type::Error).then(|| Expression {
            ty,
            length,
            shape,
            ..with_part(base, Part::Component(id, position), span)
        })
    }

    /// `%re`, `%im`, `%kind` and `%len`.
    fn intrinsic_part(&self, base: Expression, name: Identifier, span: Span) -> Expression {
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

/// Reports a component that is missing or private.
pub fn component_position(view: Viewpoint, id: DerivedId, name: Identifier) -> Option<usize> {
    let Identifier { name, span } = name;
    let definition = &view.program[id];
    let type_name = definition.name;
    let diagnostic = match definition
        .components
        .iter()
        .position(|component| component.name == name)
    {
        Some(position) if view.may_use_component(id, position) => return Some(position),
        Some(_) => {
            let message = format!("the component `{name}` of `{type_name}` is PRIVATE");
            problem(&COMPONENT, span, message, "use the module's procedures")
        }
        None => {
            let names: Vec<_> = definition
                .components
                .iter()
                .map(|component| format!("`{}`", component.name))
                .collect();
            let message = format!("`{type_name}` has no component `{name}`");
            problem(
                &COMPONENT,
                span,
                message,
                &format!("its components are: {}", names.join(", ")),
            )
        }
    };
    view.reporter
        .report_declared(diagnostic, type_name, definition.span);
    None
}

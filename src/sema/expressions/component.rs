//! What follows `%`: a component, a part of a COMPLEX, or a type parameter.

use super::designator::extended;
use crate::sema::intrinsics::Actual;
use crate::sema::prelude::*;

impl Analysis<'_> {
    /// `base%name`, with the parenthesized list after it if there is one.
    pub(super) fn component(
        &mut self,
        base: &ast::Expression,
        name: Identifier,
        arguments: Option<&[ast::Argument]>,
        span: Span,
    ) -> Expression {
        let base = self.object(base);
        let base = if self.is_assumed_size(&base) && name.name != "kind" && name.name != "len" {
            self.require_value(base)
        } else {
            base
        };
        let (parent_shape, own_span) = (base.shape.clone(), base.span.to(name.span));
        let Type::Derived(id) = base.ty else {
            let part = self.intrinsic_part(base, name, own_span);
            return if let Some(arguments) = arguments {
                self.select(part, arguments, span)
            } else {
                part
            };
        };
        let Some(mut part) = self.declared_component(base, id, name, own_span) else {
            return self.discard(arguments.unwrap_or(&[]), span);
        };
        let is_indirect = self.whole(&part).is_some_and(Declared::is_indirect);
        if parent_shape.rank() > 0 && is_indirect {
            let message = format!(
                "`{}` is a pointer or allocatable, so it cannot be taken from a whole array of structures",
                name.name
            );
            return self.invalid(
                &COMPONENT,
                name.span,
                message,
                "take it from one element at a time",
            );
        }
        match arguments {
            Some(arguments) if part.ty == Type::Procedure => {
                return self.call_through(part, arguments, span);
            }
            Some(arguments) => part = self.select(part, arguments, span),
            None => {}
        }
        match (parent_shape.rank(), part.rank()) {
            (0, _) => part,
            (_, 0) => Expression {
                shape: parent_shape,
                ..part
            },
            _ => self.invalid(
                &COMPONENT,
                span,
                "at most one part of a designator may be an array",
                "give one of the two arrays scalar subscripts",
            ),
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
            return self.refuse(
                &COMPONENT,
                span,
                "only a variable or a named constant can have a component taken",
                "assign the value to a variable first",
            );
        }
        let id = self.complete_type(id);
        let position = self.component_position(id, name)?;
        let declared = &self.program[id].components[position].declared;
        let (ty, length, shape) = (declared.ty, declared.constant_length(), declared.shape());
        let ty = if let Type::Derived(inner) = ty {
            Type::Derived(self.complete_type(inner))
        } else {
            ty
        };
        (ty != Type::Error).then(|| Expression {
            ty,
            length,
            shape,
            ..extended(base, Part::Component(id, position), span)
        })
    }

    /// Reports a component that is missing or private.
    pub(super) fn component_position(&mut self, id: DerivedId, name: Identifier) -> Option<usize> {
        let DerivedType {
            name: type_name,
            span,
            components,
            ..
        } = &self.program[id];
        let diagnostic = match components
            .iter()
            .position(|component| component.name == name.name)
        {
            Some(position) if self.may_use_component(id, position) => return Some(position),
            Some(_) => problem(
                &COMPONENT,
                name.span,
                format!("the component `{}` of `{type_name}` is PRIVATE", name.name),
                "use the module's procedures",
            ),
            None => {
                let names: Vec<_> = components
                    .iter()
                    .map(|component| format!("`{}`", component.name))
                    .collect();
                problem(
                    &COMPONENT,
                    name.span,
                    format!("`{type_name}` has no component `{}`", name.name),
                    &format!("its components are: {}", names.join(", ")),
                )
            }
        };
        self.report_declared(diagnostic, *type_name, *span);
        None
    }

    pub fn may_use_component(&self, id: DerivedId, position: usize) -> bool {
        let definition = &self.program[id];
        !definition.components[position].private
            || self.here().module.map(Owner::Module) == Some(definition.owner)
            || self.here().kind == ScopeKind::Prompt
    }

    /// `%re`, `%im`, `%kind` and `%len`.
    fn intrinsic_part(&mut self, base: Expression, name: Identifier, span: Span) -> Expression {
        let part = match (name.name.as_str(), base.ty) {
            (_, Type::Error) => return Expression::error(span),
            ("re" | "im", Type::Complex(kind)) if base.as_designator().is_some() => Expression {
                ty: Type::Real(kind),
                ..extended(
                    base,
                    if name.name == "re" {
                        Part::Real
                    } else {
                        Part::Imaginary
                    },
                    span,
                )
            },
            ("kind", _) | ("len", Type::Character(_)) => self.intrinsic_function(
                name,
                vec![Actual {
                    keyword: None,
                    value: base,
                }],
                span,
            ),
            (_, ty) => {
                let message = format!(
                    "{} has no component `{}`",
                    self.program.type_name(ty),
                    name.name
                );
                self.report(self.show(
                    problem(
                        &COMPONENT,
                        name.span,
                        message,
                        "declare the variable with a derived type",
                    ),
                    &base,
                ));
                return Expression::error(span);
            }
        };
        self.after_fortran_95(name.span, &format!("`%{}`", name.name));
        part
    }
}

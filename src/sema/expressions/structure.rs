//! Structure constructors.

use super::Given;
use crate::sema::prelude::*;

impl Analysis<'_> {
    pub(super) fn structure_constructor(
        &mut self,
        id: DerivedId,
        given: Vec<Given>,
        span: Span,
    ) -> Expression {
        let id = self.complete_type(id);
        let mut slots: Vec<Option<Expression>> = vec![None; self.program[id].components.len()];
        let mut failed = false;
        for (position, given) in given.into_iter().enumerate() {
            failed |= self
                .place_component(id, position, given, &mut slots)
                .is_none();
        }
        if failed {
            return Expression::error(span);
        }
        let values: Vec<_> = slots
            .into_iter()
            .enumerate()
            .map(|(position, value)| self.component_value(id, position, value, span))
            .collect();
        if values.iter().any(|value| value.ty == Type::Error) {
            return Expression::error(span);
        }
        Expression {
            kind: ExpressionKind::StructureConstructor(values),
            ty: Type::Derived(id),
            length: None,
            shape: Shape::SCALAR,
            span,
            form: None,
        }
    }

    fn place_component(
        &mut self,
        id: DerivedId,
        position: usize,
        given: Given,
        slots: &mut [Option<Expression>],
    ) -> Option<()> {
        let (span, type_name) = (given.span, self.program[id].name);
        let name = match (given.keyword, self.program[id].components.get(position)) {
            (Some(keyword), _) => keyword,
            (None, Some(component)) => Identifier {
                name: component.name,
                span,
            },
            (None, None) => {
                return self.refuse(
                    &STRUCTURE_CONSTRUCTOR,
                    span,
                    format!("`{type_name}` has only {} components", slots.len()),
                    "remove this value",
                );
            }
        };
        if given.keyword.is_some() {
            self.after_fortran_95(name.span, "a keyword in a structure constructor");
        }
        let position = self.component_position(id, name)?;
        match given.into_value() {
            Some(value) if value.is_error() => None,
            Some(value) if slots[position].is_none() => {
                slots[position] = Some(value);
                Some(())
            }
            _ => self.refuse(
                &STRUCTURE_CONSTRUCTOR,
                span,
                format!("the component `{}` needs exactly one value", name.name),
                "remove this one",
            ),
        }
    }

    fn component_value(
        &mut self,
        id: DerivedId,
        position: usize,
        value: Option<Expression>,
        span: Span,
    ) -> Expression {
        let Component {
            name,
            span: declaration,
            declared,
            default,
            ..
        } = self.program[id].components[position].clone();
        let null = |span| Expression {
            kind: ExpressionKind::Null,
            ty: declared.ty,
            length: declared.constant_length(),
            shape: Shape::unknown(declared.rank()),
            span,
            form: None,
        };
        if value.is_none() && (default.is_some() || declared.allocatable) {
            self.after_fortran_95(span, "leaving a component out of a structure constructor");
        }
        let value = match (value, default) {
            _ if declared.ty == Type::Error => return Expression::error(span),
            (Some(value), _) if declared.pointer => {
                self.check_stays_pure(&value, "point at it");
                return self.pointer_target(&declared, declaration, value, false);
            }
            (
                Some(
                    value @ Expression {
                        kind: ExpressionKind::Null,
                        ..
                    },
                ),
                _,
            ) if declared.allocatable => {
                if value.ty != Type::Error
                    && (value.ty, value.rank()) != (declared.ty, declared.rank())
                {
                    let message = format!(
                        "the mold of NULL differs from the component `{name}` in type or rank"
                    );
                    return self.invalid(
                        &STRUCTURE_CONSTRUCTOR,
                        value.span,
                        message,
                        "leave out the mold",
                    );
                }
                return null(value.span);
            }
            (Some(value), _) => self.require_value(value),
            (None, Some(default)) => {
                return match default.uniform() {
                    Some(Scalar::Null) => null(span),
                    Some(Scalar::Target(target)) => self.program[target].clone(),
                    _ => Expression::constant(default, span),
                };
            }
            (None, None) if declared.allocatable => return null(span),
            (None, None) => {
                let message =
                    format!("no value is given for the component `{name}`, which has no default");
                self.report_declared(
                    problem(&STRUCTURE_CONSTRUCTOR, span, message, "add a value for it"),
                    name,
                    declaration,
                );
                return Expression::error(span);
            }
        };
        let shape = declared.shape();
        if value.ty != Type::Error
            && (shape.conform(&value.shape).is_none()
                || value.rank() != shape.rank() && (value.rank() > 0 || declared.allocatable))
        {
            let message = format!(
                "the component `{name}` has shape {shape}, but its value has shape {}",
                value.shape
            );
            self.report_declared(
                self.show(
                    problem(
                        &SHAPES_DIFFER,
                        value.span,
                        message,
                        "give a value of the component's shape",
                    ),
                    &value,
                ),
                name,
                declaration,
            );
            return Expression::error(span);
        }
        self.check_truncation(&value, declared.constant_length());
        if self.is_strict() {
            self.check_copied_pointers(&value);
        }
        self.assigned(value, declared.ty, declaration)
    }
}

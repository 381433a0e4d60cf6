//! Structure constructors (F2018 7.5.10).

use super::Expressions;
use super::component::component_position;
use crate::diagnostic::codes::expressions::{SHAPES_DIFFER, STRUCTURE_CONSTRUCTOR};
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::conversion::convert_as_assigned;
use crate::sema::checks::pointers::Mapping;
use crate::sema::checks::purity::{check_copied_pointers, check_stays_pure};
use crate::sema::checks::traps::check_truncation;
use crate::sema::checks::values::require_value;
use crate::sema::context::Context;
use crate::sema::queries::{all_or_none, is_null};
use crate::sema::reporter::{Reporter, problem};
use crate::sema::state::synthetic::null_for;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::Identifier;
use crate::typed::{Component, Expression, ExpressionKind, Shape};
use crate::value::{DerivedId, Scalar, Type};

impl Expressions<'_, '_> {
    pub(super) fn structure_constructor(
        &mut self,
        id: DerivedId,
        actuals: Vec<ActualArgument>,
        span: Span,
    ) -> Option<Expression> {
        let id = self.analysis.complete_type(id);
        let mut slots = vec![None; self.program()[id].components.len()];
        let placed = actuals
            .into_iter()
            .enumerate()
            .map(|(position, actual)| place_value(self.view(), id, position, actual, &mut slots));
        all_or_none(placed)?;
        let values = slots.into_iter().enumerate().map(|(position, value)| {
            let value = self.component_value(id, position, value, span)?;
            (value.ty != Type::Error).then_some(value)
        });
        Some(Expression {
            kind: ExpressionKind::StructureConstructor(all_or_none(values)?),
            ty: Type::Derived(id),
            length: None,
            shape: Shape::SCALAR,
            span,
            form: None,
        })
    }

    /// `span` is the whole constructor.
    fn component_value(
        &mut self,
        id: DerivedId,
        position: usize,
        value: Option<Expression>,
        span: Span,
    ) -> Option<Expression> {
        let component = &self.program()[id].components[position];
        let Some(value) = value else {
            return omitted_value(self.context(), component, span);
        };
        if component.declared.ty == Type::Error {
            return None;
        }
        if component.declared.pointer {
            check_stays_pure(self.view(), &value, "point at it");
            let Component { declared, span, .. } = component.clone();
            return Some(
                self.analysis
                    .pointer_target(&declared, span, value, Mapping::Same),
            );
        }
        if component.declared.allocatable && is_null(&value) {
            return unallocated_value(self.reporter(), component, &value);
        }
        let context = self.context();
        let value = require_value(context, value);
        require_component_shape(context, component, &value)?;
        check_truncation(context, &value, component.declared.constant_length());
        if context.options.is_strict() {
            check_copied_pointers(self.view(), &value);
        }
        Some(convert_as_assigned(
            context,
            value,
            component.declared.ty,
            component.span,
        ))
    }
}

/// Puts a value in the slot of its component, by keyword or position (F2018 C797, C798).
fn place_value(
    view: Viewpoint,
    id: DerivedId,
    position: usize,
    actual: ActualArgument,
    slots: &mut [Option<Expression>],
) -> Option<()> {
    let definition = &view.program[id];
    let span = actual.span;
    let name = match (actual.keyword, definition.components.get(position)) {
        (Some(keyword), _) => {
            view.reporter
                .after_fortran_95(keyword.span, "a keyword in a structure constructor");
            keyword
        }
        (None, Some(component)) => Identifier {
            name: component.name,
            span,
        },
        (None, None) => {
            let message = format!("`{}` has only {} components", definition.name, slots.len());
            return view.reporter.refuse(
                &STRUCTURE_CONSTRUCTOR,
                span,
                message,
                "remove this value",
            );
        }
    };
    let slot = &mut slots[component_position(view, id, name)?];
    match actual.into_value() {
        Some(value) if value.is_error() => None,
        Some(value) if slot.is_none() => {
            *slot = Some(value);
            Some(())
        }
        _ => {
            let message = format!("the component `{}` needs exactly one value", name.name);
            view.reporter
                .refuse(&STRUCTURE_CONSTRUCTOR, span, message, "remove this one")
        }
    }
}

/// A component may be left out if it has a default or is allocatable (F2018 C799).
fn omitted_value(context: Context, component: &Component, span: Span) -> Option<Expression> {
    let Component {
        name,
        declared,
        default,
        ..
    } = component;
    if default.is_some() || declared.allocatable {
        context
            .reporter
            .after_fortran_95(span, "leaving a component out of a structure constructor");
    }
    match default {
        _ if declared.ty == Type::Error => None,
        Some(default) => Some(match default.uniform() {
            Some(Scalar::Null) => null_for(declared, span),
            Some(Scalar::Target(target)) => context.program[target].clone(),
            _ => Expression::constant(default.clone(), span),
        }),
        None if declared.allocatable => Some(null_for(declared, span)),
        None => {
            let message =
                format!("no value is given for the component `{name}`, which has no default");
            let diagnostic = problem(&STRUCTURE_CONSTRUCTOR, span, message, "add a value for it");
            context
                .reporter
                .report_declared(diagnostic, *name, component.span);
            None
        }
    }
}

/// NULL for an allocatable component.
fn unallocated_value(
    reporter: &Reporter,
    component: &Component,
    null: &Expression,
) -> Option<Expression> {
    let Component { name, declared, .. } = component;
    let has_mold = null.ty != Type::Error;
    if has_mold && (null.ty != declared.ty || null.rank() != declared.rank()) {
        let message =
            format!("the mold of NULL differs from the component `{name}` in type or rank");
        return reporter.refuse(
            &STRUCTURE_CONSTRUCTOR,
            null.span,
            message,
            "leave out the mold",
        );
    }
    Some(null_for(declared, null.span))
}

fn require_component_shape(
    context: Context,
    component: &Component,
    value: &Expression,
) -> Option<()> {
    let name = component.name;
    let shape = component.declared.shape();
    // A scalar fills an array, but cannot say how large to allocate one.
    let has_right_rank =
        value.rank() == shape.rank() || value.rank() == 0 && !component.declared.allocatable;
    if value.ty == Type::Error || has_right_rank && shape.conform(&value.shape).is_some() {
        return Some(());
    }
    let message = format!(
        "the component `{name}` has shape {shape}, but its value has shape {}",
        value.shape
    );
    let diagnostic = problem(
        &SHAPES_DIFFER,
        value.span,
        message,
        "give a value of the component's shape",
    );
    context
        .reporter
        .report_declared(context.show(diagnostic, value), name, component.span);
    None
}

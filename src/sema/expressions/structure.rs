//! Structure constructors (F2018 7.5.10).

use super::Expressions;
use super::conditional::require_branch_values;
use crate::diagnostic::codes::expressions::{SHAPES_DIFFER, STRUCTURE_CONSTRUCTOR};
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::conversion::convert_as_assigned;
use crate::sema::checks::members::{
    ComponentPath, component_at, component_order, require_accessible, require_component,
};
use crate::sema::checks::pointers::Mapping;
use crate::sema::checks::polymorphism::require_not_abstract;
use crate::sema::checks::purity::{check_copied_pointers, check_stays_pure};
use crate::sema::checks::traps::check_truncation;
use crate::sema::checks::values::require_value;
use crate::sema::context::Context;
use crate::sema::queries::{all_or_none, is_null};
use crate::sema::reporter::problem;
use crate::sema::state::synthetic::null_for;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::typed::{Component, Expression, ExpressionKind, Program, Shape};
use crate::value::{DerivedId, Scalar, Type};
use rustc_hash::FxHashMap;

impl Expressions<'_, '_> {
    pub(super) fn structure_constructor(
        &mut self,
        id: DerivedId,
        actuals: Vec<ActualArgument>,
        span: Span,
    ) -> Option<Expression> {
        let id = self.analysis.complete_type(id);
        for keyword in actuals.iter().filter_map(|actual| actual.keyword) {
            self.analysis.note_member(id, keyword);
        }
        require_not_abstract(self.context(), Type::Derived(id), span)?;
        let mut values = GivenValues::new(self.program(), id);
        all_or_none(
            actuals
                .into_iter()
                .map(|actual| values.add(self.view(), actual)),
        )?;
        self.structure_of(id, &mut values, span)
    }

    /// The parent component of an extension, unless it is given whole, is a constructor of its own.
    fn structure_of(
        &mut self,
        id: DerivedId,
        given: &mut GivenValues,
        span: Span,
    ) -> Option<Expression> {
        let parent = self.program()[id].extension.parent;
        let values = (0..self.program()[id].components.len()).map(|position| {
            let value = match (given.take(id, position), parent) {
                (None, Some(parent)) if position == 0 => self.structure_of(parent, given, span)?,
                (value, _) => self.component_value(id, position, value, span)?,
            };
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
        require_branch_values(self.context(), &value)?;
        if component.declared.pointer {
            check_stays_pure(self.view(), &value, "point at it");
            let Component { declared, span, .. } = component.clone();
            return Some(
                self.analysis
                    .pointer_target(&declared, span, value, Mapping::Same),
            );
        }
        if component.declared.allocatable && is_null(&value) {
            return unallocated_value(self.context(), component, &value);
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

/// The values of one constructor, by the components that they go to.
struct GivenValues {
    id: DerivedId,
    /// The components in the order that values without keywords take them.
    order: Vec<ComponentPath>,
    next: usize,
    values: FxHashMap<(DerivedId, usize), Expression>,
}

impl GivenValues {
    fn new(program: &Program, id: DerivedId) -> Self {
        Self {
            id,
            order: component_order(program, id),
            next: 0,
            values: FxHashMap::default(),
        }
    }

    fn take(&mut self, id: DerivedId, position: usize) -> Option<Expression> {
        self.values.remove(&(id, position))
    }

    /// F2018 C797 and C798.
    fn add(&mut self, view: Viewpoint, actual: ActualArgument) -> Option<()> {
        let span = actual.span;
        let path = match actual.keyword {
            Some(keyword) => {
                view.reporter
                    .after_fortran_95(keyword.span, "a keyword in a structure constructor");
                require_component(view, self.id, keyword)?
            }
            None => self.next_component(view, &actual)?,
        };
        match actual.into_value() {
            Some(value) if value.is_error() => None,
            Some(value) if !self.overlaps(view.program, &path) => {
                self.values.insert(*path.last()?, value);
                Some(())
            }
            _ => {
                let message = format!(
                    "the component `{}` needs exactly one value",
                    component_at(view.program, &path).name
                );
                view.reporter
                    .refuse(&STRUCTURE_CONSTRUCTOR, span, message, "remove this one")
            }
        }
    }

    /// Whether a component, a parent that holds it, or a component that it holds as a parent already has a value.
    fn overlaps(&self, program: &Program, path: &ComponentPath) -> bool {
        let &(id, position) = &path[path.len() - 1];
        let held = program[id].extension.parent.filter(|_| position == 0);
        path.iter().any(|step| self.values.contains_key(step))
            || held.is_some_and(|parent| {
                self.values
                    .keys()
                    .any(|&(own, _)| program.extends(parent, own))
            })
    }

    fn next_component(
        &mut self,
        view: Viewpoint,
        actual: &ActualArgument,
    ) -> Option<ComponentPath> {
        let program = view.program;
        if self.next == 0
            && let Some(path) = actual
                .value()
                .and_then(|value| self.parent_for(program, value))
        {
            view.reporter
                .extension(actual.span, "a parent component without a keyword");
            self.next = self
                .order
                .iter()
                .take_while(|own| own.starts_with(&path))
                .count();
            return Some(path);
        }
        self.next += 1;
        let Some(path) = self.order.get(self.next - 1) else {
            let message = format!(
                "`{}` has only {} components",
                program[self.id].name,
                self.order.len()
            );
            return view.reporter.refuse(
                &STRUCTURE_CONSTRUCTOR,
                actual.span,
                message,
                "remove this value",
            );
        };
        require_accessible(view, path.clone(), actual.span)
    }

    /// In `child(base(1), 2)` the first value is the parent component, unless the first component could take it.
    fn parent_for(&self, program: &Program, value: &Expression) -> Option<ComponentPath> {
        let ancestor = value
            .ty
            .derived_id()
            .filter(|&own| own != self.id && program.extends(self.id, own))?;
        let first = self
            .order
            .first()
            .map(|path| component_at(program, path).declared.ty);
        if first.is_some_and(|first| program.is_type_compatible(first, value.ty)) {
            return None;
        }
        let younger = program.lineage(self.id).take_while(|&own| own != ancestor);
        Some(younger.map(|own| (own, 0)).collect())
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
    Context {
        program, reporter, ..
    }: Context,
    component: &Component,
    null: &Expression,
) -> Option<Expression> {
    let Component { name, declared, .. } = component;
    let has_mold = null.ty != Type::Error;
    if has_mold
        && (!program.is_type_compatible(declared.ty, null.ty) || null.rank() != declared.rank())
    {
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

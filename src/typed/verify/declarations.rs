//! What must hold of variables, derived types and procedures.

use super::expressions::{expression, scalar_integer};
use super::{Verdict, require};
use crate::source::Span;
use crate::typed::{
    Bounds, Declared, DerivedType, Expression, Length, Procedure, ProcedureKind, Program, Role,
    Variable, VariableId,
};
use crate::value::Type;
use rustc_hash::FxHashSet;

pub(super) fn variable(program: &Program, variable: &Variable) -> Verdict {
    let span = variable.span;
    let own = &variable.declared;
    declared(program, own, span)?;
    if let Role::Constant(value) = &variable.role {
        require(
            value.ty() == own.ty && own.shape().constant().as_deref() == Some(value.shape()),
            span,
            "the value of a named constant has its declared type and shape",
        )?;
    }
    if let Some((group, offset)) = variable.shared {
        let size = program.storage_size(own).unwrap_or(0);
        require(
            offset.saturating_add(size) <= program[group].size,
            span,
            "a variable lies within its COMMON block or EQUIVALENCE group",
        )?;
    }
    require(
        variable.role == Role::Dummy || !(variable.optional || variable.intent.is_some()),
        span,
        "only a dummy is OPTIONAL or has an INTENT",
    )
}

fn declared(program: &Program, declared: &Declared, span: Span) -> Verdict {
    require(
        declared.ty.is_character() != matches!(declared.length, Length::None),
        span,
        "a CHARACTER, and nothing else, is declared with a length",
    )?;
    require(
        !declared.is_indirect()
            || matches!(
                declared.bounds,
                Bounds::Scalar | Bounds::Deferred(_) | Bounds::AssumedRank
            ),
        span,
        "the bounds of a pointer or allocatable are deferred",
    )?;
    specifications(declared)
        .into_iter()
        .try_for_each(|value| scalar_integer(program, value))
}

fn specifications(declared: &Declared) -> Vec<&Expression> {
    let mut values = Vec::new();
    declared.for_each_specification(&mut |value| values.push(value));
    values
}

pub(super) fn derived_type(program: &Program, derived_type: &DerivedType) -> Verdict {
    let mut end = 0;
    for component in &derived_type.components {
        let span = component.span;
        declared(program, &component.declared, span)?;
        let size = program.storage_size(&component.declared);
        require(size.is_some(), span, "a component has a constant size")?;
        require(
            component.offset >= end,
            span,
            "a component lies after those before it",
        )?;
        end = component.offset.saturating_add(size.unwrap_or(0));
    }
    require(
        end <= derived_type.size,
        derived_type.span,
        "a type has room for its components",
    )
}

pub(super) fn procedure(program: &Program, procedure: &Procedure) -> Verdict {
    let span = procedure.span;
    require(
        procedure.explicit_interface || procedure.body.is_some() || procedure.dummies.is_empty(),
        span,
        "an implicit interface has no dummies",
    )?;
    for &dummy in procedure.dummies.iter().flatten() {
        let is_dummy = program[dummy].role == Role::Dummy;
        require(is_dummy, span, "the dummies of a procedure have that role")?;
    }
    if let ProcedureKind::StatementFunction(value) = &procedure.kind {
        expression(program, value)?;
        let result = procedure.result.map(|result| program[result].declared.ty);
        require(
            result == Some(value.ty),
            value.span,
            "the value of a statement function has the type of its result",
        )?;
    }
    match &procedure.body {
        Some(body) => entered_variables(program, &body.variables),
        None => Ok(()),
    }
}

/// Those of a procedure or a BLOCK, which get their storage in this order.
pub(super) fn entered_variables(program: &Program, variables: &[VariableId]) -> Verdict {
    let mut later: FxHashSet<_> = variables.iter().copied().collect();
    for id in variables {
        let variable = &program[*id];
        require(
            later.remove(id),
            variable.span,
            "a variable is listed only once",
        )?;
        require(
            !matches!(variable.declared.ty, Type::Error | Type::Boz),
            variable.span,
            "a variable has a type",
        )?;
        for value in specifications(&variable.declared) {
            let uses_later = value.contains(&mut |part| {
                let used = part.as_designator();
                used.is_some_and(|used| later.contains(&used.variable))
            });
            require(
                !uses_later,
                value.span,
                "a variable comes after those that its bounds and length use",
            )?;
        }
    }
    Ok(())
}

//! The arguments of an elemental procedure that is applied to arrays.
//!
//! Arguments are evaluated before their procedure runs. A loop evaluates one element of each, calls
//! the procedure, and goes on to the next, so the calls must not change what is still to come. In
//! `call push(10*g(4:1:-1))`, where `push` assigns to `g`, the products are all computed first.

use super::dependence::{
    call_changes_subscripts, changes_own_subscripts, first_conflict, interfere,
};
use super::formula::{Form, Formula};
use crate::intrinsic::Intrinsic;
use crate::source::Span;
use crate::typed::effects::{Access, Effects};
use crate::typed::{Call, Designator, Expression, Program, Variable};

/// A formula for each argument of a function or a subroutine that is an expression.
pub fn elemental_arguments<'a>(
    program: &'a Program,
    call: &'a Call,
    span: Span,
) -> Vec<Formula<'a>> {
    let is_pure_function = program[call.procedure()].is_pure_function();
    let invocation = || Effects::of_invocation(program, call, span);
    let defined: Vec<_> = call
        .possible_pairs(program)
        .filter(|(actual, dummy)| actual.is_variable(program) && call.may_define(program, *dummy))
        .map(|(actual, _)| actual)
        .collect();
    let formula_of = |actual: &'a Expression, dummy: Option<&Variable>| {
        // A VALUE dummy takes a variable as if it were in parentheses.
        let is_by_value = dummy.is_some_and(|dummy| dummy.by_value && !dummy.optional);
        if is_by_value || !actual.is_variable(program) {
            let value = Formula::of(program, actual);
            let has_writes = !is_pure_function || value.is_impure();
            return if has_writes && interferes_with(program, &value, &invocation()) {
                value.copied()
            } else {
                value
            };
        }
        if has_vector_subscript(actual) && call_changes_subscripts(program, call, actual) {
            return Formula::with_form(actual, Form::StoredWithCopiedSubscripts);
        }
        if call.may_define(program, dummy) || dummy.is_some_and(Variable::needs_original) {
            return in_place(actual);
        }
        if dummy.is_some_and(|dummy| dummy.optional) && may_be_absent(program, actual) {
            return Formula::of(program, actual);
        }
        apart_from(program, Formula::of(program, actual), &defined)
    };
    call.pairs(program)
        .map(|(actual, dummy)| of_each_branch(actual, &|branch| formula_of(branch, dummy)))
        .collect()
}

/// Each branch of a conditional argument is passed as if it stood alone.
fn of_each_branch<'a>(
    actual: &'a Expression,
    formula_of: &dyn Fn(&'a Expression) -> Formula<'a>,
) -> Formula<'a> {
    match actual.as_conditional() {
        Some(parts) => Formula::conditional(actual, parts, |it| of_each_branch(it, formula_of)),
        None => formula_of(actual),
    }
}

/// The same for an elemental intrinsic subroutine. MVBITS may be given one array as FROM and TO.
pub fn intrinsic_arguments<'a>(
    program: &'a Program,
    intrinsic: Intrinsic,
    arguments: &'a [Option<Expression>],
) -> Vec<Formula<'a>> {
    let pairs = || arguments.iter().flatten().zip(intrinsic.row().parameters);
    let defined: Vec<_> = pairs()
        .filter(|(_, parameter)| parameter.defined)
        .map(|(actual, _)| actual)
        .collect();
    let mut formulas = Vec::new();
    for (actual, parameter) in pairs() {
        formulas.push(if !parameter.defined {
            apart_from(program, Formula::of(program, actual), &defined)
        } else if has_vector_subscript(actual) && changes_own_subscripts(program, actual) {
            Formula::with_form(actual, Form::StoredWithCopiedSubscripts)
        } else {
            in_place(actual)
        });
    }
    formulas
}

/// Whether it matters if the elements of `value` are computed before `effects` or among them.
pub(super) fn interferes_with<'a>(
    program: &'a Program,
    value: &Formula<'a>,
    effects: &Effects,
) -> bool {
    value
        .effects_in_loops(program)
        .iter()
        .any(|own| interfere(program, own, effects))
}

/// The variable itself, even if it is a scalar that could be held in a register.
fn in_place(variable: &Expression) -> Formula<'_> {
    let form = match variable.as_designator() {
        Some(_) => Form::Stored,
        None => Form::Temporary,
    };
    Formula::with_form(variable, form)
}

/// `value`, copied if the loops would read it from any of the variables that they define.
fn apart_from<'a>(
    program: &'a Program,
    value: Formula<'a>,
    defined: &[&Expression],
) -> Formula<'a> {
    if defined.is_empty() {
        return value;
    }
    let effects = value.effects_in_loops(program);
    let is_read = |variable: &&Expression| {
        let write = Access::assigning(program, variable);
        effects
            .iter()
            .any(|own| first_conflict(program, own, write).is_some())
    };
    if defined.iter().any(is_read) {
        value.copied()
    } else {
        value
    }
}

fn has_vector_subscript(variable: &Expression) -> bool {
    variable
        .as_designator()
        .is_some_and(Designator::has_vector_subscript)
}

/// An optional dummy, or a pointer or allocatable, which counts as absent if it has no data.
fn may_be_absent(program: &Program, variable: &Expression) -> bool {
    variable.as_designator().is_none_or(|designator| {
        let is_optional = program[designator.variable].optional;
        let whole = designator.whole(program);
        whole.is_some_and(|declared| declared.is_indirect() || is_optional)
    })
}

//! Small questions about the typed tree that several rules ask. They need only the program.

use super::state::scope::Symbol;
use crate::intrinsic::Intrinsic;
use crate::syntax::ast::Identifier;
use crate::typed::{
    Bounds, Declared, Designator, Expression, ExpressionKind, Part, ProcedureId, ProcedureKind,
    Program, Role, Subscript, Variable, VariableId,
};
use crate::value::{Type, trip_count};

/// Visits an expression, and each one at any depth inside it.
pub fn each_part(value: &Expression, visit: &mut dyn FnMut(&Expression)) {
    visit(value);
    value.for_each_operand(&mut |operand| each_part(operand, visit));
}

/// The expressions directly inside one, such as the subscripts of a designator.
pub fn operands_of(value: &Expression) -> Vec<&Expression> {
    let mut operands = Vec::new();
    value.for_each_operand(&mut |operand| operands.push(operand));
    operands
}

/// All the results, unless one is `None`. Unlike `collect`, it goes on after a failure, so that each one is reported.
pub fn all_or_none<T>(results: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    let mut all = Vec::with_capacity(results.size_hint().0);
    let mut has_failed = false;
    for result in results {
        has_failed |= result.is_none();
        all.extend(result);
    }
    (!has_failed).then_some(all)
}

/// How many values a triplet or a DO loop takes. `None` for a zero step, or if they cannot be counted.
pub fn count_trips(start: i128, end: i128, step: i128) -> Option<u64> {
    if step == 0 {
        return None;
    }
    Some(trip_count(start, end, step)).filter(|&count| count < u64::MAX)
}

/// Whether this is a variable in the standard's sense: neither a constant nor a procedure.
pub fn is_data_variable(program: &Program, id: VariableId) -> bool {
    !matches!(program[id].role, Role::Constant(_)) && program[id].declared.ty != Type::Procedure
}

pub fn variable_name(program: &Program, id: VariableId) -> Identifier {
    Identifier {
        name: program[id].name,
        span: program[id].span,
    }
}

pub fn procedure_name(program: &Program, id: ProcedureId) -> Identifier {
    Identifier {
        name: program[id].name,
        span: program[id].span,
    }
}

/// The variable or named constant that a designator starts with.
pub fn base_variable(value: &Expression) -> Option<VariableId> {
    value.as_designator().map(|designator| designator.variable)
}

pub fn is_null(value: &Expression) -> bool {
    matches!(value.kind, ExpressionKind::Null)
}

pub fn has_vector_subscript(value: &Expression) -> bool {
    value
        .as_designator()
        .is_some_and(Designator::has_vector_subscript)
}

/// Whether this is a whole assumed-size array, whose shape is unknown.
pub fn is_assumed_size(program: &Program, value: &Expression) -> bool {
    value.whole(program).is_some_and(Declared::is_assumed_size)
}

/// Whether a pointer may point at this.
pub fn is_target(program: &Program, value: &Expression) -> bool {
    match &value.kind {
        ExpressionKind::Designator(designator) => {
            value.ty == Type::Procedure
                || program[designator.variable].target
                || designator.goes_through_pointer(program)
        }
        ExpressionKind::Call(call) => call.returns_pointer(program),
        ExpressionKind::Procedure(_) | ExpressionKind::Null => true,
        _ => false,
    }
}

/// Whether one designator is sure to be another, or a part of it.
pub fn is_within(inner: &Expression, outer: &Expression) -> bool {
    let (Some(inner), Some(outer)) = (inner.as_designator(), outer.as_designator()) else {
        return false;
    };
    let is_same_subscript = |pair: (&Subscript, &Subscript)| {
        let (Subscript::Element(one), Subscript::Element(other)) = pair else {
            return false;
        };
        let is_same_number = one.as_integer().is_some() && one.as_integer() == other.as_integer();
        is_same_number || is_within(one, other) && is_within(other, one)
    };
    let is_same_part = |pair: (&Part, &Part)| match pair {
        (Part::Component(_, one), Part::Component(_, other)) => one == other,
        (Part::Subscripts(one), Part::Subscripts(other)) => {
            one.iter().zip(other).all(is_same_subscript)
        }
        _ => false,
    };
    inner.variable == outer.variable
        && inner.parts.len() >= outer.parts.len()
        && inner.parts.iter().zip(&outer.parts).all(is_same_part)
}

/// Whether a scalar may stand for an array dummy, as the first of a sequence of elements or characters (F2018 15.5.2.11).
pub fn starts_sequence(program: &Program, value: &Expression) -> bool {
    value.ty.is_character() || is_sequence_element(program, value)
}

/// Whether this is an element, or a substring of one, of an array whose elements are known to be adjacent.
pub fn is_sequence_element(program: &Program, value: &Expression) -> bool {
    let Some(designator) = value.as_designator() else {
        return false;
    };
    let is_element = matches!(
        designator.parts[..],
        [.., Part::Subscripts(_)] | [.., Part::Subscripts(_), Part::Substring { .. }]
    );
    let is_adjacent = |array: &Declared| {
        array.contiguous
            || !array.pointer && !matches!(array.bounds, Bounds::Assumed(_) | Bounds::AssumedRank)
    };
    is_element
        && designator
            .declarations(program)
            .last()
            .is_some_and(is_adjacent)
}

/// The dummies of a procedure, less its alternate returns.
pub fn dummies_of(program: &Program, id: ProcedureId) -> Vec<&Variable> {
    program[id]
        .dummies
        .iter()
        .flatten()
        .map(|&dummy| &program[dummy])
        .collect()
}

pub fn result_of(program: &Program, id: ProcedureId) -> Option<&Declared> {
    Some(&program[program[id].result?].declared)
}

/// The interface of a procedure, of a procedure pointer, or of a function's result that is one.
pub fn interface_of_value(program: &Program, value: &Expression) -> Option<ProcedureId> {
    match value.kind {
        ExpressionKind::Procedure(id) => Some(id),
        _ => value.declaration(program)?.interface,
    }
}

/// The interface of what a name stands for, if that is a procedure, a dummy procedure or a procedure pointer.
pub fn interface_of_symbol(program: &Program, symbol: Symbol) -> Option<ProcedureId> {
    match symbol {
        Symbol::Procedure(id) => Some(id),
        Symbol::Variable(id) => program[id].declared.interface,
        _ => None,
    }
}

/// Whether two interfaces describe one external procedure.
pub fn is_same_external(program: &Program, one: ProcedureId, other: ProcedureId) -> bool {
    let is_external = |id: ProcedureId| matches!(program[id].kind, ProcedureKind::External);
    program[one].name == program[other].name && is_external(one) && is_external(other)
}

/// What would make a call without the interface pass or receive something else than the procedure expects (F2018 15.4.2.2).
pub fn needs_interface(program: &Program, id: ProcedureId) -> Option<&'static str> {
    if result_of(program, id).is_some_and(|result| result.rank() > 0 || result.is_indirect()) {
        return Some("a result that is an array, a pointer or allocatable");
    }
    dummies_of(program, id)
        .into_iter()
        .find_map(|dummy| match dummy.declared.bounds {
            Bounds::Assumed(_) => Some("an assumed-shape dummy"),
            Bounds::AssumedRank => Some("an assumed-rank dummy"),
            _ if dummy.declared.is_indirect() => Some("a POINTER or ALLOCATABLE dummy"),
            _ if dummy.declared.ty.is_polymorphic() => Some("a polymorphic dummy"),
            _ => dummy.by_value.then_some("a VALUE dummy"),
        })
}

/// Whether a bound or the length is worked out on entry.
pub fn has_variable_specification(declared: &Declared) -> bool {
    let mut found = false;
    declared.for_each_specification(&mut |value| found |= value.value().is_none());
    found
}

/// What a reference takes a procedure for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ProcedureSort {
    Function,
    Subroutine,
}

impl ProcedureSort {
    pub fn of(intrinsic: Intrinsic) -> Self {
        match intrinsic.is_subroutine() {
            true => Self::Subroutine,
            false => Self::Function,
        }
    }

    pub fn other(self) -> Self {
        match self {
            Self::Function => Self::Subroutine,
            Self::Subroutine => Self::Function,
        }
    }
}

/// Whether two types are one. Definitions of a SEQUENCE type that point at further types keep separate ids, so its name tells.
pub fn is_same_type(program: &Program, one: Type, other: Type) -> bool {
    match (one, other) {
        (Type::Derived(one), Type::Derived(other))
            if program[one].sequence && program[other].sequence =>
        {
            program[one].name == program[other].name
        }
        _ => one == other,
    }
}

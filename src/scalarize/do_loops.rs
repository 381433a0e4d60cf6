//! What a faster version of a DO loop may assume, and which of its statements it may do in any order.
//!
//! ```fortran
//! do i = 1, n
//!   new(i) = old(i)/2                    ! faster if `new` and `old` prove to have strides of one
//!   change = max(change, abs(new(i)))    ! a running extreme: nothing else here uses `change`
//! end do
//! ```

use super::dependence::conflicts;
use crate::intrinsic::Intrinsic;
use crate::typed::effects::{Access, Action, Effects, Memory};
use crate::typed::{
    Declared, Designator, Expression, ExpressionKind, Loop, Part, Program, Role, Statement,
    StatementKind, Subscript, VariableId,
};
use crate::value::{DerivedId, Type};

/// An innermost loop that runs to its end, and whose body only assigns and chooses.
pub struct PlainLoop<'a> {
    /// Without the label of its last statement, to which nothing in it branches.
    pub body: &'a [Statement],
    /// The arrays through whose first dimension the loop runs.
    pub traversed: Vec<ArrayName>,
    pub extremes: Vec<RunningExtreme<'a>>,
}

/// A variable, or a pointer component such as `grid%u` that is found without a subscript or another pointer.
#[derive(Clone, PartialEq, Eq)]
pub struct ArrayName {
    pub variable: VariableId,
    pub components: Vec<(DerivedId, usize)>,
}

/// `m = max(m, x)` or `m = min(x, y, m)`, for a REAL variable that the loop has no other use for.
pub struct RunningExtreme<'a> {
    pub statement: &'a Statement,
    pub variable: VariableId,
    /// MAX or MIN.
    pub intrinsic: Intrinsic,
    /// The arguments other than the variable.
    pub rivals: Vec<&'a Expression>,
    pub tie: Tie,
}

/// Which of `0.0` and `-0.0` a running extreme ends as, if it meets both. MAX and MIN choose their first argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tie {
    /// `max(m, x)`.
    Earliest,
    /// `max(x, m)`.
    Latest,
}

pub fn plain_loop<'a>(program: &'a Program, statement: &'a Statement) -> Option<PlainLoop<'a>> {
    let StatementKind::Do { control, body, .. } = &statement.kind else {
        return None;
    };
    let is_label = |statement: &&Statement| matches!(statement.kind, StatementKind::Label(_));
    let body = &body[..body.len() - body.iter().rev().take_while(is_label).count()];
    let indices = match control {
        Loop::Counted(control) => vec![control.variable],
        Loop::Concurrent(space) => space.indices.iter().map(|it| it.variable).collect(),
        Loop::While(_) | Loop::Forever => return None,
    };
    let mut assignments = Vec::new();
    collect_assignments(body, &mut assignments)?;

    let effects = Effects::of_statement(program, statement);
    let extremes = assignments
        .into_iter()
        .filter_map(|assignment| running_extreme(program, &effects, assignment))
        .collect();
    Some(PlainLoop {
        body,
        traversed: traversed_arrays(program, &effects, &indices),
        extremes,
    })
}

/// Gives `None` at a statement that a plain loop cannot have.
fn collect_assignments<'a>(block: &'a [Statement], found: &mut Vec<&'a Statement>) -> Option<()> {
    for statement in block {
        match &statement.kind {
            // Assigning a structure may change a pointer, or call a procedure.
            StatementKind::Assign { target, .. } if !target.ty.is_aggregate() => {
                found.push(statement);
            }
            StatementKind::If {
                branches,
                otherwise,
                ..
            } => {
                for (_, body) in branches {
                    collect_assignments(body, found)?;
                }
                collect_assignments(otherwise, found)?;
            }
            _ => return None,
        }
    }
    Some(())
}

fn traversed_arrays(
    program: &Program,
    effects: &Effects,
    indices: &[VariableId],
) -> Vec<ArrayName> {
    let mut arrays = Vec::new();
    for access in effects.accesses() {
        if let Memory::Designator(expression) = access.memory
            && let Some(designator) = expression.as_designator()
            && let array = ArrayName::at_start_of(designator.variable, &designator.parts)
            && let Some(Part::Subscripts(subscripts)) = designator.parts.get(array.components.len())
            && varies(&subscripts[0], indices)
            && !arrays.contains(&array)
            && keeps_strides(program, effects, &array)
        {
            arrays.push(array);
        }
    }
    arrays
}

fn varies(subscript: &Subscript, indices: &[VariableId]) -> bool {
    let is_index = &mut |part: &Expression| {
        let designator = part.as_designator();
        designator.is_some_and(|designator| indices.contains(&designator.variable))
    };
    match subscript {
        Subscript::Element(value) => value.contains(is_index),
        Subscript::Triplet { .. } | Subscript::Vector(_) => true,
    }
}

/// Whether its strides may be read before the loop, and stay as they are.
fn keeps_strides(program: &Program, effects: &Effects, array: &ArrayName) -> bool {
    let variable = &program[array.variable];
    if variable.has_hidden_accesses() {
        return false;
    }
    if array.components.is_empty() && !variable.declared.pointer {
        return true;
    }
    let parts = array.components.iter();
    let designator = Designator {
        variable: array.variable,
        parts: parts
            .map(|&(ty, index)| Part::Component(ty, index))
            .collect(),
    };
    let mut holders: Vec<_> = designator.declarations(program).collect();
    let pointer = holders.pop().expect("a designator has a variable");
    let is_at_hand =
        |holder: &&Declared| !variable.optional && !holder.is_indirect() && holder.rank() == 0;
    if !pointer.pointer || !holders.iter().all(is_at_hand) {
        return false;
    }
    // A function that the loop calls might point it elsewhere.
    let whole = Expression::variable(program, array.variable, variable.span);
    let named = Expression {
        ty: pointer.ty,
        shape: pointer.shape(),
        kind: ExpressionKind::Designator(designator.clone()),
        ..whole
    };
    let inquiry = Access::to(&named, Action::Inquire);
    let mut accesses = effects.accesses().iter();
    !accesses.any(|&access| conflicts(program, inquiry, access))
}

impl ArrayName {
    /// The variable with the components that come before any other part.
    pub fn at_start_of(variable: VariableId, parts: &[Part]) -> Self {
        let component = |part: &Part| match *part {
            Part::Component(ty, index) => Some((ty, index)),
            _ => None,
        };
        Self {
            variable,
            components: parts.iter().map_while(component).collect(),
        }
    }
}

fn running_extreme<'a>(
    program: &'a Program,
    effects_of_loop: &Effects,
    statement: &'a Statement,
) -> Option<RunningExtreme<'a>> {
    let StatementKind::Assign { target, value } = &statement.kind else {
        return None;
    };
    let ExpressionKind::Intrinsic(intrinsic @ (Intrinsic::Max | Intrinsic::Min), arguments) =
        &value.kind
    else {
        return None;
    };
    let variable = plain_real_variable(program, target)?;
    let arguments: Vec<_> = arguments.iter().flatten().collect();
    let is_target = |argument| plain_real_variable(program, argument) == Some(variable);
    let (rivals, tie) = match &arguments[..] {
        [first, rest @ ..] if is_target(first) => (rest, Tie::Earliest),
        [rest @ .., last] if is_target(last) => (rest, Tie::Latest),
        _ => return None,
    };
    let may_be_absent = |rival: &&Expression| {
        let designator = rival.as_designator();
        designator.is_some_and(|designator| program[designator.variable].optional)
            || rival.whole(program).is_some_and(|it| it.is_indirect())
    };
    if rivals.iter().any(may_be_absent) {
        return None;
    }

    // The statement itself reads the variable once and writes it once.
    let store = Access::assigning(program, target);
    let accesses = effects_of_loop.accesses().iter();
    let uses = accesses.filter(|&&access| conflicts(program, store, access));
    (uses.count() == 2).then(|| RunningExtreme {
        statement,
        variable,
        intrinsic: *intrinsic,
        rivals: rivals.to_vec(),
        tie,
    })
}

/// A whole scalar of a kind that has vector instructions, which may be read before the loop that uses it.
fn plain_real_variable(program: &Program, expression: &Expression) -> Option<VariableId> {
    let designator = expression.as_designator()?;
    let variable = &program[designator.variable];
    let is_plain = designator.parts.is_empty()
        && expression.rank() == 0
        && matches!(expression.ty, Type::Real(4 | 8))
        && matches!(variable.role, Role::Local | Role::Dummy | Role::Result)
        && !variable.declared.is_indirect()
        && !variable.optional
        && !variable.has_hidden_accesses();
    is_plain.then_some(designator.variable)
}

impl RunningExtreme<'_> {
    /// Whether a rival could be `-0.0`.
    pub fn may_meet_negative_zero(&self) -> bool {
        let is_magnitude = |rival: &&Expression| {
            matches!(rival.kind, ExpressionKind::Intrinsic(Intrinsic::Abs, _))
        };
        !self.rivals.iter().all(is_magnitude)
    }
}

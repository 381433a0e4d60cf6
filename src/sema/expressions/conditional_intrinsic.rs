//! Conditional arguments of intrinsic procedures.
//!
//! Most are just values. Where it matters which object is passed, or whether one is, the choice moves outward:
//! `lbound((c ? a : b))` becomes `(c ? lbound(a) : lbound(b))`, and a CALL becomes an IF construct. So no rule
//! of an intrinsic meets a conditional argument.

use super::conditional::conditional;
use crate::intrinsic::{Intrinsic, Meaning, meaning};
use crate::sema::analysis::Analysis;
use crate::sema::intrinsics::Actual;
use crate::sema::queries::{is_assumed_size, is_null};
use crate::source::{Name, Span};
use crate::syntax::ast::Identifier;
use crate::typed::{
    ASSUMED_RANK, Conditional, ConstructId, Expression, ExpressionKind, Program, Statement,
    StatementKind,
};

/// Each branch gets a copy of the other arguments, so their number grows exponentially. This bounds the nodes.
const MOST_COPIED_NODES: usize = 20_000;

/// These ask about an object, and not about its value.
const OBJECT_INQUIRIES: &[Intrinsic] = &[
    Intrinsic::Allocated,
    Intrinsic::Associated,
    Intrinsic::CLoc,
    Intrinsic::ExtendsTypeOf,
    Intrinsic::IsContiguous,
    Intrinsic::Lbound,
    Intrinsic::Loc,
    Intrinsic::Present,
    Intrinsic::SameTypeAs,
    Intrinsic::Ubound,
];

/// The arguments of one reference for each outcome of a condition.
struct Split {
    condition: Expression,
    then: Vec<Actual>,
    otherwise: Vec<Actual>,
}

impl Analysis<'_> {
    pub(super) fn function_for_each_branch(
        &self,
        name: Identifier,
        actuals: Vec<Actual>,
        span: Span,
    ) -> Option<Expression> {
        let Some(split) = self.split(name.name, &actuals, span)? else {
            return Some(self.intrinsic_function(name, actuals, span));
        };
        let parts = Conditional {
            condition: split.condition,
            then: self.function_for_each_branch(name, split.then, span)?,
            otherwise: self.function_for_each_branch(name, split.otherwise, span)?,
        };
        let result = conditional(self.context(), parts, span);
        // In `call s(lbound((c ? a : b)))`, the result is no conditional argument itself.
        (!result.is_error()).then(|| result.wrapped(span, ExpressionKind::Parentheses))
    }

    /// The IF constructs that this makes still need their ids.
    pub(super) fn subroutine_for_each_branch(
        &mut self,
        name: Identifier,
        actuals: Vec<Actual>,
        span: Span,
    ) -> Option<StatementKind> {
        let Some(mut split) = self.split(name.name, &actuals, span)? else {
            return self.checked_subroutine(name, actuals, span);
        };
        self.context().simplify(&mut split.condition);
        let mut block = |actuals| {
            let kind = self.subroutine_for_each_branch(name, actuals, span)?;
            Some(vec![Statement { kind, span }])
        };
        Some(StatementKind::If {
            id: ConstructId(0),
            branches: vec![(split.condition, block(split.then)?)],
            otherwise: block(split.otherwise)?,
        })
    }

    /// Takes apart the first conditional argument that is more than a value, if there is one. `None` after an error.
    fn split(&self, name: Name, actuals: &[Actual], span: Span) -> Option<Option<Split>> {
        let intrinsic = match meaning(&name) {
            Some(Meaning::Generic(intrinsic)) => intrinsic,
            Some(Meaning::Specific(specific)) => specific.generic,
            Some(Meaning::Unsupported(_)) | None => return Some(None),
        };
        let mut to_split = actuals.iter().enumerate().filter_map(|(position, actual)| {
            let parts = actual.value.as_conditional()?;
            is_more_than_value(self.program, intrinsic, position, actual)
                .then_some((position, parts))
        });
        let Some((position, parts)) = to_split.next() else {
            return Some(None);
        };
        let branches = |position: usize| actuals[position].value.alternatives().count();
        let copies = to_split.fold(branches(position), |copies, (position, _)| {
            copies.saturating_mul(branches(position))
        });
        let nodes: usize = actuals
            .iter()
            .map(|actual| count_nodes(&actual.value))
            .sum();
        if copies.saturating_mul(nodes) > MOST_COPIED_NODES {
            let feature =
                "so many conditional arguments in one reference to an intrinsic procedure";
            self.reporter.unsupported(span, feature);
            return None;
        }
        Some(Some(Split {
            condition: parts.condition.clone(),
            then: with_branch(intrinsic, actuals, position, &parts.then),
            otherwise: with_branch(intrinsic, actuals, position, &parts.otherwise),
        }))
    }
}

fn is_more_than_value(
    program: &Program,
    intrinsic: Intrinsic,
    position: usize,
    actual: &Actual,
) -> bool {
    let may_be_optional = position > 0 || actual.keyword.is_some();
    let may_be_absent = |branch: &Expression| {
        let is_optional = branch
            .as_designator()
            .is_some_and(|it| program[it.variable].optional);
        is_optional || branch.whole(program).is_some_and(|it| it.is_indirect())
    };
    let has_no_value = |branch: &Expression| {
        branch.is_nil()
            || is_null(branch)
            || branch.rank() == ASSUMED_RANK
            || branch.rank() > 0 && is_assumed_size(program, branch)
    };
    let mut branches = actual.value.alternatives();
    intrinsic.is_subroutine()
        || OBJECT_INQUIRIES.contains(&intrinsic)
        || branches.any(|branch| has_no_value(branch) || may_be_optional && may_be_absent(branch))
}

fn count_nodes(expression: &Expression) -> usize {
    let mut count = 1;
    expression.for_each_operand(&mut |operand| count += count_nodes(operand));
    count
}

/// The arguments with a branch in the place of a conditional. After a `.nil.`, the others need their keywords.
fn with_branch(
    intrinsic: Intrinsic,
    actuals: &[Actual],
    replaced: usize,
    branch: &Expression,
) -> Vec<Actual> {
    let mut result = Vec::new();
    for (position, actual) in actuals.iter().enumerate() {
        let value = if position == replaced {
            branch
        } else {
            &actual.value
        };
        let mut keyword = actual.keyword;
        if branch.is_nil() && position > replaced && keyword.is_none() {
            keyword = keyword_at(intrinsic, position, value.span);
        }
        if !value.is_nil() {
            let value = value.clone();
            result.push(Actual { keyword, value });
        }
    }
    result
}

fn keyword_at(intrinsic: Intrinsic, position: usize, span: Span) -> Option<Identifier> {
    let row = intrinsic.row();
    let name = if row.is_variadic() {
        Name::from(format!("a{}", position + 1))
    } else {
        Name::from(row.parameters.get(position)?.keyword)
    };
    Some(Identifier { name, span })
}

//! Decides when a WHERE construct, or several reductions, can share one loop nest.

use super::alias::may_use;
use super::formula::{Form, Formula, Read, has_call};
use super::overlap::{Overlap, overlap};
use crate::intrinsic::{Class, Intrinsic};
use crate::typed::linear::same_value;
use crate::typed::{Block, Expression, ExpressionKind, Program, Statement, StatementKind};
use crate::value::{Binary, Type};

/// More assignments or reductions than this are not compared with one another.
const MOST_TO_FUSE: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fusion {
    /// Each mask and each assignment needs its own loop nest.
    Separate,
    /// One loop nest, which branches on the masks.
    Branching,
    /// One loop nest, which computes every value and selects by the masks.
    BranchFree,
}

type Branches = [(Option<Expression>, Block)];

pub fn fusion_of_where(program: &Program, branches: &Branches) -> Fusion {
    let (mut targets, mut values) = (Vec::new(), Vec::new());
    if !collect(branches, &mut targets, &mut values) || targets.len() > MOST_TO_FUSE {
        return Fusion::Separate;
    }
    let mut fusion = Fusion::BranchFree;
    // Each comes with the number of assignments that are finished before it is evaluated.
    let all = values.into_iter().chain(targets.iter().copied().zip(0..));
    for (expression, finished) in all {
        let formula = Formula::masked(program, expression);
        if !is_cheap_and_safe(&formula) {
            fusion = fusion.min(Fusion::Branching);
        }
        formula.for_each_read(program, true, &mut |part, read| {
            let allows = |(number, target): (usize, &&Expression)| match read {
                Read::InStep => match overlap(program, target, part) {
                    Overlap::None | Overlap::Identical => Fusion::BranchFree,
                    Overlap::Shifted(distances) if distances.iter().all(|distance| *distance == Some(0)) => {
                        Fusion::Branching
                    }
                    _ => Fusion::Separate,
                },
                Read::Before if number >= finished && !has_call(part) => Fusion::BranchFree,
                _ if has_call(part) || may_use(program, part, target) => Fusion::Separate,
                _ => Fusion::BranchFree,
            };
            fusion = targets.iter().enumerate().map(allows).fold(fusion, Fusion::min);
        });
    }
    fusion
}

/// Returns false if there is a defined assignment.
fn collect<'a>(
    branches: &'a Branches,
    targets: &mut Vec<&'a Expression>,
    values: &mut Vec<(&'a Expression, usize)>,
) -> bool {
    branches.iter().all(|(mask, body)| {
        values.extend(mask.iter().map(|mask| (mask, targets.len())));
        body.iter().all(|statement| match &statement.kind {
            StatementKind::Assign { target, value } => {
                values.push((value, targets.len()));
                targets.push(target);
                true
            }
            StatementKind::Where(inner) => collect(inner, targets, values),
            _ => false,
        })
    })
}

impl Formula<'_> {
    /// Whether computing an element that is not wanted can neither trap nor cost more than a branch.
    pub fn may_be_speculated(&self) -> bool {
        is_cheap_and_safe(self)
    }
}

fn is_cheap_and_safe(formula: &Formula) -> bool {
    use Intrinsic::{
        Abs, Aimag, Btest, Cmplx, Conjg, Dble, Dim, Iand, Ieor, Int, Ior, Max, Merge, Min, Not, Real, Sign, Sqrt,
    };
    let expression = formula.expression;
    if matches!(expression.ty, Type::Character | Type::Derived(_)) {
        return false;
    }
    match &formula.form {
        Form::Scalar | Form::Temporary | Form::Copied(_) => true,
        Form::Stored => !expression.as_designator().is_some_and(|designator| {
            super::overlap::subscripts(designator)
                .any(|subscript| matches!(subscript, crate::typed::Subscript::Vector(_)))
        }),
        Form::Elemental(operands) => {
            let is_cheap = match &expression.kind {
                ExpressionKind::Binary(Binary::Divide, _, divisor) if matches!(expression.ty, Type::Integer(_)) => {
                    divisor.as_integer().is_some_and(|divisor| divisor > 0)
                }
                ExpressionKind::Binary(Binary::Power, _, exponent) => {
                    exponent.as_integer().is_some_and(|exponent| exponent >= 0)
                }
                ExpressionKind::Intrinsic(Abs | Sqrt, _) => !matches!(operands[0].expression.ty, Type::Complex(_)),
                ExpressionKind::Intrinsic(intrinsic, _) => {
                    matches!(
                        intrinsic,
                        Aimag
                            | Btest
                            | Cmplx
                            | Conjg
                            | Dble
                            | Dim
                            | Iand
                            | Ieor
                            | Int
                            | Ior
                            | Max
                            | Merge
                            | Min
                            | Not
                            | Real
                            | Sign
                    )
                }
                ExpressionKind::Call(_) => false,
                _ => true,
            };
            is_cheap && operands.iter().all(is_cheap_and_safe)
        }
        Form::Indexed(..) | Form::Sequence(..) => false,
    }
}

/// Groups of whole-array reductions that are known to run over one shape, and that can be computed
/// just before a scalar expression. They are its own, and those of the scalar assignments that follow
/// the one to `target`.
pub fn reductions_to_fuse<'a>(
    program: &Program,
    expression: &'a Expression,
    following: Option<(&'a Expression, &'a [Statement])>,
) -> Vec<Vec<&'a Expression>> {
    let mut found = Vec::new();
    find_reductions(expression, &mut found);
    if found.is_empty() || has_call(expression) {
        return Vec::new();
    }
    let (mut assigned, statements) =
        following.map_or((Vec::new(), &[][..]), |(target, statements)| (vec![target], statements));
    for statement in statements.iter().take(MOST_TO_FUSE) {
        let StatementKind::Assign { target, value } = &statement.kind else { break };
        // Assigning to an allocatable or a structure may change the shape of what a reduction reads.
        let is_plain = |target: &Expression| {
            target.rank() == 0 && !matches!(target.ty, Type::Derived(_) | Type::Character) && !has_call(target)
        };
        if !assigned.last().is_some_and(|last| is_plain(last)) || target.rank() > 0 || has_call(value) {
            break;
        }
        let mut later = Vec::new();
        find_reductions(value, &mut later);
        found.extend(
            later.into_iter().filter(|reduction| !assigned.iter().any(|earlier| may_use(program, reduction, earlier))),
        );
        assigned.push(target);
    }
    found.truncate(MOST_TO_FUSE);
    // Each group has the arrays that are known to have its shape.
    let mut groups: Vec<(Vec<&Expression>, Vec<&Expression>)> = Vec::new();
    for reduction in found {
        let mut arrays = Vec::new();
        reduction.for_each_operand(&mut |argument| conforming_arrays(argument, &mut arrays));
        let same_shape = |one: &&Expression, other: &&Expression| {
            one.shape.size().is_some() && one.shape == other.shape
                || one.as_designator().is_some() && same_value(one, other)
        };
        match groups
            .iter_mut()
            .find(|(_, known)| known.iter().any(|one| arrays.iter().any(|other| same_shape(one, other))))
        {
            Some((members, known)) => {
                members.push(reduction);
                known.extend(arrays);
            }
            None => groups.push((vec![reduction], arrays)),
        }
    }
    groups.into_iter().map(|(members, _)| members).filter(|members| members.len() > 1).collect()
}

fn find_reductions<'a>(expression: &'a Expression, found: &mut Vec<&'a Expression>) {
    match &expression.kind {
        // ALL and ANY are better off stopping early.
        ExpressionKind::Intrinsic(Intrinsic::All | Intrinsic::Any, _) => {}
        ExpressionKind::Intrinsic(Intrinsic::DotProduct, _) => found.push(expression),
        ExpressionKind::Intrinsic(intrinsic, arguments) if intrinsic.is_simple_reduction() => {
            found.extend((arguments[1].is_none() && expression.ty != Type::Character).then_some(expression));
        }
        _ if is_elemental(expression) => expression.for_each_operand(&mut |operand| find_reductions(operand, found)),
        _ => {}
    }
}

fn conforming_arrays<'a>(expression: &'a Expression, arrays: &mut Vec<&'a Expression>) {
    match &expression.kind {
        _ if expression.rank() == 0 || arrays.len() >= MOST_TO_FUSE => {}
        ExpressionKind::Intrinsic(..) if is_elemental(expression) => {
            // A later argument may be an absent optional dummy.
            let mut first = None;
            expression.for_each_operand(&mut |operand| first = first.or(Some(operand)));
            first.into_iter().for_each(|operand| conforming_arrays(operand, arrays));
        }
        _ if is_elemental(expression) => expression.for_each_operand(&mut |operand| conforming_arrays(operand, arrays)),
        _ => arrays.push(expression),
    }
}

pub(super) fn is_elemental(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Intrinsic(intrinsic, _) => intrinsic.class() == Class::Elemental,
        kind => matches!(
            kind,
            ExpressionKind::Parentheses(_)
                | ExpressionKind::Unary(..)
                | ExpressionKind::Binary(..)
                | ExpressionKind::Convert(_)
        ),
    }
}

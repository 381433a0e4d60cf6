//! The operations of a fold, each on its operands' values, for `fexprc check --verify` to compute one by one.

use super::Folder;
use crate::intrinsic::Class;
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind, Shape};
use crate::value::{Constant, Type};
use rustc_hash::FxHashMap;

/// Of all the operations together, and of those left once all that are alike are merged.
const MOST_KEPT: usize = 1 << 18;
const MOST_MERGED: usize = 1 << 11;

/// An operation on constants, and its folded value.
pub struct Applied {
    pub operation: Expression,
    pub value: Constant,
    /// If scalar operations were merged into this one, where the operation of each element stands.
    pub spans: Vec<Span>,
}

/// What scalar operations must share to be the elements of one operation on arrays.
#[derive(PartialEq, Eq, Hash)]
struct Signature {
    name: &'static str,
    /// Of the result and of each operand, with `None` for an absent argument.
    types: Vec<Option<Type>>,
}

impl Folder<'_> {
    /// Gives `None` if the expression has no value, or too many operations.
    pub fn operations(mut self, expression: &Expression) -> Option<Vec<Applied>> {
        self.log = Some(Vec::new());
        self.evaluate(expression.unfolded()).ok()?;
        let log = self.log.filter(|log| log.len() < MOST_KEPT)?;
        let (mut groups, mut positions) = (Vec::<Vec<Applied>>::new(), FxHashMap::default());
        for applied in log {
            let next = groups.len();
            let position = signature(&applied.operation)
                .map_or(next, |it| *positions.entry(it).or_insert(next));
            groups.resize_with(next.max(position + 1), Vec::new);
            groups[position].push(applied);
        }
        (groups.len() <= MOST_MERGED).then(|| groups.into_iter().map(merged).collect())
    }

    /// `values` has one for each operand but a KIND.
    #[inline]
    pub(super) fn log_operation<'v>(
        &mut self,
        node: &Expression,
        values: impl Iterator<Item = &'v Constant>,
        result: &Constant,
    ) {
        if let Some(log) = self.log.as_mut().filter(|log| log.len() < MOST_KEPT) {
            let logged = |operation| Applied {
                operation,
                value: result.clone(),
                spans: Vec::new(),
            };
            log.extend(applied(node, values, result).map(logged));
        }
    }
}

#[cold]
fn applied<'v>(
    node: &Expression,
    values: impl Iterator<Item = &'v Constant>,
    result: &Constant,
) -> Option<Expression> {
    let mut values = values.map(|value| Expression::constant(value.clone(), node.span));
    let mut next = || values.next().map(Box::new);
    let kind = match &node.kind {
        ExpressionKind::Unary(operator, _) => ExpressionKind::Unary(*operator, next()?),
        ExpressionKind::Binary(operator, ..) => ExpressionKind::Binary(*operator, next()?, next()?),
        ExpressionKind::Convert(_) => ExpressionKind::Convert(next()?),
        ExpressionKind::Intrinsic(intrinsic, arguments) => {
            let kind = intrinsic.row().slot("kind");
            let argument = |(slot, given): (usize, &Option<Expression>)| match given {
                Some(_) if Some(slot) != kind => next().map(|value| *value),
                _ => given.clone(),
            };
            ExpressionKind::Intrinsic(
                *intrinsic,
                arguments.iter().enumerate().map(argument).collect(),
            )
        }
        _ => return None,
    };
    Some(Expression {
        kind,
        ..Expression::constant(result.clone(), node.span)
    })
}

/// `None` if the operation cannot be an element of another. Strings cannot, as their lengths may differ.
fn signature(operation: &Expression) -> Option<Signature> {
    if operation.rank() > 0 || operation.contains(&mut |part| part.ty.is_character()) {
        return None;
    }
    let (name, operands) = match &operation.kind {
        ExpressionKind::Unary(operator, operand) => (operator.spelling(), vec![Some(operand.ty)]),
        ExpressionKind::Binary(operator, left, right) => {
            (operator.spelling(), vec![Some(left.ty), Some(right.ty)])
        }
        ExpressionKind::Convert(operand) => ("", vec![Some(operand.ty)]),
        ExpressionKind::Intrinsic(intrinsic, arguments)
            if intrinsic.class() == Class::Elemental =>
        {
            (
                intrinsic.name(),
                arguments
                    .iter()
                    .map(|argument| Some(argument.as_ref()?.ty))
                    .collect(),
            )
        }
        _ => return None,
    };
    Some(Signature {
        name,
        types: std::iter::once(Some(operation.ty))
            .chain(operands)
            .collect(),
    })
}

/// Makes an array of each operand that varies between the operations.
fn merged(mut group: Vec<Applied>) -> Applied {
    let operands = |applied: &Applied| {
        let mut values = Vec::new();
        applied
            .operation
            .for_each_operand(&mut |operand| values.push(operand.value().cloned()));
        values
    };
    let rows: Vec<_> = group.iter().map(operands).collect();
    if rows.iter().all(|row| *row == rows[0]) {
        return group.swap_remove(0);
    }
    let shape = [group.len() as u64];
    let value = Constant::array(
        group[0].value.ty(),
        0,
        &shape,
        group.iter().map(|it| it.value.element(0)),
    );
    let spans = group.iter().map(|applied| applied.operation.span).collect();
    let (mut operation, mut position) = (group.swap_remove(0).operation, 0);
    operation.for_each_operand_mut(&mut |operand| {
        if rows.iter().any(|row| row[position] != rows[0][position]) {
            let column = rows
                .iter()
                .filter_map(|row| Some(row[position].as_ref()?.element(0)));
            *operand =
                Expression::constant(Constant::array(operand.ty, 0, &shape, column), operand.span);
        }
        position += 1;
    });
    Applied {
        operation: Expression {
            shape: Shape::known(&shape),
            ..operation
        },
        value,
        spans,
    }
}

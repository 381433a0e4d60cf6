//! The operations of a fold, each on its operands' values, for `fexprc check --verify` to compute one by one.

use super::Folder;
use crate::intrinsic::Class;
use crate::typed::{Expression, ExpressionKind, Shape};
use crate::value::{Constant, Type};
use rustc_hash::FxHashMap;

/// Of all the operations together, and of those left once the trips of each implied-do are merged.
const MOST_KEPT: usize = 1 << 18;
const MOST_MERGED: usize = 1 << 11;

/// An operation on constants, and its folded value.
pub type Applied = (Expression, Constant);

/// Each operation, with the address of the node that it came from.
pub(super) type Log = Vec<(usize, Applied)>;

impl Folder<'_> {
    /// Gives `None` if the expression has no value, or too many operations.
    pub fn operations(mut self, expression: &Expression) -> Option<Vec<Applied>> {
        self.log = Some(Log::new());
        self.evaluate(expression.unfolded()).ok()?;
        let log = self.log.filter(|log| log.len() < MOST_KEPT)?;
        let (mut groups, mut by_node) = (Vec::<Vec<Applied>>::new(), FxHashMap::default());
        for (node, applied) in log {
            let group = if merges(&applied.0) { *by_node.entry(node).or_insert(groups.len()) } else { groups.len() };
            groups.resize_with(groups.len().max(group + 1), Vec::new);
            groups[group].push(applied);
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
            log.extend(applied(node, values, result).map(|it| (std::ptr::from_ref(node).addr(), (it, result.clone()))));
        }
    }
}

#[cold]
fn applied<'v>(node: &Expression, values: impl Iterator<Item = &'v Constant>, result: &Constant) -> Option<Expression> {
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
            ExpressionKind::Intrinsic(*intrinsic, arguments.iter().enumerate().map(argument).collect())
        }
        _ => return None,
    };
    Some(Expression { kind, ..Expression::constant(result.clone(), node.span) })
}

/// Whether it can be one element of an operation on arrays. The lengths of strings may differ between trips.
fn merges(operation: &Expression) -> bool {
    let is_whole = matches!(operation.kind, ExpressionKind::Intrinsic(id, _) if id.class() != Class::Elemental);
    !is_whole && operation.rank() == 0 && !operation.contains(&mut |part| part.ty == Type::Character)
}

/// Makes an array of each operand that varies between the operations.
fn merged(mut group: Vec<Applied>) -> Applied {
    let shape = [group.len() as u64];
    let array =
        |values: &[&Constant]| Constant::array(values[0].ty(), 0, &shape, values.iter().map(|it| it.element(0)));
    let operands = |(operation, _): &Applied| {
        let mut values = Vec::new();
        operation.for_each_operand(&mut |operand| values.extend(operand.value().cloned()));
        values
    };
    let rows: Vec<_> = group.iter().map(operands).collect();
    if rows.iter().all(|row| *row == rows[0]) {
        return group.swap_remove(0);
    }
    let result = array(&group.iter().map(|(_, result)| result).collect::<Vec<_>>());
    let (mut operation, mut position) = (group.swap_remove(0).0, 0);
    operation.for_each_operand_mut(&mut |operand| {
        let column: Vec<_> = rows.iter().map(|row| &row[position]).collect();
        if column.iter().any(|value| *value != column[0]) {
            *operand = Expression::constant(array(&column), operand.span);
        }
        position += 1;
    });
    (Expression { shape: Shape::known(&shape), ..operation }, result)
}

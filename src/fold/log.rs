//! The operations of a fold, each on its operands' values, for `fexprc check --verify` to compute one by one.
//!
//! `[(sin(0.1*i), i = 1, 1000)]` gives thousands of scalar operations, which would take long to compile. So those that
//! differ only in their operands' values are merged into one operation on arrays.

use super::folder::{Applied, Folder};
use crate::intrinsic::Class;
use crate::typed::{Expression, ExpressionKind, Shape};
use crate::value::{Constant, Type};
use rustc_hash::FxHashMap;

/// The most operations before merging.
const MOST_LOGGED: usize = 1 << 18;
/// The most operations after merging.
const MOST_MERGED: usize = 1 << 11;

/// What scalar operations must share to be the elements of one operation on arrays.
#[derive(PartialEq, Eq, Hash)]
struct Signature {
    name: &'static str,
    result: Type,
    /// `None` stands for an absent argument.
    operands: Vec<Option<Type>>,
}

impl Folder<'_> {
    /// Gives `None` if the expression has no value, or too many operations.
    pub fn operations(mut self, expression: &Expression) -> Option<Vec<Applied>> {
        self.log = Some(Vec::new());
        self.evaluate(expression.unfolded()).ok()?;
        let log = self.log.filter(|log| log.len() < MOST_LOGGED)?;
        let groups = grouped(log);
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
        if let Some(log) = self.log.as_mut().filter(|log| log.len() < MOST_LOGGED) {
            log.extend(applied(node, values, result));
        }
    }
}

/// The node with constants in the place of its operands.
#[cold]
fn applied<'v>(
    node: &Expression,
    values: impl Iterator<Item = &'v Constant>,
    result: &Constant,
) -> Option<Applied> {
    let mut operands = values.map(|value| Expression::constant(value.clone(), node.span));
    let mut next = || operands.next().map(Box::new);
    let kind = match &node.kind {
        ExpressionKind::Unary(operator, _) => ExpressionKind::Unary(*operator, next()?),
        ExpressionKind::Binary(operator, ..) => ExpressionKind::Binary(*operator, next()?, next()?),
        ExpressionKind::Convert(_) => ExpressionKind::Convert(next()?),
        ExpressionKind::Intrinsic(intrinsic, written) => {
            let kind_slot = intrinsic.row().slot("kind");
            let mut arguments = Vec::new();
            for (slot, argument) in written.iter().enumerate() {
                arguments.push(match argument {
                    Some(_) if Some(slot) != kind_slot => operands.next(),
                    _ => argument.clone(),
                });
            }
            ExpressionKind::Intrinsic(*intrinsic, arguments)
        }
        _ => return None,
    };
    Some(Applied {
        operation: Expression {
            kind,
            ..Expression::constant(result.clone(), node.span)
        },
        value: result.clone(),
        spans: Vec::new(),
    })
}

/// By signature, in the order of their first operations. One without a signature is a group by itself.
fn grouped(log: Vec<Applied>) -> Vec<Vec<Applied>> {
    let mut groups: Vec<Vec<Applied>> = Vec::new();
    let mut positions = FxHashMap::default();
    for applied in log {
        let position = match signature(&applied.operation) {
            Some(signature) => *positions.entry(signature).or_insert(groups.len()),
            None => groups.len(),
        };
        match groups.get_mut(position) {
            Some(group) => group.push(applied),
            None => groups.push(vec![applied]),
        }
    }
    groups
}

/// `None` if the operation cannot be an element of another. One on texts cannot, as their lengths may differ.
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
            let types = arguments.iter().map(|it| Some(it.as_ref()?.ty));
            (intrinsic.name(), types.collect())
        }
        _ => return None,
    };
    Some(Signature {
        name,
        result: operation.ty,
        operands,
    })
}

fn operand_values(applied: &Applied) -> Vec<Option<Constant>> {
    let mut values = Vec::new();
    let operation = &applied.operation;
    operation.for_each_operand(&mut |operand| values.push(operand.value().cloned()));
    values
}

/// Makes an array of each operand that varies between the operations.
fn merged(mut group: Vec<Applied>) -> Applied {
    // A row for each operation, with a column for each operand.
    let rows: Vec<_> = group.iter().map(operand_values).collect();
    if rows.iter().all(|row| *row == rows[0]) {
        return group.swap_remove(0);
    }
    let shape = [group.len() as u64];
    let results = group.iter().map(|applied| applied.value.element(0));
    let value = Constant::array(group[0].value.ty(), 0, &shape, results);
    let spans = group.iter().map(|applied| applied.operation.span).collect();
    let mut operation = group.swap_remove(0).operation;
    operation.shape = Shape::known(&shape);
    let mut column = 0;
    operation.for_each_operand_mut(&mut |operand| {
        if rows.iter().any(|row| row[column] != rows[0][column]) {
            let elements = rows
                .iter()
                .filter_map(|row| Some(row[column].as_ref()?.element(0)));
            let array = Constant::array(operand.ty, 0, &shape, elements);
            *operand = Expression::constant(array, operand.span);
        }
        column += 1;
    });
    Applied {
        operation,
        value,
        spans,
    }
}

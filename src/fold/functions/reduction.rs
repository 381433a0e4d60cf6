//! The reductions that combine elements. Each takes them in array element order, as generated code does.

use super::call::Call;
use super::line::{Line, reduce};
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::messages::at_element;
use crate::value::{Binary, Scalar, Type, kernel};

pub fn all(folder: &mut Folder, call: &mut Call) -> Outcome {
    reduce(folder, call, |_, _, line| {
        Ok(line
            .distinct()
            .all(|it| line.array.is_true(it.index))
            .into())
    })
}

pub fn any(folder: &mut Folder, call: &mut Call) -> Outcome {
    reduce(folder, call, |_, _, line| {
        Ok(line
            .distinct()
            .any(|it| line.array.is_true(it.index))
            .into())
    })
}

/// COUNT, and PARITY, whose result is LOGICAL.
pub fn count(folder: &mut Folder, call: &mut Call) -> Outcome {
    reduce(folder, call, |folder, call, line| {
        let count = count_true(line);
        match call.node.ty {
            Type::Logical(_) => Ok((count & 1 == 1).into()),
            _ => call.integer_result(folder, count),
        }
    })
}

fn count_true(line: &Line) -> u64 {
    match line.only_value() {
        Some(value) if value.logical() == Some(true) => line.count,
        Some(_) => 0,
        None => line
            .selected()
            .filter(|it| line.array.is_true(it.index))
            .count() as u64,
    }
}

pub fn iall(folder: &mut Folder, call: &mut Call) -> Outcome {
    bitwise(folder, call, -1, |left, right| left & right)
}

pub fn iany(folder: &mut Folder, call: &mut Call) -> Outcome {
    bitwise(folder, call, 0, |left, right| left | right)
}

pub fn iparity(folder: &mut Folder, call: &mut Call) -> Outcome {
    bitwise(folder, call, 0, |left, right| left ^ right)
}

fn bitwise(
    folder: &mut Folder,
    call: &mut Call,
    identity: i128,
    combine: fn(i128, i128) -> i128,
) -> Outcome {
    reduce(folder, call, |_, _, line| {
        // Two more copies of one value change nothing, in any of the three.
        let needed = match line.only_value() {
            Some(_) if line.count & 1 == 1 => 1,
            Some(_) => 2,
            None => usize::MAX,
        };
        let members = line.selected().take(needed);
        let values = members.filter_map(|member| line.value(member).integer());
        Ok(Scalar::Integer(values.fold(identity, combine)))
    })
}

pub fn sum(folder: &mut Folder, call: &mut Call) -> Outcome {
    let zero = Scalar::zero(call.node.ty);
    reduce(folder, call, |folder, call, line| {
        if let Some(total) = repeated_integer(folder, call, line, Binary::Multiply) {
            return total;
        }
        if !folder.is_tracing()
            && let Some(image) = line.image()
            && let Some(total) = kernel::sum(call.node.ty, image)
        {
            return Ok(total);
        }
        accumulate(folder, call, line, Binary::Add, &zero)
    })
}

pub fn product(folder: &mut Folder, call: &mut Call) -> Outcome {
    let one = call.arithmetic.convert(&Scalar::Integer(1), call.node.ty);
    let one = one.map_err(|_| Failure::AlreadyReported)?;
    reduce(folder, call, |folder, call, line| {
        match repeated_integer(folder, call, line, Binary::Power) {
            Some(total) => total,
            None => accumulate(folder, call, line, Binary::Multiply, &one),
        }
    })
}

/// The sum of `n` copies of an INTEGER is its product with `n`, and their product its power. A REAL would round otherwise.
fn repeated_integer(
    folder: &Folder,
    call: &mut Call,
    line: &Line,
    shortcut: Binary,
) -> Option<Outcome<Scalar>> {
    let value = line.only_value().filter(|it| it.integer().is_some())?;
    let count = Scalar::Integer(line.count.into());
    let total = call
        .arithmetic
        .binary(shortcut, &value, &count, call.node.ty);
    Some(total.map_err(|fault| call.fault(folder, fault)))
}

fn accumulate(
    folder: &mut Folder,
    call: &mut Call,
    line: &Line,
    operator: Binary,
    identity: &Scalar,
) -> Outcome<Scalar> {
    let cost = cost::of_operator(call.node.ty);
    let has_one_value = line.only_value().is_some();
    let mut total = identity.clone();
    for member in line.selected() {
        folder.budget.spend(call.node.span, cost)?;
        let place = || at_element(line.array.shape(), member.index);
        let next = call.step(folder, operator, [&total, &line.value(member)], place)?;
        // Adding 1.0 to 2.0**24 changes nothing, and never will.
        if has_one_value && next == total {
            break;
        }
        total = next;
    }
    Ok(total)
}

pub fn norm2(folder: &mut Folder, call: &mut Call) -> Outcome {
    let Type::Real(kind) = call.node.ty else {
        return Err(Failure::AlreadyReported);
    };
    reduce(folder, call, |folder, call, line| {
        let (terms, weight) = match line.only_value() {
            Some(_) => (1, line.count),
            None => (line.count, 1),
        };
        let work = terms.saturating_mul(cost::FUNCTION);
        folder.budget.spend(call.node.span, work)?;
        let members = line.selected().take(terms as usize);
        let values = members.filter_map(|member| match line.value(member) {
            Scalar::Real(value) => Some((value, weight)),
            _ => None,
        });
        match call.arithmetic.norm(values, kind) {
            Ok(norm) => Ok(Scalar::Real(norm)),
            Err(fault) => Err(call.fault(folder, fault)),
        }
    })
}

//! The reductions. Each takes its elements in array element order, as generated code does.

use super::line::{Line, reduce};
use super::numeric::beats;
use super::transformational::Call;
use crate::fold::failure::at_element;
use crate::fold::{Failure, Folder, Outcome, cost};
use crate::value::{Binary, Constant, Real, Scalar, Type, fit, huge_integer, kernel, subscripts};
use std::cmp::Ordering;

fn whole_number(folder: &Folder, call: &Call, value: Option<i128>) -> Outcome<Scalar> {
    fit(value, call.node.ty).map_err(|fault| call.fault(folder, fault, ""))
}

/// ANY looks for a true element, and ALL for a false one.
pub fn quantify(folder: &mut Folder, call: &mut Call, sought: bool) -> Outcome {
    reduce(folder, call, |_, _, line| {
        Ok((line
            .distinct()
            .any(|(_, index)| line.array.is_true(index) == sought)
            == sought)
            .into())
    })
}

/// COUNT, and PARITY, whose result is LOGICAL.
pub fn count(folder: &mut Folder, call: &mut Call) -> Outcome {
    reduce(folder, call, |folder, call, line| {
        let count = match line.repeated() {
            Some((value, count)) => count * u64::from(value.logical() == Some(true)),
            None => line
                .selected()
                .filter(|(_, index)| line.array.is_true(*index))
                .count() as u64,
        };
        match call.node.ty {
            Type::Logical(_) => Ok((count & 1 == 1).into()),
            _ => whole_number(folder, call, Some(count.into())),
        }
    })
}

pub fn bitwise(
    folder: &mut Folder,
    call: &mut Call,
    identity: i128,
    combine: fn(i128, i128) -> i128,
) -> Outcome {
    reduce(folder, call, |_, _, line| {
        // Two more copies of one value change nothing, in any of the three.
        let needed = line
            .repeated()
            .map_or(usize::MAX, |(_, count)| 2 - (count & 1) as usize);
        let values = line
            .selected()
            .take(needed)
            .filter_map(|(_, index)| line.array.element(index).integer());
        Ok(Scalar::Integer(values.fold(identity, combine)))
    })
}

/// SUM and PRODUCT.
pub fn accumulate(folder: &mut Folder, call: &mut Call, operator: Binary) -> Outcome {
    let (ty, span) = (call.node.ty, call.node.span);
    let identity = call
        .arithmetic
        .convert(&Scalar::Integer((operator == Binary::Multiply).into()), ty);
    let identity = identity.map_err(|_| Failure::AlreadyReported)?;
    reduce(folder, call, |folder, call, line| {
        let repeated = line.repeated();
        if let Some((Scalar::Integer(value), count)) = repeated {
            let shortcut = if operator == Binary::Add {
                Binary::Multiply
            } else {
                Binary::Power
            };
            let total = call.arithmetic.binary(
                shortcut,
                &Scalar::Integer(value),
                &Scalar::Integer(count.into()),
                ty,
            );
            return total.map_err(|fault| call.fault(folder, fault, ""));
        }
        if operator == Binary::Add
            && folder.trace.is_none()
            && let Some(total) = line.image().and_then(|image| kernel::sum(ty, image))
        {
            return Ok(total);
        }
        let (mut total, cost) = (identity.clone(), cost::of_operator(ty));
        for (_, index) in line.selected() {
            folder.spend(span, cost)?;
            let place = || at_element(line.array.shape(), index);
            let next = call.step(
                folder,
                operator,
                [&total, &line.array.element(index)],
                place,
            )?;
            if repeated.is_some() && next == total {
                break;
            }
            total = next;
        }
        Ok(total)
    })
}

pub fn norm2(folder: &mut Folder, call: &mut Call) -> Outcome {
    let Type::Real(kind) = call.node.ty else {
        return Err(Failure::AlreadyReported);
    };
    reduce(folder, call, |folder, call, line| {
        let (taken, times) = line
            .repeated()
            .map_or((line.count, 1), |(_, count)| (1, count));
        folder.spend(call.node.span, taken.saturating_mul(cost::FUNCTION))?;
        let values = line
            .selected()
            .take(taken as usize)
            .filter_map(|(_, index)| match line.array.element(index) {
                Scalar::Real(value) => Some((value, times)),
                _ => None,
            });
        call.arithmetic
            .norm(values, kind)
            .map(Scalar::Real)
            .map_err(|fault| call.fault(folder, fault, ""))
    })
}

/// The position and value of the greatest or least element: the first of equals, or with `back` the last.
fn extreme(line: &Line, wanted: Ordering, back: bool) -> Option<(u64, Scalar)> {
    let quick = line
        .image()
        .filter(|_| !back)
        .and_then(|image| kernel::extreme(line.array.ty(), image, wanted));
    if let Some(position) = quick {
        return Some((position, line.element(position)));
    }
    line.distinct()
        .map(|(position, index)| (position, line.array.element(index)))
        .reduce(|best, rival| {
            let ties = back && rival.1.compare(&best.1) == Some(Ordering::Equal);
            if ties || beats(&rival.1, &best.1, wanted) {
                rival
            } else {
                best
            }
        })
}

pub fn extreme_value(folder: &mut Folder, call: &mut Call, wanted: Ordering) -> Outcome {
    let greatest = wanted == Ordering::Greater;
    reduce(folder, call, |_, _, line| {
        let of_nothing = || match line.array.ty() {
            Type::Integer(kind) => Scalar::Integer(if greatest {
                !huge_integer(kind)
            } else {
                huge_integer(kind)
            }),
            Type::Real(kind) => Scalar::Real(Real::huge(kind).with_sign(greatest)),
            _ => Scalar::Character(
                vec![if greatest { 0 } else { 255 }; line.array.length() as usize].into(),
            ),
        };
        Ok(extreme(line, wanted, false).map_or_else(of_nothing, |(_, value)| value))
    })
}

fn is_back(call: &Call) -> bool {
    call.optional("back").is_some_and(|back| back.is_true(0))
}

pub fn extreme_location(folder: &mut Folder, call: &mut Call, wanted: Ordering) -> Outcome {
    let back = is_back(call);
    locate(folder, call, |line| {
        extreme(line, wanted, back).map(|(position, _)| position)
    })
}

pub fn findloc(folder: &mut Folder, call: &mut Call) -> Outcome {
    let (value, back) = (call.required("value")?.element(0), is_back(call));
    locate(folder, call, |line| {
        let equal = |(_, index): &(u64, u64)| {
            line.array.element(*index).compare(&value) == Some(Ordering::Equal)
        };
        let found = if back {
            line.distinct().rfind(equal)
        } else {
            line.distinct().find(equal)
        };
        found.map(|(position, _)| position)
    })
}

/// Turns the position that `find` gives into subscripts, which are zero if it finds nothing.
fn locate(folder: &mut Folder, call: &mut Call, find: impl Fn(&Line) -> Option<u64>) -> Outcome {
    if call.optional("dim").is_some() {
        return reduce(folder, call, |folder, call, line| {
            whole_number(
                folder,
                call,
                Some(find(line).map_or(0, |position| i128::from(position) + 1)),
            )
        });
    }
    let mut found = None;
    reduce(folder, call, |_, _, line| {
        found = find(line);
        Ok(Scalar::Integer(0))
    })?;
    let array = call.first()?;
    let subscript =
        |subscript: u64| whole_number(folder, call, Some(found.map_or(0, |_| subscript.into())));
    let location: Result<Vec<_>, _> = subscripts(array.shape(), found.unwrap_or(0))
        .map(subscript)
        .collect();
    Ok(Constant::array(
        call.node.ty,
        0,
        &[array.rank() as u64],
        location?,
    ))
}

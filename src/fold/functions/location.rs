//! The reductions that look for one element: MAXVAL, MINVAL, MAXLOC, MINLOC and FINDLOC.

use super::call::Call;
use super::line::{Line, Member, reduce};
use super::numeric::beats;
use crate::fold::failure::Outcome;
use crate::fold::folder::Folder;
use crate::value::{Constant, Real, Scalar, Sign, Type, huge_integer, kernel, subscripts};
use std::cmp::Ordering;

/// Which of several equal elements is wanted.
#[derive(Clone, Copy, PartialEq)]
enum Occurrence {
    First,
    Last,
}

fn occurrence(call: &Call) -> Occurrence {
    match call.optional("back") {
        Some(back) if back.is_true(0) => Occurrence::Last,
        _ => Occurrence::First,
    }
}

/// The greatest or least element.
fn extreme(line: &Line, wanted: Ordering, occurrence: Occurrence) -> Option<Member> {
    if occurrence == Occurrence::First
        && let Some(image) = line.image()
        && let Some(position) = kernel::extreme(line.array.ty(), image, wanted)
    {
        return Some(line.member(position));
    }
    let mut members = line.distinct();
    let mut best = members.next()?;
    let mut best_value = line.value(best);
    for rival in members {
        let value = line.value(rival);
        let wins_tie =
            occurrence == Occurrence::Last && value.compare(&best_value) == Some(Ordering::Equal);
        if wins_tie || beats(&value, &best_value, wanted) {
            best = rival;
            best_value = value;
        }
    }
    Some(best)
}

pub fn maxval(folder: &mut Folder, call: &mut Call) -> Outcome {
    extreme_value(folder, call, Ordering::Greater, least_possible)
}

pub fn minval(folder: &mut Folder, call: &mut Call) -> Outcome {
    extreme_value(folder, call, Ordering::Less, greatest_possible)
}

fn extreme_value(
    folder: &mut Folder,
    call: &mut Call,
    wanted: Ordering,
    if_empty: fn(&Constant) -> Scalar,
) -> Outcome {
    reduce(folder, call, |_, _, line| {
        Ok(match extreme(line, wanted, Occurrence::First) {
            Some(member) => line.value(member),
            None => if_empty(line.array),
        })
    })
}

fn least_possible(array: &Constant) -> Scalar {
    match array.ty() {
        Type::Integer(kind) => Scalar::Integer(-huge_integer(kind) - 1),
        Type::Real(kind) => Scalar::Real(Real::huge(kind).with_sign(Sign::Negative)),
        _ => filled_text(array, u8::MIN),
    }
}

fn greatest_possible(array: &Constant) -> Scalar {
    match array.ty() {
        Type::Integer(kind) => Scalar::Integer(huge_integer(kind)),
        Type::Real(kind) => Scalar::Real(Real::huge(kind)),
        _ => filled_text(array, u8::MAX),
    }
}

fn filled_text(array: &Constant, byte: u8) -> Scalar {
    let size = array.ty().element_bytes(array.length()).unwrap_or(0);
    let bytes = vec![byte; size as usize];
    Constant::from_bytes(array.ty(), array.length(), &[], &bytes).element(0)
}

pub fn maxloc(folder: &mut Folder, call: &mut Call) -> Outcome {
    let occurrence = occurrence(call);
    locate(folder, call, |line| {
        extreme(line, Ordering::Greater, occurrence)
    })
}

pub fn minloc(folder: &mut Folder, call: &mut Call) -> Outcome {
    let occurrence = occurrence(call);
    locate(folder, call, |line| {
        extreme(line, Ordering::Less, occurrence)
    })
}

pub fn findloc(folder: &mut Folder, call: &mut Call) -> Outcome {
    let wanted = call.required("value")?.element(0);
    let occurrence = occurrence(call);
    locate(folder, call, |line| {
        let is_wanted = |it: &Member| line.value(*it).compare(&wanted) == Some(Ordering::Equal);
        match occurrence {
            Occurrence::First => line.distinct().find(is_wanted),
            Occurrence::Last => line.distinct().rfind(is_wanted),
        }
    })
}

/// Turns what `find` gives into subscripts, which are zero if it finds nothing.
fn locate(folder: &mut Folder, call: &mut Call, find: impl Fn(&Line) -> Option<Member>) -> Outcome {
    if call.optional("dim").is_some() {
        return reduce(folder, call, |folder, call, line| {
            let subscript = find(line).map_or(0, |member| member.position + 1);
            call.integer_result(folder, subscript)
        });
    }
    // The whole array is one line. `reduce` applies the mask and pays for the search, and its result is not needed.
    let mut found = None;
    reduce(folder, call, |_, _, line| {
        found = find(line);
        Ok(Scalar::Integer(0))
    })?;
    let array = call.first()?;
    let location: Vec<_> = match found {
        Some(member) => subscripts(array.shape(), member.position).collect(),
        None => vec![0; array.rank()],
    };
    let mut elements = Vec::new();
    for subscript in location {
        elements.push(call.integer_result(folder, subscript)?);
    }
    Ok(Constant::array(
        call.node.ty,
        0,
        &[array.rank() as u64],
        elements,
    ))
}

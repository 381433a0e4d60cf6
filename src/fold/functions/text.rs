//! The CHARACTER functions.

use super::call::Call;
use crate::fold::element::{Computed, Element};
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::value::{BLANK, Constant, Fault, Relation, Scalar, Text};

/// The position of BACK among the arguments of INDEX, SCAN and VERIFY.
const BACK: usize = 2;

fn string(element: &Element, position: usize) -> Result<Text, Fault> {
    match element.value(position)? {
        Scalar::Character(text) => Ok(text),
        _ => Err(Fault::Mistyped),
    }
}

/// CHAR and ACHAR.
pub fn character(element: &mut Element) -> Computed {
    let kind = element.kind()?;
    match u32::try_from(element.integer(0)?) {
        Ok(code) if code <= Text::greatest_code(kind) => Ok(Scalar::Character(Text::from_codes(
            kind,
            [code].into_iter(),
        ))),
        _ if kind == 1 => Err(Fault::Domain("a character's code is from 0 to 255")),
        _ => Err(Fault::Domain("a character's code is from 0 to 2**32 - 1")),
    }
}

/// ICHAR and IACHAR.
pub fn code(element: &mut Element) -> Computed {
    let text = string(element, 0)?;
    match text.codes().next() {
        Some(code) if text.length() == 1 => element.integer_result(code),
        _ => Err(Fault::Domain("the argument must have length 1")),
    }
}

pub fn adjustl(element: &mut Element) -> Computed {
    let text = string(element, 0)?;
    let blanks = text.codes().take_while(|&code| code == BLANK).count();
    Ok(Scalar::Character(text.rotated(blanks)))
}

pub fn adjustr(element: &mut Element) -> Computed {
    let text = string(element, 0)?;
    Ok(Scalar::Character(text.rotated(text.trimmed_length())))
}

pub fn len_trim(element: &mut Element) -> Computed {
    element.integer_result(string(element, 0)?.trimmed_length())
}

fn compare(element: &Element, relation: Relation) -> Computed {
    let order = element.value(0)?.compare(&element.value(1)?);
    Ok(relation.holds(order).into())
}

pub fn lge(element: &mut Element) -> Computed {
    compare(element, Relation::GreaterOrEqual)
}

pub fn lgt(element: &mut Element) -> Computed {
    compare(element, Relation::Greater)
}

pub fn lle(element: &mut Element) -> Computed {
    compare(element, Relation::LessOrEqual)
}

pub fn llt(element: &mut Element) -> Computed {
    compare(element, Relation::Less)
}

/// Fortran counts from 1, and gives 0 if nothing is found.
fn position_result(element: &Element, offset: Option<usize>) -> Computed {
    element.integer_result(offset.map_or(0, |offset| offset + 1))
}

pub fn index(element: &mut Element) -> Computed {
    let text = string(element, 0)?;
    let wanted = string(element, 1)?;
    let found = if element.is_true(BACK) {
        text.find_last(&wanted)
    } else {
        text.find(&wanted)
    };
    position_result(element, found)
}

pub fn scan(element: &mut Element) -> Computed {
    let set = members_of_set(element)?;
    search(element, |code| set.binary_search(&code).is_ok())
}

pub fn verify(element: &mut Element) -> Computed {
    let set = members_of_set(element)?;
    search(element, |code| set.binary_search(&code).is_err())
}

/// The codes in SET, in order.
fn members_of_set(element: &Element) -> Result<Vec<u32>, Fault> {
    let mut codes: Vec<u32> = string(element, 1)?.codes().collect();
    codes.sort_unstable();
    codes.dedup();
    Ok(codes)
}

fn search(element: &Element, is_wanted: impl Fn(u32) -> bool) -> Computed {
    let text = string(element, 0)?;
    let found = if element.is_true(BACK) {
        text.codes().rposition(is_wanted)
    } else {
        text.codes().position(is_wanted)
    };
    position_result(element, found)
}

/// The first argument, which is a scalar CHARACTER.
pub fn first_string(call: &mut Call) -> Outcome<Text> {
    match call.first()?.element(0) {
        Scalar::Character(text) => Ok(text),
        _ => Err(Failure::AlreadyReported),
    }
}

pub fn trim(folder: &mut Folder, call: &mut Call) -> Outcome {
    let node = call.node;
    let text = first_string(call)?;
    let length = text.length() as u64;
    folder.budget.reserve(node.span, node.ty, length, 1)?;
    Ok(Constant::text(text.trimmed()))
}

pub fn repeat(folder: &mut Folder, call: &mut Call) -> Outcome {
    let node = call.node;
    let text = first_string(call)?;
    let copies = call.count(folder, "ncopies")?;
    let length = copies.saturating_mul(text.length() as u64);
    folder.budget.reserve(node.span, node.ty, length, 1)?;
    Ok(Constant::text(text.repeated(copies as usize)))
}

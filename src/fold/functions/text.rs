//! The CHARACTER functions.

use super::call::Call;
use crate::fold::element::{Computed, Element};
use crate::fold::failure::Outcome;
use crate::fold::folder::Folder;
use crate::value::{Constant, Fault, Relation, Scalar};
use memchr::memmem;
use std::sync::Arc;

/// The position of BACK among the arguments of INDEX, SCAN and VERIFY.
const BACK: usize = 2;

fn string(element: &Element, position: usize) -> Result<Arc<[u8]>, Fault> {
    match element.value(position)? {
        Scalar::Character(text) => Ok(text),
        _ => Err(Fault::Mistyped),
    }
}

/// Drops trailing blanks, and no other white space.
pub fn trimmed(text: &[u8]) -> &[u8] {
    match text.iter().rposition(|byte| *byte != b' ') {
        Some(last) => &text[..=last],
        None => &[],
    }
}

/// CHAR and ACHAR.
pub fn character(element: &mut Element) -> Computed {
    match u8::try_from(element.integer(0)?) {
        Ok(code) => Ok(Scalar::Character([code].into())),
        Err(_) => Err(Fault::Domain("a character's code is from 0 to 255")),
    }
}

/// ICHAR and IACHAR.
pub fn code(element: &mut Element) -> Computed {
    match *string(element, 0)? {
        [code] => element.integer_result(code),
        _ => Err(Fault::Domain("the argument must have length 1")),
    }
}

pub fn adjustl(element: &mut Element) -> Computed {
    let mut text = string(element, 0)?.to_vec();
    let blanks = text.iter().take_while(|byte| **byte == b' ').count();
    text.rotate_left(blanks);
    Ok(Scalar::Character(text.into()))
}

pub fn adjustr(element: &mut Element) -> Computed {
    let mut text = string(element, 0)?.to_vec();
    let blanks = text.len() - trimmed(&text).len();
    text.rotate_right(blanks);
    Ok(Scalar::Character(text.into()))
}

pub fn len_trim(element: &mut Element) -> Computed {
    element.integer_result(trimmed(&string(element, 0)?).len())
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
        memmem::rfind(&text, &wanted)
    } else {
        memmem::find(&text, &wanted)
    };
    position_result(element, found)
}

pub fn scan(element: &mut Element) -> Computed {
    let is_member = members_of_set(element)?;
    search(element, |byte| is_member[usize::from(*byte)])
}

pub fn verify(element: &mut Element) -> Computed {
    let is_member = members_of_set(element)?;
    search(element, |byte| !is_member[usize::from(*byte)])
}

fn members_of_set(element: &Element) -> Result<[bool; 256], Fault> {
    let mut is_member = [false; 256];
    for &byte in string(element, 1)?.iter() {
        is_member[usize::from(byte)] = true;
    }
    Ok(is_member)
}

fn search(element: &Element, is_wanted: impl Fn(&u8) -> bool) -> Computed {
    let text = string(element, 0)?;
    let found = if element.is_true(BACK) {
        text.iter().rposition(is_wanted)
    } else {
        text.iter().position(is_wanted)
    };
    position_result(element, found)
}

pub fn trim(folder: &mut Folder, call: &mut Call) -> Outcome {
    let node = call.node;
    let text = call.first()?;
    folder
        .budget
        .reserve(node.span, node.ty, text.length(), 1)?;
    Ok(Constant::character(trimmed(&text.to_bytes())))
}

pub fn repeat(folder: &mut Folder, call: &mut Call) -> Outcome {
    let node = call.node;
    let text = call.first()?;
    let copies = call.count(folder, "ncopies")?;
    let length = copies.saturating_mul(text.length());
    folder.budget.reserve(node.span, node.ty, length, 1)?;
    Ok(Constant::character(
        &text.to_bytes().repeat(copies as usize),
    ))
}

//! The CHARACTER functions.

use super::transformational::Call;
use crate::fold::element::{Computed, Element};
use crate::fold::{Folder, Outcome};
use crate::value::{Constant, Fault, Relation, Scalar};
use memchr::memmem;
use std::sync::Arc;

fn string(element: &Element, position: usize) -> Result<Arc<[u8]>, Fault> {
    if let Scalar::Character(text) = element.value(position)? {
        Ok(text)
    } else {
        Err(Fault::Mistyped)
    }
}

/// Drops trailing blanks, and no other white space.
pub fn trimmed(text: &[u8]) -> &[u8] {
    &text[..text
        .iter()
        .rposition(|byte| *byte != b' ')
        .map_or(0, |last| last + 1)]
}

pub fn character(element: &mut Element) -> Computed {
    let code = u8::try_from(element.integer(0)?)
        .map_err(|_| Fault::Domain("a character's code is from 0 to 255"))?;
    Ok(Scalar::Character([code].into()))
}

pub fn code(element: &mut Element) -> Computed {
    let [code] = *string(element, 0)? else {
        return Err(Fault::Domain("the argument must have length 1"));
    };
    element.whole_number(code)
}

pub fn adjustl(element: &mut Element) -> Computed {
    let mut text = string(element, 0)?.to_vec();
    let blanks = text.iter().take_while(|byte| **byte == b' ').count();
    text.rotate_left(blanks);
    Ok(Scalar::Character(text.into()))
}

pub fn adjustr(element: &mut Element) -> Computed {
    let mut text = string(element, 0)?.to_vec();
    let kept = trimmed(&text).len();
    text.rotate_left(kept);
    Ok(Scalar::Character(text.into()))
}

pub fn len_trim(element: &mut Element) -> Computed {
    element.whole_number(trimmed(&string(element, 0)?).len())
}

pub fn compare(element: &mut Element, relation: Relation) -> Computed {
    Ok(relation
        .holds(element.value(0)?.compare(&element.value(1)?))
        .into())
}

pub fn index(element: &mut Element) -> Computed {
    let (text, wanted) = (string(element, 0)?, string(element, 1)?);
    let found = if element.flag(2) {
        memmem::rfind(&text, &wanted)
    } else {
        memmem::find(&text, &wanted)
    };
    element.whole_number(found.map_or(0, |offset| offset + 1))
}

/// SCAN looks for a character that is in the set, and VERIFY for one that is not.
pub fn scan(element: &mut Element, in_set: bool) -> Computed {
    let (text, mut members) = (string(element, 0)?, [false; 256]);
    string(element, 1)?
        .iter()
        .for_each(|byte| members[usize::from(*byte)] = true);
    let wanted = |byte: &u8| members[usize::from(*byte)] == in_set;
    let found = if element.flag(2) {
        text.iter().rposition(wanted)
    } else {
        text.iter().position(wanted)
    };
    element.whole_number(found.map_or(0, |offset| offset + 1))
}

pub fn trim(folder: &mut Folder, call: &mut Call) -> Outcome {
    let text = call.first()?;
    folder.reserve(call.node.span, call.node.ty, text.length(), 1)?;
    Ok(Constant::character(trimmed(&text.to_bytes())))
}

pub fn repeat(folder: &mut Folder, call: &mut Call) -> Outcome {
    let text = call.first()?.to_bytes();
    let copies = call.count(folder, "ncopies")?;
    let length = copies.saturating_mul(text.len() as u64);
    folder.reserve(call.node.span, call.node.ty, length, 1)?;
    Ok(Constant::character(&text.repeat(copies as usize)))
}

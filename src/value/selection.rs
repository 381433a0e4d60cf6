//! What SELECTED_INT_KIND, SELECTED_LOGICAL_KIND, SELECTED_REAL_KIND and SELECTED_CHAR_KIND answer.
//!
//! Each is a list of answers, of which the first that applies is the result. The folder searches
//! the list, and code generation turns it into a chain of comparisons.

use super::{INTEGER_KINDS, Real, huge_integer, real_kinds};

/// The result of SELECTED_INT_KIND, SELECTED_LOGICAL_KIND or SELECTED_CHAR_KIND when no answer applies.
pub const NO_KIND: i128 = -1;

/// The result of SELECTED_REAL_KIND when no answer applies: no kind has the precision, and none the range.
pub const NO_PRECISION_OR_RANGE: i128 = -3;

/// The only RADIX that SELECTED_REAL_KIND can satisfy.
pub const RADIX: i128 = 2;

/// The result of SELECTED_REAL_KIND for any other RADIX.
pub const NO_RADIX: i128 = -5;

/// The names that SELECTED_CHAR_KIND knows, in lower case, with their kinds.
pub const CHARACTER_SETS: [(&str, i128); 3] = [("ascii", 1), ("default", 1), ("iso_10646", 4)];

/// An answer, and the most that a reference may ask for to get it. `None` sets no limit.
#[derive(Clone, Copy)]
pub struct Answer {
    pub result: i128,
    pub precision: Option<i128>,
    pub range: Option<i128>,
}

impl Answer {
    pub fn applies(self, precision: i128, range: i128) -> bool {
        self.precision.is_none_or(|most| precision <= most)
            && self.range.is_none_or(|most| range <= most)
    }
}

pub fn integer_answers() -> Vec<Answer> {
    let answer = |&kind| Answer {
        result: i128::from(kind),
        precision: None,
        range: Some(huge_integer(kind).ilog10().into()),
    };
    INTEGER_KINDS.iter().map(answer).collect()
}

/// The precision of a LOGICAL is its size in bits. It has the kinds of an INTEGER.
pub fn logical_answers() -> Vec<Answer> {
    let answer = |&kind| Answer {
        result: i128::from(kind),
        precision: Some(8 * i128::from(kind)),
        range: None,
    };
    INTEGER_KINDS.iter().map(answer).collect()
}

/// `extended` says whether the target has REAL(10).
pub fn real_answers(extended: bool) -> Vec<Answer> {
    let answer = |&kind| {
        let (precision, range) = Real::decimal_model(kind);
        Answer {
            result: i128::from(kind),
            precision: Some(precision.into()),
            range: Some(range.into()),
        }
    };
    let mut answers: Vec<_> = real_kinds(extended).iter().map(answer).collect();
    // The widest kind is also the most precise, so -4 (each can be had, but not both) never arises.
    if let Some(&widest) = answers.last() {
        answers.push(Answer {
            result: -1,
            precision: None,
            ..widest
        });
        answers.push(Answer {
            result: -2,
            range: None,
            ..widest
        });
    }
    answers
}

//! Group 08: valid expressions that seldom mean what they seem to.

use super::{Code, Example};

pub const ALL: &[&Code] = &[
    &NARROW_LITERAL,
    &TRUNCATING_DIVISION,
    &NARROW_CMPLX,
    &TRUNCATED_TEXT,
    &LOST_DIGITS,
    &SHORT_COPY,
];

pub static NARROW_LITERAL: Code = Code {
    id: "W0801",
    name: "narrow-literal",
    rule: "A REAL literal without a kind is rounded to the default kind first, whatever it is then converted to, \
        so a wider kind gets only about 7 correct digits.",
    example: Some(Example {
        options: "",
        wrong: "real(8) :: x = 0.1\nend\n",
        repaired: "real(8) :: x = 0.1_8\nend\n",
    }),
};

pub static TRUNCATING_DIVISION: Code = Code {
    id: "W0802",
    name: "truncating-division",
    rule: "Dividing two INTEGER values truncates toward zero, even inside a REAL expression.",
    example: Some(Example {
        options: "",
        wrong: "x = 8\nprint *, x**(1/3)\nend\n",
        repaired: "x = 8\nprint *, x**(1.0/3)\nend\n",
    }),
};

pub static NARROW_CMPLX: Code = Code {
    id: "W0803",
    name: "narrow-cmplx",
    rule: "CMPLX without KIND gives the default kind, whatever the kind of its arguments.",
    example: Some(Example {
        options: "",
        wrong: "print *, cmplx(0.1d0, 0.2d0)\nend\n",
        repaired: "print *, cmplx(0.1d0, 0.2d0, kind=8)\nend\n",
    }),
};

pub static TRUNCATED_TEXT: Code = Code {
    id: "W0804",
    name: "truncated-text",
    rule: "A CHARACTER value that is longer than what receives it loses its last characters.",
    example: Some(Example {
        options: "",
        wrong: "character(len=4) :: name = 'Margaret'\nend\n",
        repaired: "character(len=8) :: name = 'Margaret'\nend\n",
    }),
};

pub static LOST_DIGITS: Code = Code {
    id: "W0805",
    name: "lost-digits",
    rule: "A constant is 1000 ulp or more from its exact value, as `exp(1d-10) - 1` is. Only `check --accuracy` \
        and `eval --accuracy` give this warning.",
    example: None,
};

pub static SHORT_COPY: Code = Code {
    id: "W0806",
    name: "short-copy",
    rule: "A literal has the first digits of π, e or another well-known number, but fewer than its kind holds, as \
        `3.1415926d0` has. Only `check --accuracy` and `eval --accuracy` give this warning.",
    example: None,
};

//! Group 09: valid programs that code generation cannot compile.

use super::{Code, Example};

pub const ALL: &[&Code] = &[&CANNOT_GENERATE];

pub static CANNOT_GENERATE: Code = Code {
    id: "E0901",
    name: "cannot-generate",
    rule: "The program is valid, but fexprc has no way to compile this use of a feature. It refuses rather than \
           generate code that could be wrong. The message names the feature.",
    example: Some(Example {
        options: "",
        wrong: "subroutine shift(a)\n  type box\n    class(*), allocatable :: item\n  end type\n  type(box) :: a(3)\n  \
                forall (i = 1:2) a(i)%item = a(i + 1)%item\nend subroutine\n",
        repaired: "subroutine shift(a)\n  type box\n    class(*), allocatable :: item\n  end type\n  type(box) :: a(3)\n  \
                   a(1:2) = a(2:3)\nend subroutine\n",
    }),
};

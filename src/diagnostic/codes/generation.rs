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
        wrong: "subroutine clear(words) bind(c)\n  character(*) :: words(3)\n  words = ''\nend subroutine\n",
        repaired: "subroutine clear(words) bind(c)\n  character(*) :: words(:)\n  words = ''\nend subroutine\n",
    }),
};

//! Group 05: constant and specification expressions.

use super::{Code, Example};

pub const ALL: &[&Code] = &[&NOT_CONSTANT, &NOT_SPECIFICATION, &NOT_STATIC];

pub static NOT_CONSTANT: Code = Code {
    id: "E0501",
    name: "not-constant",
    rule: "The value of a named constant, an initializer, a kind, a case value, an enumerator, and the values and \
        subscripts of DATA and EQUIVALENCE are constant expressions. These use literals, named constants, \
        intrinsic operations and functions, and inquiries about constant bounds and lengths, but the value of no \
        variable. Fortran 95 allows fewer functions.",
    example: Some(Example {
        options: "",
        wrong: "integer :: base = 4\ninteger, parameter :: twice = 2*base\nend\n",
        repaired: "integer, parameter :: base = 4\ninteger, parameter :: twice = 2*base\nend\n",
    }),
};

pub static NOT_SPECIFICATION: Code = Code {
    id: "E0502",
    name: "not-a-specification-expression",
    rule: "A bound or length in a procedure is evaluated on entry, before any local variable has \
        a value. It may use constants, dummy arguments that are neither OPTIONAL nor INTENT(OUT), \
        variables from COMMON, a module or the host, intrinsic functions, and pure functions that \
        are not internal.",
    example: Some(Example {
        options: "",
        wrong: "subroutine work(n)\ninteger, intent(out) :: n\nreal :: a(n)\nend\n",
        repaired: "subroutine work(n)\ninteger, intent(in) :: n\nreal :: a(n)\nend\n",
    }),
};

pub static NOT_STATIC: Code = Code {
    id: "E0503",
    name: "size-not-constant",
    rule: "Some variables get their memory before the program runs, so their bounds and lengths \
        must be constant: those of a module or a main program, and those that are saved, \
        initialized, in COMMON or in an EQUIVALENCE. So must those of a component or a named \
        constant.",
    example: Some(Example {
        options: "",
        wrong: "subroutine work(n)\nreal, save :: a(n)\nend\n",
        repaired: "subroutine work(n)\nreal :: a(n)\nend\n",
    }),
};

//! Group 03: operators, designators, constructors and calls.

use super::{Code, Example};

pub const ALL: &[&Code] = &[
    &OPERAND_TYPES,
    &SHAPES_DIFFER,
    &UNDEFINED_OPERATOR,
    &LITERAL,
    &SUBSCRIPT,
    &COMPONENT,
    &ARRAY_CONSTRUCTOR,
    &STRUCTURE_CONSTRUCTOR,
    &ARGUMENT_LIST,
    &ARGUMENT_MISMATCH,
    &NO_SPECIFIC,
    &WRONG_TYPE,
    &NOT_A_VALUE,
    &CONDITIONAL_BRANCHES,
    &OUT_OF_BOUNDS,
    &TOLERATED,
    &IMPLICIT_INTERFACE,
    &OVERLOOKED,
];

pub static OPERAND_TYPES: Code = Code {
    id: "E0301",
    name: "operand-types",
    rule: "Arithmetic takes numbers, `//` takes CHARACTER values, and the logical operators take LOGICAL values. A \
        relation compares two numbers or two CHARACTER values, and COMPLEX values only for equality. Other \
        operands need an interface for the operator.",
    example: Some(Example {
        options: "",
        wrong: "print *, 'row ' // 7\nend\n",
        repaired: "print *, 'row ' // '7'\nend\n",
    }),
};

pub static SHAPES_DIFFER: Code = Code {
    id: "E0302",
    name: "shapes-differ",
    rule: "The arrays of an elemental operation or an assignment must have the same rank and the same extent in \
        each dimension. A scalar conforms with any array.",
    example: Some(Example {
        options: "",
        wrong: "print *, [1, 2, 3] + [10, 20]\nend\n",
        repaired: "print *, [1, 2, 3] + [10, 20, 30]\nend\n",
    }),
};

pub static UNDEFINED_OPERATOR: Code = Code {
    id: "E0303",
    name: "undefined-operator",
    rule: "An operator that the language lacks needs an interface block that the scope can see.",
    example: Some(Example {
        options: "",
        wrong: "print *, 7 .mod. 2\nend\n",
        repaired: "print *, mod(7, 2)\nend\n",
    }),
};

pub static LITERAL: Code = Code {
    id: "E0304",
    name: "invalid-literal",
    rule: "A literal must fit in its own kind, whatever it is assigned to.",
    example: Some(Example {
        options: "",
        wrong: "integer(8) :: n = 3000000000\nend\n",
        repaired: "integer(8) :: n = 3000000000_8\nend\n",
    }),
};

pub static SUBSCRIPT: Code = Code {
    id: "E0305",
    name: "invalid-subscript",
    rule: "An array takes one subscript for each dimension: an INTEGER, a triplet with a stride other than zero, \
        or an INTEGER array of rank 1. A substring is one range.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(3, 3)\na(2) = 1\nend\n",
        repaired: "real :: a(3, 3)\na(2, :) = 1\nend\n",
    }),
};

pub static COMPONENT: Code = Code {
    id: "E0306",
    name: "invalid-component",
    rule: "A component must belong to the type and be accessible. In `a%b%c`, at most one of the \
        parts may be an array or a section, and no pointer or allocatable component may follow \
        that part.",
    example: Some(Example {
        options: "",
        wrong: "type point\nreal :: x\nend type\ntype(point) :: p\np%y = 1\nend\n",
        repaired: "type point\nreal :: x\nend type\ntype(point) :: p\np%x = 1\nend\n",
    }),
};

pub static ARRAY_CONSTRUCTOR: Code = Code {
    id: "E0307",
    name: "array-constructor",
    rule: "All values of an array constructor have the same type, kind and length, unless it \
        begins with a type to convert them to, as in `[real :: 1, 2.5]`.",
    example: Some(Example {
        options: "",
        wrong: "print *, ['one', 'three']\nend\n",
        repaired: "print *, [character(len=5) :: 'one', 'three']\nend\n",
    }),
};

pub static STRUCTURE_CONSTRUCTOR: Code = Code {
    id: "E0308",
    name: "structure-constructor",
    rule: "A structure constructor gives one value to each component, except that one with a default or an \
        allocatable may be left out.",
    example: Some(Example {
        options: "",
        wrong: "type point\nreal :: x, y\nend type\nprint *, point(1.0)\nend\n",
        repaired: "type point\nreal :: x, y\nend type\nprint *, point(1.0, 2.0)\nend\n",
    }),
};

pub static ARGUMENT_LIST: Code = Code {
    id: "E0309",
    name: "argument-list",
    rule: "Each dummy that is not OPTIONAL gets one argument, by position or by keyword. Keywords come last, and \
        need an explicit interface.",
    example: Some(Example {
        options: "",
        wrong: "call show()\ncontains\nsubroutine show(n)\nprint *, n\nend subroutine\nend\n",
        repaired: "call show(3)\ncontains\nsubroutine show(n)\nprint *, n\nend subroutine\nend\n",
    }),
};

pub static ARGUMENT_MISMATCH: Code = Code {
    id: "E0310",
    name: "argument-mismatch",
    rule: "An argument has the type and kind of its dummy. It has the same rank too, unless the \
        dummy is an array such as `a(n)` or `a(*)`. A pointer dummy needs a pointer and an \
        allocatable dummy an allocatable, and both need an explicit interface.",
    example: Some(Example {
        options: "",
        wrong: "call show(3.0)\ncontains\nsubroutine show(n)\nprint *, n\nend subroutine\nend\n",
        repaired: "call show(3)\ncontains\nsubroutine show(n)\nprint *, n\nend subroutine\nend\n",
    }),
};

pub static NO_SPECIFIC: Code = Code {
    id: "E0311",
    name: "no-specific",
    rule: "A generic reference needs a specific procedure whose dummies match its arguments in type, kind and \
        rank, or an elemental one that matches in type and kind.",
    example: Some(Example {
        options: "",
        wrong: "interface show\nsubroutine one(i)\ninteger :: i\nend subroutine\nend interface\n\
            call show(1.0)\nend\n",
        repaired: "interface show\nsubroutine one(i)\ninteger :: i\nend subroutine\nend interface\n\
            call show(1)\nend\n",
    }),
};

pub static WRONG_TYPE: Code = Code {
    id: "E0312",
    name: "wrong-type",
    rule: "A condition is a scalar LOGICAL. A bound, a length, a kind and a loop limit are scalar INTEGER values. \
        Nothing is converted to make them so.",
    example: Some(Example {
        options: "",
        wrong: "n = 1\nif (n) print *, n\nend\n",
        repaired: "n = 1\nif (n /= 0) print *, n\nend\n",
    }),
};

pub static NOT_A_VALUE: Code = Code {
    id: "E0313",
    name: "not-a-value",
    rule: "A procedure, NULL() and a whole array declared as `a(*)` can be passed as arguments, \
        but have no value to use in an expression.",
    example: Some(Example {
        options: "",
        wrong: "subroutine show(a, n)\nreal :: a(*)\nprint *, a\nend\n",
        repaired: "subroutine show(a, n)\nreal :: a(*)\nprint *, a(:n)\nend\n",
    }),
};

pub static CONDITIONAL_BRANCHES: Code = Code {
    id: "E0314",
    name: "conditional-branches",
    rule: "The branches of a conditional expression or argument must have the same declared type, kind and rank. \
        None is converted. They may differ in length, shape and dynamic type. At least one branch of an argument \
        is not `.nil.`.",
    example: Some(Example {
        options: "",
        wrong: "x = 2\nprint *, (x > 0 ? x : 0)\nend\n",
        repaired: "x = 2\nprint *, (x > 0 ? x : 0.0)\nend\n",
    }),
};

pub static OUT_OF_BOUNDS: Code = Code {
    id: "W0350",
    name: "out-of-bounds",
    rule: "A subscript or the end of a substring must lie within the declared bounds. It is a warning since the \
        statement may never run.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(3)\na(4) = 1\nend\n",
        repaired: "real :: a(3)\na(3) = 1\nend\n",
    }),
};

pub static TOLERATED: Code = Code {
    id: "W0351",
    name: "tolerated-fault",
    rule: "Old programs rely on some faults that compilers have long accepted, such as a REAL \
        subscript, a GO TO into an IF or DO block, or a call that does not match the procedure. \
        With `--std` each is an error.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(3)\na(2.0) = 1\nend\n",
        repaired: "real :: a(3)\na(2) = 1\nend\n",
    }),
};

pub static IMPLICIT_INTERFACE: Code = Code {
    id: "W0352",
    name: "implicit-interface",
    rule: "Without an explicit interface, the compiler cannot check a call against a procedure in another file. \
        This is reported only on request, as with `-Werror=implicit-interface`.",
    example: Some(Example {
        options: "-Werror=implicit-interface",
        wrong: "call greet\nend\n",
        repaired: "interface\n  subroutine greet\n  end subroutine\nend interface\ncall greet\nend\n",
    }),
};

pub static OVERLOOKED: Code = Code {
    id: "W0353",
    name: "overlooked-fault",
    rule: "The standard forbids this, but it may do no harm, and other compilers pass over it. With `--std` it is an \
        error. `-Werror` leaves it a warning, and `-Werror=overlooked-fault` makes it an error.",
    example: Some(Example {
        options: "",
        wrong: "read (*, '(i0)') i\nend\n",
        repaired: "read (*, '(i9)') i\nend\n",
    }),
};

//! Type extension, type-bound procedures and polymorphism.

use super::{Code, Example};

pub const ALL: &[&Code] = &[
    &TYPE_EXTENSION,
    &BINDING,
    &POLYMORPHISM,
    &SELECT_TYPE,
    &ASSUMED_RANK_OR_TYPE,
];

pub static TYPE_EXTENSION: Code = Code {
    id: "E0220",
    name: "type-extension",
    rule: "A SEQUENCE or BIND(C) type neither extends another nor is extended. An ABSTRACT type serves only as a \
        parent and in CLASS: nothing is of exactly that type.",
    example: Some(Example {
        options: "",
        wrong: "type, abstract :: figure\nend type\ntype(figure), allocatable :: x\nend\n",
        repaired: "type, abstract :: figure\nend type\nclass(figure), allocatable :: x\nend\n",
    }),
};

pub static BINDING: Code = Code {
    id: "E0221",
    name: "invalid-binding",
    rule: "A type-bound procedure receives its object in a scalar CLASS dummy, unless it is NOPASS. An override is \
        declared like the binding that it overrides, and only an ABSTRACT type may leave a binding DEFERRED. A \
        final subroutine has one TYPE dummy.",
    example: Some(Example {
        options: "",
        wrong: "module m\ntype t\ncontains\nprocedure :: show\nend type\ncontains\nsubroutine show(x)\ntype(t) :: x\nend\nend\n",
        repaired: "module m\ntype t\ncontains\nprocedure :: show\nend type\ncontains\nsubroutine show(x)\nclass(t) :: x\nend\nend\n",
    }),
};

pub static POLYMORPHISM: Code = Code {
    id: "E0222",
    name: "invalid-class",
    rule: "What is declared with CLASS has no fixed size, so it is a dummy argument, a POINTER or ALLOCATABLE. Its \
        type is one that can be extended.",
    example: Some(Example {
        options: "",
        wrong: "class(*) :: x\nend\n",
        repaired: "class(*), allocatable :: x\nend\n",
    }),
};

pub static SELECT_TYPE: Code = Code {
    id: "E0223",
    name: "invalid-select-type",
    rule: "The selector of SELECT TYPE is polymorphic. Each guard names a type that the selector could have, and no \
        two guards are the same. A CHARACTER guard has the length `*`.",
    example: Some(Example {
        options: "",
        wrong: "subroutine show(x)\nreal :: x\nselect type (x)\ntype is (real)\nprint *, x\nend select\nend\n",
        repaired: "subroutine show(x)\nclass(*) :: x\nselect type (x)\ntype is (real)\nprint *, x\nend select\nend\n",
    }),
};

pub static ASSUMED_RANK_OR_TYPE: Code = Code {
    id: "E0224",
    name: "invalid-assumed-rank-or-type",
    rule: "Only a dummy argument can be declared with `(..)` or TYPE(*). It can be passed whole to a dummy of the \
        same sort, and asked for its shape. Its elements are reached through SELECT RANK or C_LOC.",
    example: Some(Example {
        options: "",
        wrong: "subroutine show(x)\nreal :: x(..)\nprint *, x\nend\n",
        repaired: "subroutine show(x)\nreal :: x(..)\nselect rank (x)\nrank (1)\nprint *, x\nend select\nend\n",
    }),
};

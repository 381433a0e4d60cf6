//! Group 04: arguments of intrinsic procedures.

use super::{Code, Example};

pub const ALL: &[&Code] = &[
    &ARGUMENT_LIST,
    &ARGUMENT_TYPE,
    &ARGUMENTS_DISAGREE,
    &ARGUMENT_RANK,
    &ARGUMENTS_DO_NOT_CONFORM,
    &ARGUMENT_VALUE,
    &KIND_ARGUMENT,
    &ARGUMENT_ATTRIBUTE,
    &ASSUMED_SIZE_ARGUMENT,
    &LATER_ARGUMENT,
    &FUNCTION_OR_SUBROUTINE,
    &UNSUPPORTED_INTRINSIC,
    &GNU_INTRINSIC,
];

pub static ARGUMENT_LIST: Code = Code {
    id: "E0401",
    name: "intrinsic-argument-list",
    rule: "Each required argument of an intrinsic procedure is given once, by position or by its keyword. After one \
           keyword, every argument needs one.",
    example: Some(Example {
        options: "",
        wrong: "print *, sum([1, 2], axis=1)\nend\n",
        repaired: "print *, sum([1, 2], dim=1)\nend\n",
    }),
};

pub static ARGUMENT_TYPE: Code = Code {
    id: "E0402",
    name: "intrinsic-argument-type",
    rule: "An argument of an intrinsic procedure is never converted: it must have a type that the procedure takes. \
           A specific name such as DSQRT takes just one kind.",
    example: Some(Example {
        options: "",
        wrong: "print *, sqrt(2)\nend\n",
        repaired: "print *, sqrt(2.0)\nend\n",
    }),
};

pub static ARGUMENTS_DISAGREE: Code = Code {
    id: "E0403",
    name: "intrinsic-arguments-disagree",
    rule: "Arguments that an intrinsic procedure combines or chooses between have the same type and kind, and often \
           the same length.",
    example: Some(Example {
        options: "",
        wrong: "print *, max(1, 2.5)\nend\n",
        repaired: "print *, max(1.0, 2.5)\nend\n",
    }),
};

pub static ARGUMENT_RANK: Code = Code {
    id: "E0404",
    name: "intrinsic-argument-rank",
    rule: "An argument of an intrinsic procedure has a rank that the procedure takes.",
    example: Some(Example {
        options: "",
        wrong: "print *, sum(3)\nend\n",
        repaired: "print *, sum([3])\nend\n",
    }),
};

pub static ARGUMENTS_DO_NOT_CONFORM: Code = Code {
    id: "E0405",
    name: "intrinsic-arguments-do-not-conform",
    rule: "The array arguments of an elemental intrinsic have one shape, a mask has the shape of its array, the \
           factors of a product have equal inner extents, and RESHAPE has enough elements.",
    example: Some(Example {
        options: "",
        wrong: "print *, max([1, 2, 3], [4, 5])\nend\n",
        repaired: "print *, max([1, 2, 3], [4, 5, 6])\nend\n",
    }),
};

pub static ARGUMENT_VALUE: Code = Code {
    id: "E0406",
    name: "intrinsic-argument-value",
    rule: "DIM names a dimension of its array, a bit position or shift lies within its integer, a \
        count is not negative, and ORDER is a permutation. In an executable statement a bad value \
        is only a warning, as the statement may never run, unless the shape of the result depends \
        on it.",
    example: Some(Example {
        options: "",
        wrong: "print *, sum([1, 2], dim=2)\nend\n",
        repaired: "print *, sum([1, 2], dim=1)\nend\n",
    }),
};

pub static KIND_ARGUMENT: Code = Code {
    id: "E0407",
    name: "intrinsic-kind-argument",
    rule: "A KIND argument is a kind of the result's type: 1, 2, 4, 8 or 16 for INTEGER and LOGICAL, 4, 8, 10 (on \
           x86) or 16 for REAL and COMPLEX, and 1 or 4 for CHARACTER.",
    example: Some(Example {
        options: "",
        wrong: "print *, real(1, kind=2)\nend\n",
        repaired: "print *, real(1, kind=8)\nend\n",
    }),
};

pub static ARGUMENT_ATTRIBUTE: Code = Code {
    id: "E0408",
    name: "intrinsic-argument-attribute",
    rule: "Some intrinsics work on a variable itself rather than on its value. ALLOCATED needs an \
        allocatable variable, ASSOCIATED a pointer and a target, and PRESENT an optional dummy \
        argument.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(3)\nprint *, allocated(a)\nend\n",
        repaired: "real, allocatable :: a(:)\nprint *, allocated(a)\nend\n",
    }),
};

pub static ASSUMED_SIZE_ARGUMENT: Code = Code {
    id: "E0409",
    name: "intrinsic-assumed-size",
    rule: "The last extent of an assumed-size array, such as `a(3, *)`, is unknown. So `size(a, \
        1)` and `lbound(a)` are allowed, but `size(a)` and `sum(a)` are not.",
    example: Some(Example {
        options: "",
        wrong: "subroutine show(a)\nreal :: a(*)\nprint *, size(a)\nend\n",
        repaired: "subroutine show(a)\nreal :: a(:)\nprint *, size(a)\nend\n",
    }),
};

pub static LATER_ARGUMENT: Code = Code {
    id: "E0410",
    name: "intrinsic-argument-not-standard",
    rule: "Under --std, an intrinsic procedure takes only the arguments, types and kinds that the chosen standard \
           gives it.",
    example: Some(Example {
        options: "--std=f95",
        wrong: "print *, len('abc', kind=8)\nend\n",
        repaired: "print *, int(len('abc'), kind=8)\nend\n",
    }),
};

pub static FUNCTION_OR_SUBROUTINE: Code = Code {
    id: "E0411",
    name: "intrinsic-function-or-subroutine",
    rule: "An intrinsic subroutine is used in a CALL statement, and an intrinsic function in an expression.",
    example: Some(Example {
        options: "",
        wrong: "intrinsic :: random_number\nreal :: x\nprint *, random_number(x)\nend\n",
        repaired: "real :: x\ncall random_number(x)\nprint *, x\nend\n",
    }),
};

pub static UNSUPPORTED_INTRINSIC: Code = Code {
    id: "E0412",
    name: "unsupported-intrinsic",
    rule: "The intrinsic procedures for coarrays are outside the language that fexprc compiles.",
    example: Some(Example {
        options: "",
        wrong: "print *, num_images()\nend\n",
        repaired: "print *, 1\nend\n",
    }),
};

pub static GNU_INTRINSIC: Code = Code {
    id: "W0413",
    name: "gnu-intrinsic",
    rule: "A reference to a GNU intrinsic that fexprc lacks, or with arguments that the intrinsic does not take, goes to \
           an external procedure of that name, which the linker may not find.",
    example: Some(Example {
        options: "",
        wrong: "call umask(18)\nend\n",
        repaired: "external umask\ncall umask(18)\nend\n",
    }),
};

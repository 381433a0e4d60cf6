//! Group 06: constant expressions that have no value.

use super::{Code, Example};

pub const ALL: &[&Code] = &[
    &OVERFLOW,
    &DIVISION_BY_ZERO,
    &OUTSIDE_DOMAIN,
    &SUBSCRIPT_OUT_OF_BOUNDS,
    &SUBSTRING_OUT_OF_RANGE,
    &ZERO_STEP,
    &SHAPES_DIFFER,
    &LENGTHS_DIFFER,
    &BAD_ARGUMENT,
    &CONSTANT_TOO_LARGE,
    &TOO_MUCH_WORK,
    &UNDEFINED_WHILE_FOLDING,
    &VARIABLE_WHILE_FOLDING,
    &STOPPED_WHILE_FOLDING,
    &CANNOT_RUN,
    &CALLS_TOO_DEEP,
    &UNDERFLOW,
];

pub static OVERFLOW: Code = Code {
    id: "E0601",
    name: "overflow",
    rule: "The result of each operation, conversion and intrinsic function must fit its type and kind. The kind of \
        an operation comes from its operands alone, never from the variable that receives it.",
    example: Some(Example {
        options: "",
        wrong: "integer(8), parameter :: n = 2**40\nend\n",
        repaired: "integer(8), parameter :: n = 2_8**40\nend\n",
    }),
};

pub static DIVISION_BY_ZERO: Code = Code {
    id: "E0602",
    name: "division-by-zero",
    rule: "A divisor, and the second argument of MOD or MODULO, must not be zero. Zero has no negative power.",
    example: Some(Example {
        options: "",
        wrong: "integer, parameter :: n = 10 / (1 / 2)\nend\n",
        repaired: "integer, parameter :: n = 10 * 2\nend\n",
    }),
};

pub static OUTSIDE_DOMAIN: Code = Code {
    id: "E0603",
    name: "outside-domain",
    rule: "An elemental function or a power has a value only for arguments in its domain, such as a REAL that is \
        not negative for SQRT.",
    example: Some(Example {
        options: "",
        wrong: "complex, parameter :: root = sqrt(-4.0)\nend\n",
        repaired: "complex, parameter :: root = sqrt((-4.0, 0.0))\nend\n",
    }),
};

pub static SUBSCRIPT_OUT_OF_BOUNDS: Code = Code {
    id: "E0604",
    name: "constant-subscript-out-of-bounds",
    rule: "Each subscript that selects an element of a named constant must lie within that dimension's bounds.",
    example: Some(Example {
        options: "",
        wrong: "integer, parameter :: a(0:2) = [5, 6, 7]\n\
            integer, parameter :: b(3) = [(a(i), i = 1, 3)]\nend\n",
        repaired: "integer, parameter :: a(0:2) = [5, 6, 7]\n\
            integer, parameter :: b(3) = [(a(i), i = 0, 2)]\nend\n",
    }),
};

pub static SUBSTRING_OUT_OF_RANGE: Code = Code {
    id: "E0605",
    name: "constant-substring-out-of-range",
    rule: "Unless a substring is empty, both its ends must lie from 1 to the length of the string.",
    example: Some(Example {
        options: "",
        wrong: "character(3), parameter :: s = 'abc'\n\
            character(2), parameter :: pairs(3) = [(s(i:i + 1), i = 1, 3)]\nend\n",
        repaired: "character(3), parameter :: s = 'abc'\n\
            character(2), parameter :: pairs(2) = [(s(i:i + 1), i = 1, 2)]\nend\n",
    }),
};

pub static ZERO_STEP: Code = Code {
    id: "E0606",
    name: "constant-step-is-zero",
    rule: "The step of an implied-do and the stride of a section must not be zero.",
    example: Some(Example {
        options: "",
        wrong: "integer, parameter :: a(*) = [((j, j = 1, 4, i), i = 0, 2)]\nend\n",
        repaired: "integer, parameter :: a(*) = [((j, j = 1, 4, i), i = 1, 2)]\nend\n",
    }),
};

pub static SHAPES_DIFFER: Code = Code {
    id: "E0607",
    name: "constant-shapes-differ",
    rule: "Arrays that are combined element by element must have the same shape. Some shapes, \
        such as that of `pack(a, mask)`, are known only once the values are computed.",
    example: Some(Example {
        options: "",
        wrong: "integer, parameter :: a(3) = [1, 2, 3]\n\
            integer, parameter :: b(*) = [(sum(a(1:i) * a), i = 1, 3)]\nend\n",
        repaired: "integer, parameter :: a(3) = [1, 2, 3]\n\
            integer, parameter :: b(*) = [(sum(a(1:i) * a(1:i)), i = 1, 3)]\nend\n",
    }),
};

pub static LENGTHS_DIFFER: Code = Code {
    id: "E0608",
    name: "constant-lengths-differ",
    rule: "All CHARACTER values in an array constructor must have one length, unless it begins \
        with a type, as in `[character(5) :: 'a', 'hello']`.",
    example: Some(Example {
        options: "",
        wrong: "character(*), parameter :: bars(*) = [(repeat('=', i), i = 1, 3)]\nend\n",
        repaired: "character(*), parameter :: bars(*) = [character(3) :: (repeat('=', i), i = 1, 3)]\nend\n",
    }),
};

pub static BAD_ARGUMENT: Code = Code {
    id: "E0609",
    name: "constant-argument-unsuitable",
    rule: "An array function such as SUM, SPREAD or RESHAPE has rules on the values and sizes of \
        its arguments: DIM names a dimension, a count is not negative, and a source has enough \
        elements.",
    example: Some(Example {
        options: "",
        wrong: "integer, parameter :: a(3) = [1, 2, 3]\ninteger, parameter :: b(*) = pack(a, a > 1, [0])\nend\n",
        repaired: "integer, parameter :: a(3) = [1, 2, 3]\n\
            integer, parameter :: b(*) = pack(a, a > 1, [0, 0, 0])\nend\n",
    }),
};

pub static CONSTANT_TOO_LARGE: Code = Code {
    id: "E0610",
    name: "constant-too-large",
    rule: "One constant may take 256 MiB of the compiler's memory, and all constants together \
        eight times as much. An array filled with one value takes only the room of that value. \
        `--max-constant-size=BYTES` raises the limit.",
    example: Some(Example {
        options: "",
        wrong: "character(*), parameter :: s = repeat('ab', 2_8**40)\nend\n",
        repaired: "character(*), parameter :: s = repeat('ab', 2**10)\nend\n",
    }),
};

pub static TOO_MUCH_WORK: Code = Code {
    id: "E0611",
    name: "too-much-folding",
    rule: "Computing one constant expression may take 2**30 units of work, where a unit is about \
        one addition. All of them together may take four times as much. `--max-fold-work=N` \
        raises the limit.",
    example: Some(Example {
        options: "",
        wrong: "real(16), parameter :: s = sum(gamma([(1 + 1.0_16 / i, i = 1, 10**6)]))\nend\n",
        repaired: "real(16), parameter :: s = sum(gamma([(1 + 1.0_16 / i, i = 1, 10)]))\nend\n",
    }),
};

pub static UNDEFINED_WHILE_FOLDING: Code = Code {
    id: "E0612",
    name: "undefined-in-folded-function",
    rule: "A function that is run at compile time may use only what has a value. A variable must have been \
        assigned, an allocatable allocated, a pointer associated and an OPTIONAL dummy present. It may not allocate \
        what is already allocated.",
    example: Some(Example {
        options: "--fold-functions",
        wrong: "integer, parameter :: n = total(3)\ncontains\npure integer function total(k)\n\
            integer, intent(in) :: k\ndo i = 1, k\ntotal = total + i\nend do\nend function\nend\n",
        repaired: "integer, parameter :: n = total(3)\ncontains\npure integer function total(k)\n\
            integer, intent(in) :: k\ntotal = 0\ndo i = 1, k\ntotal = total + i\nend do\nend function\nend\n",
    }),
};

pub static VARIABLE_WHILE_FOLDING: Code = Code {
    id: "E0613",
    name: "variable-in-folded-function",
    rule: "A pure function may read the variables of a module, of COMMON or of its host. But they have no value \
        at compile time, even if they are initialized, so a call that reads one is not constant.",
    example: Some(Example {
        options: "--fold-functions",
        wrong: "integer :: base = 2\ninteger, parameter :: n = power(3)\ncontains\n\
            pure integer function power(k)\ninteger, intent(in) :: k\npower = base**k\nend function\nend\n",
        repaired: "integer, parameter :: base = 2\ninteger, parameter :: n = power(3)\ncontains\n\
            pure integer function power(k)\ninteger, intent(in) :: k\npower = base**k\nend function\nend\n",
    }),
};

pub static STOPPED_WHILE_FOLDING: Code = Code {
    id: "E0614",
    name: "error-stop-in-folded-function",
    rule: "A function that reaches ERROR STOP at compile time has no result. So a function can check its \
        arguments, and a wrong constant then fails the build.",
    example: Some(Example {
        options: "--fold-functions",
        wrong: "integer, parameter :: n = half(7)\ncontains\npure integer function half(k)\n\
            integer, intent(in) :: k\nif (mod(k, 2) /= 0) error stop 'odd'\nhalf = k/2\nend function\nend\n",
        repaired: "integer, parameter :: n = half(8)\ncontains\npure integer function half(k)\n\
            integer, intent(in) :: k\nif (mod(k, 2) /= 0) error stop 'odd'\nhalf = k/2\nend function\nend\n",
    }),
};

pub static CANNOT_RUN: Code = Code {
    id: "E0615",
    name: "cannot-fold-function",
    rule: "A procedure can be run at compile time only if its statements are known: from a source that is \
        analysed first, or from a module file that was written with `--fold-functions`. A few things that a pure \
        procedure may do, such as internal input/output, need generated code.",
    example: Some(Example {
        options: "--fold-functions",
        wrong: "character, parameter :: c = digit(7)\ncontains\npure character function digit(k)\n\
            integer, intent(in) :: k\nwrite (digit, '(i1)') k\nend function\nend\n",
        repaired: "character, parameter :: c = digit(7)\ncontains\npure character function digit(k)\n\
            integer, intent(in) :: k\ndigit = achar(iachar('0') + k)\nend function\nend\n",
    }),
};

pub static CALLS_TOO_DEEP: Code = Code {
    id: "E0616",
    name: "folded-calls-too-deep",
    rule: "At most 20,000 calls may be running at once at compile time. Usually more means that a recursion \
        never ends.",
    example: Some(Example {
        options: "--fold-functions",
        wrong: "integer, parameter :: n = steps(7)\ncontains\npure recursive integer function steps(k) result(s)\n\
            integer, intent(in) :: k\ns = 0\nif (k /= 0) s = 1 + steps(k - 2)\nend function\nend\n",
        repaired: "integer, parameter :: n = steps(7)\ncontains\npure recursive integer function steps(k) result(s)\n\
            integer, intent(in) :: k\ns = 0\nif (k > 0) s = 1 + steps(k - 2)\nend function\nend\n",
    }),
};

pub static UNDERFLOW: Code = Code {
    id: "W0601",
    name: "underflow-to-zero",
    rule: "A constant result is too close to zero for its kind to hold, even as a subnormal \
        number, and so becomes zero.",
    example: Some(Example {
        options: "",
        wrong: "real(8), parameter :: small = 1e-30 * 1e-30\nend\n",
        repaired: "real(8), parameter :: small = 1d-30 * 1d-30\nend\n",
    }),
};

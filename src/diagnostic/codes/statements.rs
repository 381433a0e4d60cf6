//! Group 07: executable statements.

use super::{Code, Example};

pub const ALL: &[&Code] = &[
    &ASSIGNMENT_TYPES,
    &NOT_DEFINABLE,
    &POINTER,
    &LABEL,
    &CASE,
    &INPUT_OUTPUT,
    &ALLOCATION,
    &IMPURE,
    &MISPLACED,
    &LOOP,
    &MASKED,
];

pub static ASSIGNMENT_TYPES: Code = Code {
    id: "E0701",
    name: "assignment-types",
    rule: "Assignment and initialization convert between numeric types and between kinds. Otherwise both sides \
        have the same type, or an interface defines the assignment.",
    example: Some(Example {
        options: "",
        wrong: "n = '12'\nend\n",
        repaired: "n = 12\nend\n",
    }),
};

pub static NOT_DEFINABLE: Code = Code {
    id: "E0702",
    name: "not-definable",
    rule: "Only a variable can be given a value. It must not be INTENT(IN), PROTECTED by another \
        module, or the variable of a running loop. A pure procedure must not change a variable \
        that is visible outside it, other than through its arguments.",
    example: Some(Example {
        options: "",
        wrong: "subroutine bump(n)\ninteger, intent(in) :: n\nn = n + 1\nend\n",
        repaired: "subroutine bump(n)\ninteger, intent(inout) :: n\nn = n + 1\nend\n",
    }),
};

pub static POINTER: Code = Code {
    id: "E0703",
    name: "pointer-assignment",
    rule: "A pointer may point at a TARGET, or at the target of another pointer, of the same type, kind, length \
        and rank.",
    example: Some(Example {
        options: "",
        wrong: "real, pointer :: p\nreal :: x\np => x\nend\n",
        repaired: "real, pointer :: p\nreal, target :: x\np => x\nend\n",
    }),
};

pub static LABEL: Code = Code {
    id: "E0704",
    name: "invalid-label",
    rule: "A label is defined once in a procedure. A branch goes to an executable statement in its own or an \
        enclosing block, and a format label to a FORMAT statement.",
    example: Some(Example {
        options: "",
        wrong: "go to 20\n10 continue\nend\n",
        repaired: "go to 10\n10 continue\nend\n",
    }),
};

pub static CASE: Code = Code {
    id: "E0705",
    name: "invalid-case",
    rule: "No value may select two blocks of a SELECT CASE, and there is at most one default.",
    example: Some(Example {
        options: "",
        wrong: "n = 1\nselect case (n)\ncase (1:5)\ncase (5:9)\nend select\nend\n",
        repaired: "n = 1\nselect case (n)\ncase (1:4)\ncase (5:9)\nend select\nend\n",
    }),
};

pub static INPUT_OUTPUT: Code = Code {
    id: "E0706",
    name: "input-output",
    rule: "Each input/output statement has its own specifiers, each given at most once. An item cannot have a \
        pointer or allocatable component.",
    example: Some(Example {
        options: "",
        wrong: "write (*, *, advance='no') 1\nend\n",
        repaired: "write (*, '(i0)', advance='no') 1\nend\n",
    }),
};

pub static ALLOCATION: Code = Code {
    id: "E0707",
    name: "invalid-allocation",
    rule: "Only a pointer or an allocatable can be allocated. ALLOCATE must give the bounds of \
        each dimension, and the length of a `character(:)`, or take them from SOURCE= or MOLD=.",
    example: Some(Example {
        options: "",
        wrong: "real, allocatable :: a(:, :)\nallocate (a(3))\nend\n",
        repaired: "real, allocatable :: a(:, :)\nallocate (a(3, 3))\nend\n",
    }),
};

pub static IMPURE: Code = Code {
    id: "E0708",
    name: "side-effect",
    rule: "A pure procedure, FORALL and DO CONCURRENT may refer only to pure procedures. A pure procedure also has \
        no saved variables, no STOP and no external input or output.",
    example: Some(Example {
        options: "",
        wrong: "pure subroutine show(n)\ninteger, intent(in) :: n\nprint *, n\nend\n",
        repaired: "subroutine show(n)\ninteger, intent(in) :: n\nprint *, n\nend\n",
    }),
};

pub static MISPLACED: Code = Code {
    id: "E0709",
    name: "statement-out-of-place",
    rule: "EXIT and CYCLE belong to an enclosing construct, ENTRY to an external or module procedure, and an \
        alternate return to a subroutine. Nothing may leave DO CONCURRENT.",
    example: Some(Example {
        options: "",
        wrong: "exit\nend\n",
        repaired: "do\nexit\nend do\nend\n",
    }),
};

pub static LOOP: Code = Code {
    id: "E0710",
    name: "invalid-loop",
    rule: "The step of a loop is not zero. In FORALL or DO CONCURRENT, the limits of one index \
        cannot use another of the same statement, as `forall (i = 1:n, j = 1:i)` does.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(3, 3)\nforall (i = 1:3, j = 1:i) a(i, j) = 0\nend\n",
        repaired: "real :: a(3, 3)\nforall (i = 1:3, j = 1:3, j <= i) a(i, j) = 0\nend\n",
    }),
};

pub static MASKED: Code = Code {
    id: "E0711",
    name: "invalid-where",
    rule: "The mask of WHERE is a LOGICAL array, and each assignment under it works element by element.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(3) = 1\nwhere (any(a > 0)) a = 0\nend\n",
        repaired: "real :: a(3) = 1\nwhere (a > 0) a = 0\nend\n",
    }),
};

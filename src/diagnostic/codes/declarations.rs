//! Group 02: names, declarations and modules.

use super::{Code, Example};

pub const ALL: &[&Code] = &[
    &UNDECLARED,
    &DECLARED_TWICE,
    &CONFLICTING_ATTRIBUTES,
    &NO_SUCH_KIND,
    &BOUNDS_OR_LENGTH,
    &NOT_IN_MODULE,
    &AMBIGUOUS_NAME,
    &USED_TOO_EARLY,
    &INITIALIZER,
    &UNFIT_SPECIFIC,
    &AMBIGUOUS_GENERIC,
    &STORAGE_ASSOCIATION,
    &DATA,
    &UNFIT_DUMMY,
    &TOO_LARGE,
    &MISUSED_NAME,
    &OUTSIDE_SUBSET,
    &NOT_IN_STANDARD,
    &SEPARATE_PROCEDURE,
];

pub static UNDECLARED: Code = Code {
    id: "E0201",
    name: "undeclared-name",
    rule: "Under IMPLICIT NONE every variable and function needs a declared type. A derived type, an interface and \
        a specific procedure always need a definition that the scope can see.",
    example: Some(Example {
        options: "",
        wrong: "implicit none\ntotal = 1\nend\n",
        repaired: "implicit none\ninteger :: total\ntotal = 1\nend\n",
    }),
};

pub static DECLARED_TWICE: Code = Code {
    id: "E0202",
    name: "declared-twice",
    rule: "A name has one meaning in a scope, and is given its type and each attribute once. A name that USE \
        brings in cannot be declared again.",
    example: Some(Example {
        options: "",
        wrong: "integer :: n\nreal :: n\nend\n",
        repaired: "integer :: n\nreal :: x\nend\n",
    }),
};

pub static CONFLICTING_ATTRIBUTES: Code = Code {
    id: "E0203",
    name: "conflicting-attributes",
    rule: "Some attributes exclude each other, and some belong only to dummy arguments or to the entities of a \
        module.",
    example: Some(Example {
        options: "",
        wrong: "real, pointer, allocatable :: a(:)\nend\n",
        repaired: "real, allocatable :: a(:)\nend\n",
    }),
};

pub static NO_SUCH_KIND: Code = Code {
    id: "E0204",
    name: "no-such-kind",
    rule: "INTEGER and LOGICAL have the kinds 1, 2, 4, 8 and 16. REAL and COMPLEX have 4, 8, 16 and, on x86, 10. \
        CHARACTER has 1 and 4.",
    example: Some(Example {
        options: "",
        wrong: "real(2) :: x\nend\n",
        repaired: "real(4) :: x\nend\n",
    }),
};

pub static BOUNDS_OR_LENGTH: Code = Code {
    id: "E0205",
    name: "bounds-or-length",
    rule: "A pointer or allocatable leaves its bounds open, as in `a(:)`, and may leave its \
        length open too, as in `character(:)`. A dummy argument may take them from the caller: \
        `a(:)`, `a(*)`, `character(*)`. Any other variable states them.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(:)\nend\n",
        repaired: "real, allocatable :: a(:)\nend\n",
    }),
};

pub static NOT_IN_MODULE: Code = Code {
    id: "E0206",
    name: "not-in-module",
    rule: "A USE statement may list only the public names of its module.",
    example: Some(Example {
        options: "",
        wrong: "use iso_fortran_env, only: real65\nend\n",
        repaired: "use iso_fortran_env, only: real64\nend\n",
    }),
};

pub static AMBIGUOUS_NAME: Code = Code {
    id: "E0207",
    name: "ambiguous-name",
    rule: "If USE statements bring in two different entities under one name, that name cannot be \
        used, unless both are generic. Rename one, as in `use m, other => name`.",
    example: Some(Example {
        options: "",
        wrong: "module a\ninteger :: n = 1\nend module\nmodule b\ninteger :: n = 2\nend module\nuse a\n\
            use b\nprint *, n\nend\n",
        repaired: "module a\ninteger :: n = 1\nend module\nmodule b\ninteger :: n = 2\nend module\nuse a\n\
            use b, other => n\nprint *, n\nend\n",
    }),
};

pub static USED_TOO_EARLY: Code = Code {
    id: "E0208",
    name: "used-too-early",
    rule: "A declaration may use only what is declared before it. That rules out a later named \
        constant, and the kind, length or bounds that it is itself giving, as in `real :: \
        a(size(a))`. Under `--std` it also rules out a variable whose type or bounds come later.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(n)\ninteger, parameter :: n = 3\nend\n",
        repaired: "integer, parameter :: n = 3\nreal :: a(n)\nend\n",
    }),
};

pub static INITIALIZER: Code = Code {
    id: "E0209",
    name: "invalid-initializer",
    rule: "A named constant needs a value. A pointer is initialized with `=>` and any other variable with `=`.",
    example: Some(Example {
        options: "",
        wrong: "integer, pointer :: p = 0\nend\n",
        repaired: "integer, pointer :: p => null()\nend\n",
    }),
};

pub static UNFIT_SPECIFIC: Code = Code {
    id: "E0210",
    name: "unfit-specific",
    rule: "An operator is defined by a function of one or two INTENT(IN) arguments, and assignment by a subroutine \
        of two. Neither may replace an intrinsic meaning. A generic name has only functions or only subroutines. \
        A subroutine for defined input or output has the arguments that the standard lists for it.",
    example: Some(Example {
        options: "",
        wrong: "interface operator(+)\ninteger function add(i, j)\ninteger, intent(in) :: i, j\n\
            end function\nend interface\nend\n",
        repaired: "interface operator(.plus.)\ninteger function add(i, j)\ninteger, intent(in) :: i, j\n\
            end function\nend interface\nend\n",
    }),
};

pub static AMBIGUOUS_GENERIC: Code = Code {
    id: "E0211",
    name: "ambiguous-generic",
    rule: "Any two specifics of a generic must differ in the number, type, kind or rank of their arguments. \
        Results and lengths do not count.",
    example: Some(Example {
        options: "",
        wrong: "interface show\nsubroutine one(i)\ninteger :: i\nend subroutine\nsubroutine two(j)\n\
            integer :: j\nend subroutine\nend interface\nend\n",
        repaired: "interface show\nsubroutine one(i)\ninteger :: i\nend subroutine\nsubroutine two(j)\n\
            real :: j\nend subroutine\nend interface\nend\n",
    }),
};

pub static STORAGE_ASSOCIATION: Code = Code {
    id: "E0212",
    name: "storage-association",
    rule: "EQUIVALENCE makes variables share memory, and must give each of them just one \
        position. It cannot join two COMMON blocks, or make one begin before its first variable.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(2), b\nequivalence (a(1), b), (a(2), b)\nend\n",
        repaired: "real :: a(2), b, c\nequivalence (a(1), b), (a(2), c)\nend\n",
    }),
};

pub static DATA: Code = Code {
    id: "E0213",
    name: "invalid-data",
    rule: "DATA needs as many values as its objects have elements. Each value is a scalar \
        constant, and no element may get two.",
    example: Some(Example {
        options: "--std=f2018",
        wrong: "integer :: a(3)\ndata a / 1, 2 /\nend\n",
        repaired: "integer :: a(3)\ndata a / 1, 2, 3 /\nend\n",
    }),
};

pub static UNFIT_DUMMY: Code = Code {
    id: "E0214",
    name: "unfit-dummy",
    rule: "The dummies of a pure function are INTENT(IN), and those of a pure subroutine have an INTENT. The \
        dummies and result of an elemental procedure are scalars, and neither pointers nor allocatable.",
    example: Some(Example {
        options: "",
        wrong: "pure integer function twice(i)\ninteger :: i\ntwice = 2*i\nend\n",
        repaired: "pure integer function twice(i)\ninteger, intent(in) :: i\ntwice = 2*i\nend\n",
    }),
};

pub static TOO_LARGE: Code = Code {
    id: "E0215",
    name: "object-too-large",
    rule: "The size of an object in bytes, and each of its bounds, must fit in 63 bits.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(2_8**40, 2_8**40)\nend\n",
        repaired: "real :: a(2**4, 2**4)\nend\n",
    }),
};

pub static MISUSED_NAME: Code = Code {
    id: "E0216",
    name: "misused-name",
    rule: "A name stands for one sort of thing: a variable, a constant, a function, a subroutine, a type or a \
        namelist group.",
    example: Some(Example {
        options: "",
        wrong: "real :: a(3)\ncall a(1)\nend\n",
        repaired: "real :: a(3)\nprint *, a(1)\nend\n",
    }),
};

pub static OUTSIDE_SUBSET: Code = Code {
    id: "E0217",
    name: "outside-the-subset",
    rule: "fexprc does not support coarrays, nor the names that ISO_FORTRAN_ENV has for them.",
    example: Some(Example {
        options: "",
        wrong: "use iso_fortran_env, only: lock_type\nend\n",
        repaired: "use iso_fortran_env, only: int64\nend\n",
    }),
};

pub static NOT_IN_STANDARD: Code = Code {
    id: "E0218",
    name: "not-in-the-standard",
    rule: "With `--std`, a program may use neither an extension nor a feature of a later standard.",
    example: Some(Example {
        options: "--std=f95",
        wrong: "integer, allocatable :: n\nend\n",
        repaired: "integer, pointer :: n\nend\n",
    }),
};

pub static SEPARATE_PROCEDURE: Code = Code {
    id: "E0219",
    name: "separate-module-procedure",
    rule: "A separate module procedure is declared by an interface body with the prefix MODULE, and defined in that \
        module or in one of its submodules. A definition that declares the arguments again must agree with the \
        interface in everything, even their names.",
    example: Some(Example {
        options: "",
        wrong: "module m\n  interface\n    module subroutine draw(side)\n    end subroutine\n  end interface\nend module\n\
            submodule (m) s\ncontains\n  module subroutine draw(width)\n  end subroutine\nend submodule\n",
        repaired: "module m\n  interface\n    module subroutine draw(side)\n    end subroutine\n  end interface\nend module\n\
            submodule (m) s\ncontains\n  module subroutine draw(side)\n  end subroutine\nend submodule\n",
    }),
};

//! Group 00: files, tools and limits.

use super::{Code, Example};

pub const ALL: &[&Code] = &[
    &UNWRITABLE_OUTPUT,
    &OUTPUT_IS_INPUT,
    &LINK_FAILED,
    &ENVIRONMENT,
    &NO_MAIN_PROGRAM,
    &TOO_MANY_ERRORS,
    &MODULE_NOT_FOUND,
    &MODULE_CYCLE,
    &STALE_MODULE_FILE,
    &DAMAGED_MODULE_FILE,
    &NEWER_MODULE_FILE,
    &FOREIGN_MODULE_FILE,
    &ASSERTION_FAILED,
    &NO_ASSERTION,
    &VERIFICATION_FAILED,
    &NO_VALUE,
    &NOTHING_TO_EXPLAIN,
    &COMPILERS_DISAGREE,
    &OTHER_COMPILER_FAILED,
];

pub static UNWRITABLE_OUTPUT: Code = Code {
    id: "E0001",
    name: "unwritable-output",
    rule: "An output or a module file is written beside its destination and then renamed, so its folder must exist, \
           be writable and have room. If that fails, an existing file stays as it was.",
    example: None,
};

pub static OUTPUT_IS_INPUT: Code = Code {
    id: "E0002",
    name: "output-is-input",
    rule: "The output must not be one of the inputs, an included file or a module file, under any name, nor any \
           other existing Fortran source.",
    example: None,
};

pub static LINK_FAILED: Code = Code {
    id: "E0003",
    name: "link-failed",
    rule: "An executable is linked by the system's `cc`, with libgfortran if it does input or output. Every procedure \
           that it calls must be in one of its sources, objects or libraries.",
    example: None,
};

pub static ENVIRONMENT: Code = Code {
    id: "E0004",
    name: "environment",
    rule: "The processor must be one that LLVM knows for the target, and a program that runs in memory must find \
           libgfortran and every procedure that it calls.",
    example: None,
};

pub static NO_MAIN_PROGRAM: Code = Code {
    id: "E0005",
    name: "no-main-program",
    rule: "Only sources that hold a main program can be run or linked. Compile others with `-c`.",
    example: None,
};

pub static TOO_MANY_ERRORS: Code = Code {
    id: "E0006",
    name: "too-many-errors",
    rule: "The first 100 errors are shown. `--max-errors=N` changes the limit, and 0 lifts it.",
    example: None,
};

pub static MODULE_NOT_FOUND: Code = Code {
    id: "E0010",
    name: "module-not-found",
    rule: "A module must be defined in one of the sources, or compiled before. Its file is looked for in each `-I` \
           folder, the `-J` folder, the current folder and the folder of the source.",
    example: Some(Example {
        options: "",
        wrong: "program main\n  use planets\n  print *, count\nend program\n",
        repaired: "module planets\n  integer, parameter :: count = 8\nend module\n\n\
                   program main\n  use planets\n  print *, count\nend program\n",
    }),
};

pub static MODULE_CYCLE: Code = Code {
    id: "E0011",
    name: "module-cycle",
    rule: "A module must not use itself, directly or through other modules.",
    example: Some(Example {
        options: "",
        wrong: "module shapes\n  use colours\nend module\n\nmodule colours\n  use shapes\nend module\n",
        repaired: "module colours\nend module\n\nmodule shapes\n  use colours\nend module\n",
    }),
};

pub static STALE_MODULE_FILE: Code = Code {
    id: "E0012",
    name: "stale-module-file",
    rule: "A module file records a checksum of each module that it used. When one of those has \
        changed since, the source of this module must be compiled again.",
    example: None,
};

pub static DAMAGED_MODULE_FILE: Code = Code {
    id: "E0013",
    name: "damaged-module-file",
    rule: "A module file must match the checksum in its header and hold the module that it is named after.",
    example: None,
};

pub static NEWER_MODULE_FILE: Code = Code {
    id: "E0014",
    name: "newer-module-file",
    rule: "fexprc reads the module files of its own and of earlier releases, but not a later format.",
    example: None,
};

pub static FOREIGN_MODULE_FILE: Code = Code {
    id: "E0015",
    name: "foreign-module-file",
    rule: "Each compiler has its own format for module files. A module that fexprc uses must be compiled by fexprc.",
    example: None,
};

pub static ASSERTION_FAILED: Code = Code {
    id: "E0020",
    name: "assertion-failed",
    rule: "Under `fexprc check --assert GLOB`, each LOGICAL named constant whose name matches must be true in every \
           element.",
    example: None,
};

pub static NO_ASSERTION: Code = Code {
    id: "E0021",
    name: "no-assertion",
    rule: "Each `--assert` glob must match a LOGICAL named constant, so that a misspelt glob cannot pass.",
    example: None,
};

pub static VERIFICATION_FAILED: Code = Code {
    id: "E0022",
    name: "verification-failed",
    rule: "Under `fexprc check --verify`, generated code must compute the same value for each \
        initializer as the compiler did. Where the code calls the mathematical library, the two \
        may differ by a few units in the last place (ulp).",
    example: None,
};

pub static NO_VALUE: Code = Code {
    id: "E0023",
    name: "no-value",
    rule: "`fexprc eval` runs no program, so its expression must have a value at compile time.",
    example: None,
};

pub static NOTHING_TO_EXPLAIN: Code = Code {
    id: "E0024",
    name: "nothing-to-explain",
    rule: "`fexprc explain FILE:LINE` needs a line that holds an expression or a part of one.",
    example: None,
};

pub static COMPILERS_DISAGREE: Code = Code {
    id: "E0025",
    name: "compilers-disagree",
    rule: "Under `fexprc check --against`, the other compiler must give each named constant the same value, \
        or one within `--max-ulps` of it.",
    example: None,
};

pub static OTHER_COMPILER_FAILED: Code = Code {
    id: "E0026",
    name: "other-compiler-failed",
    rule: "`fexprc check --against` needs a compiler that accepts the declarations of the constants, and builds \
        programs that run on this machine.",
    example: None,
};

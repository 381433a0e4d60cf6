//! Group 01: characters, source form and grammar.

use super::{Code, Example};

pub const ALL: &[&Code] = &[
    &UNREADABLE_SOURCE,
    &NOT_SOURCE_TEXT,
    &PASTED_CHARACTER,
    &INVALID_TOKEN,
    &UNCLOSED_LITERAL,
    &SOURCE_FORM,
    &WRONG_FORM,
    &INCLUDE_NOT_FOUND,
    &INCLUDE_CYCLE,
    &PREPROCESSOR,
    &SOURCE_LIMIT,
    &SYNTAX_ERROR,
    &CHAINED_RELATION,
    &CONSECUTIVE_OPERATORS,
    &SIGN_AFTER_OPERATOR,
    &SYNTAX_EXTENSION,
    &LATER_SYNTAX,
    &DELETED_FEATURE,
    &UNSUPPORTED_SYNTAX,
    &UNBALANCED_CONSTRUCT,
    &MISMATCHED_NAME,
    &MISPLACED_STATEMENT,
    &MALFORMED_FORMAT,
    &SIGNED_OPERAND_GROUPING,
    &WARNING_DIRECTIVE,
    &NOT_EQUAL_COMMENT,
];

pub static UNREADABLE_SOURCE: Code = Code {
    id: "E0101",
    name: "unreadable-source",
    rule: "A source file must exist, be readable and not be a directory.",
    example: None,
};

pub static NOT_SOURCE_TEXT: Code = Code {
    id: "E0102",
    name: "not-source-text",
    rule: "A source file holds text, in UTF-8, UTF-16, UTF-32 or a one-byte encoding such as Latin-1. An empty file \
           or a binary one is most likely the wrong file.",
    example: None,
};

pub static PASTED_CHARACTER: Code = Code {
    id: "E0103",
    name: "pasted-character",
    rule: "Outside comments and literals, Fortran is written in ASCII. Word processors and PDF files replace \
           quotes, blanks and minus signs with characters that only look the same.",
    example: Some(Example {
        options: "",
        wrong: "print *, 3 − 1\nend\n",
        repaired: "print *, 3 - 1\nend\n",
    }),
};

pub static INVALID_TOKEN: Code = Code {
    id: "E0104",
    name: "invalid-token",
    rule: "A statement is made of names, literals, operators and punctuation. A name has at most 63 characters, a \
           label is 1 to 5 digits and not zero, and a BOZ literal holds digits of its base.",
    example: Some(Example {
        options: "",
        wrong: "print *, 2 ^ 3\nend\n",
        repaired: "print *, 2 ** 3\nend\n",
    }),
};

pub static UNCLOSED_LITERAL: Code = Code {
    id: "E0105",
    name: "unclosed-literal",
    rule: "A character literal ends with the quote that began it, on the same line unless the line is continued. \
           Within it, that quote is written twice.",
    example: Some(Example {
        options: "",
        wrong: "print *, 'it's'\nend\n",
        repaired: "print *, 'it''s'\nend\n",
    }),
};

pub static SOURCE_FORM: Code = Code {
    id: "E0106",
    name: "source-form",
    rule: "In free form, a line that ends in `&` needs a line after it. In fixed form, columns 1 to 5 hold a label, \
           column 6 marks a continuation line, and the statement stands in columns 7 to 72.",
    example: Some(Example {
        options: "",
        wrong: "print *, 1\nend &\n",
        repaired: "print *, 1\nend\n",
    }),
};

pub static WRONG_FORM: Code = Code {
    id: "E0107",
    name: "wrong-form",
    rule: "Files that end in .f, .for, .ftn, .f77 or .fpp are read as fixed form and all others as free form, \
           unless -ffixed-form or -ffree-form says otherwise.",
    example: Some(Example {
        options: "",
        wrong: "C     Prints a sum.\n      print *, 1 + 2\n      end\n",
        repaired: "! Prints a sum.\nprint *, 1 + 2\nend\n",
    }),
};

pub static INCLUDE_NOT_FOUND: Code = Code {
    id: "E0108",
    name: "include-not-found",
    rule: "An included file is looked for beside the files that include it, in each -I folder, and in the current \
           folder.",
    example: Some(Example {
        options: "",
        wrong: "include 'no such file.inc'\nprint *, n\nend\n",
        repaired: "integer, parameter :: n = 3\nprint *, n\nend\n",
    }),
};

pub static INCLUDE_CYCLE: Code = Code {
    id: "E0109",
    name: "include-cycle",
    rule: "A file must not include itself, directly or through other files.",
    example: None,
};

pub static PREPROCESSOR: Code = Code {
    id: "E0110",
    name: "preprocessor",
    rule: "A file whose extension is in upper case, such as .F90, goes through the system's `cpp`, which must \
           accept it. No other file may hold `#` directives.",
    example: Some(Example {
        options: "",
        wrong: "#define N 3\nprint *, N\nend\n",
        repaired: "integer, parameter :: n = 3\nprint *, n\nend\n",
    }),
};

pub static SOURCE_LIMIT: Code = Code {
    id: "E0111",
    name: "source-limit",
    rule: "The size of the source, the depth of INCLUDE lines, and the nesting of parentheses, operations, \
           constructs, derived types and statement functions have limits, far above what programs need. The message \
           names the one that was passed.",
    example: None,
};

pub static SYNTAX_ERROR: Code = Code {
    id: "E0112",
    name: "syntax-error",
    rule: "Each statement must have one of the forms that the grammar gives. The message shows \
        the first token that fits none of them, and what could have stood there.",
    example: Some(Example {
        options: "",
        wrong: "print *, (1 + 2\nend\n",
        repaired: "print *, (1 + 2)\nend\n",
    }),
};

pub static CHAINED_RELATION: Code = Code {
    id: "E0113",
    name: "chained-relation",
    rule: "Relational operators do not chain: an operand of one cannot be another comparison, unless it is in \
           parentheses.",
    example: Some(Example {
        options: "",
        wrong: "i = 2\nprint *, 1 < i < 3\nend\n",
        repaired: "i = 2\nprint *, 1 < i .and. i < 3\nend\n",
    }),
};

pub static CONSECUTIVE_OPERATORS: Code = Code {
    id: "E0114",
    name: "consecutive-operators",
    rule: "A unary operator cannot follow an operator that binds as tightly or more so. That \
        rules out `.not. .not. a`, two defined unary operators in a row, and `a == .not. b`. \
        Parentheses mend each, as in `a == (.not. b)`.",
    example: Some(Example {
        options: "",
        wrong: "print *, .not. .not. .true.\nend\n",
        repaired: "print *, .not. (.not. .true.)\nend\n",
    }),
};

pub static SIGN_AFTER_OPERATOR: Code = Code {
    id: "E0115",
    name: "sign-after-operator",
    rule: "A sign cannot directly follow an arithmetic operator, as in `a * -b`. Without --std \
        this is accepted as an extension.",
    example: Some(Example {
        options: "--std=f2018",
        wrong: "print *, 2.0**-2\nend\n",
        repaired: "print *, 2.0**(-2)\nend\n",
    }),
};

pub static SYNTAX_EXTENSION: Code = Code {
    id: "E0116",
    name: "syntax-extension",
    rule: "--std=f95 and --std=f2018 reject syntax that no standard has, such as `real*8`, tabs, long lines and \
           Hollerith constants.",
    example: Some(Example {
        options: "--std=f2018",
        wrong: "real*8 x\nx = 1\nprint *, x\nend\n",
        repaired: "real(8) x\nx = 1\nprint *, x\nend\n",
    }),
};

pub static LATER_SYNTAX: Code = Code {
    id: "E0117",
    name: "later-syntax",
    rule: "--std=f95 and --std=f2018 reject syntax that later standards added.",
    example: Some(Example {
        options: "--std=f95",
        wrong: "print *, [1, 2]\nend\n",
        repaired: "print *, (/ 1, 2 /)\nend\n",
    }),
};

pub static DELETED_FEATURE: Code = Code {
    id: "E0118",
    name: "deleted-feature",
    rule: "Fortran 95 deleted PAUSE, ASSIGN, the assigned GO TO and the H edit descriptor. Fortran 2018 also \
           deleted the arithmetic IF and DO loops that share their last statement or do not end in END DO or \
           CONTINUE. Without --std all are accepted.",
    example: Some(Example {
        options: "--std=f2018",
        wrong: "do 10 i = 1, 3\n10 print *, i\nend\n",
        repaired: "do i = 1, 3\n  print *, i\nend do\nend\n",
    }),
};

pub static UNSUPPORTED_SYNTAX: Code = Code {
    id: "E0119",
    name: "unsupported-syntax",
    rule: "Parameterized types, coarrays, Cray pointers and DEC structures are outside the language that fexprc \
           compiles. Each is reported once in a file.",
    example: Some(Example {
        options: "",
        wrong: "real, save :: total[*]\nend\n",
        repaired: "real, save :: total\nend\n",
    }),
};

pub static UNBALANCED_CONSTRUCT: Code = Code {
    id: "E0120",
    name: "unbalanced-construct",
    rule: "Each construct, definition and program unit ends with its own END statement, inner ones first. ELSE, \
           CASE and the like stand directly within their construct.",
    example: Some(Example {
        options: "",
        wrong: "do i = 1, 3\n  print *, i\nend\n",
        repaired: "do i = 1, 3\n  print *, i\nend do\nend\n",
    }),
};

pub static MISMATCHED_NAME: Code = Code {
    id: "E0121",
    name: "mismatched-name",
    rule: "A name on an END, ELSE or CASE statement must be that of its construct or unit. The END of a named \
           construct must repeat the name.",
    example: Some(Example {
        options: "",
        wrong: "rows: do i = 1, 3\n  print *, i\nend do columns\nend\n",
        repaired: "rows: do i = 1, 3\n  print *, i\nend do rows\nend\n",
    }),
};

pub static MISPLACED_STATEMENT: Code = Code {
    id: "E0122",
    name: "misplaced-statement",
    rule: "A unit has USE, IMPORT, IMPLICIT, declarations, executable statements and CONTAINS, in that order. \
           Modules, BLOCK DATA and interface bodies execute nothing, and WHERE and FORALL hold only assignments and \
           their own kind.",
    example: Some(Example {
        options: "",
        wrong: "i = 1\ninteger :: j\nend\n",
        repaired: "integer :: j\ni = 1\nend\n",
    }),
};

pub static MALFORMED_FORMAT: Code = Code {
    id: "E0123",
    name: "malformed-format",
    rule: "A format is a parenthesized list of edit descriptors, each with the widths and digit counts that it \
           needs.",
    example: Some(Example {
        options: "",
        wrong: "print 10, 1.5\n10 format (f8.)\nend\n",
        repaired: "print 10, 1.5\n10 format (f8.2)\nend\n",
    }),
};

pub static SIGNED_OPERAND_GROUPING: Code = Code {
    id: "W0150",
    name: "signed-operand-grouping",
    rule: "Compilers that accept a sign after `**` or `/` disagree on how far it reaches. fexprc, like gfortran, \
           reads `a**-b*c` as `(a**(-b))*c`; others read `a**(-(b*c))`.",
    example: Some(Example {
        options: "",
        wrong: "print *, 2.0**-2*3\nend\n",
        repaired: "print *, 2.0**(-2)*3\nend\n",
    }),
};

pub static WARNING_DIRECTIVE: Code = Code {
    id: "W0151",
    name: "warning-directive",
    rule: "A `#warning` line that the preprocessor reaches shows its text. It is the author's message and no fault \
           that fexprc found, so `-Werror` leaves it a warning. `-Werror=warning-directive` makes it an error.",
    example: Some(Example {
        options: "-cpp",
        wrong: "#ifndef N\n#warning N is not set\n#endif\nend\n",
        repaired: "#define N 3\n#ifndef N\n#warning N is not set\n#endif\nend\n",
    }),
};

pub static NOT_EQUAL_COMMENT: Code = Code {
    id: "W0152",
    name: "not-equal-comment",
    rule: "`!` starts a comment, so `1 != 2` is just `1`. Fortran writes `1 /= 2`. Only `eval` and `explain` give \
           this warning, as a comment in a source file may well begin with `=`.",
    example: None,
};

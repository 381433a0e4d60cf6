//! Checks folded values against bits that mpmath found, and what the folder's messages say.

use crate::support::{in_repository, trial};
use libtest_mimic::Trial;
use std::fmt::Write;

/// An expression with no value, and what its message must hold.
const MESSAGES: &[(&str, &str)] = &[
    ("huge(0) + 1", "`2147483647 + 1` overflows INTEGER(4)"),
    ("3**2000000000", "`3 ** 2000000000` overflows INTEGER(4)"),
    (
        "reshape([1, 2, 3, 127], [2, 2]) * 2**25",
        "`127 * 33554432` overflows INTEGER(4) at element (2, 2)",
    ),
    (
        "sqrt([4.0, -2.5, -1.0])",
        "`sqrt(-2.5)` has no value at element (2)",
    ),
    (
        "[(100 / (i - 30), i = 1, 50)]",
        "`100 / 0` divides by zero when i = 30",
    ),
    (
        "log([(real(30000 - i, 8), i = 1, 40000)])",
        "`log(0.0)` has no value at element (30000)",
    ),
    (
        "sum([1, huge(0) - 1, 5, -9])",
        "`2147483647 + 5` overflows INTEGER(4) in SUM at element (3)",
    ),
    ("int(300, 1)", "`int(300)` overflows INTEGER(1)"),
    (
        "repeat('ab', 2_8**40)",
        "2199023255552 characters is larger than the limit",
    ),
    (
        "[(((1, i = 1, 10**6), j = 1, 10**6), k = 1, 10**6)]",
        "larger than the limit",
    ),
    (
        "[(((1, i = 1, 0), j = 1, 10**9), k = 1, 10**9)] + 1",
        "units of work",
    ),
];

/// Types and values that no plain literal spells.
const AWKWARD: &[(&str, &str)] = &[
    ("integer(16)", "[-huge(0_16) - 1, huge(0_16)]"),
    (
        "real",
        "[-0.0, transfer(1, 1.0), real(z'FF800000'), real(z'7FA00001'), 0.1]",
    ),
    (
        "real(10)",
        "[huge(1.0_10), nearest(0.0_10, 1.0), 1 / 3.0_10, real(z'3FFF0000000000000001', 10)]",
    ),
    (
        "complex(16)",
        "[cmplx(-0.0, 1 / 3.0_16, 16), cmplx(real(z'7F800000'), tiny(1.0_16), 16)]",
    ),
    (
        "logical(2)",
        "[.false._2, transfer(-32767_2 - 1_2, .true._2)]",
    ),
    (
        "character(4)",
        "[\"'!&\" // char(10), char(0) // char(255) // '  ']",
    ),
    ("character(2)", "spread('ab', 1, 3)"),
];

pub fn trials() -> Vec<Trial> {
    let mut trials: Vec<_> = ["4", "8", "10", "16"]
        .into_iter()
        .map(matches_the_table)
        .collect();
    trials.extend(MESSAGES.iter().map(|(expression, message)| {
        trial(format!("folding::message::{expression}"), move |scratch| {
            scratch.write(
                "a.f90",
                format!("integer(1), parameter :: n(*) = transfer({expression}, [0_1])\nend\n"),
            );
            scratch
                .fexprc(&["check", "--message-format=short", "a.f90"])
                .exits(1)?
                .stderr_has(message)
                .map(drop)
        })
    }));
    trials.push(survives_a_module_file());
    trials
}

/// Each line of the table becomes a LOGICAL constant named for its line number.
fn matches_the_table(kind: &'static str) -> Trial {
    trial(
        format!("folding::matches_mpmath_in_kind_{kind}"),
        move |scratch| {
            let table =
                std::fs::read_to_string(in_repository("testsuite/folding/fixtures/rounded.txt"))?;
            let mut source = String::new();
            for (number, line) in (1..).zip(table.lines()) {
                let words: Vec<_> = line.split(' ').collect();
                let [function, own_kind, arguments @ .., "=", result] = &words[..] else {
                    return Err(format!("line {number} of the table is malformed").into());
                };
                if *own_kind == kind {
                    let arguments: Vec<_> =
                        arguments.iter().map(|bits| literal(bits, kind)).collect();
                    let call = match function.starts_with(char::is_alphabetic) {
                        true => format!("{function}({})", arguments.join(", ")),
                        false => arguments.join(function),
                    };
                    let same = format!(
                        "all(transfer({call}, [0_1]) == transfer({}, [0_1]))",
                        literal(result, kind)
                    );
                    writeln!(source, "logical, parameter :: line_{number} = {same}")?;
                }
            }
            scratch.write("table.f90", source + "end\n");
            scratch
                .fexprc(&["check", "-w", "--assert", "line_*", "table.f90"])
                .exits(0)
                .map(drop)
        },
    )
}

fn survives_a_module_file() -> Trial {
    trial("folding::constants_survive_a_module_file", |scratch| {
        let (mut module, mut user) = ("module m\n".to_owned(), "use m\n".to_owned());
        for (number, (ty, value)) in AWKWARD.iter().enumerate() {
            writeln!(module, "{ty}, parameter :: c{number}(*) = {value}")?;
            let same = format!("all(transfer(c{number}, [0_1]) == transfer({value}, [0_1]))");
            writeln!(user, "logical, parameter :: same_{number} = {same}")?;
        }
        scratch.write("m.f90", module + "end\n");
        scratch.write("user.f90", user + "end\n");
        scratch.fexprc(&["-c", "m.f90"]).exits(0)?;
        scratch
            .fexprc(&["check", "--assert", "same_*", "user.f90"])
            .exits(0)
            .map(drop)
    })
}

fn literal(bits: &str, kind: &str) -> String {
    match (bits.strip_prefix('#'), bits.split_once(',')) {
        (Some(order), _) => order.to_owned(),
        (_, Some((real, imaginary))) => format!(
            "cmplx({}, {}, {kind})",
            literal(real, kind),
            literal(imaginary, kind)
        ),
        _ => format!("real(z'{bits}', {kind})"),
    }
}

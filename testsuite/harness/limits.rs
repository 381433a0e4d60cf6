//! The limits of docs/limits.md, under a memory cap. What passes one is refused by name, and large code compiles.

use crate::support::{Outcome, Scratch, Verdict, named, trial};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    let mut trials = named!["limits":
        size_of_source,
        number_of_include_lines,
        later_reports_take_one_line,
        work_of_all_constants,
        optional_folds_stop_and_spare_required_ones,
        huge_values_are_shown_in_part,
    ];
    for (name, program, limit) in REFUSED {
        trials.push(trial(format!("limits/refuses_{name}"), move |scratch| {
            scratch.write("a.f90", program() + "\nend\n");
            refused(capped(scratch, "a.f90"), limit)
        }));
    }
    for (name, program, printed) in TAKEN {
        trials.push(trial(format!("limits/takes_{name}"), move |scratch| {
            scratch.write("a.f90", program() + "\nend\n");
            capped(scratch, "run a.f90")
                .prints(printed)?
                .stays_quiet()?;
            Ok(())
        }));
    }
    trials
}

/// A name, a program without its END, and what must be printed.
type Case = (&'static str, fn() -> String, &'static str);

const REFUSED: &[Case] = &[
    (
        "parentheses",
        || format!("i = {}", nested(200_000, "(", "1", ")")),
        "parentheses passes the limit of 5000",
    ),
    (
        "sum",
        || format!("i = {}1", "1 + ".repeat(200_000)),
        "operations passes the limit of 50000",
    ),
    (
        "powers",
        || format!("i = {}1", "1**".repeat(200_000)),
        "operations passes the limit of 50000",
    ),
    (
        "signs",
        || format!("i = 1*{}1", "- ".repeat(200_000)),
        "operations passes the limit of 50000",
    ),
    // Each level of precedence that tried these operands again would double the time.
    (
        "unfinished_operands",
        || format!("i = {}", nested(1_000, "1 .or. 1 + 1*-f(", "1 +", ")")),
        "expected an expression, found `)`",
    ),
    (
        "components",
        || format!("i = {}a", "a%".repeat(200_000)),
        "operations passes the limit of 50000",
    ),
    (
        "blocks",
        || nested(200_000, "block\n", "", "end block\n"),
        "constructs passes the limit of 5000",
    ),
    (
        "foralls",
        || {
            format!(
                "real a(1)\n{}",
                joined(1_000, "\n", |n| format!("forall (i{n} = 1:1)"))
                    + "\na(i1) = 0"
                    + &"\nend forall".repeat(1_000)
            )
        },
        "FORALL constructs pass the limit of 100",
    ),
    (
        "entries",
        || {
            format!(
                "subroutine s\n{}",
                joined(2_000, "\n", |n| format!("entry e{n}(a{n})"))
            )
        },
        "limit of 1000000",
    ),
    (
        "nested_types",
        || doubling("type t0\nend type", "type tNEW\ntype(tOLD) a, b\nend type"),
        "limit of 1000000",
    ),
    (
        "statement_functions",
        || doubling("f0(x) = x", "fNEW(x) = fOLD(x) + fOLD(x)"),
        "limit of 1000000",
    ),
    (
        "implied_do",
        || constant("[(i, i = 1, 10_8**18)]"),
        "limit of 268435456 bytes",
    ),
    (
        "repeat",
        || "character(*), parameter :: s = repeat('ab', 2_8**40)".to_owned(),
        "limit of 268435456 bytes",
    ),
    (
        "empty_implied_do",
        || constant("[((1, j = 1, 0), i = 1, 10_8**18)]"),
        "limit of 1073741824 units",
    ),
    (
        "bessel_orders",
        || constant("bessel_jn(5000, [(4000.0 + i, i = 1, 10**5)])"),
        "limit of 1073741824 units",
    ),
    (
        "bessel_range",
        || constant("bessel_yn(0, 5000, 4000.0)"),
        "limit of 1073741824 units",
    ),
    (
        "extreme_parts",
        || constant("tan([(i, i = 1, 10**4)] * (1e-4900_16, 1e-4900_16))"),
        "limit of 1073741824 units",
    ),
    (
        "uncountable_size",
        || constant("[size(spread(1, 1, 2_16**70), kind=16) / 2_16**60]"),
        "2**64 or more elements",
    ),
    (
        "uncountable_length",
        || constant("[len(repeat('abcd', huge(i)), 16) / 2_16**60]"),
        "2**64 or more characters",
    ),
    (
        "power",
        || constant("[3**2000000000]"),
        "`3 ** 2000000000` overflows",
    ),
];

const TAKEN: &[Case] = &[
    (
        "sum",
        || show(&joined(20_000, " + ", |_| "i".to_owned())),
        "20000\n",
    ),
    (
        "constant_sum",
        || constant(&format!("[{}1]", "1 + ".repeat(19_999))) + "\n" + &show("a"),
        "20000\n",
    ),
    (
        "constant_constructor",
        || constant(&format!("[{}]", literals())) + "\n" + &show("sum(a)"),
        "5000050000\n",
    ),
    (
        "conjunction",
        || {
            show(&format!(
                "merge(1, 0, {})",
                joined(5_000, " .and. ", |n| format!("i /= -{n}"))
            ))
        },
        "1\n",
    ),
    (
        "concatenation",
        || {
            show(&format!(
                "len_trim({})",
                joined(2_000, " // ", |_| "achar(64 + i)".into())
            ))
        },
        "2000\n",
    ),
    (
        "array_sum",
        || {
            show(&format!(
                "sum({})",
                joined(1_000, " + ", |_| "[i, i]".to_owned())
            ))
        },
        "2000\n",
    ),
    (
        "parentheses",
        || show(&nested(4_900, "(i + ", "0", ")")),
        "4900\n",
    ),
    (
        "constructs",
        || {
            format!(
                "i = 1\n{}",
                nested(4_900, "if (i > 0) then\n", &show("i"), "\nend if")
            )
        },
        "1\n",
    ),
    (
        "chained_types",
        || {
            let types = joined(200, "\n", |n| {
                format!("type t{n}\ntype(t{}) a\nend type", n - 1)
            });
            format!(
                "type t0\ninteger :: i = 7\nend type\n{types}\ntype(t200) x\n{}",
                show("transfer(x, 0)")
            )
        },
        "7\n",
    ),
    (
        "data",
        || {
            format!(
                "integer(8) :: a(100000)\ndata a /{}/\n{}",
                literals(),
                show("sum(a)")
            )
        },
        "5000050000\n",
    ),
    (
        "constructor",
        || {
            format!(
                "integer(8) :: a(100000)\na = [{}]\n{}",
                literals(),
                show("sum(a)")
            )
        },
        "5000050000\n",
    ),
];

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (1..=count).map(part).collect::<Vec<_>>().join(separator)
}

fn nested(depth: usize, opening: &str, inside: &str, closing: &str) -> String {
    format!("{}{inside}{}", opening.repeat(depth), closing.repeat(depth))
}

/// Sixty definitions, of which each uses the one before twice.
fn doubling(first: &str, next: &str) -> String {
    let define = |number: usize| {
        next.replace("NEW", &number.to_string())
            .replace("OLD", &(number - 1).to_string())
    };
    format!("{first}\n{}", joined(60, "\n", define))
}

fn literals() -> String {
    joined(100_000, ", &\n", |number| number.to_string())
}

fn constant(array: &str) -> String {
    format!("integer(8) :: i\ninteger(8), parameter :: a(*) = {array}")
}

fn show(integer: &str) -> String {
    format!("i = 1\nprint '(i0)', {integer}")
}

fn capped(scratch: &Scratch, arguments: &str) -> Outcome {
    scratch.shell(&format!(
        "ulimit -v 4000000; fexprc {arguments} --message-format=short"
    ))
}

fn refused(outcome: Outcome, limit: &str) -> Verdict {
    outcome.exits(1)?.stderr_has(limit)?.require(
        |outcome| outcome.stderr.lines().count() == 1,
        "one diagnostic",
    )?;
    Ok(())
}

fn size_of_source(scratch: &Scratch) -> Verdict {
    refused(capped(scratch, "/dev/zero"), "limit of 256 MiB")?;
    scratch.write("part.h", format!("!{}\n", "x".repeat(1 << 20)));
    scratch.write("parts.h", "#include \"part.h\"\n".repeat(1_000));
    scratch.write("a.F90", "#include \"parts.h\"\n".repeat(1_000));
    refused(capped(scratch, "a.F90"), "limit of 256 MiB")
}

fn number_of_include_lines(scratch: &Scratch) -> Verdict {
    for depth in 0..60 {
        scratch.write(
            &format!("{depth}.f90"),
            format!("include '{}.f90'\n", depth + 1).repeat(2),
        );
    }
    scratch.write("60.f90", "\n");
    refused(capped(scratch, "0.f90"), "limit of 100000")
}

fn later_reports_take_one_line(scratch: &Scratch) -> Verdict {
    scratch.write(
        "a.f90",
        format!("real(8) :: x\n{}end\n", "x = 0.1\n".repeat(1_000)),
    );
    let said = scratch.fexprc(&["check", "a.f90"]).exits(0)?.stderr;
    assert_eq!(
        (said.matches("[W0801]").count(), said.matches("╭─[").count()),
        (1_000, 20)
    );
    Ok(())
}

/// Takes between 300,000 and 1,000,000 units, and differs for each number.
fn costly(number: usize) -> String {
    format!("count([(i + {number}, i = 1, 100000)] > 100000)")
}

fn work_of_all_constants(scratch: &Scratch) -> Verdict {
    let declarations = |count| {
        joined(count, "", |n| {
            format!("integer, parameter :: n{n} = {}\n", costly(n))
        })
    };
    scratch.write("few.f90", declarations(3) + "end\n");
    capped(scratch, "check few.f90 --max-fold-work=1M").exits(0)?;
    scratch.write("many.f90", declarations(20) + "end\n");
    capped(scratch, "check many.f90 --max-fold-work=1M")
        .exits(1)?
        .stderr_has("four times the limit of 1048576")?;
    capped(scratch, "check many.f90 --max-fold-work=8M").exits(0)?;
    // Small expressions are not counted, and each entry at the prompt starts afresh.
    scratch.write(
        "small.f90",
        joined(2_000, "", |n| {
            format!("integer, parameter :: n{n} = {n} + 1\n")
        }) + "end\n",
    );
    capped(scratch, "check small.f90 --max-fold-work=1K").exits(0)?;
    scratch.write("entries", declarations(20) + "n20\n");
    capped(scratch, "eval --max-fold-work=1M <entries").prints("INTEGER(4) :: 20\n")?;
    Ok(())
}

fn optional_folds_stop_and_spare_required_ones(scratch: &Scratch) -> Verdict {
    let statements = joined(100, "", |n| {
        format!("n = n + count([(2*i + {n} - i, i = 1, 30000)] > 30000)\n")
    });
    let block = format!(
        "block\ninteger, parameter :: last = {}\nprint '(i0)', n + last\nend block",
        costly(7)
    );
    scratch.write("a.f90", format!("n = 0\n{statements}{block}\nend\n"));
    capped(scratch, "run a.f90 --max-fold-work=1M")
        .prints("5057\n")?
        .stays_quiet()?;
    let loops = |limit: &str| {
        capped(scratch, &format!("a.f90 --max-fold-work={limit}"))
            .stdout
            .matches("phi")
            .count()
    };
    assert!(
        loops("1G") == 0 && loops("1M") > 0,
        "only the low limit should leave folds to run time"
    );
    Ok(())
}

/// Each value takes little memory, as one element stands for all, but its text would take terabytes.
fn huge_values_are_shown_in_part(scratch: &Scratch) -> Verdict {
    let types = joined(14, "", |n| {
        format!("type t{n}\ntype(t{0}) :: a(8) = t{0}()\nend type\n", n - 1)
    });
    let constants = "type(t14), parameter :: nested = t14()\ninteger, parameter :: top = maxval(spread(1, 1, 10_8**15))";
    scratch.write(
        "a.f90",
        format!("type t0\ninteger :: n = 1\nend type\n{types}{constants}\nend\n"),
    );
    let texts = "'spread(spread(repeat(\"a\", 10**6), 1, 60), 1, 60)'";
    for arguments in [
        "check --list a.f90",
        "eval --bits nested --in a.f90",
        &format!("eval --bits {texts}"),
    ] {
        capped(scratch, arguments)
            .exits(0)?
            .require(|it| it.stdout.len() < 10_000_000, "a part of the value")?;
    }
    let document = capped(scratch, &format!("eval --json {texts}"))
        .exits(0)?
        .json()?;
    assert_eq!(document["expressions"][0]["value"]["uniform"], true);
    capped(scratch, "check --verify a.f90")
        .exits(0)?
        .stdout_has("0 failed")?;
    refused(
        capped(scratch, "eval --all 'spread(1, 1, 10_8**15)'"),
        "limit of 268435456 bytes",
    )
}

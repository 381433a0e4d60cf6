//! The limits of docs/limits.md, under a memory cap. What passes one is refused by name, and large code compiles.

use crate::support::{Outcome, Scratch, Verdict, named, trial};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    let mut trials = named!["limits": size_of_source, number_of_include_lines, later_reports_take_one_line];
    for (name, program, limit) in REFUSED {
        trials.push(trial(format!("limits/refuses_{name}"), move |scratch| {
            scratch.write("a.f90", program() + "\nend\n");
            refused(capped(scratch, "a.f90"), limit)
        }));
    }
    for (name, program, printed) in TAKEN {
        trials.push(trial(format!("limits/takes_{name}"), move |scratch| {
            scratch.write("a.f90", program() + "\nend\n");
            capped(scratch, "run a.f90").prints(printed)?.stays_quiet()?;
            Ok(())
        }));
    }
    trials
}

/// A name, a program without its END, and what must be printed.
type Case = (&'static str, fn() -> String, &'static str);

const REFUSED: &[Case] = &[
    ("parentheses", || format!("i = {}", nested(200_000, "(", "1", ")")), "parentheses passes the limit of 5000"),
    ("sum", || format!("i = {}1", "1 + ".repeat(200_000)), "operations passes the limit of 50000"),
    ("powers", || format!("i = {}1", "1**".repeat(200_000)), "operations passes the limit of 50000"),
    ("components", || format!("i = {}a", "a%".repeat(200_000)), "operations passes the limit of 50000"),
    ("blocks", || nested(200_000, "block\n", "", "end block\n"), "constructs passes the limit of 5000"),
    ("nested_types", || doubling("type t0\nend type", "type tNEW\ntype(tOLD) a, b\nend type"), "limit of 1000000"),
    ("statement_functions", || doubling("f0(x) = x", "fNEW(x) = fOLD(x) + fOLD(x)"), "limit of 1000000"),
    ("implied_do", || constant("[(i, i = 1, 10_8**18)]"), "limit of 268435456 bytes"),
    ("repeat", || "character(*), parameter :: s = repeat('ab', 2_8**40)".to_owned(), "limit of 268435456 bytes"),
    ("empty_implied_do", || constant("[((1, j = 1, 0), i = 1, 10_8**18)]"), "limit of 1073741824 units"),
    ("power", || constant("[3**2000000000]"), "`3 ** 2000000000` overflows"),
];

const TAKEN: &[Case] = &[
    ("sum", || show(&joined(20_000, " + ", |_| "i".to_owned())), "20000\n"),
    ("conjunction", || show(&format!("merge(1, 0, {})", joined(5_000, " .and. ", |n| format!("i /= -{n}")))), "1\n"),
    ("concatenation", || show(&format!("len_trim({})", joined(2_000, " // ", |_| "achar(64 + i)".into()))), "2000\n"),
    ("array_sum", || show(&format!("sum({})", joined(1_000, " + ", |_| "[i, i]".to_owned()))), "2000\n"),
    ("parentheses", || show(&nested(4_900, "(i + ", "0", ")")), "4900\n"),
    ("constructs", || format!("i = 1\n{}", nested(4_900, "if (i > 0) then\n", &show("i"), "\nend if")), "1\n"),
    ("data", || format!("integer(8) :: a(100000)\ndata a /{}/\n{}", literals(), show("sum(a)")), "5000050000\n"),
    ("constructor", || format!("integer(8) :: a(100000)\na = [{}]\n{}", literals(), show("sum(a)")), "5000050000\n"),
];

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (1..=count).map(part).collect::<Vec<_>>().join(separator)
}

fn nested(depth: usize, opening: &str, inside: &str, closing: &str) -> String {
    format!("{}{inside}{}", opening.repeat(depth), closing.repeat(depth))
}

/// Sixty definitions, of which each uses the one before twice.
fn doubling(first: &str, next: &str) -> String {
    let define = |number: usize| next.replace("NEW", &number.to_string()).replace("OLD", &(number - 1).to_string());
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
    scratch.shell(&format!("ulimit -v 4000000; fexprc {arguments} --message-format=short"))
}

fn refused(outcome: Outcome, limit: &str) -> Verdict {
    outcome.exits(1)?.stderr_has(limit)?.require(|outcome| outcome.stderr.lines().count() == 1, "one diagnostic")?;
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
        scratch.write(&format!("{depth}.f90"), format!("include '{}.f90'\n", depth + 1).repeat(2));
    }
    scratch.write("60.f90", "\n");
    refused(capped(scratch, "0.f90"), "limit of 100000")
}

fn later_reports_take_one_line(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", format!("real(8) :: x\n{}end\n", "x = 0.1\n".repeat(1_000)));
    let said = scratch.fexprc(&["check", "a.f90"]).exits(0)?.stderr;
    assert_eq!((said.matches("[W0801]").count(), said.matches("╭─[").count()), (1_000, 20));
    Ok(())
}

//! What a newcomer types into `eval` and `explain`, with no file to declare its names.

use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    named!("questions":
        implicit_types_are_assumed_and_named,
        grouping_needs_no_types,
        a_real_fault_is_still_an_error,
        declarations_may_come_first,
        intrinsic_modules_need_no_use,
        not_equal_is_suggested,
        undeclared_names_get_advice,
        a_label_without_words_is_an_underline,
    )
}

fn implicit_types_are_assumed_and_named(scratch: &Scratch) -> Verdict {
    scratch
        .fexprc(&["explain", "(-b + (b**2-4*a*c)**.5) / (2*a)"])
        .exits(0)?
        .stays_quiet()?
        .stdout_has("((-b) + (((b**2)-((4*a)*c))**.5)) / (2*a)")?
        .stdout_has("/  REAL(4)")?
        .stdout_has(
            "Assumed\n  b is a scalar variable of type REAL(4), by implicit typing\n  a is",
        )?;
    scratch
        .fexprc(&["explain", "n/2*sqr(pi)"])
        .stdout_has("n is a scalar variable of type INTEGER(4)")?
        .stdout_has("sqr is an external function of type REAL(4)")?
        .stdout_has("did you mean `sqrt`?")?
        .stdout_has("pi = 4*atan(1d0)")?;
    Ok(())
}

fn grouping_needs_no_types(scratch: &Scratch) -> Verdict {
    let cases = [
        ("b%a - a(1:1000:10)", "b%a - a(1:1000:10)"),
        ("b%a - 2*a(1:n - 1)", "b%a - (2*a(1:n - 1))"),
        (
            "l .my_binary_operator. r + .my_unary_operator. m",
            "l .my_binary_operator. (r + (.my_unary_operator. m))",
        ),
        ("p .or. q .and. .not. r", "p .or. (q .and. (.not. r))"),
    ];
    for (expression, grouping) in cases {
        scratch
            .fexprc(&["explain", expression])
            .exits(0)?
            .stays_quiet()?
            .stdout_has(&format!("Grouping\n  {grouping}\nTree\n"))?
            .stdout_has("No types")?;
    }
    Ok(())
}

fn a_real_fault_is_still_an_error(scratch: &Scratch) -> Verdict {
    scratch
        .fexprc(&["explain", "real :: a(4), b(3); a + b*5"])
        .exits(1)?
        .stderr_has("[E0302]")?
        .stdout_has("a + (b*5)")?;
    scratch
        .fexprc(&["explain", "a +"])
        .exits(1)?
        .stderr_has("[E0112]")?;
    Ok(())
}

fn declarations_may_come_first(scratch: &Scratch) -> Verdict {
    scratch
        .fexprc(&["explain", "real :: a(4), b(3); a(2:4) + b + 5"])
        .exits(0)?
        .stdout_has("(a(2:4) + b) + 5")?
        .stdout_has("+  REAL(4) [3]")?;
    let cases = [
        ("integer, parameter :: n = 3; m = n + 1; m**2;", "16"),
        ("type t; integer :: i; end type; x = t(7); x%i", "7"),
        ("len('a;b') ! c; d", "3"),
    ];
    for (text, value) in cases {
        let outcome = scratch.fexprc(&["eval", text]);
        outcome.prints(&format!("INTEGER(4) :: {value}\n"))?;
    }
    scratch
        .shell("printf '%s\\n' 'type t; integer :: i = 2; end type' 'x = t(); y = 5; x%i*y' | fexprc eval")
        .prints("INTEGER(4) :: 10\n")?;
    scratch
        .fexprc(&["eval", "1; 2"])
        .exits(1)?
        .stderr_has("[E0112]")?;
    Ok(())
}

fn intrinsic_modules_need_no_use(scratch: &Scratch) -> Verdict {
    scratch.write(
        "own.f90",
        "module own\ninteger, parameter :: int64 = 2\nend\n",
    );
    let cases: [(&[&str], &str); 6] = [
        (&["huge(1_int64)"], "INTEGER(8) :: 9223372036854775807"),
        (&["kind(1.0_c_double)"], "INTEGER(4) :: 8"),
        (&["ieee_selected_real_kind(10)"], "INTEGER(4) :: 8"),
        (&["int8(3)"], "INTEGER(8) :: 3"),
        (&["huge(1_int64)", "--in", "own.f90"], "INTEGER(2) :: 32767"),
        (&["int64 = 1; huge(1_int64)"], "INTEGER(1) :: 127"),
    ];
    for (arguments, value) in cases {
        let outcome = scratch.fexprc(&[&["eval"], arguments].concat());
        outcome.prints(&format!("{value}\n"))?;
    }
    Ok(())
}

fn not_equal_is_suggested(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", "if (i != 2) stop\nend\n");
    scratch
        .fexprc(&["check", "a.f90"])
        .exits(1)?
        .stderr_has("write `/=`")?;
    scratch
        .fexprc(&["eval", "1 != 2"])
        .stderr_has("[W0152]")?
        .stderr_has("write `/=`")?;
    scratch
        .shell("echo '1 != 2' | fexprc eval")
        .stderr_has("[W0152]")?;
    scratch
        .fexprc(&["eval", "'!=' ! != "])
        .exits(0)?
        .stays_quiet()?;
    Ok(())
}

fn undeclared_names_get_advice(scratch: &Scratch) -> Verdict {
    let cases = [
        ("1.0_dp", "`integer, parameter :: dp = kind(1d0)`"),
        ("2*pi", "`real(8), parameter :: pi = 4*atan(1d0)`"),
        ("sqr(2.0)", "did you mean `sqrt`?"),
        ("ln(2.0)", "did you mean `log`?"),
        ("1_itn64", "did you mean `int64`?"),
        ("sqr", "`integer :: sqr`"),
    ];
    for (expression, advice) in cases {
        scratch
            .fexprc(&["eval", expression])
            .exits(1)?
            .stderr_has(advice)?;
    }
    Ok(())
}

fn a_label_without_words_is_an_underline(scratch: &Scratch) -> Verdict {
    scratch
        .fexprc(&["eval", "1 + unknown"])
        .stderr_has(" 1 │ 1 + unknown\n   │     ───────\n   │\n")?;
    scratch
        .fexprc(&["eval", "[1, 2] + [3]"])
        .stderr_has(" 1 │ [1, 2] + [3]\n   │ ───┬── ─ ─┬─\n")?;
    Ok(())
}

//! The commands that show what the compiler decided: eval, check, explain and --emit.

use crate::support::{FEXPRC, Outcome, Scratch, Verdict, in_repository, keep_current, named};
use libtest_mimic::Trial;
use serde_json::json;

pub fn trials() -> Vec<Trial> {
    named!(
        "inspecting":
        eval_prints_type_and_value,
        eval_shows_bits,
        eval_sees_a_file,
        eval_json_is_exact,
        prompt_reads_a_pipe,
        check_lists_expressions,
        quotations_join_continued_lines,
        check_json_holds_diagnostics,
        check_takes_several_programs,
        assertions_show_both_sides,
        verify_compares_with_run_time,
        verify_takes_a_long_sum,
        explain_an_expression,
        explain_a_line,
        explain_where_and_forall,
        explain_a_code,
        views_are_stable,
        views_take_every_test_program,
        long_sum_gives_linear_output,
    )
}

const BOUNDS: &str = "\
subroutine s(a, n)
  integer, parameter :: k = 2**3
  real :: a(k*n)
  a(2:n) = a(1:n-1) + 1
  a(1:n) = a(n:1:-1)
end
";

fn eval_prints_type_and_value(scratch: &Scratch) -> Verdict {
    for (expression, expected) in [
        ("-7/5", "INTEGER(4) :: -1\n"),
        ("-huge(1_1)", "INTEGER(1) :: -127\n"),
        ("-gamma(3.0)", "REAL(4) :: -2.0\n"),
        ("0.1d0 + 0.2d0", "REAL(8) :: 0.30000000000000004\n"),
        ("'ab' // 'c'", "CHARACTER(len=3) :: 'abc'\n"),
        (
            "[1, 2] > 1",
            "LOGICAL(4), DIMENSION(2) :: [.false., .true.]\n",
        ),
        (
            "reshape([1, 20, 3, 4, 5, -6], [2, 3])",
            "INTEGER(4), DIMENSION(2,3) ::\n   1  3   5\n  20  4  -6\n",
        ),
        (
            "reshape([1, 2], [1, 1, 2])",
            "INTEGER(4), DIMENSION(1,1,2) ::\n  (:,:,1)\n  1\n  (:,:,2)\n  2\n",
        ),
        ("reshape([1], [0, 2])", "INTEGER(4), DIMENSION(0,2) :: []\n"),
    ] {
        scratch.fexprc(&["eval", expression]).prints(expected)?;
    }
    let large = "spread([(i, i = 1, 500)], 2, 30)";
    assert_eq!(
        scratch
            .fexprc(&["eval", large])
            .stdout_has("…")?
            .stdout
            .lines()
            .count(),
        21
    );
    assert_eq!(
        scratch
            .fexprc(&["eval", large, "--all"])
            .stdout
            .lines()
            .count(),
        501
    );
    scratch
        .fexprc(&["eval", "1/0"])
        .exits(1)?
        .require(|outcome| outcome.stdout.is_empty(), "no value")?;
    Ok(())
}

fn eval_shows_bits(scratch: &Scratch) -> Verdict {
    for (expression, expected) in [
        (
            "0.1",
            "0x3dcccccd  0 01111011 10011001100110011001101\n  exact  0.100000001490116119384765625\n",
        ),
        ("-2_2", "0xfffe  11111111 11111110\n"),
        (
            "-1.0_16",
            "0xbfff0000000000000000000000000000  1 011111111111111 0000",
        ),
        ("(0, 2d0)", "%im bits   0x4000000000000000"),
        ("'Az'", "bytes  41 7a\n"),
    ] {
        scratch
            .fexprc(&["eval", "--bits", expression])
            .exits(0)?
            .stdout_has(expected)?;
    }
    Ok(())
}

fn eval_sees_a_file(scratch: &Scratch) -> Verdict {
    scratch.write(
        "a.f90",
        "module m\nparameter (i = 6)\nend module\nparameter (j = 7)\nreal x(3)\nend\n",
    );
    scratch
        .fexprc(&["eval", "i*j + size(x)", "--in", "a.f90"])
        .prints("INTEGER(4) :: 45\n")?;
    scratch
        .fexprc(&["eval", "x(1)", "--in", "a.f90"])
        .exits(1)?
        .stderr_has("[E0023]")?;
    Ok(())
}

fn eval_json_is_exact(scratch: &Scratch) -> Verdict {
    for (expression, elements) in [
        ("huge(1_16)", json!([i128::MAX.to_string()])),
        (
            "[-0.0]",
            json!([{ "decimal": "-0.0", "bits": "0x80000000" }]),
        ),
        ("['\"', char(200)]", json!(["\"", [200]])),
        ("[.true.]", json!([true])),
    ] {
        let document = scratch.fexprc(&["eval", "--json", expression]).json()?;
        assert_eq!(
            document["expressions"][0]["value"]["elements"], elements,
            "{expression}"
        );
    }
    scratch.write(
        "a.f90",
        "type t\ninteger :: n(5000) = 7\nreal, pointer :: p => null()\nend type\nend\n",
    );
    let document = scratch
        .fexprc(&["eval", "--json", "t()", "--in", "a.f90"])
        .json()?;
    let structure = &document["expressions"][0]["value"]["elements"][0];
    assert_eq!(
        (&structure["n"]["uniform"], &structure["n"]["elements"]),
        (&json!(true), &json!(["7"]))
    );
    assert_eq!(structure["p"]["elements"], json!([null]));
    Ok(())
}

fn prompt_reads_a_pipe(scratch: &Scratch) -> Verdict {
    let input = "integer, parameter :: n = 6\n1 +\n\nn * &\n  7\ntype pair\ninteger a, b\nend type\n\
                 p = pair(n, 2)\np%a - p%b\n:bits 1_1\n:quit\n99\n";
    let outcome = Outcome::of(
        scratch
            .command(FEXPRC)
            .args(["eval", "--message-format=short"]),
        input.as_bytes(),
    );
    let outcome = outcome
        .exits(1)?
        .require(|outcome| outcome.stderr.lines().count() == 1, "one error")?;
    let lines: Vec<_> = outcome.stdout.lines().collect();
    let expected = [
        "INTEGER(4) :: 4",
        "INTEGER(1) :: 1",
        "  bits  0x01  00000001",
    ];
    assert_eq!((lines[0], &lines[2..]), ("INTEGER(4) :: 42", &expected[..]));
    Ok(())
}

fn check_lists_expressions(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", BOUNDS);
    scratch.fexprc(&["check", "a.f90"]).prints("")?;
    let listing = scratch
        .fexprc(&["check", "--list", "a.f90"])
        .exits(0)?
        .stdout;
    let rows: Vec<_> = listing
        .lines()
        .map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    for row in [
        "a.f90:2:29 2**3 parameter k initialization INTEGER(4) scalar 8",
        "a.f90:3:13 k*n upper bound of a specification INTEGER(4) scalar",
        "a.f90:4:12 a(1:n-1) + 1 assignment run-time REAL(4) [:]",
    ] {
        assert!(
            rows.iter().any(|it| it == row),
            "no row {row:?} in\n{listing}"
        );
    }
    Ok(())
}

fn quotations_join_continued_lines(scratch: &Scratch) -> Verdict {
    let cards = [
        "      N = 3+",
        "C     A comment",
        "     !4*LEN('!')",
        "     1+5 ! Another",
        "     2+6",
        "      END",
    ];
    scratch.write(
        "a.f",
        cards.map(|card| format!("{card:72}CARD'001\n")).concat(),
    );
    scratch.write(
        "a.f90",
        "N = 3+& ! it's\n! A comment\n\n  4*LEN('&\n  &!')+5+6\nend\n",
    );
    for name in ["a.f", "a.f90"] {
        assert_eq!(
            scratch.fexprc(&["check", "--json", name]).json()?["expressions"][0]["source"],
            "3+4*LEN('!')+5+6"
        );
        scratch
            .fexprc(&["explain", &format!("{name}:1")])
            .stdout_has("((3+(4*LEN('!')))+5)+6\n")?;
    }
    Ok(())
}

fn check_json_holds_diagnostics(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", BOUNDS.replace("+ 1", "+ 'x'"));
    let document = scratch
        .fexprc(&["check", "--json", "a.f90"])
        .exits(1)?
        .json()?;
    assert_eq!(
        [&document["version"], &document["diagnostics"][0]["line"]],
        [1, 4]
    );
    let bound = &document["expressions"][1];
    assert_eq!(
        [&bound["source"], &bound["class"], &bound["type"]],
        ["k*n", "specification", "integer"]
    );
    assert_eq!(
        [
            &bound["not_initialization"]["line"],
            &bound["not_initialization"]["column"]
        ],
        [3, 15]
    );
    assert!(bound["value"].is_null());
    let manual = std::fs::read_to_string(in_repository("docs/json.md"))?;
    for object in [
        &document,
        bound,
        &bound["not_initialization"],
        &document["diagnostics"][0],
    ] {
        for field in object.as_object().ok_or("not an object")?.keys() {
            assert!(
                manual.contains(&format!("`{field}`")),
                "docs/json.md lacks {field}"
            );
        }
    }
    Ok(())
}

fn check_takes_several_programs(scratch: &Scratch) -> Verdict {
    scratch.write(
        "m.f90",
        "module m\nlogical, parameter :: test_m = .true.\nend module\n",
    );
    scratch.write(
        "a.f90",
        "use m\nlogical, parameter :: test_a = test_m\nend\n",
    );
    let arguments = ["check", "--assert", "test_*", "a.f90", "m.f90", "./a.f90"];
    scratch
        .fexprc(&arguments)
        .prints("3 assertions: 3 passed, 0 failed\n")?;
    Ok(())
}

fn assertions_show_both_sides(scratch: &Scratch) -> Verdict {
    let source = "logical, parameter :: test_good = 1 < 2, other = .false.\n\
                  logical, parameter :: test_sum = test_good .and. 2 + 2 == 5\n\
                  logical, parameter :: test_all = all([1, 2, 3]**2 == [1, 4, 8])\nend\n";
    scratch.write("a.f90", source);
    scratch
        .fexprc(&["check", "a.f90", "--assert", "TEST_G*"])
        .prints("1 assertion: 1 passed, 0 failed\n")?;
    let failed = scratch
        .fexprc(&["check", "a.f90", "--assert", "test_*"])
        .exits(1)?
        .stdout_has("1 passed, 2 failed")?;
    failed
        .stderr_has("`test_sum` failed: 4 == 5 is false")?
        .stderr_has("9 == 8 is false in element (3)")?
        .stderr_has("[1, 4, 9]")?;
    scratch
        .fexprc(&[
            "check",
            "a.f90",
            "--assert",
            "test_good",
            "--assert",
            "tset_*",
        ])
        .exits(1)?
        .stderr_has("[E0021]")?;
    scratch.write(
        "b.f90",
        "logical, parameter :: test_list(2) = [1 < 2, 2 < 1]\nend\n",
    );
    scratch
        .fexprc(&["check", "b.f90", "--assert", "test_*"])
        .stderr_has("2 < 1]` is false in element (2)")?;
    // A constant without a value has not passed.
    scratch.write(
        "b.f90",
        "logical, parameter :: test_none = 1/0 == 1, test_true = .true.\nend\n",
    );
    scratch
        .fexprc(&["check", "b.f90", "--assert", "test_*"])
        .exits(1)?
        .stdout_has("1 assertion: 1 passed")?;
    Ok(())
}

fn verify_compares_with_run_time(scratch: &Scratch) -> Verdict {
    let source = "real(8), parameter :: a = sqrt(2d0)/3\ninteger :: v(3) = [(i**2, i = 1, 3)]\n\
                  character(4), parameter :: s = 'a' // 'b'\nend\n";
    scratch.write("exact.f90", source);
    let summary = "3 initializers: 3 identical, 0 within 16 ulp, 0 failed, 0 skipped\n";
    scratch
        .fexprc(&["check", "--verify", "exact.f90"])
        .prints(summary)?;
    // No C library rounds the Bessel functions of REAL(8) correctly everywhere.
    scratch.write(
        "inexact.f90",
        "real(8), parameter :: y(200) = bessel_y1([(i/200d0, i = 1, 200)])\nend\n",
    );
    scratch
        .fexprc(&["check", "--verify", "inexact.f90"])
        .exits(0)?
        .stdout_has("ulp apart")?;
    scratch
        .fexprc(&["check", "--verify", "--max-ulps=0", "inexact.f90"])
        .exits(1)?
        .stderr_has("[E0022]")?;
    // The subtraction magnifies the library's error far beyond the bound.
    let cancelling = "real(8), parameter :: y(200) = bessel_y1([(i/200d0, i = 1, 200)])\n\
    real(8) :: gaps(400) = [(bessel_y1(i/200d0) - y(i), 0d0, i = 1, 200)]\nend\n";
    scratch.write("cancelling.f90", cancelling);
    let outcome = scratch
        .fexprc(&["check", "--verify", "cancelling.f90"])
        .exits(0)?;
    outcome.stdout_has("each operation is within the bound")?;
    let outcome = scratch
        .fexprc(&["check", "--verify", "--max-ulps=0", "cancelling.f90"])
        .exits(1)?;
    outcome.stderr_has("an operation in `gaps`")?;
    let structures = "type t\ninteger :: n = 2**3\nreal(8) :: y(200)\nreal, pointer :: p => null()\nend type\n\
    type(t) :: a(2) = [t(y=0), t(1, bessel_y1([(i/200d0, i = 1, 200)]))]\nend\n";
    scratch.write("structures.f90", structures);
    let outcome = scratch
        .fexprc(&["check", "--verify", "structures.f90"])
        .exits(0)?;
    outcome
        .stdout_has("`a(2)%y(")?
        .stdout_has("1 identical, 1 within 16 ulp, 0 failed")?;
    Ok(())
}

/// The sum cancels, so it is judged one operation at a time.
fn verify_takes_a_long_sum(scratch: &Scratch) -> Verdict {
    let terms: String = (1..=3000)
        .map(|index| format!(" + (bessel_y1({index}/3d3) - y({index})) &\n"))
        .collect();
    let table = "real(8), parameter :: y(3000) = bessel_y1([(i/3d3, i = 1, 3000)])";
    scratch.write(
        "a.f90",
        format!("{table}\nreal(8), parameter :: gaps = 0 &\n{terms} + 0\nend\n"),
    );
    scratch
        .fexprc(&["check", "--verify", "a.f90"])
        .exits(0)?
        .stdout_has("each operation is within the bound")?;
    let strict = scratch
        .fexprc(&[
            "check",
            "--verify",
            "--max-ulps=0",
            "--message-format=short",
            "a.f90",
        ])
        .exits(1)?;
    // Column 5 is where each term calls the function.
    strict.stderr_has(":5: error[E0022]: an operation in `gaps`")?;
    Ok(())
}

fn explain_where_and_forall(scratch: &Scratch) -> Verdict {
    let source = "integer :: a(9), b(9)\nwhere (a > 0) b = a\nwhere (a > 0) b = 1/a\nwhere (a > 0) a = a(9:1:-1)\n\
    forall (i = 1:9) a(i) = b(i)\nforall (i = 2:9, a(i) > 0)\nb(i) = b(i - 1)\na(i) = 0\nend forall\nend\n";
    scratch.write("a.f90", source);
    for (line, text) in [
        (2, "no branch"),
        (3, "It branches"),
        (4, "Each mask is saved"),
        (5, "No temporary"),
        (6, "are listed first"),
        (7, "wait in a temporary"),
    ] {
        scratch
            .fexprc(&["explain", &format!("a.f90:{line}")])
            .exits(0)?
            .stdout_has(text)?;
    }
    Ok(())
}

fn explain_an_expression(scratch: &Scratch) -> Verdict {
    let outcome = scratch.fexprc(&["explain", "-2**2 + 1/3."]).exits(0)?;
    let outcome = outcome
        .stdout_has("(-(2**2)) + (1/3.)")?
        .stdout_has("convert to  REAL(4)")?;
    outcome
        .stdout_has("= 0.33333334  rounded")?
        .stdout_has("initialization expression")?;
    let literals = scratch
        .fexprc(&["explain", "max(0.1, 0.25, 1e3)"])
        .exits(0)?
        .stdout_has("= 0.100000001490116119384765625  rounded")?;
    assert_eq!(literals.stdout.matches("rounded").count(), 1);
    scratch.write("tour.f90", include_str!("../examples/tour.f90"));
    let defined = "l .my_binary_operator. r + .my_unary_operator. m";
    let outcome = scratch
        .fexprc(&["explain", defined, "--in", "tour.f90"])
        .exits(0)?;
    outcome
        .stdout_has("l .my_binary_operator. (r + (.my_unary_operator. m))")?
        .stdout_has("call square")?;
    Ok(())
}

fn explain_a_line(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", BOUNDS);
    let bound = scratch
        .fexprc(&["explain", "a.f90:3"])
        .exits(0)?
        .stdout_has("upper bound of a: k*n")?;
    bound.stdout_has("not an initialization expression: `n`")?;
    scratch
        .fexprc(&["explain", "a.f90:4"])
        .exits(0)?
        .stdout_has("No temporary")?
        .stdout_has("backward")?;
    scratch
        .fexprc(&["explain", "a.f90:5:3"])
        .exits(0)?
        .stdout_has("copies the temporary")?;
    scratch
        .fexprc(&["explain", "a.f90:6"])
        .exits(1)?
        .stderr_has("[E0024]")?;
    Ok(())
}

fn explain_a_code(scratch: &Scratch) -> Verdict {
    for subject in ["E0011", "e0011", "module-cycle"] {
        scratch
            .fexprc(&["explain", subject])
            .exits(0)?
            .stdout_has("must not use itself")?
            .stdout_has("Repaired")?;
    }
    scratch
        .fexprc(&["explain"])
        .stdout_has("E0011  module-cycle\n")?;
    scratch.fexprc(&["explain", "E9999"]).exits(2)?;
    Ok(())
}

fn views_are_stable(scratch: &Scratch) -> Verdict {
    scratch.write("sample.f90", include_str!("../fixtures/views/sample.f90"));
    for view in ["tokens", "ast", "typed", "dot"] {
        let outcome = scratch
            .fexprc(&["sample.f90", &format!("--emit={view}")])
            .exits(0)?;
        keep_current(
            &format!("testsuite/fixtures/views/sample.{view}"),
            &outcome.stdout,
        )?;
    }
    Ok(())
}

fn views_take_every_test_program(scratch: &Scratch) -> Verdict {
    for path in crate::programs::sources(&in_repository("testsuite")) {
        for view in [&["--emit=ast"][..], &["--emit=typed"], &["check", "--list"]] {
            let outcome = Outcome::of(scratch.command(FEXPRC).args(view).arg(&path), b"");
            outcome.require(|outcome| matches!(outcome.status, Some(0 | 1)), "no crash")?;
        }
    }
    Ok(())
}

fn long_sum_gives_linear_output(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", format!("x = y{}\nend\n", " + y".repeat(20_000)));
    for arguments in [["a.f90", "--emit=ast"], ["explain", "a.f90:1"]] {
        assert!(scratch.fexprc(&arguments).exits(0)?.stdout.len() < 20_000 * 1000);
    }
    Ok(())
}

//! `check --accuracy` and `eval --accuracy`. The expected figures are mpmath's.

use crate::other_tools::needing;
use crate::support::{FEXPRC, Outcome, Scratch, Verdict, in_repository, named};
use libtest_mimic::{Failed, Trial};
use serde_json::{Value, json};
use std::process::Command;

pub fn trials() -> Vec<Trial> {
    let mut trials = named!["accuracy":
        figures_of_scalars,
        exact_values_are_proved,
        doubt_is_stated,
        branch_cuts_follow_the_sign_of_zero,
        elements_are_followed_wherever_they_move,
        the_operation_at_fault_is_named,
        short_copies_are_found,
        sound_constants_draw_no_warning,
        warnings_need_the_option,
        module_files_and_functions_are_not_guessed_at,
        work_is_limited,
    ];
    let import = Command::new("python3")
        .args(["-c", "import mpmath"])
        .output();
    let has_mpmath = import.is_ok_and(|outcome| outcome.status.success());
    let is_ignored = !has_mpmath && std::env::var_os("CI").is_none();
    trials.push(
        needing("python3", "accuracy_agrees_with_mpmath", agrees_with_mpmath)
            .with_ignored_flag(is_ignored),
    );
    trials
}

fn agrees_with_mpmath(scratch: &Scratch) -> Verdict {
    let mut command = scratch.command("python3");
    command
        .arg(in_repository("tools/check_accuracy.py"))
        .args([FEXPRC, "1", "600"]);
    Outcome::of(&mut command, b"")
        .exits(0)?
        .stdout_has(" 0 differ")?;
    Ok(())
}

/// What `eval` says of the first number in an expression's value.
fn first_number(scratch: &Scratch, expression: &str) -> Result<Value, Failed> {
    let document = scratch
        .fexprc(&["eval", "--accuracy", "--json", expression])
        .json()?;
    Ok(document["accuracy"][0]["numbers"][0].clone())
}

fn check(scratch: &Scratch, source: &str) -> Result<Value, Failed> {
    scratch.write("a.f90", source);
    scratch
        .fexprc(&["check", "--accuracy", "--json", "a.f90"])
        .exits(0)?
        .json()
}

/// Each diagnostic's name, with the text that it points at.
fn warnings(scratch: &Scratch, source: &str) -> Result<Vec<String>, Failed> {
    let describe = |diagnostic: &Value| {
        let index = |field: &str| diagnostic[field].as_u64().unwrap_or(1) as usize - 1;
        let line = source.lines().nth(index("line")).unwrap_or_default();
        let name = diagnostic["name"].as_str().unwrap_or_default();
        format!("{name}: {}", &line[index("column")..index("end_column")])
    };
    let document = check(scratch, source)?;
    let diagnostics = document["diagnostics"].as_array().ok_or("no diagnostics")?;
    Ok(diagnostics.iter().map(describe).collect())
}

fn figures_of_scalars(scratch: &Scratch) -> Verdict {
    for (expression, digits, ulps) in [
        ("0.1", 7, "0.20"),
        ("4*atan(1d0)", 16, "0.28"),
        ("1/3.0_16", 34, "0.33"),
        ("exp(1d-10) - 1", 7, "6.40e8"),
        ("exp(tiny(1d0)) - 1", 0, "4.50e15"),
        ("(0.1, 0.2d0)", 8, "5.37e7"),
        ("real(int(0.29d0*100), 8)", 1, "2.81e14"),
        ("0.1d0 + 0.2d0 - 0.3d0", 0, "infinite"),
        ("sin(4*atan(1d0))", 0, "unknown"),
    ] {
        let number = first_number(scratch, expression)?;
        assert_eq!(
            json!([number["digits"], number["ulps"]]),
            json!([digits, ulps]),
            "{expression}"
        );
    }
    scratch
        .fexprc(&["eval", "--accuracy", "0.1"])
        .prints("REAL(4) :: 0.1\n  7 correct digits, error 0.20 ulp; the exact value is 0.1\n")?;
    // A name from the prompt stands for its expression, not for the digits that were printed.
    let script = "printf 'r = sqrt(2d0)\\n2*r\\n' | fexprc eval --accuracy";
    scratch
        .shell(script)
        .stdout_has("the exact value is 2.8284271247461900976")?;
    Ok(())
}

fn exact_values_are_proved(scratch: &Scratch) -> Verdict {
    for expression in [
        "0.1d0*10",
        "sqrt(0.04d0)*5",
        "sind(30d0)",
        "huge(1.0_16)",
        "real(z'3F800000')",
        "2.0**(-149)",
    ] {
        assert_eq!(
            first_number(scratch, expression)?["ulps"],
            "0",
            "{expression}"
        );
    }
    Ok(())
}

fn doubt_is_stated(scratch: &Scratch) -> Verdict {
    for (expression, reason) in [
        ("exp(log(2d0)) - 2", "4096 bits do not settle"),
        ("aint(sqrt(2d0)**2)", "4096 bits do not settle `aint("),
        ("1/(0.1d0 + 0.2d0 - 0.3d0)", "has no value"),
        (
            "merge(1.0, 2.0, 0.1d0 + 0.2d0 == 0.3d0)",
            "== 0.3d0` comes out otherwise",
        ),
        (
            "sum([(0.5, i = 1, int(0.29d0*100))])",
            "`int(0.29d0*100)` comes out otherwise",
        ),
        ("transfer(-1, 1.0)", "a NaN"),
    ] {
        let number = first_number(scratch, expression)?;
        assert!(number["digits"].is_null(), "{expression}: {number}");
        assert!(
            number["unknown"].to_string().contains(reason),
            "{expression}: {number}"
        );
    }
    let outcome = scratch.fexprc(&["eval", "--accuracy", "2*spacing(0.1)"]);
    outcome.stdout_has("assumed to be exact: `spacing(0.1)`")?;
    let outcome = scratch.fexprc(&["eval", "--accuracy", "set_exponent(1.0, int(0.29d0*100))"]);
    outcome.stdout_has("assumed to be exact: `set_exponent(")?;
    Ok(())
}

/// MPC has rounded each folded value correctly, so the exact one must be within half an ulp.
fn branch_cuts_follow_the_sign_of_zero(scratch: &Scratch) -> Verdict {
    let mut source =
        "complex, parameter :: z(*) = [(-2.0, 0.0), (-2.0, -0.0), (2.0, 0.0), (2.0, -0.0), &\n\
        (0.5, 0.0), (0.5, -0.0), (0.0, 2.0), (-0.0, 2.0), (0.0, -2.0), (-0.0, -2.0)]\n"
            .to_owned();
    for function in [
        "sqrt", "log", "asin", "acos", "atan", "asinh", "acosh", "atanh",
    ] {
        source += &format!("complex, parameter :: of_{function}(*) = {function}(z)\n");
    }
    source += "real, parameter :: angles(*) = atan2(z%im, z%re)\nend\n";
    scratch.write("a.f90", source);
    let outcome = scratch.fexprc(&["check", "--accuracy", "a.f90"]);
    outcome.stdout_has("1 exact, 9 within 1 ulp, 0 further off, 0 unknown")?;
    Ok(())
}

fn elements_are_followed_wherever_they_move(scratch: &Scratch) -> Verdict {
    let source = "\
type pair
  real :: x = 0.7
  complex :: z(2)
end type
real, parameter :: v(0:3) = [(i/10.0, i = 1, 4)], m(2, 2) = reshape(v, [2, 2])
type(pair), parameter :: p(2) = [pair(z=(0.1, 0.9)), pair(0.6, v(2:))]
real, parameter :: parts(*) = [v(3:0:-2), m(2, 1), p%x, p(2)%z(2)%re, p%z(1)%im]
real, parameter :: moved(*) = [transpose(m), eoshift(v, 3), pack(v, v > 0.25), merge(v, -v, v < 0.15)]
real, parameter :: reduced(*) = [sum(m, 1), sum(m, 2), product(v, v > 0.15), minval(m), matmul(m, v(:1))]
end
";
    let document = check(scratch, source)?;
    let fields = |entity: &str, field: &str| {
        let mut entries = document["accuracy"].as_array().into_iter().flatten();
        let entry = entries.find(|entry| entry["entity"] == entity);
        let numbers = entry
            .and_then(|entry| entry["numbers"].as_array())
            .into_iter()
            .flatten();
        let texts: Vec<_> = numbers
            .filter_map(|number| number[field].as_str())
            .collect();
        texts.join(" ")
    };
    assert_eq!(fields("v", "path"), "(0) (1) (2) (3)");
    assert_eq!(fields("p", "path"), "(1)%x (1)%z (2)%x (2)%z(1) (2)%z(2)");
    assert_eq!(fields("parts", "exact"), "0.4 0.2 0.2 0.7 0.6 0.4 0.9 0.0");
    assert_eq!(
        fields("moved", "exact"),
        "0.1 0.3 0.2 0.4 0.4 0.0 0.0 0.0 0.3 0.4 0.1 -0.2 -0.3 -0.4"
    );
    assert_eq!(
        fields("reduced", "exact"),
        "0.3 0.7 0.4 0.6 0.024 0.1 0.07 0.1"
    );
    Ok(())
}

fn the_operation_at_fault_is_named(scratch: &Scratch) -> Verdict {
    let source = "\
real(8), parameter :: h = 1d-10, grown = exp(h)
real(8), parameter :: slope = 2*((grown - 1)/h), heir = 3*slope
real(8), parameter :: pi = 4*atan(1.0)
real(8), parameter :: wave = 1 + sin(1d15/3)
real(8), parameter :: tenth = 0.1
real(8) :: x = 1d-300*1d-22*1d300
if (x > sqrt(2.0)) x = x*(1 - cos(h))
end
";
    let expected = [
        "lost-digits: grown - 1",
        "lost-digits: 4*atan(1.0)",
        "lost-digits: sin(1d15/3)",
        "narrow-literal: 0.1",
        "lost-digits: 1d-300*1d-22",
        "lost-digits: 1 - cos(h)",
    ];
    assert_eq!(warnings(scratch, source)?, expected);
    Ok(())
}

fn short_copies_are_found(scratch: &Scratch) -> Verdict {
    let source = "\
real(8), parameter :: a = 3.1415926d0, b = -2.71828_8, c = 3.14159265359879d0
real, parameter :: pi = 3.14
real(16) :: q = 0.6931471805599453_16
real(8) :: x
data x /0.333333d0/
x = x*57.2958d0
end
";
    let literals = [
        "3.1415926d0",
        "2.71828_8",
        "3.14159265359879d0",
        "3.14",
        "0.6931471805599453_16",
        "0.333333d0",
        "57.2958d0",
    ];
    assert_eq!(
        warnings(scratch, source)?,
        literals.map(|it| format!("short-copy: {it}"))
    );
    scratch
        .fexprc(&["check", "--accuracy", "a.f90"])
        .stderr_has("`3.1415926d0` is π to only 8 digits")?
        .stderr_has("write `3.141592653589793d0`")?
        .stderr_has("is π for 11 digits, and then differs")?;
    Ok(())
}

fn sound_constants_draw_no_warning(scratch: &Scratch) -> Verdict {
    let source = "\
real(8), parameter :: pi = 4*atan(1d0), same = 3.141592653589793d0, third = 1/3d0
real, parameter :: single = 3.1415927, near = 3.15, aluminium = 2.71
real, parameter :: radii(*) = [3.1416, (real(i), i = 1, 20)]
real(8), parameter :: head_of_log_2 = 6.93147180369123816490d-1, fitted = 0.166666666666666019d0
real(8), parameter :: cosines(*) = [(cos(i*pi/4), i = 0, 7)]
print *, 3.14, tiny(1d0)/3d10
end
";
    assert_eq!(warnings(scratch, source)?, [""; 0]);
    Ok(())
}

fn warnings_need_the_option(scratch: &Scratch) -> Verdict {
    scratch.write(
        "a.f90",
        "real(8) :: x = exp(1d-10) - 1, y = 3.1415926d0\nend\n",
    );
    scratch
        .fexprc(&["check", "-Werror", "a.f90"])
        .exits(0)?
        .stays_quiet()?;
    scratch
        .fexprc(&["check", "-Werror", "--accuracy", "a.f90"])
        .exits(1)?;
    let arguments = [
        "check",
        "--accuracy",
        "-Wno-lost-digits",
        "-Wno-short-copy",
        "a.f90",
    ];
    scratch.fexprc(&arguments).exits(0)?.stays_quiet()?;
    Ok(())
}

fn module_files_and_functions_are_not_guessed_at(scratch: &Scratch) -> Verdict {
    let module = "\
module m
  real(8), parameter :: third = 1/3d0
contains
  pure real(8) function f(x)
    real(8), intent(in) :: x
    f = x/3
  end function
end module
";
    scratch.write("m.f90", module);
    scratch.write("a.f90", "use m\nreal(8), parameter :: x = 2*third\nend\n");
    let outcome = scratch.fexprc(&["check", "--accuracy", "a.f90", "m.f90"]);
    outcome.stdout_has("0.33  0.66666666666666666667\n")?;
    let outcome = scratch.fexprc(&["eval", "--accuracy", "2*f(1d0)", "--in", "m.f90"]);
    outcome.stdout_has("accuracy unknown: `f(1d0)` runs a function")?;
    let outcome = scratch.shell("fexprc -fsyntax-only m.f90; fexprc check --accuracy a.f90");
    outcome.stdout_has("(assumed to be exact: `third`)")?;
    Ok(())
}

fn work_is_limited(scratch: &Scratch) -> Verdict {
    let outcome = scratch.fexprc(&[
        "eval",
        "--accuracy",
        "--max-fold-work=1M",
        "sum(spread(0.1, 1, 2000))",
    ]);
    outcome
        .exits(0)?
        .stdout_has("accuracy unknown: it takes more work")?;
    let number = first_number(scratch, "spread(0.1, 1, 10**9)")?;
    assert_eq!(number["ulps"], "0.20");
    Ok(())
}

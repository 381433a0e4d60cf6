//! `check --against`. With `-fdefault-real-8` gfortran is a compiler whose differences are known beforehand.

use crate::other_tools::needing;
use crate::support::{Outcome, Scratch, Verdict, named};
use libtest_mimic::Trial;
use serde_json::{Value, json};

const WIDER: &str = "gfortran -fdefault-real-8 -fdefault-double-8";

pub fn trials() -> Vec<Trial> {
    let mut trials = named!["against": failures_are_reported, no_shell_reads_the_command];
    trials.extend([
        needing("gfortran", "against/agreement", agreement),
        needing("gfortran", "against/differences", differences),
        needing("gfortran", "against/tolerance", tolerance),
        needing("gfortran", "against/rejected_constant", rejected_constant),
        needing(
            "gfortran",
            "against/values_without_source",
            values_without_source,
        ),
    ]);
    trials
}

fn write_sources(scratch: &Scratch) {
    scratch.write("scopes.f90", include_str!("../fixtures/against/scopes.f90"));
    scratch.write("fixed.f", include_str!("../fixtures/against/fixed.f"));
}

fn against(scratch: &Scratch, command: &str, source: &str) -> Outcome {
    scratch.write("a.f90", source);
    scratch.fexprc(&["check", "-w", "--against", command, "a.f90"])
}

fn agreement(scratch: &Scratch) -> Verdict {
    write_sources(scratch);
    let script = "mkdir tmp; TMPDIR=$PWD/tmp fexprc check -w --against gfortran fixed.f scopes.f90; rmdir tmp";
    let summary = "21 named constants: 20 identical, 0 different, 1 not compared\n";
    scratch.shell(script).prints(summary)?.stays_quiet()?;
    assert_eq!(scratch.files(), ["fixed.f", "scopes.f90"]);
    let arguments = [
        "check",
        "-w",
        "--against=gfortran -ffixed-form",
        "fixed.f",
        "scopes.f90",
    ];
    scratch.fexprc(&arguments).prints(summary)?;
    Ok(())
}

fn differences(scratch: &Scratch) -> Verdict {
    write_sources(scratch);
    let arguments = [
        "check",
        "-w",
        "--json",
        "--against",
        WIDER,
        "scopes.f90",
        "fixed.f",
    ];
    let document = scratch.fexprc(&arguments).exits(1)?.json()?;
    let found = document["against"]["differences"]
        .as_array()
        .ok_or("no differences")?;
    let brief = |it: &Value| {
        json!([
            it["entity"],
            it["path"],
            it["ours"],
            it["theirs"],
            it["ulps"]
        ])
    };
    let expected = json!([
        [
            "tour",
            "%stops(1)%x",
            "0.30000001192092896",
            "0.3",
            "214748365"
        ],
        [
            "hidden",
            "",
            "0.3333333432674408",
            "0.3333333333333333",
            "178956971"
        ],
        ["flags", "(2)", ".true.", ".false.", null],
        [
            "steps",
            "(-1,1)",
            "0.1428571492433548",
            "0.14285714285714285",
            "230087534"
        ],
        ["turn", "", "0.699999988079071", "0.7", "107374182"],
        [
            "e",
            "",
            "0.7666666681567827",
            "0.7666666666666666",
            "13421773"
        ],
        ["tenth", "", "REAL(4) 0.1", "REAL(8) 0.1", null],
    ]);
    assert_eq!(found.iter().map(brief).collect::<Value>(), expected);
    let source = "character(*), parameter :: stars = repeat('*', kind(1.0))\nend\n";
    against(scratch, WIDER, source)
        .exits(1)?
        .stdout_has("'****'  '********'")?;
    Ok(())
}

fn tolerance(scratch: &Scratch) -> Verdict {
    scratch.write(
        "a.f90",
        "real(8), parameter :: x = 1 + 3*2d0**(-52)*(kind(1.0)/8)\nend\n",
    );
    for (bound, status) in [("--max-ulps=2", 1), ("--max-ulps=3", 0)] {
        let outcome = scratch.fexprc(&["check", "-w", bound, "--against", WIDER, "a.f90"]);
        outcome
            .exits(status)?
            .stdout_has("1.0     1.0000000000000007  3\n")?;
    }
    Ok(())
}

fn rejected_constant(scratch: &Scratch) -> Verdict {
    let source = "real, parameter :: new = erf(0.5), heir = 2*new, old = 2/3.0\nend\n";
    against(scratch, "gfortran -std=f95", source)
        .exits(1)?
        .stderr_has("`gfortran` rejects `new`")?
        .require(|outcome| !outcome.stderr.contains("`heir`"), "one error")?
        .stdout_has("1 identical, 0 different, 2 not compared")?;
    Ok(())
}

fn values_without_source(scratch: &Scratch) -> Verdict {
    write_sources(scratch);
    let script = "fexprc -w -fsyntax-only scopes.f90; fexprc check -w --against gfortran fixed.f";
    scratch
        .shell(script)
        .prints("5 named constants: 5 identical, 0 different, 0 not compared\n")?;
    Ok(())
}

fn failures_are_reported(scratch: &Scratch) -> Verdict {
    scratch.write("noisy", "echo no licence >&2; exit 3");
    scratch.write(
        "mute",
        "#!/bin/sh\nprintf '#!/bin/sh\\n' > \"$3\"; chmod +x \"$3\"",
    );
    scratch.shell("chmod +x mute").exits(0)?;
    let noisy = format!("sh {}", scratch.path("noisy").display());
    for (command, message) in [
        (
            "no-such-compiler -O2",
            "cannot run the compiler `no-such-compiler`",
        ),
        (&noisy, "no licence"),
        ("true", "made no program"),
        ("./mute", "did not print the constants"),
    ] {
        against(scratch, command, "real, parameter :: x = 1\nend\n")
            .exits(1)?
            .stderr_has(message)?
            .require(|outcome| outcome.stdout.is_empty(), "no counts")?;
    }
    for command in ["", "gfortran 'open"] {
        against(scratch, command, "end\n").exits(2)?;
    }
    Ok(())
}

fn no_shell_reads_the_command(scratch: &Scratch) -> Verdict {
    scratch.write("words", "printf '<%s>' \"$@\"; exit 1");
    let command = format!("sh {} 'a b' $HOME ; * > c", scratch.path("words").display());
    against(scratch, &command, "end\n").stderr_has("<a b><$HOME><;><*><>><c><constants.f90>")?;
    Ok(())
}

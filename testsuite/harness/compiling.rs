//! The compile and run commands: outputs, options, linking, and that nothing is lost.

use crate::support::{FEXPRC, Outcome, Scratch, Verdict, named};
use libtest_mimic::Trial;
use std::fs;
use std::process::Stdio;

const HELLO: &str = "print '(a)', 'ok'\nend\n";
const WRONG: &str = "x = 1 + .true.\nend\n";
const TRAP: &str = "real(8) :: x = 0.1\nprint *, x\nend\n";

pub fn trials() -> Vec<Trial> {
    named!(
        "compiling":
        extension_picks_the_output,
        same_input_gives_same_bytes,
        errors_leave_the_old_output,
        output_that_is_an_input_is_refused,
        unwritable_output_is_reported,
        missing_linker_is_reported,
        undefined_procedure_is_named,
        libgfortran_is_linked_only_if_called,
        objects_and_archives_link,
        odd_file_names_stay_names,
        text_stays_text,
        sources_of_one_name_are_refused,
        full_disk_is_reported,
        module_file_is_never_lost,
        run_passes_arguments_and_status,
        gfortran_spellings_are_accepted,
        preprocessor_options_work,
        bad_usage_exits_with_2,
        other_target_gets_its_own_triple,
        warnings_can_be_switched,
        errors_are_sorted_and_limited,
        limits_can_be_changed,
        colour_follows_the_environment,
        closed_pipe_ends_quietly,
        works_under_a_memory_cap,
        crash_is_an_internal_error,
        help_and_completions,
    )
}

fn extension_picks_the_output(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", HELLO);
    let marks: [(_, &[u8]); 4] = [
        ("a.ll", b"define "),
        ("a.bc", b"BC\xc0\xde"),
        ("a.s", b".globl"),
        ("a.o", b"\x7fELF"),
    ];
    for (name, mark) in marks {
        scratch.fexprc(&["a.f90", "-o", name]).prints("")?;
        assert!(
            fs::read(scratch.path(name))?
                .windows(mark.len())
                .any(|window| window == mark),
            "{name}"
        );
    }
    scratch.fexprc(&["a.f90"]).prints(&scratch.read("a.ll"))?;
    Outcome::of(
        scratch.command(FEXPRC).args(["-", "-o", "main"]),
        HELLO.as_bytes(),
    )
    .exits(0)?;
    scratch.execute("main").prints("ok\n")?;
    scratch.fexprc(&["a.f90", "-fsyntax-only"]).prints("")?;
    assert_eq!(
        scratch.files(),
        ["a.bc", "a.f90", "a.ll", "a.o", "a.s", "main"]
    );
    Ok(())
}

fn same_input_gives_same_bytes(scratch: &Scratch) -> Verdict {
    scratch.write("tour.f90", include_str!("../examples/tour.f90"));
    for output in ["out.ll", "out.o", "out"] {
        let build = || {
            scratch
                .fexprc(&["tour.f90", "-o", output])
                .exits(0)
                .map(|_| fs::read(scratch.path(output)).ok())
        };
        assert!(build()? == build()?, "{output} differs between runs");
    }
    Ok(())
}

fn errors_leave_the_old_output(scratch: &Scratch) -> Verdict {
    scratch.write("wrong.f90", format!("module fine\nend module\n{WRONG}"));
    scratch.write("out.ll", "old");
    scratch.fexprc(&["wrong.f90", "-o", "out.ll"]).exits(1)?;
    assert_eq!(scratch.read("out.ll"), "old");
    assert_eq!(scratch.files(), ["out.ll", "wrong.f90"]);
    Ok(())
}

fn output_that_is_an_input_is_refused(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", "include 'body.inc'\n");
    scratch.write("body.inc", HELLO);
    scratch.write("other.F90", HELLO);
    std::os::unix::fs::symlink("a.f90", scratch.path("link.ll"))?;
    for output in ["a.f90", "./a.f90", "link.ll", "body.inc", "other.F90"] {
        scratch
            .fexprc(&["a.f90", "-o", output])
            .exits(1)?
            .stderr_has("[E0002]")?;
    }
    scratch
        .shell("fexprc - -o body.inc <body.inc")
        .exits(1)?
        .stderr_has("[E0002]")?;
    assert_eq!(
        [scratch.read("a.f90"), scratch.read("body.inc")],
        ["include 'body.inc'\n", HELLO]
    );
    Ok(())
}

fn unwritable_output_is_reported(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", HELLO);
    scratch
        .fexprc(&["a.f90", "-o", "nowhere/a.ll"])
        .exits(1)?
        .stderr_has("`nowhere/a.ll`: no such file or directory\n")?;
    // With the signal ignored, a write past the size limit fails as it does on a full disk.
    scratch.write("a.ll", "old");
    scratch
        .shell("trap '' XFSZ; ulimit -f 1; fexprc a.f90 -o a.ll")
        .exits(1)?
        .stderr_has("[E0001]")?;
    assert_eq!(scratch.read("a.ll"), "old");
    assert_eq!(scratch.files(), ["a.f90", "a.ll"]);
    // A pipe is written to, not replaced.
    scratch
        .shell("mkfifo pipe.ll; cat pipe.ll & fexprc a.f90 -o pipe.ll; wait; test -p pipe.ll")
        .exits(0)?
        .stdout_has("define ")?;
    Ok(())
}

fn missing_linker_is_reported(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", HELLO);
    let link = || {
        Outcome::of(
            scratch
                .command(FEXPRC)
                .args(["a.f90", "-o", "a"])
                .env("PATH", scratch.path("bin")),
            b"",
        )
    };
    link()
        .exits(1)?
        .stderr_has("cannot start the linker `cc`")?;
    scratch.write(
        "bin/cc",
        "#!/bin/sh\necho 'ld: cannot find -l:libgfortran.so.5' >&2\nexit 1\n",
    );
    scratch.shell("chmod +x bin/cc").exits(0)?;
    link().exits(1)?.stderr_has("libgfortran is missing")?;
    Ok(())
}

fn undefined_procedure_is_named(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", "call absent\nend\n");
    scratch
        .fexprc(&["a.f90", "-o", "a"])
        .exits(1)?
        .stderr_has("nothing defines `absent_`")?;
    scratch
        .fexprc(&["run", "a.f90"])
        .exits(1)?
        .stderr_has("absent")?;
    scratch.write("b.f90", "subroutine alone\nend\n");
    scratch
        .fexprc(&["run", "b.f90"])
        .exits(1)?
        .stderr_has("there is no main program")?;
    Ok(())
}

fn libgfortran_is_linked_only_if_called(scratch: &Scratch) -> Verdict {
    for (source, needed) in [("i = 1\nend\n", false), (HELLO, true)] {
        scratch.write("a.f90", source);
        scratch.fexprc(&["a.f90", "-o", "a"]).exits(0)?;
        assert_eq!(
            scratch.read("a").contains("libgfortran.so.5"),
            needed,
            "{source}"
        );
    }
    Ok(())
}

fn objects_and_archives_link(scratch: &Scratch) -> Verdict {
    scratch.write("main.f90", "print '(i0)', itwice(21)\nend\n");
    scratch.write("twice.f90", "function itwice(n)\nitwice = 2*n\nend\n");
    let script = "fexprc -c main.f90 twice.f90; ar rc libtwice.a twice.o
        fexprc main.o twice.o; ./a.out
        fexprc main.f90 libtwice.a -o b; ./b
        fexprc run main.f90 -L. -ltwice
        fexprc -shared twice.f90 -o libshared.so; fexprc main.o -L . -lshared -Wl,-rpath,. -o c; ./c";
    scratch.shell(script).prints(&"42\n".repeat(4))?;
    Ok(())
}

fn odd_file_names_stay_names(scratch: &Scratch) -> Verdict {
    let name = "é \"$(x)\";\n.f90";
    scratch.write(name, HELLO);
    scratch.fexprc(&[name, "-g", "-o", "@odd one.o"]).exits(0)?;
    scratch.fexprc(&["@odd one.o", "-o", "a b"]).exits(0)?;
    scratch.execute("a b").prints("ok\n")?;
    assert_eq!(
        scratch.fexprc(&["check", "--json", name]).json()?["expressions"][0]["file"],
        name
    );
    Ok(())
}

/// Each piece would end a string, a comment or a line of one of the formats, and start something new.
fn text_stays_text(scratch: &Scratch) -> Verdict {
    let (name, text) = ("a\"\\\r\ninjected.F90", "\"]; injected [\\");
    let source = format!(
        "character(*), parameter :: s = '{text}' // achar(10) // 'injected'\nprint '(a)', s\nend\n"
    );
    scratch.write(name, source);
    scratch
        .fexprc(&["run", name, "-g", "--check=all"])
        .prints(&format!("{text}\ninjected\n"))?;
    for option in ["-g", "--emit=dot"] {
        let output = scratch
            .fexprc(&[name, option])
            .exits(0)?
            .stdout_has("injected")?
            .stdout;
        for line in output.lines().filter(|line| !line.starts_with(';')) {
            let unescaped = line.replace("\\\\", "").replace("\\\"", "");
            assert!(
                !unescaped
                    .split('"')
                    .step_by(2)
                    .any(|code| code.contains("injected")),
                "{line}"
            );
        }
    }
    let document = scratch.fexprc(&["check", "--json", name]).json()?;
    assert!(
        document["expressions"][0]["source"]
            .as_str()
            .is_some_and(|source| source.contains(text)),
        "{document}"
    );
    Ok(())
}

fn sources_of_one_name_are_refused(scratch: &Scratch) -> Verdict {
    scratch.write("one/a.f90", "subroutine one\nend\n");
    scratch.write("two/a.F90", "subroutine two\nend\n");
    for option in ["-c", "-S"] {
        scratch
            .fexprc(&[option, "one/a.f90", "two/a.F90"])
            .exits(2)?
            .stderr_has("'one/a.f90' and 'two/a.F90'")?;
    }
    assert_eq!(scratch.files(), ["one", "two"]);
    scratch
        .fexprc(&["-c", "one/a.f90", "two/a.F90", "-o", "both.o"])
        .exits(0)?;
    Ok(())
}

fn full_disk_is_reported(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", HELLO);
    for command in [
        "a.f90 -o /dev/full",
        "a.f90 >/dev/full",
        "eval 1 >/dev/full",
        "check --json a.f90 >/dev/full",
    ] {
        scratch
            .shell(&format!("fexprc {command}"))
            .exits(1)?
            .stderr_has(": no space left on device\n")?;
    }
    Ok(())
}

fn module_file_is_never_lost(scratch: &Scratch) -> Verdict {
    scratch.write("m.f90", "module m\nend\n");
    scratch.write("a.f90", "use m\nend\n");
    scratch.fexprc(&["-fsyntax-only", "m.f90"]).exits(0)?;
    let old = scratch.read("m.mod");
    scratch
        .fexprc(&["a.f90", "-o", "m.mod"])
        .exits(1)?
        .stderr_has("[E0002]")?;
    scratch
        .fexprc(&["-c", "m.f90", "-o", "m.mod"])
        .exits(1)?
        .stderr_has("overwrite a module file")?;
    scratch.write(
        "m.f90",
        format!(
            "module m\ncharacter(*), parameter :: s = '{}'\nend\n",
            "ab".repeat(1000)
        ),
    );
    scratch
        .shell("trap '' XFSZ; ulimit -f 1; fexprc -fsyntax-only m.f90")
        .exits(1)?
        .stderr_has("`m.mod`")?;
    assert_eq!(scratch.read("m.mod"), old);
    assert_eq!(scratch.files(), ["a.f90", "m.f90", "m.mod"]);
    Ok(())
}

fn run_passes_arguments_and_status(scratch: &Scratch) -> Verdict {
    let source = "character(9) :: word\ncall get_command_argument(2, word)\nprint '(a)', trim(word)\nstop 7\nend\n";
    scratch.write("a.f90", source);
    scratch
        .fexprc(&["run", "a.f90", "--", "-Wall", "-std=x"])
        .exits(7)?
        .stdout_has("-std=x\n")?;
    Ok(())
}

fn gfortran_spellings_are_accepted(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", "      print '(i0)',\n     & N\n      end\n");
    let flags = "-O -Os -O2 -g3 -Wall -Wextra -Wno-unused -pedantic -std=legacy -fPIC -fcheck=all -march=native";
    scratch
        .shell(&format!(
            "fexprc {flags} -ffixed-form -cpp -DN=5 a.f90 -o a -lm; ./a"
        ))
        .prints("5\n")?;
    scratch.fexprc(&["-S", "-ffixed-form", "a.f90"]).exits(0)?;
    assert!(scratch.read("a.s").contains(".globl"));
    Ok(())
}

fn preprocessor_options_work(scratch: &Scratch) -> Verdict {
    scratch.write(
        "a.in",
        "#ifdef GONE\n#error defined\n#endif\n      print '(i0)',\n     & N\n      end\n",
    );
    let options = "-DGONE -D N=1 -UGONE -U N -DN=2";
    scratch
        .shell(&format!("fexprc run -v -x f77-cpp-input {options} a.in"))
        .prints("2\n")?;
    // As a Makefile would, again and again.
    let preprocess = format!("fexprc -E {options} a.in -o a.f");
    scratch
        .shell(&format!("{preprocess}; {preprocess}; fexprc run a.f"))
        .prints("2\n")?;
    scratch.fexprc(&["-E", "a.f", "-o", "a.f"]).exits(1)?;
    scratch
        .fexprc(&["-E", "-DGONE", "a.in"])
        .exits(1)?
        .stderr_has("a.in:2")?;
    scratch.fexprc(&["-x", "c", "a.in"]).exits(2)?;
    scratch
        .fexprc(&["-v"])
        .stdout_has(env!("CARGO_PKG_VERSION"))?;
    Ok(())
}

fn bad_usage_exits_with_2(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", HELLO);
    for option in [
        "-O7",
        "--std=f77",
        "-freal-4-real-8",
        "--nonsense",
        "-Wno-W9999",
        "--max-fold-work=lots",
    ] {
        scratch.fexprc(&["a.f90", option]).exits(2)?;
    }
    scratch.fexprc(&[]).exits(2)?;
    scratch
        .fexprc(&["absent.f90"])
        .exits(1)?
        .stderr_has("absent.f90")?;
    Ok(())
}

fn other_target_gets_its_own_triple(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", HELLO);
    scratch
        .fexprc(&["a.f90", "--target=aarch64-linux-gnu"])
        .exits(0)?
        .stdout_has("triple = \"aarch64")?;
    scratch
        .fexprc(&["a.f90", "--target=x86_64-unknown-linux-gnu"])
        .exits(0)?
        .stdout_has("triple = \"x86_64")?;
    scratch
        .fexprc(&["a.f90", "--target=x86_64-pc-windows-gnu"])
        .exits(2)?
        .stderr_has("aarch64-linux-gnu")?;
    let other = if cfg!(target_arch = "x86_64") {
        "--target=aarch64"
    } else {
        "--target=x86_64"
    };
    scratch.fexprc(&["run", "a.f90", other]).exits(2)?;
    scratch
        .fexprc(&["eval", "1.0_10", "--target=aarch64"])
        .exits(1)?;
    Ok(())
}

fn warnings_can_be_switched(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", TRAP);
    let warned = scratch
        .fexprc(&["check", "a.f90", "--message-format=json"])
        .exits(0)?;
    let warning: serde_json::Value = serde_json::from_str(&warned.stderr)?;
    for word in [&warning["code"], &warning["name"]].map(|word| word.as_str().expect("a string")) {
        scratch
            .fexprc(&["check", "a.f90", "-Werror", &format!("-Wno-{word}")])
            .exits(0)?
            .stays_quiet()?;
        scratch
            .fexprc(&["check", "a.f90", &format!("-Werror={word}")])
            .exits(1)?;
    }
    scratch
        .fexprc(&["check", "a.f90", "-w"])
        .exits(0)?
        .stays_quiet()?;
    scratch.fexprc(&["check", "a.f90", "-Werror"]).exits(1)?;
    Ok(())
}

fn errors_are_sorted_and_limited(scratch: &Scratch) -> Verdict {
    // Syntax errors are found first, yet must come out between the others.
    scratch.write("a.f90", "x = 1 + .true.\nx = (\n".repeat(75) + "end\n");
    let lines = |limit: &[&str]| {
        let outcome = scratch.fexprc(&[&["a.f90", "--message-format=short"], limit].concat());
        outcome
            .stderr
            .lines()
            .map(|line| line.split(':').nth(1).and_then(|it| it.parse().ok()))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        lines(&[]),
        (1..=100).map(Some).chain([None]).collect::<Vec<_>>()
    );
    assert_eq!(lines(&["-fmax-errors=2"]), [Some(1), Some(2), None]);
    assert_eq!(
        lines(&["--max-errors=0"]),
        (1..=150).map(Some).collect::<Vec<_>>()
    );
    Ok(())
}

fn limits_can_be_changed(scratch: &Scratch) -> Verdict {
    let sum = "sum([(i, i = 1, 5000)])";
    for option in ["--max-fold-work", "--max-constant-size"] {
        scratch
            .fexprc(&["eval", sum, option, "1K"])
            .exits(1)?
            .stderr_has(option)?;
        scratch
            .fexprc(&["eval", sum, option, "1M"])
            .prints("INTEGER(4) :: 12502500\n")?;
    }
    Ok(())
}

fn colour_follows_the_environment(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", WRONG);
    for (script, coloured) in [
        ("fexprc", false),
        ("fexprc --color=always", true),
        ("CLICOLOR_FORCE=1 fexprc", true),
        ("CLICOLOR_FORCE=1 NO_COLOR=1 fexprc", false),
    ] {
        assert_eq!(
            scratch
                .shell(&format!("{script} eval 1"))
                .stdout
                .contains('\x1b'),
            coloured,
            "{script}"
        );
        assert_eq!(
            scratch
                .shell(&format!("{script} a.f90"))
                .stderr
                .contains('\x1b'),
            coloured,
            "{script}"
        );
    }
    Ok(())
}

fn closed_pipe_ends_quietly(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", HELLO);
    for arguments in [
        &["a.f90"][..],
        &["check", "--list", "a.f90"],
        &["eval", "1"],
        &["explain"],
    ] {
        let (reader, writer) = std::io::pipe()?;
        drop(reader);
        let outcome = scratch
            .command(FEXPRC)
            .args(arguments)
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()?;
        assert!(
            outcome.status.success() && outcome.stderr.is_empty(),
            "{arguments:?}: {outcome:?}"
        );
    }
    scratch
        .shell("yes 1 | fexprc eval | head -n 1")
        .prints("INTEGER(4) :: 1\n")?
        .stays_quiet()?;
    Ok(())
}

/// The cap is below the stack that fexprc asks for first.
fn works_under_a_memory_cap(scratch: &Scratch) -> Verdict {
    scratch
        .shell("ulimit -v 900000; fexprc eval 6*7")
        .prints("INTEGER(4) :: 42\n")?;
    Ok(())
}

/// The prompt's first answer shows that it has started. The signal then stands for a fault in LLVM.
fn crash_is_an_internal_error(scratch: &Scratch) -> Verdict {
    let script = "mkfifo in out; fexprc eval <in >out & exec 3>in 4<out; echo 1 >&3; read -r _ <&4; kill -ABRT $!; wait $!";
    scratch
        .shell(script)
        .exits(70)?
        .stderr_has("internal error")?;
    // A fault of the program that runs is not one.
    scratch.write("a.f90", "call abort\nend\n");
    scratch.fexprc(&["run", "a.f90"]).require(
        |it| it.status.is_none() && !it.stderr.contains("internal"),
        "a signal",
    )?;
    Ok(())
}

fn help_and_completions(scratch: &Scratch) -> Verdict {
    for command in [&[][..], &["run"], &["check"], &["eval"], &["explain"]] {
        scratch
            .fexprc(&[command, &["--help"]].concat())
            .exits(0)?
            .stdout_has("Examples:\n  fexprc ")?;
    }
    scratch
        .fexprc(&["completions", "bash"])
        .exits(0)?
        .stdout_has("--verify")?;
    Ok(())
}

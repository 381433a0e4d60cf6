//! Files that cannot be kept as test programs: other encodings, and unreadable ones.

use crate::support::{FEXPRC, Outcome, Scratch, Verdict, named, trial};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    let mut trials = named!["source_files":
            literals_keep_their_bytes,
            what_is_not_source_is_named,
            include_lines_end,
            preprocessor_errors_have_a_place,
            strict_rules_on_layout,
            case_tabs_and_standard_input,
            nested_mistakes_are_found_without_backtracking,
            reports_number_their_lines_and_cut_long_ones,
    long_source_reads_alike_throughout,
        ];
    for (name, save) in WAYS_TO_SAVE {
        trials.push(trial(
            format!("source_files/saved_with_{name}"),
            |scratch| saved_differently(scratch, *save),
        ));
    }
    trials
}

type Save = fn(&str) -> Vec<u8>;

const WAYS_TO_SAVE: &[(&str, Save)] = &[
    ("utf8", |text| text.into()),
    ("utf8_mark", |text| format!("\u{feff}{text}").into()),
    ("utf16_little", |text| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    }),
    ("utf16_big", |text| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_be_bytes)
            .collect()
    }),
    ("utf16_unmarked", |text| {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    }),
    ("utf32", |text| {
        format!("\u{feff}{text}")
            .chars()
            .flat_map(|one| u32::from(one).to_le_bytes())
            .collect()
    }),
    ("latin1", latin1),
    ("crlf", |text| text.replace('\n', "\r\n").into()),
    ("cr", |text| text.replace('\n', "\r").into()),
    ("form_feeds", |text| text.replace("\n\n", "\n\x0c\n").into()),
    ("no_final_newline", |text| text.trim_end().into()),
    ("control_z", |text| format!("{text}\x1a").into()),
];

fn latin1(text: &str) -> Vec<u8> {
    text.chars()
        .map(|character| u8::try_from(character).expect("Latin-1 text"))
        .collect()
}

fn check(scratch: &Scratch, name: &str, contents: impl AsRef<[u8]>) -> Outcome {
    scratch.write(name, contents);
    scratch.fexprc(&["-fsyntax-only", "--message-format=short", name])
}

/// Requires failure with exactly one diagnostic, which holds `text`.
fn only_error(outcome: Outcome, text: &str) -> Verdict {
    outcome.exits(1)?.stderr_has(text)?.require(
        |outcome| outcome.stderr.lines().count() == 1,
        "one diagnostic",
    )?;
    Ok(())
}

fn saved_differently(scratch: &Scratch, save: Save) -> Verdict {
    for name in ["résumé 1.f90", "a.f", "a.F90"] {
        scratch.write(
            name,
            save("      ! café\n\n      print '(i0)', 6*7\n      end\n"),
        );
        scratch
            .fexprc(&["run", name])
            .prints("42\n")?
            .stays_quiet()?;
        let wrong = save("      ! café\n\n      print *, 'é', ?\n      end\n");
        only_error(
            check(scratch, name, wrong),
            &format!("{name}:3:21: error[E0104]"),
        )?;
    }
    let entries = save("x = 6 ! café\n\nx * &\n7\n");
    Outcome::of(scratch.command(FEXPRC).arg("eval"), &entries)
        .prints("INTEGER(4) :: 6\nINTEGER(4) :: 42\n")?;
    Ok(())
}

fn case_tabs_and_standard_input(scratch: &Scratch) -> Verdict {
    let piped = |text: &[u8]| {
        Outcome::of(
            scratch
                .command(FEXPRC)
                .args(["run", "-", "--message-format=short"]),
            text,
        )
    };
    piped(
        b"\tInTeGeR\tNumber ! \x93Windows\x94 \x80\n\tNUMBER = 42\n\tPRINT '(I0)', number\n\tEnd",
    )
    .prints("42\n")?;
    only_error(piped(b"\n\ti =\t?\nend\n"), "<stdin>:2:6: error[E0104]")
}

fn literals_keep_their_bytes(scratch: &Scratch) -> Verdict {
    let program = "print '(i0, 1x, i0)', len('é'), ichar('é'(1:1))\nend\n";
    scratch.write("latin1.f90", latin1(program));
    scratch.write("utf8.f90", program);
    scratch.fexprc(&["run", "latin1.f90"]).prints("1 233\n")?;
    scratch.fexprc(&["run", "utf8.f90"]).prints("2 195\n")?;
    Ok(())
}

fn what_is_not_source_is_named(scratch: &Scratch) -> Verdict {
    only_error(check(scratch, "blank.f90", " \n"), "`blank.f90` is empty")?;
    only_error(
        check(
            scratch,
            "object.f90",
            b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0",
        ),
        "is a binary file",
    )?;
    scratch.write("folder.f90/inside", "");
    only_error(
        scratch.fexprc(&["folder.f90", "--message-format=short"]),
        "`folder.f90` is a directory",
    )?;
    only_error(
        check(scratch, "a.f90", "include 'folder.f90'\nend\n"),
        "a.f90:1:1: error[E0101]: `folder.f90` is a directory",
    )
}

fn include_lines_end(scratch: &Scratch) -> Verdict {
    scratch.write("first.inc", "include 'second.inc'\n");
    scratch.write("second.inc", "\ninclude './first.inc'\n");
    only_error(
        check(scratch, "cycle.f90", "include 'first.inc'\nend\n"),
        "second.inc:2:1: error[E0109]",
    )?;
    for depth in 0..200 {
        scratch.write(
            &format!("{depth}.inc"),
            format!("include '{}.inc'\n", depth + 1),
        );
    }
    only_error(
        check(scratch, "deep.f90", "include '0.inc'\nend\n"),
        "limit of 100",
    )?;
    scratch.write("200.inc", "print *, 1\n");
    check(scratch, "shallow.f90", "include '150.inc'\nend\n").exits(0)?;
    Ok(())
}

fn preprocessor_errors_have_a_place(scratch: &Scratch) -> Verdict {
    only_error(
        check(scratch, "a.F90", "\n#error too old\nend\n"),
        "a.F90:2:1: error[E0110]",
    )?;
    scratch.write("part.h", "\n\ni = +\n");
    only_error(
        check(scratch, "b.F90", "#include \"part.h\"\nend\n"),
        "part.h:3:6: error[E0112]",
    )
}

fn strict_rules_on_layout(scratch: &Scratch) -> Verdict {
    let programs = [
        ("\tprint *, 1\n\tend\n".to_owned(), "a tab"),
        (
            format!("print *, {}1\nend\n", "1 + ".repeat(40)),
            "over 132 characters",
        ),
        (
            format!("print *, {}1\nend\n", "1 + &\n".repeat(256)),
            "over 255 continuation lines",
        ),
    ];
    for (program, complaint) in programs {
        check(scratch, "a.f90", program).exits(0)?.stays_quiet()?;
        only_error(
            scratch.fexprc(&[
                "-fsyntax-only",
                "--message-format=short",
                "--std=f2018",
                "a.f90",
            ]),
            complaint,
        )?;
    }
    Ok(())
}

/// Trying two readings of each bracket would take 2**500 steps.
fn nested_mistakes_are_found_without_backtracking(scratch: &Scratch) -> Verdict {
    for (opening, closing) in [
        ("(1, ", ")"),
        ("[(", ", i = 1, 2)]"),
        ("[real(kind(", ")) :: 1]"),
        ("a(", ":)"),
    ] {
        let program = format!(
            "print *, {}1 2{}\nend\n",
            opening.repeat(500),
            closing.repeat(500)
        );
        only_error(check(scratch, "a.f90", program), "found `2`")?;
    }
    Ok(())
}

fn reports_number_their_lines_and_cut_long_ones(scratch: &Scratch) -> Verdict {
    let terms = "1 + ".repeat(5_000);
    scratch.write(
        "a.f90",
        format!("{}i = {terms}?{terms}1\nend\n", "\n".repeat(11)),
    );
    let outcome = scratch.fexprc(&["-fsyntax-only", "a.f90"]).exits(1)?;
    let outcome = outcome
        .stderr_has("a.f90:12:20005 ]")?
        .stderr_has(" 12 │ …")?
        .stderr_has("1 + ?1 + ")?;
    outcome.require(
        |outcome| outcome.stderr.len() < 1_000 && !outcome.stderr.contains('\x1b'),
        "a short, plain report",
    )?;
    Ok(())
}

/// The later statements of a long source are parsed on other threads, which do not know where each stands.
fn long_source_reads_alike_throughout(scratch: &Scratch) -> Verdict {
    let filler = "      i = i + 1\n".repeat(9_000);
    // In fixed form only its place tells a function's heading from the declaration of an array.
    let tail = "      print '(i0)', i + kf(2)\n      end\n      integer function kf(n)\n      integer function g(n)\n      \
                functiong = 7\n      kf = sum(functiong)\n      end\n";
    scratch.write("long.f", format!("      i = 0\n{filler}{tail}"));
    scratch.fexprc(&["run", "long.f"]).prints("9014\n")?;
    only_error(
        check(
            scratch,
            "late.f",
            format!("{filler}      i = (1\n      end\n"),
        ),
        "late.f:9001:13: error",
    )
}

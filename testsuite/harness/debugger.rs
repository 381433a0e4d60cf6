//! What gdb shows of a program compiled with `-g`, and the backtrace of one that fails.

use crate::other_tools::needing;
use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;

const LIBRARY: &str = include_str!("../fixtures/debugger/library.f90");
const MAIN: &str = include_str!("../fixtures/debugger/main.f90");
const OBJECTS: &str = include_str!("../fixtures/debugger/objects.f90");
const GDB: &str = "DEBUGINFOD_URLS= gdb -nx -q -batch -x commands ./main";

/// A place that a comment in the sources names, and the value of each expression there.
type Stop = (&'static str, &'static [(&'static str, &'static str)]);

const STOPS: &[Stop] = &[
    (
        "in the main program",
        &[
            ("big", "1099511627776"),
            ("quadruple", "1.25"),
            ("z", "(1,-2)"),
            ("done", ".TRUE."),
            ("below", "-3"),
            ("turn", "(0,1)"),
            ("int64", "8"),
            ("words", "('one', 'two')"),
            ("line", "'a line'"),
            ("lines(2)", "'cd'"),
            ("grid", "((1, 2) (3, 4) (5, 6))"),
            ("grid(2,0)", "2"),
            ("row", "(2, 4, 6)"),
            ("lbound(row)", "(5)"),
            ("nothing", "<not associated>"),
            ("*one", "3"),
            ("table", "((9, 9) (9, 1))"),
            ("table(0,2)", "1"),
            ("absent", "<not allocated>"),
            ("square%corners", "(( x = 0, y = 1 ), ( x = 2, y = 3 ))"),
            ("square%tags", "(4, 5)"),
            ("square%note", "'four'"),
            ("square%next%name", "'other'"),
            ("heights", "(2, 4, 6)"),
            ("first", "11"),
            ("second", "(12, 13)"),
            ("bits", "1065353216"),
            ("sides", "4"),
            ("half", "0.5"),
            ("primes", "(2, 3, 5)"),
            ("unit_name", "'metre'"),
            ("count_made", "7"),
            ("portions", "(0.25, 0.75)"),
            ("shapes::made", "7"),
            ("weights", "(0.25, 0.75)"),
            ("title", "'survey'"),
        ],
    ),
    (
        "in stretch",
        &[
            ("n", "3"),
            ("explicit", "(1, 2, 3)"),
            ("explicit(0)", "1"),
            ("assumed", "((5, 6) (1, 2))"),
            ("lbound(assumed)", "(-1, 1)"),
            ("open_ended(2,3)", "6"),
            ("text", "'hello'"),
            ("factor", "1.5"),
            ("automatic", "(3, 3, 3)"),
            ("word", "'hel'"),
            ("calls", "11"),
            ("made", "7"),
        ],
    ),
    (
        "in doubled",
        &[("values", "(12, 13)"), ("twice", "(24, 26)")],
    ),
    (
        "in the constructs",
        &[
            ("first", "(-1, -2)"),
            ("below", "8"),
            ("column", "(3, 4)"),
            ("alternate", "(1, 5)"),
        ],
    ),
    ("in the loop", &[("i", "2"), ("first", "11")]),
    (
        "in the internal procedure",
        &[
            ("amount", "5"),
            ("big", "1099511627776"),
            ("line", "'a line'"),
        ],
    ),
];

/// A polymorphic variable shows as its declared type, and in SELECT TYPE as the guard's.
const STOPS_AMONG_OBJECTS: &[Stop] = &[
    (
        "in the guards",
        &[
            ("*one", "( legs = 2 )"),
            ("birds", "(( legs = 2 ), ( legs = 1 ))"),
            ("known", "( animal = ( legs = 2 ), span = 0.5 )"),
            ("anything", "'word'"),
        ],
    ),
    ("in count_legs", &[("animals(2)%legs", "1")]),
];

pub fn trials() -> Vec<Trial> {
    let mut trials = vec![
        needing("gdb", "variables_of_one_object", |scratch| {
            shows_variables(scratch, "fexprc -g library.f90 main.f90 -o main", STOPS)
        }),
        needing("gdb", "variables_of_two_objects", |scratch| {
            shows_variables(
                scratch,
                "fexprc -g -c library.f90 main.f90; fexprc library.o main.o -o main",
                STOPS,
            )
        }),
        needing(
            "gdb",
            "frames_and_common_blocks",
            shows_frames_and_common_blocks,
        ),
        needing("gdb", "polymorphic_variables", |scratch| {
            shows_variables(
                scratch,
                "fexprc -g objects.f90 -o main",
                STOPS_AMONG_OBJECTS,
            )
        }),
        needing("gdb", "optimized_program", stops_in_optimized_program),
    ];
    trials.extend(named!("debugger": failures_print_backtraces));
    trials
}

fn build(scratch: &Scratch, script: &str) -> Verdict {
    scratch.write("library.f90", LIBRARY);
    scratch.write("main.f90", MAIN);
    scratch.write("objects.f90", OBJECTS);
    scratch.shell(script).exits(0)?;
    Ok(())
}

/// The file and line of the statement that has this comment.
fn place(comment: &str) -> String {
    let sources = [
        ("library.f90", LIBRARY),
        ("main.f90", MAIN),
        ("objects.f90", OBJECTS),
    ];
    let found = sources.into_iter().find_map(|(file, text)| {
        let index = text
            .lines()
            .position(|line| line.ends_with(&format!("! {comment}")))?;
        Some(format!("{file}:{}", index + 1))
    });
    found.expect("a comment that names the place")
}

fn shows_variables(scratch: &Scratch, script: &str, stops: &[Stop]) -> Verdict {
    build(scratch, script)?;
    let mut commands = String::new();
    let mut expected = Vec::new();
    for (number, (comment, values)) in stops.iter().enumerate() {
        let resume = if number == 0 { "run" } else { "continue" };
        commands += &format!("tbreak {}\n{resume}\n", place(comment));
        for (expression, value) in *values {
            commands += &format!("echo {expression} =\noutput {expression}\necho \\n\n");
            expected.push(format!("{expression} ={value}"));
        }
    }
    scratch.write("commands", commands);
    let outcome = scratch.shell(GDB).exits(0)?;
    let mut shown = outcome.stdout.lines();
    let missing = expected
        .iter()
        .find(|wanted| !shown.any(|line| line == **wanted));
    outcome.require(|_| missing.is_none(), &format!("{missing:?}"))?;
    Ok(())
}

fn shows_frames_and_common_blocks(scratch: &Scratch) -> Verdict {
    build(scratch, "fexprc -g library.f90 main.f90 -o main")?;
    scratch.write(
        "commands",
        "break shapes::stretch\nrun\nbacktrace\nup\ninfo common store\n",
    );
    scratch
        .shell(GDB)
        .stdout_has("shapes::stretch (n=3, explicit=..., assumed=..., open_ended=..., text=..., factor=1.5,")?
        .stdout_has("in survey () at ")?
.stdout_has(&place("in the main program"))?
        .stdout_has("first = 11\nsecond = (12, 13)\n")?;
    Ok(())
}

fn stops_in_optimized_program(scratch: &Scratch) -> Verdict {
    build(
        scratch,
        "fexprc -g -O2 -c library.f90 main.f90; fexprc library.o main.o -o main",
    )?;
    scratch.write(
        "commands",
        "break shapes::stretch\nrun\nbacktrace\nprint made\n",
    );
    scratch
        .shell(GDB)
        .stdout_has("in survey () at ")?
        .stdout_has(&place("in the main program"))?
        .stdout_has("$1 = 7")?;
    Ok(())
}

/// A failed check, an error in libgfortran and a signal each name the line and the call that led to it.
fn failures_print_backtraces(scratch: &Scratch) -> Verdict {
    for statement in ["list(n) = 0", "read (text, *) n", "nowhere = n"] {
        let source = format!(
            "call fail(3)\nend\nsubroutine fail(n)\ninteger :: list(2)\ninteger, pointer :: nowhere => null()\n\
             character :: text = 'x'\n{statement}\nend\n"
        );
        scratch.write("a.f90", source);
        scratch
            .shell("fexprc -g --check=bounds a.f90 -o a; ./a")
            .require(|outcome| outcome.status != Some(0), "a failure")?
            .stderr_has("a.f90:7\n")?
            .stderr_has("a.f90:1\n")?;
    }
    Ok(())
}

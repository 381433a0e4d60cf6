//! `fexprc check` on folders.

use crate::support::{Outcome, Scratch, Verdict, named};
use libtest_mimic::{Failed, Trial};
use std::os::unix::fs::symlink;

pub fn trials() -> Vec<Trial> {
    named!("projects":
        modules_are_found_in_any_order,
        each_main_program_is_apart,
        a_library_is_compared_with_its_callers,
        the_nearest_module_of_a_name_is_taken,
        a_copy_deeper_down_is_no_rival,
        an_intrinsic_module_is_replaced_only_nearby,
        a_tie_between_modules_gives_no_value,
        two_submodules_may_define_one_procedure,
        included_files_are_checked_where_they_are_included,
        hidden_and_build_folders_are_passed_over,
        links_lead_to_each_file_once,
        a_file_that_cannot_be_read_stops_no_other,
        upper_case_extensions_are_preprocessed,
        a_folder_without_sources_is_an_error,
    )
}

/// Each named constant that has a value, as in `a.f90 n = 3`.
pub fn constants(scratch: &Scratch, arguments: &[&str]) -> Result<Vec<String>, Failed> {
    let command = [&["check", "--json"], arguments].concat();
    let document = scratch.fexprc(&command).json()?;
    let expressions = document["expressions"].as_array().ok_or("no expressions")?;
    let mut found = Vec::new();
    for expression in expressions {
        let text = |value: &serde_json::Value| value.as_str().unwrap_or("?").to_owned();
        if expression["context"] == "parameter" {
            let file = text(&expression["file"]);
            let name = text(&expression["entity"]);
            let value = text(&expression["value"]["text"]);
            found.push(format!("{file} {name} = {value}"));
        }
    }
    Ok(found)
}

/// The file, line and code of each diagnostic, as in `a.f90:2 E0010`.
pub fn faults(outcome: &Outcome) -> Vec<String> {
    let brief = |line: &str| {
        let (place, rest) = line.split_once(": ").unwrap_or((line, ""));
        let place = place.rsplit_once(':').map_or(place, |(place, _)| place);
        let code = rest.split(['[', ']']).nth(1).unwrap_or(rest);
        format!("{place} {code}")
    };
    outcome.stderr.lines().map(brief).collect()
}

pub fn check(scratch: &Scratch, arguments: &[&str]) -> Outcome {
    scratch.fexprc(&[&["check", "--message-format=short"], arguments].concat())
}

fn module(name: &str, value: u32) -> String {
    format!("module {name}\n  integer, parameter :: n = {value}\nend\n")
}

fn user_of(name: &str) -> String {
    format!("use {name}\ninteger, parameter :: twice = 2*n\nend\n")
}

const BROKEN: &str = "integer :: a = \nend\n";

fn modules_are_found_in_any_order(scratch: &Scratch) -> Verdict {
    scratch.write("app/main.f90", user_of("middle"));
    scratch.write(
        "src/a.f",
        "      module middle\n      use base\n      end\n",
    );
    scratch.write("src/deep/z.f08", module("base", 21));
    check(scratch, &["."]).exits(0)?.stays_quiet()?;
    let expected = ["app/main.f90 twice = 42", "src/deep/z.f08 n = 21"];
    assert_eq!(constants(scratch, &["."])?, expected);
    assert_eq!(
        constants(scratch, &["app/main.f90", "src/", "app"])?,
        expected
    );
    scratch.shell("find . -type f | wc -l").prints("3\n")?;
    Ok(())
}

fn each_main_program_is_apart(scratch: &Scratch) -> Verdict {
    let program = |argument: &str, declaration: &str| {
        format!(
            "use shared\ncall helper({argument})\nend\nsubroutine helper(x)\n{declaration} x\nend\n"
        )
    };
    scratch.write("one.f90", program("1", "integer"));
    scratch.write("two.f90", program("1.0", "real"));
    scratch.write("shared.f90", "module shared\n  integer :: k = 1/0\nend\n");
    assert_eq!(
        faults(&check(scratch, &["."]).exits(1)?),
        ["shared.f90:2 E0602"]
    );
    Ok(())
}

fn a_library_is_compared_with_its_callers(scratch: &Scratch) -> Verdict {
    scratch.write("examples/right.f90", "call solve(1.0)\nend\n");
    scratch.write("examples/wrong.f90", "call solve(1.0, 2)\nend\n");
    scratch.write("src/solve.f90", "subroutine solve(x)\nend\n");
    let outcome = check(scratch, &["."]).exits(0)?;
    assert_eq!(faults(&outcome), ["examples/wrong.f90:1 W0351"]);
    Ok(())
}

fn the_nearest_module_of_a_name_is_taken(scratch: &Scratch) -> Verdict {
    scratch.write("a/app/main.f90", user_of("sizes"));
    scratch.write("a/src/sizes.f90", module("sizes", 1));
    scratch.write("b/main.f90", user_of("sizes"));
    scratch.write("b/own.f90", module("sizes", 100) + &user_of("sizes"));
    scratch.write("b/sizes.f90", module("sizes", 10));
    check(scratch, &["."]).exits(0)?.stays_quiet()?;
    let expected = [
        "a/app/main.f90 twice = 2",
        "a/src/sizes.f90 n = 1",
        "b/main.f90 twice = 20",
        "b/own.f90 n = 100",
        "b/own.f90 twice = 200",
        "b/sizes.f90 n = 10",
    ];
    assert_eq!(constants(scratch, &["."])?, expected);
    Ok(())
}

fn a_copy_deeper_down_is_no_rival(scratch: &Scratch) -> Verdict {
    scratch.write("app/main.f90", user_of("sizes"));
    scratch.write("docs/old/sizes.f90", module("sizes", 1));
    scratch.write("src/sizes.f90", module("sizes", 5));
    assert_eq!(constants(scratch, &["."])?[0], "app/main.f90 twice = 10");
    Ok(())
}

fn an_intrinsic_module_is_replaced_only_nearby(scratch: &Scratch) -> Verdict {
    scratch.write("a/app/main.f90", user_of("iso_fortran_env"));
    scratch.write("a/src/own.f90", module("iso_fortran_env", 3));
    scratch.write("b/main.f90", "use iso_fortran_env, only: int64\nend\n");
    check(scratch, &["."]).exits(0)?.stays_quiet()?;
    assert_eq!(constants(scratch, &["."])?[0], "a/app/main.f90 twice = 6");
    Ok(())
}

fn a_tie_between_modules_gives_no_value(scratch: &Scratch) -> Verdict {
    scratch.write("main.f90", user_of("sizes"));
    scratch.write("mpi.f90", module("sizes", 4));
    scratch.write("serial.f90", module("sizes", 1));
    let outcome = check(scratch, &["."]).stderr_has("both in `mpi.f90` and in `serial.f90`")?;
    assert_eq!(faults(&outcome.exits(1)?), ["main.f90:1 E0202"]);
    assert_eq!(
        constants(scratch, &["."])?,
        ["mpi.f90 n = 4", "serial.f90 n = 1"]
    );
    // Files that are named one by one are one program.
    check(scratch, &["mpi.f90", "serial.f90"])
        .exits(1)?
        .stderr_has("defined twice")?;
    Ok(())
}

fn two_submodules_may_define_one_procedure(scratch: &Scratch) -> Verdict {
    let parent = "module timer\ninterface\nmodule subroutine tick\nend\nend interface\nend\n";
    let child = |name: &str| {
        format!("submodule (timer) {name}\ncontains\nmodule procedure tick\nend\nend\n")
    };
    scratch.write("posix.f90", child("posix"));
    scratch.write("timer.f90", parent);
    scratch.write("windows.f90", child("windows"));
    check(scratch, &["."]).exits(0)?.stays_quiet()?;
    assert_eq!(scratch.files(), ["posix.f90", "timer.f90", "windows.f90"]);
    Ok(())
}

fn included_files_are_checked_where_they_are_included(scratch: &Scratch) -> Verdict {
    let includer =
        |name: &str| format!("subroutine {name}\ninclude 'limits.h'\ninclude 'body.f90'\nend\n");
    scratch.write("include/limits.h", "integer, parameter :: most = 3\n");
    scratch.write("src/body.f90", "real :: a(most)\na = [1, 2]\n");
    scratch.write("src/one.f90", includer("one"));
    scratch.write("src/two.f90", includer("two"));
    assert_eq!(faults(&check(scratch, &["."])), ["src/body.f90:2 E0302"]);

    scratch.write("cycle/a.f90", "include 'b.f90'\n");
    scratch.write("cycle/b.f90", "include 'a.f90'\n");
    check(scratch, &["cycle"])
        .exits(1)?
        .stderr_has("INCLUDE cycle")?;
    Ok(())
}

fn hidden_and_build_folders_are_passed_over(scratch: &Scratch) -> Verdict {
    for passed_over in [".git/a.f90", "build/a.f90", "out/a.f90", "src/.#a.f90"] {
        scratch.write(passed_over, BROKEN);
    }
    scratch.write("out/CMakeCache.txt", "");
    scratch.write("fpm.toml", "");
    scratch.write("src/build/tables.f90", module("tables", 2));
    scratch.write("src/empty.f90", "");
    check(scratch, &["."]).exits(0)?.stays_quiet()?;
    assert_eq!(constants(scratch, &["."])?, ["src/build/tables.f90 n = 2"]);
    assert_eq!(faults(&check(scratch, &["build"])), ["build/a.f90:1 E0112"]);
    Ok(())
}

fn links_lead_to_each_file_once(scratch: &Scratch) -> Verdict {
    scratch.write("project/src/sizes.f90", module("sizes", 3));
    scratch.write("elsewhere/main.f90", user_of("sizes"));
    symlink("..", scratch.path("project/src/up"))?;
    symlink("loop", scratch.path("project/loop"))?;
    symlink("src/sizes.f90", scratch.path("project/alias.f90"))?;
    symlink("../elsewhere", scratch.path("project/app"))?;
    check(scratch, &["project"]).exits(0)?.stays_quiet()?;
    let expected = [
        "project/app/main.f90 twice = 6",
        "project/src/sizes.f90 n = 3",
    ];
    assert_eq!(constants(scratch, &["project"])?, expected);
    Ok(())
}

fn a_file_that_cannot_be_read_stops_no_other(scratch: &Scratch) -> Verdict {
    scratch.write("binary.f90", b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0");
    scratch.write("fine.f90", module("fine", 5));
    symlink("nowhere", scratch.path("gone.f90"))?;
    scratch.shell("mkfifo pipe.f90").exits(0)?;
    let outcome = check(scratch, &["."]).exits(1)?;
    let outcome = outcome.stderr_has("`binary.f90` is a binary file")?;
    assert_eq!(
        faults(&outcome.stderr_has("cannot read `gone.f90`")?).len(),
        2
    );
    assert_eq!(constants(scratch, &["."])?, ["fine.f90 n = 5"]);
    Ok(())
}

fn upper_case_extensions_are_preprocessed(scratch: &Scratch) -> Verdict {
    let text = "#include \"config.h\"\nmodule sizes\ninteger, parameter :: n = BASE + MORE\nend\n";
    scratch.write("include/config.h", "#define BASE 4\n");
    scratch.write("main.f90", user_of("sizes"));
    scratch.write("src/sizes.F90", text);
    let expected = ["main.f90 twice = 10", "src/sizes.F90 n = 5"];
    assert_eq!(constants(scratch, &[".", "-DMORE=1"])?, expected);
    // The module of a file that gives no tree is not also called missing.
    assert_eq!(
        faults(&check(scratch, &[".", "-nocpp"])),
        ["src/sizes.F90:1 E0110"]
    );
    Ok(())
}

fn a_folder_without_sources_is_an_error(scratch: &Scratch) -> Verdict {
    scratch.write("docs/notes.txt", "none");
    check(scratch, &["docs"])
        .exits(1)?
        .stderr_has("`docs` holds no Fortran source")?;
    Ok(())
}

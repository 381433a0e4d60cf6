//! Separate compilation: module files, their search, and their faults.

mod contents;
mod damage;
mod formats;
mod separately;
mod split;
mod submodules;

use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;
use std::fs;
use std::os::unix::fs::MetadataExt;

pub fn trials() -> Vec<Trial> {
    let mut trials = named!(
        "modules":
        sources_are_ordered_by_use,
        makefile_builds,
        search_follows_the_options,
        only_compiling_writes_module_files,
        unchanged_module_is_untouched,
        stale_file_is_named,
        faulty_files_are_told_apart,
        cycle_through_a_module_file,
        failed_source_holds_back_only_its_users,
        strict_user_reads_any_module_file,
        file_carries_the_whole_interface,
        literals_keep_their_bytes,
        limit_is_not_called_damage,
    );
    trials.extend(contents::trials());
    trials.extend(damage::trials());
    trials.extend(formats::trials());
    trials.extend(separately::trials());
    trials.extend(submodules::trials());
    trials
}

const BASE: &str = "module base\n  integer, parameter :: n = 20\nend module\n";
const MIDDLE: &str = "module middle\n  use base\ncontains\n  integer function f()\n    f = n + 1\n  end function\nend module\n";
const MAIN: &str = "use middle\nprint '(i0)', f() + n + 1\nend\n";

fn project(scratch: &Scratch) {
    scratch.write("base.f90", BASE);
    scratch.write("middle.f90", MIDDLE);
    scratch.write("main.f90", MAIN);
}

fn sources_are_ordered_by_use(scratch: &Scratch) -> Verdict {
    project(scratch);
    scratch
        .fexprc(&["run", "main.f90", "middle.f90", "base.f90"])
        .prints("42\n")?;
    scratch
        .shell("cat main.f90 middle.f90 base.f90 | fexprc run -")
        .prints("42\n")?;
    scratch
        .shell("fexprc -c main.f90 middle.f90 base.f90; fexprc *.o -o main; ./main")
        .prints("42\n")?;
    Ok(())
}

fn makefile_builds(scratch: &Scratch) -> Verdict {
    project(scratch);
    let rules = "main: main.o middle.o base.o\n\t$(FC) $(FFLAGS) $^ -o $@\n\
                 %.o: %.f90\n\t$(FC) $(FFLAGS) -c $< -o $@\nmain.o: middle.o\nmiddle.o: base.o\n";
    scratch.write("Makefile", rules);
    scratch
        .shell("make -s FC=fexprc FFLAGS='-O2 -Wall -std=f2008'; ./main")
        .prints("42\n")?;
    Ok(())
}

fn search_follows_the_options(scratch: &Scratch) -> Verdict {
    project(scratch);
    scratch
        .shell("mkdir mods; fexprc -fsyntax-only -Jmods base.f90 middle.f90")
        .exits(0)?;
    scratch
        .fexprc(&["check", "main.f90"])
        .exits(1)?
        .stderr_has("cannot find module `middle`")?;
    scratch
        .shell("fexprc check -Imods main.f90; fexprc check -J mods main.f90")
        .exits(0)?;
    scratch
        .shell("cp main.f90 mods; fexprc check mods/main.f90; cd mods; fexprc check ../main.f90")
        .exits(0)?;
    scratch
        .shell("echo 'use base\nn' | fexprc eval -Imods")
        .prints("INTEGER(4) :: 20\n")?;
    scratch
        .shell("rm mods/base.mod; fexprc check -Imods main.f90")
        .exits(0)?;
    Ok(())
}

fn only_compiling_writes_module_files(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", [BASE, MIDDLE, MAIN].concat());
    let script =
        "fexprc check a.f90; fexprc run a.f90; fexprc eval n --in a.f90; fexprc explain a.f90:2";
    scratch.shell(script).exits(0)?;
    assert_eq!(scratch.files(), ["a.f90"]);
    scratch.fexprc(&["a.f90", "-o", "a.ll"]).exits(0)?;
    assert_eq!(scratch.files(), ["a.f90", "a.ll", "base.mod", "middle.mod"]);
    Ok(())
}

fn unchanged_module_is_untouched(scratch: &Scratch) -> Verdict {
    project(scratch);
    let compile = |source: &str| {
        scratch.write("middle.f90", source);
        scratch.fexprc(&["-c", "base.f90", "middle.f90"]).exits(0)?;
        let metadata = fs::metadata(scratch.path("middle.mod"))?;
        Ok::<_, libtest_mimic::Failed>((metadata.ino(), metadata.modified()?))
    };
    let first = compile(MIDDLE)?;
    assert_eq!(
        first,
        compile(&format!(
            "! A comment.\n{}",
            MIDDLE.replace("n + 1", "n + 2")
        ))?
    );
    assert_ne!(first, compile(&MIDDLE.replace("integer", "real"))?);
    Ok(())
}

fn stale_file_is_named(scratch: &Scratch) -> Verdict {
    project(scratch);
    scratch.fexprc(&["-c", "base.f90", "middle.f90"]).exits(0)?;
    scratch
        .fexprc(&["run", "main.f90", "base.f90", "middle.o"])
        .prints("42\n")?;
    scratch.write("base.f90", BASE.replace("20", "30"));
    let stale = "`middle.mod` is stale: module `base` has changed";
    scratch
        .fexprc(&["check", "main.f90", "base.f90"])
        .exits(1)?
        .stderr_has(stale)?;
    scratch
        .shell("fexprc -c base.f90; fexprc check main.f90")
        .exits(1)?
        .stderr_has(stale)?;
    scratch
        .shell("fexprc -c middle.f90; fexprc run main.f90 middle.o")
        .prints("62\n")?;
    Ok(())
}

fn faulty_files_are_told_apart(scratch: &Scratch) -> Verdict {
    project(scratch);
    scratch.write("other.f90", "module other\nend module\n");
    scratch.fexprc(&["-c", "base.f90", "other.f90"]).exits(0)?;
    let sound = scratch.read("base.mod");
    let expect = |message: &str| {
        let outcome = scratch
            .fexprc(&["check", "middle.f90", "--message-format=short"])
            .exits(1)?
            .stderr_has(message)?;
        outcome.require(
            |outcome| outcome.stderr.lines().count() == 1,
            "no second error",
        )
    };
    for (contents, message) in [
        (
            sound.replace("20_4", "21_4"),
            "is damaged: it does not match its checksum",
        ),
        (
            sound[..sound.len() - 5].to_owned(),
            "is damaged: it does not match its checksum",
        ),
        (
            String::new(),
            "is damaged: it does not start with the header",
        ),
        (
            scratch.read("other.mod"),
            "is damaged: it holds another module",
        ),
        (
            sound.replace("format 2", "format 4"),
            "has the newer format 4",
        ),
        (
            "\u{feff}!mod$ v1 sum:0000000000000000\nmodule base\nend\n".to_owned(),
            "was written by flang",
        ),
    ] {
        scratch.write("base.mod", contents);
        expect(message)?;
    }
    scratch
        .shell("rm base.mod; gfortran -fsyntax-only base.f90")
        .exits(0)?;
    expect("was written by gfortran")?;
    Ok(())
}

fn cycle_through_a_module_file(scratch: &Scratch) -> Verdict {
    project(scratch);
    scratch.fexprc(&["-c", "base.f90", "middle.f90"]).exits(0)?;
    scratch.write("base.f90", "module base\n  use middle\nend module\n");
    scratch
        .fexprc(&["-c", "base.f90"])
        .exits(1)?
        .stderr_has("module `base` uses itself through `middle`")?;
    Ok(())
}

fn failed_source_holds_back_only_its_users(scratch: &Scratch) -> Verdict {
    project(scratch);
    scratch.write("base.f90", BASE.replace("20", "1/0"));
    scratch.write("alone.f90", "end\n");
    let outcome = scratch
        .shell("fexprc --message-format=short -c main.f90 middle.f90 base.f90 alone.f90")
        .exits(1)?;
    outcome.require(|outcome| outcome.stderr.lines().count() == 1, "one error")?;
    assert_eq!(
        scratch.files(),
        ["alone.f90", "alone.o", "base.f90", "main.f90", "middle.f90"]
    );
    Ok(())
}

fn strict_user_reads_any_module_file(scratch: &Scratch) -> Verdict {
    scratch.write(
        "new.f90",
        "module new\n  real, parameter :: v(*) = [real :: 1, 2]\n  real, protected :: p\nend module\n",
    );
    scratch.write(
        "old.f90",
        "program old\n  use new\n  print '(i1)', size(v)\nend program old\n",
    );
    scratch
        .shell("fexprc -c new.f90; fexprc run --std=f95 old.f90")
        .prints("2\n")?;
    Ok(())
}

fn file_carries_the_whole_interface(scratch: &Scratch) -> Verdict {
    scratch.write(
        "library.f90",
        include_str!("../../fixtures/interface/library.f90"),
    );
    scratch.write(
        "user.f90",
        include_str!("../../fixtures/interface/user.f90"),
    );
    scratch
        .shell("fexprc -c library.f90; fexprc user.f90 library.o -o user; ./user")
        .prints("ok\n")?;
    Ok(())
}

fn literals_keep_their_bytes(scratch: &Scratch) -> Verdict {
    let module = "module m\ncharacter(*), parameter :: long = 'TEXT'\ncharacter(2) :: short\nparameter (short = 'LETTER')\n\
                  type t\ncharacter(2) :: part = 'LETTER'\nend type\ntype(t), parameter :: default = t()\nend\n";
    let module = module.replace("TEXT", &"LETTER".repeat(200));
    let user = "use m\nprint '(*(i0, :, 1x))', len(long), ichar([long(200:200), short(1:1), default%part(1:1)])\nend\n";
    scratch.write("user.f90", user);
    for (letter, printed) in [
        (&b"\xe9"[..], "200 233 233 233\n"),
        (b"\x81", "200 129 129 129\n"),
        (b"\xc3\xa9", "400 169 195 195\n"),
    ] {
        scratch.write(
            "m.f90",
            module
                .split("LETTER")
                .map(str::as_bytes)
                .collect::<Vec<_>>()
                .join(letter),
        );
        scratch
            .shell("fexprc -c m.f90; fexprc run user.f90")
            .prints(printed)?;
    }
    Ok(())
}

fn limit_is_not_called_damage(scratch: &Scratch) -> Verdict {
    scratch.write(
        "m.f90",
        "module m\ninteger, parameter :: a(*) = [(i, i = 1, 5000)]\nend\n",
    );
    scratch.write("user.f90", "use m\nend\n");
    let outcome = scratch
        .shell("fexprc -c m.f90; fexprc check user.f90 --max-constant-size=1K")
        .exits(1)?;
    outcome
        .stderr_has("[E0610]")?
        .stderr_has("m.mod")?
        .stderr_has("needed here")?;
    Ok(())
}

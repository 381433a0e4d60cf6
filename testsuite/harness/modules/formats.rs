//! Files that earlier releases wrote. Users have such files, so the fixtures are never written again.

use crate::support::{Scratch, Verdict, in_repository, named};
use libtest_mimic::Trial;
use std::fs;

pub fn trials() -> Vec<Trial> {
    named!(
        "modules/formats":
        constants_of_format_1_fold,
        each_format_opens,
        formats_mix,
        file_mixes_with_source,
        options_change_no_meaning,
        format_2_opens_alone,
        format_2_holds_objects_and_serves_a_submodule,
        format_1_needs_what_it_uses,
        format_1_outlives_the_file_that_it_uses,
        format_1_is_stale_against_a_changed_source,
        common_of_format_1_is_initialized_once,
    )
}

/// Copies files of `fixtures/module_formats` to the top of the scratch folder.
pub fn fetch(scratch: &Scratch, paths: &[&str]) -> Verdict {
    let folder = in_repository("testsuite/fixtures/module_formats");
    for path in paths {
        let name = path.rsplit('/').next().unwrap_or(path);
        scratch.write(name, fs::read(folder.join(path))?);
    }
    Ok(())
}

/// Leaves the sources, and their objects, but none of the module files that compiling them wrote.
fn library(scratch: &Scratch) -> Verdict {
    fetch(scratch, &["basics.f90", "services.f90", "user.f90"])?;
    scratch
        .shell("fexprc -c basics.f90 services.f90; rm *.mod")
        .exits(0)?;
    Ok(())
}

const RUN_USER: &str = "fexprc user.f90 basics.o services.o -o user; ./user";

fn constants_of_format_1_fold(scratch: &Scratch) -> Verdict {
    let user = in_repository("testsuite/fixtures/module_format_1/user.f90");
    let user = user.to_str().ok_or("the path is not UTF-8")?;
    scratch
        .fexprc(&["check", "--assert", "test_*", user])
        .prints("5 assertions: 5 passed, 0 failed\n")?;
    scratch.fexprc(&["-c", user]).exits(0)?;
    Ok(())
}

fn each_format_opens(scratch: &Scratch) -> Verdict {
    library(scratch)?;
    for files in [
        ["format_1/basics.mod", "format_1/services.mod"],
        ["format_2/basics.mod", "format_2/services.mod"],
    ] {
        fetch(scratch, &files)?;
        scratch.shell(RUN_USER).prints("ok\n")?;
    }
    Ok(())
}

fn formats_mix(scratch: &Scratch) -> Verdict {
    library(scratch)?;
    for files in [
        ["format_1/basics.mod", "format_2/services.mod"],
        ["format_2/basics.mod", "format_1/services.mod"],
    ] {
        fetch(scratch, &files)?;
        scratch.shell(RUN_USER).prints("ok\n")?;
    }
    Ok(())
}

fn file_mixes_with_source(scratch: &Scratch) -> Verdict {
    library(scratch)?;
    for file in ["format_1/services.mod", "format_2/services.mod"] {
        fetch(scratch, &[file])?;
        scratch
            .shell("fexprc run user.f90 basics.f90 services.o")
            .prints("ok\n")?;
    }
    Ok(())
}

fn options_change_no_meaning(scratch: &Scratch) -> Verdict {
    library(scratch)?;
    let options = "-fdefault-integer-8 -fdefault-real-8 -fimplicit-none -fbackslash";
    for files in [
        ["format_1/basics.mod", "format_1/services.mod"],
        ["format_2/basics.mod", "format_2/services.mod"],
    ] {
        fetch(scratch, &files)?;
        scratch
            .shell(&RUN_USER.replace("-o", &format!("{options} -o")))
            .prints("ok\n")?;
    }
    Ok(())
}

const SMALL_USER: &str =
    "use services\ntype(link) :: l\nprint '(i0, 1x, i0)', l%cell, size(ramp(1))\nend\n";

fn format_2_holds_objects_and_serves_a_submodule(scratch: &Scratch) -> Verdict {
    fetch(
        scratch,
        &["figures.f90", "figures_body.f90", "figures_user.f90"],
    )?;
    scratch.shell("fexprc -c figures.f90").exits(0)?;
    fetch(scratch, &["format_2/figures.mod", "format_2/figures.smod"])?;
    scratch
        .shell("fexprc -c figures_body.f90; fexprc figures_user.f90 figures.o figures_body.o -o user; ./user")
        .prints("ok\n")?;
    Ok(())
}

fn format_2_opens_alone(scratch: &Scratch) -> Verdict {
    library(scratch)?;
    fetch(scratch, &["format_2/services.mod"])?;
    scratch.write("user.f90", SMALL_USER);
    scratch.shell(RUN_USER).prints("20 4\n")?;
    Ok(())
}

fn format_1_needs_what_it_uses(scratch: &Scratch) -> Verdict {
    fetch(scratch, &["format_1/services.mod"])?;
    scratch.write("user.f90", SMALL_USER);
    scratch
        .fexprc(&["check", "user.f90"])
        .exits(1)?
        .stderr_has("[E0010]")?
        .stderr_has("`basics`, which `services` uses")?;
    Ok(())
}

const STALE: &str = "`services.mod` is stale: module `basics` has changed";

fn format_1_outlives_the_file_that_it_uses(scratch: &Scratch) -> Verdict {
    library(scratch)?;
    fetch(scratch, &["format_1/basics.mod", "format_1/services.mod"])?;
    scratch
        .shell("fexprc -c basics.f90; head -n 1 basics.mod")
        .stdout_has("format 2")?;
    scratch.shell(RUN_USER).prints("ok\n")?;
    let source = scratch.read("basics.f90");
    scratch.write(
        "basics.f90",
        source.replace("first, second", "second, first"),
    );
    scratch
        .shell("fexprc -c basics.f90; fexprc check user.f90")
        .exits(1)?
        .stderr_has(STALE)?;
    scratch.write("basics.f90", source);
    scratch
        .shell("fexprc -c basics.f90; fexprc check user.f90")
        .exits(0)?;
    Ok(())
}

fn format_1_is_stale_against_a_changed_source(scratch: &Scratch) -> Verdict {
    fetch(
        scratch,
        &[
            "basics.f90",
            "user.f90",
            "format_1/basics.mod",
            "format_1/services.mod",
        ],
    )?;
    let check = || scratch.fexprc(&["check", "user.f90", "basics.f90"]);
    check().exits(0)?;
    let source = scratch.read("basics.f90");
    scratch.write(
        "basics.f90",
        source.replace("first, second", "second, first"),
    );
    check().exits(1)?.stderr_has(STALE)?;
    Ok(())
}

/// If the user's object file defined the block too, the two would not link.
fn common_of_format_1_is_initialized_once(scratch: &Scratch) -> Verdict {
    let module = "module m\ninteger :: n\ncommon /c/ n\ndata n / 7 /\nend module\n";
    scratch.write("m.f90", module);
    scratch.write("user.f90", "use m\nprint '(i0)', n\nend\n");
    let run_user = "fexprc user.f90 m.o -o user; ./user";
    scratch
        .shell(&format!("fexprc -c m.f90; {run_user}"))
        .prints("7\n")?;
    scratch.write("m.mod", super::damage::with_header(1, module));
    scratch.shell(run_user).prints("7\n")?;
    Ok(())
}

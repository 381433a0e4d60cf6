//! The real CMake, Meson and fpm, each building the project in `fixtures/build_tools`.

use crate::other_tools::needing;
use crate::support::{Outcome, Scratch, Verdict, in_repository};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    vec![
        needing("cmake", "makefiles", |scratch| {
            cmake_builds(scratch, "Unix Makefiles")
        }),
        needing("ninja", "cmake", |scratch| cmake_builds(scratch, "Ninja")),
        needing("meson", "builds", meson_builds),
        needing("fpm", "profiles", fpm_builds_with_both_profiles),
        needing("fpm", "plain_fexprc", fpm_builds_with_plain_fexprc),
    ]
}

/// Runs a script in a fresh copy of the project.
fn in_project(scratch: &Scratch, script: &str) -> Outcome {
    let project = in_repository("testsuite/fixtures/build_tools");
    let project = project.display();
    scratch.shell(&format!(
        "cp -R '{project}'/. .; unset CC FFLAGS LDFLAGS; export FC=fexprc-gfortran; {script}"
    ))
}

fn cmake_builds(scratch: &Scratch, generator: &str) -> Verdict {
    let configure = format!("cmake -B build -G '{generator}' -DCMAKE_BUILD_TYPE=Release");
    in_project(scratch, &configure)
        .exits(0)?
        .stdout_has("found GNU 12.2.0 pointer=8 none=1 openmp=.")?;
    scratch
        .shell("cmake --build build --verbose")
        .exits(0)?
        .stdout_has(" -O3 ")?;
    assert!(scratch.path("build/modules/units.mod").is_file());
    let run = "build/main; build/caller";
    scratch.shell(run).prints("6 of 10\n7 of 10\n")?;

    // A header's change reaches the users of its module.
    scratch.write("include/limits.inc", "#define MOST 11\n");
    scratch.shell("cmake --build build").exits(0)?;
    scratch.shell(run).prints("6 of 11\n7 of 11\n")?;

    // A comment does not. An error is reported in the source, not in a preprocessed copy.
    let source = scratch.read("src/units.F90");
    scratch.write("src/units.F90", format!("{source}! A comment.\n"));
    scratch.shell("cmake --build build").exits(0)?.require(
        |built| built.stdout.contains("units.F90.o") && !built.stdout.contains("report.f90.o"),
        "units.F90 to be compiled, and report.f90 not",
    )?;
    scratch.write("src/units.F90", source.replace("turn/sides", "turn/"));
    scratch
        .shell("! cmake --build build 2>&1")
        .stdout_has("src/units.F90:9:")?;
    Ok(())
}

fn meson_builds(scratch: &Scratch) -> Verdict {
    in_project(
        scratch,
        "meson setup --buildtype=release build && meson compile -C build",
    )
    .exits(0)?
    .stdout_has("fexprc, compatible with GNU Fortran")?;
    scratch
        .shell("build/main; build/caller")
        .prints("6 of 10\n7 of 10\n")?;
    Ok(())
}

fn fpm_builds_with_both_profiles(scratch: &Scratch) -> Verdict {
    for profile in ["debug", "release"] {
        let run = format!("fpm run --compiler fexprc-gfortran --profile {profile}");
        in_project(scratch, &run)
            .exits(0)?
            .stdout_has("6 of 10\n")?;
    }
    // fpm forbids implicit typing by an option, unless the manifest allows it.
    scratch.write("app/main.f90", "program main\n  i = 1\nend program\n");
    scratch
        .shell("! fpm build --compiler fexprc-gfortran 2>&1")
        .stdout_has("`i`")?;
    Ok(())
}

/// To a compiler that it does not know, fpm names the folder of module files with `-module`.
fn fpm_builds_with_plain_fexprc(scratch: &Scratch) -> Verdict {
    in_project(scratch, "fpm run --compiler fexprc")
        .exits(0)?
        .stdout_has("6 of 10\n")?;
    Ok(())
}

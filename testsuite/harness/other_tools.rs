//! fexprc's output in the hands of other tools. A test whose tool is not installed is shown as
//! ignored, except under CI, where it fails.

use crate::programs::sources;
use crate::support::{Scratch, Verdict, in_repository, trial};
use libtest_mimic::Trial;
use std::path::Path;

/// An older LLVM than fexprc's own may not read its IR.
pub const LLVM: u32 = match () {
    () if cfg!(feature = "llvm19") => 19,
    () if cfg!(feature = "llvm20") => 20,
    () if cfg!(feature = "llvm21") => 21,
    () => 22,
};

/// Fails at a use of memory that is freed or undefined, and at a leak.
pub const VALGRIND: &str =
    "valgrind -q --error-exitcode=9 --leak-check=full --errors-for-leak-kinds=definite,indirect";

pub fn trials() -> Vec<Trial> {
    let mut trials = vec![
        needing(&format!("lli-{LLVM}"), "tour", tour_runs_in_lli),
        needing(&format!("clang-{LLVM}"), "tour", tour_builds_with_clang),
        needing("gfortran", "calls_both_ways", objects_link_with_gfortran),
        needing("cc", "structures_by_value", structures_pass_to_and_from_c),
        needing("gdb", "steps_by_line", debugger_steps_by_line),
        needing(
            "valgrind",
            "optimized_main_program",
            optimized_main_program_loses_nothing,
        ),
    ];
    for path in ["calls", "memory"]
        .iter()
        .flat_map(|folder| sources(&in_repository("testsuite").join(folder)))
    {
        let name = path.file_stem().expect("a file").display().to_string();
        if name != "large_temporaries" {
            trials.push(needing("valgrind", &name, move |scratch| {
                is_clean_under_valgrind(scratch, &path)
            }));
        }
    }
    trials
}

pub fn needing(
    tool: &str,
    name: &str,
    test: impl FnOnce(&Scratch) -> Verdict + Send + 'static,
) -> Trial {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let is_installed = std::env::split_paths(&path).any(|folder| folder.join(tool).is_file());
    let name = format!("other_tools/{tool}/{name}");
    if is_installed {
        return trial(name, test);
    }
    let message = format!("{tool} is not installed");
    let is_under_ci = std::env::var_os("CI").is_some();
    Trial::test(name, || Err(message.into())).with_ignored_flag(!is_under_ci)
}

fn tour_runs_in_lli(scratch: &Scratch) -> Verdict {
    scratch.write("tour.f90", include_str!("../examples/tour.f90"));
    scratch
        .shell(&format!(
            "fexprc tour.f90 -o tour.ll; lli-{LLVM} --dlopen=libgfortran.so.5 tour.ll"
        ))
        .prints("ok\n")?;
    Ok(())
}

fn tour_builds_with_clang(scratch: &Scratch) -> Verdict {
    scratch.write("tour.f90", include_str!("../examples/tour.f90"));
    let script = format!(
        "fexprc tour.f90 -o tour.ll; clang-{LLVM} -O2 tour.ll -l:libgfortran.so.5 -lm; ./a.out"
    );
    scratch.shell(&script).prints("ok\n")?;
    Ok(())
}

/// Each compiler reads only its own module files, so both compile both sources.
fn objects_link_with_gfortran(scratch: &Scratch) -> Verdict {
    scratch.write(
        "library.f90",
        include_str!("../fixtures/interoperation/library.f90"),
    );
    scratch.write(
        "caller.f90",
        include_str!("../fixtures/interoperation/caller.f90"),
    );
    scratch
        .shell("mkdir theirs; cd theirs; mv ../*.f90 .; gfortran -c library.f90 caller.f90; cp *.f90 ..")
        .exits(0)?;
    for level in ["-O0", "-O2"] {
        scratch
            .fexprc(&["-c", level, "library.f90", "caller.f90"])
            .exits(0)?;
        scratch
            .shell("fexprc caller.o theirs/library.o -o ours_calls; ./ours_calls")
            .prints("ok\n")?;
        scratch
            .shell("gfortran theirs/caller.o library.o -o theirs_calls; ./theirs_calls")
            .prints("ok\n")?;
    }
    Ok(())
}

fn structures_pass_to_and_from_c(scratch: &Scratch) -> Verdict {
    scratch.write(
        "structures.f90",
        include_str!("../fixtures/interoperation/structures.f90"),
    );
    scratch.write(
        "c.c",
        include_str!("../fixtures/interoperation/structures.c"),
    );
    scratch.shell("cc -O2 -c c.c").exits(0)?;
    for level in ["-O0", "-O2"] {
        scratch
            .fexprc(&["run", level, "structures.f90", "c.o"])
            .prints("ok\n")?;
    }
    Ok(())
}

fn debugger_steps_by_line(scratch: &Scratch) -> Verdict {
    let lines = [
        "program stepped",
        "  n = 1",
        "  if (n > 5) then",
        "    n = 0",
        "  end if",
        "  call double(n)",
        "  print *, n",
        "end",
        "subroutine double(n)",
        "  n = 2*n",
        "  n = n + 1",
        "end",
    ];
    scratch.write("a.f90", lines.join("\n"));
    scratch.write(
        "commands",
        "break a.f90:2\nrun\nnext\nnext\nstep\nbacktrace\nnext\n",
    );
    let outcome = scratch
        .shell("fexprc -g a.f90 -o a; DEBUGINFOD_URLS= gdb -nx -batch -x commands ./a")
        .exits(0)?;
    let shown: Vec<usize> = outcome
        .stdout
        .lines()
        .filter_map(|line| line.split_once('\t')?.0.parse().ok())
        .collect();
    outcome
        .require(
            |_| shown == [2, 3, 6, 10, 11],
            "stops at lines 2, 3, 6, 10 and 11",
        )?
        .stdout_has("at a.f90:6")?;
    Ok(())
}

fn is_clean_under_valgrind(scratch: &Scratch, path: &Path) -> Verdict {
    scratch.write("a.f90", std::fs::read(path)?);

    scratch
        .shell(&format!("fexprc -w -g a.f90 -o a; {VALGRIND} ./a"))
        .prints("ok\n")?;
    Ok(())
}

fn optimized_main_program_loses_nothing(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", include_str!("../memory/left_allocated.f90"));
    let script = format!("fexprc -O2 a.f90 -o a; {VALGRIND} ./a");
    scratch.shell(&script).prints("ok\n")?;
    Ok(())
}

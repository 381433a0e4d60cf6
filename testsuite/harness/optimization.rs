//! What only `-O3` does: second versions of DO loops, data on the stack, and functions for AVX2.

use crate::programs::sources;
use crate::support::{Outcome, Scratch, Verdict, in_repository, named, trial};
use libtest_mimic::Trial;
use std::path::Path;

/// Makes glibc report that the processor lacks AVX2.
const WITHOUT_AVX2: (&str, &str) = ("GLIBC_TUNABLES", "glibc.cpu.hwcaps=-AVX2");

const LOOP_AND_SCALAR: &str = "subroutine stretch(a, b, top) bind(c)
  real :: a(1000), b(1000), top
  do i = 1, 1000
    a(i) = 2*b(i) + a(i)
    top = max(top, b(i))
  end do
end
real function twice(x)
  twice = 2*x
end
";

pub fn trials() -> Vec<Trial> {
    let mut trials = named!["optimization": running_extreme_is_vectorized];
    if cfg!(target_arch = "x86_64") {
        trials.extend(named!["optimization":
            avx2_stays_in_its_versions,
            avx2_can_be_turned_off,
            version_follows_the_processor,
        ]);
    }
    for path in sources(&in_repository("testsuite/optimization")) {
        let name = path.file_stem().unwrap_or_default().display();
        let name = format!("optimization/at_O3/{name}");
        trials.push(trial(name, move |scratch| passes_at_o3(scratch, &path)));
    }
    trials
}

fn passes_at_o3(scratch: &Scratch, path: &Path) -> Verdict {
    let file = path.to_str().ok_or("the path is not UTF-8")?;
    scratch
        .fexprc(&["-O3", "-g", "-w", file, "-o", "test"])
        .exits(0)?;
    scratch.execute("test").prints("ok\n")?;
    run_without_avx2(scratch, "test").prints("ok\n")?;
    Ok(())
}

fn run_without_avx2(scratch: &Scratch, name: &str) -> Outcome {
    let mut command = scratch.command(scratch.path(name));
    Outcome::of(command.envs([WITHOUT_AVX2]), b"")
}

fn running_extreme_is_vectorized(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", LOOP_AND_SCALAR);
    scratch
        .fexprc(&["-O3", "a.f90"])
        .stdout_has("@llvm.vector.reduce.fmax")?;
    Ok(())
}

/// The functions that have an instruction of AVX, each of whose names starts with `v`.
fn functions_with_avx(scratch: &Scratch, options: &[&str]) -> Result<Vec<String>, String> {
    scratch.write("a.f90", LOOP_AND_SCALAR);
    let outcome = scratch.fexprc(&[&["-S", "a.f90", "-o", "a.s"], options].concat());
    if outcome.status != Some(0) {
        return Err(outcome.stderr);
    }
    let assembly = scratch.read("a.s");
    let mut function = "";
    let mut found = Vec::new();
    for line in assembly.lines() {
        if let Some(name) = line.strip_suffix(",@function") {
            function = name.trim_start_matches("\t.type\t");
        } else if line.starts_with("\tv") {
            found.push(function.to_owned());
        }
    }
    found.dedup();
    Ok(found)
}

fn avx2_stays_in_its_versions(scratch: &Scratch) -> Verdict {
    assert_eq!(functions_with_avx(scratch, &["-O3"])?, ["stretch.avx2"]);
    let assembly = scratch.read("a.s");
    assert!(!assembly.contains("vfmadd"), "a product is not rounded");
    Ok(())
}

fn avx2_can_be_turned_off(scratch: &Scratch) -> Verdict {
    for options in [
        &["-O3", "--no-avx2"][..],
        &["-O3", "--cpu=x86-64"],
        &["-O2"],
    ] {
        assert_eq!(functions_with_avx(scratch, options)?, [""; 0]);
    }
    Ok(())
}

/// Two objects define the flag, and C compares it with what its own compiler finds.
fn version_follows_the_processor(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", LOOP_AND_SCALAR);
    let other = LOOP_AND_SCALAR.replace("stretch", "other");
    scratch.write("b.f90", other.replace("twice", "double"));
    scratch.write(
        "main.c",
        r#"#include <stdio.h>
extern char has_avx2 __asm__("fexprc.has_avx2");
int main(void) {
    int can_ask = __GLIBC_MINOR__ >= 33;
    int expected = can_ask && __builtin_cpu_supports("avx2");
    printf("used: %d, agrees: %d\n", !!has_avx2, !!has_avx2 == expected);
}
"#,
    );
    scratch
        .shell("fexprc -O3 -c a.f90; fexprc -O3 -c b.f90; cc main.c a.o b.o -o test")
        .exits(0)?;
    scratch.execute("test").stdout_has("agrees: 1")?;
    run_without_avx2(scratch, "test").stdout_has("used: 0")?;
    Ok(())
}

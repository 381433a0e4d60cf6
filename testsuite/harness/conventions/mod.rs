//! The calling convention, tried with seeded random signatures that are called both ways against gfortran and cc.
//! `FEXPRC_RANDOM_SIGNATURES=N` tries N libraries of them in place of the usual few.

mod c;
mod fortran;
mod linking;
mod signature;

use crate::other_tools::{LLVM, needing};
use crate::support::{Scratch, Verdict};
use libtest_mimic::Trial;
use signature::{Library, Peer};

const LIBRARIES: u64 = 2;

type SeededTest = fn(&Scratch, u64) -> Verdict;

pub fn trials() -> Vec<Trial> {
    let mut trials = vec![
        needing("cc", "conventions/variables", linking::c_defines_variables),
        needing(
            "gfortran",
            "conventions/libquadmath",
            linking::gfortran_calls_libquadmath,
        ),
        needing(
            "gfortran",
            "conventions/static",
            linking::static_program_reads_quadruple_precision,
        ),
    ];
    let clang = format!("clang-{LLVM}");
    let tests: [(&str, &str, SeededTest); 5] = [
        ("gfortran", "calling", gfortran_calls_fexprc),
        ("gfortran", "called", fexprc_calls_gfortran),
        ("cc", "calling", c_calls_fexprc),
        ("cc", "called", fexprc_calls_c),
        (&clang, "aarch64", aarch64_parameters_are_clangs),
    ];
    let count = std::env::var("FEXPRC_RANDOM_SIGNATURES")
        .map_or(LIBRARIES, |count| count.parse().expect("a number"));
    for seed in 0..count {
        for (tool, name, test) in tests {
            let name = format!("conventions/{name}_seed_{seed}");
            trials.push(needing(tool, &name, move |scratch| test(scratch, seed)));
        }
    }
    trials
}

fn gfortran_calls_fexprc(scratch: &Scratch, seed: u64) -> Verdict {
    let library = Library::new(Peer::GfortranCalling, seed);
    scratch.write("theirs.f90", fortran::caller(&library));
    scratch.shell("gfortran -w -c theirs.f90").exits(0)?;
    run_with_their_object(scratch, &fortran::callees(&library))
}

fn fexprc_calls_gfortran(scratch: &Scratch, seed: u64) -> Verdict {
    let library = Library::new(Peer::GfortranCalled, seed);
    scratch.write("theirs.f90", fortran::callees(&library));
    scratch.shell("gfortran -w -c theirs.f90").exits(0)?;
    run_with_their_object(scratch, &fortran::caller(&library))
}

fn c_calls_fexprc(scratch: &Scratch, seed: u64) -> Verdict {
    let library = Library::new(Peer::C, seed);
    scratch.write("theirs.c", c::caller(&library));
    scratch.shell("cc -c theirs.c").exits(0)?;
    run_with_their_object(scratch, &fortran::callees(&library))
}

fn fexprc_calls_c(scratch: &Scratch, seed: u64) -> Verdict {
    let library = Library::new(Peer::C, seed);
    scratch.write("theirs.c", c::callees(&library));
    scratch.shell("cc -c theirs.c").exits(0)?;
    run_with_their_object(scratch, &fortran::caller(&library))
}

/// A failure shows the heading of the procedure at fault, whose number is the exit status.
fn run_with_their_object(scratch: &Scratch, source: &str) -> Verdict {
    scratch.write("ours.f90", source);
    for level in ["-O0", "-O2"] {
        let outcome = scratch.fexprc(&["run", "-w", level, "ours.f90", "theirs.o"]);
        let name = format!(" p{}(", outcome.status.unwrap_or(0));
        let heading: Vec<_> = source
            .lines()
            .skip_while(|line| !line.contains(&name))
            .take_while(|line| !line.starts_with("if") && *line != "end")
            .collect();
        let expected = format!("the right values in\n{}", heading.join("\n"));
        outcome.require(|it| it.status == Some(0) && it.stdout == "ok\n", &expected)?;
    }
    Ok(())
}

/// That machine's code cannot run here, but LLVM passes alike the parameters that have like types.
fn aarch64_parameters_are_clangs(scratch: &Scratch, seed: u64) -> Verdict {
    let library = Library::new(Peer::COnAArch64, seed);
    scratch.write("theirs.c", c::callees(&library));
    scratch.write("ours.f90", fortran::callees(&library));
    let target = "--target=aarch64-linux-gnu";
    let theirs = format!("clang-{LLVM} {target} -S -emit-llvm theirs.c -o -");
    let theirs = definitions(&scratch.shell(&theirs).exits(0)?.stdout);
    let ours = definitions(&scratch.fexprc(&["-w", target, "ours.f90"]).exits(0)?.stdout);
    assert_eq!(theirs.len(), library.procedures.len());
    assert_eq!(ours.len(), theirs.len());
    for (ours, theirs) in ours.iter().zip(&theirs) {
        assert_eq!(ours, theirs);
    }
    Ok(())
}

/// The first line of each function, without what has no bearing on where its parameters go.
fn definitions(ir: &str) -> Vec<String> {
    let simplify = |line: &str| {
        let line = line.replace("[1 x i64]", "i64");
        let (result, parameters) = line.split_once('(').expect("a parameter list");
        format!(
            "{} ({})",
            simplify_result(result),
            simplify_parameters(parameters)
        )
    };
    let lines = ir.lines().filter(|line| line.starts_with("define"));
    lines.map(simplify).collect()
}

/// A short integer comes back in a whole register. clang names a structure of reals, and fexprc an array.
fn simplify_result(text: &str) -> String {
    let (ty, name) = text.rsplit_once(' ').expect("a type and a name");
    let ty = ty
        .trim_start_matches("define ")
        .trim_start_matches("dso_local ");
    let ty = match ty {
        "i8" | "i16" | "i24" | "i32" | "i40" | "i48" | "i56" => "i64",
        _ if ["%struct", "float", "double", "fp128"]
            .iter()
            .any(|real| ty.contains(real)) =>
        {
            "reals"
        }
        _ => ty,
    };
    format!("{ty} {name}")
}

fn simplify_parameters(text: &str) -> String {
    let is_type = |word: &str| {
        let is_integer = word
            .strip_prefix('i')
            .is_some_and(|bits| bits.parse::<u32>().is_ok());
        is_integer
            || ["ptr", "float", "double", "fp128"].contains(&word.trim_end_matches(']'))
            || word == "i64]"
            || word.starts_with('[')
    };
    let is_binding = |word: &str| ["sret", "byval", "signext", "zeroext"].contains(&word);
    // What stands in an attribute's parentheses is spelt differently by the two.
    let outside_parentheses = text
        .split(')')
        .map(|piece| piece.split('(').next().unwrap_or(piece));
    let words: Vec<_> = outside_parentheses
        .flat_map(|piece| piece.split([' ', ',']))
        .filter(|word| is_type(word) || is_binding(word))
        .collect();
    words.join(" ")
}

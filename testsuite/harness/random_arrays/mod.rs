//! Seeded random array statements, whose effect on memory must be that of a naive model at every level.
//! `FEXPRC_RANDOM_PROGRAMS=N` runs N programs of each sort in place of the usual few.

mod expressions;
mod generator;
mod long;
mod model;
mod procedures;
mod variables;

use crate::support::{Scratch, Verdict, trial};
use generator::{Case, program};
use libtest_mimic::Trial;

const PROGRAMS: u64 = 4;
const CASES_PER_PROGRAM: u64 = 50;
const CASES_PER_LONG_PROGRAM: u64 = 30;

pub fn trials() -> Vec<Trial> {
    let count = std::env::var("FEXPRC_RANDOM_PROGRAMS")
        .map_or(PROGRAMS, |count| count.parse().expect("a number"));
    let short = |seed| {
        trial(format!("random_arrays/seed_{seed}"), move |scratch| {
            let cases: Vec<_> = (0..CASES_PER_PROGRAM)
                .map(|number| Case::new(seed * CASES_PER_PROGRAM + number))
                .collect();
            compare(
                scratch,
                include_str!("../../fixtures/random_arrays.f90"),
                &cases,
            )
        })
    };
    let long = |seed: u64| {
        trial(format!("random_arrays/long_seed_{seed}"), move |scratch| {
            let element = long::ELEMENTS[seed as usize % long::ELEMENTS.len()];
            let case = |number| long::case(element, seed * CASES_PER_LONG_PROGRAM + number);
            let state =
                include_str!("../../fixtures/random_long_arrays.f90").replace("ELEMENT", element);
            compare(
                scratch,
                &state,
                &(0..CASES_PER_LONG_PROGRAM).map(case).collect::<Vec<_>>(),
            )
        })
    };
    (0..count)
        .flat_map(|seed| [short(seed), long(seed)])
        .collect()
}

fn compare(scratch: &Scratch, state: &str, cases: &[Case]) -> Verdict {
    scratch.write("cases.f90", program(state, cases));
    // The statements are valid, so the checks must not fire.
    for options in [&["-O0"][..], &["-O0", "--check=all"], &["-O2"], &["-O3"]] {
        let outcome = scratch.fexprc(&[&["run", "-w", "cases.f90"], options].concat());
        let mut lines = outcome.stdout.lines();
        for Case {
            subroutine,
            call,
            expected,
        } in cases
        {
            let printed: Vec<i64> = lines
                .next()
                .unwrap_or("")
                .split(' ')
                .flat_map(str::parse)
                .collect();
            if printed != *expected {
                let first = (0..)
                    .find(|&at| printed.get(at) != expected.get(at))
                    .expect("a difference");
                let (printed, expected, errors) =
                    (printed.get(first), expected.get(first), &outcome.stderr);
                let difference =
                    format!("with {options:?}, value {first} is {printed:?} and not {expected:?}");
                return Err(format!("{difference}\n{call}{subroutine}{errors}").into());
            }
        }
        outcome.exits(0)?;
    }
    Ok(())
}

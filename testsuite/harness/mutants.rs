//! Seeded mutants of the test programs. Each must compile or be refused: never crash, hang or give invalid IR.
//! `FEXPRC_MUTANTS=N` tries N for each seed.

use crate::mutator::Mutator;
use crate::programs::sources;
use crate::support::{Scratch, Verdict, in_repository, trial};
use libtest_mimic::Trial;
use std::fs;

const SEEDS: u64 = 4;
const MUTANTS: usize = 100;

pub fn trials() -> Vec<Trial> {
    (0..SEEDS)
        .map(|seed| {
            trial(format!("mutants/seed_{seed}"), move |scratch| {
                survive(scratch, seed)
            })
        })
        .collect()
}

fn survive(scratch: &Scratch, seed: u64) -> Verdict {
    let count = std::env::var("FEXPRC_MUTANTS").map_or(Ok(MUTANTS), |count| count.parse())?;
    let paths = sources(&in_repository("testsuite"));
    let mut mutator = Mutator::new(seed << 32);
    let mut compiled = 0;
    let mut tried = 0;
    // Which programs a seed picks changes with every new test. So one with bad luck goes on for a while.
    while tried < count || (compiled * 20 < count && tried < 3 * count) {
        tried += 1;
        let [path, donor] = [(); 2].map(|()| &paths[mutator.below(paths.len())]);
        let [mut text, donor] =
            [fs::read(path)?, fs::read(donor)?].map(|it| String::from_utf8_lossy(&it).into_owned());
        for _ in 0..=mutator.below(2) {
            text = mutator.mutate(&text, &donor);
        }
        let name = format!("mutant.{}", path.extension().unwrap_or_default().display());
        scratch.write(&name, &text);
        let mut arguments = vec![&*name, "-o", "mutant.bc", "--max-fold-work=4M"];
        arguments.extend(
            text.lines()
                .find_map(|line| line.strip_prefix("! options:"))
                .unwrap_or("")
                .split_whitespace(),
        );
        let expected = format!(
            "no internal error from this mutant of {}:\n{text}",
            path.display()
        );
        let outcome = scratch
            .fexprc(&arguments)
            .require(|it| matches!(it.status, Some(0..=2)), &expected)?;
        compiled += usize::from(outcome.status == Some(0));
    }
    assert!(
        compiled * 20 >= count,
        "only {compiled} of {tried} mutants reached code generation"
    );
    Ok(())
}

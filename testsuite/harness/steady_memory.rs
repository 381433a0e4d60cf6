//! A program that calls the library again and again keeps nothing of the earlier compilations.

use crate::support::{Outcome, Scratch, Verdict, named};
use libtest_mimic::Trial;
use std::{env, fs};

/// Set for the process that does the work. In this one, other tests would change the memory too.
const IS_CHILD: &str = "FEXPRC_STEADY_MEMORY_CHILD";

const COMPILATIONS: usize = 1_000;
/// By the end of these, LLVM and the allocator have made what they keep for good.
const WARM_UP: usize = 100;

const NAMES: usize = 100;
const NAME_LENGTH: usize = 63;
const LITERAL_LENGTH: usize = 10_000;
/// Half of what the characters of the names alone would take, if they were kept.
const MOST_GROWTH: usize = (COMPILATIONS - WARM_UP) * NAMES * NAME_LENGTH / 2;

pub fn trials() -> Vec<Trial> {
    named!["steady_memory": a_thousand_compilations]
}

fn a_thousand_compilations(scratch: &Scratch) -> Verdict {
    if env::var_os(IS_CHILD).is_some() {
        return compile_and_measure();
    }
    let mut child = scratch.command(env::current_exe()?);
    child
        .args(["--exact", "steady_memory/a_thousand_compilations"])
        .env(IS_CHILD, "1");
    Outcome::of(&mut child, b"")
        .exits(0)?
        .stdout_has("1 passed")?;
    Ok(())
}

fn compile_and_measure() -> Verdict {
    let options = fexprc::Options::default();
    let mut after_warm_up = 0;
    for number in 1..=COMPILATIONS {
        let ir = fexprc::compile_to_ir(&module(number), &options)?;
        if !ir.contains(&name(number, NAMES)) {
            return Err(format!("compilation {number} lacks its last variable").into());
        }
        if number == WARM_UP {
            after_warm_up = resident_bytes();
        }
    }
    let growth = resident_bytes().saturating_sub(after_warm_up);
    if growth > MOST_GROWTH {
        return Err(format!("memory grew by {growth} bytes, over {MOST_GROWTH}").into());
    }
    Ok(())
}

/// A module whose names, literal and constants are all its own.
fn module(number: usize) -> String {
    let names: Vec<_> = (1..=NAMES).map(|index| name(number, index)).collect();
    let names = names.join(", &\n");
    format!(
        "module m
        character(*), parameter :: text = '{number:x>LITERAL_LENGTH$}'
        character(*), parameter :: large = repeat(text, 10)
        integer :: {names} = len_trim(large)
        end module"
    )
}

fn name(module: usize, index: usize) -> String {
    let start = format!("v{module}_{index}_");
    format!("{start:x<NAME_LENGTH$}")
}

/// The memory that the process has written, without the pages of its executable.
fn resident_bytes() -> usize {
    let status = fs::read_to_string("/proc/self/status").expect("Linux describes each process");
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("RssAnon:"));
    let kibibytes = line.and_then(|line| line.trim().strip_suffix(" kB")?.parse::<usize>().ok());
    kibibytes.expect("a line such as `RssAnon: 1024 kB`") * 1024
}

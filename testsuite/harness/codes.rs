//! Compiles both examples of every diagnostic code.

use crate::support::{Scratch, trial};
use fexprc::Code;
use libtest_mimic::{Failed, Trial};
use std::collections::HashSet;

pub fn trials() -> Vec<Trial> {
    let with_examples = fexprc::codes().filter(|code| code.example.is_some());
    let examples = with_examples.map(|code| {
        trial(format!("codes/{}", code.id), move |scratch| {
            check(scratch, code)
        })
    });
    examples
        .chain([Trial::test("codes/ids_and_names_are_distinct", distinct)])
        .collect()
}

fn check(scratch: &Scratch, code: &Code) -> Result<(), Failed> {
    let example = code.example.as_ref().ok_or("no example")?;
    let compile = |name: &str, source: &str| {
        scratch.write(name, source);
        let mut arguments = vec![name, "--message-format=short", "-o", "out.ll"];
        arguments.extend(example.options.split_whitespace());
        scratch.fexprc(&arguments)
    };
    let wrong = compile("wrong.f90", example.wrong).stderr_has(&format!("[{}]", code.id))?;
    wrong.require(|outcome| matches!(outcome.status, Some(0 | 1)), "no crash")?;
    compile("repaired.f90", example.repaired)
        .exits(0)?
        .stays_quiet()?;
    Ok(())
}

fn distinct() -> Result<(), Failed> {
    let mut seen = HashSet::new();
    for code in fexprc::codes() {
        assert!(seen.insert(code.id), "two codes have the id {}", code.id);
        assert!(
            seen.insert(code.name),
            "two codes have the name {}",
            code.name
        );
        assert!(!code.rule.is_empty(), "{} states no rule", code.id);
    }
    Ok(())
}

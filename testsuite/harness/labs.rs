//! Keeps the patches of the lab guide in step with the source.

use crate::support::{Verdict, in_repository};
use libtest_mimic::Trial;
use std::fs;

pub fn trials() -> Vec<Trial> {
    vec![Trial::test("labs/patches_apply", patches_apply)]
}

/// The lines that each hunk keeps or removes must stand together in its file, and only once.
fn patches_apply() -> Verdict {
    let guide = fs::read_to_string(in_repository("docs/labs.md"))?;
    let patches: Vec<_> = guide
        .split("```diff\n")
        .skip(1)
        .filter_map(|rest| rest.split("```").next())
        .collect();
    if patches.len() != 2 {
        return Err(format!("the guide has {} patches, not 2", patches.len()).into());
    }
    for change in patches
        .iter()
        .flat_map(|patch| patch.split("\n+++ b/").skip(1))
    {
        let path = change.lines().next().unwrap_or_default();
        let source = fs::read_to_string(in_repository(path))?;
        for hunk in change.split("\n@@").skip(1) {
            let lines = hunk
                .lines()
                .skip(1)
                .filter(|line| !line.starts_with("--- "));
            let old: String = lines
                .filter_map(|line| line.strip_prefix([' ', '-']))
                .flat_map(|it| ["\n", it])
                .collect();
            if source.matches(&format!("{old}\n")).count() != 1 {
                return Err(
                    format!("this hunk of docs/labs.md no longer fits {path}:\n@@{hunk}").into(),
                );
            }
        }
    }
    Ok(())
}

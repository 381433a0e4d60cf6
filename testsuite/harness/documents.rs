//! Keeps the docs true: the page of diagnostics, and each terminal session that a page shows.

use crate::support::{Scratch, Verdict, in_repository, keep_current, trial};
use libtest_mimic::Trial;
use std::fs;

pub fn trials() -> Vec<Trial> {
    let docs = fs::read_dir(in_repository("docs")).expect("a folder of docs");
    let mut pages: Vec<_> = docs
        .flatten()
        .map(|entry| format!("docs/{}", entry.file_name().display()))
        .collect();
    pages.push("README.md".to_owned());
    pages.retain(|page| {
        fs::read_to_string(in_repository(page)).is_ok_and(|text| text.contains(SESSION))
    });
    let sessions = pages
        .into_iter()
        .map(|page| trial(format!("documents/{page}"), move |it| replay(it, &page)));
    sessions
        .chain([Trial::test("documents/diagnostics", diagnostics)])
        .collect()
}

/// Opens a block in which each line after `$ ` is run, and must print the lines below it.
const SESSION: &str = "```console\n";

/// Opens a block that is saved under the name that follows, for later sessions on the page.
const FILE: &str = "```fortran file=";

fn replay(scratch: &Scratch, page: &str) -> Verdict {
    std::os::unix::fs::symlink(in_repository("testsuite"), scratch.path("testsuite"))?;
    let old = fs::read_to_string(in_repository(page))?;
    let mut new = String::new();
    let mut lines = old.split_inclusive('\n');
    while let Some(line) = lines.next() {
        new += line;
        let block = lines.by_ref().take_while(|line| *line != "```\n");
        if let Some(name) = line.strip_prefix(FILE) {
            let source: String = block.collect();
            scratch.write(name.trim(), &source);
            new.extend([&source, "```\n"]);
        } else if line == SESSION {
            for command in block.filter_map(|line| line.strip_prefix("$ ")) {
                new += &format!("$ {command}");
                let printed = scratch.shell(&format!("exec 2>&1; {command}")).stdout;
                new.extend(printed.lines().flat_map(|line| [line.trim_end(), "\n"]));
            }
            new += "```\n";
        }
    }
    keep_current(page, &new)
}

fn diagnostics() -> Verdict {
    let mut page = String::from(
        "# Diagnostics\n\n\
         Each diagnostic has a code and a name, which later releases keep. `fexprc explain CODE` prints its entry, and\n\
         `-Wno-CODE` or `-Wno-NAME` switches a warning off. The tests compile both examples of each entry.\n\n\
         This page is made from `src/diagnostic/codes` by `FEXPRC_BLESS=1 cargo test documents`.\n",
    );
    for code in fexprc::codes() {
        page += &format!("\n## {} {}\n\n{}\n", code.id, code.name, code.rule);
        if let Some(example) = &code.example {
            let under = if example.options.is_empty() {
                String::new()
            } else {
                format!(" under `{}`", example.options)
            };
            page += &format!(
                "\nWrong{under}:\n\n```fortran\n{}\n```\n",
                example.wrong.trim_end()
            );
            page += &format!(
                "\nRepaired:\n\n```fortran\n{}\n```\n",
                example.repaired.trim_end()
            );
        }
    }
    keep_current("docs/diagnostics.md", &page)
}

//! Holds the source to the table and the rules that open docs/architecture.md.

use crate::support::{Verdict, files_in, in_repository};
use libtest_mimic::Trial;
use std::fs;

/// Each crate that only one folder may use.
const CONFINED: [(&str, &str); 4] = [
    ("ariadne", "diagnostic"),
    ("chumsky", "syntax"),
    ("rug", "value"),
    ("inkwell", "codegen"),
];

pub fn trials() -> Vec<Trial> {
    vec![Trial::test(
        "layout/dependencies_run_one_way",
        dependencies_run_one_way,
    )]
}

/// The folders in the first column of the first table, from the top.
fn folders(page: &str) -> Vec<&str> {
    let rows = page
        .lines()
        .skip_while(|line| !line.starts_with('|'))
        .take_while(|line| line.starts_with('|'));
    rows.filter_map(|row| row.split('|').nth(1))
        .flat_map(|cell| cell.split('`').skip(1).step_by(2))
        .collect()
}

fn dependencies_run_one_way() -> Verdict {
    let page = fs::read_to_string(in_repository("docs/architecture.md"))?;
    let folders = folders(&page);
    let on_disk = fs::read_dir(in_repository("src"))?
        .flatten()
        .filter(|entry| entry.path().is_dir() && entry.file_name() != "bin");
    assert_eq!(
        on_disk.count(),
        folders.len(),
        "the table lists {folders:?}"
    );
    let mut faults = Vec::new();
    for (position, folder) in folders.iter().enumerate() {
        let later = folders[position + 1..]
            .iter()
            .map(|later| format!("crate::{later}"));
        let crates = CONFINED
            .iter()
            .filter(|(_, owner)| owner != folder)
            .map(|(name, _)| format!("{name}::"));
        let forbidden: Vec<_> = later.chain(crates).collect();
        for path in files_in(&in_repository("src").join(folder), &["rs"]) {
            let text = fs::read_to_string(&path)?;
            let code = text
                .lines()
                .filter(|line| !line.trim_start().starts_with("//"));
            let wrong = code.filter(|line| forbidden.iter().any(|name| line.contains(name)));
            faults.extend(wrong.map(|line| format!("{}: {line}", path.display())));
        }
    }
    if faults.is_empty() {
        Ok(())
    } else {
        Err(faults.join("\n").into())
    }
}

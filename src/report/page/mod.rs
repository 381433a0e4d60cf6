//! `--emit=html`: one page with the source, both trees and the IR side by side.
//!
//! This folder gathers what the other reports know into JSON, and the script in `assets` draws it. Everything that can
//! be pointed at is a node of `nodes`. A piece of source, a row of a tree and a line of IR each name their node, and
//! that is all that links them. `assets/model.js` describes the JSON.

mod details;
mod nodes;
mod rows;
mod source;

use super::facts::Inspector;
use super::style::printable;
use super::unit_tree;
use crate::codegen::Line;
use crate::diagnostic::Diagnostic;
use crate::source::SourceFile;
use crate::syntax::StatementTokens;
use crate::syntax::ast::Unit;
use nodes::Nodes;
use serde_json::{Value, json};

const TEMPLATE: &str = include_str!("assets/page.html");
const STYLE: &str = include_str!("assets/page.css");
/// Each comes after those that it imports.
const SCRIPTS: [&str; 7] = [
    include_str!("assets/model.js"),
    include_str!("assets/elements.js"),
    include_str!("assets/source.js"),
    include_str!("assets/rows.js"),
    include_str!("assets/fold.js"),
    include_str!("assets/details.js"),
    include_str!("assets/main.js"),
];

/// The IR that one set of options gives.
pub struct Listing {
    pub name: &'static str,
    /// The options that print the same IR, as in `-O2`.
    pub options: String,
    pub lines: Vec<Line>,
}

/// What each stage made of the sources.
pub struct Page<'a> {
    pub title: &'a str,
    /// The sources and what they include, which come before any module file in the source map.
    pub files: &'a [SourceFile],
    pub tokens: &'a [StatementTokens],
    pub units: &'a [&'a Unit],
    pub inspector: Inspector<'a>,
    pub diagnostics: &'a [Diagnostic],
    /// Empty if no code could be generated.
    pub listings: &'a [Listing],
    /// The position of the listing that is shown at first.
    pub first_listing: usize,
}

impl Page<'_> {
    pub fn to_html(&self) -> String {
        // With no `<` in it, nothing in the data can end its element or open a comment.
        let data = self.to_json().to_string().replace('<', "\\u003c");
        // The data goes in last, so that no text of the source is taken for a place to fill.
        TEMPLATE
            .replacen("/* page.css */", STYLE, 1)
            .replacen("/* scripts */", &script(), 1)
            .replacen("\"data\"</script>", &format!("{data}</script>"), 1)
    }

    fn to_json(&self) -> Value {
        let Inspector { report, analyzer } = self.inspector;
        let syntax: Vec<_> = self.units.iter().copied().map(unit_tree).collect();
        let typed = report.program_trees(&analyzer.records);
        let nodes = Nodes::new(self, &syntax);
        let listing = |listing: &Listing| {
            let rows = rows::of_listing(&listing.lines, &nodes);
            json!({ "name": listing.name, "options": listing.options, "rows": rows })
        };
        let mut page = details::describe(self.inspector, &nodes);
        // Loops are planned only for a program without errors.
        page["loops"] = match self.listings {
            [] => json!({}),
            _ => details::loops(report, &nodes),
        };
        page["title"] = printable(self.title).into();
        page["source"] = source::describe(self, &nodes);
        page["syntax"] = rows::of_trees(&syntax, &nodes);
        page["typed"] = rows::of_trees(&typed, &nodes);
        page["listings"] = self.listings.iter().map(listing).collect();
        page["firstListing"] = self.first_listing.into();
        page
    }
}

/// The modules as one, which then needs no imports. So each import must take one line.
fn script() -> String {
    let lines = SCRIPTS.iter().flat_map(|text| text.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).collect()
}

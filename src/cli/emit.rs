//! `--emit`: a stage's view of the sources, in place of code.

use crate::driver::Session;
use crate::report::style::{FAINT, paint, printable};
use crate::report::tree::{Tree, graph};
use crate::report::unit_tree;
use clap::ValueEnum;
use std::path::PathBuf;

#[derive(Clone, Copy, ValueEnum)]
pub enum View {
    Tokens,
    Ast,
    Typed,
    Dot,
}

/// Runs the stages up to the view's, so that the faults of later ones do not hide it.
pub fn view(view: View, session: &mut Session, sources: &[PathBuf]) -> String {
    let text = |trees: Vec<Tree>| {
        trees
            .iter()
            .map(Tree::to_text)
            .collect::<Vec<_>>()
            .join("\n")
    };
    let typed = |session: &mut Session| {
        let files = session.parse_files(sources);
        session.analyze(&files);
        session.reports().program_trees(&session.analyzer.records)
    };
    match view {
        View::Tokens => sources.iter().map(|path| tokens(session, path)).collect(),
        View::Ast => text(
            session
                .parse_files(sources)
                .iter()
                .flat_map(|file| &file.units)
                .map(unit_tree)
                .collect(),
        ),
        View::Typed => text(typed(session)),
        View::Dot => graph(&typed(session)),
    }
}

/// A line for each statement, after the number of the line where it starts.
fn tokens(session: &mut Session, path: &std::path::Path) -> String {
    let source = session.read_file(path);
    let statements = session.accept(session.parser.tokens(&source));
    let lines = statements.iter().map(|statement| {
        let line = session
            .sources
            .position(statement.span)
            .map_or(0, |position| position.line);
        format!(
            "{}  {}\n",
            paint(FAINT, format!("{line:4}")),
            printable(&statement.to_string())
        )
    });
    lines.collect()
}

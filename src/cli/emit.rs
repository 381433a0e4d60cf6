//! `--emit`: a stage's view of the sources, in place of code.
//!
//! Each view runs only the stages up to its own, so that the faults of later ones do not hide it.

use crate::driver::Session;
use crate::report::style::{FAINT, printable, styled};
use crate::report::tree::{Tree, graph};
use crate::report::unit_tree;
use clap::ValueEnum;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum View {
    Tokens,
    Ast,
    Typed,
    Dot,
    Html,
}

pub fn tokens(session: &mut Session, sources: &[PathBuf]) -> String {
    sources
        .iter()
        .map(|path| tokens_of(session, path))
        .collect()
}

pub fn syntax_text(session: &mut Session, sources: &[PathBuf]) -> String {
    text(&syntax_trees(session, sources))
}

pub fn typed_text(session: &mut Session, sources: &[PathBuf]) -> String {
    text(&typed_trees(session, sources))
}

pub fn typed_graph(session: &mut Session, sources: &[PathBuf]) -> String {
    graph(&typed_trees(session, sources))
}

/// A line for each statement, after the number of the line where it starts.
fn tokens_of(session: &mut Session, path: &Path) -> String {
    let source = session.read_file(path);
    let parsed = session.parser.tokens(&source);
    let mut text = String::new();
    for statement in session.accept(parsed) {
        let position = session.sources.position(statement.span);
        let line = position.map_or(0, |position| position.line);
        let number = styled(FAINT, format!("{line:4}"));
        let tokens = printable(&statement.to_string());
        text += &format!("{number}  {tokens}\n");
    }
    text
}

fn syntax_trees(session: &mut Session, sources: &[PathBuf]) -> Vec<Tree> {
    let files = session.parse_files(sources);
    let units = files.iter().flat_map(|file| &file.units);
    units.map(unit_tree).collect()
}

fn typed_trees(session: &mut Session, sources: &[PathBuf]) -> Vec<Tree> {
    let files = session.parse_files(sources);
    session.analyze(&files);
    session.reports().program_trees(&session.analyzer.records)
}

fn text(trees: &[Tree]) -> String {
    let texts: Vec<_> = trees.iter().map(Tree::to_text).collect();
    texts.join("\n")
}

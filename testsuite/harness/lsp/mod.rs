//! `fexprc lsp`, driven over standard input and output, and from Neovim.

mod client;
mod names;
mod neovim;
mod protocol;
mod repairs;
mod workspace;

use libtest_mimic::Trial;

const SHAPES: &str = include_str!("../../fixtures/editor/shapes.f90");
const DRAWING: &str = include_str!("../../fixtures/editor/drawing.f90");

const NONE: [&str; 0] = [];

pub fn trials() -> Vec<Trial> {
    let mut trials = protocol::trials();
    trials.extend(names::trials());
    trials.extend(repairs::trials());
    trials.extend(workspace::trials());
    trials.extend(neovim::trials());
    trials
}
